/* Renders a whole picture as pixels, on several threads and in bounded memory. The picture is never
 * held at once: a format's writer gets it in horizontal strips, which it encodes in parallel and
 * writes in order. */
#ifndef RENDER_RASTER_RASTER_H
#define RENDER_RASTER_RASTER_H

#include "render/deflate.h"
#include "render/writer_input.h"

typedef struct raster raster;

/* Whole rows of the picture, as premultiplied 0xAARRGGBB with no padding. */
typedef struct raster_strip {
    const uint32_t *pixels;
    size_t width, height;
} raster_strip;

/* Working memory that belongs to the thread that is encoding a strip. */
typedef struct strip_scratch {
    GString *bytes; /* for any use */
    deflater *deflater;
} strip_scratch;

typedef struct strip_encoder {
    /* Turns a strip into bytes in `out`, which is empty. It runs on several threads at once. */
    void (*encode)(void *context, raster_strip strip, strip_scratch scratch, GString *out);
    /* Takes those bytes, on the calling thread, for each strip in order from the top. */
    bool (*consume)(void *context, size_t index, const GString *encoded, gasket_error *error);
    void *context;
} strip_encoder;

/* Prepares the picture, which may take long, and may be canceled. `scan_count` is how many times
 * raster_scan will be called, for progress and to decide which pixels are worth keeping. The input
 * must outlive the raster. Free it with raster_free. */
raster *raster_new(const writer_input *input, unsigned scan_count, gasket_error *error);
void raster_free(raster *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(raster, raster_free)

/* The number of rows in every strip but the last. */
int raster_strip_height(const raster *self);

/* Passes every strip of the picture through `encoder`, and reports progress. */
bool raster_scan(raster *self, strip_encoder encoder, gasket_error *error);

#endif
