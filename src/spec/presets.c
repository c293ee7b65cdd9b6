/* Joins the prints and the figures into one list, and finds a preset in it by name. */
#include "spec/presets.h"

#include "spec/preset_tables.h"

size_t preset_count(void) {
    return PRINT_PRESET_COUNT + FIGURE_PRESET_COUNT;
}

const preset *preset_at(size_t index) {
    g_assert(index < preset_count());
    return index < PRINT_PRESET_COUNT ? &PRINT_PRESETS[index]
                                      : &FIGURE_PRESETS[index - PRINT_PRESET_COUNT];
}

json_t *preset_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree const char **names = g_new0(const char *, preset_count() + 1);
    for (size_t i = 0; i < preset_count(); i++) {
        names[i] = preset_at(i)->name;
    }
    const field name_field = {.name = "preset", .kind = FIELD_NAME, .names = names};
    return field_read(&name_field, value, pointer, error);
}

json_t *preset_load(const char *name) {
    for (size_t i = 0; i < preset_count(); i++) {
        if (g_str_equal(preset_at(i)->name, name)) {
            json_t *spec = json_loads(preset_at(i)->json, 0, NULL);
            g_assert(spec);
            return spec;
        }
    }
    g_assert_not_reached();
}
