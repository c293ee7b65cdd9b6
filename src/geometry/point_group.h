/* The symmetry of a single shape: the rotations and reflections about its origin that map it onto
 * itself. */
#ifndef GEOMETRY_POINT_GROUP_H
#define GEOMETRY_POINT_GROUP_H

#include "geometry/plane.h"

typedef struct point_group {
    unsigned order; /* it has a rotation by 1/order of a turn; 0 means by every angle, as a disc */
    bool mirrored;  /* it has at least one mirror line */
    vec2 axis;      /* the unit vector along one mirror line: the vertical one, if that is one */
} point_group;

#endif
