/* The public functions that read a layout's tile, lattice, regions and outlines.
 *
 * gasket_region and gasket_outline are never defined. They are the public names of layout_region
 * and outline, and the pointers are cast here, so the private structs remain free to change. */
#include "gasket/geometry.h"
#include "layout/layout.h"
#include "spec/fields.h"

static const layout_region *private_region(const gasket_region *region) {
    return (const layout_region *)region;
}

static const outline *private_outline(const gasket_outline *self) {
    return (const outline *)self;
}

static gasket_vector public_vector(vec2 vector) {
    return (gasket_vector){vector.x, vector.y};
}

gasket_vector gasket_layout_tile_size(const gasket_layout *layout) {
    return public_vector(layout->tiling.size);
}

const char *gasket_layout_symmetry(const gasket_layout *layout) {
    return layout->tiling.group->name;
}

const char *gasket_layout_mirrors(const gasket_layout *layout) {
    return MIRROR_NAMES[layout->spec->mirrors];
}

/* The lattice is the two translations by which the pattern repeats. */
size_t gasket_layout_lattice_count(const gasket_layout *layout) {
    return tiling_repeats(&layout->tiling) ? G_N_ELEMENTS(layout->tiling.lattice) : 0;
}

gasket_vector gasket_layout_lattice_vector(const gasket_layout *layout, size_t index) {
    if (index >= gasket_layout_lattice_count(layout)) {
        return (gasket_vector){0, 0};
    }
    return public_vector(layout->tiling.lattice[index]);
}

size_t gasket_layout_shape_count(const gasket_layout *layout) {
    return layout->motif_shape_count;
}

const gasket_outline *gasket_layout_shape_outline(const gasket_layout *layout, size_t index) {
    if (index >= layout->motif_shape_count) {
        return NULL;
    }
    return (const gasket_outline *)layout->shapes[index]->outline;
}

size_t gasket_layout_region_count(const gasket_layout *layout) {
    return layout->region_count;
}

const gasket_region *gasket_layout_region(const gasket_layout *layout, size_t index) {
    if (index >= layout->region_count) {
        return NULL;
    }
    return (const gasket_region *)&layout->regions[index];
}

size_t gasket_layout_keep_out_count(const gasket_layout *layout) {
    return layout->keep_out_count;
}

const gasket_outline *gasket_layout_keep_out_outline(const gasket_layout *layout, size_t index) {
    return index < layout->keep_out_count ? (const gasket_outline *)layout->keep_outs[index] : NULL;
}

const gasket_outline *gasket_region_outline(const gasket_region *region) {
    return (const gasket_outline *)private_region(region)->outline;
}

double gasket_region_c(const gasket_region *region) {
    return private_region(region)->rule.c;
}

double gasket_region_n(const gasket_region *region) {
    return private_region(region)->rule.n;
}

const double *gasket_region_lead_areas(const gasket_region *region, size_t *count) {
    const area_rule *rule = &private_region(region)->rule;
    *count = rule->lead_count;
    return rule->lead_areas;
}

bool gasket_outline_circle(const gasket_outline *self, gasket_vector *center, double *radius) {
    const outline *inner = private_outline(self);
    if (!outline_is_disc(inner)) {
        return false;
    }
    *center = public_vector(inner->center);
    *radius = inner->radius;
    return true;
}

size_t gasket_outline_ring_count(const gasket_outline *self) {
    return private_outline(self)->ring_count;
}

/* The rings lie end to end in `points`, and ring k begins at ring_starts[k]. */
size_t gasket_outline_point_count(const gasket_outline *self, size_t ring) {
    const outline *inner = private_outline(self);
    if (ring >= inner->ring_count) {
        return 0;
    }
    return inner->ring_starts[ring + 1] - inner->ring_starts[ring];
}

gasket_vector gasket_outline_point(const gasket_outline *self, size_t ring, size_t index) {
    const outline *inner = private_outline(self);
    if (index >= gasket_outline_point_count(self, ring)) {
        return (gasket_vector){0, 0};
    }
    return public_vector(inner->points[inner->ring_starts[ring] + index]);
}
