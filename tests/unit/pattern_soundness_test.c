/* Whatever the spec, a pattern has no overlaps, stays in its region, follows the area rule and has
 * its group's symmetry. */
#include "support/patterns.h"

static const char *const SHAPE_NAMES[] = {"circle",  "square", "rectangle", "triangle", "rhombus",
                                          "polygon", "ell",    "star",      "heart",    "arrow",
                                          "ring",    "eye",    "yin-yang",  "pepper",   "flower",
                                          "leaf",    "smiley", "peace",     "monarch"};

static void every_shape_is_sound_as_a_motif(void **state) {
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(SHAPE_NAMES); k++) {
        pattern_assert_sound(
            pattern_make("{'motif':'%s','orientation':'%s','c':1.2,'N':5,'count':120,'seed':%zu}",
                         SHAPE_NAMES[k / 2], k % 2 ? "random" : "fixed", k));
    }
}

static void every_shape_is_sound_as_a_region(void **state) {
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(SHAPE_NAMES); k++) {
        pattern_assert_sound(pattern_make("{'region':'%s','motif':'%s','orientation':'random',"
                                          "'c':1.2,'N':40,'count':150,'seed':%zu}",
                                          SHAPE_NAMES[k / 2], k % 2 ? "star" : "circle", k));
    }
}

static void every_group_is_sound_under_every_mirror_rule(void **state) {
    const char *const rules[] = {"center", "avoid", "cross"};
    const char *const motifs[] = {"'circle'", "'square'", "['heart',{'type':'star','points':6}]",
                                  "{'type':'text','text':'R!'}"};
    for (size_t g = 1; g < GROUP_COUNT; g++) {
        for (size_t k = 0; k < 12; k++) {
            if (k < 4 || (k + g) % 4 == 0) {
                pattern_assert_sound(pattern_make(
                    "{'symmetry':'%s','mirrors':'%s','motif':%s,'orientation':'%s','c':1.15,'N':3,"
                    "'count':24,'seed':%zu}",
                    GROUPS[g].name, rules[k / 4], motifs[k % 4], g % 2 ? "random" : "fixed", k));
            }
        }
    }
}

static void motifs_that_dwarf_the_domain_are_sound(void **state) {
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
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(tiles); k++) {
        pattern_assert_sound(
            pattern_make("{'symmetry':%s,'region':{'type':'rectangle','aspect':%g},'motif':'arrow',"
                         "'orientation':'random','c':1.2,'N':3,'count':80,'seed':1}",
                         tiles[k / 2], k % 2 ? 6.0 : 0.2));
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
        cmocka_unit_test(motifs_that_dwarf_the_domain_are_sound),
        cmocka_unit_test(stretched_and_offset_tiles_are_sound),
        cmocka_unit_test(the_other_ways_to_vary_a_pattern_are_sound),
        cmocka_unit_test(dense_and_deep_patterns_are_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
