/* Where motifs may go: clear of the keep-outs, as on an invitation, and past the edge of a mural.
 */
#include "support/copies.h"
#include "support/pictures.h"
#include "support/prints.h"

#include <string.h>

#define WHITE 0xffffffffU
#define BLUE 0xff0000ffU

static const char RED_ON_WHITE[] = "'color':'red','background':'white','seed':1";

/* The pixels of a picture 500 wide whose centres lie in a box of the tile, and have a colour. */
static int count_pixels(const pixels *picture, box area, uint32_t color) {
    int count = 0;
    for (int y = (int)area.min.y / 2; y < (int)area.max.y / 2; y++) {
        for (int x = (int)area.min.x / 2; x < (int)area.max.x / 2; x++) {
            count += pixel_at(picture, x, y) == color ? 1 : 0;
        }
    }
    return count;
}

static void assert_box_near(box found, box expected) {
    assert_near(vec2_distance(found.min, expected.min), 0, 1e-6);
    assert_near(vec2_distance(found.max, expected.max), 0, 1e-6);
}

static void a_keep_out_is_as_large_as_fits_in_its_box(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'region':{'type':'rectangle','aspect':2},'count':20,'seed':1,'keep_out':["
                     "{'box':[0.1,0.2,0.3,0.1]},{'type':'circle','box':[0.5,0.4,0.4,0.4]}]}");
    assert_int_equal(layout->keep_out_count, 2);
    assert_box_near(layout->keep_outs[0]->bounds, (box){{100, 100}, {400, 150}});
    assert_box_near(layout->keep_outs[1]->bounds, (box){{600, 200}, {800, 400}});
    print_assert_spacing(layout, 0);
}

static void a_keep_out_with_no_colour_is_bare_background(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{%s,'keep_out':[{'box':[0.2,0.4,0.6,0.2]}],'count':40}", RED_ON_WHITE);
    g_autofree pixels *picture = pictures_render(layout, "png", "width=500");
    assert_int_equal(count_pixels(picture, (box){{200, 400}, {800, 600}}, WHITE), 300 * 100);
    assert_true(count_pixels(picture, (box){{0, 0}, {1000, 400}}, 0xffff0000) > 10000);
}

static void a_keep_out_with_a_colour_is_painted_in_every_colourway(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{%s,'keep_out':[{'box':[0,0,0.1,0.1]},{'box':[0.2,0.4,0.6,0.2],'color':'blue'}],"
        "'count':40}",
        RED_ON_WHITE);
    assert_int_equal(layout->result.count, 40);
    const char *const queries[] = {"width=500", "width=500&palette=madder"};
    for (size_t k = 0; k < G_N_ELEMENTS(queries); k++) {
        g_autofree pixels *picture = pictures_render(layout, "png", "%s", queries[k]);
        assert_int_equal(count_pixels(picture, (box){{200, 400}, {800, 600}}, BLUE), 300 * 100);
        assert_int_equal(count_pixels(picture, (box){{0, 0}, {1000, 1000}}, BLUE), 300 * 100);
    }
    g_autofree pixels *recolored = pictures_render(layout, "png", "width=500&recolor=blue:lime");
    assert_int_equal(pixel_at(recolored, 250, 250), 0xff00ff00);
    g_autoptr(GString) svg = pictures_write(layout, "svg", "width=500", 1);
    g_autofree pixels *drawn = librsvg_render(svg->str, 500);
    assert_int_equal(count_pixels(drawn, (box){{200, 400}, {800, 600}}, BLUE), 300 * 100);
}

static const char PLAQUE[] = "{'box':[0.05,0.05,0.3,0.2],'color':'lime'}";
static const char NAME[] = "{'type':'text','text':'Ada','box':[0.1,0.1,0.2,0.1],'color':'blue'}";

/* The blue pixels where NAME goes, in the PNG or else the SVG. */
static int count_name_pixels(const char *members, const char *first, const char *second,
                             bool is_svg) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{%s,%s,'count':20,'keep_out':[%s,%s]}", RED_ON_WHITE, members, first, second);
    g_autoptr(GString) file = pictures_write(layout, is_svg ? "svg" : "png", "width=500", 1);
    g_autofree pixels *picture = is_svg ? librsvg_render(file->str, 500) : pictures_decode(file);
    return count_pixels(picture, (box){{100, 100}, {300, 200}}, BLUE);
}

static void keep_outs_are_painted_in_the_order_of_their_list(void **state) {
    const char *const patterns[] = {"'motif':'circle'", "'motif':'rose'", "'motif':'eye'",
                                    "'motif':'rose','symmetry':'p2'"};
    for (size_t k = 0; k < G_N_ELEMENTS(patterns); k++) {
        for (int is_svg = 0; is_svg <= 1; is_svg++) {
            int alone = count_name_pixels(patterns[k], "{'box':[0,0,0.1,0.1]}", NAME, is_svg);
            assert_true(alone > 1000);
            assert_near(count_name_pixels(patterns[k], PLAQUE, NAME, is_svg), alone, alone / 50.0);
            assert_int_equal(count_name_pixels(patterns[k], NAME, PLAQUE, is_svg), 0);
        }
    }
}

static void a_painted_keep_out_that_overlaps_its_own_copy_is_warned_of(void **state) {
    static const char CENTRED_NAME[] = "'type':'text','text':'Ada','box':[0.4,0.45,0.2,0.1]";
    static const struct {
        const char *group, *keep_out;
        bool overlaps;
    } CASES[] = {
        {"pm", CENTRED_NAME, true},
        {"p2", CENTRED_NAME, true},
        {"p6", CENTRED_NAME, true},
        {"p1", CENTRED_NAME, false},
        {"p1", "'box':[0,0.4,1,0.2]", false}, /* it only touches the next */
        {"p1", "'type':'text','text':'Ada','box':[-0.1,0.2,1.2,0.6]", true},
        {"pmm", "'type':'text','text':'Ada','box':[0.15,0.2,0.2,0.1]", false},
        {"p4m", "'type':'circle','box':[0.4,0.4,0.2,0.2]", false}, /* its copies coincide */
        {"p4m", "'type':'circle','box':[0.45,0.4,0.2,0.2]", true},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'symmetry':'%s','count':5,'seed':1,'keep_out':[{%s,'color':'blue'}]}",
                         CASES[k].group, CASES[k].keep_out);
        const char *warning = gasket_layout_warning(layout, 0);
        bool is_warned = warning && strstr(warning, "Keep-out 0 is painted over its own copy");
        assert_in_layout(is_warned == CASES[k].overlaps, layout, "case %zu", k);
    }
    g_autoptr(gasket_layout) unpainted =
        pattern_make("{'symmetry':'pm','count':5,'seed':1,'keep_out':[{%s}]}", CENTRED_NAME);
    assert_null(gasket_layout_warning(unpainted, 0));
}

static void a_long_name_is_whole_and_is_not_called_sparse(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'count':5,'seed':1,'keep_out':[{'type':'text','box':[0.1,0.4,0.8,0.2],"
                     "'text':'L L L L L L L L L L L L L L L L L L L L','color':'blue'}]}");
    assert_int_equal(layout->keep_outs[0]->ring_count, 20);
    assert_null(gasket_layout_warning(layout, 0));
}

static void leaves_surround_a_painted_name_and_keep_out_of_its_hull(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{%s,'size':'5in','spacing':'2mm','arrange':'even','orientation':'random','motif':['leaf',"
        "{'type':'circle','role':'filler','min_size':'2mm'}],"
        "'keep_out':[{'type':'text','text':'Lo   To','box':[0.1,0.35,0.8,0.3],'color':'blue'}]}",
        RED_ON_WHITE);
    const double spacing = 2 * 1000 / 127.0;
    print_assert_spacing(layout, spacing);
    g_autoptr(reference) letters = reference_new(layout->keep_outs[0]);
    g_autoptr(reference) hull = reference_hull(letters);
    g_autoptr(GArray) copies = copies_in_tile(layout);
    double nearest = INFINITY;
    for (size_t k = 0; k < layout->result.count; k++) {
        nearest =
            fmin(nearest, reference_gap(hull, g_array_index(copies, checked_copy, k).polygon));
    }
    assert_at_least(nearest, spacing);
    assert_at_most(nearest, 2 * spacing);

    g_autofree pixels *picture = pictures_render(layout, "png", "width=500");
    double painted = 4.0 * count_pixels(picture, (box){{100, 350}, {900, 650}}, BLUE);
    assert_between(painted / reference_area(letters), 0.85, 1); /* less the pixels at the edges */
}

static void motifs_may_lie_in_the_hole_of_a_keep_out_that_is_not_text(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'spacing':0.02,'seed':1,'keep_out':[{'type':'ring','box':[0.1,0.1,0.8,0.8]}]}");
    print_assert_spacing(layout, 20);
    size_t inside_count = 0;
    for (size_t k = 0; k < layout->result.count; k++) {
        inside_count += vec2_is_within(layout->placements[k].position, (vec2){500, 500}, 240);
    }
    assert_true(inside_count > 0);
}

static void every_copy_of_a_motif_keeps_clear_in_a_repeat(void **state) {
    const char *const tiles[] = {"'p1'", "'p1','repeat':'half-drop'", "'p4'", "'cm'", "'p31m'"};
    for (size_t k = 0; k < G_N_ELEMENTS(tiles); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'symmetry':%s,'motif':'triangle','spacing':0.02,'count':25,'seed':1,"
                         "'arrange':'even','keep_out':[{'box':[0.85,0.1,0.3,0.1]}]}",
                         tiles[k]);
        print_assert_spacing(layout, 20);
    }
}

static void a_painted_keep_out_wraps_round_a_seamless_tile(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{%s,'symmetry':'p1','count':20,"
                     "'keep_out':[{'box':[0.9,0.2,0.2,0.2],'color':'blue'}]}",
                     RED_ON_WHITE);
    g_autofree pixels *picture = pictures_render(layout, "png", "width=500");
    assert_int_equal(count_pixels(picture, (box){{900, 200}, {1000, 400}}, BLUE), 50 * 100);
    assert_int_equal(count_pixels(picture, (box){{0, 200}, {100, 400}}, BLUE), 50 * 100);
}

static void a_murals_motifs_run_off_every_edge(void **state) {
    const char *const arrangements[] = {"random", "even"};
    for (size_t k = 0; k < G_N_ELEMENTS(arrangements); k++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'region':{'type':'rectangle','aspect':2},'edge':'cross',"
                         "'motif':'star','orientation':'random','spacing':0.01,'arrange':'%s'}",
                         RED_ON_WHITE, arrangements[k]);
        print_assert_spacing(layout, 10);
        g_autofree pixels *picture = pictures_render(layout, "png", "width=500");
        const box edges[] = {{{0, 0}, {1000, 2}},
                             {{0, 498}, {1000, 500}},
                             {{0, 0}, {2, 500}},
                             {{998, 0}, {1000, 500}}};
        for (size_t side = 0; side < G_N_ELEMENTS(edges); side++) {
            double length = box_longer_side(edges[side]) / 2;
            assert_at_least(count_pixels(picture, edges[side], 0xffff0000) / length, 0.1);
        }
        g_autoptr(GArray) copies = copies_in_tile(layout);
        g_autoptr(reference) tile = reference_new(layout->regions[0].outline);
        for (guint i = 0; i < copies->len; i++) {
            assert_in_layout(reference_meets(tile, g_array_index(copies, checked_copy, i).polygon),
                             layout, "motif %u does not show", i);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_keep_out_is_as_large_as_fits_in_its_box),
        cmocka_unit_test(a_keep_out_with_no_colour_is_bare_background),
        cmocka_unit_test(a_keep_out_with_a_colour_is_painted_in_every_colourway),
        cmocka_unit_test(keep_outs_are_painted_in_the_order_of_their_list),
        cmocka_unit_test(a_painted_keep_out_that_overlaps_its_own_copy_is_warned_of),
        cmocka_unit_test(a_long_name_is_whole_and_is_not_called_sparse),
        cmocka_unit_test(leaves_surround_a_painted_name_and_keep_out_of_its_hull),
        cmocka_unit_test(motifs_may_lie_in_the_hole_of_a_keep_out_that_is_not_text),
        cmocka_unit_test(every_copy_of_a_motif_keeps_clear_in_a_repeat),
        cmocka_unit_test(a_painted_keep_out_wraps_round_a_seamless_tile),
        cmocka_unit_test(a_murals_motifs_run_off_every_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
