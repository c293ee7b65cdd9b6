/* Jobs as clients see them. */
#include "base/sink.h"
#include "store/rows.h"

#include <string.h>

#define OWNED_JOB " id = $1 AND owner = coalesce($2, owner) "

/* The same spec would fail in the same way only if the fault is the spec's own. */
static bool is_worth_repeating(const job *earlier) {
    return earlier->status == JOB_CANCELED ||
           (earlier->status == JOB_FAILED && strcmp(earlier->error.code, "halted") != 0);
}

/* Sets `*earlier` to the job that answers this draft, if there is one. */
static bool find_repeat(session *work, const job_draft *draft, job **earlier, gasket_error *error) {
    if (!draft->repeat_key) {
        return true;
    }
    const sql_rows *rows = session_run(work,
                                       "SELECT" JOB_COLUMNS ", fingerprint FROM gasket_jobs"
                                       " WHERE owner = $1 AND repeat_key = $2",
                                       SQL_TEXT(draft->owner), SQL_TEXT(draft->repeat_key));
    g_autoptr(job) found = job_from_rows(rows);
    if (found && g_strcmp0(sql_row(rows, 0)[rows->columns - 1].bytes, draft->fingerprint) != 0) {
        return error_set(error, GASKET_INVALID, "idempotency_key_reused", NULL,
                         "This Idempotency-Key was used with another request. Send the same "
                         "body again, or choose a new key.");
    }
    if (found && (draft->fingerprint || !is_worth_repeating(found))) {
        *earlier = g_steal_pointer(&found);
    }
    return true;
}

/* Most repeats are answered by a read, which waits for no writer. */
static bool look_for_repeat(store *self, const job_draft *draft, job **earlier,
                            gasket_error *error) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    return find_repeat(look, draft, earlier, error) && session_finish(look, error);
}

static bool check_room(session *work, uint64_t queue_limit, gasket_error *error) {
    const sql_rows *queued =
        session_execute(work, "SELECT count(*) FROM gasket_jobs WHERE status = 'queued'", NULL);
    return queued->count == 0 || (uint64_t)sql_number(queued) < queue_limit ||
           error_set(error, GASKET_BUSY, "queue_full", NULL,
                     "The queue is full: its limit is %" G_GUINT64_FORMAT
                     " waiting jobs. Try again shortly.",
                     queue_limit);
}

static job *insert_job(session *work, const job_draft *draft) {
    char id[ID_SIZE];
    id_generate(id);
    if (draft->repeat_key) {
        session_run(work,
                    "UPDATE gasket_jobs SET repeat_key = NULL WHERE owner = $1 AND repeat_key = $2",
                    SQL_TEXT(draft->owner), SQL_TEXT(draft->repeat_key));
    }
    publish_event(work, EVENT_QUEUED, id);
    return job_from_rows(session_run(
        work,
        "INSERT INTO gasket_jobs"
        " (id, owner, status, priority, created_at, repeat_key, fingerprint, webhook, spec)"
        " VALUES ($1, $2, 'queued', $3, {now}, $4, $5, $6, $7) RETURNING" JOB_COLUMNS,
        SQL_TEXT(id), SQL_TEXT(draft->owner), SQL_INTEGER(draft->priority),
        SQL_TEXT(draft->repeat_key), SQL_TEXT(draft->fingerprint), SQL_TEXT(draft->webhook),
        SQL_TEXT(draft->spec)));
}

/* Runs after the insert, so that an upload's last use is never before its job's creation. */
static bool touch_uploads(session *work, const job_draft *draft, gasket_error *error) {
    for (size_t i = 0; i < json_array_size(draft->uploads); i++) {
        const json_t *upload = json_array_get(draft->uploads, i);
        const char *id = json_string_value(json_object_get(upload, "id"));
        if (!touch_upload(work, draft->owner, id) && !session_has_failed(work)) {
            return error_no_upload(error, id,
                                   json_string_value(json_object_get(upload, "pointer")));
        }
    }
    return true;
}

static job *submit(store *self, const job_draft *draft, uint64_t queue_limit, gasket_error *error) {
    g_autoptr(job) item = NULL;
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    /* One at a time, so that the limit is exact and sequences rise in the order of commits. */
    session_execute(work, database_driver(self->db)->exclude, NULL);
    if (!find_repeat(work, draft, &item, error)) {
        return NULL;
    }
    if (!item) {
        if (!check_room(work, queue_limit, error)) {
            return NULL;
        }
        item = insert_job(work, draft);
    }
    bool is_stored = touch_uploads(work, draft, error) && session_finish(work, error);
    return is_stored ? g_steal_pointer(&item) : NULL;
}

job *store_submit(store *self, const job_draft *draft, uint64_t queue_limit, gasket_error *error) {
    job *earlier = NULL;
    if (draft->repeat_key && !look_for_repeat(self, draft, &earlier, error)) {
        return NULL;
    }
    return earlier ? earlier : submit(self, draft, queue_limit, error);
}

static const sql_rows *select_job(session *work, const char *owner, const char *id) {
    return session_run(work, "SELECT" JOB_COLUMNS "FROM gasket_jobs WHERE" OWNED_JOB,
                       SQL_TEXT(id_is_valid(id) ? id : ""), SQL_TEXT(owner));
}

static job *finish_with_job(session *work, const sql_rows *rows, gasket_error *error) {
    bool is_found = session_finish(work, error) && (rows->count > 0 || error_no_job(error));
    return is_found ? job_from_rows(rows) : NULL;
}

job *store_get(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    return finish_with_job(look, select_job(look, owner, id), error);
}

GPtrArray *store_list(store *self, const char *owner, const job_status *status, int64_t before,
                      unsigned limit, gasket_error *error) {
    /* A condition that is switched off still names its parameter, but leaves the index usable. */
    g_autofree char *sql =
        g_strdup_printf("SELECT" JOB_COLUMNS "FROM gasket_jobs WHERE %s AND %s AND sequence < $3"
                        " ORDER BY sequence DESC LIMIT $4",
                        owner ? "owner = $1" : "$1 IS NULL", status ? "status = $2" : "$2 IS NULL");
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows =
        session_run(look, sql, SQL_TEXT(owner), SQL_TEXT(status ? job_status_name(*status) : NULL),
                    SQL_INTEGER(before), SQL_INTEGER(limit));
    return session_finish(look, error) ? jobs_from_rows(rows) : NULL;
}

job *store_cancel(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    const sql_rows *canceled =
        session_run(work,
                    "UPDATE gasket_jobs SET status = 'canceled'," SET_ENDED "WHERE" OWNED_JOB
                    "AND finished_at IS NULL RETURNING" JOB_COLUMNS,
                    SQL_TEXT(id_is_valid(id) ? id : ""), SQL_TEXT(owner));
    if (canceled->count == 0) {
        return finish_with_job(work, select_job(work, owner, id), error);
    }
    drop_parts(work, id);
    publish_event(work, EVENT_ENDED, id);
    return finish_with_job(work, canceled, error);
}

bool store_delete(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    const sql_rows *deleted =
        session_run(work, "DELETE FROM gasket_jobs WHERE" OWNED_JOB "RETURNING id",
                    SQL_TEXT(id_is_valid(id) ? id : ""), SQL_TEXT(owner));
    if (deleted->count > 0) {
        publish_event(work, EVENT_DELETED, id);
    }
    return session_finish(work, error) && (deleted->count > 0 || error_no_job(error));
}

int64_t store_count(store *self, job_status status) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows = session_run(look, "SELECT count(*) FROM gasket_jobs WHERE status = $1",
                                       SQL_TEXT(job_status_name(status)));
    return session_finish(look, NULL) ? sql_number(rows) : -1;
}

/* NULL on failure. */
static GBytes *read_part(store *self, const char *id, int64_t index, bool *is_last,
                         gasket_error *error) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows =
        session_run(look,
                    "SELECT bytes, (SELECT max(part) FROM gasket_layouts WHERE job_id = $1)"
                    " FROM gasket_layouts WHERE job_id = $1 AND part = $2",
                    SQL_TEXT(id), SQL_INTEGER(index));
    if (!session_finish(look, error) || (rows->count == 0 && !error_no_job(error))) {
        return NULL;
    }
    const sql_value *row = sql_row(rows, 0);
    *is_last = row[1].number == index;
    return g_bytes_new(row[0].bytes, row[0].size);
}

bool store_read_layout(store *self, const char *id, gasket_sink sink, gasket_error *error) {
    bool is_last = false;
    for (int64_t index = 0; !is_last; index++) {
        g_autoptr(GBytes) part = read_part(self, id, index, &is_last, error);
        if (!part ||
            !sink_write(sink, g_bytes_get_data(part, NULL), g_bytes_get_size(part), error)) {
            return false;
        }
    }
    return true;
}
