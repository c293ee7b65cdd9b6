/* Locks and background threads. They are POSIX's, since ThreadSanitizer cannot see GLib's. */
#ifndef JOBS_SYNC_H
#define JOBS_SYNC_H

#include <glib.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

typedef pthread_mutex_t held_lock;

static inline held_lock *lock_take(pthread_mutex_t *lock) {
    pthread_mutex_lock(lock);
    return lock;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(held_lock, pthread_mutex_unlock)

/* Holds the lock until the end of the block. */
#define HOLD(lock) G_GNUC_UNUSED g_autoptr(held_lock) held = lock_take(lock)

void condition_init(pthread_cond_t *self);

/* False if the time passed with no signal. */
bool condition_wait(pthread_cond_t *self, pthread_mutex_t *lock, int64_t milliseconds);

pthread_t thread_start(const char *name, void *(*run)(void *context), void *context);

static inline int64_t clock_milliseconds(void) {
    return g_get_monotonic_time() / 1000;
}

#endif
