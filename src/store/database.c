#include "store/database.h"

#include "store/job.h"

#include <pthread.h>
#include <string.h>

enum { MOST_CONNECTIONS = 8 };

typedef struct connection_pool {
    GQueue idle;
    unsigned in_use, most;
    bool is_writer;
} connection_pool;

struct database {
    const sql_driver *driver;
    char *address;
    sql_listener listener;
    void *listening;
    char origin[ID_SIZE]; /* starts each message, so that a node does not hear its own twice */

    pthread_mutex_t lock;
    pthread_cond_t returned;
    connection_pool shared, writer;
    GHashTable *translations; /* shared SQL to the driver's dialect */
    gasket_error cause;       /* GASKET_OK while healthy */
    bool is_lost;
};

struct session {
    database *owner;
    connection_pool *pool; /* NULL once the connection has gone back */
    void *connection;
    bool in_transaction, failed;
    GPtrArray *results, *messages;
};

void sql_rows_add(sql_rows *self, sql_value cell) {
    if (cell.bytes) {
        char *copy = g_malloc(cell.size + 1);
        memcpy(copy, cell.bytes, cell.size);
        copy[cell.size] = '\0';
        cell.bytes = copy;
    }
    g_array_append_val(self->cells, cell);
}

static void rows_free(void *data) {
    sql_rows *self = data;
    for (guint i = 0; i < self->cells->len; i++) {
        g_free((void *)g_array_index(self->cells, sql_value, i).bytes);
    }
    g_array_unref(self->cells);
    g_free(self);
}

const sql_value *sql_row(const sql_rows *self, size_t index) {
    return &g_array_index(self->cells, sql_value, index * self->columns);
}

int64_t sql_number(const sql_rows *self) {
    return self->count ? sql_row(self, 0)->number : 0;
}

sql_value sql_blob(GBytes *bytes) {
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    return (sql_value){.type = SQL_TYPE_BLOB, .bytes = data ? data : "", .size = size};
}

database *database_new(const sql_driver *driver, const char *address, sql_listener listener) {
    database *self = g_new(database, 1);
    *self = (database){
        .driver = driver,
        .address = g_strdup(address),
        .listener = listener,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .returned = PTHREAD_COND_INITIALIZER,
        .shared = {.most = MOST_CONNECTIONS},
        .writer = {.most = 1, .is_writer = true},
        .translations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    id_generate(self->origin);
    return self;
}

static void hear_other_node(void *context, const char *message) {
    database *self = context;
    if (!message) {
        self->listener.hear(self->listener.context, NULL);
    } else if (strlen(message) > ID_SIZE && !g_str_has_prefix(message, self->origin)) {
        self->listener.hear(self->listener.context, message + ID_SIZE);
    }
}

void database_listen(database *self) {
    if (self->driver->listen) {
        self->listening =
            self->driver->listen(self->address, (sql_listener){hear_other_node, self});
    }
}

void database_free(database *self) {
    if (!self) {
        return;
    }
    if (self->listening) {
        self->driver->stop_listening(self->listening);
    }
    /* SQLite's writer goes last, to fold the log into the file. */
    g_queue_clear_full(&self->shared.idle, self->driver->disconnect);
    g_queue_clear_full(&self->writer.idle, self->driver->disconnect);
    g_hash_table_unref(self->translations);
    g_free(self->address);
    g_free(self);
}

const sql_driver *database_driver(const database *self) {
    return self->driver;
}

bool database_is_healthy(database *self, gasket_error *cause) {
    pthread_mutex_lock(&self->lock);
    bool is_healthy = self->cause.failure == GASKET_OK;
    if (!is_healthy && cause) {
        *cause = self->cause;
    }
    pthread_mutex_unlock(&self->lock);
    return is_healthy;
}

void database_set_healthy(database *self) {
    pthread_mutex_lock(&self->lock);
    if (!self->is_lost) {
        self->cause.failure = GASKET_OK;
    }
    pthread_mutex_unlock(&self->lock);
}

static void session_fail(session *self, const gasket_error *cause, bool is_lost) {
    self->failed = true;
    pthread_mutex_lock(&self->owner->lock);
    self->owner->cause = *cause;
    self->owner->is_lost |= is_lost;
    pthread_cond_broadcast(&self->owner->returned);
    pthread_mutex_unlock(&self->owner->lock);
}

/* Takes a place in the pool, and an idle connection if it has one. */
static bool session_reserve(session *self, connection_pool *pool, bool even_if_lost) {
    database *owner = self->owner;
    pthread_mutex_lock(&owner->lock);
    while (pool->in_use == pool->most && (even_if_lost || !owner->is_lost)) {
        pthread_cond_wait(&owner->returned, &owner->lock);
    }
    if (even_if_lost || !owner->is_lost) {
        pool->in_use++;
        self->pool = pool;
        self->connection = g_queue_pop_head(&pool->idle);
    }
    pthread_mutex_unlock(&owner->lock);
    return self->pool != NULL;
}

static void session_connect(session *self) {
    const sql_driver *driver = self->owner->driver;
    if (self->connection && !driver->is_sound(self->connection)) {
        g_clear_pointer(&self->connection, driver->disconnect);
    }
    if (!self->connection) {
        gasket_error cause;
        self->connection = driver->connect(self->owner->address, self->pool->is_writer, &cause);
        if (!self->connection) {
            session_fail(self, &cause, true);
        }
    }
}

static session *session_new(database *self, bool writes, bool even_if_lost) {
    session *fresh = g_new(session, 1);
    *fresh = (session){
        .owner = self,
        .results = g_ptr_array_new_with_free_func(rows_free),
        .messages = g_ptr_array_new_with_free_func(g_free),
    };
    bool needs_writer = writes && self->driver->has_one_writer;
    if (session_reserve(fresh, needs_writer ? &self->writer : &self->shared, even_if_lost)) {
        session_connect(fresh);
    } else {
        fresh->failed = true;
    }
    return fresh;
}

session *session_open(database *self, sql_access access) {
    session *fresh = session_new(self, access != ACCESS_READ, false);
    if (!fresh->failed && access != ACCESS_READ) {
        gasket_error cause;
        fresh->in_transaction = self->driver->begin(fresh->connection, access, &cause);
        if (!fresh->in_transaction) {
            session_fail(fresh, &cause, !self->driver->is_sound(fresh->connection));
        }
    }
    return fresh;
}

void database_reconnect(database *self) {
    g_autoptr(session) attempt = session_new(self, true, true);
    session_execute(attempt, "SELECT 1", NULL);
    if (attempt->failed) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->is_lost = false;
    pthread_mutex_unlock(&self->lock);
}

void database_reclaim(database *self) {
    g_autoptr(session) work = session_new(self, true, false);
    if (!work->failed && self->driver->reclaim) {
        self->driver->reclaim(work->connection);
    }
}

/* The database owns the result. */
static const char *translate(database *self, const char *sql) {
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

const sql_rows *session_execute(session *self, const char *sql, const sql_value *parameters) {
    static const sql_value none = {0};
    sql_rows *rows = g_new(sql_rows, 1);
    *rows = (sql_rows){.cells = g_array_new(FALSE, FALSE, sizeof(sql_value))};
    g_ptr_array_add(self->results, rows);

    gasket_error cause;
    if (sql && !self->failed &&
        !self->owner->driver->run(self->connection, translate(self->owner, sql),
                                  parameters ? parameters : &none, rows, &cause)) {
        rows->count = 0;
        session_fail(self, &cause, false);
    }
    return rows;
}

void session_publish(session *self, const char *message) {
    g_autofree char *marked = g_strconcat(self->owner->origin, " ", message, NULL);
    session_run(self, self->owner->driver->publish, SQL_TEXT(marked));
    g_ptr_array_add(self->messages, g_strdup(message));
}

bool session_has_failed(const session *self) {
    return self->failed;
}

static void session_roll_back(session *self) {
    static const sql_value none = {0};
    sql_rows unused = {0};
    /* The database may have rolled back by itself, so an error here means nothing. */
    self->owner->driver->run(self->connection, "ROLLBACK", &none, &unused, NULL);
}

static void session_release(session *self) {
    database *owner = self->owner;
    if (self->in_transaction) {
        session_roll_back(self);
    }
    bool has_dropped =
        self->failed && self->connection && !owner->driver->is_sound(self->connection);
    pthread_mutex_lock(&owner->lock);
    owner->is_lost |= has_dropped;
    if (self->connection) {
        g_queue_push_head(&self->pool->idle, g_steal_pointer(&self->connection));
    }
    self->pool->in_use--;
    self->pool = NULL;
    pthread_cond_broadcast(&owner->returned);
    pthread_mutex_unlock(&owner->lock);
}

bool session_finish(session *self, gasket_error *error) {
    if (self->in_transaction) {
        session_execute(self, "COMMIT", NULL);
        self->in_transaction = self->failed;
    }
    if (self->pool) {
        session_release(self);
    }
    if (self->failed) {
        return sql_error(error, "The store cannot be used just now: its disk is full or its "
                                "database is out of reach. Try again shortly.");
    }
    sql_listener listener = self->owner->listener;
    for (guint i = 0; i < self->messages->len; i++) {
        listener.hear(listener.context, self->messages->pdata[i]);
    }
    return true;
}

void session_free(session *self) {
    if (self->pool) {
        session_release(self);
    }
    g_ptr_array_unref(self->results);
    g_ptr_array_unref(self->messages);
    g_free(self);
}
