/* A layout says where every motif lies. It is the result of the search, which is the slow step, and
 * any number of pictures can be rendered from it. To read its contents, see geometry.h and
 * placements.h. */
#ifndef GASKET_LAYOUT_H
#define GASKET_LAYOUT_H

#include "gasket/asset.h"
#include "gasket/spec.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_layout gasket_layout;

typedef struct gasket_layout_options {
    gasket_limits limits;
    gasket_asset_source assets;
    gasket_monitor monitor;
} gasket_layout_options;

/* The figures by which the papers describe a pattern. */
typedef struct gasket_result {
    uint64_t count;   /* motifs in all regions, not counting symmetric copies */
    double fill;      /* the share of the regions' area that motifs cover, from 0 to 1 */
    double dimension; /* the fractal dimension, 2 / c */
    double trials;    /* how many random positions the papers' search would expect to try */
    /* How much space is left for the next motif: the free area, divided by the last motif's
     * diameter times the total perimeter of the motifs. */
    double gasket_ratio;
    uint64_t restarts; /* how often the search began again because a motif did not fit */
} gasket_result;

gasket_layout_options gasket_layout_options_default(void);

/* Places the motifs. If one fits nowhere, this fails with the code "halted", or for a composed
 * print "no_room" or "pin_collides". The layout does not refer to `spec`, which may be freed. */
gasket_layout *gasket_layout_create(const gasket_spec *spec, const gasket_layout_options *options,
                                    gasket_error *error);

/* The spec with c, N, seed and engine filled in, which gives this layout again. The layout owns
 * it. */
const gasket_spec *gasket_layout_spec(const gasket_layout *layout);

gasket_result gasket_layout_result(const gasket_layout *layout);

/* The share of the regions' area that lies under the motifs themselves; the result's `fill` counts
 * the spec's `gap` too. It is NaN for a layout with a `gap` that release 1.0 saved. */
double gasket_layout_cover(const gasket_layout *layout);

/* Warning number `index` as a sentence, or NULL after the last. The layout owns it. */
const char *gasket_layout_warning(const gasket_layout *layout, size_t index);

/* Saving writes a compact, versioned form. It holds the outlines and the art too, so it loads
 * without the assets. */
bool gasket_layout_save(const gasket_layout *layout, gasket_sink sink, gasket_error *error);
gasket_layout *gasket_layout_load(const void *bytes, size_t size, gasket_error *error);

void gasket_layout_free(gasket_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
