/* Symmetry is found by search. Each candidate rotation or reflection about the centroid is applied
 * to the marks, and it counts only if they then rasterize to the same pixels, colours included. A
 * small image rules out most candidates cheaply, and a larger one confirms the rest. */
#include "import/cutout/artwork_symmetry.h"

#include "drawing/mark_paint.h"

/* The sides of the two square images, in pixels. */
enum { SYMMETRY_COARSE_SIDE = 48, SYMMETRY_FINE_SIDE = 320 };

/* How much a pixel may change, out of 255. On an edge in the fine image, the first lets the edge
 * move by about a thousandth of the artwork's size. The second applies away from edges. */
enum { SYMMETRY_EDGE_TOLERANCE = 96, SYMMETRY_FLAT_TOLERANCE = 8 };

enum { SYMMETRY_MAX_MOMENT = 12 }; /* the highest power in sum_complex_moments */

/* The images extend this share of the ink's longer side from its middle: half, and a margin. */
#define SYMMETRY_VIEW_HALF_SIDE 0.51

/* Wallpaper groups rotate only by orders that divide 12, so no other order is of use. */
static const unsigned ROTATION_ORDERS[] = {12, 6, 4, 3, 2};

/* The directions of the commonest mirrors, in turns: upright, level and the two diagonals. */
static const double USUAL_MIRROR_DIRECTIONS[] = {0.25, 0, 0.125, 0.375};

typedef struct symmetry_detector {
    const mark *marks;
    vec2 center;      /* of the square that the images show, in the marks' coordinates */
    double half_side; /* of that square */
    pixels *coarse;   /* the marks as they are, at each of the two sizes */
    pixels *fine;
} symmetry_detector;

static void symmetry_detector_clear(symmetry_detector *self) {
    g_free(self->coarse);
    g_free(self->fine);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(symmetry_detector, symmetry_detector_clear)

/* The linear map, made to leave `center` in place instead of the origin. */
static transform centered_on(vec2 center, transform linear) {
    return transform_translate(linear, vec2_sub(center, transform_vector(linear, center)));
}

static transform rotation_about(vec2 center, double turns) {
    return centered_on(center, transform_similarity((vec2){0, 0}, vec2_from_turns(turns), 1));
}

/* `axis` is a unit vector at some angle t, and the matrix is [cos 2t, sin 2t; sin 2t, -cos 2t]. */
static transform reflection_about(vec2 center, vec2 axis) {
    vec2 doubled = vec2_rotate(axis, axis);
    transform linear = {.a = doubled.x, .b = doubled.y, .c = doubled.y, .d = -doubled.x};
    return centered_on(center, linear);
}

static transform to_image(const symmetry_detector *self, int side) {
    return transform_fitting_box(box_grow((box){self->center, self->center}, self->half_side),
                                 side);
}

/* A new square image of the marks after `operation`. */
static pixels *rasterize_after(const symmetry_detector *self, transform operation, int side) {
    return mark_rasterize(self->marks, transform_then(operation, to_image(self, side)), side, side);
}

/* Whether the pixel's eight neighbours all have about its colour, so that it is not on an edge. */
static bool is_in_flat_area(const pixels *image, size_t index) {
    size_t width = (size_t)image->width;
    if (index <= width || index + width + 1 >= pixels_count(image)) {
        return false;
    }
    for (size_t middle = index - width; middle <= index + width; middle += width) {
        for (size_t i = middle - 1; i <= middle + 1; i++) {
            if (pixel_difference(image->data[index], image->data[i]) > SYMMETRY_FLAT_TOLERANCE) {
                return false;
            }
        }
    }
    return true;
}

/* A moderate difference is forgiven only where both images have an edge, as they do where an edge
 * has moved slightly. A faint hairline that only one of them has is therefore noticed. */
static bool leaves_image_unchanged(const symmetry_detector *self, const pixels *original,
                                   transform operation) {
    g_autofree pixels *changed = rasterize_after(self, operation, original->width);
    for (size_t i = 0; i < pixels_count(original); i++) {
        int difference = pixel_difference(original->data[i], changed->data[i]);
        if (difference > SYMMETRY_EDGE_TOLERANCE) {
            return false;
        }
        if (difference > SYMMETRY_FLAT_TOLERANCE &&
            (is_in_flat_area(original, i) || is_in_flat_area(changed, i))) {
            return false;
        }
    }
    return true;
}

static bool is_symmetry(const symmetry_detector *self, transform operation) {
    return leaves_image_unchanged(self, self->coarse, operation) &&
           leaves_image_unchanged(self, self->fine, operation);
}

/* The mean position of the pixels, weighted by alpha, or the middle if the image is blank. */
static vec2 alpha_centroid(const pixels *image) {
    vec2 sum = {0, 0};
    double weight = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            double alpha = pixel_alpha(image->data[pixels_index(image, x, y)]);
            sum = vec2_add(sum, vec2_scale((vec2){x + 0.5, y + 0.5}, alpha));
            weight += alpha;
        }
    }
    if (weight == 0) {
        return (vec2){image->width / 2.0, image->height / 2.0};
    }
    return vec2_scale(sum, 1 / weight);
}

/* Adds up the image's complex moments: moments[k] is the sum of weight * z^k over its pixels, where
 * z is the position from the middle as a complex number. The weight is alpha plus green: alpha
 * alone would miss the pattern painted on an opaque disc, and green stands in for lightness.
 * vec2_rotate serves as complex multiplication. */
static void sum_complex_moments(const pixels *image, vec2 moments[SYMMETRY_MAX_MOMENT + 1]) {
    double half = image->width / 2.0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            uint32_t pixel = image->data[pixels_index(image, x, y)];
            if (pixel == 0) {
                continue;
            }
            vec2 z = {(x + 0.5) / half - 1, (y + 0.5) / half - 1};
            vec2 term = {pixel_alpha(pixel) + (pixel >> 8 & 0xff), 0};
            for (int k = 1; k <= SYMMETRY_MAX_MOMENT; k++) {
                term = vec2_rotate(term, z);
                moments[k] = vec2_add(moments[k], term);
            }
        }
    }
}

/* Finds a mirror at any angle. A mirror at t turns makes the k-th moment point along k t, or the
 * opposite way. So if the largest moment is the k-th and points along m, only k angles are
 * possible: t = (m + j / 2) / k, for j from 0 to k - 1. */
static bool find_mirror_by_moments(const symmetry_detector *self, vec2 *axis) {
    vec2 moments[SYMMETRY_MAX_MOMENT + 1] = {0};
    sum_complex_moments(self->fine, moments);
    int largest = 1;
    for (int k = 2; k <= SYMMETRY_MAX_MOMENT; k++) {
        if (vec2_length(moments[k]) > vec2_length(moments[largest])) {
            largest = k;
        }
    }
    for (int j = 0; j < largest; j++) {
        vec2 candidate = vec2_from_turns((vec2_turns(moments[largest]) + j / 2.0) / largest);
        if (is_symmetry(self, reflection_about(self->center, candidate))) {
            *axis = candidate;
            return true;
        }
    }
    return false;
}

/* Sets `axis` only if there is a mirror. The usual directions come first because they are exact. */
static bool find_mirror(const symmetry_detector *self, vec2 *axis) {
    for (size_t k = 0; k < G_N_ELEMENTS(USUAL_MIRROR_DIRECTIONS); k++) {
        vec2 candidate = vec2_from_turns(USUAL_MIRROR_DIRECTIONS[k]);
        if (is_symmetry(self, reflection_about(self->center, candidate))) {
            *axis = candidate;
            return true;
        }
    }
    return find_mirror_by_moments(self, axis);
}

static unsigned find_rotation_order(const symmetry_detector *self) {
    for (size_t k = 0; k < G_N_ELEMENTS(ROTATION_ORDERS); k++) {
        if (is_symmetry(self, rotation_about(self->center, 1.0 / ROTATION_ORDERS[k]))) {
            return ROTATION_ORDERS[k];
        }
    }
    return 1;
}

/* Moves the detector's square to the ink's centroid, and widens it so that it still shows all that
 * it showed before. */
static void center_on_centroid(symmetry_detector *self) {
    g_autofree pixels *image = rasterize_after(self, TRANSFORM_IDENTITY, SYMMETRY_FINE_SIDE);
    transform from_image = transform_invert(to_image(self, SYMMETRY_FINE_SIDE));
    vec2 centroid = transform_point(from_image, alpha_centroid(image));
    vec2 offset = vec2_sub(centroid, self->center);
    self->center = centroid;
    self->half_side += maths_max(fabs(offset.x), fabs(offset.y));
}

artwork_symmetry artwork_symmetry_detect(const mark *marks, box ink) {
    g_auto(symmetry_detector) detector = {
        .marks = marks,
        .center = box_center(ink),
        .half_side = box_longer_side(ink) * SYMMETRY_VIEW_HALF_SIDE,
    };
    center_on_centroid(&detector);
    detector.coarse = rasterize_after(&detector, TRANSFORM_IDENTITY, SYMMETRY_COARSE_SIDE);
    detector.fine = rasterize_after(&detector, TRANSFORM_IDENTITY, SYMMETRY_FINE_SIDE);

    point_group group = {.order = find_rotation_order(&detector), .axis = {0, 1}};
    group.mirrored = find_mirror(&detector, &group.axis);
    return (artwork_symmetry){.center = detector.center, .group = group};
}

size_t artwork_symmetry_operations(const artwork_symmetry *self,
                                   transform operations[ARTWORK_MAX_SYMMETRY_OPERATIONS]) {
    g_assert(2 * self->group.order <= ARTWORK_MAX_SYMMETRY_OPERATIONS);
    size_t count = 0;
    for (unsigned k = 0; k < self->group.order; k++) {
        transform rotation = rotation_about(self->center, (double)k / self->group.order);
        operations[count++] = rotation;
        if (self->group.mirrored) {
            transform reflection = reflection_about(self->center, self->group.axis);
            operations[count++] = transform_then(reflection, rotation);
        }
    }
    return count;
}
