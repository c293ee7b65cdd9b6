/* A preset, with a spec's other fields laid over it. */
#ifndef SPEC_OVERRIDE_H
#define SPEC_OVERRIDE_H

#include "base/field.h"

field_reader preset_read;

/* Takes a spec whose keys are spelled as SPEC_FIELDS has them, and returns a new one with no
 * `preset`, or NULL with an error. A field replaces the preset's whole, and a null removes it. What
 * would then contradict the given fields, or keep them from having effect, is dropped. */
json_t *preset_expand(const json_t *given, gasket_error *error);

#endif
