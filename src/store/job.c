/* The job struct, and the names of its statuses, which the store and the API share. */
#include "store/job.h"

static const char *const JOB_STATUS_NAMES[JOB_STATUS_COUNT] = {
    [JOB_QUEUED] = "queued", [JOB_RUNNING] = "running",   [JOB_SUCCEEDED] = "succeeded",
    [JOB_FAILED] = "failed", [JOB_CANCELED] = "canceled",
};

const char *job_status_name(job_status status) {
    return JOB_STATUS_NAMES[status];
}

bool job_status_parse(const char *name, job_status *status) {
    for (job_status candidate = 0; candidate < JOB_STATUS_COUNT; candidate++) {
        if (g_ascii_strcasecmp(name, JOB_STATUS_NAMES[candidate]) == 0) {
            *status = candidate;
            return true;
        }
    }
    return false;
}

bool job_has_ended(const job *self) {
    return self->status != JOB_QUEUED && self->status != JOB_RUNNING;
}

bool error_no_job(gasket_error *error) {
    return error_set(error, GASKET_NOT_FOUND, "not_found", NULL,
                     "There is no job with that id. It may have been deleted.");
}

void job_free(job *self) {
    if (!self) {
        return;
    }
    g_free(self->owner);
    g_free(self->spec);
    g_free(self->result);
    g_free(self->warnings);
    g_free(self->webhook);
    g_free(self);
}
