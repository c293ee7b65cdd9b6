/* Lists every motif in a layout's tile, with its position and its colours:
 *
 *     gasket_placements *placements = gasket_placements_create(layout, NULL, 0, NULL, &error);
 *     const gasket_placement *placement;
 *     while ((placement = gasket_placements_next(placements))) {
 *         size_t shape = gasket_placement_shape_index(placement);
 *         gasket_matrix matrix = gasket_placement_matrix(placement);
 *         ...
 *     }
 *     gasket_placements_free(placements);
 *
 * The order is that of layout.json: region by region, each region's sequence from its first motif,
 * and each motif followed by its symmetric copies. Copies in other tiles are not listed, so a motif
 * that crosses the tile's edge must also be painted shifted by whole multiples of the lattice
 * vectors (see geometry.h). */
#ifndef GASKET_PLACEMENTS_H
#define GASKET_PLACEMENTS_H

#include "gasket/picture.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An iterator over a layout's placements. It changes as it advances, so each thread needs its
 * own. */
typedef struct gasket_placements gasket_placements;

/* One copy of one motif. */
typedef struct gasket_placement gasket_placement;

/* An affine map, as in SVG: (x, y) goes to (a x + c y + e, b x + d y + f). */
typedef struct gasket_matrix {
    double a, b, c, d, e, f;
} gasket_matrix;

/* A colour in sRGB. Alpha is 255 for opaque, and is not premultiplied. */
typedef struct gasket_color {
    uint8_t red, green, blue, alpha;
} gasket_color;

/* Writes the main colours of a shape's own art, the commonest first, and returns how many it wrote:
 * at most `capacity`, and 0 for a plain shape. They are what the option `recolor` can change. */
size_t gasket_layout_shape_colors(const gasket_layout *layout, size_t index, gasket_color *colors,
                                  size_t capacity);

/* Colours the motifs, and returns an iterator that stands before the first. The layout must outlive
 * it. `colorway` holds `count` picture options, such as {"palette", "red,gold"}; with none, the
 * colours are the spec's. `options` supplies the assets and limits for the `image` colour scheme,
 * and may be NULL. Its monitor is not called. */
gasket_placements *gasket_placements_create(const gasket_layout *layout,
                                            const gasket_option *colorway, size_t count,
                                            const gasket_layout_options *options,
                                            gasket_error *error);

/* The next placement, or NULL after the last. It is valid until the iterator is next advanced or
 * freed. */
const gasket_placement *gasket_placements_next(gasket_placements *placements);

/* The colour behind the motifs. */
gasket_color gasket_placements_background(const gasket_placements *placements);

void gasket_placements_free(gasket_placements *placements);

/* The index of its region, for gasket_layout_region. */
size_t gasket_placement_region_index(const gasket_placement *self);

/* The motif's number in its region's sequence, the i of the area rule. Its copies share it. */
size_t gasket_placement_motif_index(const gasket_placement *self);

/* Which symmetric copy this is: 0 for the motif that the search placed, then 1, 2 and so on. */
size_t gasket_placement_copy_index(const gasket_placement *self);

/* The index of its shape, for gasket_layout_shape_outline. */
size_t gasket_placement_shape_index(const gasket_placement *self);

/* "hero", "secondary" or "filler", or NULL if the spec gives no roles. */
const char *gasket_placement_role(const gasket_placement *self);

/* Whether one of the spec's `pins` put it there. */
bool gasket_placement_is_pinned(const gasket_placement *self);

/* The map from the shape's coordinates to the tile's. */
gasket_matrix gasket_placement_matrix(const gasket_placement *self);

/* The motif's main colour, and the second one that some shapes use, as for a flower's centre. */
gasket_color gasket_placement_color(const gasket_placement *self);
gasket_color gasket_placement_accent_color(const gasket_placement *self);

#ifdef __cplusplus
}
#endif

#endif
