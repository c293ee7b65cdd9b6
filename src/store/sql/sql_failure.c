/* Recording a database's failure, and what clients are told of each cause. */
#include "store/sql/sql_failure.h"

static const char *const CAUSE_CLAUSES[] = {
    [SQL_CAUSE_UNKNOWN] = "its database reports an error, which is in the server's log",
    [SQL_CAUSE_UNREACHABLE] = "its database is out of reach, or takes no connections",
    [SQL_CAUSE_TOO_SLOW] = "its database takes too long to answer",
    [SQL_CAUSE_LOCKED] = "another program holds a lock in its database",
    [SQL_CAUSE_DISK_FULL] = "its disk is full",
    [SQL_CAUSE_DISK_ERROR] = "its files cannot be read or written",
    [SQL_CAUSE_NO_MEMORY] = "its database is out of memory",
    [SQL_CAUSE_READ_ONLY] = "its database is read-only",
    [SQL_CAUSE_NO_PERMISSION] = "the server lacks a permission in its database",
    [SQL_CAUSE_DAMAGED] = "its database is damaged, or lacks a table",
    [SQL_CAUSE_ENCODING] = "its database's encoding is not UTF8, and lacks one of the characters",
    [SQL_CAUSE_TOO_LARGE] = "a value is too large for its database",
    [SQL_CAUSE_BAD_VALUE] = "its database refuses one of the values",
};

bool sql_fail(sql_failure *self, sql_cause cause, const char *format, ...) {
    if (self) {
        self->cause = cause;
        va_list arguments;
        va_start(arguments, format);
        g_vsnprintf(self->message, sizeof self->message, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool error_from_sql_cause(gasket_error *error, sql_cause cause) {
    if (cause >= SQL_CAUSE_ENCODING) {
        return error_set(error, GASKET_INTERNAL, "store_refused", NULL,
                         "The store cannot keep this: %s. The server's log has the details.",
                         CAUSE_CLAUSES[cause]);
    }
    return error_store_unavailable(
        error, "The store cannot be used just now: %s. Try again shortly.", CAUSE_CLAUSES[cause]);
}
