/* Reads colours written as in CSS from a spec's JSON, with an error that suggests what a wrong one
 * was meant to be. */
#include "color/css_color.h"

#include "base/css_color_names.h"
#include "base/names.h"
#include "base/written_color.h"
#include "color/oklab.h"

#include <string.h>

enum { MAX_COLOR_TEXT_BYTES = 120 };

/* Oklab is fitted into sRGB by giving up chroma, which keeps a colour's hue as clipping does not.
 */
static bool fit_into_srgb(const written_color *written, rgba *color) {
    const char *space = written->space->name;
    bool is_polar = g_str_equal(space, "oklch");
    if (is_polar || g_str_equal(space, "oklab")) {
        color_triple c = is_polar ? triple_from_polar(written->components) : written->components;
        *color = oklab_to_rgba((oklab){c.x, c.y, c.z, written->alpha});
    } else if (g_strv_contains((const char *[]){"srgb", "hsl", "hwb", NULL}, space)) {
        *color = written_color_clip(written);
    } else {
        return false;
    }
    return true;
}

bool css_color_parse(const char *text, rgba *color) {
    g_autofree char *trimmed = name_trim(text);
    written_color written;
    if (strlen(trimmed) > MAX_COLOR_TEXT_BYTES || !written_color_parse(trimmed, &written)) {
        return false;
    }
    return written.is_in_range && fit_into_srgb(&written, color);
}

json_t *css_color_json(rgba color) {
    if (color.a == 0) {
        return json_string("transparent");
    }
    if (color.a == 0xff) {
        return json_sprintf("#%02x%02x%02x", color.r, color.g, color.b);
    }
    return json_sprintf("#%02x%02x%02x%02x", color.r, color.g, color.b, color.a);
}

rgba css_color_value(const json_t *canonical) {
    rgba color = {0};
    bool is_color = css_color_parse(json_string_value(canonical), &color);
    g_assert(is_color);
    return color;
}

/* A sentence that says what to write in place of `text`, which is not a colour. `other_names`,
 * which may be NULL, are further words that would have been valid. The caller frees it. */
static char *advise_on_color(const char *text, const char *const *other_names) {
    if (strchr(text, '(')) {
        return g_strdup("Write it like rgb(228 87 46), hsl(14 77% 54%) or oklch(0.65 0.18 37), "
                        "with every value in its range.");
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; other_names && other_names[i]; i++) {
        g_ptr_array_add(names, (gpointer)other_names[i]);
    }
    for (size_t i = 0; i < CSS_NAMED_COLOR_COUNT; i++) {
        g_ptr_array_add(names, (gpointer)CSS_NAMED_COLORS[i].name);
    }
    g_ptr_array_add(names, "transparent");
    g_ptr_array_add(names, NULL);
    bool is_near = false;
    const char *nearest = name_nearest(text, (const char *const *)names->pdata, &is_near);
    if (is_near) {
        return g_strdup_printf("Did you mean `%s`?", nearest);
    }
    const char *general = "Use a CSS colour such as `tomato`, `#e4572e` or `transparent`";
    if (!other_names) {
        return g_strdup_printf("%s.", general);
    }
    g_autofree char *list = names_join(other_names);
    return g_strdup_printf("%s, or %s.", general, list);
}

static json_t *read_color(const json_t *value, const char *const *other_names, const char *pointer,
                          gasket_error *error) {
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    rgba color;
    if (css_color_parse(text, &color)) {
        return css_color_json(color);
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *advice = advise_on_color(text, other_names);
    if (json_is_string(value)) {
        error_invalid(error, pointer, "There is no colour %s. %s", quote, advice);
    } else {
        error_invalid(error, pointer, "A colour is text, not %s. %s", quote, advice);
    }
    return NULL;
}

json_t *css_color_read(const json_t *value, const char *pointer, gasket_error *error) {
    return read_color(value, NULL, pointer, error);
}

json_t *css_split_list(const char *text) {
    json_t *list = json_array();
    const char *start = text;
    int depth = 0;
    for (const char *next = text; *next; next++) {
        if (*next == '(') {
            depth++;
        } else if (*next == ')') {
            depth--;
        } else if (*next == ',' && depth == 0) {
            json_array_append_new(list, json_stringn(start, (size_t)(next - start)));
            start = next + 1;
            if (json_array_size(list) == CSS_MAX_COLORS) {
                break;
            }
        }
    }
    json_array_append_new(list, json_string(start));
    return list;
}

json_t *css_colors_read_suggesting(const json_t *value, const char *const *other_names,
                                   const char *pointer, gasket_error *error) {
    if (!json_is_string(value)) {
        return field_read_list(value, css_color_read, CSS_MAX_COLORS, pointer, error);
    }
    g_autoptr(json_t) parts = css_split_list(json_string_value(value));
    if (json_array_size(parts) > 1) {
        return field_read_list(parts, css_color_read, CSS_MAX_COLORS, pointer, error);
    }
    json_t *color = read_color(value, other_names, pointer, error);
    return color ? json_pack("[o]", color) : NULL;
}

json_t *css_colors_read(const json_t *value, const char *pointer, gasket_error *error) {
    return css_colors_read_suggesting(value, NULL, pointer, error);
}
