/* What the store's own files share. */
#ifndef STORE_ROWS_H
#define STORE_ROWS_H

#include "store/database.h"
#include "store/store.h"

struct store {
    database *db;
    store_listener listener;
    int folder_lock; /* -1 with PostgreSQL */
    uint8_t secret[STORE_SECRET_SIZE];
};

enum { PROGRESS_STEPS = 1000 };

/* What job_from_row reads, in its order. */
#define JOB_COLUMNS                                                                             \
    " sequence, id, owner, status, priority, progress, attempt, blame, created_at, started_at," \
    " finished_at, webhook, webhook_attempts, error, result, warnings, spec "

/* The assignments that every way of ending a job makes. */
#define SET_ENDED                               \
    " finished_at = {now}, lease_until = NULL," \
    " webhook_due = CASE WHEN webhook IS NOT NULL THEN {now} END "

/* The first row's job, or NULL if there are no rows. */
job *job_from_rows(const sql_rows *rows);
GPtrArray *jobs_from_rows(const sql_rows *rows);

void publish_event(session *work, store_event event, const char *id);

/* Drops what an unfinished attempt has written of a layout. */
void drop_parts(session *work, const char *id);

/* Marks the upload as used now. The description lasts with the session; NULL if there is none. */
const char *touch_upload(session *work, const char *owner, const char *id);

/* Returns false. */
bool error_no_upload(gasket_error *error, const char *id, const char *pointer);

#endif
