#include "jobs/workers/worker.h"

#include "base/json_text.h"
#include "base/sink.h"
#include "jobs/request.h"
#include "jobs/telemetry/log.h"
#include "jobs/workers/channel.h"
#include "layout/layout.h"
#include "shapes/asset.h"
#include "store/store.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>

enum { REPORT_MICROSECONDS = 20000 };

typedef struct worker {
    /* The last layout placed or drawn, since the next task is so often a picture of it. */
    gasket_layout *layout;
    char layout_id[ID_SIZE];

    /* Of the task in hand. */
    gasket_limits limits;
    GString *output;  /* not yet sent */
    GString *results; /* follow the output's last part */
    int64_t reported_at;
    bool is_canceled;
} worker;

static bool tell(worker *self, message_type type, const void *bytes, size_t size) {
    self->is_canceled |= !channel_send(CHANNEL_WORKER_FD, type, bytes, size);
    return !self->is_canceled;
}

/* Unasked, the service says nothing during a task but to cancel it. */
static bool may_go_on(worker *self) {
    self->is_canceled |= channel_await(CHANNEL_WORKER_FD, 0);
    return !self->is_canceled;
}

static bool report_progress(void *context, double progress) {
    worker *self = context;
    int64_t now = g_get_monotonic_time();
    if (now - self->reported_at < REPORT_MICROSECONDS) {
        return !self->is_canceled;
    }
    self->reported_at = now;
    return tell(self, MESSAGE_PROGRESS, &progress, sizeof progress) && may_go_on(self);
}

static bool write_output(void *context, const void *bytes, size_t size) {
    worker *self = context;
    for (const char *at = bytes; size > 0;) {
        if (self->output->len == STORE_PART_SIZE) {
            if (!tell(self, MESSAGE_PART, self->output->str, STORE_PART_SIZE) || !may_go_on(self)) {
                return false;
            }
            g_string_truncate(self->output, 0);
        }
        size_t taken = MIN(size, STORE_PART_SIZE - self->output->len);
        g_string_append_len(self->output, at, (gssize)taken);
        at += taken;
        size -= taken;
    }
    return true;
}

static GString *fetch(worker *self, message_type need, const char *id, gasket_error *error) {
    g_autoptr(GString) whole = g_string_new(NULL);
    g_auto(message) answer = {0};
    tell(self, need, id, strlen(id));
    while (!self->is_canceled && channel_receive(CHANNEL_WORKER_FD, &answer)) {
        if (answer.type == MESSAGE_DONE) {
            return g_steal_pointer(&whole);
        }
        if (answer.type == MESSAGE_FAILED) {
            error_decode(answer.bytes, answer.size, error);
            return NULL;
        }
        self->is_canceled = answer.type == MESSAGE_CANCEL;
        g_string_append_len(whole, answer.bytes, (gssize)answer.size);
    }
    error_canceled(error);
    return NULL;
}

static gasket_asset *open_upload(void *context, const char *id, gasket_error *error) {
    g_autoptr(GString) saved = fetch(context, MESSAGE_NEED_UPLOAD, id, error);
    return saved ? gasket_asset_load(saved->str, saved->len, error) : NULL;
}

static void keep_layout(worker *self, gasket_layout *layout, const char *id) {
    gasket_layout_free(self->layout);
    self->layout = layout;
    g_strlcpy(self->layout_id, layout ? id : "", sizeof self->layout_id);
}

static void pack_json(GString *out, json_t *stolen) {
    g_autoptr(json_t) value = stolen;
    g_autofree char *text = json_text_write(value);
    pack_text(out, text);
}

static json_t *json_number_or_null(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static json_t *result_json(const gasket_layout *layout, int64_t microseconds) {
    gasket_result result = gasket_layout_result(layout);
    return json_pack("{sI so so so so sI sf s{sf sf}}", "count", (json_int_t)result.count, "fill",
                     json_number_or_null(result.fill), "dimension",
                     json_number_or_null(result.dimension), "trials",
                     json_number_or_null(round(result.trials)), "gasket_ratio",
                     json_number_or_null(result.gasket_ratio), "restarts",
                     (json_int_t)result.restarts, "seconds", (double)microseconds / 1e6, "tile",
                     "width", layout->tiling.size.x, "height", layout->tiling.size.y);
}

static json_t *warnings_json(const gasket_layout *layout) {
    json_t *warnings = json_array();
    const char *warning = NULL;
    for (size_t i = 0; (warning = gasket_layout_warning(layout, i)); i++) {
        json_array_append_new(warnings, json_string(warning));
    }
    return warnings;
}

static bool place(worker *self, unpacker *in, gasket_error *error) {
    g_autofree char *id = unpack_text(in);
    g_autofree char *text = unpack_text(in);
    keep_layout(self, NULL, NULL);
    g_autoptr(gasket_spec) spec = spec_restore(text, error);
    if (!spec) {
        return false;
    }
    gasket_layout_options options = gasket_layout_options_default();
    options.limits = self->limits;
    options.assets = (gasket_asset_source){open_upload, self};
    options.monitor = (gasket_monitor){report_progress, self};
    int64_t began = g_get_monotonic_time();
    keep_layout(self, gasket_layout_create(spec, &options, error), id);
    if (!self->layout) {
        return false;
    }
    int64_t elapsed = g_get_monotonic_time() - began;
    pack_text(self->results, gasket_spec_json(gasket_layout_spec(self->layout)));
    pack_json(self->results, result_json(self->layout, elapsed));
    pack_json(self->results, warnings_json(self->layout));
    return gasket_layout_save(self->layout, (gasket_sink){write_output, self}, error);
}

static bool load_layout(worker *self, const char *id, gasket_error *error) {
    if (strcmp(self->layout_id, id) != 0) {
        keep_layout(self, NULL, NULL);
        g_autoptr(GString) saved = fetch(self, MESSAGE_NEED_LAYOUT, id, error);
        keep_layout(self, saved ? gasket_layout_load(saved->str, saved->len, error) : NULL, id);
    }
    return self->layout != NULL;
}

static bool draw(worker *self, unpacker *in, gasket_error *error) {
    g_autofree char *id = unpack_text(in);
    g_autoptr(gasket_picture) picture = request_unpack(in, &self->limits, error);
    gasket_write_options options = gasket_write_options_default();
    options.assets = (gasket_asset_source){open_upload, self};
    options.monitor = (gasket_monitor){report_progress, self};
    return picture && load_layout(self, id, error) &&
           gasket_picture_write(picture, self->layout, &options, (gasket_sink){write_output, self},
                                error);
}

static bool import(worker *self, unpacker *in, gasket_error *error) {
    size_t size = 0;
    const uint8_t *file = unpack_bytes(in, &size);
    g_autoptr(gasket_asset) asset = gasket_asset_import(file, size, &self->limits, error);
    if (!asset) {
        return false;
    }
    pack_text(self->results, gasket_asset_json(asset));
    return gasket_asset_save(asset, (gasket_sink){write_output, self}, error);
}

/* Loads fonts and pages in the code, so that the first real task does not wait for them. */
static void warm_up(void) {
    static const char text[] =
        "{\"motif\":{\"type\":\"text\",\"text\":\"I\"},\"c\":1.1,\"N\":3,\"count\":1,\"seed\":1}";
    gasket_error unused;
    gasket_layout_options placing = gasket_layout_options_default();
    gasket_write_options writing = gasket_write_options_default();
    g_autoptr(gasket_spec) spec = spec_restore(text, &unused);
    g_autoptr(gasket_layout) layout = spec ? gasket_layout_create(spec, &placing, &unused) : NULL;
    g_autoptr(gasket_picture) picture =
        gasket_picture_parse("png", &(gasket_option){"width", "16"}, 1, &placing.limits, &unused);
    g_autoptr(GString) output = g_string_new(NULL);
    if (layout && picture) {
        gasket_picture_write(picture, layout, &writing, sink_to_buffer(output), &unused);
    }
}

static void run_task(worker *self, const message *task,
                     bool (*work)(worker *self, unpacker *in, gasket_error *error)) {
    g_autoptr(GString) output = g_string_new(NULL);
    g_autoptr(GString) results = g_string_new(NULL);
    self->output = output;
    self->results = results;
    self->reported_at = g_get_monotonic_time();
    self->is_canceled = false;
    memcpy(&self->limits, task->bytes, sizeof self->limits);

    unpacker in = unpack_open(task->bytes + sizeof self->limits, task->size - sizeof self->limits);
    gasket_error error = {0};
    if (work(self, &in, &error)) {
        g_autoptr(GString) done = g_string_sized_new(output->len + results->len + 16);
        pack_bytes(done, output->str, output->len);
        g_string_append_len(done, results->str, (gssize)results->len);
        tell(self, MESSAGE_DONE, done->str, done->len);
    } else {
        channel_send_error(CHANNEL_WORKER_FD, &error);
    }
    self->output = self->results = NULL;
}

/* What is not a task is left over from one that was canceled. */
static void obey(worker *self, const message *order) {
    switch (order->type) {
    case MESSAGE_PLACE:
        run_task(self, order, place);
        break;
    case MESSAGE_DRAW:
        run_task(self, order, draw);
        break;
    case MESSAGE_IMPORT:
        run_task(self, order, import);
        break;
    case MESSAGE_WARM_UP:
        warm_up();
        break;
    default:
        break;
    }
}

/* Keeps the log in JSON when librsvg, pango or GLib itself has something to say. */
static GLogWriterOutput log_library_message(GLogLevelFlags level, const GLogField *fields,
                                            gsize count, void *context) {
    (void)context;
    for (gsize i = 0; level <= G_LOG_LEVEL_WARNING && i < count; i++) {
        if (strcmp(fields[i].key, "MESSAGE") == 0 && fields[i].length < 0) {
            log_event(LOG_LEVEL_WARNING, "library_message", LOG_TEXT("detail", fields[i].value));
        }
    }
    return G_LOG_WRITER_HANDLED;
}

static void settle_in(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_NAME, "gasket");
    /* A terminal or a supervisor may signal the whole group; the service decides who finishes. */
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGTERM, SIG_IGN);
    g_log_set_writer_func(log_library_message, NULL, NULL);
    /* A machine that runs out of memory should lose a task, not its server. */
    FILE *score = fopen("/proc/self/oom_score_adj", "we");
    if (score) {
        (void)fputs("1000", score);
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
    settle_in();
    worker self = {0};
    g_auto(message) order = {0};
    while (channel_receive(CHANNEL_WORKER_FD, &order)) {
        obey(&self, &order);
        message_clear(&order);
    }
    keep_layout(&self, NULL, NULL);
    return 0;
}
