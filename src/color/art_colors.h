/* Finds the colours of a shape's art: those that it has of its own, and not from a colour scheme.
 */
#ifndef COLOR_ART_COLORS_H
#define COLOR_ART_COLORS_H

#include "shapes/art.h"

enum { ART_MAX_COMMON_COLORS = 24, ART_MAX_MAIN_COLORS = 8 };

typedef struct art_color {
    rgba color;        /* opaque */
    double share;      /* of the area that is painted in the art's own colours */
    double edge_share; /* of the rim of that area, which borders the background */
    bool is_step;      /* it is only a step of a gradient between two other colours */
} art_color;

/* Both lists start with the colour that has the largest share. They are empty for plain shapes. */
typedef struct art_colors {
    /* Real colours of the art, such that nearly all of it is close to one. */
    art_color common[ART_MAX_COMMON_COLORS];
    size_t common_count;
    /* Those that are not shades of each other. The shares of each include those of its shades. */
    art_color main[ART_MAX_MAIN_COLORS];
    size_t main_count;
} art_colors;

/* In each function, `is_original` says that art which has its own main colour and accent shows
 * them. Otherwise only its layers of fixed colour count, and its accent if it keeps that. */

/* Whether the art keeps its own accent when its motif states a `color`, as a tulip in another
 * colour keeps its green leaves. An upload is tinted as a whole. */
bool art_keeps_own_accent(const art *self);

/* Whether the layer is painted in colours of the art's own. */
bool art_shows_own_color(const art *self, const art_layer *layer, bool is_original);

art_colors art_colors_measure(const art *source, bool is_original);

/* Appends, as oklab, the colour of every path, fill, stroke and gradient stop, however little
 * it shows. A colour may be appended more than once. */
void art_append_vector_colors(const art *source, bool is_original, GArray *colors);

#endif
