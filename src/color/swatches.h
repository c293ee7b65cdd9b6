/* A palette made ready for use: each colour with its accent, and the blends between them. */
#ifndef COLOR_SWATCHES_H
#define COLOR_SWATCHES_H

#include "color/coloring.h"
#include "color/css.h"
#include "color/oklab.h"

/* Blends come in steps, so a picture has few enough colours to index or to name in a style. */
enum { SWATCH_STEPS = CSS_MAX_COLORS / 2 };

typedef struct swatches {
    oklab colors[CSS_MAX_COLORS];
    size_t count;
    const json_t *accents; /* a canonical list, or NULL to choose them */
    oklab background;
    /* Colour k is ramp[k * steps]. The ramp is a loop: its end blends back into its start. */
    motif_colors ramp[CSS_MAX_COLORS];
    size_t steps;
} swatches;

/* Call it once the members above `ramp` are set. */
void swatches_blend(swatches *self);

/* Colour number `index`, going round. */
motif_colors swatches_pick(const swatches *self, size_t index);

/* From the first colour at 0 to the last at 1. */
motif_colors swatches_along(const swatches *self, double share, bool blend);

/* Round the loop, from the first colour back to it in each whole turn. */
motif_colors swatches_around(const swatches *self, double turns, bool blend);

/* Any colour with an accent, as if it were colour number `index`. */
motif_colors swatches_pair(const swatches *self, rgba main, size_t index);

#endif
