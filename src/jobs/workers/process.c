#include "jobs/workers/process.h"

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

enum { STALL_SECONDS = 30, SOCKET_BUFFER_BYTES = 1 << 20, LOW_PRIORITY = 5 };

/* A worker reads strangers' files, so it is told no keys or passwords. */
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

/* /proc/self/exe is this very release, even after an upgrade has replaced the file. Returns 0 or an
 * errno. */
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

/* The service watches resident memory, and names the limit when it stops a task. This is only the
 * net under that: it counts stacks and untouched pages too, and a sanitizer maps terabytes. */
static void limit_memory(pid_t pid, uint64_t memory_limit) {
    if (!IS_SANITIZED) {
        rlim_t most = 2 * memory_limit + (UINT64_C(2) << 30);
        prlimit(pid, RLIMIT_DATA, &(struct rlimit){most, most}, NULL);
    }
}

static void tune_sockets(const int ends[2]) {
    struct timeval stall = {.tv_sec = STALL_SECONDS};
    setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &stall, sizeof stall);
    setsockopt(ends[0], SOL_SOCKET, SO_SNDTIMEO, &stall, sizeof stall);
    setsockopt(ends[1], SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BUFFER_BYTES}, sizeof(int));
}

static bool fail_to_start(int cause, gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "worker_unavailable", NULL,
                     "A worker process could not be started: %s.", g_strerror(cause));
}

bool process_start(process *self, uint64_t memory_limit, gasket_error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return fail_to_start(errno, error);
    }
    tune_sockets(ends);
    pid_t pid = 0;
    int failure = spawn_worker(&pid, ends[1]);
    close(ends[1]);
    if (failure) {
        close(ends[0]);
        return fail_to_start(failure, error);
    }
    limit_memory(pid, memory_limit);
    *self = (process){.pid = pid, .socket = ends[0]};
    return true;
}

int64_t process_cpu_microseconds(const process *self) {
    clockid_t clock = 0;
    struct timespec used = {0};
    if (clock_getcpuclockid(self->pid, &clock) == 0) {
        clock_gettime(clock, &used);
    }
    return used.tv_sec * G_USEC_PER_SEC + used.tv_nsec / 1000;
}

uint64_t process_resident_bytes(const process *self) {
    g_autofree char *path = g_strdup_printf("/proc/%d/statm", self->pid);
    g_autofree char *sizes = NULL;
    if (!g_file_get_contents(path, &sizes, NULL, NULL)) {
        return 0;
    }
    char *second = NULL;
    g_ascii_strtoull(sizes, &second, 10);
    return g_ascii_strtoull(second, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
}

void process_lower_priority(const process *self) {
    int own = getpriority(PRIO_PROCESS, 0);
    setpriority(PRIO_PROCESS, (id_t)self->pid, own + LOW_PRIORITY);
}

int process_end(process *self, int milliseconds) {
    if (!self->pid) {
        return 0;
    }
    shutdown(self->socket, SHUT_WR);
    /* The far end closes only once the exit status is settled, which a kill no longer changes. */
    poll(&(struct pollfd){.fd = self->socket}, 1, milliseconds);
    kill(self->pid, SIGKILL);
    int status = 0;
    TEMP_FAILURE_RETRY(waitpid(self->pid, &status, 0));
    close(self->socket);
    *self = (process){0};
    return status;
}
