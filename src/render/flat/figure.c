/* Level k serves the scales up to 2^k millimetres to a unit, and is made when it is first needed.
 */
#include "render/flat/figure.h"

/* A ring is a circle if its vertices and the middles of its edges are all at one distance from its
 * centroid, to within this share of that. A regular polygon of 64 sides is not. */
#define CIRCLE_TOLERANCE 0.001

/* In square millimetres. No cutter can make a piece or a hole that is smaller. */
#define SMALLEST_DETAIL_AREA 0.01

struct figure {
    multipolygon *area;
    const path *curves;
    const multipolygon *limit;
    GArray *circles;
    figure_level levels[FIGURE_LEVEL_COUNT];
};

static bool fit_circle(const vec2 *points, size_t count, circle *fitted) {
    g_autoptr(outline) ring = outline_new_rings(points, &count, 1);
    double nearest = INFINITY;
    double farthest = 0;
    *fitted = (circle){.center = ring->center, .radius = INFINITY};
    for (size_t k = 0; k < count; k++) {
        vec2 middle = vec2_lerp(points[k], points[(k + 1) % count], 0.5);
        double distance = vec2_distance(points[k], ring->center);
        nearest = maths_min(nearest, vec2_distance(middle, ring->center));
        farthest = maths_max(farthest, distance);
        /* Cubics that stand for a circle lie on it or just outside. */
        fitted->radius = maths_min(fitted->radius, distance);
    }
    return farthest - nearest < CIRCLE_TOLERANCE * farthest;
}

static GArray *find_circles(const multipolygon *area) {
    g_autoptr(outline) rings = multipolygon_to_outline(area);
    g_autoptr(GArray) circles = g_array_new(false, false, sizeof(circle));
    for (size_t k = 0; rings && k < rings->ring_count; k++) {
        size_t start = rings->ring_starts[k];
        circle fitted;
        if (!fit_circle(rings->points + start, rings->ring_starts[k + 1] - start, &fitted)) {
            return NULL;
        }
        g_array_append_val(circles, fitted);
    }
    return rings ? g_steal_pointer(&circles) : NULL;
}

figure *figure_new(multipolygon *area, const path *curves, const multipolygon *limit) {
    figure *self = g_new(figure, 1);
    *self = (figure){.area = area, .curves = curves, .limit = limit, .circles = find_circles(area)};
    return self;
}

void figure_free(void *data) {
    figure *self = data;
    for (int k = 0; k < FIGURE_LEVEL_COUNT; k++) {
        multipolygon_free(self->levels[k].area);
        path_free(self->levels[k].path);
    }
    multipolygon_free(self->area);
    g_clear_pointer(&self->circles, g_array_unref);
    g_free(self);
}

static multipolygon *simplify_for_scale(const figure *self, double scale) {
    /* A figure that is tiny all over still keeps its largest pieces. */
    double speck =
        maths_min(SMALLEST_DETAIL_AREA / (scale * scale), multipolygon_area(self->area) / 1000);
    g_autoptr(multipolygon) simple = multipolygon_simplify(self->area, FIGURE_TOLERANCE / scale);
    g_autoptr(multipolygon) limited =
        self->limit ? multipolygon_intersection(simple, self->limit) : g_steal_pointer(&simple);
    return multipolygon_despeckle(limited, speck);
}

const figure_level *figure_at_scale(figure *self, double scale) {
    int index = (int)maths_clamp(ceil(log2(scale)), 0, FIGURE_LEVEL_COUNT - 1);
    figure_level *level = &self->levels[index];
    if (level->path) {
        return level;
    }
    level->area = simplify_for_scale(self, ldexp(1, index));
    /* A cubic takes three points, and a cutter follows it more smoothly than it does lines. */
    bool keeps_curves = self->curves && path_is_curved(self->curves) &&
                        self->curves->count <= multipolygon_point_count(level->area);
    level->path = keeps_curves ? path_new_transformed(self->curves, TRANSFORM_IDENTITY)
                               : multipolygon_to_path(level->area);
    level->circles = self->circles;
    level->bounds = box_grow(path_bounds(level->path), FIGURE_TOLERANCE / ldexp(1, index));
    return level;
}
