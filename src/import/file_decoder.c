#include "import/file_decoder.h"

#include "drawing/codec.h"

#include <gio/gio.h>
#include <string.h>

enum { PROBE_SIDE = 512 };

/* Files that people take for pictures, or send by mistake. */
static const struct foreign_format {
    size_t offset;
    const char *signature;
    const char *name;
    const char *advice;
} FOREIGN_FORMATS[] = {
    {0, "%PDF", "a PDF or Illustrator file", "Export it as SVG."},
    {0, "%!PS", "an EPS file", "Export it as SVG."},
    {0, "\xc5\xd0\xd3\xc6", "an EPS file", "Export it as SVG."},
    {0, "GIF8", "a GIF", "Save it as PNG."},
    {8, "WEBP", "a WebP picture", "Save it as PNG."},
    {4, "ftyp", "a HEIC or AVIF picture, or a video", "Save it as PNG or JPEG."},
    {0, "II*", "a TIFF", "Save it as PNG."},
    {2, "\0*", "a TIFF", "Save it as PNG."},
    {0, "BM", "a BMP", "Save it as PNG."},
    {0, "8BPS", "a Photoshop file", "Export it as PNG."},
    {0, "PK\3\4", "a ZIP archive", "Send one picture from it."},
    {0, "data:", "a data: URL", "Send the bytes that it encodes."},
    {0, "{", "JSON", "Send the picture's own bytes."},
};

static bool has_signature(const struct foreign_format *format, const char *bytes, size_t size) {
    size_t length = 1 + strlen(format->signature + 1); /* the first byte may be zero */
    return size >= format->offset + length &&
           memcmp(bytes + format->offset, format->signature, length) == 0;
}

static bool refuse_foreign(const void *bytes, size_t size, gasket_error *error) {
    for (size_t i = 0; i < G_N_ELEMENTS(FOREIGN_FORMATS); i++) {
        const struct foreign_format *format = &FOREIGN_FORMATS[i];
        if (has_signature(format, bytes, size)) {
            return error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
                             "The file is %s, and Gasket reads SVG, PNG and JPEG. %s", format->name,
                             format->advice);
        }
    }
    return true;
}

static bool check_length(size_t size, const char *when, const gasket_limits *limits,
                         gasket_error *error) {
    if (size == 0) {
        return error_set(error, GASKET_UNREADABLE, "empty_file", NULL,
                         "The file is empty%s. Send an SVG, PNG or JPEG.", when);
    }
    return size <= limits->upload_bytes ||
           error_set(error, GASKET_TOO_LARGE, "upload_too_large", NULL,
                     "The file is larger than the limit of %" G_GUINT64_FORMAT
                     " bytes%s. Simplify it or scale it down.",
                     limits->upload_bytes, when);
}

/* Stops once it has more than `most` bytes. */
static GByteArray *inflate(const void *bytes, size_t size, uint64_t most, gasket_error *error) {
    g_autoptr(GInputStream) packed = g_memory_input_stream_new_from_data(bytes, (gssize)size, NULL);
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(packed, G_CONVERTER(gzip));
    g_autoptr(GByteArray) plain = g_byte_array_new();
    uint8_t piece[16384];
    gssize count = 1;
    while (count > 0 && plain->len <= MIN(most, G_MAXINT)) {
        count = g_input_stream_read(stream, piece, sizeof piece, NULL, NULL);
        g_byte_array_append(plain, piece, (guint)MAX(count, 0));
    }
    if (count < 0) {
        error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                  "The file is compressed with gzip, but damaged or cut short. Export it again.");
        return NULL;
    }
    return g_steal_pointer(&plain);
}

static bool import_bitmap(imported *self, const void *bytes, size_t size,
                          const gasket_limits *limits, gasket_error *error) {
    self->format = codec_format(bytes, size);
    if (!codec_check_size(bytes, size, limits->upload_pixels, &self->size, error)) {
        return false;
    }
    bool turned = false;
    pixels *decoded = codec_decode(bytes, size, BITMAP_MOST_SIDE, &turned, error);
    if (!decoded) {
        return false;
    }
    self->size = turned ? (vec2){self->size.y, self->size.x} : self->size;
    box whole = {{0, 0}, {decoded->width, decoded->height}};
    transform placing = bounds_view(whole, PAGE_SIDE);
    self->page = bounds_moved(whole, placing);
    self->marks = mark_new_bitmap(decoded, placing);
    return self->marks || error_set(error, GASKET_INVALID, "no_ink", NULL,
                                    "The picture is wholly transparent. Export it again with its "
                                    "layers visible.");
}

static bool import_plain(imported *self, const void *bytes, size_t size,
                         const gasket_limits *limits, gasket_error *error) {
    if (codec_format(bytes, size)) {
        return import_bitmap(self, bytes, size, limits, error);
    }
    return refuse_foreign(bytes, size, error) && import_svg(self, bytes, size, limits, error);
}

bool import_file(imported *self, const void *bytes, size_t size, const gasket_limits *limits,
                 gasket_error *error) {
    self->warnings = json_array();
    if (!check_length(size, "", limits, error)) {
        return false;
    }
    if (size < 2 || memcmp(bytes, "\x1f\x8b", 2) != 0) {
        return import_plain(self, bytes, size, limits, error);
    }
    g_autoptr(GByteArray) plain = inflate(bytes, size, limits->upload_bytes, error);
    return plain && check_length(plain->len, " once it is decompressed", limits, error) &&
           import_plain(self, plain->data, plain->len, limits, error);
}

void imported_clear(imported *self) {
    mark_unref(self->marks);
    json_decref(self->warnings);
}

void import_warn(json_t *warnings, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        if (g_str_equal(json_string_value(json_array_get(warnings, i)), text)) {
            return;
        }
    }
    json_array_append_new(warnings, json_string(text));
}

static box probe(const mark *marks, box within) {
    transform view = bounds_view(within, PROBE_SIDE);
    vec2 size = transform_point(view, within.max);
    g_autofree pixels *seen =
        mark_rasterize(marks, view, (int)ceil(size.x), (int)ceil(size.y), NULL);
    box ink = pixels_ink_bounds(seen);
    return bounds_are_empty(ink)
               ? ink
               : bounds_common(bounds_moved(box_grow(ink, 1), transform_invert(view)), within);
}

box import_ink_bounds(const mark *marks) {
    box loose = mark_bounds(marks);
    return bounds_are_empty(loose) || marks->kind == MARK_BITMAP ? loose : probe(marks, loose);
}
