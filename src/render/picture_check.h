/* What can be told of a picture before it is rendered: whether it suits a spec, and how much work
 * it will be. */
#ifndef RENDER_PICTURE_CHECK_H
#define RENDER_PICTURE_CHECK_H

#include "render/viewport.h"

tile_geometry layout_tile_geometry(const gasket_layout *layout);

/* Works out the picture's viewport. Unless it is a preflight, this also refuses a picture that is
 * too large, or that its printer would refuse. */
bool picture_resolve(const gasket_picture *self, tile_geometry tile, viewport *port,
                     gasket_error *error);

/* Refuses, with no need of a layout, a picture that does not suit the spec: one that is too large,
 * cannot be `seamless` (hold whole repeats of the tile only) without stretching them visibly, or
 * asks for repeats of a pattern that does not repeat.
 *
 * `tile_size` is the size of the layout's tile, or zero if that is not known yet. In that case a
 * pattern without symmetry gets only the checks that hold for a tile of any proportions.
 * gasket_picture_write makes all the checks again. */
bool picture_check(const gasket_picture *self, const gasket_spec *spec, vec2 tile_size,
                   gasket_error *error);

/* About how many pixels must be painted for this picture of a layout whose tile has this size, and
 * this real width or 0. It is 0 for a format that has no pixels, and for a picture that does not
 * suit such a tile. */
int64_t picture_raster_pixels(const gasket_picture *self, vec2 tile_size, double tile_width_mm);

#endif
