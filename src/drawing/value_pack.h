/* The stored form of the small values in drawings and assets: points, boxes, transforms and
 * colours. As in base/pack.h, a value that is out of range marks the unpacker as failed. */
#ifndef DRAWING_VALUE_PACK_H
#define DRAWING_VALUE_PACK_H

#include "base/pack.h"
#include "base/rgba.h"
#include "geometry/vec2_pack.h"

/* No number in a drawing has a larger magnitude, so products of a few of them stay finite. */
#define DRAWING_MAX_NUMBER 1e12

/* Reads what vec2_pack wrote. */
vec2 point_unpack(unpacker *in);

void box_pack(box bounds, GString *out);
box box_unpack(unpacker *in); /* fails if the box is empty */

void transform_pack(transform matrix, GString *out);
transform transform_unpack(unpacker *in);

void color_pack(rgba color, GString *out);
rgba color_unpack(unpacker *in);

#endif
