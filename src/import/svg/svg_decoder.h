/* From the bytes of an SVG to marks on a page. */
#ifndef IMPORT_SVG_SVG_DECODER_H
#define IMPORT_SVG_SVG_DECODER_H

#include "base/error.h"
#include "import/decoded_file.h"

/* Decodes an uncompressed SVG into `file`, which must start zeroed and which the caller clears.
 * Adds to `warnings`, a list of sentences, whatever had to be left out or changed. */
bool svg_decode(decoded_file *file, const void *bytes, size_t size, const gasket_limits *limits,
                GPtrArray *warnings, gasket_error *error);

#endif
