/* The service's side of a worker call. After sending the request, the calling thread loops:
 *
 * - When the worker sends a message, it handles that: progress, a fetch, a part of the output, or
 *   the end. A closed channel means that the process has died.
 * - Every CALL_TICK_MILLISECONDS it checks the limits on time and memory, and whether the task has
 *   proved long.
 * - Before either, it cancels the worker if the pool has asked the task to stop. A busy worker
 *   reports progress more often than the ticks come, so that request is soon seen.
 *
 * However the call ends, the process is left either idle and fit for the next task, or ended. */
#include "jobs/workers/worker_call.h"

#include "base/sink.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/telemetry/log.h"
#include "store/error_codec.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>

enum {
    CALL_TICK_MILLISECONDS = 50,
    SHORT_TASK_MICROSECONDS = 1000000, /* of processor time, beyond which a task is long */
    CANCEL_GRACE_MILLISECONDS = 200,   /* for a canceled worker to stop, before it is killed */
    DEATH_GRACE_MILLISECONDS = 1000,   /* for one whose channel has failed to finish dying */
    /* An upload's limit is on processor time, so that a busy machine refuses no good file. One that
     * blocks instead is stopped after this many times the limit, by the clock. */
    UPLOAD_WALL_TIME_FACTOR = 10,
};

/* What differs between the kinds of task. The advice ends the error for passing a limit. */
static const struct {
    message_type request_type;
    const char *time_advice, *memory_advice;
} CALL_KINDS[TASK_KIND_COUNT] = {
    [TASK_PLACE] = {.request_type = MESSAGE_PLACE,
                    .time_advice = "Ask for fewer motifs, a simpler shape or a lower c.",
                    .memory_advice = "Ask for fewer motifs or a simpler shape."},
    [TASK_RENDER] = {.request_type = MESSAGE_RENDER,
                     .time_advice = "Ask for a smaller picture.",
                     .memory_advice = "Ask for a smaller picture."},
    [TASK_IMPORT] = {.request_type = MESSAGE_IMPORT,
                     .time_advice =
                         "Scale a bitmap down. Remove an SVG's filters, or export it as a PNG.",
                     .memory_advice = "Simplify the file, or make it smaller."},
};

typedef struct call_state {
    service *node;
    const worker_call *call;
    worker_reply *reply;
    gasket_error *error;

    int64_t start_milliseconds; /* by clock_milliseconds; moved on by time that does not count */
    int64_t start_cpu_microseconds; /* what the process had used before this call */
    double progress;                /* the latest that the worker has reported */
    bool has_ended;
    call_outcome outcome; /* once it has ended */
} call_state;

/* Ways to end */

static void end_call(call_state *self, call_outcome outcome) {
    g_assert(!self->has_ended);
    self->has_ended = true;
    self->outcome = outcome;
}

static void end_with_dead_worker(call_state *self) {
    pid_t pid = self->call->process->pid;
    int status = process_end(self->call->process, DEATH_GRACE_MILLISECONDS);
    g_autofree char *how = WIFSIGNALED(status)
                               ? g_strdup_printf("signal %d", WTERMSIG(status))
                               : g_strdup_printf("exit status %d", WEXITSTATUS(status));
    self->node->counters.worker_deaths++;
    log_event(LOG_LEVEL_WARNING, "worker_died", LOG_NUMBER("pid", pid), LOG_TEXT("how", how),
              LOG_TEXT("task", self->call->task->name));
    error_set(self->error, GASKET_INTERNAL, "worker_died", NULL, "Its worker ended with %s.", how);
    bool was_killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    end_call(self, was_killed ? CALL_KILLED : CALL_CRASHED);
}

/* Asks the worker to stop, and discards its messages up to the task's last. False if that does not
 * come in time. */
static bool ask_worker_to_stop(int socket) {
    int64_t deadline = clock_milliseconds() + CANCEL_GRACE_MILLISECONDS;
    g_auto(channel_message) message = {0};
    channel_send(socket, MESSAGE_CANCEL, NULL, 0);
    while (clock_milliseconds() < deadline) {
        if (!channel_has_input(socket, CANCEL_GRACE_MILLISECONDS) ||
            !channel_receive(socket, &message)) {
            return false;
        }
        if (message.type == MESSAGE_DONE || message.type == MESSAGE_FAILED) {
            return true;
        }
    }
    return false;
}

/* It asks before it kills, since a process that stops by itself can be used again, with its fonts
 * already loaded. */
static void cancel_call(call_state *self, call_outcome outcome) {
    if (!ask_worker_to_stop(self->call->process->socket)) {
        process_end(self->call->process, 0);
    }
    end_call(self, outcome);
}

/* Ticks */

static bool check_time_limit(const call_state *self, int64_t cpu_microseconds) {
    const service_config *config = &self->node->config;
    task_kind kind = self->call->task->kind;
    uint64_t wall_seconds = (uint64_t)(clock_milliseconds() - self->start_milliseconds) / 1000;
    if (kind == TASK_IMPORT) {
        uint64_t cpu_seconds = (uint64_t)cpu_microseconds / G_USEC_PER_SEC;
        if (MAX(cpu_seconds, wall_seconds / UPLOAD_WALL_TIME_FACTOR) >= config->upload_seconds) {
            return error_set(self->error, GASKET_INVALID, "upload_too_slow", NULL,
                             "The file takes more than the limit of %" G_GUINT64_FORMAT
                             " s to decode. %s",
                             config->upload_seconds, CALL_KINDS[kind].time_advice);
        }
    } else if (wall_seconds >= config->job_seconds) {
        return error_set(self->error, GASKET_INVALID, "timeout", NULL,
                         "The work takes more than the limit of %" G_GUINT64_FORMAT " s. %s",
                         config->job_seconds, CALL_KINDS[kind].time_advice);
    }
    return true;
}

static bool check_memory_limit(const call_state *self, uint64_t bytes) {
    uint64_t limit = self->node->config.worker_bytes;
    if (bytes > limit) {
        return error_set(self->error, GASKET_INVALID, "out_of_memory", NULL,
                         "The work needs more than the limit of %" G_GUINT64_FORMAT
                         " MiB of memory. %s",
                         limit >> 20, CALL_KINDS[self->call->task->kind].memory_advice);
    }
    return true;
}

static void handle_tick(call_state *self) {
    const worker_call *call = self->call;
    int64_t cpu_microseconds =
        process_cpu_microseconds(call->process) - self->start_cpu_microseconds;
    memory_use memory = process_memory_use(call->process);
    if (!check_time_limit(self, cpu_microseconds) ||
        !check_memory_limit(self, memory.resident_bytes)) {
        process_end(call->process, 0);
        end_call(self, CALL_FAILED);
        return;
    }
    if (!pool_admit_memory(self->node->pool, call->process, memory.private_bytes)) {
        log_event(LOG_LEVEL_WARNING, "memory_short", LOG_TEXT("task", call->task->name));
        process_end(call->process, 0);
        end_call(self, CALL_PREEMPTED);
        return;
    }
    if (cpu_microseconds > SHORT_TASK_MICROSECONDS) {
        /* It may go on only in a slot for long work. pool_promote moves it to a free one. */
        if (call->task->slot != PRIORITY_LONG && !pool_promote(self->node->pool, call->task)) {
            cancel_call(self, CALL_PREEMPTED);
            return;
        }
        /* Long jobs may fill every core, so they yield to other work. `needs_restart` shows that
         * the priority has been lowered already. */
        if (call->task->kind == TASK_PLACE && !call->process->needs_restart) {
            process_lower_priority(call->process);
        }
    }
    if (call->on_tick && !call->on_tick(call->context, self->progress)) {
        cancel_call(self, CALL_STOPPED);
    }
}

/* Messages from the worker */

/* A sink's function, whose context points to the socket. */
static bool send_fetched_part(void *socket, const void *bytes, size_t size) {
    return channel_send(*(const int *)socket, MESSAGE_PART, bytes, size);
}

/* The worker is not trusted: it gets only its owner's uploads, and only its task's own layout,
 * whichever id it names. */
static bool write_fetched(const call_state *self, const channel_message *fetch, gasket_sink sink,
                          gasket_error *error) {
    if (fetch->type == MESSAGE_FETCH_LAYOUT) {
        const char *layout_id = self->call->task->layout_id;
        return store_read_layout(self->node->store, layout_id ? layout_id : "", sink, error);
    }
    g_autoptr(GBytes) asset =
        store_read_upload(self->node->store, self->call->owner, fetch->bytes, error);
    if (!asset) {
        return false;
    }
    return sink_write(sink, g_bytes_get_data(asset, NULL), g_bytes_get_size(asset), error);
}

/* If the worker has died meanwhile, the next read finds that out. */
static void answer_fetch(const call_state *self, const channel_message *fetch) {
    int socket = self->call->process->socket;
    gasket_sink sink = {.write = send_fetched_part, .context = &socket};
    gasket_error error = {0};
    if (write_fetched(self, fetch, sink, &error)) {
        channel_send(socket, MESSAGE_DONE, NULL, 0);
    } else {
        channel_send_error(socket, &error);
    }
}

static void accept_part(call_state *self, const channel_message *message) {
    g_autoptr(GBytes) part = g_bytes_new_static(message->bytes, message->size);
    int64_t before = clock_milliseconds();
    bool is_accepted = self->call->on_part(self->call->context, part, self->error);
    /* Time spent waiting for a disk or a database does not count towards the task's limit. */
    self->start_milliseconds += clock_milliseconds() - before;
    if (!is_accepted) {
        cancel_call(self, CALL_FAILED);
    }
}

/* Moves the message into the reply. */
static void accept_reply(call_state *self, channel_message *message) {
    worker_reply *reply = self->reply;
    reply->message = *message;
    *message = (channel_message){0};
    reply->results = unpack_open(reply->message.bytes, reply->message.size);
    size_t size = 0;
    const uint8_t *part = unpack_bytes(&reply->results, &size);
    reply->last_part = g_bytes_new_static(part, size);
    end_call(self, CALL_SUCCEEDED);
}

static void handle_message(call_state *self) {
    g_auto(channel_message) message = {0};
    if (!channel_receive(self->call->process->socket, &message)) {
        end_with_dead_worker(self);
        return;
    }
    switch (message.type) {
    case MESSAGE_PROGRESS:
        memcpy(&self->progress, message.bytes, MIN(message.size, sizeof self->progress));
        break;
    case MESSAGE_FETCH_LAYOUT:
    case MESSAGE_FETCH_UPLOAD:
        answer_fetch(self, &message);
        break;
    case MESSAGE_PART:
        accept_part(self, &message);
        break;
    case MESSAGE_DONE:
        accept_reply(self, &message);
        break;
    case MESSAGE_FAILED:
        error_decode(message.bytes, message.size, self->error);
        end_call(self, CALL_FAILED);
        break;
    default: /* no sound worker sends this */
        end_with_dead_worker(self);
        break;
    }
}

/* The loop */

static void supervise_call(call_state *self) {
    int64_t next_tick = self->start_milliseconds + CALL_TICK_MILLISECONDS;
    while (!self->has_ended) {
        int64_t timeout = next_tick - clock_milliseconds();
        bool has_message = channel_has_input(self->call->process->socket, (int)MAX(timeout, 0));
        if (self->call->task->should_stop) {
            cancel_call(self, CALL_STOPPED);
        } else if (has_message) {
            handle_message(self);
        }
        if (!self->has_ended && clock_milliseconds() >= next_tick) {
            next_tick = clock_milliseconds() + CALL_TICK_MILLISECONDS;
            handle_tick(self);
        }
    }
}

/* Replaces a process that died while idle, so that its death is not counted against the task. */
static bool ensure_process(worker_process *process, uint64_t memory_limit, gasket_error *error) {
    if (process->pid && process_died_while_idle(process)) {
        process_end(process, 0);
    }
    if (process->pid) {
        return true;
    }
    return process_start(process, memory_limit, error);
}

GString *worker_request_new(const service *node) {
    return g_string_new_len((const char *)&node->config.limits, sizeof node->config.limits);
}

call_outcome worker_call_run(service *node, const worker_call *call, worker_reply *reply,
                             gasket_error *error) {
    worker_process *process = call->process;
    task_kind kind = call->task->kind;
    if (!ensure_process(process, node->config.worker_bytes, error)) {
        return CALL_FAILED;
    }
    call_state state = {
        .node = node,
        .call = call,
        .reply = reply,
        .error = error,
        .start_milliseconds = clock_milliseconds(),
        .start_cpu_microseconds = process_cpu_microseconds(process),
    };
    int64_t start_microseconds = g_get_monotonic_time();
    log_event(LOG_LEVEL_DEBUG, "task_started", LOG_TEXT("task", call->task->name),
              LOG_NUMBER("pid", process->pid));
    process->has_run_task = true;
    channel_send(process->socket, CALL_KINDS[kind].request_type, call->request->str,
                 call->request->len);
    supervise_call(&state);
    histogram_add(&node->counters.task_times[kind], g_get_monotonic_time() - start_microseconds);
    return state.outcome;
}

void worker_reply_clear(worker_reply *self) {
    g_clear_pointer(&self->last_part, g_bytes_unref);
    channel_message_clear(&self->message);
}
