/* Counts how much there is of each colour, and finds the few that stand best for the rest. Colours
 * are pixels: premultiplied 0xAARRGGBB. */
#ifndef COLOR_COLOR_TALLY_H
#define COLOR_COLOR_TALLY_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct weighted_pixel {
    uint32_t pixel;
    double weight;
} weighted_pixel;

typedef struct color_tally {
    GArray *bins;        /* of weighted_pixel, in the order in which they were first added */
    GHashTable *indices; /* from a pixel to its bin's index plus 1 */
} color_tally;

color_tally color_tally_make(void);
void color_tally_clear(color_tally *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(color_tally, color_tally_clear)

void color_tally_add(color_tally *self, uint32_t pixel, double weight);

/* A new array of at most `max_count` weighted_pixel, each with the weight of all the colours that
 * are nearest to it. They are colours that were counted, and never means, so flat areas keep
 * theirs. Colours that look the same are not told apart. */
GArray *color_tally_summarize(const color_tally *self, size_t max_count);

/* The weights of blue, green, red and alpha are roughly how much the eye minds a change in each. */
static inline int pixels_distance_squared(uint32_t p, uint32_t q) {
    static const int WEIGHTS[] = {1, 4, 2, 4};
    int sum = 0;
    for (int k = 0; k < 4; k++) {
        int difference = (int)(p >> (8 * k) & 0xff) - (int)(q >> (8 * k) & 0xff);
        sum += WEIGHTS[k] * difference * difference;
    }
    return sum;
}

#endif
