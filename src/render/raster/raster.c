/* Shares the rendering of a picture among threads, within a budget of memory.
 *
 * The picture is a grid of repeats of the tile, each an image that is painted a band of rows at a
 * time. If its repeats will be used more than once and are small enough, they are painted ahead and
 * kept. Then each scan of the picture runs a pipeline, in which a thread takes the next strip, gets
 * its pixels from the grid, and encodes it:
 *
 *     banded images --paint--> bands --copy--> strips --encode--> bytes --in order--> writer
 */
#include "render/raster/raster.h"

#include "render/raster/pipeline.h"
#include "render/raster/repeat_grid.h"

/* Repeats are painted ahead only if they fit in this. */
enum { MAX_PREPAINTED_BYTES = 64 << 20 };

/* Only as many threads are used as fit in this, which matters only for very wide pictures. */
enum { MAX_RASTER_THREAD_BYTES = 80 << 20 };

/* What one thread keeps from strip to strip. Each part is allocated when it is first needed. */
typedef struct raster_thread {
    band_cache cache;
    uint32_t *strip_pixels; /* for a strip that is copied together from several repeats */
    strip_scratch scratch;
} raster_thread;

struct raster {
    const writer_input *input;
    repeat_grid grid;
    int strip_height;
    bool is_single; /* the file is exactly one repeat, so its strips are that repeat's own bands */
    raster_thread *threads;
    unsigned thread_count;
    double progress;          /* from 0 to 1: how far the pipelines run so far have taken it */
    double progress_per_scan; /* how much each scan adds to that */
    strip_encoder encoder;    /* of the scan that is running */
};

/* Runs a pipeline on the raster's threads, as the next `progress_share` of the whole picture. */
static bool run_pipeline(raster *self, pipeline work, double progress_share, gasket_error *error) {
    work.threads = self->thread_count;
    work.monitor = self->input->monitor;
    work.progress_from = self->progress;
    work.progress_to = maths_min(self->progress + progress_share, 1);
    self->progress = work.progress_to;
    return pipeline_run(&work, error);
}

/* The row at which strip `index` starts. In a sample, each strip stands for an equal part of the
 * true height. It lies in that part by the golden ratio's multiples, which no repeat keeps step
 * with. */
static int64_t strip_top(const raster *self, size_t index) {
    const writer_input *input = self->input;
    if (!input->sampled_height) {
        return (int64_t)index * self->strip_height;
    }
    const double golden_ratio = 0.6180339887498949;
    double place = (double)index + fmod(0.5 + (double)index * golden_ratio, 1);
    double stride =
        (double)(input->sampled_height - self->strip_height) / (double)input->viewport->height;
    return (int64_t)(place * stride) * self->strip_height;
}

/* A strip's pixels last until the thread makes another. */
static raster_strip make_strip(const raster *self, raster_thread *thread, size_t index) {
    const viewport *port = self->input->viewport;
    int64_t top = strip_top(self, index);
    int64_t rows_left = port->height - (int64_t)index * self->strip_height;
    raster_strip strip = {.width = (size_t)port->width,
                          .height = (size_t)MIN(self->strip_height, rows_left)};
    if (self->is_single) {
        g_assert(self->strip_height == self->grid.images[0]->band_height);
        strip.pixels = repeat_grid_single_rows(&self->grid, &thread->cache, top);
        return strip;
    }
    if (!thread->strip_pixels) {
        thread->strip_pixels = g_new(uint32_t, strip.width * (size_t)self->strip_height);
    }
    for (size_t y = 0; y < strip.height; y++) {
        repeat_grid_copy_row(&self->grid, &thread->cache, top + (int64_t)y,
                             thread->strip_pixels + y * strip.width);
    }
    strip.pixels = thread->strip_pixels;
    return strip;
}

static bool produce_strip(void *context, unsigned thread_index, size_t index, GString *out) {
    raster *self = context;
    raster_thread *thread = &self->threads[thread_index];
    if (!thread->scratch.bytes) {
        thread->scratch = (strip_scratch){.bytes = g_string_new(NULL), .deflater = deflater_new()};
    }
    raster_strip strip = make_strip(self, thread, index);
    self->encoder.encode(self->encoder.context, strip, thread->scratch, out);
    return !thread->cache.has_failed;
}

static bool consume_strip(void *context, size_t index, const GString *encoded,
                          gasket_error *error) {
    raster *self = context;
    return self->encoder.consume(self->encoder.context, index, encoded, error);
}

bool raster_scan(raster *self, strip_encoder encoder, gasket_error *error) {
    self->encoder = encoder;
    pipeline work = {
        .piece_count = (size_t)((self->input->viewport->height - 1) / self->strip_height + 1),
        .context = self,
        .produce = produce_strip,
        .consume = consume_strip,
    };
    return run_pipeline(self, work, self->progress_per_scan, error);
}

/* An image that is being painted ahead, and the buffer for all its pixels. */
typedef struct prepaint_target {
    const banded_image *image;
    uint32_t *pixels;
} prepaint_target;

static bool prepaint_band(void *context, unsigned thread_index G_GNUC_UNUSED, size_t band,
                          GString *out G_GNUC_UNUSED) {
    const prepaint_target *target = context;
    size_t start = band * (size_t)target->image->band_height * (size_t)target->image->width;
    return banded_image_paint(target->image, (int)band, target->pixels + start);
}

static size_t image_pixel_count(const banded_image *image) {
    return image ? (size_t)image->width * (size_t)image->height : 0;
}

/* Repeats come in up to four sizes, since some are a pixel wider or taller than the rest. This
 * paints each size ahead, if they all fit in memory and that saves work. */
static bool prepaint_repeats(raster *self, unsigned scan_count, gasket_error *error) {
    repeat_grid *grid = &self->grid;
    size_t repeat_pixels = 0;
    for (int k = 0; k < REPEAT_SIZE_COUNT; k++) {
        repeat_pixels += image_pixel_count(grid->images[k]);
    }
    const viewport *port = self->input->viewport;
    double scanned_pixels = (double)port->width * (double)port->height * scan_count;
    if (repeat_pixels > MAX_PREPAINTED_BYTES / sizeof(uint32_t) ||
        scanned_pixels <= (double)repeat_pixels) {
        return true;
    }
    for (int k = 0; k < REPEAT_SIZE_COUNT; k++) {
        const banded_image *image = grid->images[k];
        if (!image) {
            continue;
        }
        grid->prepainted[k] = g_new(uint32_t, image_pixel_count(image));
        prepaint_target target = {.image = image, .pixels = grid->prepainted[k]};
        pipeline work = {
            .piece_count = (size_t)image->band_count, .context = &target, .produce = prepaint_band};
        double share = (double)image_pixel_count(image) / (scanned_pixels + (double)repeat_pixels);
        if (!run_pipeline(self, work, share, error)) {
            return false;
        }
    }
    return true;
}

/* A thread holds a strip three times over: as pixels, as the format's bytes, and compressed. If it
 * copies strips together, it typically holds two bands as well. */
static unsigned choose_thread_count(const raster *self) {
    size_t pixels_per_thread =
        3 * (size_t)self->input->viewport->width * (size_t)self->strip_height;
    if (!self->is_single) {
        pixels_per_thread += 2 * self->grid.max_band_pixels;
    }
    size_t threads_that_fit = MAX_RASTER_THREAD_BYTES / (sizeof(uint32_t) * pixels_per_thread);
    return (unsigned)CLAMP(threads_that_fit, 1, self->input->threads);
}

raster *raster_new(const writer_input *input, unsigned scan_count, gasket_error *error) {
    g_autoptr(raster) self = g_new0(raster, 1);
    self->input = input;
    /* An indexed picture, or one in a few inks, has no colours to spare for blends at edges. */
    band_style style = {.is_antialiased = !input->picture->indexed && input->picture->inks == 0,
                        .max_rows =
                            input->sampled_height ? input->picture->format->sample_rows : 0};
    self->strip_height = band_height_for(input->scene, input->viewport->width, style);
    repeat_grid_init(&self->grid, input->scene, input->viewport, style);
    self->is_single = !input->sampled_height && repeat_grid_is_single(&self->grid);
    self->thread_count = choose_thread_count(self);
    self->threads = g_new0(raster_thread, self->thread_count);
    if (!prepaint_repeats(self, scan_count, error)) {
        return NULL;
    }
    self->progress_per_scan = (1 - self->progress) / scan_count;
    return g_steal_pointer(&self);
}

int raster_strip_height(const raster *self) {
    return self->strip_height;
}

static void raster_thread_clear(raster_thread *self) {
    band_cache_clear(&self->cache);
    g_free(self->strip_pixels);
    if (self->scratch.bytes) {
        g_string_free(self->scratch.bytes, TRUE);
    }
    deflater_free(self->scratch.deflater);
}

void raster_free(raster *self) {
    if (!self) {
        return;
    }
    for (unsigned k = 0; k < self->thread_count; k++) {
        raster_thread_clear(&self->threads[k]);
    }
    g_free(self->threads);
    repeat_grid_clear(&self->grid);
    g_free(self);
}
