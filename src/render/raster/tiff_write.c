/* Writes a TIFF file with libtiff.
 *
 * Full colour is compressed with deflate, on our own threads, and handed to libtiff as finished
 * strips of rows. Indexed colour, in which a pixel is an index into the source's table of `colors`,
 * is compressed by libtiff with LZW, which the software of textile printers reads, however old it
 * is.
 *
 * A TIFF's header points to a directory that comes last, and a sink cannot seek back to the header.
 * So the TIFF is put together in a temporary file that has no name, and then copied to the sink. */
#include "render/raster/tiff_write.h"

#include "base/sink.h"
#include "render/raster/pixel_row.h"
#include "render/raster/raster_source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <tiffio.h>
#include <unistd.h>

/* Classic TIFF has offsets of 32 bits. A file whose pixels may take more than this, which leaves
 * some of the 4 GiB for the rest, is a BigTIFF. */
#define MAX_CLASSIC_TIFF_BYTES 4.2e9

/* LZW spends up to 12 bits on a byte that it cannot compress. */
#define MAX_LZW_EXPANSION 1.5

enum { TIFF_COPY_BYTES = 256 * 1024 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TIFF, TIFFClose)

typedef struct tiff_writer {
    TIFF *tiff;
    const raster_source *source;
    bool uses_predictor; /* full-colour pixels are stored as differences from the one before */
} tiff_writer;

/* Reports the failure that errno names. Returns false. */
static bool error_temporary_file(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL,
                     "The TIFF could not be put together in the temporary folder: %s.",
                     g_strerror(errno));
}

static bool needs_big_tiff(const raster_source *source, const viewport *port) {
    double max_bytes_per_pixel = source->colors ? MAX_LZW_EXPANSION : (double)source->channels;
    return (double)port->width * (double)port->height * max_bytes_per_pixel >
           MAX_CLASSIC_TIFF_BYTES;
}

/* Opens a little-endian TIFF in the temporary folder, or in memory if that folder will not take a
 * file without a name. Returns NULL, with errno set, if both fail. */
static TIFF *open_temporary_tiff(bool is_big) {
    int file = open(g_get_tmp_dir(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (file < 0) {
        file = memfd_create("tiff", MFD_CLOEXEC);
    }
    if (file < 0) {
        return NULL;
    }
    /* In the mode, w is for writing, l for little-endian and 8 for BigTIFF. */
    TIFF *tiff = TIFFFdOpen(file, "picture", is_big ? "wl8" : "wl");
    if (!tiff) {
        close(file);
    }
    return tiff;
}

static bool copy_to_sink(TIFF *tiff, gasket_sink sink, gasket_error *error) {
    g_autofree char *buffer = g_malloc(TIFF_COPY_BYTES);
    off_t offset = 0;
    while (true) {
        ssize_t size = pread(TIFFFileno(tiff), buffer, TIFF_COPY_BYTES, offset);
        if (size < 0) {
            return error_temporary_file(error);
        }
        if (size == 0) {
            return true;
        }
        if (!sink_write(sink, buffer, (size_t)size, error)) {
            return false;
        }
        offset += size;
    }
}

/* From the range 0 to 0xff to the range 0 to 0xffff. */
static uint16_t widen_channel(uint8_t value) {
    return (uint16_t)(value * 0x101);
}

static void set_indexed_tags(TIFF *tiff, const color_table *table) {
    uint16_t reds[COLOR_TABLE_MAX_COLORS] = {0};
    uint16_t greens[COLOR_TABLE_MAX_COLORS] = {0};
    uint16_t blues[COLOR_TABLE_MAX_COLORS] = {0};
    for (size_t k = 0; k < table->count; k++) {
        reds[k] = widen_channel(table->colors[k].r);
        greens[k] = widen_channel(table->colors[k].g);
        blues[k] = widen_channel(table->colors[k].b);
    }
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE);
    TIFFSetField(tiff, TIFFTAG_COLORMAP, reds, greens, blues);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
}

static void set_full_color_tags(TIFF *tiff, const raster_source *source, bool uses_predictor) {
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, source->cmyk ? PHOTOMETRIC_SEPARATED : PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    TIFFSetField(tiff, TIFFTAG_PREDICTOR, uses_predictor ? PREDICTOR_HORIZONTAL : PREDICTOR_NONE);
    if (source->cmyk) {
        TIFFSetField(tiff, TIFFTAG_INKSET, INKSET_CMYK);
    } else if (source->channels == 4) {
        /* The fourth channel is an alpha that is not premultiplied. */
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, (uint16_t[]){EXTRASAMPLE_UNASSALPHA});
    }
}

static void set_tags(const tiff_writer *self, const viewport *port) {
    TIFF *tiff = self->tiff;
    const raster_source *source = self->source;
    double dpi = port->dpi > 0 ? port->dpi : SCREEN_DPI;
    g_autoptr(GBytes) profile = raster_source_profile(source);
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)port->width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)port->height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, (int)source->channels);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (uint32_t)raster_strip_height(source->raster));
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_SOFTWARE, "Gasket");
    TIFFSetField(tiff, TIFFTAG_ICCPROFILE, (uint32_t)g_bytes_get_size(profile),
                 g_bytes_get_data(profile, NULL));
    if (source->colors) {
        set_indexed_tags(tiff, source->colors);
    } else {
        set_full_color_tags(tiff, source, self->uses_predictor);
    }
}

/* Gives an indexed strip as plain indices, and any other strip compressed. */
static void encode_strip(void *context, raster_strip strip, strip_scratch scratch, GString *out) {
    const tiff_writer *self = context;
    const raster_source *source = self->source;
    size_t row_size = strip.width * source->channels;
    if (source->colors) {
        g_string_set_size(out, strip.height * row_size);
        color_table_map(source->colors, strip.pixels, out->len, (uint8_t *)out->str);
        return;
    }
    /* The byte that pixel_row_pack may write past the last row falls on the GString's NUL. */
    g_string_set_size(scratch.bytes, strip.height * row_size);
    for (size_t y = 0; y < strip.height; y++) {
        const uint32_t *row = strip.pixels + y * strip.width;
        uint8_t *bytes = (uint8_t *)scratch.bytes->str + y * row_size;
        if (source->cmyk) {
            cmyk_profile_convert(source->cmyk, row, strip.width, bytes);
        } else {
            pixel_row_pack(row, strip.width, source->channels, self->uses_predictor, bytes);
        }
    }
    deflate_whole(scratch.deflater, scratch.bytes->str, scratch.bytes->len, out);
}

static bool write_strip(void *context, size_t index, const GString *encoded, gasket_error *error) {
    const tiff_writer *self = context;
    tmsize_t size = (tmsize_t)encoded->len;
    tmsize_t written = 0;
    if (self->source->colors) {
        written = TIFFWriteEncodedStrip(self->tiff, (uint32_t)index, encoded->str, size);
    } else {
        written = TIFFWriteRawStrip(self->tiff, (uint32_t)index, encoded->str, size);
    }
    if (written < 0) {
        return error_temporary_file(error);
    }
    return true;
}

bool tiff_write(const writer_input *input, gasket_error *error) {
    g_auto(raster_source) source = {0};
    if (!raster_source_init(&source, input, error)) {
        return false;
    }
    g_autoptr(TIFF) tiff = open_temporary_tiff(needs_big_tiff(&source, input->viewport));
    if (!tiff) {
        return error_temporary_file(error);
    }
    /* The predictor helps with gradients and photographs, which only drawings have. */
    bool uses_predictor = input->scene->has_drawings && !source.cmyk;
    tiff_writer self = {.tiff = tiff, .source = &source, .uses_predictor = uses_predictor};
    set_tags(&self, input->viewport);
    strip_encoder encoder = {.encode = encode_strip, .consume = write_strip, .context = &self};
    if (!raster_scan(source.raster, encoder, error)) {
        return false;
    }
    if (!TIFFFlush(tiff)) {
        return error_temporary_file(error);
    }
    return copy_to_sink(tiff, input->sink, error);
}
