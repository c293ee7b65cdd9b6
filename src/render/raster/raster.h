/* A whole picture as pixels, strip by strip, on every core and in bounded memory.
 *
 * A tiled picture is copied together from the pixels of one repeat, so it equals repeats laid side
 * by side exactly. */
#ifndef RENDER_RASTER_RASTER_H
#define RENDER_RASTER_RASTER_H

#include "render/deflate.h"
#include "render/picture_task.h"

typedef struct raster raster;

/* Whole rows of premultiplied 0xAARRGGBB, with no padding. */
typedef struct strip {
    const uint32_t *pixels;
    size_t width, height;
} strip;

/* What a thread may use while it encodes a strip. */
typedef struct workbench {
    GString *scratch;
    deflater *deflater;
} workbench;

/* `encode` runs on any thread, and `take` on the calling one, in order from the top. */
typedef struct strip_reader {
    void (*encode)(void *context, strip rows, workbench bench, GString *out);
    bool (*take)(void *context, size_t index, const GString *encoded, gasket_error *error);
    void *context;
} strip_reader;

/* `passes` is how many times it will be read, for the sake of progress. */
raster *raster_new(const picture_task *task, unsigned passes, gasket_error *error);
void raster_free(raster *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(raster, raster_free)

/* Of every strip but the last. */
int raster_strip_height(const raster *self);

bool raster_read(raster *self, strip_reader reader, gasket_error *error);

#endif
