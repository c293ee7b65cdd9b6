/* Tells apart the forms that the `color` field can take (a scheme, a palette's name, or CSS
 * colours), and reads each to its canonical form. */
#include "color/color_field.h"

#include "base/names.h"
#include "color/palette.h"
#include "color/scheme.h"
#include "color/tile_image.h"

/* Checks what a scheme's parameters require of each other. */
static bool check_scheme(const json_t *canonical, const char *pointer, gasket_error *error) {
    if (json_object_get(canonical, "center") && json_object_get(canonical, "angle")) {
        g_autofree char *angle_pointer = field_pointer(pointer, "angle");
        return error_conflicting_fields(
            error, angle_pointer, "`center` makes rings and `angle` makes bands. Leave one out.");
    }
    if (scheme_is(canonical, "image")) {
        return tile_image_check(canonical, pointer, error);
    }
    return true;
}

/* Reads a scheme's name or object. An object with a `palette` and no `type` is a `cycle`, the
 * scheme that uses the colours in turn. */
static json_t *read_scheme(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) copy = json_copy((json_t *)value);
    if (json_object_get(copy, "palette") && !family_type(copy)) {
        json_object_set_new(copy, "type", json_string("cycle"));
    }
    g_autoptr(json_t) canonical = family_read(&SCHEMES, copy, NULL, pointer, error);
    if (!canonical || !check_scheme(canonical, pointer, error)) {
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

/* The schemes' names, the palettes' and NULL. The caller frees the array, but not the names. */
static const char **list_scheme_and_palette_names(void) {
    size_t count = SCHEMES.count + PALETTES.count;
    const char **names = g_renew(const char *, family_names(&SCHEMES), count + 1);
    for (size_t i = 0; i < PALETTES.count; i++) {
        const palette *row = family_at(&PALETTES, i);
        names[SCHEMES.count + i] = row->choice.name;
    }
    names[count] = NULL;
    return names;
}

json_t *color_read(const json_t *value, const char *pointer, gasket_error *error) {
    const char *name = json_string_value(value);
    if (json_is_object(value) || family_find(&SCHEMES, name)) {
        return read_scheme(value, pointer, error);
    }
    const palette *named = family_find(&PALETTES, name);
    if (named) {
        return json_pack("{ss ss}", "type", "cycle", "palette", named->choice.name);
    }
    g_autofree const char **suggestions = list_scheme_and_palette_names();
    /* A list of one colour becomes that colour. */
    return field_unwrap_single(css_colors_read_suggesting(value, suggestions, pointer, error));
}

json_t *motif_color_read(const json_t *value, const char *pointer, gasket_error *error) {
    const char *name = json_string_value(value);
    if (name && name_matches(name, "original")) {
        return json_string("original");
    }
    if (json_is_object(value) || family_find(&SCHEMES, name)) {
        error_invalid(error, pointer,
                      "A motif's `color` is a colour, a list of them, a palette's name or "
                      "`original`. A scheme goes in the spec's own `color`.");
        return NULL;
    }
    return field_unwrap_single(palette_read(value, pointer, error));
}

bool motif_color_is_original(const json_t *canonical) {
    return g_strcmp0(json_string_value(canonical), "original") == 0;
}

size_t motif_color_values(const json_t *canonical, oklab colors[CSS_MAX_COLORS]) {
    if (!canonical || motif_color_is_original(canonical)) {
        return 0;
    }
    if (json_is_array(canonical) || palette_find(canonical)) {
        return palette_values(canonical, colors);
    }
    colors[0] = oklab_from_rgba(css_color_value(canonical));
    return 1;
}

json_t *background_read(const json_t *value, const char *pointer, gasket_error *error) {
    return css_color_read(value, pointer, error);
}
