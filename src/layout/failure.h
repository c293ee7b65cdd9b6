/* Turns the engine's account of a failure into an error that says what to change. */
#ifndef LAYOUT_FAILURE_H
#define LAYOUT_FAILURE_H

#include "layout/engine_call.h"

/* `output` is that of the call for the layout's own spec. Its status must not be ENGINE_DONE. */
void engine_failure_to_error(const engine_call *call, const engine_output *output,
                             gasket_error *error);

#endif
