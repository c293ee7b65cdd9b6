/* The SQL for running jobs: claiming one from the queue, renewing its lease, and recording how the
 * attempt ended.
 *
 * A `claim` is the job as it was when it was claimed. Each claim raises the job's `attempt`, and
 * every later write requires that number to be current (it is a fencing token). That is what keeps
 * a node that was wrongly taken for dead from overwriting the work of the node that took its job
 * over.
 *
 * Only success and failure wait for an fsync (SQL_WRITE_DURABLE). If a power cut loses any other
 * write here, the job is merely run again.
 *
 * A session is a borrowed connection, in a transaction unless it is SQL_READ. Once it has failed it
 * gives no rows, and session_commit reports the failure. A job event tells every node of a change,
 * at the commit. */
#include "store/error_codec.h"
#include "store/store_internal.h"

/* Claims the first queued job in `selection`, with a lease of $1 milliseconds. Nodes that claim at
 * the same moment skip each other's rows, and so get different jobs. */
#define CLAIM_FIRST_JOB(selection)                                                           \
    "UPDATE gasket_jobs SET status = 'running', attempt = attempt + 1,"                      \
    " started_at = {now}, lease_until = {now} + $1"                                          \
    " WHERE sequence = (SELECT sequence FROM gasket_jobs WHERE status = 'queued' " selection \
    " LIMIT 1 {skip_locked}) RETURNING" JOB_COLUMNS

/* Updates a claimed job, and gives a row only if the claim still holds. CLAIM_PARAMETERS are its
 * $1 and $2. */
#define UPDATE_CLAIMED_JOB(assignments)   \
    "UPDATE gasket_jobs SET " assignments \
    " WHERE id = $1 AND attempt = $2 AND status = 'running' RETURNING progress"

#define CLAIM_PARAMETERS(claim) SQL_TEXT((claim)->id), SQL_INTEGER((claim)->attempt)

/* `lowest` is the least urgent priority to take; a smaller number is more urgent. PRIORITY_LONG,
 * the least urgent of all, takes jobs in order of arrival, so that none is starved. */
job *store_claim(store *self, job_priority lowest) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    sql_value lease = SQL_INTEGER(STORE_LEASE_MILLISECONDS);
    const sql_rows *rows;
    if (lowest == PRIORITY_LONG) {
        rows = session_run(session, CLAIM_FIRST_JOB("ORDER BY sequence"), lease);
    } else {
        rows =
            session_run(session, CLAIM_FIRST_JOB("AND priority <= $2 ORDER BY priority, sequence"),
                        lease, SQL_INTEGER(lowest));
    }
    g_autoptr(job) claim = job_from_first_row(rows);
    if (claim) {
        publish_job_event(session, STORE_JOB_PROGRESSED, claim->id);
    }
    if (!session_commit(session, NULL)) {
        return NULL;
    }
    return g_steal_pointer(&claim);
}

/* `updated` is the result of an UPDATE_CLAIMED_JOB. If the claim was lost this does not commit, so
 * the whole session is rolled back, and its events are not sent. */
static bool commit_if_claim_held(sql_session *session, const sql_rows *updated,
                                 gasket_error *error) {
    if (updated->count == 0 && !session_has_failed(session)) {
        return error_set(error, GASKET_CONFLICT, "claim_lost", NULL,
                         "The job was canceled, deleted or given to another worker.");
    }
    return session_commit(session, error);
}

bool store_renew(store *self, const job *claim, double progress, gasket_error *error) {
    /* Only a job that has succeeded shows a progress of 1. */
    int64_t stored_progress =
        (int64_t)CLAMP(progress * STORED_PROGRESS_SCALE, 0, STORED_PROGRESS_SCALE - 1);
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const sql_rows *updated =
        session_run(session, UPDATE_CLAIMED_JOB("lease_until = {now} + $3, progress = $4"),
                    CLAIM_PARAMETERS(claim), SQL_INTEGER(STORE_LEASE_MILLISECONDS),
                    SQL_INTEGER(stored_progress));
    publish_job_event(session, STORE_JOB_PROGRESSED, claim->id);
    return commit_if_claim_held(session, updated, error);
}

/* A layout is stored in numbered parts. This one may be there already, if a commit succeeded but
 * its answer was lost. */
static void insert_layout_part(sql_session *session, const job *claim, layout_part part) {
    session_run(session, "INSERT INTO gasket_layouts VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
                SQL_TEXT(claim->id), SQL_INTEGER(part.index), sql_blob(part.bytes));
}

bool store_put_part(store *self, const job *claim, layout_part part, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const sql_rows *updated =
        session_run(session, UPDATE_CLAIMED_JOB("lease_until = {now} + $3"),
                    CLAIM_PARAMETERS(claim), SQL_INTEGER(STORE_LEASE_MILLISECONDS));
    if (updated->count > 0) {
        insert_layout_part(session, claim, part);
    }
    return commit_if_claim_held(session, updated, error);
}

bool store_succeed(store *self, const job *claim, const job_output *output, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    const sql_rows *updated =
        session_run(session,
                    UPDATE_CLAIMED_JOB("status = 'succeeded', progress = $3, spec = $4,"
                                       " result = $5, warnings = $6," SET_JOB_ENDED),
                    CLAIM_PARAMETERS(claim), SQL_INTEGER(STORED_PROGRESS_SCALE),
                    SQL_TEXT(output->spec), SQL_TEXT(output->result), SQL_TEXT(output->warnings));
    if (updated->count > 0) {
        insert_layout_part(session, claim, output->last_part);
        publish_job_event(session, STORE_JOB_ENDED, claim->id);
    }
    return commit_if_claim_held(session, updated, error);
}

bool store_fail(store *self, const job *claim, const gasket_error *reason, gasket_error *error) {
    g_autofree char *encoded_reason = error_encode(reason);
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    const sql_rows *updated =
        session_run(session, UPDATE_CLAIMED_JOB("status = 'failed', error = $3," SET_JOB_ENDED),
                    CLAIM_PARAMETERS(claim), SQL_TEXT(encoded_reason));
    if (updated->count > 0) {
        delete_layout_parts(session, claim->id);
        publish_job_event(session, STORE_JOB_ENDED, claim->id);
    }
    return commit_if_claim_held(session, updated, error);
}

/* Puts the job back in the queue. `blame` is the schema's name for its crash count, a weighted
 * count of the attempts that died. */
bool store_release(store *self, const job *claim, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const sql_rows *updated = session_run(
        session,
        UPDATE_CLAIMED_JOB("status = 'queued', progress = 0, started_at = NULL, lease_until = NULL,"
                           " blame = $3, priority = $4"),
        CLAIM_PARAMETERS(claim), SQL_INTEGER(claim->crash_count), SQL_INTEGER(claim->priority));
    if (updated->count > 0) {
        delete_layout_parts(session, claim->id);
        publish_job_event(session, STORE_JOB_QUEUED, claim->id);
    }
    return commit_if_claim_held(session, updated, error);
}

GPtrArray *store_list_expired_claims(store *self) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows = session_execute(
        session,
        "SELECT" JOB_COLUMNS "FROM gasket_jobs WHERE status = 'running' AND lease_until < {now}",
        NULL);
    if (!session_commit(session, NULL)) {
        return NULL;
    }
    return jobs_from_rows(rows);
}
