/* A preflight: a report on the file that a picture would be, made without that file. */
#ifndef RENDER_PREFLIGHT_H
#define RENDER_PREFLIGHT_H

#include "render/writer_input.h"

/* Writes the report as JSON: `width`, `height`, `panels`, `bytes` and `findings`. */
bool preflight_write(const writer_input *input, gasket_error *error);

#endif
