#include "render/raster/pipeline.h"

#include "base/monitor.h"

#include <pthread.h>

typedef struct slot {
    GString *made;
    bool is_ready;
    bool is_sound;
} slot;

/* Piece k goes in slot k modulo their number, once the piece before it there has been taken. */
typedef struct belt {
    const pipeline *work;
    slot *slots;
    size_t slot_count;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t started, taken;
    bool is_stopped;
} belt;

typedef struct helper {
    belt *belt;
    unsigned number;
    pthread_t thread;
} helper;

/* Makes the next piece if there is room for it, or else waits for a change. The lock is held. */
static void make_or_wait(belt *self, unsigned worker) {
    if (self->started == self->work->count || self->started - self->taken == self->slot_count) {
        pthread_cond_wait(&self->changed, &self->lock);
        return;
    }
    size_t index = self->started++;
    slot *into = &self->slots[index % self->slot_count];
    pthread_mutex_unlock(&self->lock);
    g_string_truncate(into->made, 0);
    into->is_sound = self->work->make(self->work->context, worker, index, into->made);
    pthread_mutex_lock(&self->lock);
    into->is_ready = true;
    pthread_cond_broadcast(&self->changed);
}

static void *help(void *argument) {
    helper *self = argument;
    belt *shared = self->belt;
    pthread_mutex_lock(&shared->lock);
    while (!shared->is_stopped && shared->started < shared->work->count) {
        make_or_wait(shared, self->number);
    }
    pthread_mutex_unlock(&shared->lock);
    return NULL;
}

static bool take_piece(const pipeline *work, size_t index, const slot *from, gasket_error *error) {
    if (!from->is_sound) {
        return error_paint_failed(error);
    }
    double done = (double)(index + 1) / (double)work->count;
    return (!work->take || work->take(work->context, index, from->made, error)) &&
           monitor_report(work->monitor,
                          work->progress_from + done * (work->progress_to - work->progress_from),
                          error);
}

static bool lead(belt *self, gasket_error *error) {
    pthread_mutex_lock(&self->lock);
    while (!self->is_stopped && self->taken < self->work->count) {
        size_t index = self->taken;
        slot *next = &self->slots[index % self->slot_count];
        if (!next->is_ready) {
            make_or_wait(self, 0);
            continue;
        }
        pthread_mutex_unlock(&self->lock);
        bool is_taken = take_piece(self->work, index, next, error);
        pthread_mutex_lock(&self->lock);
        next->is_ready = false;
        self->taken++;
        self->is_stopped = !is_taken;
        pthread_cond_broadcast(&self->changed);
    }
    pthread_mutex_unlock(&self->lock);
    return !self->is_stopped;
}

/* Returns how many started. If the system refuses a thread, the others do its share. */
static unsigned start_helpers(belt *shared, helper *helpers, unsigned wanted) {
    for (unsigned k = 0; k < wanted; k++) {
        helpers[k] = (helper){.belt = shared, .number = k + 1};
        if (pthread_create(&helpers[k].thread, NULL, help, &helpers[k]) != 0) {
            return k;
        }
    }
    return wanted;
}

bool pipeline_run(const pipeline *work, gasket_error *error) {
    unsigned threads = (unsigned)MAX(MIN(work->threads, work->count), 1);
    g_autofree helper *helpers = g_new(helper, threads);
    g_autofree slot *slots = g_new0(slot, 2 * (size_t)threads);
    belt shared = {work, slots, 2 * (size_t)threads, PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER};
    for (size_t k = 0; k < shared.slot_count; k++) {
        slots[k].made = g_string_new(NULL);
    }
    unsigned started = start_helpers(&shared, helpers, threads - 1);
    bool is_done = lead(&shared, error);
    for (unsigned k = 0; k < started; k++) {
        pthread_join(helpers[k].thread, NULL);
    }
    for (size_t k = 0; k < shared.slot_count; k++) {
        g_string_free(slots[k].made, TRUE);
    }
    pthread_cond_destroy(&shared.changed);
    pthread_mutex_destroy(&shared.lock);
    return is_done;
}
