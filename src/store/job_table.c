/* The SQL for what clients do with jobs: submit, read, list, cancel and delete.
 *
 * A session is a borrowed connection, in a transaction unless it is SQL_READ. Once it has failed it
 * gives no rows, and session_commit reports the failure. A function that returns before the commit
 * rolls back. A job event tells every node of a change, at the commit. */
#include "store/store_internal.h"

#include <string.h>

/* Matches the job whose id is $1, if its owner is $2 or $2 is NULL. */
#define WHERE_OWNED_JOB " WHERE id = $1 AND owner = coalesce($2, owner) "

/* Whether the same spec might end differently in a new job. A search that found no position for
 * a motif ("halted") would do so again, but other failures may be due to the machine or its limits.
 */
static bool is_worth_resubmitting(const job *earlier) {
    return earlier->status == JOB_CANCELED ||
           (earlier->status == JOB_FAILED && strcmp(earlier->error.code, "halted") != 0);
}

/* Sets `*duplicate` to the earlier job that answers the request, if there is one. That is the
 * owner's job with the same `dedup_key`, which the schema calls `repeat_key`. Only a client's
 * Idempotency-Key comes with a fingerprint, a hash of the request: then this fails if the
 * fingerprints differ, and otherwise gives the earlier job however that ended. */
static bool find_duplicate(sql_session *session, const new_job *request, job **duplicate,
                           gasket_error *error) {
    if (!request->dedup_key) {
        return true;
    }
    const sql_rows *rows = session_run(session,
                                       "SELECT" JOB_COLUMNS ", fingerprint FROM gasket_jobs"
                                       " WHERE owner = $1 AND repeat_key = $2",
                                       SQL_TEXT(request->owner), SQL_TEXT(request->dedup_key));
    g_autoptr(job) earlier = job_from_first_row(rows);
    if (!earlier) {
        return true;
    }
    const char *earlier_fingerprint = sql_row(rows, 0)[rows->column_count - 1].bytes;
    if (g_strcmp0(earlier_fingerprint, request->fingerprint) != 0) {
        return error_set(error, GASKET_INVALID, "idempotency_key_reused", NULL,
                         "This Idempotency-Key was used with another request. Send the same "
                         "body again, or choose a new key.");
    }
    if (request->fingerprint || !is_worth_resubmitting(earlier)) {
        *duplicate = g_steal_pointer(&earlier);
    }
    return true;
}

static bool check_queue_limit(sql_session *session, uint64_t queue_limit, gasket_error *error) {
    const sql_rows *rows =
        session_execute(session, "SELECT count(*) FROM gasket_jobs WHERE status = 'queued'", NULL);
    if (!session_has_failed(session) && (uint64_t)sql_first_integer(rows) >= queue_limit) {
        return error_set(error, GASKET_BUSY, "queue_full", NULL,
                         "The queue is full: its limit is %" G_GUINT64_FORMAT
                         " waiting jobs. Try again shortly.",
                         queue_limit);
    }
    return true;
}

static job *insert_job(sql_session *session, const new_job *request) {
    char id[ID_SIZE];
    id_generate(id);
    if (request->dedup_key) {
        /* The key is unique, so take it from an earlier job that is being resubmitted. */
        session_run(session,
                    "UPDATE gasket_jobs SET repeat_key = NULL WHERE owner = $1 AND repeat_key = $2",
                    SQL_TEXT(request->owner), SQL_TEXT(request->dedup_key));
    }
    publish_job_event(session, STORE_JOB_QUEUED, id);
    return job_from_first_row(session_run(
        session,
        "INSERT INTO gasket_jobs"
        " (id, owner, status, priority, created_at, repeat_key, fingerprint, webhook, spec)"
        " VALUES ($1, $2, 'queued', $3, {now}, $4, $5, $6, $7) RETURNING" JOB_COLUMNS,
        SQL_TEXT(id), SQL_TEXT(request->owner), SQL_INTEGER(request->priority),
        SQL_TEXT(request->dedup_key), SQL_TEXT(request->fingerprint), SQL_TEXT(request->webhook),
        SQL_TEXT(request->spec)));
}

/* Marks the job's uploads as used, and fails if one does not exist. Call it after the insert:
 * store_purge, which deletes old uploads, spares those used since their owner's oldest job was
 * created. */
static bool touch_uploads(sql_session *session, const new_job *request, gasket_error *error) {
    for (size_t i = 0; i < request->upload_count; i++) {
        upload_reference upload = request->uploads[i];
        const char *description = touch_upload(session, request->owner, upload.id);
        if (!description && !session_has_failed(session)) {
            return error_no_upload(error, upload.id, upload.pointer);
        }
    }
    return true;
}

static job *submit_in_transaction(store *self, const new_job *request, uint64_t queue_limit,
                                  gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    /* One submission at a time, so that the limit is exact, and the jobs' `sequence` numbers, by
     * which lists are paged, rise in commit order. */
    session_execute(session, database_driver(self->db)->lock_exclusively, NULL);
    g_autoptr(job) submitted = NULL;
    if (!find_duplicate(session, request, &submitted, error)) {
        return NULL;
    }
    if (!submitted) {
        if (!check_queue_limit(session, queue_limit, error)) {
            return NULL;
        }
        submitted = insert_job(session, request);
    }
    if (!touch_uploads(session, request, error) || !session_commit(session, error)) {
        return NULL;
    }
    return g_steal_pointer(&submitted);
}

job *store_submit(store *self, const new_job *request, uint64_t queue_limit, gasket_error *error) {
    if (request->dedup_key) {
        /* Most duplicates are found by this read, which waits for no writer. The transaction looks
         * again, in case two equal requests arrive together. */
        job *duplicate = NULL;
        g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
        if (!find_duplicate(session, request, &duplicate, error) ||
            !session_commit(session, error)) {
            return NULL;
        }
        if (duplicate) {
            return duplicate;
        }
    }
    return submit_in_transaction(self, request, queue_limit, error);
}

static const sql_rows *select_job(sql_session *session, const char *owner, const char *id) {
    return session_run(session, "SELECT" JOB_COLUMNS "FROM gasket_jobs" WHERE_OWNED_JOB,
                       sql_client_id(id), SQL_TEXT(owner));
}

/* Commits, and fails as not found if a statement about one job gave no `rows`. */
static bool commit_if_found(sql_session *session, const sql_rows *rows, gasket_error *error) {
    if (!session_commit(session, error)) {
        return false;
    }
    if (rows->count == 0) {
        return error_no_job(error);
    }
    return true;
}

job *store_get(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows = select_job(session, owner, id);
    if (!commit_if_found(session, rows, error)) {
        return NULL;
    }
    return job_from_first_row(rows);
}

job *store_get_with_result(store *self, const char *owner, const char *id, job_result *result,
                           gasket_error *error) {
    *result = (job_result){0};
    job *found = store_get(self, owner, id, error);
    if (found && found->result) {
        *result = job_result_decode(found->result);
    }
    return found;
}

GPtrArray *store_list(store *self, const char *owner, const job_status *status, int64_t before,
                      unsigned limit, gasket_error *error) {
    /* One statement with coalesce() could use no index, so each filter is written in or left out.
     * One that is left out still names its parameter, which keeps the numbering. */
    g_autofree char *sql =
        g_strdup_printf("SELECT" JOB_COLUMNS "FROM gasket_jobs WHERE %s AND %s AND sequence < $3"
                        " ORDER BY sequence DESC LIMIT $4",
                        owner ? "owner = $1" : "$1 IS NULL", status ? "status = $2" : "$2 IS NULL");
    const char *status_name = status ? job_status_name(*status) : NULL;
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows = session_run(session, sql, SQL_TEXT(owner), SQL_TEXT(status_name),
                                       SQL_INTEGER(before), SQL_INTEGER(limit));
    if (!session_commit(session, error)) {
        return NULL;
    }
    return jobs_from_rows(rows);
}

job *store_cancel(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    const sql_rows *rows =
        session_run(session,
                    "UPDATE gasket_jobs SET status = 'canceled'," SET_JOB_ENDED WHERE_OWNED_JOB
                    "AND finished_at IS NULL RETURNING" JOB_COLUMNS,
                    sql_client_id(id), SQL_TEXT(owner));
    if (rows->count > 0) {
        delete_layout_parts(session, id);
        publish_job_event(session, STORE_JOB_ENDED, id);
    } else {
        rows = select_job(session, owner, id); /* it has ended already, or does not exist */
    }
    if (!commit_if_found(session, rows, error)) {
        return NULL;
    }
    return job_from_first_row(rows);
}

/* The rows that hold its layout go too, by ON DELETE CASCADE. */
bool store_delete(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    const sql_rows *rows =
        session_run(session, "DELETE FROM gasket_jobs" WHERE_OWNED_JOB "RETURNING id",
                    sql_client_id(id), SQL_TEXT(owner));
    if (rows->count > 0) {
        publish_job_event(session, STORE_JOB_DELETED, id);
    }
    return commit_if_found(session, rows, error);
}

int64_t store_count(store *self, job_status status) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows =
        session_run(session, "SELECT count(*) FROM gasket_jobs WHERE status = $1",
                    SQL_TEXT(job_status_name(status)));
    if (!session_commit(session, NULL)) {
        return -1;
    }
    return sql_first_integer(rows);
}

/* A layout is stored in parts, numbered from 0. Each has a session of its own, so that no
 * connection is held while a slow sink writes. */
bool store_read_layout(store *self, const char *id, gasket_sink sink, gasket_error *error) {
    for (int64_t index = 0;; index++) {
        g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
        const sql_rows *rows =
            session_run(session,
                        "SELECT bytes, (SELECT max(part) FROM gasket_layouts WHERE job_id = $1)"
                        " FROM gasket_layouts WHERE job_id = $1 AND part = $2",
                        SQL_TEXT(id), SQL_INTEGER(index));
        if (!commit_if_found(session, rows, error)) {
            return false;
        }
        sql_value part = sql_row(rows, 0)[0];
        int64_t last_index = sql_row(rows, 0)[1].number;
        if (!sink_write(sink, part.bytes, part.size, error)) {
            return false;
        }
        if (index == last_index) {
            return true;
        }
    }
}
