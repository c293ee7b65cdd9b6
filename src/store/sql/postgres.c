/* The PostgreSQL driver, for any number of nodes. Its functions and SQL fill in a sql_driver, the
 * table of all that differs between the two databases. A connection is a PGconn.
 *
 * libpq's blocking calls would wait for ever on a server that has gone silent, so queries use its
 * asynchronous ones, with a timeout. Nodes tell each other of changes by NOTIFY, which a thread
 * with a connection of its own receives. */
#include "store/sql/driver.h"

#include <libpq-fe.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    POSTGRES_MAX_PARAMETERS = 12,
    POSTGRES_SILENCE_MILLISECONDS = 10000, /* after which a query fails */
    POSTGRES_POLL_MILLISECONDS = 250,      /* the longest wait between two reads */
    POSTGRES_RECONNECT_MILLISECONDS = 250, /* between the listening thread's attempts */
};

/* libpq's codes for how a parameter or a result is encoded. */
enum { POSTGRES_TEXT_FORMAT = 0, POSTGRES_BINARY_FORMAT = 1 };

/* The ids of types. They are fixed in PostgreSQL's catalog, whose header is not part of libpq. */
enum { OID_BYTEA = 17, OID_INT8 = 20, OID_INT4 = 23, OID_TEXT = 25 };

/* The causes of SQLSTATE codes, by their first characters. The first match counts. */
static const struct {
    const char *prefix;
    sql_cause cause;
} SQLSTATE_CAUSES[] = {
    {"08", SQL_CAUSE_UNREACHABLE},      /* connection exception */
    {"22P05", SQL_CAUSE_ENCODING},      /* untranslatable character */
    {"22", SQL_CAUSE_BAD_VALUE},        /* data exception */
    {"23", SQL_CAUSE_BAD_VALUE},        /* integrity constraint violation */
    {"25006", SQL_CAUSE_READ_ONLY},     /* read-only transaction */
    {"40P01", SQL_CAUSE_LOCKED},        /* deadlock */
    {"42501", SQL_CAUSE_NO_PERMISSION}, /* insufficient privilege */
    {"42P01", SQL_CAUSE_DAMAGED},       /* undefined table */
    {"53100", SQL_CAUSE_DISK_FULL},     /* disk full */
    {"53200", SQL_CAUSE_NO_MEMORY},     /* out of memory */
    {"54", SQL_CAUSE_TOO_LARGE},        /* program limit exceeded */
    {"55P03", SQL_CAUSE_LOCKED},        /* lock_timeout has passed */
    {"57014", SQL_CAUSE_TOO_SLOW},      /* statement_timeout has passed */
    {"57P", SQL_CAUSE_UNREACHABLE},     /* the server is ending the connection */
    {"58", SQL_CAUSE_DISK_ERROR},       /* system error */
    {"XX001", SQL_CAUSE_DAMAGED},       /* data corrupted */
    {"XX002", SQL_CAUSE_DAMAGED},       /* index corrupted */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, PQclear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGconn, PQfinish)

/* Reports that the connection has failed, on one line. Returns false. */
static bool fail_from_connection(PGconn *connection, sql_failure *failure) {
    g_autofree char *message = g_strdup(PQerrorMessage(connection));
    g_strstrip(g_strdelimit(message, "\n\t", ' '));
    return sql_fail(failure, SQL_CAUSE_UNREACHABLE, "PostgreSQL: %s", message);
}

static sql_cause cause_of_sqlstate(const char *sqlstate) {
    for (size_t i = 0; i < G_N_ELEMENTS(SQLSTATE_CAUSES); i++) {
        if (g_str_has_prefix(sqlstate, SQLSTATE_CAUSES[i].prefix)) {
            return SQLSTATE_CAUSES[i].cause;
        }
    }
    return SQL_CAUSE_UNKNOWN;
}

/* Reports that a statement has failed. Only the error's first line is kept, because the others may
 * quote a whole row. Returns false. */
static bool fail_from_result(PGconn *connection, const PGresult *result, sql_failure *failure) {
    const char *sqlstate = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    if (!sqlstate) {
        return fail_from_connection(connection, failure); /* the error is libpq's own */
    }
    return sql_fail(failure, cause_of_sqlstate(sqlstate), "PostgreSQL: %s (SQLSTATE %s).",
                    PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY), sqlstate);
}

static bool send_query(PGconn *connection, const char *sql, const sql_value *parameters) {
    Oid types[POSTGRES_MAX_PARAMETERS];
    const char *values[POSTGRES_MAX_PARAMETERS];
    int sizes[POSTGRES_MAX_PARAMETERS];
    int formats[POSTGRES_MAX_PARAMETERS];
    gint64 big_endian[POSTGRES_MAX_PARAMETERS];
    int count = 0;
    for (; parameters[count].type != SQL_TYPE_END; count++) {
        g_assert(count < POSTGRES_MAX_PARAMETERS);
        sql_value value = parameters[count];
        if (value.type == SQL_TYPE_INTEGER) {
            big_endian[count] = GINT64_TO_BE(value.number);
            types[count] = OID_INT8;
            values[count] = (const char *)&big_endian[count];
            sizes[count] = sizeof big_endian[count];
        } else {
            types[count] = value.type == SQL_TYPE_TEXT ? OID_TEXT : OID_BYTEA;
            values[count] = value.bytes;
            sizes[count] = (int)value.size;
        }
        formats[count] =
            value.type == SQL_TYPE_TEXT ? POSTGRES_TEXT_FORMAT : POSTGRES_BINARY_FORMAT;
    }
    return PQsendQueryParams(connection, sql, count, types, values, sizes, formats,
                             POSTGRES_BINARY_FORMAT);
}

/* How long to poll a connection before reading it again, whether or not poll then finds input.
 *
 * An encrypted record can hold 16 KB, and PQconsumeInput may take only 8 KB of it. The rest waits
 * in the TLS library, where poll cannot see it. So a connection that has had input is read once
 * more with no wait. That read may itself begin a new record, so no wait is ever long. */
static int poll_timeout(bool had_input) {
    return had_input ? 0 : POSTGRES_POLL_MILLISECONDS;
}

/* Sends and receives until PQgetResult would not block. False if the server fails or is silent. */
static bool wait_for_result(PGconn *connection, sql_failure *failure) {
    bool was_ready = true; /* the last result may have come with part of a record */
    int silent_milliseconds = 0;
    while (silent_milliseconds < POSTGRES_SILENCE_MILLISECONDS) {
        int flush_status = PQflush(connection);
        if (flush_status < 0) {
            return fail_from_connection(connection, failure);
        }
        bool has_unsent = flush_status > 0;
        if (!has_unsent && !PQisBusy(connection)) {
            return true;
        }
        struct pollfd socket = {.fd = PQsocket(connection),
                                .events = has_unsent ? POLLIN | POLLOUT : POLLIN};
        int timeout = poll_timeout(was_ready);
        was_ready = poll(&socket, 1, timeout) != 0;
        silent_milliseconds = was_ready ? 0 : silent_milliseconds + timeout;
        if (!PQconsumeInput(connection)) {
            return fail_from_connection(connection, failure);
        }
    }
    return sql_fail(failure, SQL_CAUSE_TOO_SLOW, "PostgreSQL: no answer for %d s.",
                    POSTGRES_SILENCE_MILLISECONDS / 1000);
}

/* The value borrows its bytes from the result. */
static sql_value read_value(const PGresult *result, int row, int column) {
    if (PQgetisnull(result, row, column)) {
        return (sql_value){0};
    }
    const uint8_t *bytes = (const uint8_t *)PQgetvalue(result, row, column);
    size_t size = (size_t)PQgetlength(result, row, column);
    Oid type = PQftype(result, column);
    if (type != OID_INT8 && type != OID_INT4) {
        return (sql_value){.bytes = bytes, .size = size};
    }
    /* An integer is big-endian two's complement. Starting from its sign extends it to 64 bits. */
    uint64_t number = bytes[0] < 0x80 ? 0 : UINT64_MAX;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | bytes[i];
    }
    return (sql_value){.number = (int64_t)number};
}

static void append_rows(sql_rows *rows, const PGresult *result) {
    for (int row = 0; row < PQntuples(result); row++) {
        for (int column = 0; column < PQnfields(result); column++) {
            sql_rows_append(rows, read_value(result, row, column));
        }
        rows->column_count = (size_t)PQnfields(result);
        rows->count++;
    }
}

/* `rows` may be NULL, to discard them. */
static bool postgres_execute(void *connection, const char *sql, const sql_value *parameters,
                             sql_rows *rows, sql_failure *failure) {
    if (!send_query(connection, sql, parameters)) {
        return fail_from_connection(connection, failure);
    }
    /* Even after a failure, the connection is free again only when every result has been read. */
    bool has_failed = false;
    for (;;) {
        if (!wait_for_result(connection, has_failed ? NULL : failure)) {
            return false;
        }
        g_autoptr(PGresult) result = PQgetResult(connection);
        if (!result) {
            return !has_failed;
        }
        ExecStatusType status = PQresultStatus(result);
        if (status != PGRES_TUPLES_OK && status != PGRES_COMMAND_OK) {
            fail_from_result(connection, result, has_failed ? NULL : failure);
            has_failed = true;
        } else if (rows) {
            append_rows(rows, result);
        }
    }
}

/* Runs a statement that has no parameters, and whose rows do not matter. */
static bool run_command(PGconn *connection, const char *sql, sql_failure *failure) {
    return postgres_execute(connection, sql, &(sql_value){.type = SQL_TYPE_END}, NULL, failure);
}

/* libpq would print notices on standard error, in the middle of the JSON log. */
static void ignore_notice(void *context, const char *message) {
    (void)context;
    (void)message;
}

/* libpq prefers an option to its variable, so a default must stand back for that. */
static const char *unless_set(const char *variable, const char *value) {
    const char *setting = g_getenv(variable);
    return setting && *setting ? NULL : value;
}

static PGconn *open_connection(const char *url) {
    /* libpq expands the URL in place, so it overrides the options above it, but not those below. */
    const struct {
        const char *name, *value;
    } options[] = {
        {"connect_timeout", unless_set("PGCONNECT_TIMEOUT", "3")}, /* seconds */
        {"tcp_user_timeout", "10000"},                             /* milliseconds */
        {"keepalives_idle", "5"},                                  /* seconds */
        {"target_session_attrs", unless_set("PGTARGETSESSIONATTRS", "read-write")},
        {"fallback_application_name", "gasket"},
        {"dbname", url},
        {"client_encoding", "UTF8"},
    };
    const char *names[G_N_ELEMENTS(options) + 1] = {0};
    const char *values[G_N_ELEMENTS(options) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        names[i] = options[i].name;
        values[i] = options[i].value;
    }
    return PQconnectdbParams(names, values, true);
}

/* Sets one of the session's timeouts, unless it is shorter already or the server is too old to have
 * it. With 0, turns it off. */
static bool limit_timeout(PGconn *connection, const char *name, int milliseconds,
                          sql_failure *failure) {
    const char *sql =
        "SELECT set_config($1, $2::TEXT, false) WHERE"
        " current_setting($1, true)::INTERVAL NOT BETWEEN '1ms' AND $2 * INTERVAL '1ms'";
    const sql_value parameters[] = {SQL_TEXT(name), SQL_INTEGER(milliseconds), {0}};
    return postgres_execute(connection, sql, parameters, NULL, failure);
}

static bool configure_session(PGconn *connection, sql_failure *failure) {
    /* Closing a connection does not end a backend that is busy or waits for a lock, so backends
     * would pile up. This has each look for its client. Servers on some systems cannot. */
    limit_timeout(connection, "client_connection_check_interval", 1000, NULL);
    /* A wait for a lock ends before this node would give up the connection for silence. */
    if (!limit_timeout(connection, "lock_timeout", SQL_LOCK_TIMEOUT_MILLISECONDS, failure)) {
        return false;
    }
    /* A node that freezes in a transaction gives up its locks to the others. */
    if (!limit_timeout(connection, "idle_in_transaction_session_timeout", 10000, failure)) {
        return false;
    }
    /* A pooled or listening connection is meant to be idle. */
    return limit_timeout(connection, "idle_session_timeout", 0, failure);
}

static void *postgres_connect(const char *url, bool is_writer, sql_failure *failure) {
    (void)is_writer;
    g_autoptr(PGconn) connection = open_connection(url);
    if (PQstatus(connection) != CONNECTION_OK || PQsetnonblocking(connection, true) != 0) {
        fail_from_connection(connection, failure);
        return NULL;
    }
    PQsetNoticeProcessor(connection, ignore_notice, NULL);
    if (!configure_session(connection, failure)) {
        return NULL;
    }
    return g_steal_pointer(&connection);
}

static void postgres_disconnect(void *connection) {
    PQfinish(connection);
}

/* The server writes to an idle connection only as it closes it, so any input means it is dead. */
static bool postgres_is_reusable(void *connection) {
    struct pollfd socket = {.fd = PQsocket(connection), .events = POLLIN};
    return PQtransactionStatus(connection) == PQTRANS_IDLE && poll(&socket, 1, 0) == 0;
}

/* Every write is durable here, even if `access` allows skipping the fsync. The nodes outlive a
 * crash of the database, and if it forgot a claim it would give a second worker the same job with
 * the same attempt number, which is all that tells their writes apart. */
static bool postgres_begin(void *connection, sql_access access, sql_failure *failure) {
    (void)access;
    return run_command(connection, "BEGIN ISOLATION LEVEL READ COMMITTED", failure);
}

/* The thread that receives notifications. */
typedef struct postgres_subscription {
    const char *url;
    sql_listener listener;
    int stop_fd;      /* an eventfd, written to end the thread */
    bool is_stopping; /* the thread has seen that */
    pthread_t thread;
} postgres_subscription;

/* Waits for input on `socket`, which may be -1, or for the time to pass. Returns whether there is
 * input. A request to stop ends the wait too, and sets `is_stopping`. */
static bool wait_for_input(postgres_subscription *self, int socket, int milliseconds) {
    struct pollfd files[] = {{.fd = self->stop_fd, .events = POLLIN},
                             {.fd = socket, .events = POLLIN}};
    poll(files, G_N_ELEMENTS(files), milliseconds);
    self->is_stopping = files[0].revents != 0;
    return files[1].revents != 0;
}

/* Passes notifications to the listener, until the connection drops or the thread must stop. */
static void relay_notifications(postgres_subscription *self, PGconn *connection) {
    sql_listener listener = self->listener;
    listener.on_notification(listener.context, NULL); /* NULL: some may have been missed */
    bool had_input = true;
    while (!self->is_stopping && PQconsumeInput(connection)) {
        for (PGnotify *next = PQnotifies(connection); next; next = PQnotifies(connection)) {
            listener.on_notification(listener.context, next->extra);
            PQfreemem(next);
        }
        had_input = wait_for_input(self, PQsocket(connection), poll_timeout(had_input));
    }
}

static void *run_subscription(void *context) {
    postgres_subscription *self = context;
    while (!self->is_stopping) {
        g_autoptr(PGconn) connection = postgres_connect(self->url, false, NULL);
        if (connection && run_command(connection, "LISTEN gasket", NULL)) {
            relay_notifications(self, connection);
        }
        wait_for_input(self, -1, POSTGRES_RECONNECT_MILLISECONDS);
    }
    return NULL;
}

static void *postgres_listen(const char *url, sql_listener listener) {
    postgres_subscription *self = g_new(postgres_subscription, 1);
    *self = (postgres_subscription){
        .url = url,
        .listener = listener,
        .stop_fd = eventfd(0, EFD_CLOEXEC),
    };
    pthread_create(&self->thread, NULL, run_subscription, self);
    return self;
}

static void postgres_stop_listening(void *subscription) {
    postgres_subscription *self = subscription;
    eventfd_write(self->stop_fd, 1);
    pthread_join(self->thread, NULL);
    close(self->stop_fd);
    g_free(self);
}

const sql_driver POSTGRES_DRIVER = {
    .dialect =
        {
            .now = "CAST(extract(epoch FROM statement_timestamp()) * 1000 AS BIGINT)",
            .serial_key = "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
            .blob = "BYTEA",
            .skip_locked = "FOR UPDATE SKIP LOCKED",
        },
    /* The lock's number is "gasket" in ASCII. */
    .lock_exclusively = "SELECT pg_advisory_xact_lock(x'6761736b6574'::BIGINT)",
    .notify = "SELECT pg_notify('gasket', $1)",
    /* SQL_ASCII converts nothing, so it keeps UTF-8 as it is. */
    .read_bad_encoding = "SELECT name FROM current_setting('server_encoding') AS name"
                         " WHERE name NOT IN ('UTF8', 'SQL_ASCII')",
    .has_version =
        "SELECT 1 FROM pg_tables"
        " WHERE tablename = 'gasket_schema' AND schemaname = ANY (current_schemas(false))",
    .read_version = "SELECT version FROM gasket_schema",
    .create_version = "CREATE TABLE gasket_schema AS SELECT 0 AS version",
    .write_version = "UPDATE gasket_schema SET version = {version}",
    .connect = postgres_connect,
    .disconnect = postgres_disconnect,
    .is_reusable = postgres_is_reusable,
    .begin = postgres_begin,
    .execute = postgres_execute,
    .listen = postgres_listen,
    .stop_listening = postgres_stop_listening,
};
