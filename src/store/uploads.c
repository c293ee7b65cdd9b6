/* Uploads, in the form that gasket_asset_save gives them. */
#include "store/rows.h"

const char *touch_upload(session *work, const char *owner, const char *id) {
    const sql_rows *rows = session_run(work,
                                       "UPDATE gasket_uploads SET used_at = {now}"
                                       " WHERE owner = $1 AND id = $2 RETURNING description",
                                       SQL_TEXT(owner), SQL_TEXT(id_is_valid(id) ? id : ""));
    return rows->count ? sql_row(rows, 0)->bytes : NULL;
}

/* The first import stays, so that a spec which names it never changes its meaning. */
bool store_put_upload(store *self, const char *owner, const char *id, const char *description,
                      GBytes *bytes, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    session_run(work,
                "INSERT INTO gasket_uploads VALUES ($1, $2, {now}, $3, $4) ON CONFLICT DO NOTHING",
                SQL_TEXT(owner), SQL_TEXT(id), SQL_TEXT(description), sql_blob(bytes));
    return session_finish(work, error);
}

char *store_touch_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_QUICK_WRITE);
    const char *description = touch_upload(work, owner, id);
    bool is_found =
        session_finish(work, error) && (description || error_no_upload(error, id, NULL));
    return is_found ? g_strdup(description) : NULL;
}

GBytes *store_read_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) look = session_open(self->db, ACCESS_READ);
    const sql_rows *rows =
        session_run(look, "SELECT bytes FROM gasket_uploads WHERE owner = $1 AND id = $2",
                    SQL_TEXT(owner), SQL_TEXT(id_is_valid(id) ? id : ""));
    bool is_found =
        session_finish(look, error) && (rows->count > 0 || error_no_upload(error, id, NULL));
    return is_found ? g_bytes_new(sql_row(rows, 0)->bytes, sql_row(rows, 0)->size) : NULL;
}

bool store_delete_upload(store *self, const char *owner, const char *id, gasket_error *error) {
    g_autoptr(session) work = session_open(self->db, ACCESS_WRITE);
    const sql_rows *rows =
        session_run(work, "DELETE FROM gasket_uploads WHERE owner = $1 AND id = $2 RETURNING id",
                    SQL_TEXT(owner), SQL_TEXT(id_is_valid(id) ? id : ""));
    return session_finish(work, error) && (rows->count > 0 || error_no_upload(error, id, NULL));
}
