/* In every group and region, a composed print keeps its spacing, its least size and its symmetry,
 * and the shares that it reports are its motifs' own. */
#include "support/prints.h"

static const char *const MIRROR_RULES[] = {"center", "avoid", "cross"};

/* Simple outlines keep these tests quick. Some have symmetry, and so can be centred on a site. */
static const char THREE_ROLES[] =
    "'spacing':0.015,'orientation':'random','flip':true,"
    "'motif':[{'type':'arrow','role':'hero','min_size':0.08},"
    "{'type':'star','points':6,'role':'secondary','min_size':0.06},"
    "{'type':'ell','role':'secondary','min_size':0.06},"
    "{'type':'circle','role':'filler','min_size':0.03,'max_size':0.04}]";

/* It frees the layout. */
static void assert_three_roles_sound(gasket_layout *layout) {
    const double min_spans[] = {80, 60, 60, 30};
    print_assert_spacing(layout, 15);
    for (size_t k = 0; k < G_N_ELEMENTS(min_spans); k++) {
        double least = print_measure_entry(layout, k).min_span;
        assert_in_layout(least > min_spans[k] - 1e-6, layout, "a motif %zu spans %g", k, least);
    }
    double greatest = print_measure_entry(layout, 3).max_span;
    assert_in_layout(greatest < 40 + 1e-6, layout, "a filler spans %g", greatest);
    assert_in_layout(print_measure_entry(layout, 0).count > 0, layout, "%s", "there is no hero");
    pattern_assert_sound(layout);
}

static void assert_every_group_sound(size_t rule) {
    for (size_t g = 1; g < GROUP_COUNT; g++) {
        assert_three_roles_sound(pattern_make(
            "{%s,'symmetry':'%s','mirrors':'%s','arrange':'%s','seed':%zu}", THREE_ROLES,
            GROUPS[g].name, MIRROR_RULES[rule], (g + rule) % 3 ? "even" : "random", g));
    }
}

static void every_group_is_sound_with_motifs_centred_on_mirrors(void **state) {
    assert_every_group_sound(0);
}

static void every_group_is_sound_with_motifs_that_avoid_mirrors(void **state) {
    assert_every_group_sound(1);
}

static void every_group_is_sound_with_motifs_that_cross_mirrors(void **state) {
    assert_every_group_sound(2);
}

/* With nothing but `arrange`, the sizes are the area rule's, which pattern_assert_sound checks. */
static void the_papers_patterns_are_sound_once_evened_out(void **state) {
    for (size_t g = 0; g < GROUP_COUNT; g++) {
        pattern_assert_sound(
            pattern_make("{'symmetry':'%s','mirrors':'%s','motif':['circle','arrow','square'],"
                         "'orientation':'random','c':1.2,'N':8,'count':20,'arrange':'even',"
                         "'seed':1}",
                         GROUPS[g].name, MIRROR_RULES[g % 3]));
    }
    const char *const regions[] = {"'heart'", "'ring'", "['circle',{'type':'text','text':'B'}]"};
    for (size_t k = 0; k < G_N_ELEMENTS(regions); k++) {
        pattern_assert_sound(pattern_make("{'region':%s,'motif':['star','circle'],'c':1.2,'N':20,"
                                          "'count':30,'arrange':'even','seed':1}",
                                          regions[k]));
    }
}

static void copies_that_may_fuse_either_do_or_keep_the_spacing(void **state) {
    for (int seed = 1; seed <= 4; seed++) {
        g_autoptr(gasket_layout) layout = pattern_make(
            "{'symmetry':'pmm','mirrors':'cross','spacing':0.03,'count':30,'seed':%d}", seed);
        print_assert_spacing(layout, 30);
    }
}

static void under_avoid_no_motif_is_on_a_site(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{%s,'symmetry':'p4m','mirrors':'avoid','seed':1}", THREE_ROLES);
    for (size_t k = 0; k < layout->result.count; k++) {
        transform copies[TILING_MAX_COPIES];
        assert_int_equal(layout_copies(layout, &layout->placements[k], copies), 8);
    }
}

static void stretched_and_offset_tiles_are_sound(void **state) {
    const char *const tiles[] = {"'p1','repeat':'half-drop'", "'p1','repeat':'half-brick'", "'pg'"};
    const double aspects[] = {0.7, 5};
    for (size_t t = 0; t < G_N_ELEMENTS(tiles); t++) {
        for (size_t a = 0; a < G_N_ELEMENTS(aspects); a++) {
            assert_three_roles_sound(
                pattern_make("{%s,'symmetry':%s,'region':{'type':'rectangle','aspect':%g},"
                             "'arrange':'even','seed':1}",
                             THREE_ROLES, tiles[t], aspects[a]));
        }
    }
}

static void regions_with_holes_and_several_regions_are_sound(void **state) {
    const char *const regions[] = {
        "'square'",
        "'circle'",
        "'ring'",
        "{'type':'text','text':'B8'}",
        "['star','circle','triangle']",
        "[{'type':'square','box':[0,0,1,1]},{'type':'square','box':[1,0,1,1]}]",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(regions); k++) {
        assert_three_roles_sound(pattern_make("{%s,'region':%s,'arrange':'%s','seed':1}",
                                              THREE_ROLES, regions[k], k % 3 ? "even" : "random"));
    }
}

static void the_other_ways_to_vary_a_pattern_keep_the_spacing(void **state) {
    const char *const fields[] = {
        "'motif':'ring'",
        "'motif':{'type':'text','text':'i i'},'orientation':'random'",
        "'motif':'star','gap':0.2",
        "'motif':'arrow','orientation':'flow','symmetry':'p4g'",
        "'motif':'triangle','density':'radial'",
        "'motif':{'type':'circle','decoration':'star','decorate_first':3}",
        "'lead_areas':[0.02,0.15,0.01],'symmetry':'p2'",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(fields); k++) {
        gasket_layout *layout =
            pattern_make("{%s,'spacing':0.02,'count':20,'arrange':'even','seed':7}", fields[k]);
        print_assert_spacing(layout, 20);
        pattern_assert_sound(layout);
    }
}

/* A motif that is nearly as wide as the tile has only its own repeats for neighbours. */
static void a_large_motif_keeps_its_distance_from_its_own_repeats(void **state) {
    const char *const repeats[] = {"basic", "half-drop", "half-brick"};
    for (size_t k = 0; k < G_N_ELEMENTS(repeats); k++) {
        g_autoptr(gasket_layout) layout = pattern_make(
            "{'symmetry':'p1','repeat':'%s','spacing':0.1,'count':1,'orientation':'random',"
            "'arrange':'even','motif':{'type':'arrow','min_size':0.92},'seed':1}",
            repeats[k]);
        print_assert_spacing(layout, 100);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_group_is_sound_with_motifs_centred_on_mirrors),
        cmocka_unit_test(every_group_is_sound_with_motifs_that_avoid_mirrors),
        cmocka_unit_test(every_group_is_sound_with_motifs_that_cross_mirrors),
        cmocka_unit_test(the_papers_patterns_are_sound_once_evened_out),
        cmocka_unit_test(copies_that_may_fuse_either_do_or_keep_the_spacing),
        cmocka_unit_test(under_avoid_no_motif_is_on_a_site),
        cmocka_unit_test(stretched_and_offset_tiles_are_sound),
        cmocka_unit_test(regions_with_holes_and_several_regions_are_sound),
        cmocka_unit_test(the_other_ways_to_vary_a_pattern_keep_the_spacing),
        cmocka_unit_test(a_large_motif_keeps_its_distance_from_its_own_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
