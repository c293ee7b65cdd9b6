/* Tells a file's format from its first bytes, and decodes it. Names and content types are ignored,
 * since they are often wrong. SVG has no signature, so it is tried last, on whatever is not a PNG,
 * a JPEG or a known format that Gasket cannot read. */
#include "import/file_decoder.h"

#include "drawing/codec.h"
#include "import/svg/svg_decoder.h"

#include <gio/gio.h>
#include <string.h>

#define GZIP_SIGNATURE "\x1f\x8b"

/* Formats that people often upload by mistake, so that the error can say what to do. */
static const struct unsupported_format {
    size_t offset;         /* of the signature in the file */
    const char *signature; /* only its first byte may be zero */
    const char *name;
    const char *advice;
} UNSUPPORTED_FORMATS[] = {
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

static bool has_signature(const char *bytes, size_t size, size_t offset, const char *signature) {
    size_t length = 1 + strlen(signature + 1); /* the first byte may be zero */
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
                         "The file is empty%s. Send an SVG, PNG or JPEG.", qualifier);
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

/* A PNG or a JPEG becomes a single bitmap mark, scaled so that its longer side is DRAWING_PAGE_SIDE
 * of the drawing's units, as for every upload. A JPEG that is over BITMAP_MAX_SIDE, the most pixels
 * that a mark keeps on a side, is shrunk as it is decoded. */
static bool decode_bitmap(decoded_file *file, const void *bytes, size_t size,
                          const gasket_limits *limits, gasket_error *error) {
    vec2 dimensions;
    if (!codec_check_size(bytes, size, limits->upload_pixels, &dimensions, error)) {
        return false;
    }
    bool sides_swapped = false;
    pixels *image = codec_decode(bytes, size, BITMAP_MAX_SIDE, &sides_swapped, error);
    if (!image) {
        return false;
    }
    box whole = {{0, 0}, {image->width, image->height}};
    transform to_drawing = transform_fitting_box(whole, DRAWING_PAGE_SIDE);
    *file = (decoded_file){
        .format = codec_format(bytes, size),
        .dimensions = sides_swapped ? (vec2){dimensions.y, dimensions.x} : dimensions,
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
    if (codec_format(bytes, size)) {
        return decode_bitmap(file, bytes, size, limits, error);
    }
    const struct unsupported_format *format = find_unsupported_format(bytes, size);
    if (format) {
        return error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
                         "The file is %s, and Gasket reads SVG, PNG and JPEG. %s", format->name,
                         format->advice);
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
