/* Calls the caller's output callback, and provides one that collects the output in memory. */
#include "base/sink.h"

bool sink_write(gasket_sink sink, const void *bytes, size_t size, gasket_error *error) {
    if (size > 0 && !sink.write(sink.context, bytes, size)) {
        return error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL,
                         "The output could not be written. Check that the disk has room.");
    }
    return true;
}

static bool append_to_buffer(void *buffer, const void *bytes, size_t size) {
    g_string_append_len(buffer, bytes, (gssize)size);
    return true;
}

gasket_sink sink_to_buffer(GString *buffer) {
    return (gasket_sink){.write = append_to_buffer, .context = buffer};
}
