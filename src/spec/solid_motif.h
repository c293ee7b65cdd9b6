/* Which of a spec's motifs count as one solid piece, whatever their art encloses. */
#ifndef SPEC_SOLID_MOTIF_H
#define SPEC_SOLID_MOTIF_H

#include "spec/spec.h"

/* Whether this entry of `motif` is an upload whose holes are filled. */
bool spec_motif_is_solid(const gasket_spec *spec, size_t entry);

#endif
