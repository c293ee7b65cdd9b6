/* A layout's outlines include the `gap`, and stand off from curves, so they are not what is cut.
 * That is the silhouette of the art itself. The outline only limits it: what overhangs, such as an
 * antenna, would cross other motifs. So the cuts keep at least the spec's `spacing`. */
#include "render/flat/cut.h"

#include "drawing/pixels.h"
#include "render/flat/art_part.h"
#include "render/flat/cut_area.h"
#include "render/flat/own_copies.h"

/* In millimetres. A sliver at the page's edge that is narrower than this would only be a burn. */
#define LEAST_CROPPED_WIDTH 0.3

/* What is cut for the motifs of one shape. */
typedef struct shape_cut {
    multipolygon *limit; /* its outline; NULL for a disc, which no art overhangs */
    figure *silhouette;  /* NULL until a motif needs it */
} shape_cut;

typedef struct cut_builder {
    flat_picture *picture;
    shape_cut *shapes;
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
    multipolygon *area = cut_area_new(layout, step->placement);
    cut->silhouette = flat_picture_add_figure(self->picture, area, NULL, cut->limit);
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

static bool add_motif(cut_builder *self, const paint_step *step, gasket_error *error) {
    flat_picture *picture = self->picture;
    const gasket_spec *spec = picture->scene->layout->spec;
    const placement *motif = step->placement;
    figure *silhouette = find_silhouette(self, step);
    own_contact contact = {0};
    if (spec->mirrors == MIRRORS_CROSS || step->is_keep_out) {
        const figure_level *level = figure_at_scale(silhouette, motif->scale * picture->view.a);
        contact = own_copies_contact(picture->scene, motif, level->area,
                                     spec->compose.parameters.spacing / motif->scale);
    }
    if (contact.trimmed) {
        silhouette = flat_picture_add_figure(picture, contact.trimmed, NULL, NULL);
    }
    return flat_picture_add(picture, find_layer(self, step->colors.main), motif, silhouette,
                            contact.overlaps, error);
}

flat_picture *cut_picture_new(const writer_input *input, gasket_error *error) {
    const scene *source = input->scene;
    g_autoptr(flat_picture) picture = flat_picture_new(input);
    picture->least_web = source->layout->spec->compose.parameters.spacing * picture->view.a;
    picture->least_width = LEAST_CROPPED_WIDTH;
    g_autofree shape_cut *shapes = g_new0(shape_cut, source->layout->shape_count);
    g_autoptr(GHashTable) layers = g_hash_table_new(NULL, NULL);
    cut_builder self = {picture, shapes, layers};
    bool has_succeeded = true;
    for (size_t k = 0; k < source->step_count && has_succeeded; k++) {
        paint_step step;
        if (scene_get_step(source, k, &step) && step.pass == PASS_BODIES) {
            has_succeeded =
                add_motif(&self, &step, error) && monitor_report(input->monitor, 0, error);
        }
    }
    for (size_t k = 0; k < source->layout->shape_count; k++) {
        multipolygon_free(shapes[k].limit);
    }
    return has_succeeded ? g_steal_pointer(&picture) : NULL;
}
