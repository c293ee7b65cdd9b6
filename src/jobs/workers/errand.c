#include "jobs/workers/errand.h"

#include "base/sink.h"
#include "jobs/telemetry/log.h"

#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/wait.h>

enum {
    TICK_MILLISECONDS = 50,
    MOMENT_MICROSECONDS = 1000000, /* of processor time, that a task may spend in a quick seat */
    CANCEL_MILLISECONDS = 200,     /* to stop by itself, which keeps the process warm */
    DEATH_MILLISECONDS = 1000,
    /* An upload's limit is processor time, so that a busy machine refuses nothing good. */
    UPLOAD_WAIT_FACTOR = 10,
};

typedef struct errand_state {
    service *node;
    task *work;
    slot *place;
    const errand *plan;
    errand_reply *reply;
    gasket_error *error;
    errand_end end;
    double progress;
    int64_t began_at, began_cpu;
} errand_state;

/* The functions below return whether the errand goes on. */
static bool end_as(errand_state *self, errand_end end) {
    self->end = end;
    return false;
}

static bool end_in_death(errand_state *self) {
    pid_t pid = self->place->worker.pid;
    int status = process_end(&self->place->worker, DEATH_MILLISECONDS);
    g_autofree char *how = WIFSIGNALED(status)
                               ? g_strdup_printf("signal %d", WTERMSIG(status))
                               : g_strdup_printf("exit status %d", WEXITSTATUS(status));
    self->node->tally.worker_deaths++;
    log_event(LOG_LEVEL_WARNING, "worker_died", LOG_NUMBER("pid", pid), LOG_TEXT("how", how),
              LOG_TEXT("task", self->work->name));
    error_set(self->error, GASKET_INTERNAL, "worker_died", NULL, "Its worker ended with %s.", how);
    bool was_killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    return end_as(self, was_killed ? ERRAND_KILLED : ERRAND_CRASHED);
}

/* Asks first, and kills a process that does not answer in time. */
static bool interrupt(errand_state *self, errand_end end) {
    process *worker = &self->place->worker;
    int64_t deadline = clock_milliseconds() + CANCEL_MILLISECONDS;
    g_auto(message) heard = {0};
    channel_send(worker->socket, MESSAGE_CANCEL, NULL, 0);
    while (clock_milliseconds() < deadline && channel_await(worker->socket, CANCEL_MILLISECONDS) &&
           channel_receive(worker->socket, &heard)) {
        if (heard.type == MESSAGE_DONE || heard.type == MESSAGE_FAILED) {
            return end_as(self, end);
        }
    }
    process_end(worker, 0);
    return end_as(self, end);
}

static bool check_time(const errand_state *self, int64_t cpu) {
    const service_config *config = &self->node->config;
    uint64_t seconds = (uint64_t)(clock_milliseconds() - self->began_at) / 1000;
    if (self->work->lane == LANE_IMPORT) {
        return ((uint64_t)cpu / G_USEC_PER_SEC < config->upload_seconds &&
                seconds / UPLOAD_WAIT_FACTOR < config->upload_seconds) ||
               error_set(self->error, GASKET_INVALID, "upload_too_slow", NULL,
                         "The file takes more than the limit of %" G_GUINT64_FORMAT
                         " s to decode. Remove its filters, simplify it, or export it as a PNG.",
                         config->upload_seconds);
    }
    return seconds < config->job_seconds ||
           error_set(self->error, GASKET_INVALID, "timeout", NULL,
                     "The work takes more than the limit of %" G_GUINT64_FORMAT " s. %s",
                     config->job_seconds,
                     self->work->lane == LANE_PLACE
                         ? "Ask for fewer motifs, a simpler shape or a lower c."
                         : "Ask for a smaller picture.");
}

static bool check_memory(const errand_state *self) {
    static const char *const advice[LANE_COUNT] = {
        [LANE_PLACE] = "Ask for fewer motifs or a simpler shape.",
        [LANE_DRAW] = "Ask for a smaller picture.",
        [LANE_IMPORT] = "Simplify the file, or make it smaller.",
    };
    uint64_t limit = self->node->config.worker_bytes;
    return process_resident_bytes(&self->place->worker) <= limit ||
           error_set(self->error, GASKET_INVALID, "out_of_memory", NULL,
                     "The work needs more than the limit of %" G_GUINT64_FORMAT
                     " MiB of memory. %s",
                     limit >> 20, advice[self->work->lane]);
}

static bool supervise(errand_state *self) {
    slot *place = self->place;
    int64_t cpu = process_cpu_microseconds(&place->worker) - self->began_cpu;
    if (!check_time(self, cpu) || !check_memory(self)) {
        process_end(&place->worker, 0);
        return end_as(self, ERRAND_FAILED);
    }
    if (cpu > MOMENT_MICROSECONDS) {
        if (place->seat != PRIORITY_LONG && !pool_promote(self->node->pool, self->work, place)) {
            return interrupt(self, ERRAND_OUTGREW);
        }
        if (self->work->lane == LANE_PLACE && !place->is_spoiled) {
            process_lower_priority(&place->worker);
            place->is_spoiled = true;
        }
    }
    const errand *plan = self->plan;
    return !plan->tick || plan->tick(plan->context, self->progress) ||
           interrupt(self, ERRAND_STOPPED);
}

static bool send_part(void *socket, const void *bytes, size_t size) {
    return channel_send(*(const int *)socket, MESSAGE_PART, bytes, size);
}

static bool send_upload(const errand_state *self, const char *id, gasket_sink sink,
                        gasket_error *error) {
    g_autoptr(GBytes) saved = store_read_upload(self->node->store, self->plan->owner, id, error);
    return saved && sink_write(sink, g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), error);
}

/* A worker that has died meanwhile is noticed at the next read. */
static bool serve_need(const errand_state *self, const message *need) {
    int socket = self->place->worker.socket;
    gasket_sink sink = {send_part, &socket};
    gasket_error error = {0};
    const char *layout_id = self->work->layout_id ? self->work->layout_id : "";
    if (need->type == MESSAGE_NEED_UPLOAD
            ? send_upload(self, need->bytes, sink, &error)
            : store_read_layout(self->node->store, layout_id, sink, &error)) {
        channel_send(socket, MESSAGE_DONE, NULL, 0);
    } else {
        channel_send_error(socket, &error);
    }
    return true;
}

/* Time spent waiting for a disk or a database is not the task's. */
static bool take_part(errand_state *self, const message *heard) {
    g_autoptr(GBytes) part = g_bytes_new_static(heard->bytes, heard->size);
    int64_t before = clock_milliseconds();
    bool is_taken = self->plan->take_part(self->plan->context, part, self->error);
    self->began_at += clock_milliseconds() - before;
    return is_taken || interrupt(self, ERRAND_FAILED);
}

static bool take_reply(errand_state *self, message *heard) {
    errand_reply *reply = self->reply;
    reply->done = *heard;
    *heard = (message){0};
    reply->results = unpack_open(reply->done.bytes, reply->done.size);
    size_t size = 0;
    const uint8_t *part = unpack_bytes(&reply->results, &size);
    reply->last_part = g_bytes_new_static(part, size);
    return end_as(self, ERRAND_DONE);
}

static bool hear_worker(errand_state *self) {
    g_auto(message) heard = {0};
    if (!channel_receive(self->place->worker.socket, &heard)) {
        return end_in_death(self);
    }
    switch (heard.type) {
    case MESSAGE_PROGRESS:
        memcpy(&self->progress, heard.bytes, MIN(heard.size, sizeof self->progress));
        return true;
    case MESSAGE_NEED_LAYOUT:
    case MESSAGE_NEED_UPLOAD:
        return serve_need(self, &heard);
    case MESSAGE_PART:
        return take_part(self, &heard);
    case MESSAGE_DONE:
        return take_reply(self, &heard);
    case MESSAGE_FAILED:
        error_decode(heard.bytes, heard.size, self->error);
        return end_as(self, ERRAND_FAILED);
    default:
        return end_in_death(self);
    }
}

static bool take_step(errand_state *self, int64_t *next_tick) {
    struct pollfd files[] = {{self->place->worker.socket, POLLIN, 0},
                             {self->place->wake, POLLIN, 0}};
    int64_t wait = *next_tick - clock_milliseconds();
    poll(files, G_N_ELEMENTS(files), (int)MAX(wait, 0));
    if (files[1].revents) {
        eventfd_read(self->place->wake, &(eventfd_t){0});
    }
    if (self->work->is_stopped) {
        return interrupt(self, ERRAND_STOPPED);
    }
    if (files[0].revents && !hear_worker(self)) {
        return false;
    }
    if (clock_milliseconds() < *next_tick) {
        return true;
    }
    *next_tick = clock_milliseconds() + TICK_MILLISECONDS;
    return supervise(self);
}

/* A process that died while idle is no fault of the task that finds it so. */
static bool prepare_process(const service *node, process *worker, gasket_error *error) {
    if (worker->pid && channel_await(worker->socket, 0)) {
        process_end(worker, 0);
    }
    return worker->pid || process_start(worker, node->config.worker_bytes, error);
}

GString *errand_request_new(const service *node) {
    return g_string_new_len((const char *)&node->config.limits, sizeof node->config.limits);
}

errand_end errand_run(service *node, task *work, slot *place, const errand *plan,
                      errand_reply *reply, gasket_error *error) {
    if (!prepare_process(node, &place->worker, error)) {
        return ERRAND_FAILED;
    }
    errand_state self = {node,
                         work,
                         place,
                         plan,
                         reply,
                         error,
                         .began_at = clock_milliseconds(),
                         .began_cpu = process_cpu_microseconds(&place->worker)};
    int64_t began = g_get_monotonic_time();
    int64_t next_tick = self.began_at + TICK_MILLISECONDS;
    log_event(LOG_LEVEL_DEBUG, "task_started", LOG_TEXT("task", work->name),
              LOG_NUMBER("pid", place->worker.pid));
    place->worker.has_worked = true;
    channel_send(place->worker.socket, plan->type, plan->request->str, plan->request->len);
    while (take_step(&self, &next_tick)) {
    }
    histogram_add(&node->tally.task_times[work->lane], g_get_monotonic_time() - began);
    return self.end;
}

void errand_reply_clear(errand_reply *self) {
    g_clear_pointer(&self->last_part, g_bytes_unref);
    message_clear(&self->done);
}
