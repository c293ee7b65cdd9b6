/* The 17 wallpaper groups as a table, after a first row for a pattern that does not repeat. A row
 * gives only a group's generators, the few operations whose products give the rest; tiling.h
 * derives everything else from them. */
#ifndef GEOMETRY_GROUP_H
#define GEOMETRY_GROUP_H

#include "geometry/plane.h"

#include <stddef.h>

/* The proportions that a group needs of its tile. A tile is always a rectangle. */
typedef enum tile_shape {
    TILE_SHAPE_NONE,        /* the pattern does not repeat */
    TILE_SHAPE_RECTANGULAR, /* any aspect; square unless the spec says otherwise */
    TILE_SHAPE_SQUARE,
    TILE_SHAPE_HEXAGONAL, /* 1 wide by sqrt(3) high: two periods of a hexagonal lattice */
} tile_shape;

typedef struct symmetry_group {
    const char *name;      /* in crystallography's short notation: "p4m" */
    const char *full_name; /* in its full notation: "p4mm" */
    const char *orbifold;  /* in Conway's notation: "*442" */
    const char *summary;   /* a phrase that the API shows to users */
    tile_shape tile_shape;
    /* These generate the group, together with the translations by a whole tile. Their own
     * translations (a transform's members e and f) are in tile widths and tile heights. */
    size_t generator_count;
    transform generators[3];
} symmetry_group;

enum { GROUP_COUNT = 18 };

/* "none" comes first, and "p1" second. */
extern const symmetry_group GROUPS[GROUP_COUNT];

/* Width over height of the group's tile, where the spec does not choose one. */
double group_aspect(const symmetry_group *group);

#endif
