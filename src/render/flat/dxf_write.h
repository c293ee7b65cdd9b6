/* Writes a picture's outlines as a DXF drawing, for CAD programs and laser cutters. */
#ifndef RENDER_FLAT_DXF_WRITE_H
#define RENDER_FLAT_DXF_WRITE_H

#include "render/writer_input.h"

bool dxf_write(const writer_input *input, gasket_error *error);

#endif
