#include "jobs/workers/pool.h"

#include "jobs/sync.h"
#include "jobs/workers/channel.h"

#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    MOST_KEPT_WARM = 8,
    IDLE_CHECK_MILLISECONDS = 1000,
    IDLE_MILLISECONDS = 30000, /* after which a spare or a swollen process goes */
    SWOLLEN_BYTES = 200 << 20,
    WARM_UP_MILLISECONDS = 300,
    EXIT_MILLISECONDS = 5000,
};

typedef struct pool_slot {
    slot public; /* its thread's alone, but for `seat` and `wake` */
    pool *owner;
    bool is_kept_warm;
    int64_t warmed_at; /* its thread's alone: when the process will have warmed up */

    /* Under the pool's lock. */
    bool has_thread, has_process;
    int64_t ready_at;
    char layout_id[ID_SIZE];
    task *work;
    pthread_t thread;
    pthread_cond_t assigned;
} pool_slot;

struct pool {
    uint64_t memory_limit;
    pool_slot *slots;
    size_t slot_count;

    pthread_mutex_t lock;
    GQueue waiting[LANE_COUNT];
    unsigned free_seats[LANE_COUNT][PRIORITY_LONG + 1];
    bool is_closed;
};

static void *run_slot(void *context);

static void task_free(void *data) {
    task *work = data;
    g_free(work->name);
    work->free(work);
}

static void start_thread(pool_slot *place) {
    place->has_thread = true;
    place->thread = thread_start("slot", run_slot, place);
}

/* A process that is ready beats one that is warming up, which beats none. */
static int readiness(const pool_slot *place, int64_t now) {
    return place->has_process ? 1 + (now >= place->ready_at) : 0;
}

/* The earliest of the best, so that the rest fall idle. There is a slot for every seat. */
static pool_slot *choose_slot(pool *self, const task *work) {
    pool_slot *best = NULL;
    int64_t now = clock_milliseconds();
    for (pool_slot *each = self->slots; each < self->slots + self->slot_count; each++) {
        if (each->work) {
            continue;
        }
        if (work->layout_id && strcmp(each->layout_id, work->layout_id) == 0) {
            return each;
        }
        if (!best || readiness(each, now) > readiness(best, now)) {
            best = each;
        }
    }
    return best;
}

/* Takes the slowest seat that it may, which leaves the quick ones for those who come later. */
static bool seat_task(pool *self, task *work) {
    unsigned *free_seats = self->free_seats[work->lane];
    for (int seat = PRIORITY_LONG; seat >= (int)work->priority; seat--) {
        pool_slot *place = free_seats[seat] > 0 ? choose_slot(self, work) : NULL;
        if (place) {
            free_seats[seat]--;
            place->public.seat = (job_priority)seat;
            place->work = work;
            if (!place->has_thread) {
                start_thread(place);
            }
            pthread_cond_signal(&place->assigned);
            return true;
        }
    }
    return false;
}

static void fill_seats(pool *self, lane which) {
    GQueue *waiting = &self->waiting[which];
    for (GList *link = waiting->head, *next = NULL; link; link = next) {
        next = link->next;
        if (seat_task(self, link->data)) {
            g_queue_delete_link(waiting, link);
        }
    }
}

static void enqueue(pool *self, task *work) {
    if (self->is_closed || work->is_stopped) {
        task_free(work);
    } else if (!seat_task(self, work)) {
        g_queue_push_tail(&self->waiting[work->lane], work);
    }
}

/* Ends a process that has died or should go, and keeps the first few slots ready for work. */
static void tend_process(pool_slot *self, int64_t idle_milliseconds) {
    slot *place = &self->public;
    bool is_unwanted =
        place->worker.pid && idle_milliseconds > IDLE_MILLISECONDS &&
        (!self->is_kept_warm || process_resident_bytes(&place->worker) > SWOLLEN_BYTES);
    if (place->is_spoiled || is_unwanted ||
        (place->worker.pid && channel_await(place->worker.socket, 0))) {
        process_end(&place->worker, 0);
    }
    place->is_spoiled = false;
    if (place->worker.pid) {
        return;
    }
    place->layout_id[0] = '\0';
    if (self->is_kept_warm && process_start(&place->worker, self->owner->memory_limit, NULL)) {
        channel_send(place->worker.socket, MESSAGE_WARM_UP, NULL, 0);
        self->warmed_at = clock_milliseconds() + WARM_UP_MILLISECONDS;
    }
}

static void note_process(pool_slot *self) {
    const slot *place = &self->public;
    self->has_process = place->worker.pid && !place->is_spoiled;
    self->ready_at = self->warmed_at;
    g_strlcpy(self->layout_id, self->has_process ? place->layout_id : "", sizeof self->layout_id);
}

/* NULL after a while with none, or if the pool has closed. */
static task *await_task(pool_slot *self, bool *is_closed) {
    HOLD(&self->owner->lock);
    note_process(self);
    if (!self->work && !self->owner->is_closed) {
        condition_wait(&self->assigned, &self->owner->lock, IDLE_CHECK_MILLISECONDS);
    }
    *is_closed = self->owner->is_closed;
    return self->work;
}

static void leave_seat(pool_slot *self, bool queues_again) {
    pool *owner = self->owner;
    HOLD(&owner->lock);
    task *work = g_steal_pointer(&self->work);
    note_process(self);
    owner->free_seats[work->lane][self->public.seat]++;
    fill_seats(owner, work->lane);
    if (queues_again) {
        enqueue(owner, work);
    } else {
        task_free(work);
    }
}

static void *run_slot(void *context) {
    pool_slot *self = context;
    int64_t idle_since = clock_milliseconds();
    for (bool is_closed = false; !is_closed;) {
        tend_process(self, clock_milliseconds() - idle_since);
        task *work = await_task(self, &is_closed);
        if (work) {
            leave_seat(self, work->run(work, &self->public));
            idle_since = clock_milliseconds();
        }
    }
    /* One that has worked may exit by itself, which lets a leak checker report. */
    process *worker = &self->public.worker;
    process_end(worker, worker->has_worked ? EXIT_MILLISECONDS : 0);
    return NULL;
}

static size_t lay_out_seats(pool *self, unsigned workers) {
    unsigned places = workers > 0;
    const unsigned seats[LANE_COUNT][PRIORITY_LONG + 1] = {
        [LANE_PLACE] = {places, places, workers},
        [LANE_DRAW] = {1, 1, MAX(workers, 1)},
        [LANE_IMPORT] = {0, 0, MAX(workers, 2)},
    };
    memcpy(self->free_seats, seats, sizeof seats);
    size_t total = 0;
    for (lane each = 0; each < LANE_COUNT; each++) {
        total += seats[each][PRIORITY_AWAITED] + seats[each][PRIORITY_SHORT] +
                 seats[each][PRIORITY_LONG];
    }
    return total;
}

pool *pool_new(unsigned workers, uint64_t memory_limit) {
    pool *self = g_new(pool, 1);
    *self = (pool){.memory_limit = memory_limit, .lock = PTHREAD_MUTEX_INITIALIZER};
    self->slot_count = lay_out_seats(self, workers);
    self->slots = g_new0(pool_slot, self->slot_count);
    HOLD(&self->lock);
    for (size_t i = 0; i < self->slot_count; i++) {
        pool_slot *place = &self->slots[i];
        place->owner = self;
        place->public.wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
        place->is_kept_warm = i <= workers && i < MOST_KEPT_WARM;
        condition_init(&place->assigned);
        if (place->is_kept_warm) {
            start_thread(place);
        }
    }
    return self;
}

void pool_submit(pool *self, task *work) {
    HOLD(&self->lock);
    enqueue(self, work);
}

void pool_name(pool *self, task *work, const char *name) {
    HOLD(&self->lock);
    work->name = g_strdup(name);
}

bool pool_promote(pool *self, task *work, slot *place) {
    HOLD(&self->lock);
    unsigned *free_seats = self->free_seats[work->lane];
    if (free_seats[PRIORITY_LONG] == 0) {
        return false;
    }
    free_seats[PRIORITY_LONG]--;
    free_seats[place->seat]++;
    place->seat = PRIORITY_LONG;
    fill_seats(self, work->lane);
    return true;
}

/* A NULL name stands for every task. */
static bool is_named(const task *work, const char *name) {
    return work && (!name || g_strcmp0(work->name, name) == 0);
}

static void stop_tasks(pool *self, const char *name) {
    for (GQueue *queue = self->waiting; queue < self->waiting + LANE_COUNT; queue++) {
        for (GList *link = queue->head, *next = NULL; link; link = next) {
            next = link->next;
            if (is_named(link->data, name)) {
                task_free(link->data);
                g_queue_delete_link(queue, link);
            }
        }
    }
    for (pool_slot *each = self->slots; each < self->slots + self->slot_count; each++) {
        if (is_named(each->work, name)) {
            each->work->is_stopped = true;
            eventfd_write(each->public.wake, 1);
        }
    }
}

void pool_stop(pool *self, const char *name) {
    HOLD(&self->lock);
    stop_tasks(self, name);
}

bool pool_is_running(pool *self, const char *name) {
    HOLD(&self->lock);
    for (size_t i = 0; i < self->slot_count; i++) {
        if (is_named(self->slots[i].work, name)) {
            return true;
        }
    }
    return false;
}

pool_load pool_measure(pool *self) {
    HOLD(&self->lock);
    pool_load load = {0};
    for (const pool_slot *each = self->slots; each < self->slots + self->slot_count; each++) {
        load.processes += each->has_process;
        if (each->work) {
            load.running[each->work->lane]++;
        }
    }
    for (lane each = 0; each < LANE_COUNT; each++) {
        load.waiting[each] = self->waiting[each].length;
    }
    return load;
}

static void refuse_tasks(pool *self) {
    HOLD(&self->lock);
    self->is_closed = true;
    stop_tasks(self, NULL);
    for (size_t i = 0; i < self->slot_count; i++) {
        pthread_cond_signal(&self->slots[i].assigned);
    }
}

void pool_close(pool *self) {
    refuse_tasks(self);
    for (size_t i = 0; i < self->slot_count; i++) {
        if (self->slots[i].has_thread) {
            pthread_join(self->slots[i].thread, NULL);
        }
    }
}

void pool_free(pool *self) {
    if (!self) {
        return;
    }
    for (size_t i = 0; i < self->slot_count; i++) {
        close(self->slots[i].public.wake);
    }
    g_free(self->slots);
    g_free(self);
}
