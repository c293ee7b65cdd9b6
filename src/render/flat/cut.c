/* A layout's outlines include the `gap`, and stand off from curves, so they are not what is cut.
 * That is the silhouette of the art itself. The outline only limits it: what overhangs, such as an
 * antenna, would cross other motifs. So the cuts keep at least the spec's `spacing`. */
#include "render/flat/cut.h"

#include "drawing/pixels.h"
#include "render/flat/art_part.h"
#include "render/flat/cut_area.h"
#include "render/flat/own_copies.h"
#include "render/flat/weld.h"

/* In millimetres. An offcut or a hole that is narrower than this would only be a burn. */
#define LEAST_CUT_WIDTH 0.3

/* Twelve copies that overlap in a ring are this many bounding radii across. No ring has more. */
#define WELDED_RING_RADII 8

/* What is cut for the motifs of one shape. */
typedef struct shape_cut {
    multipolygon *limit; /* its outline; NULL for a disc, which no art overhangs */
    figure *silhouette;  /* NULL until a motif needs it */
} shape_cut;

/* What is cut for one motif or keep-out. */
typedef struct motif_cut {
    const placement *motif;
    rgba color;
    figure *silhouette;
    bool is_keep_out, is_welded;
} motif_cut;

typedef struct cut_builder {
    flat_picture *picture;
    shape_cut *shapes;
    GArray *cuts;       /* of motif_cut, in the order of paint */
    GPtrArray *islands; /* of outline, in the tile: what welding fills */
    GHashTable *layers; /* from a colour, as a pixel, to its flat_layer */
} cut_builder;

static figure *find_silhouette(cut_builder *self, const paint_step *step) {
    const gasket_layout *layout = self->picture->scene->layout;
    shape_cut *cut = &self->shapes[step->placement->shape];
    if (cut->silhouette) {
        return cut->silhouette;
    }
    const shape *source = layout->shapes[step->placement->shape];
    if (!outline_is_disc(source->outline)) {
        cut->limit = multipolygon_from_outline(source->outline, ART_PART_FLATNESS);
    }
    figure_options options = {.limit = cut->limit,
                              .least_hole = LEAST_CUT_WIDTH,
                              .is_traced =
                                  source->art.layer_count > 0 && source->art.layers[0].drawing};
    cut->silhouette =
        flat_picture_add_figure(self->picture, cut_area_new(layout, step->placement), options);
    return cut->silhouette;
}

static flat_layer *find_layer(cut_builder *self, rgba color) {
    color.a = 0xff;
    void *key = GUINT_TO_POINTER(pixel_from_color(color));
    if (!g_hash_table_contains(self->layers, key)) {
        g_hash_table_insert(self->layers, key, flat_picture_add_layer(self->picture, color));
    }
    return g_hash_table_lookup(self->layers, key);
}

static const figure_level *cut_level(const cut_builder *self, const motif_cut *cut) {
    return figure_at_scale(cut->silhouette, cut->motif->scale * self->picture->view.a);
}

/* The least web, in the units of the motif's shape. */
static double web_in_shape(const cut_builder *self, const motif_cut *cut) {
    return self->picture->least_web / (cut->motif->scale * self->picture->view.a);
}

/* Takes into `cut` a copy of `other` that is less than a web away, if there is one. */
static bool absorb(cut_builder *self, motif_cut *cut, const motif_cut *other) {
    const figure_level *own = cut_level(self, cut);
    const figure_level *theirs = cut_level(self, other);
    double web = web_in_shape(self, cut);
    double distance = own->radius + web + theirs->radius * other->motif->scale / cut->motif->scale;
    g_autoptr(GArray) copies =
        copies_near(self->picture->scene, cut->motif, other->motif, distance);
    for (guint k = 0; k < copies->len; k++) {
        g_autoptr(multipolygon) copy =
            multipolygon_transform(theirs->area, g_array_index(copies, transform, k));
        if (multipolygon_distance(own->area, copy) <= web) {
            cut->silhouette = flat_picture_add_figure(
                self->picture, multipolygon_union(own->area, copy), (figure_options){0});
            cut->is_welded = true;
            return true;
        }
    }
    return false;
}

/* The spec places keep-outs, so unlike motifs they may meet. Those that do become one cut, in the
 * colour of the lowest. Keep-outs come first in the order of paint. */
static void add_cut(cut_builder *self, motif_cut added) {
    for (guint k = self->cuts->len; added.is_keep_out && k > 0; k--) {
        motif_cut lower = g_array_index(self->cuts, motif_cut, k - 1);
        if (absorb(self, &lower, &added)) {
            g_array_remove_index(self->cuts, k - 1);
            added = lower;
        }
    }
    g_array_append_val(self->cuts, added);
}

static void note_islands(cut_builder *self, const motif_cut *cut) {
    const scene *source = self->picture->scene;
    const figure_level *level = cut_level(self, cut);
    double tile_span = vec2_length(source->layout->tiling.size) / cut->motif->scale;
    g_autoptr(GArray) copies = copies_near(source, cut->motif, cut->motif,
                                           maths_min(WELDED_RING_RADII * level->radius, tile_span));
    g_autoptr(GPtrArray) areas = multipolygon_array_new();
    for (guint k = 0; k < copies->len; k++) {
        transform to_tile =
            transform_then(g_array_index(copies, transform, k), placement_transform(cut->motif));
        g_ptr_array_add(areas, multipolygon_transform(level->area, to_tile));
    }
    double web = maths_max(self->picture->least_web, LEAST_CUT_WIDTH) / self->picture->view.a;
    g_autoptr(multipolygon) islands = weld_find_islands(areas, web);
    if (multipolygon_area(islands) > 0) {
        g_ptr_array_add(self->islands, multipolygon_to_outline(islands));
    }
}

static void meet_own_copies(cut_builder *self, motif_cut *cut) {
    own_contact contact = own_copies_contact(self->picture->scene, cut->motif,
                                             cut_level(self, cut)->area, web_in_shape(self, cut));
    if (contact.trimmed) {
        cut->silhouette =
            flat_picture_add_figure(self->picture, contact.trimmed, (figure_options){0});
    }
    cut->is_welded |= contact.overlaps;
    if (cut->is_welded) {
        note_islands(self, cut);
    }
}

/* Such a motif falls out with the island, so it is not cut. */
static bool is_on_island(const cut_builder *self, const motif_cut *cut) {
    const path *rings = cut_level(self, cut)->path;
    for (guint k = 0; k < self->islands->len && rings->count > 0; k++) {
        const outline *islands = self->islands->pdata[k];
        vec2 point = transform_point(placement_transform(cut->motif), rings->steps[0].to);
        orbit_iterator orbit =
            tiling_orbit(&self->picture->scene->layout->tiling, point, islands->bounds);
        for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
            if (outline_contains(islands, transform_point(symmetry, point))) {
                return true;
            }
        }
    }
    return false;
}

static bool add_cuts(cut_builder *self, gasket_monitor monitor, gasket_error *error) {
    const scene *source = self->picture->scene;
    for (size_t k = 0; k < source->step_count; k++) {
        paint_step step;
        if (scene_get_step(source, k, &step) && step.pass == PASS_BODIES) {
            add_cut(self, (motif_cut){.motif = step.placement,
                                      .color = step.colors.main,
                                      .silhouette = find_silhouette(self, &step),
                                      .is_keep_out = step.is_keep_out});
        }
    }
    for (guint k = 0; k < self->cuts->len; k++) {
        motif_cut *cut = &g_array_index(self->cuts, motif_cut, k);
        if (source->layout->spec->mirrors == MIRRORS_CROSS || cut->is_keep_out) {
            meet_own_copies(self, cut);
        }
        if (!monitor_report(monitor, 0, error)) {
            return false;
        }
    }
    for (guint k = 0; k < self->cuts->len; k++) {
        const motif_cut *cut = &g_array_index(self->cuts, motif_cut, k);
        if (!is_on_island(self, cut) &&
            !flat_picture_add(self->picture, find_layer(self, cut->color), cut->motif,
                              cut->silhouette, cut->is_welded, error)) {
            return false;
        }
    }
    return true;
}

static void destroy_outline(void *data) {
    outline_free(data);
}

flat_picture *cut_picture_new(const writer_input *input, gasket_error *error) {
    const gasket_layout *layout = input->scene->layout;
    g_autoptr(flat_picture) picture = flat_picture_new(input);
    picture->least_web = layout->spec->compose.parameters.spacing * picture->view.a;
    picture->least_width = LEAST_CUT_WIDTH;
    /* The sheet's edge needs a web too. */
    picture->window = box_grow(picture->window, -picture->least_web);
    g_autofree shape_cut *shapes = g_new0(shape_cut, layout->shape_count);
    g_autoptr(GArray) cuts = g_array_new(false, false, sizeof(motif_cut));
    g_autoptr(GPtrArray) islands = g_ptr_array_new_with_free_func(destroy_outline);
    g_autoptr(GHashTable) layers = g_hash_table_new(NULL, NULL);
    cut_builder self = {picture, shapes, cuts, islands, layers};
    bool has_succeeded = add_cuts(&self, input->monitor, error);
    for (size_t k = 0; k < layout->shape_count; k++) {
        multipolygon_free(shapes[k].limit);
    }
    return has_succeeded ? g_steal_pointer(&picture) : NULL;
}
