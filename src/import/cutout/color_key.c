/* Lifting art off the plain backdrop of a bitmap, so that it is as if drawn on transparency. */
#include "import/cutout/backdrop.h"
#include "import/cutout/flood_fill.h"

#include <string.h>

/* Differences in a channel, of 255. */
enum {
    BORDER_NOISE = 14, /* the most by which pixels of a plain backdrop differ */
    RINGING = 56,      /* the most that a JPEG ripples beside a hard edge */
    SAME_INK = 40,
    FLAT = 10,
};

enum { BLOCK = 16 }; /* a JPEG's for colour, within which it ripples */

typedef struct keying {
    const pixels *source;
    rgba backdrop;
    uint8_t *contrast; /* of each pixel with the backdrop */
    uint8_t *cells;    /* of flood_cell; the art is solid */
} keying;

static void keying_clear(keying *self) {
    g_free(self->contrast);
    g_free(self->cells);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(keying, keying_clear)

static rgba color_at(const pixels *source, size_t index) {
    return pixel_to_color(source->data[index]);
}

static GArray *border_colors(const pixels *source) {
    GArray *colors = g_array_new(false, false, sizeof(rgba));
    for (int y = 0; y < source->height; y++) {
        int step = y == 0 || y == source->height - 1 ? 1 : MAX(source->width - 1, 1);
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

static double share_within(const GArray *colors, rgba of, int difference) {
    guint count = 0;
    for (guint i = 0; i < colors->len; i++) {
        rgba color = g_array_index(colors, rgba, i);
        count += color.a == 0xff && color_difference(color, of) <= difference;
    }
    return (double)count / colors->len;
}

/* Art that is cropped close runs along much of the border, so white needs less of it. Returns how
 * much the backdrop varies, or -1 if there is none. */
static int find_backdrop(const pixels *source, rgba *color) {
    g_autoptr(GArray) border = border_colors(source);
    g_array_sort(border, compare_lightness);
    rgba light = g_array_index(border, rgba, border->len * 3 / 4);
    *color = backdrop_is_paper(light) ? light : g_array_index(border, rgba, border->len / 2);
    double share = share_within(border, *color, BORDER_NOISE);
    if (share < (backdrop_is_paper(*color) ? 0.4 : 0.85)) {
        return -1;
    }
    int noise = 0;
    while (share_within(border, *color, noise) < 0.95 * share) {
        noise++;
    }
    return noise;
}

typedef struct range {
    int least, most;
} range;

static range contrast_near(const keying *self, int x, int y, int reach) {
    const pixels *source = self->source;
    range found = {0xff, 0};
    for (int v = MAX(y - reach, 0); v <= MIN(y + reach, source->height - 1); v++) {
        for (int u = MAX(x - reach, 0); u <= MIN(x + reach, source->width - 1); u++) {
            int contrast = self->contrast[pixels_index(source, u, v)];
            found = (range){MIN(found.least, contrast), MAX(found.most, contrast)};
        }
    }
    return found;
}

/* A ripple is faint, lies near a hard edge, and dips to the backdrop close by; pale paint does not.
 */
static bool is_ringing(const keying *self, int x, int y, int tolerance) {
    int contrast = self->contrast[pixels_index(self->source, x, y)];
    return contrast <= RINGING && contrast_near(self, x, y, 2).least <= tolerance &&
           3 * contrast <= contrast_near(self, x, y, BLOCK).most;
}

static void classify(keying *self, int tolerance, bool lossy) {
    const pixels *source = self->source;
    self->contrast = g_malloc(pixels_count(source));
    self->cells = g_malloc(pixels_count(source));
    uint32_t backdrop = pixel_from_color(self->backdrop);
    for (size_t i = 0; i < pixels_count(source); i++) {
        self->contrast[i] = (uint8_t)pixel_difference(source->data[i], backdrop);
    }
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x++) {
            size_t i = pixels_index(source, x, y);
            bool bare =
                self->contrast[i] <= tolerance || (lossy && is_ringing(self, x, y, tolerance));
            self->cells[i] = bare ? CELL_ENCLOSED : CELL_SOLID;
        }
    }
    flood_from_edge(self->cells, source->width, source->height);
}

/* The colour `share` of the way from the backdrop to `color`, or beyond it. */
static rgba along(rgba backdrop, rgba color, double share) {
    const uint8_t from[] = {backdrop.r, backdrop.g, backdrop.b};
    const uint8_t to[] = {color.r, color.g, color.b};
    uint8_t mixed[3];
    for (int k = 0; k < 3; k++) {
        mixed[k] = (uint8_t)(maths_clamp(from[k] + (to[k] - from[k]) * share, 0, 255) + 0.5);
    }
    return (rgba){mixed[0], mixed[1], mixed[2], 0xff};
}

/* The mean of the colours that stand out most. */
static rgba strongest_color(const keying *self) {
    int most = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        most = MAX(most, self->contrast[i]);
    }
    uint64_t sum[4] = {0};
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        if (5 * self->contrast[i] >= 4 * most) {
            rgba color = color_at(self->source, i);
            sum[0] += color.r;
            sum[1] += color.g;
            sum[2] += color.b;
            sum[3]++;
        }
    }
    uint64_t count = MAX(sum[3], 1);
    return (rgba){(uint8_t)((sum[0] + count / 2) / count), (uint8_t)((sum[1] + count / 2) / count),
                  (uint8_t)((sum[2] + count / 2) / count), 0xff};
}

static bool is_flat(const keying *self, size_t index) {
    size_t width = (size_t)self->source->width;
    if (index < width || index + width >= pixels_count(self->source)) {
        return false;
    }
    const uint8_t *at = self->contrast + index;
    return ABS(at[-1] - at[1]) <= FLAT && ABS(*at - at[1]) <= FLAT &&
           ABS(*(at - width) - at[width]) <= FLAT && ABS(*at - at[width]) <= FLAT;
}

/* In art of one ink, a pixel is that ink, or is on an edge and is a mix of ink and backdrop. */
static bool is_one_ink(const keying *self, rgba ink) {
    int full = MAX(color_difference(ink, self->backdrop), 1);
    size_t inked = 0;
    size_t stray = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        if (self->cells[i] != CELL_SOLID) {
            continue;
        }
        inked++;
        rgba color = color_at(self->source, i);
        if (color_difference(color, ink) > MIN(SAME_INK, full / 5)) {
            rgba mix = along(self->backdrop, ink, (double)self->contrast[i] / full);
            stray += is_flat(self, i) || color_difference(color, mix) > 2 * SAME_INK;
        }
    }
    return stray <= inked / 1000;
}

static pixels *key_one_ink(const keying *self, rgba ink, int tolerance) {
    pixels *result = pixels_new(self->source->width, self->source->height);
    int full = MAX(color_difference(ink, self->backdrop) - tolerance, 1);
    for (size_t i = 0; i < pixels_count(result); i++) {
        if (self->cells[i] == CELL_SOLID) {
            ink.a = (uint8_t)MIN(255 * self->contrast[i] / full, 255);
            result->data[i] = pixel_from_color(ink);
        }
    }
    return result;
}

static bool touches(const keying *self, int x, int y, flood_cell clear, int reach) {
    const pixels *source = self->source;
    for (int v = MAX(y - reach, 0); v <= MIN(y + reach, source->height - 1); v++) {
        for (int u = MAX(x - reach, 0); u <= MIN(x + reach, source->width - 1); u++) {
            if (self->cells[pixels_index(source, u, v)] >= clear) {
                return true;
            }
        }
    }
    return false;
}

/* A pixel on the edge is a mix of the backdrop and the ink beside it. Left so, it is a halo. */
static uint32_t unmix(const keying *self, int x, int y) {
    size_t i = pixels_index(self->source, x, y);
    double cover = (self->contrast[i] + 0.01) / (contrast_near(self, x, y, 2).most + 0.01);
    rgba ink = along(self->backdrop, color_at(self->source, i), 1 / cover);
    ink.a = (uint8_t)(255 * cover + 0.5);
    return pixel_from_color(ink);
}

/* Clears the cells from `clear` upward. */
static pixels *key(const keying *self, flood_cell clear) {
    pixels *result = pixels_copy(self->source);
    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++) {
            size_t i = pixels_index(result, x, y);
            if (self->cells[i] >= clear) {
                result->data[i] = 0;
            } else if (touches(self, x, y, clear, 1)) {
                result->data[i] = unmix(self, x, y);
            }
        }
    }
    return result;
}

static bool encloses_backdrop(const keying *self) {
    size_t enclosed = 0;
    for (size_t i = 0; i < pixels_count(self->source); i++) {
        enclosed += self->cells[i] == CELL_ENCLOSED;
    }
    return enclosed > pixels_count(self->source) / 5000;
}

bool backdrop_lift_bitmap(const mark *image, bool lossy, lifted_art *art) {
    g_auto(keying) self = {.source = bitmap_pixels(image->bitmap)};
    int noise = find_backdrop(self.source, &self.backdrop);
    if (noise < 0 || !pixels_are_opaque(self.source)) {
        return false;
    }
    int tolerance = MAX(2 * noise, lossy ? 10 : 2);
    classify(&self, tolerance, lossy);
    rgba ink = strongest_color(&self);
    bool one_ink = is_one_ink(&self, ink);
    art->filled = mark_new_bitmap(one_ink ? key_one_ink(&self, ink, lossy ? tolerance : 0)
                                          : key(&self, CELL_OUTSIDE),
                                  image->placing);
    if (!art->filled) {
        return false;
    }
    art->open = one_ink || !encloses_backdrop(&self)
                    ? mark_ref(art->filled)
                    : mark_new_bitmap(key(&self, CELL_ENCLOSED), image->placing);
    art->backdrop = self.backdrop;
    return art->open != NULL;
}
