/* Parsing SVG path data, filling paths, and the operations on multipolygons. Expected areas come
 * from elementary geometry. */
#include "base/random.h"
#include "geometry/multipolygon_offset.h"
#include "geometry/path_fill.h"
#include "geometry/path_parse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static multipolygon *filled(const char *data, bool even_odd) {
    g_autoptr(path) parsed = path_parse(data, "", NULL);
    assert_non_null(parsed);
    parsed->even_odd = even_odd;
    return multipolygon_from_path(parsed, 1e-4);
}

static double area_of(const char *data, bool even_odd) {
    g_autoptr(multipolygon) area = filled(data, even_odd);
    return multipolygon_area(area);
}

static void each_command_encloses_the_area_that_geometry_gives(void **state) {
    static const struct {
        const char *data;
        double area;
    } CASES[] = {
        {"M0 0 L4 0 L4 3 Z", 6},
        {"M1,1 5,1 5,4", 6},
        {"m1 1 4 0 0 3z", 6},
        {" M0 0H4V3H0\r\n", 12},
        {"M2 2h4v3h-4z m10 0 h1v1h-1z", 13},
        {"M0 0h1v1z l-1 0 0-1", 1},
        {"M0 0L.4e1-0 4.+3", 6},
        {"M0 0Q1 3 2 0", 2},
        {"M0 0q1 3 2 0t2 0", 4},
        {"M0 0C0 1 1 1 1 0", 0.6},
        {"M0 0c0 1 1 1 1 0s1-1 1 0", 1.2},
        {"M0 0A2 2 0 0 1 4 0", 2 * MATHS_PI},
        {"M0 0a.1.1 0 014 0", 2 * MATHS_PI},
        {"M2 0A2 2 0 1 0 0 2L0 0", 3 * MATHS_PI},
        {"M2 0A2 2 0 0 1 0 2L0 0", MATHS_PI},
        {"M0 0A3 1 90 0 1 0 6", 1.5 * MATHS_PI},
        {"M0 0A0 1 0 0 1 4 0V3", 6},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        assert_float_equal(area_of(CASES[k].data, false), CASES[k].area, 2e-3);
    }
}

static void bad_path_data_is_remerged_at_the_character_at_fault(void **state) {
    static const char *const CASES[][2] = {
        {"L1 1", "a move, such as \"M 0 0\" at character 1"},
        {"M0 0L1", "ends at character 6"},
        {"M0 0 X1 1", "at character 6, but has \"X1 1\""},
        {"M0 0Lnan 1", "a number at character 6"},
        {"M0 0L1e99 1", "no larger than 1e9"},
        {"M0 0A1 1 0 2 0 1 1", "an arc flag"},
        {"M0 0Z1 1", "a command"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        gasket_error error = {0};
        assert_null(path_parse(CASES[k][0], "/d", &error));
        assert_non_null(strstr(error.detail, CASES[k][1]));
        assert_string_equal(error.pointer, "/d");
    }
}

static void bounds_follow_the_curve_and_not_its_control_points(void **state) {
    g_autoptr(path) arch = path_parse("M0 0C0 4 2 4 2 0M9 9", "", NULL);
    box bounds = path_bounds(arch);
    assert_float_equal(bounds.max.y, 3, 1e-9);
    assert_float_equal(bounds.max.x, 2, 1e-9);
}

static void the_two_fill_rules_differ_where_a_path_winds_twice(void **state) {
    assert_float_equal(area_of("M0 0h4v4h-4z M1 1h2v2h-2z", false), 16, 0);
    assert_float_equal(area_of("M0 0h4v4h-4z M1 1h2v2h-2z", true), 12, 0);
    assert_float_equal(area_of("M0 0h4v4h-4z M1 1v2h2v-2z", false), 12, 0);
    assert_float_equal(area_of("M0 0L2 2V0L0 2", false), 2, 0);
}

static void a_five_pointed_star_crosses_itself_five_times(void **state) {
    g_autoptr(path) star = path_parse("M0-10L6 8-9-3 9-3-6 8", "", NULL);
    g_autoptr(path_fill) fill = path_fill_new(star, 1);
    assert_int_equal(path_fill_count_crossings(fill, 100), 5);
    assert_int_equal(path_fill_count_crossings(fill, 3), 3);
}

static vec2 random_point(random_stream *random) {
    double x = random_uniform(random);
    return (vec2){x, random_uniform(random)};
}

static void the_outline_of_a_self_crossing_polygon_holds_what_its_fill_rule_paints(void **state) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        random_stream random = random_stream_for(seed, RANDOM_SEARCH, 0);
        g_autoptr(path) polygon = path_new();
        polygon->even_odd = seed % 2;
        for (int k = 0; k < 14; k++) {
            path_line_to(polygon, random_point(&random));
        }
        g_autoptr(path_fill) fill = path_fill_new(polygon, 1);
        g_autoptr(multipolygon) area = multipolygon_from_path(polygon, 1);
        g_autoptr(outline) rings = multipolygon_to_outline(area);
        assert_float_equal(rings->area, multipolygon_area(area), 1e-6);
        for (int k = 0; k < 200; k++) {
            vec2 point = random_point(&random);
            assert_int_equal(outline_contains(rings, point), path_fill_contains(fill, point));
        }
    }
}

static void boolean_operations_and_pruning_give_the_expected_areas(void **state) {
    g_autoptr(multipolygon) a = filled("M0 0h4v4h-4z", false);
    g_autoptr(multipolygon) b = filled("M1 1h1v1h-1z M6 0h.5v.5h-.5z", false);
    g_autoptr(multipolygon) both = multipolygon_union(a, b);
    g_autoptr(multipolygon) shared = multipolygon_intersection(a, b);
    g_autoptr(multipolygon) holed = multipolygon_difference(a, b);
    g_autoptr(multipolygon) without_holes = multipolygon_prune(holed, 0, INFINITY);
    g_autoptr(multipolygon) without_specks = multipolygon_prune(both, 1, 0);
    g_autoptr(multipolygon) nothing = multipolygon_difference(a, a);
    assert_float_equal(multipolygon_area(both), 16.25, 0);
    assert_float_equal(multipolygon_area(shared), 1, 0);
    assert_float_equal(multipolygon_area(holed), 15, 0);
    assert_float_equal(multipolygon_area(without_holes), 16, 0);
    assert_float_equal(multipolygon_area(without_specks), 16, 0);
    assert_null(multipolygon_to_outline(nothing));
    assert_null(multipolygon_union(a, NULL));
}

/* Steiner's formula gives the grown square's area: area + perimeter r + pi r^2. In the second case
 * the hole closes and the two polygons merge, as they do in GEOS's own buffer. */
static void growing_adds_a_strip_to_each_edge_and_an_arc_to_each_corner(void **state) {
    g_autoptr(multipolygon) square = filled("M0 0h4v4h-4z", false);
    g_autoptr(multipolygon) grown = multipolygon_offset(square, 1, 1e-3);
    assert_true(multipolygon_area(grown) >= 16 + 16 + MATHS_PI);
    assert_float_equal(multipolygon_area(grown), 16 + 16 + MATHS_PI, 0.01);

    g_autoptr(multipolygon) pieces = filled("M0 0h4v4h-4z M1 1h1v1h-1z M5 0h1v4h-1z", true);
    g_autoptr(multipolygon) merged = multipolygon_offset(pieces, 1, 1e-3);
    g_autoptr(multipolygon) buffered = multipolygon_buffer(pieces, 1, 64);
    g_autoptr(outline) rings = multipolygon_to_outline(merged);
    assert_int_equal(rings->ring_count, 1);
    assert_float_equal(rings->area, multipolygon_area(buffered), 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_encloses_the_area_that_geometry_gives),
        cmocka_unit_test(bad_path_data_is_remerged_at_the_character_at_fault),
        cmocka_unit_test(bounds_follow_the_curve_and_not_its_control_points),
        cmocka_unit_test(the_two_fill_rules_differ_where_a_path_winds_twice),
        cmocka_unit_test(a_five_pointed_star_crosses_itself_five_times),
        cmocka_unit_test(the_outline_of_a_self_crossing_polygon_holds_what_its_fill_rule_paints),
        cmocka_unit_test(boolean_operations_and_pruning_give_the_expected_areas),
        cmocka_unit_test(growing_adds_a_strip_to_each_edge_and_an_arc_to_each_corner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
