/* Colours the motifs of one picture. This is the renderers' way into color/: a coloring takes the
 * spec's `color`, `recolor` and `background`, chooses whatever they leave open, and then gives each
 * motif its colours in turn, by a scheme: a rule such as at random or by size. A subject is the
 * facts about one motif.
 *
 *     coloring *colors = coloring_new(&request, error);
 *     for each region, for each of its motifs in the order of placement:
 *         motif_colors pair = coloring_next(colors, &subject);
 */
#ifndef COLOR_COLORING_H
#define COLOR_COLORING_H

#include "base/json.h"
#include "color/motif_colors.h"
#include "color/recoloring.h"
#include "geometry/tiling.h"

/* The JSON values are canonical. Only the shapes, and their array, must outlive the coloring. */
typedef struct coloring_request {
    const json_t *color;      /* the `color` field, or NULL for the default */
    const json_t *palette;    /* the picture option that replaces the palette; or NULL */
    const json_t *recolor;    /* or NULL */
    const json_t *background; /* or NULL, for one that suits the palette and the art */
    /* In a print, how much it matters that each shape shows on the background, from 0 to a hero's
     * 1. NULL if the spec is not a print. */
    const double *prominences;
    uint64_t seed;
    const tiling *tiling;
    recoloring_input
        art; /* the layout's shapes and stated colours, which must show on the background */
    const shape_context *context; /* opens the asset or file of the `image` scheme */
} coloring_request;

typedef struct coloring coloring;

/* Returns NULL with an error if the scheme's image cannot be opened. */
coloring *coloring_new(const coloring_request *request, gasket_error *error);
void coloring_free(coloring *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(coloring, coloring_free)

rgba coloring_background(const coloring *self);

/* One of the request's shapes as it is to be painted, which differs from it only under `recolor`.
 */
const shape *coloring_shape(const coloring *self, size_t index);

/* What to paint in place of a stated colour: the `color` of an entry of `motif` or `keep_out`. */
rgba coloring_stated(const coloring *self, rgba color);

/* Whether the scheme uses a subject's `nesting_depth`, the levels of motifs in its holes. Depths
 * take work to find, so a caller may leave them 0 if it does not. */
bool coloring_needs_nesting(const coloring *self);

/* The colours of the next motif. Call it once for each motif, region by region and in the order of
 * placement, because some schemes depend on the colour that came before. */
motif_colors coloring_next(coloring *self, const color_subject *subject);

#endif
