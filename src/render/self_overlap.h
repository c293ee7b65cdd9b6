/* How to paint a motif that overlaps its own symmetric copies, as one that crosses a mirror does.
 *
 * If each copy simply lay on top of the last, the picture would lose the group's symmetry. So at
 * each point the copies are stacked by how near their origins are, the nearest on top. That rule is
 * the same for every copy, and it leaves no part of any copy uncovered.
 *
 * A copy's depth at a point is the number of other copies whose origins are nearer to that point.
 * It goes up by one across each perpendicular bisector between its origin and another:
 *
 *                     bisector
 *          +-------------|-----+
 *          |   depth 0   |  1  |      A is this copy's origin, and the box is its bounds.
 *          |       A     |     B      B is the origin of its mirror image.
 *          +-------------|-----+
 *
 * All copies are painted at the greatest depth, then all at the next, and so on to depth 0, each
 * time clipped to where they have that depth. Each part also runs on a little under the part above
 * it, so that no hairline shows between them. */
#ifndef RENDER_SELF_OVERLAP_H
#define RENDER_SELF_OVERLAP_H

#include "geometry/path.h"
#include "geometry/tiling.h"

/* Only this many of the nearest copies count. That is more than meet at any rotation point, and
 * gives each a bit in the uint32_t of a face. */
enum { OVERLAP_MAX_BISECTORS = 32 };

/* The line halfway to another copy. A point p lies beyond it, and so is nearer to that copy, where
 * dot(p, normal) > distance. */
typedef struct overlap_bisector {
    vec2 normal; /* a unit vector */
    double distance;
} overlap_bisector;

/* It is in the shape's own coordinates, so all the copies of a motif share it. */
typedef struct self_overlap {
    box bounds; /* of the shape's paint */
    unsigned max_depth;
    /* The bisectors cut `bounds` into convex faces. Each face is a set of bits, in which bit k says
     * that it lies beyond bisector k. The number of bits set is its depth. */
    uint32_t *faces;
    size_t face_count;
    size_t bisector_count;
    overlap_bisector bisectors[]; /* the nearest first */
} self_overlap;

/* Finds how the motif that `to_tile` places overlaps its copies, or returns NULL if it does not.
 * `bounds`, and a circle of `bounding_radius` about the origin, each enclose the shape's paint.
 * Free it with self_overlap_free. */
self_overlap *self_overlap_find(const tiling *tiles, transform to_tile, box bounds,
                                double bounding_radius);
void self_overlap_free(self_overlap *self);

/* The clip for painting a copy at `depth`. It runs `underlap`, in the shape's units, under the part
 * above. It may be empty. The caller frees it. */
path *self_overlap_clip(const self_overlap *self, unsigned depth, double underlap);

/* The same clip, anti-aliased: what share it covers of a pixel that is centred on `point` and is
 * `pixel_size` wide, both in the shape's coordinates. */
double self_overlap_coverage(const self_overlap *self, unsigned depth, vec2 point,
                             double pixel_size);

#endif
