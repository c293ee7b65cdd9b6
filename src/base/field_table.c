/* Reads a JSON object by a table of fields: matches each key to a field, suggests a field for a key
 * that matches none, fills in defaults, and has field_read read each value. Also describes a table
 * as JSON, for the catalog. */
#include "base/field_table.h"

#include "base/names.h"

#include <math.h>
#include <string.h>

/* Letter case is ignored, except in a field whose name is a capital. That is a symbol from the
 * papers, whose small letter means something else: `N` is the area rule's, while n is a count. */
static bool key_matches(const field *self, const char *key) {
    if (g_ascii_isupper(self->name[0]) && !strchr(key, self->name[0])) {
        return false;
    }
    return name_matches(key, self->name);
}

static size_t count_fields(const field *fields) {
    size_t count = 0;
    while (fields && fields[count].name) {
        count++;
    }
    return count;
}

field *fields_concatenate(const field *first, const field *second) {
    size_t first_count = count_fields(first);
    size_t count = first_count + count_fields(second);
    field *table = g_new0(field, count + 1); /* the last row stays zero, and ends the table */
    for (size_t i = 0; i < count; i++) {
        table[i] = i < first_count ? first[i] : second[i - first_count];
    }
    return table;
}

static const field *find_field(const field *fields, const char *key) {
    for (const field *row = fields; row->name; row++) {
        if (key_matches(row, key)) {
            return row;
        }
    }
    return NULL;
}

/* Whether `key` is one of the field's misnomers (wrong names that people try), or is its name in
 * the wrong letter case. */
static bool is_known_mistake(const field *self, const char *key) {
    g_auto(GStrv) misnomers = g_strsplit(self->misnomers ? self->misnomers : "", " ", 0);
    return name_matches(key, self->name) || name_find(key, (const char *const *)misnomers) >= 0;
}

/* Says what to write in place of a key that matches no field. The caller frees the text. */
static char *advise_on_key(const field *fields, const char *key) {
    size_t field_count = count_fields(fields);
    g_autofree const char **all_names = g_new0(const char *, field_count + 1);
    g_autofree const char **likely_names = g_new0(const char *, field_count + 1);
    size_t likely_count = 0;
    for (size_t i = 0; i < field_count; i++) {
        all_names[i] = fields[i].name;
        if (is_known_mistake(&fields[i], key)) {
            likely_names[likely_count++] = fields[i].name;
        }
    }

    if (likely_count > 0) {
        g_autofree char *list = names_join(likely_names);
        return g_strdup_printf("Did you mean %s?", list);
    }
    if (field_count <= 1) {
        /* There is nothing to suggest: the table of a choice with no parameters has only `type`. */
        return g_strdup("Leave it out.");
    }
    bool is_near = false;
    const char *nearest = name_nearest(key, all_names, &is_near);
    /* This suggests the nearest name if it is near enough, and otherwise lists them all. */
    g_autofree char *advice = name_advice(key, all_names);
    if (is_near) {
        return g_steal_pointer(&advice);
    }
    return g_strdup_printf("The nearest is `%s`. %s", nearest, advice);
}

static void refuse_unknown_key(const field *fields, const char *key, const char *pointer,
                               gasket_error *error) {
    g_autofree char *key_pointer = field_pointer(pointer, key);
    g_autoptr(json_t) key_json = json_string(key);
    g_autofree char *quote = field_quote(key_json);
    g_autofree char *advice = advise_on_key(fields, key);
    if (pointer && *pointer) {
        error_set(error, GASKET_INVALID, "unknown_field", key_pointer,
                  "There is no field %s in %s. %s", quote, pointer, advice);
    } else {
        error_set(error, GASKET_INVALID, "unknown_field", key_pointer, "There is no field %s. %s",
                  quote, advice);
    }
}

json_t *fields_normalize_keys(const json_t *object, const field *fields, const char *pointer,
                              gasket_error *error) {
    if (!json_is_object(object)) {
        g_autofree char *quote = field_quote(object);
        error_invalid(error, pointer, "This must be an object in braces, not %s.", quote);
        return NULL;
    }
    g_autoptr(json_t) normalized = json_object();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)object, key, value) {
        const field *row = find_field(fields, key);
        if (!row) {
            refuse_unknown_key(fields, key, pointer, error);
            return NULL;
        }
        if (json_object_get(normalized, row->name)) {
            g_autofree char *key_pointer = field_pointer(pointer, key);
            error_set(error, GASKET_INVALID, "repeated_field", key_pointer,
                      "The field `%s` is given twice. Keep one.", row->name);
            return NULL;
        }
        json_object_set(normalized, row->name, value);
    }
    return g_steal_pointer(&normalized);
}

/* A new reference to the field's default, or NULL if it has none. */
static json_t *parse_default(const field *self) {
    if (!self->default_json) {
        return NULL;
    }
    json_t *value = json_loads(self->default_json, JSON_DECODE_ANY, NULL);
    g_assert(value);
    return value;
}

static bool refuse_missing_field(const field *self, const char *pointer, gasket_error *error) {
    if (self->summary) {
        return error_set(error, GASKET_INVALID, "missing_field", pointer, "Give `%s`: %s",
                         self->name, self->summary);
    }
    return error_set(error, GASKET_INVALID, "missing_field", pointer, "Give `%s`.", self->name);
}

/* Reads the field's value in `object`, or else its default, and adds the result to `canonical`. */
static bool read_member(const field *self, const json_t *object, const char *pointer,
                        json_t *canonical, gasket_error *error) {
    g_autofree char *member_pointer = field_pointer(pointer, self->name);
    g_autoptr(json_t) value = field_is_given(object, self->name)
                                  ? json_incref(json_object_get(object, self->name))
                                  : parse_default(self);
    if (!value) {
        if (self->required) {
            return refuse_missing_field(self, member_pointer, error);
        }
        return true;
    }
    json_t *member = field_read(self, value, member_pointer, error);
    if (!member) {
        return false;
    }
    json_object_set_new(canonical, self->name, member);
    return true;
}

json_t *fields_read(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error) {
    g_autoptr(json_t) normalized = fields_normalize_keys(object, fields, pointer, error);
    if (!normalized) {
        return NULL;
    }
    g_autoptr(json_t) canonical = json_object();
    for (const field *row = fields; row->name; row++) {
        if (!read_member(row, normalized, pointer, canonical, error)) {
            return NULL;
        }
    }
    return g_steal_pointer(&canonical);
}

static json_t *describe_names(const char *const *names) {
    json_t *list = json_array();
    for (size_t i = 0; names[i]; i++) {
        json_array_append_new(list, json_string(names[i]));
    }
    return list;
}

static json_t *describe_field(const field *self) {
    static const char *const KIND_NAMES[] = {
        [FIELD_NUMBER] = "number", [FIELD_INTEGER] = "integer", [FIELD_BOOLEAN] = "boolean",
        [FIELD_NAME] = "name",     [FIELD_TEXT] = "text",       [FIELD_NUMBERS] = "numbers",
        [FIELD_CUSTOM] = "other"};
    json_t *description = json_pack("{ss ss}", "name", self->name, "kind", KIND_NAMES[self->kind]);
    if (self->summary) {
        json_object_set_new(description, "summary", json_string(self->summary));
    }
    json_object_set_new(description, "required", json_boolean(self->required));
    if (self->default_json) {
        json_object_set_new(description, "default", parse_default(self));
    }
    bool has_range = self->min < self->max; /* both are 0 in a row that sets neither */
    if (has_range && isfinite(self->min)) {
        json_object_set_new(description, "minimum", json_real(self->min));
    }
    if (has_range && isfinite(self->max)) {
        json_object_set_new(description, "maximum", json_real(self->max));
    }
    if (self->names) {
        json_object_set_new(description, "names", describe_names(self->names));
    }
    return description;
}

json_t *fields_describe(const field *fields) {
    json_t *list = json_array();
    for (const field *row = fields; row && row->name; row++) {
        json_array_append_new(list, describe_field(row));
    }
    return list;
}
