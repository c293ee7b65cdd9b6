/* Points, axis-aligned boxes and affine transforms in the plane, all passed by value.
 *
 * x runs right and y down, so a positive angle turns clockwise on the screen, as in SVG. Angles are
 * measured in turns (1 is 360 degrees). A rotation is usually held as the unit vector (cos, sin) of
 * its angle, and applied as a product of complex numbers.
 *
 * Layouts depend on the exact order of the arithmetic here. `0 - x` is written for `-x` where x may
 * be zero, so that the result is 0 and not -0. */
#ifndef GEOMETRY_PLANE_H
#define GEOMETRY_PLANE_H

#include "base/maths.h"

#include <stdbool.h>

typedef struct vec2 {
    double x, y;
} vec2;

typedef struct box {
    vec2 min, max;
} box;

/* An affine transform, as SVG's matrix: (x, y) goes to (a x + c y + e, b x + d y + f). */
typedef struct transform {
    double a, b, c, d, e, f;
} transform;

/* The box that holds no point. Start from it, and add points with box_include. */
#define BOX_EMPTY ((box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})
#define TRANSFORM_IDENTITY ((transform){1, 0, 0, 1, 0, 0})

static inline vec2 vec2_add(vec2 p, vec2 q) {
    return (vec2){p.x + q.x, p.y + q.y};
}

static inline vec2 vec2_sub(vec2 p, vec2 q) {
    return (vec2){p.x - q.x, p.y - q.y};
}

static inline vec2 vec2_scale(vec2 p, double factor) {
    return (vec2){p.x * factor, p.y * factor};
}

/* Linear interpolation: `p` at t = 0, and `q` at t = 1. */
static inline vec2 vec2_lerp(vec2 p, vec2 q, double t) {
    return vec2_add(p, vec2_scale(vec2_sub(q, p), t));
}

static inline double vec2_dot(vec2 p, vec2 q) {
    return p.x * q.x + p.y * q.y;
}

/* Positive if `q` points clockwise from `p` on the screen, by less than half a turn. */
static inline double vec2_cross(vec2 p, vec2 q) {
    return p.x * q.y - p.y * q.x;
}

static inline double vec2_length(vec2 p) {
    return sqrt(vec2_dot(p, p));
}

static inline double vec2_distance(vec2 p, vec2 q) {
    return vec2_length(vec2_sub(p, q));
}

static inline double vec2_distance_squared(vec2 p, vec2 q) {
    return vec2_dot(vec2_sub(p, q), vec2_sub(p, q));
}

/* Whether the points are less than `distance` apart, which they never are if it is negative. */
static inline bool vec2_is_within(vec2 p, vec2 q, double distance) {
    return vec2_distance_squared(p, q) < distance * fabs(distance);
}

/* The unit vector along `p`, or `fallback` if `p` is too short to have a direction. */
static inline vec2 vec2_unit(vec2 p, vec2 fallback) {
    double length = vec2_length(p);
    return length > 1e-12 ? vec2_scale(p, 1 / length) : fallback;
}

/* The unit vector at an angle of `turns` from the x axis. */
static inline vec2 vec2_from_turns(double turns) {
    vec2 unit;
    maths_sincos_turns(turns, &unit.y, &unit.x);
    return unit;
}

/* The angle of `p` in turns, from -1/2 to 1/2. */
static inline double vec2_turns(vec2 p) {
    return maths_atan2(p.y, p.x) / MATHS_TAU;
}

/* Rotates `p` by the angle of `rotation`. This is the complex product, so if `rotation` is not a
 * unit vector, the result is also scaled by its length. */
static inline vec2 vec2_rotate(vec2 p, vec2 rotation) {
    return (vec2){p.x * rotation.x - p.y * rotation.y, p.x * rotation.y + p.y * rotation.x};
}

/* Undoes vec2_rotate, for a unit vector. */
static inline vec2 vec2_unrotate(vec2 p, vec2 rotation) {
    return vec2_rotate(p, (vec2){rotation.x, 0 - rotation.y});
}

/* The smallest box that holds both `b` and `p`. */
static inline box box_include(box b, vec2 p) {
    return (box){{maths_min(b.min.x, p.x), maths_min(b.min.y, p.y)},
                 {maths_max(b.max.x, p.x), maths_max(b.max.y, p.y)}};
}

/* Moves every side outward by `margin`, or inward if it is negative. */
static inline box box_grow(box b, double margin) {
    return (box){{b.min.x - margin, b.min.y - margin}, {b.max.x + margin, b.max.y + margin}};
}

static inline vec2 box_size(box b) {
    return vec2_sub(b.max, b.min);
}

static inline vec2 box_center(box b) {
    return vec2_lerp(b.min, b.max, 0.5);
}

/* Boxes that only touch overlap too. */
static inline bool box_overlaps(box a, box b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

/* The squared distance from `p` to the nearest point of the box: 0 if `p` is inside. */
static inline double box_distance_squared(box b, vec2 p) {
    vec2 nearest = {maths_clamp(p.x, b.min.x, b.max.x), maths_clamp(p.y, b.min.y, b.max.y)};
    return vec2_distance_squared(p, nearest);
}

/* The smallest box that holds both. `added` must not be BOX_EMPTY. */
static inline box box_union(box b, box added) {
    return box_include(box_include(b, added.min), added.max);
}

/* Whether the box has no area. That is so for BOX_EMPTY, and for a box with a NaN in it. */
static inline bool box_is_empty(box b) {
    return !(b.min.x < b.max.x && b.min.y < b.max.y);
}

static inline double box_longer_side(box b) {
    return maths_max(box_size(b).x, box_size(b).y);
}

static inline bool box_contains(box outer, box inner) {
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

/* The intersection, which is empty if the boxes do not overlap. */
static inline box box_intersection(box p, box q) {
    return (box){{maths_max(p.min.x, q.min.x), maths_max(p.min.y, q.min.y)},
                 {maths_min(p.max.x, q.max.x), maths_min(p.max.y, q.max.y)}};
}

/* Corner 0 is the top left, and 1 to 3 follow clockwise. */
static inline vec2 box_corner(box b, int index) {
    return (vec2){index == 1 || index == 2 ? b.max.x : b.min.x, index >= 2 ? b.max.y : b.min.y};
}

#define INVERSE_GOLDEN_RATIO 0.6180339887498949

/* Point `index` of a Fibonacci lattice, which spreads `count` points evenly over the box. */
static inline vec2 box_spread_point(box b, int index, int count) {
    vec2 size = box_size(b);
    double across = index * INVERSE_GOLDEN_RATIO;
    return vec2_add(b.min,
                    (vec2){(across - floor(across)) * size.x, (index + 0.5) / count * size.y});
}

/* The similarity that scales, rotates by the unit vector `rotation`, and then moves the origin to
 * `position`. */
static inline transform transform_similarity(vec2 position, vec2 rotation, double scale) {
    vec2 axis = vec2_scale(rotation, scale);
    return (transform){axis.x, axis.y, 0 - axis.y, axis.x, position.x, position.y};
}

/* Transforms a direction, to which the translation does not apply. */
static inline vec2 transform_vector(transform t, vec2 v) {
    return (vec2){t.a * v.x + t.c * v.y, t.b * v.x + t.d * v.y};
}

/* Where the transform takes the origin: its translation. */
static inline vec2 transform_origin(transform t) {
    return (vec2){t.e, t.f};
}

static inline vec2 transform_point(transform t, vec2 p) {
    return vec2_add(transform_vector(t, p), transform_origin(t));
}

/* The transform that applies `t` and then translates by `offset`. */
static inline transform transform_translate(transform t, vec2 offset) {
    return (transform){t.a, t.b, t.c, t.d, t.e + offset.x, t.f + offset.y};
}

/* The transform that applies `first` and then `second`. */
static inline transform transform_then(transform first, transform second) {
    vec2 x = transform_vector(second, (vec2){first.a, first.b});
    vec2 y = transform_vector(second, (vec2){first.c, first.d});
    vec2 origin = transform_point(second, transform_origin(first));
    return (transform){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

/* The factor by which areas grow. It is negative for a transform that reflects. */
static inline double transform_determinant(transform t) {
    return t.a * t.d - t.b * t.c;
}

/* The determinant must not be 0. */
static inline transform transform_invert(transform t) {
    double k = 1 / transform_determinant(t);
    transform linear = {t.d * k, -t.b * k, -t.c * k, t.a * k, 0, 0};
    return transform_translate(linear, transform_vector(linear, (vec2){-t.e, -t.f}));
}

/* The factor by which a similarity multiplies lengths. */
static inline double transform_scale(transform t) {
    return vec2_length((vec2){t.a, t.b});
}

/* The bounding box of `b` after a transform. `b` must not be BOX_EMPTY. */
static inline box box_transformed(box b, transform by) {
    box result = BOX_EMPTY;
    for (int k = 0; k < 4; k++) {
        result = box_include(result, transform_point(by, box_corner(b, k)));
    }
    return result;
}

/* The transform that moves the top left corner of `area` to the origin, and scales it so that its
 * longer side has the length `side`. */
static inline transform transform_fitting_box(box area, double side) {
    double scale = side / box_longer_side(area);
    return (transform){.a = scale, .d = scale, .e = -area.min.x * scale, .f = -area.min.y * scale};
}

#endif
