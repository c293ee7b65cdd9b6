/* Finds a shape's symmetry by testing candidate transforms.
 *
 * The outline and each layer of the art are filled areas. Each area gets test points just to either
 * side of its boundary. A transform is a symmetry if it takes every test point that is filled to a
 * filled point of the same area, and every clear one to a clear point.
 *
 * The candidate rotations are by 1/n of a turn, for every order n from SHAPE_MAX_ORDER down. A
 * mirror can have any angle, so its candidates come from moments. With points as complex numbers z,
 * let M(k) be the integral of z^k along all the boundaries. Reflection in a line at the angle a
 * takes z to e^(2ia) conj(z). If that is a symmetry, then M(k) = e^(2ika) conj(M(k)), and so
 *
 *     a = (arg M(k) + j pi) / k, for some whole number j. */
#include "shapes/shape_symmetry.h"

#include "geometry/path_fill.h"

/* How far the test points are from the boundary, in a shape of bounding radius 1. A smaller
 * asymmetry goes unnoticed. */
#define TEST_POINT_OFFSET 1e-4

/* How closely curves are flattened, which must be well within that offset. */
#define SYMMETRY_FLATNESS 2e-5

/* The golden angle, in turns. It is far from every simple fraction of a turn, so a shape that has
 * this rotation is taken to have them all. */
#define GOLDEN_ANGLE_TURNS 0.381966

/* A moment may happen to be zero, and then gives no angle. So this many are tried. */
enum { MIRROR_MOMENT_COUNT = 4 };

/* The outline, or one layer. Below, `areas` is always a GArray of these. */
typedef struct tested_area {
    path_fill *fill; /* its boundary as straight edges, indexed for point queries */
    GArray *points;  /* of vec2: the test points */
} tested_area;

static void tested_area_clear(void *data) {
    tested_area *area = data;
    path_fill_free(area->fill);
    g_array_unref(area->points);
}

/* Adds points on both sides of a line or curve that starts at `from`: by its middle, and toward
 * each end. The exact fractions are arbitrary. */
static void add_test_points_along(tested_area *area, const path_step *step, vec2 from) {
    static const double T_VALUES[] = {0.13, 0.5, 0.87};
    for (size_t k = 0; k < G_N_ELEMENTS(T_VALUES); k++) {
        vec2 point = path_step_point(step, from, T_VALUES[k]);
        vec2 just_after = path_step_point(step, from, T_VALUES[k] + 1e-4);
        vec2 tangent = vec2_sub(just_after, point);
        if (vec2_length(tangent) > 0) {
            /* vec2_rotate is the complex product: this turns by a quarter, and scales. */
            vec2 across = vec2_rotate(tangent, (vec2){0, TEST_POINT_OFFSET / vec2_length(tangent)});
            vec2 sides[] = {vec2_add(point, across), vec2_sub(point, across)};
            g_array_append_vals(area->points, sides, G_N_ELEMENTS(sides));
        }
    }
}

static void add_area(GArray *areas, const path *boundary) {
    tested_area area = {.fill = path_fill_new(boundary, SYMMETRY_FLATNESS),
                        .points = g_array_new(FALSE, FALSE, sizeof(vec2))};
    /* From the end of each step runs either the next step or the line that closes its subpath. */
    path_step closing_line = {.verb = PATH_LINE};
    for (size_t k = 0; k < boundary->count; k++) {
        const path_step *step = &boundary->steps[k];
        if (step->verb == PATH_MOVE) {
            closing_line.to = step->to;
        }
        bool ends_subpath = k + 1 == boundary->count || step[1].verb == PATH_MOVE;
        const path_step *next = ends_subpath ? &closing_line : &step[1];
        add_test_points_along(&area, next, step->to);
    }
    g_array_append_val(areas, area);
}

/* A point that happens to be very close to another part of the boundary proves nothing, because
 * flattening could put its image on either side. */
static bool is_on_boundary(const path_fill *fill, vec2 point) {
    static const vec2 DIRECTIONS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    bool is_filled = path_fill_contains(fill, point);
    for (size_t k = 0; k < G_N_ELEMENTS(DIRECTIONS); k++) {
        vec2 neighbor = vec2_add(point, vec2_scale(DIRECTIONS[k], 3 * SYMMETRY_FLATNESS));
        if (path_fill_contains(fill, neighbor) != is_filled) {
            return true;
        }
    }
    return false;
}

static bool is_symmetry(const GArray *areas, transform t) {
    for (guint k = 0; k < areas->len; k++) {
        const tested_area *area = &g_array_index(areas, tested_area, k);
        for (guint n = 0; n < area->points->len; n++) {
            vec2 point = g_array_index(area->points, vec2, n);
            vec2 image = transform_point(t, point);
            if (path_fill_contains(area->fill, image) != path_fill_contains(area->fill, point) &&
                !is_on_boundary(area->fill, point)) {
                return false;
            }
        }
    }
    return true;
}

static bool has_rotation(const GArray *areas, double turns) {
    return is_symmetry(areas, transform_similarity((vec2){0, 0}, vec2_from_turns(turns), 1));
}

/* `axis` is the unit vector along the mirror line. */
static bool has_mirror(const GArray *areas, vec2 axis) {
    vec2 doubled = vec2_rotate(axis, axis); /* the cosine and sine of twice its angle */
    transform reflection = {.a = doubled.x, .b = doubled.y, .c = doubled.y, .d = -doubled.x};
    return is_symmetry(areas, reflection);
}

/* An almost round shape can pass for a small rotation and yet fail for its multiples, as the error
 * adds up. So the rotation of every order that divides `order` is tested too. */
static bool has_order(const GArray *areas, unsigned order) {
    for (unsigned divisor = order; divisor > 1; divisor--) {
        if (order % divisor == 0 && !has_rotation(areas, 1.0 / divisor)) {
            return false;
        }
    }
    return true;
}

/* The highest order of rotation, or 0 for a shape that has every rotation. */
static unsigned find_order(const GArray *areas) {
    /* Order 12 covers every rotation that a wallpaper group has. */
    if (has_rotation(areas, GOLDEN_ANGLE_TURNS) && has_order(areas, 12)) {
        return 0;
    }
    unsigned order = SHAPE_MAX_ORDER;
    while (!has_order(areas, order)) {
        order--; /* stops at 1, which every shape has */
    }
    return order;
}

static vec2 complex_power(vec2 z, unsigned exponent) {
    vec2 product = {1, 0};
    for (unsigned k = 0; k < exponent; k++) {
        product = vec2_rotate(product, z);
    }
    return product;
}

/* M(degree) times a positive factor, which leaves its angle the same. Along a straight edge from p
 * to q, the integral of z^n is
 *
 *     (q^(n+1) - p^(n+1)) / (n + 1) * conj(q - p) / |q - p|
 *
 * Each area has a different weight, so that the moments of two areas are unlikely to cancel. */
static vec2 boundary_moment(const GArray *areas, unsigned degree) {
    vec2 sum = {0, 0};
    for (guint k = 0; k < areas->len; k++) {
        const path_fill *fill = g_array_index(areas, tested_area, k).fill;
        for (size_t n = 0; n < fill->edge_count; n++) {
            path_edge edge = fill->edges[n];
            vec2 along = vec2_sub(edge.to, edge.from);
            vec2 conjugate = {along.x, -along.y};
            vec2 difference =
                vec2_sub(complex_power(edge.to, degree + 1), complex_power(edge.from, degree + 1));
            double weight = (k + 1) / maths_max(vec2_length(along), 1e-12);
            sum = vec2_add(sum, vec2_scale(vec2_rotate(difference, conjugate), weight));
        }
    }
    return sum;
}

/* Whether a shape with the given order of rotation has a mirror. Sets `axis` only if it has. */
static bool find_mirror(const GArray *areas, unsigned order, vec2 *axis) {
    /* Most mirrors are vertical or horizontal, and these axes are exact. */
    static const vec2 COMMON_AXES[] = {{0, 1}, {1, 0}};
    for (size_t k = 0; k < G_N_ELEMENTS(COMMON_AXES); k++) {
        if (has_mirror(areas, COMMON_AXES[k])) {
            *axis = COMMON_AXES[k];
            return true;
        }
    }
    if (order == 0) {
        return false; /* with every rotation, it would have the vertical mirror if it had any */
    }
    /* The rotation makes M(k) zero unless k is a multiple of the order. It also repeats a mirror
     * every 1 / (2 order) of a turn, so only the first `multiple` values of j need a test. */
    for (unsigned multiple = 1; multiple <= MIRROR_MOMENT_COUNT; multiple++) {
        unsigned degree = multiple * order;
        double turns = vec2_turns(boundary_moment(areas, degree));
        for (unsigned j = 0; j < multiple; j++) {
            vec2 candidate = vec2_from_turns((turns + j / 2.0) / degree);
            if (has_mirror(areas, candidate)) {
                *axis = candidate;
                return true;
            }
        }
    }
    return false;
}

point_group shape_measure_symmetry(const shape *self) {
    g_assert(!art_has_drawing(&self->art));
    const vec2 vertical = {0, 1};
    if (self->art.disc_radius > 0) { /* the art is one plain disc */
        return (point_group){.order = 0, .mirrored = true, .axis = vertical};
    }
    g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(tested_area));
    g_array_set_clear_func(areas, tested_area_clear);
    if (!outline_is_disc(self->outline)) {
        g_autoptr(path) rings = path_from_outline(self->outline);
        add_area(areas, rings);
    }
    for (size_t k = 0; k < self->art.layer_count; k++) {
        add_area(areas, self->art.layers[k].path);
    }
    point_group symmetry = {.order = find_order(areas), .axis = vertical};
    symmetry.mirrored = find_mirror(areas, symmetry.order, &symmetry.axis);
    return symmetry;
}
