/* Runs tasks on workers. A worker is a child process, with a thread of the service to talk to it.
 *
 * The scheduler says when a task may start. The pool then gives it to an idle worker, or adds a
 * worker if all are busy. Any worker runs any kind of task, which lets a picture go to the process
 * that has just placed its layout and still has that in memory.
 *
 * A worker that was added for a task loses its process again after a while with no task. The first
 * few are kept warm instead: they always have a process, with its fonts loaded, so that a request
 * to a quiet server does not wait for one to start.
 *
 * Jobs, pictures and uploads run side by side, so processes that each keep to their own limit on
 * memory can still pass a container's together. The kernel would then kill one, or on Kubernetes
 * the whole container. So the pool ends a large process first: an idle one, or else the one whose
 * task started last, which runs again later. The oldest large task is spared, so work goes on. */
#include "jobs/workers/worker_pool.h"

#include "jobs/sync.h"
#include "jobs/workers/channel.h"
#include "jobs/workers/scheduler.h"

enum {
    MAX_WARM_WORKERS = 8,
    WARM_UP_MILLISECONDS = 300, /* an estimate of how long a new process takes to load its fonts */
    IDLE_CHECK_MILLISECONDS = 1000,    /* how often an idle worker's thread looks at its process */
    IDLE_TIMEOUT_MILLISECONDS = 30000, /* after which a process that is not kept warm is ended */
    MAX_IDLE_BYTES = 200 << 20,     /* a warm process that then holds more memory is replaced too */
    LARGE_PROCESS_BYTES = 32 << 20, /* of private memory; ending a smaller one would free little */
    WORKER_EXIT_MILLISECONDS = 5000, /* for a process to exit by itself when the pool closes */
};

typedef struct pool_worker {
    worker_pool *pool;
    struct pool_worker *next; /* the one that was added before it */
    bool is_kept_warm;
    pthread_t thread;
    worker_process process; /* only the worker's own thread uses this */

    /* The pool's lock guards the rest. */
    worker_process snapshot; /* `process` when it was last idle; zeros if none was fit for use */
    worker_task *task;       /* NULL while it is idle */
    int64_t task_started_at; /* by clock_milliseconds */
    uint64_t private_bytes;  /* as its thread last measured */
    pthread_cond_t woken;    /* it has a task, or its memory is needed, or the pool has closed */
} pool_worker;

struct worker_pool {
    uint64_t memory_limit, total_memory_limit;

    pthread_mutex_t lock; /* guards the rest */
    pool_worker *workers; /* a list, newest first, which only grows */
    task_scheduler scheduler;
    bool is_closed;
};

static void *run_worker_thread(void *context);

/* Assigning tasks. These functions are called with the lock held. */

static void free_task(worker_task *task) {
    g_free(task->name);
    task->free(task);
}

static pool_worker *add_worker(worker_pool *self, bool is_kept_warm) {
    pool_worker *worker = g_new(pool_worker, 1);
    *worker = (pool_worker){.pool = self, .next = self->workers, .is_kept_warm = is_kept_warm};
    condition_init(&worker->woken);
    worker->thread = thread_start("worker", run_worker_thread, worker);
    self->workers = worker;
    return worker;
}

/* Ranks an idle worker by when it could start on the task. One that has the task's layout already
 * comes before all others, and one that has no process comes after them. */
static int64_t ready_time(const pool_worker *worker, const worker_task *task, int64_t now) {
    if (!worker->snapshot.pid) {
        return INT64_MAX;
    }
    if (g_strcmp0(worker->snapshot.layout_id, task->layout_id) == 0) {
        return INT64_MIN;
    }
    return MAX(worker->snapshot.warm_at, now);
}

/* A tie goes to the oldest worker, so that newer ones stay idle and time out. */
static pool_worker *choose_worker(worker_pool *self, const worker_task *task) {
    int64_t now = clock_milliseconds();
    pool_worker *best = NULL;
    for (pool_worker *worker = self->workers; worker; worker = worker->next) {
        bool is_as_ready = !best || ready_time(worker, task, now) <= ready_time(best, task, now);
        if (!worker->task && is_as_ready) {
            best = worker;
        }
    }
    return best ? best : add_worker(self, false);
}

/* Starts every waiting task that can have a slot. */
static void dispatch_tasks(worker_pool *self) {
    while (!self->is_closed) {
        worker_task *task = scheduler_start_next(&self->scheduler);
        if (!task) {
            return;
        }
        pool_worker *worker = choose_worker(self, task);
        worker->task = task;
        worker->task_started_at = clock_milliseconds();
        pthread_cond_signal(&worker->woken);
    }
}

static void take_snapshot(pool_worker *worker) {
    worker->snapshot = worker->process.needs_restart ? (worker_process){0} : worker->process;
    if (!worker->snapshot.pid) {
        worker->private_bytes = 0; /* its process has ended, or is about to */
    }
}

/* The limit on all processes' memory */

/* Whose process should end to free memory, or NULL if none need. Called with the lock held. */
static pool_worker *choose_worker_to_end(const worker_pool *self) {
    uint64_t total = 0;
    pool_worker *idle = NULL;
    pool_worker *newest_busy = NULL;
    unsigned busy_count = 0;
    for (pool_worker *worker = self->workers; worker; worker = worker->next) {
        total += worker->private_bytes;
        if (worker->private_bytes < LARGE_PROCESS_BYTES) {
            continue;
        }
        if (!worker->task) {
            idle = worker;
            continue;
        }
        busy_count++;
        if (!newest_busy || worker->task_started_at > newest_busy->task_started_at) {
            newest_busy = worker;
        }
    }
    if (total <= self->total_memory_limit) {
        return NULL;
    }
    if (idle) {
        return idle;
    }
    return busy_count > 1 ? newest_busy : NULL;
}

/* Only a worker's own thread may end its process. A busy one calls this many times a second, and an
 * idle one when it is woken. */
bool pool_admit_memory(worker_pool *self, const worker_process *process, uint64_t bytes) {
    LOCK_GUARD(&self->lock);
    pool_worker *caller = self->workers;
    while (&caller->process != process) {
        caller = caller->next;
    }
    caller->private_bytes = bytes;
    pool_worker *chosen = choose_worker_to_end(self);
    if (chosen == caller) {
        caller->private_bytes = 0;
        return false;
    }
    if (chosen) {
        pthread_cond_signal(&chosen->woken);
    }
    return true;
}

/* A worker's thread */

static bool should_end_process(const pool_worker *self, int64_t idle_milliseconds) {
    if (self->process.needs_restart || process_died_while_idle(&self->process)) {
        return true;
    }
    memory_use memory = process_memory_use(&self->process);
    if (!pool_admit_memory(self->pool, &self->process, memory.private_bytes)) {
        return true;
    }
    return idle_milliseconds > IDLE_TIMEOUT_MILLISECONDS &&
           (!self->is_kept_warm || memory.resident_bytes > MAX_IDLE_BYTES);
}

/* Between tasks: ends a process that should go, and starts one if the worker is kept warm. */
static void maintain_process(pool_worker *self, int64_t idle_milliseconds) {
    worker_process *process = &self->process;
    if (process->pid && should_end_process(self, idle_milliseconds)) {
        process_end(process, 0);
    }
    bool needs_process = self->is_kept_warm && !process->pid;
    if (needs_process && process_start(process, self->pool->memory_limit, NULL)) {
        channel_send(process->socket, MESSAGE_WARM_UP, NULL, 0);
        process->warm_at = clock_milliseconds() + WARM_UP_MILLISECONDS;
    }
}

/* NULL if no task comes within IDLE_CHECK_MILLISECONDS, or the pool has closed. */
static worker_task *wait_for_task(pool_worker *self, bool *is_closed) {
    LOCK_GUARD(&self->pool->lock);
    take_snapshot(self);
    if (!self->task && !self->pool->is_closed) {
        condition_wait(&self->woken, &self->pool->lock, IDLE_CHECK_MILLISECONDS);
    }
    *is_closed = self->pool->is_closed;
    return self->task;
}

static void finish_task(pool_worker *self, task_disposition disposition) {
    LOCK_GUARD(&self->pool->lock);
    worker_task *task = g_steal_pointer(&self->task);
    take_snapshot(self);
    scheduler_release(&self->pool->scheduler, task);
    if (disposition == TASK_REQUEUE && !task->should_stop) {
        g_queue_push_tail(&self->pool->scheduler.waiting, task);
    } else {
        free_task(task);
    }
    dispatch_tasks(self->pool);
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

worker_pool *pool_new(unsigned workers, uint64_t memory_limit, uint64_t total_memory_limit) {
    worker_pool *self = g_new(worker_pool, 1);
    *self = (worker_pool){
        .memory_limit = memory_limit,
        .total_memory_limit = total_memory_limit,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    self->scheduler = scheduler_make(workers);
    LOCK_GUARD(&self->lock);
    /* One for each long job that may run at once, and one more for the short work that comes
     * meanwhile. */
    for (unsigned i = 0; i < MIN(workers + 1, MAX_WARM_WORKERS); i++) {
        add_worker(self, true);
    }
    return self;
}

void pool_submit(worker_pool *self, worker_task *task) {
    LOCK_GUARD(&self->lock);
    if (self->is_closed) {
        free_task(task);
        return;
    }
    g_queue_push_tail(&self->scheduler.waiting, task);
    dispatch_tasks(self);
}

void pool_name_task(worker_pool *self, worker_task *task, const char *name) {
    LOCK_GUARD(&self->lock);
    g_assert(!task->name);
    task->name = g_strdup(name);
}

bool pool_promote(worker_pool *self, worker_task *task) {
    LOCK_GUARD(&self->lock);
    bool has_moved = scheduler_promote(&self->scheduler, task);
    dispatch_tasks(self); /* into the slot that it may have left */
    return has_moved;
}

/* A NULL name matches every task. */
static bool task_matches(const worker_task *task, const char *name) {
    return task && (!name || g_strcmp0(task->name, name) == 0);
}

void pool_stop_tasks(worker_pool *self, const char *name) {
    LOCK_GUARD(&self->lock);
    GList *link = self->scheduler.waiting.head;
    while (link) {
        GList *next = link->next;
        if (task_matches(link->data, name)) {
            free_task(link->data);
            g_queue_delete_link(&self->scheduler.waiting, link);
        }
        link = next;
    }
    for (pool_worker *worker = self->workers; worker; worker = worker->next) {
        if (task_matches(worker->task, name)) {
            worker->task->should_stop = true;
        }
    }
}

bool pool_is_running(worker_pool *self, const char *name) {
    LOCK_GUARD(&self->lock);
    for (const pool_worker *worker = self->workers; worker; worker = worker->next) {
        if (task_matches(worker->task, name)) {
            return true;
        }
    }
    return false;
}

pool_load pool_measure(worker_pool *self) {
    LOCK_GUARD(&self->lock);
    pool_load load = {0};
    for (const pool_worker *worker = self->workers; worker; worker = worker->next) {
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
    for (pool_worker *worker = self->workers; worker; worker = worker->next) {
        pthread_cond_signal(&worker->woken);
    }
    pthread_mutex_unlock(&self->lock);

    /* No task can start any more, so the list of workers is final. */
    pool_stop_tasks(self, NULL);
    for (const pool_worker *worker = self->workers; worker; worker = worker->next) {
        pthread_join(worker->thread, NULL);
    }
}

void pool_free(worker_pool *self) {
    if (!self) {
        return;
    }
    g_assert(self->is_closed);
    while (self->workers) {
        pool_worker *worker = self->workers;
        self->workers = worker->next;
        g_free(worker);
    }
    g_free(self);
}
