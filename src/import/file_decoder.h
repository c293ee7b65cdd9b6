/* The first step of an import: from the bytes of an SVG or a bitmap to marks on a page. */
#ifndef IMPORT_FILE_DECODER_H
#define IMPORT_FILE_DECODER_H

#include "base/error.h"
#include "import/decoded_file.h"

/* Decodes a file, which may be compressed with gzip, into `file`, which must start zeroed and which
 * the caller clears. Adds to `warnings`, a list of sentences, whatever had to be left out or
 * changed. Fails if the file has more bytes or pixels than `limits` allows. */
bool file_decode(decoded_file *file, const void *bytes, size_t size, const gasket_limits *limits,
                 GPtrArray *warnings, gasket_error *error);

#endif
