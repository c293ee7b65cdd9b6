/* Matches a map's keys to the colours that are really there, and applies the map. */
#include "color/color_map.h"

#include "color/css_color.h"
#include "color/shade.h"

#include <math.h>

/* A key within this shade_distance of a colour names it exactly, but for an eyedropper's error. */
#define EXACT_KEY_DISTANCE 0.08

typedef struct nearest_color {
    size_t index;
    oklab color;
    double distance; /* infinite if there were no colours */
} nearest_color;

typedef double color_metric(oklab first, oklab second);

static nearest_color find_nearest(const oklab *colors, size_t count, oklab color,
                                  color_metric *measure) {
    nearest_color nearest = {.distance = INFINITY};
    for (size_t k = 0; k < count; k++) {
        double distance = measure(colors[k], color);
        if (distance < nearest.distance) {
            nearest = (nearest_color){.index = k, .color = colors[k], .distance = distance};
        }
    }
    return nearest;
}

static nearest_color find_nearest_in(const GArray *colors, oklab color, color_metric *measure) {
    return find_nearest((const void *)colors->data, colors->len, color, measure);
}

/* A key that is only near to the present colours more likely means a main one than some detail. */
static nearest_color match_key(const present_colors *present, oklab key) {
    nearest_color any = find_nearest_in(present->all, key, shade_distance);
    nearest_color main = find_nearest_in(present->main, key, shade_distance);
    return any.distance > EXACT_KEY_DISTANCE && main.distance <= 1 ? main : any;
}

static void read_pairs(color_map *self, const json_t *pairs) {
    *self = (color_map){0};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)pairs, key, value) {
        g_assert(self->count < RECOLOR_MAX_PAIRS);
        g_autoptr(json_t) old_color = json_string(key);
        self->from[self->count] = oklab_from_rgba(css_color_value(old_color));
        self->to[self->count] = oklab_from_rgba(css_color_value(value));
        self->is_kept[self->count] = json_equal(old_color, value);
        self->count++;
    }
}

void color_map_init(color_map *self, const json_t *pairs, const present_colors *present) {
    color_map given;
    read_pairs(&given, pairs);
    *self = given;
    for (size_t k = 0; k < given.count; k++) {
        nearest_color match = match_key(present, given.from[k]);
        /* Of two keys that match one colour, only the nearer stands for it. */
        if (match.distance <= 1 &&
            find_nearest(given.from, given.count, match.color, shade_distance).index == k) {
            self->from[k] = match.color;
        }
    }
}

static nearest_color find_pair(const color_map *self, rgba color) {
    return find_nearest(self->from, self->count, oklab_from_rgba(color), shade_distance);
}

static rgba follow_pair(const color_map *self, nearest_color pair, rgba color) {
    bool follows = self->is_total ? self->count > 0 : pair.distance <= 1;
    if (!follows || self->is_kept[pair.index]) {
        return color;
    }
    return oklab_to_rgba(shade_transfer(oklab_from_rgba(color), pair.color, self->to[pair.index]));
}

rgba color_map_apply(const color_map *self, rgba color) {
    return follow_pair(self, find_pair(self, color), color);
}

bool color_map_names(const color_map *self, rgba color) {
    return find_pair(self, color).distance <= EXACT_KEY_DISTANCE;
}

rgba color_map_apply_to_glaze(const color_map *self, rgba glaze, rgba below) {
    nearest_color pair = find_pair(self, glaze);
    return follow_pair(self, pair.distance <= 1 ? pair : find_pair(self, below), glaze);
}

static json_t *opaque_color_json(oklab color) {
    color.alpha = 1;
    return css_color_json(oklab_to_rgba(color));
}

bool color_map_check(const json_t *pairs, const present_colors *present, gasket_error *error) {
    if (present->main->len == 0) {
        return error_invalid(error, NULL,
                             "`recolor` finds nothing to change, since no motif has colours of its "
                             "own. Use `color` or `palette`.");
    }
    color_map given;
    read_pairs(&given, pairs);
    for (size_t k = 0; k < given.count; k++) {
        if (match_key(present, given.from[k]).distance > 1) {
            nearest_color nearest = find_nearest_in(present->main, given.from[k], oklab_contrast);
            g_autoptr(json_t) key = opaque_color_json(given.from[k]);
            g_autoptr(json_t) advice = opaque_color_json(nearest.color);
            return error_invalid(
                error, NULL,
                "`recolor` finds no %s in the art, and no shade of it. The nearest "
                "colour there is %s.",
                json_string_value(key), json_string_value(advice));
        }
    }
    return true;
}
