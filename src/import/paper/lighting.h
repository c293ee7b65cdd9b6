/* The light on a sheet: how its paper would look at each point if there were no art on it. */
#ifndef IMPORT_PAPER_LIGHTING_H
#define IMPORT_PAPER_LIGHTING_H

#include "import/paper/survey.h"

typedef struct lighting {
    int cell_side;
    float_image *channels[CHANNEL_COUNT]; /* at each cell, in a survey's logarithms */
    float unevenness;                     /* the range of its brightness, likewise */
} lighting;

/* `is_bare` is a mask of cells that show bare paper, and must not be empty. */
lighting lighting_estimate(const survey *cells, const uint8_t *is_bare);
void lighting_clear(lighting *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lighting, lighting_clear)

/* A new image of how far the estimate may be wrong at each cell, as a share of itself. That is
 * much only where the light changes quickly, as at the edge of a shadow. */
float_image *lighting_doubts(const lighting *self, const uint8_t *is_bare);

/* New pixels of the picture as under even light, in which bare paper has the colour `paper`. */
pixels *lighting_even_out(const lighting *self, const pixels *picture, rgba paper);

#endif
