/* Estimates a file's size by running its real writer on a part of it, and counting the bytes. No
 * formula would do as well, since compression depends on the art. A small file is written whole,
 * and its size is then exact.
 *
 * Of a raster file, the part is a few strips from all over it. They have its full width and scale,
 * which decide how well it compresses. Of a vector file, the part is its start. */
#include "render/size_estimate.h"

#include "render/picture_limits.h"
#include "render/raster/banded_image.h"

/* A sample has about this many pixels, within these numbers of strips. */
enum { SAMPLE_PIXELS = 1000000, SAMPLE_MIN_STRIPS = 5, SAMPLE_MAX_STRIPS = 100 };

/* A sample of so few bytes has met few edges, and may have missed most. But such art is also quick
 * to paint and encode, so a larger sample is taken. */
enum { SPARSE_SAMPLE_BYTES = 50000, SPARSE_SAMPLE_PIXELS = 6000000 };

/* A vector writer is stopped after this many bytes, not counting the art that it starts with. */
enum { SAMPLE_VECTOR_BYTES = 2 << 20 };

/* The most that JSON carries exactly. */
#define MAX_ESTIMATED_BYTES 9e15

/* How far a writer had got at one moment. */
typedef struct writer_position {
    double bytes, progress;
} writer_position;

typedef struct byte_counter {
    double bytes;
    writer_position first, last; /* when it first and last reported some progress */
    bool has_stopped_writer;
    gasket_monitor monitor; /* the caller's, which may cancel */
} byte_counter;

static bool count_bytes(void *context, const void *bytes G_GNUC_UNUSED, size_t size) {
    byte_counter *self = context;
    self->bytes += (double)size;
    return true;
}

static bool stop_after_sample(void *context, double progress) {
    byte_counter *self = context;
    self->last = (writer_position){self->bytes, progress};
    if (self->first.progress == 0) {
        self->first = self->last;
    }
    self->has_stopped_writer =
        progress > self->first.progress && self->bytes - self->first.bytes > SAMPLE_VECTOR_BYTES;
    return !self->has_stopped_writer && monitor_report(self->monitor, progress, NULL);
}

static bool estimate_vector(writer_input input, double *bytes, gasket_error *error) {
    byte_counter counter = {.monitor = input.monitor};
    input.sink = (gasket_sink){count_bytes, &counter};
    input.monitor = (gasket_monitor){stop_after_sample, &counter};
    bool is_whole = input.picture->format->write(&input, error);
    *bytes = counter.bytes;
    if (counter.has_stopped_writer) {
        writer_position first = counter.first;
        writer_position last = counter.last;
        double rate = (last.bytes - first.bytes) / (last.progress - first.progress);
        *bytes = last.bytes + rate * (1 - last.progress);
    }
    return is_whole || counter.has_stopped_writer;
}

static int64_t shrink_length(int64_t length, double factor) {
    return (int64_t)ceil((double)length * factor);
}

/* Scales down a picture that has a side over the limit, since not even a strip of it can be made.
 * Returns the factor, which is 1 for any other. */
static double shrink_to_limit(viewport *port, const gasket_picture *picture) {
    double file_side = (double)MAX(port->width, port->height);
    double repeat_side =
        (double)MAX(port->across.span / port->across.count, port->down.span / port->down.count);
    double factor = maths_min((double)picture_max_file_side(picture) / file_side,
                              (double)picture_max_side(picture) / repeat_side);
    if (factor >= 1) {
        return 1;
    }
    port->width = MIN(shrink_length(port->width, factor), (int64_t)picture_max_file_side(picture));
    port->height = shrink_length(port->height, factor);
    port->across.span = MAX(shrink_length(port->across.span, factor), port->across.count);
    port->down.span = MAX(shrink_length(port->down.span, factor), port->down.count);
    port->left = 0;
    port->top = 0;
    port->view = transform_then(port->view, (transform){.a = factor, .d = factor});
    return factor;
}

/* The size of a file of the input's width and of this height. If that is less than the picture's,
 * its rows are a sample. */
static bool count_raster(writer_input input, int64_t height, double *bytes, gasket_error *error) {
    viewport port = *input.viewport;
    byte_counter counter = {0};
    input.sampled_height = height < port.height ? port.height : 0;
    port.height = height;
    input.viewport = &port;
    input.sink = (gasket_sink){count_bytes, &counter};
    bool is_written = input.picture->format->write(&input, error);
    *bytes = counter.bytes;
    return is_written;
}

/* What a file has only once, such as its profile, is about the size of one blank pixel's file. */
static bool count_overhead(writer_input input, double *bytes, gasket_error *error) {
    scene blank = *input.scene;
    blank.step_count = 0;
    viewport pixel = {
        .width = 1, .height = 1, .across = {1, 1}, .down = {1, 1}, .view = TRANSFORM_IDENTITY};
    input.scene = &blank;
    input.viewport = &pixel;
    return count_raster(input, 1, bytes, error);
}

/* The height of a sample of about `pixel_count` pixels, or the picture's own if that is no more. */
static int64_t sample_height(const writer_input *input, int64_t pixel_count) {
    const viewport *port = input->viewport;
    band_style style = {.max_rows = input->picture->format->sample_rows};
    int rows = band_height_for(input->scene, port->width, style);
    int64_t strips = CLAMP(pixel_count / rows / port->width, SAMPLE_MIN_STRIPS, SAMPLE_MAX_STRIPS);
    return port->height > (strips + 1) * rows ? strips * rows : port->height;
}

static bool estimate_raster(writer_input input, double *bytes, gasket_error *error) {
    viewport port = *input.viewport;
    double factor = shrink_to_limit(&port, input.picture);
    /* If the background is refused, the estimate is for an opaque one in its place. */
    scene accepted = *input.scene;
    if (!picture_check_background(input.picture, accepted.background, NULL)) {
        accepted.background.a = 0xff;
    }
    input.scene = &accepted;
    input.viewport = &port;

    double overhead = 0;
    double sample = 0;
    int64_t height = sample_height(&input, SAMPLE_PIXELS);
    if (!count_overhead(input, &overhead, error) || !count_raster(input, height, &sample, error)) {
        return false;
    }
    int64_t taller = sample_height(&input, SPARSE_SAMPLE_PIXELS);
    if (sample - overhead < SPARSE_SAMPLE_BYTES && taller > height) {
        height = taller;
        if (!count_raster(input, height, &sample, error)) {
            return false;
        }
    }
    double parts = (double)port.height / (double)height / (factor * factor);
    *bytes = overhead + maths_max(sample - overhead, 0) * parts;
    return true;
}

bool size_estimate(const writer_input *input, uint64_t *bytes, gasket_error *error) {
    double estimate = 0;
    bool has_succeeded = input->picture->format->kind == FORMAT_RASTER
                             ? estimate_raster(*input, &estimate, error)
                             : estimate_vector(*input, &estimate, error);
    *bytes = (uint64_t)maths_min(round(estimate), MAX_ESTIMATED_BYTES);
    return has_succeeded;
}
