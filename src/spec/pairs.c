/* A spec as a URL's query: motif=heart&seed=3. A value may be JSON, a list may be written with
 * commas, and a dotted name sets a parameter, as in motif=star&motif.points=6. */
#include "base/field.h"
#include "base/names.h"
#include "spec/checks.h"
#include "spec/decode.h"

#include <string.h>

enum { DEEPEST_NAME = 8, MOST_PAIRS = 256 };

static const char *const VERBATIM[] = {"seed", "text", "font", "d", "path", "webhook", NULL};
static const char *const LISTS[] = {"motif",  "region", "lead_areas", "angles",
                                    "center", "cos",    "sin",        NULL};

static json_t *split_list(const char *text) {
    json_t *list = json_array();
    g_auto(GStrv) items = g_strsplit(text, ",", FIELD_MAX_NUMBERS + 1);
    for (char **item = items; *item; item++) {
        json_array_append_new(list, json_string(*item));
    }
    return list;
}

static json_t *read_value(const char *name, const char *text, const char *pointer,
                          gasket_error *error) {
    char first = text[strspn(text, " \t\r\n")];
    if (name_find(name, VERBATIM) < 0 && (first == '{' || first == '[')) {
        return decode_json(text, strlen(text), pointer, error);
    }
    return name_find(name, LISTS) >= 0 && strchr(text, ',') ? split_list(text) : json_string(text);
}

/* The key under which `object` already has `name`, however it is spelled, or else `name`. Case
 * counts in a single letter, since n is not N. */
static const char *find_key(json_t *object, const char *name) {
    g_autofree char *trimmed = name_trim(name);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (strlen(trimmed) > 1 && name_matches(key, trimmed)) {
            return key;
        }
    }
    return name;
}

/* The object for the parameters of `name`, made from a choice's bare name if need be. NULL if there
 * is a list in its place. */
static json_t *open_member(json_t *object, const char *name) {
    const char *key = find_key(object, name);
    json_t *member = json_object_get(object, key);
    if (!member || json_is_string(member)) {
        member = json_pack("{sO*}", "type", member);
        json_object_set_new(object, key, member);
    }
    return json_is_object(member) ? member : NULL;
}

static bool put_value(json_t *object, const char *name, const char *text, const char *pointer,
                      gasket_error *error) {
    if (json_object_get(object, name)) {
        return error_set(error, GASKET_INVALID, "repeated_field", pointer,
                         "The field `%.48s` is given twice. Keep one.", name);
    }
    return json_object_set_new(object, name, read_value(name, text, pointer, error)) == 0;
}

static bool add_pair(json_t *object, const char *name, const char *text, gasket_error *error) {
    g_auto(GStrv) steps = g_strsplit(name, ".", DEEPEST_NAME);
    g_autofree char *pointer = g_strdup("");
    for (char **step = steps; *step; step++) {
        g_autofree char *outer = pointer;
        pointer = field_pointer(outer, *step);
        if (!step[1]) {
            return put_value(object, *step, text, pointer, error);
        }
        object = open_member(object, *step);
        if (!object) {
            return error_invalid(
                error, pointer, "`%.48s` cannot set a parameter of a list. Write the list as JSON.",
                name);
        }
    }
    return put_value(object, "", text, "/", error);
}

static size_t count_dots(const char *name) {
    size_t dots = 0;
    for (; *name; name++) {
        dots += *name == '.';
    }
    return MIN(dots, DEEPEST_NAME - 1);
}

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
    if (count > MOST_PAIRS) {
        return error_invalid(error, NULL, "A query may have %d fields at most, not %zu.",
                             MOST_PAIRS, count);
    }
    return spec_check_size(size, limits, error);
}

gasket_spec *spec_from_pairs(const char *const *names, const char *const *values, size_t count,
                             const gasket_spec_options *options, gasket_error *error) {
    if (!check_pairs(names, values, count, &options->limits, error)) {
        return NULL;
    }
    /* Choices go in before their parameters, so the order of the pairs does not matter. */
    g_autoptr(json_t) given = json_object();
    for (size_t depth = 0; depth < DEEPEST_NAME; depth++) {
        for (size_t i = 0; i < count; i++) {
            if (count_dots(names[i]) == depth &&
                !add_pair(given, names[i], values[i] ? values[i] : "", error)) {
                return NULL;
            }
        }
    }
    return spec_from_json(given, 0, options, error);
}
