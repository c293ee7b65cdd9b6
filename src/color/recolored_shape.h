/* Copies a shape with its art in other colours, so that the writers need know nothing of `recolor`.
 */
#ifndef COLOR_RECOLORED_SHAPE_H
#define COLOR_RECOLORED_SHAPE_H

#include "color/art_colors.h"
#include "color/color_map.h"
#include "shapes/shape.h"

/* `tint` is the old colour that the motif states in place of its art's main one, or NULL if the art
 * is original. `colors` is what art_colors_measure gave for the art in that state. The copy borrows
 * the outline and the paths of `source`, so free it with recolored_shape_free alone. */
shape *recolored_shape_new(const shape *source, const rgba *tint, const art_colors *colors,
                           const color_map *map);
void recolored_shape_free(shape *self);

#endif
