#include "base/family.h"

#include "base/field_table.h"
#include "base/names.h"

const void *family_at(const family *of, size_t index) {
    return (const char *)of->rows + index * of->stride;
}

const char **family_names(const family *of) {
    const char **names = g_new0(const char *, of->count + 1);
    for (size_t i = 0; i < of->count; i++) {
        names[i] = ((const choice *)family_at(of, i))->name;
    }
    return names;
}

const void *family_find(const family *of, const char *name) {
    g_autofree const char **names = family_names(of);
    ptrdiff_t index = name ? name_find(name, names) : -1;
    return index < 0 ? NULL : family_at(of, (size_t)index);
}

const void *family_row(const family *of, const json_t *canonical) {
    return family_find(of, field_text(canonical, "type"));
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

static json_t *refuse_choice(const family *of, const json_t *value, const char *pointer,
                             gasket_error *error) {
    bool is_object = json_is_object(value);
    const json_t *type = is_object ? family_type(value) : value;
    g_autofree char *at = is_object ? field_pointer(pointer, "type") : g_strdup(pointer);
    g_autofree const char **names = family_names(of);
    g_autofree char *advice =
        name_advice(json_is_string(type) ? json_string_value(type) : "", names);
    if (!type) {
        error_set(error, GASKET_INVALID, "missing_field", at, "The %s needs a `type`. %s", of->noun,
                  advice);
        return NULL;
    }
    g_autofree char *quote = field_quote(type);
    if (json_is_string(type)) {
        error_invalid(error, at, "There is no %s %s. %s", of->noun, quote, advice);
    } else {
        error_invalid(error, at, "The %s must be a name, not %s. %s", of->noun, quote, advice);
    }
    return NULL;
}

static void append_fields(GArray *table, const field *fields) {
    for (; fields && fields->name; fields++) {
        g_array_append_vals(table, fields, 1);
    }
}

json_t *family_read(const family *of, const json_t *value, const field *extra, const char *pointer,
                    gasket_error *error) {
    const json_t *type = json_is_object(value) ? family_type(value) : value;
    const choice *row = family_find(of, json_string_value(type));
    if (!row) {
        return refuse_choice(of, value, pointer, error);
    }
    const char *const names[] = {row->name, NULL};
    const field type_field[] = {{.name = "type", .kind = FIELD_NAME, .names = names}, {0}};
    g_autoptr(GArray) table = g_array_new(TRUE, TRUE, sizeof(field));
    append_fields(table, type_field);
    append_fields(table, row->fields);
    append_fields(table, extra);

    g_autoptr(json_t) named = json_is_object(value) ? NULL : json_pack("{ss}", "type", row->name);
    return fields_read(named ? named : value, &g_array_index(table, field, 0), pointer, error);
}

json_t *family_describe(const family *of) {
    json_t *list = json_array();
    for (size_t i = 0; i < of->count; i++) {
        const choice *row = family_at(of, i);
        json_array_append_new(list,
                              json_pack("{ss ss* so}", "name", row->name, "summary", row->summary,
                                        "parameters", fields_describe(row->fields)));
    }
    return list;
}
