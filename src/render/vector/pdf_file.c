/* Streams the objects of a PDF to a sink, and notes the offset of each for the cross-reference
 * table at the end. Text passes through two buffers:
 *
 *     the open stream's content --> `content` --deflate--+
 *                                                        +--> `out` --> sink
 *     everything else -----------------------------------+
 *
 * A stream's length is not known until its end has been compressed. So its dictionary refers to
 * another object for the length, and that object follows the stream. */
#include "render/vector/pdf_file.h"

#include "render/deflate.h"
#include "render/text_buffer.h"

#include <inttypes.h>

struct pdf_file {
    gasket_sink sink;
    text_buffer out;
    uint64_t flushed_bytes; /* how many have left `out` */
    GArray *offsets;        /* of uint64_t, by object number; number 0 is never used */
    gasket_error *error;
    bool has_failed;

    /* The open stream. */
    text_buffer content;
    deflater *deflater;
    deflate_checksum checksum; /* of the content that has been compressed so far */
    uint64_t stream_offset;    /* where its compressed bytes start */
    unsigned length_object;    /* 0 while no stream is open */
};

/* The offset in the file of the next byte to be appended to `out`. */
static uint64_t current_offset(const pdf_file *self) {
    return self->flushed_bytes + self->out.text->len;
}

/* The sink of `out`. */
static bool count_and_write(void *context, const void *bytes, size_t size) {
    pdf_file *self = context;
    self->flushed_bytes += size;
    return self->sink.write(self->sink.context, bytes, size);
}

/* The sink of `content`. It cannot fail. */
static bool compress_content(void *context, const void *bytes, size_t size) {
    pdf_file *self = context;
    deflate_checksum piece = deflate_piece(self->deflater, bytes, size, self->out.text);
    self->checksum = deflate_checksum_join(self->checksum, piece);
    return true;
}

static void flush_out_if_full(pdf_file *self) {
    /* `out` has no monitor, so the progress given here is not used. */
    if (!self->has_failed && !text_buffer_flush_if_full(&self->out, 0, self->error)) {
        self->has_failed = true;
    }
    if (self->has_failed) {
        g_string_truncate(self->out.text, 0);
    }
}

pdf_file *pdf_file_new(gasket_sink sink, gasket_monitor monitor, gasket_error *error) {
    pdf_file *self = g_new(pdf_file, 1);
    gasket_sink out_sink = {.write = count_and_write, .context = self};
    gasket_sink content_sink = {.write = compress_content, .context = self};
    *self = (pdf_file){
        .sink = sink,
        .out = text_buffer_make(out_sink, (gasket_monitor){0}),
        .offsets = g_array_new(FALSE, TRUE, sizeof(uint64_t)),
        .error = error,
        .content = text_buffer_make(content_sink, monitor),
        .deflater = deflater_new(),
    };
    g_array_set_size(self->offsets, 1);
    /* By custom, a comment of bytes above 127 tells other programs that the file is binary. */
    g_string_append(self->out.text, "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n");
    return self;
}

void pdf_file_free(pdf_file *self) {
    if (!self) {
        return;
    }
    text_buffer_clear(&self->out);
    text_buffer_clear(&self->content);
    g_array_unref(self->offsets);
    deflater_free(self->deflater);
    g_free(self);
}

unsigned pdf_file_reserve(pdf_file *self) {
    unsigned number = self->offsets->len;
    g_array_set_size(self->offsets, number + 1);
    return number;
}

static void begin_object(pdf_file *self, unsigned number) {
    g_assert(self->length_object == 0);
    flush_out_if_full(self);
    g_array_index(self->offsets, uint64_t, number) = current_offset(self);
    g_string_append_printf(self->out.text, "%u 0 obj\n", number);
}

void pdf_file_put(pdf_file *self, unsigned number, const GString *body) {
    begin_object(self, number);
    g_string_append_len(self->out.text, body->str, (gssize)body->len);
    g_string_append(self->out.text, "\nendobj\n");
}

void pdf_file_print(pdf_file *self, unsigned number, const char *format, ...) {
    g_autoptr(GString) body = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(body, format, arguments);
    va_end(arguments);
    pdf_file_put(self, number, body);
}

GString *pdf_file_open_stream(pdf_file *self, unsigned number, const char *entries) {
    begin_object(self, number);
    self->length_object = pdf_file_reserve(self);
    g_string_append_printf(self->out.text, "<<%s/Filter/FlateDecode/Length %u 0 R>>\nstream\n",
                           entries, self->length_object);
    self->stream_offset = current_offset(self);
    self->checksum = deflate_begin(self->out.text);
    return self->content.text;
}

void pdf_file_close_stream(pdf_file *self) {
    g_assert(self->length_object != 0);
    text_buffer_flush(&self->content, NULL);
    deflate_end(self->checksum, self->out.text);
    uint64_t length = current_offset(self) - self->stream_offset;
    g_string_append(self->out.text, "\nendstream\nendobj\n");
    unsigned length_object = self->length_object;
    self->length_object = 0;
    pdf_file_print(self, length_object, "%" PRIu64, length);
}

bool pdf_file_flush_if_full(pdf_file *self, double progress) {
    if (!self->has_failed && !text_buffer_flush_if_full(&self->content, progress, self->error)) {
        self->has_failed = true;
    }
    flush_out_if_full(self);
    return !self->has_failed;
}

bool pdf_file_finish(pdf_file *self, unsigned catalog, unsigned info) {
    if (self->has_failed) {
        return false;
    }
    GString *out = self->out.text;
    uint64_t table_offset = current_offset(self);
    /* The table has a row of 20 bytes for each object, and a fixed one for the unused number 0. */
    g_string_append_printf(out, "xref\n0 %u\n0000000000 65535 f \n", self->offsets->len);
    for (guint k = 1; k < self->offsets->len; k++) {
        g_string_append_printf(out, "%010" PRIu64 " 00000 n \n",
                               g_array_index(self->offsets, uint64_t, k));
    }
    g_string_append_printf(out, "trailer\n<</Size %u/Root %u 0 R/Info %u 0 R>>\n",
                           self->offsets->len, catalog, info);
    g_string_append_printf(out, "startxref\n%" PRIu64 "\n%%%%EOF\n", table_offset);
    return text_buffer_flush(&self->out, self->error);
}
