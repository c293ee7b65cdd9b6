/* Makes the viewport of a picture: its size, and the transform from the tile's coordinates to its
 * pixels. A zoom tile's follows from its address: at level z the pattern's tile is 2^z zoom tiles
 * wide. For any other picture, repeat_fit.c chooses its `size` in pixels, and that `count` repeats
 * take up `span` pixels. This file adds the physical size, true_scale.c makes that exact for
 * a vector file, and panels.c adds the panels and the bleed. */
#include "render/viewport.h"

#include "base/length.h"
#include "render/options.h"
#include "render/panels.h"
#include "render/real_size.h"
#include "render/repeat_fit.h"
#include "render/true_scale.h"

enum { ZOOM_TILE_PIXELS = 256 };

/* The size of a pixel in inches, or 0 if the picture has no physical size. A physical length was
 * rounded to whole pixels, so the first such length gives this more exactly than `dpi` does. */
static double inches_per_pixel(const gasket_picture *picture) {
    const picture_length lengths[] = {picture->width, picture->height, picture->tile_width};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        if (lengths[i].inches > 0) {
            return lengths[i].inches / (double)lengths[i].pixels;
        }
    }
    return picture->dpi > 0 ? 1 / picture->dpi : 0;
}

/* The length in inches of a side of `pixels` pixels. One that an option gave is kept exactly. */
static double side_inches(const gasket_picture *picture, picture_length option, int64_t pixels) {
    return option.inches > 0 ? option.inches : inches_per_pixel(picture) * (double)pixels;
}

static viewport untiled_viewport(int64_t width, int64_t height, transform view) {
    return (viewport){
        .width = width,
        .height = height,
        .repeat = REPEAT_BASIC,
        .across = {.span = width, .count = 1},
        .down = {.span = height, .count = 1},
        .view = view,
    };
}

static viewport zoom_viewport(zoom_address address, tile_geometry tile) {
    double repeat_width = ldexp(ZOOM_TILE_PIXELS, (int)address.z); /* in pixels */
    double scale = repeat_width / tile.size.x;
    vec2 corner = {(double)address.x * ZOOM_TILE_PIXELS, (double)address.y * ZOOM_TILE_PIXELS};
    if (tile.repeats) {
        /* Every pattern, even with offset columns or rows, is the same two tiles further on. Moving
         * to the equivalent position near the origin keeps a distant zoom tile precise. */
        corner.x = fmod(corner.x, 2 * repeat_width);
        corner.y = fmod(corner.y, 2 * repeat_width * (tile.size.y / tile.size.x));
    }
    transform view = {.a = scale, .d = scale, .e = -corner.x, .f = -corner.y};
    return untiled_viewport(ZOOM_TILE_PIXELS, ZOOM_TILE_PIXELS, view);
}

static viewport fitted_viewport(const repeat_fit *fit) {
    transform view = {.a = fit->span.x / fit->count.x / fit->tile.size.x,
                      .d = fit->span.y / fit->count.y / fit->tile.size.y};
    if (!fit->tile.repeats) {
        /* The one tile is centred in the picture. */
        vec2 margin = vec2_scale(vec2_sub(fit->size, fit->span), 0.5);
        return untiled_viewport((int64_t)fit->size.x, (int64_t)fit->size.y,
                                transform_translate(view, margin));
    }
    return (viewport){
        .width = (int64_t)fit->size.x,
        .height = (int64_t)fit->size.y,
        .is_tiled = true,
        .repeat = fit->tile.repeat,
        .across = {.span = (int64_t)fit->span.x, .count = (int64_t)fit->count.x},
        .down = {.span = (int64_t)fit->span.y, .count = (int64_t)fit->count.y},
        .view = view,
    };
}

bool viewport_resolve(viewport *self, const gasket_picture *picture, tile_geometry tile,
                      gasket_error *error) {
    if (picture->is_zoom) {
        *self = zoom_viewport(picture->zoom, tile);
        return true;
    }
    gasket_picture sized = *picture;
    if (!real_size_apply(&sized, tile, error)) {
        return false;
    }
    repeat_fit fit;
    if (!repeat_fit_solve(&fit, &sized, tile, error)) {
        return false;
    }
    if (fit.span.x < fit.count.x || fit.span.y < fit.count.y) {
        return error_invalid_option(
            error, "tiles",
            "leaves less than a pixel for each repeat. Ask for fewer, or for a larger picture.");
    }
    *self = fitted_viewport(&fit);
    g_assert(self->width > 0 && self->height > 0);
    self->dpi = sized.dpi;
    self->inches = (vec2){side_inches(&sized, sized.width, self->width),
                          side_inches(&sized, sized.height, self->height)};
    if (picture->format->kind == FORMAT_VECTOR && tile.width_mm > 0 && sized.dpi > 0) {
        true_scale_apply(self, &sized, &fit);
    }
    return panels_apply(self, &sized, error);
}

transform viewport_page_view(const viewport *self) {
    vec2 pixel = vec2_scale(viewport_pixel_inches(self), LENGTH_MM_PER_INCH);
    transform from_corner = transform_translate(self->view, vec2_sub(self->bleed, self->trim.min));
    return transform_then(from_corner, (transform){.a = pixel.x, .d = pixel.y});
}

vec2 viewport_page_size(const viewport *self) {
    vec2 pixel = vec2_scale(viewport_pixel_inches(self), LENGTH_MM_PER_INCH);
    vec2 exact = viewport_exact_size(self);
    return (vec2){exact.x * pixel.x, exact.y * pixel.y};
}
