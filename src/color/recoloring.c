/* Measures the colours of each shape, makes colour maps for them, and keeps the recoloured shapes.
 * A map that the user gives serves every shape. By palette, each entry of the spec's `motif` list
 * has a map of its own, so that it can use the whole palette, and the stated colours share another.
 */
#include "color/recoloring.h"

#include "color/color_field.h"
#include "color/recolored_shape.h"
#include "drawing/pixels.h"

struct recoloring {
    shape **shapes;
    size_t shape_count;
    color_map stated_map;
};

static size_t find_motif_of_shape(const recoloring_input *input, size_t shape_index) {
    return input->shape_motifs ? input->shape_motifs[shape_index] : shape_index;
}

const json_t *recoloring_entry_color(const recoloring_input *input, size_t entry) {
    size_t motif_count = json_array_size(input->motifs);
    return json_object_get(entry < motif_count
                               ? json_array_get(input->motifs, entry)
                               : json_array_get(input->keep_out, entry - motif_count),
                           "color");
}

const json_t *recoloring_motif_color(const recoloring_input *input, size_t shape_index) {
    return recoloring_entry_color(input, find_motif_of_shape(input, shape_index));
}

/* Under `recolor`, only a motif's own `color` replaces the colours of its art. */
static bool shows_original(const recoloring_input *input, size_t shape_index) {
    const json_t *color = recoloring_motif_color(input, shape_index);
    return !color || motif_color_is_original(color);
}

static shape *recolor_shape(const recoloring_input *input, size_t index, const art_colors *colors,
                            const color_map *map) {
    if (shows_original(input, index)) {
        return recolored_shape_new(input->shapes[index], NULL, colors, map);
    }
    oklab stated[CSS_MAX_COLORS];
    motif_color_values(recoloring_motif_color(input, index), stated);
    rgba tint = oklab_to_rgba(stated[0]);
    return recolored_shape_new(input->shapes[index], &tint, colors, map);
}

static void append_colors_of_entries(const json_t *entries, GArray *colors) {
    for (size_t k = 0; k < json_array_size(entries); k++) {
        oklab values[CSS_MAX_COLORS];
        const json_t *color = json_object_get(json_array_get(entries, k), "color");
        g_array_append_vals(colors, values, (guint)motif_color_values(color, values));
    }
}

void recoloring_append_stated(const recoloring_input *input, GArray *colors) {
    append_colors_of_entries(input->keep_out, colors);
    append_colors_of_entries(input->motifs, colors);
}

/* One for each shape. The caller frees the array. */
static art_colors *measure_shapes(const recoloring_input *input) {
    art_colors *measured = g_new(art_colors, input->shape_count);
    for (size_t k = 0; k < input->shape_count; k++) {
        measured[k] = art_colors_measure(&input->shapes[k]->art, shows_original(input, k));
    }
    return measured;
}

static void append_art_color_list(GArray *list, const art_color *colors, size_t count) {
    for (size_t k = 0; k < count; k++) {
        oklab color = oklab_from_rgba(colors[k].color);
        g_array_append_val(list, color);
    }
}

static void clear_present_colors(present_colors *self) {
    g_array_unref(self->main);
    g_array_unref(self->all);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(present_colors, clear_present_colors)

static present_colors list_present_colors(const recoloring_input *input,
                                          const art_colors *measured) {
    present_colors present = {.main = g_array_new(FALSE, FALSE, sizeof(oklab)),
                              .all = g_array_new(FALSE, FALSE, sizeof(oklab))};
    for (size_t k = 0; k < input->shape_count; k++) {
        append_art_color_list(present.main, measured[k].main, measured[k].main_count);
        append_art_color_list(present.all, measured[k].common, measured[k].common_count);
        art_append_vector_colors(&input->shapes[k]->art, shows_original(input, k), present.all);
    }
    recoloring_append_stated(input, present.main);
    recoloring_append_stated(input, present.all);
    return present;
}

bool recoloring_check(const recoloring_input *input, const json_t *recolor, gasket_error *error) {
    if (!json_is_object(recolor)) {
        return true;
    }
    g_autofree art_colors *measured = measure_shapes(input);
    g_auto(present_colors) present = list_present_colors(input, measured);
    return color_map_check(recolor, &present, error);
}

static recoloring *allocate_recoloring(size_t shape_count) {
    recoloring *self = g_new0(recoloring, 1);
    self->shapes = g_new0(shape *, shape_count);
    self->shape_count = shape_count;
    return self;
}

recoloring *recoloring_new_by_map(const recoloring_input *input, const json_t *pairs) {
    recoloring *self = allocate_recoloring(input->shape_count);
    g_autofree art_colors *measured = measure_shapes(input);
    g_auto(present_colors) present = list_present_colors(input, measured);
    color_map_init(&self->stated_map, pairs, &present);
    for (size_t k = 0; k < input->shape_count; k++) {
        self->shapes[k] = recolor_shape(input, k, &measured[k], &self->stated_map);
    }
    return self;
}

static bool list_has_color(const art_color *colors, size_t count, rgba color) {
    for (size_t k = 0; k < count; k++) {
        if (color_difference(colors[k].color, color) == 0) {
            return true;
        }
    }
    return false;
}

/* The first few distinct stated colours are matched like the main colours of one drawing, all of
 * which border the background. Any others follow the nearest of those. */
static void match_stated_colors(const recoloring_input *input, palette_matcher *matcher,
                                color_map *map) {
    g_autoptr(GArray) stated = g_array_new(FALSE, FALSE, sizeof(oklab));
    recoloring_append_stated(input, stated);
    art_color distinct[ART_MAX_MAIN_COLORS];
    size_t count = 0;
    for (guint i = 0; i < stated->len && count < G_N_ELEMENTS(distinct); i++) {
        rgba color = oklab_to_rgba(g_array_index(stated, oklab, i));
        if (color.a > 0 && !list_has_color(distinct, count, color)) {
            distinct[count++] = (art_color){.color = color, .edge_share = 1};
        }
    }
    for (size_t k = 0; k < count; k++) {
        distinct[k].share = 1 / (double)count;
    }
    palette_match(matcher, distinct, count, NULL, 0, map);
}

/* An entry's undecorated shape shares the map of its decorated one. */
static size_t find_first_shape(const recoloring_input *input, size_t shape_index) {
    size_t entry = find_motif_of_shape(input, shape_index);
    return entry < json_array_size(input->motifs) ? entry : shape_index;
}

/* Matches the colours that art keeps when its motif states a `color`, such as its accent or a
 * decoration's. They must show on whatever the stated colours have become. */
static void match_kept_colors(const art_colors *kept, const json_t *motif_color,
                              const color_map *stated_map, palette_matcher *matcher,
                              color_map *map) {
    oklab stated[CSS_MAX_COLORS];
    oklab beside[CSS_MAX_COLORS];
    size_t count = motif_color_values(motif_color, stated);
    g_assert(count > 0);
    for (size_t k = 0; k < count; k++) {
        beside[k] = oklab_from_rgba(color_map_apply(stated_map, oklab_to_rgba(stated[k])));
    }
    palette_match(matcher, kept->main, kept->main_count, beside, count, map);
    /* Glazes follow the first stated colour, which they lie on. */
    map->from[map->count] = stated[0];
    map->to[map->count] = beside[0];
    map->count++;
}

/* Art in its own colours chooses first, the stated colours next, then the kept ones. */
static void match_motifs(const recoloring_input *input, const art_colors *measured,
                         palette_matcher *matcher, color_map *motif_maps, color_map *stated_map) {
    for (size_t k = 0; k < input->shape_count; k++) {
        if (find_first_shape(input, k) == k && shows_original(input, k)) {
            palette_match(matcher, measured[k].main, measured[k].main_count, NULL, 0,
                          &motif_maps[k]);
        }
    }
    match_stated_colors(input, matcher, stated_map);
    for (size_t k = 0; k < input->shape_count; k++) {
        if (find_first_shape(input, k) == k && !shows_original(input, k)) {
            match_kept_colors(&measured[k], recoloring_motif_color(input, k), stated_map, matcher,
                              &motif_maps[k]);
        }
    }
}

recoloring *recoloring_new_by_palette(const recoloring_input *input, palette_matcher *matcher) {
    recoloring *self = allocate_recoloring(input->shape_count);
    g_autofree art_colors *measured = measure_shapes(input);
    g_autofree color_map *maps = g_new0(color_map, input->shape_count);
    match_motifs(input, measured, matcher, maps, &self->stated_map);
    for (size_t k = 0; k < input->shape_count; k++) {
        self->shapes[k] = recolor_shape(input, k, &measured[k], &maps[find_first_shape(input, k)]);
    }
    return self;
}

void recoloring_free(recoloring *self) {
    if (!self) {
        return;
    }
    for (size_t k = 0; k < self->shape_count; k++) {
        recolored_shape_free(self->shapes[k]);
    }
    g_free(self->shapes);
    g_free(self);
}

const shape *const *recoloring_shapes(const recoloring *self) {
    return (const shape *const *)self->shapes;
}

rgba recoloring_apply(const recoloring *self, rgba stated) {
    return color_map_apply(&self->stated_map, stated);
}
