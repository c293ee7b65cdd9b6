/* The search's SIMD kernels must agree with the portable ones, or layouts would differ between
 * processors. */
#include "base/random.h"
#include "engine/search/disc_block.h"
#include "support/patterns.h"

static vec2 random_point(random_stream *random, double radius) {
    vec2 direction = vec2_from_turns(random_uniform(random));
    return vec2_scale(direction, radius * random_uniform(random));
}

static lanes random_lanes(random_stream *random) {
    lanes row = {0};
    for (int k = 0; k < LANE_COUNT; k++) {
        vec2 center = random_point(random, pow(10, 3 * random_uniform(random)));
        row.x[k] = (float)center.x;
        row.y[k] = (float)center.y;
        row.radius[k] = (float)(vec2_length(center) - random_uniform(random));
        row.radius[k] = random_below(random, 8) ? row.radius[k] : -INFINITY;
        row.id[k] = random_below(random, 3) ? 0 : LANE_HAS_BODY;
    }
    return row;
}

static void vector_kernels_give_the_same_bits_as_plain_ones(void **state) {
    random_stream random = {5};
    lane_kernels plain = LANE_KERNELS_PLAIN;
    lane_kernels best = lane_kernels_best();
    for (int k = 0; k < 20000; k++) {
        lanes row = random_lanes(&random);
        vec2 at = random_point(&random, 1);
        float x = (float)at.x;
        float y = (float)at.y;
        float half = (float)random_uniform(&random) / 8;
        lane_reading readings[] = {plain.read(&row, x, y, half, 0.5F),
                                   best.read(&row, x, y, half, 0.5F)};
        assert_memory_equal(readings, readings + 1, sizeof *readings);
        float rooms[2][4] = {{9, 9, 0, 9}, {9, 9, 0, 9}};
        assert_int_equal(plain.read_quarters(&row, x, y, half, 0.5F, rooms[0]),
                         best.read_quarters(&row, x, y, half, 0.5F, rooms[1]));
        assert_memory_equal(rooms[0], rooms[1], sizeof *rooms);
        assert_int_equal(plain.find(&row, x, y, 0.5F), best.find(&row, x, y, 0.5F));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_kernels_give_the_same_bits_as_plain_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
