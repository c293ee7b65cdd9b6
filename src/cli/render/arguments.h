/* The command line of `gasket render`, and its --help. */
#ifndef CLI_RENDER_ARGUMENTS_H
#define CLI_RENDER_ARGUMENTS_H

#include "gasket/picture.h"

#include <glib.h>

/* No string here is a copy: each points into argv, or is a constant. */
typedef struct render_arguments {
    const char *spec;         /* a file, "-" for standard input, or the JSON itself */
    GPtrArray *outputs;       /* the path that follows each -o */
    const char *format;       /* NULL to go by each output's extension */
    const char *save_spec;    /* where to write the spec with c, N and seed filled in, or NULL */
    GArray *picture_options;  /* of gasket_option, such as --width; the library checks them */
    GArray *colorway_options; /* those of `picture_options` that choose colours */
    gasket_limits limits;     /* on the sizes of the spec, its art and the pictures */
    bool list_colors;
    bool quiet;
    bool help;
} render_arguments;

/* `argv` starts with the command's name and ends with NULL. Clear `self` afterwards, even if this
 * fails. */
bool render_arguments_parse(render_arguments *self, char **argv, gasket_error *error);

void render_arguments_clear(render_arguments *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(render_arguments, render_arguments_clear)

void render_arguments_print_help(void);

#endif
