#include "render/viewport.h"

#include "render/options.h"

#include <inttypes.h>

enum { DEFAULT_WIDTH = 1024, ZOOM_TILE_SIDE = 256 };

/* How far a repeat may be stretched from its own proportions, or from `tile_width`. */
#define MOST_STRETCH 0.03

/* Given no size for the repeat, `seamless` tries up to this many along the side with fewer. */
enum { MOST_SEAMLESS_REPEATS = 4 };

/* Sizes are worked out in doubles, which cannot overflow, and checked before they are integers.
 * One that is not known yet is 0. */
typedef struct sizing {
    viewport_tile tile;
    double tallness; /* of the tile: height over width */
    vec2 size;       /* of the picture */
    vec2 span, count;
} sizing;

static double whole(double amount, double step) {
    return maths_max(round(amount / step), 1) * step;
}

/* An offset repeat moves by half a tile, which had best be whole pixels too. */
static double tile_height_for(const sizing *self, double width) {
    return whole(width * self->tallness, self->tile.repeat == REPEAT_HALF_DROP ? 2 : 1);
}

static double tile_width_for(const sizing *self, double height) {
    return whole(height / self->tallness, self->tile.repeat == REPEAT_HALF_BRICK ? 2 : 1);
}

static vec2 block_of(const sizing *self) {
    return (vec2){(double)repeat_columns(self->tile.repeat),
                  (double)repeat_rows(self->tile.repeat)};
}

static double stretch_between(double a, double b) {
    return maths_max(a / b, b / a) - 1;
}

/* How much `count` repeats must be distorted to fill the picture. Rounding does not count. */
static double distortion(const sizing *self, vec2 count) {
    vec2 each = {self->size.x / count.x, self->size.y / count.y};
    bool is_rounding = each.y == tile_height_for(self, each.x) ||
                       each.x == tile_width_for(self, each.y) ||
                       fabs(each.x * self->tallness - each.y) <= 1;
    return is_rounding ? 0 : stretch_between(each.y, each.x * self->tallness);
}

/* The picture is exactly `count` repeats. A side that is not known follows from the other. */
static void fit_count(sizing *self, vec2 count) {
    if (self->size.x == 0) {
        self->size.x = count.x * tile_width_for(self, self->size.y / count.y);
    } else if (self->size.y == 0) {
        self->size.y = count.y * tile_height_for(self, self->size.x / count.x);
    }
    self->span = self->size;
    self->count = count;
}

static bool refuse_stretch(const sizing *self, const char *option, vec2 count,
                           gasket_error *error) {
    sizing by_width = *self;
    sizing by_height = *self;
    by_width.size.y = by_height.size.x = 0;
    fit_count(&by_width, count);
    fit_count(&by_height, count);
    return error_invalid_option(
        error, option,
        "would stretch %.0fx%.0f repeats by %.1f%% to fill %.0f x %.0f px, "
        "and the limit is 3%%. The nearest sizes that work are %.0f x %.0f px and "
        "%.0f x %.0f px.",
        count.x, count.y, 100 * distortion(self, count), self->size.x, self->size.y,
        by_width.size.x, by_width.size.y, by_height.size.x, by_height.size.y);
}

static bool size_by_count(sizing *self, const gasket_picture *picture, gasket_error *error) {
    vec2 count = {(double)picture->columns, (double)picture->rows};
    vec2 block = block_of(self);
    if (picture->seamless && (fmod(count.x, block.x) > 0 || fmod(count.y, block.y) > 0)) {
        return error_invalid_option(error, "tiles",
                                    "must be even %s for this offset repeat to be seamless. Use "
                                    "%.0fx%.0f.",
                                    block.x > 1 ? "across" : "down", whole(count.x, block.x),
                                    whole(count.y, block.y));
    }
    if (picture->tile_width.pixels && (picture->width.pixels || picture->height.pixels)) {
        return error_invalid_option(error, "tiles",
                                    "and `tile_width` together fix the picture's size. "
                                    "Leave out one of them, or else `width` and `height`.");
    }
    if (picture->tile_width.pixels) {
        self->size.x = count.x * (double)picture->tile_width.pixels;
    }
    bool has_both = self->size.x > 0 && self->size.y > 0;
    fit_count(self, count);
    return !has_both || distortion(self, count) <= MOST_STRETCH ||
           refuse_stretch(self, "tiles", count, error);
}

/* Repeats of one size run on past the picture's right and bottom edges. */
static void fill_with(sizing *self, vec2 each) {
    self->span = each;
    self->count = (vec2){1, 1};
}

/* Whole repeats of about the size `each`. */
static bool fit_near(sizing *self, vec2 each, bool has_width, bool has_height,
                     gasket_error *error) {
    vec2 block = block_of(self);
    vec2 count = {whole(self->size.x / each.x, block.x), whole(self->size.y / each.y, block.y)};
    vec2 exact = {count.x * each.x, count.y * each.y};
    vec2 asked = self->size;
    if (has_width || has_height) {
        self->size = (vec2){has_width ? asked.x : 0, has_height ? asked.y : 0};
    } else {
        self->size = exact;
    }
    fit_count(self, count);
    double stretch = maths_max(has_width ? fabs(asked.x / exact.x - 1) : 0,
                               has_height ? fabs(asked.y / exact.y - 1) : 0);
    stretch = maths_max(stretch, has_width && has_height ? distortion(self, count) : 0);
    if (stretch <= MOST_STRETCH) {
        return true;
    }
    vec2 other = {exact.x + (asked.x > exact.x || count.x == block.x ? 1 : -1) * block.x * each.x,
                  exact.y + (asked.y > exact.y || count.y == block.y ? 1 : -1) * block.y * each.y};
    bool width_is_worse = stretch_between(asked.x, exact.x) > stretch_between(asked.y, exact.y);
    return error_invalid_option(
        error, "seamless",
        "would stretch repeats of %.0f x %.0f px by %.1f%%, and the "
        "limit is 3%%. The nearest sizes that work are %.0f x %.0f px and %.0f x "
        "%.0f px.",
        each.x, each.y, 100 * stretch, exact.x, exact.y, width_is_worse ? other.x : exact.x,
        width_is_worse ? exact.y : other.y);
}

static bool size_by_tile_width(sizing *self, const gasket_picture *picture, gasket_error *error) {
    double width = (double)picture->tile_width.pixels;
    vec2 each = {width, tile_height_for(self, width)};
    if (!picture->width.pixels && !picture->height.pixels) {
        self->size.x = maths_max(self->size.x, width);
    }
    if (self->size.x == 0) {
        self->size.x = whole(self->size.y / each.y * each.x, 1);
    } else if (self->size.y == 0) {
        self->size.y = whole(self->size.x / each.x * each.y, 1);
    }
    fill_with(self, each);
    return !picture->seamless ||
           fit_near(self, each, picture->width.pixels > 0, picture->height.pixels > 0, error);
}

/* The fewest whole repeats that fill the picture with little stretch. */
static bool size_seamless(sizing *self, gasket_error *error) {
    vec2 block = block_of(self);
    vec2 best = block;
    if (self->size.x > 0 && self->size.y > 0) {
        double ratio = self->size.x * self->tallness / self->size.y; /* columns to a row */
        for (int fewer = 1; fewer <= MOST_SEAMLESS_REPEATS; fewer++) {
            vec2 count = ratio >= 1 ? (vec2){fewer * ratio, fewer} : (vec2){fewer, fewer / ratio};
            count = (vec2){whole(count.x, block.x), whole(count.y, block.y)};
            double least = distortion(self, best);
            best = least > MOST_STRETCH && distortion(self, count) < least ? count : best;
        }
        if (distortion(self, best) > MOST_STRETCH) {
            return refuse_stretch(self, "seamless", best, error);
        }
    }
    fit_count(self, best);
    return true;
}

/* One tile, as large as fits. */
static void size_single(sizing *self) {
    vec2 one = {1, 1};
    if (self->size.x == 0 || self->size.y == 0 || distortion(self, one) == 0) {
        fit_count(self, one);
    } else if (self->size.x * self->tallness < self->size.y) {
        fill_with(self, (vec2){self->size.x, tile_height_for(self, self->size.x)});
    } else {
        fill_with(self, (vec2){tile_width_for(self, self->size.y), self->size.y});
    }
}

static bool check_repeats(const gasket_picture *picture, gasket_error *error) {
    const char *option = picture->columns * picture->rows > 1 ? "tiles"
                         : picture->tile_width.pixels         ? "tile_width"
                         : picture->seamless                  ? "seamless"
                                                              : NULL;
    return !option || error_invalid_option(error, option,
                                           "needs a pattern that repeats. Give the spec a "
                                           "`symmetry`, such as \"p1\".");
}

static bool choose_size(sizing *self, const gasket_picture *picture, gasket_error *error) {
    if (!self->tile.repeats && !check_repeats(picture, error)) {
        return false;
    }
    if (picture->columns && self->tile.repeats) {
        return size_by_count(self, picture, error);
    }
    if (picture->tile_width.pixels) {
        return size_by_tile_width(self, picture, error);
    }
    if (picture->seamless) {
        return size_seamless(self, error);
    }
    size_single(self);
    return true;
}

static bool check_limits(const gasket_picture *picture, const char *what, vec2 size,
                         gasket_error *error) {
    uint64_t most_side = MIN(picture->limits.picture_side, INT32_MAX / 4);
    bool is_raster = picture->format->kind == FORMAT_RASTER;
    bool is_too_long = maths_max(size.x, size.y) > (double)most_side;
    if (!is_too_long && !(is_raster && size.x * size.y > (double)picture->limits.picture_pixels)) {
        return true;
    }
    error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
              "%s would be %.0f x %.0f px, and the limit is %" PRIu64
              " %s. Ask for a smaller size%s.",
              what, size.x, size.y, is_too_long ? most_side : picture->limits.picture_pixels,
              is_too_long ? "px a side" : "pixels", picture->dpi > 0 ? " or `dpi`" : "");
    bool is_physical =
        picture->width.inches > 0 || picture->height.inches > 0 || picture->tile_width.inches > 0;
    if (is_physical) {
        error_set_parameter(error, "dpi");
    }
    return false;
}

static bool check_size(const sizing *self, const gasket_picture *picture, gasket_error *error) {
    if (self->span.x < self->count.x || self->span.y < self->count.y) {
        return error_invalid_option(error, "tiles",
                                    "leaves less than a pixel for each repeat. Ask for "
                                    "fewer, or for a larger picture.");
    }
    vec2 each = {self->span.x / self->count.x, self->span.y / self->count.y};
    return check_limits(picture, "The picture", self->size, error) &&
           check_limits(picture, "One repeat", each, error);
}

/* A length that was given is kept exactly, and the other side follows it. */
static vec2 physical_size(const viewport *self, const gasket_picture *picture) {
    const picture_length *known[] = {&picture->width, &picture->height, &picture->tile_width};
    double pixel = picture->dpi > 0 ? 1 / picture->dpi : 0;
    for (size_t i = G_N_ELEMENTS(known); i-- > 0;) {
        pixel = known[i]->inches > 0 ? known[i]->inches / (double)known[i]->pixels : pixel;
    }
    return (vec2){picture->width.inches > 0 ? picture->width.inches : pixel * (double)self->width,
                  picture->height.inches > 0 ? picture->height.inches
                                             : pixel * (double)self->height};
}

static viewport window_frame(int64_t width, int64_t height, transform view) {
    return (viewport){
        .width = width, .height = height, .across = {width, 1}, .down = {height, 1}, .view = view};
}

static viewport zoom_frame(zoom_address at, viewport_tile tile) {
    double side = ldexp(ZOOM_TILE_SIDE, (int)at.z);
    double scale = side / tile.size.x;
    vec2 corner = {(double)at.x * ZOOM_TILE_SIDE, (double)at.y * ZOOM_TILE_SIDE};
    if (tile.repeats) {
        /* Near the origin no precision is lost. */
        corner.x = fmod(corner.x, 2 * side);
        corner.y = fmod(corner.y, 2 * side * (tile.size.y / tile.size.x));
    }
    return window_frame(ZOOM_TILE_SIDE, ZOOM_TILE_SIDE,
                        (transform){scale, 0, 0, scale, -corner.x, -corner.y});
}

static viewport sized_frame(const sizing *from) {
    transform view = {.a = from->span.x / from->count.x / from->tile.size.x,
                      .d = from->span.y / from->count.y / from->tile.size.y};
    viewport result = window_frame((int64_t)from->size.x, (int64_t)from->size.y, view);
    if (from->tile.repeats) {
        result.is_tiled = true;
        result.repeat = from->tile.repeat;
        result.across = (pitch){(int64_t)from->span.x, (int64_t)from->count.x};
        result.down = (pitch){(int64_t)from->span.y, (int64_t)from->count.y};
    } else {
        result.view = transform_shift(view, vec2_scale(vec2_sub(from->size, from->span), 0.5));
    }
    return result;
}

bool viewport_resolve(viewport *self, const gasket_picture *picture, viewport_tile tile,
                      gasket_error *error) {
    if (picture->is_zoom) {
        *self = zoom_frame(picture->zoom, tile);
        return true;
    }
    sizing sizes = {.tile = tile,
                    .tallness = tile.size.y / tile.size.x,
                    .size = {(double)picture->width.pixels, (double)picture->height.pixels}};
    if (!picture->width.pixels && !picture->height.pixels) {
        sizes.size.x = DEFAULT_WIDTH;
    }
    if (!choose_size(&sizes, picture, error) || !check_size(&sizes, picture, error)) {
        return false;
    }
    *self = sized_frame(&sizes);
    self->dpi = picture->dpi;
    self->inches = physical_size(self, picture);
    return true;
}
