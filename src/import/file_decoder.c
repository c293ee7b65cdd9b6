/* Tells a file's format from its first bytes, and decodes it. Names and content types are ignored,
 * since they are often wrong. SVG has no signature, so it is tried last, on whatever is not a
 * bitmap or a known format that Gasket cannot read. */
#include "import/file_decoder.h"

#include "import/bitmap/bitmap_file.h"
#include "import/bitmap/pixel_art.h"
#include "import/svg/svg_decoder.h"

#include <gio/gio.h>
#include <string.h>

#define GZIP_SIGNATURE "\x1f\x8b"

/* Formats that people often upload by mistake, so that the error can say what to do. */
static const struct unsupported_format {
    size_t offset; /* of the signature in the file */
    const char *signature;
    const char *name;
    const char *advice;
} UNSUPPORTED_FORMATS[] = {
    {0, "%PDF", "a PDF or Illustrator file", "Export it as SVG."},
    {0, "%!PS", "an EPS file", "Export it as SVG."},
    {0, "\xc5\xd0\xd3\xc6", "an EPS file", "Export it as SVG."},
    {4, "ftyp", "a video", "Send one frame of it."},
    {0, "BM", "a BMP", "Save it as PNG."},
    {0, "8BPS", "a Photoshop file", "Export it as PNG."},
    {0, "PK\3\4", "a ZIP archive", "Send one picture from it."},
    {0, "data:", "a data: URL", "Send the bytes that it encodes."},
    {0, "{", "JSON", "Send the picture's own bytes."},
};

static bool has_signature(const char *bytes, size_t size, size_t offset, const char *signature) {
    size_t length = strlen(signature);
    return size >= offset + length && memcmp(bytes + offset, signature, length) == 0;
}

static const struct unsupported_format *find_unsupported_format(const void *bytes, size_t size) {
    for (size_t i = 0; i < G_N_ELEMENTS(UNSUPPORTED_FORMATS); i++) {
        const struct unsupported_format *format = &UNSUPPORTED_FORMATS[i];
        if (has_signature(bytes, size, format->offset, format->signature)) {
            return format;
        }
    }
    return NULL;
}

/* `qualifier` goes at the end of the error's first sentence. */
static bool check_file_size(size_t size, const char *qualifier, const gasket_limits *limits,
                            gasket_error *error) {
    if (size == 0) {
        return error_set(error, GASKET_UNREADABLE, "empty_file", NULL,
                         "The file is empty%s. Send an SVG, " BITMAP_FORMAT_TITLES ".", qualifier);
    }
    if (size > limits->upload_bytes) {
        return error_set(error, GASKET_TOO_LARGE, "upload_too_large", NULL,
                         "The file is larger than the limit of %" G_GUINT64_FORMAT
                         " bytes%s. Simplify it or scale it down.",
                         limits->upload_bytes, qualifier);
    }
    return true;
}

/* Returns the decompressed bytes, or NULL with an error. It stops soon after `max_size` is passed,
 * so a small file cannot expand to fill the memory. */
static GByteArray *gunzip(const void *bytes, size_t size, uint64_t max_size, gasket_error *error) {
    g_autoptr(GInputStream) input = g_memory_input_stream_new_from_data(bytes, (gssize)size, NULL);
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(input, G_CONVERTER(gzip));
    g_autoptr(GByteArray) output = g_byte_array_new();
    uint8_t buffer[16384];
    while (output->len <= MIN(max_size, G_MAXINT)) {
        gssize count = g_input_stream_read(stream, buffer, sizeof buffer, NULL, NULL);
        if (count < 0) {
            error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                      "The file is compressed with gzip, but damaged or cut short. "
                      "Export it again.");
            return NULL;
        }
        if (count == 0) {
            break;
        }
        g_byte_array_append(output, buffer, (guint)count);
    }
    return g_steal_pointer(&output);
}

/* A bitmap becomes a single mark, scaled so that its longer side is DRAWING_PAGE_SIDE of the
 * drawing's units, as for every upload. */
static bool decode_bitmap(decoded_file *file, const void *bytes, size_t size,
                          const gasket_limits *limits, GPtrArray *warnings, gasket_error *error) {
    g_auto(decoded_bitmap) decoded = {0};
    if (!bitmap_file_decode(&decoded, bytes, size, limits->upload_pixels, warnings, error)) {
        return false;
    }
    pixels *image = is_pixel_art(decoded.image) ? pixel_art_enlarge(decoded.image)
                                                : g_steal_pointer(&decoded.image);
    box whole = {{0, 0}, {image->width, image->height}};
    transform to_drawing = transform_fitting_box(whole, DRAWING_PAGE_SIDE);
    *file = (decoded_file){
        .format = bitmap_file_format(bytes, size),
        .dimensions = decoded.dimensions,
        .is_lossy = decoded.is_lossy,
        .marks = mark_new_bitmap(image, to_drawing),
        .page = box_transformed(whole, to_drawing),
    };
    if (!file->marks) {
        return error_set(error, GASKET_INVALID, "no_ink", NULL,
                         "The picture is wholly transparent. Export it again with its layers "
                         "visible.");
    }
    return true;
}

static bool decode_uncompressed(decoded_file *file, const void *bytes, size_t size,
                                const gasket_limits *limits, GPtrArray *warnings,
                                gasket_error *error) {
    if (bitmap_file_format(bytes, size)) {
        return decode_bitmap(file, bytes, size, limits, warnings, error);
    }
    const struct unsupported_format *format = find_unsupported_format(bytes, size);
    if (format) {
        return error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
                         "The file is %s, and Gasket reads SVG, " BITMAP_FORMAT_TITLES ". %s",
                         format->name, format->advice);
    }
    return svg_decode(file, bytes, size, limits, warnings, error);
}

bool file_decode(decoded_file *file, const void *bytes, size_t size, const gasket_limits *limits,
                 GPtrArray *warnings, gasket_error *error) {
    if (!check_file_size(size, "", limits, error)) {
        return false;
    }
    if (!has_signature(bytes, size, 0, GZIP_SIGNATURE)) {
        return decode_uncompressed(file, bytes, size, limits, warnings, error);
    }
    g_autoptr(GByteArray) inner = gunzip(bytes, size, limits->upload_bytes, error);
    if (!inner) {
        return false;
    }
    if (!check_file_size(inner->len, " once it is decompressed", limits, error)) {
        return false;
    }
    return decode_uncompressed(file, inner->data, inner->len, limits, warnings, error);
}
