/* Writing output. A function that produces a file takes a gasket_sink, which is the caller's
 * callback for each piece of it, so that a large file never has to be in memory whole. */
#ifndef BASE_SINK_H
#define BASE_SINK_H

#include "base/error.h"

/* Passes the bytes to the sink. Returns false, with an error, if the sink refuses them. */
bool sink_write(gasket_sink sink, const void *bytes, size_t size, gasket_error *error);

/* A sink that appends to `buffer`, which must outlive it. It never refuses. */
gasket_sink sink_to_buffer(GString *buffer);

#endif
