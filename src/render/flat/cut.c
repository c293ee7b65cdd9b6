/* A layout's outlines include the `gap`, and stand off from curves, so they are not what is cut.
 * That is the silhouette of the art itself. The outline only limits it: what overhangs, such as an
 * antenna, would cross other motifs. So the cuts keep at least the spec's `spacing`. */
#include "render/flat/cut.h"

#include "base/field.h"
#include "drawing/pixels.h"
#include "render/flat/art_trace.h"
#include "render/flat/own_copies.h"

/* In millimetres. A sliver at the page's edge that is narrower than this would only be a burn. */
#define LEAST_CROPPED_WIDTH 0.3

/* In a shape's units: a hole that is smaller is only a crack between two layers of paint. */
#define CRACK_AREA 1e-4

/* In the same units: the widest crack that is closed in an upload, by an arc with this many chords
 * to a quarter turn. */
#define CRACK_WIDTH 0.08
enum { CRACK_CHORDS = 6 };

/* How many pixels a viewport may add to or take from a repeat, to make it whole and even. */
#define REPEAT_ROUNDING_PIXELS 1.5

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

/* A viewport rounds a repeat to whole pixels. That would make circles oval and might narrow a web,
 * so it is undone. */
static void restore_true_scale(flat_picture *picture, const viewport *port) {
    const gasket_layout *layout = picture->scene->layout;
    vec2 tile = layout->tiling.size;
    transform *view = &picture->view;
    double rounding = REPEAT_ROUNDING_PIXELS * picture->size.x / (double)port->width;
    if (layout->spec->size_mm > 0 && fabs(view->a * tile.x - layout->spec->size_mm) < rounding) {
        view->a = layout->spec->size_mm / tile.x;
    }
    if (fabs(view->d - view->a) * tile.y < rounding * (1 + tile.y / tile.x)) {
        view->d = view->a;
    }
}

static multipolygon *trace_silhouette(const layer_set *set) {
    g_autoptr(GArray) parts = art_trace_parts(set);
    double faint_alpha = art_parts_faint_alpha(parts);
    uint8_t groups[ART_TRACE_MAX_PARTS];
    for (guint k = 0; k < parts->len; k++) {
        groups[k] = art_part_at(parts, k)->mix.alpha < faint_alpha ? PART_LEFT_OUT : 0;
    }
    g_autoptr(GPtrArray) paths = art_trace_groups(set, parts, groups, ART_TRACE_MAX_SIDE, false);
    return paths->len > 0 ? multipolygon_from_path(paths->pdata[0], ART_PART_FLATNESS)
                          : multipolygon_new_empty();
}

static multipolygon *unite_layers(const layer_set *set) {
    g_autoptr(GPtrArray) areas = multipolygon_array_new();
    for (size_t k = 0; k < set->layer_count; k++) {
        g_ptr_array_add(areas, multipolygon_from_path(set->layers[k]->path, ART_PART_FLATNESS));
    }
    return multipolygon_union_all(areas);
}

/* Only an upload has the field `holes`. If they are filled, it is cut as the one piece that the
 * layout takes it for, even if it is line art. */
static bool has_filled_holes(const gasket_layout *layout, const paint_step *step) {
    const json_t *entry = json_array_get(layout->spec->motifs, step->placement->entry);
    return !step->is_keep_out && g_strcmp0(field_text(entry, "holes"), "filled") == 0;
}

/* Without holes, and with the cracks between its pieces closed. */
static multipolygon *make_solid(const multipolygon *painted) {
    g_autoptr(multipolygon) filled = multipolygon_prune(painted, 0, INFINITY);
    g_autoptr(GPtrArray) pieces = multipolygon_split(filled);
    if (pieces->len <= 1) {
        return g_steal_pointer(&filled);
    }
    g_autoptr(multipolygon) grown = multipolygon_buffer(filled, CRACK_WIDTH / 2, CRACK_CHORDS);
    g_autoptr(multipolygon) closed = multipolygon_buffer(grown, -CRACK_WIDTH / 2, CRACK_CHORDS);
    g_autoptr(multipolygon) both = multipolygon_union(closed, filled);
    return multipolygon_prune(both, 0, INFINITY);
}

static figure *find_silhouette(cut_builder *self, const paint_step *step) {
    const gasket_layout *layout = self->picture->scene->layout;
    shape_cut *cut = &self->shapes[step->placement->shape];
    if (cut->silhouette) {
        return cut->silhouette;
    }
    const shape *source = layout->shapes[step->placement->shape];
    layer_set set;
    layer_set_init(&set, &source->art, LAYER_SET_BODIES | LAYER_SET_ORIGINAL, 0);
    g_autoptr(multipolygon) painted = set.has_drawing ? trace_silhouette(&set) : unite_layers(&set);
    layer_set_clear(&set);
    if (!outline_is_disc(source->outline)) {
        cut->limit = multipolygon_from_outline(source->outline, ART_PART_FLATNESS);
    }
    multipolygon *area = has_filled_holes(layout, step)
                             ? make_solid(painted)
                             : multipolygon_prune(painted, 0, CRACK_AREA);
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
    restore_true_scale(picture, input->viewport);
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
