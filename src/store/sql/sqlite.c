/* The SQLite driver, for a single node. The file has a write-ahead log, so one connection can write
 * while several others read. Each connection keeps the statements that it has prepared. The
 * functions and SQL here fill in a sql_driver, the table of all that differs between the two
 * databases. */
#include "store/sql/driver.h"

#include <sqlite3.h>

typedef struct sqlite_connection {
    sqlite3 *handle;
    GHashTable *statements; /* prepared statements, by their SQL */
    sql_access access;      /* of the last transaction, which `PRAGMA synchronous` is set for */
} sqlite_connection;

/* The write-ahead log is cut back to 8 MiB after a large write. With secure_delete at FAST,
 * deleting writes no more than it must, and so works on a full disk. */
static const char WRITER_PRAGMAS[] = "PRAGMA journal_mode = WAL;"
                                     "PRAGMA journal_size_limit = 8388608;"
                                     "PRAGMA foreign_keys = ON;"
                                     "PRAGMA secure_delete = FAST;"
                                     "PRAGMA temp_store = MEMORY;";

static sql_cause cause_of_result_code(int code) {
    switch (code) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return SQL_CAUSE_LOCKED;
    case SQLITE_FULL:
        return SQL_CAUSE_DISK_FULL;
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
        return SQL_CAUSE_DISK_ERROR;
    case SQLITE_NOMEM:
        return SQL_CAUSE_NO_MEMORY;
    case SQLITE_READONLY:
        return SQL_CAUSE_READ_ONLY;
    case SQLITE_PERM:
        return SQL_CAUSE_NO_PERMISSION;
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return SQL_CAUSE_DAMAGED;
    case SQLITE_TOOBIG:
        return SQL_CAUSE_TOO_LARGE;
    case SQLITE_CONSTRAINT:
        return SQL_CAUSE_BAD_VALUE;
    default:
        return SQL_CAUSE_UNKNOWN;
    }
}

/* Reports the connection's latest failure. Returns false. */
static bool fail_from_sqlite(const sqlite_connection *self, sql_failure *failure) {
    sql_cause cause = cause_of_result_code(sqlite3_errcode(self->handle));
    const char *message = sqlite3_errmsg(self->handle);
    int system_error = sqlite3_system_errno(self->handle);
    if (cause == SQL_CAUSE_DISK_ERROR && system_error != 0) {
        return sql_fail(failure, cause, "SQLite: %s: %s.", message, g_strerror(system_error));
    }
    return sql_fail(failure, cause, "SQLite: %s.", message);
}

static bool run_script(sqlite_connection *self, const char *sql, sql_failure *failure) {
    if (sqlite3_exec(self->handle, sql, NULL, NULL, NULL) != SQLITE_OK) {
        return fail_from_sqlite(self, failure);
    }
    return true;
}

static void finalize_statement(void *statement) {
    sqlite3_finalize(statement);
}

static void sqlite_disconnect(void *connection) {
    sqlite_connection *self = connection;
    g_hash_table_unref(self->statements);
    sqlite3_close(self->handle);
    g_free(self);
}

static bool open_database_file(sqlite_connection *self, const char *path, bool is_writer,
                               sql_failure *failure) {
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    if (sqlite3_open_v2(path, &self->handle, flags, NULL) != SQLITE_OK) {
        return fail_from_sqlite(self, failure);
    }
    sqlite3_busy_timeout(self->handle, SQL_LOCK_TIMEOUT_MILLISECONDS);
    if (is_writer) {
        /* This matters only in a new file. In an old one on a full disk it may fail, harmlessly. */
        run_script(self, "PRAGMA auto_vacuum = INCREMENTAL", NULL);
        return run_script(self, WRITER_PRAGMAS, failure);
    }
    /* A store of a newer release is only read, and then refused, and its files must not change. So
     * on closing, a reader keeps a write-ahead log that it found, and removes one it made. */
    g_autofree char *log_path = g_strconcat(path, "-wal", NULL);
    sqlite3_db_config(self->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE,
                      g_file_test(log_path, G_FILE_TEST_EXISTS), NULL);
    return true;
}

static void *sqlite_connect(const char *path, bool is_writer, sql_failure *failure) {
    sqlite_connection *self = g_new0(sqlite_connection, 1);
    self->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, finalize_statement);
    if (!open_database_file(self, path, is_writer, failure)) {
        sqlite_disconnect(self);
        return NULL;
    }
    return self;
}

/* Autocommit is on when no transaction is open. */
static bool sqlite_is_reusable(void *connection) {
    const sqlite_connection *self = connection;
    return sqlite3_get_autocommit(self->handle);
}

/* With a write-ahead log, FULL syncs at each commit. NORMAL does not, so a power cut may lose
 * it. */
static bool sqlite_begin(void *connection, sql_access access, sql_failure *failure) {
    sqlite_connection *self = connection;
    if (access != self->access) {
        const char *pragma = access == SQL_WRITE_DURABLE ? "PRAGMA synchronous = FULL"
                                                         : "PRAGMA synchronous = NORMAL";
        if (!run_script(self, pragma, failure)) {
            return false;
        }
        self->access = access;
    }
    return run_script(self, "BEGIN IMMEDIATE", failure);
}

/* The connection owns the statement. NULL on failure. */
static sqlite3_stmt *prepare_statement(sqlite_connection *self, const char *sql) {
    sqlite3_stmt *statement = g_hash_table_lookup(self->statements, sql);
    if (statement) {
        return statement;
    }
    /* The store's SQL writes the second parameter as $2. SQLite would take that for a name, and
     * number names in order of appearance, so it becomes ?2. */
    g_autofree char *numbered = g_strdelimit(g_strdup(sql), "$", '?');
    if (sqlite3_prepare_v3(self->handle, numbered, -1, SQLITE_PREPARE_PERSISTENT, &statement,
                           NULL) == SQLITE_OK) {
        g_hash_table_insert(self->statements, g_strdup(sql), statement);
    }
    return statement;
}

/* `number` counts from 1. Returns SQLite's result code. */
static int bind_parameter(sqlite3_stmt *statement, int number, sql_value value) {
    switch (value.type) {
    case SQL_TYPE_INTEGER:
        return sqlite3_bind_int64(statement, number, value.number);
    case SQL_TYPE_TEXT:
        return sqlite3_bind_text(statement, number, value.bytes, -1, SQLITE_STATIC);
    default:
        return sqlite3_bind_blob64(statement, number, value.bytes, value.size, SQLITE_STATIC);
    }
}

/* The value borrows its bytes from the statement's current row. */
static sql_value read_column(sqlite3_stmt *statement, int column) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_NULL) {
        return (sql_value){0};
    }
    if (type == SQLITE_INTEGER) {
        return (sql_value){.number = sqlite3_column_int64(statement, column)};
    }
    const void *bytes = sqlite3_column_blob(statement, column); /* NULL if they are empty */
    size_t size = (size_t)sqlite3_column_bytes(statement, column);
    return (sql_value){.bytes = bytes ? bytes : "", .size = size};
}

static bool run_statement(sqlite3_stmt *statement, const sql_value *parameters, sql_rows *rows) {
    for (int i = 0; parameters[i].type != SQL_TYPE_END; i++) {
        if (bind_parameter(statement, i + 1, parameters[i]) != SQLITE_OK) {
            return false;
        }
    }
    for (;;) {
        int status = sqlite3_step(statement);
        if (status != SQLITE_ROW) {
            return status == SQLITE_DONE;
        }
        int column_count = sqlite3_column_count(statement);
        for (int column = 0; column < column_count; column++) {
            sql_rows_append(rows, read_column(statement, column));
        }
        rows->column_count = (size_t)column_count;
        rows->count++;
    }
}

static bool sqlite_execute(void *connection, const char *sql, const sql_value *parameters,
                           sql_rows *rows, sql_failure *failure) {
    sqlite_connection *self = connection;
    sqlite3_stmt *statement = prepare_statement(self, sql);
    if (!statement) {
        return fail_from_sqlite(self, failure);
    }
    bool has_run = run_statement(statement, parameters, rows);
    if (!has_run) {
        fail_from_sqlite(self, failure);
    }
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    return has_run;
}

/* Truncates the log too, which a write that filled the disk has left at that size. It does not wait
 * for readers, such as a backup, because every writer would have to wait with it. */
static void sqlite_checkpoint(void *connection) {
    sqlite_connection *self = connection;
    sqlite3_busy_timeout(self->handle, 0);
    sqlite3_wal_checkpoint_v2(self->handle, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
    sqlite3_busy_timeout(self->handle, SQL_LOCK_TIMEOUT_MILLISECONDS);
}

const sql_driver SQLITE_DRIVER = {
    .dialect =
        {
            /* 1970 began on Julian day 2440587.5, and a day has 86400000 milliseconds. */
            .now = "CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER)",
            .serial_key = "INTEGER PRIMARY KEY AUTOINCREMENT",
            .blob = "BLOB",
            .skip_locked = "",
        },
    .has_one_writer = true,
    .has_version = "SELECT 1",
    .read_version = "PRAGMA user_version",
    .write_version = "PRAGMA user_version = {version}",
    .count_free_pages = "PRAGMA freelist_count",
    .vacuum = "PRAGMA incremental_vacuum(1024)", /* pages at a time, to hold the lock briefly */
    .connect = sqlite_connect,
    .disconnect = sqlite_disconnect,
    .is_reusable = sqlite_is_reusable,
    .begin = sqlite_begin,
    .execute = sqlite_execute,
    .checkpoint = sqlite_checkpoint,
};
