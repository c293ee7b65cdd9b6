/* The area that a motif or a region takes up: either an exact disc, or a polygon of one or more
 * rings. A point is inside the polygon if an odd number of rings enclose it, so a ring within
 * another is a hole. An outline does not change once it is made. */
#ifndef GEOMETRY_OUTLINE_H
#define GEOMETRY_OUTLINE_H

#include "base/pack.h"
#include "geometry/plane.h"

/* Rings are simple, do not cross each other, and do not repeat their first point at their end. They
 * may wind either way. */
typedef struct outline {
    double radius; /* positive for a disc, which has no rings; 0 for a polygon */
    vec2 center;   /* a disc's centre, or the centroid of a polygon's area */
    vec2 *points;  /* the vertices of all the rings, end to end */
    /* Where each ring starts in `points`, and lastly where the last one ends. */
    size_t *ring_starts;
    size_t ring_count;
    double area;      /* without the holes */
    double perimeter; /* with the holes' */
    box bounds;
} outline;

/* The caller frees what each of these three returns. */
outline *outline_new_disc(vec2 center, double radius);

/* Copies `ring_count` rings that lie end to end in `points`; ring k has sizes[k] >= 3 points. */
outline *outline_new_rings(const vec2 *points, const size_t *sizes, size_t ring_count);

/* A transformed copy. For a disc, the transform must be a similarity. */
outline *outline_new_transformed(const outline *source, transform t);

void outline_free(outline *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(outline, outline_free)

static inline bool outline_is_disc(const outline *self) {
    return self->radius > 0;
}

static inline size_t outline_point_count(const outline *self) {
    return self->ring_count ? self->ring_starts[self->ring_count] : 0;
}

/* This looks at every edge. For many queries, collider.h indexes the edges, and is far quicker. */
bool outline_contains(const outline *self, vec2 point);

/* Whether `point` is enclosed by ring `ring`, whatever the other rings do. */
bool outline_ring_contains(const outline *self, size_t ring, vec2 point);

/* The distance from `point` to the farthest point of the outline. */
double outline_bounding_radius(const outline *self, vec2 point);

/* The distance between the outline's two farthest points. */
double outline_span(const outline *self);

/* Appends the stored form to `out`. */
void outline_pack(const outline *self, GString *out);

/* Reads the stored form. The caller frees the outline. If the bytes are damaged, this fails `in`
 * and returns NULL. */
outline *outline_unpack(unpacker *in);

#endif
