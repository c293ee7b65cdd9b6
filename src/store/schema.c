#include "store/schema.h"

/* Times are milliseconds since 1970. */
static const char *const VERSION_1[] = {
    "CREATE TABLE gasket_values (name TEXT PRIMARY KEY, value {blob} NOT NULL)",

    "CREATE TABLE gasket_jobs ("
    " sequence {serial_key},"
    " id TEXT NOT NULL UNIQUE,"
    " owner TEXT NOT NULL,"
    " status TEXT NOT NULL,"
    " priority BIGINT NOT NULL,"
    " progress BIGINT NOT NULL DEFAULT 0," /* in thousandths */
    " attempt BIGINT NOT NULL DEFAULT 0,"
    " blame BIGINT NOT NULL DEFAULT 0,"
    " lease_until BIGINT,"
    " created_at BIGINT NOT NULL,"
    " started_at BIGINT,"
    " finished_at BIGINT,"
    " repeat_key TEXT,"  /* a request with the same key gets this job... */
    " fingerprint TEXT," /* ...if it has the same fingerprint */
    " webhook TEXT,"
    " webhook_due BIGINT,"
    " webhook_attempts BIGINT NOT NULL DEFAULT 0,"
    " error TEXT,"
    " result TEXT,"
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

    /* A layout lies in parts, so that writing a large one never holds up other writers. */
    "CREATE TABLE gasket_layouts ("
    " job_id TEXT NOT NULL REFERENCES gasket_jobs (id) ON DELETE CASCADE,"
    " part BIGINT NOT NULL,"
    " bytes {blob} NOT NULL,"
    " PRIMARY KEY (job_id, part))",

    "CREATE TABLE gasket_uploads ("
    " owner TEXT NOT NULL,"
    " id TEXT NOT NULL,"
    " used_at BIGINT NOT NULL,"
    " description TEXT NOT NULL,"
    " bytes {blob} NOT NULL,"
    " PRIMARY KEY (owner, id))",
    "CREATE INDEX gasket_uploads_by_use ON gasket_uploads (used_at)",
    NULL,
};

/* Step k leads from version k to k + 1. A step that has been released never changes. */
static const char *const *const STEPS[] = {VERSION_1};

enum { NEWEST_VERSION = G_N_ELEMENTS(STEPS) };

static int64_t read_version(session *work, const sql_driver *driver) {
    bool has_version = session_execute(work, driver->has_version, NULL)->count > 0;
    return has_version ? sql_number(session_execute(work, driver->read_version, NULL)) : 0;
}

static bool check_version(int64_t version, gasket_error *error) {
    return (version >= 0 && version <= NEWEST_VERSION) ||
           error_set(error, GASKET_CONFLICT, "store_too_new", NULL,
                     "The store has schema version %" G_GINT64_FORMAT ", from a newer release; "
                     "Gasket %s knows versions up to %d. Nothing was changed. Run the newer "
                     "release, or restore a backup.",
                     version, gasket_version(), NEWEST_VERSION);
}

static void write_version(session *work, const sql_driver *driver) {
    g_autoptr(GString) sql = g_string_new(driver->write_version);
    g_autofree char *number = g_strdup_printf("%d", NEWEST_VERSION);
    g_string_replace(sql, "{version}", number, 0);
    session_execute(work, sql->str, NULL);
}

static bool upgrade(database *db, gasket_error *error) {
    const sql_driver *driver = database_driver(db);
    g_autoptr(session) work = session_open(db, ACCESS_WRITE);
    session_execute(work, driver->exclude, NULL);
    int64_t version = read_version(work, driver); /* another node may have been first */
    if (!check_version(version, error)) {
        return false;
    }
    if (version == 0) {
        session_execute(work, driver->create_version, NULL);
    }
    for (; version < NEWEST_VERSION; version++) {
        for (const char *const *sql = STEPS[version]; *sql; sql++) {
            session_execute(work, *sql, NULL);
        }
    }
    write_version(work, driver);
    return session_finish(work, error);
}

bool schema_migrate(database *db, gasket_error *error) {
    g_autoptr(session) look = session_open(db, ACCESS_READ);
    int64_t version = read_version(look, database_driver(db));
    return session_finish(look, error) && check_version(version, error) &&
           (version == NEWEST_VERSION || upgrade(db, error));
}
