#include "shapes/sketch.h"

#include "geometry/multipolygon.h"
#include "shapes/shape_table.h"

/* How far an outline may stand off a curve: a share of the shape's longer side, or of the mean
 * width of its strokes if that is less, but never so little that the points become too many. */
#define SHARE_OF_SIDE 0.0018
#define SHARE_OF_STROKE 0.025
#define LEAST_SHARE_OF_SIDE 0.00005

/* Letters have long straight sides, along which any gap shows. */
#define SHARE_FOR_LETTERS 0.15

shape *sketch_draw(const json_t *canonical, const shape_context *context, const char *pointer,
                   gasket_error *error) {
    const shape_kind *kind = family_row(&SHAPES, canonical);
    sketch on = {g_new0(shape, 1), canonical, context, pointer, error, false};
    kind->draw(&on);
    g_autoptr(shape) drawn = on.shape;
    return drawn->outline ? g_steal_pointer(&drawn) : NULL;
}

path *sketch_path(const char *data) {
    path *parsed = path_parse(data, NULL, NULL);
    g_assert(parsed);
    return parsed;
}

/* The image is traced backward so that it winds the same way, and no seam shows where they meet. */
path *sketch_mirrored(path *half) {
    g_autoptr(path) image = path_new_moved(half, (transform){-1, 0, 0, 1, 0, 0});
    path_move_to(half, path_end(image));
    for (const path_step *step = image->steps + image->count - 1; step > image->steps; step--) {
        if (step->verb == PATH_CUBIC) {
            path_cubic_to(half, step->control[1], step->control[0], step[-1].to);
        } else {
            (step->verb == PATH_MOVE ? path_move_to : path_line_to)(half, step[-1].to);
        }
    }
    return half;
}

art_layer *sketch_paint(sketch *on, path *area, paint with) {
    art_layer layer = {.path = area, .source = with.ink, .color = with.color, .pass = PASS_BODIES};
    return art_add(&on->shape->art, layer);
}

void sketch_stencils(sketch *on, const stencil *layers, size_t count) {
    for (size_t k = 0; k < count; k++) {
        sketch_paint(on, sketch_path(layers[k].data), layers[k].paint);
    }
}

static outline *enclose_curves(const sketch *on, const path *silhouette, const outline *rough,
                               double side) {
    double stroke = 2 * rough->area / rough->perimeter;
    double usual = maths_min(SHARE_OF_STROKE * stroke, SHARE_OF_SIDE * side);
    double tolerance =
        maths_max(on->is_lettering ? SHARE_FOR_LETTERS * usual : usual, LEAST_SHARE_OF_SIDE * side);
    g_autoptr(multipolygon) chords = multipolygon_from_path(silhouette, tolerance);
    g_autoptr(multipolygon) grown = multipolygon_offset(chords, tolerance, tolerance);
    return multipolygon_to_outline(grown);
}

void sketch_outline(sketch *on, const path *silhouette) {
    vec2 size = box_size(path_bounds(silhouette));
    double side = maths_max(size.x, size.y);
    g_autoptr(multipolygon) filled = multipolygon_from_path(silhouette, SHARE_OF_SIDE * side);
    g_autoptr(outline) rough = multipolygon_to_outline(filled);
    on->shape->outline = rough && path_is_curved(silhouette)
                             ? enclose_curves(on, silhouette, rough, side)
                             : g_steal_pointer(&rough);
    if (!on->shape->outline) {
        error_invalid(on->error, on->pointer, "This shape encloses no area.");
    }
}

void sketch_solid(sketch *on, path *silhouette) {
    sketch_outline(on, silhouette);
    sketch_paint(on, silhouette, (paint)PAINT_MAIN);
}

void sketch_polygon(sketch *on, const vec2 *corners, size_t count) {
    on->shape->outline = outline_new_rings(corners, &count, 1);
    sketch_paint(on, path_from_outline(on->shape->outline), (paint)PAINT_MAIN);
}

void sketch_disc(sketch *on) {
    on->shape->outline = outline_new_disc((vec2){0, 0}, 1);
    sketch_paint(on, path_from_outline(on->shape->outline), (paint)PAINT_MAIN);
    on->shape->art.disc_radius = 1;
}

void sketch_own_colors(sketch *on, uint32_t main, uint32_t accent) {
    art *painted = &on->shape->art;
    painted->has_own_colors = true;
    painted->own_main = (rgba){(uint8_t)(main >> 16), (uint8_t)(main >> 8), (uint8_t)main, 0xff};
    painted->own_accent =
        (rgba){(uint8_t)(accent >> 16), (uint8_t)(accent >> 8), (uint8_t)accent, 0xff};
}

vec2 sketch_polar(double radius, double turns) {
    return vec2_rotate((vec2){0, -radius}, vec2_from_turns(turns));
}
