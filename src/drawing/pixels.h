/* A rectangle of pixels in cairo's format: 0xAARRGGBB, premultiplied, with no padding. */
#ifndef DRAWING_PIXELS_H
#define DRAWING_PIXELS_H

#include "base/rgba.h"
#include "geometry/plane.h"

#include <cairo.h>
#include <glib.h>

/* Paint no stronger than this, of 255, is not ink. Icon sets mark their pages with 1% white. */
enum { FAINTEST_ALPHA = 5 };

typedef struct pixels {
    int width, height;
    uint32_t data[];
} pixels;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_pattern_t, cairo_pattern_destroy)

/* Transparent. Free it with g_free. */
pixels *pixels_new(int width, int height);
pixels *pixels_copy(const pixels *self);

/* Half as wide and high, rounded up. */
pixels *pixels_halve(const pixels *self);

/* The pixels that hold ink, or BOX_EMPTY. */
box pixels_ink_bounds(const pixels *self);

/* A copy of a box with whole-numbered corners, without what is too faint to be ink. */
pixels *pixels_crop(const pixels *self, box part);

bool pixels_are_opaque(const pixels *self);

/* A surface or a context over the pixels, which must outlive it. */
cairo_surface_t *pixels_surface(const pixels *self);
cairo_t *pixels_context(pixels *self, transform view);

static inline size_t pixels_count(const pixels *self) {
    return (size_t)self->width * (size_t)self->height;
}

static inline size_t pixels_index(const pixels *self, int x, int y) {
    return (size_t)y * (size_t)self->width + (size_t)x;
}

static inline uint32_t pixel_from_color(rgba color) {
    uint32_t a = color.a;
    return a << 24 | (color.r * a + 127) / 255 << 16 | (color.g * a + 127) / 255 << 8 |
           (color.b * a + 127) / 255;
}

static inline uint8_t pixel_channel(uint32_t pixel, int shift) {
    uint32_t a = pixel >> 24;
    uint32_t value = pixel >> shift & 0xff;
    return (uint8_t)(a == 255 || a == 0 ? value : MIN((value * 255 + a / 2) / a, 255));
}

static inline rgba pixel_to_color(uint32_t pixel) {
    return (rgba){pixel_channel(pixel, 16), pixel_channel(pixel, 8), pixel_channel(pixel, 0),
                  (uint8_t)(pixel >> 24)};
}

/* The largest difference in red, green or blue. */
static inline int color_difference(rgba p, rgba q) {
    return MAX(ABS(p.r - q.r), MAX(ABS(p.g - q.g), ABS(p.b - q.b)));
}

/* The largest difference in any channel, alpha included. */
static inline int pixel_difference(uint32_t p, uint32_t q) {
    int most = 0;
    for (int shift = 0; p != q && shift < 32; shift += 8) {
        int difference = (int)(p >> shift & 0xff) - (int)(q >> shift & 0xff);
        most = MAX(most, ABS(difference));
    }
    return most;
}

static inline void context_set_color(cairo_t *cr, rgba color) {
    cairo_set_source_rgba(cr, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
}

static inline void context_transform(cairo_t *cr, transform by) {
    cairo_transform(cr, &(cairo_matrix_t){by.a, by.b, by.c, by.d, by.e, by.f});
}

/* The map from user space to the surface's. */
static inline transform context_view(cairo_t *cr) {
    cairo_matrix_t m;
    cairo_get_matrix(cr, &m);
    return (transform){m.xx, m.yx, m.xy, m.yy, m.x0, m.y0};
}

static inline bool context_has_pixels(cairo_t *cr) {
    return cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
}

#endif
