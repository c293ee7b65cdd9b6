/* SQLite, for one node: one connection writes while several read, through a write-ahead log. */
#include "store/driver.h"

#include <sqlite3.h>

/* Only another program, such as a backup, can hold the lock. */
enum { BUSY_MILLISECONDS = 5000 };

typedef struct sqlite_connection {
    sqlite3 *handle;
    GHashTable *statements; /* prepared, by their SQL */
    sql_access access;      /* of the last transaction */
} sqlite_connection;

static const char WRITER_SETUP[] = "PRAGMA journal_mode = WAL;"
                                   "PRAGMA journal_size_limit = 8388608;"
                                   "PRAGMA foreign_keys = ON;"
                                   "PRAGMA secure_delete = FAST;" /* needs no room on a full disk */
                                   "PRAGMA temp_store = MEMORY;";

static bool fail(const sqlite_connection *self, gasket_error *error) {
    return sql_error(error, "SQLite: %s.", sqlite3_errmsg(self->handle));
}

static bool run_script(sqlite_connection *self, const char *sql, gasket_error *error) {
    return sqlite3_exec(self->handle, sql, NULL, NULL, NULL) == SQLITE_OK || fail(self, error);
}

static void finalize(void *statement) {
    sqlite3_finalize(statement);
}

static void sqlite_disconnect(void *connection) {
    sqlite_connection *self = connection;
    g_hash_table_unref(self->statements);
    sqlite3_close(self->handle);
    g_free(self);
}

static bool configure(sqlite_connection *self, const char *path, bool is_writer,
                      gasket_error *error) {
    sqlite3_busy_timeout(self->handle, BUSY_MILLISECONDS);
    if (is_writer) {
        /* It counts only in a new file; in an old one on a full disk it may well fail. */
        run_script(self, "PRAGMA auto_vacuum = INCREMENTAL", NULL);
        return run_script(self, WRITER_SETUP, error);
    }
    /* A reader must leave a store that it refuses as it found it, with its log or without. */
    g_autofree char *log = g_strconcat(path, "-wal", NULL);
    sqlite3_db_config(self->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE,
                      g_file_test(log, G_FILE_TEST_EXISTS), NULL);
    return true;
}

static void *sqlite_connect(const char *path, bool is_writer, gasket_error *error) {
    sqlite_connection *self = g_new0(sqlite_connection, 1);
    self->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, finalize);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    bool is_open = sqlite3_open_v2(path, &self->handle, flags, NULL) == SQLITE_OK
                       ? configure(self, path, is_writer, error)
                       : fail(self, error);
    if (!is_open) {
        g_clear_pointer(&self, sqlite_disconnect);
    }
    return self;
}

static bool sqlite_is_sound(void *connection) {
    const sqlite_connection *self = connection;
    return sqlite3_get_autocommit(self->handle);
}

static bool sqlite_begin(void *connection, sql_access access, gasket_error *error) {
    sqlite_connection *self = connection;
    const char *durability =
        access == ACCESS_WRITE ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL";
    if (access != self->access && !run_script(self, durability, error)) {
        return false;
    }
    self->access = access;
    return run_script(self, "BEGIN IMMEDIATE", error);
}

static sqlite3_stmt *prepare(sqlite_connection *self, const char *sql) {
    sqlite3_stmt *statement = g_hash_table_lookup(self->statements, sql);
    if (statement) {
        return statement;
    }
    /* To SQLite $2 is a name, numbered by where it first stands, and ?2 is a number. */
    g_autofree char *numbered = g_strdelimit(g_strdup(sql), "$", '?');
    if (sqlite3_prepare_v3(self->handle, numbered, -1, SQLITE_PREPARE_PERSISTENT, &statement,
                           NULL) == SQLITE_OK) {
        g_hash_table_insert(self->statements, g_strdup(sql), statement);
    }
    return statement;
}

static int bind_value(sqlite3_stmt *statement, int number, sql_value value) {
    switch (value.type) {
    case SQL_TYPE_INTEGER:
        return sqlite3_bind_int64(statement, number, value.number);
    case SQL_TYPE_TEXT:
        return sqlite3_bind_text(statement, number, value.bytes, -1, SQLITE_STATIC);
    default:
        return sqlite3_bind_blob64(statement, number, value.bytes, value.size, SQLITE_STATIC);
    }
}

static sql_value read_cell(sqlite3_stmt *statement, int column) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_INTEGER) {
        return (sql_value){.number = sqlite3_column_int64(statement, column)};
    }
    const void *bytes = sqlite3_column_blob(statement, column);
    return (sql_value){.bytes = bytes || type == SQLITE_NULL ? bytes : "",
                       .size = (size_t)sqlite3_column_bytes(statement, column)};
}

static bool read_rows(sqlite3_stmt *statement, sql_rows *rows) {
    int status = SQLITE_ROW;
    while ((status = sqlite3_step(statement)) == SQLITE_ROW) {
        int columns = sqlite3_column_count(statement);
        for (int column = 0; column < columns; column++) {
            sql_rows_add(rows, read_cell(statement, column));
        }
        rows->columns = (size_t)columns;
        rows->count++;
    }
    return status == SQLITE_DONE;
}

static bool sqlite_run(void *connection, const char *sql, const sql_value *parameters,
                       sql_rows *rows, gasket_error *error) {
    sqlite_connection *self = connection;
    sqlite3_stmt *statement = prepare(self, sql);
    if (!statement) {
        return fail(self, error);
    }
    bool is_bound = true;
    for (int i = 0; is_bound && parameters[i].type != SQL_TYPE_END; i++) {
        is_bound = bind_value(statement, i + 1, parameters[i]) == SQLITE_OK;
    }
    bool has_run = (is_bound && read_rows(statement, rows)) || fail(self, error);
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    return has_run;
}

/* A write that filled the disk leaves the log at that size. It waits for no reader, such as a
 * backup, since every writer would wait with it. */
static void sqlite_reclaim(void *connection) {
    sqlite_connection *self = connection;
    sqlite3_busy_timeout(self->handle, 0);
    sqlite3_wal_checkpoint_v2(self->handle, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
    sqlite3_busy_timeout(self->handle, BUSY_MILLISECONDS);
}

const sql_driver SQLITE_DRIVER = {
    .dialect =
        {
            .now = "CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER)",
            .serial_key = "INTEGER PRIMARY KEY AUTOINCREMENT",
            .blob = "BLOB",
            .skip_locked = "",
        },
    .has_one_writer = true,
    .has_version = "SELECT 1",
    .read_version = "PRAGMA user_version",
    .write_version = "PRAGMA user_version = {version}",
    .count_unused = "PRAGMA freelist_count",
    .shrink = "PRAGMA incremental_vacuum(1024)",
    .connect = sqlite_connect,
    .disconnect = sqlite_disconnect,
    .is_sound = sqlite_is_sound,
    .begin = sqlite_begin,
    .run = sqlite_run,
    .reclaim = sqlite_reclaim,
};
