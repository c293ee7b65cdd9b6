/* Starting and ending worker processes. Each is this same program, run as `gasket worker`, with one
 * end of a socket pair as its only link to the service. Work runs there so that a crash, a leak or
 * a hostile upload costs one task, and never the server. */
#include "jobs/workers/worker_process.h"

#include "jobs/workers/channel.h"
#include "jobs/workers/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define IS_SANITIZED 1
#elif defined(__has_feature)
#define IS_SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define IS_SANITIZED 0
#endif

enum {
    CHANNEL_TIMEOUT_SECONDS = 30,   /* the service's patience in the middle of a message */
    CHANNEL_BUFFER_BYTES = 1 << 20, /* a worker sends its output in parts of this size */
    LONG_JOB_NICENESS = 5,          /* added to the service's own nice value */
};

/* The service's environment without its settings or those of libpq, PostgreSQL's client. A worker
 * decodes untrusted files, so it must hold no keys or passwords. The caller frees the list. */
static GStrv worker_environment(void) {
    g_auto(GStrv) all = g_get_environ();
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (char **entry = all; *entry; entry++) {
        if (!g_str_has_prefix(*entry, "GASKET_") && !g_str_has_prefix(*entry, "PG")) {
            g_strv_builder_add(kept, *entry);
        }
    }
    return g_strv_builder_end(kept);
}

/* Returns 0 or an errno. The worker inherits only standard error, for the log, and its channel.
 * /proc/self/exe is this very release, even after an upgrade has replaced the file. */
static int spawn_worker(pid_t *pid, int channel) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, channel, CHANNEL_WORKER_FD);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addclosefrom_np(&files, CHANNEL_WORKER_FD + 1);
    char *const arguments[] = {"gasket", WORKER_COMMAND, NULL};
    g_auto(GStrv) environment = worker_environment();
    int failure = posix_spawn(pid, "/proc/self/exe", &files, NULL, arguments, environment);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

/* The service enforces the limit itself, by polling resident memory, so that it can say why a task
 * failed. This is a backstop for a process that grows faster than the polling. It is generous
 * because RLIMIT_DATA counts stacks and untouched pages too, and it is left out under a sanitizer,
 * which maps terabytes. */
static void limit_memory(pid_t pid, uint64_t memory_limit) {
    if (!IS_SANITIZED) {
        rlim_t max_bytes = 2 * memory_limit + (UINT64_C(2) << 30);
        prlimit(pid, RLIMIT_DATA, &(struct rlimit){.rlim_cur = max_bytes, .rlim_max = max_bytes},
                NULL);
    }
}

static void configure_sockets(int service_end, int worker_end) {
    struct timeval timeout = {.tv_sec = CHANNEL_TIMEOUT_SECONDS};
    setsockopt(service_end, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    setsockopt(service_end, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    int buffer_bytes = CHANNEL_BUFFER_BYTES;
    setsockopt(worker_end, SOL_SOCKET, SO_SNDBUF, &buffer_bytes, sizeof buffer_bytes);
}

/* `cause` is an errno. Returns false. */
static bool error_cannot_start(int cause, gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "worker_unavailable", NULL,
                     "A worker process could not be started: %s.", g_strerror(cause));
}

bool process_start(worker_process *self, uint64_t memory_limit, gasket_error *error) {
    g_assert(!self->pid);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return error_cannot_start(errno, error);
    }
    int service_end = ends[0];
    int worker_end = ends[1];
    configure_sockets(service_end, worker_end);
    pid_t pid = 0;
    int failure = spawn_worker(&pid, worker_end);
    close(worker_end);
    if (failure) {
        close(service_end);
        return error_cannot_start(failure, error);
    }
    limit_memory(pid, memory_limit);
    *self = (worker_process){.pid = pid, .socket = service_end};
    return true;
}

/* An idle worker sends nothing, so any input is the end of its channel. */
bool process_died_while_idle(const worker_process *self) {
    return channel_has_input(self->socket, 0);
}

int64_t process_cpu_microseconds(const worker_process *self) {
    clockid_t clock = 0;
    struct timespec used = {0};
    if (clock_getcpuclockid(self->pid, &clock) == 0) {
        clock_gettime(clock, &used);
    }
    return used.tv_sec * G_USEC_PER_SEC + used.tv_nsec / 1000;
}

memory_use process_memory_use(const worker_process *self) {
    g_autofree char *path = g_strdup_printf("/proc/%d/statm", self->pid);
    g_autofree char *sizes = NULL;
    if (!g_file_get_contents(path, &sizes, NULL, NULL)) {
        return (memory_use){0};
    }
    /* The file starts with three counts of pages: mapped, resident, and resident from files. */
    char *next = NULL;
    g_ascii_strtoull(sizes, &next, 10);
    uint64_t resident_pages = g_ascii_strtoull(next, &next, 10);
    uint64_t file_pages = g_ascii_strtoull(next, NULL, 10);
    uint64_t page_bytes = (uint64_t)sysconf(_SC_PAGESIZE);
    return (memory_use){.resident_bytes = resident_pages * page_bytes,
                        .private_bytes = (resident_pages - file_pages) * page_bytes};
}

void process_lower_priority(worker_process *self) {
    int service_niceness = getpriority(PRIO_PROCESS, 0);
    setpriority(PRIO_PROCESS, (id_t)self->pid, service_niceness + LONG_JOB_NICENESS);
    self->needs_restart = true;
}

int process_end(worker_process *self, int grace_milliseconds) {
    if (!self->pid) {
        return 0;
    }
    shutdown(self->socket, SHUT_WR);
    /* Wait for the worker's end to close. By then its exit status is fixed, so the kill below hides
     * nothing about a process that exited or crashed by itself. */
    poll(&(struct pollfd){.fd = self->socket}, 1, grace_milliseconds);
    kill(self->pid, SIGKILL);
    int status = 0;
    TEMP_FAILURE_RETRY(waitpid(self->pid, &status, 0));
    close(self->socket);
    *self = (worker_process){0};
    return status;
}
