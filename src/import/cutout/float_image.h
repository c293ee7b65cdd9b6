/* An image with one float for each pixel, such as the distance to the nearest ink. */
#ifndef IMPORT_CUTOUT_FLOAT_IMAGE_H
#define IMPORT_CUTOUT_FLOAT_IMAGE_H

#include "geometry/plane.h"

#include <glib.h>
#include <stdint.h>

typedef struct float_image {
    int width, height;
    float values[]; /* row by row from the top */
} float_image;

/* The values are 0. The caller frees the image with g_free. */
static inline float_image *float_image_new(int width, int height) {
    float_image *self = g_malloc0(sizeof *self + (size_t)width * (size_t)height * sizeof(float));
    self->width = width;
    self->height = height;
    return self;
}

static inline size_t float_image_count(const float_image *self) {
    return (size_t)self->width * (size_t)self->height;
}

/* Where pixel (x, y) is in `values`. */
static inline size_t float_image_index(const float_image *self, int x, int y) {
    return (size_t)y * (size_t)self->width + (size_t)x;
}

static inline float float_image_at(const float_image *self, int x, int y) {
    return self->values[float_image_index(self, x, y)];
}

/* The (x, y) of the pixel at `index` in `values`. */
static inline vec2 float_image_point(const float_image *self, size_t index) {
    div_t place = div((int)index, self->width);
    return (vec2){place.rem, place.quot};
}

/* Like float_image_at, but beyond an edge of the image the nearest pixel repeats. */
static inline float float_image_near(const float_image *self, int x, int y) {
    return float_image_at(self, CLAMP(x, 0, self->width - 1), CLAMP(y, 0, self->height - 1));
}

/* How much the values rise from one side of a pixel to the other, across and down. */
static inline vec2 float_image_rise(const float_image *self, int x, int y) {
    return (vec2){float_image_near(self, x + 1, y) - float_image_near(self, x - 1, y),
                  float_image_near(self, x, y + 1) - float_image_near(self, x, y - 1)};
}

/* A new image in which each pixel is the mean of the square that extends `radius` around it. */
float_image *float_image_blur(const float_image *self, int radius);

/* Likewise, but with the largest value in that square. It is for small images. */
float_image *float_image_dilate(const float_image *self, int radius);

/* The value at any point, by bilinear interpolation. Pixel (0, 0) has its centre at (0.5, 0.5). */
float float_image_sample(const float_image *self, float x, float y);

/* The value that `share` of the pixels in `mask` lie below: the median, for 0.5. The mask has a
 * byte for each pixel, and NULL means them all. NaN if it is empty. */
float float_image_quantile(const float_image *self, const uint8_t *mask, double share);

#endif
