/* Detecting the rotations and mirrors of an upload's artwork. A motif that has them can be centred
 * on a mirror or a rotation point of the pattern. */
#ifndef IMPORT_CUTOUT_ARTWORK_SYMMETRY_H
#define IMPORT_CUTOUT_ARTWORK_SYMMETRY_H

#include "drawing/mark.h"
#include "geometry/point_group.h"

enum { ARTWORK_MAX_SYMMETRY_OPERATIONS = 24 }; /* 12 rotations and 12 reflections */

typedef struct artwork_symmetry {
    vec2 center;       /* the centroid of the ink, which every symmetry leaves in place */
    point_group group; /* about that centre: an order of rotation that divides 12, and any mirror */
} artwork_symmetry;

/* `ink` is the bounds of the marks' ink, and must not be empty. */
artwork_symmetry artwork_symmetry_detect(const mark *marks, box ink);

/* Lists the transforms that map the artwork onto itself, and returns their number. The identity
 * comes first. If there are mirrors, rotations and reflections alternate, and the first reflection
 * is the one in the mirror that runs along `group.axis`. */
size_t artwork_symmetry_operations(const artwork_symmetry *self,
                                   transform operations[ARTWORK_MAX_SYMMETRY_OPERATIONS]);

#endif
