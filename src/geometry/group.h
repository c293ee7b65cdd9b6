/* The 17 wallpaper groups, and no symmetry, as data. */
#ifndef GEOMETRY_GROUP_H
#define GEOMETRY_GROUP_H

#include "geometry/plane.h"

#include <stddef.h>

typedef enum cell_shape {
    CELL_NONE,        /* the pattern does not repeat */
    CELL_RECTANGULAR, /* any aspect; square unless the spec says otherwise */
    CELL_SQUARE,
    CELL_HEXAGONAL, /* 1 wide by the root of 3 high */
} cell_shape;

typedef struct symmetry_group {
    const char *name;      /* "p4m" */
    const char *full_name; /* "p4mm" */
    const char *orbifold;  /* "*442" */
    const char *summary;
    cell_shape cell;
    size_t generator_count;
    transform generators[3]; /* e and f are in tile widths and heights */
} symmetry_group;

enum { GROUP_COUNT = 18 };

/* "none" comes first, and "p1" second. */
extern const symmetry_group GROUPS[GROUP_COUNT];

/* Width over height of the group's own tile. */
double group_aspect(const symmetry_group *group);

#endif
