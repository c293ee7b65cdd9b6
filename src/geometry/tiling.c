#include "geometry/tiling.h"

/* Lengths are compared to this share of the tile. Whatever differs, differs by far more. */
#define TOLERANCE 1e-9

/* Every mirror and rotation point in the tile belongs to an operation within this many tiles. */
enum { SPAN = 3 };

static double tolerance(const tiling *self) {
    return TOLERANCE * maths_min(self->size.x, self->size.y);
}

/* Operations, mirrors' ends and rotation points all lie on twelfths of the tile. */
static vec2 snap_point(const tiling *self, vec2 p) {
    return (vec2){floor(p.x / self->size.x * 12 + 0.5) / 12 * self->size.x,
                  floor(p.y / self->size.y * 12 + 0.5) / 12 * self->size.y};
}

/* The cosine of a multiple of 30 degrees, less the rounding that products gather. */
static double snap_cosine(double value) {
    double halves = floor(2 * value + 0.5) / 2;
    return fabs(value - halves) < 0.01 ? halves : copysign(MATHS_SQRT3 / 2, value);
}

static transform snap_operation(const tiling *self, transform t) {
    vec2 origin = snap_point(self, transform_origin(t));
    origin = snap_point(self, vec2_add(origin, tiling_wrap(self, origin)));
    return (transform){snap_cosine(t.a), snap_cosine(t.b), snap_cosine(t.c),
                       snap_cosine(t.d), origin.x,         origin.y};
}

static void add_operation(tiling *self, transform t) {
    for (size_t k = 0; k < self->operation_count; k++) {
        transform u = self->operations[k];
        if (t.a == u.a && t.b == u.b && t.c == u.c && t.d == u.d && t.e == u.e && t.f == u.f) {
            return;
        }
    }
    self->operations[self->operation_count++] = t;
}

static void find_operations(tiling *self) {
    add_operation(self, TRANSFORM_IDENTITY);
    for (size_t k = 0; k < self->operation_count; k++) {
        for (size_t g = 0; g < self->group->generator_count; g++) {
            transform generator = self->group->generators[g];
            generator.e *= self->size.x;
            generator.f *= self->size.y;
            add_operation(self,
                          snap_operation(self, transform_then(self->operations[k], generator)));
        }
    }
}

static void add_rotation(tiling *self, transform t) {
    transform drift = {1 - t.a, -t.b, -t.c, 1 - t.d, 0, 0};
    vec2 at = snap_point(self, transform_point(transform_invert(drift), transform_origin(t)));
    if (at.x < 0 || at.y < 0 || at.x >= self->size.x || at.y >= self->size.y) {
        return;
    }
    size_t k = 0;
    while (k < self->point_count && vec2_distance(self->points[k].position, at) > tolerance(self)) {
        k++;
    }
    if (k == self->point_count) {
        self->points[self->point_count++] = (rotation_point){.position = at, .order = 1};
    }
    self->points[k].order++;
}

/* Narrows [span->x, span->y] to the steps along one axis that stay within [0, size]. A line that
 * runs along the far edge counts as outside. */
static void clip_steps(double start, double step, double size, vec2 *span) {
    if (step == 0) {
        bool inside = start > -TOLERANCE * size && start < (1 - TOLERANCE) * size;
        span->y = inside ? span->y : -INFINITY;
        return;
    }
    span->x = maths_max(span->x, maths_min(-start / step, (size - start) / step));
    span->y = maths_min(span->y, maths_max(-start / step, (size - start) / step));
}

static void add_reflection(tiling *self, transform t) {
    if (!tiling_fixes_a_point(self, t)) {
        return;
    }
    vec2 start = vec2_scale(transform_origin(t), 0.5);
    vec2 along = t.a > -1 ? (vec2){1 + t.a, t.b} : (vec2){0, 1};
    vec2 span = {-INFINITY, INFINITY};
    clip_steps(start.x, along.x, self->size.x, &span);
    clip_steps(start.y, along.y, self->size.y, &span);
    if (span.y - span.x > tolerance(self)) {
        self->mirrors[self->mirror_count++] =
            (mirror){snap_point(self, vec2_add(start, vec2_scale(along, span.x))),
                     snap_point(self, vec2_add(start, vec2_scale(along, span.y)))};
    }
}

static void find_sites(tiling *self, transform operation) {
    for (int row = -SPAN; row <= SPAN; row++) {
        for (int column = -SPAN; column <= SPAN; column++) {
            vec2 shift = {column * self->size.x, row * self->size.y};
            if (transform_determinant(operation) < 0) {
                add_reflection(self, transform_shift(operation, shift));
            } else if (operation.a != 1) {
                add_rotation(self, transform_shift(operation, shift));
            }
        }
    }
}

static void find_mirror_through(const tiling *self, rotation_point *point) {
    for (size_t k = 0; k < self->mirror_count && !point->on_mirror; k++) {
        vec2 along = mirror_direction(self->mirrors[k]);
        if (fabs(vec2_cross(along, vec2_sub(point->position, self->mirrors[k].from))) <
            tolerance(self)) {
            point->on_mirror = true;
            point->mirror = along;
        }
    }
}

void tiling_init(tiling *self, const symmetry_group *group, repeat_kind repeat, vec2 size) {
    *self = (tiling){.group = group, .repeat = repeat, .size = size};
    if (tiling_repeats(self)) {
        self->lattice[0] = (vec2){size.x, repeat == REPEAT_HALF_DROP ? size.y / 2 : 0};
        self->lattice[1] = (vec2){repeat == REPEAT_HALF_BRICK ? size.x / 2 : 0, size.y};
    }
    find_operations(self);
    for (size_t k = 0; k < self->operation_count; k++) {
        find_sites(self, self->operations[k]);
    }
    for (size_t k = 0; k < self->point_count; k++) {
        find_mirror_through(self, &self->points[k]);
    }
}

vec2 tiling_wrap(const tiling *self, vec2 point) {
    if (!tiling_repeats(self)) {
        return (vec2){0, 0};
    }
    if (self->repeat == REPEAT_HALF_BRICK) {
        vec2 shift = vec2_scale(self->lattice[1], 0 - floor(point.y / self->size.y));
        return (vec2){shift.x - floor((point.x + shift.x) / self->size.x) * self->size.x, shift.y};
    }
    vec2 shift = vec2_scale(self->lattice[0], 0 - floor(point.x / self->size.x));
    return (vec2){shift.x, shift.y - floor((point.y + shift.y) / self->size.y) * self->size.y};
}

/* A walk goes column by column, and down each. Half-brick rows are columns with x and y swapped. */
static vec2 as_columns(const tiling *self, vec2 p) {
    return self->repeat == REPEAT_HALF_BRICK ? (vec2){p.y, p.x} : p;
}

translation_iterator tiling_translations(const tiling *self, vec2 point, box into) {
    box shifts = {as_columns(self, vec2_sub(into.min, point)),
                  as_columns(self, vec2_sub(into.max, point))};
    translation_iterator walk = {.tiles = self, .shifts = shifts, .inner = 1};
    if (!tiling_repeats(self)) {
        walk.inner = box_overlaps(shifts, (box){{0, 0}, {0, 0}}) ? 0 : 1;
        return walk;
    }
    double width = as_columns(self, self->size).x;
    walk.outer = ceil(shifts.min.x / width) - 1;
    walk.outer_last = floor(shifts.max.x / width);
    return walk;
}

bool translation_iterator_next(translation_iterator *walk, vec2 *shift) {
    vec2 size = as_columns(walk->tiles, walk->tiles->size);
    double drop = walk->tiles->repeat == REPEAT_BASIC ? 0 : size.y / 2;
    while (walk->inner > walk->inner_last) {
        if (walk->outer >= walk->outer_last) {
            return false;
        }
        walk->outer++;
        walk->inner = ceil((walk->shifts.min.y - walk->outer * drop) / size.y);
        walk->inner_last = floor((walk->shifts.max.y - walk->outer * drop) / size.y);
    }
    /* Adding 0 turns a negative zero into a plain one. */
    *shift = as_columns(walk->tiles, (vec2){walk->outer * size.x + 0.0,
                                            walk->outer * drop + walk->inner * size.y + 0.0});
    walk->inner++;
    return true;
}

orbit_iterator tiling_orbit(const tiling *self, vec2 point, box into) {
    return (orbit_iterator){tiling_translations(self, point, into), 0, point, into};
}

bool orbit_iterator_next(orbit_iterator *walk, transform *symmetry) {
    const tiling *tiles = walk->translates.tiles;
    vec2 shift;
    while (!translation_iterator_next(&walk->translates, &shift)) {
        if (walk->operation + 1 >= tiles->operation_count) {
            return false;
        }
        vec2 image = transform_point(tiles->operations[++walk->operation], walk->point);
        walk->translates = tiling_translations(tiles, image, walk->into);
    }
    *symmetry = transform_shift(tiles->operations[walk->operation], shift);
    return true;
}

bool tiling_fixes_a_point(const tiling *self, transform symmetry) {
    bool is_rotation = transform_determinant(symmetry) > 0 && symmetry.a != 1;
    vec2 origin_after_two = transform_point(symmetry, transform_origin(symmetry));
    return is_rotation || vec2_length(origin_after_two) < tolerance(self);
}
