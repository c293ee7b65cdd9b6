/* Painting a motif that crosses its own images.
 *
 * If one copy simply lay on the next, the picture would lose the group's symmetry. So at each point
 * the copies are stacked by how near their origins are, the nearest on top, as in a kaleidoscope.
 * That rule is the same for every copy, and it leaves no part of any copy uncovered.
 *
 * A copy's depth at a point is how many other origins are nearer. All copies are painted at the
 * greatest depth, then all at the next, and so on up to 0, each time only where they have that
 * depth. Each part also runs on a little under the part above it, so that no hairline shows. */
#ifndef RENDER_FUSION_H
#define RENDER_FUSION_H

#include "geometry/path.h"
#include "geometry/tiling.h"

/* More than meet at any rotation point, and as many as fit the bits of a cell's `beyond`. */
enum { FUSION_MOST_BORDERS = 32 };

/* Halfway to another copy. That one is nearer to p where dot(p, normal) > distance. */
typedef struct border {
    vec2 normal;
    double distance;
} border;

/* In the shape's own coordinates, so all copies share it. */
typedef struct fusion {
    box bounds;
    unsigned deepest;
    uint32_t *cells; /* the borders cut `bounds` into cells: for each, those that it lies beyond */
    size_t cell_count;
    size_t border_count;
    border borders[];
} fusion;

/* `bounds` and `reach` hold the shape's paint. NULL if the motif meets none of its images. */
fusion *fusion_find(const tiling *tiles, transform placing, box bounds, double reach);
void fusion_free(fusion *self);

/* Where a copy is painted at `depth`, running `overlap` under the part above. */
path *fusion_clip(const fusion *self, unsigned depth, double overlap);

/* The same, anti-aliased: the share that is painted of a pixel `pixel` wide at `point`. */
double fusion_share(const fusion *self, unsigned depth, vec2 point, double pixel);

#endif
