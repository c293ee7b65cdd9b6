/* Starts and stops a node of the service.
 *
 * Starting checks every setting first, then opens the port, then the store and the workers, and
 * last the HTTP server. So a node that cannot run fails before it has changed anything. The main
 * thread then only waits for SIGTERM or SIGINT. On either it drains the service, which means giving
 * running work some time to finish and putting the rest back in the queue. */
#include "cli/serve/serve_command.h"

#include "base/names.h"
#include "cli/exit_status.h"
#include "cli/serve/key_file.h"
#include "cli/serve/settings.h"
#include "http/links.h"
#include "http/transport/listener.h"
#include "jobs/telemetry/log.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* Prints the error, and returns `exit_status`. */
static int report_error(const gasket_error *error, int exit_status) {
    fprintf(stderr, "gasket: %s\n", error->detail);
    return exit_status;
}

static bool apply_log_level(const char *name, gasket_error *error) {
    /* In the order of log_level. */
    static const char *const levels[] = {"debug", "info", "warning", "error", NULL};
    ptrdiff_t level = name_find(name, levels);
    if (level < 0) {
        g_autofree char *advice = name_advice(name, levels);
        return error_invalid(error, NULL, "There is no log level `%s`. %s", name, advice);
    }
    log_set_level((log_level)level);
    return true;
}

/* Refuses to be open to other machines with no API key, unless the operator has said so. */
static bool check_exposure(const node_settings *config, const listen_address *address,
                           gasket_error *error) {
    if (listen_address_is_loopback(address) || access_has_keys(config->http.access) ||
        config->no_auth) {
        return true;
    }
    return error_invalid(error, NULL,
                         "Other machines could reach %s, and no API key is set. Give --api-key KEY "
                         "(GASKET_API_KEY), or --no-auth (GASKET_NO_AUTH=true) to let everyone in.",
                         config->listen);
}

static sigset_t stop_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

/* Starts the store, the workers and their threads. The stop signals are blocked first: new threads
 * inherit that, so only the sigwait in wait_and_drain receives them. */
static service *start_service(node_settings *config, gasket_error *error) {
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    config->jobs.links = job_links; /* writes the URLs in a job's JSON */
    return service_start(&config->jobs, error);
}

/* Sleeps until a stop signal arrives, and then drains the service. */
static void wait_and_drain(service *jobs) {
    sigset_t signals = stop_signals();
    int received = 0;
    sigwait(&signals, &received);
    log_event(LOG_LEVEL_INFO, "stopping", LOG_TEXT("signal", received == SIGINT ? "INT" : "TERM"));
    /* Unblock SIGINT, so that a second Ctrl-C ends the process at once. No job is lost, since all
     * are in the store. */
    sigdelset(&signals, SIGTERM);
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    service_drain(jobs);
}

static void announce_listening(const listen_address *address, const service_config *jobs) {
    g_autofree char *url = listen_address_url(address);
    log_event(LOG_LEVEL_INFO, "listening", LOG_TEXT("url", url),
              LOG_NUMBER("workers", jobs->workers), LOG_NUMBER("worker_bytes", jobs->worker_bytes),
              LOG_TEXT("version", gasket_version()), LOG_NUMBER("pid", getpid()));
    if (isatty(STDOUT_FILENO)) {
        printf("Gasket is ready. Open %s/ for the studio; Ctrl-C stops it.\n", url);
    }
}

/* The port is taken first, so that a second server fails before it touches the store. */
static bool run_server(node_settings *config, listen_address *address, gasket_error *error) {
    int listener = listener_open(address, error);
    if (listener < 0) {
        return false;
    }
    g_autoptr(service) jobs = start_service(config, error);
    if (!jobs) {
        close(listener);
        return false;
    }
    /* The limits as JSON, which GET /v1/catalog shows to clients. */
    g_autoptr(json_t) limits = settings_catalog_limits(config);
    config->http.catalog_limits = limits;
    config->http.limits = config->jobs.limits;
    config->http.transport.drain_seconds = config->jobs.drain_seconds;
    g_autoptr(server) http = server_start(&config->http, listener, jobs, error);
    if (!http) {
        return false;
    }
    announce_listening(address, &config->jobs);
    wait_and_drain(jobs);
    return true;
}

static int run_serve(node_settings *config) {
    gasket_error error = {0};
    if (config->key_file && !key_file_read(config, &error)) {
        return report_error(&error, EXIT_USAGE);
    }
    g_autoptr(access_rules) access = access_rules_new(&config->access, &error);
    if (!access) {
        return report_error(&error, EXIT_USAGE);
    }
    config->http.access = access;
    listen_address address;
    if (!listen_address_parse(config->listen, &address, &error) ||
        !check_exposure(config, &address, &error)) {
        return report_error(&error, EXIT_USAGE);
    }
    if (!run_server(config, &address, &error)) {
        return report_error(&error, EXIT_FAILURE);
    }
    return EXIT_SUCCESS;
}

static bool check_work_settings(const node_settings *config, gasket_error *error) {
    if (!config->jobs.database) {
        return error_invalid(error, NULL,
                             "`gasket work` needs --database postgresql://..., the store that it "
                             "shares with `gasket serve`.");
    }
    if (config->jobs.workers == 0) {
        return error_invalid(error, NULL, "`gasket work` needs at least one worker.");
    }
    return true;
}

static int run_work(node_settings *config) {
    gasket_error error = {0};
    if (!check_work_settings(config, &error)) {
        return report_error(&error, EXIT_USAGE);
    }
    g_autoptr(service) jobs = start_service(config, &error);
    if (!jobs) {
        return report_error(&error, EXIT_FAILURE);
    }
    log_event(LOG_LEVEL_INFO, "working", LOG_NUMBER("workers", config->jobs.workers),
              LOG_NUMBER("worker_bytes", config->jobs.worker_bytes),
              LOG_TEXT("version", gasket_version()), LOG_NUMBER("pid", getpid()));
    wait_and_drain(jobs);
    return EXIT_SUCCESS;
}

/* What both commands do: reads the settings, and then prints the help or runs the node. */
static int run_node(node_role role, const char *usage, char **argv) {
    gasket_error error = {0};
    g_auto(node_settings) config = {0};
    if (!settings_read(&config, role, argv, &error) || !apply_log_level(config.log_level, &error)) {
        return report_error(&error, EXIT_USAGE);
    }
    if (config.help) {
        printf("Usage: %s\n\nOptions:\n", usage);
        settings_print_help(role);
        return EXIT_SUCCESS;
    }
    if (role == NODE_SERVE) {
        return run_serve(&config);
    }
    return run_work(&config);
}

int serve_command(char **argv) {
    const char *usage = "gasket serve [OPTION...]\n\n"
                        "Serves the HTTP API and the studio, and runs jobs.";
    return run_node(NODE_SERVE, usage, argv);
}

int work_command(char **argv) {
    const char *usage = "gasket work --database URL [OPTION...]\n\n"
                        "Runs the jobs of a shared store, with no HTTP.";
    return run_node(NODE_WORK, usage, argv);
}
