/* One table describes every setting. The flags, the environment variables, --help and the limits
 * that GET /v1/catalog shows all come from it: the row "job-seconds" gives --job-seconds and
 * GASKET_JOB_SECONDS. To add a setting, add a row, and a member of node_settings for it to set. */
#include "cli/serve/settings.h"

#include "base/names.h"
#include "cli/quantity.h"
#include "jobs/telemetry/log.h"

#include <stdio.h>
#include <string.h>

typedef enum setting_kind {
    SETTING_SWITCH, /* sets a bool */
    SETTING_TEXT,   /* sets a string */
    SETTING_LIST,   /* adds to a list of strings; the flag may be repeated, and commas part items */
    SETTING_NUMBER, /* sets a uint64_t */
} setting_kind;

typedef struct setting {
    const char *name;
    unsigned roles; /* the node_role bits of the commands that take it */
    setting_kind kind;
    size_t offset;           /* of the member of node_settings that it sets */
    const char *argument;    /* stands for the value in --help; NULL for a switch */
    const quantity *measure; /* of a number: the units that it may have, such as MiB */
    uint64_t min, max;       /* of a number */
    const char *summary;
    const char *default_text; /* for --help, if the default depends on the machine */
    const char *catalog_name; /* its name among the catalog's `limits`, if it is shown there */
} setting;

#define VARIABLE_PREFIX "GASKET_"

/* The maximum of a setting that needs none. It is far from overflowing, and exact in JSON. */
#define NO_MAXIMUM (UINT64_C(1) << 50)
#define DAY_SECONDS UINT64_C(86400)
#define YEAR_SECONDS (365 * DAY_SECONDS)

/* Shorthand for the table: AS_COUNT(jobs.workers) is a whole number that sets that member. */
enum { SERVE_ONLY = NODE_SERVE, ANY_NODE = NODE_SERVE | NODE_WORK };
#define AS_KIND(kind_, member) .kind = (kind_), .offset = offsetof(node_settings, member)
#define AS_SWITCH(member) AS_KIND(SETTING_SWITCH, member)
#define AS_TEXT(member, argument_) AS_KIND(SETTING_TEXT, member), .argument = (argument_)
#define AS_LIST(member, argument_) AS_KIND(SETTING_LIST, member), .argument = (argument_)
#define AS_NUMBER(member, argument_) AS_KIND(SETTING_NUMBER, member), .argument = (argument_)
#define AS_COUNT(member) AS_NUMBER(member, "N"), .measure = &QUANTITY_COUNT
#define AS_BYTES(member) AS_NUMBER(member, "SIZE"), .measure = &QUANTITY_BYTES
#define AS_SECONDS(member) AS_NUMBER(member, "TIME"), .measure = &QUANTITY_SECONDS

static const setting SETTINGS[] = {
    {"listen", SERVE_ONLY, AS_TEXT(listen, "HOST:PORT"), .summary = "The address to serve"},
    {"data", ANY_NODE | NODE_BACKUP, AS_TEXT(jobs.data_dir, "DIR"),
     .summary = "The folder for the SQLite store and the picture cache"},
    {"database", ANY_NODE | NODE_BACKUP, AS_TEXT(jobs.database, "URL"),
     .summary = "A postgresql:// store that nodes share, in place of SQLite"},
    {"workers", ANY_NODE, AS_COUNT(jobs.workers), .min = 0, .max = 1024,
     .summary = "Long jobs at once; with 0 this node leaves jobs to others",
     .default_text = "one a core, as memory allows"},
    {"api-key", SERVE_ONLY, AS_LIST(access.api_keys, "KEY"),
     .summary = "A bearer token, which sees only its own jobs and uploads"},
    {"named-key", SERVE_ONLY, AS_LIST(access.named_keys, "NAME=KEY"),
     .summary = "Keys with one name share their jobs, so a key can be replaced"},
    {"key-file", SERVE_ONLY, AS_TEXT(key_file, "FILE"),
     .summary = "Keys, one a line: KEY, or NAME and KEY with a space between"},
    {"no-auth", SERVE_ONLY, AS_SWITCH(no_auth), .summary = "Listen beyond loopback with no key"},
    {"allowed-host", SERVE_ONLY, AS_LIST(access.allowed_hosts, "HOST"),
     .summary = "A name, besides localhost, that a server with no key answers to"},
    {"cors-origin", SERVE_ONLY, AS_LIST(access.cors_origins, "ORIGIN"),
     .summary = "A site whose pages may use the API, or *"},
    {"webhook-host", ANY_NODE, AS_LIST(jobs.webhook_hosts, "HOST"),
     .summary = "A HOST or HOST:PORT that webhooks may go to"},
    {"webhook-secret", ANY_NODE, AS_TEXT(jobs.webhook_secret, "SECRET"),
     .summary = "Signs webhooks; without it, see the file webhook-secret in --data"},
    {"log-level", ANY_NODE, AS_TEXT(log_level, "LEVEL"),
     .summary = "debug, info, warning or error"},

    {"spec-bytes", SERVE_ONLY, AS_BYTES(jobs.limits.spec_bytes), .min = 2, .max = 1 << 30,
     .summary = "The largest spec", .catalog_name = "spec_bytes"},
    {"upload-bytes", SERVE_ONLY, AS_BYTES(jobs.limits.upload_bytes), .min = 1, .max = 1 << 29,
     .summary = "The largest upload", .catalog_name = "upload_bytes"},
    {"upload-pixels", SERVE_ONLY, AS_COUNT(jobs.limits.upload_pixels), .min = 1, .max = NO_MAXIMUM,
     .summary = "The most pixels in an upload", .catalog_name = "upload_pixels"},
    {"upload-seconds", SERVE_ONLY, AS_SECONDS(jobs.upload_seconds), .min = 1, .max = YEAR_SECONDS,
     .summary = "The processor time for decoding an upload", .catalog_name = "upload_seconds"},
    {"motifs", ANY_NODE, AS_COUNT(jobs.limits.motifs), .min = 1, .max = INT32_MAX,
     .summary = "The most motifs in a job", .catalog_name = "motifs"},
    {"picture-pixels", SERVE_ONLY, AS_COUNT(jobs.limits.picture_pixels), .min = 1,
     .max = NO_MAXIMUM, .summary = "The most pixels in a picture",
     .catalog_name = "picture_pixels"},
    {"picture-side", SERVE_ONLY, AS_COUNT(jobs.limits.picture_side), .min = 1, .max = 1000000,
     .summary = "The most pixels along a picture's side", .catalog_name = "picture_side"},
    {"queue-limit", SERVE_ONLY, AS_COUNT(jobs.queue_limit), .min = 1, .max = NO_MAXIMUM,
     .summary = "The most jobs waiting to start", .catalog_name = "queue"},
    {"job-seconds", ANY_NODE, AS_SECONDS(jobs.job_seconds), .min = 1, .max = YEAR_SECONDS,
     .summary = "The time for placing a job or drawing a picture", .catalog_name = "job_seconds"},
    {"worker-bytes", ANY_NODE, AS_BYTES(jobs.worker_bytes), .min = 1 << 20, .max = NO_MAXIMUM,
     .summary = "The memory of one worker", .default_text = "4GiB, as memory allows",
     .catalog_name = "worker_bytes"},
    {"cache-bytes", SERVE_ONLY, AS_BYTES(jobs.cache_bytes), .min = 0, .max = NO_MAXIMUM,
     .summary = "The pictures kept on this node's disk", .catalog_name = "cache_bytes"},
    {"retention-seconds", ANY_NODE, AS_SECONDS(jobs.retention_seconds), .min = 0,
     .max = 100 * YEAR_SECONDS,
     .summary = "How long ended jobs and unused uploads are kept; 0 is for ever",
     .catalog_name = "retention_seconds"},
    {"wait-seconds", SERVE_ONLY, AS_SECONDS(http.wait_seconds), .min = 0, .max = YEAR_SECONDS,
     .summary = "The longest that `Prefer: wait` waits", .catalog_name = "wait_seconds"},
    {"connections", SERVE_ONLY, AS_COUNT(http.transport.connections), .min = 4, .max = 1000000,
     .summary = "The most open connections", .catalog_name = "connections"},
    {"buffer-bytes", SERVE_ONLY, AS_BYTES(http.transport.buffer_bytes), .min = 1, .max = NO_MAXIMUM,
     .summary = "The memory for all request bodies at once", .catalog_name = "buffer_bytes"},
    {"client-seconds", SERVE_ONLY, AS_SECONDS(http.transport.client_seconds), .min = 1,
     .max = DAY_SECONDS, .summary = "How long a slow client may hold up its request",
     .catalog_name = "client_seconds"},
    {"idle-seconds", SERVE_ONLY, AS_SECONDS(http.transport.idle_seconds), .min = 1,
     .max = DAY_SECONDS, .summary = "How long a silent connection stays open",
     .catalog_name = "idle_seconds"},
    {"drain-seconds", ANY_NODE, AS_SECONDS(jobs.drain_seconds), .min = 0, .max = YEAR_SECONDS,
     .summary = "How long running work may go on after SIGTERM"},
};

enum { SETTING_COUNT = G_N_ELEMENTS(SETTINGS) };

static node_settings default_settings(node_role role) {
    node_settings self = {
        .jobs = service_config_default(),
        .http = server_config_default(),
        .listen = "127.0.0.1:8080",
        .log_level = "info",
    };
    /* A node that only works has no SQLite store and no picture cache, so it needs no folder. */
    self.jobs.data_dir = role == NODE_WORK ? NULL : "data";
    return self;
}

/* The address of the member that `row` sets. The row's kind gives its type. */
static void *member_of(const node_settings *self, const setting *row) {
    return (char *)self + row->offset;
}

/* "GASKET_JOB_SECONDS" for "job-seconds". The caller frees it. */
static char *variable_name(const char *setting_name) {
    g_autofree char *upper = g_ascii_strup(setting_name, -1);
    return g_strconcat(VARIABLE_PREFIX, g_strdelimit(upper, "-", '_'), NULL);
}

/* Has settings_clear free `memory`, and returns it. */
static void *free_on_clear(node_settings *self, void *memory) {
    g_ptr_array_add(self->allocations, memory);
    return memory;
}

void settings_append(node_settings *self, const char *const **list, const char *item) {
    size_t count = *list ? g_strv_length((char **)*list) : 0;
    const char **longer = free_on_clear(self, g_new0(const char *, count + 2));
    for (size_t i = 0; i < count; i++) {
        longer[i] = (*list)[i];
    }
    longer[count] = free_on_clear(self, g_strdup(item));
    *list = longer;
}

static void append_comma_separated(node_settings *self, const char *const **list,
                                   const char *text) {
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    for (size_t i = 0; items[i]; i++) {
        const char *item = g_strstrip(items[i]);
        if (item[0] != '\0') {
            settings_append(self, list, item);
        }
    }
}

/* Here and below, `source` is the flag or the variable that the text came from, for messages. */
static bool parse_switch(bool *value, const char *source, const char *text, gasket_error *error) {
    static const char *const true_words[] = {"true", "yes", "on", "1", NULL};
    static const char *const false_words[] = {"false", "no", "off", "0", NULL};
    *value = name_find(text, true_words) >= 0;
    if (!*value && name_find(text, false_words) < 0) {
        return error_invalid(error, NULL, "%s is true or false, not `%s`.", source, text);
    }
    return true;
}

static bool parse_number(uint64_t *value, const setting *row, const char *source, const char *text,
                         gasket_error *error) {
    if (quantity_read(row->measure, text, value) && *value >= row->min && *value <= row->max) {
        return true;
    }
    g_autofree char *min = quantity_write(row->measure, row->min);
    g_autofree char *max = quantity_write(row->measure, row->max);
    return error_invalid(error, NULL, "%s must be %s from %s to %s, not `%s`.", source,
                         row->measure->noun, min, max, text);
}

/* Parses `value`, and stores it in the member that `row` sets. */
static bool apply_setting(node_settings *self, const setting *row, const char *source,
                          const char *value, gasket_error *error) {
    const char *text = free_on_clear(self, name_trim(value));
    bool is_blank = text[strspn(text, ", \t")] == '\0';
    if (is_blank) {
        return error_invalid(error, NULL, "%s needs a value.", source);
    }
    void *member = member_of(self, row);
    switch (row->kind) {
    case SETTING_SWITCH:
        return parse_switch(member, source, text, error);
    case SETTING_NUMBER:
        return parse_number(member, row, source, text, error);
    case SETTING_LIST:
        append_comma_separated(self, member, text);
        break;
    case SETTING_TEXT:
        *(const char **)member = text;
        break;
    }
    return true;
}

/* The setting that a flag such as "--workers" names, or NULL. */
static const setting *find_setting(const char *flag) {
    if (!g_str_has_prefix(flag, "--")) {
        return NULL;
    }
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (name_matches(flag + 2, SETTINGS[i].name)) {
            return &SETTINGS[i];
        }
    }
    return NULL;
}

static bool refuse_unknown_flag(const char *flag, node_role role, gasket_error *error) {
    g_auto(GStrv) flags = g_new0(char *, SETTING_COUNT + 1);
    size_t count = 0;
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (SETTINGS[i].roles & role) {
            flags[count++] = g_strconcat("--", SETTINGS[i].name, NULL);
        }
    }
    bool is_near = false;
    const char *nearest = name_nearest(flag, (const char *const *)flags, &is_near);
    if (is_near) {
        return error_invalid(error, NULL, "There is no option `%s`. Did you mean %s?", flag,
                             nearest);
    }
    return error_invalid(error, NULL, "There is no option `%s`. --help lists them.", flag);
}

static bool read_backup_file(node_settings *self, const char *word, gasket_error *error) {
    if (self->backup_file) {
        return error_invalid(error, NULL,
                             "`gasket backup` writes one file, but got `%s` and `%s`. The data "
                             "folder goes after --data.",
                             self->backup_file, word);
    }
    self->backup_file = word;
    return true;
}

/* Reads "--name=value", "--name value" and, for a switch, "--name". Sets has_flag[i] for each row i
 * of the table that is among them. */
static bool read_flags(node_settings *self, node_role role, char **argv,
                       bool has_flag[SETTING_COUNT], gasket_error *error) {
    for (size_t i = 1; argv[i]; i++) {
        bool is_flag = argv[i][0] == '-' && argv[i][1] != '\0';
        if (role == NODE_BACKUP && !is_flag) {
            if (!read_backup_file(self, argv[i], error)) {
                return false;
            }
            continue;
        }
        g_autofree char *flag = g_strndup(argv[i], strcspn(argv[i], "="));
        const setting *row = find_setting(flag);
        if (!row) {
            return refuse_unknown_flag(flag, role, error);
        }
        if (!(row->roles & role)) {
            return error_invalid(error, NULL, "%s is for `gasket serve`%s only.", flag,
                                 row->roles & NODE_WORK ? " and `gasket work`" : "");
        }
        has_flag[row - SETTINGS] = true;

        const char *equals = strchr(argv[i], '=');
        const char *value = "";
        if (equals) {
            value = equals + 1;
        } else if (row->kind == SETTING_SWITCH) {
            value = "true";
        } else if (argv[i + 1] && !g_str_has_prefix(argv[i + 1], "--")) {
            i++;
            value = argv[i];
        }
        if (!apply_setting(self, row, flag, value, error)) {
            return false;
        }
    }
    return true;
}

/* Reads the variables of the settings that had no flag. A blank one counts as unset. All are
 * removed from the environment, so that worker processes do not inherit keys and secrets. */
static bool read_variables(node_settings *self, node_role role, const bool has_flag[SETTING_COUNT],
                           gasket_error *error) {
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        const setting *row = &SETTINGS[i];
        g_autofree char *name = variable_name(row->name);
        g_autofree char *value = g_strdup(g_getenv(name));
        g_unsetenv(name);
        if (!value || has_flag[i] || !(row->roles & role)) {
            continue;
        }
        g_strstrip(value);
        if (value[0] != '\0' && !apply_setting(self, row, name, value, error)) {
            return false;
        }
    }
    return true;
}

/* The known variables have been removed by this time, so any GASKET_* that is left is unknown. That
 * is only a warning, since Kubernetes sets variables such as GASKET_PORT by itself. */
static void warn_of_misspelt_variables(void) {
    const char *setting_names[SETTING_COUNT + 1] = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        setting_names[i] = SETTINGS[i].name;
    }
    g_auto(GStrv) variables = g_listenv();
    for (char **variable = variables; *variable; variable++) {
        if (!g_str_has_prefix(*variable, VARIABLE_PREFIX)) {
            continue;
        }
        bool is_near = false;
        const char *nearest =
            name_nearest(*variable + strlen(VARIABLE_PREFIX), setting_names, &is_near);
        if (is_near) {
            g_autofree char *nearest_variable = variable_name(nearest);
            log_event(LOG_LEVEL_WARNING, "unknown_variable", LOG_TEXT("name", *variable),
                      LOG_TEXT("nearest", nearest_variable));
        }
    }
}

bool settings_read(node_settings *self, node_role role, char **argv, gasket_error *error) {
    *self = default_settings(role);
    self->allocations = g_ptr_array_new_with_free_func(g_free);
    const char *const *words = (const char *const *)argv;
    self->help = g_strv_contains(words, "--help") || g_strv_contains(words, "-h");
    if (self->help) {
        return true;
    }
    bool has_flag[SETTING_COUNT] = {0};
    if (!read_flags(self, role, argv, has_flag, error) ||
        !read_variables(self, role, has_flag, error)) {
        return false;
    }
    warn_of_misspelt_variables();
    service_config_complete(&self->jobs);
    return true;
}

void settings_clear(node_settings *self) {
    g_clear_pointer(&self->allocations, g_ptr_array_unref);
}

/* What --help adds in brackets, which is usually the default, or NULL. The caller frees it. */
static char *help_remark(const node_settings *defaults, const setting *row) {
    if (row->default_text) {
        return g_strdup(row->default_text);
    }
    switch (row->kind) {
    case SETTING_NUMBER:
        return quantity_write(row->measure, *(const uint64_t *)member_of(defaults, row));
    case SETTING_TEXT:
        return g_strdup(*(const char **)member_of(defaults, row));
    case SETTING_LIST:
        return g_strdup("may be repeated");
    case SETTING_SWITCH:
        break;
    }
    return NULL;
}

void settings_print_help(node_role role) {
    node_settings defaults = default_settings(role);
    for (const setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++) {
        if (!(row->roles & role)) {
            continue;
        }
        g_autofree char *usage = g_strjoin(" ", row->name, row->argument, NULL);
        printf("  --%-23s %s", usage, row->summary);
        g_autofree char *remark = help_remark(&defaults, row);
        if (remark) {
            printf(" (%s)", remark);
        }
        putchar('\n');
    }
    puts("\nA SIZE is bytes, or such as 64KiB, 16MiB or 2GB. A TIME is seconds, or such as 10m, "
         "12h\n"
         "or 30d. Each option has a variable, which a flag overrides: GASKET_JOB_SECONDS for\n"
         "--job-seconds. Commas part the values of an option that may be repeated.");
}

json_t *settings_catalog_limits(const node_settings *self) {
    json_t *limits = json_object();
    for (const setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++) {
        if (row->catalog_name) {
            g_assert(row->kind == SETTING_NUMBER);
            uint64_t value = *(const uint64_t *)member_of(self, row);
            json_object_set_new(limits, row->catalog_name, json_integer((json_int_t)value));
        }
    }
    return limits;
}
