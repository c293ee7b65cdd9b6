/* Each motif is taken to be the disc that has its area. */
#include "layout/neighborhood.h"

/* Nearness falls to 0 where discs are this many of the motif's radii apart, beyond the spacing. */
#define NEIGHBORHOOD_RADII 4

/* Motifs that are less near do not count. If they did, one change of colour would pass from motif
 * to motif over the whole tile. A higher value leaves more neighbours alike. */
#define MIN_NEARNESS 0.55

typedef struct visited_copy {
    size_t placement;
    vec2 center;
    double radius;
} visited_copy;

neighborhood neighborhood_make(const gasket_layout *layout) {
    neighborhood self = {.layout = layout,
                         .copies = g_array_new(false, false, sizeof(visited_copy)),
                         .nearby = g_array_new(false, false, sizeof(nearby_motif))};
    disc_grid_init(&self.grid, (box){{0, 0}, layout->tiling.size});
    return self;
}

void neighborhood_clear(neighborhood *self) {
    if (self->layout) {
        disc_grid_clear(&self->grid);
        g_array_unref(self->copies);
        g_array_unref(self->nearby);
    }
}

static void add_nearby(neighborhood *self, vec2 center, double radius, double reach) {
    double spacing = self->layout->spec->compose.parameters.spacing;
    size_t count = disc_grid_find(&self->grid, center, radius + reach);
    for (size_t k = 0; k < count; k++) {
        visited_copy other = g_array_index(self->copies, visited_copy, self->grid.found[k]);
        double apart = vec2_distance(other.center, center) - other.radius - radius - spacing;
        double closeness = maths_clamp(1 - apart / (NEIGHBORHOOD_RADII * radius), 0, 1);
        double size_ratio = maths_min(radius / other.radius, other.radius / radius);
        nearby_motif added = {other.placement, closeness * closeness * sqrt(size_ratio)};
        if (added.nearness >= MIN_NEARNESS) {
            g_array_append_val(self->nearby, added);
        }
    }
}

void neighborhood_visit(neighborhood *self, size_t placement_index) {
    const gasket_layout *layout = self->layout;
    const placement *motif = &layout->placements[placement_index];
    double radius = motif->scale * sqrt(layout->shapes[motif->shape]->outline->area / MATHS_PI);
    double reach = NEIGHBORHOOD_RADII * radius + layout->spec->compose.parameters.spacing;
    reach = maths_min(reach, box_longer_side((box){{0, 0}, layout->tiling.size}));
    g_array_set_size(self->nearby, 0);
    box near_tile = box_grow((box){{0, 0}, layout->tiling.size}, 2 * reach);
    translation_iterator shifts = tiling_translations(&layout->tiling, motif->position, near_tile);
    for (vec2 shift; translation_iterator_next(&shifts, &shift);) {
        add_nearby(self, vec2_add(motif->position, shift), radius, reach);
    }

    transform copies[TILING_MAX_COPIES];
    size_t copy_count = layout_copies(layout, motif, copies);
    for (size_t k = 0; k < copy_count; k++) {
        visited_copy added = {placement_index, transform_origin(copies[k]), radius};
        disc_grid_set(&self->grid, self->copies->len, added.center, radius);
        g_array_append_val(self->copies, added);
    }
}
