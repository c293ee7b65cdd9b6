/* A flood fill that tells the free pixels outside a wall from those that it encloses. */
#ifndef IMPORT_CUTOUT_FLOOD_FILL_H
#define IMPORT_CUTOUT_FLOOD_FILL_H

#include <stdint.h>

typedef enum flood_state { FLOOD_BLOCKED, FLOOD_ENCLOSED, FLOOD_OUTSIDE } flood_state;

/* `states` has a flood_state for each pixel, row by row, and the caller marks the wall as
 * FLOOD_BLOCKED and every free pixel as FLOOD_ENCLOSED. The free ones that can be reached from the
 * border of the image, by steps up, down, left and right through free pixels, become
 * FLOOD_OUTSIDE. */
void flood_fill_from_border(uint8_t *states, int width, int height);

#endif
