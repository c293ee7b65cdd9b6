/* The thread that polls for what no notification from the store announces: a disk that is full, a
 * store that is back, a node that has died, and jobs that are old enough to delete. */
#ifndef JOBS_MAINTENANCE_H
#define JOBS_MAINTENANCE_H

#include "jobs/service.h"

typedef struct maintenance_thread maintenance_thread;

/* The service's store, pool of workers and job watcher must exist already. */
maintenance_thread *maintenance_start(service *node);

/* Waits for the thread to end, and frees it. */
void maintenance_stop(maintenance_thread *self);

#endif
