/* The SQL for uploads. A row holds an imported asset, in the form that gasket_asset_save writes,
 * and not the file that the client sent; or else an ICC profile, as it came. Its `description` is
 * JSON for the API. Each owner has its own uploads.
 *
 * A session is a borrowed connection, in a transaction unless it is SQL_READ. Once it has failed it
 * gives no rows, and session_commit reports the failure. sql_client_id makes a malformed id match
 * nothing. */
#include "store/store_internal.h"

/* An existing row is never replaced: a later release might import the same file differently, and a
 * spec that names the upload must keep its layout. */
bool store_put_upload(store *self, const char *owner, const char *id, const char *description,
                      GBytes *bytes, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    session_run(session,
                "INSERT INTO gasket_uploads VALUES ($1, $2, {now}, $3, $4) ON CONFLICT DO NOTHING",
                SQL_TEXT(owner), SQL_TEXT(id), SQL_TEXT(description), sql_blob(bytes));
    return session_commit(session, error);
}

/* Marks the upload as used now, which delays its deletion, and returns its description. */
char *store_touch_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_RELAXED);
    const char *description = touch_upload(session, owner, id);
    if (!session_commit(session, error)) {
        return NULL;
    }
    if (!description) {
        error_no_upload(error, id, NULL);
        return NULL;
    }
    return g_strdup(description);
}

GBytes *store_read_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_READ);
    const sql_rows *rows =
        session_run(session, "SELECT bytes FROM gasket_uploads WHERE owner = $1 AND id = $2",
                    SQL_TEXT(owner), sql_client_id(id));
    if (!session_commit(session, error)) {
        return NULL;
    }
    if (rows->count == 0) {
        error_no_upload(error, id, NULL);
        return NULL;
    }
    const sql_value *asset = sql_row(rows, 0);
    return g_bytes_new(asset->bytes, asset->size);
}

bool store_delete_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(sql_session) session = session_open(self->db, SQL_WRITE_DURABLE);
    const sql_rows *rows =
        session_run(session, "DELETE FROM gasket_uploads WHERE owner = $1 AND id = $2 RETURNING id",
                    SQL_TEXT(owner), sql_client_id(id));
    if (!session_commit(session, error)) {
        return false;
    }
    if (rows->count == 0) {
        return error_no_upload(error, id, NULL);
    }
    return true;
}
