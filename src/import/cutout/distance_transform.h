/* A number for each cell of a grid: distances, and the lines along which they are level. */
#ifndef IMPORT_CUTOUT_DISTANCE_TRANSFORM_H
#define IMPORT_CUTOUT_DISTANCE_TRANSFORM_H

#include "geometry/path.h"

typedef struct height_map {
    int width, height;
    float values[];
} height_map;

/* The exact distance from each cell's centre to that of the nearest cell with the value `target`.
 * Free it with g_free. */
height_map *height_map_of_distances(const uint8_t *cells, uint8_t target, int width, int height);

/* The same distances on a grid half as fine. */
height_map *height_map_halve(const height_map *self);

/* Rings that fill the positive values by the non-zero rule, give or take `tolerance`. They may
 * cross. Cell (x, y) is centred on (x + 0.5, y + 0.5), and none on the grid's edge may be positive.
 */
path *height_map_contour(const height_map *self, double tolerance);

static inline size_t height_map_count(const height_map *self) {
    return (size_t)self->width * (size_t)self->height;
}

#endif
