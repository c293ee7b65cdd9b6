/* What clients ask of jobs: to submit, get, list, cancel and delete them. The store does most of
 * that. This file adds a new job's priority and its key for finding duplicates, and reads the
 * parameters of a list. Nothing here starts a worker: that happens when the store announces a
 * queued job. */
#include "jobs/disk_space.h"
#include "jobs/service_internal.h"
#include "jobs/webhooks/webhook_policy.h"
#include "rule/area_rule.h"
#include "spec/spec.h"

/* A job with more motifs than this is taken to be long (to need over a second), whatever their
 * shape. It is roughly how many discs, the quickest shape, are placed in a second: `make bench`
 * gives that rate. */
enum { LONG_JOB_MOTIFS = 200000 };

/* Counts only what the spec makes certain, so it errs low. That is the safe side: a long job that
 * is taken for short is reclassed after running for a second, but a short one taken for long would
 * wait behind the long ones. */
static uint64_t predict_motif_count(const gasket_spec *spec) {
    if (!spec_count_follows_from_rule(spec)) {
        return 0;
    }
    uint64_t total = 0;
    stop_rules stop = spec->stop;
    for (size_t i = 0; i < json_array_size(spec->regions); i++) {
        double c = spec->rules[i].c; /* 0 for auto, like n */
        double n = spec->rules[i].n;
        if (c > 0 && n > 0) {
            area_rule rule = area_rule_make(c, n, spec->lead_areas, spec->lead_count);
            total += area_rule_count(&rule, stop.count, stop.fill, stop.min_size);
        } else if (stop.fill == 0 && stop.min_size == 0) {
            total += stop.count; /* no other rule can stop it sooner */
        }
    }
    return total;
}

/* Long jobs wait their turn. A short one goes before others if its client is waiting for it. */
static job_priority choose_priority(const submission *request) {
    if (predict_motif_count(request->spec) > LONG_JOB_MOTIFS) {
        return PRIORITY_LONG;
    }
    return request->is_awaited ? PRIORITY_AWAITED : PRIORITY_SHORT;
}

static char *prefixed_hash(const char *prefix, const char *text) {
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    return g_strconcat(prefix, hash, NULL);
}

/* The key by which the store finds an earlier job for this request, or NULL. It comes from the
 * client's Idempotency-Key or, for a GET, from the spec itself. It is a hash, so that text of any
 * length and any bytes fits in an index. The caller frees it. */
static char *make_dedup_key(const submission *request) {
    if (request->idempotency_key) {
        return prefixed_hash("key:", request->idempotency_key);
    }
    if (request->reuses_equal) {
        return prefixed_hash("spec:", gasket_spec_json(request->spec));
    }
    return NULL;
}

/* A hash of the body, which shows if an idempotency key is used again for another request. NULL if
 * there is no key. The caller frees it. */
static char *make_fingerprint(const submission *request) {
    if (!request->idempotency_key) {
        return NULL;
    }
    return g_compute_checksum_for_data(G_CHECKSUM_SHA256, request->body, request->body_size);
}

/* `assets` lists the uploads that a spec names, each with the JSON pointer of its id. The caller
 * frees the array, which borrows its texts. */
static upload_reference *make_upload_references(const json_t *assets) {
    upload_reference *uploads = g_new(upload_reference, json_array_size(assets));
    for (size_t i = 0; i < json_array_size(assets); i++) {
        const json_t *asset = json_array_get(assets, i);
        uploads[i] = (upload_reference){
            .id = json_string_value(json_object_get(asset, "id")),
            .pointer = json_string_value(json_object_get(asset, "pointer")),
        };
    }
    return uploads;
}

static bool check_submission(service *self, const gasket_spec *spec, gasket_error *error) {
    if (self->is_draining) {
        return error_draining(error);
    }
    if (!spec->webhook) {
        return true;
    }
    g_autoptr(CURLU) url = webhook_url_parse(spec->webhook, self->config.webhook_hosts, error);
    return url != NULL;
}

job *service_submit(service *self, const submission *request, gasket_error *error) {
    if (!check_submission(self, request->spec, error)) {
        return NULL;
    }
    g_autofree char *dedup_key = make_dedup_key(request);
    g_autofree char *fingerprint = make_fingerprint(request);
    g_autoptr(json_t) assets = spec_assets(request->spec);
    g_autofree upload_reference *uploads = make_upload_references(assets);
    new_job row = {
        .owner = request->owner,
        .spec = gasket_spec_json(request->spec),
        .webhook = request->spec->webhook,
        .priority = choose_priority(request),
        .dedup_key = dedup_key,
        .fingerprint = fingerprint,
        .uploads = uploads,
        .upload_count = json_array_size(assets),
    };
    if (!self->is_disk_full) {
        return store_submit(self->store, &row, self->config.queue_limit, error);
    }
    /* A full disk takes no new job, but a duplicate should still find its earlier one. A queue
     * limit of 0 has just that effect, once its error is reworded. */
    job *duplicate = store_submit(self->store, &row, 0, error);
    if (!duplicate && error && error->failure == GASKET_BUSY) {
        error_disk_full(error);
    }
    return duplicate;
}

job *service_get(service *self, const char *owner, const char *id, gasket_error *error) {
    return store_get(self->store, owner, id, error);
}

static bool parse_status_filter(const char *text, job_status *status, gasket_error *error) {
    g_autofree char *name = g_strstrip(g_strdup(text));
    if (!job_status_parse(name, status)) {
        return error_invalid(error, NULL,
                             "`status` must be queued, running, succeeded, failed or canceled.");
    }
    return true;
}

/* A cursor is a `sequence` number, in decimal; jobs get rising ones as they are submitted. Its page
 * has the jobs below that number. */
static bool parse_cursor(const char *text, gint64 *before, gasket_error *error) {
    if (!g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, before, NULL)) {
        return error_invalid(error, NULL, "`cursor` must be the `next` of an earlier page.");
    }
    return true;
}

GPtrArray *service_list(service *self, const char *owner, const char *status, const char *cursor,
                        unsigned limit, char **next, gasket_error *error) {
    *next = NULL;
    job_status filter = JOB_QUEUED;
    if (status && !parse_status_filter(status, &filter, error)) {
        return NULL;
    }
    gint64 before = G_MAXINT64;
    if (cursor && !parse_cursor(cursor, &before, error)) {
        return NULL;
    }
    /* Asking for one more job shows whether there is another page. */
    GPtrArray *jobs =
        store_list(self->store, owner, status ? &filter : NULL, before, limit + 1, error);
    if (jobs && jobs->len > limit) {
        const job *first_of_next_page = jobs->pdata[limit];
        *next = g_strdup_printf("%" G_GINT64_FORMAT, first_of_next_page->sequence + 1);
        g_ptr_array_remove_index(jobs, limit);
    }
    return jobs;
}

job *service_cancel(service *self, const char *owner, const char *id, gasket_error *error) {
    return store_cancel(self->store, owner, id, error);
}

bool service_delete(service *self, const char *owner, const char *id, gasket_error *error) {
    return store_delete(self->store, owner, id, error);
}
