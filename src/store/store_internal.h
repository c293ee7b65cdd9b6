/* What the store's own files share: its struct, and the SQL and helpers that several use. A session
 * is a borrowed connection, with its transaction if it writes. */
#ifndef STORE_STORE_INTERNAL_H
#define STORE_STORE_INTERNAL_H

#include "store/sql/database.h"
#include "store/store.h"

#include <stdatomic.h>

struct store {
    database *db;
    store_listener listener;
    int folder_lock; /* the descriptor that holds SQLite's folder locked; -1 with PostgreSQL */
    uint8_t secret[STORE_SECRET_SIZE];
    char *bad_encoding; /* as store_bad_encoding gives it */

    /* As store_recover last found. */
    atomic_bool is_down;
    _Atomic sql_cause outage_cause; /* while it is down */
};

/* The absolute path of SQLite's file in a data folder. The caller frees it. */
char *sqlite_store_path(const char *folder);

/* The `progress` column is an integer, which has this value when the job is complete. */
enum { STORED_PROGRESS_SCALE = 1000 };

/* The columns that make a job struct. Select them in this order for the two functions below.
 * `blame` is the schema's name for the job's crash count, a weighted count of its attempts that
 * died. */
#define JOB_COLUMNS                                                                             \
    " sequence, id, owner, status, priority, progress, attempt, blame, created_at, started_at," \
    " finished_at, webhook, webhook_attempts, error, result, warnings, spec "

/* The first row as a new job, or NULL if there are no rows. */
job *job_from_first_row(const sql_rows *rows);

/* Every row, as a new list that owns its jobs. */
GPtrArray *jobs_from_rows(const sql_rows *rows);

/* The assignments of every UPDATE that ends a job. They also queue its webhook for delivery now. */
#define SET_JOB_ENDED                           \
    " finished_at = {now}, lease_until = NULL," \
    " webhook_due = CASE WHEN webhook IS NOT NULL THEN {now} END "

/* A client's id as a parameter. A malformed one becomes "", which matches nothing: PostgreSQL would
 * fail the statement on bytes that are not UTF-8. */
sql_value sql_client_id(const char *id);

/* Tells every node of the event, if the session commits. */
void publish_job_event(sql_session *session, store_event event, const char *job_id);

/* Deletes what an unfinished attempt has saved of a layout. */
void delete_layout_parts(sql_session *session, const char *job_id);

/* Marks the upload as used now. Returns its description (JSON for the API), which the session owns,
 * or NULL if there is no such upload. */
const char *touch_upload(sql_session *session, const char *owner, const char *id);

/* `pointer` is the JSON pointer at which a spec names the upload, or NULL. Returns false. */
bool error_no_upload(gasket_error *error, const char *id, const char *pointer);

#endif
