/* Putting a failure of the engine into words, for the author of the spec. */
#ifndef LAYOUT_FAILURE_H
#define LAYOUT_FAILURE_H

#include "engine/engine.h"
#include "spec/spec.h"

/* Sets `error`, which may be NULL, to `halted`, `too_many_motifs` or `canceled`. The input must
 * have been made from `spec`, and the output's status must not be ENGINE_DONE. */
void engine_failure_to_error(const gasket_spec *spec, const engine_input *input,
                             const engine_output *output, gasket_error *error);

#endif
