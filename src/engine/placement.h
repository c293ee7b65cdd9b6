/* Where one motif lies, and how its scale follows from its area. */
#ifndef ENGINE_PLACEMENT_H
#define ENGINE_PLACEMENT_H

#include "geometry/outline.h"
#include "geometry/tiling.h"

/* The values of `site_order` that are not the order of a rotation point. */
enum { SITE_NONE = 0, SITE_MIRROR = 1 };

/* In a symmetric pattern, one placement stands for the motif and all its symmetric copies. */
typedef struct placement {
    vec2 position; /* of the shape's origin; in the tile if the pattern repeats */
    vec2 rotation; /* a unit vector; (1, 0) leaves the shape upright */
    double scale;
    uint16_t shape; /* an index into the list of shapes */
    /* The site that the motif is centred on: SITE_NONE, SITE_MIRROR, or the order of a rotation
     * point (2, 3, 4 or 6). */
    uint8_t site_order;
    /* How many of the group's operations map the motif onto itself: 1 if it is on no site. */
    uint8_t stabilizer_order;
    uint8_t entry;   /* an index into the spec's list of motifs */
    bool is_flipped; /* it is mirrored left for right before it is rotated */
    bool is_pinned;  /* one of the spec's pins put it here */
} placement;

/* The map from the shape's coordinates to the tile's. */
static inline transform placement_transform(const placement *self) {
    transform t = transform_similarity(self->position, self->rotation, self->scale);
    if (self->is_flipped) {
        t.a = 0 - t.a;
        t.b = 0 - t.b;
    }
    return t;
}

/* The scale at which a motif covers `area` of the fundamental domain. Only 1 / stabilizer_order of
 * a motif on a site lies in the domain, so such a motif is that many times as large in area. */
static inline double placement_scale(const outline *shape_outline, double area,
                                     unsigned stabilizer_order) {
    return sqrt(area * stabilizer_order / shape_outline->area);
}

/* The area that a region's motifs share out, of which the area rule gives each its part. With
 * symmetry the region is the tile, and this is the area of one fundamental domain. */
static inline double placement_total_area(const outline *region, const tiling *tiles) {
    return region->area / (double)tiles->operation_count;
}

#endif
