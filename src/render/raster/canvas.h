/* A canvas is a rectangle of pixels that motifs are painted on. This header has the general way to
 * paint one, with cairo. disc.h has a quicker way for discs, and sprite_set.h one for small motifs,
 * from bitmaps of their art. */
#ifndef RENDER_RASTER_CANVAS_H
#define RENDER_RASTER_CANVAS_H

#include "drawing/pixels.h"
#include "render/scene.h"

#include <string.h>

/* Pixels are cairo's: 0xAARRGGBB, premultiplied. The top left corner is (0, 0). */
typedef struct canvas {
    uint32_t *data;   /* not owned */
    ptrdiff_t stride; /* from one row to the next, in pixels */
    int width, height;
    bool is_antialiased;
    cairo_t *cr; /* over the same pixels; NULL until it is first needed */
} canvas;

/* One symmetric copy of a motif, to be painted on a canvas. */
typedef struct motif_copy {
    const paint_step *step;
    transform to_canvas; /* from the shape's coordinates to the canvas's pixels */
    /* If the motif overlaps its own copies, only the part that lies under this many is painted. */
    unsigned depth;
} motif_copy;

/* Paints a copy of any motif, at any size, with cairo. */
void canvas_paint_copy(canvas *self, const motif_copy *copy);

/* Releases the cairo context. Returns false if any painting with cairo failed. */
bool canvas_finish(canvas *self);

static inline box canvas_bounds(const canvas *self) {
    return (box){{0, 0}, {self->width, self->height}};
}

static inline uint32_t *canvas_row(const canvas *self, int y) {
    return self->data + y * self->stride;
}

/* The whole number at or below `position`, clamped to the range from 0 to `max`. */
static inline int pixel_floor(double position, int max) {
    return (int)maths_clamp(position, 0, max);
}

/* Sets `count` pixels. For speed it copies eight at a time, which compiles to vector stores. */
static inline void pixel_run_fill(uint32_t *start, size_t count, uint32_t pixel) {
    const uint32_t eight[8] = {pixel, pixel, pixel, pixel, pixel, pixel, pixel, pixel};
    size_t done = 0;
    for (; done + G_N_ELEMENTS(eight) <= count; done += G_N_ELEMENTS(eight)) {
        memcpy(start + done, eight, sizeof eight);
    }
    for (; done < count; done++) {
        start[done] = pixel;
    }
}

#endif
