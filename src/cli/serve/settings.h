/* The settings of `serve` and `work`. One table gives the flags, the GASKET_* variables, --help and
 * the catalog's limits. */
#ifndef CLI_SERVE_SETTINGS_H
#define CLI_SERVE_SETTINGS_H

#include "http/access.h"
#include "http/server.h"

typedef enum node_role { ROLE_SERVE = 1, ROLE_WORK = 2 } node_role;

typedef struct settings {
    service_config jobs;
    server_config http;
    access_config access;
    const char *listen;
    const char *key_file;
    const char *log_level;
    bool needs_no_key;
    bool wants_help;
    GPtrArray *kept; /* the memory that the rest points to */
} settings;

/* Flags win over variables. `argv` starts with the command and ends with NULL. Clear `self`
 * afterwards even if this fails. */
bool settings_read(settings *self, node_role role, char **argv, gasket_error *error);
void settings_clear(settings *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(settings, settings_clear)

/* Splits `text` at any of `separators`, and adds the pieces that are not blank to `*list`. */
void settings_extend(settings *self, const char *const **list, const char *text,
                     const char *separators);

void settings_print_help(node_role role);

/* A new object of the limits that a client may meet. */
json_t *settings_limits(const settings *self);

#endif
