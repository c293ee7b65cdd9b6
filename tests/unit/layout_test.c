/* A layout's stored form, and the nesting depths of its motifs. */
#include "layout/nesting.h"
#include "support/patterns.h"

#include <string.h>

static void a_stored_layout_loads_bit_for_bit(void **state) {
    const char *const specs[] = {"'motif':'flower','symmetry':'p6m','orientation':'random'",
                                 "'symmetry':'p4g','lead_areas':[0.1]",
                                 "'region':['circle','heart'],'motif':['star','eye']"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) original =
            pattern_make("{%s,'c':1.2,'N':9,'count':300,'seed':1}", specs[k]);
        g_autoptr(GString) bytes = pattern_save(original);
        g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, NULL);
        g_autoptr(GString) again = pattern_save(loaded);
        pattern_assert_same_start(original, loaded);
        assert_memory_equal(&original->result, &loaded->result, sizeof original->result);
        assert_true(g_string_equal(bytes, again));
    }
}

static void an_unrotated_motif_takes_17_bytes(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'c':1.3,'N':2,'count':10000,'seed':1}");
    g_autoptr(GString) bytes = pattern_save(layout);
    assert_in_range(bytes->len, 170000, 172000);
}

static void a_layout_cut_short_anywhere_is_refused(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'motif':'star','count':5,'seed':1}");
    g_autoptr(GString) bytes = pattern_save(layout);
    for (size_t size = 0; size < bytes->len; size++) {
        gasket_error error = {0};
        assert_null(gasket_layout_load(bytes->str, size, &error));
        assert_string_equal(error.code, "unreadable_layout");
    }
}

static void a_layout_with_motifs_far_larger_than_its_tile_is_refused(void **state) {
    for (int k = 0; k < 3; k++) {
        g_autoptr(gasket_layout) layout = pattern_make("{'symmetry':'p6m','count':5,'seed':1}");
        shape *disc = layout->shapes[0];
        double *lengths[] = {&disc->art.bounds.max.x, &disc->art.disc_radius,
                             &disc->outline->center.x};
        *lengths[k] = 1e4;
        g_autoptr(GString) bytes = pattern_save(layout);
        assert_null(gasket_layout_load(bytes->str, bytes->len, NULL));
    }
}

static void a_layout_from_a_newer_release_is_refused_as_such(void **state) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    pack_text(bytes, "gasket layout");
    pack_uint(bytes, 1000);
    gasket_error error = {0};
    assert_null(gasket_layout_load(bytes->str, bytes->len, &error));
    assert_non_null(strstr(error.detail, "newer release"));
}

/* A ring encloses a smaller one whose centre is nearer than its own radius. */
static bool ring_encloses(const gasket_layout *layout, const placement *outer,
                          const placement *inner) {
    vec2 apart = vec2_sub(outer->position, inner->position);
    apart = (vec2){remainder(apart.x, 1000), remainder(apart.y, 1000)};
    return inner > outer &&
           vec2_length(apart) < outer->scale * layout->shapes[0]->outline->bounds.max.x;
}

static void a_nesting_depth_is_one_more_than_the_greatest_in_the_hole(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':'ring','symmetry':'p1','c':1.2,'N':3,'count':600,'seed':1}");
    g_autofree uint8_t *depths = layout_nesting_depths(layout);
    for (size_t outer = 0; outer < 600; outer++) {
        int expected = 0;
        for (size_t inner = 0; inner < 600; inner++) {
            if (ring_encloses(layout, layout->placements + outer, layout->placements + inner)) {
                expected = MAX(expected, depths[inner] + 1);
            }
        }
        assert_int_equal(depths[outer], expected);
    }
    assert_true(depths[0] >= 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_layout_loads_bit_for_bit),
        cmocka_unit_test(an_unrotated_motif_takes_17_bytes),
        cmocka_unit_test(a_layout_cut_short_anywhere_is_refused),
        cmocka_unit_test(a_layout_with_motifs_far_larger_than_its_tile_is_refused),
        cmocka_unit_test(a_layout_from_a_newer_release_is_refused_as_such),
        cmocka_unit_test(a_nesting_depth_is_one_more_than_the_greatest_in_the_hole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
