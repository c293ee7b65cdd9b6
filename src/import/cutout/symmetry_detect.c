/* A symmetry counts only if the art, painted under it, gives the same pixels. A wallpaper has no
 * use for a rotation whose order does not divide 12. */
#include "drawing/curve.h"
#include "import/cutout/color_summary.h"

enum {
    GLANCE_SIDE = 48, /* rules out most candidates cheaply */
    PROOF_SIDE = 320,
    EDGE_SLIP = 96, /* of 255: an edge may be out by about a thousandth of the art's size */
    SHADE_SLIP = 8, /* and away from edges, a colour by this much */
    MOST_MOMENT = 12,
};

static const unsigned ORDERS[] = {12, 6, 4, 3, 2};

typedef struct examination {
    const mark *marks;
    vec2 center;
    double reach;
    pixels *glance, *proof;
} examination;

static void examination_clear(examination *self) {
    g_free(self->glance);
    g_free(self->proof);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(examination, examination_clear)

static transform about(vec2 center, transform linear) {
    return transform_shift(linear, vec2_sub(center, transform_vector(linear, center)));
}

static transform rotation(vec2 center, double turns) {
    return about(center, transform_place((vec2){0, 0}, vec2_from_turns(turns), 1));
}

static transform reflection(vec2 center, vec2 axis) {
    vec2 twice = vec2_rotate(axis, axis);
    return about(center, (transform){twice.x, twice.y, twice.y, -twice.x, 0, 0});
}

static transform view_of(const examination *self, int side) {
    return bounds_view(box_grow((box){self->center, self->center}, self->reach), side);
}

static pixels *look(const examination *self, transform image, int side) {
    return mark_rasterize(self->marks, transform_then(image, view_of(self, side)), side, side,
                          NULL);
}

static bool is_even_around(const pixels *picture, size_t index) {
    size_t width = (size_t)picture->width;
    if (index <= width || index + width + 1 >= pixels_count(picture)) {
        return false;
    }
    const uint32_t *at = picture->data + index;
    const uint32_t around[] = {at[-1],        at[1],         *(at - width),     at[width],
                               at[width - 1], at[width + 1], *(at - width - 1), *(at - width + 1)};
    for (size_t k = 0; k < G_N_ELEMENTS(around); k++) {
        if (pixel_difference(*at, around[k]) > SHADE_SLIP) {
            return false;
        }
    }
    return true;
}

/* A slipped edge differs only beside an edge of both pictures; a hairline that one lacks does not.
 */
static bool matches(const examination *self, const pixels *plain, transform image) {
    g_autofree pixels *moved = look(self, image, plain->width);
    for (size_t i = 0; i < pixels_count(plain); i++) {
        int difference = pixel_difference(plain->data[i], moved->data[i]);
        if (difference > EDGE_SLIP ||
            (difference > SHADE_SLIP && (is_even_around(plain, i) || is_even_around(moved, i)))) {
            return false;
        }
    }
    return true;
}

static bool holds(const examination *self, transform image) {
    return matches(self, self->glance, image) && matches(self, self->proof, image);
}

static vec2 center_of_weight(const pixels *picture) {
    vec2 sum = {0, 0};
    double weight = 0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            double alpha = picture->data[pixels_index(picture, x, y)] >> 24;
            sum = vec2_add(sum, vec2_scale((vec2){x + 0.5, y + 0.5}, alpha));
            weight += alpha;
        }
    }
    return weight > 0 ? vec2_scale(sum, 1 / weight)
                      : (vec2){picture->width / 2.0, picture->height / 2.0};
}

/* The sums of weight times z to the k, with z from the centre as a complex number. */
static void sum_moments(const pixels *picture, vec2 moments[MOST_MOMENT + 1]) {
    double half = picture->width / 2.0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            uint32_t pixel = picture->data[pixels_index(picture, x, y)];
            vec2 z = {(x + 0.5) / half - 1, (y + 0.5) / half - 1};
            vec2 term = {(pixel >> 24) + (pixel >> 8 & 0xff), 0};
            for (int k = 1; pixel && k <= MOST_MOMENT; k++) {
                term = vec2_rotate(term, z);
                moments[k] = vec2_add(moments[k], term);
            }
        }
    }
}

/* A mirror at angle t makes the k-th moment point along k t, or against it. */
static bool find_slanted_mirror(const examination *self, vec2 *axis) {
    vec2 moments[MOST_MOMENT + 1] = {0};
    sum_moments(self->proof, moments);
    int best = 1;
    for (int k = 2; k <= MOST_MOMENT; k++) {
        best = vec2_length(moments[k]) > vec2_length(moments[best]) ? k : best;
    }
    for (int k = 0; k < best; k++) {
        *axis = vec2_from_turns((vec2_turns(moments[best]) + k / 2.0) / best);
        if (holds(self, reflection(self->center, *axis))) {
            return true;
        }
    }
    return false;
}

static bool find_mirror(const examination *self, vec2 *axis) {
    static const double LIKELY[] = {0.25, 0, 0.125, 0.375};
    for (size_t k = 0; k < G_N_ELEMENTS(LIKELY); k++) {
        *axis = vec2_from_turns(LIKELY[k]);
        if (holds(self, reflection(self->center, *axis))) {
            return true;
        }
    }
    return find_slanted_mirror(self, axis);
}

static unsigned find_order(const examination *self) {
    for (size_t k = 0; k < G_N_ELEMENTS(ORDERS); k++) {
        if (holds(self, rotation(self->center, 1.0 / ORDERS[k]))) {
            return ORDERS[k];
        }
    }
    return 1;
}

void survey_symmetry(survey *self, const mark *marks) {
    g_auto(examination) exam = {
        .marks = marks, .center = box_center(self->ink), .reach = bounds_extent(self->ink) * 0.51};
    g_autofree pixels *first = look(&exam, TRANSFORM_IDENTITY, PROOF_SIDE);
    exam.center =
        transform_point(transform_invert(view_of(&exam, PROOF_SIDE)), center_of_weight(first));
    vec2 off = vec2_sub(exam.center, box_center(self->ink));
    exam.reach += maths_max(fabs(off.x), fabs(off.y));
    exam.glance = look(&exam, TRANSFORM_IDENTITY, GLANCE_SIDE);
    exam.proof = look(&exam, TRANSFORM_IDENTITY, PROOF_SIDE);

    vec2 axis;
    bool mirrored = find_mirror(&exam, &axis);
    self->center = exam.center;
    self->symmetry = (point_group){find_order(&exam), mirrored, mirrored ? axis : (vec2){0, 1}};
}

size_t survey_images(const survey *self, transform images[SURVEY_MOST_IMAGES]) {
    size_t count = 0;
    for (unsigned k = 0; k < self->symmetry.order; k++) {
        transform turn = rotation(self->center, (double)k / self->symmetry.order);
        images[count++] = turn;
        if (self->symmetry.mirrored) {
            images[count++] = transform_then(reflection(self->center, self->symmetry.axis), turn);
        }
    }
    return count;
}
