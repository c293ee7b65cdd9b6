/* The table of a spec's top-level fields, and the readers of those that are too small for a file of
 * their own. Reading a spec, the catalog (GET /v1/catalog) and the command line's messages all use
 * this table, so one more field is one more row.
 *
 * Each reader returns a new reference to the canonical form of a value, or NULL with an error. Its
 * `pointer` is the JSON pointer of the value in the spec, by which the error says where it is. */
#include "spec/fields.h"

#include "base/length.h"
#include "base/names.h"
#include "color/color_field.h"
#include "color/recolor_field.h"
#include "shapes/motif_shape.h"
#include "shapes/regions.h"
#include "spec/compose_fields.h"
#include "spec/density_field.h"
#include "spec/orientation_field.h"
#include "spec/presets.h"
#include "spec/seed_field.h"
#include "spec/spec.h"
#include "spec/symmetry_field.h"

#include <string.h>

enum { MAX_WEBHOOK_URL_BYTES = 2048 };

/* The range of `size`: from a millimetre to 100 metres. */
enum { MIN_SIZE_MM = 1, MAX_SIZE_MM = 100000 };

const char *const REPEAT_NAMES[] = {
    [REPEAT_BASIC] = "basic",
    [REPEAT_HALF_DROP] = "half-drop",
    [REPEAT_HALF_BRICK] = "half-brick",
    NULL,
};

const char *const MIRROR_NAMES[] = {
    [MIRRORS_CENTER] = "center",
    [MIRRORS_AVOID] = "avoid",
    [MIRRORS_CROSS] = "cross",
    NULL,
};

/* The area rule gives motif i an area proportional to 1 / (N + i)^c. Both the spec and each of its
 * regions take c and N, and these are the members that their rows share. */
/* clang-format off */
#define C_FIELD_MEMBERS                                                                   \
    .name = "c", .kind = FIELD_NUMBER, .min = 1, .excludes_min = true, .max = SPEC_MAX_C, \
    .allows_auto = true, .misnomers = "exponent",                                         \
    .summary = "The area rule's exponent: the higher, the faster motifs shrink"
#define N_FIELD_MEMBERS                                                                    \
    .name = "N", .kind = FIELD_NUMBER, .min = 1, .max = ENGINE_MAX_N, .allows_auto = true, \
    .summary = "The area rule's offset: the higher, the closer the first sizes are"
/* clang-format on */

/* A region's c and N have no default: without them it uses the spec's. */
static const field REGION_RULE_FIELDS[] = {{C_FIELD_MEMBERS}, {N_FIELD_MEMBERS}, {0}};

static json_t *read_motif(const json_t *value, const char *pointer, gasket_error *error) {
    return shape_read_motif(value, MOTIF_OWN_FIELDS, pointer, error);
}

/* `motif` and `region` each take one shape or a list. A list of one is canonical as its item. */
static json_t *read_motifs(const json_t *value, const char *pointer, gasket_error *error) {
    json_t *list = field_read_list(value, read_motif, SPEC_MAX_MOTIFS, pointer, error);
    return field_unwrap_single(list);
}

static json_t *read_region(const json_t *value, const char *pointer, gasket_error *error) {
    return shape_read_region(value, REGION_RULE_FIELDS, pointer, error);
}

static json_t *read_regions(const json_t *value, const char *pointer, gasket_error *error) {
    json_t *list = field_read_list(value, read_region, SPEC_MAX_REGIONS, pointer, error);
    return field_unwrap_single(list);
}

static json_t *read_size(const json_t *value, const char *pointer, gasket_error *error) {
    return length_read("size", MIN_SIZE_MM, MAX_SIZE_MM, value, pointer, error);
}

static bool is_http_url(const char *url) {
    static const char *const HTTP_SCHEMES[] = {"http", "https", NULL};
    g_autoptr(GUri) uri = g_uri_parse(url, G_URI_FLAGS_ENCODED, NULL);
    if (!uri || strpbrk(url, " \t\r\n")) {
        return false;
    }
    const char *host = g_uri_get_host(uri);
    return name_find(g_uri_get_scheme(uri), HTTP_SCHEMES) >= 0 && host && *host;
}

/* Checks only the URL's form. Whether its host may be called is for the service to decide. */
static json_t *read_webhook(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree char *url = name_trim(json_is_string(value) ? json_string_value(value) : "");
    if (strlen(url) <= MAX_WEBHOOK_URL_BYTES && is_http_url(url)) {
        return json_string(url);
    }
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer,
                  "`webhook` must be an http or https URL of at most %d bytes, not %s.",
                  MAX_WEBHOOK_URL_BYTES, quote);
    return NULL;
}

/* Reads the number of a version of the engine, or "latest", which stands for the newest one's
 * number. */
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
                      "This release has no engine %s: its newest is %u. Leave `engine` out, give "
                      "\"latest\", or use the release that made the spec.",
                      quote, newest);
    }
    return number;
}

/* A FIELD_CUSTOM row is read by its `read`, and any other by its `kind` and its range or `names`.
 * `misnomers` are wrong names that people try; the error for one suggests the row's own name. The
 * defaults of `seed`, `count` and `fill` are not constants, and spec.c supplies them. It also
 * raises the default `engine` for a spec that needs a later one. */
/* clang-format off */
const field SPEC_FIELDS[] = {
    {.name = "preset", .kind = FIELD_CUSTOM, .read = preset_read,
     .summary = "A named spec, which the other fields override"},

    {.name = "motif", .kind = FIELD_CUSTOM, .read = read_motifs, .default_json = "\"circle\"",
     .summary = "A shape, or a list of shapes taken in turn",
     .misnomers = "motifs shape shapes type"},

    {.name = "region", .kind = FIELD_CUSTOM, .read = read_regions, .default_json = "\"square\"",
     .summary = "The shape to fill, or a list of them",
     .misnomers = "tile aspect boundary"},

    {.name = "size", .kind = FIELD_CUSTOM, .read = read_size,
     .summary = "The tile's real width, such as 12in or 30cm",
     .misnomers = "tile_size repeat_size"},

    {.name = "symmetry", .kind = FIELD_CUSTOM, .read = symmetry_read, .default_json = "\"none\"",
     .summary = "One of the 17 wallpaper groups, or none",
     .misnomers = "group wallpaper periodic"},

    {.name = "repeat", .kind = FIELD_NAME, .names = REPEAT_NAMES, .default_json = "\"basic\"",
     .summary = "How the tiles of p1 are laid"},

    {.name = "mirrors", .kind = FIELD_NAME, .names = MIRROR_NAMES, .default_json = "\"center\"",
     .summary = "What a motif does at a mirror or rotation point"},

    {C_FIELD_MEMBERS, .default_json = "\"auto\""},

    {N_FIELD_MEMBERS, .default_json = "\"auto\""},

    {.name = "first_area", .kind = FIELD_NUMBER, .min = 1e-6, .max = 1, .excludes_max = true,
     .summary = "The first motif's share of the region, instead of c",
     .misnomers = "scale"},

    {.name = "lead_areas", .kind = FIELD_NUMBERS,
     .min = 0, .excludes_min = true, .max = 1, .excludes_max = true,
     .summary = "Shares of the region for the first few motifs"},

    {.name = "seed", .kind = FIELD_CUSTOM, .read = seed_read,
     .summary = "A whole number or any text"},

    {.name = "count", .kind = FIELD_INTEGER, .min = 1, .max = INFINITY,
     .summary = "Stop after this many motifs",
     .misnomers = "n number num"},

    {.name = "fill", .kind = FIELD_NUMBER,
     .min = 0, .excludes_min = true, .max = 1, .excludes_max = true,
     .summary = "Stop when this share of the region is covered",
     .misnomers = "coverage"},

    {.name = "min_size", .kind = FIELD_CUSTOM, .read = min_size_read,
     .summary = "The least span of a motif: a length, or a share of the first one's size"},

    {.name = "orientation", .kind = FIELD_CUSTOM, .read = orientation_read,
     .default_json = "\"fixed\"",
     .summary = "How motifs are turned",
     .misnomers = "angle angles rotate rotation"},

    {.name = "flip", .kind = FIELD_BOOLEAN,
     .summary = "Mirror about half the motifs, left for right"},

    {.name = "density", .kind = FIELD_CUSTOM, .read = density_read, .default_json = "\"uniform\"",
     .summary = "Where the search prefers to look"},

    {.name = "gap", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0",
     .summary = "The clear margin around each motif, as a share of its size",
     .misnomers = "margin padding"},

    {.name = "spacing", .kind = FIELD_CUSTOM, .read = spacing_read,
     .summary = "The least distance between motifs: a length, or a share of the tile's width"},

    {.name = "arrange", .kind = FIELD_NAME, .names = ARRANGE_NAMES,
     .summary = "Where motifs land at random, or moved until the space between them is even",
     .misnomers = "arrangement layout"},

    {.name = "pins", .kind = FIELD_CUSTOM, .read = pins_read,
     .summary = "Motifs that are placed by hand"},

    {.name = "keep_out", .kind = FIELD_CUSTOM, .read = keep_out_read,
     .summary = "Shapes that motifs stay clear of, which may be painted",
     .misnomers = "avoid exclude"},

    {.name = "edge", .kind = FIELD_NAME, .names = EDGE_NAMES,
     .summary = "With no symmetry, whether motifs stay inside the picture or run off it"},

    {.name = "color", .kind = FIELD_CUSTOM, .read = color_read,
     .summary = "A CSS colour, a list of them, a palette or a scheme",
     .misnomers = "colors colours palette scheme"},

    {.name = "recolor", .kind = FIELD_CUSTOM, .read = recolor_read,
     .summary = "New colours for the art's own: a map from old to new, or palette"},

    {.name = "background", .kind = FIELD_CUSTOM, .read = background_read,
     .summary = "A CSS colour or transparent",
     .misnomers = "bg background_color backgroundcolor"},

    {.name = "engine", .kind = FIELD_CUSTOM, .read = read_engine, .default_json = "1",
     .summary = "The engine's version, or latest; if absent, the oldest that can run the spec"},

    {.name = "webhook", .kind = FIELD_CUSTOM, .read = read_webhook,
     .summary = "A URL that is sent the job when it ends",
     .misnomers = "callback"},

    {0},
};
/* clang-format on */
