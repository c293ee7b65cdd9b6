#include "base/random.h"
#include "geometry/collider.h"
#include "support/patterns.h"
#include "support/reference.h"
#include "support/shapes.h"

static const char *const FIGURES[] = {
    "'circle'", "'square'", "'star'",    "'ring'",
    "'heart'",  "'ell'",    "'monarch'", "{'type':'text','text':'Bi%'}"};

static vec2 random_point(random_stream *random, double radius) {
    vec2 direction = vec2_from_turns(random_uniform(random));
    return vec2_scale(direction, radius * random_uniform(random));
}

/* Half are small and near the edge, which is where the search spends its time. */
static transform random_pose(random_stream *random, const outline *near) {
    double scale = pow(10, 0.7 - 4 * random_uniform(random));
    vec2 at = random_point(random, 1.2 + scale);
    if (random_below(random, 2)) {
        vec2 edge = outline_is_disc(near)
                        ? (vec2){near->radius, 0}
                        : near->points[random_below(random, (uint32_t)outline_point_count(near))];
        at = vec2_add(edge, random_point(random, 2 * scale));
    }
    transform pose = transform_place(at, vec2_from_turns(random_uniform(random)), scale);
    return random_below(random, 2) ? pose : transform_then((transform){-1, 0, 0, 1, 0, 0}, pose);
}

static void distances_are_bounded_from_both_sides(void **state) {
    random_stream random = {3};
    for (size_t f = 0; f < 2 * G_N_ELEMENTS(FIGURES); f++) {
        g_autoptr(shape) built = must_build_motif(FIGURES[f / 2], 0);
        g_autoptr(reference) truth = reference_new(built->outline);
        collider tested;
        collider_init(&tested, built->outline, f % 2);
        for (int k = 0; k < 1000; k++) {
            vec2 point = transform_origin(random_pose(&random, built->outline));
            double distance = reference_distance(truth, point) * (f % 2 ? -1 : 1);
            distance_range range = collider_distance(&tested, point);
            assert_true(range.min <= distance + 1e-7 && distance <= range.max + 1e-7);
            assert_true((range.min < 0) == (distance < 0) || fabs(distance) < 1e-12);
            assert_true(distance <= collider_distance_beside(&tested, point, 0.5) + 1e-7);
            assert_false(collider_surely_overlaps(&tested, (probe){point, distance - 1e-7}));
        }
        collider_clear(&tested);
    }
}

static int count_agreed_overlaps(const outline *first, const outline *second, bool inside_out) {
    random_stream random = {4};
    g_autoptr(reference) fixed_truth = reference_new(first);
    g_autoptr(reference) unmoved = reference_new(second);
    collider fixed;
    collider moved;
    collider_init(&fixed, first, inside_out);
    collider_init(&moved, second, false);
    int overlaps = 0;
    for (int k = 0; k < 100; k++) {
        transform pose = random_pose(&random, first);
        g_autoptr(reference) truth = reference_moved(unmoved, pose);
        bool meets =
            inside_out ? !reference_holds(fixed_truth, truth) : reference_meets(fixed_truth, truth);
        assert_int_equal(collider_overlaps(&fixed, &moved, pose), meets);
        overlaps += meets;
    }
    collider_clear(&fixed);
    collider_clear(&moved);
    return overlaps;
}

static void overlaps_are_exact_at_any_ratio_of_sizes(void **state) {
    g_autoptr(GPtrArray) shapes = g_ptr_array_new_with_free_func((GDestroyNotify)shape_free);
    for (size_t f = 0; f < G_N_ELEMENTS(FIGURES); f++) {
        g_ptr_array_add(shapes, must_build_motif(FIGURES[f], 0));
    }
    for (size_t k = 0; k < (size_t)2 * shapes->len * shapes->len; k++) {
        const shape *first = shapes->pdata[k / 2 / shapes->len];
        const shape *second = shapes->pdata[k / 2 % shapes->len];
        assert_in_range(count_agreed_overlaps(first->outline, second->outline, k % 2), 5, 99);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_are_bounded_from_both_sides),
        cmocka_unit_test(overlaps_are_exact_at_any_ratio_of_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
