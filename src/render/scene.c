#include "render/scene.h"

/* A shape has a look for each combination of these. */
enum { LOOK_BODY = 1, LOOK_OCCUPIED = 2, LOOK_ORIGINAL = 4, LOOKS_PER_SHAPE = 8 };

static bool layer_is_inked(const art_layer *layer, bool original) {
    return layer->source != COLOR_FIXED && !(layer->drawing && original);
}

bool layer_color(const art_layer *layer, const look *within, motif_colors colors, rgba *color) {
    *color = layer->source == COLOR_MAIN     ? colors.main
             : layer->source == COLOR_ACCENT ? colors.accent
                                             : layer->color;
    return !layer->drawing || layer_is_inked(layer, within->original);
}

static look make_look(const art *source, size_t index) {
    paint_pass stage = index & LOOK_BODY ? PASS_BODIES : PASS_HOLES;
    look made = {.index = index,
                 .art = source,
                 .layers = g_new(const art_layer *, source->layer_count),
                 .original = index & LOOK_ORIGINAL,
                 .disc_radius = stage == PASS_BODIES ? source->disc_radius : 0};
    for (size_t k = 0; k < source->layer_count; k++) {
        const art_layer *layer = &source->layers[k];
        if (layer->pass != stage || (layer->only_when_empty && index & LOOK_OCCUPIED)) {
            continue;
        }
        made.layers[made.layer_count++] = layer;
        made.has_drawing |= layer->drawing != NULL;
        made.uses_main |= layer->source == COLOR_MAIN && layer_is_inked(layer, made.original);
        made.uses_accent |= layer->source == COLOR_ACCENT && layer_is_inked(layer, made.original);
    }
    return made;
}

static bool art_minds_occupants(const art *source) {
    for (size_t k = 0; k < source->layer_count; k++) {
        if (source->layers[k].only_when_empty) {
            return true;
        }
    }
    return false;
}

static double box_reach(box bounds) {
    return vec2_length(
        (vec2){maths_max(-bounds.min.x, bounds.max.x), maths_max(-bounds.min.y, bounds.max.y)});
}

/* A shape of one layer stays within its outline. Others may overhang it, as antennae do. */
static void survey_shapes(scene *self) {
    const gasket_layout *layout = self->layout;
    self->reaches = g_new(double, layout->shape_count);
    self->look_count = layout->shape_count * LOOKS_PER_SHAPE;
    self->looks = g_new0(look, self->look_count);
    for (size_t k = 0; k < self->look_count; k++) {
        const art *source = &layout->shapes[k / LOOKS_PER_SHAPE]->art;
        self->looks[k] = make_look(source, k);
        self->reaches[k / LOOKS_PER_SHAPE] =
            source->disc_radius > 0 ? source->disc_radius : box_reach(source->bounds);
        self->has_hollows |= !(k & LOOK_BODY) && self->looks[k].layer_count > 0;
        self->has_drawings |= self->looks[k].has_drawing;
    }
    self->order_shows = self->has_hollows;
    for (size_t k = 0; k < layout->shape_count; k++) {
        self->order_shows |= layout->shapes[k]->art.layer_count > 1;
    }
}

static double motif_area(const gasket_layout *layout, const placement *motif) {
    return layout->shapes[motif->shape]->outline->area * motif->scale * motif->scale;
}

static uint8_t *find_ranks(const gasket_layout *layout, const coloring *scheme) {
    bool are_needed = coloring_needs_nesting(scheme);
    for (size_t k = 0; k < layout->shape_count; k++) {
        are_needed |= art_minds_occupants(&layout->shapes[k]->art);
    }
    return are_needed ? layout_nesting_depths(layout) : NULL;
}

static void color_region(scene *self, coloring *scheme, size_t index, const uint8_t *ranks) {
    const gasket_layout *layout = self->layout;
    const layout_region *region = &layout->regions[index];
    size_t listed = MAX(json_array_size(layout->spec->motifs), 1);
    double first_area = 0;
    for (size_t i = 0; i < region->count; i++) {
        size_t k = region->first + i;
        const placement *motif = &layout->placements[k];
        double area = motif_area(layout, motif) / motif->stabilizer_order;
        first_area = i == 0 ? area : first_area;
        color_subject subject = {
            .index = i,
            .count = region->count,
            .region = index,
            .motif = motif->shape < listed ? motif->shape : i % listed,
            .shape = layout->shapes[motif->shape],
            .size = sqrt(area / first_area),
            .rotation = motif->rotation,
            .position = {motif->position.x / layout->tiling.size.x,
                         motif->position.y / layout->tiling.size.y},
            .site_order = motif->site_order,
            .nesting_depth = ranks ? ranks[k] : 0,
        };
        self->paints[k] = (motif_paint){coloring_next(scheme, &subject), subject.nesting_depth > 0};
    }
}

static bool color_motifs(scene *self, const gasket_picture *picture, gasket_asset_source assets,
                         gasket_error *error) {
    const gasket_layout *layout = self->layout;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    shape_context context = {assets, &picture->limits, layout->spec->file_root, warnings};
    coloring_request request = {
        .color = picture->color ? picture->color : layout->spec->color,
        .palette = picture->palette,
        .background = picture->background ? picture->background : layout->spec->background,
        .seed = layout->spec->seed,
        .tiling = &layout->tiling,
        .shapes = (const shape *const *)layout->shapes,
        .shape_count = layout->shape_count,
        .context = &context,
    };
    g_autoptr(coloring) scheme = coloring_new(&request, error);
    if (!scheme) {
        return false;
    }
    g_autofree uint8_t *ranks = find_ranks(layout, scheme);
    self->background = coloring_background(scheme);
    self->paints = g_new0(motif_paint, layout->placement_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        color_region(self, scheme, k, ranks);
    }
    return true;
}

static int compare_sizes(const void *first, const void *second, void *context) {
    const gasket_layout *layout = context;
    double a = motif_area(layout, &layout->placements[*(const uint32_t *)first]);
    double b = motif_area(layout, &layout->placements[*(const uint32_t *)second]);
    return (a < b) - (a > b);
}

/* The sequence is in order already, but for lead areas, centred motifs and further regions. */
static void sort_by_size(scene *self) {
    size_t count = self->layout->placement_count;
    self->by_size = g_new(uint32_t, count);
    for (size_t k = 0; k < count; k++) {
        self->by_size[k] = (uint32_t)k;
    }
    if (self->order_shows) {
        g_qsort_with_data(self->by_size, (int)count, sizeof *self->by_size, compare_sizes,
                          (void *)self->layout);
    }
}

/* Copies of one flat colour look the same in any order. */
static bool look_is_flat(const look *self) {
    return self->layer_count <= 1 && !self->has_drawing;
}

static void release_fusion(void *fused) {
    fusion_free(fused);
}

static void find_fusions(scene *self) {
    const gasket_layout *layout = self->layout;
    self->fusions = g_hash_table_new_full(NULL, NULL, NULL, release_fusion);
    for (size_t k = 0; k < layout->placement_count; k++) {
        const placement *motif = &layout->placements[k];
        const look *looks = &self->looks[motif->shape * LOOKS_PER_SHAPE];
        if (look_is_flat(&looks[0]) && look_is_flat(&looks[LOOK_BODY])) {
            continue;
        }
        box bounds = layout->shapes[motif->shape]->art.bounds;
        fusion *fused = fusion_find(&layout->tiling, placement_transform(motif), bounds,
                                    self->reaches[motif->shape]);
        if (fused) {
            g_hash_table_insert(self->fusions, (void *)motif, fused);
        }
    }
}

scene *scene_new(const gasket_layout *layout, const gasket_picture *picture,
                 gasket_asset_source assets, gasket_error *error) {
    g_autoptr(scene) self = g_new0(scene, 1);
    self->layout = layout;
    if (!color_motifs(self, picture, assets, error)) {
        return NULL;
    }
    if (picture->format->kind != FORMAT_GEOMETRY) {
        survey_shapes(self);
        sort_by_size(self);
        self->step_count = layout->placement_count * (self->has_hollows ? 2 : 1);
        if (layout->spec->mirrors == MIRRORS_CROSS && layout->tiling.operation_count > 1) {
            find_fusions(self);
        }
    }
    return g_steal_pointer(&self);
}

void scene_free(scene *self) {
    if (!self) {
        return;
    }
    for (size_t k = 0; k < self->look_count; k++) {
        g_free(self->looks[k].layers);
    }
    g_clear_pointer(&self->fusions, g_hash_table_unref);
    g_free(self->looks);
    g_free(self->reaches);
    g_free(self->by_size);
    g_free(self->paints);
    g_free(self);
}

/* Looks that are alike go by the first of them, so that each is defined or cached once. */
static const look *choose_look(const scene *self, const placement *motif, motif_paint paint,
                               bool is_body) {
    const look *chosen = &self->looks[motif->shape * LOOKS_PER_SHAPE + (is_body ? LOOK_BODY : 0)];
    if (paint.is_occupied && chosen[LOOK_OCCUPIED].layer_count != chosen->layer_count) {
        chosen += LOOK_OCCUPIED;
    }
    return paint.motif_colors.original && chosen->has_drawing ? chosen + LOOK_ORIGINAL : chosen;
}

bool scene_step(const scene *self, size_t index, step *into) {
    bool is_body = index >= self->step_count - self->layout->placement_count;
    size_t rank = is_body ? self->step_count - 1 - index : index;
    motif_paint paint = self->paints[self->by_size[rank]];
    const placement *motif = &self->layout->placements[self->by_size[rank]];
    const look *chosen = choose_look(self, motif, paint, is_body);
    bool may_fuse = self->fusions && !look_is_flat(chosen);
    *into = (step){.motif = motif,
                   .look = chosen,
                   .motif_colors = paint.motif_colors,
                   .fusion = may_fuse ? g_hash_table_lookup(self->fusions, motif) : NULL,
                   .reach = self->reaches[motif->shape] * motif->scale,
                   .stage = is_body ? PASS_BODIES : PASS_HOLES,
                   .rank = rank};
    return chosen->layer_count > 0 || chosen->disc_radius > 0;
}

size_t scene_copies(const scene *self, const placement *motif,
                    transform copies[TILING_MAX_COPIES]) {
    const tiling *tiles = &self->layout->tiling;
    if (motif->stabilizer_order > 1) {
        return layout_copies(self->layout, motif, copies);
    }
    transform placing = placement_transform(motif);
    for (size_t k = 0; k < tiles->operation_count; k++) {
        copies[k] = transform_then(placing, tiles->operations[k]);
    }
    return tiles->operation_count;
}
