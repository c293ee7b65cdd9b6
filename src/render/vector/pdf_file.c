#include "render/vector/pdf_file.h"

#include "render/deflate.h"

#include <inttypes.h>

struct pdf_file {
    text_out out;
    uint64_t passed_on; /* bytes that have left `out` */
    gasket_sink sink;
    GArray *offsets; /* of each object; number 0 is never used */
    gasket_error *error;
    bool has_failed;

    /* The open stream. Its length follows it, as an object of its own. */
    text_out content;
    deflater *deflater;
    deflate_sum sum;
    uint64_t stream_start;
    unsigned length_number;
};

static uint64_t position(const pdf_file *self) {
    return self->passed_on + self->out.text->len;
}

static bool pass_on(void *context, const void *bytes, size_t size) {
    pdf_file *self = context;
    self->passed_on += size;
    return self->sink.write(self->sink.context, bytes, size);
}

static bool compress_content(void *context, const void *bytes, size_t size) {
    pdf_file *self = context;
    self->sum =
        deflate_sum_join(self->sum, deflate_piece(self->deflater, bytes, size, self->out.text));
    return true;
}

static void drain(pdf_file *self) {
    self->has_failed = self->has_failed || !text_out_pace(&self->out, 0, self->error);
    if (self->has_failed) {
        g_string_truncate(self->out.text, 0);
    }
}

pdf_file *pdf_file_new(gasket_sink sink, gasket_monitor monitor, gasket_error *error) {
    pdf_file *self = g_new(pdf_file, 1);
    *self = (pdf_file){.out = text_out_start((gasket_sink){pass_on, self}, (gasket_monitor){0}),
                       .sink = sink,
                       .offsets = g_array_new(FALSE, TRUE, sizeof(uint64_t)),
                       .error = error,
                       .content = text_out_start((gasket_sink){compress_content, self}, monitor),
                       .deflater = deflater_new()};
    pdf_file_reserve(self);
    g_string_append(self->out.text, "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n");
    return self;
}

void pdf_file_free(pdf_file *self) {
    if (self) {
        text_out_clear(&self->out);
        text_out_clear(&self->content);
        g_array_unref(self->offsets);
        deflater_free(self->deflater);
        g_free(self);
    }
}

unsigned pdf_file_reserve(pdf_file *self) {
    return g_array_set_size(self->offsets, self->offsets->len + 1)->len - 1;
}

static void begin_object(pdf_file *self, unsigned number) {
    drain(self);
    g_array_index(self->offsets, uint64_t, number) = position(self);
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
    self->length_number = pdf_file_reserve(self);
    begin_object(self, number);
    g_string_append_printf(self->out.text, "<<%s/Filter/FlateDecode/Length %u 0 R>>\nstream\n",
                           entries, self->length_number);
    self->stream_start = position(self);
    self->sum = deflate_begin(self->out.text);
    return self->content.text;
}

void pdf_file_close_stream(pdf_file *self) {
    text_out_flush(&self->content, NULL);
    deflate_end(self->sum, self->out.text);
    uint64_t size = position(self) - self->stream_start;
    g_string_append(self->out.text, "\nendstream\nendobj\n");
    pdf_file_print(self, self->length_number, "%" PRIu64, size);
}

bool pdf_file_pace(pdf_file *self, double progress) {
    self->has_failed = self->has_failed || !text_out_pace(&self->content, progress, self->error);
    drain(self);
    return !self->has_failed;
}

bool pdf_file_finish(pdf_file *self, unsigned catalog, unsigned info) {
    GString *out = self->out.text;
    uint64_t start = position(self);
    g_string_append_printf(out, "xref\n0 %u\n0000000000 65535 f \n", self->offsets->len);
    for (guint k = 1; k < self->offsets->len; k++) {
        g_string_append_printf(out, "%010" PRIu64 " 00000 n \n",
                               g_array_index(self->offsets, uint64_t, k));
    }
    g_string_append_printf(out, "trailer\n<</Size %u/Root %u 0 R/Info %u 0 R>>\n",
                           self->offsets->len, catalog, info);
    g_string_append_printf(out, "startxref\n%" PRIu64 "\n%%%%EOF\n", start);
    return !self->has_failed && text_out_flush(&self->out, self->error);
}

void pdf_append_bounds(GString *out, box bounds) {
    g_string_append_c(out, '[');
    append_numbers(out, (double[]){bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y}, 4, 5,
                   ' ');
    g_string_append_c(out, ']');
}

/* Viewers clip a form to its box, so that is kept well clear of the paint's soft edge. */
GString *pdf_form_entries(box bounds) {
    GString *entries = g_string_new("/Type/XObject/Subtype/Form/BBox");
    pdf_append_bounds(entries, box_grow(bounds, vec2_length(box_size(bounds)) / 4));
    return entries;
}
