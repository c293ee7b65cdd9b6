/* Whatever the spec, a pattern has no overlaps, stays in its region, follows the area rule and has
 * its group's symmetry. */
#include "support/patterns.h"
#include "support/shapes.h"

/* c is low enough for shapes that pack badly, such as text. */
static void every_shape_is_sound_as_a_motif(void **state) {
    const char *const orientations[] = {"fixed", "random"};
    g_auto(GStrv) examples = example_shapes();
    int seed = 0;
    for (char **example = examples; *example; example++) {
        for (size_t k = 0; k < G_N_ELEMENTS(orientations); k++) {
            pattern_assert_sound(must_make_layout(
                "{'motif':%s,'orientation':'%s','c':1.15,'N':5,'count':120,'seed':%d}", *example,
                orientations[k], seed++));
        }
    }
}

static void every_shape_is_sound_as_a_region(void **state) {
    const char *const motifs[] = {"circle", "star"};
    g_auto(GStrv) examples = example_shapes();
    int seed = 0;
    for (char **example = examples; *example; example++) {
        for (size_t k = 0; k < G_N_ELEMENTS(motifs); k++) {
            pattern_assert_sound(
                must_make_layout("{'region':%s,'motif':'%s','orientation':'random',"
                                 "'c':1.2,'N':40,'count':150,'seed':%d}",
                                 *example, motifs[k], seed++));
        }
    }
}

/* `center` has the most cases in the engine, so it is tried with every motif. The other rules get
 * one motif for each group, in rotation. */
static void every_group_is_sound_under_every_mirror_rule(void **state) {
    const char *const rules[] = {"center", "avoid", "cross"};
    const char *const motifs[] = {"'circle'", "'square'", "['heart',{'type':'star','points':6}]",
                                  "{'type':'text','text':'R!'}"};
    const size_t motif_count = G_N_ELEMENTS(motifs);
    for (size_t g = 1; g < GROUP_COUNT; g++) {
        for (size_t r = 0; r < G_N_ELEMENTS(rules); r++) {
            for (size_t m = 0; m < motif_count; m++) {
                if (r > 0 && (m + g) % motif_count != 0) {
                    continue;
                }
                pattern_assert_sound(pattern_make(
                    "{'symmetry':'%s','mirrors':'%s','motif':%s,'orientation':'%s','c':1.15,'N':3,"
                    "'count':24,'seed':%zu}",
                    GROUPS[g].name, rules[r], motifs[m], g % 2 ? "random" : "fixed",
                    r * motif_count + m));
            }
        }
    }
}

static void motifs_larger_than_the_fundamental_domain_are_sound(void **state) {
    for (size_t g = 1; g < GROUP_COUNT; g++) {
        for (int seed = 0; seed < 6; seed++) {
            pattern_assert_sound(
                pattern_make("{'symmetry':'%s','motif':'%s','c':1.2,'N':1,'count':8,'seed':%d}",
                             GROUPS[g].name, seed % 2 ? "circle" : "polygon", seed));
        }
    }
}

static void stretched_and_offset_tiles_are_sound(void **state) {
    const char *const tiles[] = {"'p1','repeat':'half-drop'", "'p1','repeat':'half-brick'", "'pg'",
                                 "'cmm'"};
    const double aspects[] = {0.2, 6};
    for (size_t t = 0; t < G_N_ELEMENTS(tiles); t++) {
        for (size_t a = 0; a < G_N_ELEMENTS(aspects); a++) {
            pattern_assert_sound(pattern_make(
                "{'symmetry':%s,'region':{'type':'rectangle','aspect':%g},'motif':'arrow',"
                "'orientation':'random','c':1.2,'N':3,'count':80,'seed':1}",
                tiles[t], aspects[a]));
        }
    }
}

static void the_other_ways_to_vary_a_pattern_are_sound(void **state) {
    const char *const fields[] = {
        "'lead_areas':[0.02,0.15,0.01,0.08]",
        "'lead_areas':[0.01,0.2],'symmetry':'p4m'",
        "'gap':0.2,'motif':'star'",
        "'motif':'heart','orientation':'radial','symmetry':'p31m'",
        "'motif':'arrow','orientation':'flow','symmetry':'p4g'",
        "'motif':'ring','symmetry':'p6m','count':30",
        "'motif':['ring','circle','triangle'],'density':'radial'",
        "'region':[{'type':'text','text':'B','N':30},{'type':'ring','c':1.3,'N':20}]",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(fields); k++) {
        pattern_assert_sound(
            pattern_make("{%s,'c':1.18,'N':4,'min_size':0.13,'seed':7}", fields[k]));
    }
}

static void dense_and_deep_patterns_are_sound(void **state) {
    pattern_assert_sound(pattern_make("{'c':1.48,'N':3,'count':6000,'seed':1}"));
    pattern_assert_sound(
        pattern_make("{'motif':'heart','region':'heart','c':1.33,'N':2,'count':2500,'seed':1}"));
    pattern_assert_sound(
        pattern_make("{'motif':'square','symmetry':'pmm','c':1.5,'N':4,'count':600,'seed':1}"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_is_sound_as_a_motif),
        cmocka_unit_test(every_shape_is_sound_as_a_region),
        cmocka_unit_test(every_group_is_sound_under_every_mirror_rule),
        cmocka_unit_test(motifs_larger_than_the_fundamental_domain_are_sound),
        cmocka_unit_test(stretched_and_offset_tiles_are_sound),
        cmocka_unit_test(the_other_ways_to_vary_a_pattern_are_sound),
        cmocka_unit_test(dense_and_deep_patterns_are_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
