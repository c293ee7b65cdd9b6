/* Timed waits on the monotonic clock, which setting the date cannot disturb, and named threads. */
#include "jobs/sync.h"

#include <time.h>

void condition_init(pthread_cond_t *self) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(self, &attributes);
    pthread_condattr_destroy(&attributes);
}

void condition_wait(pthread_cond_t *self, pthread_mutex_t *lock, int64_t milliseconds) {
    int64_t until = g_get_monotonic_time() + milliseconds * 1000;
    struct timespec deadline = {.tv_sec = until / G_USEC_PER_SEC,
                                .tv_nsec = until % G_USEC_PER_SEC * 1000};
    pthread_cond_timedwait(self, lock, &deadline);
}

pthread_t thread_start(const char *name, void *(*run)(void *context), void *context) {
    pthread_t thread = 0;
    int failure = pthread_create(&thread, NULL, run, context);
    if (failure) {
        g_error("Cannot start a thread: %s", g_strerror(failure));
    }
    pthread_setname_np(thread, name);
    return thread;
}
