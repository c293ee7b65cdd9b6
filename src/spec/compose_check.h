/* Refuses, before any placing, composing fields that are each valid but cannot all be met. */
#ifndef SPEC_COMPOSE_CHECK_H
#define SPEC_COMPOSE_CHECK_H

#include "spec/spec.h"

bool spec_check_composing(const gasket_spec *spec, gasket_error *error);

#endif
