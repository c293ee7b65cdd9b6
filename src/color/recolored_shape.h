/* Copies a shape with its art in other colours, so that the writers need know nothing of `recolor`.
 */
#ifndef COLOR_RECOLORED_SHAPE_H
#define COLOR_RECOLORED_SHAPE_H

#include "color/art_colors.h"
#include "color/color_map.h"
#include "shapes/shape.h"

/* `colors` is what art_colors_measure gave for the same art and `is_original`. The copy borrows the
 * outline and the paths of `source`, so free it with recolored_shape_free alone. */
shape *recolored_shape_new(const shape *source, bool is_original, const art_colors *colors,
                           const color_map *map);
void recolored_shape_free(shape *self);

#endif
