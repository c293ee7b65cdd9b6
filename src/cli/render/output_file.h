/* A file that appears whole or not at all. */
#ifndef CLI_RENDER_OUTPUT_FILE_H
#define CLI_RENDER_OUTPUT_FILE_H

#include "base/error.h"

typedef struct output output;

/* Starts a draft beside `path`. Standard output ("-"), pipes and devices are written directly. */
output *output_open(const char *path, gasket_error *error);

gasket_sink output_sink(output *self);

/* Ends the writing. After a failed write, it replaces `error` with one that names the cause. */
bool output_close(output *self, gasket_error *error);

/* Gives a closed draft its name. */
bool output_commit(output *self, gasket_error *error);

/* Removes a draft that was not committed, as SIGINT, SIGTERM and SIGHUP also do. */
void output_free(output *self);

#endif
