/* The place task: it claims a job from the store, has a worker place it, and records the outcome.
 *
 * A claim gives this node a lease on the job, which the task renews while the worker runs. A task
 * claims no job until the scheduler lets it start, by giving it a slot. A job that was claimed
 * sooner would lose its lease while it waited, and no other node could take it meanwhile. Jobs and
 * slots have priorities, and a job is long if it needs over a second of processor time. One that
 * proves long in another slot moves to a long one, or is preempted: stopped, and queued again. The
 * slot, most urgent first, decides which job the task gets:
 *
 *     slot       job
 *     awaited    the oldest short one that a client is waiting for
 *     short      the same, or else the oldest that is not known to be long
 *     long       the oldest of all, so that no job is starved
 *
 * However many jobs are queued, at most one task of each priority waits in the pool of workers. A
 * new job submits one of the most urgent priority, which can take any slot, and so does a task that
 * has claimed a job. A task that finds no job submits one for the less urgent slots. */
#include "jobs/tasks/place_task.h"

#include "jobs/disk_space.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/telemetry/log.h"
#include "jobs/workers/worker_call.h"

enum {
    /* The time between renewals of a lease: while progress is moving, and while it is not. */
    PROGRESS_WRITE_MILLISECONDS = 100,
    LEASE_RENEWAL_MILLISECONDS = STORE_LEASE_MILLISECONDS / 4,
    UNAVAILABLE_PAUSE_MICROSECONDS = 200000, /* before trying again what was unavailable */
};

/* The store keeps progress in thousandths, so a smaller change would not show. */
static const double MIN_PROGRESS_CHANGE = 0.001;

typedef struct place_task {
    worker_task base;
    service *node;
    job *claim;              /* NULL until it runs */
    int64_t next_part_index; /* of the layout */
    int64_t renewed_at;      /* by clock_milliseconds */
    double progress;         /* as last written to the store */
} place_task;

static void submit_place_task(service *node, job_priority priority);

/* Finished work is not thrown away for a full disk or a lost database: a write that failed for such
 * a reason is tried again until it succeeds, or the task is stopped. */
static bool should_retry_write(const place_task *self, const gasket_error *error) {
    return error->failure == GASKET_UNAVAILABLE && !self->base.should_stop;
}

/* While the worker runs */

static bool try_to_save_part(const place_task *self, layout_part part, gasket_error *error) {
    if (!disk_space_check(self->node, g_bytes_get_size(part.bytes), error)) {
        return false;
    }
    return store_put_part(self->node->store, self->claim, part, error);
}

/* The worker sends the layout in parts, and each but the last comes here. */
static bool save_layout_part(void *context, GBytes *bytes, gasket_error *error) {
    place_task *self = context;
    layout_part part = {.index = self->next_part_index++, .bytes = bytes};
    bool has_logged = false;
    while (!try_to_save_part(self, part, error)) {
        if (!should_retry_write(self, error)) {
            return false;
        }
        g_usleep(UNAVAILABLE_PAUSE_MICROSECONDS);
        if (!has_logged) {
            log_event(LOG_LEVEL_WARNING, "job_stalled", LOG_TEXT("job", self->claim->id),
                      LOG_TEXT("detail", error->detail));
            has_logged = true;
        }
    }
    return true;
}

/* Returns false, which stops the worker, if the claim has been lost: the job was canceled, deleted
 * or given to another node. */
static bool renew_lease(void *context, double progress) {
    place_task *self = context;
    bool has_progressed = progress >= self->progress + MIN_PROGRESS_CHANGE;
    int64_t interval = has_progressed ? PROGRESS_WRITE_MILLISECONDS : LEASE_RENEWAL_MILLISECONDS;
    if (clock_milliseconds() - self->renewed_at < interval) {
        return true;
    }
    self->renewed_at = clock_milliseconds();
    self->progress = MAX(self->progress, progress);
    gasket_error error;
    if (store_renew(self->node->store, self->claim, self->progress, &error)) {
        return true;
    }
    return error.failure != GASKET_CONFLICT; /* the store may be back before the job ends */
}

/* Recording the outcome. Each function returns whether the store took the write. */

static void report_job_ended(service *node, const job *claim, job_status status, const char *code) {
    node->counters.ended_jobs[status]++;
    log_event(LOG_LEVEL_INFO, "job_ended", LOG_TEXT("job", claim->id),
              LOG_TEXT("status", job_status_name(status)), LOG_TEXT("code", code),
              LOG_NUMBER("attempt", claim->attempt));
}

static bool record_success(const place_task *self, const worker_reply *reply, gasket_error *error) {
    unpacker results = reply->results;
    g_autofree char *spec = unpack_text(&results);
    g_autofree char *result = unpack_text(&results);
    g_autofree char *warnings = unpack_text(&results);
    job_output output = {
        .spec = spec,
        .result = result,
        .warnings = warnings,
        .last_part = {.index = self->next_part_index, .bytes = reply->last_part},
    };
    if (!store_succeed(self->node->store, self->claim, &output, error)) {
        return false;
    }
    report_job_ended(self->node, self->claim, JOB_SUCCEEDED, NULL);
    return true;
}

static bool record_failure(service *node, const job *claim, const gasket_error *reason,
                           gasket_error *error) {
    if (!store_fail(node->store, claim, reason, error)) {
        return false;
    }
    report_job_ended(node, claim, JOB_FAILED, reason->code);
    return true;
}

/* Requeues a job whose attempt has died, or fails it if its crash count, a weighted count of such
 * deaths, has reached the limit. `how` is a sentence about the death. */
static bool record_death(service *node, const job *claim, const char *how, gasket_error *error) {
    if (claim->crash_count >= CRASH_COUNT_LIMIT) {
        gasket_error reason;
        error_set(&reason, GASKET_INTERNAL, "worker_died", NULL,
                  "The job was given up after %" G_GINT64_FORMAT " attempts. %s It may need more "
                  "memory than the machine has: ask for fewer motifs or a simpler shape.",
                  claim->attempt, how);
        return record_failure(node, claim, &reason, error);
    }
    if (!store_release(node->store, claim, error)) {
        return false;
    }
    node->counters.job_retries++;
    log_event(LOG_LEVEL_WARNING, "job_retried", LOG_TEXT("job", claim->id),
              LOG_NUMBER("attempt", claim->attempt), LOG_TEXT("detail", how));
    return true;
}

/* `reason` is the error of the worker call. */
static bool record_outcome(const place_task *self, call_outcome outcome, const worker_reply *reply,
                           const gasket_error *reason, gasket_error *error) {
    service *node = self->node;
    switch (outcome) {
    case CALL_SUCCEEDED:
        return record_success(self, reply, error);
    case CALL_CRASHED:
    case CALL_KILLED:
        return record_death(node, self->claim, reason->detail, error);
    case CALL_FAILED:
        if (reason->failure != GASKET_UNAVAILABLE) {
            return record_failure(node, self->claim, reason, error);
        }
        /* The fault is the machine's and not the job's. It may last, so do not retry at once. */
        g_usleep(UNAVAILABLE_PAUSE_MICROSECONDS);
        break;
    case CALL_PREEMPTED:
    case CALL_STOPPED:
        break;
    }
    /* If the job was stopped by being canceled, the claim is lost, and this changes nothing. */
    return store_release(node->store, self->claim, error);
}

/* Running the task */

/* A death adds more, the likelier it is that the job caused it. */
static void count_death(service *node, job *claim, death_cause cause) {
    claim->crash_count += crash_count_increase(claim, cause, &node->deaths, clock_milliseconds());
}

static void attempt_job(place_task *self, worker_process *process) {
    job *claim = self->claim;
    g_autoptr(GString) request = worker_request_new(self->node);
    pack_text(request, claim->id);
    pack_text(request, claim->spec);
    worker_call call = {
        .task = &self->base,
        .process = process,
        .request = request,
        .owner = claim->owner,
        .on_part = save_layout_part,
        .on_tick = renew_lease,
        .context = self,
    };
    g_auto(worker_reply) reply = {0};
    gasket_error reason = {0};
    self->renewed_at = clock_milliseconds();
    call_outcome outcome = worker_call_run(self->node, &call, &reply, &reason);

    /* The worker keeps the layout in memory, so the pool prefers it for this job's pictures. */
    const char *kept_layout_id = outcome == CALL_SUCCEEDED ? claim->id : "";
    g_strlcpy(process->layout_id, kept_layout_id, sizeof process->layout_id);

    /* What the attempt has shown about the job is saved when the claim is released. */
    if (outcome == CALL_PREEMPTED) {
        claim->priority = PRIORITY_LONG;
    } else if (outcome == CALL_CRASHED) {
        count_death(self->node, claim, DEATH_BY_CRASH);
    } else if (outcome == CALL_KILLED) {
        count_death(self->node, claim, DEATH_BY_KILL);
    }

    gasket_error error = {0};
    while (!record_outcome(self, outcome, &reply, &reason, &error)) {
        if (error.failure == GASKET_INTERNAL) {
            /* The database refuses the outcome, and would refuse that of another attempt too. */
            record_failure(self->node, claim, &error, NULL);
        }
        if (!should_retry_write(self, &error)) {
            return;
        }
        g_usleep(UNAVAILABLE_PAUSE_MICROSECONDS);
    }
}

static task_disposition run_place_task(worker_task *base, worker_process *process) {
    place_task *self = (place_task *)base;
    service *node = self->node;
    /* Cleared before the claim, so that a job which comes too late for it gets another task. */
    node->has_waiting_place_task[base->priority] = false;
    if (node->is_draining) {
        return TASK_FINISHED;
    }
    self->claim = store_claim(node->store, base->slot);
    if (self->claim) {
        pool_name_task(node->pool, base, self->claim->id);
        submit_place_task(node, PRIORITY_AWAITED);
        int64_t waited_milliseconds = self->claim->started_at - self->claim->created_at;
        histogram_add(&node->counters.job_wait_times, waited_milliseconds * 1000);
        attempt_job(self, process);
    } else if (base->slot != PRIORITY_LONG) {
        submit_place_task(node, base->slot + 1); /* the next less urgent priority */
    }
    return TASK_FINISHED; /* a job that must run again has gone back to the store's queue */
}

static void free_place_task(worker_task *base) {
    place_task *self = (place_task *)base;
    job_free(self->claim);
    g_free(self);
}

/* Does nothing if such a task is waiting already. */
static void submit_place_task(service *node, job_priority priority) {
    bool was_waiting = atomic_exchange(&node->has_waiting_place_task[priority], true);
    if (was_waiting) {
        return;
    }
    place_task *self = g_new(place_task, 1);
    *self = (place_task){
        .base.kind = TASK_PLACE,
        .base.priority = priority,
        .base.run = run_place_task,
        .base.free = free_place_task,
        .node = node,
    };
    pool_submit(node->pool, &self->base);
}

void place_task_schedule(service *node) {
    submit_place_task(node, PRIORITY_AWAITED);
}

void requeue_jobs_of_dead_nodes(service *node) {
    g_autoptr(GPtrArray) expired = store_list_expired_claims(node->store);
    if (!expired) {
        return;
    }
    for (guint i = 0; i < expired->len; i++) {
        job *claim = expired->pdata[i];
        if (pool_is_running(node->pool, claim->id)) {
            continue; /* this node's own job, whose renewal is only late */
        }
        count_death(node, claim, DEATH_OF_NODE);
        record_death(node, claim, "Its server stopped without warning.", NULL);
    }
}
