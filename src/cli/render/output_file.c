/* Writes a file under a temporary name, and renames it when it is complete, so that a failure or an
 * interruption leaves the old file as it was. A replaced file keeps its permissions, and a symbolic
 * link is followed, so that it stays a link. */
#include "cli/render/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct output_file {
    char *path;           /* with symbolic links resolved */
    char *temporary_path; /* NULL if `path` is written directly, and after the rename */
    FILE *stream;         /* NULL once closed */
    int write_errno;      /* of the first write that failed, or 0 */
    output_file *_Atomic next;
};

/* A linked list of every output_file, for the signal handler. Its links are atomic because the
 * handler may run between any two instructions. */
static output_file *_Atomic all_output_files;

/* A signal handler. SA_RESETHAND has restored the default action, so raising the signal again ends
 * the program just as if there had been no handler. */
static void remove_temporary_files(int signal_number) {
    for (const output_file *file = all_output_files; file; file = file->next) {
        if (file->temporary_path) {
            unlink(file->temporary_path);
        }
    }
    raise(signal_number);
}

static void install_signal_handlers(void) {
    static const int FATAL_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction cleanup = {.sa_handler = remove_temporary_files,
                                      .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < G_N_ELEMENTS(FATAL_SIGNALS); i++) {
        /* A signal that is being ignored, as SIGHUP is under nohup, stays ignored. */
        struct sigaction current;
        if (sigaction(FATAL_SIGNALS[i], NULL, &current) == 0 && current.sa_handler == SIG_DFL) {
            sigaction(FATAL_SIGNALS[i], &cleanup, NULL);
        }
    }
    /* Passing a limit on file size then fails the write, as a full disk does, and kills nothing. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

static bool report_write_failure(const char *path, int error_number, gasket_error *error) {
    const char *name = strcmp(path, "-") == 0 ? "standard output" : path;
    return gasket_error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL, "Cannot write %s: %s.",
                            name, g_strerror(error_number));
}

/* `replaced` describes the file that is at the path already, or is NULL. Returns NULL with errno
 * set on failure. */
static FILE *open_temporary_file(output_file *self, const struct stat *replaced) {
    /* A rename could replace a read-only file, which its owner would not expect. */
    if (replaced && access(self->path, W_OK) != 0) {
        return NULL;
    }
    g_autofree char *folder = g_path_get_dirname(self->path);
    self->temporary_path = g_build_filename(folder, ".gasket-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(self->temporary_path, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        g_clear_pointer(&self->temporary_path, g_free);
        return NULL;
    }
    if (replaced) {
        fchmod(descriptor, replaced->st_mode & 0777);
    }
    return fdopen(descriptor, "wb");
}

/* Returns NULL with errno set on failure. */
static FILE *open_stream(output_file *self) {
    if (strcmp(self->path, "-") == 0) {
        return stdout;
    }
    struct stat status;
    bool exists = stat(self->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        return fopen(self->path, "wbe");
    }
    char *resolved = realpath(self->path, NULL);
    if (resolved) {
        g_free(self->path);
        self->path = resolved;
    }
    return open_temporary_file(self, exists ? &status : NULL);
}

output_file *output_file_open(const char *path, gasket_error *error) {
    install_signal_handlers();
    /* It joins the list before its temporary file exists, so that no signal can miss the file. */
    output_file *self = g_new(output_file, 1);
    *self = (output_file){.path = g_strdup(path), .next = all_output_files};
    all_output_files = self;

    self->stream = open_stream(self);
    if (!self->stream) {
        report_write_failure(path, errno, error);
        output_file_free(self);
        return NULL;
    }
    return self;
}

static bool write_bytes(void *context, const void *bytes, size_t size) {
    output_file *self = context;
    if (self->write_errno == 0 && fwrite(bytes, 1, size, self->stream) != size) {
        self->write_errno = errno;
    }
    return self->write_errno == 0;
}

gasket_sink output_file_sink(output_file *self) {
    return (gasket_sink){.write = write_bytes, .context = self};
}

bool output_file_close(output_file *self, gasket_error *error) {
    if (self->stream) {
        int status = self->stream == stdout ? fflush(stdout) : fclose(self->stream);
        if (status != 0 && self->write_errno == 0) {
            self->write_errno = errno;
        }
        self->stream = NULL;
    }
    if (self->write_errno != 0) {
        return report_write_failure(self->path, self->write_errno, error);
    }
    return true;
}

bool output_file_commit(output_file *self, gasket_error *error) {
    g_assert(!self->stream && self->write_errno == 0);
    if (self->temporary_path && rename(self->temporary_path, self->path) != 0) {
        return report_write_failure(self->path, errno, error);
    }
    g_clear_pointer(&self->temporary_path, g_free);
    return true;
}

static void remove_from_list(const output_file *self) {
    output_file *_Atomic *link = &all_output_files;
    while (*link != self) {
        link = &(*link)->next;
    }
    *link = self->next;
}

void output_file_free(output_file *self) {
    if (!self) {
        return;
    }
    output_file_close(self, NULL);
    if (self->temporary_path) {
        unlink(self->temporary_path);
    }
    remove_from_list(self);
    g_free(self->temporary_path);
    g_free(self->path);
    g_free(self);
}
