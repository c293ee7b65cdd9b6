/* TIFF, by libtiff. Full colour is deflated on our threads. Indexed colour is LZW, which textile
 * RIPs of any age read.
 *
 * The header points to a directory that comes last, and a sink cannot seek. So the file is put
 * together in a nameless temporary one. */
#include "render/raster/tiff_write.h"

#include "base/sink.h"
#include "render/options.h"
#include "render/raster/ink_table.h"
#include "render/raster/rows.h"
#include "render/scene.h"
#include "render/srgb.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <tiffio.h>
#include <unistd.h>

/* Plain TIFF has offsets of 32 bits, and LZW can enlarge noise by half. */
#define MOST_PLAIN_BYTES 4.2e9

enum { COPY_BYTES = 256 * 1024 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TIFF, TIFFClose)

typedef struct tiff_file {
    TIFF *tiff;
    size_t channels;
    const ink_table *motif_colors; /* NULL unless it is indexed */
    bool is_predicted;
} tiff_file;

static bool refuse_spool(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL,
                     "The TIFF could not be put together in the temporary folder: %s.",
                     g_strerror(errno));
}

static TIFF *open_spool(double bytes) {
    int spool = open(g_get_tmp_dir(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    spool = spool >= 0 ? spool : memfd_create("tiff", MFD_CLOEXEC);
    TIFF *tiff =
        spool < 0 ? NULL : TIFFFdOpen(spool, "picture", bytes > MOST_PLAIN_BYTES ? "wl8" : "wl");
    if (!tiff && spool >= 0) {
        close(spool);
    }
    return tiff;
}

static bool copy_spool(TIFF *tiff, gasket_sink sink, gasket_error *error) {
    g_autofree char *buffer = g_malloc(COPY_BYTES);
    ssize_t size = 0;
    for (off_t at = 0; (size = pread(TIFFFileno(tiff), buffer, COPY_BYTES, at)) > 0; at += size) {
        if (!sink_write(sink, buffer, (size_t)size, error)) {
            return false;
        }
    }
    return size == 0 || refuse_spool(error);
}

static void describe_palette(TIFF *tiff, const ink_table *table) {
    uint16_t map[3][INK_TABLE_MOST] = {{0}};
    for (size_t k = 0; k < table->count; k++) {
        map[0][k] = (uint16_t)(table->colors[k].r * 0x101);
        map[1][k] = (uint16_t)(table->colors[k].g * 0x101);
        map[2][k] = (uint16_t)(table->colors[k].b * 0x101);
    }
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE);
    TIFFSetField(tiff, TIFFTAG_COLORMAP, map[0], map[1], map[2]);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
}

static void describe_channels(TIFF *tiff, size_t channels, bool is_predicted) {
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    TIFFSetField(tiff, TIFFTAG_PREDICTOR, is_predicted ? PREDICTOR_HORIZONTAL : PREDICTOR_NONE);
    if (channels == 4) {
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, (uint16_t[]){EXTRASAMPLE_UNASSALPHA});
    }
}

static void describe(const tiff_file *file, const viewport *sheet, int strip_height) {
    TIFF *tiff = file->tiff;
    double dpi = sheet->dpi > 0 ? sheet->dpi : SCREEN_DPI;
    g_autoptr(GString) profile = srgb_profile();
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)sheet->width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)sheet->height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, (int)file->channels);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (uint32_t)strip_height);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_SOFTWARE, "Gasket");
    TIFFSetField(tiff, TIFFTAG_ICCPROFILE, (uint32_t)profile->len, profile->str);
    if (file->motif_colors) {
        describe_palette(tiff, file->motif_colors);
    } else {
        describe_channels(tiff, file->channels, file->is_predicted);
    }
}

static void encode_strip(void *context, strip rows, workbench bench, GString *out) {
    const tiff_file *file = context;
    size_t row_size = rows.width * file->channels;
    if (file->motif_colors) {
        g_string_set_size(out, rows.height * row_size);
        ink_table_map(file->motif_colors, rows.pixels, out->len, (uint8_t *)out->str);
        return;
    }
    g_string_set_size(bench.scratch, rows.height * row_size);
    for (size_t y = 0; y < rows.height; y++) {
        row_pack(rows.pixels + y * rows.width, rows.width, file->channels, file->is_predicted,
                 (uint8_t *)bench.scratch->str + y * row_size);
    }
    deflate_whole(bench.deflater, bench.scratch->str, bench.scratch->len, out);
}

static bool take_strip(void *context, size_t index, const GString *encoded, gasket_error *error) {
    const tiff_file *file = context;
    tmsize_t written = (file->motif_colors ? TIFFWriteEncodedStrip : TIFFWriteRawStrip)(
        file->tiff, (uint32_t)index, encoded->str, (tmsize_t)encoded->len);
    return written >= 0 || refuse_spool(error);
}

bool tiff_write(const picture_task *task, gasket_error *error) {
    bool is_opaque = task->scene->background.a == 0xff;
    if (task->picture->indexed && !is_opaque) {
        return error_invalid_option(error, "indexed",
                                    "TIFF has no transparency. Give an opaque "
                                    "`background`, or ask for PNG.");
    }
    g_autoptr(ink_table) table = NULL;
    g_autoptr(raster) picture = raster_with_inks(task, &table, error);
    if (!picture) {
        return false;
    }
    size_t channels = table ? 1 : is_opaque ? 3 : 4;
    double area = (double)task->viewport->width * (double)task->viewport->height;
    g_autoptr(TIFF) tiff = open_spool(area * (table ? 1.5 : (double)channels));
    if (!tiff) {
        return refuse_spool(error);
    }
    tiff_file file = {tiff, channels, table, task->scene->has_drawings};
    describe(&file, task->viewport, raster_strip_height(picture));
    return raster_read(picture, (strip_reader){encode_strip, take_strip, &file}, error) &&
           (TIFFFlush(tiff) || refuse_spool(error)) && copy_spool(tiff, task->sink, error);
}
