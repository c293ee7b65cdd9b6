/* The store holds the truth (specs, layouts and uploads) and is the queue as well.
 *
 *     queued --claim--> running --succeed, fail--> ended
 *        ^-----release-----'     (cancel ends either)
 *
 * A claim starts an attempt and a short lease, which its worker renews. Whatever the worker writes
 * is conditional on that attempt, so one that was given up for dead, or whose job was canceled,
 * changes nothing: it fails as GASKET_CONFLICT. A disk or a database that fails is
 * GASKET_UNAVAILABLE. Any thread may call any function. A NULL owner matches every job. */
#ifndef STORE_STORE_H
#define STORE_STORE_H

#include "base/json.h"
#include "store/job.h"

typedef struct store store;

enum {
    STORE_SECRET_SIZE = 32,
    STORE_LEASE_MILLISECONDS = 4000,
    STORE_PART_SIZE = 1 << 20, /* what a part of a layout should not exceed */
};

/* Other nodes hear these letters. */
typedef enum store_event {
    EVENT_QUEUED = 'q',
    EVENT_PROGRESSED = 'p',
    EVENT_ENDED = 'e',
    EVENT_DELETED = 'd',
    EVENT_MISSED = 'm', /* anything may have happened, to any job; the id is NULL */
} store_event;

/* Hears of every node's changes, on any thread. It must be quick and must not use the store. */
typedef struct store_listener {
    void (*hear)(void *context, store_event event, const char *id);
    void *context;
} store_listener;

/* PostgreSQL if there is a `url`. Otherwise SQLite in `folder`, which must exist, and which only
 * one process may use at a time. */
store *store_open(const char *folder, const char *url, store_listener listener,
                  gasket_error *error);
void store_close(store *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(store, store_close)

const uint8_t *store_secret(const store *self);

/* False from any failure until a store_recover succeeds. `cause` is for the operator's eyes. */
bool store_is_healthy(store *self, gasket_error *cause);
bool store_recover(store *self);

/* Gives the disk back a little of the room that deletions have left. Call it often. */
void store_shrink(store *self);

/* Frees at once the disk that the store holds only for speed. */
void store_reclaim(store *self);

/* For clients */

typedef struct job_draft {
    const char *owner;
    const char *spec;
    const char *webhook; /* or NULL */
    job_priority priority;
    /* A repeat of this key, which may be NULL, gets the earlier job. With a fingerprint, that must
     * match too. With none, a job that was canceled or met with an accident gives way to a new one.
     */
    const char *repeat_key;
    const char *fingerprint;
    const json_t *uploads; /* [{"id":...,"pointer":...}] that must exist; or NULL */
} job_draft;

job *store_submit(store *self, const job_draft *draft, uint64_t queue_limit, gasket_error *error);
job *store_get(store *self, const char *owner, const char *id, gasket_error *error);

/* Up to `limit` jobs whose sequence is below `before`, newest first. `status` may be NULL. */
GPtrArray *store_list(store *self, const char *owner, const job_status *status, int64_t before,
                      unsigned limit, gasket_error *error);

job *store_cancel(store *self, const char *owner, const char *id, gasket_error *error);
bool store_delete(store *self, const char *owner, const char *id, gasket_error *error);

/* How many jobs have the status, or -1. */
int64_t store_count(store *self, job_status status);

/* Deletes a batch of the jobs that ended, and uploads last used, more than `milliseconds` ago.
 * Returns how many. */
size_t store_expire(store *self, int64_t milliseconds);

/* For workers */

/* The oldest queued job; or, below PRIORITY_LONG, the most urgent that is no slower than
 * `slowest`. NULL if there is none, or on failure. */
job *store_claim(store *self, job_priority slowest);

bool store_renew(store *self, const job *claim, double progress, gasket_error *error);

typedef struct layout_part {
    int64_t index;
    GBytes *bytes;
} layout_part;

/* Any part but the last. It renews the lease too. */
bool store_put_part(store *self, const job *claim, layout_part part, gasket_error *error);

typedef struct job_outcome {
    const char *spec, *result, *warnings;
    layout_part last_part;
} job_outcome;

bool store_succeed(store *self, const job *claim, const job_outcome *outcome, gasket_error *error);
bool store_fail(store *self, const job *claim, const gasket_error *reason, gasket_error *error);

/* Puts the job back in the queue, with the claim's `blame` and `priority`. */
bool store_release(store *self, const job *claim, gasket_error *error);

/* The running jobs whose leases have run out, or NULL on failure. */
GPtrArray *store_lapsed(store *self);

/* Writes a succeeded job's layout, part by part. */
bool store_read_layout(store *self, const char *id, gasket_sink sink, gasket_error *error);

/* Uploads */

bool store_put_upload(store *self, const char *owner, const char *id, const char *description,
                      GBytes *bytes, gasket_error *error);

/* The upload's description, which the caller frees. This counts as a use. */
char *store_touch_upload(store *self, const char *owner, const char *id, gasket_error *error);

GBytes *store_read_upload(store *self, const char *owner, const char *id, gasket_error *error);
bool store_delete_upload(store *self, const char *owner, const char *id, gasket_error *error);

/* Webhooks: one falls due when a job that has one ends. */

/* The job whose webhook is longest due, which then falls due again after `lease` milliseconds.
 * NULL if there is none, or on failure. */
job *store_claim_webhook(store *self, int64_t lease);

/* The webhook falls due again after `delay` milliseconds, or never if that is negative. */
bool store_settle_webhook(store *self, const job *claim, int64_t delay, gasket_error *error);

/* Milliseconds until the next webhook is due, from 0 to `most`. */
int64_t store_next_webhook(store *self, int64_t most);

#endif
