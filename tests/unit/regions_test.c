/* Arranging regions in the tile: in rows or in boxes, with kerning and margins. */
#include "support/shapes.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static box bounds_at(const GPtrArray *regions, size_t index) {
    return ((const outline *)regions->pdata[index])->bounds;
}

static void one_region_spans_the_tile(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions = try_regions("{'type':'rectangle','aspect':4}", &height, NULL);
    box bounds = bounds_at(regions, 0);
    assert_true(bounds.min.x == 0 && bounds.min.y == 0 && bounds.max.x == 1000);
    assert_true(height == 250 && bounds.max.y == 250);
}

static void a_round_region_is_an_exact_disc(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions = try_regions("'circle'", &height, NULL);
    const outline *disc = regions->pdata[0];
    assert_true(disc->radius == 500 && disc->center.x == 500 && disc->center.y == 500);
}

static void letters_in_a_row_share_a_baseline_and_keep_their_sizes(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions =
        try_regions("[{'type':'text','text':'H'},{'type':'text','text':'x'},"
                    "{'type':'text','text':'y'},'square']",
                    &height, NULL);
    box capital = bounds_at(regions, 0);
    assert_float_equal(bounds_at(regions, 1).max.y, capital.max.y, 1e-3);
    assert_true(bounds_at(regions, 1).min.y > capital.min.y + 30);
    assert_true(bounds_at(regions, 2).max.y > capital.max.y + 30);
    assert_float_equal(box_size(bounds_at(regions, 3)).y, box_size(capital).y, 1);
    for (size_t k = 1; k < regions->len; k++) {
        assert_true(bounds_at(regions, k).min.x > box_center(bounds_at(regions, k - 1)).x);
    }
}

static void an_a_is_kerned_under_a_y(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions =
        try_regions("[{'type':'text','text':'Y'},{'type':'text','text':'A'}]", &height, NULL);
    assert_true(bounds_at(regions, 1).min.x < bounds_at(regions, 0).max.x - 50);
}

static void a_margin_is_a_fraction_of_the_longer_side(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions =
        try_regions("{'type':'rectangle','aspect':2,'margin':0.125}", &height, NULL);
    assert_float_equal(bounds_at(regions, 0).min.x, 100, 1e-3);
    assert_float_equal(bounds_at(regions, 0).min.y, 100, 1e-3);
    assert_float_equal(height, 600, 1e-3);
}

static void rows_are_centred_one_under_another(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions =
        try_regions("[{'type':'circle','row':3},'square','square']", &height, NULL);
    assert_float_equal(box_center(bounds_at(regions, 0)).x, 500, 1e-3);
    assert_true(bounds_at(regions, 0).min.y > bounds_at(regions, 1).max.y);
    assert_float_equal(height, 1000, 1e-3);
}

static void a_region_may_have_a_box_in_the_hole_of_another(void **state) {
    double height = 0;
    g_autoptr(GPtrArray) regions = try_regions(
        "[{'type':'ring','box':[0,0,10,10]},{'type':'square','box':[3,4,4,2]}]", &height, NULL);
    box square = bounds_at(regions, 1);
    assert_float_equal(square.min.x, 400, 1e-3);
    assert_float_equal(square.max.y, 600, 1e-3);
}

static void regions_that_cannot_be_laid_out_say_why(void **state) {
    static const struct {
        const char *json, *pointer, *words;
    } CASES[] = {
        {"[{'type':'circle','box':[0,0,2,2]},{'type':'square','box':[1,1,2,2]}]", "/region/1",
         "overlap"},
        {"[{'type':'circle','box':[0,0,2,2]},'square']", "/region/1", "every region"},
        {"[{'type':'circle','box':[0,0,2]},'square']", "/region/0/box", "width, height"},
        {"{'type':'circle','box':[0,0,2,2],'row':1}", "/region", "not both"},
        {"['circle',{'type':'text','text':'A','font':'Nonesuch'}]", "/region/1/font", "installed"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        gasket_error error = {0};
        double height = 0;
        assert_null(try_regions(CASES[k].json, &height, &error));
        assert_string_equal(error.pointer, CASES[k].pointer);
        assert_non_null(strstr(error.detail, CASES[k].words));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_region_spans_the_tile),
        cmocka_unit_test(a_round_region_is_an_exact_disc),
        cmocka_unit_test(letters_in_a_row_share_a_baseline_and_keep_their_sizes),
        cmocka_unit_test(an_a_is_kerned_under_a_y),
        cmocka_unit_test(a_margin_is_a_fraction_of_the_longer_side),
        cmocka_unit_test(rows_are_centred_one_under_another),
        cmocka_unit_test(a_region_may_have_a_box_in_the_hole_of_another),
        cmocka_unit_test(regions_that_cannot_be_laid_out_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
