/* Taking the mean colour of many pixels. */
#ifndef IMPORT_CUTOUT_PIXEL_SUM_H
#define IMPORT_CUTOUT_PIXEL_SUM_H

#include "drawing/pixels.h"

/* A sum of premultiplied pixels, so that each counts in proportion to its alpha. */
typedef struct pixel_sum {
    uint64_t r, g, b, a;
} pixel_sum;

static inline void pixel_sum_add(pixel_sum *sum, uint32_t pixel) {
    sum->a += pixel_alpha(pixel);
    sum->r += pixel >> 16 & 0xff;
    sum->g += pixel >> 8 & 0xff;
    sum->b += pixel & 0xff;
}

static inline uint8_t mean_channel(uint64_t channel_sum, uint64_t alpha_sum) {
    if (alpha_sum == 0) {
        return 0;
    }
    return (uint8_t)MIN((channel_sum * 255 + alpha_sum / 2) / alpha_sum, 255);
}

static inline rgba pixel_sum_mean(pixel_sum sum) {
    return (rgba){mean_channel(sum.r, sum.a), mean_channel(sum.g, sum.a),
                  mean_channel(sum.b, sum.a), 0xff};
}

#endif
