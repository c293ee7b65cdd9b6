/* A shape while it is being drawn, in whatever coordinates suit it, and the tools to draw it. */
#ifndef SHAPES_SKETCH_H
#define SHAPES_SKETCH_H

#include "shapes/shape.h"

/* A drawer that fails sets `error`, and leaves the shape with no outline. */
typedef struct sketch {
    shape *shape;
    const json_t *given; /* the canonical parameters */
    const shape_context *context;
    const char *pointer;
    gasket_error *error;
    bool is_lettering;
} sketch;

typedef void shape_drawer(sketch *on);

/* Finds what faults it quickly can while a spec is read. The sketch has no shape or context. */
typedef bool shape_checker(const sketch *on);

/* A row of SHAPES. */
typedef struct shape_kind {
    choice choice;
    shape_drawer *draw;
    shape_checker *check; /* may be NULL */
} shape_kind;

/* Reads a shape that also takes the `extra` fields. Returns a new reference, or NULL with an error.
 */
json_t *shape_read(const json_t *value, const field *extra, const char *pointer,
                   gasket_error *error);

/* Draws a canonical shape, neither centred nor scaled. Returns NULL with an error. */
shape *sketch_draw(const json_t *canonical, const shape_context *context, const char *pointer,
                   gasket_error *error);

/* What a layer is painted with. */
typedef struct paint {
    color_source ink;
    rgba color;
} paint;

/* As initializers. An opacity runs from 0 to 255. */
// clang-format off
#define PAINT_MAIN {.ink = COLOR_MAIN}
#define PAINT_ACCENT {.ink = COLOR_ACCENT}
#define PAINT_FIXED(hex) {COLOR_FIXED, RGBA_HEX(hex)}
#define PAINT_TINT(opacity) {COLOR_FIXED, {0xff, 0xff, 0xff, opacity}}
#define PAINT_SHADE(opacity) {COLOR_FIXED, {0, 0, 0, opacity}}
// clang-format on

/* A layer of built-in art, as SVG path data. */
typedef struct stencil {
    paint paint;
    const char *data;
} stencil;

/* A path from data that is known to be sound. */
path *sketch_path(const char *data);

/* Takes a path and returns it with its mirror image across the upright axis. */
path *sketch_mirrored(path *half);

/* Takes the path and paints it on top. */
art_layer *sketch_paint(sketch *on, path *area, paint with);

void sketch_stencils(sketch *on, const stencil *layers, size_t count);

/* Outlines what the path fills: exactly if it is straight, else by a polygon just outside it. */
void sketch_outline(sketch *on, const path *silhouette);

/* Each gives the shape its outline, and paints that in the main ink. The first takes its path. */
void sketch_solid(sketch *on, path *silhouette);
void sketch_polygon(sketch *on, const vec2 *corners, size_t count); /* must not cross itself */
void sketch_disc(sketch *on);                                       /* of radius 1 */

/* Gives the shape colours of its own, as 0xRRGGBB. */
void sketch_own_colors(sketch *on, uint32_t main, uint32_t accent);

/* The point at a distance from the origin, some turns clockwise from the top. */
vec2 sketch_polar(double radius, double turns);

#endif
