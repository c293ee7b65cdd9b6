/* The image algorithms behind an upload's outline, against brute force or an exact answer. */
#include "import/cutout/contour.h"
#include "import/cutout/distance_transform.h"
#include "import/cutout/flood_fill.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { WIDTH = 37, HEIGHT = 23 };

static float distance_by_brute_force(const uint8_t *is_target, int x, int y) {
    int min_squared = G_MAXINT;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int dx = i % WIDTH - x;
        int dy = i / WIDTH - y;
        if (is_target[i]) {
            min_squared = MIN(min_squared, dx * dx + dy * dy);
        }
    }
    return sqrtf((float)min_squared);
}

static void the_distance_transform_is_exact_for_sparse_and_dense_targets(void **state) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int target_count = 1; target_count <= 2048; target_count *= 2) {
        uint8_t is_target[WIDTH * HEIGHT] = {0};
        for (int k = 0; k < target_count; k++) {
            is_target[g_rand_int_range(random, 0, WIDTH * HEIGHT)] = true;
        }
        g_autofree float_image *distances = distance_transform(is_target, true, WIDTH, HEIGHT);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                float expected = distance_by_brute_force(is_target, x, y);
                assert_true(float_image_at(distances, x, y) == expected);
            }
        }
    }
}

static void a_flood_fill_follows_a_winding_passage_but_not_a_diagonal(void **state) {
    /* Walls, the free pixels that are outside, and the one that is enclosed. */
    static const char EXPECTED[] = "#o#####"
                                   "#o#ooo#"
                                   "#ooo#o#"
                                   "####x##"
                                   "#######";
    static const char SYMBOLS[] = {
        [FLOOD_BLOCKED] = '#', [FLOOD_ENCLOSED] = 'x', [FLOOD_OUTSIDE] = 'o'};
    uint8_t states[7 * 5];
    for (size_t i = 0; i < sizeof states; i++) {
        states[i] = EXPECTED[i] == '#' ? FLOOD_BLOCKED : FLOOD_ENCLOSED;
    }
    flood_fill_from_border(states, 7, 5);
    for (size_t i = 0; i < sizeof states; i++) {
        assert_int_equal(SYMBOLS[states[i]], EXPECTED[i]);
    }
}

static void the_contour_of_an_annulus_is_two_circles(void **state) {
    const vec2 center = {20, 20};
    float_image *image = float_image_new(40, 40);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            double radius = vec2_distance((vec2){x + 0.5, y + 0.5}, center);
            image->values[float_image_index(image, x, y)] = (float)(4 - fabs(radius - 12));
        }
    }
    g_autoptr(path) rings = contour_trace(image, 0.1);
    g_free(image);
    int ring_count = 0;
    for (size_t i = 0; i < rings->count; i++) {
        if (rings->steps[i].verb == PATH_MOVE) {
            ring_count++;
        }
        double expected_radius = ring_count == 1 ? 16 : 8;
        assert_true(fabs(vec2_distance(rings->steps[i].to, center) - expected_radius) < 0.05);
    }
    assert_int_equal(ring_count, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_distance_transform_is_exact_for_sparse_and_dense_targets),
        cmocka_unit_test(a_flood_fill_follows_a_winding_passage_but_not_a_diagonal),
        cmocka_unit_test(the_contour_of_an_annulus_is_two_circles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
