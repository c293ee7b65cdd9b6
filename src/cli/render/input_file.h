/* Reads a file that the command line names, such as the spec. */
#ifndef CLI_RENDER_INPUT_FILE_H
#define CLI_RENDER_INPUT_FILE_H

#include "gasket/common.h"

#include <glib.h>

/* "-" is standard input, and `noun` names the file in an error: "spec". It stops soon after
 * `max_size` bytes, which is enough for a parser to refuse the file as too large. The caller frees
 * the bytes. */
GString *input_file_read(const char *path, const char *noun, uint64_t max_size,
                         gasket_error *error);

#endif
