/* Taking jobs from the store's queue, and seeing each attempt through to its outcome. */
#include "jobs/telemetry/log.h"
#include "jobs/workers/errand.h"

enum {
    PROGRESS_MILLISECONDS = 100, /* between writes of progress that has moved */
    RENEW_MILLISECONDS = STORE_LEASE_MILLISECONDS / 4,
    RETRY_MICROSECONDS = 200000,
};

/* It has no job until it has a seat, since a claim that waited would let its lease run out. */
typedef struct placing {
    task base;
    service *node;
    job *claim;
    int64_t next_part;
    int64_t renewed_at;
    double progress;
} placing;

static void offer_claim(service *node, job_priority priority);

/* Whether to write again, after a pause: finished work outwaits a full disk or a lost database. */
static bool should_retry(const placing *self, const gasket_error *error) {
    if (error->failure != GASKET_UNAVAILABLE || self->base.is_stopped) {
        return false;
    }
    g_usleep(RETRY_MICROSECONDS);
    return true;
}

static bool put_part(void *context, GBytes *bytes, gasket_error *error) {
    placing *self = context;
    layout_part part = {self->next_part++, bytes};
    for (bool has_waited = false; !disk_admit(self->node, bytes, error) ||
                                  !store_put_part(self->node->store, self->claim, part, error);
         has_waited = true) {
        if (!should_retry(self, error)) {
            return false;
        }
        if (!has_waited) {
            log_event(LOG_LEVEL_WARNING, "job_stalled", LOG_TEXT("job", self->claim->id),
                      LOG_TEXT("detail", error->detail));
        }
    }
    return true;
}

static bool renew_lease(void *context, double progress) {
    placing *self = context;
    int64_t elapsed = clock_milliseconds() - self->renewed_at;
    bool has_moved = progress >= self->progress + 0.001;
    if (elapsed < (has_moved ? PROGRESS_MILLISECONDS : RENEW_MILLISECONDS)) {
        return true;
    }
    self->renewed_at = clock_milliseconds();
    self->progress = MAX(self->progress, progress);
    gasket_error error;
    return store_renew(self->node->store, self->claim, self->progress, &error) ||
           error.failure == GASKET_UNAVAILABLE;
}

static void log_end(service *node, const job *claim, job_status status, const char *code) {
    node->tally.ended[status]++;
    log_event(LOG_LEVEL_INFO, "job_ended", LOG_TEXT("job", claim->id),
              LOG_TEXT("status", job_status_name(status)), LOG_TEXT("code", code),
              LOG_NUMBER("attempt", claim->attempt));
}

static bool fail(service *node, const job *claim, const gasket_error *reason, gasket_error *error) {
    if (!store_fail(node->store, claim, reason, error)) {
        return false;
    }
    log_end(node, claim, JOB_FAILED, reason->code);
    return true;
}

static bool succeed(const placing *self, const errand_reply *reply, gasket_error *error) {
    unpacker in = reply->results;
    g_autofree char *spec = unpack_text(&in);
    g_autofree char *result = unpack_text(&in);
    g_autofree char *warnings = unpack_text(&in);
    job_outcome outcome = {spec, result, warnings, {self->next_part, reply->last_part}};
    if (!store_succeed(self->node->store, self->claim, &outcome, error)) {
        return false;
    }
    log_end(self->node, self->claim, JOB_SUCCEEDED, NULL);
    return true;
}

/* `how` is a sentence about the attempt that has just been lost. */
static bool retry_or_fail(service *node, job claim, death cause, const char *how,
                          gasket_error *error) {
    claim.blame += blame_for(&node->deaths, &claim, cause, clock_milliseconds());
    if (claim.blame >= BLAME_LIMIT) {
        gasket_error reason;
        error_set(&reason, GASKET_INTERNAL, "worker_died", NULL,
                  "The job was given up after %" G_GINT64_FORMAT " attempts. %s It may need more "
                  "memory than the machine has: ask for fewer motifs or a simpler shape.",
                  claim.attempt, how);
        return fail(node, &claim, &reason, error);
    }
    if (!store_release(node->store, &claim, error)) {
        return false;
    }
    node->tally.retries++;
    log_event(LOG_LEVEL_WARNING, "job_retried", LOG_TEXT("job", claim.id),
              LOG_NUMBER("attempt", claim.attempt), LOG_TEXT("detail", how));
    return true;
}

/* A job that was canceled is no longer the claim's, so releasing it does nothing. */
static bool record(placing *self, errand_end end, const errand_reply *reply,
                   const gasket_error *reason, gasket_error *error) {
    service *node = self->node;
    switch (end) {
    case ERRAND_DONE:
        return succeed(self, reply, error);
    case ERRAND_CRASHED:
        return retry_or_fail(node, *self->claim, DEATH_BY_CRASH, reason->detail, error);
    case ERRAND_KILLED:
        return retry_or_fail(node, *self->claim, DEATH_BY_KILL, reason->detail, error);
    case ERRAND_OUTGREW:
        self->claim->priority = PRIORITY_LONG;
        break;
    case ERRAND_FAILED:
        if (reason->failure != GASKET_UNAVAILABLE) {
            return fail(node, self->claim, reason, error);
        }
        g_usleep(RETRY_MICROSECONDS); /* the fault is the machine's, and may last */
        break;
    case ERRAND_STOPPED:
        break;
    }
    return store_release(node->store, self->claim, error);
}

static void attempt(placing *self, slot *place) {
    const job *claim = self->claim;
    g_autoptr(GString) request = errand_request_new(self->node);
    pack_text(request, claim->id);
    pack_text(request, claim->spec);
    errand plan = {MESSAGE_PLACE, request, claim->owner, self, put_part, renew_lease};
    g_auto(errand_reply) reply = {0};
    gasket_error reason = {0}, error = {0};
    self->renewed_at = clock_milliseconds();
    errand_end end = errand_run(self->node, &self->base, place, &plan, &reply, &reason);
    g_strlcpy(place->layout_id, end == ERRAND_DONE ? claim->id : "", sizeof place->layout_id);
    while (!record(self, end, &reply, &reason, &error) && should_retry(self, &error)) {
    }
}

static bool claim_and_place(task *base, slot *place) {
    placing *self = (placing *)base;
    service *node = self->node;
    node->is_claiming[base->priority] = false;
    if (node->is_draining) {
        return false;
    }
    self->claim = store_claim(node->store, place->seat);
    if (!self->claim) {
        /* There may still be jobs that are too slow for this seat. */
        if (place->seat != PRIORITY_LONG) {
            offer_claim(node, place->seat + 1);
        }
        return false;
    }
    pool_name(node->pool, base, self->claim->id);
    placing_wake(node); /* there may be more */
    histogram_add(&node->tally.queue_waits,
                  (self->claim->started_at - self->claim->created_at) * 1000);
    attempt(self, place);
    return false;
}

static void placing_free(task *base) {
    placing *self = (placing *)base;
    job_free(self->claim);
    g_free(self);
}

static void offer_claim(service *node, job_priority priority) {
    if (atomic_exchange(&node->is_claiming[priority], true)) {
        return;
    }
    placing *self = g_new(placing, 1);
    *self = (placing){
        .base = {LANE_PLACE, priority, .run = claim_and_place, .free = placing_free},
        .node = node,
    };
    pool_submit(node->pool, &self->base);
}

void placing_wake(service *node) {
    offer_claim(node, PRIORITY_AWAITED);
}

void placing_rescue(service *node) {
    g_autoptr(GPtrArray) lapsed = store_lapsed(node->store);
    for (guint i = 0; lapsed && i < lapsed->len; i++) {
        const job *claim = lapsed->pdata[i];
        /* This node's own are only late, not dead. */
        if (!pool_is_running(node->pool, claim->id)) {
            retry_or_fail(node, *claim, DEATH_OF_NODE, "Its server stopped without warning.", NULL);
        }
    }
}
