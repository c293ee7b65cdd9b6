/* A composed print can be had again, from its echoed spec or its stored form, and can be read
 * through the public interface. */
#include "gasket/gasket.h"
#include "support/pictures.h"
#include "support/prints.h"

#include <string.h>

/* It has one of everything that the stored form records about a composed print. */
static const char INVITATION[] =
    "'size':'5in','spacing':'2mm','flip':true,'gap':0.05,'count':6,'arrange':'even','motif':["
    "{'type':'ell','role':'hero'},{'type':'triangle','decoration':'circle','decorate_first':1},"
    "{'type':'circle','role':'filler','count':3}],"
    "'pins':[{'at':[0.25,0.75],'size':'1in','flip':true}],"
    "'keep_out':[{'box':[0,0,0.1,0.2]},{'type':'circle','box':[0.5,0.2,0.2,0.2],'color':'navy'}]";

static const char *const SPECS[] = {
    INVITATION,
    "'motif':'ell','flip':true,'orientation':'random','c':1.2,'N':5,'count':40",
    "'motif':'ell','arrange':'even','count':20",
    "'count':20,'pins':[{'at':[0.5,0.5],'size':0.3}]",
    "'spacing':0.03,'symmetry':'p4m','motif':['square','ell'],'flip':true",
    "'spacing':0.02,'c':1.2,'region':['circle','triangle']",
    "'spacing':0.02,'N':3,'count':15,'symmetry':'p1','repeat':'half-brick'",
    "'spacing':0.02,'first_area':0.05,'count':15",
    "'spacing':0.02,'fill':0.4,'edge':'cross'",
    "'spacing':0.05,'motif':{'type':'star','role':'filler'}",
};

static void assert_same_file(const gasket_layout *layout, const gasket_layout *other,
                             const char *format, const char *query) {
    g_autoptr(GString) file = pictures_write(layout, format, query, 1);
    g_autoptr(GString) other_file = pictures_write(other, format, query, 1);
    assert_in_layout(g_string_equal(file, other_file), layout, "the %s differs", format);
}

static void the_echoed_spec_gives_the_same_layout_and_the_same_echo(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(SPECS); k++) {
        g_autoptr(gasket_layout) first = pattern_make("{%s,'seed':'echo'}", SPECS[k]);
        g_autoptr(gasket_layout) again = pattern_make("%s", gasket_spec_json(first->spec));
        assert_string_equal(gasket_spec_json(first->spec), gasket_spec_json(again->spec));
        pattern_assert_same_start(first, again);
        assert_same_file(first, again, "json", "");
    }
}

static void the_seed_moves_the_motifs_and_colour_does_not(void **state) {
    g_autoptr(gasket_layout) first = pattern_make("{%s,'seed':1}", INVITATION);
    g_autoptr(gasket_layout) recolored =
        pattern_make("{%s,'seed':1,'color':'madder','recolor':'palette'}", INVITATION);
    g_autoptr(gasket_layout) reseeded = pattern_make("{%s,'seed':2}", INVITATION);
    pattern_assert_same_start(first, recolored);
    assert_false(
        vec2_is_within(first->placements[4].position, reseeded->placements[4].position, 1));
}

static void a_stored_print_loads_bit_for_bit(void **state) {
    for (size_t k = 0; k < G_N_ELEMENTS(SPECS); k++) {
        g_autoptr(gasket_layout) original = pattern_make("{%s,'seed':1}", SPECS[k]);
        g_autoptr(GString) bytes = pattern_save(original);
        g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, NULL);
        assert_in_layout(loaded, original, "%s", "the stored form is refused");
        g_autoptr(GString) again = pattern_save(loaded);
        assert_true(g_string_equal(bytes, again));
        pattern_assert_same_start(original, loaded);
        assert_memory_equal(&original->result, &loaded->result, sizeof original->result);
        assert_true(gasket_layout_cover(original) == gasket_layout_cover(loaded));
        assert_same_file(original, loaded, "json", "");
        assert_same_file(original, loaded, "png", "width=64");
    }
}

/* Extreme sizes are what loading takes for damage, so these must not be mistaken for it. */
static void whatever_can_be_composed_can_be_loaded(void **state) {
    const char *const specs[] = {
        "'edge':'cross','pins':[{'at':[-0.9,0.5],'size':2}]",
        "'symmetry':'p1','region':{'type':'rectangle','aspect':0.05},"
        "'keep_out':[{'box':[0,0,0.1,0.9],'color':'red'}]",
        "'symmetry':'p1','region':{'type':'rectangle','aspect':20},"
        "'keep_out':[{'box':[0,0,2,0.1],'color':'red'}]",
        "'region':{'type':'rectangle','aspect':0.05},'keep_out':[{'box':[2,2,2,2],'color':'red'}]",
        "'keep_out':[{'box':[2,2,2,2],'color':'red'}]",
        "'symmetry':'p1','keep_out':[{'box':[2,2,2,0.01],'color':'red'}]",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) original = pattern_make("{%s,'count':4,'seed':1}", specs[k]);
        g_autoptr(GString) bytes = pattern_save(original);
        g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, NULL);
        assert_in_layout(loaded, original, "%s", "the stored form is refused");
    }
}

static void a_print_cut_short_anywhere_is_refused(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':1}", INVITATION);
    g_autoptr(GString) bytes = pattern_save(layout);
    for (size_t size = 0; size < bytes->len; size++) {
        gasket_error error = {0};
        assert_null(gasket_layout_load(bytes->str, size, &error));
        assert_string_equal(error.code, "unreadable_layout");
    }
}

/* Saves the layout with one placement replaced. */
static void assert_refused_with(gasket_layout *layout, size_t index, placement damaged) {
    placement sound = layout->placements[index];
    layout->placements[index] = damaged;
    g_autoptr(GString) bytes = pattern_save(layout);
    layout->placements[index] = sound;
    g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, NULL);
    assert_null(loaded);
}

static void a_placement_that_no_print_could_have_is_refused(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':1}", INVITATION);
    const size_t motif_and_keep_out[] = {0, layout->placement_count - 1};
    for (size_t k = 0; k < 2; k++) {
        size_t index = motif_and_keep_out[k];
        const double scales[] = {0, -1, NAN, INFINITY, 1e9};
        for (size_t s = 0; s < G_N_ELEMENTS(scales); s++) {
            placement scaled = layout->placements[index];
            scaled.scale = scales[s];
            assert_refused_with(layout, index, scaled);
        }
        placement unlisted = layout->placements[index];
        unlisted.entry = 3;
        assert_refused_with(layout, index, unlisted);
        placement swapped = layout->placements[index];
        swapped.shape = layout->placements[motif_and_keep_out[1 - k]].shape;
        assert_refused_with(layout, index, swapped);
    }
}

/* The placements and the keep-outs are at the end. The sanitizers are the judges here. */
static void a_print_with_a_damaged_byte_is_refused_or_can_be_written(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':1}", INVITATION);
    g_autoptr(GString) bytes = pattern_save(layout);
    int refused_count = 0;
    for (size_t k = bytes->len - 250; k < bytes->len; k++) {
        bytes->str[k] ^= 0x41;
        gasket_error error = {0};
        g_autoptr(gasket_layout) loaded = gasket_layout_load(bytes->str, bytes->len, &error);
        bytes->str[k] ^= 0x41;
        if (loaded) {
            g_autoptr(GString) svg = pictures_write(loaded, "svg", "", 1);
            assert_null(strstr(svg->str, "nan"));
        } else {
            assert_string_equal(error.code, "unreadable_layout");
            refused_count++;
        }
    }
    assert_in_range(refused_count, 10, 240);
}

static void the_public_interface_gives_roles_pins_and_flips(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':1}", INVITATION);
    const char *const roles[] = {"hero", "secondary", "filler", "secondary"};
    gasket_placements *all = gasket_placements_create(layout, NULL, 0, NULL, NULL);
    int count = 0;
    int pinned_count = 0;
    for (const gasket_placement *each; (each = gasket_placements_next(all)); count++) {
        assert_in_range(gasket_placement_shape_index(each), 0, 3);
        assert_string_equal(gasket_placement_role(each), roles[gasket_placement_shape_index(each)]);
        if (gasket_placement_is_pinned(each)) {
            gasket_matrix matrix = gasket_placement_matrix(each);
            assert_true(matrix.a < 0 && matrix.d > 0 && matrix.e == 250 && matrix.f == 750);
            pinned_count++;
        }
    }
    gasket_placements_free(all);
    assert_int_equal(count, 9); /* a painted keep-out is no motif */
    assert_int_equal(pinned_count, 1);
    assert_int_equal(gasket_layout_result(layout).count, 9);
    assert_int_equal(gasket_layout_shape_count(layout), 4);
    assert_null(gasket_layout_shape_outline(layout, 4));
    size_t share_count = 0;
    gasket_region_lead_areas(gasket_layout_region(layout, 0), &share_count);
    assert_int_equal(share_count, 9);
}

static void the_public_interface_gives_each_keep_out(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'seed':1}", INVITATION);
    assert_int_equal(gasket_layout_keep_out_count(layout), 2);
    assert_int_equal(gasket_outline_point_count(gasket_layout_keep_out_outline(layout, 0), 0), 4);
    gasket_vector center;
    double radius = 0;
    assert_true(gasket_outline_circle(gasket_layout_keep_out_outline(layout, 1), &center, &radius));
    assert_near(center.x, 600, 1e-9);
    assert_near(center.y, 300, 1e-9);
    assert_near(radius, 100, 1e-9);
    assert_null(gasket_layout_keep_out_outline(layout, 2));
}

static void a_plain_pattern_has_no_roles_pins_or_keep_outs(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'count':3,'c':1.2,'N':4,'seed':1}");
    gasket_placements *all = gasket_placements_create(layout, NULL, 0, NULL, NULL);
    const gasket_placement *first = gasket_placements_next(all);
    assert_null(gasket_placement_role(first));
    assert_false(gasket_placement_is_pinned(first));
    gasket_placements_free(all);
    assert_int_equal(gasket_layout_keep_out_count(layout), 0);
    assert_null(gasket_layout_keep_out_outline(layout, 0));
    assert_true(gasket_layout_cover(layout) == gasket_layout_result(layout).fill);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_echoed_spec_gives_the_same_layout_and_the_same_echo),
        cmocka_unit_test(the_seed_moves_the_motifs_and_colour_does_not),
        cmocka_unit_test(a_stored_print_loads_bit_for_bit),
        cmocka_unit_test(whatever_can_be_composed_can_be_loaded),
        cmocka_unit_test(a_print_cut_short_anywhere_is_refused),
        cmocka_unit_test(a_placement_that_no_print_could_have_is_refused),
        cmocka_unit_test(a_print_with_a_damaged_byte_is_refused_or_can_be_written),
        cmocka_unit_test(the_public_interface_gives_roles_pins_and_flips),
        cmocka_unit_test(the_public_interface_gives_each_keep_out),
        cmocka_unit_test(a_plain_pattern_has_no_roles_pins_or_keep_outs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
