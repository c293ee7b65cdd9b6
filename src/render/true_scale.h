/* A raster's repeats span whole pixels, and their error adds up across a picture. A vector file
 * has no pixels, so with the spec's `size` its page and repeats are exactly as the options say. */
#ifndef RENDER_TRUE_SCALE_H
#define RENDER_TRUE_SCALE_H

#include "render/repeat_fit.h"
#include "render/viewport.h"

/* Sets the `inches` and `view` of a viewport that was made from `fit`. The picture has a `dpi`, and
 * the options that real_size_apply adds. */
void true_scale_apply(viewport *port, const gasket_picture *picture, const repeat_fit *fit);

#endif
