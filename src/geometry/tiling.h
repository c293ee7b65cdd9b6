/* A group laid on a tile of a given size: its lattice, its operations, its mirrors and its rotation
 * points, all derived from the group's generators. */
#ifndef GEOMETRY_TILING_H
#define GEOMETRY_TILING_H

#include "geometry/group.h"

enum { TILING_MAX_COPIES = 24, TILING_MAX_POINTS = 12, TILING_MAX_MIRRORS = 24 };

typedef enum repeat_kind { REPEAT_BASIC, REPEAT_HALF_DROP, REPEAT_HALF_BRICK } repeat_kind;

typedef struct rotation_point {
    vec2 position;
    unsigned order; /* 2, 3, 4 or 6 */
    bool on_mirror;
    vec2 mirror; /* the direction of one mirror through it */
} rotation_point;

/* The part of a mirror line that lies in the tile. */
typedef struct mirror {
    vec2 from, to;
} mirror;

static inline vec2 mirror_direction(mirror line) {
    return vec2_scale(vec2_sub(line.to, line.from), 1 / vec2_distance(line.from, line.to));
}

/* Nothing is listed twice: what lies on the tile's right or bottom edge is a lattice translate of
 * what lies on its left or top. */
typedef struct tiling {
    const symmetry_group *group;
    repeat_kind repeat;
    vec2 size;
    vec2 lattice[2];                         /* zero without symmetry */
    transform operations[TILING_MAX_COPIES]; /* the identity is first */
    size_t operation_count;
    rotation_point points[TILING_MAX_POINTS];
    size_t point_count;
    mirror mirrors[TILING_MAX_MIRRORS];
    size_t mirror_count;
} tiling;

void tiling_init(tiling *self, const symmetry_group *group, repeat_kind repeat, vec2 size);

static inline bool tiling_repeats(const tiling *self) {
    return self->group->cell != CELL_NONE;
}

/* The lattice translation that brings `point` into the tile; zero without symmetry. */
vec2 tiling_wrap(const tiling *self, vec2 point);

/* Walks the lattice translations that move a point into a box:
 *
 *     translation_iterator walk = tiling_translations(tiles, point, area);
 *     for (vec2 shift; translation_iterator_next(&walk, &shift);) ...
 *
 * Without symmetry the only translation is zero. */
typedef struct translation_iterator {
    const tiling *tiles;
    box shifts;
    double outer, outer_last, inner, inner_last;
} translation_iterator;

translation_iterator tiling_translations(const tiling *self, vec2 point, box into);
bool translation_iterator_next(translation_iterator *walk, vec2 *shift);

/* Likewise walks the symmetries, lattice translations included, that move a point into a box. */
typedef struct orbit_iterator {
    translation_iterator translates;
    size_t operation;
    vec2 point;
    box into;
} orbit_iterator;

orbit_iterator tiling_orbit(const tiling *self, vec2 point, box into);
bool orbit_iterator_next(orbit_iterator *walk, transform *symmetry);

/* Whether a symmetry is a rotation, a reflection or the identity: no translation or glide. */
bool tiling_fixes_a_point(const tiling *self, transform symmetry);

#endif
