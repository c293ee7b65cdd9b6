/* The service: everything between HTTP and libgasket. It ties together the store, the workers, the
 * picture cache and webhooks.
 *
 * Any thread may call any function. Those that return a job wait for the store, which takes about a
 * millisecond to read and one fsync to write; while it is down they fail at once with
 * GASKET_UNAVAILABLE. Anything longer returns a waiter's id, and finishes by callback.
 *
 * `owner` names an API key, and is "" on a server with none. Another owner's job is NOT_FOUND, as
 * is a malformed `id`. A NULL owner matches every job: it is for a signed link, a URL that carries
 * a signature in place of a key. The caller frees the jobs, lists and JSON that it gets.
 *
 * This is the interface of the whole folder. Each section names the file that implements it. */
#ifndef JOBS_SERVICE_H
#define JOBS_SERVICE_H

#include "base/json.h"
#include "gasket/picture.h"
#include "store/job.h"

typedef struct service service;

/* Starting and stopping: service.c */

enum { SERVICE_SECRET_SIZE = 32 };

/* Its strings must outlive the service. */
typedef struct service_config {
    const char *data_dir; /* made if missing; may be NULL with `database`, to serve no pictures */
    const char *database; /* a PostgreSQL URL, or NULL for SQLite in `data_dir` */
    gasket_limits limits;
    uint64_t workers;           /* the most long jobs at once; with 0 the node places no jobs */
    uint64_t queue_limit;       /* the most jobs that may be queued */
    uint64_t job_seconds;       /* to place one job or render one picture */
    uint64_t upload_seconds;    /* of processor time, to decode one upload */
    uint64_t worker_bytes;      /* the resident memory of one worker */
    uint64_t cache_bytes;       /* of pictures on this node's disk */
    uint64_t retention_seconds; /* after which ended jobs and unused uploads go; 0 keeps them */
    uint64_t drain_seconds;     /* that running work is given to finish, on stopping */
    const char *const *webhook_hosts; /* allowed "host[:port]"s, ending with NULL; or NULL */
    /* Signs webhooks: "whsec_" and base64. With NULL one is derived, and saved in `data_dir`. */
    const char *webhook_secret;
    /* Makes a job's `links`, the URLs of its pictures and so on, as a new object, for replies and
     * webhooks. Any thread calls it. */
    json_t *(*links)(const service *self, const job *subject);
} service_config;

/* Its `workers` suit the machine or container, and its `worker_bytes` is 0. */
service_config service_config_default(void);

/* Chooses `worker_bytes` if it is still 0. That depends on `workers`, so call this last. */
void service_config_complete(service_config *config);

/* Opens the store, and starts threads and workers. Block SIGTERM and SIGINT first, so that those
 * inherit the mask. A worker is this same program, run as `gasket worker` (workers/worker.h). */
service *service_start(const service_config *config, gasket_error *error);

/* Refuses new jobs, waits up to `drain_seconds` for running work, and puts what is left back in the
 * queue. When it returns, every waiter has had its last call, with GASKET_UNAVAILABLE, and any
 * later one gets that call at once. To shut down, call this, stop the HTTP server, and then call
 * service_free. */
void service_drain(service *self);
void service_free(service *self); /* drains first, if need be */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(service, service_free)

/* Never waits. False while draining, or while the disk is full or the store cannot be written. */
bool service_is_ready(service *self, gasket_error *error);

/* SERVICE_SECRET_SIZE random bytes, the same on every node of a store, for ever. Sign with
 * HMAC(secret, "purpose:" + text), so that a signature for one purpose is useless for another. */
const uint8_t *service_secret(const service *self);

/* Metrics: telemetry/service_metrics.c */

/* Never waits. Appends the metrics of the queue, workers, cache and webhooks, for Prometheus. */
void service_write_metrics(service *self, GString *out);

/* Jobs: job_requests.c; service_job_json is in job_json.c */

typedef struct submission {
    const char *owner;
    const gasket_spec *spec;
    const char *idempotency_key; /* or NULL */
    /* With a key: the request as it came, to check that a retry is the same one. The spec cannot
     * show that, since one with no seed gets a random one at every parse. */
    const void *body;
    size_t body_size;
    bool reuses_equal; /* an equal spec of the same owner gives its job, unless that was canceled */
    bool is_awaited;   /* a client is waiting, so a short job goes ahead of others */
} submission;

/* Returns once the job is on disk. A duplicate returns the earlier job as it is now. Fails as BUSY
 * (queue_full) or INVALID (unknown_asset, webhook_not_allowed, idempotency_key_reused). */
job *service_submit(service *self, const submission *request, gasket_error *error);

job *service_get(service *self, const char *owner, const char *id, gasket_error *error);

/* Jobs, newest first. `status` and `cursor` are as the client typed them, or NULL. `*next` becomes
 * the next page's cursor, which the caller frees, or NULL. */
GPtrArray *service_list(service *self, const char *owner, const char *status, const char *cursor,
                        unsigned limit, char **next, gasket_error *error);

/* Returns the job as it then is. One that had already ended is unchanged. */
job *service_cancel(service *self, const char *owner, const char *id, gasket_error *error);
bool service_delete(service *self, const char *owner, const char *id, gasket_error *error);

/* The job as the API gives it, on one line. */
char *service_job_json(const service *self, const job *subject);

/* Work that finishes by callback
 *
 * service_watch, service_render_picture and service_import_upload each register a waiter: a
 * callback and its context. The callback comes on any thread, perhaps the caller's own before it
 * has the waiter's id. Its arguments last only for the call. It must be quick, and may call the
 * service, for instance to ask for the picture of a job that has just ended.
 *
 * Callbacks run one at a time, under a lock that those three functions and service_cancel_wait also
 * take. So do not call any of the four while holding a lock that a callback needs. */

typedef uint64_t waiter_id; /* never 0 */

/* When this returns, the waiter's callback is not running on another thread, and will not be called
 * again. A picture or an upload that nobody else waits for is stopped, but a job goes on. It is
 * harmless to pass 0, or a waiter that has had its last call. In service.c. */
void service_cancel_wait(service *self, waiter_id id);

/* Watching a job: waiting/watcher.c */

/* Gets the job as it is now, and then after each change of status or progress, on any node. The
 * last call has a job that has ended, or else NULL and an error: the job was deleted, or the
 * service stopped. */
typedef void (*job_callback)(void *context, const job *latest, const gasket_error *error);
waiter_id service_watch(service *self, const char *owner, const char *id, job_callback callback,
                        void *context);

/* Pictures: tasks/render_task.c */

typedef struct picture_request {
    const char *owner;
    const char *job_id;
    const char *format; /* as gasket_picture_parse takes it; "png" for a zoom tile */
    const gasket_option *options;
    size_t option_count;
    bool is_preflight; /* it asks for a report on the picture, and `format` is among the options */
    bool accepts_gzip; /* the file is to be compressed if it is text */
    bool is_zoom;      /* it asks for the zoom tile at level z, column x and row y */
    unsigned z;
    int64_t x, y;
} picture_request;

typedef struct picture_file {
    int fd; /* open for reading; whoever is given the file closes it */
    uint64_t size;
    char etag[40];          /* strong, with its quotes */
    const char *media_type; /* static */
    bool is_text;           /* so it is compressed for some clients */
    bool is_gzipped;
} picture_file;

/* The fast path: one table look-up and one open(). If it fails, call service_render_picture. */
bool service_find_cached_picture(service *self, const picture_request *request, picture_file *file);

/* Checks the options and the job (CONFLICT, not_ready, until it has succeeded), and then renders.
 * Equal requests share one rendering. The one call has a file, or else NULL and an error. */
typedef void (*picture_callback)(void *context, const picture_file *file,
                                 const gasket_error *error);
waiter_id service_render_picture(service *self, const picture_request *request,
                                 picture_callback callback, void *context);

/* Uploads: tasks/import_task.c */

/* Decodes and stores a file, keeping a reference to it meanwhile. The one call has the upload's
 * `id`, `format`, size, `colors` and `warnings`, or else NULL and an error. Equal bytes give an
 * equal id. An ICC profile has its `name` in place of size and colours. */
typedef void (*upload_callback)(void *context, const json_t *upload, const gasket_error *error);
waiter_id service_import_upload(service *self, const char *owner, GBytes *file,
                                upload_callback callback, void *context);

/* An upload as service_import_upload gave it. */
json_t *service_get_upload(service *self, const char *owner, const char *id, gasket_error *error);

/* A layout holds its own copy of an upload's art, so a job that has succeeded still renders
 * afterwards, except with an `image` colour scheme that reads that upload. */
bool service_delete_upload(service *self, const char *owner, const char *id, gasket_error *error);

#endif
