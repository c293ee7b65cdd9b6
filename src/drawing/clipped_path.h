/* Filling paths that are far larger than the surface, as in a deep zoom.
 *
 * cairo keeps coordinates as 24.8 fixed-point numbers, and its arithmetic overflows well before
 * they do. These functions clip a path in double precision first, and give cairo a small one that
 * fills the visible area in exactly the same way, by either fill rule.
 *
 * They add to the context's current path, in the surface's coordinates, so the context's transform
 * must be the identity. */
#ifndef DRAWING_CLIPPED_PATH_H
#define DRAWING_CLIPPED_PATH_H

#include "geometry/path.h"

#include <cairo.h>

/* Where a path lands on the surface, and what it is clipped to. */
typedef struct clip_window {
    transform view; /* from the path's coordinates to the surface's */
    box visible;    /* the part of the surface that is being painted, in pixels */
} clip_window;

/* Whether a path with these bounds on the surface is too large to give to cairo as it is. */
bool clipped_path_is_needed(box surface_bounds);

/* Adds a whole path, given either as Gasket's own `path` or as a curve, which is an array of
 * cairo_path_data_t. Every subpath is closed. */
void clipped_path_add(const path *source, const clip_window *window, cairo_t *cr);
void clipped_path_add_curve(const GArray *curve, const clip_window *window, cairo_t *cr);

/* These build a subpath from points that are already on the surface. Each segment must start where
 * the last one ended, and the caller must add the segment that leads back to the start. */
void clipped_path_move_to(vec2 to, const clip_window *window, cairo_t *cr);
void clipped_path_add_line(vec2 from, vec2 to, const clip_window *window, cairo_t *cr);
void clipped_path_add_cubic(const vec2 points[4], const clip_window *window, cairo_t *cr);

#endif
