/* A database driver: all that differs between SQLite (sqlite.c) and PostgreSQL (postgres.c). The
 * rest of the store, its SQL included, is shared by both. */
#ifndef STORE_SQL_DRIVER_H
#define STORE_SQL_DRIVER_H

#include "store/sql/sql_failure.h"
#include "store/sql/sql_value.h"

typedef enum sql_access {
    SQL_READ,          /* no transaction: each statement sees the latest commit */
    SQL_WRITE_DURABLE, /* a transaction that is on disk when its commit returns */
    SQL_WRITE_RELAXED, /* one that skips the fsync: it survives a crash, but not a power cut */
} sql_access;

/* Receives notifications: short texts that a transaction sends when it commits. A NULL payload
 * means that some may have been missed. */
typedef struct sql_listener {
    void (*on_notification)(void *context, const char *payload);
    void *context;
} sql_listener;

/* The shared SQL numbers its parameters $1, $2 and so on. Where the dialects differ it has one of
 * these members' names in braces, such as {now}, which is replaced by the driver's text. */
typedef struct sql_dialect {
    const char *now;         /* milliseconds since 1970, by the database's clock */
    const char *serial_key;  /* the type of an auto-incrementing primary key */
    const char *blob;        /* the type of a column of bytes */
    const char *skip_locked; /* ends a SELECT, to lock its rows and pass over those of others */
} sql_dialect;

/* How long a statement waits for a lock. The store's own transactions hold theirs only briefly. */
enum { SQL_LOCK_TIMEOUT_MILLISECONDS = 5000 };

typedef struct sql_driver {
    sql_dialect dialect;
    bool has_one_writer; /* all writes must go through one connection */

    /* Whole statements. One is NULL if the database has no need of it. */
    const char *lock_exclusively;  /* waits for every other transaction that has run it */
    const char *notify;            /* sends $1 to all nodes at the commit */
    const char *read_bad_encoding; /* gives the text encoding, if it lacks some of Unicode */
    const char *has_version;       /* gives a row if `read_version` can run */
    const char *read_version;     /* gives the schema's version: 0 or no row in an empty database */
    const char *create_version;   /* runs once, before the first `write_version` */
    const char *write_version;    /* sets the schema's version to {version} */
    const char *count_free_pages; /* gives the number of pages that deletions left in the file */
    const char *vacuum;           /* returns some of those pages to the file system */

    /* `address` is a path or a URL. Returns a connection, or NULL with a failure. */
    void *(*connect)(const char *address, bool is_writer, sql_failure *failure);
    void (*disconnect)(void *connection);
    bool (*is_reusable)(void *connection); /* still connected, and in no transaction */
    bool (*begin)(void *connection, sql_access access, sql_failure *failure);
    /* Runs one statement and appends its result to `rows`. SQL_TYPE_END ends the parameters. */
    bool (*execute)(void *connection, const char *sql, const sql_value *parameters, sql_rows *rows,
                    sql_failure *failure);
    /* Empties the write-ahead log into the database's file. NULL if the log is not on our disk. */
    void (*checkpoint)(void *connection);

    /* Starts to receive notifications, on a thread of the driver's, and returns a subscription for
     * `stop_listening`. Both are NULL if the database serves only one node. */
    void *(*listen)(const char *address, sql_listener listener);
    void (*stop_listening)(void *subscription);
} sql_driver;

extern const sql_driver SQLITE_DRIVER;
extern const sql_driver POSTGRES_DRIVER;

#endif
