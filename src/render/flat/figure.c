/* Level k serves scales up to 2^k millimetres to a unit, and is made when it is first needed. */
#include "render/flat/figure.h"

/* A ring is a circle if its vertices and the middles of its edges are all at one distance from its
 * centroid, to within this share of that. A regular polygon of 64 sides is not. */
#define CIRCLE_TOLERANCE 0.001

/* The same for a ring that was traced, which strays by up to a pixel. */
#define TRACED_CIRCLE_TOLERANCE 0.003

/* In square millimetres. No cutter can make a piece or a hole that is smaller. */
#define SMALLEST_DETAIL_AREA 0.01

struct figure {
    multipolygon *area;
    figure_options options;
    GArray *circles;
    figure_level levels[FIGURE_LEVEL_COUNT];
};

static bool fit_circle(const vec2 *points, size_t count, double tolerance, circle *fitted) {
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
    return farthest - nearest < tolerance * farthest;
}

static GArray *find_circles(const multipolygon *area, double tolerance) {
    g_autoptr(outline) rings = multipolygon_to_outline(area);
    g_autoptr(GArray) circles = g_array_new(false, false, sizeof(circle));
    for (size_t k = 0; rings && k < rings->ring_count; k++) {
        size_t start = rings->ring_starts[k];
        circle fitted;
        if (!fit_circle(rings->points + start, rings->ring_starts[k + 1] - start, tolerance,
                        &fitted)) {
            return NULL;
        }
        g_array_append_val(circles, fitted);
    }
    return rings ? g_steal_pointer(&circles) : NULL;
}

figure *figure_new(multipolygon *area, figure_options options) {
    double tolerance = options.is_traced ? TRACED_CIRCLE_TOLERANCE : CIRCLE_TOLERANCE;
    figure *self = g_new(figure, 1);
    *self = (figure){.area = area, .options = options, .circles = find_circles(area, tolerance)};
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

static multipolygon *fill_narrow_holes(const multipolygon *area, double width) {
    g_autoptr(multipolygon) solid = multipolygon_prune(area, 0, INFINITY);
    g_autoptr(multipolygon) enclosed = multipolygon_difference(solid, area);
    g_autoptr(GPtrArray) holes = multipolygon_split(enclosed);
    g_autoptr(GPtrArray) filled = multipolygon_array_new();
    g_ptr_array_add(filled, multipolygon_copy(area));
    for (guint k = 0; k < holes->len; k++) {
        if (multipolygon_is_narrower(holes->pdata[k], width)) {
            g_ptr_array_add(filled, multipolygon_copy(holes->pdata[k]));
        }
    }
    return multipolygon_union_all(filled);
}

static multipolygon *simplify_for_scale(const figure *self, double scale) {
    /* A figure that is tiny all over still keeps its largest pieces. */
    double speck =
        maths_min(SMALLEST_DETAIL_AREA / (scale * scale), multipolygon_area(self->area) / 1000);
    g_autoptr(multipolygon) simple = multipolygon_simplify(self->area, FIGURE_TOLERANCE / scale);
    g_autoptr(multipolygon) limited = self->options.limit
                                          ? multipolygon_intersection(simple, self->options.limit)
                                          : g_steal_pointer(&simple);
    if (self->options.least_hole > 0 && multipolygon_has_holes(limited)) {
        /* The level's smallest copy has half this scale. */
        g_autoptr(multipolygon) pierced = limited;
        limited = fill_narrow_holes(pierced, 2 * self->options.least_hole / scale);
    }
    return multipolygon_despeckle(limited, speck);
}

static guint count_rings(const path *rings) {
    guint count = 0;
    for (size_t k = 0; k < rings->count; k++) {
        count += rings->steps[k].verb == PATH_MOVE;
    }
    return count;
}

const figure_level *figure_at_scale(figure *self, double scale) {
    int index = (int)maths_clamp(ceil(log2(scale)), 0, FIGURE_LEVEL_COUNT - 1);
    figure_level *level = &self->levels[index];
    if (level->path) {
        return level;
    }
    level->area = simplify_for_scale(self, ldexp(1, index));
    /* A cubic takes three points, and a cutter follows it more smoothly than it does lines. */
    const path *curves = self->options.curves;
    bool keeps_curves =
        curves && path_is_curved(curves) && curves->count <= multipolygon_point_count(level->area);
    level->path = keeps_curves ? path_new_transformed(curves, TRANSFORM_IDENTITY)
                               : multipolygon_to_path(level->area);
    bool has_all_circles = self->circles && self->circles->len == count_rings(level->path);
    level->circles = has_all_circles ? self->circles : NULL;
    level->radius = multipolygon_radius(level->area);
    level->bounds = box_grow(path_bounds(level->path), FIGURE_TOLERANCE / ldexp(1, index));
    return level;
}
