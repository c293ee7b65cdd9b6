/* Writing output to a gasket_sink. */
#ifndef BASE_SINK_H
#define BASE_SINK_H

#include "base/error.h"

/* Writes to the sink. Returns false, with an error, if it refuses. */
bool sink_write(gasket_sink sink, const void *bytes, size_t size, gasket_error *error);

/* A sink that appends to `buffer`. */
gasket_sink sink_to_buffer(GString *buffer);

#endif
