/* Creating the store's tables, and migrating those of an older release. */
#ifndef STORE_SCHEMA_H
#define STORE_SCHEMA_H

#include "store/sql/database.h"

/* 0 if the database has no store yet, or the session has failed. */
int64_t schema_read_version(sql_session *session, const sql_driver *driver);

/* Brings the database up to date, in one transaction. One from a newer release is left untouched,
 * and fails as GASKET_CONFLICT. */
bool schema_migrate(database *db, gasket_error *error);

#endif
