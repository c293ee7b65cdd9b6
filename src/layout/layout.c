/* A layout's lifetime, the figures of its result, and the symmetric copies of its motifs. */
#include "layout/layout.h"

/* Two copies of a motif coincide if their origins are this near, in tiles. */
#define SAME_COPY_TOLERANCE 1e-11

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
        g_free(layout->regions[k].shares);
    }
    for (size_t k = 0; k < layout->keep_out_count; k++) {
        outline_free(layout->keep_outs[k]);
    }
    g_free(layout->keep_outs);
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

double gasket_layout_cover(const gasket_layout *layout) {
    return layout->cover;
}

const char *gasket_layout_warning(const gasket_layout *layout, size_t index) {
    return index < layout->warnings->len ? layout->warnings->pdata[index] : NULL;
}

/* The perimeter of all a region's motifs and their copies, times the diameter of a disc that has
 * the last motif's area. Shier's gasket ratio is the free area divided by this. It compares the
 * mean width of the gasket with the size of the motifs that must fit in it. */
static double perimeter_times_diameter(const gasket_layout *self, const layout_region *region) {
    g_assert(region->count > 0);
    double perimeter = 0; /* in one fundamental domain */
    for (size_t k = region->first; k < region->first + region->count; k++) {
        const placement *motif = &self->placements[k];
        /* A motif centred on a site is mapped onto itself by stabilizer_order operations, so only
         * 1 / stabilizer_order of it is in the domain. */
        perimeter +=
            self->shapes[motif->shape]->outline->perimeter * motif->scale / motif->stabilizer_order;
    }
    double last_area = placement_total_area(region->outline, &self->tiling) *
                       area_rule_share(&region->rule, region->count - 1);
    return 2 * sqrt(last_area / MATHS_PI) * perimeter * (double)self->tiling.operation_count;
}

static void list_shares(const gasket_layout *self, layout_region *region) {
    double total_area = placement_total_area(region->outline, &self->tiling);
    region->shares = g_new(double, region->count);
    for (size_t i = 0; i < region->count; i++) {
        const placement *motif = &self->placements[region->first + i];
        double area = layout_motif_area(self, motif);
        region->shares[i] = area / motif->stabilizer_order / total_area;
    }
    region->rule.lead_areas = region->shares;
    region->rule.lead_count = region->count;
}

/* The fill and the fractal dimension, 2 / c, are means over the regions, weighted by area. */
void layout_measure(gasket_layout *self) {
    double area = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        area += self->regions[k].outline->area;
        if (spec_departs_from_rule(self->spec)) {
            list_shares(self, &self->regions[k]);
        }
    }
    gasket_result *result = &self->result;
    result->count = 0;
    result->fill = 0;
    result->dimension = 0;
    double ratio_divisor = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        const layout_region *region = &self->regions[k];
        double weight = region->outline->area / area;
        result->count += region->count;
        result->fill += weight * area_rule_fill(&region->rule, region->count);
        result->dimension += weight * 2 / region->rule.c;
        ratio_divisor += perimeter_times_diameter(self, region);
    }
    result->gasket_ratio = area * (1 - result->fill) / ratio_divisor;
}

size_t *layout_shape_entries(const gasket_layout *layout) {
    const json_t *motifs = layout->spec->motifs;
    size_t *entries = g_new0(size_t, layout->shape_count);
    size_t next_plain = json_array_size(motifs);
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        entries[k] = k;
        bool has_plain = json_object_get(json_array_get(motifs, k), "decorate_first");
        if (has_plain && next_plain < layout->motif_shape_count) {
            entries[next_plain++] = k;
        }
    }
    for (size_t k = layout->result.count; k < layout->placement_count; k++) {
        entries[layout->placements[k].shape] =
            json_array_size(motifs) + layout->placements[k].entry;
    }
    return entries;
}

/* Whether any of the copies has this origin, give or take whole tiles. Offset repeats need no care,
 * because they have no sites, and so no copies that coincide. */
static bool has_copy_at(const tiling *tiles, const transform *copies, size_t count, vec2 origin) {
    for (size_t k = 0; k < count; k++) {
        vec2 offset = vec2_sub(transform_origin(copies[k]), origin);
        vec2 in_tiles = {offset.x / tiles->size.x, offset.y / tiles->size.y};
        vec2 whole_tiles = {round(in_tiles.x), round(in_tiles.y)};
        if (vec2_is_within(in_tiles, whole_tiles, SAME_COPY_TOLERANCE)) {
            return true;
        }
    }
    return false;
}

size_t layout_copies(const gasket_layout *self, const placement *motif,
                     transform copies[TILING_MAX_COPIES]) {
    const tiling *tiles = &self->tiling;
    bool is_on_site = motif->stabilizer_order > 1;
    size_t count = 1;
    copies[0] = placement_transform(motif);
    for (size_t k = 1; k < tiles->operation_count; k++) {
        transform copy = transform_then(copies[0], tiles->operations[k]);
        copy = transform_translate(copy, tiling_wrap(tiles, transform_origin(copy)));
        if (!is_on_site || !has_copy_at(tiles, copies, count, transform_origin(copy))) {
            copies[count++] = copy;
        }
    }
    return count;
}
