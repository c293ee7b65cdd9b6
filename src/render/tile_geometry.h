/* The little that must be known of a layout's tile to work out the size of a picture. */
#ifndef RENDER_TILE_GEOMETRY_H
#define RENDER_TILE_GEOMETRY_H

#include "geometry/tiling.h"

typedef struct tile_geometry {
    vec2 size;          /* in the tile's coordinates */
    bool repeats;       /* the pattern has a symmetry group, and so goes on for ever */
    repeat_kind repeat; /* how copies of the tile, the repeats, are laid side by side */
    double width_mm;    /* its real width, from the spec's `size`; or 0 */
} tile_geometry;

/* A block is the smallest rectangle of repeats that can be laid side by side with no offset. These
 * give its size in repeats: 2x1 for a half-drop, 1x2 for a half-brick, and otherwise 1x1. */
static inline int64_t repeat_block_columns(repeat_kind repeat) {
    return repeat == REPEAT_HALF_DROP ? 2 : 1;
}

static inline int64_t repeat_block_rows(repeat_kind repeat) {
    return repeat == REPEAT_HALF_BRICK ? 2 : 1;
}

#endif
