/* Points, boxes and transforms are stored as their doubles in order, and a colour as the integer
 * 0xAARRGGBB. Each read is a statement of its own, because C leaves the order of evaluation within
 * an initialiser open. */
#include "drawing/value_pack.h"

vec2 point_unpack(unpacker *in) {
    return vec2_unpack(in, DRAWING_MAX_NUMBER);
}

void box_pack(box bounds, GString *out) {
    vec2_pack(bounds.min, out);
    vec2_pack(bounds.max, out);
}

box box_unpack(unpacker *in) {
    box bounds;
    bounds.min = point_unpack(in);
    bounds.max = point_unpack(in);
    vec2 size = box_size(bounds);
    unpack_require(in, maths_min(size.x, size.y) >= 1 / DRAWING_MAX_NUMBER);
    return bounds;
}

void transform_pack(transform matrix, GString *out) {
    vec2_pack((vec2){matrix.a, matrix.b}, out);
    vec2_pack((vec2){matrix.c, matrix.d}, out);
    vec2_pack(transform_origin(matrix), out);
}

transform transform_unpack(unpacker *in) {
    vec2 x_axis = point_unpack(in);
    vec2 y_axis = point_unpack(in);
    vec2 origin = point_unpack(in);
    return (transform){x_axis.x, x_axis.y, y_axis.x, y_axis.y, origin.x, origin.y};
}

void color_pack(rgba color, GString *out) {
    pack_uint(out, (uint32_t)color.a << 24 | (uint32_t)(color.r << 16 | color.g << 8 | color.b));
}

rgba color_unpack(unpacker *in) {
    uint64_t argb = unpack_uint(in, UINT32_MAX);
    return (rgba){
        .r = (uint8_t)(argb >> 16),
        .g = (uint8_t)(argb >> 8),
        .b = (uint8_t)argb,
        .a = (uint8_t)(argb >> 24),
    };
}
