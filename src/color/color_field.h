/* The spec's `color` field. */
#ifndef COLOR_COLOR_FIELD_H
#define COLOR_COLOR_FIELD_H

#include "base/field.h"

/* Readers of the spec's `color` and `background`, and of a palette. */
field_reader color_read;
field_reader background_read;

/* A new list of the schemes and their parameters, for the catalog. */
json_t *schemes_describe(void);

#endif
