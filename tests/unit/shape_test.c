/* Building the shapes of motifs: their outlines, art, symmetry, gaps, decorations, errors and
 * stored form. The tests of every shape take their list from the table SHAPES. */
#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"
#include "shapes/builtin/brush.h"
#include "shapes/icon.h"
#include "shapes/shape_builder.h"
#include "support/shapes.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* An example of every shape, and then some with parameters at their limits. The caller frees it. */
static GStrv all_shapes(void) {
    static const char *EXTREMES[] = {"{'type':'flower','petals':4}",
                                     "{'type':'flower','petals':16}",
                                     "{'type':'text','text':'Og8','font':'DejaVu Serif'}", NULL};
    g_auto(GStrv) examples = example_shapes();
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();
    g_strv_builder_addv(list, (const char **)examples);
    g_strv_builder_addv(list, EXTREMES);
    return g_strv_builder_end(list);
}

/* Whether the shape is made of strokes or stems, and so has much edge for its area. */
static bool is_thin(const char *json) {
    return strstr(json, "'squiggle'") || strstr(json, "'sprig'") || strstr(json, "'berries'");
}

/* The area that a path fills, enlarged to 1000 across so that GEOS's grid is fine beside it. */
static multipolygon *enlarged_fill(const path *area) {
    g_autoptr(path) large = path_new_transformed(area, (transform){.a = 500, .d = 500});
    return multipolygon_from_path(large, 0.02);
}

static multipolygon *enlarged_outline(const shape *built) {
    g_autoptr(path) rings = path_from_outline(built->outline);
    return enlarged_fill(rings);
}

/* The area that `count` layers from `first` on paint outside the outline, as a fraction of the
 * outline's. Layers that are meant to lie in a hole do not count. */
static double stray_paint(const shape *built, size_t first, size_t count) {
    g_autoptr(multipolygon) within = enlarged_outline(built);
    double stray = 0;
    for (size_t k = first; k < first + count; k++) {
        if (built->art.layers[k].pass == PASS_BODIES) {
            g_autoptr(multipolygon) painted = enlarged_fill(built->art.layers[k].path);
            g_autoptr(multipolygon) outside = multipolygon_difference(painted, within);
            assert_non_null(outside);
            stray += multipolygon_area(outside);
        }
    }
    return stray / multipolygon_area(within);
}

static void every_shape_is_centred_and_has_a_bounding_radius_of_one(void **state) {
    g_auto(GStrv) shapes = all_shapes();
    for (char **json = shapes; *json; json++) {
        g_autoptr(shape) built = must_build_motif(*json, 0);
        assert_true(vec2_length(built->outline->center) < 1e-12);
        assert_float_equal(outline_bounding_radius(built->outline, (vec2){0, 0}), 1, 1e-6);
        /* Text is outlined more closely. */
        size_t max_points = strstr(*json, "'text'") ? 1000 : 400;
        assert_in_range(outline_point_count(built->outline), 0, max_points);
    }
}

/* An upload's art is a drawing, which the tests of uploads compare with its outline. */
static void paint_lies_within_the_outline_but_for_antennae(void **state) {
    g_auto(GStrv) shapes = all_shapes();
    for (char **json = shapes; *json; json++) {
        g_autoptr(shape) built = must_build_motif(*json, 0);
        if (art_has_drawing(&built->art)) {
            continue;
        }
        double stray = stray_paint(built, 0, built->art.layer_count);
        if (strstr(*json, "'monarch'")) {
            assert_true(stray > 0.001 && stray < 0.02);
            assert_true(stray == stray_paint(built, 1, 1)); /* the layer of the antennae */
        } else if (stray > 1e-7) {
            fail_msg("%s: %g of the paint strays", *json, stray);
        }
    }
}

/* The area that the layers paint together, as a fraction of the outline's. Layers that are meant to
 * lie in a hole do not count. */
static double painted_share(const shape *built) {
    g_autoptr(multipolygon) within = enlarged_outline(built);
    g_autoptr(multipolygon) bare = enlarged_outline(built);
    for (size_t k = 0; k < built->art.layer_count; k++) {
        if (built->art.layers[k].pass == PASS_BODIES) {
            g_autoptr(multipolygon) painted = enlarged_fill(built->art.layers[k].path);
            g_autoptr(multipolygon) before = bare;
            bare = multipolygon_difference(before, painted);
            assert_non_null(bare);
        }
    }
    return 1 - multipolygon_area(bare) / multipolygon_area(within);
}

static void paint_covers_nearly_all_of_the_outline(void **state) {
    g_auto(GStrv) shapes = all_shapes();
    for (char **json = shapes; *json; json++) {
        g_autoptr(shape) built = must_build_motif(*json, 0);
        if (art_has_drawing(&built->art)) {
            continue;
        }
        double share = painted_share(built);
        if (share <= (is_thin(*json) ? 0.85 : 0.9)) {
            fail_msg("%s: paint covers only %g of the outline", *json, share);
        }
    }
}

typedef struct symmetry_case {
    const char *json;
    unsigned order;
    double mirror_degrees; /* from the vertical, or -1 if it has no mirror */
} symmetry_case;

static void assert_symmetry(const symmetry_case *expected, double gap) {
    g_autoptr(shape) built = must_build_motif(expected->json, gap);
    point_group found = built->symmetry;
    double axis_error = fabs(found.axis.x) - fabs(sin(expected->mirror_degrees * MATHS_PI / 180));
    if (found.order != expected->order || found.mirrored != (expected->mirror_degrees >= 0) ||
        (found.mirrored && fabs(axis_error) > 1e-4)) {
        fail_msg("%s: order %u, mirrored %d", expected->json, found.order, found.mirrored);
    }
}

static void symmetry_is_what_outline_and_paint_share(void **state) {
    static const symmetry_case CASES[] = {
        {"'circle'", 0, 0},
        {"'square'", 4, 0},
        {"'rectangle'", 2, 0},
        {"{'type':'rectangle','aspect':1.001}", 2, 0},
        {"'triangle'", 3, 0},
        {"{'type':'rhombus','angle':90}", 4, 0},
        {"{'type':'polygon','sides':64}", 64, 0},
        {"{'type':'star','points':7}", 7, 0},
        {"'ell'", 1, 45},
        {"'heart'", 1, 0},
        {"'ring'", 48, 0},
        {"'flower'", 6, 0},
        {"{'type':'flower','petals':5}", 5, 0},
        {"{'type':'flower','petals':8}", 8, 0},
        {"'monarch'", 1, 0},
        {"'leaf'", 1, 0},
        {"'eye'", 1, 0},
        {"'smiley'", 1, 0},
        {"'peace'", 1, 0},
        {"'pepper'", 1, -1},
        {"'yin-yang'", 1, -1},
        {"'fox'", 1, -1},
        {"'shell'", 1, -1},
        {"'sparkle'", 2, 0},
        {"'dash'", 2, 0},
        {"'squiggle'", 2, -1},
        {"'chip'", 1, -1},
        {"{'type':'fourier','cos':[1,0,0,0,0.2]}", 4, 0},
        {"{'type':'fourier','cos':[1,0,0.2],'sin':[0,0,0,0.1]}", 2, -1},
        {"{'type':'text','text':'F'}", 1, -1},
        {"{'type':'text','text':'I'}", 2, 0},
        {"{'type':'path','d':'M0 0h3l1 1h-3z'}", 2, -1},
        {"{'type':'path','d':'M0 0V2L3 1z'}", 1, 90},
        {"{'type':'polygon','points':[[0,0],[5,0],[3,4]]}", 1, 63.43495},
        {"{'type':'circle','decoration':'circle'}", 0, 0},
        {"{'type':'circle','decoration':'arrow'}", 1, 0},
        {"{'type':'circle','decoration':'yin-yang'}", 1, -1},
        {"{'type':'square','decoration':'flower'}", 2, 0},
        {"{'type':'polygon','decoration':'triangle'}", 3, 0},
        {"{'type':'square','decoration':{'type':'text','text':'7'}}", 1, -1},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        assert_symmetry(&CASES[k], 0);
        assert_symmetry(&CASES[k], 0.07);
    }
}

/* The search is slower for each point, and smaller motifs would land in a hole or between two
 * pieces. All built-in art with colours of its own is held to this, except the monarch. */
static void art_in_own_colours_uses_both_and_is_one_piece_of_few_points(void **state) {
    g_auto(GStrv) shapes = example_shapes();
    for (char **json = shapes; *json; json++) {
        g_autoptr(shape) built = must_build_motif(*json, 0);
        if (!built->art.has_own_colors || art_has_drawing(&built->art) ||
            strstr(*json, "'monarch'")) {
            continue;
        }
        bool is_used[COLOR_FIXED + 1] = {false};
        for (size_t k = 0; k < built->art.layer_count; k++) {
            is_used[built->art.layers[k].source] = true;
        }
        if (built->outline->ring_count > 1 || outline_point_count(built->outline) > 150 ||
            !is_used[COLOR_MAIN] || !is_used[COLOR_ACCENT]) {
            fail_msg("%s: %zu rings, %zu points, main %d, accent %d", *json,
                     built->outline->ring_count, outline_point_count(built->outline),
                     is_used[COLOR_MAIN], is_used[COLOR_ACCENT]);
        }
    }
}

static void every_chip_is_a_different_polygon_that_does_not_cross_itself(void **state) {
    g_autoptr(GHashTable) areas =
        g_hash_table_new_full(g_double_hash, g_double_equal, g_free, NULL);
    for (int variant = 1; variant <= 1000; variant++) {
        g_autofree char *json = g_strdup_printf("{'type':'chip','variant':%d}", variant);
        g_autoptr(shape) built = must_build_motif(json, 0);
        g_autoptr(path_fill) edges = path_fill_of_outline(built->outline, 1);
        assert_int_equal(path_fill_count_crossings(edges, 1), 0);
        assert_true(built->outline->area > 0.5); /* it is no splinter */
        assert_true(g_hash_table_add(areas, g_memdup2(&built->outline->area, sizeof(double))));
    }
}

static void a_brush_stroke_has_the_area_that_geometry_gives(void **state) {
    static const struct {
        const char *spine;
        brush_widths widths;
        double area;
    } CASES[] = {
        /* A rectangle and two half discs; then two such, in opposite directions, that cross. */
        {"M0 0H1", {0.2, 0.2, 0.2}, 0.2 + MATHS_PI * 0.01},
        {"M0 0H1M.5 .5V-.5", {0.2, 0.2, 0.2}, 2 * (0.2 + MATHS_PI * 0.01) - 0.04},
        /* A parabola encloses two thirds of its box. */
        {"M0 0H1", {0, 0.3, 0}, 0.2},
        /* By Pappus's theorem, bending a stroke leaves its area the same. */
        {"M1 0A1 1 0 0 1-1 0", {0.2, 0.2, 0.2}, MATHS_PI * (0.2 + 0.01)},
        {"M1 0A1 1 0 0 0-1 0", {0, 0.3, 0}, MATHS_PI * 0.2},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(path) spine = builtin_path(CASES[k].spine);
        g_autoptr(path) stroke = brush_stroke(spine, CASES[k].widths);
        g_autoptr(multipolygon) painted = multipolygon_from_path(stroke, 1e-5);
        assert_float_equal(multipolygon_area(painted) / CASES[k].area, 1, 2e-3);
    }
}

static void a_gap_is_a_fraction_of_the_diameter_and_leaves_the_paint_alone(void **state) {
    g_autoptr(shape) disc = must_build_motif("'circle'", 0.25);
    assert_float_equal(disc->outline->radius, 1.5, 1e-6);
    assert_float_equal(disc->art.disc_radius, 1, 1e-6);

    g_autoptr(shape) square = must_build_motif("'square'", 0.1);
    double side = box_size(square->art.bounds).x;
    double margin = square->outline->bounds.max.x - square->art.bounds.max.x;
    assert_float_equal(margin, 0.1 * 2 * side / sqrt(MATHS_PI), 1e-6);
}

static void a_wide_gap_round_intricate_text_keeps_its_whole_margin(void **state) {
    const char *json = "{'type':'text','text':'Sphinx of black quartz,\\njudge my vow.'}";
    g_autoptr(shape) plain = must_build_motif(json, 0);
    g_autoptr(shape) built = must_build_motif(json, 0.5);
    double margin = built->outline->bounds.max.x - built->art.bounds.max.x;
    double expected = sqrt(plain->outline->area / MATHS_PI);
    assert_int_equal(built->outline->ring_count, 1);
    assert_true(margin >= expected && margin < 1.06 * expected);
}

/* `host` is the JSON of an object, and `decoration` the name of a shape with one layer. */
static void assert_decoration_fits(const char *host, const char *decoration) {
    g_autofree char *json =
        g_strdup_printf("{'decoration':{'type':'%s','scale':1},%s", decoration, host + 1);
    g_autoptr(shape) plain = must_build_motif(host, 0);
    g_autoptr(shape) built = must_build_motif(json, 0);
    size_t top = built->art.layer_count - 1;
    assert_true(built->outline->area == plain->outline->area);
    assert_int_equal(built->art.layers[top].source, COLOR_ACCENT);
    assert_true(stray_paint(built, top, 1) < 1e-5);
    /* It must not fit merely by being tiny. Only text and other thin shapes need that. */
    double min_width = strstr(host, "'text'") || is_thin(host) ? 0.05 : 0.2;
    double width = box_size(path_bounds(built->art.layers[top].path)).x;
    if (width <= min_width) {
        fail_msg("%s: the decoration is only %g wide", json, width);
    }
}

static void a_decoration_fits_inside_every_shape_and_keeps_its_outline(void **state) {
    static const char *const DECORATIONS[] = {"circle", "rectangle", "star", "heart"};
    g_auto(GStrv) hosts = example_shapes();
    for (char **host = hosts; *host; host++) {
        for (size_t k = 0; k < G_N_ELEMENTS(DECORATIONS); k++) {
            assert_decoration_fits(*host, DECORATIONS[k]);
        }
    }
}

static void a_square_fills_a_circle_to_its_corners(void **state) {
    g_autoptr(shape) built =
        must_build_motif("{'type':'circle','decoration':{'type':'square','scale':1}}", 0);
    assert_float_equal(box_size(path_bounds(built->art.layers[1].path)).x, MATHS_SQRT2, 1e-6);
}

static void text_has_a_ring_for_each_piece_and_hole_in_any_script(void **state) {
    static const struct {
        const char *json;
        size_t rings;
    } CASES[] = {
        {"{'type':'text','text':'Bi'}", 5},
        {"{'type':'text','text':'\\u0416\\u042e'}", 3},
        {"{'type':'text','text':'\\u0633\\u0644'}", 1}, /* Arabic letters join */
        {"{'type':'text','text':'\\u0966'}", 2},        /* from a fallback font */
        {"{'type':'text','text':'</I>','font':' dejavu sans mono BOLD '}", 4},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(shape) built = must_build_motif(CASES[k].json, 0);
        assert_int_equal(built->outline->ring_count, CASES[k].rings);
    }
}

static void the_longest_text_has_all_its_letters(void **state) {
    static const struct {
        const char *piece; /* with one letter, of one ring */
        size_t count;
    } CASES[] = {{"H", 200}, {"H\\n", 100}, {"H\\t", 100}, {"\\u05d1", 200}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(GString) json = g_string_new("{'type':'text','text':'");
        for (size_t i = 0; i < CASES[k].count; i++) {
            g_string_append(json, CASES[k].piece);
        }
        g_autoptr(shape) built = must_build_motif(g_string_append(json, "'}")->str, 0);
        assert_int_equal(built->outline->ring_count, CASES[k].count);
    }
}

static void a_line_too_long_to_set_is_refused(void **state) {
    g_autoptr(GString) json = g_string_new("{'type':'text','text':'");
    for (size_t i = 0; i < 200; i++) {
        g_string_append(json, "\\ufdfd"); /* a whole phrase as one character */
    }
    gasket_error error = {0};
    assert_null(try_motif(g_string_append(json, "'}")->str, 0, &error));
    assert_string_equal(error.pointer, "/motif/text");
    assert_non_null(strstr(error.detail, "1000 ems"));
}

static GString *packed(const char *json) {
    g_autoptr(shape) built = must_build_motif(json, 0);
    GString *bytes = g_string_new(NULL);
    shape_pack(built, bytes);
    return bytes;
}

static void shapes_typed_in_other_ways_are_the_same(void **state) {
    static const char *const CASES[][2] = {
        {"{'type':'text','text':'\\u00e9'}", "{'type':'text','text':' e\\u0301\\n'}"},
        {"{'type':'text','text':'\\u2764'}", "{'type':'text','text':'\\u2764\\ufe0f'}"},
        {"{'type':'text','text':'a\\nb'}", "{'type':'text','text':'a\\r\\nb'}"},
        {"{'type':'path','d':'M0 0H4V2Z'}", "{'type':'polygon','points':[[8,8],[16,8],[16,12]]}"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(GString) first = packed(CASES[k][0]);
        g_autoptr(GString) second = packed(CASES[k][1]);
        assert_true(g_string_equal(first, second));
    }
}

static void a_shape_that_cannot_be_made_says_why(void **state) {
    static const struct {
        const char *json, *code, *pointer, *words;
    } CASES[] = {
        {"{'type':'text','text':'A','font':'DejaVu Snas'}", "missing_font", "/motif/font",
         "\"DejaVu Sans\""},
        {"{'type':'text','text':'A','font':'DejaVu Sans Wobbly'}", "missing_font", "/motif/font",
         "Wobbly"},
        {"{'type':'text','text':'A\\udbff\\udff0'}", "missing_glyph", "/motif/text", "U+10FFF0"},
        {"{'type':'text','text':'  '}", "invalid_value", "/motif/text", "blank"},
        {"{'type':'polygon','points':[[0,-10],[6,8],[-9,-3],[9,-3],[-6,8]]}", "ambiguous_fill",
         "/motif/points", "fill_rule"},
        {"{'type':'polygon','points':[[0,0],[1,1],[2,2]]}", "invalid_value", "/motif/points",
         "no area"},
        {"{'type':'polygon','points':[[0,0],[1,1]]}", "invalid_value", "/motif/points", "3"},
        {"{'type':'polygon','points':5}", "invalid_value", "/motif/points", "sides"},
        {"{'type':'polygon','sides':3,'points':[[0,0],[1,1],[0,1]]}", "invalid_value", "/motif",
         "not both"},
        {"{'type':'path','d':'M1 1'}", "invalid_value", "/motif/d", "no area"},
        {"{'type':'fourier','cos':[1,2]}", "invalid_value", "/motif", "above 0"},
        {"{'type':'star','decorate_first':3}", "invalid_value", "/motif/decorate_first",
         "decoration"},
        {"{'type':'star','decoration':{'type':'path','d':'M1'}}", "invalid_value",
         "/motif/decoration/d", "a number"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        gasket_error error = {0};
        assert_null(try_motif(CASES[k].json, 0, &error));
        assert_string_equal(error.code, CASES[k].code);
        assert_string_equal(error.pointer, CASES[k].pointer);
        assert_non_null(strstr(error.detail, CASES[k].words));
    }
}

static void a_path_that_crosses_itself_too_often_is_refused(void **state) {
    g_autoptr(GString) json = g_string_new("{'type':'path','fill_rule':'evenodd','d':'M");
    for (int k = 0; k < 999; k++) {
        g_string_append_printf(json, " %.0f %.0f", 1e4 * cos(k * 3.1), 1e4 * sin(k * 3.1));
    }
    gasket_error error = {0};
    assert_null(try_motif(g_string_append(json, "'}")->str, 0, &error));
    assert_non_null(strstr(error.detail, "crosses itself more than"));
}

static void a_stored_shape_reads_back_the_same_and_a_short_one_fails(void **state) {
    g_auto(GStrv) shapes = all_shapes();
    for (char **json = shapes; *json; json++) {
        g_autoptr(GString) bytes = packed(*json);
        unpacker in = unpack_open(bytes->str, bytes->len);
        g_autoptr(shape) loaded = shape_unpack(&in);
        g_autoptr(GString) again = g_string_new(NULL);
        shape_pack(loaded, again);
        assert_true(g_string_equal(bytes, again));
        for (size_t size = 0; size < bytes->len; size += 1 + bytes->len / 23) {
            in = unpack_open(bytes->str, size);
            assert_null(shape_unpack(&in));
        }
    }
}

/* The hash is of exactly these shapes, so this list must not follow the table. A new shape is
 * recorded in golden_test.c, which insists on it. */
static void outlines_never_change_because_layouts_depend_on_them(void **state) {
    // clang-format off
    static const char *const RELEASE_1_0[] = {
        "'circle'", "'square'", "'rectangle'", "'triangle'", "'rhombus'", "'polygon'", "'ell'",
        "'star'", "'heart'", "'arrow'", "'ring'", "'eye'", "'yin-yang'", "'pepper'", "'flower'",
        "'leaf'", "'smiley'", "'peace'", "'monarch'", "'fourier'",
        "{'type':'flower','petals':4}", "{'type':'flower','petals':16}",
        "{'type':'path','d':'M0 0h10a5 8 20 1 1 3 9q-5 5-8 0t-5 0z'}",
    };
    // clang-format on
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(RELEASE_1_0); k++) {
        g_autoptr(shape) plain = must_build_motif(RELEASE_1_0[k], 0);
        g_autoptr(shape) with_gap = must_build_motif(RELEASE_1_0[k], 0.1);
        outline_pack(plain->outline, bytes);
        outline_pack(with_gap->outline, bytes);
    }
    g_autofree char *hash =
        g_compute_checksum_for_data(G_CHECKSUM_SHA1, (const guchar *)bytes->str, bytes->len);
    assert_string_equal(hash, "59b1eb06cee2c29b72fa01e0c3100a8f57009a50");
}

static void only_shapes_that_need_no_parameter_have_an_icon(void **state) {
    g_autoptr(json_t) icon = shape_icon("rhombus");
    const json_t *layer = json_array_get(json_object_get(icon, "layers"), 0);
    assert_string_equal(field_text(layer, "d"), "M0 -1L0.577 0L0 1L-0.577 0");
    assert_string_equal(field_text(layer, "ink"), "main");
    assert_null(shape_icon("text"));
    assert_null(shape_icon("asset"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_is_centred_and_has_a_bounding_radius_of_one),
        cmocka_unit_test(paint_lies_within_the_outline_but_for_antennae),
        cmocka_unit_test(paint_covers_nearly_all_of_the_outline),
        cmocka_unit_test(symmetry_is_what_outline_and_paint_share),
        cmocka_unit_test(art_in_own_colours_uses_both_and_is_one_piece_of_few_points),
        cmocka_unit_test(every_chip_is_a_different_polygon_that_does_not_cross_itself),
        cmocka_unit_test(a_brush_stroke_has_the_area_that_geometry_gives),
        cmocka_unit_test(a_gap_is_a_fraction_of_the_diameter_and_leaves_the_paint_alone),
        cmocka_unit_test(a_wide_gap_round_intricate_text_keeps_its_whole_margin),
        cmocka_unit_test(outlines_never_change_because_layouts_depend_on_them),
        cmocka_unit_test(a_decoration_fits_inside_every_shape_and_keeps_its_outline),
        cmocka_unit_test(a_square_fills_a_circle_to_its_corners),
        cmocka_unit_test(the_longest_text_has_all_its_letters),
        cmocka_unit_test(a_line_too_long_to_set_is_refused),
        cmocka_unit_test(text_has_a_ring_for_each_piece_and_hole_in_any_script),
        cmocka_unit_test(shapes_typed_in_other_ways_are_the_same),
        cmocka_unit_test(a_shape_that_cannot_be_made_says_why),
        cmocka_unit_test(a_path_that_crosses_itself_too_often_is_refused),
        cmocka_unit_test(a_stored_shape_reads_back_the_same_and_a_short_one_fails),
        cmocka_unit_test(only_shapes_that_need_no_parameter_have_an_icon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
