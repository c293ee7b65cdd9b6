/* Telling paint from the grain of evenly lit paper, pixel by pixel. */
#ifndef IMPORT_PAPER_PAINT_MASK_H
#define IMPORT_PAPER_PAINT_MASK_H

#include "import/paper/paper.h"

/* Returns what becomes the sheet's `is_paint`, and sets `noise`. `is_bare` is a mask of cells, and
 * `doubts` is from lighting_doubts. */
uint8_t *paint_mask_find(const paper *sheet, const uint8_t *is_bare, const float_image *doubts,
                         int *noise);

#endif
