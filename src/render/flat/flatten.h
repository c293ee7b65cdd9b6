/* A flat picture that looks like the ordinary one, with all the paint of a colour in one layer. */
#ifndef RENDER_FLAT_FLATTEN_H
#define RENDER_FLAT_FLATTEN_H

#include "render/flat/flat_picture.h"

/* It leaves out the background. NULL with an error if it is too large, or is canceled. */
flat_picture *flattened_picture_new(const writer_input *input, gasket_error *error);

#endif
