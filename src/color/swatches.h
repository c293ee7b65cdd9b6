/* A palette made ready for use: each colour paired with an accent, and the blends between the
 * colours worked out in advance. They are kept in a *ramp*, which is a loop. For three colours:
 *
 *     ramp index    0         steps     2 * steps    3 * steps, which is 0 again
 *                   A . . . . B . . . . C . . . . (A)          each dot is a blend
 *                   |-- swatches_along -|
 *                   |------- swatches_around ------|
 */
#ifndef COLOR_SWATCHES_H
#define COLOR_SWATCHES_H

#include "color/css_color.h"
#include "color/motif_colors.h"
#include "color/oklab.h"

typedef struct swatches {
    /* Set by the caller, before swatches_build_ramp. */
    oklab colors[CSS_MAX_COLORS]; /* as many as a spec may list */
    size_t count;
    const json_t *accents; /* a canonical list of colours, borrowed; NULL to have them chosen */
    oklab background;      /* on which chosen accents must show */

    motif_colors ramp[CSS_MAX_COLORS]; /* count * steps pairs of main colour and accent */
    size_t steps;                      /* from one colour to the next */
} swatches;

/* Fills in `ramp` and `steps`. There must be at least one colour. */
void swatches_build_ramp(swatches *self);

/* The palette's colour at `index`, modulo the count. */
motif_colors swatches_at(const swatches *self, size_t index);

/* The palette's colour that differs least from `color`. */
motif_colors swatches_nearest(const swatches *self, oklab color);

/* In the next two, the result is one of the palette's own colours unless `blend` is set. */

/* From the first colour at 0 to the last at 1. `share` is clamped to that range. */
motif_colors swatches_along(const swatches *self, double share, bool blend);

/* Round the loop, from the first colour back to it in each whole turn. */
motif_colors swatches_around(const swatches *self, double turns, bool blend);

/* Pairs any colour with the accent that it would have as the palette's colour at `index`. This
 * needs no ramp, and works with no colours. */
motif_colors swatches_add_accent(const swatches *self, rgba main, size_t index);

#endif
