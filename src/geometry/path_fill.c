#include "geometry/path_fill.h"

enum { EDGES_PER_BAND = 4, MOST_BANDS = 256 };

static void list_edges(path_fill *self, const path *flat) {
    self->edges = g_new0(path_edge, flat->count);
    self->bounds = BOX_EMPTY;
    vec2 start = {0, 0};
    for (size_t k = 0; k < flat->count; k++) {
        vec2 from = flat->steps[k].to;
        start = flat->steps[k].verb == PATH_MOVE ? from : start;
        bool closes = k + 1 == flat->count || flat->steps[k + 1].verb == PATH_MOVE;
        vec2 to = closes ? start : flat->steps[k + 1].to;
        if (from.x != to.x || from.y != to.y) {
            self->edges[self->edge_count++] = (path_edge){from, to};
            self->bounds = box_include(self->bounds, from);
        }
    }
}

static size_t band_of(const path_fill *self, double y) {
    double height = box_size(self->bounds).y;
    double share = height > 0 ? (y - self->bounds.min.y) / height : 0;
    return (size_t)maths_clamp(share * (double)self->band_count, 0, (double)self->band_count - 1);
}

static size_t first_band(const path_fill *self, path_edge edge) {
    return band_of(self, maths_min(edge.from.y, edge.to.y));
}

static size_t last_band(const path_fill *self, path_edge edge) {
    return band_of(self, maths_max(edge.from.y, edge.to.y));
}

/* A counting sort: each start first holds its band's end, and steps back as the band is filled. */
static void sort_into_bands(path_fill *self) {
    self->band_count = MIN(MOST_BANDS, self->edge_count / EDGES_PER_BAND + 1);
    size_t *starts = self->band_starts = g_new0(size_t, self->band_count + 1);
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
    g_autoptr(path) traced = path_from_outline(source);
    return path_fill_new(traced, tolerance);
}

void path_fill_free(path_fill *self) {
    if (self) {
        g_free(self->edges);
        g_free(self->band_starts);
        g_free(self->band_edges);
        g_free(self);
    }
}

static double side_of(path_edge edge, vec2 point) {
    return vec2_cross(vec2_sub(edge.to, edge.from), vec2_sub(point, edge.from));
}

bool path_fill_contains(const path_fill *self, vec2 point) {
    size_t band = band_of(self, point.y);
    int winding = 0;
    for (size_t k = self->band_starts[band]; k < self->band_starts[band + 1]; k++) {
        path_edge edge = self->edges[self->band_edges[k]];
        bool falls = edge.to.y > point.y;
        if ((edge.from.y > point.y) != falls && (side_of(edge, point) > 0) == falls) {
            winding += falls ? 1 : -1;
        }
    }
    return self->even_odd ? winding % 2 != 0 : winding != 0;
}

static bool edges_cross(path_edge a, path_edge b) {
    return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

/* A pair of edges is counted in the first band that they share. */
static size_t crossings_from(const path_fill *self, size_t band, size_t first) {
    path_edge a = self->edges[self->band_edges[first]];
    bool starts_here = first_band(self, a) == band;
    size_t count = 0;
    for (size_t k = self->band_starts[band]; starts_here && k < self->band_starts[band + 1]; k++) {
        path_edge b = self->edges[self->band_edges[k]];
        count += edges_cross(a, b) && (k > first || first_band(self, b) < band);
    }
    return count;
}

size_t path_fill_crossings(const path_fill *self, size_t most) {
    size_t count = 0;
    for (size_t band = 0; band < self->band_count; band++) {
        for (size_t k = self->band_starts[band]; k < self->band_starts[band + 1]; k++) {
            count += count < most ? crossings_from(self, band, k) : 0;
        }
    }
    return MIN(count, most);
}
