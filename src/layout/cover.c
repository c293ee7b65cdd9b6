/* A motif's outline includes its `gap`, and the result's `fill` counts all of it. Cover leaves the
 * gap out. */
#include "layout/cover.h"

#include "geometry/multipolygon.h"

/* How closely a disc is flattened, as a share of its radius. */
#define COVER_DISC_FLATNESS 1e-4

/* The share of a motif that lies in the region. */
static double visible_share(const outline *source, const placement *motif, const outline *region) {
    g_autoptr(outline) placed = outline_new_transformed(source, placement_transform(motif));
    if (box_contains(region->bounds, placed->bounds)) {
        return 1;
    }
    g_autoptr(multipolygon) whole =
        multipolygon_from_outline(placed, COVER_DISC_FLATNESS * placed->radius);
    g_autoptr(multipolygon) tile = multipolygon_from_outline(region, 1);
    g_autoptr(multipolygon) visible = multipolygon_intersection(whole, tile);
    return multipolygon_area(visible) / placed->area;
}

void layout_measure_cover(gasket_layout *self) {
    bool crosses_edge = self->spec->compose.parameters.crosses_edge;
    if (self->spec->gap == 0 && !crosses_edge) {
        self->cover = self->result.fill;
        return;
    }
    double total = 0;
    double filled = 0;
    double covered = 0;
    for (size_t r = 0; r < self->region_count; r++) {
        const layout_region *region = &self->regions[r];
        total += placement_total_area(region->outline, &self->tiling);
        for (size_t k = region->first; k < region->first + region->count; k++) {
            const placement *motif = &self->placements[k];
            const shape *own = self->shapes[motif->shape];
            double factor = motif->scale * motif->scale / motif->stabilizer_order;
            factor *= crosses_edge ? visible_share(own->outline, motif, region->outline) : 1;
            filled += factor * own->outline->area;
            covered += factor * (own->outline->area - own->gap_area);
        }
    }
    self->cover = covered / total;
    if (crosses_edge) {
        self->result.fill = filled / total;
    }
}
