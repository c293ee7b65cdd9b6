/* Writes a WebP with libwebp, whose encoder needs the whole picture at once. So the strips are
 * gathered first, in the form that it works on:
 *
 *     lossless    ARGB, 4 bytes to a pixel
 *     lossy       YUV with half-size chroma, 1.5 bytes to a pixel, and 1 more for alpha
 *
 * A WebP with no profile is sRGB, and it has no resolution of its own. */
#include "render/raster/webp_write.h"

#include "base/sink.h"
#include "render/raster/pixel_row.h"
#include "render/raster/raster_source.h"

#include <string.h>
#include <webp/encode.h>

/* Of libwebp's 0 to 9. Higher levels take several times as long, and save little on flat art. */
enum { WEBP_LOSSLESS_LEVEL = 1 };

/* Of libwebp's 0 to 6. The format has only 512 KiB for the modes of all the blocks. This method
 * shares that out as it goes, where higher ones start again, for minutes, each time it overflows.
 */
enum { WEBP_LOSSY_METHOD = 2 };

/* The share of the progress that painting takes. Encoding has the rest. */
#define WEBP_PAINT_SHARE 0.1

typedef struct webp_writer {
    const writer_input *input;
    WebPPicture whole;
    int strip_height;     /* it is even, so strips share no chroma */
    gasket_error failure; /* of the encoder or its callbacks */
} webp_writer;

static void pack_rgba(void *context G_GNUC_UNUSED, raster_strip strip,
                      strip_scratch scratch G_GNUC_UNUSED, GString *out) {
    g_string_set_size(out, 4 * strip.width * strip.height);
    pixel_row_pack(strip.pixels, strip.width * strip.height, 4, false, (uint8_t *)out->str);
}

/* Copies a plane of a strip into that of the whole picture, which is as wide, from row `top`. */
static void copy_plane(void *whole, const void *strip, size_t row_size, int top, int height) {
    memcpy((char *)whole + (size_t)top * row_size, strip, (size_t)height * row_size);
}

static void copy_planes(WebPPicture *whole, const WebPPicture *strip, int top) {
    size_t width = (size_t)whole->width;
    if (whole->use_argb) {
        /* libwebp pads no row of a picture that it has allocated. */
        copy_plane(whole->argb, strip->argb, 4 * width, top, strip->height);
        return;
    }
    copy_plane(whole->y, strip->y, width, top, strip->height);
    copy_plane(whole->u, strip->u, (width + 1) / 2, top / 2, (strip->height + 1) / 2);
    copy_plane(whole->v, strip->v, (width + 1) / 2, top / 2, (strip->height + 1) / 2);
    if (strip->a) {
        copy_plane(whole->a, strip->a, width, top, strip->height);
    } else if (whole->a) {
        memset(whole->a + (size_t)top * width, 0xff, (size_t)strip->height * width);
    }
}

static bool gather_strip(void *context, size_t index, const GString *bytes,
                         gasket_error *error G_GNUC_UNUSED) {
    webp_writer *self = context;
    int row_size = 4 * self->whole.width;
    WebPPicture strip = {.use_argb = self->whole.use_argb,
                         .width = self->whole.width,
                         .height = (int)(bytes->len / (size_t)row_size)};
    if (!WebPPictureImportRGBA(&strip, (const uint8_t *)bytes->str, row_size)) {
        g_error("out of memory for a strip of a WebP");
    }
    copy_planes(&self->whole, &strip, (int)index * self->strip_height);
    WebPPictureFree(&strip);
    return true;
}

static bool report_painting(void *context, double progress) {
    const webp_writer *self = context;
    return monitor_report(self->input->monitor, WEBP_PAINT_SHARE * progress, NULL);
}

static int report_encoding(int percent, const WebPPicture *whole) {
    webp_writer *self = whole->custom_ptr;
    double progress = WEBP_PAINT_SHARE + (1 - WEBP_PAINT_SHARE) * percent / 100;
    return monitor_report(self->input->monitor, progress, &self->failure);
}

static int send_encoded(const uint8_t *bytes, size_t size, const WebPPicture *whole) {
    webp_writer *self = whole->custom_ptr;
    return sink_write(self->input->sink, bytes, size, &self->failure);
}

static bool gather_picture(webp_writer *self, gasket_error *error) {
    writer_input painting = *self->input;
    painting.monitor = (gasket_monitor){report_painting, self};
    g_auto(raster_source) source = {0};
    if (!raster_source_init(&source, &painting, error)) {
        return false;
    }
    self->strip_height = raster_strip_height(source.raster);
    strip_encoder encoder = {.encode = pack_rgba, .consume = gather_strip, .context = self};
    return raster_scan(source.raster, encoder, error);
}

static bool encode_picture(webp_writer *self, gasket_error *error) {
    WebPConfig config;
    WebPConfigInit(&config);
    if (self->whole.use_argb) {
        WebPConfigLosslessPreset(&config, WEBP_LOSSLESS_LEVEL);
        config.exact = true;
    } else {
        config.quality = (float)self->input->picture->quality;
        config.method = WEBP_LOSSY_METHOD;
    }
    /* This is the error unless a callback gives one. */
    gasket_error *failure = &self->failure;
    error_set(failure, GASKET_TOO_LARGE, "picture_too_large", NULL,
              "The picture has too much detail for a WebP. Ask for a smaller size, or for JPEG.");
    return WebPEncode(&config, &self->whole) ||
           error_set(error, failure->failure, failure->code, NULL, "%s", failure->detail);
}

bool webp_write(const writer_input *input, gasket_error *error) {
    webp_writer self = {.input = input};
    self.whole = (WebPPicture){
        .use_argb = input->picture->quality == PICTURE_QUALITY_LOSSLESS,
        .colorspace = input->scene->background.a == 0xff ? WEBP_YUV420 : WEBP_YUV420A,
        .width = (int)input->viewport->width,
        .height = (int)input->viewport->height,
        .writer = send_encoded,
        .progress_hook = report_encoding,
        .custom_ptr = &self,
    };
    if (!WebPPictureAlloc(&self.whole)) {
        g_error("out of memory for a WebP");
    }
    bool is_written = gather_picture(&self, error) && encode_picture(&self, error);
    WebPPictureFree(&self.whole);
    return is_written;
}
