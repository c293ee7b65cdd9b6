/* Lines and cubic Bezier curves, to be filled. Every subpath is closed. */
#ifndef GEOMETRY_PATH_H
#define GEOMETRY_PATH_H

#include "base/error.h"
#include "geometry/outline.h"

typedef enum path_verb { PATH_MOVE, PATH_LINE, PATH_CUBIC } path_verb;

/* A move or a line has only `to`. */
typedef struct path_step {
    path_verb verb;
    vec2 control[2];
    vec2 to;
} path_step;

typedef struct path {
    path_step *steps;
    size_t count;
    size_t capacity;
    bool even_odd; /* otherwise filled by the non-zero rule */
} path;

path *path_new(void);
void path_free(path *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(path, path_free)

void path_move_to(path *self, vec2 to);
void path_line_to(path *self, vec2 to);
void path_cubic_to(path *self, vec2 first, vec2 second, vec2 to);

/* Reads SVG path data. An error names the character at fault. */
path *path_parse(const char *data, const char *pointer, gasket_error *error);

#endif
