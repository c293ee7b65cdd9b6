/* Reads the values of picture options from the text that a person typed.
 *
 * Each function takes an option's name, for its errors, and the option's text, trimmed. */
#ifndef RENDER_OPTION_VALUES_H
#define RENDER_OPTION_VALUES_H

#include "base/field.h"
#include "render/parsed_picture.h"

/* "300", or "300 dpi". */
bool option_read_dpi(const char *name, const char *text, double *dpi, gasket_error *error);

/* "1200", "1200px", "24in", "60 cm" and the like. A physical length is turned into pixels at
 * `picture->dpi`, which this sets to the default if it is 0. The length must be within the
 * picture's limit on the pixels along one side. */
bool option_read_length(const char *name, const char *text, gasket_picture *picture,
                        picture_length *length, gasket_error *error);

/* The same for a length that may be zero, which leaves `length` as it is. */
bool option_read_margin(const char *name, const char *text, gasket_picture *picture,
                        picture_length *length, gasket_error *error);

/* How many repeats of the tile: "3x2", or "3" for as many down as across. */
bool option_read_tiles(const char *name, const char *text, int64_t *columns, int64_t *rows,
                       gasket_error *error);

/* A whole number from `min` to `max`. */
bool option_read_count(const char *name, const char *text, int min, int max, int *count,
                       gasket_error *error);

/* "92", or "lossless". */
bool option_read_quality(const char *name, const char *text, int *quality, gasket_error *error);

/* The name of a file, which only the caller can open. The caller frees `*copy`. */
bool option_read_name(const char *name, const char *text, char **copy, gasket_error *error);

/* "true", "no" and the like. Empty text is true, as a bare flag is on a command line. */
bool option_read_switch(const char *name, const char *text, bool *value, gasket_error *error);

/* An option that a spec may have too, such as `color`. `reader` is the function that checks it
 * there, and makes it canonical. The text is JSON, or else a string without its quotes. The caller
 * owns `*canonical`. */
bool option_read_field(const char *name, const char *text, field_reader *reader, json_t **canonical,
                       gasket_error *error);

#endif
