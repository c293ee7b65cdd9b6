/* The colour table of an indexed picture, whose pixels are stored as indices into it. It has the
 * picture's own colours if it has at most 256, and otherwise the 256 of them that best stand for
 * the rest. */
#ifndef RENDER_RASTER_COLOR_TABLE_H
#define RENDER_RASTER_COLOR_TABLE_H

#include "base/rgba.h"
#include "render/raster/raster.h"

enum { COLOR_TABLE_MAX_COLORS = 256 };

typedef struct color_table {
    rgba colors[COLOR_TABLE_MAX_COLORS]; /* the background if it shows, then from dark to light */
    size_t count;
    GHashTable *indices; /* from a pixel of the picture to its colour's index plus 1 */
} color_table;

/* Goes through all the pixels of the picture, `source`, once, and chooses its colours. Free the
 * table with color_table_free. Returns NULL with an error if the picture cannot be painted. */
color_table *color_table_new(raster *source, rgba background, gasket_error *error);
void color_table_free(color_table *self);

/* Writes the index of each of `count` pixels (premultiplied 0xAARRGGBB), which must be from the
 * picture that was scanned. */
void color_table_map(const color_table *self, const uint32_t *row, size_t count, uint8_t *out);

#endif
