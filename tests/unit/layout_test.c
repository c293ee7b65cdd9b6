#include "base/sink.h"
#include "support/patterns.h"

#include <string.h>

static GString *stored(const gasket_layout *layout) {
    GString *bytes = g_string_new(NULL);
    assert_true(gasket_layout_save(layout, sink_to_buffer(bytes), NULL));
    return bytes;
}

static void a_stored_layout_loads_bit_for_bit(void **state) {
    const char *const specs[] = {"'motif':'flower','symmetry':'p6m','orientation':'random'",
                                 "'symmetry':'p4g','lead_areas':[0.1]",
                                 "'region':['circle','heart'],'motif':['star','eye']"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) made =
            pattern_make("{%s,'c':1.2,'N':9,'count':300,'seed':1}", specs[k]);
        g_autoptr(GString) bytes = stored(made);
        g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, NULL);
        g_autoptr(GString) again = stored(loaded);
        pattern_assert_same_start(made, loaded);
        assert_memory_equal(&made->result, &loaded->result, sizeof made->result);
        assert_true(g_string_equal(bytes, again));
    }
}

static void an_unturned_motif_takes_17_bytes(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'c':1.3,'N':2,'count':10000,'seed':1}");
    g_autoptr(GString) bytes = stored(layout);
    assert_in_range(bytes->len, 170000, 172000);
}

static void a_layout_cut_short_anywhere_is_refused(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'motif':'star','count':5,'seed':1}");
    g_autoptr(GString) bytes = stored(layout);
    for (size_t size = 0; size < bytes->len; size++) {
        gasket_error error = {0};
        assert_null(gasket_layout_load(bytes->str, size, &error));
        assert_string_equal(error.code, "unreadable_layout");
    }
}

static void a_layout_whose_motifs_dwarf_its_tile_is_refused(void **state) {
    for (int k = 0; k < 3; k++) {
        g_autoptr(gasket_layout) layout = pattern_make("{'symmetry':'p6m','count':5,'seed':1}");
        shape *disc = layout->shapes[0];
        double *lengths[] = {&disc->art.bounds.max.x, &disc->art.disc_radius,
                             &disc->outline->center.x};
        *lengths[k] = 1e4;
        g_autoptr(GString) bytes = stored(layout);
        assert_null(gasket_layout_load(bytes->str, bytes->len, NULL));
    }
}

static void a_layout_from_a_newer_release_is_refused_as_such(void **state) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    pack_text(bytes, "gasket layout");
    pack_uint(bytes, 2);
    gasket_error error = {0};
    assert_null(gasket_layout_load(bytes->str, bytes->len, &error));
    assert_non_null(strstr(error.detail, "newer release"));
}

/* A ring holds a smaller one whose centre is nearer than its own radius. */
static bool ring_holds(const gasket_layout *layout, const placement *host, const placement *guest) {
    vec2 apart = vec2_sub(host->position, guest->position);
    apart = (vec2){remainder(apart.x, 1000), remainder(apart.y, 1000)};
    return guest > host &&
           vec2_length(apart) < host->scale * layout->shapes[0]->outline->bounds.max.x;
}

static void a_rank_is_one_more_than_the_highest_in_the_hollow(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':'ring','symmetry':'p1','c':1.2,'N':3,'count':600,'seed':1}");
    g_autofree uint8_t *ranks = layout_nesting_depths(layout);
    for (size_t host = 0; host < 600; host++) {
        int wanted = 0;
        for (size_t guest = 0; guest < 600; guest++) {
            if (ring_holds(layout, layout->placements + host, layout->placements + guest)) {
                wanted = MAX(wanted, ranks[guest] + 1);
            }
        }
        assert_int_equal(ranks[host], wanted);
    }
    assert_true(ranks[0] >= 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_layout_loads_bit_for_bit),
        cmocka_unit_test(an_unturned_motif_takes_17_bytes),
        cmocka_unit_test(a_layout_cut_short_anywhere_is_refused),
        cmocka_unit_test(a_layout_whose_motifs_dwarf_its_tile_is_refused),
        cmocka_unit_test(a_layout_from_a_newer_release_is_refused_as_such),
        cmocka_unit_test(a_rank_is_one_more_than_the_highest_in_the_hollow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
