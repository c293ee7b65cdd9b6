/* Fixed-point coordinates for the search's two quadtrees: that of the cells from which positions
 * are sampled (cell_pool.h), and that of the obstacles which a motif must not overlap
 * (obstacle_tree.h).
 *
 * Both divide the same square, whose side is 2^32 units. The whole square is level 0, and each
 * level halves the side. The top k bits of x and of y thus say which square of level k holds a
 * point, so walking a tree takes only shifts and masks, and no rounding. Quarters are numbered:
 *
 *     +---+---+
 *     | 0 | 1 |      bit 0 is set on the right
 *     +---+---+      bit 1 is set below
 *     | 2 | 3 |
 *     +---+---+
 */
#ifndef ENGINE_SEARCH_QUAD_GRID_H
#define ENGINE_SEARCH_QUAD_GRID_H

#include "geometry/plane.h"

#include <stdint.h>

/* Where the square lies in the tile. */
typedef struct quad_grid {
    vec2 corner;
    double unit; /* the length of one unit */
} quad_grid;

/* In units from the grid's corner. */
typedef struct quad_point {
    uint32_t x, y;
} quad_point;

/* Each coordinate of the whole square's centre. */
#define QUAD_MIDDLE (UINT32_C(1) << 31)

/* No square is split below this level, at which its side is 16 units. */
enum { QUAD_MAX_LEVEL = 28 };

/* A grid whose square just covers `bounds`, far edges included. */
static inline quad_grid quad_grid_around(box bounds) {
    vec2 size = box_size(bounds);
    double side = maths_max(size.x, size.y) * (1 + 1e-9);
    return (quad_grid){.corner = bounds.min, .unit = side * 0x1p-32};
}

static inline vec2 quad_grid_position(quad_grid self, quad_point point) {
    return (vec2){self.corner.x + point.x * self.unit, self.corner.y + point.y * self.unit};
}

/* The reverse. A position outside the square gives the nearest point within it. */
static inline quad_point quad_grid_point(quad_grid self, vec2 position) {
    double x = maths_clamp((position.x - self.corner.x) / self.unit, 0, UINT32_MAX);
    double y = maths_clamp((position.y - self.corner.y) / self.unit, 0, UINT32_MAX);
    return (quad_point){(uint32_t)x, (uint32_t)y};
}

/* Half the side of a square of that level, in units. */
static inline uint32_t quad_half_side(unsigned level) {
    return QUAD_MIDDLE >> level;
}

/* The centre of the square of that level which holds `point`. */
static inline quad_point quad_center(quad_point point, unsigned level) {
    uint32_t half = quad_half_side(level);
    uint32_t high_bits = 0 - half;
    return (quad_point){(point.x & high_bits) | half, (point.y & high_bits) | half};
}

/* The centre of one quarter of the square that has this centre and level. */
static inline quad_point quad_quarter(quad_point center, unsigned level, unsigned quarter) {
    uint32_t step = quad_half_side(level + 1);
    return (quad_point){center.x - step + (quarter & 1) * 2 * step,
                        center.y - step + (quarter >> 1) * 2 * step};
}

#endif
