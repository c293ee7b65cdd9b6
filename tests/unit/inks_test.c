/* Pictures in a few flat inks, and their separations. */
#include "support/pictures.h"

#include <string.h>

#define WHITE_PIXEL UINT32_C(0xffffffff)
#define BLACK_PIXEL UINT32_C(0xff000000)

/* Shading, a gradient, an upload, and motifs that lie on their own images. */
#define MIXED_SPEC                                                                             \
    "{'motif':['fox','leaf','circle',{'type':'asset','id':'dawn'}],'symmetry':'pm','mirrors':" \
    "'cross','count':12,'c':1.1,'N':6,'seed':1}"

static guint count_colors(const pixels *image) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (size_t k = 0; k < pixels_count(image); k++) {
        g_hash_table_add(seen, GUINT_TO_POINTER(image->data[k]));
    }
    return g_hash_table_size(seen);
}

static double share_of_pixel(const pixels *image, uint32_t pixel) {
    size_t count = 0;
    for (size_t k = 0; k < pixels_count(image); k++) {
        count += image->data[k] == pixel;
    }
    return (double)count / (double)pixels_count(image);
}

static void separations_laid_together_give_the_picture(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(MIXED_SPEC);
    const char *const queries[] = {"inks=4", "inks=3&background=transparent"};
    for (int q = 0; q < 2; q++) {
        g_autoptr(scene) inked = pictures_scene(layout, queries[q], NULL);
        g_autofree pixels *picture = pictures_render(layout, "png", "width=300&%s", queries[q]);
        assert_int_equal(inked->inks.count, 4 - q);
        assert_int_equal(count_colors(picture), inked->inks.count);
        for (int ink = 0; ink < inked->inks.count; ink++) {
            g_autofree pixels *film =
                pictures_render(layout, "png", "width=300&%s&separation=%d", queries[q], ink + 1);
            uint32_t color = pixel_from_color(inked->inks.colors[ink]);
            for (size_t k = 0; k < pixels_count(film); k++) {
                assert_int_equal(film->data[k],
                                 picture->data[k] == color ? BLACK_PIXEL : WHITE_PIXEL);
            }
        }
    }
}

static void an_svg_has_the_inks_and_nothing_translucent(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(MIXED_SPEC);
    g_autoptr(GString) svg = pictures_write(layout, "svg", "width=300&inks=3", 1);
    g_autoptr(GHashTable) colors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *at = svg->str; (at = strstr(at + 1, "fill=\"#"));) {
        g_hash_table_add(colors, g_strndup(at, strlen("fill=\"#rrggbb")));
    }
    assert_int_equal(g_hash_table_size(colors), 3);
    assert_null(strstr(svg->str, "opacity"));
    assert_null(strstr(svg->str, "Gradient"));
}

static void a_palette_is_kept_exactly_and_listed_from_dark_to_light(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':'star','color':['gold','navy','red'],'background':'white','count':9,'seed':1}");
    g_autoptr(GString) json = pictures_write(layout, "json", "inks=6", 1);
    assert_non_null(
        strstr(json->str, "\"inks\":[\"#ffffff\",\"#000080\",\"#ff0000\",\"#ffd700\"]"));

    gasket_error error = {0};
    assert_null(pictures_scene(layout, "inks=6&separation=5", &error));
    assert_non_null(strstr(error.detail, "4 is #ffd700"));
}

static void with_two_inks_a_painted_leaf_is_a_plain_one(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':'leaf','color':'green','background':'white','count':5,'seed':1}");
    g_autofree pixels *plain = pictures_render(layout, "png", "width=300&inks=2");
    g_autofree pixels *painted = pictures_render(layout, "png", "width=300&indexed=true");
    assert_true(count_colors(painted) > 2);
    for (size_t k = 0; k < pixels_count(plain); k++) {
        assert_int_equal(plain->data[k],
                         painted->data[k] == WHITE_PIXEL ? WHITE_PIXEL : 0xff008000);
    }
}

static void a_pale_motif_does_not_vanish_into_the_background(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':['star',{'type':'asset','id':'flag'}],'count':12,'seed':1,"
                        "'color':['navy','#f4f4f0','#f4f4f0'],'background':'white'}");
    g_autofree pixels *inked = pictures_render(layout, "png", "width=300&inks=2");
    g_autofree pixels *painted = pictures_render(layout, "png", "width=300&background=transparent");
    size_t edge_count = 0;
    for (size_t k = 1; k < pixels_count(inked); k++) {
        /* Each time a row enters a motif, it must be inked there. */
        if (painted->data[k - 1] == 0 && k + 1 < pixels_count(inked) &&
            pixel_alpha(painted->data[k]) > 0xc0 && pixel_alpha(painted->data[k + 1]) == 0xff) {
            assert_int_not_equal(inked->data[k + 1], WHITE_PIXEL);
            edge_count++;
        }
    }
    assert_true(edge_count > 50);
}

/* The light half of a yin-yang is a little under half of it. */
static void a_detail_is_left_bare_even_on_a_clear_background(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':'yin-yang','background':'transparent','count':4,'seed':1}");
    g_autofree pixels *inked = pictures_render(layout, "png", "width=300&inks=2");
    double inked_share = 1 - share_of_pixel(inked, 0);
    g_autofree pixels *whole = pictures_render(layout, "png", "width=300&indexed=true");
    assert_between(inked_share / (1 - share_of_pixel(whole, 0)), 0.5, 0.62);
}

static void a_name_shows_on_its_plaque(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':'circle','color':'navy','background':'white','count':3,'seed':1,'keep_out':["
        "{'type':'square','box':[0.25,0.25,0.5,0.5],'color':'navy'},"
        "{'type':'circle','box':[0.45,0.45,0.1,0.1],'color':'blue'}]}");
    g_autofree pixels *inked = pictures_render(layout, "png", "width=200&inks=2");
    assert_int_equal(pixel_at(inked, 100, 100), WHITE_PIXEL);
    assert_int_equal(pixel_at(inked, 120, 100), 0xff000080);
}

static void a_motif_that_does_not_show_takes_no_ink(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':'circle','background':'white','count':10,'seed':1}");
    for (int k = 0; k < 2; k++) {
        const char *unseen = k ? "white" : "transparent";
        g_autofree pixels *inked =
            pictures_render(layout, "png", "width=200&color=%s,navy&inks=3", unseen);
        g_autofree pixels *painted =
            pictures_render(layout, "png", "width=200&color=%s,navy&indexed=true", unseen);
        assert_int_equal(share_of_differing_pixels(inked, painted, 0) * 1000, 0);
    }
}

/* A sail is painted on a dark one that shares its edges. */
static void a_separation_has_no_ghost_of_what_lies_under_another_ink(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout("{'preset':'seaside','count':6,'seed':1}");
    g_autoptr(GString) svg = pictures_write(layout, "svg", "width=600&inks=5&separation=2", 1);
    g_autofree pixels *film = librsvg_render(svg->str, 600);
    g_autofree pixels *raster = pictures_render(layout, "png", "width=600&inks=5&separation=2");
    size_t ghost_count = 0;
    for (int y = 3; y < 597; y++) {
        for (int x = 3; x < 597; x++) {
            bool is_near_ink = false;
            for (int k = 0; k < 49; k++) {
                is_near_ink |= pixel_at(raster, x - 3 + k % 7, y - 3 + k / 7) == BLACK_PIXEL;
            }
            ghost_count += !is_near_ink && (pixel_at(film, x, y) & 0xff) < 0xe0;
        }
    }
    assert_true(share_of_pixel(film, BLACK_PIXEL) > 0.005);
    assert_int_equal(ghost_count, 0);
}

static void a_new_colour_gets_an_ink_before_another_shade_does(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':'circle','color':['#f0700f','#f48d25','#f0700f','#f48d25','#f0700f','#f48d25',"
        "'#d0d0e0'],'background':'black','count':7,'seed':1}");
    g_autoptr(GString) json = pictures_write(layout, "json", "inks=3", 1);
    assert_non_null(strstr(json->str, ",\"#d0d0e0\"]"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separations_laid_together_give_the_picture),
        cmocka_unit_test(an_svg_has_the_inks_and_nothing_translucent),
        cmocka_unit_test(a_palette_is_kept_exactly_and_listed_from_dark_to_light),
        cmocka_unit_test(with_two_inks_a_painted_leaf_is_a_plain_one),
        cmocka_unit_test(a_pale_motif_does_not_vanish_into_the_background),
        cmocka_unit_test(a_detail_is_left_bare_even_on_a_clear_background),
        cmocka_unit_test(a_motif_that_does_not_show_takes_no_ink),
        cmocka_unit_test(a_separation_has_no_ghost_of_what_lies_under_another_ink),
        cmocka_unit_test(a_new_colour_gets_an_ink_before_another_shade_does),
        cmocka_unit_test(a_name_shows_on_its_plaque),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
