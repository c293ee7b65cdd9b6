/* Tests what a spec's `size` does to pictures: their pixels, their repeats and their true size. */
#include "render/viewport.h"
#include "support/pictures.h"
#include "support/specs.h"

#include <string.h>

/* All are 12 inches wide. */
static const tile_geometry CARD = {{1000, 1400}, false, REPEAT_BASIC, 304.8};
static const tile_geometry SQUARE = {{1000, 1000}, true, REPEAT_BASIC, 304.8};
static const tile_geometry DROP = {{1000, 1000}, true, REPEAT_HALF_DROP, 304.8};
static const tile_geometry BRICK = {{1000, 1000}, true, REPEAT_HALF_BRICK, 304.8};

static void options_come_to_these_sizes(void **state) {
    const struct {
        const char *query;
        tile_geometry tile;
        const char *sizes; /* of the picture in pixels and in inches, and a repeat's width */
    } rows[] = {
        {"", SQUARE, "1800x1800 12x12 1800"},
        {"dpi=50", SQUARE, "600x600 12x12 600"},
        {"tiles=3x2", SQUARE, "5400x3600 36x24 1800"},
        {"seamless", SQUARE, "1800x1800 12x12 1800"},
        {"", DROP, "1800x1800 12x12 1800"},
        {"seamless", DROP, "3600x1800 24x12 1800"},
        {"seamless", BRICK, "1800x3600 12x24 1800"},
        {"width=54in&height=36in", DROP, "8100x5400 54x36 1800"},
        {"height=2ft", SQUARE, "3600x3600 24x24 1800"},
        {"width=3600&dpi=150", SQUARE, "3600x3600 24x24 1800"},
        {"width=8in", SQUARE, "1200x1200 8x8 1800"},
        {"width=37in&height=24.5in&seamless", SQUARE, "5550x3675 37x24.5 1850"},
        {"width=800", SQUARE, "800x800 0x0 800"},
        {"width=900&tiles=3", SQUARE, "900x900 0x0 300"},
        {"tile_width=6in&width=24in", SQUARE, "3600x3600 24x24 900"},
        {"tiles=1&width=6in", SQUARE, "900x900 6x6 900"},
        {"dpi=10.25", BRICK, "124x124 12x12 124"},
        {"dpi=10.25&width=12in", BRICK, "123x123 12x12 123"},
        {"", CARD, "1800x2520 12x16.8 1800"},
        {"tiles=1&dpi=10", CARD, "120x168 12x16.8 120"},
        {"width=24in", CARD, "3600x5040 24x33.6 3600"},
        {"width=6in", CARD, "900x1260 6x8.4 900"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        gasket_error error = {0};
        viewport port = {0};
        g_autoptr(gasket_picture) picture = pictures_parse("png", rows[i].query, NULL);
        if (!viewport_resolve(&port, picture, rows[i].tile, &error)) {
            fail_msg("%s: %s", rows[i].query, error.detail);
        }
        g_autofree char *sizes =
            g_strdup_printf("%ldx%ld %gx%g %g", (long)port.width, (long)port.height, port.inches.x,
                            port.inches.y, port.view.a * rows[i].tile.size.x);
        assert_string_equal(sizes, rows[i].sizes);
    }
}

static void what_cannot_be_made_is_refused_before_the_layout(void **state) {
    const struct {
        const char *spec, *query, *words;
    } rows[] = {
        {"{'size':'50m'}", "", "Ask for a smaller size or `dpi`"},
        {"{'size':'10m','symmetry':'p1'}", "", "1000000000 pixels"},
        {"{'size':'1mm'}", "dpi=2", "less than a pixel"},
        {"{'size':'12in'}", "tiles=2", "`symmetry`"},
        {"{'size':'12in','symmetry':'p1'}", "width=30in&seamless", "nearest sizes"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        gasket_error error = {0};
        g_autoptr(gasket_spec) spec = specs_accept(rows[i].spec);
        g_autoptr(gasket_picture) picture = pictures_parse("png", rows[i].query, NULL);
        assert_false(gasket_picture_check(picture, spec, &error));
        assert_non_null(strstr(error.detail, rows[i].words));
    }
}

static void assert_file_holds(const gasket_layout *layout, const char *format, const char *query,
                              const char *text) {
    g_autoptr(GString) file = pictures_write(layout, format, query, 1);
    if (!memmem(file->str, file->len, text, strlen(text))) {
        fail_msg("%s?%s lacks %s: %.300s", format, query, text, file->str);
    }
}

static void files_state_the_true_size(void **state) {
    g_autoptr(gasket_layout) metric = pictures_layout("{'size':'30cm','symmetry':'p1','count':3}");
    assert_file_holds(metric, "svg", "", "width=\"300mm\" height=\"300mm\"");
    assert_file_holds(metric, "svg", "tiles=2x1", "width=\"600mm\" height=\"300mm\"");
    assert_file_holds(metric, "json", "", "\"height\":1000,\"mm\":300}");
    g_autoptr(gasket_layout) card = pictures_layout("{'size':'5in','count':3}");
    assert_file_holds(card, "pdf", "", "[0 0 360 360]");
    assert_file_holds(card, "svg", "", "width=\"5in\"");
}

static void a_swatch_is_a_corner_of_the_sheet(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'size':'2in','symmetry':'p1','count':20,'seed':1}");
    g_autofree pixels *sheet = pictures_render(layout, "png", "width=5in&dpi=40");
    g_autofree pixels *swatch = pictures_render(layout, "png", "width=1in&dpi=40");
    g_autofree pixels *third_repeat = pixels_crop(sheet, (box){{160, 160}, {200, 200}});
    assert_between(pictures_difference(swatch, third_repeat), 0, 0.1);
}

static void size_leaves_the_layout_and_its_zoom_tiles_alone(void **state) {
    g_autoptr(gasket_layout) sized = pictures_layout("{'size':'2in','count':20,'seed':1}");
    g_autoptr(gasket_layout) plain = pictures_layout("{'count':20,'seed':1}");
    g_autoptr(GString) first = pictures_write(sized, "1/1/0", "", 1);
    g_autoptr(GString) second = pictures_write(plain, "1/1/0", "", 1);
    assert_true(g_string_equal(first, second));
}

static void the_cost_of_a_picture_counts_its_real_size(void **state) {
    g_autoptr(gasket_picture) picture = pictures_parse("png", "tiles=2x1", NULL);
    assert_int_equal(picture_raster_pixels(picture, SQUARE.size, 2540), 30000 * 15000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_come_to_these_sizes),
        cmocka_unit_test(what_cannot_be_made_is_refused_before_the_layout),
        cmocka_unit_test(files_state_the_true_size),
        cmocka_unit_test(a_swatch_is_a_corner_of_the_sheet),
        cmocka_unit_test(size_leaves_the_layout_and_its_zoom_tiles_alone),
        cmocka_unit_test(the_cost_of_a_picture_counts_its_real_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
