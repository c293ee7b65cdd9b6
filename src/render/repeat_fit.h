/* Works out the size of a picture, and of the repeats (copies of the tile) in it, from the options
 * `width`, `height`, `tiles`, `tile_width` and `seamless`. */
#ifndef RENDER_REPEAT_FIT_H
#define RENDER_REPEAT_FIT_H

#include "render/parsed_picture.h"
#include "render/tile_geometry.h"

/* Along each axis of the picture, `count` repeats take up `span` pixels. If the picture is a whole
 * number of repeats, `span` is its size. Otherwise `count` is 1, and `span` is one repeat's size.
 * All are whole numbers. */
typedef struct repeat_fit {
    tile_geometry tile;
    vec2 size; /* of the picture, in pixels */
    vec2 span;
    vec2 count;
} repeat_fit;

/* Fills in `self`. Fails if the options contradict each other or the tile, or would stretch the
 * repeats visibly. It does not check the limits on a picture's size. */
bool repeat_fit_solve(repeat_fit *self, const gasket_picture *picture, tile_geometry tile,
                      gasket_error *error);

#endif
