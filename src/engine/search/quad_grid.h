/* The square that the search's two quadtrees divide, and whole-number coordinates across it. */
#ifndef ENGINE_SEARCH_QUAD_GRID_H
#define ENGINE_SEARCH_QUAD_GRID_H

#include "geometry/plane.h"

#include <stdint.h>

typedef struct frame {
    vec2 corner;
    double unit; /* the side is 2^32 of these */
} frame;

typedef struct spot {
    uint32_t x, y;
} spot;

#define FRAME_MIDDLE (UINT32_C(1) << 31)
enum { FRAME_DEEPEST_LEVEL = 28 };

static inline frame frame_around(box bounds) {
    vec2 size = box_size(bounds);
    return (frame){bounds.min, maths_max(size.x, size.y) * (1 + 1e-9) * 0x1p-32};
}

static inline vec2 frame_point(frame self, spot at) {
    return (vec2){self.corner.x + at.x * self.unit, self.corner.y + at.y * self.unit};
}

/* The nearest spot, for a point outside. */
static inline spot frame_spot(frame self, vec2 point) {
    return (spot){(uint32_t)maths_clamp((point.x - self.corner.x) / self.unit, 0, UINT32_MAX),
                  (uint32_t)maths_clamp((point.y - self.corner.y) / self.unit, 0, UINT32_MAX)};
}

/* Half the side of a square that is `level` halvings down, in units. */
static inline uint32_t frame_half_side(unsigned level) {
    return FRAME_MIDDLE >> level;
}

/* The centre of the square of that level which holds `at`. */
static inline spot frame_center(spot at, unsigned level) {
    uint32_t half = frame_half_side(level);
    return (spot){(at.x & (0 - half)) | half, (at.y & (0 - half)) | half};
}

/* Quarter 0, 1, 2 or 3 of a square, in reading order. */
static inline spot frame_quarter(spot center, unsigned level, unsigned quarter) {
    uint32_t step = frame_half_side(level + 1);
    return (spot){center.x - step + (quarter & 1) * 2 * step,
                  center.y - step + (quarter >> 1) * 2 * step};
}

#endif
