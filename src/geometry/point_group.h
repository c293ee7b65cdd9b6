/* The symmetry of a single shape: the rotations and reflections about its origin that map it onto
 * itself. */
#ifndef GEOMETRY_POINT_GROUP_H
#define GEOMETRY_POINT_GROUP_H

#include "geometry/plane.h"

typedef struct point_group {
    unsigned order; /* of rotation: 1 for none, 0 for every angle */
    bool mirrored;
    vec2 axis; /* the direction of one mirror line; the upright one if that is a mirror */
} point_group;

#endif
