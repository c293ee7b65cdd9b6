/* Which motifs a composed print has, and how large: the area rule, limits, roles and fillers. */
#include "support/prints.h"
#include "support/reference.h"
#include "support/specs.h"

#include <string.h>

/* The area of a motif's outline once it is grown by `margin`, as a share of a square tile. */
static double grown_share(const gasket_layout *layout, size_t index, double margin) {
    const placement *motif = &layout->placements[index];
    g_autoptr(reference) unmoved = reference_new(layout->shapes[motif->shape]->outline);
    g_autoptr(reference) moved = reference_moved(unmoved, placement_transform(motif));
    return reference_grown_area(moved, margin) / 1e6;
}

/* The Hurwitz zeta function at c = 1.25 and N = 4, which is zeta(1.25) less its first 3 terms. */
#define ZETA_OF_RULE (4.5951118258 - 1 - pow(2, -1.25) - pow(3, -1.25))

static void the_area_rule_holds_for_the_outline_grown_by_half_the_spacing(void **state) {
    const char *const motifs[] = {"'circle'", "['square','triangle']", "['star','ell','moon']"};
    for (size_t m = 0; m < G_N_ELEMENTS(motifs); m++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'motif':%s,'symmetry':'p1','orientation':'random','spacing':0.02,"
                         "'c':1.25,'N':4,'count':30,'seed':1}",
                         motifs[m]);
        assert_int_equal(layout->result.count, 30);
        for (size_t k = 0; k < 30; k++) {
            double share = pow(4.0 + (double)k, -1.25) / ZETA_OF_RULE;
            assert_near(grown_share(layout, k, 10) / share, 1, 0.01);
        }
    }
}

static void first_area_and_lead_areas_are_firm(void **state) {
    g_autoptr(gasket_layout) first =
        pattern_make("{'spacing':0.02,'first_area':0.08,'count':10,'seed':1}");
    assert_near(grown_share(first, 0, 10), 0.08, 1e-4);
    g_autoptr(gasket_layout) led =
        pattern_make("{'spacing':0.02,'lead_areas':[0.03,0.1],'count':10,'seed':1}");
    assert_near(grown_share(led, 0, 10), 0.03, 1e-4);
    assert_near(grown_share(led, 1, 10), 0.1, 1e-4);
}

static void a_fill_is_reached(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'spacing':0.01,'fill':0.5,'seed':1}");
    assert_at_least(layout->result.fill, 0.5);
    assert_at_most(layout->result.fill, 0.52);
    assert_near(print_cover(layout), layout->result.fill, 0.002);
}

static void a_count_is_met_and_leaves_fillers_out(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'spacing':0.01,'count':17,'seed':1,'motif':[{'type':'star','role':'hero'},"
                     "'square',{'type':'circle','role':'filler','count':9}]}");
    assert_int_equal(print_measure_entry(layout, 0).count + print_measure_entry(layout, 1).count,
                     17);
    assert_int_equal(print_measure_entry(layout, 2).count, 9);
    assert_int_equal(layout->result.count, 26);
}

static void with_no_stop_rule_motifs_shrink_to_the_least_size(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'size':'1m','min_size':'4cm','c':1.2,'N':4,'seed':1}");
    assert_at_least(print_measure_entry(layout, 0).min_span, 40);
    assert_at_most(print_measure_entry(layout, 0).min_span, 41);
}

static void a_rule_that_the_papers_search_meets_is_met_with_a_least_size(void **state) {
    const char *fields = "'motif':'star','c':1.25,'N':4,'seed':1,'size':'1m'";
    g_autoptr(gasket_layout) searched = pattern_make("{%s,'count':200}", fields);
    assert_at_most(print_measure_entry(searched, 0).min_span, 40);
    gasket_layout_free(pattern_make("{%s,'min_size':'4cm'}", fields));
}

static void the_echo_names_c_and_n_only_when_sizes_are_firm(void **state) {
    g_autoptr(gasket_layout) aimed = pattern_make("{'spacing':0.03,'count':9,'seed':1}");
    assert_non_null(strstr(gasket_spec_json(aimed->spec), "\"c\":\"auto\",\"N\":\"auto\""));
    g_autoptr(gasket_layout) firm = pattern_make("{'spacing':0.03,'count':9,'N':5,'seed':1}");
    assert_null(strstr(gasket_spec_json(firm->spec), "auto"));
}

/* The tile is 500 mm wide, so a millimetre is 2 units. */
static void each_motif_keeps_between_its_own_limits(void **state) {
    const char *const rules[] = {"'arrange':'random'", "'arrange':'even'", "'c':1.2,'N':3",
                                 "'symmetry':'p4m'"};
    for (size_t k = 0; k < G_N_ELEMENTS(rules); k++) {
        g_autoptr(gasket_layout) layout = pattern_make(
            "{%s,'size':'50cm','min_size':'20mm','spacing':'5mm','seed':1,'motif':["
            "{'type':'star','points':4,'max_size':'6cm'},{'type':'square','min_size':0.09},"
            "{'type':'circle','min_size':0.07,'max_size':0.07}]}",
            rules[k]);
        const double limits[][2] = {{40, 120}, {90, 1000}, {70, 70}};
        for (size_t m = 0; m < G_N_ELEMENTS(limits); m++) {
            print_entry entry = print_measure_entry(layout, m);
            assert_in_layout(entry.count > 0, layout, "motif %zu is missing", m);
            assert_at_least(entry.min_span, limits[m][0]);
            assert_at_most(entry.max_span, limits[m][1]);
        }
    }
}

static void a_size_is_the_motifs_own_without_its_gap(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'size':'1m','min_size':'5cm','gap':0.3,'seed':1}");
    double radius = layout->shapes[0]->art.disc_radius;
    for (size_t k = 0; k < layout->result.count; k++) {
        assert_at_least(2 * radius * layout->placements[k].scale, 50);
    }
}

static void heroes_are_largest_and_each_appears_and_fillers_come_last(void **state) {
    for (int seed = 1; seed <= 3; seed++) {
        g_autoptr(gasket_layout) layout = pattern_make(
            "{'symmetry':'p1','size':'1m','spacing':'2cm','min_size':'3cm','seed':%d,'motif':["
            "{'type':'circle','role':'filler'},{'type':'circle','role':'secondary'},"
            "{'type':'circle','role':'hero','weight':1000},"
            "{'type':'circle','role':'hero','weight':0.001},{'type':'circle','role':'hero'}]}",
            seed);
        double largest_secondary = print_measure_entry(layout, 1).max_span;
        assert_true(largest_secondary > 0);
        for (size_t hero = 2; hero < 5; hero++) {
            assert_true(print_measure_entry(layout, hero).count > 0);
            assert_at_least(print_measure_entry(layout, hero).min_span, largest_secondary);
        }
        for (size_t k = 1; k < layout->result.count; k++) {
            assert_true(layout_role(layout, &layout->placements[k - 1]) <=
                        layout_role(layout, &layout->placements[k]));
        }
    }
}

static void every_hero_appears_when_the_count_allows_one_each(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'count':3,'seed':1,'motif':['square',{'type':'star','role':'hero',"
                     "'weight':50},{'type':'ell','role':'hero'},{'type':'arrow','role':'hero'}]}");
    for (size_t hero = 1; hero < 4; hero++) {
        assert_int_equal(print_measure_entry(layout, hero).count, 1);
    }
}

static void weights_share_out_the_motifs_of_a_role(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'count':60,'spacing':0.01,'seed':1,'motif':[{'type':'circle','weight':3},'square',"
        "{'type':'circle','role':'filler','weight':0.5,'min_size':0.02,'max_size':0.02},"
        "{'type':'circle','role':'filler','weight':2,'min_size':0.02,'max_size':0.02}]}");
    assert_in_range(print_measure_entry(layout, 0).count, 43, 47);
    double rare = (double)print_measure_entry(layout, 2).count;
    double common = (double)print_measure_entry(layout, 3).count;
    assert_near(rare / (rare + common), 0.2, 0.03);
}

static void fillers_go_in_until_none_fits(void **state) {
    const char *const fields[] = {"'symmetry':'p1'", "'region':'square'",
                                  "'region':'circle','arrange':'even'", "'symmetry':'p4'",
                                  "'pins':[{'at':[0.5,0.5]}]"};
    for (size_t k = 0; k < G_N_ELEMENTS(fields); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'spacing':0.02,'count':8,'seed':1,'motif':['star',"
                         "{'type':'circle','role':'filler','min_size':0.03,'max_size':0.06}]}",
                         fields[k]);
        /* A filler needs its radius and the spacing, or at a region's edge half the spacing. */
        double hole = print_largest_hole(layout, 10);
        assert_in_layout(hole < 15 + 20, layout, "a hole has a radius of %g", hole);
    }
}

static void a_filler_goes_into_the_largest_gap(void **state) {
    const char *fields = "'symmetry':'p1','spacing':0.01,'c':1.2,'N':4,'count':12,'seed':1";
    g_autoptr(gasket_layout) layout = pattern_make(
        "{%s,'motif':['star',{'type':'circle','role':'filler','count':1,'min_size':0.02,"
        "'max_size':1}]}",
        fields);
    double radius = print_measure_entry(layout, 1).max_span / 2;
    layout->result.count = layout->placement_count = 12;
    assert_at_least(radius + 10, 0.9 * print_largest_hole(layout, 0));
}

static void a_least_size_that_all_motifs_have_changes_no_print(void **state) {
    const char *fields = "'preset':'toss','motif':['leaf','ell'],'seed':1";
    g_autoptr(gasket_layout) plain = pattern_make("{%s}", fields);
    g_autoptr(gasket_layout) limited = pattern_make("{%s,'min_size':'4mm'}", fields);
    pattern_assert_same_start(plain, limited);
}

static void a_count_or_fill_that_min_size_cuts_short_is_warned_of(void **state) {
    const char *fields = "'spacing':0.01,'motif':{'type':'circle','min_size':0.06},'seed':1";
    g_autoptr(gasket_layout) reached = pattern_make("{%s,'count':100}", fields);
    g_autoptr(gasket_layout) counted = pattern_make("{%s,'count':2000}", fields);
    g_autoptr(gasket_layout) filled = pattern_make("{%s,'fill':0.9}", fields);
    assert_null(gasket_layout_warning(reached, 0));
    assert_at_least((double)counted->result.count, 100);
    assert_non_null(strstr(gasket_layout_warning(counted, 0), "`count` is not reached"));
    assert_non_null(strstr(gasket_layout_warning(filled, 0), "`fill` is not reached"));
}

static void a_presets_own_sizes_give_way_to_a_least_size(void **state) {
    const char *const presets[] = {"ditsy", "confetti"};
    for (size_t k = 0; k < G_N_ELEMENTS(presets); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'preset':'%s','size':'10cm','min_size':'4mm','seed':1}", presets[k]);
        for (size_t entry = 0; entry < layout->shape_count; entry++) {
            assert_at_least(print_measure_entry(layout, entry).min_span, 40);
        }
    }
}

static void a_filler_appears_however_high_its_max_size(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'spacing':0.01,'count':12,'seed':1,"
                     "'motif':['star',{'type':'circle','role':'filler','max_size':1}]}");
    assert_true(print_measure_entry(layout, 1).count > 0);
}

static void a_fillers_count_is_for_each_region(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'region':['circle','square'],'seed':1,'motif':["
                     "{'type':'star','role':'filler','count':5,'max_size':0.05},"
                     "{'type':'circle','role':'filler','count':2,'max_size':0.05}]}");
    assert_int_equal(layout->regions[0].count, 7);
    assert_int_equal(print_measure_entry(layout, 0).count, 10);
    assert_int_equal(print_measure_entry(layout, 1).count, 4);
}

static void a_filler_that_fits_nowhere_is_warned_of(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'count':9,'seed':1,'motif':[{'type':'square','role':'hero'},"
                     "{'type':'circle','role':'filler','min_size':0.9}]}");
    assert_int_equal(layout->result.count, 9);
    assert_non_null(strstr(gasket_layout_warning(layout, 0), "motif 1 of the list fits in no gap"));
}

static void cover_is_what_is_painted(void **state) {
    const char *const fields[] = {
        "'c':1.2,'N':4",
        "'spacing':0.02",
        "'spacing':0.02,'symmetry':'p6m'",
        "'spacing':0.02,'region':['ring','triangle']",
        "'spacing':0.02,'edge':'cross'",
        "'spacing':0.02,'keep_out':[{'box':[0,0,0.5,0.5]}]",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(fields); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'motif':['circle','star'],'count':12,'seed':1}", fields[k]);
        double cover = gasket_layout_cover(layout);
        double painted = print_cover(layout);
        assert_in_layout(fabs(cover - painted) < 0.005, layout, "the cover is %g, not %g", cover,
                         painted);
    }
}

static void cover_is_what_is_painted_where_copies_fuse(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'spacing':0.02,'symmetry':'pmm','mirrors':'cross',"
                     "'motif':['circle','star'],'count':12,'seed':1}");
    assert_near(gasket_layout_cover(layout), print_cover(layout), 0.005);
}

static void fill_counts_the_gap_and_cover_does_not(void **state) {
    const char *const fields[] = {"'c':1.2,'N':4", "'spacing':0.02"};
    for (size_t k = 0; k < G_N_ELEMENTS(fields); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'gap':0.25,'count':20,'seed':1}", fields[k]);
        double painted = 0;
        for (size_t i = 0; i < 20; i++) {
            painted +=
                M_PI * pow(layout->shapes[0]->art.disc_radius * layout->placements[i].scale, 2);
        }
        assert_near(layout->result.fill, print_cover(layout), 0.002);
        assert_near(gasket_layout_cover(layout), painted / 1e6, 1e-6);
        assert_at_most(gasket_layout_cover(layout), 0.8 * layout->result.fill);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_area_rule_holds_for_the_outline_grown_by_half_the_spacing),
        cmocka_unit_test(first_area_and_lead_areas_are_firm),
        cmocka_unit_test(a_fill_is_reached),
        cmocka_unit_test(a_count_is_met_and_leaves_fillers_out),
        cmocka_unit_test(with_no_stop_rule_motifs_shrink_to_the_least_size),
        cmocka_unit_test(a_rule_that_the_papers_search_meets_is_met_with_a_least_size),
        cmocka_unit_test(the_echo_names_c_and_n_only_when_sizes_are_firm),
        cmocka_unit_test(each_motif_keeps_between_its_own_limits),
        cmocka_unit_test(a_size_is_the_motifs_own_without_its_gap),
        cmocka_unit_test(heroes_are_largest_and_each_appears_and_fillers_come_last),
        cmocka_unit_test(every_hero_appears_when_the_count_allows_one_each),
        cmocka_unit_test(weights_share_out_the_motifs_of_a_role),
        cmocka_unit_test(fillers_go_in_until_none_fits),
        cmocka_unit_test(a_filler_goes_into_the_largest_gap),
        cmocka_unit_test(a_least_size_that_all_motifs_have_changes_no_print),
        cmocka_unit_test(a_count_or_fill_that_min_size_cuts_short_is_warned_of),
        cmocka_unit_test(a_presets_own_sizes_give_way_to_a_least_size),
        cmocka_unit_test(a_filler_appears_however_high_its_max_size),
        cmocka_unit_test(a_fillers_count_is_for_each_region),
        cmocka_unit_test(a_filler_that_fits_nowhere_is_warned_of),
        cmocka_unit_test(cover_is_what_is_painted),
        cmocka_unit_test(cover_is_what_is_painted_where_copies_fuse),
        cmocka_unit_test(fill_counts_the_gap_and_cover_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
