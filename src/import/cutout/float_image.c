/* Smoothing and sampling images of floats. */
#include "import/cutout/float_image.h"

#include <math.h>

/* Blurs each row, and writes it as a column of the new image. Twice over, that blurs both ways. */
static float_image *blur_and_transpose(const float_image *self, int radius) {
    float_image *result = float_image_new(self->height, self->width);
    for (int y = 0; y < self->height; y++) {
        double sum = 0;
        for (int x = -radius - 1; x < radius; x++) {
            sum += float_image_near(self, x, y);
        }
        for (int x = 0; x < self->width; x++) {
            sum += float_image_near(self, x + radius, y);
            sum -= float_image_near(self, x - radius - 1, y);
            result->values[float_image_index(result, y, x)] = (float)(sum / (2 * radius + 1));
        }
    }
    return result;
}

float_image *float_image_blur(const float_image *self, int radius) {
    g_autofree float_image *across = blur_and_transpose(self, radius);
    return blur_and_transpose(across, radius);
}

float_image *float_image_dilate(const float_image *self, int radius) {
    float_image *result = float_image_new(self->width, self->height);
    for (int y = 0; y < self->height; y++) {
        for (int x = 0; x < self->width; x++) {
            float max = -INFINITY;
            for (int v = y - radius; v <= y + radius; v++) {
                for (int u = x - radius; u <= x + radius; u++) {
                    max = MAX(max, float_image_near(self, u, v));
                }
            }
            result->values[float_image_index(self, x, y)] = max;
        }
    }
    return result;
}

float float_image_sample(const float_image *self, float x, float y) {
    int left = (int)floorf(x - 0.5F);
    int top = (int)floorf(y - 0.5F);
    float across = x - 0.5F - (float)left;
    float down = y - 0.5F - (float)top;
    float upper = float_image_near(self, left, top) * (1 - across) +
                  float_image_near(self, left + 1, top) * across;
    float lower = float_image_near(self, left, top + 1) * (1 - across) +
                  float_image_near(self, left + 1, top + 1) * across;
    return upper * (1 - down) + lower * down;
}

static int compare_floats(const void *p, const void *q) {
    float first = *(const float *)p;
    float second = *(const float *)q;
    return (first > second) - (first < second);
}

float float_image_quantile(const float_image *self, const uint8_t *mask, double share) {
    g_autoptr(GArray) chosen = g_array_new(false, false, sizeof(float));
    for (size_t i = 0; i < float_image_count(self); i++) {
        if (!mask || mask[i]) {
            g_array_append_vals(chosen, &self->values[i], 1);
        }
    }
    g_array_sort(chosen, compare_floats);
    return chosen->len > 0 ? g_array_index(chosen, float, (guint)(share * (chosen->len - 1))) : NAN;
}
