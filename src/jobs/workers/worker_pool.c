/* Runs tasks on workers. A worker is a child process, with a thread of the service to talk to it.
 *
 * There are as many workers as the scheduler has slots, so a task that gets a slot always finds one
 * idle. Any worker runs any kind of task, which lets a picture go to the process that has just
 * placed its layout and still has that in memory.
 *
 * Most workers have no thread or process until their first task, and lose the process again after
 * a while with none. The first few are kept warm instead: they always have a process, with its
 * fonts loaded, so that a request to a quiet server does not wait for one to start. */
#include "jobs/workers/worker_pool.h"

#include "jobs/sync.h"
#include "jobs/workers/channel.h"
#include "jobs/workers/scheduler.h"

#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    MAX_WARM_WORKERS = 8,
    WARM_UP_MILLISECONDS = 300, /* an estimate of how long a new process takes to load its fonts */
    IDLE_CHECK_MILLISECONDS = 1000,    /* how often an idle worker's thread looks at its process */
    IDLE_TIMEOUT_MILLISECONDS = 30000, /* after which a process that is not kept warm is ended */
    MAX_IDLE_BYTES = 200 << 20, /* a warm process that then holds more memory is replaced too */
    WORKER_EXIT_MILLISECONDS = 5000, /* for a process to exit by itself when the pool closes */
};

typedef struct pool_worker {
    worker_pool *pool;
    bool is_kept_warm;
    int stop_fd;            /* an eventfd, lent to each task that it runs */
    worker_process process; /* only the worker's own thread uses this */

    /* The pool's lock guards the rest. */
    worker_process snapshot; /* `process` when it was last idle; zeros if none was fit for use */
    worker_task *task;       /* NULL while it is idle */
    bool has_thread;
    pthread_t thread;
    pthread_cond_t woken; /* it has a task, or the pool has closed */
} pool_worker;

struct worker_pool {
    uint64_t memory_limit;
    pool_worker *workers;
    size_t worker_count;

    pthread_mutex_t lock; /* guards the rest */
    task_scheduler scheduler;
    bool is_closed;
};

/* How soon an idle worker could start on a task, from worst to best. */
typedef enum worker_readiness {
    WORKER_HAS_NO_PROCESS,
    WORKER_IS_WARMING_UP,
    WORKER_IS_WARM,
    WORKER_HAS_LAYOUT,
} worker_readiness;

static void *run_worker_thread(void *context);

static void free_task(worker_task *task) {
    g_free(task->name);
    task->free(task);
}

/* Assigning tasks. These functions are called with the lock held. */

static void ensure_thread(pool_worker *worker) {
    if (!worker->has_thread) {
        worker->has_thread = true;
        worker->thread = thread_start("worker", run_worker_thread, worker);
    }
}

static worker_readiness readiness_for(const pool_worker *worker, const worker_task *task) {
    const worker_process *process = &worker->snapshot;
    if (!process->pid) {
        return WORKER_HAS_NO_PROCESS;
    }
    if (task->layout_id && strcmp(process->layout_id, task->layout_id) == 0) {
        return WORKER_HAS_LAYOUT;
    }
    return clock_milliseconds() >= process->warm_at ? WORKER_IS_WARM : WORKER_IS_WARMING_UP;
}

/* The readiest idle worker. A tie goes to the first, so that later ones stay idle and time out. */
static pool_worker *choose_worker(worker_pool *self, const worker_task *task) {
    pool_worker *best = NULL;
    for (size_t i = 0; i < self->worker_count; i++) {
        pool_worker *worker = &self->workers[i];
        if (!worker->task && (!best || readiness_for(worker, task) > readiness_for(best, task))) {
            best = worker;
        }
    }
    g_assert(best); /* there is a worker for every slot */
    return best;
}

/* Starts every waiting task that can have a slot. */
static void dispatch_tasks(worker_pool *self) {
    for (;;) {
        worker_task *task = scheduler_start_next(&self->scheduler);
        if (!task) {
            return;
        }
        pool_worker *worker = choose_worker(self, task);
        worker->task = task;
        task->stop_fd = worker->stop_fd;
        ensure_thread(worker);
        pthread_cond_signal(&worker->woken);
    }
}

static void enqueue_task(worker_pool *self, worker_task *task) {
    if (self->is_closed || task->should_stop) {
        free_task(task);
    } else {
        g_queue_push_tail(&self->scheduler.waiting, task);
    }
}

static void take_snapshot(pool_worker *worker) {
    worker->snapshot = worker->process.needs_restart ? (worker_process){0} : worker->process;
}

/* A worker's thread */

static bool should_end_process(const pool_worker *self, int64_t idle_milliseconds) {
    const worker_process *process = &self->process;
    if (process->needs_restart || process_died_while_idle(process)) {
        return true;
    }
    if (idle_milliseconds <= IDLE_TIMEOUT_MILLISECONDS) {
        return false;
    }
    return !self->is_kept_warm || process_resident_bytes(process) > MAX_IDLE_BYTES;
}

/* Between tasks: ends a process that should go, and starts one if the worker is kept warm. */
static void maintain_process(pool_worker *self, int64_t idle_milliseconds) {
    worker_process *process = &self->process;
    if (process->pid && should_end_process(self, idle_milliseconds)) {
        process_end(process, 0);
    }
    if (process->pid || !self->is_kept_warm) {
        return;
    }
    if (process_start(process, self->pool->memory_limit, NULL)) {
        channel_send(process->socket, MESSAGE_WARM_UP, NULL, 0);
        process->warm_at = clock_milliseconds() + WARM_UP_MILLISECONDS;
    }
}

/* NULL if no task comes within IDLE_CHECK_MILLISECONDS, or the pool has closed. */
static worker_task *wait_for_task(pool_worker *self, bool *is_closed) {
    worker_pool *pool = self->pool;
    LOCK_GUARD(&pool->lock);
    take_snapshot(self);
    if (!self->task && !pool->is_closed) {
        condition_wait(&self->woken, &pool->lock, IDLE_CHECK_MILLISECONDS);
    }
    *is_closed = pool->is_closed;
    return self->task;
}

static void finish_task(pool_worker *self, task_disposition disposition) {
    worker_pool *pool = self->pool;
    LOCK_GUARD(&pool->lock);
    worker_task *task = g_steal_pointer(&self->task);
    take_snapshot(self);
    scheduler_release(&pool->scheduler, task);
    if (disposition == TASK_REQUEUE) {
        enqueue_task(pool, task);
    } else {
        free_task(task);
    }
    dispatch_tasks(pool);
}

static void *run_worker_thread(void *context) {
    pool_worker *self = context;
    int64_t idle_since = clock_milliseconds();
    bool is_closed = false;
    while (!is_closed) {
        maintain_process(self, clock_milliseconds() - idle_since);
        worker_task *task = wait_for_task(self, &is_closed);
        if (task) {
            finish_task(self, task->run(task, &self->process));
            idle_since = clock_milliseconds();
        }
    }
    /* A process that has run a task is given time to exit, so that a leak checker can report. */
    process_end(&self->process, self->process.has_run_task ? WORKER_EXIT_MILLISECONDS : 0);
    return NULL;
}

/* The interface */

worker_pool *pool_new(unsigned workers, uint64_t memory_limit) {
    worker_pool *self = g_new(worker_pool, 1);
    *self = (worker_pool){.memory_limit = memory_limit, .lock = PTHREAD_MUTEX_INITIALIZER};
    self->worker_count = scheduler_init(&self->scheduler, workers);
    self->workers = g_new0(pool_worker, self->worker_count);
    /* One for each long job, and one more for the short work that comes meanwhile. */
    size_t warm_count = MIN(workers + 1, MAX_WARM_WORKERS);
    LOCK_GUARD(&self->lock);
    for (size_t i = 0; i < self->worker_count; i++) {
        pool_worker *worker = &self->workers[i];
        worker->pool = self;
        worker->stop_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
        worker->is_kept_warm = i < warm_count;
        condition_init(&worker->woken);
        if (worker->is_kept_warm) {
            ensure_thread(worker);
        }
    }
    return self;
}

void pool_submit(worker_pool *self, worker_task *task) {
    LOCK_GUARD(&self->lock);
    enqueue_task(self, task);
    dispatch_tasks(self);
}

void pool_name_task(worker_pool *self, worker_task *task, const char *name) {
    LOCK_GUARD(&self->lock);
    g_assert(!task->name);
    task->name = g_strdup(name);
}

bool pool_promote(worker_pool *self, worker_task *task) {
    LOCK_GUARD(&self->lock);
    if (!scheduler_promote(&self->scheduler, task)) {
        return false;
    }
    dispatch_tasks(self); /* into the short slot that it has left */
    return true;
}

/* A NULL name matches every task. */
static bool task_matches(const worker_task *task, const char *name) {
    return task && (!name || g_strcmp0(task->name, name) == 0);
}

/* Called with the lock held. */
static void stop_matching_tasks(worker_pool *self, const char *name) {
    GList *link = self->scheduler.waiting.head;
    while (link) {
        GList *next = link->next;
        if (task_matches(link->data, name)) {
            free_task(link->data);
            g_queue_delete_link(&self->scheduler.waiting, link);
        }
        link = next;
    }
    for (size_t i = 0; i < self->worker_count; i++) {
        worker_task *task = self->workers[i].task;
        if (task_matches(task, name)) {
            task->should_stop = true;
            eventfd_write(task->stop_fd, 1);
        }
    }
}

void pool_stop_tasks(worker_pool *self, const char *name) {
    LOCK_GUARD(&self->lock);
    stop_matching_tasks(self, name);
}

bool pool_is_running(worker_pool *self, const char *name) {
    LOCK_GUARD(&self->lock);
    for (size_t i = 0; i < self->worker_count; i++) {
        if (task_matches(self->workers[i].task, name)) {
            return true;
        }
    }
    return false;
}

pool_load pool_measure(worker_pool *self) {
    LOCK_GUARD(&self->lock);
    pool_load load = {0};
    for (size_t i = 0; i < self->worker_count; i++) {
        const pool_worker *worker = &self->workers[i];
        if (worker->snapshot.pid) {
            load.processes++;
        }
        if (worker->task) {
            load.running[worker->task->kind]++;
        }
    }
    for (const GList *link = self->scheduler.waiting.head; link; link = link->next) {
        const worker_task *task = link->data;
        load.waiting[task->kind]++;
    }
    return load;
}

void pool_close(worker_pool *self) {
    pthread_mutex_lock(&self->lock);
    self->is_closed = true;
    stop_matching_tasks(self, NULL);
    for (size_t i = 0; i < self->worker_count; i++) {
        pthread_cond_signal(&self->workers[i].woken);
    }
    pthread_mutex_unlock(&self->lock);

    /* No task can start any more, and so no thread either. */
    for (size_t i = 0; i < self->worker_count; i++) {
        if (self->workers[i].has_thread) {
            pthread_join(self->workers[i].thread, NULL);
        }
    }
}

void pool_free(worker_pool *self) {
    if (!self) {
        return;
    }
    g_assert(self->is_closed);
    for (size_t i = 0; i < self->worker_count; i++) {
        close(self->workers[i].stop_fd);
    }
    g_free(self->workers);
    g_free(self);
}
