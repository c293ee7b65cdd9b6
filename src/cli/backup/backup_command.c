/* Writes a backup that appears whole or not at all, and replaces nothing.
 *
 * The store is copied to FILE.partial-NUMBER, which is synced to the disk and then renamed. A
 * failure or a signal removes the partial file; after SIGKILL, its name says what it is. */
#include "cli/backup/backup_command.h"

#include "cli/exit_status.h"
#include "cli/serve/settings.h"
#include "store/store.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char BACKUP_USAGE[] =
    "Usage: gasket backup FILE [OPTION...]\n\n"
    "Copies the SQLite store to FILE, which must not exist. A server may be using the store.\n"
    "To restore it, put FILE into an empty data folder as gasket.db.\n\n"
    "Options:\n"
    "  --data DIR  The server's data folder (GASKET_DATA, or else data)\n";

/* The partial copy, and the journal that SQLite keeps beside it. They are static for the signal
 * handler. */
static char *partial_path, *journal_path;

static void remove_partial_files(void) {
    unlink(partial_path);
    unlink(journal_path);
}

/* SA_RESETHAND has restored the default action, so raising the signal again ends the program. */
static void on_fatal_signal(int signal_number) {
    remove_partial_files();
    (void)raise(signal_number);
}

static void remove_partial_files_on_signals(void) {
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction cleanup = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        /* A signal that is being ignored, as SIGHUP is under nohup, stays ignored. */
        struct sigaction current;
        if (sigaction(signals[i], NULL, &current) == 0 && current.sa_handler == SIG_DFL) {
            sigaction(signals[i], &cleanup, NULL);
        }
    }
    /* Passing a limit on file size then fails the write, as a full disk does. */
    (void)signal(SIGXFSZ, SIG_IGN);
}

/* `cause` is an errno. Returns false. */
static bool error_cannot_write(gasket_error *error, const char *path, int cause) {
    const char *advice = cause == EEXIST ? " A backup replaces nothing: give it a new name." : "";
    return error_set(error, GASKET_UNAVAILABLE, "write_failed", NULL, "Cannot write %s: %s.%s",
                     path, g_strerror(cause), advice);
}

/* Fails, with errno set, if `path` has come to exist meanwhile. NFS lacks this kind of rename, but
 * has links. */
static bool name_finished_copy(const char *path) {
    if (renameat2(AT_FDCWD, partial_path, AT_FDCWD, path, RENAME_NOREPLACE) == 0) {
        return true;
    }
    return errno == EINVAL && link(partial_path, path) == 0;
}

/* Makes the file's new name survive a power cut, where the file system allows. */
static void sync_folder_of(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* `fd` is that of the partial file. */
static bool copy_and_rename(const char *folder, int fd, const char *path, gasket_error *error) {
    if (!store_write_snapshot(folder, partial_path, error)) {
        return false;
    }
    if (fsync(fd) != 0 || !name_finished_copy(path)) {
        return error_cannot_write(error, path, errno);
    }
    sync_folder_of(path);
    return true;
}

static bool write_backup(const char *folder, const char *path, gasket_error *error) {
    struct stat existing;
    if (lstat(path, &existing) == 0) { /* to fail before the long part */
        return error_cannot_write(error, path, EEXIST);
    }
    partial_path = g_strdup_printf("%s.partial-%08x", path, g_random_int());
    journal_path = g_strconcat(partial_path, "-journal", NULL);
    remove_partial_files_on_signals();
    /* Only its owner may read it, since it holds the secret that signs links. */
    int fd = open(partial_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0) {
        return error_cannot_write(error, path, errno);
    }
    bool is_written = copy_and_rename(folder, fd, path, error);
    close(fd);
    remove_partial_files();
    return is_written;
}

static bool check_backup_settings(const node_settings *config, gasket_error *error) {
    if (config->jobs.database) {
        return error_invalid(error, NULL,
                             "The store is in PostgreSQL (--database or GASKET_DATABASE), and "
                             "`gasket backup` copies only SQLite. This is safe while Gasket runs: "
                             "pg_dump --format=custom --file=FILE \"$GASKET_DATABASE\"");
    }
    const char *path = config->backup_file;
    if (!path || path[0] == '\0' || strcmp(path, "-") == 0 ||
        g_file_test(path, G_FILE_TEST_IS_DIR)) {
        return error_invalid(error, NULL, "Name a file to write, as in: gasket backup backup.db");
    }
    return true;
}

int backup_command(char **argv) {
    gasket_error error = {0};
    g_auto(node_settings) config = {0};
    int status = EXIT_SUCCESS;
    bool is_read = settings_read(&config, NODE_BACKUP, argv, &error);
    if (config.help) {
        (void)fputs(BACKUP_USAGE, stdout);
    } else if (!is_read || !check_backup_settings(&config, &error)) {
        status = EXIT_USAGE;
    } else if (!write_backup(config.jobs.data_dir, config.backup_file, &error)) {
        status = EXIT_FAILURE;
    }
    if (status != EXIT_SUCCESS) {
        (void)fprintf(stderr, "gasket: %s\n", error.detail);
    }
    return status;
}
