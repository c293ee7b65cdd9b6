/* Keeping an open store in order: recovering from a failure, giving back disk space, and deleting
 * what is past its retention, the age to which ended jobs and unused uploads are kept. The
 * service's maintenance thread calls these.
 *
 * A session is a borrowed connection, in a transaction unless it is SQL_READ. Checkpoints, which
 * empty the write-ahead log, and vacuuming are only for SQLite, and do nothing with PostgreSQL. */
#include "store/store_internal.h"

enum {
    TEST_WRITE_BYTES = 256 << 10, /* what store_recover must manage to write */
    KEPT_FREE_PAGES = 256,        /* too few to vacuum: the next jobs would only take them again */
    PURGE_BATCH_SIZE = 20, /* rows to a transaction, so that other writers wait only briefly */
};

bool store_has_failed(store *self, gasket_error *latest) {
    sql_failure failure;
    if (!database_has_failed(self->db, &failure)) {
        return false;
    }
    gasket_error for_clients;
    error_from_sql_cause(&for_clients, failure.cause);
    error_set(latest, for_clients.failure, for_clients.code, NULL, "%s", failure.message);
    return true;
}

bool store_is_healthy(store *self, gasket_error *error) {
    if (self->is_down) {
        return error_from_sql_cause(error, self->outage_cause);
    }
    return true;
}

/* Sets a scratch row, which nothing reads, to `size` zeros. An update of no job goes first, which
 * fails if the table of jobs is locked or missing. On failure it marks the store as down. */
static bool write_scratch_row(store *self, size_t size) {
    g_autoptr(GBytes) zeros = g_bytes_new_take(g_malloc0(size), size);
    g_autoptr(sql_session) session = session_open_probe(self->db);
    session_execute(session, "UPDATE gasket_jobs SET progress = 0 WHERE sequence < 0", NULL);
    session_run(session,
                "INSERT INTO gasket_values VALUES ('probe', $1)"
                " ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                sql_blob(zeros));
    if (!session_commit(session, NULL)) {
        self->outage_cause = session_cause(session);
        self->is_down = true;
        return false;
    }
    return true;
}

/* Only a real write of some size shows that a full disk has space again. A second write frees that
 * space. */
bool store_recover(store *self) {
    if (!write_scratch_row(self, TEST_WRITE_BYTES) || !write_scratch_row(self, 0)) {
        return false;
    }
    database_forget_failure(self->db);
    self->is_down = false;
    return true;
}

void store_checkpoint(store *self) {
    database_checkpoint(self->db);
}

/* 0 on failure. */
static int64_t count_free_pages(database *db) {
    g_autoptr(sql_session) session = session_open(db, SQL_READ);
    return sql_first_integer(session_execute(session, database_driver(db)->count_free_pages, NULL));
}

void store_vacuum(store *self) {
    const sql_driver *driver = database_driver(self->db);
    if (!driver->vacuum || count_free_pages(self->db) <= KEPT_FREE_PAGES) {
        return;
    }
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    session_execute(session, driver->vacuum, NULL);
    session_commit(session, NULL);
    database_checkpoint(self->db); /* only this shortens the file */
}

/* In both statements $1 is the retention in milliseconds, and $2 the size of a batch. A job stays
 * until its webhook has been delivered or abandoned, which clears `webhook_due`. */
static const char PURGE_JOBS[] =
    "DELETE FROM gasket_jobs WHERE sequence IN"
    " (SELECT sequence FROM gasket_jobs WHERE finished_at < {now} - $1 AND webhook_due IS NULL"
    "  ORDER BY finished_at LIMIT $2 {skip_locked}) RETURNING id";

/* An upload stays while any job may name it, since that job's pictures may need it. Submitting a
 * job marks its uploads as used, so no job names one that was last used before the owner's oldest
 * job was created. */
static const char PURGE_UPLOADS[] =
    "DELETE FROM gasket_uploads WHERE used_at < {now} - $1 AND (owner, id) IN"
    " (SELECT owner, id FROM gasket_uploads AS upload WHERE used_at < {now} - $1"
    "  AND used_at < coalesce((SELECT created_at FROM gasket_jobs WHERE owner = upload.owner"
    "                          ORDER BY sequence LIMIT 1), {now})"
    "  LIMIT $2 {skip_locked}) RETURNING id";

size_t store_purge(store *self, int64_t milliseconds) {
    sql_value retention = SQL_INTEGER(milliseconds);
    sql_value batch_size = SQL_INTEGER(PURGE_BATCH_SIZE);
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const sql_rows *jobs = session_run(session, PURGE_JOBS, retention, batch_size);
    for (size_t i = 0; i < jobs->count; i++) {
        publish_job_event(session, STORE_JOB_DELETED, sql_row(jobs, i)->bytes);
    }
    const sql_rows *uploads = session_run(session, PURGE_UPLOADS, retention, batch_size);
    if (!session_commit(session, NULL)) {
        return 0;
    }
    return jobs->count + uploads->count;
}
