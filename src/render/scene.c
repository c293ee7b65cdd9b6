/* Prepares a layout for painting: has its motifs coloured, groups each shape's layers into the
 * sets that are painted together, sorts the motifs by size, and finds those that overlap their own
 * copies. Paint steps are not stored, since a layout may have millions of motifs: scene_get_step
 * puts one together from these tables when it is needed. */
#include "render/scene.h"

#include "render/flat/inking.h"
#include "render/options.h"
#include "render/scene_colors.h"
#include "render/text_append.h"

G_STATIC_ASSERT((int)PICTURE_MAX_INKS <= (int)INKS_MAX_COUNT);

/* The layer sets of one shape, indexed by their variant, which is a sum of LAYER_SET_ flags: for
 * the pass of the bodies, for a hole that another motif occupies, and for a drawing that is not
 * tinted. */
static layer_set *shape_variants(const scene *self, size_t shape_index) {
    return &self->layer_sets[shape_index * LAYER_SET_VARIANT_COUNT];
}

static double art_bounding_radius(const art *source) {
    if (source->disc_radius > 0) {
        return source->disc_radius;
    }
    box bounds = source->bounds;
    vec2 farthest_corner = {maths_max(-bounds.min.x, bounds.max.x),
                            maths_max(-bounds.min.y, bounds.max.y)};
    return vec2_length(farthest_corner);
}

static void prepare_shape(scene *self, size_t shape_index) {
    const art *source = &coloring_shape(self->coloring, shape_index)->art;
    self->bounding_radii[shape_index] = art_bounding_radius(source);
    layer_set *variants = shape_variants(self, shape_index);
    for (unsigned variant = 0; variant < LAYER_SET_VARIANT_COUNT; variant++) {
        layer_set *set = &variants[variant];
        layer_set_init(set, source, variant, (size_t)(set - self->layer_sets));
        if (!(variant & LAYER_SET_BODIES) && set->layer_count > 0) {
            self->has_hole_pass = true;
        }
        if (set->has_drawing) {
            self->has_drawings = true;
        }
    }
    /* Art of one layer stays within its outline, where no other motif lies. Art of several may
     * overhang it, as antennae do. */
    if (self->has_hole_pass || source->layer_count > 1) {
        self->order_matters = true;
    }
}

static void prepare_shapes(scene *self) {
    size_t shape_count = self->layout->shape_count;
    self->bounding_radii = g_new(double, shape_count);
    self->layer_set_count = shape_count * LAYER_SET_VARIANT_COUNT;
    self->layer_sets = g_new0(layer_set, self->layer_set_count);
    for (size_t k = 0; k < shape_count; k++) {
        prepare_shape(self, k);
    }
}

static int compare_largest_first(const void *first, const void *second, void *context) {
    const gasket_layout *layout = context;
    double a = layout_motif_area(layout, &layout->placements[*(const uint32_t *)first]);
    double b = layout_motif_area(layout, &layout->placements[*(const uint32_t *)second]);
    if (a == b) {
        return 0;
    }
    return a > b ? -1 : 1;
}

/* The placements are nearly in order of size already: the exceptions are motifs sized by the spec's
 * `lead_areas`, motifs centred on sites, and regions after the first. So they are sorted only if
 * the order can be seen. */
static void sort_by_size(scene *self) {
    size_t count = self->layout->result.count;
    self->size_order = g_new(uint32_t, count);
    for (size_t k = 0; k < count; k++) {
        self->size_order[k] = (uint32_t)k;
    }
    if (self->order_matters) {
        g_qsort_with_data(self->size_order, (int)count, sizeof *self->size_order,
                          compare_largest_first, (void *)self->layout);
    }
}

static void destroy_self_overlap(void *overlap) {
    self_overlap_free(overlap);
}

static void find_self_overlaps(scene *self) {
    const gasket_layout *layout = self->layout;
    self->self_overlaps = g_hash_table_new_full(NULL, NULL, NULL, destroy_self_overlap);
    for (size_t k = 0; k < layout->placement_count; k++) {
        const placement *motif = &layout->placements[k];
        const layer_set *holes = shape_variants(self, motif->shape);
        const layer_set *bodies = &holes[LAYER_SET_BODIES];
        /* Copies in one flat colour look the same however they are stacked. */
        if (layer_set_is_flat(holes) && layer_set_is_flat(bodies)) {
            continue;
        }
        self_overlap *overlap =
            self_overlap_find(&layout->tiling, placement_transform(motif), bodies->art->bounds,
                              self->bounding_radii[motif->shape]);
        if (overlap) {
            g_hash_table_insert(self->self_overlaps, (void *)motif, overlap);
        }
    }
}

static void clear_layer_sets(scene *self) {
    for (size_t k = 0; k < self->layer_set_count; k++) {
        layer_set_clear(&self->layer_sets[k]);
    }
    g_free(self->layer_sets);
}

/* `main_inks` has the main ink of each placement that has been redrawn, and otherwise 0. */
static inking_subject step_subject(const scene *self, const paint_step *step,
                                   const int *main_inks) {
    const gasket_layout *layout = self->layout;
    const placement *beneath = step->is_keep_out ? keep_out_beneath(layout, step->placement) : NULL;
    int ink = beneath ? main_inks[beneath - layout->placements] : INK_BACKGROUND;
    return (inking_subject){.set = step->layer_set,
                            .colors = step->colors,
                            .scale = step->placement->scale / layout->tiling.size.x,
                            .ink_beneath = step->pass == PASS_HOLES ? INK_NONE : ink};
}

static bool error_no_such_ink(const ink_set *inks, gasket_error *error) {
    g_autoptr(GString) list = g_string_new("1 is the background");
    for (int ink = 1; ink < inks->count; ink++) {
        g_string_append_printf(list, ", %d is ", ink + 1);
        append_hex_color(list, inks->colors[ink]);
    }
    return error_invalid_option(error, "separation",
                                "must be at most %d, since this picture needs no more inks: %s.",
                                inks->count, list->str);
}

/* Replaces the layer sets by those of the art that `redrawn` holds. The first is then empty, for
 * the steps that paint nothing. */
static void adopt_inked_arts(scene *self, const inking *redrawn) {
    static const art NO_ART = {0};
    clear_layer_sets(self);
    self->inked_arts = inking_arts(redrawn);
    self->layer_set_count = self->inked_arts->len + 1;
    self->layer_sets = g_new(layer_set, self->layer_set_count);
    for (size_t k = 0; k < self->layer_set_count; k++) {
        const art *source = k == 0 ? &NO_ART : &g_array_index(self->inked_arts, art, k - 1);
        layer_set_init(&self->layer_sets[k], source, LAYER_SET_BODIES, k);
    }
    self->has_drawings = false;
}

/* The inks depend on the whole tile and not on the viewport, so they are the same in every size,
 * panel and separation of a picture. */
static bool redraw_in_inks(scene *self, const gasket_picture *picture, gasket_error *error) {
    const gasket_layout *layout = self->layout;
    g_autoptr(inking) redrawn =
        inking_new(self->layer_set_count, self->background, picture->format->kind == FORMAT_RASTER);
    g_autofree int *main_inks = g_new0(int, layout->placement_count);
    paint_step step;
    for (size_t k = 0; k < self->step_count; k++) {
        if (scene_get_step(self, k, &step)) {
            inking_subject subject = step_subject(self, &step, main_inks);
            inking_count(redrawn, &subject, 1.0 / step.placement->stabilizer_order);
        }
    }
    int separation = picture->separation > 0 ? picture->separation - 1 : INK_NONE;
    self->inks = inking_choose(redrawn, picture->inks, separation);
    if (separation >= self->inks.count) {
        return error_no_such_ink(&self->inks, error);
    }
    uint32_t *step_sets = g_new0(uint32_t, self->step_count);
    for (size_t k = 0; k < self->step_count; k++) {
        if (scene_get_step(self, k, &step)) {
            inking_subject subject = step_subject(self, &step, main_inks);
            int *main_ink = &main_inks[step.placement - layout->placements];
            step_sets[k] = (uint32_t)inking_redraw(redrawn, &subject, main_ink) + 1;
        }
    }
    for (size_t k = 0; k < layout->placement_count; k++) {
        rgba color = inking_color(redrawn, main_inks[k]);
        self->styles[k].colors = (motif_colors){.main = color, .accent = color};
    }
    self->background = inking_color(redrawn, INK_BACKGROUND);
    self->step_sets = step_sets;
    adopt_inked_arts(self, redrawn);
    return true;
}

scene *scene_new(const gasket_layout *layout, const gasket_picture *picture,
                 gasket_asset_source assets, gasket_error *error) {
    g_autoptr(scene) self = g_new0(scene, 1);
    self->layout = layout;
    if (!scene_color_motifs(self, picture, assets, error)) {
        return NULL;
    }
    if (picture->format->kind == FORMAT_GEOMETRY && picture->inks == 0) {
        return g_steal_pointer(&self);
    }
    prepare_shapes(self);
    sort_by_size(self);
    size_t pass_count = self->has_hole_pass ? 2 : 1;
    size_t keep_out_count = layout->placement_count - layout->result.count;
    self->step_count = layout->result.count * pass_count + 2 * keep_out_count;
    /* Only this setting lets a motif overlap its own copies. */
    if (layout->spec->mirrors == MIRRORS_CROSS && layout->tiling.operation_count > 1) {
        find_self_overlaps(self);
    }
    if (picture->inks > 0 && !redraw_in_inks(self, picture, error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

void scene_free(scene *self) {
    if (!self) {
        return;
    }
    clear_layer_sets(self);
    g_clear_pointer(&self->self_overlaps, g_hash_table_unref);
    g_clear_pointer(&self->inked_arts, g_array_unref);
    g_free(self->step_sets);
    g_free(self->bounding_radii);
    g_free(self->size_order);
    g_free(self->styles);
    coloring_free(self->coloring);
    g_free(self);
}

/* A flag of the variant is set only if it changes what is painted. That way, motifs that look alike
 * get the same layer set, and a writer defines or caches it only once. */
static const layer_set *choose_layer_set(const scene *self, const placement *motif,
                                         motif_style style, paint_pass pass) {
    const layer_set *variants = shape_variants(self, motif->shape);
    unsigned variant = pass == PASS_BODIES ? LAYER_SET_BODIES : 0;
    if (style.is_occupied &&
        variants[variant | LAYER_SET_OCCUPIED].layer_count != variants[variant].layer_count) {
        variant |= LAYER_SET_OCCUPIED;
    }
    if (style.colors.original && variants[variant].has_drawing) {
        variant |= LAYER_SET_ORIGINAL;
    }
    return &variants[variant];
}

/* A step with only its place in the order filled in: its pass and what it paints. */
static paint_step locate_step(const scene *self, size_t index) {
    const placement *placements = self->layout->placements;
    size_t motif_count = self->layout->result.count;
    size_t hole_step_count = self->has_hole_pass ? motif_count : 0;
    if (index >= hole_step_count && index < self->step_count - motif_count) {
        size_t among_keep_outs = index - hole_step_count;
        return (paint_step){.placement = &placements[motif_count + among_keep_outs / 2],
                            .pass = among_keep_outs % 2 == 0 ? PASS_HOLES : PASS_BODIES,
                            .is_keep_out = true};
    }
    /* Holes go from the largest motif to the smallest, and then bodies go back again. */
    paint_pass pass = index < hole_step_count ? PASS_HOLES : PASS_BODIES;
    size_t size_index = pass == PASS_HOLES ? index : self->step_count - 1 - index;
    return (paint_step){.placement = &placements[self->size_order[size_index]],
                        .pass = pass,
                        .size_index = size_index};
}

bool scene_get_step(const scene *self, size_t index, paint_step *step) {
    *step = locate_step(self, index);
    const placement *motif = step->placement;
    motif_style style = self->styles[motif - self->layout->placements];
    const layer_set *set = self->step_sets ? &self->layer_sets[self->step_sets[index]]
                                           : choose_layer_set(self, motif, style, step->pass);
    step->layer_set = set;
    step->colors = style.colors;
    step->bounding_radius = self->bounding_radii[motif->shape] * motif->scale;
    if (self->self_overlaps && !layer_set_is_flat(set)) {
        step->overlap = g_hash_table_lookup(self->self_overlaps, motif);
    }
    return set->layer_count > 0 || set->disc_radius > 0;
}

size_t scene_copies(const scene *self, const placement *motif,
                    transform copies[TILING_MAX_COPIES]) {
    if (motif->stabilizer_order > 1) {
        /* Several operations give the same copy, and layout_copies leaves out the duplicates. */
        return layout_copies(self->layout, motif, copies);
    }
    const tiling *tiles = &self->layout->tiling;
    transform to_tile = placement_transform(motif);
    for (size_t k = 0; k < tiles->operation_count; k++) {
        copies[k] = transform_then(to_tile, tiles->operations[k]);
    }
    return tiles->operation_count;
}
