/* One rectangle of a scene at one size in pixels: a single repeat of the tile, or all of a picture
 * that is not made of repeats, such as a zoom tile.
 *
 * It holds no pixels. It is divided into horizontal bands, and knows which motifs reach into each,
 * so any band can be painted on its own, on any thread. The bands depend only on the scene and the
 * image's size. So each pixel comes out the same whichever thread paints it, and whatever picture
 * the image is part of. */
#ifndef RENDER_RASTER_BANDED_IMAGE_H
#define RENDER_RASTER_BANDED_IMAGE_H

#include "render/raster/sprite_set.h"

typedef struct band_style {
    bool is_antialiased;
    int max_rows; /* in a band: a power of two, or 0 for as many as suit the width */
} band_style;

typedef struct banded_image {
    const scene *scene;
    transform view;    /* from the tile's coordinates to pixels; it only scales and translates */
    int width, height; /* in pixels */
    int needed_from, needed_to; /* the columns that will be read; at first, all of them */
    bool is_antialiased;
    int band_height; /* in rows; the last band may have fewer */
    int band_count;
    GArray **bands;      /* for each, the copies that reach into it, in the order of painting */
    sprite_set *sprites; /* bitmaps of the art, from which small motifs are painted */
} banded_image;

/* The scene must outlive the image. Free it with banded_image_free. */
banded_image *banded_image_new(const scene *source, transform view, int width, int height,
                               band_style style);
void banded_image_free(banded_image *self);

/* How many rows of this width to work on at a time. It is a power of two. */
int band_height_for(const scene *source, int64_t width, band_style style);

/* Paints a band into `out`, at `width` pixels to a row. It may leave out columns that are not
 * needed. Returns false if cairo fails. */
bool banded_image_paint(const banded_image *self, int band, uint32_t *out);

#endif
