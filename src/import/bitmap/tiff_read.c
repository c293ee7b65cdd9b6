/* Reading a TIFF, with libtiff. It can turn almost any TIFF into RGB, but ignores the profile as it
 * does, so the samples of a CMYK file are handed to lcms2 as they are stored. */
#include "drawing/codec.h"
#include "drawing/pixels.h"
#include "import/bitmap/color_profile.h"
#include "import/bitmap/raw_image.h"

#include <string.h>
#include <tiffio.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TIFF, TIFFClose)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TIFFOpenOptions, TIFFOpenOptionsFree)

/* A file in memory, with the functions by which libtiff reads it. */
typedef struct tiff_source {
    const bitmap_input *input;
    uint64_t position;
    char problem[160]; /* libtiff's first error */
} tiff_source;

static tmsize_t source_read(thandle_t handle, void *buffer, tmsize_t size) {
    tiff_source *self = handle;
    size_t start = MIN(self->position, self->input->size);
    size_t count = MIN((size_t)size, self->input->size - start);
    memcpy(buffer, self->input->bytes + start, count);
    self->position += count;
    return (tmsize_t)count;
}

static toff_t source_size(thandle_t handle) {
    return ((tiff_source *)handle)->input->size;
}

static toff_t source_seek(thandle_t handle, toff_t offset, int whence) {
    tiff_source *self = handle;
    uint64_t origins[] = {
        [SEEK_SET] = 0, [SEEK_CUR] = self->position, [SEEK_END] = source_size(self)};
    self->position = origins[whence] + offset;
    return self->position;
}

static int source_close(G_GNUC_UNUSED thandle_t handle) {
    return 0;
}

/* With no `source`, the message is a warning, and is dropped. */
G_GNUC_PRINTF(4, 0)
static int keep_message(G_GNUC_UNUSED TIFF *tiff, void *source, G_GNUC_UNUSED const char *module,
                        const char *format, va_list arguments) {
    tiff_source *self = source;
    if (self && self->problem[0] == '\0') {
        g_vsnprintf(self->problem, sizeof self->problem, format, arguments);
    }
    return 1;
}

static TIFF *open_tiff(tiff_source *source) {
    g_autoptr(TIFFOpenOptions) options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_message, source);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_message, NULL);
    /* The mode "r" never calls the function to write, but libtiff wants one. */
    return TIFFClientOpenExt("file", "rm", source, source_read, source_read, source_seek,
                             source_close, source_size, NULL, NULL, options);
}

static uint16_t short_tag(TIFF *tiff, uint32_t tag) {
    uint16_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static uint32_t long_tag(TIFF *tiff, uint32_t tag) {
    uint32_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static uint16_t alpha_kind(TIFF *tiff) {
    uint16_t count = 0;
    uint16_t *kinds = NULL;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    return count > 0 ? kinds[0] : EXTRASAMPLE_UNSPECIFIED;
}

static bool is_planar(TIFF *tiff) {
    return short_tag(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
}

/* A new conversion for a CMYK file's samples, or NULL if its profile gives none. */
static cmsHTRANSFORM new_ink_conversion(TIFF *tiff, GBytes *profile) {
    unsigned bits = short_tag(tiff, TIFFTAG_BITSPERSAMPLE);
    unsigned samples = short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL);
    if ((bits != 8 && bits != 16) || (samples != 4 && samples != 5)) {
        return NULL;
    }
    cmsUInt32Number format = COLORSPACE_SH(PT_CMYK) | CHANNELS_SH(4) | EXTRA_SH(samples - 4) |
                             BYTES_SH(bits / 8) | PLANAR_SH(is_planar(tiff) ? 1U : 0U) |
                             PREMUL_SH(alpha_kind(tiff) == EXTRASAMPLE_ASSOCALPHA ? 1U : 0U);
    return srgb_conversion_new(profile, format, TYPE_RGBA_8);
}

static bool read_chunk(TIFF *tiff, uint32_t x, uint32_t y, uint16_t plane, uint8_t *buffer) {
    if (TIFFIsTiled(tiff)) {
        return TIFFReadTile(tiff, buffer, x, y, 0, plane) >= 0;
    }
    return TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane), buffer, -1) >= 0;
}

/* The samples come in chunks, which are tiles or strips, and may have a plane for each ink. */
static bool convert_chunks(TIFF *tiff, cmsHTRANSFORM conversion, GdkPixbuf *pixbuf) {
    uint32_t width = long_tag(tiff, TIFFTAG_IMAGEWIDTH);
    uint32_t height = long_tag(tiff, TIFFTAG_IMAGELENGTH);
    bool is_tiled = TIFFIsTiled(tiff);
    uint32_t chunk_width = is_tiled ? long_tag(tiff, TIFFTAG_TILEWIDTH) : width;
    uint32_t chunk_height = long_tag(tiff, is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
    uint32_t row_size = (uint32_t)(is_tiled ? TIFFTileRowSize(tiff) : TIFFScanlineSize(tiff));
    size_t plane_size = (size_t)(is_tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff));
    uint16_t plane_count = is_planar(tiff) ? short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL) : 1;
    g_autofree uint8_t *chunk = g_try_malloc0_n(plane_count, plane_size);
    if (!chunk) {
        return false;
    }
    gdk_pixbuf_fill(pixbuf, 0xffffffff);
    for (uint32_t y = 0; y < height; y += MIN(chunk_height, height)) {
        for (uint32_t x = 0; x < width; x += chunk_width) {
            for (uint16_t plane = 0; plane < plane_count; plane++) {
                if (!read_chunk(tiff, x, y, plane, chunk + plane * plane_size)) {
                    return false;
                }
            }
            guchar *corner = gdk_pixbuf_get_pixels(pixbuf) + 4 * ((size_t)y * width + x);
            cmsDoTransformLineStride(conversion, chunk, corner, MIN(chunk_width, width - x),
                                     MIN(chunk_height, height - y), row_size, 4 * width,
                                     (uint32_t)plane_size, 0);
        }
    }
    return true;
}

/* libtiff premultiplies by alpha, except for grey that is not stored so. Asking for the file's own
 * orientation makes it leave the rows as they are. */
static bool read_as_rgb(TIFF *tiff, GdkPixbuf *pixbuf) {
    uint32_t width = long_tag(tiff, TIFFTAG_IMAGEWIDTH);
    uint32_t height = long_tag(tiff, TIFFTAG_IMAGELENGTH);
    uint32_t *words = (uint32_t *)gdk_pixbuf_get_pixels(pixbuf);
    if (!TIFFReadRGBAImageOriented(tiff, width, height, words, short_tag(tiff, TIFFTAG_ORIENTATION),
                                   true)) {
        return false;
    }
    bool is_premultiplied = short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL) != 2 || is_planar(tiff) ||
                            alpha_kind(tiff) == EXTRASAMPLE_ASSOCALPHA;
    for (size_t i = 0; i < (size_t)width * height; i++) {
        uint32_t word = is_premultiplied ? words[i] : words[i] | 0xff000000; /* 0xAABBGGRR */
        rgba color = {pixel_channel(word, 0), pixel_channel(word, 8), pixel_channel(word, 16),
                      (uint8_t)pixel_alpha(words[i])};
        memcpy(&words[i], &color, sizeof color);
    }
    return true;
}

static bool read_samples(TIFF *tiff, raw_image *image) {
    image->pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, true, 8, (int)image->dimensions.x,
                                   (int)image->dimensions.y);
    if (!image->pixbuf) {
        return false;
    }
    uint16_t photometric = short_tag(tiff, TIFFTAG_PHOTOMETRIC);
    if (photometric != PHOTOMETRIC_SEPARATED) {
        return read_as_rgb(tiff, image->pixbuf);
    }
    g_autoptr(GBytes) profile = g_steal_pointer(&image->profile);
    g_auto(cmsHTRANSFORM) conversion = new_ink_conversion(tiff, profile);
    image->was_cmyk = true;
    image->is_uncalibrated_ink = !conversion;
    return conversion ? convert_chunks(tiff, conversion, image->pixbuf)
                      : read_as_rgb(tiff, image->pixbuf);
}

/* What the file is, if it is of a kind that libtiff cannot turn into RGB, or would wrongly. */
static const char *unsupported_kind(TIFF *tiff) {
    uint16_t photometric = short_tag(tiff, TIFFTAG_PHOTOMETRIC);
    if (photometric >= PHOTOMETRIC_CIELAB && photometric <= PHOTOMETRIC_ITULAB) {
        return "Lab colours";
    }
    if (photometric == PHOTOMETRIC_PALETTE && short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL) > 1) {
        return "both a palette and alpha";
    }
    if (short_tag(tiff, TIFFTAG_BITSPERSAMPLE) > 16 ||
        short_tag(tiff, TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP) {
        return "samples of high dynamic range";
    }
    return NULL;
}

/* Scanners often add a small preview as a second image, which is no page. */
static bool has_another_page(TIFF *tiff) {
    return TIFFReadDirectory(tiff) &&
           !(long_tag(tiff, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE);
}

static bool fail_with_problem(const tiff_source *source, gasket_error *error) {
    g_autofree char *problem = g_utf8_make_valid(source->problem, -1);
    return codec_fail(source->input->title, *problem ? problem : "it holds no picture", error);
}

bool tiff_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    tiff_source source = {.input = input};
    g_autoptr(TIFF) tiff = open_tiff(&source);
    if (!tiff) {
        return fail_with_problem(&source, error);
    }
    /* A tile is decoded whole, however little of it the image covers. */
    vec2 tile = {long_tag(tiff, TIFFTAG_TILEWIDTH), long_tag(tiff, TIFFTAG_TILELENGTH)};
    vec2 size = {long_tag(tiff, TIFFTAG_IMAGEWIDTH), long_tag(tiff, TIFFTAG_IMAGELENGTH)};
    if ((TIFFIsTiled(tiff) && !raw_image_set_size(image, input, tile, error)) ||
        !raw_image_set_size(image, input, size, error)) {
        return false;
    }
    if (unsupported_kind(tiff)) {
        return error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
                         "The TIFF has %s, which Gasket does not read. Save it as RGB, with 8 or "
                         "16 bits a channel.",
                         unsupported_kind(tiff));
    }
    uint32_t profile_size = 0;
    const void *profile = NULL;
    if (TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &profile_size, &profile)) {
        image->profile = g_bytes_new(profile, profile_size);
    }
    image->orientation = short_tag(tiff, TIFFTAG_ORIENTATION);
    image->is_lossy = short_tag(tiff, TIFFTAG_COMPRESSION) == COMPRESSION_JPEG;
    source.problem[0] = '\0';
    if (!read_samples(tiff, image)) {
        return fail_with_problem(&source, error);
    }
    image->has_more_frames = has_another_page(tiff);
    return true;
}
