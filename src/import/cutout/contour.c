/* Contour following, with the results of marching squares. A pixel is inside if its value is
 * positive. The tracer walks clockwise along the pixel sides that have inside on one hand and
 * outside on the other, and puts a point at each, where the linear interpolation of the two values
 * is zero. Each ring is then simplified. */
#include "import/cutout/contour.h"

#include "drawing/curve.h"

#include <stdbool.h>

/* The range of a point's position from an inside pixel's centre (0) to an outside one's (1). It
 * stops short of both, so that two rings never touch. */
#define CONTOUR_MIN_OFFSET 0.02
#define CONTOUR_MAX_OFFSET 0.98

/* In clockwise order, so that adding 1 turns right. */
enum { CONTOUR_LEFT, CONTOUR_UP, CONTOUR_RIGHT, CONTOUR_DOWN, CONTOUR_DIRECTION_COUNT };

static const struct contour_step {
    int x, y;
} CONTOUR_STEPS[CONTOUR_DIRECTION_COUNT] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};

/* A side of a pixel that the contour passes along. */
typedef struct contour_side {
    int x, y;    /* the pixel that is inside */
    int outward; /* the direction of its neighbour that is outside */
} contour_side;

static bool is_inside(const float_image *image, int x, int y) {
    return float_image_at(image, x, y) > 0;
}

static vec2 zero_crossing(const float_image *image, contour_side side) {
    struct contour_step step = CONTOUR_STEPS[side.outward];
    double inside = float_image_at(image, side.x, side.y);
    double outside = float_image_at(image, side.x + step.x, side.y + step.y);
    double t = maths_clamp(inside / (inside - outside), CONTOUR_MIN_OFFSET, CONTOUR_MAX_OFFSET);
    return (vec2){side.x + 0.5 + t * step.x, side.y + 0.5 + t * step.y};
}

/* The next side along the contour. Walking right along the top of pixel P:
 *
 *      .  D      If D is inside, turn left, up its left side. Pixels that meet only at a corner
 *     -->        therefore count as joined. Otherwise, if A is inside, go straight on along its
 *      P  A      top. Otherwise turn right, down the right side of P.
 */
static contour_side next_side(const float_image *image, contour_side side) {
    int forward = (side.outward + 1) % CONTOUR_DIRECTION_COUNT;
    int backward = (side.outward + 3) % CONTOUR_DIRECTION_COUNT;
    int ahead_x = side.x + CONTOUR_STEPS[forward].x;
    int ahead_y = side.y + CONTOUR_STEPS[forward].y;
    int diagonal_x = ahead_x + CONTOUR_STEPS[side.outward].x;
    int diagonal_y = ahead_y + CONTOUR_STEPS[side.outward].y;
    if (is_inside(image, diagonal_x, diagonal_y)) {
        return (contour_side){diagonal_x, diagonal_y, backward};
    }
    if (is_inside(image, ahead_x, ahead_y)) {
        return (contour_side){ahead_x, ahead_y, side.outward};
    }
    return (contour_side){side.x, side.y, forward};
}

/* Follows the ring through `start`, and marks the left sides that it passes. Returns a new array of
 * its points, with the first one repeated at the end. */
static GArray *follow_ring(const float_image *image, contour_side start, bool *left_side_traced) {
    GArray *points = g_array_new(false, false, sizeof(vec2));
    contour_side side = start;
    do {
        if (side.outward == CONTOUR_LEFT) {
            left_side_traced[float_image_index(image, side.x, side.y)] = true;
        }
        vec2 point = zero_crossing(image, side);
        g_array_append_val(points, point);
        side = next_side(image, side);
    } while (side.x != start.x || side.y != start.y || side.outward != start.outward);
    vec2 first = g_array_index(points, vec2, 0);
    g_array_append_val(points, first);
    return points;
}

/* The 1e-12 allows for a chord of no length, which is how a whole ring starts. */
static double distance_squared_to_chord(vec2 point, vec2 from, vec2 to) {
    vec2 chord = vec2_sub(to, from);
    double t = vec2_dot(vec2_sub(point, from), chord) / (vec2_dot(chord, chord) + 1e-12);
    return vec2_distance_squared(point, vec2_lerp(from, to, maths_clamp(t, 0, 1)));
}

/* Continues the path from `first` to `last` by the Douglas-Peucker algorithm: with one chord if no
 * point between them is farther from it than `tolerance`, and otherwise in two parts that meet at
 * the farthest point. GEOS can do this too, but merely handing it every point takes a third of an
 * import's time. */
static void add_simplified(path *rings, const vec2 *first, const vec2 *last, double tolerance) {
    const vec2 *farthest = NULL;
    double max_squared = tolerance * tolerance;
    for (const vec2 *point = first + 1; point < last; point++) {
        double squared = distance_squared_to_chord(*point, *first, *last);
        if (squared > max_squared) {
            max_squared = squared;
            farthest = point;
        }
    }
    if (farthest) {
        add_simplified(rings, first, farthest, tolerance);
        add_simplified(rings, farthest, last, tolerance);
    } else {
        path_line_to(rings, *last);
    }
}

/* Every ring passes the left side of some pixel, so only those sides are tried as starts. */
path *contour_trace(const float_image *image, double tolerance) {
    path *rings = path_new();
    g_autofree bool *left_side_traced = g_new0(bool, float_image_count(image));
    for (int y = 1; y < image->height - 1; y++) {
        for (int x = 1; x < image->width - 1; x++) {
            bool is_on_contour = is_inside(image, x, y) && !is_inside(image, x - 1, y);
            if (!is_on_contour || left_side_traced[float_image_index(image, x, y)]) {
                continue;
            }
            contour_side start = {x, y, CONTOUR_LEFT};
            g_autoptr(GArray) ring = follow_ring(image, start, left_side_traced);
            const vec2 *points = (void *)ring->data;
            path_move_to(rings, points[0]);
            add_simplified(rings, points, points + ring->len - 1, tolerance);
        }
    }
    return rings;
}

GArray *contour_trace_curve(const float_image *image, double tolerance, transform to_drawing) {
    g_autoptr(path) rings = contour_trace(image, tolerance);
    GArray *curve = curve_new();
    for (size_t k = 0; k < rings->count; k++) {
        bool is_move = rings->steps[k].verb == PATH_MOVE;
        curve_step step = curve_step_of_type(is_move ? CAIRO_PATH_MOVE_TO : CAIRO_PATH_LINE_TO);
        step.points[0] = transform_point(to_drawing, rings->steps[k].to);
        curve_append(curve, step);
    }
    return curve;
}
