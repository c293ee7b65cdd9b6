#include "drawing/value_pack.h"

void point_pack(vec2 point, GString *out) {
    pack_double(out, point.x);
    pack_double(out, point.y);
}

vec2 point_unpack(unpacker *in) {
    vec2 point;
    point.x = unpack_double(in);
    point.y = unpack_double(in);
    bool sound = maths_max(fabs(point.x), fabs(point.y)) <= DRAWING_MOST_NUMBER;
    return unpack_require(in, sound) ? point : (vec2){0, 0};
}

void bounds_pack(box bounds, GString *out) {
    point_pack(bounds.min, out);
    point_pack(bounds.max, out);
}

box bounds_unpack(unpacker *in) {
    box bounds;
    bounds.min = point_unpack(in);
    bounds.max = point_unpack(in);
    unpack_require(in,
                   maths_min(box_size(bounds).x, box_size(bounds).y) >= 1 / DRAWING_MOST_NUMBER);
    return bounds;
}

void map_pack(transform map, GString *out) {
    point_pack((vec2){map.a, map.b}, out);
    point_pack((vec2){map.c, map.d}, out);
    point_pack(transform_origin(map), out);
}

transform map_unpack(unpacker *in) {
    vec2 x = point_unpack(in);
    vec2 y = point_unpack(in);
    vec2 origin = point_unpack(in);
    return (transform){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

void color_pack(rgba color, GString *out) {
    pack_uint(out, (uint32_t)color.a << 24 | (uint32_t)(color.r << 16 | color.g << 8 | color.b));
}

rgba color_unpack(unpacker *in) {
    uint64_t c = unpack_uint(in, UINT32_MAX);
    return (rgba){(uint8_t)(c >> 16), (uint8_t)(c >> 8), (uint8_t)c, (uint8_t)(c >> 24)};
}
