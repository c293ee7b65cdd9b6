/* Builds the shapes of a spec's `keep_out`, which motifs stay clear of. */
#ifndef LAYOUT_KEEP_OUT_H
#define LAYOUT_KEEP_OUT_H

#include "layout/layout.h"

typedef struct keep_out_set {
    GPtrArray *obstacles; /* of outline: what the engine keeps motifs away from, in the tile */
    GArray *painted;      /* of placement: those that have a `color` */
} keep_out_set;

/* Gives a layout that has its tiling and its motifs' shapes the outline of each keep-out, and the
 * shape of each painted one, with a warning if that overlaps its own symmetric copy. The caller
 * clears the set, even on failure. */
bool keep_out_set_build(keep_out_set *self, gasket_layout *layout, const shape_context *context,
                        gasket_error *error);

void keep_out_set_clear(keep_out_set *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(keep_out_set, keep_out_set_clear)

#endif
