/* Motifs keep to their allowed angles and flips: in the papers' search, once evened out, and in a
 * composed print. */
#include "support/prints.h"

#include <string.h>

static const char *const PROCESSES[] = {
    "'c':1.15,'N':10",
    "'c':1.15,'N':10,'arrange':'even'",
    "'spacing':0.01",
    "'spacing':0.01,'arrange':'even'",
};

static gasket_layout *make(size_t process, const char *fields) {
    return pattern_make("{%s,%s,'count':60,'seed':1}", PROCESSES[process], fields);
}

/* The motifs stay in the range, and use at least half of it. */
static void assert_angles(const gasket_layout *layout, size_t entry, double min, double max) {
    print_entry found = print_measure_entry(layout, entry);
    assert_in_layout(found.min_angle > min - 1e-6 && found.max_angle < max + 1e-6 &&
                         found.max_angle - found.min_angle >= (max - min) / 2,
                     layout, "motif %zu turns from %g to %g", entry, found.min_angle,
                     found.max_angle);
}

static void a_random_angle_keeps_to_its_range_flipped_or_not(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        g_autoptr(gasket_layout) layout = make(
            k, "'motif':'ell','flip':true,'orientation':{'type':'random','angle':70,'range':25}");
        assert_angles(layout, 0, 45, 95);
    }
}

static void a_motif_may_have_its_own_orientation(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        g_autoptr(gasket_layout) layout =
            make(k, "'orientation':{'type':'fixed','angle':10},'motif':['arrow',"
                    "{'type':'ell','orientation':'random'},"
                    "{'type':'star','orientation':{'type':'random','range':0,'angle':-40}}]");
        assert_near(print_measure_entry(layout, 0).min_angle, 10, 1e-6);
        assert_near(print_measure_entry(layout, 0).max_angle, 10, 1e-6);
        assert_angles(layout, 1, -180, 180);
        assert_near(print_measure_entry(layout, 2).min_angle, -40, 1e-6);
        assert_near(print_measure_entry(layout, 2).max_angle, -40, 1e-6);
    }
}

/* The list has as many entries as the cycle has angles, which must not leave it at one angle. */
static void a_motifs_own_cycle_takes_each_of_its_angles_and_no_other(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        g_autoptr(gasket_layout) layout =
            make(k, "'motif':[{'type':'arrow','orientation':{'type':'cycle','angles':[-50,50]}},"
                    "'circle']");
        assert_angles(layout, 0, -50, 50);
        for (size_t i = 0; i < layout->result.count; i++) {
            const placement *motif = &layout->placements[i];
            assert_near(fabs(print_angle(motif)), motif->shape == 0 ? 50 : 0, 1e-6);
        }
    }
}

static void a_radial_motif_points_outward_wherever_it_is_moved(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        g_autoptr(gasket_layout) layout = make(k, "'motif':'arrow','orientation':'radial'");
        for (size_t i = 0; i < layout->result.count; i++) {
            vec2 outward = vec2_sub(layout->placements[i].position, (vec2){500, 500});
            double expected = atan2(outward.x, -outward.y) * 180 / M_PI;
            assert_near(remainder(print_angle(&layout->placements[i]) - expected, 360), 0, 1e-4);
        }
    }
}

static void about_half_of_each_motif_is_flipped_unless_it_says_otherwise(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        gasket_layout *layout = make(k, "'flip':true,'motif':['ell',{'type':'ell','flip':false}]");
        assert_in_range(print_measure_entry(layout, 0).flipped_count, 7, 23);
        assert_int_equal(print_measure_entry(layout, 1).flipped_count, 0);
        assert_near(print_measure_entry(layout, 0).min_angle, 0, 1e-9); /* left for right */
        assert_near(print_measure_entry(layout, 0).max_angle, 0, 1e-9);
        pattern_assert_sound(layout);

        g_autoptr(gasket_layout) own = make(k, "'motif':['ell',{'type':'ell','flip':true}]");
        assert_int_equal(print_measure_entry(own, 0).flipped_count, 0);
        assert_in_range(print_measure_entry(own, 1).flipped_count, 7, 23);
    }
}

static void text_is_never_flipped(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        g_autoptr(gasket_layout) layout =
            make(k, "'flip':true,'motif':[{'type':'text','text':'F'},"
                    "{'type':'text','text':'L','flip':true},"
                    "{'type':'circle','decoration':{'type':'text','text':'7'}}]");
        for (size_t entry = 0; entry < 3; entry++) {
            assert_int_equal(print_measure_entry(layout, entry).flipped_count, 0);
        }
        assert_non_null(strstr(gasket_layout_warning(layout, 0), "Text is never flipped"));
    }
}

/* A motif can be centred on a mirror only with its own axis along it. In pmm some mirrors run
 * across, where an arrow would lie on its side. */
static void a_motif_on_a_mirror_keeps_to_its_range_too(void **state) {
    const char *const groups[] = {"pm", "pmm", "p4m", "p31m"};
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        size_t centred_count = 0;
        for (size_t g = 0; g < G_N_ELEMENTS(groups); g++) {
            gasket_layout *layout = pattern_make(
                "{%s,'symmetry':'%s','flip':true,'count':16,'seed':1,'motif':['arrow','ell'],"
                "'orientation':{'type':'random','range':20}}",
                PROCESSES[k], groups[g]);
            for (size_t i = 0; i < layout->result.count; i++) {
                const placement *motif = &layout->placements[i];
                assert_in_layout(fabs(print_angle(motif)) < 20 + 1e-6, layout,
                                 "motif %zu is turned by %g", i, print_angle(motif));
                centred_count += motif->stabilizer_order > 1 ? 1 : 0;
            }
            pattern_assert_sound(layout);
        }
        assert_true(centred_count > 0);
    }
}

/* An ell's mirror is diagonal, so flipping it changes the angles at which it can be centred. */
static void a_flipped_motif_on_a_mirror_is_symmetric_about_it(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(PROCESSES); k++) {
        for (int seed = 0; seed < 3; seed++) {
            pattern_assert_sound(pattern_make("{%s,'symmetry':'%s','motif':'ell','flip':true,"
                                              "'orientation':'random','count':12,'seed':%d}",
                                              PROCESSES[k], seed % 2 ? "p4m" : "cmm", seed));
        }
    }
}

static void the_whole_range_gives_the_layout_that_random_always_has(void **state) {
    g_autoptr(gasket_layout) plain = make(0, "'motif':'ell','orientation':'random'");
    g_autoptr(gasket_layout) spelled_out =
        make(0, "'motif':'ell','orientation':{'type':'random','angle':0,'range':180}");
    pattern_assert_same_start(plain, spelled_out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_random_angle_keeps_to_its_range_flipped_or_not),
        cmocka_unit_test(a_motif_may_have_its_own_orientation),
        cmocka_unit_test(a_motifs_own_cycle_takes_each_of_its_angles_and_no_other),
        cmocka_unit_test(a_radial_motif_points_outward_wherever_it_is_moved),
        cmocka_unit_test(about_half_of_each_motif_is_flipped_unless_it_says_otherwise),
        cmocka_unit_test(text_is_never_flipped),
        cmocka_unit_test(a_motif_on_a_mirror_keeps_to_its_range_too),
        cmocka_unit_test(a_flipped_motif_on_a_mirror_is_symmetric_about_it),
        cmocka_unit_test(the_whole_range_gives_the_layout_that_random_always_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
