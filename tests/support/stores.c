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

enum { PATIENCE_MILLISECONDS = 120000, PAUSE_MICROSECONDS = 10000 };

static char *postgres_folder;
static GPid postgres_pid;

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
        g_usleep(5 * PAUSE_MICROSECONDS);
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

static void hear(void *context, store_event event, const char *id) {
    test_store *self = context;
    HOLD(&self->lock);
    g_string_append_c(self->events, (char)event);
}

static bool take_event(test_store *self, store_event event) {
    HOLD(&self->lock);
    const char *found = strchr(self->events->str, (int)event);
    if (found) {
        g_string_erase(self->events, 0, found - self->events->str + 1);
    }
    return found != NULL;
}

void test_store_await(test_store *self, store_event event) {
    int64_t deadline = clock_milliseconds() + PATIENCE_MILLISECONDS;
    while (!take_event(self, event)) {
        assert_true(clock_milliseconds() < deadline);
        g_usleep(PAUSE_MICROSECONDS);
    }
}

bool test_store_reopen(test_store *self, gasket_error *error) {
    store_close(self->store);
    self->store = store_open(self->folder, self->url, (store_listener){hear, self}, error);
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

static void assert_done(store *jobs, bool is_done, gasket_error *error) {
    if (!is_done) {
        store_is_healthy(jobs, error);
        fail_msg("%s", error->detail);
    }
}

job *submit_job(store *jobs, const char *owner, job_priority priority) {
    gasket_error error;
    job_draft draft = {.owner = owner, .spec = "{}", .priority = priority};
    job *item = store_submit(jobs, &draft, UINT64_MAX, &error);
    assert_done(jobs, item, &error);
    return item;
}

void succeed_job(store *jobs, const job *claim, const char *layout) {
    gasket_error error;
    g_autoptr(GBytes) bytes = g_bytes_new(layout, strlen(layout));
    job_outcome outcome = {"{\"c\":1.3}", "{\"count\":1}", "[\"Mind the gap.\"]", {0, bytes}};
    assert_done(jobs, store_succeed(jobs, claim, &outcome, &error), &error);
}
