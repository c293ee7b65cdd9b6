/* What coloring.c and background.c share. */
#ifndef COLOR_COLORING_INTERNAL_H
#define COLOR_COLORING_INTERNAL_H

#include "color/coloring.h"
#include "color/scheme.h"

/* What an entry of the spec's `motif` or `keep_out` says of its own colours. */
typedef struct motif_override {
    bool keeps_original;  /* its art shows its own colours, whatever the scheme */
    motif_colors *colors; /* or else these are taken in turn, if there are any */
    size_t count;
    size_t turn;
} motif_override;

struct coloring {
    const scheme *scheme;
    scheme_state state; /* owns its `parameters`, `image` and `gradient` */
    uint64_t seed;
    rgba background;
    recoloring *recolored;      /* NULL if nothing is recoloured */
    const shape *const *shapes; /* the request's, or those of `recolored` */
    motif_override *overrides;  /* one for each entry of `motif` */
    size_t override_count;
};

/* Whether a motif with this canonical `color` of its own, or NULL, shows its art's own colours even
 * in a scheme that would tint them. */
bool coloring_insists_on_original(const coloring *self, const json_t *motif_color);

/* Whether the shape is painted in its art's own colours. */
bool coloring_shows_own_colors(const coloring *self, const recoloring_input *input, size_t index);

/* Writes the colours of a motif's canonical `color`, as `recolor` leaves them. Returns how many. */
size_t coloring_list_stated(const coloring *self, const json_t *motif_color,
                            oklab colors[CSS_MAX_COLORS]);

#endif
