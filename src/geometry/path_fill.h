/* A path made ready for many questions about what it covers. */
#ifndef GEOMETRY_PATH_FILL_H
#define GEOMETRY_PATH_FILL_H

#include "geometry/path.h"

typedef struct path_edge {
    vec2 from, to;
} path_edge;

typedef struct path_fill {
    path_edge *edges; /* closing edges included, and none of no length */
    size_t edge_count;
    bool even_odd;
    box bounds;
    /* Horizontal band k meets the edges listed from band_edges[band_starts[k]] on. */
    size_t band_count;
    size_t *band_starts;
    uint32_t *band_edges;
} path_fill;

/* Curves are flattened to within `tolerance`. */
path_fill *path_fill_new(const path *source, double tolerance);
path_fill *path_fill_of_outline(const outline *source, double tolerance);
void path_fill_free(path_fill *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(path_fill, path_fill_free)

bool path_fill_contains(const path_fill *self, vec2 point);

/* How often edges cross each other; the count stops at `most`. */
size_t path_fill_crossings(const path_fill *self, size_t most);

#endif
