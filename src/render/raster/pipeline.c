/* An ordered parallel map over a ring of buffers.
 *
 * Every thread takes the next piece that nobody has started, and produces it in buffer
 * `index % buffer_count`. The calling thread also consumes the pieces in order, and gives that
 * priority. A piece cannot start until the one before it in the same buffer has been consumed, so
 * memory is bounded however slow the consumer is:
 *
 *     0 ......... consumed_count ......... started_count ......... piece_count
 *        finished        at most buffer_count         not started
 */
#include "render/raster/pipeline.h"

#include "base/monitor.h"
#include "render/writer_input.h"

#include <pthread.h>

enum { PIPELINE_BUFFERS_PER_THREAD = 2 };

typedef struct pipeline_buffer {
    GString *piece;
    bool is_ready;      /* the piece has been produced, and not yet consumed */
    bool has_succeeded; /* what `produce` returned */
} pipeline_buffer;

typedef struct pipeline_state {
    const pipeline *work;
    pipeline_buffer *buffers;
    size_t buffer_count;
    pthread_mutex_t lock;   /* guards the members below, and each buffer's `is_ready` */
    pthread_cond_t changed; /* broadcast when a piece has been produced or consumed */
    size_t started_count, consumed_count;
    bool has_failed;
} pipeline_state;

/* A thread other than the calling one, whose index is 0. */
typedef struct pipeline_thread {
    pipeline_state *state;
    unsigned index;
    pthread_t id;
} pipeline_thread;

/* Produces the next piece if there is one and its buffer is free, or else waits for a change. The
 * caller holds the lock, which is released meanwhile. */
static void produce_or_wait(pipeline_state *self, unsigned thread_index) {
    size_t buffers_in_use = self->started_count - self->consumed_count;
    if (self->started_count == self->work->piece_count || buffers_in_use == self->buffer_count) {
        pthread_cond_wait(&self->changed, &self->lock);
        return;
    }
    size_t index = self->started_count++;
    pipeline_buffer *buffer = &self->buffers[index % self->buffer_count];
    g_assert(!buffer->is_ready);
    pthread_mutex_unlock(&self->lock);
    g_string_truncate(buffer->piece, 0);
    buffer->has_succeeded =
        self->work->produce(self->work->context, thread_index, index, buffer->piece);
    pthread_mutex_lock(&self->lock);
    buffer->is_ready = true;
    pthread_cond_broadcast(&self->changed);
}

static void *run_producer_thread(void *argument) {
    const pipeline_thread *thread = argument;
    pipeline_state *state = thread->state;
    pthread_mutex_lock(&state->lock);
    while (!state->has_failed && state->started_count < state->work->piece_count) {
        produce_or_wait(state, thread->index);
    }
    pthread_mutex_unlock(&state->lock);
    return NULL;
}

static bool consume_piece(const pipeline *work, size_t index, const pipeline_buffer *buffer,
                          gasket_error *error) {
    if (!buffer->has_succeeded) {
        return error_paint_failed(error);
    }
    if (work->consume && !work->consume(work->context, index, buffer->piece, error)) {
        return false;
    }
    double share_done = (double)(index + 1) / (double)work->piece_count;
    double progress = work->progress_from + share_done * (work->progress_to - work->progress_from);
    return monitor_report(work->monitor, progress, error);
}

/* The calling thread's loop. It produces a piece only when the next to consume is not ready. */
static bool consume_all(pipeline_state *self, gasket_error *error) {
    pthread_mutex_lock(&self->lock);
    while (!self->has_failed && self->consumed_count < self->work->piece_count) {
        size_t index = self->consumed_count;
        pipeline_buffer *buffer = &self->buffers[index % self->buffer_count];
        if (!buffer->is_ready) {
            produce_or_wait(self, 0);
            continue;
        }
        pthread_mutex_unlock(&self->lock);
        bool is_consumed = consume_piece(self->work, index, buffer, error);
        pthread_mutex_lock(&self->lock);
        buffer->is_ready = false;
        self->consumed_count++;
        self->has_failed = !is_consumed;
        pthread_cond_broadcast(&self->changed);
    }
    pthread_mutex_unlock(&self->lock);
    return !self->has_failed;
}

/* Returns how many started. If the system refuses a thread, the others do its share. */
static unsigned start_threads(pipeline_state *state, pipeline_thread *threads, unsigned count) {
    for (unsigned k = 0; k < count; k++) {
        threads[k] = (pipeline_thread){.state = state, .index = k + 1};
        if (pthread_create(&threads[k].id, NULL, run_producer_thread, &threads[k]) != 0) {
            return k;
        }
    }
    return count;
}

bool pipeline_run(const pipeline *work, gasket_error *error) {
    unsigned thread_count = (unsigned)MAX(MIN(work->threads, work->piece_count), 1);
    size_t buffer_count = (size_t)PIPELINE_BUFFERS_PER_THREAD * thread_count;
    g_autofree pipeline_buffer *buffers = g_new0(pipeline_buffer, buffer_count);
    for (size_t k = 0; k < buffer_count; k++) {
        buffers[k].piece = g_string_new(NULL);
    }
    pipeline_state state = {
        .work = work,
        .buffers = buffers,
        .buffer_count = buffer_count,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };

    g_autofree pipeline_thread *threads = g_new(pipeline_thread, thread_count);
    unsigned running_count = start_threads(&state, threads, thread_count - 1);
    bool has_succeeded = consume_all(&state, error);
    for (unsigned k = 0; k < running_count; k++) {
        pthread_join(threads[k].id, NULL);
    }

    for (size_t k = 0; k < buffer_count; k++) {
        g_string_free(buffers[k].piece, TRUE);
    }
    pthread_cond_destroy(&state.changed);
    pthread_mutex_destroy(&state.lock);
    return has_succeeded;
}
