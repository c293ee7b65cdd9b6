/* A figure is an area in a shape's coordinates that a flat picture writes out in full for every
 * copy. To keep the file small, it has fewer points the smaller the copy is. */
#ifndef RENDER_FLAT_FIGURE_H
#define RENDER_FLAT_FIGURE_H

#include "geometry/multipolygon.h"

/* How far, in millimetres, a polygon may stray from a curve: a fifth of a laser's cut. */
#define FIGURE_TOLERANCE 0.02

enum { FIGURE_LEVEL_COUNT = 12 };

typedef struct circle {
    vec2 center;
    double radius;
} circle;

/* A figure as it is written at one size. */
typedef struct figure_level {
    multipolygon *area;
    path *path;      /* the same area, by its own fill rule */
    GArray *circles; /* of circle, if each of its rings is one; otherwise NULL. Not owned */
    box bounds;
    double radius; /* about the origin */
} figure_level;

typedef struct figure figure;

/* Any member may be zero. Those that are pointers must last while levels are asked for. */
typedef struct figure_options {
    const path *curves;        /* the same area as a path, which is written if it is the shorter */
    const multipolygon *limit; /* no level reaches outside it */
    double least_hole;         /* in millimetres: a narrower hole is filled */
    bool is_traced;            /* the area comes from an image */
} figure_options;

/* It takes ownership of `area`, and is released with figure_free. */
figure *figure_new(multipolygon *area, figure_options options);
void figure_free(void *data);

/* The figure for a copy with `scale` millimetres to a unit. The figure owns it. Its area is NULL if
 * GEOS has failed. */
const figure_level *figure_at_scale(figure *self, double scale);

#endif
