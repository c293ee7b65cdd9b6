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

/* A copy under an affine map. */
path *path_new_moved(const path *from, transform by);

/* An even-odd path of the rings, or of the disc. */
path *path_from_outline(const outline *from);

/* The first step of a path is always a move: on an empty path, a line is one. */
void path_move_to(path *self, vec2 to);
void path_line_to(path *self, vec2 to);
void path_cubic_to(path *self, vec2 first, vec2 second, vec2 to);
void path_quadratic_to(path *self, vec2 control, vec2 to);

/* Where the last step ends; the origin if there is none. */
vec2 path_end(const path *self);

/* Continues along the image of the unit circle under `ellipse`. The path must end where the arc
 * starts. Angles are in whole turns, and a positive sweep runs clockwise. */
void path_arc(path *self, transform ellipse, double from, double sweep);

/* Continues to `to` along a circular arc that turns through `sweep`, which is less than a turn. */
void path_arc_to(path *self, vec2 to, double sweep);

/* Each adds whole subpaths. */
void path_add_ellipse(path *self, transform ellipse);
void path_add_circle(path *self, vec2 center, double radius);
void path_add_polygon(path *self, const vec2 *points, size_t count);
void path_add_path(path *self, const path *other, transform by);

void path_transform(path *self, transform by);

/* The point at `t`, from 0 to 1, along a step that starts at `from`. */
vec2 path_step_point(const path_step *step, vec2 from, double t);

/* A copy with only moves and lines, which strays by `tolerance` at most. A curve is cut the same
 * way however it is turned, reflected or reversed, so symmetry survives. */
path *path_flatten(const path *self, double tolerance);

bool path_is_curved(const path *self);

/* Tight around the curves, not their control points. BOX_EMPTY for an empty path. */
box path_bounds(const path *self);

/* Reads SVG path data. An error names the character at fault. */
path *path_parse(const char *data, const char *pointer, gasket_error *error);

void path_pack(const path *self, GString *out);
path *path_unpack(unpacker *in); /* NULL if the reader fails */

#endif
