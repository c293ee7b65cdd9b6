/* Expands a spec's `preset`, which names a built-in spec, and lays the spec's other fields over
 * it. */
#ifndef SPEC_PRESET_EXPAND_H
#define SPEC_PRESET_EXPAND_H

#include "base/error.h"
#include "base/json.h"

/* Takes a spec whose keys have their canonical spelling, and whose values have not been read.
 * Returns a new object with no `preset`, or NULL with an error if there is no such preset.
 *
 * Each of the spec's fields replaces the preset's field of that name whole, and a null removes it.
 * A field of the preset is also left out if it would contradict the spec's own fields, or keep them
 * from having any effect. */
json_t *preset_expand(const json_t *overrides, gasket_error *error);

#endif
