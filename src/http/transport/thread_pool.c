/* Threads that take function calls from one first-in, first-out queue.
 *
 * GLib's GThreadPool does the same, but ThreadSanitizer cannot see its locks and would report false
 * races. So this one is built on pthreads. */
#include "http/transport/thread_pool.h"

#include <glib.h>
#include <pthread.h>
#include <stdbool.h>

/* The calls mostly wait for the store, so this need not follow the number of cores. */
enum { THREAD_POOL_SIZE = 8 };

typedef struct thread_pool_task {
    GList link;
    void (*function)(void *context);
    void *context;
} thread_pool_task;

struct thread_pool {
    pthread_t threads[THREAD_POOL_SIZE];
    pthread_mutex_t lock; /* guards `tasks` and `is_stopping` */
    pthread_cond_t changed;
    GQueue tasks;
    bool is_stopping;
};

/* Waits for a task. Returns NULL once the pool is stopping and the queue is empty. */
static thread_pool_task *take_task(thread_pool *self) {
    pthread_mutex_lock(&self->lock);
    while (!self->tasks.head && !self->is_stopping) {
        pthread_cond_wait(&self->changed, &self->lock);
    }
    GList *link = g_queue_pop_head_link(&self->tasks);
    pthread_mutex_unlock(&self->lock);
    return link ? link->data : NULL;
}

static void *run_tasks(void *pool) {
    pthread_setname_np(pthread_self(), "http-pool");
    while (true) {
        g_autofree thread_pool_task *task = take_task(pool);
        if (!task) {
            return NULL;
        }
        task->function(task->context);
    }
}

thread_pool *thread_pool_new(void) {
    thread_pool *self = g_new0(thread_pool, 1);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    for (size_t i = 0; i < THREAD_POOL_SIZE; i++) {
        if (pthread_create(&self->threads[i], NULL, run_tasks, self) != 0) {
            g_error("Cannot start a thread.");
        }
    }
    return self;
}

void thread_pool_run(thread_pool *self, void (*function)(void *context), void *context) {
    thread_pool_task *task = g_new(thread_pool_task, 1);
    *task = (thread_pool_task){.link.data = task, .function = function, .context = context};
    pthread_mutex_lock(&self->lock);
    g_queue_push_tail_link(&self->tasks, &task->link);
    pthread_mutex_unlock(&self->lock);
    pthread_cond_signal(&self->changed);
}

void thread_pool_free(thread_pool *self) {
    pthread_mutex_lock(&self->lock);
    self->is_stopping = true;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    for (size_t i = 0; i < THREAD_POOL_SIZE; i++) {
        pthread_join(self->threads[i], NULL);
    }
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    g_free(self);
}
