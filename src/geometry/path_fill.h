/* The area that a path fills, flattened to straight edges and indexed for many point queries.
 *
 * The index divides the height of the bounds into equal horizontal bands, and lists for each band
 * the edges that enter it. A query looks only at the edges of one band. */
#ifndef GEOMETRY_PATH_FILL_H
#define GEOMETRY_PATH_FILL_H

#include "geometry/path.h"

typedef struct path_edge {
    vec2 from, to;
} path_edge;

typedef struct path_fill {
    path_edge *edges; /* in the path's order, with each closing edge; none has length 0 */
    size_t edge_count;
    bool even_odd; /* the path's fill rule */
    box bounds;
    size_t band_count;
    size_t *band_starts;  /* where each band's list starts, and lastly where the last one ends */
    uint32_t *band_edges; /* the bands' lists, end to end, as indices into `edges` */
} path_fill;

/* Curves and discs are flattened to within `tolerance`. The caller frees the result. */
path_fill *path_fill_new(const path *source, double tolerance);
path_fill *path_fill_of_outline(const outline *source, double tolerance);
void path_fill_free(path_fill *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(path_fill, path_fill_free)

/* Whether the path's fill rule covers `point`. */
bool path_fill_contains(const path_fill *self, vec2 point);

/* The number of pairs of edges that cross, or `max_count` if that is less: counting stops there.
 * Edges that only touch do not cross. */
size_t path_fill_count_crossings(const path_fill *self, size_t max_count);

#endif
