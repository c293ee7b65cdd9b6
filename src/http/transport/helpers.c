/* Built on pthreads and not GThreadPool, whose locks ThreadSanitizer cannot see. */
#include "http/transport/helpers.h"

#include <glib.h>
#include <pthread.h>
#include <stdbool.h>

enum { HELPER_COUNT = 8 };

typedef struct errand {
    GList link;
    void (*task)(void *context);
    void *context;
} errand;

struct helpers {
    pthread_t threads[HELPER_COUNT];
    pthread_mutex_t lock;
    pthread_cond_t changed;
    GQueue errands;
    bool is_stopping;
};

/* NULL once there will be no more. */
static errand *next_errand(helpers *self) {
    pthread_mutex_lock(&self->lock);
    while (!self->errands.head && !self->is_stopping) {
        pthread_cond_wait(&self->changed, &self->lock);
    }
    GList *link = g_queue_pop_head_link(&self->errands);
    pthread_mutex_unlock(&self->lock);
    return link ? link->data : NULL;
}

static void *help(void *self) {
    pthread_setname_np(pthread_self(), "http-helper");
    for (errand *next = next_errand(self); next; next = next_errand(self)) {
        next->task(next->context);
        g_free(next);
    }
    return NULL;
}

helpers *helpers_new(void) {
    helpers *self = g_new0(helpers, 1);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    for (size_t i = 0; i < HELPER_COUNT; i++) {
        if (pthread_create(&self->threads[i], NULL, help, self) != 0) {
            g_error("Cannot start a thread.");
        }
    }
    return self;
}

void helpers_run(helpers *self, void (*task)(void *context), void *context) {
    errand *fresh = g_new(errand, 1);
    *fresh = (errand){.link.data = fresh, .task = task, .context = context};
    pthread_mutex_lock(&self->lock);
    g_queue_push_tail_link(&self->errands, &fresh->link);
    pthread_mutex_unlock(&self->lock);
    pthread_cond_signal(&self->changed);
}

void helpers_free(helpers *self) {
    pthread_mutex_lock(&self->lock);
    self->is_stopping = true;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    for (size_t i = 0; i < HELPER_COUNT; i++) {
        pthread_join(self->threads[i], NULL);
    }
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    g_free(self);
}
