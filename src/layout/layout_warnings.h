/* Warns of a layout that meets its spec, but is unlikely to be what was meant. */
#ifndef LAYOUT_LAYOUT_WARNINGS_H
#define LAYOUT_LAYOUT_WARNINGS_H

#include "engine/engine.h"
#include "layout/layout.h"

/* `asked` is the spec as it was given, with any `auto`. The layout has taken the output's
 * placements already. */
void layout_add_warnings(gasket_layout *self, const gasket_spec *asked,
                         const engine_output *output);

#endif
