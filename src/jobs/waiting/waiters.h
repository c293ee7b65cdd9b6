/* The registry of who is waiting for what. A waiter is a callback with its context. Waiters for the
 * same thing share a topic: the id of a job that they watch, or the name of a task whose picture or
 * upload they want. Any thread may call any function. */
#ifndef JOBS_WAITING_WAITERS_H
#define JOBS_WAITING_WAITERS_H

#include "jobs/service.h"

#include <pthread.h>

typedef struct waiter_registry waiter_registry;

/* The id for a waiter that has had its last call before it could be registered. */
#define FINISHED_WAITER_ID UINT64_MAX

typedef struct waiter {
    /* It has exactly one of these. `on_job` is called at each change of a job, the others once. */
    job_callback on_job;
    picture_callback on_picture;
    upload_callback on_upload;
    void *context;

    /* The rest is only for `on_job`. */
    char *owner; /* whom the job must belong to, or NULL for anyone; the registry frees it */
    bool has_been_called;
    job_status last_status; /* as of the last call */
    double last_progress;
} waiter;

/* Gives the waiter its last call, with the error. Returns FINISHED_WAITER_ID. */
waiter_id waiter_fail(const waiter *self, const gasket_error *error);

waiter_registry *waiters_new(void);
void waiters_free(waiter_registry *self);

/* Every function below takes this lock, and callbacks run under it. It is recursive, so a callback
 * may call them too, and a caller may hold it to make several calls atomic. */
pthread_mutex_t *waiters_lock(waiter_registry *self);

/* If the registry is closed, the waiter is failed at once. */
waiter_id waiters_add(waiter_registry *self, const char *topic, waiter client);

/* Removes the waiter, if it is still there, without calling it. If that leaves a task with no
 * waiters, returns the task's name, which the caller frees. Otherwise returns NULL. */
char *waiters_remove(waiter_registry *self, waiter_id id);

/* Whether anyone is waiting for the topic. */
bool waiters_has_topic(waiter_registry *self, const char *topic);

/* The ids of the jobs that are being watched, perhaps with duplicates. The caller frees them. */
GStrv waiters_list_watched_jobs(waiter_registry *self);

typedef enum waiter_state { WAITER_FINISHED, WAITER_STILL_WAITING } waiter_state;

/* Calls `deliver` for each waiter of the topic, oldest first, and removes those that finish. */
void waiters_notify(waiter_registry *self, const char *topic,
                    waiter_state (*deliver)(waiter *recipient, void *payload), void *payload);

/* Fails and removes each waiter of the topic. */
void waiters_fail(waiter_registry *self, const char *topic, const gasket_error *error);

/* Fails every waiter, and every one that is added later. */
void waiters_close(waiter_registry *self, const gasket_error *error);

#endif
