#include "render/raster/raster.h"

#include "render/raster/pipeline.h"
#include "render/raster/plate.h"

#include <string.h>

/* A repeat that is used again is painted once and kept, if it fits in KEPT_BYTES. Threads are
 * limited to as many as fit in WORKING_BYTES, which matters only for very wide pictures. */
enum { KEPT_BYTES = 64 << 20, WORKING_BYTES = 80 << 20 };

/* Repeats come in up to two widths and two heights: see `pitch`. */
enum { WIDER = 1, TALLER = 2, PLATE_COUNT = 4 };

/* A row of the picture draws on up to four bands: of two widths, each dropped or not. */
enum { DROPPED = 2, HELD_COUNT = 4 };

typedef struct held_band {
    const plate *from;
    int band;
    uint32_t *pixels;
} held_band;

typedef struct worker {
    held_band held[HELD_COUNT];
    uint32_t *composed;
    workbench bench;
    bool has_failed;
} worker;

struct raster {
    const picture_task *task;
    const viewport *viewport;
    plate *plates[PLATE_COUNT];
    uint32_t *kept[PLATE_COUNT]; /* all of a plate's pixels, or NULL */
    bool is_one_plate;           /* the picture is the first plate, and no more */
    int strip_height;
    size_t band_pixels; /* of the largest band */
    worker *workers;
    unsigned worker_count;
    double progress, progress_per_pass;
    strip_reader reader;
};

/* One repeat's extent along an axis. */
typedef struct stretch {
    int64_t number; /* the first in the picture is 0 */
    int64_t start;
    bool is_longer; /* by a pixel, than the shortest */
} stretch;

static int64_t floor_divide(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

/* The repeat that holds a pixel. They start half a repeat along if `is_offset`. */
static stretch locate(pitch along, int64_t position, bool is_offset) {
    int64_t halves = 2 * along.count;
    int64_t number = floor_divide(((position + 1) * halves - 1) / along.span - is_offset, 2);
    int64_t start = floor_divide((2 * number + is_offset) * along.span, halves);
    int64_t end = floor_divide((2 * number + is_offset + 2) * along.span, halves);
    return (stretch){number, start, end - start > along.span / along.count};
}

/* Row `y` of a plate. It lasts until the next use of the same held band. */
static const uint32_t *plate_row(const raster *self, worker *by, int which, int hold, int y) {
    const plate *from = self->plates[which];
    if (self->kept[which]) {
        return self->kept[which] + (ptrdiff_t)y * from->width;
    }
    held_band *held = &by->held[hold];
    int band = y / from->band_height;
    if (held->from != from || held->band != band) {
        uint32_t *room = held->pixels ? held->pixels : g_new(uint32_t, self->band_pixels);
        *held = (held_band){from, band, room};
        by->has_failed |= !plate_paint(from, band, room);
    }
    return held->pixels + (ptrdiff_t)(y % from->band_height) * from->width;
}

static void compose_row(const raster *self, worker *by, int64_t y, uint32_t *row) {
    const viewport *sheet = self->viewport;
    bool is_shifted =
        sheet->repeat == REPEAT_HALF_BRICK && locate(sheet->down, y, false).number & 1;
    int64_t period = MIN(sheet->across.span * repeat_columns(sheet->repeat), sheet->width);
    for (int64_t x = 0; x < period;) {
        stretch across = locate(sheet->across, x, is_shifted);
        bool is_dropped = sheet->repeat == REPEAT_HALF_DROP && across.number & 1;
        stretch down = locate(sheet->down, y, is_dropped);
        int wider = across.is_longer ? WIDER : 0;
        int which = wider + (down.is_longer ? TALLER : 0);
        const uint32_t *source =
            plate_row(self, by, which, wider + (is_dropped ? DROPPED : 0), (int)(y - down.start));
        int64_t count = MIN(across.start + self->plates[which]->width, period) - x;
        memcpy(row + x, source + (x - across.start), (size_t)count * sizeof *row);
        x += count;
    }
    for (int64_t done = period; done < sheet->width; done *= 2) {
        memcpy(row + done, row, (size_t)MIN(done, sheet->width - done) * sizeof *row);
    }
}

static strip make_strip(const raster *self, worker *by, int64_t top) {
    size_t width = (size_t)self->viewport->width;
    size_t height = (size_t)MIN(self->strip_height, self->viewport->height - top);
    if (self->is_one_plate) {
        return (strip){plate_row(self, by, 0, 0, (int)top), width, height};
    }
    if (!by->composed) {
        by->composed = g_new(uint32_t, width * (size_t)self->strip_height);
    }
    for (size_t y = 0; y < height; y++) {
        compose_row(self, by, top + (int64_t)y, by->composed + y * width);
    }
    return (strip){by->composed, width, height};
}

static bool encode_strip(void *context, unsigned number, size_t index, GString *out) {
    raster *self = context;
    worker *by = &self->workers[number];
    if (!by->bench.scratch) {
        by->bench = (workbench){g_string_new(NULL), deflater_new()};
    }
    strip rows = make_strip(self, by, (int64_t)index * self->strip_height);
    self->reader.encode(self->reader.context, rows, by->bench, out);
    return !by->has_failed;
}

static bool take_strip(void *context, size_t index, const GString *made, gasket_error *error) {
    raster *self = context;
    return self->reader.take(self->reader.context, index, made, error);
}

/* Runs `work` as the next `share` of all progress. */
static bool run(raster *self, pipeline work, double share, gasket_error *error) {
    work.threads = self->worker_count;
    work.monitor = self->task->monitor;
    work.progress_from = self->progress;
    work.progress_to = self->progress = maths_min(self->progress + share, 1);
    return pipeline_run(&work, error);
}

bool raster_read(raster *self, strip_reader reader, gasket_error *error) {
    self->reader = reader;
    pipeline work = {.count = (size_t)((self->viewport->height - 1) / self->strip_height + 1),
                     .context = self,
                     .make = encode_strip,
                     .take = take_strip};
    return run(self, work, self->progress_per_pass, error);
}

typedef struct keeping {
    const plate *from;
    uint32_t *pixels;
} keeping;

static bool keep_band(void *context, unsigned number G_GNUC_UNUSED, size_t band,
                      GString *out G_GNUC_UNUSED) {
    const keeping *job = context;
    size_t start = band * (size_t)job->from->band_height * (size_t)job->from->width;
    return plate_paint(job->from, (int)band, job->pixels + start);
}

static size_t plate_pixels(const plate *from) {
    return from ? (size_t)from->width * (size_t)from->height : 0;
}

/* Paints the plates ahead, if they fit and that saves work. */
static bool keep_plates(raster *self, unsigned passes, gasket_error *error) {
    size_t total = 0;
    for (int k = 0; k < PLATE_COUNT; k++) {
        total += plate_pixels(self->plates[k]);
    }
    double used = (double)self->viewport->width * (double)self->viewport->height * passes;
    if (total > KEPT_BYTES / sizeof(uint32_t) || used <= (double)total) {
        return true;
    }
    for (int k = 0; k < PLATE_COUNT; k++) {
        if (!self->plates[k]) {
            continue;
        }
        self->kept[k] = g_new(uint32_t, plate_pixels(self->plates[k]));
        keeping job = {self->plates[k], self->kept[k]};
        pipeline work = {.count = (size_t)job.from->band_count, .context = &job, .make = keep_band};
        if (!run(self, work, (double)plate_pixels(job.from) / (used + (double)total), error)) {
            return false;
        }
    }
    return true;
}

static void make_plates(raster *self) {
    const viewport *sheet = self->viewport;
    const scene *source = self->task->scene;
    for (int k = 0; k < PLATE_COUNT; k++) {
        if ((k & WIDER && sheet->across.span % sheet->across.count == 0) ||
            (k & TALLER && sheet->down.span % sheet->down.count == 0)) {
            continue;
        }
        int width = (int)(sheet->across.span / sheet->across.count) + (k & WIDER ? 1 : 0);
        int height = (int)(sheet->down.span / sheet->down.count) + (k & TALLER ? 1 : 0);
        vec2 tile = source->layout->tiling.size;
        transform view =
            sheet->is_tiled ? (transform){.a = width / tile.x, .d = height / tile.y} : sheet->view;
        self->plates[k] = plate_new(source, view, width, height, !self->task->picture->indexed);
        self->band_pixels =
            MAX(self->band_pixels, (size_t)width * (size_t)self->plates[k]->band_height);
    }
}

/* A thread holds a strip as pixels, as filtered bytes and compressed, and perhaps some bands. */
static unsigned count_workers(const raster *self) {
    size_t strip_pixels = (size_t)self->viewport->width * (size_t)self->strip_height;
    size_t each =
        sizeof(uint32_t) * (3 * strip_pixels + (self->is_one_plate ? 0 : 2 * self->band_pixels));
    return (unsigned)CLAMP(WORKING_BYTES / each, 1, self->task->threads);
}

raster *raster_new(const picture_task *task, unsigned passes, gasket_error *error) {
    g_autoptr(raster) self = g_new0(raster, 1);
    self->task = task;
    self->viewport = task->viewport;
    self->strip_height = plate_rows_at_once(task->scene, task->viewport->width);
    make_plates(self);
    self->is_one_plate = self->plates[0]->width == self->viewport->width &&
                         self->plates[0]->height == self->viewport->height;
    self->worker_count = count_workers(self);
    self->workers = g_new0(worker, self->worker_count);
    if (!keep_plates(self, passes, error)) {
        return NULL;
    }
    self->progress_per_pass = (1 - self->progress) / passes;
    return g_steal_pointer(&self);
}

int raster_strip_height(const raster *self) {
    return self->strip_height;
}

static void worker_clear(worker *self) {
    for (int k = 0; k < HELD_COUNT; k++) {
        g_free(self->held[k].pixels);
    }
    g_free(self->composed);
    if (self->bench.scratch) {
        g_string_free(self->bench.scratch, TRUE);
    }
    deflater_free(self->bench.deflater);
}

void raster_free(raster *self) {
    if (!self) {
        return;
    }
    for (unsigned k = 0; k < self->worker_count; k++) {
        worker_clear(&self->workers[k]);
    }
    for (int k = 0; k < PLATE_COUNT; k++) {
        plate_free(self->plates[k]);
        g_free(self->kept[k]);
    }
    g_free(self->workers);
    g_free(self);
}
