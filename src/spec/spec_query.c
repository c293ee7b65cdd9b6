/* Reads a spec from the query of a URL, by building the JSON that the query stands for and reading
 * that like any other spec.
 *
 *     seed=3                        {"seed": "3"}
 *     motif=heart,star              {"motif": ["heart", "star"]}
 *     motif={"type":"star"}         {"motif": {"type": "star"}}
 *     motif=star&motif.points=6     {"motif": {"type": "star", "points": "6"}}
 *
 * Numbers are left as strings, since every numeric field accepts those. */
#include "spec/spec_query.h"

#include "base/field.h"
#include "base/names.h"
#include "spec/decode.h"

#include <string.h>

enum {
    MAX_DOTTED_NAME_PARTS = 8, /* any further dots stay in the last part */
    MAX_SPEC_QUERY_PAIRS = 256,
};

/* These hold free text, which is not JSON even if it starts with a brace or a bracket. `d` is SVG
 * path data. */
static const char *const FREE_TEXT_NAMES[] = {"seed", "text", "font", "d", "path", "webhook", NULL};

/* In these, commas separate the items of a list. `cos` and `sin` are the Fourier coefficients of a
 * shape's radius. Colours are not here, because rgb(1,2,3) has commas of its own; their reader does
 * the splitting. */
static const char *const COMMA_LIST_NAMES[] = {"motif",  "region", "lead_areas", "angles",
                                               "center", "cos",    "sin",        NULL};

/* Splitting stops at one item more than any field accepts. */
static json_t *split_at_commas(const char *text) {
    json_t *list = json_array();
    g_auto(GStrv) items = g_strsplit(text, ",", FIELD_MAX_NUMBERS + 1);
    for (char **item = items; *item; item++) {
        json_array_append_new(list, json_string(*item));
    }
    return list;
}

/* A new reference to the JSON that `text` means as the value of `key`, or NULL with an error.
 * `pointer` is the value's JSON pointer in the spec, for that error. */
static json_t *convert_value(const char *key, const char *text, const char *pointer,
                             gasket_error *error) {
    char first = text[strspn(text, " \t\r\n")];
    if ((first == '{' || first == '[') && name_find(key, FREE_TEXT_NAMES) < 0) {
        return decode_json(text, strlen(text), pointer, error);
    }
    if (strchr(text, ',') && name_find(key, COMMA_LIST_NAMES) >= 0) {
        return split_at_commas(text);
    }
    return json_string(text);
}

/* The key under which `object` already has `name`, ignoring letter case and taking - for _, or else
 * `name`. A single letter must match exactly, since n is not N. */
static const char *find_existing_key(json_t *object, const char *name) {
    g_autofree char *trimmed = name_trim(name);
    if (strlen(trimmed) <= 1) {
        return name;
    }
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (name_matches(key, trimmed)) {
            return key;
        }
    }
    return name;
}

/* Returns the member `name` as an object that parameters can be added to. An absent member becomes
 * {}, and "star" becomes {"type": "star"}. Returns NULL if the member is anything else, such as a
 * list. `object` owns the result. */
static json_t *ensure_object_member(json_t *object, const char *name) {
    const char *key = find_existing_key(object, name);
    json_t *member = json_object_get(object, key);
    if (json_is_object(member)) {
        return member;
    }
    if (member && !json_is_string(member)) {
        return NULL;
    }
    json_t *replacement = member ? json_pack("{sO}", "type", member) : json_object();
    json_object_set_new(object, key, replacement);
    return replacement;
}

static bool add_member(json_t *object, const char *key, const char *text, const char *pointer,
                       gasket_error *error) {
    if (json_object_get(object, key)) {
        return error_set(error, GASKET_INVALID, "repeated_field", pointer,
                         "The field `%.48s` is given twice. Keep one.", key);
    }
    json_t *value = convert_value(key, text, pointer, error);
    if (!value) {
        return false;
    }
    json_object_set_new(object, key, value);
    return true;
}

/* Adds one pair to the spec. Each part of a dotted name, but the last, names a nested object. */
static bool add_pair(json_t *spec, const char *name, const char *text, gasket_error *error) {
    g_auto(GStrv) parts = g_strsplit(name, ".", MAX_DOTTED_NAME_PARTS);
    size_t part_count = g_strv_length(parts); /* 0 if the name is empty */
    json_t *object = spec;
    g_autofree char *object_pointer = g_strdup("");
    for (size_t i = 0; i + 1 < part_count; i++) {
        g_autofree char *parent_pointer = object_pointer;
        object_pointer = field_pointer(parent_pointer, parts[i]);
        object = ensure_object_member(object, parts[i]);
        if (!object) {
            return error_invalid(
                error, object_pointer,
                "`%.48s` cannot set a parameter of a list. Write the list as JSON.", name);
        }
    }
    const char *key = part_count > 0 ? parts[part_count - 1] : "";
    g_autofree char *pointer = field_pointer(object_pointer, key);
    return add_member(object, key, text, pointer, error);
}

/* How many objects deep a name reaches: 0 for `motif`, and 1 for `motif.points`. */
static size_t find_name_depth(const char *name) {
    size_t dot_count = 0;
    for (; *name; name++) {
        if (*name == '.') {
            dot_count++;
        }
    }
    return MIN(dot_count, MAX_DOTTED_NAME_PARTS - 1);
}

/* Checks the query's encoding and its size. */
static bool check_pairs(const char *const *names, const char *const *values, size_t count,
                        const gasket_limits *limits, gasket_error *error) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        const char *value = values[i] ? values[i] : "";
        if (!g_utf8_validate(names[i], -1, NULL) || !g_utf8_validate(value, -1, NULL)) {
            return error_set(error, GASKET_UNREADABLE, "bad_encoding", NULL,
                             "`%.48s` is not UTF-8. Encode text as UTF-8 before escaping it.",
                             names[i]);
        }
        size += strlen(names[i]) + strlen(value);
    }
    if (count > MAX_SPEC_QUERY_PAIRS) {
        return error_invalid(error, NULL, "A query may have %d fields at most, not %zu.",
                             MAX_SPEC_QUERY_PAIRS, count);
    }
    return spec_check_size(size, limits, error);
}

gasket_spec *spec_from_query(const char *const *names, const char *const *values, size_t count,
                             const gasket_spec_options *options, gasket_error *error) {
    if (!check_pairs(names, values, count, &options->limits, error)) {
        return NULL;
    }
    /* Shallow names go in first, so `motif` comes before `motif.points` in any order of pairs. */
    g_autoptr(json_t) spec = json_object();
    for (size_t depth = 0; depth < MAX_DOTTED_NAME_PARTS; depth++) {
        for (size_t i = 0; i < count; i++) {
            if (find_name_depth(names[i]) != depth) {
                continue;
            }
            if (!add_pair(spec, names[i], values[i] ? values[i] : "", error)) {
                return NULL;
            }
        }
    }
    return spec_from_json(spec, 0, options, error);
}
