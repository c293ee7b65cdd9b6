/* The store's tables, and the steps from each release's to the next. */
#ifndef STORE_SCHEMA_H
#define STORE_SCHEMA_H

#include "store/database.h"

/* Brings the database up to date, in one transaction. One from a newer release is only read, and
 * fails as GASKET_CONFLICT. */
bool schema_migrate(database *db, gasket_error *error);

#endif
