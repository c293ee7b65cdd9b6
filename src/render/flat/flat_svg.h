/* Writes the SVG of the options `flatten` and `cut`. */
#ifndef RENDER_FLAT_FLAT_SVG_H
#define RENDER_FLAT_FLAT_SVG_H

#include "render/writer_input.h"

bool flat_svg_write(const writer_input *input, gasket_error *error);

#endif
