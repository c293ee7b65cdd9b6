/* The baseline for JPEG: libjpeg-turbo alone, on pixels that are in memory already.
 *
 *     plain_jpeg IN.png OUT.jpg
 *
 * Its settings are Gasket's: quality 92, and no subsampling. It prints a JSON object with the
 * seconds that compressing and writing took. */
#include "bench/layout_file.h"

#include <cairo.h>
#include <stdio.h>

#include <jpeglib.h>

static void compress_surface(cairo_surface_t *surface, FILE *out) {
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct compressor = {.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&compressor);
    jpeg_stdio_dest(&compressor, out);
    compressor.image_width = (JDIMENSION)cairo_image_surface_get_width(surface);
    compressor.image_height = (JDIMENSION)cairo_image_surface_get_height(surface);
    compressor.input_components = 4;
    compressor.in_color_space = JCS_EXT_BGRX;
    jpeg_set_defaults(&compressor);
    jpeg_set_quality(&compressor, 92, TRUE);
    compressor.comp_info[0].h_samp_factor = 1;
    compressor.comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(&compressor, TRUE);
    JSAMPROW row = cairo_image_surface_get_data(surface);
    while (compressor.next_scanline < compressor.image_height) {
        jpeg_write_scanlines(&compressor, &row, 1);
        row += cairo_image_surface_get_stride(surface);
    }
    jpeg_finish_compress(&compressor);
    jpeg_destroy_compress(&compressor);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: plain_jpeg IN.png OUT.jpg\n", stderr);
        return 2;
    }
    cairo_surface_t *surface = cairo_image_surface_create_from_png(argv[1]);
    FILE *out = fopen(argv[2], "wb");
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS || !out) {
        g_error("cannot read %s, or write %s", argv[1], argv[2]);
    }
    double start = seconds_now();
    compress_surface(surface, out);
    fclose(out);
    printf("{\"seconds\":%f}\n", seconds_now() - start);
    cairo_surface_destroy(surface);
    return 0;
}
