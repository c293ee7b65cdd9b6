/* A motif's or a keep-out's outline, with the measurements that the composer needs of it, all in
 * the shape's own coordinates. */
#ifndef ENGINE_COMPOSE_ELEMENT_SHAPE_H
#define ENGINE_COMPOSE_ELEMENT_SHAPE_H

#include "geometry/collider.h"

enum { MAX_BOUNDARY_SAMPLES = 40 };

/* One of a few points, evenly spread along the outline, at which forces on a motif are measured. */
typedef struct boundary_sample {
    vec2 position;
    vec2 normal; /* a unit vector, pointing out of the shape */
    /* How far along the normal points stay nearer to this sample than to the rest of the outline.
     * It is infinite where the shape is convex. */
    double max_ray;
} boundary_sample;

/* How a point lies relative to a boundary. */
typedef struct separation {
    double distance; /* negative inside the shape */
    vec2 direction;  /* the unit vector along which the distance grows fastest */
} separation;

/* The boundary's tangent at the point that is nearest to the centre of a grid's square. */
typedef struct tangent_line {
    float x, y;
    float normal_x, normal_y;
} tangent_line;

typedef struct element_shape {
    const collider *collider; /* borrowed */
    double radius;            /* the bounding radius, about the outline's centroid */
    double span;              /* between its two farthest points, without any `gap` */
    boundary_sample samples[MAX_BOUNDARY_SAMPLES];
    size_t sample_count;
    tangent_line *tangents; /* a square grid about the centroid, row by row; NULL for a disc */
    double tangent_step;    /* the side of one of its squares */
} element_shape;

/* `source` must outlive the shape. */
void element_shape_init(element_shape *self, const collider *source, double span);
void element_shape_clear(element_shape *self);

/* The exact separation of a point from a solid. */
separation separation_from(const collider *solid, vec2 point);

/* The separation of a point from the shape. It is a quick estimate, from the grid of tangents, if
 * that grid's squares are no larger than `resolution`. */
separation element_shape_separation(const element_shape *self, vec2 point, double resolution);

#endif
