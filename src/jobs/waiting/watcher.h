/* The thread that tells waiters of changes to the jobs that they watch. It reads each changed job
 * from the store, and calls the waiters that the registry has for it. */
#ifndef JOBS_WAITING_WATCHER_H
#define JOBS_WAITING_WATCHER_H

#include "jobs/waiting/waiters.h"
#include "store/store.h"

typedef struct job_watcher job_watcher;

job_watcher *watcher_start(store *jobs, waiter_registry *waiters);

/* Says that the job may have changed, or with NULL that any may have. It never waits. */
void watcher_notify(job_watcher *self, const char *job_id);

/* Delivers the changes that are pending, and waits for the thread to end. Later notifications are
 * ignored. */
void watcher_stop(job_watcher *self);

void watcher_free(job_watcher *self);

#endif
