/* Where the pattern lies in a picture: the size options, resolved against a tile. */
#ifndef RENDER_VIEWPORT_H
#define RENDER_VIEWPORT_H

#include "geometry/tiling.h"
#include "render/parsed_picture.h"

/* Along one axis, `count` repeats span `span` pixels. Where that does not divide, repeats differ in
 * size by a pixel, so that each still spans whole pixels. */
typedef struct pitch {
    int64_t span, count;
} pitch;

/* For formats that must give a physical size to a picture that has none: CSS's pixel. */
enum { SCREEN_DPI = 96 };

typedef struct viewport {
    int64_t width, height;
    double dpi;  /* 0 for a picture with no physical size */
    vec2 inches; /* likewise */
    /* Repeats lie side by side from the top left corner, `across` and `down` apart. Otherwise the
     * picture is one window on the plane, and each pitch is its whole side. */
    bool is_tiled;
    repeat_kind repeat;
    pitch across, down;
    transform view; /* from the tile's coordinates to pixels; it only scales and moves */
} viewport;

/* What a viewport depends on, besides the request. */
typedef struct viewport_tile {
    vec2 size;
    bool repeats;
    repeat_kind repeat;
} viewport_tile;

bool viewport_resolve(viewport *self, const gasket_picture *picture, viewport_tile tile,
                      gasket_error *error);

/* How many repeats across and down make a block that tiles with no offset. */
static inline int64_t repeat_columns(repeat_kind repeat) {
    return repeat == REPEAT_HALF_DROP ? 2 : 1;
}

static inline int64_t repeat_rows(repeat_kind repeat) {
    return repeat == REPEAT_HALF_BRICK ? 2 : 1;
}

#endif
