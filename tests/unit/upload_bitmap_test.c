/* Pixel art, tones, and bitmaps inside an SVG. tests/service/bitmaps.test.js has the formats. */
#include "drawing/codec.h"
#include "import/bitmap/pixel_art.h"
#include "support/uploads.h"

#include <string.h>

#define WHITE_PAGE "<rect width='100' height='100' fill='#fff'/>"
#define FISH                                                                                \
    "<path d='M10 50Q40 10 70 50L90 30V70L70 50Q40 90 10 50' fill='#e72'/><circle cx='28' " \
    "cy='46' r='4'/>"

/* A sprite of 8 by 8 cells, each `cell` pixels wide. */
static pixels *new_sprite(int cell) {
    static const char ROWS[] = "..kkkk.."
                               ".kyyyyk."
                               "kykyykyk"
                               "kyyyyyyk"
                               "kyryyryk"
                               "kyyrryyk"
                               ".kyyyyk."
                               "..kkkk..";
    static const uint32_t COLORS[] = {['k'] = 0xff201030, ['y'] = 0xffffd020, ['r'] = 0xffd02040};
    pixels *image = pixels_new(8 * cell, 8 * cell);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            image->data[pixels_index(image, x, y)] = COLORS[(int)ROWS[y / cell * 8 + x / cell]];
        }
    }
    return image;
}

static char *base64_of(const pixels *image, const char *format) {
    g_autoptr(GBytes) file = codec_encode(image, format);
    return g_base64_encode(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

/* `template` is an SVG in which each $ stands for the image in base64. */
static gasket_asset *upload_embedded(const char *template, const pixels *image,
                                     const char *format) {
    g_autofree char *base64 = base64_of(image, format);
    g_autoptr(GString) svg = g_string_new(template);
    g_string_replace(svg, "$", base64, 0);
    return upload_text(svg->str);
}

#define IMAGE(type, attributes) \
    "<image width='100' height='100' " attributes " href='data:" type ";base64,$'/>"

static void assert_paints(const gasket_asset *asset, const pixels *expected, int tolerance,
                          double share) {
    g_autofree pixels *painted = upload_paint(asset, "", expected->width, NULL);
    assert_between(share_of_differing_pixels(painted, expected, tolerance), 0, share);
}

static void pixel_art_keeps_its_squares_alone_or_in_an_svg(void **state) {
    g_autofree pixels *expected = new_sprite(48);
    for (int cell = 1; cell <= 16; cell *= 4) {
        g_autofree pixels *sprite = new_sprite(cell);
        g_autoptr(gasket_asset) alone = upload_pixels(sprite, "png");
        g_autoptr(gasket_asset) embedded = upload_embedded(
            SVG("<style>g{image-rendering:pixelated}</style><g>" IMAGE("image/png", "") "</g>"),
            sprite, "png");
        assert_paints(alone, expected, 8, 0.001);
        assert_paints(embedded, expected, 8, 0.001);
    }
}

static void a_small_smooth_picture_or_a_plain_jagged_one_is_not_pixel_art(void **state) {
    g_autofree pixels *icon =
        librsvg_render(SVG(WHITE_PAGE "<circle cx='50' cy='50' r='40'/>"), 16);
    g_autofree pixels *jagged =
        librsvg_render(SVG("<g shape-rendering='crispEdges'>" FISH "</g>"), 120);
    g_autofree pixels *tiny = librsvg_render(SVG(FISH), 8);
    assert_false(is_pixel_art(tiny));
    assert_false(is_pixel_art(icon));
    assert_false(is_pixel_art(jagged));
}

static void two_close_tones_are_both_kept(void **state) {
#define TONES                                                                          \
    "<circle cx='50' cy='50' r='40' fill='#46a'/><path d='M50 10A40 40 0 0 1 50 90Z' " \
    "fill='#57c'/>"
    static const char *const SVGS[] = {SVG(TONES), SVG(WHITE_PAGE TONES)};
    for (size_t k = 0; k < G_N_ELEMENTS(SVGS); k++) {
        g_autofree pixels *image = librsvg_render(SVGS[k], 200);
        g_autofree pixels *expected = librsvg_render(SVG(TONES), 200);
        g_autoptr(gasket_asset) asset = upload_pixels(image, "png");
        assert_true(upload_json_contains(asset, "\"one_color\":false"));
        assert_paints(asset, expected, 16, 0.01);
    }
}

static void an_embedded_scan_is_cut_out_as_it_is_alone_whatever_its_media_type(void **state) {
    g_autofree pixels *scan = librsvg_render(SVG(WHITE_PAGE FISH), 300);
    g_autoptr(gasket_asset) alone = upload_pixels(scan, "jpeg");
    g_autofree pixels *expected = upload_paint(alone, "", 300, NULL);
    static const char *const SVGS[] = {SVG(IMAGE("image/jpeg", "")), SVG(IMAGE("img/png", "")),
                                       SVG(IMAGE("", ""))};
    for (size_t k = 0; k < G_N_ELEMENTS(SVGS); k++) {
        g_autoptr(gasket_asset) embedded = upload_embedded(SVGS[k], scan, "jpeg");
        assert_paints(embedded, expected, 16, 0.002);
    }
}

static void what_a_mask_hides_is_no_backdrop(void **state) {
#define MASKED                                                                            \
    "<mask id='m'><circle cx='40' cy='50' r='15' fill='#fff'/></mask>" IMAGE("image/png", \
                                                                             "mask='url(#m)'")
    g_autofree pixels *on_black = librsvg_render(SVG("<rect width='100' height='100'/>" FISH), 200);
    g_autoptr(gasket_asset) bare = upload_embedded(SVG(MASKED), on_black, "png");
    g_autoptr(gasket_asset) on_white = upload_embedded(SVG(WHITE_PAGE MASKED), on_black, "png");
    g_autoptr(outline) traced = upload_outline(on_white, "");
    assert_true(upload_json_contains(bare, "\"backdrop\":null"));
    assert_true(upload_json_contains(on_white, "\"backdrop\":\"#ffffff\""));
    assert_between(traced->area / (MATHS_PI * 225), 1, 1.04);
}

static void an_embedded_file_that_is_no_picture_earns_a_warning(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text(SVG(FISH "<image width='9' height='9' href='data:image/jxl;base64,/wo='/>"));
    assert_true(upload_json_contains(asset, "no picture that Gasket reads"));
}

static void a_shaded_sprite_is_pixel_art(void **state) {
    g_autofree pixels *ball = pixels_new(24, 24);
    for (int i = 0; i < 24 * 24; i++) {
        int ring = (int)vec2_length((vec2){i % 24 - 11.5, (int)(i / 24) - 11.5});
        ball->data[i] = ring > 11 ? 0 : 0xff000000 | (uint32_t)(MIN(12 - ring, 5) * 50) << 16;
    }
    assert_true(is_pixel_art(ball));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixel_art_keeps_its_squares_alone_or_in_an_svg),
        cmocka_unit_test(a_small_smooth_picture_or_a_plain_jagged_one_is_not_pixel_art),
        cmocka_unit_test(two_close_tones_are_both_kept),
        cmocka_unit_test(an_embedded_scan_is_cut_out_as_it_is_alone_whatever_its_media_type),
        cmocka_unit_test(what_a_mask_hides_is_no_backdrop),
        cmocka_unit_test(an_embedded_file_that_is_no_picture_earns_a_warning),
        cmocka_unit_test(a_shaded_sprite_is_pixel_art),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
