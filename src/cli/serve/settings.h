/* The settings of `gasket serve`, `work` and `backup`, from flags and GASKET_* variables. */
#ifndef CLI_SERVE_SETTINGS_H
#define CLI_SERVE_SETTINGS_H

#include "http/access.h"
#include "http/server.h"

/* Which command is being run. Each is a bit, so that a setting can apply to several. */
typedef enum node_role { NODE_SERVE = 1 << 0, NODE_WORK = 1 << 1, NODE_BACKUP = 1 << 2 } node_role;

typedef struct node_settings {
    service_config jobs; /* the store, the workers, and the limits on their work */
    server_config http;
    access_config access;    /* API keys, and the allowed hosts and origins */
    const char *listen;      /* HOST:PORT */
    const char *key_file;    /* or NULL */
    const char *backup_file; /* the one argument of `gasket backup` that is no flag, or NULL */
    const char *log_level;   /* a name that has not been checked */
    bool no_auth;            /* other machines may connect though there is no API key */
    bool help;               /* --help was among the flags, so nothing else was read */
    GPtrArray *allocations;  /* owns the strings and lists that the other members point to */
} node_settings;

/* Starts from the defaults. A flag wins over a variable. `argv` starts with the command's name and
 * ends with NULL. Clear `self` afterwards, even if this fails. */
bool settings_read(node_settings *self, node_role role, char **argv, gasket_error *error);

void settings_clear(node_settings *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(node_settings, settings_clear)

/* Adds a copy of `item` to one of the lists in `self`. A list ends with NULL, or is itself NULL. */
void settings_append(node_settings *self, const char *const **list, const char *item);

/* Prints a line for each setting of the role, with its default. */
void settings_print_help(node_role role);

/* The limits that a client may run into, as the `limits` that GET /v1/catalog shows. The caller
 * owns the reference. */
json_t *settings_catalog_limits(const node_settings *self);

#endif
