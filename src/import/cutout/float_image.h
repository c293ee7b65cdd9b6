/* An image with one float for each pixel, such as the distance to the nearest ink. */
#ifndef IMPORT_CUTOUT_FLOAT_IMAGE_H
#define IMPORT_CUTOUT_FLOAT_IMAGE_H

#include <glib.h>

typedef struct float_image {
    int width, height;
    float values[]; /* row by row from the top */
} float_image;

/* The values are not initialised. The caller frees the image with g_free. */
static inline float_image *float_image_new(int width, int height) {
    float_image *self = g_malloc(sizeof *self + (size_t)width * (size_t)height * sizeof(float));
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

#endif
