/* What differs between SQLite and PostgreSQL. Everything else in the store is shared. */
#ifndef STORE_DRIVER_H
#define STORE_DRIVER_H

#include "base/error.h"

typedef enum sql_type { SQL_TYPE_END, SQL_TYPE_INTEGER, SQL_TYPE_TEXT, SQL_TYPE_BLOB } sql_type;

/* A parameter, or a cell of a result. Text and blobs are NULL in SQL when `bytes` is. */
typedef struct sql_value {
    sql_type type;
    int64_t number;
    const void *bytes;
    size_t size; /* not needed for a text parameter */
} sql_value;

typedef struct sql_rows {
    size_t count, columns;
    GArray *cells; /* of sql_value, row by row, whose bytes it owns */
} sql_rows;

/* Appends a cell, with a copy of its bytes and a NUL after them. */
void sql_rows_add(sql_rows *self, sql_value cell);

typedef enum sql_access {
    ACCESS_READ,
    ACCESS_WRITE,       /* a transaction that is on disk when it commits */
    ACCESS_QUICK_WRITE, /* one that may be lost with the power, but never with a process */
} sql_access;

/* Hears what other nodes publish. NULL means that some of it may have been missed. */
typedef struct sql_listener {
    void (*hear)(void *context, const char *message);
    void *context;
} sql_listener;

/* Shared SQL numbers its parameters $1, $2 and so on, and has these words in braces. */
typedef struct sql_dialect {
    const char *now;         /* milliseconds since 1970, by the database's clock */
    const char *serial_key;  /* the type of a rising primary key */
    const char *blob;        /* the type of bytes */
    const char *skip_locked; /* ends a SELECT of rows to claim */
} sql_dialect;

/* A statement may be NULL if the database has no need of it. */
typedef struct sql_driver {
    sql_dialect dialect;
    bool has_one_writer;
    const char *exclude;        /* waits for other transactions that have run it, on any node */
    const char *publish;        /* sends $1 to other nodes on commit */
    const char *has_version;    /* gives a row if `read_version` can run */
    const char *read_version;   /* gives 0 or nothing in an empty database */
    const char *create_version; /* runs before the first `write_version` */
    const char *write_version;  /* has {version} */
    const char *count_unused;   /* pages that deletions have left in the file */
    const char *shrink;         /* gives some of them back to the disk */

    void *(*connect)(const char *address, bool is_writer, gasket_error *error);
    void (*disconnect)(void *connection);
    bool (*is_sound)(void *connection); /* still connected, and in no transaction */
    bool (*begin)(void *connection, sql_access access, gasket_error *error);
    bool (*run)(void *connection, const char *sql, const sql_value *parameters, sql_rows *rows,
                gasket_error *error);
    void (*reclaim)(void *connection); /* see database_reclaim; or NULL */

    void *(*listen)(const char *address, sql_listener listener); /* or NULL */
    void (*stop_listening)(void *listening);
} sql_driver;

extern const sql_driver SQLITE_DRIVER;
extern const sql_driver POSTGRES_DRIVER;

/* The error of a driver, in its database's own words. Returns false. */
#define sql_error(error, ...) \
    error_set(error, GASKET_UNAVAILABLE, "store_unavailable", NULL, __VA_ARGS__)

#endif
