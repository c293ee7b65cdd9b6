/* A pool of connections, and sessions on them.
 *
 * A session's first failure sticks: later statements do nothing and give no rows. So a caller runs
 * its statements one after another and checks once, in session_finish. */
#ifndef STORE_DATABASE_H
#define STORE_DATABASE_H

#include "store/driver.h"

typedef struct database database;
typedef struct session session;

/* Connects only when asked to. `listener` hears this node's messages after their commit, and other
 * nodes' once database_listen is called. */
database *database_new(const sql_driver *driver, const char *address, sql_listener listener);
void database_listen(database *self);
void database_free(database *self);

const sql_driver *database_driver(const database *self);

/* False from any failure until database_set_healthy. `cause` is in the database's own words, which
 * may name hosts and files: they are for the operator, and a session's error leaves them out. */
bool database_is_healthy(database *self, gasket_error *cause);
void database_set_healthy(database *self);

/* While the database cannot be reached, sessions fail at once. This tries to reach it again. */
void database_reconnect(database *self);

/* Frees the disk that the database holds only for speed. */
void database_reclaim(database *self);

/* Never NULL. A thread has one session at a time. */
session *session_open(database *self, sql_access access);

#define SQL_INTEGER(value) ((sql_value){.type = SQL_TYPE_INTEGER, .number = (int64_t)(value)})
#define SQL_TEXT(value) ((sql_value){.type = SQL_TYPE_TEXT, .bytes = (value)})
sql_value sql_blob(GBytes *bytes);

/* session_run(self, "SELECT ... $1", SQL_TEXT(id)). The rows last until the session is freed. */
#define session_run(self, sql, ...) \
    session_execute(self, sql, (const sql_value[]){__VA_ARGS__, {0}})

/* `parameters` ends with SQL_TYPE_END, or is NULL. So may `sql` be, to do nothing. */
const sql_rows *session_execute(session *self, const char *sql, const sql_value *parameters);

/* Tells every node's listener, if and when the session commits. */
void session_publish(session *self, const char *message);

bool session_has_failed(const session *self);

/* Commits, and gives the connection back. False if anything in the session failed. */
bool session_finish(session *self, gasket_error *error);

/* Rolls back unless the session has finished. */
void session_free(session *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(session, session_free)

/* The cells of one row. */
const sql_value *sql_row(const sql_rows *self, size_t index);

/* The number in the first cell, or 0 if there are no rows. */
int64_t sql_number(const sql_rows *self);

#endif
