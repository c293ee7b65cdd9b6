/* Looks up the rows of a family (a table of named rows, such as the shapes), and reads a spec's
 * choice of one, which is either "star" or {"type": "star", "points": 6}. */
#include "base/family.h"

#include "base/field_table.h"
#include "base/names.h"

const void *family_at(const family *self, size_t index) {
    g_assert(index < self->count);
    return (const char *)self->rows + index * self->stride;
}

const char **family_names(const family *self) {
    const char **names = g_new0(const char *, self->count + 1);
    for (size_t i = 0; i < self->count; i++) {
        const choice *row = family_at(self, i);
        names[i] = row->name;
    }
    return names;
}

const void *family_find(const family *self, const char *name) {
    if (!name) {
        return NULL;
    }
    g_autofree const char **names = family_names(self);
    ptrdiff_t index = name_find(name, names);
    return index < 0 ? NULL : family_at(self, (size_t)index);
}

const void *family_row(const family *self, const json_t *canonical) {
    return family_find(self, field_text(canonical, "type"));
}

const json_t *family_type(const json_t *object) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)object, key, value) {
        if (name_matches(key, "type")) {
            return value;
        }
    }
    return NULL;
}

/* Sets the error for a `type` that is absent (NULL), is not a string, or names no row. The advice
 * suggests a row whose name is close, or else lists them all. */
static void refuse_type(const family *self, const json_t *type, const char *pointer,
                        gasket_error *error) {
    g_autofree const char **names = family_names(self);
    const char *text = json_is_string(type) ? json_string_value(type) : "";
    g_autofree char *advice = name_advice(text, names);
    if (!type) {
        error_set(error, GASKET_INVALID, "missing_field", pointer, "The %s needs a `type`. %s",
                  self->noun, advice);
        return;
    }
    g_autofree char *quote = field_quote(type);
    if (json_is_string(type)) {
        error_invalid(error, pointer, "There is no %s %s. %s", self->noun, quote, advice);
    } else {
        error_invalid(error, pointer, "The %s must be a name, not %s. %s", self->noun, quote,
                      advice);
    }
}

/* Reads an object by a table made of `type`, the row's own fields and the extra ones. */
static json_t *read_parameters(const choice *row, const json_t *object, const field *extra_fields,
                               const char *pointer, gasket_error *error) {
    const char *const type_names[] = {row->name, NULL};
    const field type_field[] = {{.name = "type", .kind = FIELD_NAME, .names = type_names}, {0}};
    g_autofree field *parameters = fields_concatenate(row->fields, extra_fields);
    g_autofree field *table = fields_concatenate(type_field, parameters);
    return fields_read(object, table, pointer, error);
}

json_t *family_read(const family *self, const json_t *value, const field *extra_fields,
                    const char *pointer, gasket_error *error) {
    bool is_object = json_is_object(value);
    const json_t *type = is_object ? family_type(value) : value;
    const choice *row = family_find(self, json_string_value(type));
    if (!row) {
        g_autofree char *type_pointer =
            is_object ? field_pointer(pointer, "type") : g_strdup(pointer);
        refuse_type(self, type, type_pointer, error);
        return NULL;
    }
    if (is_object) {
        return read_parameters(row, value, extra_fields, pointer, error);
    }
    g_autoptr(json_t) object = json_pack("{ss}", "type", row->name);
    return read_parameters(row, object, extra_fields, pointer, error);
}

/* In json_pack's format, `s*` omits a NULL string, and `o` takes over a reference. */
json_t *family_describe(const family *self) {
    json_t *list = json_array();
    for (size_t i = 0; i < self->count; i++) {
        const choice *row = family_at(self, i);
        json_array_append_new(list,
                              json_pack("{ss ss* so}", "name", row->name, "summary", row->summary,
                                        "parameters", fields_describe(row->fields)));
    }
    return list;
}
