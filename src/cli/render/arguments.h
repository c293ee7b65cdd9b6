/* The command line of `gasket render`. */
#ifndef CLI_RENDER_ARGUMENTS_H
#define CLI_RENDER_ARGUMENTS_H

#include "render/options.h"
#include "render/picture_check.h"

/* Strings point into argv. */
typedef struct render_arguments {
    const char *spec; /* a file, "-", or the JSON itself */
    GPtrArray *outputs;
    const char *format;    /* or NULL to go by each output's name */
    const char *save_spec; /* or NULL */
    GArray *options;       /* of gasket_option */
    gasket_limits limits;
    bool quiet;
    bool help;
} render_arguments;

/* Clear `self` afterwards, whatever the outcome. */
bool render_arguments_parse(render_arguments *self, int argc, char **argv, gasket_error *error);
void render_arguments_clear(render_arguments *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(render_arguments, render_arguments_clear)

void render_print_help(void);

#endif
