/* Each figure gives the numbers that Dunham and Shier print under it, and each print holds up when
 * its size, group or motifs are changed. */
#include "gasket/layout.h"
#include "spec/preset_tables.h"
#include "spec/spec.h"
#include "support/patterns.h"

/* What the papers print under each figure; 0 where they say nothing. */
static const struct figure_caption {
    const char *name;
    double c, n;
    uint64_t count;
    double fill_percent;
    double tolerance; /* of `fill_percent`, in percentage points */
} CAPTIONS[] = {
    /* name, c, N, count, fill_percent, tolerance */
    {"yin-yangs", 1.46, 2, 200, 89, 0.6},
    {"circles-148", 1.48, 2.5, 231, 89.74, 0.01},
    {"circles-140", 1.40, 2.5, 299, 86.47, 0.01},
    {"circles-132", 1.32, 2.5, 401, 81.62, 0.01},
    {"circles-124", 1.24, 2.5, 556, 74.04, 0.01},
    {"eyes", 1.20, 3, 150, 56, 0.6},
    {"rhombi", 1.52, 8, 750, 91, 0.6},
    {"peppers", 1.26, 3, 1200, 80, 0.6},
    {"digits", 1.19, 2, 600, 68, 0.6},
    {"math", 1.126, 2, 400, 50, 0.6},
    {"art", 1.15, 3, 400, 53, 0.6},
    {"letters"},
    {"yin-yang-words"},
    {"monarchs", 1.26, 1.5, 150, 72, 0.6},
    {"p6-circles", 1.33, 5},
    {"p6-flowers", 1.29, 3},
    {"hearts", 1.32, 6},
    {"spiral-squares", 1.50, 12},
    {"flow-squares"},
    {"flow-rhombs", 1.55, 120, 1000, 71, 0.6},
    {"arrows"},
    {"circles", 0, 0, 5000},
    {"squares", 0, 0, 5000, 83, 0.6},
    {"rectangles", 0, 0, 5000, 83, 0.6},
    {"triangles", 1.4214, 17, 2500, 88, 0.6},
    {"ells"},
    {"arrows-in-circles"},
    {"digits-in-squares"},
    {"devils-checkerboard"},
};

static void check_figure(const struct figure_caption *caption) {
    g_autoptr(gasket_layout) layout = pattern_make("{'preset':'%s','seed':1}", caption->name);
    rule_spec rule = gasket_layout_spec(layout)->rules[0];
    gasket_result result = gasket_layout_result(layout);
    assert_true(caption->c == 0 || (rule.c == caption->c && rule.n == caption->n));
    assert_true(caption->count == 0 || result.count == caption->count);
    assert_true(caption->fill_percent == 0 ||
                fabs(100 * result.fill - caption->fill_percent) < caption->tolerance);
    assert_null(gasket_layout_warning(layout, 0));
}

static void each_figure_has_the_numbers_of_its_caption(void **state) {
    assert_int_equal(FIGURE_PRESET_COUNT, G_N_ELEMENTS(CAPTIONS));
    for (size_t k = 0; k < G_N_ELEMENTS(CAPTIONS); k++) {
        check_figure(&CAPTIONS[k]);
    }
}

static void triangles_halt_if_all_point_one_way_as_shier_found(void **state) {
    gasket_error error = pattern_refuse("{'preset':'triangles','orientation':'fixed','seed':1}");
    assert_string_equal(error.code, "halted");
}

/* The number of motifs in a print with more fields, which must be composed with no warning. */
static uint64_t count_in_print(const char *name, const char *fields) {
    g_autoptr(gasket_layout) layout = pattern_make("{'preset':'%s','seed':2,%s}", name, fields);
    const char *warning = gasket_layout_warning(layout, 0);
    assert_in_layout(!warning, layout, "%s", warning);
    return gasket_layout_result(layout).count;
}

/* Lengths in a print would not fit a tile as small as this. A name in the middle would overlap its
 * own copies, so the keep-outs go. */
static void each_print_fits_a_small_tile_with_another_group(void **state) {
    for (size_t k = 0; k < PRINT_PRESET_COUNT; k++) {
        const char *name = PRINT_PRESETS[k].name;
        const char *fields = "'size':'4in','symmetry':'p4','keep_out':null";
        assert_true(count_in_print(name, fields) >= 10);
    }
}

static void toss_leads_the_presets_and_takes_any_motifs(void **state) {
    assert_string_equal(preset_at(0)->name, "toss");
    assert_true(count_in_print("toss", "'motif':['heart','star']") >= 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_figure_has_the_numbers_of_its_caption),
        cmocka_unit_test(triangles_halt_if_all_point_one_way_as_shier_found),
        cmocka_unit_test(each_print_fits_a_small_tile_with_another_group),
        cmocka_unit_test(toss_leads_the_presets_and_takes_any_motifs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
