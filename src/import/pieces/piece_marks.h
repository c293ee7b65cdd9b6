/* Taking one piece out of a sheet. */
#ifndef IMPORT_PIECES_PIECE_MARKS_H
#define IMPORT_PIECES_PIECE_MARKS_H

#include "drawing/mark.h"
#include "import/pieces/piece_map.h"

/* New marks with only that part of `sheet` which is nearest to the piece, counted from 1. The map
 * must have several pieces. */
mark *piece_marks_new(const mark *sheet, const piece_map *map, uint32_t piece);

#endif
