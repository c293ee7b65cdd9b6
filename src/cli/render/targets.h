/* The files that one run of `gasket render` writes: a picture for each -o, and the spec for
 * --save-spec. Plan them, open them, and write them, in that order. */
#ifndef CLI_RENDER_TARGETS_H
#define CLI_RENDER_TARGETS_H

#include "cli/render/arguments.h"

typedef struct render_targets render_targets;

/* Works out each picture's format and checks its options, without touching any file. Returns NULL
 * if the command line is wrong. `arguments` must outlive the result, which the caller frees. */
render_targets *render_targets_plan(const render_arguments *arguments, gasket_error *error);

/* Checks that each picture suits the spec, and that no target is one of the image files that the
 * spec reads, whose paths start from `file_root`. Opens a temporary file for each. */
bool render_targets_open(render_targets *self, const gasket_spec *spec, const char *file_root,
                         gasket_error *error);

/* Warns of what will print badly, writes all the temporary files, and only then renames them. */
bool render_targets_write(render_targets *self, const gasket_layout *layout, gasket_error *error);

/* Also removes any temporary file that is left. */
void render_targets_free(render_targets *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(render_targets, render_targets_free)

#endif
