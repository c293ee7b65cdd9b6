/* A buffer for the text of a large file on its way to a sink. A writer appends to `text`, and calls
 * text_buffer_flush_if_full often, so that the whole file is never in memory. */
#ifndef RENDER_TEXT_BUFFER_H
#define RENDER_TEXT_BUFFER_H

#include "base/error.h"

typedef struct text_buffer {
    GString *text; /* what has not gone to the sink yet */
    gasket_sink sink;
    gasket_monitor monitor;
} text_buffer;

/* An empty buffer. Release it with text_buffer_clear, which does not flush it. */
text_buffer text_buffer_make(gasket_sink sink, gasket_monitor monitor);
void text_buffer_clear(text_buffer *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(text_buffer, text_buffer_clear)

/* Writes the text to the sink, and empties the buffer even if that fails. */
bool text_buffer_flush(text_buffer *self, gasket_error *error);

/* Once enough text has gathered, flushes it and tells the monitor of `progress`, from 0 to 1. Fails
 * if the sink refuses or the monitor cancels. */
bool text_buffer_flush_if_full(text_buffer *self, double progress, gasket_error *error);

#endif
