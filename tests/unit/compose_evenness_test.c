/* A composed print looks as a designer would have it: full, evenly spaced and well mixed. */
#include "support/prints.h"

static void assert_commission_met(int seed) {
    const double spacing = 3 * MM_IN_12_INCHES;
    const double min_span = 4 * MM_IN_12_INCHES;
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':%d}", PRINT_COMMISSION, seed);
    print_assert_spacing(layout, spacing);
    size_t flipped_count = 0;
    for (size_t k = 0; k < layout->shape_count; k++) {
        print_entry entry = print_measure_entry(layout, k);
        assert_in_layout(entry.count > 0, layout, "motif %zu is missing", k);
        assert_at_least(entry.min_span, min_span);
        assert_at_least(entry.min_angle, -30);
        assert_at_most(entry.max_angle, 30);
        flipped_count += k < 5 ? entry.flipped_count : 0;
    }
    assert_true(flipped_count > 0);
    double cover = print_cover(layout);
    assert_in_layout(cover >= 0.45, layout, "the cover is %g", cover);
    double hole = print_largest_hole(layout, 0);
    assert_in_layout(hole < min_span / 2 + spacing, layout, "a hole has a radius of %g", hole);
}

static void a_commission_is_met_on_twenty_seeds_of_twenty(void **state) {
    for (int seed = 1; seed <= 20; seed++) {
        assert_commission_met(seed);
    }
}

static gasket_layout *make_sixty(const char *fields, const char *arrange, int seed) {
    return pattern_make("{%s,'motif':['maple','bird','lemon','tulip'],'orientation':'random',"
                        "'c':1.2,'N':8,'count':60,'arrange':'%s','seed':%d}",
                        fields, arrange, seed);
}

static void assert_evened_out(const char *fields, int seed_count) {
    double gap_spread = 0;
    double hole_ratio = 0;
    double alike = 0;
    for (int seed = 1; seed <= seed_count; seed++) {
        g_autoptr(gasket_layout) tossed = make_sixty(fields, "random", seed);
        g_autoptr(gasket_layout) even = make_sixty(fields, "even", seed);
        print_neighbors neighbors = print_measure_neighbors(even);
        gap_spread += neighbors.gap_spread / seed_count;
        alike += neighbors.alike / seed_count;
        hole_ratio += print_largest_hole(even, 0) / print_largest_hole(tossed, 0) / seed_count;
        print_assert_spacing(even, 0);
    }
    assert_at_most(gap_spread, 0.25);
    assert_at_most(hole_ratio, 0.6);
    assert_at_most(alike, 0.1);
}

static void a_repeat_has_even_gaps_small_holes_and_unlike_neighbours(void **state) {
    assert_evened_out("'symmetry':'p1'", 4);
}

static void so_has_a_square_that_does_not_repeat(void **state) {
    assert_evened_out("'symmetry':'none'", 4);
}

/* Were the four largest wedged in the corners, their centres would be about 120 from two sides. */
static void the_largest_motifs_are_not_pushed_into_the_corners(void **state) {
    int cornered = 0;
    for (int seed = 1; seed <= 4; seed++) {
        g_autoptr(gasket_layout) layout = make_sixty("'symmetry':'none'", "even", seed);
        for (size_t k = 0; k < 4; k++) {
            vec2 position = layout->placements[k].position;
            cornered += fabs(position.x - 500) > 350 && fabs(position.y - 500) > 350;
        }
    }
    assert_at_most(cornered, 4);
}

static void evening_out_keeps_every_motif_and_its_size(void **state) {
    g_autoptr(gasket_layout) tossed = make_sixty("'symmetry':'p1'", "random", 1);
    g_autoptr(gasket_layout) even = make_sixty("'symmetry':'p1'", "even", 1);
    assert_int_equal(even->result.count, 60);
    for (size_t k = 0; k < 60; k++) {
        assert_int_equal(even->placements[k].shape, tossed->placements[k].shape);
        assert_true(even->placements[k].scale == tossed->placements[k].scale);
    }
}

static void a_random_arrangement_is_the_papers_own(void **state) {
    g_autoptr(gasket_layout) plain = pattern_make("{'c':1.2,'N':4,'count':50,'seed':1}");
    g_autoptr(gasket_layout) spelled_out =
        pattern_make("{'c':1.2,'N':4,'count':50,'seed':1,'arrange':'random','flip':false,"
                     "'spacing':0,'edge':'inside','pins':[],'keep_out':[],'size':'12in'}");
    pattern_assert_same_start(plain, spelled_out);
}

/* Four discs 300 across, on a square grid whose step is 500. */
static void the_measures_are_right_for_a_grid_of_discs(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'symmetry':'p1','c':1.1,'N':9,'count':4,'seed':1}");
    const box corners = {{20, 30}, {520, 530}};
    for (int k = 0; k < 4; k++) {
        layout->placements[k].position = box_corner(corners, k);
        layout->placements[k].scale = 150 / layout->shapes[0]->outline->radius;
    }
    assert_near(print_least_gap(layout), 200, 1e-9);
    assert_near(print_largest_hole(layout, 0), 250 * M_SQRT2 - 150, 0.05);
    assert_near(print_cover(layout), M_PI * 0.3 * 0.3, 0.001);
    assert_near(print_measure_entry(layout, 0).max_span, 300, 1e-9);
    layout->placements[0].position.x -= 100; /* the gaps are then 100, 100, 200 and 200 */
    assert_near(print_measure_neighbors(layout).gap_spread, 1 / 3.0, 1e-9);
    assert_near(print_measure_neighbors(layout).alike, 1, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_commission_is_met_on_twenty_seeds_of_twenty),
        cmocka_unit_test(a_repeat_has_even_gaps_small_holes_and_unlike_neighbours),
        cmocka_unit_test(so_has_a_square_that_does_not_repeat),
        cmocka_unit_test(the_largest_motifs_are_not_pushed_into_the_corners),
        cmocka_unit_test(evening_out_keeps_every_motif_and_its_size),
        cmocka_unit_test(a_random_arrangement_is_the_papers_own),
        cmocka_unit_test(the_measures_are_right_for_a_grid_of_discs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
