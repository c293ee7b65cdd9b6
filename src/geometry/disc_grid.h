/* A spatial index of discs that differ widely in size and keep moving: a hierarchical loose grid.
 *
 * Level k cuts the bounds into 2^k by 2^k squares. A disc is listed once, in the square that holds
 * its centre, at the finest level whose squares are as wide as the disc. So moving a disc is cheap,
 * and a query need only look a little beyond its own extent at each level. */
#ifndef GEOMETRY_DISC_GRID_H
#define GEOMETRY_DISC_GRID_H

#include "geometry/plane.h"

#include <glib.h>
#include <stdint.h>

enum { DISC_GRID_LEVELS = 8 };

typedef struct disc_grid {
    vec2 corner;
    double inverse_side;
    uint32_t *first[DISC_GRID_LEVELS];  /* the head of each square's list; NULL until it is used */
    box extents[DISC_GRID_LEVELS];      /* of all the discs that a level has held */
    double max_radii[DISC_GRID_LEVELS]; /* likewise */
    GArray *discs;                      /* by id */
    uint32_t *found;                    /* the ids from the latest query; it has space for all */
} disc_grid;

/* Discs may lie outside `bounds` too, but are slower to search there. */
void disc_grid_init(disc_grid *self, box bounds);
void disc_grid_clear(disc_grid *self);

/* Adds the disc that has this id, or moves it. */
void disc_grid_set(disc_grid *self, uint32_t id, vec2 center, double radius);
void disc_grid_remove(disc_grid *self, uint32_t id);

/* Lists in `found` every disc that comes within `distance` of `point`, and returns how many. */
size_t disc_grid_find(disc_grid *self, vec2 point, double distance);

#endif
