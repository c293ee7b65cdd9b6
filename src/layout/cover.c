/* A motif's outline includes its `gap`, and the result's `fill` counts all of it. Cover leaves the
 * gap out, and counts only once what fused copies share. */
#include "layout/cover.h"

#include "geometry/collider.h"

/* A motif that does not show whole is measured at this many points of its bounding box. */
enum { COVER_POINTS = 1024 };

static bool is_inside(const collider *solid, vec2 point) {
    return collider_distance(solid, point).min < 0;
}

/* How many copies of a motif cover `point`, counting the motif once for each symmetry it has. */
static unsigned count_copies_at(const tiling *tiles, const collider *solid, transform to_shape,
                                box bounds, vec2 point) {
    unsigned count = 0;
    orbit_iterator orbit = tiling_orbit(tiles, point, bounds);
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        count += is_inside(solid, transform_point(to_shape, transform_point(symmetry, point)));
    }
    return count;
}

/* Whether some of the motif may lie off the picture, or under a copy of itself. */
static bool may_be_partly_hidden(const gasket_layout *self, const placement *motif, box bounds) {
    if (self->spec->compose.parameters.crosses_edge) {
        return !box_contains((box){{0, 0}, self->tiling.size}, bounds);
    }
    if (self->spec->mirrors != MIRRORS_CROSS) {
        return false;
    }
    box nearby = box_grow((box){motif->position, motif->position}, vec2_length(box_size(bounds)));
    orbit_iterator orbit = tiling_orbit(&self->tiling, motif->position, nearby);
    unsigned count = 0;
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        count++;
    }
    return count > 1;
}

/* The share of a motif's area that it adds to the picture. `solid` is made when first needed. */
static double shown_share(const gasket_layout *self, const placement *motif, collider *solid) {
    const outline *source = self->shapes[motif->shape]->outline;
    transform to_tile = placement_transform(motif);
    box bounds = box_transformed(source->bounds, to_tile);
    if (!may_be_partly_hidden(self, motif, bounds)) {
        return 1.0 / motif->stabilizer_order;
    }
    if (!solid->outline) {
        collider_init(solid, source, false);
    }
    transform to_shape = transform_invert(to_tile);
    double inside = 0;
    double shown = 0;
    for (int k = 0; k < COVER_POINTS; k++) {
        vec2 in_shape = box_spread_point(source->bounds, k, COVER_POINTS);
        if (!is_inside(solid, in_shape)) {
            continue;
        }
        inside++;
        vec2 point = transform_point(to_tile, in_shape);
        if (tiling_repeats(&self->tiling)) {
            shown += 1.0 / MAX(count_copies_at(&self->tiling, solid, to_shape, bounds, point), 1);
        } else if (box_overlaps((box){{0, 0}, self->tiling.size}, (box){point, point})) {
            shown++;
        }
    }
    return inside > 0 ? shown / inside : 1;
}

void layout_measure_cover(gasket_layout *self) {
    bool crosses_edge = self->spec->compose.parameters.crosses_edge;
    if (self->spec->gap == 0 && !crosses_edge && self->spec->mirrors != MIRRORS_CROSS) {
        self->cover = self->result.fill;
        return;
    }
    g_autofree collider *solids = g_new0(collider, self->motif_shape_count);
    double total = 0;
    double filled = 0;
    double covered = 0;
    for (size_t r = 0; r < self->region_count; r++) {
        const layout_region *region = &self->regions[r];
        total += placement_total_area(region->outline, &self->tiling);
        for (size_t k = region->first; k < region->first + region->count; k++) {
            const placement *motif = &self->placements[k];
            const shape *own = self->shapes[motif->shape];
            double factor =
                motif->scale * motif->scale * shown_share(self, motif, &solids[motif->shape]);
            filled += factor * own->outline->area;
            covered += factor * (own->outline->area - own->gap_area);
        }
    }
    for (size_t k = 0; k < self->motif_shape_count; k++) {
        collider_clear(&solids[k]);
    }
    self->cover = covered / total;
    if (crosses_edge) {
        self->result.fill = filled / total;
    }
}
