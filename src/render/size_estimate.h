/* Estimates how many bytes a picture's file will have, in a time that hardly depends on its size.
 */
#ifndef RENDER_SIZE_ESTIMATE_H
#define RENDER_SIZE_ESTIMATE_H

#include "render/writer_input.h"

/* Writes nothing to the input's sink. The picture may be larger than its limits. */
bool size_estimate(const writer_input *input, uint64_t *bytes, gasket_error *error);

#endif
