/* Refuses, before any search, a spec that the area rule alone shows cannot be carried out. */
#ifndef SPEC_FEASIBILITY_H
#define SPEC_FEASIBILITY_H

#include "spec/spec.h"

/* Returns false with an error if no allowed c gives the spec's `first_area`, or if the spec needs
 * more than `max_motifs` motifs whatever `auto` chooses. */
bool spec_check_feasible(const gasket_spec *spec, uint64_t max_motifs, gasket_error *error);

#endif
