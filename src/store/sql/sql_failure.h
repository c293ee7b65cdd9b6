/* Why a database has failed, told in two ways: the database's own message, for the operator, and a
 * cause that clients may be told too. */
#ifndef STORE_SQL_SQL_FAILURE_H
#define STORE_SQL_SQL_FAILURE_H

#include "base/error.h"

/* Each driver sorts its database's error codes into these. */
typedef enum sql_cause {
    SQL_CAUSE_UNKNOWN,
    SQL_CAUSE_UNREACHABLE,
    SQL_CAUSE_TOO_SLOW,
    SQL_CAUSE_LOCKED,
    SQL_CAUSE_DISK_FULL,
    SQL_CAUSE_DISK_ERROR,
    SQL_CAUSE_NO_MEMORY,
    SQL_CAUSE_READ_ONLY,
    SQL_CAUSE_NO_PERMISSION,
    SQL_CAUSE_DAMAGED,
    /* The rest lie in the data of one statement, so trying it again cannot help. */
    SQL_CAUSE_ENCODING,
    SQL_CAUSE_TOO_LARGE,
    SQL_CAUSE_BAD_VALUE,
} sql_cause;

typedef struct sql_failure {
    sql_cause cause;
    char message[512]; /* it may name hosts and files, or quote data */
} sql_failure;

/* Fills in `self`, unless that is NULL. Returns false. */
G_GNUC_PRINTF(3, 4) bool sql_fail(sql_failure *self, sql_cause cause, const char *format, ...);

/* Words the cause for a client: as GASKET_INTERNAL (store_refused) if it lies in the data, and
 * otherwise as GASKET_UNAVAILABLE (store_unavailable). Returns false. */
bool error_from_sql_cause(gasket_error *error, sql_cause cause);

/* Reports that the store cannot be used. Returns false. */
#define error_store_unavailable(error, ...) \
    error_set(error, GASKET_UNAVAILABLE, "store_unavailable", NULL, __VA_ARGS__)

#endif
