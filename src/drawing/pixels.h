/* A rectangle of pixels in cairo's ARGB32 format, and small helpers for colours and for cairo.
 *
 * A pixel is a uint32_t, 0xAARRGGBB, with its colour premultiplied by its alpha. A colour is an
 * `rgba`, which is not premultiplied. */
#ifndef DRAWING_PIXELS_H
#define DRAWING_PIXELS_H

#include "base/rgba.h"
#include "geometry/plane.h"

#include <cairo.h>
#include <glib.h>

/* Paint whose alpha, out of 255, is this or less does not count as ink. It is not zero because icon
 * sets mark the extent of their pages with a rectangle of 1% white. */
enum { INK_ALPHA_THRESHOLD = 5 };

typedef struct pixels {
    int width, height;
    uint32_t data[]; /* row by row from the top, with no padding */
} pixels;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_pattern_t, cairo_pattern_destroy)

/* The next five functions return new pixels, which the caller frees with g_free. */

/* All transparent. */
pixels *pixels_new(int width, int height);

pixels *pixels_copy(const pixels *self);

/* Half as wide and high, rounded up. Each pixel is the mean of four. */
pixels *pixels_halve(const pixels *self);

/* Each pixel is the mean of the square that extends `radius` around it, which is at most 50. */
pixels *pixels_blur(const pixels *self, int radius);

/* The part within a box whose corners are whole numbers. What is too faint to be ink is cleared. */
pixels *pixels_crop(const pixels *self, box part);

/* The smallest box of whole pixels that contains all the ink, or BOX_EMPTY if there is none. */
box pixels_ink_bounds(const pixels *self);

bool pixels_are_opaque(const pixels *self);

/* A cairo surface that shares the pixels' memory, or a context that paints on them with `view` as
 * its transform. The caller destroys either one before freeing the pixels. */
cairo_surface_t *pixels_surface(const pixels *self);
cairo_t *pixels_context(pixels *self, transform view);

static inline size_t pixels_count(const pixels *self) {
    return (size_t)self->width * (size_t)self->height;
}

/* Where pixel (x, y) is in `data`. */
static inline size_t pixels_index(const pixels *self, int x, int y) {
    return (size_t)y * (size_t)self->width + (size_t)x;
}

static inline uint32_t pixel_alpha(uint32_t pixel) {
    return pixel >> 24;
}

/* Premultiplies, rounding to the nearest. */
static inline uint32_t pixel_from_color(rgba color) {
    uint32_t alpha = color.a;
    uint32_t red = (color.r * alpha + 127) / 255;
    uint32_t green = (color.g * alpha + 127) / 255;
    uint32_t blue = (color.b * alpha + 127) / 255;
    return alpha << 24 | red << 16 | green << 8 | blue;
}

/* The colour channel whose lowest bit is `shift`, with the premultiplication undone. */
static inline uint8_t pixel_channel(uint32_t pixel, int shift) {
    uint32_t alpha = pixel_alpha(pixel);
    uint32_t value = pixel >> shift & 0xff;
    if (alpha == 255 || alpha == 0) {
        return (uint8_t)value;
    }
    return (uint8_t)MIN((value * 255 + alpha / 2) / alpha, 255);
}

static inline rgba pixel_to_color(uint32_t pixel) {
    return (rgba){
        .r = pixel_channel(pixel, 16),
        .g = pixel_channel(pixel, 8),
        .b = pixel_channel(pixel, 0),
        .a = (uint8_t)pixel_alpha(pixel),
    };
}

/* The largest difference in any channel, alpha included. */
static inline int pixel_difference(uint32_t p, uint32_t q) {
    if (p == q) {
        return 0; /* for speed: this is the usual case */
    }
    int max = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        int difference = (int)(p >> shift & 0xff) - (int)(q >> shift & 0xff);
        max = MAX(max, ABS(difference));
    }
    return max;
}

/* The largest difference in red, green or blue. */
static inline int color_difference(rgba p, rgba q) {
    return MAX(ABS(p.r - q.r), MAX(ABS(p.g - q.g), ABS(p.b - q.b)));
}

/* Luma, from 0 to 255, with the weights of Rec. 709 in 256ths. */
static inline int color_lightness(rgba color) {
    return (54 * color.r + 183 * color.g + 19 * color.b) >> 8;
}

/* From 0 for a grey to 1 for a pure colour, as in HSV. */
static inline double color_saturation(rgba color) {
    int max = MAX(color.r, MAX(color.g, color.b));
    return max == 0 ? 0 : 1 - (double)MIN(color.r, MIN(color.g, color.b)) / max;
}

static inline void context_set_color(cairo_t *cr, rgba color) {
    cairo_set_source_rgba(cr, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
}

/* cairo_transform, for a `transform`. */
static inline void context_transform(cairo_t *cr, transform by) {
    cairo_transform(cr, &(cairo_matrix_t){by.a, by.b, by.c, by.d, by.e, by.f});
}

/* The context's current transform, from user space to the surface. */
static inline transform context_view(cairo_t *cr) {
    cairo_matrix_t m;
    cairo_get_matrix(cr, &m);
    return (transform){m.xx, m.yx, m.xy, m.yy, m.x0, m.y0};
}

#endif
