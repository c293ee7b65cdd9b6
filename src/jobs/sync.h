/* Helpers for locks, threads and time. The locks are POSIX's, because ThreadSanitizer cannot see
 * GLib's. */
#ifndef JOBS_SYNC_H
#define JOBS_SYNC_H

#include <glib.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* Locks the mutex, and unlocks it at the end of the enclosing block, however that is left. */
#define LOCK_GUARD(mutex) G_GNUC_UNUSED g_autoptr(locked_mutex) lock_guard = mutex_acquire(mutex)

/* These three serve only LOCK_GUARD. */
typedef pthread_mutex_t locked_mutex;

static inline locked_mutex *mutex_acquire(pthread_mutex_t *mutex) {
    pthread_mutex_lock(mutex);
    return mutex;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(locked_mutex, pthread_mutex_unlock)

/* Initialises a condition for condition_wait. */
void condition_init(pthread_cond_t *self);

/* Waits until the condition is signalled or the time has passed. It may also wake for no reason. */
void condition_wait(pthread_cond_t *self, pthread_mutex_t *lock, int64_t milliseconds);

/* Aborts if the thread cannot be started. `name` shows in ps and debuggers: at most 15 bytes. */
pthread_t thread_start(const char *name, void *(*run)(void *context), void *context);

/* A monotonic clock, for timeouts and intervals. */
static inline int64_t clock_milliseconds(void) {
    return g_get_monotonic_time() / 1000;
}

#endif
