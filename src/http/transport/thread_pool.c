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

typedef struct queued_call {
    GList link;
    void (*function)(void *context);
    void *context;
} queued_call;

struct thread_pool {
    pthread_t threads[THREAD_POOL_SIZE];
    pthread_mutex_t lock; /* guards `calls` and `is_stopping` */
    pthread_cond_t changed;
    GQueue calls;
    bool is_stopping;
};

/* Waits for a call. Returns NULL once the pool is stopping and the queue is empty. */
static queued_call *take_call(thread_pool *self) {
    pthread_mutex_lock(&self->lock);
    while (!self->calls.head && !self->is_stopping) {
        pthread_cond_wait(&self->changed, &self->lock);
    }
    GList *link = g_queue_pop_head_link(&self->calls);
    pthread_mutex_unlock(&self->lock);
    return link ? link->data : NULL;
}

static void *run_calls(void *pool) {
    pthread_setname_np(pthread_self(), "http-pool");
    while (true) {
        g_autofree queued_call *call = take_call(pool);
        if (!call) {
            return NULL;
        }
        call->function(call->context);
    }
}

thread_pool *thread_pool_new(void) {
    thread_pool *self = g_new0(thread_pool, 1);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    for (size_t i = 0; i < THREAD_POOL_SIZE; i++) {
        if (pthread_create(&self->threads[i], NULL, run_calls, self) != 0) {
            g_error("Cannot start a thread.");
        }
    }
    return self;
}

void thread_pool_run(thread_pool *self, void (*function)(void *context), void *context) {
    queued_call *call = g_new(queued_call, 1);
    *call = (queued_call){.link.data = call, .function = function, .context = context};
    pthread_mutex_lock(&self->lock);
    g_queue_push_tail_link(&self->calls, &call->link);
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
