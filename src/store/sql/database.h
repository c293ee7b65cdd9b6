/* A database, SQLite or PostgreSQL behind a driver, as a pool of connections, and sessions that
 * each borrow one.
 *
 * After the first failure in a session, its later statements do nothing and give no rows. So a
 * caller runs its statements one after another and checks only once:
 *
 *     g_autoptr(sql_session) session = session_open(db, SQL_WRITE_DURABLE);
 *     session_run(session, "DELETE FROM ... WHERE id = $1", SQL_TEXT(id));
 *     session_run(session, "INSERT INTO ...", ...);
 *     return session_commit(session, error);
 */
#ifndef STORE_SQL_DATABASE_H
#define STORE_SQL_DATABASE_H

#include "store/sql/driver.h"

typedef struct database database;
typedef struct sql_session sql_session;

/* Connects only when a session needs it. `listener` receives this node's notifications (the texts
 * of session_notify) after their commit, and other nodes' too once database_listen has been
 * called. */
database *database_new(const sql_driver *driver, const char *address, sql_listener listener);
void database_listen(database *self);
void database_free(database *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(database, database_free)

const sql_driver *database_driver(const database *self);

/* True from any failure until database_forget_failure. `latest` may be NULL. */
bool database_has_failed(database *self, sql_failure *latest);
void database_forget_failure(database *self);

/* Empties SQLite's write-ahead log, which frees its disk space. */
void database_checkpoint(database *self);

/* Waits for a connection and, unless `access` is SQL_READ, begins a transaction. It never returns
 * NULL: a failure shows at session_commit. A thread may hold only one connection at a time. */
sql_session *session_open(database *self, sql_access access);

/* Opens a probe: a durable write that tests the database, even during an outage that stops other
 * sessions. It goes ahead of those, and checkpoints first, which may free space on a full disk. Its
 * outcome decides whether they run. */
sql_session *session_open_probe(database *self);

/* Runs a statement. The session owns the rows, which last until session_free. `parameters` ends
 * with SQL_TYPE_END, or is NULL. A NULL `sql` (a statement the driver lacks) does nothing. */
const sql_rows *session_execute(sql_session *self, const char *sql, const sql_value *parameters);

/* session_execute with the parameters as arguments. */
#define session_run(self, sql, ...) \
    session_execute(self, sql, (const sql_value[]){__VA_ARGS__, {0}})

/* Sends `payload` to every node's listener, if and when the session commits. */
void session_notify(sql_session *self, const char *payload);

bool session_has_failed(const sql_session *self);
sql_cause session_cause(const sql_session *self); /* of its failure */

/* Commits the transaction, if there is one, and returns the connection to the pool. False if
 * anything in the session failed, with an error that names the cause and is fit for clients. */
bool session_commit(sql_session *self, gasket_error *error);

/* Rolls back a transaction that was not committed. */
void session_free(sql_session *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sql_session, session_free)

#endif
