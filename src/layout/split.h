/* A motif with "split":true stands for every piece of its sheet. */
#ifndef LAYOUT_SPLIT_H
#define LAYOUT_SPLIT_H

#include "shapes/shape.h"
#include "spec/spec.h"

/* Where each entry of the list of motifs, as it was written, starts in the expanded list. */
typedef struct split_entries {
    size_t firsts[SPEC_MAX_MOTIFS];
} split_entries;

/* A copy of the spec that lists each such piece as a motif of its own, or NULL with an error. */
gasket_spec *spec_with_sheets_split(const gasket_spec *spec, const shape_context *context,
                                    split_entries *entries, gasket_error *error);

/* Makes an error that points into the expanded list point into `spec`'s own. */
void split_restore_pointer(const gasket_spec *spec, const split_entries *entries,
                           gasket_error *error);

#endif
