/* A rectangle of pixels being painted, and the ways to paint one copy of a motif on it. */
#ifndef RENDER_RASTER_PATCH_H
#define RENDER_RASTER_PATCH_H

#include "drawing/curve.h"
#include "render/scene.h"

/* Pixels are cairo's: 0xAARRGGBB, premultiplied. The top left corner is (0, 0). */
typedef struct patch {
    uint32_t *data;
    ptrdiff_t stride; /* in pixels */
    int width, height;
    bool is_smooth; /* anti-aliased */
    cairo_t *cr;    /* on the same pixels; made when first needed */
} patch;

/* One copy of a motif. */
typedef struct stamp {
    const step *step;
    transform placing; /* from the shape's coordinates to the patch's pixels */
    unsigned depth;    /* which part to paint, if the step has a fusion */
} stamp;

/* Releases the cairo context. Returns false if cairo failed. */
bool patch_finish(patch *self);

/* Paints any look, at any size, with cairo. */
void patch_paint(patch *self, const stamp *copy);

/* Paints an upright ellipse that is nearly a disc, much faster than cairo and at any size. */
void patch_paint_disc(patch *self, vec2 center, vec2 radii, rgba color);

void pixels_fill(uint32_t *start, size_t count, uint32_t pixel);

static inline box patch_bounds(const patch *self) {
    return (box){{0, 0}, {self->width, self->height}};
}

/* The whole number at or below `position`, kept from 0 to `most`. */
static inline int pixel_floor(double position, int most) {
    return (int)maths_clamp(position, 0, most);
}

#endif
