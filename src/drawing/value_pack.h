/* The stored form of the small values in drawings and assets: points, boxes, transforms and
 * colours. A value that is out of range marks the unpacker as failed. */
#ifndef DRAWING_VALUE_PACK_H
#define DRAWING_VALUE_PACK_H

#include "base/pack.h"
#include "base/rgba.h"
#include "geometry/vec2_pack.h"

/* No number in a drawing has a larger magnitude, so products of a few of them stay finite. */
#define DRAWING_MAX_NUMBER 1e12

/* Reads x and then y, as vec2_pack wrote them. Fails if either exceeds DRAWING_MAX_NUMBER. */
vec2 point_unpack(unpacker *in);

void box_pack(box bounds, GString *out);
box box_unpack(unpacker *in); /* fails if the box is empty */

void transform_pack(transform matrix, GString *out);
transform transform_unpack(unpacker *in);

void color_pack(rgba color, GString *out);
rgba color_unpack(unpacker *in);

#endif
