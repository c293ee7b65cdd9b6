/* Copying an SQLite store while a server may be writing to it.
 *
 * VACUUM INTO reads the whole store in one transaction, which the write-ahead log lets run beside
 * the server's writes. SQLite's backup interface, when it copies in steps, starts again after each
 * of those writes, and so never ends while a job is running. */
#include "store/schema.h"
#include "store/store_internal.h"

#include <errno.h>
#include <unistd.h>

bool store_write_snapshot(const char *folder, const char *destination, gasket_error *error) {
    g_autofree char *path = sqlite_store_path(folder);
    if (access(path, R_OK) != 0) { /* connecting would create it */
        return error_store_unavailable(
            error, "Cannot read the store %s: %s. Name the server's data folder with --data.", path,
            g_strerror(errno));
    }
    /* SQLite would take a relative name that starts with "file:" for a URI. */
    g_autofree char *current_folder = g_get_current_dir();
    g_autofree char *absolute = g_path_is_absolute(destination)
                                    ? g_strdup(destination)
                                    : g_build_filename(current_folder, destination, NULL);
    g_autoptr(database) db = database_new(&SQLITE_DRIVER, path, (sql_listener){0});
    g_autoptr(sql_session) session = session_open(db, SQL_READ);
    bool has_tables = schema_read_version(session, &SQLITE_DRIVER) != 0;
    if (has_tables) {
        session_run(session, "VACUUM INTO $1", SQL_TEXT(absolute));
    }
    sql_failure failure;
    if (database_has_failed(db, &failure)) {
        return error_store_unavailable(error, "Cannot copy %s to %s. %s", path, destination,
                                       failure.message);
    }
    if (!has_tables) {
        return error_store_unavailable(error, "%s has none of Gasket's tables.", path);
    }
    return true;
}
