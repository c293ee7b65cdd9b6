/* The pixels of a picture, as a grid of repeats, which are copies of the pattern's tile. Each row
 * is copied together from the rows of one painted repeat, so a tiled picture is exactly what laying
 * that repeat side by side would give. Any other picture, such as a zoom tile or a pattern without
 * symmetry, is a grid of one.
 *
 * A repeat is a banded_image, which holds no pixels but can paint any band of its rows on
 * demand. */
#ifndef RENDER_RASTER_REPEAT_GRID_H
#define RENDER_RASTER_REPEAT_GRID_H

#include "render/raster/banded_image.h"
#include "render/viewport.h"

/* Where the repeats do not divide the picture evenly, some are a pixel wider than the rest, or a
 * pixel taller. So there are up to four sizes of repeat, indexed by the sum of these flags. */
enum { REPEAT_SIZE_WIDER = 1, REPEAT_SIZE_TALLER = 2, REPEAT_SIZE_COUNT = 4 };

typedef struct repeat_grid {
    const viewport *viewport;
    banded_image *images[REPEAT_SIZE_COUNT]; /* NULL for a size that does not occur */
    /* All the pixels of each image, if the grid's user has painted them ahead; the grid frees them.
     * Where this is NULL, bands are painted whenever they are read. */
    uint32_t *prepainted[REPEAT_SIZE_COUNT];
    size_t max_band_pixels; /* the size of the largest band of any image */
} repeat_grid;

/* A band that one thread has painted, and keeps for the rows that follow. */
typedef struct cached_band {
    const banded_image *image; /* NULL until it is first used */
    int band;
    uint32_t *pixels;
} cached_band;

/* What one thread needs to read a grid. It starts as zeros. */
typedef struct band_cache {
    /* A row of the picture crosses up to four different bands. They are indexed by whether the
     * repeat is a wider one, and by whether it is in one of the columns that a half-drop moves
     * down. */
    cached_band bands[2][2];
    bool has_failed; /* cairo failed to paint a band */
} band_cache;

/* The scene and the viewport must outlive the grid. Release it with repeat_grid_clear. */
void repeat_grid_init(repeat_grid *self, const scene *source, const viewport *port,
                      band_style style);
void repeat_grid_clear(repeat_grid *self);
void band_cache_clear(band_cache *self);

/* Whether the picture is exactly one repeat, so that its rows need not be copied together. */
bool repeat_grid_is_single(const repeat_grid *self);

/* For a grid that is one repeat, the pixels from row `y` to the end of its band. They last until
 * the cache is next used. */
const uint32_t *repeat_grid_single_rows(const repeat_grid *self, band_cache *cache, int64_t y);

/* Writes a row of the file to `out`. */
void repeat_grid_copy_row(const repeat_grid *self, band_cache *cache, int64_t file_row,
                          uint32_t *out);

#endif
