/* The search's SIMD kernels must agree with the portable ones, or layouts would differ between
 * processors. */
#include "base/random.h"
#include "engine/search/disc_block.h"
#include "support/patterns.h"

static vec2 random_point(random_stream *random, double radius) {
    vec2 direction = vec2_from_turns(random_uniform(random));
    return vec2_scale(direction, radius * random_uniform(random));
}

/* Discs of very different sizes, whose edges all pass near the origin. */
static disc_block random_block(random_stream *random) {
    disc_block block = {0};
    for (int lane = 0; lane < DISC_BLOCK_LANES; lane++) {
        vec2 center = random_point(random, pow(10, 3 * random_uniform(random)));
        block.x[lane] = (float)center.x;
        block.y[lane] = (float)center.y;
        block.radius[lane] = (float)(vec2_length(center) - random_uniform(random));
        if (random_below(random, 8) == 0) {
            block.radius[lane] = -INFINITY;
        }
        if (random_below(random, 3) == 0) {
            block.id[lane] = DISC_HAS_DETAIL;
        }
    }
    return block;
}

static void simd_kernels_give_the_same_bits_as_portable_ones(void **state) {
    random_stream random = {5};
    disc_kernels portable = DISC_KERNELS_PORTABLE;
    disc_kernels fastest = disc_kernels_fastest();
    for (int k = 0; k < 20000; k++) {
        disc_block block = random_block(&random);
        vec2 center = random_point(&random, 1);
        float x = (float)center.x;
        float y = (float)center.y;
        float half_side = (float)random_uniform(&random) / 8;

        disc_clearance expected = portable.measure(&block, x, y, half_side, 0.5F);
        disc_clearance actual = fastest.measure(&block, x, y, half_side, 0.5F);
        assert_memory_equal(&actual, &expected, sizeof expected);

        float expected_quarters[4] = {9, 9, 0, 9};
        float actual_quarters[4] = {9, 9, 0, 9};
        assert_int_equal(
            fastest.measure_quarters(&block, x, y, half_side, 0.5F, actual_quarters),
            portable.measure_quarters(&block, x, y, half_side, 0.5F, expected_quarters));
        assert_memory_equal(actual_quarters, expected_quarters, sizeof expected_quarters);

        assert_int_equal(fastest.find_near(&block, x, y, 0.5F),
                         portable.find_near(&block, x, y, 0.5F));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simd_kernels_give_the_same_bits_as_portable_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
