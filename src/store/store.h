/* The store keeps all that must last (jobs, their layouts, and uploads) in SQLite or PostgreSQL.
 * Its table of jobs is the queue as well:
 *
 *     queued --claim--> running --succeed--> succeeded
 *        ^                 | '----fail-----> failed
 *        '-----release-----'                            cancel: queued or running --> canceled
 *
 * A node (one running service) claims a job before it places it. The claim starts a new attempt,
 * with a lease that the node must keep renewing; if the lease expires, the node is taken for dead.
 * Every write of a running job is conditional on its attempt. So a node whose job has been canceled
 * or given to another can change nothing: it fails as GASKET_CONFLICT.
 *
 * Any thread may call any function. A failure of the disk or the database is GASKET_UNAVAILABLE,
 * and may pass. Data that the database refuses is GASKET_INTERNAL, and would be refused again.
 * A NULL `owner` matches every job. The caller frees the jobs, lists and bytes that it gets.
 *
 * This is the interface of the whole folder. Each section names the file that implements it. */
#ifndef STORE_STORE_H
#define STORE_STORE_H

#include "base/sink.h"
#include "store/job.h"
#include "store/job_result.h"

typedef struct store store;

enum {
    STORE_SECRET_SIZE = 32,
    STORE_LEASE_MILLISECONDS = 4000,
    STORE_PART_SIZE = 1 << 20, /* the most bytes that one part of a layout should have */
};

/* Opening: store.c */

/* A change to a job. Nodes send each other these letters. */
typedef enum store_event {
    STORE_JOB_QUEUED = 'q',     /* submitted or released */
    STORE_JOB_PROGRESSED = 'p', /* claimed or renewed */
    STORE_JOB_ENDED = 'e',
    STORE_JOB_DELETED = 'd',
    STORE_EVENTS_MISSED = 'm', /* anything may have happened to any job; the id is NULL */
} store_event;

/* Is told of every node's changes, on any thread. It must be quick, and must not use the store. */
typedef struct store_listener {
    void (*on_event)(void *context, store_event event, const char *job_id); /* or NULL */
    void *context;
} store_listener;

/* Uses PostgreSQL if there is a `url`. Otherwise it uses SQLite in `folder`, which must exist, and
 * which only one process may use at a time. Creates or migrates the tables. */
store *store_open(const char *folder, const char *url, store_listener listener,
                  gasket_error *error);
void store_close(store *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(store, store_close)

/* STORE_SECRET_SIZE random bytes, made when the store was created, from which signing keys are
 * derived. */
const uint8_t *store_secret(const store *self);

/* The name of the database's encoding if that cannot hold all text, and otherwise NULL. No store is
 * created in such a database, but one that release 1.0 created there still opens. */
const char *store_bad_encoding(const store *self);

/* Backup: snapshot.c */

/* Copies the SQLite store in `folder`, as it is at one moment, into the empty file `destination`.
 * Another process may have the store open, and is not held up. The copy is not synced to disk. */
bool store_write_snapshot(const char *folder, const char *destination, gasket_error *error);

/* Health and disk space: housekeeping.c */

/* True from any failure until store_recover succeeds. `latest` gets the database's own message,
 * which can name hosts and files, and so is only for the operator. */
bool store_has_failed(store *self, gasket_error *latest);

/* Tests the store, by reconnecting and trying a write. Returns whether that worked. */
bool store_recover(store *self);

/* False while the last store_recover has failed, with an error that is fit for clients. No other
 * failure counts, since it may be due to one request alone. It never waits. */
bool store_is_healthy(store *self, gasket_error *error);

/* Gives the file system back a little of the space that deletions have left. Call it often. */
void store_vacuum(store *self);

/* Frees at once the disk space that SQLite's write-ahead log takes. */
void store_checkpoint(store *self);

/* Deletes a batch of the jobs that ended, and of the uploads that were last used, more than
 * `milliseconds` ago. Returns how many it deleted. */
size_t store_purge(store *self, int64_t milliseconds);

/* Jobs, as clients use them: job_table.c */

/* An upload that a spec names. */
typedef struct upload_reference {
    const char *id;
    const char *pointer; /* the JSON pointer to the id, for the error if there is no such upload */
} upload_reference;

typedef struct new_job {
    const char *owner;
    const char *spec;
    const char *webhook; /* or NULL */
    job_priority priority;
    /* If the owner has a job with this key, which may be NULL, the submission is a duplicate and
     * gets that job.
     * - With a fingerprint (a hash of the request), the earlier job's must be equal.
     * - With none, an earlier job that was canceled, or whose failure might not happen again,
     *   hands the key over to a new job. */
    const char *dedup_key;
    const char *fingerprint;
    const upload_reference *uploads; /* which must all exist */
    size_t upload_count;
} new_job;

/* Queues a job, or finds the one that it duplicates. Fails as GASKET_BUSY if a new job is needed
 * and `queue_limit` are queued already. */
job *store_submit(store *self, const new_job *request, uint64_t queue_limit, gasket_error *error);

job *store_get(store *self, const char *owner, const char *id, gasket_error *error);

/* Also gives the job's result as numbers, which are zeros unless it has succeeded. */
job *store_get_with_result(store *self, const char *owner, const char *id, job_result *result,
                           gasket_error *error);

/* Up to `limit` jobs whose `sequence`, which rises with each submission, is below `before`, newest
 * first. `status` may be NULL. */
GPtrArray *store_list(store *self, const char *owner, const job_status *status, int64_t before,
                      unsigned limit, gasket_error *error);

/* Returns the job as it then is. One that had already ended is unchanged. */
job *store_cancel(store *self, const char *owner, const char *id, gasket_error *error);

bool store_delete(store *self, const char *owner, const char *id, gasket_error *error);

/* How many jobs have the status, or -1 on failure. */
int64_t store_count(store *self, job_status status);

/* Writes a succeeded job's layout to the sink, part by part. */
bool store_read_layout(store *self, const char *id, gasket_sink sink, gasket_error *error);

/* Jobs, as nodes run them: job_queue.c. A `claim` is the job as it was when it was claimed. */

/* Claims a queued job whose priority is `lowest` or a more urgent one: the oldest of the most
 * urgent. With PRIORITY_LONG, the least urgent, it claims the oldest of all, so that no job is
 * starved. NULL if there is none, or on failure. */
job *store_claim(store *self, job_priority lowest);

/* Renews the lease, and records the progress, from 0 to 1. */
bool store_renew(store *self, const job *claim, double progress, gasket_error *error);

/* A piece of a layout's stored form. Parts are numbered from 0. */
typedef struct layout_part {
    int64_t index;
    GBytes *bytes;
} layout_part;

/* Saves any part but the last, and renews the lease. */
bool store_put_part(store *self, const job *claim, layout_part part, gasket_error *error);

/* What a job that succeeds leaves behind. The texts are JSON: the spec with c and N filled in, an
 * encoded job_result, and a list of warnings. */
typedef struct job_output {
    const char *spec, *result, *warnings;
    layout_part last_part;
} job_output;

bool store_succeed(store *self, const job *claim, const job_output *output, gasket_error *error);
bool store_fail(store *self, const job *claim, const gasket_error *reason, gasket_error *error);

/* Puts the job back in the queue, and saves the `crash_count` (a weighted count of attempts that
 * died) and `priority` of `claim`, which the caller may have changed. */
bool store_release(store *self, const job *claim, gasket_error *error);

/* The running jobs whose leases have expired, or NULL on failure. */
GPtrArray *store_list_expired_claims(store *self);

/* Uploads: upload_table.c. One that does not exist is GASKET_INVALID (unknown_asset). */

/* `description` is JSON for the API. If the owner has an upload with this id, that one stays. */
bool store_put_upload(store *self, const char *owner, const char *id, const char *description,
                      GBytes *bytes, gasket_error *error);

/* Marks the upload as used now, which delays its purging, and returns its description. */
char *store_touch_upload(store *self, const char *owner, const char *id, gasket_error *error);

GBytes *store_read_upload(store *self, const char *owner, const char *id, gasket_error *error);
bool store_delete_upload(store *self, const char *owner, const char *id, gasket_error *error);

/* Webhooks: webhook_queue.c. A job's webhook, a request to its client's URL, becomes due when the
 * job ends.
 *
 * `skipped` is a list that ends with NULL, or is NULL. A webhook is passed over if its URL, with a
 * slash added, starts with one of the list's texts. */

enum { STORE_MAX_SKIPPED_PREFIXES = 8 };

/* Claims the job whose webhook has been due the longest. In case this node dies, the webhook is due
 * again after `lease_milliseconds`. NULL if none is due, or on failure. */
job *store_claim_webhook(store *self, const char *const *skipped, int64_t lease_milliseconds);

/* Makes a claimed webhook due again after the delay, or never if the delay is negative. */
bool store_reschedule_webhook(store *self, const job *claim, int64_t delay_milliseconds,
                              gasket_error *error);

/* The time until the next webhook is due, from 0 to `max_milliseconds`. */
int64_t store_time_to_next_webhook(store *self, const char *const *skipped,
                                   int64_t max_milliseconds);

#endif
