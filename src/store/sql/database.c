/* Connection pools, sessions and notifications, on top of a driver, which holds all that differs
 * between SQLite and PostgreSQL.
 *
 * A failed statement fails only its own session. The database remembers the latest failure, for
 * whoever looks after it, and later sessions still run, since a full disk, say, can still be read.
 * Two kinds of outage do stop other sessions, so that requests do not queue for timeouts:
 *
 *     unreachable   A connection cannot be made. Every session fails at once.
 *     stalled       A probe, the session that tests the database, has timed out. Other sessions
 *                   get only half of its pool, so that they tie up few of their callers' threads,
 *                   and one that finds no connection free fails at once.
 *
 * Each lasts until a probe finds otherwise.
 *
 * A session's notifications go straight to this node's listener after the commit, and through the
 * database to other nodes. The database echoes them to their sender as well, so each starts with
 * the sender's id and a space, and a node drops its own. */
#include "store/sql/database.h"

#include "store/id.h"

#include <pthread.h>
#include <string.h>

enum { MAX_SHARED_CONNECTIONS = 8 };

typedef struct connection_pool {
    GQueue idle; /* open connections, the most recently used first */
    unsigned in_use, max_in_use;
    bool is_writer;
    unsigned waiting_probes; /* they get a connection before any other session does */
    bool is_stalled;
    sql_cause stall_cause; /* if it is */
} connection_pool;

struct database {
    const sql_driver *driver;
    char *address;
    sql_listener listener;
    void *subscription; /* the driver's, once it listens */
    char sender_id[ID_SIZE];

    pthread_mutex_t lock;        /* guards the rest */
    pthread_cond_t pool_changed; /* a connection came back, or the database failed */
    connection_pool shared;
    connection_pool writer;   /* a pool of one, used only if the driver `has_one_writer` */
    GHashTable *translations; /* the results of translate_sql, by their input */
    bool has_failed;
    sql_failure latest_failure; /* if it has */
    bool is_unreachable;
};

struct sql_session {
    database *db;
    connection_pool *pool; /* where it has reserved a connection; NULL once that is released */
    void *connection;
    bool is_probe;
    bool in_transaction;
    bool has_failed;
    sql_cause cause;          /* if it has */
    GPtrArray *results;       /* the sql_rows of every statement so far */
    GPtrArray *notifications; /* payloads for this node's listener, held until the commit */
};

static const sql_value EMPTY_PARAMETER_LIST[] = {{.type = SQL_TYPE_END}};

database *database_new(const sql_driver *driver, const char *address, sql_listener listener) {
    database *self = g_new(database, 1);
    *self = (database){
        .driver = driver,
        .address = g_strdup(address),
        .listener = listener,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .pool_changed = PTHREAD_COND_INITIALIZER,
        .shared = {.max_in_use = MAX_SHARED_CONNECTIONS},
        .writer = {.max_in_use = 1, .is_writer = true},
        .translations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    id_generate(self->sender_id);
    return self;
}

static void on_driver_notification(void *context, const char *text) {
    const database *self = context;
    if (!text) { /* notifications may have been missed */
        self->listener.on_notification(self->listener.context, NULL);
        return;
    }
    size_t prefix_length = strlen(self->sender_id) + 1;
    if (strlen(text) > prefix_length && !g_str_has_prefix(text, self->sender_id)) {
        self->listener.on_notification(self->listener.context, text + prefix_length);
    }
}

void database_listen(database *self) {
    if (self->driver->listen) {
        sql_listener listener = {.on_notification = on_driver_notification, .context = self};
        self->subscription = self->driver->listen(self->address, listener);
    }
}

void database_free(database *self) {
    if (!self) {
        return;
    }
    if (self->subscription) {
        self->driver->stop_listening(self->subscription);
    }
    /* SQLite's last connection checkpoints as it closes, and that must be the writer, since a
     * reader may be set not to. */
    g_queue_clear_full(&self->shared.idle, self->driver->disconnect);
    g_queue_clear_full(&self->writer.idle, self->driver->disconnect);
    g_hash_table_unref(self->translations);
    g_free(self->address);
    g_free(self);
}

const sql_driver *database_driver(const database *self) {
    return self->driver;
}

bool database_has_failed(database *self, sql_failure *latest) {
    pthread_mutex_lock(&self->lock);
    bool has_failed = self->has_failed;
    if (has_failed && latest) {
        *latest = self->latest_failure;
    }
    pthread_mutex_unlock(&self->lock);
    return has_failed;
}

void database_forget_failure(database *self) {
    pthread_mutex_lock(&self->lock);
    if (!self->is_unreachable) {
        self->has_failed = false;
    }
    pthread_mutex_unlock(&self->lock);
}

/* A session that has no connection has failed to make one. */
static void fail_session(sql_session *self, const sql_failure *failure) {
    database *db = self->db;
    self->has_failed = true;
    self->cause = failure->cause;
    pthread_mutex_lock(&db->lock);
    db->has_failed = true;
    db->latest_failure = *failure;
    if (!self->connection) {
        db->is_unreachable = true;
        pthread_cond_broadcast(&db->pool_changed);
    }
    pthread_mutex_unlock(&db->lock);
}

/* Both of these are called with the lock held. */

static bool has_connection_for(const connection_pool *pool, const sql_session *session) {
    if (session->is_probe) {
        return pool->in_use < pool->max_in_use;
    }
    unsigned limit = pool->is_stalled ? MAX(pool->max_in_use / 2, 1) : pool->max_in_use;
    return pool->in_use + pool->waiting_probes < limit;
}

/* Fails the session if there is an outage that it should not wait through. */
static bool wait_for_connection(sql_session *self, connection_pool *pool) {
    database *db = self->db;
    for (;;) {
        bool is_free = has_connection_for(pool, self);
        if (!self->is_probe && (db->is_unreachable || (pool->is_stalled && !is_free))) {
            self->has_failed = true;
            self->cause = db->is_unreachable ? db->latest_failure.cause : pool->stall_cause;
            return false;
        }
        if (is_free) {
            return true;
        }
        pthread_cond_wait(&db->pool_changed, &db->lock);
    }
}

/* Waits until the pool allows one more connection in use, and takes an idle one if there is any. */
static bool reserve_connection(sql_session *self, connection_pool *pool) {
    database *db = self->db;
    unsigned probe_count = self->is_probe ? 1 : 0;
    pthread_mutex_lock(&db->lock);
    pool->waiting_probes += probe_count;
    if (wait_for_connection(self, pool)) {
        pool->in_use++;
        self->pool = pool;
        self->connection = g_queue_pop_head(&pool->idle);
    }
    pool->waiting_probes -= probe_count;
    pthread_mutex_unlock(&db->lock);
    return self->pool != NULL;
}

static void ensure_connected(sql_session *self) {
    const sql_driver *driver = self->db->driver;
    if (self->connection && !driver->is_reusable(self->connection)) {
        g_clear_pointer(&self->connection, driver->disconnect);
    }
    if (!self->connection) {
        sql_failure failure;
        self->connection = driver->connect(self->db->address, self->pool->is_writer, &failure);
        if (!self->connection) {
            fail_session(self, &failure);
        }
    }
}

static connection_pool *pool_for_writing(database *self) {
    return self->driver->has_one_writer ? &self->writer : &self->shared;
}

/* A session that is in no transaction. It has either a connection or a failure. */
static sql_session *session_new(database *db, connection_pool *pool, bool is_probe) {
    sql_session *self = g_new(sql_session, 1);
    *self = (sql_session){
        .db = db,
        .is_probe = is_probe,
        .results = g_ptr_array_new_with_free_func((GDestroyNotify)sql_rows_free),
        .notifications = g_ptr_array_new_with_free_func(g_free),
    };
    if (reserve_connection(self, pool)) {
        ensure_connected(self);
    }
    return self;
}

static void begin_transaction(sql_session *self, sql_access access) {
    if (self->has_failed) {
        return;
    }
    sql_failure failure;
    if (self->db->driver->begin(self->connection, access, &failure)) {
        self->in_transaction = true;
    } else {
        fail_session(self, &failure);
    }
}

static void checkpoint(const sql_session *self) {
    if (!self->has_failed && self->db->driver->checkpoint) {
        self->db->driver->checkpoint(self->connection);
    }
}

sql_session *session_open(database *self, sql_access access) {
    if (access == SQL_READ) {
        return session_new(self, &self->shared, false);
    }
    sql_session *session = session_new(self, pool_for_writing(self), false);
    begin_transaction(session, access);
    return session;
}

sql_session *session_open_probe(database *self) {
    sql_session *session = session_new(self, pool_for_writing(self), true);
    session_execute(session, "SELECT 1", NULL);
    if (!session->has_failed) {
        pthread_mutex_lock(&self->lock);
        self->is_unreachable = false;
        pthread_mutex_unlock(&self->lock);
    }
    checkpoint(session);
    begin_transaction(session, SQL_WRITE_DURABLE);
    return session;
}

void database_checkpoint(database *self) {
    g_autoptr(sql_session) session = session_new(self, pool_for_writing(self), false);
    checkpoint(session);
}

/* Replaces each word in braces with the driver's SQL for it. The database caches the result. */
static const char *translate_sql(database *self, const char *sql) {
    pthread_mutex_lock(&self->lock);
    char *translation = g_hash_table_lookup(self->translations, sql);
    if (!translation) {
        const sql_dialect *dialect = &self->driver->dialect;
        GString *text = g_string_new(sql);
        g_string_replace(text, "{now}", dialect->now, 0);
        g_string_replace(text, "{serial_key}", dialect->serial_key, 0);
        g_string_replace(text, "{blob}", dialect->blob, 0);
        g_string_replace(text, "{skip_locked}", dialect->skip_locked, 0);
        translation = g_string_free(text, FALSE);
        g_hash_table_insert(self->translations, g_strdup(sql), translation);
    }
    pthread_mutex_unlock(&self->lock);
    return translation;
}

const sql_rows *session_execute(sql_session *self, const char *sql, const sql_value *parameters) {
    sql_rows *rows = sql_rows_new();
    g_ptr_array_add(self->results, rows);
    if (!sql || self->has_failed) {
        return rows;
    }
    g_assert(self->connection); /* the session has not been committed */
    sql_failure failure;
    if (!self->db->driver->execute(self->connection, translate_sql(self->db, sql),
                                   parameters ? parameters : EMPTY_PARAMETER_LIST, rows,
                                   &failure)) {
        rows->count = 0;
        fail_session(self, &failure);
    }
    return rows;
}

void session_notify(sql_session *self, const char *payload) {
    g_autofree char *text = g_strconcat(self->db->sender_id, " ", payload, NULL);
    session_run(self, self->db->driver->notify, SQL_TEXT(text));
    g_ptr_array_add(self->notifications, g_strdup(payload));
}

bool session_has_failed(const sql_session *self) {
    return self->has_failed;
}

sql_cause session_cause(const sql_session *self) {
    return self->cause;
}

/* Closes a connection that has dropped, or was given up in mid-statement, which ends the statement.
 * The idle ones go too: if the server has fallen silent, each would cost its next user a timeout.
 */
static void close_broken_connections(sql_session *self) {
    database *db = self->db;
    g_clear_pointer(&self->connection, db->driver->disconnect);
    pthread_mutex_lock(&db->lock);
    GQueue idle = self->pool->idle;
    g_queue_init(&self->pool->idle);
    pthread_mutex_unlock(&db->lock);
    g_queue_clear_full(&idle, db->driver->disconnect);
}

static bool has_timed_out(const sql_session *self) {
    return self->has_failed &&
           (self->cause == SQL_CAUSE_LOCKED || self->cause == SQL_CAUSE_TOO_SLOW);
}

/* Rolls back an open transaction, and returns the connection to its pool. */
static void release_connection(sql_session *self) {
    database *db = self->db;
    if (self->in_transaction) {
        /* The database may have rolled back by itself, so a failure here means nothing. */
        sql_rows no_rows = {0};
        db->driver->execute(self->connection, "ROLLBACK", EMPTY_PARAMETER_LIST, &no_rows, NULL);
    }
    if (self->has_failed && self->connection && !db->driver->is_reusable(self->connection)) {
        close_broken_connections(self);
    }
    pthread_mutex_lock(&db->lock);
    if (self->is_probe) {
        self->pool->is_stalled = has_timed_out(self);
        self->pool->stall_cause = self->cause;
    }
    if (self->connection) {
        g_queue_push_head(&self->pool->idle, g_steal_pointer(&self->connection));
    }
    self->pool->in_use--;
    self->pool = NULL;
    pthread_cond_broadcast(&db->pool_changed);
    pthread_mutex_unlock(&db->lock);
}

bool session_commit(sql_session *self, gasket_error *error) {
    if (self->in_transaction) {
        session_execute(self, "COMMIT", NULL);
        if (!self->has_failed) {
            self->in_transaction = false;
        }
    }
    if (self->pool) {
        release_connection(self);
    }
    if (self->has_failed) {
        return error_from_sql_cause(error, self->cause);
    }
    sql_listener listener = self->db->listener;
    for (guint i = 0; i < self->notifications->len; i++) {
        listener.on_notification(listener.context, self->notifications->pdata[i]);
    }
    return true;
}

void session_free(sql_session *self) {
    if (self->pool) {
        release_connection(self);
    }
    g_ptr_array_unref(self->results);
    g_ptr_array_unref(self->notifications);
    g_free(self);
}
