/* The inside of a worker process: it receives tasks from the service, one at a time, and runs each
 * with libgasket. Its only link to the service is a socket, the channel. It has no store, so it
 * fetches layouts and uploads from the service.
 *
 *     task      arguments              output              results
 *     place     job id, spec           the stored layout   the spec with c and N, result, warnings
 *     render    job id, gzip, request  the picture
 *     import    the uploaded file      the stored asset    its description
 *
 * An upload that is an ICC profile is stored as it came, and is told from art by its header.
 *
 * Output may be large, so it is sent in parts as it is written. The last part and the results go
 * together in the message that ends the task. */
#include "jobs/workers/worker.h"

#include "base/json_text.h"
#include "base/sink.h"
#include "jobs/picture_request.h"
#include "jobs/telemetry/log.h"
#include "jobs/workers/capacity.h"
#include "jobs/workers/channel.h"
#include "layout/layout.h"
#include "render/cmyk_profile.h"
#include "render/deflate.h"
#include "shapes/asset_shape.h"
#include "store/error_codec.h"
#include "store/store.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>

enum {
    PROGRESS_REPORT_MICROSECONDS = 20000, /* the minimum time between two reports */
    PACKED_SIZE_MAX_BYTES = 16,           /* enough for the size that pack_bytes writes first */
};

/* The last layout that was placed or rendered. The next task is so often a picture of it that the
 * worker keeps it, and need not fetch it. */
typedef struct kept_layout {
    gasket_layout *layout; /* or NULL */
    char job_id[ID_SIZE];  /* or "" */
} kept_layout;

/* The task that is running. */
typedef struct running_task {
    gasket_limits limits;
    unpacker arguments;
    GString *output;     /* what has been written but not yet sent */
    GString *results;    /* packed values, to follow the output's last part */
    int64_t reported_at; /* when progress was last sent, in monotonic microseconds */
    bool is_canceled;    /* by the service, or because the service has gone */
} running_task;

/* The threads that render a picture. libgasket's default would ignore a container's quota. */
static unsigned usable_cores;

/* Talking to the service */

static void send_to_service(running_task *task, message_type type, const void *bytes, size_t size) {
    if (!channel_send(CHANNEL_WORKER_FD, type, bytes, size)) {
        task->is_canceled = true;
    }
}

/* Except to answer a fetch, the service sends only one thing during a task, and that is a cancel.
 * So it is enough to see that there is input. */
static void poll_for_cancel(running_task *task) {
    if (channel_has_input(CHANNEL_WORKER_FD, 0)) {
        task->is_canceled = true;
    }
}

/* The function of the task's gasket_monitor. */
static bool send_progress(void *context, double progress) {
    running_task *task = context;
    int64_t now = g_get_monotonic_time();
    if (now - task->reported_at >= PROGRESS_REPORT_MICROSECONDS) {
        task->reported_at = now;
        send_to_service(task, MESSAGE_PROGRESS, &progress, sizeof progress);
        poll_for_cancel(task);
    }
    return !task->is_canceled;
}

/* The function of the task's gasket_sink. A full part is sent only when more output follows it, so
 * the last part is never empty. */
static bool write_task_output(void *context, const void *bytes, size_t size) {
    running_task *task = context;
    const char *next = bytes;
    while (size > 0) {
        if (task->output->len == STORE_PART_SIZE) {
            send_to_service(task, MESSAGE_PART, task->output->str, STORE_PART_SIZE);
            poll_for_cancel(task);
            if (task->is_canceled) {
                return false;
            }
            g_string_truncate(task->output, 0);
        }
        size_t count = MIN(size, STORE_PART_SIZE - task->output->len);
        g_string_append_len(task->output, next, (gssize)count);
        next += count;
        size -= count;
    }
    return true;
}

/* Asks the service for a stored layout or upload. The caller frees the bytes. */
static GString *fetch_from_service(running_task *task, message_type type, const char *id,
                                   gasket_error *error) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    g_auto(channel_message) answer = {0};
    send_to_service(task, type, id, strlen(id));
    while (!task->is_canceled) {
        if (!channel_receive(CHANNEL_WORKER_FD, &answer) || answer.type == MESSAGE_CANCEL) {
            task->is_canceled = true;
        } else if (answer.type == MESSAGE_DONE) {
            return g_steal_pointer(&bytes);
        } else if (answer.type == MESSAGE_FAILED) {
            error_decode(answer.bytes, answer.size, error);
            return NULL;
        } else {
            g_string_append_len(bytes, answer.bytes, (gssize)answer.size);
        }
    }
    error_canceled(error);
    return NULL;
}

/* The function of the task's gasket_asset_source, by which libgasket opens an upload. */
static gasket_asset *fetch_asset(void *task, const char *id, gasket_error *error) {
    g_autoptr(GString) stored = fetch_from_service(task, MESSAGE_FETCH_UPLOAD, id, error);
    if (!stored) {
        return NULL;
    }
    if (icc_profile_recognize(stored->str, stored->len)) {
        error_set(error, GASKET_INVALID, "not_art", NULL,
                  "This upload is an ICC profile, not art. Give its id as the picture option "
                  "`profile`.");
        return NULL;
    }
    return gasket_asset_load(stored->str, stored->len, error);
}

/* The tasks */

static void drop_kept_layout(kept_layout *kept) {
    gasket_layout_free(kept->layout);
    *kept = (kept_layout){0};
}

static void pack_job_results(GString *results, const gasket_layout *layout, double seconds) {
    pack_text(results, gasket_spec_json(gasket_layout_spec(layout)));

    job_result result = {
        .layout = gasket_layout_result(layout),
        .cover = gasket_layout_cover(layout),
        .seconds = seconds,
        .tile_size = layout->tiling.size,
        .tile_width_mm = layout->spec->size_mm,
    };
    g_autofree char *result_text = job_result_encode(&result);
    pack_text(results, result_text);

    g_autoptr(json_t) warnings = json_array();
    for (size_t i = 0; gasket_layout_warning(layout, i); i++) {
        json_array_append_new(warnings, json_string(gasket_layout_warning(layout, i)));
    }
    g_autofree char *warnings_text = json_text_write(warnings);
    pack_text(results, warnings_text);
}

static bool place_job(running_task *task, kept_layout *kept, gasket_error *error) {
    g_autofree char *job_id = unpack_text(&task->arguments);
    g_autofree char *spec_text = unpack_text(&task->arguments);
    drop_kept_layout(kept); /* first, so that two layouts are never in memory together */
    g_autoptr(gasket_spec) spec = spec_restore(spec_text, error);
    if (!spec) {
        return false;
    }
    gasket_layout_options options = gasket_layout_options_default();
    options.limits = task->limits;
    options.assets = (gasket_asset_source){fetch_asset, task};
    options.monitor = (gasket_monitor){send_progress, task};
    int64_t start = g_get_monotonic_time();
    kept->layout = gasket_layout_create(spec, &options, error);
    if (!kept->layout) {
        return false;
    }
    g_strlcpy(kept->job_id, job_id, sizeof kept->job_id);
    pack_job_results(task->results, kept->layout, (double)(g_get_monotonic_time() - start) / 1e6);
    return gasket_layout_save(kept->layout, (gasket_sink){write_task_output, task}, error);
}

/* Makes the job's layout the kept one, unless it is already. */
static bool fetch_layout(running_task *task, kept_layout *kept, const char *job_id,
                         gasket_error *error) {
    if (kept->layout && strcmp(kept->job_id, job_id) == 0) {
        return true;
    }
    drop_kept_layout(kept);
    g_autoptr(GString) stored = fetch_from_service(task, MESSAGE_FETCH_LAYOUT, job_id, error);
    if (!stored) {
        return false;
    }
    kept->layout = gasket_layout_load(stored->str, stored->len, error);
    if (!kept->layout) {
        return false;
    }
    g_strlcpy(kept->job_id, job_id, sizeof kept->job_id);
    return true;
}

static bool fetch_profile(running_task *task, gasket_picture *picture, gasket_error *error) {
    const char *id = gasket_picture_profile_name(picture);
    if (!id) {
        return true;
    }
    g_autoptr(GString) stored = fetch_from_service(task, MESSAGE_FETCH_UPLOAD, id, error);
    return stored && gasket_picture_set_profile(picture, stored->str, stored->len, error);
}

/* The context of a sink that compresses the task's output. */
typedef struct gzip_output {
    running_task *task;
    gzip_stream stream;
    GString *pending; /* compressed, and not yet in the task's output */
} gzip_output;

static bool write_gzipped(void *context, const void *bytes, size_t size) {
    gzip_output *self = context;
    gzip_piece(&self->stream, bytes, size, self->pending);
    bool is_written = write_task_output(self->task, self->pending->str, self->pending->len);
    g_string_truncate(self->pending, 0);
    return is_written;
}

static bool render_picture(running_task *task, kept_layout *kept, gasket_error *error) {
    g_autofree char *job_id = unpack_text(&task->arguments);
    bool is_gzipped = unpack_uint(&task->arguments, 1);
    g_autoptr(gasket_picture) picture =
        picture_request_unpack(&task->arguments, &task->limits, error);
    if (!picture || !fetch_layout(task, kept, job_id, error) ||
        !fetch_profile(task, picture, error)) {
        return false;
    }
    gasket_write_options options = gasket_write_options_default();
    options.assets = (gasket_asset_source){fetch_asset, task};
    options.monitor = (gasket_monitor){send_progress, task};
    options.threads = usable_cores;
    gasket_sink plain = {write_task_output, task};
    if (!is_gzipped) {
        return gasket_picture_write(picture, kept->layout, &options, plain, error);
    }
    g_autoptr(GString) pending = g_string_new(NULL);
    gzip_output output = {.task = task, .stream = gzip_begin(pending), .pending = pending};
    bool is_written = gasket_picture_write(picture, kept->layout, &options,
                                           (gasket_sink){write_gzipped, &output}, error);
    gzip_end(&output.stream, pending);
    return is_written && sink_write(plain, pending->str, pending->len, error);
}

static bool import_profile(running_task *task, const void *file, size_t size, gasket_error *error) {
    g_autoptr(cmyk_profile) profile = cmyk_profile_new(file, size, error);
    if (!profile) {
        return false;
    }
    g_autoptr(json_t) description =
        json_pack("{ss ss s[]}", "format", "icc", "name", profile->name, "warnings");
    g_autofree char *text = json_text_write(description);
    pack_text(task->results, text);
    return sink_write((gasket_sink){write_task_output, task}, file, size, error);
}

static bool import_upload(running_task *task, gasket_error *error) {
    size_t size = 0;
    const uint8_t *file = unpack_bytes(&task->arguments, &size);
    if (icc_profile_recognize(file, size)) {
        return import_profile(task, file, size, error);
    }
    g_autoptr(gasket_asset) asset = gasket_asset_import(file, size, &task->limits, error);
    if (!asset) {
        return false;
    }
    pack_text(task->results, gasket_asset_json(asset));
    return gasket_asset_save(asset, (gasket_sink){write_task_output, task}, error);
}

static void send_last_part_and_results(running_task *task) {
    g_autoptr(GString) reply =
        g_string_sized_new(PACKED_SIZE_MAX_BYTES + task->output->len + task->results->len);
    pack_bytes(reply, task->output->str, task->output->len);
    g_string_append_len(reply, task->results->str, (gssize)task->results->len);
    send_to_service(task, MESSAGE_DONE, reply->str, reply->len);
}

/* The request holds the service's limits on sizes, as a raw struct, and then the task's
 * arguments. */
static void run_requested_task(const channel_message *request, kept_layout *kept) {
    g_assert(request->size >= sizeof(gasket_limits));
    g_autoptr(GString) output = g_string_new(NULL);
    g_autoptr(GString) results = g_string_new(NULL);
    running_task task = {
        .arguments = unpack_open(request->bytes + sizeof(gasket_limits),
                                 request->size - sizeof(gasket_limits)),
        .output = output,
        .results = results,
        .reported_at = g_get_monotonic_time(),
    };
    memcpy(&task.limits, request->bytes, sizeof(gasket_limits));

    gasket_error error = {0};
    bool has_succeeded = false;
    if (request->type == MESSAGE_PLACE) {
        has_succeeded = place_job(&task, kept, &error);
    } else if (request->type == MESSAGE_RENDER) {
        has_succeeded = render_picture(&task, kept, &error);
    } else {
        has_succeeded = import_upload(&task, &error);
    }
    if (has_succeeded) {
        send_last_part_and_results(&task);
    } else {
        channel_send_error(CHANNEL_WORKER_FD, &error);
    }
}

/* Places and renders one letter. That loads the fonts and pages in the code, so that the first real
 * task does not wait for them. A failure does not matter. */
static void warm_up(void) {
    static const char spec_text[] =
        "{\"motif\":{\"type\":\"text\",\"text\":\"I\"},\"c\":1.1,\"N\":3,\"count\":1,\"seed\":1}";
    gasket_error ignored;
    g_autoptr(gasket_spec) spec = spec_restore(spec_text, &ignored);
    if (!spec) {
        return;
    }
    gasket_layout_options layout_options = gasket_layout_options_default();
    g_autoptr(gasket_layout) layout = gasket_layout_create(spec, &layout_options, &ignored);
    gasket_option width = {.name = "width", .value = "16"};
    g_autoptr(gasket_picture) picture =
        gasket_picture_parse("png", &width, 1, &layout_options.limits, &ignored);
    if (layout && picture) {
        gasket_write_options write_options = gasket_write_options_default();
        g_autoptr(GString) output = g_string_new(NULL);
        gasket_picture_write(picture, layout, &write_options, sink_to_buffer(output), &ignored);
    }
}

/* The process */

/* Turns the warnings of librsvg, pango and GLib into lines of the JSON log, and drops the rest. */
static GLogWriterOutput log_library_message(GLogLevelFlags level, const GLogField *fields,
                                            gsize count, void *context) {
    (void)context;
    if (level > G_LOG_LEVEL_WARNING) { /* a higher level is less severe */
        return G_LOG_WRITER_HANDLED;
    }
    for (gsize i = 0; i < count; i++) {
        bool is_text = fields[i].length < 0;
        if (is_text && strcmp(fields[i].key, "MESSAGE") == 0) {
            log_event(LOG_LEVEL_WARNING, "library_message", LOG_TEXT("detail", fields[i].value));
        }
    }
    return G_LOG_WRITER_HANDLED;
}

static void configure_process(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* die with the service */
    prctl(PR_SET_NAME, "gasket");     /* and not "exe", from /proc/self/exe */
    /* A terminal or a supervisor may signal the whole process group. It is for the service to
     * decide which tasks finish first. */
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGTERM, SIG_IGN);
    g_log_set_writer_func(log_library_message, NULL, NULL);
    /* If the machine runs out of memory, the kernel should kill a worker and not the server. */
    FILE *score = fopen("/proc/self/oom_score_adj", "we");
    if (score) {
        (void)fputs("1000", score); /* the highest */
        (void)fclose(score);
    }
}

int worker_main(void) {
    struct stat channel;
    if (fstat(CHANNEL_WORKER_FD, &channel) != 0 || !S_ISSOCK(channel.st_mode)) {
        (void)fputs("gasket: only the server starts `gasket worker`. Did you mean `gasket work`?\n",
                    stderr);
        return 2;
    }
    configure_process();
    usable_cores = capacity_measure().cores;
    kept_layout kept = {0};
    for (;;) {
        g_auto(channel_message) message = {0};
        if (!channel_receive(CHANNEL_WORKER_FD, &message)) {
            break;
        }
        switch (message.type) {
        case MESSAGE_PLACE:
        case MESSAGE_RENDER:
        case MESSAGE_IMPORT:
            run_requested_task(&message, &kept);
            break;
        case MESSAGE_WARM_UP:
            warm_up();
            break;
        default: /* left over from a task that was canceled */
            break;
        }
    }
    drop_kept_layout(&kept);
    return 0;
}
