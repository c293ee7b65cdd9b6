/* Derives a tiling from a wallpaper group's generators, and iterates over its symmetries.
 *
 * The operations are the closure of the generators under composition, modulo the lattice. Each
 * product is snapped to exact values, so that equal operations compare equal and rounding errors do
 * not build up. The sites come from the operations: each is combined with every nearby lattice
 * translation, and whatever the result leaves fixed is recorded if it lies in the tile. A rotation
 * fixes a point, and a reflection fixes a mirror line.
 *
 * A transform takes (x, y) to (a x + c y + e, b x + d y + f), so a rotation's `a` is the cosine of
 * its angle. Its "origin" is (e, f), the image of (0, 0). */
#include "geometry/tiling.h"

#include <glib.h>

/* As a fraction of the tile. It is above rounding error, and far below the distance between two
 * sites. */
#define TILING_TOLERANCE 1e-9

/* Every site in the tile is fixed by an operation that is translated by at most this many tiles. */
enum { SITE_SEARCH_TILES = 3 };

static double length_tolerance(const tiling *self) {
    return TILING_TOLERANCE * maths_min(self->size.x, self->size.y);
}

/* Rounds to twelfths of the tile's width and height. In every group, the operations' translations,
 * the mirrors' ends and the rotation points all lie on that grid. */
static vec2 snap_point(const tiling *self, vec2 p) {
    return (vec2){floor(p.x / self->size.x * 12 + 0.5) / 12 * self->size.x,
                  floor(p.y / self->size.y * 12 + 0.5) / 12 * self->size.y};
}

/* Rounds to the cosine of a multiple of 30 degrees: 0, 1/2, sqrt(3)/2, 1, or their negatives. */
static double snap_cosine(double value) {
    double nearest_half = floor(2 * value + 0.5) / 2;
    return fabs(value - nearest_half) < 0.01 ? nearest_half : copysign(MATHS_SQRT3 / 2, value);
}

/* The exact form of a symmetry, with its translation wrapped into the tile. */
static transform snap_operation(const tiling *self, transform t) {
    vec2 origin = snap_point(self, transform_origin(t));
    origin = snap_point(self, vec2_add(origin, tiling_wrap(self, origin)));
    return (transform){.a = snap_cosine(t.a),
                       .b = snap_cosine(t.b),
                       .c = snap_cosine(t.c),
                       .d = snap_cosine(t.d),
                       .e = origin.x,
                       .f = origin.y};
}

static void add_operation_if_new(tiling *self, transform t) {
    for (size_t k = 0; k < self->operation_count; k++) {
        transform u = self->operations[k];
        if (t.a == u.a && t.b == u.b && t.c == u.c && t.d == u.d && t.e == u.e && t.f == u.f) {
            return;
        }
    }
    g_assert(self->operation_count < TILING_MAX_COPIES);
    self->operations[self->operation_count++] = t;
}

/* A breadth-first search, in which the growing list of operations is also the queue. */
static void find_operations(tiling *self) {
    add_operation_if_new(self, TRANSFORM_IDENTITY);
    for (size_t k = 0; k < self->operation_count; k++) {
        for (size_t g = 0; g < self->group->generator_count; g++) {
            transform generator = self->group->generators[g];
            /* The group gives its translations in tile widths and heights. */
            generator.e *= self->size.x;
            generator.f *= self->size.y;
            transform product = transform_then(self->operations[k], generator);
            add_operation_if_new(self, snap_operation(self, product));
        }
    }
}

/* Records the centre of a rotation, if it is in the tile. A point of order n is the centre of n - 1
 * rotations, so its order is found by counting them. */
static void add_rotation(tiling *self, transform t) {
    /* With M the matrix of `t`, the centre is p = M p + origin, so p = inverse(I - M) origin. */
    transform identity_minus_t = {1 - t.a, -t.b, -t.c, 1 - t.d, 0, 0};
    vec2 center =
        snap_point(self, transform_point(transform_invert(identity_minus_t), transform_origin(t)));
    if (center.x < 0 || center.y < 0 || center.x >= self->size.x || center.y >= self->size.y) {
        return;
    }
    for (size_t k = 0; k < self->point_count; k++) {
        if (vec2_distance(self->points[k].position, center) <= length_tolerance(self)) {
            self->points[k].order++;
            return;
        }
    }
    g_assert(self->point_count < TILING_MAX_POINTS);
    self->points[self->point_count++] = (rotation_point){.position = center, .order = 2};
}

/* Clips a line to the tile along one axis, as Liang and Barsky do: narrows [*t_min, *t_max] to
 * where start + t slope lies between 0 and `size`. A line along the far edge counts as outside. */
static void clip_line(double start, double slope, double size, double *t_min, double *t_max) {
    if (slope == 0) {
        bool inside = start > -TILING_TOLERANCE * size && start < (1 - TILING_TOLERANCE) * size;
        if (!inside) {
            *t_max = -INFINITY;
        }
        return;
    }
    *t_min = maths_max(*t_min, maths_min(-start / slope, (size - start) / slope));
    *t_max = maths_min(*t_max, maths_max(-start / slope, (size - start) / slope));
}

/* Records the part of a reflection's mirror line that is in the tile. A glide has no mirror. */
static void add_reflection(tiling *self, transform t) {
    if (!tiling_fixes_a_point(self, t)) {
        return;
    }
    /* The mirror passes halfway between the origin and its image. It runs along the sum of any
     * vector and its image; (1, 0) serves, unless the mirror is vertical and the two cancel. */
    vec2 start = vec2_scale(transform_origin(t), 0.5);
    vec2 along = t.a > -1 ? (vec2){1 + t.a, t.b} : (vec2){0, 1};
    double t_min = -INFINITY;
    double t_max = INFINITY;
    clip_line(start.x, along.x, self->size.x, &t_min, &t_max);
    clip_line(start.y, along.y, self->size.y, &t_min, &t_max);
    if (t_max - t_min > length_tolerance(self)) {
        g_assert(self->mirror_count < TILING_MAX_MIRRORS);
        self->mirrors[self->mirror_count++] =
            (mirror){.from = snap_point(self, vec2_add(start, vec2_scale(along, t_min))),
                     .to = snap_point(self, vec2_add(start, vec2_scale(along, t_max)))};
    }
}

static void find_sites(tiling *self, transform operation) {
    bool reflects = transform_determinant(operation) < 0;
    bool rotates = !reflects && operation.a != 1;
    for (int row = -SITE_SEARCH_TILES; row <= SITE_SEARCH_TILES; row++) {
        for (int column = -SITE_SEARCH_TILES; column <= SITE_SEARCH_TILES; column++) {
            vec2 shift = {column * self->size.x, row * self->size.y};
            if (reflects) {
                add_reflection(self, transform_translate(operation, shift));
            } else if (rotates) {
                add_rotation(self, transform_translate(operation, shift));
            }
        }
    }
}

/* Notes in `point` the first mirror whose line passes through it, if there is one. */
static void find_mirror_through(const tiling *self, rotation_point *point) {
    for (size_t k = 0; k < self->mirror_count; k++) {
        vec2 along = mirror_direction(self->mirrors[k]);
        double distance = fabs(vec2_cross(along, vec2_sub(point->position, self->mirrors[k].from)));
        if (distance < length_tolerance(self)) {
            point->on_mirror = true;
            point->mirror_axis = along;
            return;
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

/* The lattice vector that may be slanted is applied first, since it changes both coordinates. */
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

/* Swapping x and y makes a half-brick repeat a half-drop one, so iterators need only columns. */
static vec2 swap_if_half_brick(const tiling *self, vec2 p) {
    return self->repeat == REPEAT_HALF_BRICK ? (vec2){p.y, p.x} : p;
}

translation_iterator tiling_translations(const tiling *self, vec2 point, box target) {
    box shifts = {swap_if_half_brick(self, vec2_sub(target.min, point)),
                  swap_if_half_brick(self, vec2_sub(target.max, point))};
    /* With `row` past `last_row`, the iterator starts at the end of a column. */
    translation_iterator iterator = {.tiles = self, .shifts = shifts, .row = 1, .last_row = 0};
    if (tiling_repeats(self)) {
        double width = swap_if_half_brick(self, self->size).x;
        iterator.column = ceil(shifts.min.x / width) - 1;
        iterator.last_column = floor(shifts.max.x / width);
    } else if (box_overlaps(shifts, (box){{0, 0}, {0, 0}})) {
        iterator.row = 0; /* leaves just the zero translation, in row 0 of column 0 */
    }
    return iterator;
}

bool translation_iterator_next(translation_iterator *iterator, vec2 *shift) {
    const tiling *tiles = iterator->tiles;
    vec2 size = swap_if_half_brick(tiles, tiles->size);
    double drop = tiles->repeat == REPEAT_BASIC ? 0 : size.y / 2; /* from one column to the next */
    while (iterator->row > iterator->last_row) {
        if (iterator->column >= iterator->last_column) {
            return false;
        }
        iterator->column++;
        iterator->row = ceil((iterator->shifts.min.y - iterator->column * drop) / size.y);
        iterator->last_row = floor((iterator->shifts.max.y - iterator->column * drop) / size.y);
    }
    /* Adding 0 turns -0 into 0. */
    vec2 translation = {iterator->column * size.x + 0.0,
                        iterator->column * drop + iterator->row * size.y + 0.0};
    *shift = swap_if_half_brick(tiles, translation);
    iterator->row++;
    return true;
}

orbit_iterator tiling_orbit(const tiling *self, vec2 point, box target) {
    /* Operation 0 is the identity, so its image of the point is the point. */
    return (orbit_iterator){.translations = tiling_translations(self, point, target),
                            .operation = 0,
                            .point = point,
                            .target = target};
}

bool orbit_iterator_next(orbit_iterator *iterator, transform *symmetry) {
    const tiling *tiles = iterator->translations.tiles;
    vec2 shift;
    while (!translation_iterator_next(&iterator->translations, &shift)) {
        if (iterator->operation + 1 >= tiles->operation_count) {
            return false;
        }
        iterator->operation++;
        vec2 image = transform_point(tiles->operations[iterator->operation], iterator->point);
        iterator->translations = tiling_translations(tiles, image, iterator->target);
    }
    *symmetry = transform_translate(tiles->operations[iterator->operation], shift);
    return true;
}

/* Applied twice, a reflection brings the origin back, while a glide or a translation does not. */
bool tiling_fixes_a_point(const tiling *self, transform symmetry) {
    bool is_rotation = transform_determinant(symmetry) > 0 && symmetry.a != 1;
    vec2 origin_after_twice = transform_point(symmetry, transform_origin(symmetry));
    return is_rotation || vec2_length(origin_after_twice) < length_tolerance(self);
}
