/* Reading jobs from rows, and what else several of the store's files need. */
#include "store/store_internal.h"

#include "store/error_codec.h"

/* The index of each of JOB_COLUMNS in a row. */
enum {
    JOB_COLUMN_SEQUENCE,
    JOB_COLUMN_ID,
    JOB_COLUMN_OWNER,
    JOB_COLUMN_STATUS,
    JOB_COLUMN_PRIORITY,
    JOB_COLUMN_PROGRESS,
    JOB_COLUMN_ATTEMPT,
    JOB_COLUMN_CRASH_COUNT, /* `blame` in the schema */
    JOB_COLUMN_CREATED_AT,
    JOB_COLUMN_STARTED_AT,
    JOB_COLUMN_FINISHED_AT,
    JOB_COLUMN_WEBHOOK,
    JOB_COLUMN_WEBHOOK_ATTEMPTS,
    JOB_COLUMN_ERROR,
    JOB_COLUMN_RESULT,
    JOB_COLUMN_WARNINGS,
    JOB_COLUMN_SPEC,
};

char *sqlite_store_path(const char *folder) {
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    return g_build_filename(absolute, "gasket.db", NULL);
}

static job *job_from_row(const sql_value *row) {
    job *self = g_new(job, 1);
    *self = (job){
        .sequence = row[JOB_COLUMN_SEQUENCE].number,
        .owner = g_strdup(row[JOB_COLUMN_OWNER].bytes),
        .priority = (job_priority)row[JOB_COLUMN_PRIORITY].number,
        .progress = (double)row[JOB_COLUMN_PROGRESS].number / STORED_PROGRESS_SCALE,
        .attempt = row[JOB_COLUMN_ATTEMPT].number,
        .crash_count = row[JOB_COLUMN_CRASH_COUNT].number,
        .created_at = row[JOB_COLUMN_CREATED_AT].number,
        .started_at = row[JOB_COLUMN_STARTED_AT].number,
        .finished_at = row[JOB_COLUMN_FINISHED_AT].number,
        .webhook = g_strdup(row[JOB_COLUMN_WEBHOOK].bytes),
        .webhook_attempts = row[JOB_COLUMN_WEBHOOK_ATTEMPTS].number,
        .result = g_strdup(row[JOB_COLUMN_RESULT].bytes),
        .warnings = g_strdup(row[JOB_COLUMN_WARNINGS].bytes),
        .spec = g_strdup(row[JOB_COLUMN_SPEC].bytes),
    };
    g_strlcpy(self->id, row[JOB_COLUMN_ID].bytes, sizeof self->id);
    job_status_parse(row[JOB_COLUMN_STATUS].bytes, &self->status);
    if (row[JOB_COLUMN_ERROR].bytes) {
        error_decode(row[JOB_COLUMN_ERROR].bytes, row[JOB_COLUMN_ERROR].size, &self->error);
    }
    return self;
}

job *job_from_first_row(const sql_rows *rows) {
    return rows->count > 0 ? job_from_row(sql_row(rows, 0)) : NULL;
}

GPtrArray *jobs_from_rows(const sql_rows *rows) {
    GPtrArray *jobs = g_ptr_array_new_with_free_func((GDestroyNotify)job_free);
    for (size_t i = 0; i < rows->count; i++) {
        g_ptr_array_add(jobs, job_from_row(sql_row(rows, i)));
    }
    return jobs;
}

sql_value sql_client_id(const char *id) {
    return SQL_TEXT(id_is_valid(id) ? id : "");
}

/* The payload is the event's letter and then the id. store.c reads it back. */
void publish_job_event(sql_session *session, store_event event, const char *job_id) {
    char payload[1 + ID_SIZE];
    g_snprintf(payload, sizeof payload, "%c%s", (char)event, job_id);
    session_notify(session, payload);
}

void delete_layout_parts(sql_session *session, const char *job_id) {
    session_run(session, "DELETE FROM gasket_layouts WHERE job_id = $1", SQL_TEXT(job_id));
}

const char *touch_upload(sql_session *session, const char *owner, const char *id) {
    const sql_rows *rows = session_run(session,
                                       "UPDATE gasket_uploads SET used_at = {now}"
                                       " WHERE owner = $1 AND id = $2 RETURNING description",
                                       SQL_TEXT(owner), sql_client_id(id));
    return rows->count > 0 ? sql_row(rows, 0)->bytes : NULL;
}

bool error_no_upload(gasket_error *error, const char *id, const char *pointer) {
    return error_set(error, GASKET_INVALID, "unknown_asset", pointer,
                     "There is no upload with the id \"%.64s\". Send the file to POST /v1/assets "
                     "and use the id in the reply.",
                     id);
}
