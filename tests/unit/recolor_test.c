/* Tests `recolor`, as a map and by palette, and the `color` of a single motif. */
#include "color/contrast.h"
#include "color/palette.h"
#include "drawing/codec.h"
#include "render/scene.h"
#include "support/pictures.h"
#include "support/specs.h"

#include <string.h>

/* A green leaf with a darker vein, a red berry, a bar that runs from that green to that red, and a
 * speck of blue. */
static const char SPRIG_SVG[] =
    SVG("<linearGradient id='a'><stop stop-color='#77b255'/><stop offset='1' stop-color='#dd2e44'/>"
        "</linearGradient><path d='M0 0h100v100H0z' fill='#77b255' transform='scale(1 .9)'/>"
        "<path d='M0 30h60' stroke='#5c913b' stroke-width='10'/>"
        "<circle cx='80' cy='30' r='17' fill='#dd2e44'/>"
        "<path d='M0 70h100v6H0z' fill='url(#a)'/><path d='M9 9h.2v.2H9z' fill='#2244ee'/>");

/* Places in the sprig, out of 100. */
static const vec2 LEAF = {30, 55}, VEIN = {30, 30}, BERRY = {80, 30}, BAR_START = {2, 73};

enum { SPRIG_SIDE = 200 };

/* The id "png" gives the sprig as a bitmap. */
static gasket_asset *open_sprig(void *context, const char *id, gasket_error *error) {
    if (strcmp(id, "png") != 0) {
        return upload_text(SPRIG_SVG);
    }
    g_autofree pixels *image = librsvg_render(SPRIG_SVG, SPRIG_SIDE);
    g_autoptr(GBytes) file = codec_encode(image, "png");
    return upload_bytes(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

static gasket_layout *sprig_layout(const char *id, const char *members) {
    g_autofree char *text = g_strdup_printf(
        "{'motif':{'type':'asset','id':'%s','backdrop':'keep'},'count':3,'seed':1%s}", id, members);
    return pictures_layout_with((gasket_asset_source){.open = open_sprig}, text);
}

/* The sprig as a colourway has it, upright and SPRIG_SIDE wide. */
static pixels *paint_sprig(const gasket_layout *layout, const char *query) {
    g_autoptr(scene) colored = pictures_scene(layout, query, NULL);
    assert_non_null(colored);
    assert_true(colored->styles[0].colors.original);
    const drawing *sprig = coloring_shape(colored->coloring, 0)->art.layers[0].drawing;
    pixels *image = pixels_new(SPRIG_SIDE, SPRIG_SIDE);
    g_autoptr(cairo_t) cr = pixels_context(image, transform_fitting_box(sprig->bounds, SPRIG_SIDE));
    drawing_paint(sprig, cr, NULL);
    return image;
}

static rgba color_at(const pixels *image, vec2 place) {
    return pixel_to_color(
        pixel_at(image, (int)place.x * SPRIG_SIDE / 100, (int)place.y * SPRIG_SIDE / 100));
}

static oklab oklab_at(const pixels *image, vec2 place) {
    return oklab_from_rgba(color_at(image, place));
}

static double hue_of(oklab color) {
    return atan2(color.b, color.a);
}

static void a_map_changes_a_colour_and_its_shades_and_no_other(void **state) {
    const char *const ids[] = {"svg", "png"};
    const char *const queries[] = {"recolor=77b255:5585cc", "recolor=green:5585cc"};
    for (size_t i = 0; i < 4; i++) {
        g_autoptr(gasket_layout) layout = sprig_layout(ids[i / 2], "");
        g_autofree pixels *image = paint_sprig(layout, queries[i % 2]);
        assert_int_equal(hex_of(color_at(image, LEAF)), 0x5585cc);
        assert_int_equal(hex_of(color_at(image, BERRY)), 0xdd2e44);
        oklab leaf = oklab_at(image, LEAF);
        oklab vein = oklab_at(image, VEIN);
        assert_between(leaf.lightness - vein.lightness, 0.06, 0.12);
        assert_between(hue_of(vein) - hue_of(leaf), -0.03, 0.03);
        assert_in_range(color_difference(color_at(image, BAR_START), color_at(image, LEAF)), 1, 10);
    }
}

/* The bitmap has blends of green and red, along the berry's edge and in the bar. */
static void a_bitmap_comes_out_as_its_vectors_do(void **state) {
    g_autoptr(gasket_layout) vectors = sprig_layout("svg", "");
    g_autoptr(gasket_layout) bitmap = sprig_layout("png", "");
    g_autofree pixels *expected = paint_sprig(vectors, "recolor=77b255:5585cc");
    g_autofree pixels *image = paint_sprig(bitmap, "recolor=77b255:5585cc");
    size_t greenish_count = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        rgba color = pixel_to_color(image->data[i]);
        greenish_count += color.a == 0xff && color.g > color.b + 10;
    }
    assert_int_equal(greenish_count, 0);
    assert_between(pictures_difference(image, expected), 0, 3);
}

static void a_shade_with_a_pair_of_its_own_is_treated_apart(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("svg", "");
    g_autofree pixels *kept = paint_sprig(layout, "recolor=77b255:gold,5c913b:5c913b");
    assert_int_equal(hex_of(color_at(kept, LEAF)), 0xffd700);
    assert_int_equal(hex_of(color_at(kept, VEIN)), 0x5c913b);
}

static void vectors_stay_vectors_in_every_format(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("svg", ",'recolor':{'#77b255':'#5585cc'}");
    g_autoptr(GString) svg = pictures_write(layout, "svg", "", 1);
    assert_non_null(strstr(svg->str, "stop-color=\"#5585cc\""));
    assert_null(strstr(svg->str, "#77b255"));
    assert_null(strstr(svg->str, "<image"));
    g_autoptr(GString) pdf = pictures_write(layout, "pdf", "", 1);
    g_autoptr(GString) plain_pdf = pictures_write(layout, "pdf", "recolor=none", 1);
    assert_false(g_string_equal(pdf, plain_pdf));
    assert_null(memmem(pdf->str, pdf->len, "/Image", strlen("/Image")));

    g_autofree pixels *indexed = pictures_render(layout, "png", "width=200&indexed");
    size_t new_count = 0;
    for (size_t i = 0; i < pixels_count(indexed); i++) {
        assert_int_not_equal(indexed->data[i], 0xff77b255);
        new_count += indexed->data[i] == 0xff5585cc;
    }
    assert_true(new_count > 1000);
}

static void an_option_that_matches_nothing_names_the_nearest_colour(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("svg", "");
    gasket_error error = {0};
    assert_null(pictures_scene(layout, "recolor=green:navy,magenta:navy", &error));
    assert_non_null(strstr(error.detail, "no #ff00ff"));
    assert_non_null(strstr(error.detail, "is #dd2e44"));
    assert_string_equal(gasket_error_parameter(&error), "recolor");

    g_autoptr(GString) speck = pictures_write(layout, "svg", "recolor=2244ee:123456", 1);
    assert_non_null(strstr(speck->str, "#123456"));

    g_autoptr(gasket_layout) plain = pictures_layout("{'count':3}");
    assert_null(pictures_scene(plain, "recolor=red:navy", &error));
    assert_non_null(strstr(error.detail, "Use `color` or `palette`"));
}

static bool palette_has(const palette *named, rgba color) {
    for (size_t k = 0; k < palette_size(named); k++) {
        if (named->colors[k] == hex_of(color)) {
            return true;
        }
    }
    return false;
}

static void every_palette_keeps_the_parts_distinct(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("svg", ",'recolor':'palette'");
    for (size_t i = 0; i < PALETTES.count; i++) {
        const palette *named = family_at(&PALETTES, i);
        g_autofree char *query = g_strconcat("palette=", named->choice.name, NULL);
        g_autofree pixels *image = paint_sprig(layout, query);
        oklab leaf = oklab_at(image, LEAF);
        /* Pastels alone cannot keep the contrast, so there the berry takes a shade of one. */
        bool is_pastel = g_str_equal(named->choice.name, "nursery");
        if (!palette_has(named, color_at(image, LEAF)) ||
            !(is_pastel || palette_has(named, color_at(image, BERRY)))) {
            fail_msg("%s gave a colour from outside it", query);
        }
        assert_between(oklab_contrast(leaf, oklab_at(image, BERRY)), CONTRAST_CLEAR, 1);
        assert_between(oklab_contrast(leaf, oklab_from_rgba((rgba)RGBA_HEX(named->background))),
                       CONTRAST_CLEAR, 1);
        assert_between(leaf.lightness - oklab_at(image, VEIN).lightness, 0.04, 0.15);
    }
}

static void one_colour_is_palette_enough(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("png", ",'recolor':'palette','color':'navy'");
    g_autofree pixels *image = paint_sprig(layout, "");
    oklab leaf = oklab_at(image, LEAF);
    oklab berry = oklab_at(image, BERRY);
    assert_between(hue_of(leaf) - hue_of(berry), -0.1, 0.1);
    assert_between(leaf.lightness - berry.lightness, CONTRAST_FAINT, 1);
}

static void built_in_art_is_recoloured_highlights_and_all(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout("{'motif':'monarch','count':2,'seed':1}");
    g_autofree pixels *image = pictures_render(
        layout, "png", "width=300&recolor=f0700f:0000ff,black:000040&background=fff");
    size_t blue_count = 0;
    size_t warm_count = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        rgba color = pixel_to_color(image->data[i]);
        blue_count += color.b > 0xf0 && color.r < 0x80;
        warm_count += color.r > color.b + 40;
    }
    assert_true(blue_count > 1000);
    assert_int_equal(warm_count, 0);
    g_autoptr(GString) svg = pictures_write(layout, "svg", "recolor=black:000040", 1);
    assert_non_null(strstr(svg->str, "#000040"));
    assert_non_null(strstr(svg->str, "#f0700f"));
}

/* Pixels that are redder or greener than they are blue. */
static size_t count_other_than_blue(const gasket_layout *layout, const char *query) {
    g_autofree pixels *image = pictures_render(layout, "png", "%s", query);
    size_t count = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        rgba color = pixel_to_color(image->data[i]);
        count += MAX(color.r, color.g) > color.b + 4;
    }
    return count;
}

/* The pale blue is too weak to hide a warm shade that is left over it. */
static void art_with_a_stated_colour_is_recoloured_accent_and_all(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':[{'type':'maple','color':'gold'},{'type':'sprig','color':'gold'}],'count':2,"
        "'seed':1,'background':'white'}");
    assert_true(count_other_than_blue(layout, "width=300") > 1000);
    assert_int_equal(count_other_than_blue(layout, "width=300&recolor=palette&palette=ccf,00a"), 0);
    assert_int_equal(
        count_other_than_blue(layout, "width=300&recolor=gold:ccf,8c3a26:00a,558a64:00a"), 0);

    g_autoptr(scene) mapped = pictures_scene(layout, "recolor=558a64:000080", NULL);
    assert_non_null(mapped);
    assert_int_equal(hex_of(mapped->styles[0].colors.accent), 0x8c3a26);
    assert_int_equal(hex_of(mapped->styles[1].colors.accent), 0x000080);
    assert_int_equal(hex_of(mapped->styles[1].colors.main), 0xffd700);
}

static void a_decoration_shows_on_its_recoloured_host(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':{'type':'circle','color':'gold','decoration':'smiley'},'count':1,"
                        "'recolor':'palette','color':'fjord'}");
    g_autoptr(scene) colored = pictures_scene(layout, "", NULL);
    rgba face = coloring_shape(colored->coloring, 0)->art.layers[1].color;
    rgba host = colored->styles[0].colors.main;
    assert_between(oklab_contrast(oklab_from_rgba(face), oklab_from_rgba(host)), CONTRAST_CLEAR, 1);
}

static void an_accent_shows_on_each_of_its_motifs_recoloured_colours(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':{'type':'maple','color':['#dc6234','#b9412f','#e58f35']},'count':3,'seed':1,"
        "'recolor':'palette','color':'delft','background':'#16327e'}");
    g_autoptr(scene) colored = pictures_scene(layout, "", NULL);
    for (size_t k = 0; k < layout->placement_count; k++) {
        motif_colors colors = colored->styles[k].colors;
        assert_between(oklab_contrast(oklab_from_rgba(colors.main), oklab_from_rgba(colors.accent)),
                       CONTRAST_FAINT, 1);
    }
}

static void the_background_suits_the_new_colours(void **state) {
    g_autoptr(gasket_layout) layout = sprig_layout("svg", "");
    g_autoptr(scene) pale = pictures_scene(layout, "recolor=green:ivory,red:ivory", NULL);
    g_autoptr(scene) dark = pictures_scene(layout, "recolor=green:navy,red:navy", NULL);
    assert_in_range(color_lightness(pale->background), 0, 60);
    assert_in_range(color_lightness(dark->background), 200, 255);
    g_autoptr(gasket_layout) dots =
        pictures_layout("{'motif':{'type':'circle','color':'#17233d'},'count':3}");
    g_autoptr(scene) stated = pictures_scene(dots, "", NULL);
    assert_in_range(color_lightness(stated->background), 200, 255);
}

static void assert_main_colors(const gasket_layout *layout, const char *query,
                               const char *expected) {
    g_autoptr(scene) colored = pictures_scene(layout, query, NULL);
    g_autoptr(GString) colors = g_string_new(NULL);
    for (size_t k = 0; k < layout->placement_count; k++) {
        g_string_append_printf(colors, "%s%06x", k ? " " : "",
                               hex_of(colored->styles[k].colors.main));
    }
    assert_string_equal(colors->str, expected);
}

static void a_motif_takes_its_own_colours_in_turn(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':['star',{'type':'circle','color':['red','lime'],'decoration':'star',"
        "'decorate_first':1}],'color':['#111','#222','#333'],'count':6,'seed':1}");
    assert_main_colors(layout, "", "111111 ff0000 333333 00ff00 222222 ff0000");
    assert_main_colors(layout, "color=444", "444444 ff0000 444444 00ff00 444444 ff0000");
    assert_main_colors(layout, "recolor=red:blue", "111111 0000ff 333333 00ff00 222222 0000ff");
    assert_main_colors(layout, "recolor=palette&palette=a03030,80c080&background=white",
                       "a03030 a03030 a03030 80c080 a03030 a03030");
}

static void a_motifs_colour_decides_whether_its_art_is_tinted(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':['smiley',{'type':'smiley','color':'original'},{'type':'smiley','"
                        "color':'shibori'}"
                        "],'color':'#111','count':3,'seed':1}");
    assert_main_colors(layout, "", "111111 ffc933 15284d");
    assert_main_colors(layout, "recolor=ffc933:f00", "ff0000 ff0000 15284d");
}

static void the_colour_of_a_shape_kept_clear_follows_the_colourway(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout("{'count':1}");
    g_autoptr(json_t) keep_out = json_pack("[{ss}]", "color", "#ffd700");
    g_autoptr(json_t) map = json_pack("{ss}", "#ffcc00", "#000080");
    g_autoptr(json_t) by_palette = json_string("palette");
    g_autoptr(json_t) madder = json_string("madder");
    const rgba gold = RGBA_HEX(0xffd700);
    coloring_request request = {
        .tiling = &layout->tiling, .palette = madder, .art.keep_out = keep_out};
    g_autoptr(coloring) plain = coloring_new(&request, NULL);
    assert_int_equal(hex_of(coloring_stated(plain, gold)), 0xffd700);
    request.recolor = map;
    g_autoptr(coloring) mapped = coloring_new(&request, NULL);
    assert_int_equal(hex_of(coloring_stated(mapped, gold)), 0x000080);
    request.recolor = by_palette;
    g_autoptr(coloring) matched = coloring_new(&request, NULL);
    assert_true(palette_has(palette_find(madder), coloring_stated(matched, gold)));
}

static void the_main_colours_are_listed_exactly(void **state) {
    const char *const ids[] = {"svg", "png"};
    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_autoptr(gasket_layout) layout = sprig_layout(ids[i], ",'recolor':'palette'");
        g_autoptr(GString) json = pictures_write(layout, "json", "", 1);
        assert_non_null(strstr(json->str, "\"colors\":[\"#77b255\",\"#dd2e44\"]"));
    }
    g_autoptr(gasket_layout) monarch = pictures_layout("{'motif':'monarch','count':1}");
    g_autoptr(GString) json = pictures_write(monarch, "json", "", 1);
    assert_non_null(strstr(json->str, "\"#f0700f\",\"#fffaf0\"]"));
}

static void every_spelling_of_a_map_is_one_spec(void **state) {
    specs_assert_same("{'recolor':{'#ff0000':'#000080','#010203':'#ffd700'}}",
                      "{'recolor':' rgb(1, 2, 3) : Gold, red:navy'}");
    specs_assert_same("{'recolor':{}}", "{'recolor':'None'}");
    specs_assert_same("{'motif':{'type':'star','color':'red, blue'}}",
                      "{'motif':{'type':'star','color':['#f00','#00f']}}");
}

static void a_wrong_recolor_or_motif_colour_is_refused(void **state) {
    g_autoptr(GString) too_long = g_string_new("{'recolor':'000:fff");
    for (int k = 1; k <= RECOLOR_MAX_PAIRS; k++) {
        g_string_append_printf(too_long, ",%06x:fff", k);
    }
    g_string_append(too_long, "'}");
    const char *invalid = "invalid_value";
    const refused_spec rows[] = {
        {"{'recolor':true}", invalid, "/recolor", "e8743b:navy"},
        {"{'recolor':'red,blue'}", invalid, "/recolor", "pairs"},
        {"{'recolor':'madder'}", invalid, "/recolor", "Set it to `palette`"},
        {"{'recolor':{'gren':'red'}}", invalid, "/recolor/gren", "`green`"},
        {"{'recolor':{'red':3}}", invalid, "/recolor/red", "A colour is text"},
        {"{'recolor':{'#ff000080':'red'}}", invalid, "/recolor/#ff000080", "opaque"},
        {"{'recolor':'red:blue,f00:lime'}", "repeated_field", "/recolor/f00", "twice"},
        {too_long->str, invalid, "/recolor", "64 colours at most"},
        {"{'motif':{'type':'star','color':'walk'}}", invalid, "/motif/color", "A scheme goes"},
        {"{'motif':{'type':'star','color':'mader'}}", invalid, "/motif/color", "`madder`"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_changes_a_colour_and_its_shades_and_no_other),
        cmocka_unit_test(a_bitmap_comes_out_as_its_vectors_do),
        cmocka_unit_test(a_shade_with_a_pair_of_its_own_is_treated_apart),
        cmocka_unit_test(vectors_stay_vectors_in_every_format),
        cmocka_unit_test(an_option_that_matches_nothing_names_the_nearest_colour),
        cmocka_unit_test(every_palette_keeps_the_parts_distinct),
        cmocka_unit_test(one_colour_is_palette_enough),
        cmocka_unit_test(built_in_art_is_recoloured_highlights_and_all),
        cmocka_unit_test(art_with_a_stated_colour_is_recoloured_accent_and_all),
        cmocka_unit_test(a_decoration_shows_on_its_recoloured_host),
        cmocka_unit_test(an_accent_shows_on_each_of_its_motifs_recoloured_colours),
        cmocka_unit_test(the_background_suits_the_new_colours),
        cmocka_unit_test(a_motif_takes_its_own_colours_in_turn),
        cmocka_unit_test(a_motifs_colour_decides_whether_its_art_is_tinted),
        cmocka_unit_test(the_colour_of_a_shape_kept_clear_follows_the_colourway),
        cmocka_unit_test(the_main_colours_are_listed_exactly),
        cmocka_unit_test(every_spelling_of_a_map_is_one_spec),
        cmocka_unit_test(a_wrong_recolor_or_motif_colour_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
