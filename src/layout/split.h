/* A motif with "split":true stands for every piece of its sheet. */
#ifndef LAYOUT_SPLIT_H
#define LAYOUT_SPLIT_H

#include "shapes/shape.h"
#include "spec/spec.h"

/* A copy of the spec that lists each such piece as a motif of its own, or NULL with an error. */
gasket_spec *spec_with_sheets_split(const gasket_spec *spec, const shape_context *context,
                                    gasket_error *error);

#endif
