/* The stored form of the small values in drawings and assets. */
#ifndef DRAWING_VALUE_PACK_H
#define DRAWING_VALUE_PACK_H

#include "base/pack.h"
#include "base/rgba.h"
#include "geometry/plane.h"

/* No number in a drawing is larger. */
#define DRAWING_MOST_NUMBER 1e12

void point_pack(vec2 point, GString *out);
vec2 point_unpack(unpacker *in);

void bounds_pack(box bounds, GString *out);
box bounds_unpack(unpacker *in); /* fails if it is empty */

void map_pack(transform map, GString *out);
transform map_unpack(unpacker *in);

void color_pack(rgba color, GString *out);
rgba color_unpack(unpacker *in);

#endif
