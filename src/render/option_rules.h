/* Which picture options go with which formats, and with each other. */
#ifndef RENDER_OPTION_RULES_H
#define RENDER_OPTION_RULES_H

#include "render/options.h"
#include "render/parsed_picture.h"

/* Refuses, by name, an option that does not go with the picture's format or its other options.
 * `is_set` says which options were given, not counting switches that are off. */
bool option_rules_check(const gasket_picture *picture, const bool is_set[PICTURE_OPTION_COUNT],
                        gasket_error *error);

#endif
