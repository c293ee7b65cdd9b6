#include "store/rows.h"

static job *job_from_row(const sql_value *cell) {
    job *self = g_new0(job, 1);
    self->sequence = cell++->number;
    g_strlcpy(self->id, cell++->bytes, sizeof self->id);
    self->owner = g_strdup(cell++->bytes);
    job_status_parse(cell++->bytes, &self->status);
    self->priority = (job_priority)cell++->number;
    self->progress = (double)cell++->number / PROGRESS_STEPS;
    self->attempt = cell++->number;
    self->blame = cell++->number;
    self->created_at = cell++->number;
    self->started_at = cell++->number;
    self->finished_at = cell++->number;
    self->webhook = g_strdup(cell++->bytes);
    self->webhook_attempts = cell++->number;
    const sql_value *error = cell++;
    if (error->bytes) {
        error_decode(error->bytes, error->size, &self->error);
    }
    self->result = g_strdup(cell++->bytes);
    self->warnings = g_strdup(cell++->bytes);
    self->spec = g_strdup(cell->bytes);
    return self;
}

job *job_from_rows(const sql_rows *rows) {
    return rows->count ? job_from_row(sql_row(rows, 0)) : NULL;
}

GPtrArray *jobs_from_rows(const sql_rows *rows) {
    GPtrArray *jobs = g_ptr_array_new_with_free_func((GDestroyNotify)job_free);
    for (size_t i = 0; i < rows->count; i++) {
        g_ptr_array_add(jobs, job_from_row(sql_row(rows, i)));
    }
    return jobs;
}

void publish_event(session *work, store_event event, const char *id) {
    char message[1 + ID_SIZE];
    g_snprintf(message, sizeof message, "%c%s", (char)event, id);
    session_publish(work, message);
}

void drop_parts(session *work, const char *id) {
    session_run(work, "DELETE FROM gasket_layouts WHERE job_id = $1", SQL_TEXT(id));
}

bool error_no_upload(gasket_error *error, const char *id, const char *pointer) {
    return error_set(error, GASKET_INVALID, "unknown_asset", pointer,
                     "There is no upload with the id \"%.64s\". Send the file to POST /v1/assets "
                     "and use the id in the reply.",
                     id);
}
