/* A shape with the measurements that the search needs of it, all in the shape's own coordinates. */
#ifndef ENGINE_SEARCH_PREPARED_SHAPE_H
#define ENGINE_SEARCH_PREPARED_SHAPE_H

#include "engine/input.h"
#include "geometry/collider.h"

enum { SHAPE_MAX_PROBES = 12 };

/* The point of a shape that is put at a sampled position, with two discs about it. If an obstacle,
 * such as an earlier motif, meets the inscribed disc, the motif cannot fit there at any rotation.
 * If none meets the bounding disc, it fits at every rotation. */
typedef struct reference_point {
    vec2 position;
    double inscribed_radius; /* negative if the point is outside the shape, as in a hoop's hole */
    double bounding_radius;
} reference_point;

typedef struct prepared_shape {
    const engine_shape *source; /* borrowed */
    collider collider;          /* the outline, prepared for distance queries and overlap tests */

    /* Which reference point is used depends on where the motif goes. */
    reference_point incenter;      /* on no site: the centre of the largest inscribed disc */
    reference_point axis_incenter; /* on a mirror: likewise, but on all the shape's own mirrors */
    reference_point origin;        /* on a rotation point */

    double half_width; /* its extent from the origin, averaged over all directions */

    /* Discs inside the shape, spread over the parts that stick out of its inscribed disc. Testing
     * these few finds most overlaps much sooner than testing edges. A disc has none. */
    probe probes[SHAPE_MAX_PROBES];
    size_t probe_count;
} prepared_shape;

void prepared_shape_init(prepared_shape *self, const engine_shape *source);
void prepared_shape_clear(prepared_shape *self);

/* Whether the shape has all the symmetry of a rotation point, and so may be centred on it. */
bool prepared_shape_suits_point(const prepared_shape *self, const rotation_point *point);

/* The rotation nearest to `rotation` that lays one of the shape's mirrors along `direction`. All
 * three are unit vectors. */
vec2 prepared_shape_align(const prepared_shape *self, vec2 rotation, vec2 direction);

#endif
