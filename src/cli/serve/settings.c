#include "cli/serve/settings.h"

#include "base/names.h"
#include "cli/quantity.h"
#include "jobs/telemetry/log.h"

#include <stdio.h>
#include <string.h>

typedef enum setting_kind {
    SETTING_SWITCH,
    SETTING_TEXT,
    SETTING_LIST, /* the flag may be repeated; the variable is split at commas */
    SETTING_NUMBER,
} setting_kind;

typedef struct setting {
    const char *name;
    unsigned roles;
    setting_kind kind;
    size_t offset; /* in `settings` */
    const char *argument;
    const quantity *measure;
    uint64_t least, most;
    const char *summary;
    const char *catalog_name;
} setting;

enum { SERVE = ROLE_SERVE, BOTH = ROLE_SERVE | ROLE_WORK };

#define PREFIX "GASKET_"
#define VAST (UINT64_C(1) << 50)
#define YEAR (UINT64_C(365) * 24 * 3600)
#define PLAIN(kind, member, argument) kind, offsetof(settings, member), argument, NULL, 0, 0
#define SWITCH(member) PLAIN(SETTING_SWITCH, member, NULL)
#define TEXT(member, argument) PLAIN(SETTING_TEXT, member, argument)
#define LIST(member, argument) PLAIN(SETTING_LIST, member, argument)
#define NUMBER(member, ...) SETTING_NUMBER, offsetof(settings, member), __VA_ARGS__
#define COUNT(member, least, most) NUMBER(member, "N", &QUANTITY_COUNT, least, most)
#define SIZE(member, least, most) NUMBER(member, "SIZE", &QUANTITY_BYTES, least, most)
#define TIME(member, least, most) NUMBER(member, "TIME", &QUANTITY_SECONDS, least, most)

static const setting SETTINGS[] = {
    {"listen", SERVE, TEXT(listen, "HOST:PORT"), .summary = "The address to serve"},
    {"data", BOTH, TEXT(jobs.data_dir, "DIR"),
     .summary = "The folder for the SQLite store and the picture cache"},
    {"database", BOTH, TEXT(jobs.database, "URL"),
     .summary = "A postgresql:// store that nodes share, in place of SQLite"},
    {"workers", BOTH, COUNT(jobs.workers, 0, 1024),
     .summary = "Long jobs at once; with 0 this node leaves jobs to others"},
    {"api-key", SERVE, LIST(access.api_keys, "KEY"),
     .summary = "A bearer token, which sees only its own jobs and uploads"},
    {"named-key", SERVE, LIST(access.named_keys, "NAME=KEY"),
     .summary = "Keys with one name share their jobs, so a key can be replaced"},
    {"key-file", SERVE, TEXT(key_file, "FILE"),
     .summary = "Keys, one a line: KEY, or NAME and KEY with a space between"},
    {"no-auth", SERVE, SWITCH(needs_no_key), .summary = "Listen beyond loopback with no key"},
    {"allowed-host", SERVE, LIST(access.allowed_hosts, "HOST"),
     .summary = "A name, besides localhost, that a server with no key answers to"},
    {"cors-origin", SERVE, LIST(access.cors_origins, "ORIGIN"),
     .summary = "A site whose pages may use the API, or *"},
    {"webhook-host", BOTH, LIST(jobs.webhook_hosts, "HOST"),
     .summary = "A HOST or HOST:PORT that webhooks may go to"},
    {"webhook-secret", BOTH, TEXT(jobs.webhook_secret, "SECRET"),
     .summary = "Signs webhooks; without it, see the file webhook-secret in --data"},
    {"log-level", BOTH, TEXT(log_level, "LEVEL"), .summary = "debug, info, warning or error"},

    {"spec-bytes", SERVE, SIZE(jobs.limits.spec_bytes, 2, 1 << 30), "The largest spec",
     "spec_bytes"},
    {"upload-bytes", SERVE, SIZE(jobs.limits.upload_bytes, 1, 1 << 29), "The largest upload",
     "upload_bytes"},
    {"upload-pixels", SERVE, COUNT(jobs.limits.upload_pixels, 1, VAST),
     "The most pixels in an upload", "upload_pixels"},
    {"upload-seconds", SERVE, TIME(jobs.upload_seconds, 1, YEAR),
     "The processor time for decoding an upload", "upload_seconds"},
    {"motifs", BOTH, COUNT(jobs.limits.motifs, 1, INT32_MAX), "The most motifs in a job", "motifs"},
    {"picture-pixels", SERVE, COUNT(jobs.limits.picture_pixels, 1, VAST),
     "The most pixels in a picture", "picture_pixels"},
    {"picture-side", SERVE, COUNT(jobs.limits.picture_side, 1, 1000000),
     "The most pixels along a picture's side", "picture_side"},
    {"queue-limit", SERVE, COUNT(jobs.queue_limit, 1, VAST), "The most jobs waiting to start",
     "queue"},
    {"job-seconds", BOTH, TIME(jobs.job_seconds, 1, YEAR),
     "The time for placing a job or drawing a picture", "job_seconds"},
    {"worker-bytes", BOTH, SIZE(jobs.worker_bytes, 1 << 20, VAST), "The memory of one worker",
     "worker_bytes"},
    {"cache-bytes", SERVE, SIZE(jobs.cache_bytes, 0, VAST), "The pictures kept on this node's disk",
     "cache_bytes"},
    {"retention-seconds", BOTH, TIME(jobs.retention_seconds, 0, 100 * YEAR),
     "How long ended jobs and unused uploads are kept; 0 is for ever", "retention_seconds"},
    {"wait-seconds", SERVE, TIME(http.wait_seconds, 0, YEAR),
     "The longest that `Prefer: wait` waits", "wait_seconds"},
    {"connections", SERVE, COUNT(http.connections, 4, 1000000), "The most open connections",
     "connections"},
    {"buffer-bytes", SERVE, SIZE(http.buffer_bytes, 1, VAST),
     "The memory for all request bodies at once", "buffer_bytes"},
    {"client-seconds", SERVE, TIME(http.client_seconds, 1, 86400),
     "How long a slow client may hold up its request", "client_seconds"},
    {"idle-seconds", SERVE, TIME(http.idle_seconds, 1, 86400),
     "How long a silent connection stays open", "idle_seconds"},
    {"drain-seconds", BOTH, TIME(jobs.drain_seconds, 0, YEAR),
     .summary = "How long running work may go on after SIGTERM"},
};

enum { SETTING_COUNT = G_N_ELEMENTS(SETTINGS) };

static settings defaults(node_role role) {
    settings self = {
        .jobs = service_config_default(),
        .http = server_config_default(),
        .listen = "127.0.0.1:8080",
        .log_level = "info",
    };
    self.jobs.data_dir = role == ROLE_SERVE ? "data" : NULL;
    return self;
}

static void *member(const settings *self, const setting *row) {
    return (char *)self + row->offset;
}

static char *variable_of(const char *name) {
    g_autofree char *upper = g_ascii_strup(name, -1);
    return g_strconcat(PREFIX, g_strdelimit(upper, "-", '_'), NULL);
}

static void *keep(settings *self, void *memory) {
    g_ptr_array_add(self->kept, memory);
    return memory;
}

static void append(settings *self, const char *const **list, const char *item) {
    size_t count = *list ? g_strv_length((char **)*list) : 0;
    const char **longer = keep(self, g_new0(const char *, count + 2));
    for (size_t i = 0; i < count; i++) {
        longer[i] = (*list)[i];
    }
    longer[count] = keep(self, g_strdup(item));
    *list = longer;
}

void settings_extend(settings *self, const char *const **list, const char *text,
                     const char *separators) {
    g_auto(GStrv) pieces = g_strsplit_set(text, separators, -1);
    for (char **at = pieces; *at; at++) {
        if (*g_strstrip(*at)) {
            append(self, list, *at);
        }
    }
}

static bool read_switch(bool *value, const char *source, const char *text, gasket_error *error) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    ptrdiff_t found = name_find(text, words);
    *value = found % 2 == 1;
    return found >= 0 || error_invalid(error, NULL, "%s is true or false, not `%s`.", source, text);
}

static bool read_number(uint64_t *value, const setting *row, const char *source, const char *text,
                        gasket_error *error) {
    if (quantity_read(row->measure, text, value) && *value >= row->least && *value <= row->most) {
        return true;
    }
    g_autofree char *least = quantity_write(row->measure, row->least);
    g_autofree char *most = quantity_write(row->measure, row->most);
    return error_invalid(error, NULL, "%s must be %s from %s to %s, not `%s`.", source,
                         row->measure->noun, least, most, text);
}

/* `source` is the flag or the variable, for messages. */
static bool assign(settings *self, const setting *row, const char *source, const char *given,
                   gasket_error *error) {
    const char *text = keep(self, name_trim(given));
    if (!text[strspn(text, ", \t")]) {
        return error_invalid(error, NULL, "%s needs a value.", source);
    }
    switch (row->kind) {
    case SETTING_SWITCH:
        return read_switch(member(self, row), source, text, error);
    case SETTING_NUMBER:
        return read_number(member(self, row), row, source, text, error);
    case SETTING_LIST:
        settings_extend(self, member(self, row), text, ",");
        return true;
    default:
        *(const char **)member(self, row) = text;
        return true;
    }
}

static const setting *find_flag(const char *flag, node_role role, gasket_error *error) {
    g_autoptr(GPtrArray) flags = g_ptr_array_new_with_free_func(g_free);
    for (const setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++) {
        if (g_str_has_prefix(flag, "--") && name_matches(flag + 2, row->name)) {
            if (!(row->roles & role)) {
                error_invalid(error, NULL, "%s is for `gasket serve` only.", flag);
            }
            return row->roles & role ? row : NULL;
        }
        g_ptr_array_add(flags, g_strconcat("--", row->name, NULL));
    }
    g_ptr_array_add(flags, NULL);
    bool is_near = false;
    const char *meant = name_nearest(flag, (const char *const *)flags->pdata, &is_near);
    g_autofree char *advice =
        is_near ? g_strdup_printf("Did you mean %s?", meant) : g_strdup("--help lists them.");
    error_invalid(error, NULL, "There is no option `%s`. %s", flag, advice);
    return NULL;
}

/* Reads the flag at `*argv`, and steps over a value that follows it. */
static bool read_flag(settings *self, node_role role, char ***argv, bool *is_given,
                      gasket_error *error) {
    const char *argument = **argv;
    const char *equals = strchr(argument, '=');
    g_autofree char *flag = g_strndup(argument, strcspn(argument, "="));
    const setting *row = find_flag(flag, role, error);
    if (!row) {
        return false;
    }
    is_given[row - SETTINGS] = true;
    if (equals || row->kind == SETTING_SWITCH) {
        return assign(self, row, flag, equals ? equals + 1 : "true", error);
    }
    const char *next = (*argv)[1];
    return assign(self, row, flag, next && !g_str_has_prefix(next, "--") ? *++*argv : "", error);
}

/* An empty variable counts as unset. Each is removed once read: workers have no use for a key. */
static bool read_variable(settings *self, const setting *row, bool applies, gasket_error *error) {
    g_autofree char *name = variable_of(row->name);
    g_autofree char *text = g_strdup(g_getenv(name));
    g_unsetenv(name);
    return !applies || !text || !*g_strstrip(text) || assign(self, row, name, text, error);
}

/* Only a warning, since Kubernetes sets variables such as GASKET_PORT by itself. */
static void warn_of_misspelt_variables(void) {
    const char *known[SETTING_COUNT + 1] = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        known[i] = SETTINGS[i].name;
    }
    g_auto(GStrv) names = g_listenv();
    for (char **name = names; *name; name++) {
        bool is_near = false;
        const char *meant = g_str_has_prefix(*name, PREFIX)
                                ? name_nearest(*name + strlen(PREFIX), known, &is_near)
                                : NULL;
        if (is_near) {
            g_autofree char *nearest = variable_of(meant);
            log_event(LOG_LEVEL_WARNING, "unknown_variable", LOG_TEXT("name", *name),
                      LOG_TEXT("nearest", nearest));
        }
    }
}

bool settings_read(settings *self, node_role role, char **argv, gasket_error *error) {
    *self = defaults(role);
    self->kept = g_ptr_array_new_with_free_func(g_free);
    const char *const *words = (const char *const *)argv;
    self->wants_help = g_strv_contains(words, "--help") || g_strv_contains(words, "-h");
    if (self->wants_help) {
        return true;
    }
    bool is_given[SETTING_COUNT] = {0};
    while (*++argv) {
        if (!read_flag(self, role, &argv, is_given, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (!read_variable(self, &SETTINGS[i], !is_given[i] && SETTINGS[i].roles & role, error)) {
            return false;
        }
    }
    warn_of_misspelt_variables();
    return true;
}

void settings_clear(settings *self) {
    g_clear_pointer(&self->kept, g_ptr_array_unref);
}

/* The caller frees it. */
static char *help_remark(const settings *usual, const setting *row) {
    if (row->kind == SETTING_NUMBER) {
        return quantity_write(row->measure, *(const uint64_t *)member(usual, row));
    }
    if (row->kind == SETTING_TEXT) {
        return g_strdup(*(const char **)member(usual, row));
    }
    return row->kind == SETTING_LIST ? g_strdup("may be repeated") : NULL;
}

void settings_print_help(node_role role) {
    settings usual = defaults(role);
    for (const setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++) {
        if (!(row->roles & role)) {
            continue;
        }
        g_autofree char *usage = g_strjoin(" ", row->name, row->argument, NULL);
        g_autofree char *remark = help_remark(&usual, row);
        printf(remark ? "  --%-23s %s (%s)\n" : "  --%-23s %s\n", usage, row->summary, remark);
    }
    puts("\nA SIZE is bytes, or such as 64KiB, 16MiB or 2GB. A TIME is seconds, or such as 10m, "
         "12h\n"
         "or 30d. Each option has a variable, which a flag overrides: GASKET_JOB_SECONDS for\n"
         "--job-seconds. Commas part the values of an option that may be repeated.");
}

json_t *settings_limits(const settings *self) {
    json_t *limits = json_object();
    for (const setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++) {
        if (row->catalog_name) {
            uint64_t value = *(const uint64_t *)member(self, row);
            json_object_set_new(limits, row->catalog_name, json_integer((json_int_t)value));
        }
    }
    return limits;
}
