#include "spec/fields.h"

#include "base/json_text.h"
#include "base/names.h"
#include "color/color_field.h"
#include "shapes/motif_shape.h"
#include "shapes/regions.h"
#include "spec/override.h"

#include <string.h>

enum { LONGEST_URL = 2048, LONGEST_TYPED_SEED = 1024 };

const char *const REPEAT_NAMES[] = {"basic", "half-drop", "half-brick", NULL};
const char *const MIRROR_NAMES[] = {"center", "avoid", "cross", NULL};

#define C_FIELD                                                                          \
    "c", FIELD_NUMBER, "The area rule's exponent: the higher, the faster motifs shrink", \
        .min = 1, .excludes_min = true, .max = SPEC_MAX_C, .allows_auto = true,          \
        .misnomers = "exponent"
#define N_FIELD                                                                              \
    "N", FIELD_NUMBER, "The area rule's offset: the higher, the closer the first sizes are", \
        .min = 1, .max = ENGINE_MAX_N, .allows_auto = true

static const field RULE_FIELDS[] = {{C_FIELD}, {N_FIELD}, {0}};

static json_t *read_motifs(const json_t *value, const char *pointer, gasket_error *error) {
    return field_unwrap_single(
        field_read_list(value, shape_read_motif, SPEC_MAX_MOTIFS, pointer, error));
}

static json_t *read_region(const json_t *value, const char *pointer, gasket_error *error) {
    return shape_read_region(value, RULE_FIELDS, pointer, error);
}

static json_t *read_regions(const json_t *value, const char *pointer, gasket_error *error) {
    return field_unwrap_single(
        field_read_list(value, read_region, SPEC_MAX_REGIONS, pointer, error));
}

const symmetry_group *group_find(const char *name) {
    for (size_t i = 0; name && i < GROUP_COUNT; i++) {
        const char *const names[] = {GROUPS[i].name, GROUPS[i].full_name, GROUPS[i].orbifold, NULL};
        if (name_find(name, names) >= 0) {
            return &GROUPS[i];
        }
    }
    return NULL;
}

/* An orbifold name may come as a number (632), or as it is typeset (22×, ∗442). */
static char *spell_group(const json_t *value) {
    g_autofree char *digits = json_is_number(value) ? json_text_write(value) : NULL;
    const char *given = digits ? digits : json_string_value(value);
    GString *name = g_string_new("");
    for (; given && *given; given = g_utf8_next_char(given)) {
        gunichar letter = g_utf8_get_char(given);
        g_string_append_unichar(name, letter == 0xd7 ? 'x' : letter == 0x2217 ? '*' : letter);
    }
    return g_string_free(name, FALSE);
}

static json_t *read_symmetry(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree char *given = spell_group(value);
    const symmetry_group *group = group_find(given);
    if (group) {
        return json_string(group->name);
    }
    const char *names[GROUP_COUNT + 1] = {0};
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        names[i] = GROUPS[i].name;
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *all = names_join(names);
    error_invalid(error, pointer,
                  "There is no symmetry %s. Use %s, or a full or orbifold name such as `p4mm` or "
                  "`*442`.",
                  quote, all);
    return NULL;
}

json_t *seed_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field NUMBER = {"seed", FIELD_INTEGER, .max = (double)SPEC_MAX_SEED};
    json_t *number = field_read(&NUMBER, value, pointer, NULL);
    if (number || json_is_string(value)) {
        return number ? number : json_deep_copy(value);
    }
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer,
                  "`seed` must be a whole number from 0 to %" G_GUINT64_FORMAT
                  ", or text in quotes, not %s.",
                  SPEC_MAX_SEED, quote);
    return NULL;
}

uint64_t seed_value(const json_t *seed) {
    if (!json_is_string(seed)) {
        return (uint64_t)json_integer_value(seed);
    }
    /* Composed first, so that "é" is one seed however a keyboard encodes it. Composing takes
     * quadratic time, and nobody types a long seed. */
    const char *given = json_string_value(seed);
    g_autofree char *text = json_string_length(seed) <= LONGEST_TYPED_SEED
                                ? g_utf8_normalize(given, -1, G_NORMALIZE_NFC)
                                : g_strdup(given);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    digest[16] = '\0';
    return g_ascii_strtoull(digest, NULL, 16);
}

static bool is_web_address(const char *url) {
    g_autoptr(GUri) uri = g_uri_parse(url, G_URI_FLAGS_ENCODED, NULL);
    const char *const schemes[] = {"http", "https", NULL};
    return uri && name_find(g_uri_get_scheme(uri), schemes) >= 0 && g_uri_get_host(uri) &&
           *g_uri_get_host(uri) && !strpbrk(url, " \t\r\n");
}

static json_t *read_webhook(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree char *url = name_trim(json_is_string(value) ? json_string_value(value) : "");
    if (strlen(url) <= LONGEST_URL && is_web_address(url)) {
        return json_string(url);
    }
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer,
                  "`webhook` must be an http or https URL of at most %d bytes, not %s.",
                  LONGEST_URL, quote);
    return NULL;
}

/* Reads the number of an engine, or "latest", which stands for the newest one's number. */
static json_t *read_engine(const json_t *value, const char *pointer, gasket_error *error) {
    unsigned newest = engine_version_newest(&ENGINE_VERSIONS)->number;
    if (json_is_string(value) && name_matches(json_string_value(value), "latest")) {
        return json_integer(newest);
    }
    const field number_field = {.name = "engine", .kind = FIELD_INTEGER, .min = 1, .max = newest};
    json_t *number = field_read(&number_field, value, pointer, NULL);
    if (!number) {
        g_autofree char *quote = field_quote(value);
        error_invalid(error, pointer,
                      "This release has no engine %s: its newest is %u. Leave `engine` out, or "
                      "use the release that made the spec.",
                      quote, newest);
    }
    return number;
}

#define SHARE .min = 0, .excludes_min = true, .max = 1, .excludes_max = true

const field SPEC_FIELDS[] = {
    {"preset", FIELD_CUSTOM, "A named spec, which the other fields override", .read = preset_read},
    {"motif", FIELD_CUSTOM, "A shape, or a list of shapes taken in turn", "\"circle\"",
     .read = read_motifs, .misnomers = "motifs shape shapes type"},
    {"region", FIELD_CUSTOM, "The shape to fill, or a list of them", "\"square\"",
     .read = read_regions, .misnomers = "tile aspect boundary"},
    {"symmetry", FIELD_CUSTOM, "One of the 17 wallpaper groups, or none", "\"none\"",
     .read = read_symmetry, .misnomers = "group wallpaper periodic"},
    {"repeat", FIELD_NAME, "How the tiles of p1 are laid", "\"basic\"", .names = REPEAT_NAMES},
    {"mirrors", FIELD_NAME, "What a motif does at a mirror or rotation point", "\"center\"",
     .names = MIRROR_NAMES},
    {C_FIELD, .default_json = "\"auto\""},
    {N_FIELD, .default_json = "\"auto\""},
    {"first_area", FIELD_NUMBER, "The first motif's share of the region, instead of c", .min = 1e-6,
     .max = 1, .excludes_max = true, .misnomers = "size scale"},
    {"lead_areas", FIELD_NUMBERS, "Shares of the region for the first few motifs", SHARE},
    {"seed", FIELD_CUSTOM, "A whole number or any text", .read = seed_read},
    {"count", FIELD_INTEGER, "Stop after this many motifs", .min = 1, .max = INFINITY,
     .misnomers = "n number num"},
    {"fill", FIELD_NUMBER, "Stop when this share of the region is covered", SHARE,
     .misnomers = "coverage"},
    {"min_size", FIELD_NUMBER, "Stop before a motif below this share of the first one's size",
     .min = 0, .excludes_min = true, .max = 1},
    {"orientation", FIELD_CUSTOM, "How motifs are turned", "\"fixed\"", .read = orientation_read,
     .misnomers = "angle angles rotate rotation"},
    {"density", FIELD_CUSTOM, "Where the search prefers to look", "\"uniform\"",
     .read = density_read},
    {"gap", FIELD_NUMBER, "The clear margin around each motif, as a share of its size", "0",
     .min = 0, .max = 1, .misnomers = "margin padding spacing"},
    {"color", FIELD_CUSTOM, "A CSS colour, a list of them, a palette or a scheme",
     .read = color_read, .misnomers = "colors colours palette scheme"},
    {"background", FIELD_CUSTOM, "A CSS colour or transparent", .read = background_read,
     .misnomers = "bg background_color backgroundcolor"},
    {"engine", FIELD_CUSTOM,
     "The engine's version, or latest; if absent, the oldest that can run the spec", "1",
     .read = read_engine},
    {"webhook", FIELD_CUSTOM, "A URL that is sent the job when it ends", .read = read_webhook,
     .misnomers = "callback"},
    {0},
};
