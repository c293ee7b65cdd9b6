/* Sorts a flattened path's edges into horizontal bands, and uses the bands to test whether a point
 * is filled and to count self-intersections. */
#include "geometry/path_fill.h"

/* These affect only speed and memory. A tall edge is listed in every band, so the number of bands
 * is limited. */
enum { FILL_EDGES_PER_BAND = 4, FILL_MAX_BANDS = 256 };

/* `flat` has only moves and lines. An edge runs from the point of each such step to that of the
 * next, or back to its subpath's start. */
static void list_edges(path_fill *self, const path *flat) {
    self->edges = g_new0(path_edge, flat->count);
    self->bounds = BOX_EMPTY;
    vec2 start = {0, 0};
    for (size_t k = 0; k < flat->count; k++) {
        vec2 from = flat->steps[k].to;
        if (flat->steps[k].verb == PATH_MOVE) {
            start = from;
        }
        bool closes = k + 1 == flat->count || flat->steps[k + 1].verb == PATH_MOVE;
        vec2 to = closes ? start : flat->steps[k + 1].to;
        if (from.x != to.x || from.y != to.y) {
            self->edges[self->edge_count++] = (path_edge){from, to};
            self->bounds = box_include(self->bounds, from);
        }
    }
}

/* The band at height `y`, or the nearest one. */
static size_t band_of(const path_fill *self, double y) {
    double height = box_size(self->bounds).y;
    double fraction = height > 0 ? (y - self->bounds.min.y) / height : 0;
    return (size_t)maths_clamp(fraction * (double)self->band_count, 0,
                               (double)self->band_count - 1);
}

static size_t first_band(const path_fill *self, path_edge edge) {
    return band_of(self, maths_min(edge.from.y, edge.to.y));
}

static size_t last_band(const path_fill *self, path_edge edge) {
    return band_of(self, maths_max(edge.from.y, edge.to.y));
}

/* A counting sort. `starts` first counts each band's edges, and then holds where each band's list
 * ends. Each list is filled from its end backward, which leaves `starts` at its start. */
static void sort_into_bands(path_fill *self) {
    self->band_count = MIN(FILL_MAX_BANDS, self->edge_count / FILL_EDGES_PER_BAND + 1);
    self->band_starts = g_new0(size_t, self->band_count + 1);
    size_t *starts = self->band_starts;
    for (size_t k = 0; k < self->edge_count; k++) {
        size_t last = last_band(self, self->edges[k]);
        for (size_t band = first_band(self, self->edges[k]); band <= last; band++) {
            starts[band]++;
        }
    }
    for (size_t band = 1; band <= self->band_count; band++) {
        starts[band] += starts[band - 1];
    }
    self->band_edges = g_new(uint32_t, starts[self->band_count] + 1);
    for (size_t k = 0; k < self->edge_count; k++) {
        size_t last = last_band(self, self->edges[k]);
        for (size_t band = first_band(self, self->edges[k]); band <= last; band++) {
            self->band_edges[--starts[band]] = (uint32_t)k;
        }
    }
}

path_fill *path_fill_new(const path *source, double tolerance) {
    g_autoptr(path) flat = path_flatten(source, tolerance);
    path_fill *self = g_new0(path_fill, 1);
    self->even_odd = source->even_odd;
    list_edges(self, flat);
    sort_into_bands(self);
    return self;
}

path_fill *path_fill_of_outline(const outline *source, double tolerance) {
    g_autoptr(path) boundary = path_from_outline(source);
    return path_fill_new(boundary, tolerance);
}

void path_fill_free(path_fill *self) {
    if (self) {
        g_free(self->edges);
        g_free(self->band_starts);
        g_free(self->band_edges);
        g_free(self);
    }
}

/* Positive on one side of the edge's line, negative on the other, and 0 on it. */
static double side_of(path_edge edge, vec2 point) {
    return vec2_cross(vec2_sub(edge.to, edge.from), vec2_sub(point, edge.from));
}

/* The winding number counts the edges that cross a ray to the right of the point: 1 for each that
 * runs down, and -1 for each that runs up. */
bool path_fill_contains(const path_fill *self, vec2 point) {
    size_t band = band_of(self, point.y);
    int winding = 0;
    for (size_t k = self->band_starts[band]; k < self->band_starts[band + 1]; k++) {
        path_edge edge = self->edges[self->band_edges[k]];
        bool starts_below = edge.from.y > point.y;
        bool ends_below = edge.to.y > point.y;
        if (starts_below != ends_below && (side_of(edge, point) > 0) == ends_below) {
            winding += ends_below ? 1 : -1;
        }
    }
    return self->even_odd ? winding % 2 != 0 : winding != 0;
}

static bool edges_cross(path_edge a, path_edge b) {
    return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

/* Counts the edges of a band that cross the one at `entry` of `band_edges`.
 *
 * Two edges may share many bands, but must be counted once. So they are counted in the first band
 * that they share, by the edge that starts there; or, if both do, by the one listed first. */
static size_t count_crossings_of_entry(const path_fill *self, size_t band, size_t entry) {
    path_edge edge = self->edges[self->band_edges[entry]];
    if (first_band(self, edge) != band) {
        return 0;
    }
    size_t count = 0;
    for (size_t k = self->band_starts[band]; k < self->band_starts[band + 1]; k++) {
        path_edge other = self->edges[self->band_edges[k]];
        if (edges_cross(edge, other) && (k > entry || first_band(self, other) < band)) {
            count++;
        }
    }
    return count;
}

size_t path_fill_count_crossings(const path_fill *self, size_t max_count) {
    size_t count = 0;
    for (size_t band = 0; band < self->band_count; band++) {
        for (size_t k = self->band_starts[band]; k < self->band_starts[band + 1]; k++) {
            count += count_crossings_of_entry(self, band, k);
            if (count >= max_count) {
                return max_count;
            }
        }
    }
    return count;
}
