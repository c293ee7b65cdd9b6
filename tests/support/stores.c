/* Makes a store for each test: SQLite in a temporary folder, or an emptied schema in a PostgreSQL
 * server that postgres.sh runs on a private socket. */
#include "support/stores.h"

#include "jobs/sync.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <libpq-fe.h>
#include <signal.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/wait.h>

enum { EVENT_TIMEOUT_MILLISECONDS = 120000, STORE_POLL_MICROSECONDS = 10000 };

/* Set while a group of tests has PostgreSQL running. */
static char *postgres_folder;
static GPid postgres_pid;

/* Frees the path too. */
static void remove_folder(char *folder) {
    char *command[] = {"rm", "-rf", folder, NULL};
    g_spawn_sync(NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
    g_free(folder);
}

static char *postgres_url(void) {
    return g_strdup_printf("postgresql:///postgres?host=%s&user=gasket", postgres_folder);
}

void postgres_resume(void) {
    char *command[] = {"tests/support/postgres.sh", postgres_folder, NULL};
    assert_true(g_spawn_async(NULL, command, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                              &postgres_pid, NULL));
    g_autofree char *url = postgres_url();
    while (PQping(url) != PQPING_OK) {
        assert_int_equal(waitpid(postgres_pid, NULL, WNOHANG), 0);
        g_usleep(5 * STORE_POLL_MICROSECONDS);
    }
}

void postgres_crash(void) {
    kill(postgres_pid, SIGQUIT);
    waitpid(postgres_pid, NULL, 0);
}

int postgres_start(void **state) {
    postgres_folder = g_dir_make_tmp("gasket-postgres-XXXXXX", NULL);
    postgres_resume();
    return 0;
}

int postgres_stop(void **state) {
    postgres_crash();
    remove_folder(g_steal_pointer(&postgres_folder));
    return 0;
}

static void record_event(void *context, store_event event, const char *id) {
    test_store *self = context;
    LOCK_GUARD(&self->lock);
    g_string_append_c(self->events, (char)event);
}

/* If the event has been recorded, forgets it and all before it, and returns true. */
static bool take_event(test_store *self, store_event event) {
    LOCK_GUARD(&self->lock);
    const char *found = strchr(self->events->str, (int)event);
    if (found) {
        g_string_erase(self->events, 0, found - self->events->str + 1);
    }
    return found != NULL;
}

void test_store_wait_for_event(test_store *self, store_event event) {
    int64_t deadline = clock_milliseconds() + EVENT_TIMEOUT_MILLISECONDS;
    while (!take_event(self, event)) {
        assert_true(clock_milliseconds() < deadline);
        g_usleep(STORE_POLL_MICROSECONDS);
    }
}

bool test_store_reopen(test_store *self, gasket_error *error) {
    store_close(self->store);
    self->store = store_open(self->folder, self->url, (store_listener){record_event, self}, error);
    return self->store != NULL;
}

void test_store_execute(const test_store *self, const char *sql) {
    if (self->url) {
        PGconn *connection = PQconnectdb(self->url);
        PGresult *result = PQexec(connection, sql);
        assert_int_equal(PQresultStatus(result), PGRES_COMMAND_OK);
        PQclear(result);
        PQfinish(connection);
        return;
    }
    g_autofree char *path = g_build_filename(self->folder, "gasket.db", NULL);
    sqlite3 *connection = NULL;
    sqlite3_open(path, &connection);
    assert_int_equal(sqlite3_exec(connection, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(connection);
}

int test_store_open(void **state) {
    test_store *self = *state = g_new(test_store, 1);
    *self = (test_store){
        .folder = g_dir_make_tmp("gasket-store-XXXXXX", NULL),
        .url = postgres_folder ? postgres_url() : NULL,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .events = g_string_new(NULL),
    };
    if (self->url) {
        test_store_execute(self, "SET client_min_messages = error;"
                                 "DROP SCHEMA public CASCADE; CREATE SCHEMA public");
    }
    gasket_error error;
    if (!test_store_reopen(self, &error)) {
        fail_msg("%s", error.detail);
    }
    return 0;
}

int test_store_close(void **state) {
    test_store *self = *state;
    store_close(self->store);
    remove_folder(self->folder);
    g_free(self->url);
    g_string_free(self->events, TRUE);
    g_free(self);
    return 0;
}

/* Fails the test with the database's own message. */
static void assert_stored(store *jobs, bool is_stored, gasket_error *error) {
    if (!is_stored) {
        store_has_failed(jobs, error);
        fail_msg("%s", error->detail);
    }
}

job *submit_job(store *jobs, const char *owner, job_priority priority) {
    gasket_error error;
    new_job request = {.owner = owner, .spec = "{}", .priority = priority};
    job *submitted = store_submit(jobs, &request, UINT64_MAX, &error);
    assert_stored(jobs, submitted, &error);
    return submitted;
}

void succeed_job(store *jobs, const job *claim, const char *layout) {
    gasket_error error;
    g_autoptr(GBytes) bytes = g_bytes_new(layout, strlen(layout));
    job_output output = {
        .spec = "{\"c\":1.3}",
        .result = "{\"count\":1}",
        .warnings = "[\"Mind the gap.\"]",
        .last_part.bytes = bytes,
    };
    assert_stored(jobs, store_succeed(jobs, claim, &output, &error), &error);
}
