/* A wallpaper group laid on a tile of a given size. The tile is the rectangle from the origin to
 * `size`, and copies of it, moved by the lattice's translations, cover the plane.
 *
 * Every symmetry of the pattern is one of a few operations followed by a lattice translation. The
 * operations, and the sites (the mirrors and rotation points) in the tile, are all derived from the
 * group's generators, a few operations whose products give the rest. A pattern that does not repeat
 * has a tiling too: its only operation is the identity, and its only translation is zero. */
#ifndef GEOMETRY_TILING_H
#define GEOMETRY_TILING_H

#include "geometry/group.h"

/* Enough for p6m, the largest group: it has 12 operations to a lattice cell, and two cells to a
 * tile. Each operation gives one copy of a motif in the tile. */
enum { TILING_MAX_COPIES = 24, TILING_MAX_POINTS = 12, TILING_MAX_MIRRORS = 24 };

/* How tiles are laid, in the words of textile design. */
typedef enum repeat_kind {
    REPEAT_BASIC,      /* in a plain grid */
    REPEAT_HALF_DROP,  /* each column is half a tile lower than the one to its left */
    REPEAT_HALF_BRICK, /* each row is half a tile to the right of the one above it */
} repeat_kind;

/* A point about which the pattern has rotational symmetry. */
typedef struct rotation_point {
    vec2 position;
    unsigned order; /* 2, 3, 4 or 6: the rotation is by 1/order of a turn */
    bool on_mirror;
    vec2 mirror_axis; /* if `on_mirror`, the unit vector along one mirror through it */
} rotation_point;

/* The part of a mirror line that lies in the tile. */
typedef struct mirror {
    vec2 from, to;
} mirror;

/* The unit vector along a mirror. */
static inline vec2 mirror_direction(mirror line) {
    return vec2_scale(vec2_sub(line.to, line.from), 1 / vec2_distance(line.from, line.to));
}

/* Sites on the tile's right or bottom edge are not listed, since each is a lattice translate of one
 * on its left or top edge. */
typedef struct tiling {
    const symmetry_group *group;
    repeat_kind repeat;
    vec2 size;
    vec2 lattice[2]; /* to the next tile across, and down; zero if the pattern does not repeat */
    transform operations[TILING_MAX_COPIES]; /* the identity is first */
    size_t operation_count;
    rotation_point points[TILING_MAX_POINTS];
    size_t point_count;
    mirror mirrors[TILING_MAX_MIRRORS];
    size_t mirror_count;
} tiling;

/* `size` must have the proportions that the group needs: square for quarter turns, and 1 by sqrt(3)
 * for third and sixth turns. A tiling holds nothing to free. */
void tiling_init(tiling *self, const symmetry_group *group, repeat_kind repeat, vec2 size);

static inline bool tiling_repeats(const tiling *self) {
    return self->group->tile_shape != TILE_SHAPE_NONE;
}

/* The lattice translation to add to `point` to bring it into the tile. It is zero if the pattern
 * does not repeat. */
vec2 tiling_wrap(const tiling *self, vec2 point);

/* Iterates over the lattice translations that move a point into a box:
 *
 *     translation_iterator iterator = tiling_translations(tiles, point, target);
 *     for (vec2 shift; translation_iterator_next(&iterator, &shift);) ...
 *
 * It goes column by column, and down each column. For a half-brick repeat it holds x and y swapped,
 * which makes that a half-drop repeat. */
typedef struct translation_iterator {
    const tiling *tiles;
    box shifts;                 /* the translations to find are those within this box */
    double column, last_column; /* whole numbers of tiles */
    double row, last_row;       /* likewise; `row` is the next to return from this column */
} translation_iterator;

translation_iterator tiling_translations(const tiling *self, vec2 point, box target);

/* Sets `shift` to the next translation. Returns false when there are no more. */
bool translation_iterator_next(translation_iterator *iterator, vec2 *shift);

/* Iterates in the same way over all the symmetries that move a point into a box: each operation in
 * turn, with each lattice translation that brings the operation's image of the point there. */
typedef struct orbit_iterator {
    translation_iterator translations; /* for the current operation */
    size_t operation;                  /* its index */
    vec2 point;
    box target;
} orbit_iterator;

orbit_iterator tiling_orbit(const tiling *self, vec2 point, box target);

/* Sets `symmetry` to the next one. Returns false when there are no more. */
bool orbit_iterator_next(orbit_iterator *iterator, transform *symmetry);

/* Whether a symmetry of this tiling leaves some point where it is. Rotations, reflections and the
 * identity do; translations and glide reflections do not. */
bool tiling_fixes_a_point(const tiling *self, transform symmetry);

#endif
