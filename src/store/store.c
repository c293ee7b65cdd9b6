/* Opening and closing the store: choosing the database, locking SQLite's folder, migrating the
 * tables and loading the secret: random bytes, the same for all nodes, from which signing keys are
 * made. */
#include "store/schema.h"
#include "store/store_internal.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/random.h>
#include <unistd.h>

/* Two seconds in all, since a server that was just killed may not have released its lock yet. */
enum { FOLDER_LOCK_ATTEMPTS = 100, FOLDER_LOCK_PAUSE_MICROSECONDS = 20000 };

/* Tells the store's listener that some node has changed a job. The payload is a store_event, which
 * is one letter, and then the job's id. It is NULL if notifications may have been missed. */
static void on_notification(void *context, const char *payload) {
    const store *self = context;
    store_listener listener = self->listener;
    if (!listener.on_event) {
        return;
    }
    if (payload) {
        listener.on_event(listener.context, (store_event)payload[0], payload + 1);
    } else {
        listener.on_event(listener.context, STORE_EVENTS_MISSED, NULL);
    }
}

static bool lock_data_folder(store *self, const char *folder, gasket_error *error) {
    self->folder_lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (self->folder_lock < 0) {
        return error_store_unavailable(error, "Cannot open the data folder %s: %s.", folder,
                                       g_strerror(errno));
    }
    for (int i = 0; i < FOLDER_LOCK_ATTEMPTS; i++) {
        if (flock(self->folder_lock, LOCK_EX | LOCK_NB) == 0) {
            return true;
        }
        g_usleep(FOLDER_LOCK_PAUSE_MICROSECONDS);
    }
    return error_set(error, GASKET_CONFLICT, "store_in_use", NULL,
                     "Another server is using the data folder %s. Give this one its own with "
                     "--data, or let both share PostgreSQL with --database.",
                     folder);
}

/* Sets `self->db`, which connects at its first use. */
static bool choose_database(store *self, const char *folder, const char *url, gasket_error *error) {
    sql_listener listener = {.on_notification = on_notification, .context = self};
    if (!url) {
        g_autofree char *path = sqlite_store_path(folder);
        self->db = database_new(&SQLITE_DRIVER, path, listener);
        return lock_data_folder(self, folder, error);
    }
    if (!g_str_has_prefix(url, "postgresql://") && !g_str_has_prefix(url, "postgres://")) {
        return error_invalid(error, NULL,
                             "The database must be a URL such as postgresql://user@host/gasket.");
    }
    self->db = database_new(&POSTGRES_DRIVER, url, listener);
    return true;
}

/* Sets `bad_encoding`, and fails if a new store would be created with it. */
static bool check_encoding(store *self, gasket_error *error) {
    const sql_driver *driver = database_driver(self->db);
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows = session_execute(session, driver->read_bad_encoding, NULL);
    bool is_new = schema_read_version(session, driver) == 0;
    if (!session_commit(session, error)) {
        return false;
    }
    if (rows->count > 0) {
        self->bad_encoding = g_strdup(sql_row(rows, 0)->bytes);
    }
    if (self->bad_encoding && is_new) {
        return error_invalid(error, NULL,
                             "The database's encoding is %s, which cannot hold all text. Give "
                             "Gasket one in UTF8: createdb --encoding=UTF8 --locale=C "
                             "--template=template0 gasket",
                             self->bad_encoding);
    }
    return true;
}

/* Every node offers a random secret. The store keeps the first, and all of them read that back. */
static bool load_secret(store *self, gasket_error *error) {
    if (getrandom(self->secret, sizeof self->secret, 0) != sizeof self->secret) {
        return error_store_unavailable(error, "The system gives no random bytes: %s.",
                                       g_strerror(errno));
    }
    g_autoptr(GBytes) offer = g_bytes_new(self->secret, sizeof self->secret);
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    session_run(session, "INSERT INTO gasket_values VALUES ('secret', $1) ON CONFLICT DO NOTHING",
                sql_blob(offer));
    const sql_rows *rows =
        session_execute(session, "SELECT value FROM gasket_values WHERE name = 'secret'", NULL);
    if (!session_commit(session, error)) {
        return false;
    }
    const sql_value *stored = sql_row(rows, 0);
    if (stored->size != sizeof self->secret) {
        return error_store_unavailable(error, "The store's secret is damaged. Restore a backup.");
    }
    memcpy(self->secret, stored->bytes, stored->size);
    return true;
}

/* The error of session_commit is worded for clients, and lacks the details. It is the operator
 * who starts the service, so replace that error with the database's own message. */
static void explain_open_failure(store *self, const char *folder, const char *url,
                                 gasket_error *error) {
    sql_failure failure;
    if (!database_has_failed(self->db, &failure)) {
        return;
    }
    if (url) {
        error_store_unavailable(error, "Cannot open the store. %s", failure.message);
    } else {
        error_store_unavailable(error, "Cannot open the store in %s. %s", folder, failure.message);
    }
}

/* With SQLite, holding the folder's lock proves that whoever claimed the running jobs is dead, so
 * they can resume at once. If this fails they only wait for their leases to expire. */
static void expire_all_leases(store *self) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    session_execute(session, "UPDATE gasket_jobs SET lease_until = 0 WHERE status = 'running'",
                    NULL);
    session_commit(session, NULL);
}

store *store_open(const char *folder, const char *url, store_listener listener,
                  gasket_error *error) {
    g_autoptr(store) self = g_new(store, 1);
    *self = (store){.listener = listener, .folder_lock = -1};
    if (!choose_database(self, folder, url, error)) {
        return NULL;
    }
    if (!check_encoding(self, error) || !schema_migrate(self->db, error) ||
        !load_secret(self, error)) {
        explain_open_failure(self, folder, url, error);
        return NULL;
    }
    if (!url) {
        expire_all_leases(self);
    }
    database_listen(self->db);
    return g_steal_pointer(&self);
}

void store_close(store *self) {
    if (!self) {
        return;
    }
    database_free(self->db);
    if (self->folder_lock >= 0) {
        close(self->folder_lock);
    }
    g_free(self->bad_encoding);
    g_free(self);
}

const uint8_t *store_secret(const store *self) {
    return self->secret;
}

const char *store_bad_encoding(const store *self) {
    return self->bad_encoding;
}
