/* The outlines that a cutter follows: each motif's silhouette, in a layer for its main colour. */
#ifndef RENDER_FLAT_CUT_H
#define RENDER_FLAT_CUT_H

#include "render/flat/flat_picture.h"

/* Its paths are polygons. NULL with an error if it is too large, or is canceled. */
flat_picture *cut_picture_new(const writer_input *input, gasket_error *error);

#endif
