/* The outline, symmetry and backdrop of uploaded artwork. Areas are on a page 100 wide. */
#include "drawing/codec.h"
#include "geometry/path_fill.h"
#include "support/uploads.h"

#include <string.h>

#define OPEN "\"holes\":\"open\""
#define DROP "\"backdrop\":\"drop\""
#define KEEP "\"backdrop\":\"keep\""

#define DISC "<circle cx='50' cy='50' r='30'/>"
#define RING "<circle cx='50' cy='50' r='30' fill='none' stroke='#000' stroke-width='4'/>"
#define BIRD                                                                 \
    "<path d='M15 60Q30 20 60 35L85 25L72 45Q75 80 35 75Z' fill='#2a6fb0'/>" \
    "<circle cx='60' cy='45' r='4' fill='#fff'/><path d='M35 75L30 90L45 75Z' fill='#e90'/>"
#define BACKDROP(color) "<rect width='100' height='100' fill='" color "'/>"

static double area_of(const gasket_asset *asset, const char *members) {
    g_autoptr(outline) traced = upload_outline(asset, members);
    return traced->area;
}

/* Checks that the outline is simple and small, and contains every pixel that librsvg inks. */
static void assert_contains_the_ink(const outline *traced, const char *svg) {
    g_autoptr(path) rings = path_from_outline(traced);
    g_autoptr(path_fill) fill = path_fill_new(rings, 1);
    assert_int_equal(path_fill_count_crossings(fill, 1), 0);
    assert_true(outline_point_count(traced) <= 400);
    g_autofree pixels *ink = librsvg_render(svg, 1000);
    for (int y = 0; y < ink->height; y++) {
        for (int x = 0; x < ink->width; x++) {
            vec2 point = {(x + 0.5) / 10, (y + 0.5) / 10};
            if (pixel_alpha(ink->data[pixels_index(ink, x, y)]) >= 128 &&
                !path_fill_contains(fill, point)) {
                fail_msg("ink at %g, %g lies outside the outline of %s", point.x, point.y, svg);
            }
        }
    }
}

static void the_outline_is_tight_and_cropped_to_the_ink(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG("<ellipse cx='30' cy='70' rx='20' ry='10'/>"));
    g_autoptr(outline) traced = upload_outline(asset, "");
    assert_between(traced->area / (MATHS_PI * 200), 1, 1.02);
    assert_between(traced->bounds.min.x, 9.8, 10);
    assert_between(traced->bounds.max.y, 80, 80.2);
}

static void append_scribble(GString *svg, GRand *random) {
    g_string_append_printf(svg, "<path fill='%s' stroke='#036' stroke-width='%d' d='M",
                           g_rand_boolean(random) ? "none" : "#e54",
                           g_rand_int_range(random, 1, 4));
    for (int k = 0; k < 7; k++) {
        int x = g_rand_int_range(random, 8, 92);
        g_string_append_printf(svg, " %s%d %d", k == 1 ? "C" : "", x,
                               g_rand_int_range(random, 8, 92));
    }
    g_string_append(svg, "'/>");
}

static void the_outline_is_simple_and_never_cuts_a_scribble(void **state) {
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int count = 1; count <= 12; count++) {
        g_autoptr(GString) svg = g_string_new(SVG_START);
        for (int k = 0; k < count; k++) {
            append_scribble(svg, random);
        }
        g_string_append(svg, "</svg>");
        g_autoptr(gasket_asset) asset = upload_text(svg->str);
        g_autoptr(outline) traced = upload_outline(asset, count % 2 ? "" : OPEN);
        assert_contains_the_ink(traced, svg->str);
    }
}

static void a_cloud_of_dots_still_gets_a_small_outline(void **state) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) svg = g_string_new(SVG_START);
    for (int k = 0; k < 400; k++) {
        int x = g_rand_int_range(random, 2, 98);
        g_string_append_printf(svg, "<circle cx='%d' cy='%d' r='.3'/>", x,
                               g_rand_int_range(random, 2, 98));
    }
    g_string_append(svg, "</svg>");
    g_autoptr(gasket_asset) asset = upload_text(svg->str);
    g_autoptr(outline) traced = upload_outline(asset, "");
    assert_contains_the_ink(traced, svg->str);
}

static void holes_are_filled_unless_they_are_to_be_open(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG(RING));
    assert_between(area_of(asset, "") / (MATHS_PI * 32 * 32), 1, 1.02);
    assert_between(area_of(asset, OPEN) / (MATHS_PI * (32 * 32 - 28 * 28)), 1, 1.1);
}

static void line_art_with_gaps_has_an_inside(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG("<g stroke-dasharray='20 3'>" RING "</g>"));
    assert_between(area_of(asset, "") / (MATHS_PI * 32 * 32), 0.98, 1.02);
}

static void a_narrow_crevice_is_bridged_and_a_wide_bay_is_not(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text(SVG("<path d='M10 10H30V40H33V10H55V40H80V10H90V90H10Z'/>"));
    g_autoptr(outline) traced = upload_outline(asset, "");
    assert_true(outline_contains(traced, (vec2){31.5, 25}));
    assert_false(outline_contains(traced, (vec2){67, 35}));
}

static void hairlines_show_and_lie_within_the_outline(void **state) {
    g_autoptr(gasket_asset) cutting_file =
        upload_text(SVG("<path d='M10 10H90V90Z' fill='none' stroke='red' stroke-width='.0001'/>"));
    g_autofree pixels *image = upload_paint(cutting_file, "", 400, NULL);
    assert_int_equal(image->data[pixels_index(image, 200, 40)], 0xffff0000);
    assert_between(area_of(cutting_file, "") / 3200, 1, 1.08);
    assert_true(upload_json_contains(cutting_file, "hairlines"));

    g_autoptr(gasket_asset) whisker =
        upload_text(SVG(DISC "<path d='M80 50H99' stroke='#000' stroke-width='.001'/>"));
    g_autoptr(outline) traced = upload_outline(whisker, "");
    assert_true(outline_contains(traced, (vec2){98.9, 50}));
}

static void a_detached_speck_is_a_piece_of_its_own(void **state) {
    const char *svg = SVG("<circle cx='20' cy='20' r='15'/><circle cx='95' cy='95' r='.2'/>");
    g_autoptr(gasket_asset) asset = upload_text(svg);
    g_autoptr(outline) traced = upload_outline(asset, "");
    assert_contains_the_ink(traced, svg);
    assert_int_equal(traced->ring_count, 2);
    assert_between(traced->area / (MATHS_PI * 225), 1, 1.04);
    assert_true(upload_json_contains(asset, "Specks"));
}

static void what_hangs_off_the_page_is_cut_as_a_browser_cuts_it(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG("<circle cx='100' cy='50' r='40'/>"));
    assert_between(area_of(asset, "") / (MATHS_PI * 800), 1, 1.02);
}

static double distance_to_outline(const outline *traced, vec2 point) {
    double nearest = INFINITY;
    for (size_t ring = 0; ring < traced->ring_count; ring++) {
        vec2 from = traced->points[traced->ring_starts[ring + 1] - 1];
        for (size_t k = traced->ring_starts[ring]; k < traced->ring_starts[ring + 1]; k++) {
            vec2 side = vec2_sub(traced->points[k], from);
            double along = vec2_dot(vec2_sub(point, from), side) / vec2_dot(side, side);
            vec2 foot = vec2_lerp(from, traced->points[k], maths_clamp(along, 0, 1));
            nearest = maths_min(nearest, vec2_distance(point, foot));
            from = traced->points[k];
        }
    }
    return nearest;
}

/* Checks that a linear map about the outline's centroid takes each of its points onto it. */
static void assert_outline_is_invariant(const outline *traced, transform linear) {
    for (size_t i = 0; i < outline_point_count(traced); i++) {
        vec2 image = vec2_add(
            traced->center, transform_vector(linear, vec2_sub(traced->points[i], traced->center)));
        assert_between(distance_to_outline(traced, image), 0, 0.02); /* of some 1,500 across */
    }
}

#define ROTATED(degrees, art) "<g transform='rotate(" #degrees " 50 50)'>" art "</g>"
#define BLADE "<path d='M50 50L50 15L65 20Z'/>"
#define SPADE "<path d='M50 15Q95 70 50 80Q5 70 50 15Z'/>"
#define FADE                                                            \
    "<linearGradient id='g'><stop stop-color='#800'/><stop offset='1' " \
    "stop-color='#a00'/></linearGradient>"

static void a_symmetry_counts_only_if_the_paint_has_it(void **state) {
    static const struct {
        const char *svg;
        unsigned order;
        double mirror; /* its angle in degrees, or -1 */
    } CASES[] = {
        {SVG(DISC), 12, 90},
        {SVG("<rect x='10' y='30' width='70' height='20'/>"), 2, 90},
        {SVG(SPADE), 1, 90},
        {SVG(ROTATED(20, SPADE)), 1, 110},
        {SVG(BLADE ROTATED(120, BLADE) ROTATED(240, BLADE)), 3, -1},
        {SVG(BLADE ROTATED(90, BLADE) ROTATED(180, BLADE) ROTATED(270, BLADE)), 4, -1},
        {SVG(SPADE "<circle cx='57' cy='50' r='.5' fill='#fff'/>"), 1, -1},
        {SVG(SPADE "<path d='M50 50L58 60' stroke='#fff' stroke-width='.01'/>"), 1, -1},
        {SVG(FADE "<g fill='url(#g)'>" SPADE "</g>"), 1, -1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(gasket_asset) asset = upload_text(CASES[i].svg);
        g_autoptr(shape) built = upload_shape(asset, "", NULL);
        g_autoptr(outline) traced = upload_outline(asset, "");
        assert_contains_the_ink(traced, CASES[i].svg);
        assert_int_equal(built->symmetry.order, CASES[i].order);
        assert_int_equal(built->symmetry.mirrored, CASES[i].mirror >= 0);
        vec2 turn = vec2_from_turns(1.0 / CASES[i].order);
        assert_outline_is_invariant(built->outline, transform_similarity((vec2){0, 0}, turn, 1));
        if (built->symmetry.mirrored) {
            vec2 axis = built->symmetry.axis;
            vec2 twice = vec2_rotate(axis, axis);
            assert_between(vec2_cross(axis, vec2_from_turns(CASES[i].mirror / 360)), -0.002, 0.002);
            assert_outline_is_invariant(
                built->outline,
                (transform){.a = twice.x, .b = twice.y, .c = twice.y, .d = -twice.x});
        }
    }
}

static void a_colored_backdrop_gets_a_warning_and_can_be_dropped(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG(BACKDROP("#fff") BACKDROP("#fc0") DISC));
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(shape) dropped = upload_shape(asset, DROP, warnings);
    assert_int_equal(warnings->len, 0);
    assert_false(dropped->art.has_own_colors);
    g_autoptr(shape) kept = upload_shape(asset, "", warnings);
    assert_int_equal(warnings->len, 1);
    assert_non_null(strstr(warnings->pdata[0], "#ffcc00"));
    assert_between(area_of(asset, ""), 10000, 10150);
    assert_between(area_of(asset, DROP) / (MATHS_PI * 900), 1, 1.02);
}

static void a_white_backdrop_is_dropped_even_when_it_was_traced(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text(SVG("<path fill='#fff' fill-rule='evenodd' d='M0 0C30 0 60 0 100 0V100H0Z"
                        "M20 50a30 30 0 0 0 60 0a30 30 0 0 0-60 0'/>" DISC));
    assert_true(upload_json_contains(asset, "white backdrop"));
    assert_between(area_of(asset, "") / (MATHS_PI * 900), 1, 1.02);
    assert_between(area_of(asset, KEEP), 10000, 10150);
}

static void an_outlined_rectangle_is_not_a_backdrop(void **state) {
    g_autoptr(gasket_asset) envelope = upload_text(
        SVG("<g stroke='#000' stroke-width='.5' fill='#fff'><rect x='10' y='25' width='80' "
            "height='50'/><path d='M10 25L50 55L90 25'/></g>"));
    assert_true(upload_json_contains(envelope, "\"backdrop\":null"));
}

static GString *encode_as(const char *svg, const char *format) {
    g_autofree pixels *image = librsvg_render(svg, 500);
    g_autoptr(GBytes) file = codec_encode(image, format);
    return g_string_new_len(g_bytes_get_data(file, NULL), (gssize)g_bytes_get_size(file));
}

static gasket_asset *upload_as(const char *svg, const char *format) {
    g_autoptr(GString) file = encode_as(svg, format);
    return upload_bytes(file->str, file->len);
}

static void a_bitmap_on_a_backdrop_gives_the_same_outline_as_on_transparency(void **state) {
    static const struct {
        const char *on_transparency;
        const char *on_backdrop;
        const char *members;
        bool is_one_color;
    } CASES[] = {
        {SVG(BIRD), SVG(BACKDROP("#fff") BIRD), "", false},
        {SVG(RING), SVG(BACKDROP("#fff") RING), "", true},
        {SVG(RING), SVG(BACKDROP("#fff") RING), OPEN, true},
        {SVG(BIRD), SVG(BACKDROP("#203") BIRD), DROP, false},
    };
    static const struct {
        const char *name;
        double area_tolerance;
    } FORMATS[] = {{"png", 0.002}, {"jpeg", 0.03}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(gasket_asset) transparent = upload_as(CASES[i].on_transparency, "png");
        g_autoptr(outline) expected = upload_outline(transparent, CASES[i].members);
        for (size_t k = 0; k < G_N_ELEMENTS(FORMATS); k++) {
            g_autoptr(gasket_asset) opaque = upload_as(CASES[i].on_backdrop, FORMATS[k].name);
            g_autoptr(outline) actual = upload_outline(opaque, CASES[i].members);
            assert_contains_the_ink(actual, CASES[i].on_transparency);
            assert_int_equal(actual->ring_count, expected->ring_count);
            assert_between(fabs(actual->area / expected->area - 1), 0, FORMATS[k].area_tolerance);
            assert_between(vec2_distance(actual->center, expected->center), 0, 0.2);
            assert_int_equal(upload_json_contains(opaque, "\"one_color\":true"),
                             CASES[i].is_one_color);
        }
    }
}

static void artwork_keyed_off_white_keeps_its_own_white_and_has_no_halo(void **state) {
    g_autoptr(gasket_asset) asset = upload_as(SVG(BACKDROP("#fff") BIRD), "png");
    g_autofree pixels *keyed = upload_paint(asset, "", 500, NULL);
    g_autofree pixels *expected = librsvg_render(SVG(BIRD), 500);
    assert_int_equal(keyed->data[pixels_index(keyed, 300, 225)], 0xffffffff);
    assert_between(share_of_differing_pixels(keyed, expected, 24), 0, 0.002);
}

static void a_jpeg_is_turned_as_its_exif_data_says(void **state) {
    static const char TURN_CLOCKWISE[] = "\xff\xe1\0\x22"
                                         "Exif\0\0MM\0*\0\0\0\x08\0\x01"
                                         "\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    g_autoptr(GString) file = encode_as(SVG(BACKDROP("#fff") ROTATED(-90, BIRD)), "jpeg");
    g_string_insert_len(file, 2, TURN_CLOCKWISE, sizeof TURN_CLOCKWISE - 1);
    g_autoptr(gasket_asset) asset = upload_bytes(file->str, file->len);
    g_autoptr(outline) traced = upload_outline(asset, "");
    assert_contains_the_ink(traced, SVG(BIRD));
}

static void a_bitmap_that_is_cut_short_or_blank_is_refused(void **state) {
    g_autoptr(GString) png = encode_as(SVG(BIRD), "png");
    g_autoptr(GString) jpeg = encode_as(SVG(BIRD), "jpeg");
    g_autoptr(GString) blank = encode_as(SVG(""), "png");
    upload_assert_refused(png->str, png->len / 2, NULL, "unreadable_image", "cut short");
    upload_assert_refused(jpeg->str, jpeg->len / 2, NULL, "unreadable_image", "cut short");
    upload_assert_refused(blank->str, blank->len, NULL, "no_ink", "transparent");
    memset(png->str + png->len / 2, 'x', 40);
    upload_assert_refused(png->str, png->len, NULL, "unreadable_image", "PNG file is damaged");
}

static void a_photograph_gives_colors_over_its_whole_page(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_as(SVG("<linearGradient id='g'><stop stop-color='#f00'/><stop offset='1' "
                      "stop-color='#00f'/></linearGradient>" BACKDROP("url(#g)")),
                  "jpeg");
    assert_true(upload_json_contains(asset, "rectangle"));
    for (int k = 0; k <= 4; k++) {
        rgba color = asset_color_at(asset, (vec2){k / 4.0, k % 2});
        assert_between(color.b, k * 255 / 4.0 - 4, k * 255 / 4.0 + 4);
        assert_int_equal(color.a, 255);
    }
}

static void colors_are_looked_up_on_the_page_and_not_the_cutout(void **state) {
    g_autoptr(gasket_asset) on_white = upload_as(SVG(BACKDROP("#fff") DISC), "png");
    g_autoptr(gasket_asset) small = upload_text(SVG("<circle cx='80' cy='20' r='5' fill='red'/>"));
    assert_int_equal(pixel_from_color(asset_color_at(on_white, (vec2){0.1, 0.1})), 0xffffffff);
    assert_int_equal(pixel_from_color(asset_color_at(small, (vec2){0.8, 0.2})), 0xffff0000);
    assert_int_equal(asset_color_at(small, (vec2){0.5, 0.5}).a, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_outline_is_tight_and_cropped_to_the_ink),
        cmocka_unit_test(the_outline_is_simple_and_never_cuts_a_scribble),
        cmocka_unit_test(a_cloud_of_dots_still_gets_a_small_outline),
        cmocka_unit_test(holes_are_filled_unless_they_are_to_be_open),
        cmocka_unit_test(line_art_with_gaps_has_an_inside),
        cmocka_unit_test(a_narrow_crevice_is_bridged_and_a_wide_bay_is_not),
        cmocka_unit_test(hairlines_show_and_lie_within_the_outline),
        cmocka_unit_test(a_detached_speck_is_a_piece_of_its_own),
        cmocka_unit_test(what_hangs_off_the_page_is_cut_as_a_browser_cuts_it),
        cmocka_unit_test(a_symmetry_counts_only_if_the_paint_has_it),
        cmocka_unit_test(a_colored_backdrop_gets_a_warning_and_can_be_dropped),
        cmocka_unit_test(a_white_backdrop_is_dropped_even_when_it_was_traced),
        cmocka_unit_test(an_outlined_rectangle_is_not_a_backdrop),
        cmocka_unit_test(a_bitmap_on_a_backdrop_gives_the_same_outline_as_on_transparency),
        cmocka_unit_test(artwork_keyed_off_white_keeps_its_own_white_and_has_no_halo),
        cmocka_unit_test(a_jpeg_is_turned_as_its_exif_data_says),
        cmocka_unit_test(a_bitmap_that_is_cut_short_or_blank_is_refused),
        cmocka_unit_test(a_photograph_gives_colors_over_its_whole_page),
        cmocka_unit_test(colors_are_looked_up_on_the_page_and_not_the_cutout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
