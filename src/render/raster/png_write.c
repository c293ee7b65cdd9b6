/* Writes a PNG file by hand, so that strips of its rows can be compressed on several threads:
 *
 *     signature  IHDR  sRGB  gAMA  [pHYs]  [PLTE [tRNS]]  IDAT  IDAT ... IDAT  IDAT  IEND
 *                                                          |    one per strip    |
 *                                                    zlib's header        zlib's checksum
 *
 * The IDAT chunks together hold one zlib stream. Each strip is filtered and compressed without
 * reference to any other, and only the stream's checksum has to be put together in order. */
#include "render/raster/png_write.h"

#include "base/sink.h"
#include "render/raster/pixel_row.h"
#include "render/raster/raster_source.h"

#include <isa-l/crc.h>
#include <string.h>

/* Values from the PNG specification. */
enum { PNG_COLOR_RGB = 2, PNG_COLOR_INDEXED = 3, PNG_COLOR_RGBA = 6 };
enum { PNG_ROW_FILTER_NONE = 0, PNG_ROW_FILTER_SUB = 1 };
enum { PNG_INTENT_PERCEPTUAL = 0, PNG_UNIT_METRE = 1 };
enum { PNG_SRGB_GAMMA = 45455 }; /* 100,000 / 2.2 */

/* The Sub filter stores each pixel as its difference from the one to its left. A strip's first rows
 * are compressed with it and without, to choose: one row in this many, and at least 2. */
enum { PNG_ROWS_PER_TESTED_ROW = 16 };

typedef struct png_writer {
    gasket_sink sink;
    const raster_source *source;
    bool may_have_gradients;   /* or photographs, which the Sub filter may compress better */
    deflate_checksum checksum; /* of the strips written so far */
} png_writer;

static void append_u32(GString *out, uint32_t value) {
    uint32_t big_endian = GUINT32_TO_BE(value);
    g_string_append_len(out, (const char *)&big_endian, sizeof big_endian);
}

static void append_u8(GString *out, uint8_t value) {
    g_string_append_c(out, (char)value);
}

/* A chunk is the length of its data, its type, the data, and a CRC of the type and the data. Call
 * begin_chunk, append the data, and pass what begin_chunk returned to end_chunk. */
static size_t begin_chunk(GString *out, const char *type) {
    size_t start = out->len;
    append_u32(out, 0);
    g_string_append(out, type);
    return start;
}

static void end_chunk(GString *out, size_t start) {
    size_t type_start = start + 4;
    size_t data_start = start + 8;
    uint32_t length = GUINT32_TO_BE((uint32_t)(out->len - data_start));
    memcpy(out->str + start, &length, sizeof length);
    append_u32(out, crc32_gzip_refl(0, (uint8_t *)out->str + type_start, out->len - type_start));
}

/* `colors` is set only for an indexed picture, whose pixels are indices into that table. */
static uint8_t color_type(const raster_source *source) {
    if (source->colors) {
        return PNG_COLOR_INDEXED;
    }
    return source->channels == 3 ? PNG_COLOR_RGB : PNG_COLOR_RGBA;
}

static void append_image_header(GString *out, const raster_source *source, const viewport *port) {
    size_t chunk = begin_chunk(out, "IHDR");
    append_u32(out, (uint32_t)port->width);
    append_u32(out, (uint32_t)port->height);
    append_u8(out, 8); /* bits to a channel */
    append_u8(out, color_type(source));
    append_u8(out, 0); /* compressed by deflate */
    append_u8(out, 0); /* each row names its filter */
    append_u8(out, 0); /* not interlaced */
    end_chunk(out, chunk);
}

/* gAMA is for the programs that do not know the sRGB chunk. */
static void append_color_space(GString *out) {
    size_t chunk = begin_chunk(out, "sRGB");
    append_u8(out, PNG_INTENT_PERCEPTUAL);
    end_chunk(out, chunk);
    chunk = begin_chunk(out, "gAMA");
    append_u32(out, PNG_SRGB_GAMMA);
    end_chunk(out, chunk);
}

static void append_resolution(GString *out, double dpi) {
    const double metres_per_inch = 0.0254;
    uint32_t pixels_per_metre = (uint32_t)round(dpi / metres_per_inch);
    size_t chunk = begin_chunk(out, "pHYs");
    append_u32(out, pixels_per_metre); /* across */
    append_u32(out, pixels_per_metre); /* down */
    append_u8(out, PNG_UNIT_METRE);
    end_chunk(out, chunk);
}

/* PLTE has the colours, and tRNS their alphas, as far as the last that is not opaque. */
static void append_color_table(GString *out, const color_table *table) {
    size_t alpha_count = 0;
    size_t chunk = begin_chunk(out, "PLTE");
    for (size_t k = 0; k < table->count; k++) {
        append_u8(out, table->colors[k].r);
        append_u8(out, table->colors[k].g);
        append_u8(out, table->colors[k].b);
        if (table->colors[k].a < 0xff) {
            alpha_count = k + 1;
        }
    }
    end_chunk(out, chunk);
    if (alpha_count == 0) {
        return;
    }
    chunk = begin_chunk(out, "tRNS");
    for (size_t k = 0; k < alpha_count; k++) {
        append_u8(out, table->colors[k].a);
    }
    end_chunk(out, chunk);
}

/* Writes everything that comes before the first strip. */
static bool write_head(png_writer *self, const viewport *port, gasket_error *error) {
    g_autoptr(GString) out = g_string_new("\x89PNG\r\n\x1a\n");
    append_image_header(out, self->source, port);
    append_color_space(out);
    if (port->dpi > 0) {
        append_resolution(out, port->dpi);
    }
    if (self->source->colors) {
        append_color_table(out, self->source->colors);
    }
    size_t chunk = begin_chunk(out, "IDAT");
    self->checksum = deflate_begin(out);
    end_chunk(out, chunk);
    return sink_write(self->sink, out->str, out->len, error);
}

/* Writes everything that comes after the last strip. */
static bool write_tail(const png_writer *self, gasket_error *error) {
    g_autoptr(GString) out = g_string_new(NULL);
    size_t chunk = begin_chunk(out, "IDAT");
    deflate_end(self->checksum, out);
    end_chunk(out, chunk);
    chunk = begin_chunk(out, "IEND");
    end_chunk(out, chunk);
    return sink_write(self->sink, out->str, out->len, error);
}

/* Appends the strip's rows, filtered and compressed. Each row starts with a byte for its filter. */
static deflate_checksum compress_rows(const raster_source *source, raster_strip strip,
                                      uint8_t filter, strip_scratch scratch, GString *out) {
    size_t row_size = 1 + strip.width * source->channels;
    /* The byte that pixel_row_pack may write past the last row falls on the GString's NUL. */
    g_string_set_size(scratch.bytes, strip.height * row_size);
    for (size_t y = 0; y < strip.height; y++) {
        const uint32_t *row = strip.pixels + y * strip.width;
        uint8_t *bytes = (uint8_t *)scratch.bytes->str + y * row_size;
        bytes[0] = filter;
        if (source->colors) {
            color_table_map(source->colors, row, strip.width, bytes + 1);
        } else {
            pixel_row_pack(row, strip.width, source->channels, filter == PNG_ROW_FILTER_SUB,
                           bytes + 1);
        }
    }
    return deflate_piece(scratch.deflater, scratch.bytes->str, scratch.bytes->len, out);
}

/* The filter that compresses the strip's first rows better. It tries them in `out`, which is empty,
 * and is left so. */
static uint8_t choose_filter(const raster_source *source, raster_strip strip, strip_scratch scratch,
                             GString *out) {
    raster_strip first_rows = strip;
    first_rows.height = MIN(MAX(strip.height / PNG_ROWS_PER_TESTED_ROW, 2), strip.height);
    compress_rows(source, first_rows, PNG_ROW_FILTER_NONE, scratch, out);
    size_t unfiltered_size = out->len;
    compress_rows(source, first_rows, PNG_ROW_FILTER_SUB, scratch, out);
    size_t filtered_size = out->len - unfiltered_size;
    g_string_truncate(out, 0);
    return filtered_size < unfiltered_size ? PNG_ROW_FILTER_SUB : PNG_ROW_FILTER_NONE;
}

/* Makes the strip's IDAT chunk, and puts its deflate_checksum after it, for write_strip. */
static void encode_strip(void *context, raster_strip strip, strip_scratch scratch, GString *out) {
    const png_writer *self = context;
    uint8_t filter = PNG_ROW_FILTER_NONE;
    if (self->may_have_gradients) {
        filter = choose_filter(self->source, strip, scratch, out);
    }
    size_t chunk = begin_chunk(out, "IDAT");
    deflate_checksum checksum = compress_rows(self->source, strip, filter, scratch, out);
    end_chunk(out, chunk);
    g_string_append_len(out, (const char *)&checksum, sizeof checksum);
}

static bool write_strip(void *context, size_t index G_GNUC_UNUSED, const GString *encoded,
                        gasket_error *error) {
    png_writer *self = context;
    deflate_checksum checksum;
    size_t chunk_size = encoded->len - sizeof checksum;
    memcpy(&checksum, encoded->str + chunk_size, sizeof checksum);
    self->checksum = deflate_checksum_join(self->checksum, checksum);
    return sink_write(self->sink, encoded->str, chunk_size, error);
}

bool png_write(const writer_input *input, gasket_error *error) {
    g_auto(raster_source) source = {0};
    if (!raster_source_init(&source, input, error)) {
        return false;
    }
    png_writer self = {
        .sink = input->sink,
        .source = &source,
        .may_have_gradients = input->scene->has_drawings && !source.colors,
    };
    if (!write_head(&self, input->viewport, error)) {
        return false;
    }
    strip_encoder encoder = {.encode = encode_strip, .consume = write_strip, .context = &self};
    if (!raster_scan(source.raster, encoder, error)) {
        return false;
    }
    return write_tail(&self, error);
}
