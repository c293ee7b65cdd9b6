/* A job as the store last saw it. */
#ifndef STORE_JOB_H
#define STORE_JOB_H

#include "base/error.h"

enum { ID_SIZE = 37 }; /* a UUID in lower case, with its NUL */

/* The store keeps the names, not the numbers. */
typedef enum job_status {
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_SUCCEEDED,
    JOB_FAILED,
    JOB_CANCELED,
    JOB_STATUS_COUNT,
} job_status;

/* How readily a worker that is kept for short jobs takes this one. The store keeps the numbers. */
typedef enum job_priority {
    PRIORITY_AWAITED = 0,
    PRIORITY_SHORT = 1,
    PRIORITY_LONG = 2, /* known or expected to take more than a moment */
} job_priority;

/* Times are milliseconds since 1970, and 0 until the moment has come. */
typedef struct job {
    char id[ID_SIZE];
    char *owner; /* "" on a server with no keys */
    job_status status;
    double progress;
    char *spec;         /* JSON; c and N are filled in once it has succeeded */
    char *result;       /* a JSON object once it has succeeded, else NULL */
    char *warnings;     /* a JSON list */
    gasket_error error; /* why it failed; GASKET_OK in every other status */
    int64_t created_at, started_at, finished_at;
    int64_t sequence; /* rises with each job submitted */
    int64_t attempt;  /* how often it has been claimed */
    int64_t blame;    /* for the attempts that it did not survive */
    job_priority priority;
    char *webhook; /* or NULL */
    int64_t webhook_attempts;
} job;

const char *job_status_name(job_status status);
bool job_status_parse(const char *name, job_status *status);

bool job_has_ended(const job *self);

/* Whether `text` has the form of a job's or an upload's id. */
bool id_is_valid(const char *text);
void id_generate(char id[ID_SIZE]);

/* The form in which an error is stored, or sent from a worker. The caller frees it. */
char *error_encode(const gasket_error *error);

/* Fills in `error`, as GASKET_INTERNAL if the text is damaged. Returns false. */
bool error_decode(const void *text, size_t size, gasket_error *error);

/* The one answer for a job that is missing or is another owner's. Returns false. */
bool error_no_job(gasket_error *error);

void job_free(job *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(job, job_free)

#endif
