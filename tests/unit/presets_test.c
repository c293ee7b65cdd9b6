/* Each preset gives the numbers that Dunham and Shier print under the figure that it reproduces. */
#include "gasket/layout.h"
#include "spec/presets.h"
#include "spec/spec.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* What the papers print under each figure; 0 where they say nothing. */
static const struct figure_caption {
    const char *name;
    double c, n;
    uint64_t count;
    double fill_percent;
    double tolerance; /* of `fill_percent`, in percentage points */
} CAPTIONS[] = {
    {.name = "yin-yangs", .c = 1.46, .n = 2, .count = 200, .fill_percent = 89, .tolerance = 0.6},
    {.name = "circles-148",
     .c = 1.48,
     .n = 2.5,
     .count = 231,
     .fill_percent = 89.74,
     .tolerance = 0.01},
    {.name = "circles-140",
     .c = 1.40,
     .n = 2.5,
     .count = 299,
     .fill_percent = 86.47,
     .tolerance = 0.01},
    {.name = "circles-132",
     .c = 1.32,
     .n = 2.5,
     .count = 401,
     .fill_percent = 81.62,
     .tolerance = 0.01},
    {.name = "circles-124",
     .c = 1.24,
     .n = 2.5,
     .count = 556,
     .fill_percent = 74.04,
     .tolerance = 0.01},
    {.name = "eyes", .c = 1.20, .n = 3, .count = 150, .fill_percent = 56, .tolerance = 0.6},
    {.name = "rhombi", .c = 1.52, .n = 8, .count = 750, .fill_percent = 91, .tolerance = 0.6},
    {.name = "peppers", .c = 1.26, .n = 3, .count = 1200, .fill_percent = 80, .tolerance = 0.6},
    {.name = "digits", .c = 1.19, .n = 2, .count = 600, .fill_percent = 68, .tolerance = 0.6},
    {.name = "math", .c = 1.126, .n = 2, .count = 400, .fill_percent = 50, .tolerance = 0.6},
    {.name = "art", .c = 1.15, .n = 3, .count = 400, .fill_percent = 53, .tolerance = 0.6},
    {.name = "letters"},
    {.name = "yin-yang-words"},
    {.name = "monarchs", .c = 1.26, .n = 1.5, .count = 150, .fill_percent = 72, .tolerance = 0.6},
    {.name = "p6-circles", .c = 1.33, .n = 5},
    {.name = "p6-flowers", .c = 1.29, .n = 3},
    {.name = "hearts", .c = 1.32, .n = 6},
    {.name = "spiral-squares", .c = 1.50, .n = 12},
    {.name = "flow-squares"},
    {.name = "flow-rhombs",
     .c = 1.55,
     .n = 120,
     .count = 1000,
     .fill_percent = 71,
     .tolerance = 0.6},
    {.name = "arrows"},
    {.name = "circles", .count = 5000},
    {.name = "squares", .count = 5000, .fill_percent = 83, .tolerance = 0.6},
    {.name = "rectangles", .count = 5000, .fill_percent = 83, .tolerance = 0.6},
    {.name = "triangles",
     .c = 1.4214,
     .n = 17,
     .count = 2500,
     .fill_percent = 88,
     .tolerance = 0.6},
    {.name = "ells"},
    {.name = "arrows-in-circles"},
    {.name = "digits-in-squares"},
    {.name = "devils-checkerboard"},
};

static gasket_layout *create_layout(const char *json, gasket_error *error) {
    gasket_spec_options spec_options = gasket_spec_options_default();
    gasket_layout_options layout_options = gasket_layout_options_default();
    g_autoptr(gasket_spec) spec = gasket_spec_parse(json, strlen(json), &spec_options, error);
    return spec ? gasket_layout_create(spec, &layout_options, error) : NULL;
}

static void check_figure(const struct figure_caption *caption) {
    g_autofree char *json = g_strdup_printf("{\"preset\":\"%s\",\"seed\":1}", caption->name);
    gasket_error error = {0};
    gasket_layout *layout = create_layout(json, &error);
    if (!layout) {
        fail_msg("%s: %s", caption->name, error.detail);
    }
    rule_spec rule = gasket_layout_spec(layout)->rules[0];
    gasket_result result = gasket_layout_result(layout);
    assert_true(caption->c == 0 || (rule.c == caption->c && rule.n == caption->n));
    assert_true(caption->count == 0 || result.count == caption->count);
    assert_true(caption->fill_percent == 0 ||
                fabs(100 * result.fill - caption->fill_percent) < caption->tolerance);
    assert_null(gasket_layout_warning(layout, 0));
    gasket_layout_free(layout);
}

static void each_preset_has_the_numbers_of_its_caption(void **state) {
    assert_int_equal(PRESET_COUNT, G_N_ELEMENTS(CAPTIONS));
    for (size_t k = 0; k < G_N_ELEMENTS(CAPTIONS); k++) {
        check_figure(&CAPTIONS[k]);
    }
}

static void triangles_halt_if_all_point_one_way_as_shier_found(void **state) {
    gasket_error error = {0};
    assert_null(
        create_layout("{\"preset\":\"triangles\",\"orientation\":\"fixed\",\"seed\":1}", &error));
    assert_string_equal(error.code, "halted");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_preset_has_the_numbers_of_its_caption),
        cmocka_unit_test(triangles_halt_if_all_point_one_way_as_shier_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
