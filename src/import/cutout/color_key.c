/* Colour keying, in four steps:
 *
 * 1. The backdrop's colour, and how noisy it is, are read from the border of the image.
 * 2. Each pixel's contrast is its largest difference from that colour in any channel. Pixels of low
 *    contrast are backdrop, and a flood fill tells which of them the artwork encloses.
 * 3. If the artwork has a single colour, as a signature or a logo does, every pixel becomes that
 *    colour with its contrast as its alpha.
 * 4. Otherwise the backdrop is cleared, and the anti-aliased pixels beside it are unmixed. Each is
 *        pixel = alpha * foreground + (1 - alpha) * backdrop,
 *    and would show as a halo on any other background if it were left opaque. This gives two
 *    results: `filled` keeps the backdrop that the artwork encloses, and `open` clears that too.
 *
 * The thresholds are rules of thumb, with no recorded fit. tests/unit/upload_outline_test.c holds
 * the cases that they must satisfy. */
#include "import/cutout/color_key.h"

#include "import/cutout/color_summary.h"
#include "import/cutout/foreground.h"

/* Differences in a channel, out of 255. */
enum {
    KEY_MAX_BORDER_NOISE = 14, /* between a plain backdrop's pixels and its colour */
    KEY_MIN_TOLERANCE = 2,     /* contrast that always counts as backdrop */
    KEY_MIN_JPEG_TOLERANCE = 10,
    KEY_MAX_RINGING = 56,    /* of the ripples that JPEG leaves beside a hard edge */
    KEY_SAME_COLOR = 40,     /* between pixels of artwork that has a single colour */
    KEY_MAX_FLAT_SLOPE = 10, /* between neighbours that are not on an edge */
};

/* Distances in pixels. */
enum {
    KEY_JPEG_BLOCK = 16, /* JPEG's blocks for colour; ringing stays within one */
    KEY_EDGE_WIDTH = 2,  /* of an anti-aliased edge, and of one ripple */
};

/* The share of the border that a backdrop must have. Artwork that is cropped close runs along much
 * of the border, which is forgiven if the rest is white. */
#define KEY_MIN_BORDER_SHARE 0.85
#define KEY_MIN_WHITE_BORDER_SHARE 0.4

/* The backdrop's noise is the difference that this share of its border pixels stay within. */
#define KEY_NOISE_QUANTILE 0.95

/* Artwork of a single colour may have one pixel in so many of other colours. */
enum { KEY_OTHER_COLOR_RARITY = 1000 };

typedef struct color_keyer {
    const pixels *source;
    rgba backdrop;
    uint8_t *contrast; /* of each pixel with the backdrop */
    uint8_t *states;   /* FLOOD_BLOCKED for artwork; FLOOD_OUTSIDE or FLOOD_ENCLOSED for backdrop */
} color_keyer;

static void color_keyer_clear(color_keyer *self) {
    g_free(self->contrast);
    g_free(self->states);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(color_keyer, color_keyer_clear)

static rgba color_at(const pixels *source, size_t index) {
    return pixel_to_color(source->data[index]);
}

/* Step 1: the backdrop. */

/* A new array of the colours of the outermost pixels. */
static GArray *border_colors(const pixels *source) {
    GArray *colors = g_array_new(false, false, sizeof(rgba));
    for (int y = 0; y < source->height; y++) {
        bool is_whole_row = y == 0 || y == source->height - 1;
        int step = is_whole_row ? 1 : MAX(source->width - 1, 1);
        for (int x = 0; x < source->width; x += step) {
            rgba color = color_at(source, pixels_index(source, x, y));
            g_array_append_val(colors, color);
        }
    }
    return colors;
}

static int compare_lightness(const void *p, const void *q) {
    return color_lightness(*(const rgba *)p) - color_lightness(*(const rgba *)q);
}

/* The share of `colors` that are opaque and within `max_difference` of `target`. */
static double share_near(const GArray *colors, rgba target, int max_difference) {
    guint count = 0;
    for (guint i = 0; i < colors->len; i++) {
        rgba color = g_array_index(colors, rgba, i);
        if (color.a == 0xff && color_difference(color, target) <= max_difference) {
            count++;
        }
    }
    return (double)count / colors->len;
}

/* The backdrop is white, or nearly so, if the lightest quarter of the border is, and otherwise has
 * the border's median colour. Returns false if too little of the border is that colour. */
static bool find_backdrop(const pixels *source, rgba *color, int *noise) {
    g_autoptr(GArray) border = border_colors(source);
    g_array_sort(border, compare_lightness);
    rgba upper_quartile = g_array_index(border, rgba, border->len * 3 / 4);
    rgba median = g_array_index(border, rgba, border->len / 2);
    *color = backdrop_is_white(upper_quartile) ? upper_quartile : median;
    double share = share_near(border, *color, KEY_MAX_BORDER_NOISE);
    if (share < (backdrop_is_white(*color) ? KEY_MIN_WHITE_BORDER_SHARE : KEY_MIN_BORDER_SHARE)) {
        return false;
    }
    *noise = 0;
    while (share_near(border, *color, *noise) < KEY_NOISE_QUANTILE * share) {
        (*noise)++;
    }
    return true;
}

/* Step 2: which pixels are backdrop. */

typedef struct contrast_range {
    int min, max;
} contrast_range;

/* The range of contrast in the square that extends `radius` pixels around (x, y). */
static contrast_range contrast_around(const color_keyer *self, int x, int y, int radius) {
    const pixels *source = self->source;
    contrast_range range = {.min = 0xff, .max = 0};
    for (int v = MAX(y - radius, 0); v <= MIN(y + radius, source->height - 1); v++) {
        for (int u = MAX(x - radius, 0); u <= MIN(x + radius, source->width - 1); u++) {
            int contrast = self->contrast[pixels_index(source, u, v)];
            range.min = MIN(range.min, contrast);
            range.max = MAX(range.max, contrast);
        }
    }
    return range;
}

/* JPEG's ringing differs from pale paint in three ways at once: it is faint, it falls back to the
 * backdrop close by, and its block holds something with at least three times its contrast. */
static bool is_jpeg_ringing(const color_keyer *self, int x, int y, int tolerance) {
    int contrast = self->contrast[pixels_index(self->source, x, y)];
    return contrast <= KEY_MAX_RINGING &&
           contrast_around(self, x, y, KEY_EDGE_WIDTH).min <= tolerance &&
           contrast_around(self, x, y, KEY_JPEG_BLOCK).max >= 3 * contrast;
}

/* Fills in `contrast` and `states`. A contrast up to `tolerance` counts as backdrop. */
static void classify_pixels(color_keyer *self, int tolerance, bool is_lossy) {
    const pixels *source = self->source;
    self->contrast = g_malloc(pixels_count(source));
    self->states = g_malloc(pixels_count(source));
    uint32_t backdrop = pixel_from_color(self->backdrop);
    for (size_t i = 0; i < pixels_count(source); i++) {
        self->contrast[i] = (uint8_t)pixel_difference(source->data[i], backdrop);
    }
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x++) {
            size_t i = pixels_index(source, x, y);
            bool is_backdrop = self->contrast[i] <= tolerance ||
                               (is_lossy && is_jpeg_ringing(self, x, y, tolerance));
            self->states[i] = is_backdrop ? FLOOD_ENCLOSED : FLOOD_BLOCKED;
        }
    }
    flood_fill_from_border(self->states, source->width, source->height);
}

/* Step 3: artwork of a single colour. */

static uint8_t lerp_channel(uint8_t from, uint8_t to, double t) {
    return (uint8_t)(maths_clamp(from + (to - from) * t, 0, 255) + 0.5);
}

/* The opaque colour from + t (to - from). `t` may be more than 1. */
static rgba lerp_color(rgba from, rgba to, double t) {
    return (rgba){lerp_channel(from.r, to.r, t), lerp_channel(from.g, to.g, t),
                  lerp_channel(from.b, to.b, t), 0xff};
}

/* The mean colour of the pixels that have at least four fifths of the highest contrast. */
static rgba strongest_color(const color_keyer *self) {
    int max_contrast = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        max_contrast = MAX(max_contrast, self->contrast[i]);
    }
    uint64_t red = 0;
    uint64_t green = 0;
    uint64_t blue = 0;
    uint64_t count = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        if (5 * self->contrast[i] >= 4 * max_contrast) {
            rgba color = color_at(self->source, i);
            red += color.r;
            green += color.g;
            blue += color.b;
            count++;
        }
    }
    g_assert(count > 0);
    return (rgba){(uint8_t)((red + count / 2) / count), (uint8_t)((green + count / 2) / count),
                  (uint8_t)((blue + count / 2) / count), 0xff};
}

/* Whether the contrast hardly changes around a pixel, so that the pixel is not on an edge. */
static bool has_flat_contrast(const color_keyer *self, size_t index) {
    size_t width = (size_t)self->source->width;
    if (index < width || index + width >= pixels_count(self->source)) {
        return false;
    }
    int center = self->contrast[index];
    int left = self->contrast[index - 1];
    int right = self->contrast[index + 1];
    int above = self->contrast[index - width];
    int below = self->contrast[index + width];
    return ABS(left - right) <= KEY_MAX_FLAT_SLOPE && ABS(center - right) <= KEY_MAX_FLAT_SLOPE &&
           ABS(above - below) <= KEY_MAX_FLAT_SLOPE && ABS(center - below) <= KEY_MAX_FLAT_SLOPE;
}

/* Whether nearly every pixel of the artwork either has the colour `single`, or is on an edge and is
 * a mix of that colour and the backdrop. The tolerance shrinks for a faint colour, or else all its
 * mixes with the backdrop would match it. */
static bool has_single_color(const color_keyer *self, rgba single) {
    int full_contrast = MAX(color_difference(single, self->backdrop), 1);
    int tolerance = MIN(KEY_SAME_COLOR, full_contrast / 5);
    size_t artwork_count = 0;
    size_t other_count = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        if (self->states[i] != FLOOD_BLOCKED) {
            continue;
        }
        artwork_count++;
        rgba color = color_at(self->source, i);
        if (color_difference(color, single) <= tolerance) {
            continue;
        }
        rgba mix = lerp_color(self->backdrop, single, (double)self->contrast[i] / full_contrast);
        if (has_flat_contrast(self, i) || color_difference(color, mix) > 2 * KEY_SAME_COLOR) {
            other_count++;
        }
    }
    return other_count <= artwork_count / KEY_OTHER_COLOR_RARITY;
}

/* New pixels, all of one colour. Those within `noise` of that colour's contrast are opaque. */
static pixels *key_single_color(const color_keyer *self, rgba color, int noise) {
    pixels *result = pixels_new(self->source->width, self->source->height);
    int full_contrast = MAX(color_difference(color, self->backdrop) - noise, 1);
    for (size_t i = 0; i < pixels_count(result); i++) {
        if (self->states[i] == FLOOD_BLOCKED) {
            color.a = (uint8_t)MIN(255 * self->contrast[i] / full_contrast, 255);
            result->data[i] = pixel_from_color(color);
        }
    }
    return result;
}

/* Step 4: artwork of several colours. */

static bool is_to_be_cleared(flood_state state, bool clear_enclosed) {
    return clear_enclosed ? state != FLOOD_BLOCKED : state == FLOOD_OUTSIDE;
}

static bool has_cleared_neighbor(const color_keyer *self, int x, int y, bool clear_enclosed) {
    const pixels *source = self->source;
    for (int v = MAX(y - 1, 0); v <= MIN(y + 1, source->height - 1); v++) {
        for (int u = MAX(x - 1, 0); u <= MIN(x + 1, source->width - 1); u++) {
            if (is_to_be_cleared(self->states[pixels_index(source, u, v)], clear_enclosed)) {
                return true;
            }
        }
    }
    return false;
}

/* Solves the equation at the top of this file for a pixel on an edge. The highest contrast nearby
 * is taken to be that of the pure foreground, which gives the alpha. The 0.01 avoids 0 / 0. */
static uint32_t unmix_pixel(const color_keyer *self, int x, int y) {
    size_t i = pixels_index(self->source, x, y);
    int full_contrast = contrast_around(self, x, y, KEY_EDGE_WIDTH).max;
    double alpha = (self->contrast[i] + 0.01) / (full_contrast + 0.01);
    rgba color = lerp_color(self->backdrop, color_at(self->source, i), 1 / alpha);
    color.a = (uint8_t)(255 * alpha + 0.5);
    return pixel_from_color(color);
}

/* New pixels without the backdrop around the artwork, and with `clear_enclosed` also without the
 * backdrop inside it. */
static pixels *key_several_colors(const color_keyer *self, bool clear_enclosed) {
    pixels *result = pixels_copy(self->source);
    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++) {
            size_t i = pixels_index(result, x, y);
            if (is_to_be_cleared(self->states[i], clear_enclosed)) {
                result->data[i] = 0;
            } else if (has_cleared_neighbor(self, x, y, clear_enclosed)) {
                result->data[i] = unmix_pixel(self, x, y);
            }
        }
    }
    return result;
}

keyed_image color_key(const pixels *source, bool is_lossy) {
    g_auto(color_keyer) self = {.source = source};
    int noise = 0;
    if (!find_backdrop(source, &self.backdrop, &noise)) {
        return (keyed_image){0};
    }
    int tolerance = MAX(2 * noise, is_lossy ? KEY_MIN_JPEG_TOLERANCE : KEY_MIN_TOLERANCE);
    classify_pixels(&self, tolerance, is_lossy);

    keyed_image result = {.filled = key_several_colors(&self, false),
                          .backdrop_color = self.backdrop};
    if (encloses_backdrop(self.states, pixels_count(source))) {
        result.open = key_several_colors(&self, true);
    }
    rgba strongest = strongest_color(&self);
    if (has_single_color(&self, strongest) &&
        !has_flat_tones(result.open ? result.open : result.filled)) {
        keyed_image_clear(&result); /* a single colour leaves no enclosed backdrop either */
        result.filled = key_single_color(&self, strongest, is_lossy ? tolerance : 0);
    }
    return result;
}
