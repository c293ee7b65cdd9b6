/* Running the jobs that are queued in the store. */
#ifndef JOBS_TASKS_PLACE_TASK_H
#define JOBS_TASKS_PLACE_TASK_H

#include "jobs/service.h"

/* Has a worker look in the store's queue as soon as one may start. It is cheap, and harmless when
 * the queue is empty: call it whenever there may be a new job. */
void place_task_schedule(service *node);

/* Treats each job whose lease has expired as an attempt that died with its node: it is queued
 * again, or failed if that has happened too often. */
void requeue_jobs_of_dead_nodes(service *node);

#endif
