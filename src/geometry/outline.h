/* The exact extent of a motif or a region: a disc, or rings filled even-odd. */
#ifndef GEOMETRY_OUTLINE_H
#define GEOMETRY_OUTLINE_H

#include "base/pack.h"
#include "geometry/plane.h"

/* Rings are simple, do not cross each other, and do not repeat their first point. Ring k runs from
 * points[starts[k]] to just before points[starts[k + 1]]. They may wind either way. */
typedef struct outline {
    double radius; /* positive for a disc, which has no rings */
    vec2 center;   /* a disc's centre, or the centroid of the rings' area */
    vec2 *points;
    size_t *starts;
    size_t ring_count;
    double area;
    double perimeter;
    box bounds;
} outline;

outline *outline_new_disc(vec2 center, double radius);

/* Copies `ring_count` rings that lie end to end in `points`; ring k has sizes[k] >= 3 points. */
outline *outline_new_rings(const vec2 *points, const size_t *sizes, size_t ring_count);

/* A copy under a similarity. */
outline *outline_new_moved(const outline *from, transform by);

void outline_free(outline *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(outline, outline_free)

static inline bool outline_is_disc(const outline *self) {
    return self->radius > 0;
}

static inline size_t outline_point_count(const outline *self) {
    return self->ring_count ? self->starts[self->ring_count] : 0;
}

/* Looks at every edge. The search uses a distance_map instead. */
bool outline_contains(const outline *self, vec2 point);

/* Whether `point` is enclosed by ring `ring`, whatever the other rings do. */
bool outline_ring_contains(const outline *self, size_t ring, vec2 point);

/* The distance from `from` to the farthest point of the outline. */
double outline_bounding_radius(const outline *self, vec2 from);

void outline_pack(const outline *self, GString *out);
outline *outline_unpack(unpacker *in); /* NULL if the reader fails */

#endif
