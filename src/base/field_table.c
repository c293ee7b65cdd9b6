/* Objects, by tables of fields, and choices, by families. */
#include "base/field_table.h"

#include "base/names.h"

#include <math.h>
#include <string.h>

/* A name with a capital is a symbol from the papers, and the small letter means something else
 * there: n is a count, and N is not. */
static bool is_named(const field *self, const char *key) {
    return name_matches(key, self->name) &&
           (!g_ascii_isupper(self->name[0]) || strchr(key, self->name[0]));
}

static const field *find_field(const field *fields, const char *key) {
    while (fields->name && !is_named(fields, key)) {
        fields++;
    }
    return fields->name ? fields : NULL;
}

static bool is_mistaken_as(const field *self, const char *key) {
    g_auto(GStrv) words = g_strsplit(self->misnomers ? self->misnomers : "", " ", 0);
    return name_matches(key, self->name) || name_find(key, (const char *const *)words) >= 0;
}

/* The names of all fields, or with a `key` of those that it may stand for. The caller frees the
 * list alone. */
static const char **list_fields(const field *fields, const char *key) {
    GPtrArray *names = g_ptr_array_new();
    for (; fields->name; fields++) {
        if (!key || is_mistaken_as(fields, key)) {
            g_ptr_array_add(names, (gpointer)fields->name);
        }
    }
    g_ptr_array_add(names, NULL);
    return (const char **)g_ptr_array_free(names, FALSE);
}

static char *advise_on_key(const field *fields, const char *key) {
    g_autofree const char **meant = list_fields(fields, key);
    if (meant[0]) {
        g_autofree char *list = names_join(meant);
        return g_strdup_printf("Did you mean %s?", list);
    }
    g_autofree const char **all = list_fields(fields, NULL);
    if (!all[0] || !all[1]) {
        return g_strdup("Leave it out.");
    }
    bool is_near = false;
    const char *nearest = name_nearest(key, all, &is_near);
    g_autofree char *advice = name_advice(key, all);
    return is_near ? g_steal_pointer(&advice)
                   : g_strdup_printf("The nearest is `%s`. %s", nearest, advice);
}

static json_t *refuse_key(const field *fields, const char *key, const char *pointer,
                          gasket_error *error) {
    g_autofree char *at = field_pointer(pointer, key);
    const field *known = find_field(fields, key);
    if (known) {
        error_set(error, GASKET_INVALID, "repeated_field", at,
                  "The field `%s` is given twice. Keep one.", known->name);
        return NULL;
    }
    g_autoptr(json_t) string = json_string(key);
    g_autofree char *quote = field_quote(string);
    g_autofree char *advice = advise_on_key(fields, key);
    error_set(error, GASKET_INVALID, "unknown_field", at, "There is no field %s%s%s. %s", quote,
              pointer && *pointer ? " in " : "", pointer ? pointer : "", advice);
    return NULL;
}

json_t *fields_name(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error) {
    if (!json_is_object(object)) {
        g_autofree char *quote = field_quote(object);
        error_invalid(error, pointer, "This must be an object in braces, not %s.", quote);
        return NULL;
    }
    g_autoptr(json_t) named = json_object();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)object, key, value) {
        const field *known = find_field(fields, key);
        if (!known || json_object_get(named, known->name)) {
            return refuse_key(fields, key, pointer, error);
        }
        json_object_set(named, known->name, value);
    }
    return g_steal_pointer(&named);
}

static bool read_member(const field *self, const json_t *given, const char *pointer,
                        json_t *canonical, gasket_error *error) {
    g_autofree char *at = field_pointer(pointer, self->name);
    g_autoptr(json_t) fallback = NULL;
    if (!given || json_is_null(given)) {
        if (!self->default_json) {
            return !self->required ||
                   error_set(error, GASKET_INVALID, "missing_field", at, "Give `%s`%s%s",
                             self->name, self->summary ? ": " : ".",
                             self->summary ? self->summary : "");
        }
        fallback = json_loads(self->default_json, JSON_DECODE_ANY, NULL);
        given = fallback;
    }
    return json_object_set_new(canonical, self->name, field_read(self, given, at, error)) == 0;
}

json_t *fields_read(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error) {
    g_autoptr(json_t) named = fields_name(object, fields, pointer, error);
    if (!named) {
        return NULL;
    }
    g_autoptr(json_t) canonical = json_object();
    for (; fields->name; fields++) {
        if (!read_member(fields, json_object_get(named, fields->name), pointer, canonical, error)) {
            return NULL;
        }
    }
    return g_steal_pointer(&canonical);
}

static json_t *describe_bound(double bound) {
    return isfinite(bound) ? json_real(bound) : NULL;
}

static json_t *describe_names(const char *const *names) {
    json_t *list = names ? json_array() : NULL;
    for (; names && *names; names++) {
        json_array_append_new(list, json_string(*names));
    }
    return list;
}

static json_t *describe_field(const field *self) {
    static const char *const KINDS[] = {
        [FIELD_NUMBER] = "number", [FIELD_INTEGER] = "integer", [FIELD_BOOLEAN] = "boolean",
        [FIELD_NAME] = "name",     [FIELD_TEXT] = "text",       [FIELD_NUMBERS] = "numbers",
        [FIELD_CUSTOM] = "other"};
    bool is_bounded = self->min < self->max;
    json_t *fallback =
        self->default_json ? json_loads(self->default_json, JSON_DECODE_ANY, NULL) : NULL;
    return json_pack("{ss ss ss* sb so* so* so* so*}", "name", self->name, "kind",
                     KINDS[self->kind], "summary", self->summary, "required", self->required,
                     "default", fallback, "minimum", is_bounded ? describe_bound(self->min) : NULL,
                     "maximum", is_bounded ? describe_bound(self->max) : NULL, "names",
                     describe_names(self->names));
}

json_t *fields_describe(const field *fields) {
    json_t *list = json_array();
    for (; fields && fields->name; fields++) {
        json_array_append_new(list, describe_field(fields));
    }
    return list;
}
