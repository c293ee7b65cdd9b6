/* Tests how picture options are read, the viewports that they come to, the errors that they give,
 * and the keys under which pictures are cached. */
#include "render/picture_check.h"
#include "support/pictures.h"
#include "support/specs.h"

#include <string.h>

static const tile_geometry PLAIN = {{1000, 1000}, false, REPEAT_BASIC, 0};
static const tile_geometry SQUARE = {{1000, 1000}, true, REPEAT_BASIC, 0};
static const tile_geometry HEXAGONAL = {{1000, 1000 * MATHS_SQRT3}, true, REPEAT_BASIC, 0};
static const tile_geometry DROP = {{1000, 1000}, true, REPEAT_HALF_DROP, 0};
static const tile_geometry BRICK = {{1000, 1000}, true, REPEAT_HALF_BRICK, 0};

static bool resolve(const char *format, const char *query, tile_geometry tile, viewport *port,
                    gasket_error *error) {
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, error);
    return picture && picture_resolve(picture, tile, port, error);
}

static viewport resolve_or_fail(const char *format, const char *query, tile_geometry tile) {
    viewport result = {0};
    gasket_error error = {0};
    if (!resolve(format, query, tile, &result, &error)) {
        fail_msg("%s: %s", query, error.detail);
    }
    return result;
}

static void options_come_to_these_sizes(void **state) {
    const struct {
        const char *query;
        tile_geometry tile;
        const char *sizes; /* of the picture, and of a repeat */
    } rows[] = {
        {"", PLAIN, "1024x1024 1024x1024"},
        {"", HEXAGONAL, "1024x1774 1024x1774"},
        {"height=1732", HEXAGONAL, "1000x1732 1000x1732"},
        {"width=1000&height=1733", HEXAGONAL, "1000x1733 1000x1733"},
        {"width=24in", SQUARE, "3600x3600 3600x3600"},
        {"width=60cm&dpi=300", SQUARE, "7087x7087 7087x7087"},
        {"width=500mm&dpi=254", SQUARE, "5000x5000 5000x5000"},
        {"width=1920&height=1080", SQUARE, "1920x1080 1080x1080"},
        {"tiles=3x2&width=900", HEXAGONAL, "900x1040 300x520"},
        {"tiles=4x2&width=1001", SQUARE, "1001x500 250.25x250"},
        {"tiles=2&height=600", SQUARE, "600x600 300x300"},
        {"tiles=3x2&tile_width=2in", SQUARE, "900x600 300x300"},
        {"tiles=1x1", PLAIN, "1024x1024 1024x1024"},
        {"tile_width=300&width=1000&height=700", SQUARE, "1000x700 300x300"},
        {"tile_width=256", SQUARE, "1024x1024 256x256"},
        {"tile_width=12in", SQUARE, "1800x1800 1800x1800"},
        {"width=501", DROP, "501x502 501x502"},
        {"height=501", BRICK, "502x501 502x501"},
        {"seamless=true&width=15000&height=9000", SQUARE, "15000x9000 3000x3000"},
        {"seamless=true&width=1000&height=1020", SQUARE, "1000x1020 1000x1020"},
        {"seamless=true&width=1200&height=610&tile_width=297", SQUARE, "1200x610 300x305"},
        {"seamless=true&width=1000", DROP, "1000x500 500x500"},
        {"seamless=true&width=1000&height=1000", BRICK, "1000x1000 500x500"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        viewport port = resolve_or_fail("png", rows[i].query, rows[i].tile);
        g_autofree char *sizes =
            g_strdup_printf("%ldx%ld %gx%g", (long)port.width, (long)port.height,
                            (double)port.across.span / (double)port.across.count,
                            (double)port.down.span / (double)port.down.count);
        assert_string_equal(sizes, rows[i].sizes);
    }
}

static void a_pattern_that_does_not_repeat_is_centred_whole(void **state) {
    transform view = resolve_or_fail("png", "width=1500&height=900", PLAIN).view;
    assert_between(vec2_distance(transform_point(view, (vec2){0, 0}), (vec2){300, 0}), 0, 1e-9);
    assert_between(vec2_distance(transform_point(view, PLAIN.size), (vec2){1200, 900}), 0, 1e-9);
}

static void a_physical_size_is_kept_finer_than_a_pixel(void **state) {
    viewport port = resolve_or_fail("pdf", "width=60cm&tiles=2x1", SQUARE);
    assert_between(port.inches.x * 2.54, 60 - 1e-9, 60 + 1e-9);
    assert_between(port.inches.y * 2.54, 29.98, 30.02);
    assert_between(resolve_or_fail("pdf", "width=600&dpi=300", SQUARE).inches.x, 2 - 1e-9,
                   2 + 1e-9);
    assert_true(resolve_or_fail("png", "width=600", SQUARE).dpi == 0);
}

static void a_wrong_option_is_named_with_what_to_change(void **state) {
    const struct {
        const char *format, *query;
        tile_geometry tile;
        const char *code, *words;
    } rows[] = {
        {"gif", "", SQUARE, "unknown_format", "`png`"},
        {"png", "widht=3", SQUARE, "unknown_field", "Did you mean `width`?"},
        {"png", "width=3&WIDTH=3", SQUARE, "repeated_field", "`width`"},
        {"png", "width=", SQUARE, "invalid_value", "`width` must be"},
        {"png", "width=0", SQUARE, "invalid_value", "`width` must be"},
        {"png", "width=-5in", SQUARE, "invalid_value", "`width` must be"},
        {"png", "width=10.5", SQUARE, "invalid_value", "whole number of pixels"},
        {"png", "width=nan", SQUARE, "invalid_value", "`width` must be"},
        {"png", "height=1,200mm", SQUARE, "invalid_value", "`height` must be"},
        {"png", "width=50%", SQUARE, "invalid_value", "24in"},
        {"png", "width=0.01mm", SQUARE, "invalid_value", "less than a pixel"},
        {"png", "dpi=0", SQUARE, "invalid_value", "`dpi` must be"},
        {"png", "tiles=3x", SQUARE, "invalid_value", "3x2"},
        {"png", "tiles=0x2", SQUARE, "invalid_value", "3x2"},
        {"png", "tiles=20x20&width=10", SQUARE, "invalid_value", "less than a pixel"},
        {"png", "tiles=2x2&tile_width=9&width=18", SQUARE, "invalid_value", "Leave out"},
        {"png", "tiles=2x1&width=600&height=400", SQUARE, "invalid_value", "600 x 300 px"},
        {"png", "tiles=3x2&seamless", DROP, "invalid_value", "4x2"},
        {"png", "tiles=2x2", PLAIN, "invalid_value", "`symmetry`"},
        {"png", "tile_width=100", PLAIN, "invalid_value", "`symmetry`"},
        {"png", "seamless=true", PLAIN, "invalid_value", "`symmetry`"},
        {"png", "seamless=maybe", SQUARE, "invalid_value", "true or false"},
        {"svg", "indexed=true", SQUARE, "invalid_value", "PNG and TIFF"},
        {"png", "color=blurple", SQUARE, "invalid_value", "`color`"},
        {"png", "background=", SQUARE, "invalid_value", "%23"},
        {"png", "palette=[1,", SQUARE, "invalid_json", "`palette`"},
        {"png", "width=100001", SQUARE, "picture_too_large", "100000 px a side"},
        {"png", "width=1e300in", SQUARE, "picture_too_large", "100000 px a side"},
        {"svg", "width=90000", HEXAGONAL, "picture_too_large", "100000 px a side"},
        {"tif", "width=40000", SQUARE, "picture_too_large", "1000000000 pixels"},
        {"png", "width=9&tile_width=90000", SQUARE, "picture_too_large", "One repeat"},
        {"png", "quality=80", SQUARE, "invalid_value", "`quality` is for JPEG and WebP"},
        {"jpg", "quality=0", SQUARE, "invalid_value", "1 to 100"},
        {"jpeg", "quality=lossless", SQUARE, "invalid_value", "ask for WebP"},
        {"webp", "indexed", SQUARE, "invalid_value", "PNG and TIFF"},
        {"webp", "width=10001", SQUARE, "picture_too_large", "`webp` is 100000000 pixels"},
        {"webp", "width=5001&quality=lossless", SQUARE, "picture_too_large", "lossless WebP"},
        {"pdf", "profile=a", SQUARE, "invalid_value", "TIFF and JPEG"},
        {"tif", "profile=", SQUARE, "invalid_value", "an upload's id"},
        {"tif", "profile=a&indexed", SQUARE, "invalid_value", "cannot go with `indexed`"},
        {"jpg", "profile=a&printer=prodigi", SQUARE, "invalid_value", "takes RGB"},
        {"png", "printer=spoonflour", SQUARE, "invalid_value", "`spoonflower`?"},
        {"png", "bleed=-1mm", SQUARE, "invalid_value", "`bleed` must be"},
        {"png", "width=99990&height=9&bleed=6", SQUARE, "picture_too_large", "100002 x 21"},
        {"png", "panel=1", SQUARE, "invalid_value", "needs `panel_width`"},
        {"pdf", "overlap=1cm", SQUARE, "invalid_value", "needs `panel_width`"},
        {"png", "panel_width=500", SQUARE, "invalid_value", "needs `panel`"},
        {"png", "panel_width=500&panel=4", SQUARE, "invalid_value", "from 1 to 3"},
        {"pdf", "panel_width=1in&overlap=3cm", SQUARE, "invalid_value", "less than `panel_width`"},
        {"png", "separation=1", SQUARE, "invalid_value", "needs `inks`"},
        {"png", "inks=3&separation=4", SQUARE, "invalid_value", "which is 3"},
        {"dxf", "inks=3&separation=2", SQUARE, "invalid_value", "Leave it out for `dxf`"},
        {"pdf", "flatten", SQUARE, "invalid_value", "`flatten` is for SVG"},
        {"svg", "cut&flatten", SQUARE, "invalid_value", "`cut` cannot go with `flatten`"},
        {"33/0/0", "", SQUARE, "invalid_value", "0 to 32"},
        {"3/0/-9223372036854775807", "", SQUARE, "invalid_value", "`y`"},
        {"3/0/0", "width=512", SQUARE, "invalid_value", "zoom tile"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        gasket_error error = {0};
        viewport unused;
        if (resolve(rows[i].format, rows[i].query, rows[i].tile, &unused, &error) ||
            strcmp(error.code, rows[i].code) != 0 || !strstr(error.detail, rows[i].words)) {
            fail_msg("%s?%s gave %s: %s", rows[i].format, rows[i].query, error.code, error.detail);
        }
    }
}

static void an_error_carries_the_option_that_it_is_about(void **state) {
    const struct {
        const char *format, *query;
        tile_geometry tile;
        const char *parameter;
    } rows[] = {
        {"png", "Width=3&WIDTH=3", SQUARE, "width"},
        {"png", "height=0", SQUARE, "height"},
        {"png", "width=0.01mm", SQUARE, "width"},
        {"png", "tile-width=100001", SQUARE, "tile_width"},
        {"png", "dpi=0", SQUARE, "dpi"},
        {"png", "tiles=20x20&width=10", SQUARE, "tiles"},
        {"png", "tiles=2x2&tile_width=9&width=18", SQUARE, "tiles"},
        {"png", "tiles=2x1&width=600&height=400", SQUARE, "tiles"},
        {"png", "tiles=3x2&seamless", DROP, "tiles"},
        {"png", "seamless&width=1000&height=1100", SQUARE, "seamless"},
        {"png", "seamless&width=1000&tile_width=400", SQUARE, "seamless"},
        {"png", "tile_width=100", PLAIN, "tile_width"},
        {"svg", "indexed", SQUARE, "indexed"},
        {"png", "color=blurple", SQUARE, "color"},
        {"png", "palette=[1,", SQUARE, "palette"},
        {"3/0/0", "width=512", SQUARE, "width"},
        {"3/0/0", "printer=gelato", SQUARE, "printer"},
        {"png", "width=400in&dpi=100", SQUARE, "dpi"},
        {"png", "width=40000&dpi=100", SQUARE, "dpi"},
        {"png", "width=40000", SQUARE, "none"},
        {"png", "widht=3", SQUARE, "none"},
        {"gif", "", SQUARE, "none"},
        {"33/0/0", "", SQUARE, "none"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        gasket_error error = {0};
        viewport unused;
        assert_false(resolve(rows[i].format, rows[i].query, rows[i].tile, &unused, &error));
        const char *parameter = gasket_error_parameter(&error);
        assert_string_equal(parameter ? parameter : "none", rows[i].parameter);
    }
}

static void every_format_is_found_by_each_of_its_extensions(void **state) {
    for (const picture_format *format = PICTURE_FORMATS; format->extension; format++) {
        assert_ptr_equal(picture_format_find(format->extension, NULL), format);
        if (format->other_extension) {
            assert_ptr_equal(picture_format_find(format->other_extension, NULL), format);
        }
    }
}

static int64_t raster_pixels(const char *format, const char *query) {
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, NULL);
    return picture_raster_pixels(picture, (vec2){1000, 500}, 0);
}

static void only_a_raster_picture_that_fits_has_pixels_to_paint(void **state) {
    assert_int_equal(raster_pixels("png", "width=600"), 600 * 300);
    assert_int_equal(raster_pixels("tif", "tiles=2x3&tile_width=100"), 200 * 150);
    assert_int_equal(raster_pixels("4/1/1", ""), 256 * 256);
    assert_int_equal(raster_pixels("pdf", "width=600"), 0);
    assert_int_equal(raster_pixels("png", "width=90000"), 0);
}

static bool keys_match(const char *format, const char *query, const char *other_format,
                       const char *other_query) {
    g_autoptr(gasket_picture) first = pictures_parse(format, query, NULL);
    g_autoptr(gasket_picture) second = pictures_parse(other_format, other_query, NULL);
    assert_true(first && second);
    return strcmp(picture_key(first), picture_key(second)) == 0;
}

static void spellings_of_one_picture_share_a_key(void **state) {
    assert_true(keys_match("png", "width=24in", " PNG", "dpi=150.0& Width = 24 IN "));
    assert_true(keys_match("png", "width=24in", "png", "width=3600px&dpi=150 dpi"));
    assert_true(
        keys_match("pdf", "width=8 1/2 inches&height=24,5cm", "pdf", "width=8.5in&height=24.5cm"));
    assert_true(keys_match("png", "width=2.54cm", "png", "width=1\""));
    assert_true(keys_match("tif", "tiles=3x3&indexed=true", "tiff", "indexed&tiles=3 \u00d7 3"));
    assert_true(keys_match("png", "tile_width=500&seamless=no", "png", "tile-width=5e2"));
    assert_true(keys_match("svg", "color=red,blue", "svg", "color=[\"#f00\", \"0000FF\"]"));
    assert_true(keys_match("jpg", "quality=92&bleed=0mm&cut=false", "JPEG", "bleed=0"));
    assert_true(keys_match("json", "width=500", "json", "width=50000"));
}

static void different_pictures_have_different_keys(void **state) {
    const char *requests[][2] = {
        {"png", ""},
        {"tif", ""},
        {"0/0/0", ""},
        {"1/0/0", ""},
        {"1/1/0", ""},
        {"1/0/1", ""},
        {"png", "width=9"},
        {"png", "height=9"},
        {"png", "dpi=9"},
        {"png", "tiles=2x1"},
        {"png", "tiles=1x2"},
        {"png", "seamless"},
        {"png", "bleed=9"},
        {"png", "panel_width=9&panel=1"},
        {"png", "panel_width=9&panel=2"},
        {"png", "panel_width=9&panel=2&overlap=1"},
        {"png", "panel_width=100mm&panel=9"},
        {"png", "panel_width=100.02mm&panel=9"},
        {"png", "printer=printful"},
        {"png", "printer=spoonflower"},
        {"png", "inks=3"},
        {"png", "inks=3&separation=1"},
        {"jpg", ""},
        {"jpg", "quality=9"},
        {"jpg", "profile=a"},
        {"jpg", "profile=b"},
        {"svg", "flatten"},
        {"svg", "cut"},
        {"png", "indexed"},
        {"png", "color=red"},
        {"png", "palette=red"},
        {"png", "recolor=palette"},
        {"png", "recolor=none"},
        {"png", "tile_width=9"},
        {"json", ""},
        {"json", "color=red"},
        {"pdf", "width=100mm"},
        {"pdf", "width=100.02mm"},
        {"png", "background=red"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        for (size_t j = 0; j < i; j++) {
            assert_false(
                keys_match(requests[i][0], requests[i][1], requests[j][0], requests[j][1]));
        }
    }
}

static bool suits_spec(const char *text, const char *query) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    g_autoptr(gasket_picture) picture = pictures_parse("png", query, NULL);
    return picture_check(picture, spec, (vec2){0}, NULL);
}

static void a_picture_is_checked_against_a_spec_with_no_layout(void **state) {
    assert_true(suits_spec("{'symmetry':'p4'}", "width=30000"));
    assert_false(suits_spec("{'symmetry':'p6'}", "width=30000"));
    assert_false(suits_spec("{}", "tiles=2x2"));
    assert_false(suits_spec("{}", "width=50000&height=50000"));
    /* The region may be a long word, or a tall one. */
    assert_true(suits_spec("{}", "width=100000") && suits_spec("{}", "height=100000"));
}

static void assert_suggestions_work(const char *detail, const char *rest, tile_geometry tile) {
    g_autoptr(GRegex) form = g_regex_new(" (?:are|and) (\\d+) x (\\d+) px", 0, 0, NULL);
    g_auto(GStrv) parts = g_regex_split(form, detail, 0);
    assert_int_equal(g_strv_length(parts), 7);
    for (int k = 1; k < 7; k += 3) {
        g_autofree char *query =
            g_strdup_printf("width=%s&height=%s&%s", parts[k], parts[k + 1], rest);
        resolve_or_fail("png", query, tile);
    }
}

static void assert_whole_and_little_stretched(viewport port, tile_geometry tile) {
    assert_true(port.across.span == port.width && port.down.span == port.height);
    assert_int_equal(port.across.count % repeat_block_columns(tile.repeat), 0);
    assert_int_equal(port.down.count % repeat_block_rows(tile.repeat), 0);
    assert_between(port.view.a / port.view.d, 1 / 1.0301, 1.0301);
}

static void seamless_stretches_little_or_names_sizes_that_work(void **state) {
    const tile_geometry tiles[] = {SQUARE, HEXAGONAL, DROP, BRICK};
    g_autoptr(GRand) generator = g_rand_new_with_seed(1);
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
        int width = g_rand_int_range(generator, 400, 9000);
        int height = g_rand_int_range(generator, 400, 9000);
        g_autofree char *rest = g_strdup_printf(i % 8 < 4 ? "seamless" : "seamless&tile_width=%d",
                                                g_rand_int_range(generator, 100, 900));
        g_autofree char *query = g_strdup_printf("width=%d&height=%d&%s", width, height, rest);
        gasket_error error = {0};
        viewport port;
        if (resolve("png", query, tiles[i % 4], &port, &error)) {
            assert_true(port.width == width && port.height == height);
            assert_whole_and_little_stretched(port, tiles[i % 4]);
        } else {
            assert_suggestions_work(error.detail, rest, tiles[i % 4]);
            refused++;
        }
    }
    assert_between(refused, 200, 1800);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_come_to_these_sizes),
        cmocka_unit_test(a_pattern_that_does_not_repeat_is_centred_whole),
        cmocka_unit_test(a_physical_size_is_kept_finer_than_a_pixel),
        cmocka_unit_test(a_wrong_option_is_named_with_what_to_change),
        cmocka_unit_test(an_error_carries_the_option_that_it_is_about),
        cmocka_unit_test(every_format_is_found_by_each_of_its_extensions),
        cmocka_unit_test(only_a_raster_picture_that_fits_has_pixels_to_paint),
        cmocka_unit_test(spellings_of_one_picture_share_a_key),
        cmocka_unit_test(different_pictures_have_different_keys),
        cmocka_unit_test(a_picture_is_checked_against_a_spec_with_no_layout),
        cmocka_unit_test(seamless_stretches_little_or_names_sizes_that_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
