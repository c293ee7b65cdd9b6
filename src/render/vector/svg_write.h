/* The writer of SVG pictures. */
#ifndef RENDER_VECTOR_SVG_WRITE_H
#define RENDER_VECTOR_SVG_WRITE_H

#include "render/writer_input.h"

bool svg_write(const writer_input *input, gasket_error *error);

#endif
