/* Words the reasons for which a print cannot be composed. */
#ifndef LAYOUT_COMPOSE_FAILURE_H
#define LAYOUT_COMPOSE_FAILURE_H

#include "layout/engine_call.h"

/* It may run the engine again, to find a value that works. */
void compose_fault_to_error(const engine_call *call, const compose_fault *fault,
                            gasket_error *error);

#endif
