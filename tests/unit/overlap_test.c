/* A collider's distances and overlap tests agree with GEOS's, for every kind of shape. */
#include "base/random.h"
#include "geometry/collider.h"
#include "support/patterns.h"
#include "support/reference.h"
#include "support/shapes.h"

static vec2 random_point(random_stream *random, double radius) {
    vec2 direction = vec2_from_turns(random_uniform(random));
    return vec2_scale(direction, radius * random_uniform(random));
}

/* A random similarity, at a scale from 0.0005 to 5, and reflected half of the time. Half of them
 * land close to the boundary of `near`, which is where the search spends its time. */
static transform random_similarity(random_stream *random, const outline *near) {
    double scale = pow(10, 0.7 - 4 * random_uniform(random));
    vec2 position = random_point(random, 1.2 + scale);
    if (random_below(random, 2)) {
        vec2 vertex = outline_is_disc(near)
                          ? (vec2){near->radius, 0}
                          : near->points[random_below(random, (uint32_t)outline_point_count(near))];
        position = vec2_add(vertex, random_point(random, 2 * scale));
    }
    transform t = transform_similarity(position, vec2_from_turns(random_uniform(random)), scale);
    return random_below(random, 2) ? t : transform_then((transform){-1, 0, 0, 1, 0, 0}, t);
}

static void free_shape(void *data) {
    shape_free(data);
}

static GPtrArray *build_every_shape(void) {
    g_auto(GStrv) examples = example_shapes();
    GPtrArray *shapes = g_ptr_array_new_with_free_func(free_shape);
    for (char **example = examples; *example; example++) {
        g_ptr_array_add(shapes, must_build_motif(*example, 0));
    }
    return shapes;
}

static const outline *outline_at(const GPtrArray *shapes, size_t index) {
    return ((const shape *)shapes->pdata[index])->outline;
}

/* `distance` is GEOS's from the point to the boundary, and is negative within the collider. */
typedef void point_check(const collider *tested, const reference *expected, vec2 point,
                         double distance);

/* Checks the same run of random points about each shape, and about its complement. */
static void check_random_points(point_check *check, random_stream start, int point_count) {
    g_autoptr(GPtrArray) shapes = build_every_shape();
    for (size_t k = 0; k < 2 * (size_t)shapes->len; k++) {
        const outline *source = outline_at(shapes, k / 2);
        bool is_complement = k % 2 == 1;
        random_stream random = start;
        g_autoptr(reference) expected = reference_new(source);
        collider tested;
        collider_init(&tested, source, is_complement);
        for (int i = 0; i < point_count; i++) {
            vec2 point = transform_origin(random_similarity(&random, source));
            double distance = reference_distance(expected, point);
            check(&tested, expected, point, is_complement ? -distance : distance);
        }
        collider_clear(&tested);
    }
}

static void assert_distance_bounded(const collider *tested, const reference *expected, vec2 point,
                                    double distance) {
    distance_range range = collider_distance(tested, point);
    assert_true(range.min <= distance + 1e-7 && distance <= range.max + 1e-7);
    assert_true((range.min < 0) == (distance < 0) || fabs(distance) < 1e-12);
    assert_true(distance <= collider_distance_upper_bound(tested, point, 0.5) + 1e-7);
    assert_false(collider_surely_overlaps(tested, (probe){point, distance - 1e-7}));
}

static void distances_are_bounded_from_both_sides(void **state) {
    check_random_points(assert_distance_bounded, (random_stream){3}, 1000);
}

static void assert_nearest_exact(const collider *tested, const reference *expected, vec2 point,
                                 double distance) {
    nearest_point nearest = collider_nearest(tested, point);
    assert_near(nearest.distance, distance, 1e-9);
    assert_near(vec2_distance(nearest.position, point), fabs(distance), 1e-9);
    assert_near(reference_distance(expected, nearest.position), 0, 1e-9);
}

static void the_nearest_point_of_the_boundary_is_exact(void **state) {
    check_random_points(assert_nearest_exact, (random_stream){5}, 50);
}

static void every_point_of_a_circle_is_nearest_to_its_centre(void **state) {
    g_autoptr(outline) disc = outline_new_disc((vec2){3, 4}, 2);
    collider tested;
    collider_init(&tested, disc, false);
    nearest_point nearest = collider_nearest(&tested, disc->center);
    assert_near(nearest.distance, -2, 1e-12);
    assert_near(vec2_distance(nearest.position, disc->center), 2, 1e-12);
    collider_clear(&tested);
}

static void a_span_is_the_distance_between_the_farthest_points(void **state) {
    g_autoptr(GPtrArray) shapes = build_every_shape();
    for (size_t k = 0; k < shapes->len; k++) {
        const outline *source = outline_at(shapes, k);
        assert_near(outline_span(source), reference_span(source), 1e-12);
    }
}

/* Moves `moved` about `fixed` at random. The two are within a margin just above the gap that GEOS
 * measures, and not within one just below it. Returns how many times they had a gap. */
static int assert_margins_exact(const collider *fixed, const collider *moved) {
    random_stream random = {6};
    g_autoptr(reference) fixed_reference = reference_new(fixed->outline);
    g_autoptr(reference) unmoved_reference = reference_new(moved->outline);
    int gap_count = 0;
    for (int k = 0; k < 20; k++) {
        transform t = random_similarity(&random, fixed->outline);
        g_autoptr(reference) moved_reference = reference_moved(unmoved_reference, t);
        double gap = fixed->is_complement ? reference_inset(fixed_reference, moved_reference)
                                          : reference_gap(fixed_reference, moved_reference);
        assert_true(collider_is_within(fixed, moved, t, gap + 1e-7));
        assert_true(collider_is_within(fixed, moved, t, gap + 3));
        if (gap > 1e-7) {
            assert_false(collider_is_within(fixed, moved, t, gap - 1e-7));
            assert_false(collider_is_within(fixed, moved, t, 0));
            gap_count++;
        }
    }
    return gap_count;
}

/* Each shape meets the first in the table, which is the disc, and one other. */
static void margins_are_exact_at_any_ratio_of_sizes(void **state) {
    g_autoptr(GPtrArray) shapes = build_every_shape();
    collider disc;
    collider_init(&disc, outline_at(shapes, 0), false);
    int gap_count = 0;
    for (size_t k = 0; k < 2 * (size_t)shapes->len; k++) {
        collider fixed;
        collider moved;
        collider_init(&fixed, outline_at(shapes, k / 2), k % 2 == 1);
        collider_init(&moved, outline_at(shapes, (7 * k + 3) % shapes->len), false);
        gap_count += assert_margins_exact(&fixed, &moved) + assert_margins_exact(&fixed, &disc);
        collider_clear(&fixed);
        collider_clear(&moved);
    }
    collider_clear(&disc);
    assert_true(gap_count > 10 * (int)shapes->len);
}

/* Moves `moved` about `fixed` at random, and compares each overlap test with GEOS's answer. */
static void assert_overlaps_exact(const collider *fixed, const collider *moved) {
    enum { TRIAL_COUNT = 100 };
    random_stream random = {4};
    g_autoptr(reference) fixed_reference = reference_new(fixed->outline);
    g_autoptr(reference) unmoved_reference = reference_new(moved->outline);
    int overlap_count = 0;
    for (int k = 0; k < TRIAL_COUNT; k++) {
        transform t = random_similarity(&random, fixed->outline);
        g_autoptr(reference) moved_reference = reference_moved(unmoved_reference, t);
        bool expected = fixed->is_complement ? !reference_holds(fixed_reference, moved_reference)
                                             : reference_meets(fixed_reference, moved_reference);
        assert_int_equal(collider_overlaps(fixed, moved, t), expected);
        if (expected) {
            overlap_count++;
        }
    }
    assert_in_range(overlap_count, 5, TRIAL_COUNT - 1); /* both answers were tested */
}

/* All pairs would take long. Each shape meets itself and about five others, evenly spaced in the
 * table. */
static void overlaps_are_exact_at_any_ratio_of_sizes(void **state) {
    g_autoptr(GPtrArray) shapes = build_every_shape();
    size_t stride = shapes->len / 6;
    for (size_t i = 0; i < shapes->len; i++) {
        collider solid;
        collider complement;
        collider_init(&solid, outline_at(shapes, i), false);
        collider_init(&complement, outline_at(shapes, i), true);
        for (size_t j = i % stride; j < shapes->len; j += stride) {
            collider moved;
            collider_init(&moved, outline_at(shapes, j), false);
            assert_overlaps_exact(&solid, &moved);
            assert_overlaps_exact(&complement, &moved);
            collider_clear(&moved);
        }
        collider_clear(&solid);
        collider_clear(&complement);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_are_bounded_from_both_sides),
        cmocka_unit_test(the_nearest_point_of_the_boundary_is_exact),
        cmocka_unit_test(every_point_of_a_circle_is_nearest_to_its_centre),
        cmocka_unit_test(a_span_is_the_distance_between_the_farthest_points),
        cmocka_unit_test(margins_are_exact_at_any_ratio_of_sizes),
        cmocka_unit_test(overlaps_are_exact_at_any_ratio_of_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
