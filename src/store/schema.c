/* The store's tables, and their migration from one version of the schema to the next.
 *
 * Times are milliseconds since 1970. To change the schema, add a list of statements to
 * MIGRATIONS. */
#include "store/schema.h"

static const char *const SCHEMA_VERSION_1[] = {
    /* Single values by name, such as the random secret from which signing keys are made. */
    "CREATE TABLE gasket_values (name TEXT PRIMARY KEY, value {blob} NOT NULL)",

    "CREATE TABLE gasket_jobs ("
    " sequence {serial_key},"
    " id TEXT NOT NULL UNIQUE,"
    " owner TEXT NOT NULL," /* names an API key */
    " status TEXT NOT NULL,"
    " priority BIGINT NOT NULL,"           /* 0 is the most urgent */
    " progress BIGINT NOT NULL DEFAULT 0," /* in thousandths */
    " attempt BIGINT NOT NULL DEFAULT 0,"  /* how many times it has been claimed */
    " blame BIGINT NOT NULL DEFAULT 0,"    /* a weighted count of its attempts that died */
    " lease_until BIGINT,"                 /* set while it is running */
    " created_at BIGINT NOT NULL,"
    " started_at BIGINT,"
    " finished_at BIGINT,"
    " repeat_key TEXT,"    /* for deduplication: a request with the same key gets this job */
    " fingerprint TEXT,"   /* a hash of the request, which that one must match too */
    " webhook TEXT,"       /* the URL to call when it ends */
    " webhook_due BIGINT," /* when to deliver it next; NULL for never */
    " webhook_attempts BIGINT NOT NULL DEFAULT 0,"
    " error TEXT,"  /* JSON: why it failed */
    " result TEXT," /* JSON: the count of motifs, the fill and so on */
    " warnings TEXT NOT NULL DEFAULT '[]',"
    " spec TEXT NOT NULL)",
    "CREATE INDEX gasket_jobs_by_owner ON gasket_jobs (owner, sequence)",
    "CREATE INDEX gasket_jobs_by_status ON gasket_jobs (status, owner, sequence)",
    "CREATE UNIQUE INDEX gasket_jobs_by_repeat ON gasket_jobs (owner, repeat_key)"
    " WHERE repeat_key IS NOT NULL",
    "CREATE INDEX gasket_jobs_queued ON gasket_jobs (status, sequence) WHERE status = 'queued'",
    "CREATE INDEX gasket_jobs_by_priority ON gasket_jobs (status, priority, sequence)"
    " WHERE status = 'queued'",
    "CREATE INDEX gasket_jobs_ended ON gasket_jobs (finished_at) WHERE finished_at IS NOT NULL",
    "CREATE INDEX gasket_jobs_by_webhook ON gasket_jobs (webhook_due)"
    " WHERE webhook_due IS NOT NULL",

    /* A layout is saved in parts, so that writing a large one never holds up other writers. */
    "CREATE TABLE gasket_layouts ("
    " job_id TEXT NOT NULL REFERENCES gasket_jobs (id) ON DELETE CASCADE,"
    " part BIGINT NOT NULL,"
    " bytes {blob} NOT NULL,"
    " PRIMARY KEY (job_id, part))",

    "CREATE TABLE gasket_uploads ("
    " owner TEXT NOT NULL,"
    " id TEXT NOT NULL,"
    " used_at BIGINT NOT NULL,"
    " description TEXT NOT NULL," /* JSON, for the API */
    " bytes {blob} NOT NULL,"
    " PRIMARY KEY (owner, id))",
    "CREATE INDEX gasket_uploads_by_use ON gasket_uploads (used_at)",
    NULL,
};

/* Migration k leads from version k to k + 1, and an empty database has version 0. A migration that
 * has been released never changes. */
static const char *const *const MIGRATIONS[] = {SCHEMA_VERSION_1};

enum { NEWEST_SCHEMA_VERSION = G_N_ELEMENTS(MIGRATIONS) };

/* Each database keeps the version in its own way, so its driver supplies the SQL. */
int64_t schema_read_version(sql_session *session, const sql_driver *driver) {
    if (session_execute(session, driver->has_version, NULL)->count == 0) {
        return 0;
    }
    return sql_first_integer(session_execute(session, driver->read_version, NULL));
}

static bool check_schema_version(int64_t version, gasket_error *error) {
    if (version < 0 || version > NEWEST_SCHEMA_VERSION) {
        return error_set(error, GASKET_CONFLICT, "store_too_new", NULL,
                         "The store has schema version %" G_GINT64_FORMAT ", from a newer release; "
                         "Gasket %s knows versions up to %d. Nothing was changed. Run the newer "
                         "release, or restore a backup.",
                         version, gasket_version(), NEWEST_SCHEMA_VERSION);
    }
    return true;
}

/* The number goes into the text, because SQLite's PRAGMA takes no parameters. */
static void write_newest_version(sql_session *session, const sql_driver *driver) {
    g_autoptr(GString) sql = g_string_new(driver->write_version);
    g_autofree char *number = g_strdup_printf("%d", NEWEST_SCHEMA_VERSION);
    g_string_replace(sql, "{version}", number, 0);
    session_execute(session, sql->str, NULL);
}

static bool run_migrations(database *db, gasket_error *error) {
    const sql_driver *driver = database_driver(db);
    g_autoptr(sql_session) session = session_open(db, SQL_WRITE_DURABLE);
    session_execute(session, driver->lock_exclusively, NULL);
    /* Read it again under the lock: another node may have migrated first. */
    int64_t version = schema_read_version(session, driver);
    if (!check_schema_version(version, error)) {
        return false;
    }
    if (version == 0) {
        session_execute(session, driver->create_version, NULL);
    }
    for (; version < NEWEST_SCHEMA_VERSION; version++) {
        for (const char *const *sql = MIGRATIONS[version]; *sql; sql++) {
            session_execute(session, *sql, NULL);
        }
    }
    write_newest_version(session, driver);
    return session_commit(session, error);
}

/* It looks with a read first, so that a store which is refused has not been written to. */
bool schema_migrate(database *db, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(db, SQL_READ);
    int64_t version = schema_read_version(session, database_driver(db));
    if (!session_commit(session, error) || !check_schema_version(version, error)) {
        return false;
    }
    if (version == NEWEST_SCHEMA_VERSION) {
        return true;
    }
    return run_migrations(db, error);
}
