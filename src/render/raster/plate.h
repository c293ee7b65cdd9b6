/* One repeat, or one window on the plane, at one size in pixels.
 *
 * It is painted in bands of rows. They depend only on its size, so each pixel comes out the same
 * whichever thread paints it and whatever picture it is part of. */
#ifndef RENDER_RASTER_PLATE_H
#define RENDER_RASTER_PLATE_H

#include "render/raster/sprite.h"

typedef struct plate {
    const scene *scene;
    transform view; /* from the tile's coordinates to pixels; it only scales and moves */
    int width, height;
    bool is_smooth;
    int band_height;
    int band_count;
    GArray **bands; /* for each, the copies that reach into it, in the order of painting */
    sprite_set *sprites;
} plate;

plate *plate_new(const scene *source, transform view, int width, int height, bool is_smooth);
void plate_free(plate *self);

/* How many rows of this width to work on at a time: a power of two. */
int plate_rows_at_once(const scene *source, int64_t width);

/* Paints a band on `width` pixels a row. Returns false if cairo fails. */
bool plate_paint(const plate *self, int band, uint32_t *onto);

#endif
