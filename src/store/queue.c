/* Jobs as workers see them: claims, leases and outcomes. */
#include "store/rows.h"

#define CLAIM(which)                                                                     \
    "UPDATE gasket_jobs SET status = 'running', attempt = attempt + 1,"                  \
    " started_at = {now}, lease_until = {now} + $1"                                      \
    " WHERE sequence = (SELECT sequence FROM gasket_jobs WHERE status = 'queued' " which \
    " LIMIT 1 {skip_locked}) RETURNING" JOB_COLUMNS

/* Takes the job's id and the attempt as $1 and $2, and gives a row if the claim still holds. */
#define UPDATE_CLAIM(assignments)         \
    "UPDATE gasket_jobs SET " assignments \
    " WHERE id = $1 AND attempt = $2 AND status = 'running' RETURNING progress"

#define CLAIM_PARAMETERS(claim) SQL_TEXT((claim)->id), SQL_INTEGER((claim)->attempt)

job *store_claim(store *self, job_priority slowest) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    sql_value lease = SQL_INTEGER(STORE_LEASE_MILLISECONDS);
    const sql_rows *rows =
        slowest == PRIORITY_LONG
            ? session_run(work, CLAIM("ORDER BY sequence"), lease)
            : session_run(work, CLAIM("AND priority <= $2 ORDER BY priority, sequence"), lease,
                          SQL_INTEGER(slowest));
    g_autoptr(job) claim = job_from_rows(rows);
    if (claim) {
        publish_event(work, EVENT_PROGRESSED, claim->id);
    }
    return session_finish(work, NULL) ? g_steal_pointer(&claim) : NULL;
}

/* `updated` is the result of an UPDATE_CLAIM. */
static bool finish_claim(session *work, const sql_rows *updated, gasket_error *error) {
    if (updated->count == 0 && !session_has_failed(work)) {
        return error_set(error, GASKET_CONFLICT, "claim_lost", NULL,
                         "The job was canceled, deleted or given to another worker.");
    }
    return session_finish(work, error);
}

bool store_renew(store *self, const job *claim, double progress, gasket_error *error) {
    /* Only success is all the way. */
    int64_t steps = (int64_t)CLAMP(progress * PROGRESS_STEPS, 0, PROGRESS_STEPS - 1);
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const sql_rows *updated = session_run(
        work, UPDATE_CLAIM("lease_until = {now} + $3, progress = $4"), CLAIM_PARAMETERS(claim),
        SQL_INTEGER(STORE_LEASE_MILLISECONDS), SQL_INTEGER(steps));
    publish_event(work, EVENT_PROGRESSED, claim->id);
    return finish_claim(work, updated, error);
}

/* A part may be written twice, when a commit's answer was lost. */
static void insert_part(session *work, const sql_rows *updated, const job *claim,
                        layout_part part) {
    if (updated->count > 0) {
        session_run(work, "INSERT INTO gasket_layouts VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
                    SQL_TEXT(claim->id), SQL_INTEGER(part.index), sql_blob(part.bytes));
    }
}

bool store_put_part(store *self, const job *claim, layout_part part, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const sql_rows *updated =
        session_run(work, UPDATE_CLAIM("lease_until = {now} + $3"), CLAIM_PARAMETERS(claim),
                    SQL_INTEGER(STORE_LEASE_MILLISECONDS));
    insert_part(work, updated, claim, part);
    return finish_claim(work, updated, error);
}

bool store_succeed(store *self, const job *claim, const job_outcome *outcome, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    const sql_rows *updated =
        session_run(work,
                    UPDATE_CLAIM("status = 'succeeded', progress = $3, spec = $4, result = $5,"
                                 " warnings = $6," SET_ENDED),
                    CLAIM_PARAMETERS(claim), SQL_INTEGER(PROGRESS_STEPS), SQL_TEXT(outcome->spec),
                    SQL_TEXT(outcome->result), SQL_TEXT(outcome->warnings));
    insert_part(work, updated, claim, outcome->last_part);
    publish_event(work, EVENT_ENDED, claim->id);
    return finish_claim(work, updated, error);
}

static bool finish_without_layout(session *work, const sql_rows *updated, const job *claim,
                                  store_event event, gasket_error *error) {
    if (updated->count > 0) {
        drop_parts(work, claim->id);
        publish_event(work, event, claim->id);
    }
    return finish_claim(work, updated, error);
}

bool store_fail(store *self, const job *claim, const gasket_error *reason, gasket_error *error) {
    g_autofree char *text = error_encode(reason);
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    const sql_rows *updated =
        session_run(work, UPDATE_CLAIM("status = 'failed', error = $3," SET_ENDED),
                    CLAIM_PARAMETERS(claim), SQL_TEXT(text));
    return finish_without_layout(work, updated, claim, EVENT_ENDED, error);
}

bool store_release(store *self, const job *claim, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const sql_rows *updated = session_run(
        work,
        UPDATE_CLAIM("status = 'queued', progress = 0, started_at = NULL, lease_until = NULL,"
                     " blame = $3, priority = $4"),
        CLAIM_PARAMETERS(claim), SQL_INTEGER(claim->blame), SQL_INTEGER(claim->priority));
    return finish_without_layout(work, updated, claim, EVENT_QUEUED, error);
}

GPtrArray *store_lapsed(store *self) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows = session_execute(
        look,
        "SELECT" JOB_COLUMNS "FROM gasket_jobs WHERE status = 'running' AND lease_until < {now}",
        NULL);
    return session_finish(look, NULL) ? jobs_from_rows(rows) : NULL;
}

job *store_claim_webhook(store *self, int64_t lease) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const sql_rows *rows = session_run(
        work,
        "UPDATE gasket_jobs SET webhook_due = {now} + $1, webhook_attempts = webhook_attempts + 1"
        " WHERE sequence = (SELECT sequence FROM gasket_jobs WHERE webhook_due <= {now}"
        " ORDER BY webhook_due LIMIT 1 {skip_locked}) RETURNING" JOB_COLUMNS,
        SQL_INTEGER(lease));
    return session_finish(work, NULL) ? job_from_rows(rows) : NULL;
}

bool store_settle_webhook(store *self, const job *claim, int64_t delay, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    session_run(work,
                "UPDATE gasket_jobs SET webhook_due = CASE WHEN $3 >= 0 THEN {now} + $3 END"
                " WHERE id = $1 AND webhook_attempts = $2",
                SQL_TEXT(claim->id), SQL_INTEGER(claim->webhook_attempts), SQL_INTEGER(delay));
    return session_finish(work, error);
}

int64_t store_next_webhook(store *self, int64_t most) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows = session_execute(look,
                                           "SELECT webhook_due - {now} FROM gasket_jobs"
                                           " WHERE webhook_due IS NOT NULL"
                                           " ORDER BY webhook_due LIMIT 1",
                                           NULL);
    int64_t wait = rows->count ? sql_number(rows) : most;
    return CLAMP(wait, 0, most);
}
