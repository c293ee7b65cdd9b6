/* Opening the store, and looking after it. */
#include "store/rows.h"
#include "store/schema.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/random.h>
#include <unistd.h>

enum {
    PROBE_SIZE = 256 << 10,
    EXPIRY_BATCH = 20,
    LOCK_TRIES = 100,
    LOCK_PAUSE_MICROSECONDS = 20000
};

static void hear_message(void *context, const char *message) {
    const store_listener *listener = &((const store *)context)->listener;
    if (listener->hear) {
        listener->hear(listener->context, message ? (store_event)message[0] : EVENT_MISSED,
                       message ? message + 1 : NULL);
    }
}

/* Waits a little, since a server that was just killed may not have let go yet. */
static bool lock_folder(store *self, const char *folder, gasket_error *error) {
    self->folder_lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (self->folder_lock < 0) {
        return sql_error(error, "Cannot open the data folder %s: %s.", folder, g_strerror(errno));
    }
    for (int i = 0; i < LOCK_TRIES; i++) {
        if (flock(self->folder_lock, LOCK_EX | LOCK_NB) == 0) {
            return true;
        }
        g_usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return error_set(error, GASKET_CONFLICT, "store_in_use", NULL,
                     "Another server is using the data folder %s. Give this one its own with "
                     "--data, or let both share PostgreSQL with --database.",
                     folder);
}

static bool connect_sqlite(store *self, const char *folder, gasket_error *error) {
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *path = g_build_filename(absolute, "gasket.db", NULL);
    self->db = database_new(&SQLITE_DRIVER, path, (sql_listener){hear_message, self});
    return lock_folder(self, folder, error);
}

static bool connect_postgres(store *self, const char *url, gasket_error *error) {
    self->db = database_new(&POSTGRES_DRIVER, url, (sql_listener){hear_message, self});
    return g_str_has_prefix(url, "postgresql://") || g_str_has_prefix(url, "postgres://") ||
           error_invalid(error, NULL,
                         "The database must be a URL such as postgresql://user@host/gasket.");
}

static bool load_secret(store *self, gasket_error *error) {
    if (getrandom(self->secret, sizeof self->secret, 0) != sizeof self->secret) {
        return sql_error(error, "The system gives no random bytes: %s.", g_strerror(errno));
    }
    g_autoptr(GBytes) fresh = g_bytes_new(self->secret, sizeof self->secret);
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    session_run(work, "INSERT INTO gasket_values VALUES ('secret', $1) ON CONFLICT DO NOTHING",
                sql_blob(fresh));
    const sql_rows *rows =
        session_execute(work, "SELECT value FROM gasket_values WHERE name = 'secret'", NULL);
    if (!session_finish(work, error)) {
        return false;
    }
    const sql_value *stored = sql_row(rows, 0);
    if (stored->size != sizeof self->secret) {
        return sql_error(error, "The store's secret is damaged. Restore a backup.");
    }
    memcpy(self->secret, stored->bytes, stored->size);
    return true;
}

/* The folder's lock proves that whoever held these leases is dead. A failure only means a wait. */
static void end_leases(store *self) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    session_execute(work, "UPDATE gasket_jobs SET lease_until = 0 WHERE status = 'running'", NULL);
    session_finish(work, NULL);
}

store *store_open(const char *folder, const char *url, store_listener listener,
                  gasket_error *error) {
    g_autoptr(store) self = g_new(store, 1);
    *self = (store){.listener = listener, .folder_lock = -1};
    if (!(url ? connect_postgres(self, url, error) : connect_sqlite(self, folder, error))) {
        return NULL;
    }
    if (!schema_migrate(self->db, error) || !load_secret(self, error)) {
        gasket_error cause;
        if (!database_is_healthy(self->db, &cause)) {
            sql_error(error, "Cannot open the store%s%s. %s", url ? "" : " in ", url ? "" : folder,
                      cause.detail);
        }
        return NULL;
    }
    if (!url) {
        end_leases(self);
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
    g_free(self);
}

const uint8_t *store_secret(const store *self) {
    return self->secret;
}

bool store_is_healthy(store *self, gasket_error *cause) {
    return database_is_healthy(self->db, cause);
}

static bool write_probe(store *self, size_t size) {
    g_autoptr(GBytes) filler = g_bytes_new_take(g_malloc0(size), size);
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    session_run(work,
                "INSERT INTO gasket_values VALUES ('probe', $1)"
                " ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                sql_blob(filler));
    return session_finish(work, NULL);
}

/* Only a real write of some size shows that a disk has room again. */
bool store_recover(store *self) {
    database_reconnect(self->db);
    database_reclaim(self->db);
    if (!write_probe(self, PROBE_SIZE) || !write_probe(self, 0)) {
        return false;
    }
    database_set_healthy(self->db);
    return true;
}

void store_reclaim(store *self) {
    database_reclaim(self->db);
}

void store_shrink(store *self) {
    enum { SPARE_PAGES = 256 }; /* which the next jobs would take again */
    const sql_driver *driver = database_driver(self->db);
    if (!driver->shrink) {
        return;
    }
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    int64_t unused = sql_number(session_execute(look, driver->count_unused, NULL));
    if (session_finish(look, NULL) && unused > SPARE_PAGES) {
        g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
        session_execute(work, driver->shrink, NULL);
        session_finish(work, NULL);
        database_reclaim(self->db); /* the file shrinks only as its log is folded in */
    }
}

/* An upload stays while any job that may name it does: its pictures may need it. */
static const char EXPIRE_UPLOADS[] =
    "DELETE FROM gasket_uploads WHERE used_at < {now} - $1 AND (owner, id) IN"
    " (SELECT owner, id FROM gasket_uploads AS upload WHERE used_at < {now} - $1"
    "  AND used_at < coalesce((SELECT created_at FROM gasket_jobs WHERE owner = upload.owner"
    "                          ORDER BY sequence LIMIT 1), {now})"
    "  LIMIT $2 {skip_locked}) RETURNING id";

static const char EXPIRE_JOBS[] =
    "DELETE FROM gasket_jobs WHERE sequence IN"
    " (SELECT sequence FROM gasket_jobs WHERE finished_at < {now} - $1 AND webhook_due IS NULL"
    "  ORDER BY finished_at LIMIT $2 {skip_locked}) RETURNING id";

size_t store_expire(store *self, int64_t milliseconds) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const sql_value limits[] = {SQL_INTEGER(milliseconds), SQL_INTEGER(EXPIRY_BATCH), {0}};
    const sql_rows *jobs = session_execute(work, EXPIRE_JOBS, limits);
    for (size_t i = 0; i < jobs->count; i++) {
        publish_event(work, EVENT_DELETED, sql_row(jobs, i)->bytes);
    }
    const sql_rows *uploads = session_execute(work, EXPIRE_UPLOADS, limits);
    return session_finish(work, NULL) ? jobs->count + uploads->count : 0;
}
