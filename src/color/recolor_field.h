/* Reads `recolor`, the spec's field and picture option that changes the colours of art. */
#ifndef COLOR_RECOLOR_FIELD_H
#define COLOR_RECOLOR_FIELD_H

#include "base/field.h"

enum { RECOLOR_MAX_PAIRS = 64 };

/* These are its forms, and the canonical form of each. A canonical map's keys are sorted.
 *
 *     a map            {"red": "navy"}, "f00:navy"     {"#ff0000":"#000080"}
 *     by the palette   "palette"                       "palette"
 *     no change        "none", {}                      "none"
 */
field_reader recolor_read;

/* Whether a canonical `recolor`, which may be NULL, is "palette". */
bool recolor_is_palette(const json_t *canonical);

#endif
