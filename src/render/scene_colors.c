/* Tells the coloring what it needs to know of the layout, and of each motif in turn. */
#include "render/scene_colors.h"

#include "base/random.h"
#include "layout/neighborhood.h"
#include "layout/nesting.h"

/* In a composed layout, this many of a region's first and largest motifs take colours strictly in
 * turn. Chance would share colours badly among so few, and they keep their index when a pin moves
 * them. Later ones go by their place, since their index shifts whenever a motif is dropped. */
enum { COLORED_IN_TURN_COUNT = 12 };

/* Whether the art is painted differently when another motif lies in its hole. */
static bool art_depends_on_nesting(const art *source) {
    for (size_t k = 0; k < source->layer_count; k++) {
        if (source->layers[k].only_when_empty) {
            return true;
        }
    }
    return false;
}

/* A motif's nesting depth is how many levels of motifs lie in its holes. Depths take work to find,
 * so they are found only if the colours or the art use them. */
static bool needs_nesting_depths(const gasket_layout *layout, const coloring *scheme) {
    for (size_t k = 0; k < layout->shape_count; k++) {
        if (art_depends_on_nesting(&layout->shapes[k]->art)) {
            return true;
        }
    }
    return coloring_needs_nesting(scheme);
}

/* Lists in `colors` those of the motifs near a placement, which have theirs already. */
static void list_nearby_colors(const scene *self, neighborhood *near, size_t index,
                               GArray *colors) {
    neighborhood_visit(near, index);
    g_array_set_size(colors, 0);
    for (guint k = 0; k < near->nearby->len; k++) {
        nearby_motif other = g_array_index(near->nearby, nearby_motif, k);
        nearby_color added = {self->styles[other.placement].colors.main, other.nearness};
        g_array_append_val(colors, added);
    }
}

/* Never 0. The position is rounded, so that a motif which is pinned in place keeps its hash. */
static uint32_t hash_place(vec2 position) {
    uint64_t hash = random_mix((uint64_t)llround(position.x));
    return 1 + (uint32_t)(random_mix(hash + (uint64_t)llround(position.y)) >> 33);
}

/* `nesting_depths` is NULL if nothing uses them. */
static void color_region(scene *self, size_t region_index, const size_t *shape_motifs,
                         const uint8_t *nesting_depths) {
    const gasket_layout *layout = self->layout;
    const layout_region *region = &layout->regions[region_index];
    double first_area = 0;
    /* Pins alone do not count: their layout must keep the colours that it had without them. */
    const compose_parameters *compose = &layout->spec->compose.parameters;
    bool is_composed = compose->is_even || compose->replaces_search;
    g_auto(neighborhood) near = is_composed ? neighborhood_make(layout) : (neighborhood){0};
    g_autoptr(GArray) nearby = g_array_new(false, false, sizeof(nearby_color));
    for (size_t i = 0; i < region->count; i++) {
        size_t k = region->first + i;
        const placement *motif = &layout->placements[k];
        /* `stabilizer_order` operations map a motif that is centred on a site onto itself, so only
         * that fraction of it is in the fundamental domain. Off a site the order is 1. */
        double area = layout_motif_area(layout, motif) / motif->stabilizer_order;
        if (i == 0) {
            first_area = area;
        }
        if (is_composed) {
            list_nearby_colors(self, &near, k, nearby);
        }
        color_subject subject = {
            .index = i,
            .region = region_index,
            .motif = shape_motifs[motif->shape],
            .shape = coloring_shape(self->coloring, motif->shape),
            .size = sqrt(area / first_area),
            .rotation = motif->rotation,
            .position = {motif->position.x / layout->tiling.size.x,
                         motif->position.y / layout->tiling.size.y},
            .site_order = motif->site_order,
            .nesting_depth = nesting_depths ? nesting_depths[k] : 0,
            .place_hash =
                is_composed && i >= COLORED_IN_TURN_COUNT ? hash_place(motif->position) : 0,
            .nearby = (const nearby_color *)(void *)nearby->data,
            .nearby_count = nearby->len,
        };
        self->styles[k] = (motif_style){.colors = coloring_next(self->coloring, &subject),
                                        .is_occupied = subject.nesting_depth > 0};
    }
}

/* Each has a `color` of its own, so nothing else about it matters to the scheme. */
static void color_keep_outs(scene *self, const size_t *shape_motifs) {
    const gasket_layout *layout = self->layout;
    for (size_t k = layout->result.count; k < layout->placement_count; k++) {
        size_t shape_index = layout->placements[k].shape;
        color_subject subject = {.motif = shape_motifs[shape_index],
                                 .shape = coloring_shape(self->coloring, shape_index),
                                 .size = 1,
                                 .rotation = {1, 0}};
        self->styles[k].colors = coloring_next(self->coloring, &subject);
    }
}

const placement *keep_out_beneath(const gasket_layout *layout, const placement *keep_out) {
    vec2 center = box_center(layout->keep_outs[keep_out->entry]->bounds);
    for (size_t k = (size_t)(keep_out - layout->placements); k > layout->result.count; k--) {
        const placement *earlier = &layout->placements[k - 1];
        if (outline_contains(layout->keep_outs[earlier->entry], center)) {
            return earlier;
        }
    }
    return NULL;
}

/* How much it matters that each shape of a print shows on the background. That goes by roles, and
 * not by what was placed, so that no seed or pin changes the background. The caller frees it. */
static double *list_prominences(const gasket_layout *layout, const size_t *shape_motifs) {
    static const double BY_ROLE[] = {
        [ROLE_NONE] = 1, [ROLE_HERO] = 1, [ROLE_SECONDARY] = 0.6, [ROLE_FILLER] = 0.1};
    double *prominences = g_new0(double, layout->shape_count);
    for (size_t k = 0; k < layout->motif_shape_count; k++) {
        prominences[k] = BY_ROLE[layout->spec->compose.entries[shape_motifs[k]].role];
    }
    for (size_t k = layout->result.count; k < layout->placement_count; k++) {
        const placement *keep_out = &layout->placements[k];
        prominences[keep_out->shape] = keep_out_beneath(layout, keep_out) ? 0 : 1;
    }
    return prominences;
}

bool scene_color_motifs(scene *self, const gasket_picture *picture, gasket_asset_source assets,
                        gasket_error *error) {
    const gasket_layout *layout = self->layout;
    g_autoptr(GPtrArray) ignored_warnings = g_ptr_array_new_with_free_func(g_free);
    shape_context context = {
        .assets = assets,
        .limits = &picture->limits,
        .file_root = layout->spec->file_root,
        .warnings = ignored_warnings,
    };
    g_autofree size_t *shape_motifs = layout_shape_entries(layout);
    bool is_print = layout->spec->compose.parameters.replaces_search;
    g_autofree double *prominences = is_print ? list_prominences(layout, shape_motifs) : NULL;
    coloring_request request = {
        .color = picture->color ? picture->color : layout->spec->color,
        .palette = picture->palette,
        .recolor = picture->recolor ? picture->recolor : layout->spec->recolor,
        .background = picture->background ? picture->background : layout->spec->background,
        .prominences = prominences,
        .seed = layout->spec->seed,
        .tiling = &layout->tiling,
        .art = {.shapes = (const shape *const *)layout->shapes,
                .shape_count = layout->shape_count,
                .shape_motifs = shape_motifs,
                .motifs = layout->spec->motifs,
                .keep_out = json_object_get(layout->spec->canonical, "keep_out")},
        .context = &context,
    };
    /* A picture can carry no warning, so an option that would do nothing is refused. */
    if (!recoloring_check(&request.art, picture->recolor, error)) {
        return error_set_parameter(error, "recolor");
    }
    self->coloring = coloring_new(&request, error);
    if (!self->coloring) {
        return false;
    }
    g_autofree uint8_t *nesting_depths = NULL;
    if (needs_nesting_depths(layout, self->coloring)) {
        nesting_depths = layout_nesting_depths(layout);
    }
    self->background = coloring_background(self->coloring);
    self->styles = g_new0(motif_style, layout->placement_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        color_region(self, k, shape_motifs, nesting_depths);
    }
    color_keep_outs(self, shape_motifs);
    return true;
}
