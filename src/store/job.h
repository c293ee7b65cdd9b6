/* A job: a spec that is to be placed, and what has become of it. The struct is a copy of the job's
 * row at the moment that it was read; changing it changes nothing in the store. */
#ifndef STORE_JOB_H
#define STORE_JOB_H

#include "base/error.h"
#include "store/id.h"

/* The store keeps the names that job_status_name gives, not these numbers. */
typedef enum job_status {
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_SUCCEEDED,
    JOB_FAILED,
    JOB_CANCELED,
    JOB_STATUS_COUNT,
} job_status;

/* How urgent a job is, the most urgent first. The store keeps these numbers. */
typedef enum job_priority {
    PRIORITY_AWAITED = 0, /* expected to be short, and a client is waiting for it */
    PRIORITY_SHORT = 1,   /* expected to be short: a second or less */
    PRIORITY_LONG = 2,    /* expected or found to be long */
    PRIORITY_COUNT,
} job_priority;

typedef struct job {
    char id[ID_SIZE];
    char *owner; /* names the API key that submitted it; "" on a server with no keys */
    job_status status;
    double progress;    /* from 0 to 1 */
    char *spec;         /* JSON; c and N are filled in once it has succeeded */
    char *result;       /* JSON (count, fill and so on) once it has succeeded, else NULL */
    char *warnings;     /* a JSON list */
    gasket_error error; /* why it failed; GASKET_OK in every other status */
    /* Milliseconds since 1970, or 0 if that has not happened. */
    int64_t created_at, started_at, finished_at;
    int64_t sequence;    /* rises with each job submitted */
    int64_t attempt;     /* how many times it has been claimed */
    int64_t crash_count; /* its attempts that died, weighted by how likely it was the cause */
    job_priority priority;
    char *webhook;            /* the URL to call when it ends, or NULL */
    int64_t webhook_attempts; /* how many deliveries have been started */
} job;

const char *job_status_name(job_status status);

/* Takes a name in any letter case. False if it is no status. */
bool job_status_parse(const char *name, job_status *status);

/* Whether it has succeeded, failed or been canceled. */
bool job_has_ended(const job *self);

/* The error for a job that does not exist. Another owner's job gets the same one, so that nobody
 * can learn which ids are in use. Returns false. */
bool error_no_job(gasket_error *error);

void job_free(job *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(job, job_free)

#endif
