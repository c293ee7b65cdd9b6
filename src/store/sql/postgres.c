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
    POSTGRES_RECONNECT_MILLISECONDS = 250, /* between the listening thread's attempts */
};

/* libpq's codes for how a parameter or a result is encoded. */
enum { POSTGRES_TEXT_FORMAT = 0, POSTGRES_BINARY_FORMAT = 1 };

/* The ids of types. They are fixed in PostgreSQL's catalog, whose header is not part of libpq. */
enum { OID_BYTEA = 17, OID_INT8 = 20, OID_INT4 = 23, OID_TEXT = 25 };

/* The timeout makes a node that freezes in a transaction give up its locks to the others. */
static const char CONNECTION_SETUP[] =
    "SELECT set_config('idle_in_transaction_session_timeout', '10s', false),"
    " set_config('client_min_messages', 'error', false)";

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, PQclear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGconn, PQfinish)

/* Reports the connection's latest failure, on one line. Returns false. */
static bool error_from_postgres(PGconn *connection, gasket_error *error) {
    g_autofree char *message = g_strdup(PQerrorMessage(connection));
    g_strstrip(g_strdelimit(message, "\n\t", ' '));
    return sql_error(error, "PostgreSQL: %s", *message ? message : "the server does not answer.");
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

/* Sends and receives until PQgetResult would not block. False if the server fails or is silent. */
static bool wait_for_result(PGconn *connection) {
    for (;;) {
        int flush_status = PQflush(connection);
        if (flush_status < 0) {
            return false;
        }
        bool has_unsent = flush_status > 0;
        if (!has_unsent && !PQisBusy(connection)) {
            return true;
        }
        struct pollfd socket = {.fd = PQsocket(connection),
                                .events = has_unsent ? POLLIN | POLLOUT : POLLIN};
        if (poll(&socket, 1, POSTGRES_SILENCE_MILLISECONDS) == 0) {
            return false;
        }
        if (!PQconsumeInput(connection)) {
            return false;
        }
    }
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
                             sql_rows *rows, gasket_error *error) {
    if (!send_query(connection, sql, parameters)) {
        return error_from_postgres(connection, error);
    }
    /* Even after a failure, the connection is free again only when every result has been read. */
    bool has_failed = false;
    for (;;) {
        if (!wait_for_result(connection)) {
            return error_from_postgres(connection, error);
        }
        g_autoptr(PGresult) result = PQgetResult(connection);
        if (!result) {
            break;
        }
        ExecStatusType status = PQresultStatus(result);
        if (status != PGRES_TUPLES_OK && status != PGRES_COMMAND_OK) {
            has_failed = true;
        } else if (rows) {
            append_rows(rows, result);
        }
    }
    if (has_failed) {
        return error_from_postgres(connection, error);
    }
    return true;
}

/* Runs a statement that has no parameters, and whose rows do not matter. */
static bool run_command(PGconn *connection, const char *sql, gasket_error *error) {
    return postgres_execute(connection, sql, &(sql_value){.type = SQL_TYPE_END}, NULL, error);
}

/* libpq would print notices on standard error, in the middle of the JSON log. */
static void ignore_notice(void *context, const char *message) {
    (void)context;
    (void)message;
}

static PGconn *open_connection(const char *url) {
    /* libpq expands the URL in place, so it overrides the options above it, but not those below. */
    const struct {
        const char *name, *value;
    } options[] = {
        {"connect_timeout", "3"},      /* seconds */
        {"tcp_user_timeout", "10000"}, /* milliseconds */
        {"keepalives_idle", "5"},      /* seconds */
        {"application_name", "gasket"}, {"target_session_attrs", "read-write"}, {"dbname", url},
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

static void *postgres_connect(const char *url, bool is_writer, gasket_error *error) {
    (void)is_writer;
    g_autoptr(PGconn) connection = open_connection(url);
    if (PQstatus(connection) != CONNECTION_OK || PQsetnonblocking(connection, true) != 0) {
        error_from_postgres(connection, error);
        return NULL;
    }
    PQsetNoticeProcessor(connection, ignore_notice, NULL);
    if (!run_command(connection, CONNECTION_SETUP, error)) {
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
static bool postgres_begin(void *connection, sql_access access, gasket_error *error) {
    (void)access;
    return run_command(connection, "BEGIN ISOLATION LEVEL READ COMMITTED", error);
}

/* The thread that receives notifications. */
typedef struct postgres_subscription {
    const char *url;
    sql_listener listener;
    int stop_fd; /* an eventfd, written to end the thread */
    pthread_t thread;
} postgres_subscription;

/* Waits for input on `socket` or for the time to pass; -1 leaves either out. Returns whether the
 * thread has been asked to stop, which ends the wait too. */
static bool wait_or_stop(const postgres_subscription *self, int socket, int milliseconds) {
    struct pollfd files[] = {{.fd = self->stop_fd, .events = POLLIN},
                             {.fd = socket, .events = POLLIN}};
    poll(files, G_N_ELEMENTS(files), milliseconds);
    return files[0].revents != 0;
}

/* Passes notifications to the listener, until the connection drops or the thread must stop. */
static void relay_notifications(const postgres_subscription *self, PGconn *connection) {
    sql_listener listener = self->listener;
    listener.on_notification(listener.context, NULL); /* NULL: some may have been missed */
    for (;;) {
        PGnotify *notification = PQnotifies(connection);
        if (notification) {
            listener.on_notification(listener.context, notification->extra);
            PQfreemem(notification);
            continue;
        }
        if (wait_or_stop(self, PQsocket(connection), -1)) {
            return;
        }
        if (!PQconsumeInput(connection)) {
            return;
        }
    }
}

static void *run_subscription(void *context) {
    const postgres_subscription *self = context;
    do {
        g_autoptr(PGconn) connection = postgres_connect(self->url, false, NULL);
        if (connection && run_command(connection, "LISTEN gasket", NULL)) {
            relay_notifications(self, connection);
        }
    } while (!wait_or_stop(self, -1, POSTGRES_RECONNECT_MILLISECONDS));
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
