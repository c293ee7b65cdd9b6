/* Who is waiting for what. Tickets that wait for the same thing share a topic: a job's id, or the
 * name of a task. */
#ifndef JOBS_TICKETS_H
#define JOBS_TICKETS_H

#include "jobs/service.h"

#include <pthread.h>

typedef struct tickets tickets;

/* For a request that has had its last call already. */
#define SPENT_TICKET UINT64_MAX

/* Has one of the three callbacks. */
typedef struct ticket {
    job_callback on_job;
    picture_callback on_picture;
    upload_callback on_upload;
    void *context;

    /* A watch's own. The registry frees `owner`. */
    char *owner;
    bool has_heard;
    job_status status;
    double progress;
} ticket;

tickets *tickets_new(void);
void tickets_free(tickets *self);

/* Every function here takes this lock, and callbacks run under it. It is recursive: hold it to make
 * several calls into one step. */
pthread_mutex_t *tickets_lock(tickets *self);

waiter_id tickets_add(tickets *self, const char *topic, ticket waiter);

/* Gives the ticket its last call at once. Returns a spent ticket. */
waiter_id ticket_refuse(ticket waiter, const gasket_error *error);

bool tickets_await(tickets *self, const char *topic);

/* The topics that watches wait for. The caller frees them. */
GStrv tickets_watched(tickets *self);

/* Calls `tell` with each of the topic's tickets, and removes those for which it returns false. */
void tickets_tell(tickets *self, const char *topic, bool (*tell)(ticket *waiter, void *news),
                  void *news);
void tickets_fail(tickets *self, const char *topic, const gasket_error *error);

/* Returns the topic, which the caller frees, if this leaves a task with nobody waiting. */
char *tickets_remove(tickets *self, waiter_id number);

/* Fails every ticket, now and from now on. */
void tickets_close(tickets *self, const gasket_error *error);

#endif
