/* PostgreSQL, for any number of nodes. No call waits for ever on a server that has gone silent. */
#include "store/driver.h"

#include <libpq-fe.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    MOST_PARAMETERS = 12,
    SILENCE_MILLISECONDS = 10000,
    RECONNECT_MILLISECONDS = 250,
    BINARY_FORMAT = 1,
};

/* Fixed in PostgreSQL's catalog, whose header is not part of libpq. */
enum { OID_BYTEA = 17, OID_INT8 = 20, OID_INT4 = 23, OID_TEXT = 25 };

/* A node that freezes in a transaction must not keep its locks from the others. */
static const char SETUP[] =
    "SELECT set_config('idle_in_transaction_session_timeout', '10s', false),"
    " set_config('client_min_messages', 'error', false)";

static const sql_value NO_PARAMETERS = {0};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, PQclear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGconn, PQfinish)

static bool fail(PGconn *connection, gasket_error *error) {
    g_autofree char *message = g_strdup(PQerrorMessage(connection));
    g_strstrip(g_strdelimit(message, "\n\t", ' '));
    return sql_error(error, "PostgreSQL: %s", *message ? message : "the server does not answer.");
}

static bool send_query(PGconn *connection, const char *sql, const sql_value *parameters) {
    static const Oid oids[] = {
        [SQL_TYPE_INTEGER] = OID_INT8, [SQL_TYPE_TEXT] = OID_TEXT, [SQL_TYPE_BLOB] = OID_BYTEA};
    Oid types[MOST_PARAMETERS];
    const char *values[MOST_PARAMETERS];
    int sizes[MOST_PARAMETERS], formats[MOST_PARAMETERS];
    gint64 numbers[MOST_PARAMETERS];
    int count = 0;
    for (; count < MOST_PARAMETERS && parameters[count].type != SQL_TYPE_END; count++) {
        sql_value value = parameters[count];
        bool is_integer = value.type == SQL_TYPE_INTEGER;
        numbers[count] = GINT64_TO_BE(value.number);
        types[count] = oids[value.type];
        values[count] = is_integer ? (const void *)&numbers[count] : value.bytes;
        sizes[count] = (int)(is_integer ? sizeof *numbers : value.size);
        formats[count] = value.type != SQL_TYPE_TEXT;
    }
    return PQsendQueryParams(connection, sql, count, types, values, sizes, formats, BINARY_FORMAT);
}

/* Waits until PQgetResult would not. */
static bool await_result(PGconn *connection) {
    for (;;) {
        int unsent = PQflush(connection);
        if (unsent == 0 && !PQisBusy(connection)) {
            return true;
        }
        struct pollfd socket = {PQsocket(connection), unsent ? POLLIN | POLLOUT : POLLIN, 0};
        if (unsent < 0 || poll(&socket, 1, SILENCE_MILLISECONDS) == 0 ||
            !PQconsumeInput(connection)) {
            return false;
        }
    }
}

static sql_value read_cell(const PGresult *result, int row, int column) {
    if (PQgetisnull(result, row, column)) {
        return (sql_value){0};
    }
    const uint8_t *bytes = (const uint8_t *)PQgetvalue(result, row, column);
    size_t size = (size_t)PQgetlength(result, row, column);
    Oid type = PQftype(result, column);
    if (type != OID_INT8 && type != OID_INT4) {
        return (sql_value){.bytes = bytes, .size = size};
    }
    uint64_t number = bytes[0] < 0x80 ? 0 : UINT64_MAX;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | bytes[i];
    }
    return (sql_value){.number = (int64_t)number};
}

static bool read_rows(const PGresult *result, sql_rows *rows) {
    for (int row = 0; rows && row < PQntuples(result); row++) {
        for (int column = 0; column < PQnfields(result); column++) {
            sql_rows_add(rows, read_cell(result, row, column));
        }
        rows->columns = (size_t)PQnfields(result);
        rows->count++;
    }
    ExecStatusType status = PQresultStatus(result);
    return status == PGRES_TUPLES_OK || status == PGRES_COMMAND_OK;
}

/* `rows` may be NULL. */
static bool postgres_run(void *connection, const char *sql, const sql_value *parameters,
                         sql_rows *rows, gasket_error *error) {
    bool has_run = send_query(connection, sql, parameters);
    if (!has_run) {
        return fail(connection, error);
    }
    while (await_result(connection)) {
        g_autoptr(PGresult) result = PQgetResult(connection);
        if (!result) {
            return has_run || fail(connection, error);
        }
        has_run = has_run && read_rows(result, rows);
    }
    return fail(connection, error);
}

static void ignore_notice(void *context, const char *message) {
    (void)context;
    (void)message;
}

static void *postgres_connect(const char *url, bool is_writer, gasket_error *error) {
    (void)is_writer;
    /* The URL overrides what stands before it. */
    const char *const names[] = {
        "connect_timeout",      "tcp_user_timeout", "keepalives_idle", "application_name",
        "target_session_attrs", "dbname",           "client_encoding", NULL};
    const char *const values[] = {"3", "10000", "5", "gasket", "read-write", url, "UTF8", NULL};
    g_autoptr(PGconn) connection = PQconnectdbParams(names, values, true);
    if (PQstatus(connection) != CONNECTION_OK || PQsetnonblocking(connection, true) != 0) {
        fail(connection, error);
        return NULL;
    }
    PQsetNoticeProcessor(connection, ignore_notice, NULL);
    bool is_set_up = postgres_run(connection, SETUP, &NO_PARAMETERS, NULL, error);
    return is_set_up ? g_steal_pointer(&connection) : NULL;
}

static void postgres_disconnect(void *connection) {
    PQfinish(connection);
}

/* A server speaks to an idle connection only to say goodbye. */
static bool postgres_is_sound(void *connection) {
    struct pollfd socket = {PQsocket(connection), POLLIN, 0};
    return PQtransactionStatus(connection) == PQTRANS_IDLE && poll(&socket, 1, 0) == 0;
}

/* Every write is durable: a claim that the server forgot would give two workers one attempt. */
static bool postgres_begin(void *connection, sql_access access, gasket_error *error) {
    (void)access;
    return postgres_run(connection, "BEGIN ISOLATION LEVEL READ COMMITTED", &NO_PARAMETERS, NULL,
                        error);
}

typedef struct listening {
    const char *url;
    sql_listener listener;
    int stop;
    pthread_t thread;
} listening;

/* Waits for `socket`, which may be -1. False once asked to stop. */
static bool await_socket(const listening *self, int socket, int milliseconds) {
    struct pollfd files[] = {{self->stop, POLLIN, 0}, {socket, POLLIN, 0}};
    poll(files, G_N_ELEMENTS(files), milliseconds);
    return files[0].revents == 0;
}

static void relay_notifications(const listening *self, PGconn *connection) {
    self->listener.hear(self->listener.context, NULL);
    do {
        for (PGnotify *note = NULL; (note = PQnotifies(connection)); PQfreemem(note)) {
            self->listener.hear(self->listener.context, note->extra);
        }
    } while (await_socket(self, PQsocket(connection), -1) && PQconsumeInput(connection));
}

static void *keep_listening(void *context) {
    const listening *self = context;
    do {
        g_autoptr(PGconn) connection = postgres_connect(self->url, false, NULL);
        if (connection && postgres_run(connection, "LISTEN gasket", &NO_PARAMETERS, NULL, NULL)) {
            relay_notifications(self, connection);
        }
    } while (await_socket(self, -1, RECONNECT_MILLISECONDS));
    return NULL;
}

static void *postgres_listen(const char *url, sql_listener listener) {
    listening *self = g_new(listening, 1);
    *self = (listening){.url = url, .listener = listener, .stop = eventfd(0, EFD_CLOEXEC)};
    pthread_create(&self->thread, NULL, keep_listening, self);
    return self;
}

static void postgres_stop_listening(void *context) {
    listening *self = context;
    eventfd_write(self->stop, 1);
    pthread_join(self->thread, NULL);
    close(self->stop);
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
    .exclude = "SELECT pg_advisory_xact_lock(x'6761736b6574'::BIGINT)", /* "gasket" */
    .publish = "SELECT pg_notify('gasket', $1)",
    .has_version =
        "SELECT 1 FROM pg_tables"
        " WHERE tablename = 'gasket_schema' AND schemaname = ANY (current_schemas(false))",
    .read_version = "SELECT version FROM gasket_schema",
    .create_version = "CREATE TABLE gasket_schema AS SELECT 0 AS version",
    .write_version = "UPDATE gasket_schema SET version = {version}",
    .connect = postgres_connect,
    .disconnect = postgres_disconnect,
    .is_sound = postgres_is_sound,
    .begin = postgres_begin,
    .run = postgres_run,
    .listen = postgres_listen,
    .stop_listening = postgres_stop_listening,
};
