/* The public functions that answer questions about a spec, so that a caller need not parse its
 * JSON: which fields exist, what one of them holds, and which files the spec reads. */
#include "base/field.h"
#include "base/json_text.h"
#include "spec/fields.h"
#include "spec/spec.h"

#include <stdio.h>

const char *gasket_spec_field_name(size_t index) {
    for (size_t i = 0; SPEC_FIELDS[i].name; i++) {
        if (i == index) {
            return SPEC_FIELDS[i].name;
        }
    }
    return NULL;
}

size_t gasket_spec_field_json(const gasket_spec *spec, const char *name, char *buffer,
                              size_t size) {
    const json_t *value = json_object_get(spec->canonical, name);
    g_autofree char *text = value ? json_text_write(value) : g_strdup("");
    return (size_t)snprintf(buffer, size, "%s", text);
}

bool gasket_spec_has_random_seed(const gasket_spec *spec) {
    return !spec->is_seed_given;
}

bool gasket_spec_visit_files(const gasket_spec *spec, gasket_file_visitor *visit, void *context) {
    g_autoptr(json_t) files = spec_files(spec);
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *file = json_array_get(files, i);
        if (!visit(context, field_text(file, "path"), field_text(file, "pointer"))) {
            return false;
        }
    }
    return true;
}
