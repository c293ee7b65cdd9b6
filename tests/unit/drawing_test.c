/* Drawings: painted, written as SVG, and stored. librsvg's own rendering is the reference. */
#include "drawing/codec.h"
#include "drawing/mark_paint.h"
#include "support/uploads.h"

#include <string.h>

enum { SIDE = 300 };

#define STOPS "<stop stop-color='#f40'/><stop offset='1' stop-color='#04f' stop-opacity='.6'/>"
#define DISC(attributes) "<circle cx='50' cy='50' r='40' " attributes "/>"
#define ZIGZAG(attributes)                                                      \
    "<path d='M15 80L30 20L50 70C60 90 90 60 80 20' fill='none' stroke='#083' " \
    "stroke-width='7' " attributes "/>"

/* One SVG for each feature that marks can express. */
static const char *const VECTOR_ART[] = {
    SVG("<path fill='#c03' fill-rule='evenodd' d='M50 5L76 90L8 36H92L24 90Z'/>"),
    SVG("<linearGradient id='g' x2='.4' y2='.2' spreadMethod='reflect'>" STOPS
        "</linearGradient>" DISC("fill='url(#g)'")),
    SVG("<radialGradient id='g' gradientUnits='userSpaceOnUse' fx='30'>" STOPS
        "</radialGradient><g transform='skewX(9)'>"
        "<rect x='9' y='9' width='60' height='70' fill='#ee0' stroke='url(#g)' "
        "stroke-width='9'/></g>"),
    SVG(ZIGZAG("")),
    SVG(ZIGZAG("stroke-linecap='round' stroke-linejoin='round' stroke-dasharray='22 11 0 11'")),
    SVG(ZIGZAG("stroke-linecap='square' stroke-linejoin='bevel' transform='scale(1 .6)'")),
    SVG("<g opacity='.5'>" DISC("fill='#f00'") ZIGZAG("") "</g>"),
    SVG("<clipPath id='c'>" DISC("") "</clipPath><g clip-path='url(#c)'>" ZIGZAG("") "</g>"),
    SVG("<pattern id='p' width='20' height='20' patternUnits='userSpaceOnUse' "
        "patternTransform='rotate(20)'><circle cx='10' cy='10' r='7'/></pattern>" DISC(
            "fill='url(#p)'")),
    SVG("<marker id='m' overflow='visible'><circle r='1' fill='#00f'/></marker>" ZIGZAG(
        "marker-mid='url(#m)'")),
};

/* A mask, which needs no warning, and then effects that become bitmaps. */
static const char *const EFFECT_ART[] = {
    SVG("<mask id='m'><rect width='60' height='100' fill='#aaa'/></mask>" DISC(
        "fill='#f00' mask='url(#m)'")),
    SVG("<filter id='f'><feGaussianBlur stdDeviation='1'/></filter>"
        "<circle cx='20' cy='20' r='9' filter='url(#f)'/>" ZIGZAG("")),
    SVG(DISC("fill='#ff0'") ZIGZAG("style='mix-blend-mode:difference'")),
};

static const rgba TEAL = RGBA_HEX(0x008080);

/* A whole SVG of the page, which uses the drawing as a pattern's SVG does. */
static GString *write_page_svg(const gasket_asset *asset, bool tinted) {
    g_autoptr(shape) built = upload_shape(asset, "", NULL);
    GString *out = g_string_new(NULL);
    g_string_printf(out,
                    "<svg xmlns='http://www.w3.org/2000/svg' "
                    "xmlns:xlink='http://www.w3.org/1999/xlink' viewBox='%f %f %f %f'><defs>",
                    asset->page.min.x, asset->page.min.y, box_size(asset->page).x,
                    box_size(asset->page).y);
    drawing_write_svg(built->art.layers[0].drawing, "art", tinted, 1024, out);
    return g_string_append(out, "</defs><use xlink:href='#art' fill='teal' stroke='teal'/></svg>");
}

static void assert_svg_matches_paint(const gasket_asset *asset, const rgba *tint) {
    g_autoptr(GString) svg = write_page_svg(asset, tint != NULL);
    g_autofree pixels *painted = upload_paint(asset, "", SIDE, tint);
    g_autofree pixels *shown = librsvg_render(svg->str, SIDE);
    assert_between(share_of_differing_pixels(painted, shown, 48), 0, 0.01);
}

static gasket_asset *upload_and_compare_with_librsvg(const char *svg) {
    gasket_asset *asset = upload_text(svg);
    g_autofree pixels *painted = upload_paint(asset, "", SIDE, NULL);
    g_autofree pixels *expected = librsvg_render(svg, SIDE);
    assert_between(share_of_differing_pixels(painted, expected, 48), 0, 0.02);
    assert_svg_matches_paint(asset, NULL);
    assert_svg_matches_paint(asset, &TEAL);
    return asset;
}

static void vector_art_looks_the_same_and_stays_vector(void **state) {
    for (size_t i = 0; i < G_N_ELEMENTS(VECTOR_ART); i++) {
        g_autoptr(gasket_asset) asset = upload_and_compare_with_librsvg(VECTOR_ART[i]);
        g_autoptr(GString) svg = write_page_svg(asset, false);
        assert_null(strstr(svg->str, "<image"));
        assert_false(upload_json_contains(asset, "SVG")); /* as any warning about one says */
    }
}

static void masks_filters_and_blends_look_the_same(void **state) {
    for (size_t i = 0; i < G_N_ELEMENTS(EFFECT_ART); i++) {
        g_autoptr(gasket_asset) asset = upload_and_compare_with_librsvg(EFFECT_ART[i]);
        assert_int_equal(upload_json_contains(asset, "kept as bitmaps"), i > 0);
    }
}

static void a_drop_shadow_is_painted_under_its_element(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text(SVG("<filter id='f'><feDropShadow dx='5' dy='0' stdDeviation='0' "
                        "flood-color='#00f'/></filter>" DISC("fill='#f00' filter='url(#f)'")));
    g_autofree pixels *image = upload_paint(asset, "", 100, NULL);
    assert_int_equal(image->data[pixels_index(image, 50, 50)], 0xffff0000);
    assert_int_equal(image->data[pixels_index(image, 92, 50)], 0xff0000ff);
}

static void no_script_link_or_name_of_the_upload_reaches_the_output(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(
        SVG("<script>secret()</script><style>.secret{fill:red}</style><title>secret</title>"
            "<a xlink:href='secret.html'>"
            "<circle cx='50' cy='50' r='40' id='secret' class='secret' onclick='secret()'/></a>"
            "<use xlink:href='#secret' x='5'/><image href='secret.png' width='9' height='9'/>"
            "<foreignObject><p>secret</p></foreignObject>"));
    g_autoptr(GString) out = g_string_new(NULL);
    drawing_write_svg(asset->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing, "art", false, 1024, out);
    assert_null(strstr(out->str, "secret"));
    assert_null(strstr(out->str, "href"));
    assert_non_null(strstr(out->str, "#ff0000"));
    assert_true(upload_json_contains(asset, "scripts"));
}

static gasket_asset *upload_as_png(const char *svg, int side) {
    g_autofree pixels *image = librsvg_render(svg, side);
    g_autoptr(GBytes) file = codec_encode(image, "png");
    return upload_bytes(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

static void one_color_art_takes_the_tint_even_if_it_is_white(void **state) {
    const char *svg = SVG("<g color='#fff' stroke='currentColor' stroke-width='8'>" DISC(
        "fill='none'") "<circle cx='50' cy='50' r='9' fill='#fff'/></g>");
    gasket_asset *assets[] = {upload_text(svg), upload_as_png(svg, SIDE)};
    for (size_t i = 0; i < G_N_ELEMENTS(assets); i++) {
        g_autoptr(gasket_asset) asset = assets[i];
        g_autoptr(shape) built = upload_shape(asset, "", NULL);
        g_autofree pixels *image = upload_paint(asset, "", 100, &TEAL);
        assert_false(built->art.has_own_colors);
        assert_int_equal(pixel_from_color(built->art.own_main), 0xffffffff);
        assert_int_equal(image->data[pixels_index(image, 50, 50)], 0xff008080);
        assert_int_equal(image->data[pixels_index(image, 10, 50)], 0xff008080);
        assert_svg_matches_paint(asset, &TEAL);
    }
}

static void tinted_art_of_many_colors_keeps_its_light_and_dark(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG(DISC(
        "fill='#888'") "<path d='M30 45h10v10H30Z'/><path d='M60 45h10v10H60Z' fill='#fff'/>"));
    g_autofree pixels *image = upload_paint(asset, "", 100, &TEAL);
    const uint32_t *row = &image->data[pixels_index(image, 0, 50)];
    assert_between(pixel_difference(row[50], pixel_from_color(TEAL)), 0, 4);
    assert_between(color_lightness(pixel_to_color(row[35])), 0, color_lightness(TEAL) - 50);
    assert_between(color_lightness(pixel_to_color(row[65])), color_lightness(TEAL) + 50, 255);
}

static void a_translucent_tint_fades_overlaps_only_once(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG(DISC("") "<circle cx='60' cy='50' r='35'/>"));
    g_autofree pixels *image = upload_paint(asset, "", 100, &(rgba){0, 0, 0, 128});
    assert_int_equal(image->data[pixels_index(image, 50, 50)], 0x80000000);
}

static void a_tiny_bitmap_does_not_spread_past_its_outline(void **state) {
    g_autoptr(gasket_asset) asset = upload_as_png(SVG("<path d='M25 25h50v50H25Z'/>"), 4);
    g_autofree pixels *image = upload_paint(asset, "", 100, NULL);
    assert_int_equal(image->data[pixels_index(image, 24, 50)], 0);
    assert_int_equal(image->data[pixels_index(image, 25, 50)], 0xff000000);
}

/* A square image around `center`, a point of a page 100 wide, at `zoom` pixels to the unit. */
static pixels *zoom_in(const gasket_asset *asset, vec2 center, double zoom, int side) {
    transform view = transform_fitting_box(asset->page, 100 * zoom);
    pixels *image = pixels_new(side, side);
    vec2 shift = {side / 2.0 - center.x * zoom, side / 2.0 - center.y * zoom};
    g_autoptr(cairo_t) cr = pixels_context(image, transform_translate(view, shift));
    drawing_paint(asset->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing, cr, NULL);
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    return image;
}

static void an_edge_stays_sharp_at_any_depth(void **state) {
    g_autoptr(gasket_asset) fill = upload_text(SVG("<path d='M12.5 12.5L87.5 87.5H12.5Z'/>"));
    g_autoptr(gasket_asset) stroke =
        upload_text(SVG("<path d='M62.5 12.5V87.5' stroke='#000' stroke-width='25'/>"));
    for (int power = 8; power <= 32; power += 4) {
        g_autofree pixels *diagonal = zoom_in(fill, (vec2){50, 50}, ldexp(1, power), 16);
        assert_int_equal(diagonal->data[pixels_index(diagonal, 7, 9)], 0xff000000);
        assert_int_equal(diagonal->data[pixels_index(diagonal, 9, 7)], 0);
        g_autofree pixels *upright = zoom_in(stroke, (vec2){50, 50}, ldexp(1, power), 16);
        assert_int_equal(upright->data[pixels_index(upright, 9, 8)], 0xff000000);
        assert_int_equal(upright->data[pixels_index(upright, 6, 8)], 0);
    }
}

/* Zooms in on a grid of points, by factors from 2^9 to 2^31, and passes over those on an edge. */
static void assert_zoom_shows_the_same_colors(const gasket_asset *asset) {
    g_autofree pixels *whole = upload_paint(asset, "", 1000, NULL);
    for (int k = 0; k < 33 * 33; k++) {
        int x = 7 + k % 33 * 30;
        int y = 7 + k / 33 * 30;
        const uint32_t *pixel = &whole->data[pixels_index(whole, x, y)];
        if (pixel_difference(pixel[-1], pixel[1]) > 8 ||
            pixel_difference(pixel[-whole->width], pixel[whole->width]) > 8) {
            continue;
        }
        int power = 9 + k % 23;
        vec2 center = {(x + 0.5) / 10, (y + 0.5) / 10};
        g_autofree pixels *zoomed = zoom_in(asset, center, ldexp(1, power), 2);
        if (pixel_difference(zoomed->data[0], *pixel) > 24) {
            fail_msg("%08x, not %08x, at %d, %d, zoom 2^%d", zoomed->data[0], *pixel, x, y, power);
        }
    }
}

static void a_deep_zoom_shows_what_the_whole_picture_does(void **state) {
    for (size_t i = 0; i < G_N_ELEMENTS(VECTOR_ART); i++) {
        g_autoptr(gasket_asset) asset = upload_text(VECTOR_ART[i]);
        assert_zoom_shows_the_same_colors(asset);
    }
    g_autoptr(gasket_asset) bitmap = upload_as_png(VECTOR_ART[1], 1000);
    assert_zoom_shows_the_same_colors(bitmap);
}

static void the_stored_form_gives_back_the_same_asset(void **state) {
    for (size_t i = 0; i < G_N_ELEMENTS(VECTOR_ART); i++) {
        g_autoptr(gasket_asset) asset = upload_text(VECTOR_ART[i]);
        g_autoptr(GString) stored = upload_save(asset);
        g_autoptr(gasket_asset) loaded = gasket_asset_load(stored->str, stored->len, NULL);
        g_autoptr(GString) again = upload_save(loaded);
        assert_true(g_string_equal(stored, again));
        g_autofree pixels *fresh = zoom_in(asset, (vec2){50, 50}, 2, 200);
        g_autofree pixels *reloaded = zoom_in(loaded, (vec2){50, 50}, 2, 200);
        assert_between(share_of_differing_pixels(fresh, reloaded, 0), 0, 0);
    }
}

static void warnings_are_the_same_after_loading(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text(SVG("<script/><script/><rect width='100' height='100' fill='#fc0'/>" DISC("")));
    g_autoptr(GString) stored = upload_save(asset);
    g_autoptr(gasket_asset) loaded = gasket_asset_load(stored->str, stored->len, NULL);
    assert_int_equal(asset->warnings->len, 2); /* the scripts, once, and the backdrop */
    assert_int_equal(loaded->warnings->len, 2);
    for (guint i = 0; i < asset->warnings->len; i++) {
        assert_string_equal(loaded->warnings->pdata[i], asset->warnings->pdata[i]);
    }
}

static void a_newer_stored_form_is_refused_as_such(void **state) {
    gasket_error error = {0};
    assert_null(gasket_asset_load("gasket asset\x7f", 13, &error));
    assert_string_equal(error.code, "newer_format");
}

static void paint_if_it_loads(const GString *stored, size_t size) {
    gasket_error error = {0};
    g_autoptr(gasket_asset) asset = gasket_asset_load(stored->str, size, &error);
    if (!asset) {
        assert_int_equal(error.failure, GASKET_UNREADABLE);
        return;
    }
    assert_int_equal(size, stored->len);
    const drawing *loaded = asset->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing;
    g_autoptr(GString) svg = g_string_new(NULL);
    drawing_write_svg(loaded, "art", true, 1024, svg);
    g_free(mark_rasterize(loaded->marks, transform_fitting_box(loaded->bounds, 32), 32, 32));
}

/* Cuts the stored form short, and changes one byte of it, at many offsets. */
static void load_damaged_copies(const gasket_asset *asset, GRand *random) {
    g_autoptr(GString) stored = upload_save(asset);
    for (int k = 0; k < 300; k++) {
        size_t offset = (size_t)g_rand_int_range(random, 0, (int)MIN(stored->len, 800));
        char original = stored->str[offset];
        paint_if_it_loads(stored, offset);
        stored->str[offset] = (char)g_rand_int(random);
        paint_if_it_loads(stored, stored->len);
        stored->str[offset] = original;
    }
}

static void a_damaged_stored_form_is_refused_or_harmless(void **state) {
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(gasket_asset) png = upload_as_png(VECTOR_ART[1], 8);
    load_damaged_copies(png, random);
    for (size_t i = 0; i < G_N_ELEMENTS(VECTOR_ART); i++) {
        g_autoptr(gasket_asset) svg = upload_text(VECTOR_ART[i]);
        load_damaged_copies(svg, random);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_art_looks_the_same_and_stays_vector),
        cmocka_unit_test(masks_filters_and_blends_look_the_same),
        cmocka_unit_test(a_drop_shadow_is_painted_under_its_element),
        cmocka_unit_test(no_script_link_or_name_of_the_upload_reaches_the_output),
        cmocka_unit_test(one_color_art_takes_the_tint_even_if_it_is_white),
        cmocka_unit_test(tinted_art_of_many_colors_keeps_its_light_and_dark),
        cmocka_unit_test(a_translucent_tint_fades_overlaps_only_once),
        cmocka_unit_test(a_tiny_bitmap_does_not_spread_past_its_outline),
        cmocka_unit_test(an_edge_stays_sharp_at_any_depth),
        cmocka_unit_test(a_deep_zoom_shows_what_the_whole_picture_does),
        cmocka_unit_test(the_stored_form_gives_back_the_same_asset),
        cmocka_unit_test(warnings_are_the_same_after_loading),
        cmocka_unit_test(a_newer_stored_form_is_refused_as_such),
        cmocka_unit_test(a_damaged_stored_form_is_refused_or_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
