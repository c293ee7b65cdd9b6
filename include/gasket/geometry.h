/* The parts of a layout that all its motifs share: the tile, the lattice, the regions, and the
 * outlines of the shapes. placements.h says where each shape is put.
 *
 * The tile is 1000 units wide, with x to the right and y down from its top left corner. The layout
 * owns all that these functions return. A function that takes an index returns NULL, 0 or (0, 0)
 * for one that is out of range. */
#ifndef GASKET_GEOMETRY_H
#define GASKET_GEOMETRY_H

#include "gasket/layout.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A position, or the step from one position to another. */
typedef struct gasket_vector {
    double x, y;
} gasket_vector;

/* The edge of a shape or a region: either a circle, or rings. A ring is a closed polygon, which
 * does not repeat its first point and may wind either way. Fill rings by the even-odd rule. */
typedef struct gasket_outline gasket_outline;

/* An area that is filled with its own sequence of ever smaller motifs. */
typedef struct gasket_region gasket_region;

/* The tile's width and height. */
gasket_vector gasket_layout_tile_size(const gasket_layout *layout);

/* The short name of the symmetry group, such as "p4m", or "none". */
const char *gasket_layout_symmetry(const gasket_layout *layout);

/* What motifs do at mirrors and rotation points: "center", "avoid" or "cross". */
const char *gasket_layout_mirrors(const gasket_layout *layout);

/* The translations that lay tile beside tile: two for a wallpaper group, and none for a pattern
 * that does not repeat. They lie along the tile's sides, except in a half-drop or half-brick. */
size_t gasket_layout_lattice_count(const gasket_layout *layout);
gasket_vector gasket_layout_lattice_vector(const gasket_layout *layout, size_t index);

/* A shape's outline is in the shape's own coordinates, and a placement's matrix takes it to the
 * tile. It is exactly what the search kept clear, so it includes the spec's `gap`. */
size_t gasket_layout_shape_count(const gasket_layout *layout);
const gasket_outline *gasket_layout_shape_outline(const gasket_layout *layout, size_t index);

size_t gasket_layout_region_count(const gasket_layout *layout);
const gasket_region *gasket_layout_region(const gasket_layout *layout, size_t index);

/* The outline of each shape of the spec's `keep_out`, in the tile's coordinates. */
size_t gasket_layout_keep_out_count(const gasket_layout *layout);
const gasket_outline *gasket_layout_keep_out_outline(const gasket_layout *layout, size_t index);

/* In the tile's coordinates. */
const gasket_outline *gasket_region_outline(const gasket_region *region);

/* The parameters of the region's area rule: motif i has an area proportional to 1 / (N + i)^c. */
double gasket_region_c(const gasket_region *region);
double gasket_region_n(const gasket_region *region);

/* The shares of the region that the spec's `lead_areas` gave to the first motifs, in place of the
 * area rule's. In a composed print, whose sizes depart from the rule, it is every motif's share.
 * Sets `count` to how many there are. */
const double *gasket_region_lead_areas(const gasket_region *region, size_t *count);

/* If the outline is a circle, sets `center` and `radius` and returns true. It then has no rings. */
bool gasket_outline_circle(const gasket_outline *self, gasket_vector *center, double *radius);

size_t gasket_outline_ring_count(const gasket_outline *self);
size_t gasket_outline_point_count(const gasket_outline *self, size_t ring);
gasket_vector gasket_outline_point(const gasket_outline *self, size_t ring, size_t index);

#ifdef __cplusplus
}
#endif

#endif
