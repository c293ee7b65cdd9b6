/* What clients do with jobs. */
#include "jobs/node.h"
#include "jobs/webhooks/rules.h"
#include "rule/area_rule.h"
#include "spec/spec.h"

/* More motifs than this take over a moment, whatever their shape. */
enum { LONG_JOB_MOTIFS = 200000 };

/* A guess that errs low. A long job that it misses is found out when it runs. */
static uint64_t expected_motifs(const gasket_spec *spec) {
    uint64_t total = 0;
    stop_rules stop = spec->stop;
    for (size_t i = 0; i < json_array_size(spec->regions); i++) {
        rule_spec given = spec->rules[i];
        if (given.c > 0 && given.n > 0) {
            area_rule rule = area_rule_make(given.c, given.n, spec->lead_areas, spec->lead_count);
            total += area_rule_count(&rule, stop.count, stop.fill, stop.min_size);
        } else if (stop.fill == 0 && stop.min_size == 0) {
            total += stop.count;
        }
    }
    return total;
}

static job_priority priority_of(const submission *request) {
    if (expected_motifs(request->spec) > LONG_JOB_MOTIFS) {
        return PRIORITY_LONG;
    }
    return request->is_awaited ? PRIORITY_AWAITED : PRIORITY_SHORT;
}

/* Hashed, so that keys of any length and any bytes fit an index. */
static char *repeat_key_of(const submission *request) {
    const char *key = request->idempotency_key;
    if (!key && !request->reuses_equal) {
        return NULL;
    }
    g_autofree char *hash = g_compute_checksum_for_string(
        G_CHECKSUM_SHA256, key ? key : gasket_spec_json(request->spec), -1);
    return g_strconcat(key ? "key:" : "spec:", hash, NULL);
}

static char *fingerprint_of(const submission *request) {
    return request->idempotency_key
               ? g_compute_checksum_for_data(G_CHECKSUM_SHA256, request->body, request->body_size)
               : NULL;
}

static bool may_submit(service *self, const gasket_spec *spec, gasket_error *error) {
    if (self->is_draining) {
        return error_draining(error);
    }
    g_autoptr(CURLU) url =
        spec->webhook ? webhook_url_parse(spec->webhook, self->config.webhook_hosts, error) : NULL;
    return url || !spec->webhook;
}

job *service_submit(service *self, const submission *request, gasket_error *error) {
    if (!may_submit(self, request->spec, error)) {
        return NULL;
    }
    g_autofree char *repeat_key = repeat_key_of(request);
    g_autofree char *fingerprint = fingerprint_of(request);
    g_autoptr(json_t) uploads = spec_assets(request->spec);
    job_draft draft = {
        .owner = request->owner,
        .spec = gasket_spec_json(request->spec),
        .webhook = request->spec->webhook,
        .priority = priority_of(request),
        .repeat_key = repeat_key,
        .fingerprint = fingerprint,
        .uploads = uploads,
    };
    /* A full disk takes no new job, but a repeat still finds its old one. */
    bool is_full = self->is_disk_full;
    job *item = store_submit(self->store, &draft, is_full ? 0 : self->config.queue_limit, error);
    if (!item && is_full && error && error->failure == GASKET_BUSY) {
        error_disk_full(error);
    }
    return item;
}

job *service_get(service *self, const char *owner, const char *id, gasket_error *error) {
    return store_get(self->store, owner, id, error);
}

static bool read_status(const char *text, job_status *status, gasket_error *error) {
    g_autofree char *name = g_strstrip(g_strdup(text));
    return job_status_parse(name, status) ||
           error_invalid(error, NULL,
                         "`status` must be queued, running, succeeded, failed or canceled.");
}

static bool read_cursor(const char *text, gint64 *before, gasket_error *error) {
    return g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, before, NULL) ||
           error_invalid(error, NULL, "`cursor` must be the `next` of an earlier page.");
}

GPtrArray *service_list(service *self, const char *owner, const char *status, const char *cursor,
                        unsigned limit, char **next, gasket_error *error) {
    *next = NULL;
    job_status wanted = JOB_QUEUED;
    gint64 before = G_MAXINT64;
    if ((status && !read_status(status, &wanted, error)) ||
        (cursor && !read_cursor(cursor, &before, error))) {
        return NULL;
    }
    /* One more shows whether there is another page. */
    GPtrArray *jobs =
        store_list(self->store, owner, status ? &wanted : NULL, before, limit + 1, error);
    if (jobs && jobs->len > limit) {
        const job *first_left_out = jobs->pdata[limit];
        *next = g_strdup_printf("%" G_GINT64_FORMAT, first_left_out->sequence + 1);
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
