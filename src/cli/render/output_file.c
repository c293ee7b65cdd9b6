#include "cli/render/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct output {
    char *path;  /* with links followed */
    char *draft; /* NULL if `path` is written directly, or is in place */
    FILE *file;
    int fault; /* the errno of the first write that failed */
    output *_Atomic next;
};

/* Every output, for the signal handler. */
static output *_Atomic outputs;

static void remove_drafts(int signal_number) {
    for (const output *self = outputs; self; self = self->next) {
        if (self->draft) {
            unlink(self->draft);
        }
    }
    raise(signal_number);
}

static void catch_signals(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNALS); i++) {
        struct sigaction action;
        if (sigaction(SIGNALS[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action = (struct sigaction){.sa_handler = remove_drafts, .sa_flags = (int)SA_RESETHAND};
            sigaction(SIGNALS[i], &action, NULL);
        }
    }
    /* A file-size limit then fails the write, as a full disk does. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

static bool refuse(const char *path, int fault, gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL, "Cannot write %s: %s.",
                     strcmp(path, "-") == 0 ? "standard output" : path, g_strerror(fault));
}

/* `old` is the file to be replaced, or NULL. */
static FILE *open_draft(output *self, const struct stat *old) {
    if (old && access(self->path, W_OK) != 0) {
        return NULL;
    }
    g_autofree char *folder = g_path_get_dirname(self->path);
    self->draft = g_build_filename(folder, ".gasket-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(self->draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        g_clear_pointer(&self->draft, g_free);
        return NULL;
    }
    if (old) {
        fchmod(descriptor, old->st_mode & 0777);
    }
    return fdopen(descriptor, "wb");
}

static FILE *open_file(output *self) {
    if (strcmp(self->path, "-") == 0) {
        return stdout;
    }
    struct stat old;
    bool exists = stat(self->path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return fopen(self->path, "wbe");
    }
    g_autofree char *target = realpath(self->path, NULL);
    if (target) {
        g_free(self->path);
        self->path = g_steal_pointer(&target);
    }
    return open_draft(self, exists ? &old : NULL);
}

output *output_open(const char *path, gasket_error *error) {
    catch_signals();
    output *self = g_new(output, 1);
    *self = (output){.path = g_strdup(path), .next = outputs};
    outputs = self;
    self->file = open_file(self);
    if (!self->file) {
        refuse(path, errno, error);
        g_clear_pointer(&self, output_free);
    }
    return self;
}

static bool write_bytes(void *context, const void *bytes, size_t size) {
    output *self = context;
    if (!self->fault && fwrite(bytes, 1, size, self->file) != size) {
        self->fault = errno;
    }
    return !self->fault;
}

gasket_sink output_sink(output *self) {
    return (gasket_sink){write_bytes, self};
}

bool output_close(output *self, gasket_error *error) {
    FILE *file = g_steal_pointer(&self->file);
    if (file && (file == stdout ? fflush(file) : fclose(file)) != 0 && !self->fault) {
        self->fault = errno;
    }
    return !self->fault || refuse(self->path, self->fault, error);
}

bool output_commit(output *self, gasket_error *error) {
    if (self->draft && rename(self->draft, self->path) != 0) {
        return refuse(self->path, errno, error);
    }
    g_clear_pointer(&self->draft, g_free);
    return true;
}

void output_free(output *self) {
    if (!self) {
        return;
    }
    output_close(self, NULL);
    if (self->draft) {
        unlink(self->draft);
    }
    output *_Atomic *link = &outputs;
    while (*link != self) {
        link = &(*link)->next;
    }
    *link = self->next;
    g_free(self->draft);
    g_free(self->path);
    g_free(self);
}
