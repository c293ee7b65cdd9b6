/* The SQL for the queue of webhooks, which is two columns of the table of jobs. A webhook is a
 * request to a client's URL, which first becomes due when its job ends.
 *
 * `webhook_due` is when the next delivery should start, or NULL if none should. A node claims a
 * delivery by moving that time forward, so if the node dies the webhook simply becomes due again.
 * `webhook_attempts` counts the claims, and only the latest may reschedule. These writes skip the
 * fsync (SQL_WRITE_RELAXED): losing one only repeats a delivery.
 *
 * A session is a borrowed connection, in a transaction unless it is SQL_READ. Once it has failed it
 * gives no rows, and session_commit reports the failure. */
#include "store/store_internal.h"

/* Runs `before`, a condition that leaves out the skipped webhooks, and `after`, as one statement.
 * $1 is `milliseconds`. */
static const sql_rows *run_skipping(sql_session *session, const char *before, const char *after,
                                    const char *const *skipped, int64_t milliseconds) {
    sql_value parameters[STORE_MAX_SKIPPED_PREFIXES + 2] = {SQL_INTEGER(milliseconds)};
    g_autoptr(GString) sql = g_string_new(before);
    for (size_t i = 0; skipped && skipped[i]; i++) {
        g_assert(i < STORE_MAX_SKIPPED_PREFIXES);
        parameters[i + 1] = SQL_TEXT(skipped[i]);
        size_t number = i + 2;
        g_string_append_printf(sql, " AND substr(webhook || '/', 1, length($%zu)) <> $%zu", number,
                               number);
    }
    g_string_append(sql, after);
    return session_execute(session, sql->str, parameters);
}

job *store_claim_webhook(store *self, const char *const *skipped, int64_t lease_milliseconds) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const sql_rows *rows = run_skipping(
        session,
        "UPDATE gasket_jobs SET webhook_due = {now} + $1, webhook_attempts = webhook_attempts + 1"
        " WHERE sequence = (SELECT sequence FROM gasket_jobs WHERE webhook_due <= {now}",
        " ORDER BY webhook_due LIMIT 1 {skip_locked}) RETURNING" JOB_COLUMNS, skipped,
        lease_milliseconds);
    if (!session_commit(session, NULL)) {
        return NULL;
    }
    return job_from_first_row(rows);
}

/* A negative delay sets `webhook_due` to NULL. */
bool store_reschedule_webhook(store *self, const job *claim, int64_t delay_milliseconds,
                              gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    session_run(session,
                "UPDATE gasket_jobs SET webhook_due = CASE WHEN $3 >= 0 THEN {now} + $3 END"
                " WHERE id = $1 AND webhook_attempts = $2",
                SQL_TEXT(claim->id), SQL_INTEGER(claim->webhook_attempts),
                SQL_INTEGER(delay_milliseconds));
    return session_commit(session, error);
}

int64_t store_time_to_next_webhook(store *self, const char *const *skipped,
                                   int64_t max_milliseconds) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows = run_skipping(
        session, "SELECT webhook_due - {now} FROM gasket_jobs WHERE webhook_due <= {now} + $1",
        " ORDER BY webhook_due LIMIT 1", skipped, max_milliseconds);
    if (rows->count == 0) {
        return max_milliseconds;
    }
    int64_t milliseconds = sql_first_integer(rows);
    return CLAMP(milliseconds, 0, max_milliseconds);
}
