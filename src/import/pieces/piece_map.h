/* A sheet is an upload that holds several separate drawings, which are its pieces. A piece map says
 * which piece is nearest to each point. */
#ifndef IMPORT_PIECES_PIECE_MAP_H
#define IMPORT_PIECES_PIECE_MAP_H

#include "drawing/drawing.h"

typedef struct piece_map {
    transform to_map; /* from the drawing's coordinates to the map's pixels */
    int width, height;
    uint8_t *is_ink; /* for each pixel, row by row */
    uint32_t
        *nearest; /* likewise: a piece, counted from 1 in reading order; if there are several */
    uint32_t count;
    bool looks_like_sheet; /* and not like one drawing with its signature */
} piece_map;

/* The caller frees it. */
piece_map *piece_map_new(const drawing *sheet);

void piece_map_free(piece_map *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(piece_map, piece_map_free)

#endif
