/* The palette of an indexed picture: its own colours if there are at most 256, and otherwise the
 * 256 of them that stand best for the rest. */
#ifndef RENDER_RASTER_INK_TABLE_H
#define RENDER_RASTER_INK_TABLE_H

#include "base/rgba.h"
#include "render/raster/raster.h"

enum { INK_TABLE_MOST = 256 };

typedef struct ink_table {
    rgba colors[INK_TABLE_MOST]; /* the background first if it shows, then from dark to light */
    size_t count;
    GHashTable *indices; /* from a pixel to its colour's index plus 1 */
} ink_table;

/* The task's raster. If the picture is indexed, this reads it once, to make a table in `*table`. */
raster *raster_with_inks(const picture_task *task, ink_table **table, gasket_error *error);

void ink_table_free(ink_table *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ink_table, ink_table_free)

/* Writes an index for each pixel of a row. */
void ink_table_map(const ink_table *self, const uint32_t *row, size_t width, uint8_t *out);

#endif
