#include "cli/serve/serve_command.h"

#include "base/names.h"
#include "cli/serve/settings.h"
#include "http/links.h"
#include "http/transport/listener.h"
#include "jobs/telemetry/log.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

static int report(const gasket_error *error, int status) {
    fprintf(stderr, "gasket: %s\n", error->detail);
    return status;
}

static bool apply_log_level(const char *name, gasket_error *error) {
    static const char *const levels[] = {"debug", "info", "warning", "error", NULL};
    ptrdiff_t level = name_find(name, levels);
    if (level < 0) {
        g_autofree char *advice = name_advice(name, levels);
        return error_invalid(error, NULL, "There is no log level `%s`. %s", name, advice);
    }
    log_set_level((log_level)level);
    return true;
}

static void add_key_line(settings *given, char *line) {
    char *key = line;
    const char *name = strsep(&key, " \t");
    if (key) {
        g_autofree char *named = g_strconcat(name, "=", g_strchug(key), NULL);
        settings_extend(given, &given->access.named_keys, named, "");
    } else {
        settings_extend(given, &given->access.api_keys, line, "");
    }
}

/* A file with no key is refused, or emptying it by mistake would open the server to all. */
static bool read_key_file(settings *given, gasket_error *error) {
    g_autofree char *text = NULL;
    g_autoptr(GError) failure = NULL;
    if (!g_file_get_contents(given->key_file, &text, NULL, &failure)) {
        return error_invalid(error, NULL, "--key-file: %s.", failure->message);
    }
    const char *mark = "\xEF\xBB\xBF";
    g_auto(GStrv) lines =
        g_strsplit(text + (g_str_has_prefix(text, mark) ? strlen(mark) : 0), "\n", -1);
    bool has_key = false;
    for (char **line = lines; *line; line++) {
        if (*g_strstrip(*line) && **line != '#') {
            add_key_line(given, *line);
            has_key = true;
        }
    }
    return has_key || error_invalid(error, NULL, "--key-file: `%s` has no key.", given->key_file);
}

static bool check_exposure(const settings *given, const listen_address *address,
                           gasket_error *error) {
    if (listen_address_is_loopback(address) || access_has_keys(given->http.access) ||
        given->needs_no_key) {
        return true;
    }
    return error_invalid(error, NULL,
                         "Other machines could reach %s, and no API key is set. Give --api-key KEY "
                         "(GASKET_API_KEY), or --no-auth (GASKET_NO_AUTH=true) to let everyone in.",
                         given->listen);
}

static sigset_t stop_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

/* Threads inherit the blocked signals, which leaves them to drain_on_signal. */
static service *start_service(settings *given, gasket_error *error) {
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    given->jobs.links = job_links;
    return service_start(&given->jobs, error);
}

static void drain_on_signal(service *jobs) {
    sigset_t signals = stop_signals();
    int number = 0;
    sigwait(&signals, &number);
    log_event(LOG_LEVEL_INFO, "stopping", LOG_TEXT("signal", number == SIGINT ? "INT" : "TERM"));
    /* A second Ctrl-C ends the process at once, which loses no job. */
    sigdelset(&signals, SIGTERM);
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    service_drain(jobs);
}

static void announce(const listen_address *address) {
    g_autofree char *url = listen_address_url(address);
    log_event(LOG_LEVEL_INFO, "listening", LOG_TEXT("url", url),
              LOG_TEXT("version", gasket_version()), LOG_NUMBER("pid", getpid()));
    if (isatty(STDOUT_FILENO)) {
        printf("Gasket is ready. Open %s/ for the studio; Ctrl-C stops it.\n", url);
    }
}

/* The port is taken first, so that a second server fails before it touches the store. */
static bool run_server(settings *given, listen_address *address, gasket_error *error) {
    int listener = listener_open(address, error);
    if (listener < 0) {
        return false;
    }
    g_autoptr(service) jobs = start_service(given, error);
    if (!jobs) {
        close(listener);
        return false;
    }
    g_autoptr(json_t) limits = settings_limits(given);
    given->http.catalog_limits = limits;
    given->http.limits = given->jobs.limits;
    given->http.drain_seconds = given->jobs.drain_seconds;
    g_autoptr(server) http = server_start(&given->http, listener, jobs, error);
    if (http) {
        announce(address);
        drain_on_signal(jobs);
    }
    return http != NULL;
}

static int serve(settings *given, gasket_error *error) {
    if (given->key_file && !read_key_file(given, error)) {
        return EXIT_USAGE;
    }
    g_autoptr(access_rules) access = access_rules_new(&given->access, error);
    given->http.access = access;
    listen_address address;
    if (!access || !listen_address_parse(given->listen, &address, error) ||
        !check_exposure(given, &address, error)) {
        return EXIT_USAGE;
    }
    return run_server(given, &address, error) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int work(settings *given, gasket_error *error) {
    if (!given->jobs.database || given->jobs.workers == 0) {
        error_invalid(error, NULL,
                      given->jobs.database
                          ? "`gasket work` needs at least one worker."
                          : "`gasket work` needs --database postgresql://..., the store that it "
                            "shares with `gasket serve`.");
        return EXIT_USAGE;
    }
    g_autoptr(service) jobs = start_service(given, error);
    if (!jobs) {
        return EXIT_FAILURE;
    }
    log_event(LOG_LEVEL_INFO, "working", LOG_NUMBER("workers", given->jobs.workers),
              LOG_TEXT("version", gasket_version()), LOG_NUMBER("pid", getpid()));
    drain_on_signal(jobs);
    return EXIT_SUCCESS;
}

static int run_node(node_role role, int (*run)(settings *, gasket_error *), const char *usage,
                    char **argv) {
    gasket_error error;
    g_auto(settings) given = {0};
    if (!settings_read(&given, role, argv, &error) || !apply_log_level(given.log_level, &error)) {
        return report(&error, EXIT_USAGE);
    }
    if (given.wants_help) {
        printf("Usage: %s\n\nOptions:\n", usage);
        settings_print_help(role);
        return EXIT_SUCCESS;
    }
    int status = run(&given, &error);
    return status == EXIT_SUCCESS ? status : report(&error, status);
}

int serve_command(int argc G_GNUC_UNUSED, char **argv) {
    return run_node(
        ROLE_SERVE, serve,
        "gasket serve [OPTION...]\n\nServes the HTTP API and the studio, and runs jobs.", argv);
}

int work_command(int argc G_GNUC_UNUSED, char **argv) {
    return run_node(ROLE_WORK, work,
                    "gasket work --database URL [OPTION...]\n\n"
                    "Runs the jobs of a shared store, with no HTTP.",
                    argv);
}
