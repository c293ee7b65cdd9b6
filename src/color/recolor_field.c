/* Tells apart the forms of `recolor`, and reads a map from colours to colours, which is either a
 * JSON object or text such as "e8743b:35618f,2a9d8f:c94f4f". */
#include "color/recolor_field.h"

#include "base/names.h"
#include "color/css_color.h"
#include "color/palette.h"

static const char *const RECOLOR_NAMES[] = {"palette", "none", NULL};

static bool add_pair(json_t *map, const char *old_text, const json_t *new_value,
                     const char *map_pointer, gasket_error *error) {
    if (json_object_size(map) == RECOLOR_MAX_PAIRS) {
        return error_invalid(error, map_pointer, "`recolor` may change %d colours at most.",
                             RECOLOR_MAX_PAIRS);
    }
    g_autofree char *pointer = field_pointer(map_pointer, old_text);
    g_autoptr(json_t) old_value = json_string(old_text);
    g_autoptr(json_t) old_color = css_color_read(old_value, pointer, error);
    if (!old_color) {
        return false;
    }
    const char *key = json_string_value(old_color);
    if (css_color_value(old_color).a < 0xff) {
        return error_invalid(error, pointer,
                             "`recolor` matches colours whatever their opacity. Give the colour to "
                             "change as an opaque one, not as %s.",
                             key);
    }
    if (json_object_get(map, key)) {
        return error_set(error, GASKET_INVALID, "repeated_field", pointer,
                         "`recolor` changes %s twice. Keep one.", key);
    }
    json_t *new_color = css_color_read(new_value, pointer, error);
    if (!new_color) {
        return false;
    }
    json_object_set_new(map, key, new_color);
    return true;
}

static bool add_object_pairs(json_t *map, const json_t *object, const char *pointer,
                             gasket_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)object, key, value) {
        if (!add_pair(map, key, value, pointer, error)) {
            return false;
        }
    }
    return true;
}

static bool refuse_form(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree char *quote = field_quote(value);
    if (family_find(&PALETTES, json_string_value(value))) {
        return error_invalid(
            error, pointer,
            "`recolor` does not name the palette. Set it to `palette`, and give %s "
            "as `color`.",
            quote);
    }
    return error_invalid(error, pointer,
                         "`recolor` must be `palette`, `none`, or pairs of an old and a new colour "
                         "such as {\"#e8743b\":\"navy\"} or e8743b:navy,2a9d8f:gold, not %s.",
                         quote);
}

static bool add_text_pairs(json_t *map, const char *text, const char *pointer,
                           gasket_error *error) {
    g_autoptr(json_t) pairs = css_split_list(text);
    for (size_t i = 0; i < json_array_size(pairs); i++) {
        const json_t *pair = json_array_get(pairs, i);
        g_auto(GStrv) sides = g_strsplit(json_string_value(pair), ":", 3);
        if (g_strv_length(sides) != 2) {
            return refuse_form(pair, pointer, error);
        }
        g_autoptr(json_t) new_value = json_string(sides[1]);
        if (!add_pair(map, g_strstrip(sides[0]), new_value, pointer, error)) {
            return false;
        }
    }
    return true;
}

static json_t *sort_keys(const json_t *map) {
    g_autofree char *text = json_dumps(map, JSON_SORT_KEYS);
    return json_loads(text, 0, NULL);
}

json_t *recolor_read(const json_t *value, const char *pointer, gasket_error *error) {
    const char *text = json_string_value(value);
    ptrdiff_t name = text ? name_find(text, RECOLOR_NAMES) : -1;
    if (name >= 0) {
        return json_string(RECOLOR_NAMES[name]);
    }
    if (!text && !json_is_object(value)) {
        refuse_form(value, pointer, error);
        return NULL;
    }
    g_autoptr(json_t) map = json_object();
    bool is_read = text ? add_text_pairs(map, text, pointer, error)
                        : add_object_pairs(map, value, pointer, error);
    if (!is_read) {
        return NULL;
    }
    return json_object_size(map) > 0 ? sort_keys(map) : json_string("none");
}

bool recolor_is_palette(const json_t *canonical) {
    return g_strcmp0(json_string_value(canonical), "palette") == 0;
}
