/* A vector path of lines and cubic Bezier curves. Paths here are only ever filled, never stroked,
 * so every subpath is implicitly closed by a line back to its start. */
#ifndef GEOMETRY_PATH_H
#define GEOMETRY_PATH_H

#include "geometry/outline.h"

typedef enum path_verb { PATH_MOVE, PATH_LINE, PATH_CUBIC } path_verb;

/* One command. It starts where the step before it ends, and a move starts a new subpath. */
typedef struct path_step {
    path_verb verb;
    vec2 control[2]; /* only for a cubic */
    vec2 to;
} path_step;

typedef struct path {
    path_step *steps;
    size_t count;
    size_t capacity;
    bool even_odd; /* the fill rule: even-odd, or else non-zero winding */
} path;

/* An empty path with the non-zero rule. The caller frees every path that this header returns. */
path *path_new(void);
void path_free(path *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(path, path_free)

/* A transformed copy. */
path *path_new_transformed(const path *source, transform t);

/* An even-odd path of the rings, or of the disc. */
path *path_from_outline(const outline *source);

/* Each appends a step. A path always starts with a move, so on an empty path a line becomes a move,
 * and a cubic starts at its first control point. A quadratic is stored as the equal cubic. */
void path_move_to(path *self, vec2 to);
void path_line_to(path *self, vec2 to);
void path_cubic_to(path *self, vec2 control1, vec2 control2, vec2 to);
void path_quadratic_to(path *self, vec2 control, vec2 to);

/* Where the last step ends; the origin if there is none. */
vec2 path_end(const path *self);

/* Continues to `to` along a circular arc that turns through `sweep`. That is in turns, between -1
 * and 1 and not 0, and is positive for an arc that runs clockwise. */
void path_arc_to(path *self, vec2 to, double sweep);

/* Each appends whole subpaths. An ellipse is the image of the unit circle under a transform. */
void path_add_ellipse(path *self, transform ellipse);
void path_add_circle(path *self, vec2 center, double radius);
void path_add_polygon(path *self, const vec2 *points, size_t count);
void path_add_path(path *self, const path *other, transform t);

void path_transform(path *self, transform t);

/* The point at `t`, from 0 to 1, along a step that starts at `from`. */
vec2 path_step_point(const path_step *step, vec2 from, double t);

/* A copy in which curves are replaced by chords that stay within `tolerance` of them, up to a limit
 * of 256 chords for each curve. A curve is divided at the same points however it is rotated,
 * reflected or reversed, so the copy of a symmetric path is symmetric. */
path *path_flatten(const path *self, double tolerance);

bool path_is_curved(const path *self);

/* The smallest box around the curves themselves, not their control points. It is BOX_EMPTY if the
 * path has only moves. */
box path_bounds(const path *self);

/* Appends the stored form to `out`. */
void path_pack(const path *self, GString *out);

/* Reads the stored form. If the bytes are damaged, this fails `in` and returns NULL. */
path *path_unpack(unpacker *in);

#endif
