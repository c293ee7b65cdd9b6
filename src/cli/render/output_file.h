/* A file that appears whole or not at all. It is written under a temporary name in the same folder,
 * and renamed when it is complete. Open it, write to its sink, close it, commit it, and free it. */
#ifndef CLI_RENDER_OUTPUT_FILE_H
#define CLI_RENDER_OUTPUT_FILE_H

#include "gasket/common.h"

typedef struct output_file output_file;

/* Creates the temporary file for `path`. Standard output ("-"), pipes and devices cannot be
 * renamed, so they are written directly. The caller frees the result. */
output_file *output_file_open(const char *path, gasket_error *error);

gasket_sink output_file_sink(output_file *self);

/* Ends the writing. If this or any earlier write failed, it returns false with an error that names
 * the cause, such as a full disk. */
bool output_file_close(output_file *self, gasket_error *error);

/* Renames the closed temporary file to its path, which replaces any file that was there. */
bool output_file_commit(output_file *self, gasket_error *error);

/* Removes the temporary file if it was not committed. So does a signal that ends the program:
 * SIGINT, SIGTERM, SIGHUP or SIGPIPE. */
void output_file_free(output_file *self);

#endif
