#include "store/job.h"

#include <string.h>
#include <uuid/uuid.h>

static const char *const status_names[JOB_STATUS_COUNT] = {"queued", "running", "succeeded",
                                                           "failed", "canceled"};

const char *job_status_name(job_status status) {
    return status_names[status];
}

bool job_status_parse(const char *name, job_status *status) {
    for (job_status each = 0; each < JOB_STATUS_COUNT; each++) {
        if (g_ascii_strcasecmp(name, status_names[each]) == 0) {
            *status = each;
            return true;
        }
    }
    return false;
}

bool job_has_ended(const job *self) {
    return self->status != JOB_QUEUED && self->status != JOB_RUNNING;
}

bool id_is_valid(const char *text) {
    uuid_t parsed;
    return uuid_parse(text, parsed) == 0;
}

void id_generate(char id[ID_SIZE]) {
    uuid_t random;
    uuid_generate_random(random);
    uuid_unparse_lower(random, id);
}

void job_free(job *self) {
    if (self) {
        g_free(self->owner);
        g_free(self->spec);
        g_free(self->result);
        g_free(self->warnings);
        g_free(self);
    }
}
