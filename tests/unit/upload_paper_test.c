/* Cutting art out of scans and photographs. SCANS=200 in the environment tries that many random
 * ones, and prints how well they agree with the true alpha. */
#include "drawing/codec.h"
#include "import/cutout/color_key.h"
#include "import/cutout/distance_transform.h"
#include "support/scans.h"
#include "support/uploads.h"

#include <string.h>

#define DROP "\"backdrop\":\"drop\""
#define KEEP_SPECKS "\"specks\":\"keep\""
#define WHITE_PAPER .paper = RGBA_HEX(0xfafaf7), .grain = 0.006

#define BIRD                                                                 \
    "<path d='M15 60Q30 20 60 35L85 25L72 45Q75 80 35 75Z' fill='#2a6fb0'/>" \
    "<path d='M35 75L30 90L45 75Z' fill='#e90'/>"
#define PEAR                                                                               \
    "<path d='M50 22C62 22 60 42 70 55C85 90 15 90 30 55C40 42 38 22 50 22' fill='#bc3'/>" \
    "<path d='M50 24Q48 12 56 6' fill='none' stroke='#642' stroke-width='3'/>"             \
    "<path d='M52 16Q70 2 82 16Q66 26 52 16' fill='#273'/>"
#define CAT                                                                              \
    "<path d='M20 85V20L38 35H62L80 20V85Z' fill='#777'/><circle cx='38' cy='52' r='6' " \
    "fill='#fd3'/><circle cx='62' cy='52' r='6' fill='#fd3'/>"
#define STAR "<path d='M50 5L61 38H95L67 58L78 92L50 71L22 92L33 58L5 38H39Z' fill='#d35'/>"
#define PEN(path) "<path d='" path "' fill='none' stroke='#113' stroke-width='.8'/>"

static gasket_asset *upload_scan(const char *svg, const scan_settings *settings) {
    g_autofree pixels *art = scan_art(svg, settings);
    g_autoptr(GBytes) file = scan_make(art, settings);
    return upload_bytes(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

/* The scan's pixels, scaled to `side`. */
static pixels *decode_scan(const pixels *art, const scan_settings *settings, int side) {
    g_autoptr(GBytes) file = scan_make(art, settings);
    g_autoptr(GdkPixbuf) decoded =
        codec_load("jpeg", g_bytes_get_data(file, NULL), g_bytes_get_size(file), SCAN_SIDE, NULL);
    g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_scale_simple(decoded, side, side, GDK_INTERP_BILINEAR);
    return pixels_from_pixbuf(scaled);
}

static gasket_asset *upload_as_png(const char *svg, int side) {
    g_autofree pixels *image = librsvg_render(svg, side);
    return upload_pixels(image, "png");
}

/* The intersection of two alphas over their union. */
static double alpha_agreement(const pixels *p, const pixels *q) {
    double both = 0;
    double either = 0;
    for (size_t i = 0; i < pixels_count(p); i++) {
        both += MIN(pixel_alpha(p->data[i]), pixel_alpha(q->data[i]));
        either += MAX(pixel_alpha(p->data[i]), pixel_alpha(q->data[i]));
    }
    return both / either;
}

/* How many pixels have ink, though they are over 20 pixels from the art. */
static int count_strays(const pixels *cut, const pixels *art) {
    g_autofree uint8_t *is_art = g_malloc(pixels_count(art));
    for (size_t i = 0; i < pixels_count(art); i++) {
        is_art[i] = art->data[i] != 0;
    }
    g_autofree float_image *distance = distance_transform(is_art, true, art->width, art->height);
    int count = 0;
    for (size_t i = 0; i < pixels_count(art); i++) {
        count += cut->data[i] != 0 && distance->values[i] > 20;
    }
    return count;
}

static void random_scans_agree_with_the_true_alpha(void **state) {
    static const char *const ARTS[] = {SVG(BIRD), SVG(PEAR), SVG(CAT), SVG(STAR)};
    const char *asked = g_getenv("SCANS");
    guint32 count = asked ? (guint32)g_ascii_strtoull(asked, NULL, 10) : 8;
    double sum = 0;
    double least = 1;
    guint32 good_count = 0;
    for (guint32 seed = 0; seed < count; seed++) {
        scan_settings settings = scan_settings_random(seed);
        const char *svg = ARTS[seed % G_N_ELEMENTS(ARTS)];
        g_autoptr(gasket_asset) asset = upload_scan(svg, &settings);
        g_autofree pixels *cut = upload_paint(asset, DROP, SCAN_SIDE, NULL);
        g_autofree pixels *art = scan_art(svg, &settings);
        double agreement = alpha_agreement(cut, art);
        sum += agreement;
        least = MIN(least, agreement);
        if (agreement >= 0.95 && count_strays(cut, art) == 0) {
            good_count++;
        } else {
            print_message("scan %u: %.3f, %d stray pixels\n", seed, agreement,
                          count_strays(cut, art));
        }
    }
    print_message("%u of %u reach 0.95 with no strays; mean %.3f, least %.3f\n", good_count, count,
                  sum / count, least);
    assert_true(good_count >= 0.95 * count && sum >= 0.95 * count);
}

static void grain_dust_and_a_dark_edge_are_named_and_can_be_kept(void **state) {
    static const struct {
        scan_settings settings;
        const char *words;
    } CASES[] = {
        {{.paper = RGBA_HEX(0xf0f0ee), .strength = 1, .grain = 0.03}, "the paper's grain"},
        {{WHITE_PAPER, .strength = 1, .dust_count = 20}, "look like dust"},
        {{WHITE_PAPER, .strength = 1, .has_dark_edge = true}, "along the edge"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(gasket_asset) asset = upload_scan(SVG(BIRD), &CASES[k].settings);
        g_autofree pixels *art = scan_art(SVG(BIRD), &CASES[k].settings);
        g_autofree pixels *clean = upload_paint(asset, "", SCAN_SIDE, NULL);
        g_autofree pixels *kept = upload_paint(asset, KEEP_SPECKS, SCAN_SIDE, NULL);
        assert_int_equal(count_strays(clean, art), 0);
        assert_true(count_strays(kept, art) > 20);
        assert_true(upload_json_contains(asset, CASES[k].words));

        g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(shape) on_purpose = upload_shape(asset, DROP "," KEEP_SPECKS, warnings);
        g_autoptr(shape) whole = upload_shape(asset, "\"backdrop\":\"keep\"", warnings);
        for (guint i = 0; i < warnings->len; i++) {
            assert_null(strstr(warnings->pdata[i], CASES[k].words));
        }
    }
}

static void paint_has_its_own_colors_in_uneven_light(void **state) {
    scan_settings settings = {WHITE_PAPER,     .strength = 1, .falloff = {0.3, 0.1},
                              .vignette = 0.2, .warmth = 0.1, .table = RGBA_HEX(0x966946)};
    g_autoptr(gasket_asset) asset = upload_scan(SVG(STAR), &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(SVG(STAR), &settings);
    for (int x = 170; x < 400; x += 40) {
        size_t i = pixels_index(art, x, 250);
        assert_between(pixel_difference(cut->data[i], art->data[i]), 0, 8);
    }
    assert_true(upload_json_contains(asset, "evens out the light"));
    assert_true(upload_json_contains(asset, "around its sheet"));
}

static void a_soft_edge_fades_out_with_no_halo(void **state) {
    scan_settings settings = {WHITE_PAPER, .strength = 1, .softness = 6};
    g_autoptr(gasket_asset) asset = upload_scan(SVG(BIRD), &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(SVG(BIRD), &settings);
    /* Pixels are premultiplied, so they are as seen on black, where a halo would be far off. */
    assert_between(share_of_differing_pixels(cut, art, 64), 0, 0.02);
}

static void an_airbrushed_edge_on_pure_white_has_no_halo_either(void **state) {
    scan_settings settings = {.paper = RGBA_HEX(0xffffff), .strength = 1, .softness = 6};
    g_autoptr(gasket_asset) asset = upload_scan(SVG(PEAR), &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(SVG(PEAR), &settings);
    assert_between(share_of_differing_pixels(cut, art, 64), 0, 0.06); /* its stalk is all edge */
}

static void a_wash_fainter_than_the_grain_is_kept(void **state) {
    scan_settings settings = {
        .paper = RGBA_HEX(0xf0f0ee), .grain = 0.025, .strength = 0.12, .falloff = {0, 0.3}};
    g_autoptr(gasket_asset) asset = upload_scan(SVG(STAR), &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(SVG(STAR), &settings);
    assert_between(alpha_agreement(cut, art), 0.95, 1);
}

static void a_photographed_pen_drawing_has_one_color_and_keeps_its_frame(void **state) {
    const char *svg = SVG(PEN("M5 5H95V95H5ZM20 70Q50 0 80 70Z"));
    scan_settings settings = {WHITE_PAPER, .strength = 1, .falloff = {0.3, 0}, .vignette = 0.2};
    g_autoptr(gasket_asset) asset = upload_scan(svg, &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(svg, &settings);
    assert_true(upload_json_contains(asset, "\"one_color\":true"));
    assert_between(alpha_agreement(cut, art), 0.9, 1);
}

static void a_large_plain_shape_is_not_taken_for_the_sheet(void **state) {
    static const char *const ARTS[] = {
        SVG("<path d='M15 15H85V85H15Z' fill='#aaa'/><circle cx='50' cy='50' r='9' fill='red'/>"),
        SVG("<path d='M10 10H90V90H10Z' fill='#fff' stroke='#446' stroke-width='14'/>"),
    };
    scan_settings settings = {WHITE_PAPER, .strength = 1, .vignette = 0.2};
    for (size_t k = 0; k < G_N_ELEMENTS(ARTS); k++) {
        g_autoptr(gasket_asset) asset = upload_scan(ARTS[k], &settings);
        g_autoptr(outline) traced = upload_outline(asset, "");
        assert_between(box_size(traced->bounds).x / (k == 0 ? 56 : 75.2), 1, 1.02);
    }
}

static void dots_that_were_drawn_stay_on_a_dusty_scan(void **state) {
    const char *svg = SVG(
        PEN("M10 50a20 20 0 1 1 0 .1") "<circle cx='35' cy='45' r='.6' fill='#113'/>" /* an eye */
                                       "<path d='M52 50H95' stroke='#113' stroke-width='.8' "
                                       "stroke-linecap='round' "
                                       "stroke-dasharray='0 2'/><circle cx='80' cy='10' r='.7' "
                                       "fill='#e22'/>");
    scan_settings settings = {WHITE_PAPER, .strength = 1, .dust_count = 10};
    g_autoptr(gasket_asset) asset = upload_scan(svg, &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    static const vec2 DOTS[] = {{35, 45}, {94, 50}, {80, 10}};
    for (size_t k = 0; k < G_N_ELEMENTS(DOTS); k++) {
        int x = (int)(SCAN_SIDE * (0.1 + 0.008 * DOTS[k].x));
        int y = (int)(SCAN_SIDE * (0.1 + 0.008 * DOTS[k].y));
        assert_between(pixel_alpha(cut->data[pixels_index(cut, x, y)]), 128, 255);
    }
    assert_true(upload_json_contains(asset, "like dust"));
}

static void a_stray_pixel_is_dropped_from_a_bitmap_but_not_from_vectors(void **state) {
    const char *svg = SVG("<circle cx='20' cy='20' r='15' fill='teal'/>"
                          "<rect x='95' y='95' width='.2' height='.2' fill='red'/>");
    g_autoptr(gasket_asset) bitmap_asset = upload_as_png(svg, 500);
    g_autoptr(gasket_asset) vector_asset = upload_text(svg);
    g_autoptr(outline) clean = upload_outline(bitmap_asset, "");
    g_autoptr(outline) kept = upload_outline(bitmap_asset, KEEP_SPECKS);
    g_autoptr(outline) drawn = upload_outline(vector_asset, "");
    assert_int_equal(clean->ring_count, 1);
    assert_int_equal(kept->ring_count, 2);
    assert_int_equal(drawn->ring_count, 2);
    assert_true(upload_json_contains(bitmap_asset, "1 speck"));
}

/* Layouts of release 1.0 rest on the outlines of the colour key. */
static void a_clean_scan_is_cut_out_by_the_color_key(void **state) {
    scan_settings settings = {WHITE_PAPER, .strength = 0.8};
    g_autofree pixels *art = scan_art(SVG(PEAR), &settings);
    g_autofree pixels *picture = decode_scan(art, &settings, SCAN_SIDE);
    g_auto(keyed_image) key = color_key(picture, true);
    g_autoptr(gasket_asset) asset = upload_scan(SVG(PEAR), &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    assert_between(share_of_differing_pixels(cut, key.filled, INK_ALPHA_THRESHOLD), 0, 0);
}

static void a_sheet_is_found_on_a_table_of_one_plain_color(void **state) {
    scan_settings settings = {WHITE_PAPER, .strength = 1};
    g_autofree pixels *art = scan_art(SVG(BIRD), &settings);
    g_autofree pixels *picture = decode_scan(art, &settings, SCAN_SIDE);
    g_autoptr(cairo_t) cr = pixels_context(picture, TRANSFORM_IDENTITY);
    cairo_rectangle(cr, 0, 0, SCAN_SIDE, SCAN_SIDE);
    cairo_set_line_width(cr, 96);
    cairo_set_source_rgb(cr, 0.6, 0.4, 0.3);
    cairo_stroke(cr);
    g_autoptr(gasket_asset) asset = upload_pixels(picture, "png");
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    assert_between(alpha_agreement(cut, art), 0.97, 1);
}

static void a_card_that_was_painted_on_a_screen_is_no_sheet(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_as_png(SVG("<rect width='100' height='100' fill='#246'/><rect x='10' y='10' "
                          "width='80' height='80' "
                          "fill='#fff'/><circle cx='50' cy='50' r='9' fill='red'/>"),
                      400);
    g_autoptr(outline) card = upload_outline(asset, DROP);
    assert_between(card->area, 6400, 6550);
    assert_true(upload_json_contains(asset, "\"backdrop\":\"#224466\""));
}

static void a_pale_field_on_white_is_paint_and_no_sheet(void **state) {
    static const scan_settings SETTINGS[] = {{WHITE_PAPER, .strength = 1},
                                             {.paper = RGBA_HEX(0xffffff), .strength = 1}};
    for (size_t k = 0; k < G_N_ELEMENTS(SETTINGS); k++) {
        g_autoptr(gasket_asset) asset =
            upload_scan(SVG("<path d='M0 0H100V100H0Z' fill='#def'/>" STAR), &SETTINGS[k]);
        g_autoptr(outline) traced = upload_outline(asset, "");
        assert_between(traced->area / (80 * 80), 1, 1.04);
        assert_false(upload_json_contains(asset, "Cutting the art out"));
    }
}

static void white_paper_is_white_in_dim_or_orange_light(void **state) {
    static const rgba PAPERS[] = {RGBA_HEX(0x787874), RGBA_HEX(0xf0c896)};
    for (size_t k = 0; k < G_N_ELEMENTS(PAPERS); k++) {
        scan_settings settings = {
            .paper = PAPERS[k], .grain = 0.01, .strength = 1, .falloff = {0.1, 0}};
        g_autoptr(gasket_asset) asset = upload_scan(SVG(BIRD), &settings);
        g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
        assert_between(pixel_difference(cut->data[pixels_index(cut, 250, 290)], 0xff2a6fb0), 0, 12);
    }
}

static void a_small_red_eye_keeps_a_black_drawing_from_being_one_ink(void **state) {
    scan_settings settings = {WHITE_PAPER, .strength = 1, .falloff = {0.3, 0}};
    g_autoptr(gasket_asset) asset = upload_scan(
        SVG("<circle cx='50' cy='50' r='45'/><circle cx='50' cy='50' r='1.5' fill='red'/>"),
        &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    assert_between(pixel_difference(cut->data[pixels_index(cut, 280, 280)], 0xffff0000), 0, 24);
}

static void a_hair_and_brown_dust_are_dropped(void **state) {
    const char *svg =
        SVG(PEAR "<path d='M3 5Q4 20 12 8' fill='none' stroke='#333' stroke-width='.2'/>"
                 "<circle cx='95' cy='90' r='.7' fill='#8c5f37'/>");
    scan_settings settings = {WHITE_PAPER, .strength = 1};
    g_autoptr(gasket_asset) asset = upload_scan(svg, &settings);
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    g_autofree pixels *art = scan_art(SVG(PEAR), &settings);
    assert_int_equal(count_strays(cut, art), 0);
}

/* The matte of a large picture is made at a lower resolution. */
static void a_large_photograph_is_cut_out_in_its_place(void **state) {
    scan_settings settings = {WHITE_PAPER, .strength = 1, .falloff = {0.3, 0}};
    g_autofree pixels *art = scan_art(SVG(BIRD), &settings);
    g_autofree pixels *picture = decode_scan(art, &settings, 2200);
    g_autoptr(gasket_asset) asset = upload_pixels(picture, "jpeg");
    g_autofree pixels *cut = upload_paint(asset, "", SCAN_SIDE, NULL);
    assert_between(alpha_agreement(cut, art), 0.97, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_scans_agree_with_the_true_alpha),
        cmocka_unit_test(grain_dust_and_a_dark_edge_are_named_and_can_be_kept),
        cmocka_unit_test(paint_has_its_own_colors_in_uneven_light),
        cmocka_unit_test(a_soft_edge_fades_out_with_no_halo),
        cmocka_unit_test(an_airbrushed_edge_on_pure_white_has_no_halo_either),
        cmocka_unit_test(a_wash_fainter_than_the_grain_is_kept),
        cmocka_unit_test(a_photographed_pen_drawing_has_one_color_and_keeps_its_frame),
        cmocka_unit_test(a_large_plain_shape_is_not_taken_for_the_sheet),
        cmocka_unit_test(dots_that_were_drawn_stay_on_a_dusty_scan),
        cmocka_unit_test(a_stray_pixel_is_dropped_from_a_bitmap_but_not_from_vectors),
        cmocka_unit_test(a_clean_scan_is_cut_out_by_the_color_key),
        cmocka_unit_test(a_sheet_is_found_on_a_table_of_one_plain_color),
        cmocka_unit_test(a_card_that_was_painted_on_a_screen_is_no_sheet),
        cmocka_unit_test(a_pale_field_on_white_is_paint_and_no_sheet),
        cmocka_unit_test(white_paper_is_white_in_dim_or_orange_light),
        cmocka_unit_test(a_small_red_eye_keeps_a_black_drawing_from_being_one_ink),
        cmocka_unit_test(a_hair_and_brown_dust_are_dropped),
        cmocka_unit_test(a_large_photograph_is_cut_out_in_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
