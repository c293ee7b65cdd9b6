#include "layout/layout.h"

gasket_layout *layout_new(gasket_spec *spec) {
    gasket_layout *self = g_new0(gasket_layout, 1);
    self->spec = spec;
    self->warnings = g_ptr_array_new_with_free_func(g_free);
    return self;
}

void gasket_layout_free(gasket_layout *layout) {
    if (!layout) {
        return;
    }
    for (size_t k = 0; k < layout->shape_count; k++) {
        shape_free(layout->shapes[k]);
    }
    for (size_t k = 0; k < layout->region_count; k++) {
        outline_free(layout->regions[k].outline);
    }
    g_free(layout->shapes);
    g_free(layout->regions);
    g_free(layout->placements);
    g_ptr_array_unref(layout->warnings);
    gasket_spec_free(layout->spec);
    g_free(layout);
}

const gasket_spec *gasket_layout_spec(const gasket_layout *layout) {
    return layout->spec;
}

gasket_result gasket_layout_result(const gasket_layout *layout) {
    return layout->result;
}

const char *gasket_layout_warning(const gasket_layout *layout, size_t index) {
    return index < layout->warnings->len ? layout->warnings->pdata[index] : NULL;
}

/* The area of a band along every motif's edge, as wide as a disc with the last motif's area. */
static double band_area(const gasket_layout *self, const layout_region *region) {
    double perimeter = 0;
    for (size_t k = region->first; k < region->first + region->count; k++) {
        const placement *motif = &self->placements[k];
        perimeter +=
            self->shapes[motif->shape]->outline->perimeter * motif->scale / motif->stabilizer_order;
    }
    double last_area = placement_total_area(region->outline, &self->tiling) *
                       area_rule_share(&region->rule, region->count - 1);
    return 2 * sqrt(last_area / MATHS_PI) * perimeter * (double)self->tiling.operation_count;
}

void layout_measure(gasket_layout *self) {
    double area = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        area += self->regions[k].outline->area;
    }
    gasket_result *result = &self->result;
    double band = 0;
    result->count = self->placement_count;
    result->fill = 0;
    result->dimension = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        const layout_region *region = &self->regions[k];
        double weight = region->outline->area / area;
        result->fill += weight * area_rule_fill(&region->rule, region->count);
        result->dimension += weight * 2 / region->rule.c;
        band += band_area(self, region);
    }
    result->gasket_ratio = area * (1 - result->fill) / band;
}

/* Only a plain lattice has mirrors or rotation points, and so copies that coincide. */
static bool is_listed(const tiling *tiles, const transform *copies, size_t count, vec2 at) {
    for (size_t k = 0; k < count; k++) {
        vec2 tiles_apart = {(copies[k].e - at.x) / tiles->size.x,
                            (copies[k].f - at.y) / tiles->size.y};
        if (vec2_is_within(tiles_apart, (vec2){round(tiles_apart.x), round(tiles_apart.y)},
                           1e-11)) {
            return true;
        }
    }
    return false;
}

size_t layout_copies(const gasket_layout *self, const placement *motif,
                     transform copies[TILING_MAX_COPIES]) {
    const tiling *tiles = &self->tiling;
    size_t count = 1;
    copies[0] = placement_transform(motif);
    for (size_t k = 1; k < tiles->operation_count; k++) {
        transform copy = transform_then(copies[0], tiles->operations[k]);
        copy = transform_shift(copy, tiling_wrap(tiles, transform_origin(copy)));
        if (motif->stabilizer_order == 1 ||
            !is_listed(tiles, copies, count, transform_origin(copy))) {
            copies[count++] = copy;
        }
    }
    return count;
}
