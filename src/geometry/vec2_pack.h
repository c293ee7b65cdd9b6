/* The stored form of a point or a vector: x and then y, as doubles. */
#ifndef GEOMETRY_VEC2_PACK_H
#define GEOMETRY_VEC2_PACK_H

#include "base/pack.h"
#include "geometry/plane.h"

static inline void vec2_pack(vec2 value, GString *out) {
    pack_double(out, value.x);
    pack_double(out, value.y);
}

/* If either coordinate's magnitude is above `max_coordinate`, fails `in` and returns (0, 0). */
static inline vec2 vec2_unpack(unpacker *in, double max_coordinate) {
    double x = unpack_double(in);
    double y = unpack_double(in);
    if (!unpack_require(in, fabs(x) <= max_coordinate && fabs(y) <= max_coordinate)) {
        return (vec2){0, 0};
    }
    return (vec2){x, y};
}

#endif
