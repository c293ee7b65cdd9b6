/* Gathers text, and passes it to a sink in large pieces. */
#include "render/text_buffer.h"

#include "base/monitor.h"
#include "base/sink.h"

/* A PDF compresses each piece on its own, so changing this changes the bytes of large PDFs. */
enum { TEXT_FLUSH_BYTES = 256 * 1024 };

text_buffer text_buffer_make(gasket_sink sink, gasket_monitor monitor) {
    return (text_buffer){
        .text = g_string_sized_new(TEXT_FLUSH_BYTES), .sink = sink, .monitor = monitor};
}

void text_buffer_clear(text_buffer *self) {
    g_string_free(self->text, TRUE);
}

bool text_buffer_flush(text_buffer *self, gasket_error *error) {
    bool is_written = sink_write(self->sink, self->text->str, self->text->len, error);
    g_string_truncate(self->text, 0);
    return is_written;
}

bool text_buffer_flush_if_full(text_buffer *self, double progress, gasket_error *error) {
    if (self->text->len < TEXT_FLUSH_BYTES) {
        return true;
    }
    if (!text_buffer_flush(self, error)) {
        return false;
    }
    return monitor_report(self->monitor, progress, error);
}
