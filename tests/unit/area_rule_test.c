/* The area rule and the elementary functions under it, against known values and the C library. */
#include "base/random.h"
#include "support/patterns.h"

static void elementary_functions_agree_with_the_c_library(void **state) {
    random_stream random = {1};
    for (int k = 0; k < 20000; k++) {
        double x = 60 * random_uniform(&random) - 30;
        double y = 60 * random_uniform(&random) - 30;
        assert_near(maths_exp(x) / exp(x), 1, 1e-15);
        assert_near(maths_log(exp(x)), log(exp(x)), 1e-14);
        double sine = 0;
        double cosine = 0;
        maths_sincos_turns(x / MATHS_TAU, &sine, &cosine);
        assert_near(sine, sin(x), 1e-14);
        assert_near(cosine, cos(x), 1e-14);
        assert_near(maths_atan2(y, x), atan2(y, x), 2e-15);
    }
}

static void zeta_has_its_known_values(void **state) {
    assert_near(hurwitz_zeta(2, 1), M_PI * M_PI / 6, 1e-14);
    assert_near(hurwitz_zeta(2, 0.5), M_PI * M_PI / 2, 1e-14);
    assert_near(hurwitz_zeta(4, 2), pow(M_PI, 4) / 90 - 1, 1e-15);
    assert_near(hurwitz_zeta(1.5, 1), 2.612375348685488, 1e-14);
    /* Beside its pole, zeta is 1 / (s - 1) plus Euler's constant. */
    assert_near(hurwitz_zeta(1 + 0x1p-20, 1) - 0x1p20, 0.5772156649, 1e-6);
}

static void the_fill_is_the_sum_of_the_shares(void **state) {
    const double lead[] = {0.1, 0.25, 0.02};
    for (size_t lead_count = 0; lead_count <= 3; lead_count += 3) {
        area_rule rule = area_rule_make(1.3, 2.5, lead, lead_count);
        double sum = 0;
        for (uint64_t k = 0; k < 500; k++) {
            assert_near(area_rule_fill(&rule, k), sum, 1e-12);
            sum += area_rule_share(&rule, k);
        }
    }
}

static void the_first_stop_rule_reached_decides_the_count(void **state) {
    area_rule rule = area_rule_make(1.48, 2.5, NULL, 0);
    assert_int_equal(area_rule_count(&rule, 100, 0.8973, 0.035), 100);
    assert_int_equal(area_rule_count(&rule, 1000, 0.8973, 0), 231);
    assert_int_equal(area_rule_count(&rule, 1000, 0.8973, 0.035), 230);
    assert_int_equal(area_rule_count(&rule, 0, 0.01, 0), 1);
}

static void an_unreachable_fill_gives_the_maximum_count(void **state) {
    area_rule rule = area_rule_make(1.01, 1, NULL, 0);
    assert_true(area_rule_count(&rule, 0, 0.99, 0) == AREA_RULE_MAX_COUNT);
}

static void c_and_n_follow_from_the_first_share(void **state) {
    assert_near(area_rule_c_for_first(6 / (M_PI * M_PI), 1), 2, 1e-12);
    assert_near(area_rule_n_for_first(0.25 / (M_PI * M_PI / 6 - 1), 2), 2, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_agree_with_the_c_library),
        cmocka_unit_test(zeta_has_its_known_values),
        cmocka_unit_test(the_fill_is_the_sum_of_the_shares),
        cmocka_unit_test(the_first_stop_rule_reached_decides_the_count),
        cmocka_unit_test(an_unreachable_fill_gives_the_maximum_count),
        cmocka_unit_test(c_and_n_follow_from_the_first_share),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
