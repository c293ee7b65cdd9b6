/* Writes a baseline JPEG with libjpeg-turbo. Strips are painted, and converted to CMYK, on several
 * threads, while the calling thread compresses them in order.
 *
 * Chroma is not subsampled, since that would blur the edges between flat colours. The Huffman
 * tables are the standard ones: fitting them to the picture would need all of it in memory. */
#include "render/raster/jpeg_write.h"

#include "base/sink.h"
#include "render/raster/raster_source.h"

#include <stdio.h> /* for jpeglib.h */

#include <jpeglib.h>

enum { JPEG_OUTPUT_BYTES = 64 * 1024 };
enum { JPEG_BYTES_PER_PIXEL = 4 }; /* of the rows that libjpeg is given */
enum { JFIF_DOTS_PER_INCH = 1, JFIF_DOTS_PER_CM = 2 };

typedef struct jpeg_writer {
    struct jpeg_compress_struct compressor; /* its `client_data` is this writer */
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    JOCTET buffer[JPEG_OUTPUT_BYTES];
    const cmyk_profile *cmyk;
    gasket_sink sink;
    gasket_error *error;
    bool has_failed; /* the sink has refused, and `error` says so */
} jpeg_writer;

/* The size has been checked, so libjpeg can fail only by running out of memory. */
static void abort_with_message(j_common_ptr compressor) {
    char message[JMSG_LENGTH_MAX];
    compressor->err->format_message(compressor, message);
    g_error("libjpeg: %s", message);
}

static void reset_buffer(j_compress_ptr compressor) {
    jpeg_writer *self = compressor->client_data;
    self->destination.next_output_byte = self->buffer;
    self->destination.free_in_buffer = sizeof self->buffer;
}

static void send_buffer(jpeg_writer *self, size_t size) {
    self->has_failed = self->has_failed || !sink_write(self->sink, self->buffer, size, self->error);
    reset_buffer(&self->compressor);
}

static boolean send_full_buffer(j_compress_ptr compressor) {
    send_buffer(compressor->client_data, JPEG_OUTPUT_BYTES);
    return TRUE;
}

static void send_last_bytes(j_compress_ptr compressor) {
    send_buffer(compressor->client_data, JPEG_OUTPUT_BYTES - compressor->dest->free_in_buffer);
}

static void create_compressor(jpeg_writer *self) {
    self->compressor.err = jpeg_std_error(&self->errors);
    self->errors.error_exit = abort_with_message;
    jpeg_create_compress(&self->compressor);
    self->destination = (struct jpeg_destination_mgr){.init_destination = reset_buffer,
                                                      .empty_output_buffer = send_full_buffer,
                                                      .term_destination = send_last_bytes};
    self->compressor.dest = &self->destination;
    self->compressor.client_data = self;
}

/* The JFIF marker has 16 bits for the resolution. Programs read it from a CMYK file too. */
static void set_resolution(j_compress_ptr compressor, double dpi) {
    bool fits = round(dpi) <= UINT16_MAX;
    compressor->write_JFIF_header = TRUE;
    compressor->density_unit = fits ? JFIF_DOTS_PER_INCH : JFIF_DOTS_PER_CM;
    compressor->X_density = (UINT16)round(fits ? dpi : dpi / 2.54);
    compressor->Y_density = compressor->X_density;
}

static void set_parameters(j_compress_ptr compressor, const writer_input *input) {
    const J_COLOR_SPACE cairo_pixels =
        G_BYTE_ORDER == G_LITTLE_ENDIAN ? JCS_EXT_BGRX : JCS_EXT_XRGB;
    const viewport *port = input->viewport;
    compressor->image_width = (JDIMENSION)port->width;
    compressor->image_height = (JDIMENSION)port->height;
    compressor->input_components = JPEG_BYTES_PER_PIXEL;
    compressor->in_color_space = input->picture->profile ? JCS_CMYK : cairo_pixels;
    jpeg_set_defaults(compressor);
    jpeg_set_quality(compressor, input->picture->quality, /*force_baseline=*/TRUE);
    for (int k = 0; k < compressor->num_components; k++) {
        compressor->comp_info[k].h_samp_factor = 1;
        compressor->comp_info[k].v_samp_factor = 1;
    }
    set_resolution(compressor, port->dpi > 0 ? port->dpi : SCREEN_DPI);
}

static void prepare_rows(void *context, raster_strip strip, strip_scratch scratch G_GNUC_UNUSED,
                         GString *out) {
    const jpeg_writer *self = context;
    size_t count = strip.width * strip.height;
    if (!self->cmyk) {
        g_string_append_len(out, (const char *)strip.pixels,
                            (gssize)(count * JPEG_BYTES_PER_PIXEL));
        return;
    }
    g_string_set_size(out, count * JPEG_BYTES_PER_PIXEL);
    uint8_t *inks = (uint8_t *)out->str;
    cmyk_profile_convert(self->cmyk, strip.pixels, count, inks);
    /* Every reader follows Photoshop, in whose JPEGs 255 is no ink. */
    for (size_t i = 0; i < count * JPEG_BYTES_PER_PIXEL; i++) {
        inks[i] = 0xff - inks[i];
    }
}

static bool compress_strip(void *context, size_t index G_GNUC_UNUSED, const GString *rows,
                           gasket_error *error G_GNUC_UNUSED) {
    jpeg_writer *self = context;
    size_t row_size = (size_t)self->compressor.image_width * JPEG_BYTES_PER_PIXEL;
    for (size_t start = 0; start < rows->len; start += row_size) {
        JSAMPROW row = (JSAMPROW)rows->str + start;
        jpeg_write_scanlines(&self->compressor, &row, 1);
    }
    return !self->has_failed;
}

bool jpeg_write(const writer_input *input, gasket_error *error) {
    g_auto(raster_source) source = {0};
    if (!raster_source_init(&source, input, error)) {
        return false;
    }
    g_autofree jpeg_writer *self = g_new0(jpeg_writer, 1);
    self->cmyk = source.cmyk;
    self->sink = input->sink;
    self->error = error;
    create_compressor(self);
    set_parameters(&self->compressor, input);
    jpeg_start_compress(&self->compressor, /*write_all_tables=*/TRUE);
    g_autoptr(GBytes) profile = raster_source_profile(&source);
    jpeg_write_icc_profile(&self->compressor, g_bytes_get_data(profile, NULL),
                           (unsigned)g_bytes_get_size(profile));

    strip_encoder encoder = {.encode = prepare_rows, .consume = compress_strip, .context = self};
    bool is_scanned = raster_scan(source.raster, encoder, error);
    if (is_scanned) {
        jpeg_finish_compress(&self->compressor);
    }
    jpeg_destroy_compress(&self->compressor);
    return is_scanned && !self->has_failed;
}
