/* Writes layout.json, which lists a layout's outlines and placements, to the input's sink. */
#ifndef RENDER_LAYOUT_JSON_H
#define RENDER_LAYOUT_JSON_H

#include "render/writer_input.h"

bool layout_json_write(const writer_input *input, gasket_error *error);

#endif
