/* A viewport is the size of a picture, and where the pattern lies in it. It comes from applying the
 * picture's size options to a layout's tile. */
#ifndef RENDER_VIEWPORT_H
#define RENDER_VIEWPORT_H

#include "render/parsed_picture.h"
#include "render/tile_geometry.h"

/* Along one axis, `count` repeats (copies of the tile) take up `span` pixels. Where that does not
 * divide, repeats differ in size by a pixel, so that each still takes up whole pixels. */
typedef struct repeat_spacing {
    int64_t span, count;
} repeat_spacing;

/* CSS's pixels to an inch, for formats that must give a physical size to every picture. */
enum { SCREEN_DPI = 96 };

typedef struct viewport {
    int64_t width, height; /* in pixels */
    double dpi;            /* 0 for a picture with no physical size */
    vec2 inches;           /* the physical size, or zero */
    /* If it is tiled, repeats lie side by side from the top left corner, spaced by `across` and
     * `down`. Otherwise the picture is one rectangle of the plane, such as a zoom tile or a pattern
     * without symmetry, and counts as a single repeat of its own size, with no offset. */
    bool is_tiled;
    repeat_kind repeat;
    repeat_spacing across, down;
    transform view; /* from the tile's coordinates to pixels; it only scales and translates */
} viewport;

/* Fills in `self`. Fails if the picture does not suit the tile, or is larger than its limits. */
bool viewport_resolve(viewport *self, const gasket_picture *picture, tile_geometry tile,
                      gasket_error *error);

#endif
