/* The table of a spec's top-level fields. It says what each field accepts on its own; canonical.c
 * checks what they require of each other. */
#ifndef SPEC_FIELDS_H
#define SPEC_FIELDS_H

#include "base/field.h"

/* The highest exponent c that a spec may give for the area rule. */
#define SPEC_MAX_C 10.0

/* In the order in which the canonical form has them. The last row's name is NULL. */
extern const field SPEC_FIELDS[];

/* The names that `repeat` and `mirrors` accept, such as "half-drop" and "avoid", indexed by the
 * enums repeat_kind and mirror_rule. Each list ends with NULL. */
extern const char *const REPEAT_NAMES[];
extern const char *const MIRROR_NAMES[];

#endif
