/* Follows the ways of repeat_fit.c, in inches and with no rounding. That has chosen how many
 * repeats there are. A side of the page that is not known yet is 0. */
#include "render/true_scale.h"

static double exact_inches(const gasket_picture *picture, picture_length length) {
    return length.inches > 0 ? length.inches : (double)length.pixels / picture->dpi;
}

void true_scale_apply(viewport *port, const gasket_picture *picture, const repeat_fit *fit) {
    vec2 tile = fit->tile.size;
    double aspect = tile.y / tile.x;
    vec2 page = {exact_inches(picture, picture->width), exact_inches(picture, picture->height)};
    double width = exact_inches(picture, picture->tile_width);
    vec2 repeat = {width, width * aspect};
    double page_aspect = aspect * fit->count.y / fit->count.x;
    if (page.x == 0 && page.y == 0) {
        /* It is whole repeats wide, or else has the default width. */
        bool is_whole = fit->size.x == fit->span.x;
        page.x = is_whole ? width * fit->count.x : fit->size.x / picture->dpi;
    }
    page.x = page.x > 0 ? page.x : page.y / page_aspect;
    page.y = page.y > 0 ? page.y : page.x * page_aspect;
    if (fit->tile.repeats && (picture->columns || picture->seamless)) {
        repeat = (vec2){page.x / fit->count.x, page.y / fit->count.y};
    } else if (width == 0) {
        repeat = vec2_scale((vec2){1, aspect}, maths_min(page.x, page.y / aspect));
    }
    vec2 corner = fit->tile.repeats ? (vec2){0, 0} : vec2_scale(vec2_sub(page, repeat), 0.5);
    transform to_page = {
        .a = repeat.x / tile.x, .d = repeat.y / tile.y, .e = corner.x, .f = corner.y};
    transform to_pixels = {.a = fit->size.x / page.x, .d = fit->size.y / page.y};
    port->inches = page;
    port->view = transform_then(to_page, to_pixels);
}
