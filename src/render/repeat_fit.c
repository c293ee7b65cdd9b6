/* Fits repeats of a tile into a picture. The options choose one of four ways:
 *
 *     `tiles`       exactly that many repeats fill the picture
 *     `tile_width`  repeats of that size run on past the right and bottom edges; with `seamless`
 *                   they are stretched a little, so that a whole number of them fit
 *     `seamless`    the fewest whole repeats that fill the picture with little stretch
 *     none          one tile, as large as fits
 *
 * In an offset repeat, every other column (half-drop) or row (half-brick) is moved by half a
 * repeat. A block is the smallest rectangle of repeats that can be laid side by side with no
 * offset: 2x1 for a half-drop, 1x2 for a half-brick, and otherwise 1x1. A seamless picture is a
 * whole number of blocks.
 *
 * While this works, a side of the picture that is not known yet is 0. It ends up as whatever keeps
 * the tile's proportions. */
#include "render/repeat_fit.h"

#include "render/options.h"

/* In pixels, for a picture that is given neither `width` nor `height`. */
enum { DEFAULT_PICTURE_WIDTH = 1024 };

/* How far a repeat may be stretched from its own proportions, or from `tile_width`. The errors
 * below quote it as 3%. */
#define MAX_REPEAT_STRETCH 0.03

/* Without `tile_width`, `seamless` tries up to this many repeats along the side that has fewer. */
enum { MAX_SEAMLESS_REPEATS = 4 };

/* The nearest positive multiple of `unit`. */
static double round_to_multiple(double amount, double unit) {
    return maths_max(round(amount / unit), 1) * unit;
}

static double height_per_width(const repeat_fit *self) {
    return self->tile.size.y / self->tile.size.x;
}

/* The height in pixels of a repeat that is `width` wide. A half-drop repeat is offset by half its
 * height, so that height is made even, to keep the offset a whole number of pixels. */
static double repeat_height_for(const repeat_fit *self, double width) {
    double unit = self->tile.repeat == REPEAT_HALF_DROP ? 2 : 1;
    return round_to_multiple(width * height_per_width(self), unit);
}

/* Likewise the width, which is even for a half-brick repeat. */
static double repeat_width_for(const repeat_fit *self, double height) {
    double unit = self->tile.repeat == REPEAT_HALF_BRICK ? 2 : 1;
    return round_to_multiple(height / height_per_width(self), unit);
}

/* How many repeats a block has, across and down. */
static vec2 block_count(const repeat_fit *self) {
    return (vec2){(double)repeat_block_columns(self->tile.repeat),
                  (double)repeat_block_rows(self->tile.repeat)};
}

/* By what share the longer of two lengths exceeds the shorter. */
static double stretch_between(double a, double b) {
    return maths_max(a / b, b / a) - 1;
}

/* How much `count` repeats must be stretched from the tile's proportions to fill the picture. What
 * comes only of rounding to whole pixels does not count. */
static double distortion(const repeat_fit *self, vec2 count) {
    vec2 repeat = {self->size.x / count.x, self->size.y / count.y};
    double true_height = repeat.x * height_per_width(self);
    bool is_only_rounding = repeat.y == repeat_height_for(self, repeat.x) ||
                            repeat.x == repeat_width_for(self, repeat.y) ||
                            fabs(true_height - repeat.y) <= 1;
    return is_only_rounding ? 0 : stretch_between(repeat.y, true_height);
}

/* Makes the picture exactly `count` repeats. A side that is not known follows from the other. */
static void set_repeat_count(repeat_fit *self, vec2 count) {
    if (self->size.x == 0) {
        self->size.x = count.x * repeat_width_for(self, self->size.y / count.y);
    } else if (self->size.y == 0) {
        self->size.y = count.y * repeat_height_for(self, self->size.x / count.x);
    }
    self->span = self->size;
    self->count = count;
}

/* Gives the repeats this size in pixels, whether or not it divides the picture's. */
static void set_repeat_size(repeat_fit *self, vec2 repeat_size) {
    self->span = repeat_size;
    self->count = (vec2){1, 1};
}

/* Refuses to fill the picture with `count` repeats, and suggests two sizes that they would fill:
 * one that keeps the width, and one that keeps the height. */
static bool refuse_distortion(const repeat_fit *self, const char *option, vec2 count,
                              gasket_error *error) {
    repeat_fit same_width = *self;
    same_width.size.y = 0;
    set_repeat_count(&same_width, count);
    repeat_fit same_height = *self;
    same_height.size.x = 0;
    set_repeat_count(&same_height, count);
    return error_invalid_option(
        error, option,
        "would stretch %.0fx%.0f repeats by %.1f%% to fill %.0f x %.0f px, and the limit is 3%%. "
        "The nearest sizes that work are %.0f x %.0f px and %.0f x %.0f px.",
        count.x, count.y, 100 * distortion(self, count), self->size.x, self->size.y,
        same_width.size.x, same_width.size.y, same_height.size.x, same_height.size.y);
}

static bool fit_by_tiles(repeat_fit *self, const gasket_picture *picture, gasket_error *error) {
    vec2 count = {(double)picture->columns, (double)picture->rows};
    vec2 block = block_count(self);
    if (picture->seamless && (fmod(count.x, block.x) > 0 || fmod(count.y, block.y) > 0)) {
        return error_invalid_option(
            error, "tiles", "must be even %s for this offset repeat to be seamless. Use %.0fx%.0f.",
            block.x > 1 ? "across" : "down", round_to_multiple(count.x, block.x),
            round_to_multiple(count.y, block.y));
    }
    if (picture->tile_width.pixels) {
        if (picture->width.pixels || picture->height.pixels) {
            return error_invalid_option(error, "tiles",
                                        "and `tile_width` together fix the picture's size. Leave "
                                        "out one of them, or else `width` and `height`.");
        }
        self->size.x = count.x * (double)picture->tile_width.pixels;
    }
    bool has_both_sides = self->size.x > 0 && self->size.y > 0;
    set_repeat_count(self, count);
    if (has_both_sides && distortion(self, count) > MAX_REPEAT_STRETCH) {
        return refuse_distortion(self, "tiles", count, error);
    }
    return true;
}

/* Along one axis, `nearest` is the length of whole blocks that is nearest to `requested`. This
 * returns the second nearest: one block more or fewer, but never none. */
static double second_nearest_length(double requested, double nearest, double block_length) {
    bool is_longer = requested > nearest || nearest == block_length;
    return is_longer ? nearest + block_length : nearest - block_length;
}

/* Refuses to stretch repeats of `repeat_size` to the `requested` size, and suggests two sizes that
 * need no stretch: the `nearest`, and one that differs from it along the side that fits worse. */
static bool refuse_stretch(const repeat_fit *self, vec2 repeat_size, vec2 requested, vec2 nearest,
                           double stretch, gasket_error *error) {
    vec2 block = block_count(self);
    vec2 second = nearest;
    if (stretch_between(requested.x, nearest.x) > stretch_between(requested.y, nearest.y)) {
        second.x = second_nearest_length(requested.x, nearest.x, block.x * repeat_size.x);
    } else {
        second.y = second_nearest_length(requested.y, nearest.y, block.y * repeat_size.y);
    }
    return error_invalid_option(
        error, "seamless",
        "would stretch repeats of %.0f x %.0f px by %.1f%%, and the limit is 3%%. The nearest "
        "sizes that work are %.0f x %.0f px and %.0f x %.0f px.",
        repeat_size.x, repeat_size.y, 100 * stretch, nearest.x, nearest.y, second.x, second.y);
}

/* Fills the picture with whole blocks of repeats whose size is near `repeat_size`. A side that the
 * options gave is kept, and the repeats stretch to it. A side that they left out adapts. */
static bool fit_whole_repeats(repeat_fit *self, const gasket_picture *picture, vec2 repeat_size,
                              gasket_error *error) {
    bool has_width = picture->width.pixels > 0;
    bool has_height = picture->height.pixels > 0;
    vec2 requested = self->size;
    vec2 block = block_count(self);
    vec2 count = {round_to_multiple(requested.x / repeat_size.x, block.x),
                  round_to_multiple(requested.y / repeat_size.y, block.y)};
    vec2 unstretched = {count.x * repeat_size.x, count.y * repeat_size.y};
    if (has_width || has_height) {
        self->size = (vec2){(double)picture->width.pixels, (double)picture->height.pixels};
    } else {
        self->size = unstretched;
    }
    set_repeat_count(self, count);

    double stretch = 0;
    if (has_width) {
        stretch = fabs(requested.x / unstretched.x - 1);
    }
    if (has_height) {
        stretch = maths_max(stretch, fabs(requested.y / unstretched.y - 1));
    }
    if (has_width && has_height) {
        stretch = maths_max(stretch, distortion(self, count));
    }
    if (stretch > MAX_REPEAT_STRETCH) {
        return refuse_stretch(self, repeat_size, requested, unstretched, stretch, error);
    }
    return true;
}

static bool fit_by_tile_width(repeat_fit *self, const gasket_picture *picture,
                              gasket_error *error) {
    double width = (double)picture->tile_width.pixels;
    vec2 repeat_size = {width, repeat_height_for(self, width)};
    if (!picture->width.pixels && !picture->height.pixels) {
        /* The default width grows to show at least one whole repeat. */
        self->size.x = maths_max(self->size.x, width);
    }
    if (self->size.x == 0) {
        self->size.x = round_to_multiple(self->size.y / repeat_size.y * repeat_size.x, 1);
    } else if (self->size.y == 0) {
        self->size.y = round_to_multiple(self->size.x / repeat_size.x * repeat_size.y, 1);
    }
    if (picture->seamless) {
        return fit_whole_repeats(self, picture, repeat_size, error);
    }
    set_repeat_size(self, repeat_size);
    return true;
}

/* The fewest repeats, in whole blocks, that fill the picture with an acceptable distortion. If none
 * of the counts tried does, the one that comes nearest. */
static vec2 find_seamless_count(const repeat_fit *self) {
    vec2 block = block_count(self);
    vec2 best = block;
    double columns_per_row = self->size.x * height_per_width(self) / self->size.y;
    for (int fewer = 1; fewer <= MAX_SEAMLESS_REPEATS; fewer++) {
        if (distortion(self, best) <= MAX_REPEAT_STRETCH) {
            break;
        }
        vec2 ideal = columns_per_row >= 1 ? (vec2){fewer * columns_per_row, fewer}
                                          : (vec2){fewer, fewer / columns_per_row};
        vec2 count = {round_to_multiple(ideal.x, block.x), round_to_multiple(ideal.y, block.y)};
        if (distortion(self, count) < distortion(self, best)) {
            best = count;
        }
    }
    return best;
}

static bool fit_seamless(repeat_fit *self, gasket_error *error) {
    vec2 count = block_count(self);
    if (self->size.x > 0 && self->size.y > 0) {
        count = find_seamless_count(self);
        if (distortion(self, count) > MAX_REPEAT_STRETCH) {
            return refuse_distortion(self, "seamless", count, error);
        }
    }
    set_repeat_count(self, count);
    return true;
}

static void fit_one_tile(repeat_fit *self) {
    vec2 one = {1, 1};
    if (self->size.x == 0 || self->size.y == 0 || distortion(self, one) == 0) {
        set_repeat_count(self, one);
    } else if (self->size.x * height_per_width(self) < self->size.y) {
        set_repeat_size(self, (vec2){self->size.x, repeat_height_for(self, self->size.x)});
    } else {
        set_repeat_size(self, (vec2){repeat_width_for(self, self->size.y), self->size.y});
    }
}

/* The name of an option that makes sense only for a pattern that repeats, or NULL. */
static const char *option_needing_repeats(const gasket_picture *picture) {
    if (picture->columns * picture->rows > 1) {
        return "tiles";
    }
    if (picture->tile_width.pixels) {
        return "tile_width";
    }
    return picture->seamless ? "seamless" : NULL;
}

bool repeat_fit_solve(repeat_fit *self, const gasket_picture *picture, tile_geometry tile,
                      gasket_error *error) {
    const char *option = option_needing_repeats(picture);
    if (option && !tile.repeats) {
        return error_invalid_option(
            error, option,
            "needs a pattern that repeats. Give the spec a `symmetry`, such as \"p1\".");
    }
    *self = (repeat_fit){.tile = tile,
                         .size = {(double)picture->width.pixels, (double)picture->height.pixels}};
    if (!picture->width.pixels && !picture->height.pixels) {
        self->size.x = DEFAULT_PICTURE_WIDTH;
    }
    if (picture->columns && tile.repeats) {
        return fit_by_tiles(self, picture, error);
    }
    if (picture->tile_width.pixels) {
        return fit_by_tile_width(self, picture, error);
    }
    if (picture->seamless) {
        return fit_seamless(self, error);
    }
    fit_one_tile(self);
    return true;
}
