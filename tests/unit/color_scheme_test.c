/* The colour schemes, and the colours that they choose when a spec leaves them open. */
#include "base/random.h"
#include "color/coloring.h"
#include "color/contrast.h"
#include "color/css_color.h"
#include "color/palette.h"
#include "shapes/motif_shape.h"
#include "support/pictures.h"
#include "support/specs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define RGB_PALETTE "'palette':['#ff0000','#00ff00','#0000ff']"
enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

/* Black on the left, and from red at the top to blue at the bottom on the right. */
static const char THREE_COLOR_SVG[] =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 10'><path d='M0 0h5v10H0z'/>"
    "<path d='M5 0h5v5H5z' fill='#f00'/><path d='M5 5h5v5H5z' fill='#00f'/></svg>";

static const char STRIPED_SVG[] =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 10'><path d='M0 0h10v10H0z'/>"
    "<path d='M0 0 10 7' stroke='#f00' stroke-width='30' stroke-dasharray='0.7'/></svg>";

static gasket_asset *open_image(void *context, const char *id, gasket_error *error) {
    gasket_limits limits = gasket_limits_default();
    const char *file = strcmp(id, "stripes") == 0 ? STRIPED_SVG : THREE_COLOR_SVG;
    return gasket_asset_import(file, strlen(file), &limits, error);
}

static tiling make_tiling(const gasket_spec *spec) {
    tiling tiles;
    tiling_init(&tiles, spec->group, spec->repeat, (vec2){1000, 1000 / spec->aspect});
    return tiles;
}

/* The coloring of a spec. `art_shape` and `other_palette` may be NULL. */
static coloring *open_coloring(const char *text, const shape *art_shape,
                               const json_t *other_palette) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    tiling tiles = make_tiling(spec);
    gasket_limits limits = gasket_limits_default();
    shape_context context = {.assets = {.open = open_image}, .limits = &limits};
    coloring_request request = {.color = spec->color,
                                .palette = other_palette,
                                .background = spec->background,
                                .seed = spec->is_seed_given ? spec->seed : 1,
                                .tiling = &tiles,
                                .art = {.shapes = &art_shape, .shape_count = art_shape ? 1 : 0},
                                .context = &context};
    coloring *colors = coloring_new(&request, NULL);
    assert_non_null(colors);
    return colors;
}

static coloring *open_plain(const char *text) {
    return open_coloring(text, NULL, NULL);
}

/* The arguments after `colors` are designated initialisers of a color_subject. */
#define NEXT_COLORS(colors, ...) coloring_next(colors, &(color_subject){__VA_ARGS__})
#define NEXT_MAIN_HEX(colors, ...) hex_of(NEXT_COLORS(colors, __VA_ARGS__).main)

/* The colour at `index` of RGB_PALETTE, modulo its length. */
static uint32_t palette_hex(size_t index) {
    const uint32_t colors[] = {RED, GREEN, BLUE};
    return colors[index % G_N_ELEMENTS(colors)];
}

static double contrast(rgba first, rgba other) {
    return oklab_contrast(oklab_from_rgba(first), oklab_from_rgba(other));
}

static void a_list_is_taken_in_turn_with_its_accents(void **state) {
    g_autoptr(coloring) colors =
        open_plain("{'color':{" RGB_PALETTE ",'accent':['#111','#222','#333']}}");
    for (size_t i = 0; i < 7; i++) {
        motif_colors next = NEXT_COLORS(colors, .index = i);
        assert_int_equal(hex_of(next.main), palette_hex(i));
        assert_int_equal(hex_of(next.accent), 0x111111 * (i % 3 + 1));
    }
}

static void the_motif_region_and_rank_schemes_each_use_their_own_index(void **state) {
    g_autoptr(coloring) motif = open_plain("{'color':{'type':'motif'," RGB_PALETTE "}}");
    g_autoptr(coloring) region = open_plain("{'color':{'type':'region'," RGB_PALETTE "}}");
    g_autoptr(coloring) rank = open_plain("{'color':{'type':'rank'," RGB_PALETTE "}}");
    assert_int_equal(NEXT_MAIN_HEX(motif, .motif = 4), GREEN);
    assert_int_equal(NEXT_MAIN_HEX(region, .region = 2, .motif = 1), BLUE);
    assert_int_equal(NEXT_MAIN_HEX(rank, .nesting_depth = 0, .motif = 1), RED);
    assert_int_equal(NEXT_MAIN_HEX(rank, .nesting_depth = 9), BLUE);
    assert_true(coloring_needs_nesting(rank) && !coloring_needs_nesting(motif));
}

static void successive_motifs_never_get_the_same_colour(void **state) {
    const char *const specs[] = {"{}", "{'color':'random'}", "{'color':'gamut'}"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(coloring) colors = open_plain(specs[k]);
        rgba last = NEXT_COLORS(colors, .index = 0).main;
        for (size_t i = 1; i < 2000; i++) {
            rgba next = NEXT_COLORS(colors, .index = i).main;
            assert_true(contrast(last, next) > 0.04);
            last = next;
        }
    }
}

static void random_colours_are_even_and_follow_the_seed_alone(void **state) {
    g_autoptr(coloring) first = open_plain("{'seed':7,'color':{'type':'random'," RGB_PALETTE "}}");
    g_autoptr(coloring) again = open_plain("{'seed':7,'color':{'type':'random'," RGB_PALETTE "}}");
    g_autoptr(coloring) other = open_plain("{'seed':8,'color':{'type':'random'," RGB_PALETTE "}}");
    size_t red_count = 0;
    size_t equal_count = 0;
    for (size_t i = 0; i < 3000; i++) {
        uint32_t color = NEXT_MAIN_HEX(first, .index = i);
        assert_int_equal(color, NEXT_MAIN_HEX(again, .index = i));
        if (color == RED) {
            red_count++;
        }
        if (color == NEXT_MAIN_HEX(other, .index = i)) {
            equal_count++;
        }
    }
    assert_in_range(red_count, 900, 1100);
    assert_in_range(equal_count, 850, 1150);
}

static void a_walk_takes_small_steps_from_each_regions_own_colour(void **state) {
    g_autoptr(coloring) colors =
        open_plain("{'color':{'type':'walk','step':0.01," RGB_PALETTE "}}");
    for (size_t region = 0; region < 3; region++) {
        rgba first = NEXT_COLORS(colors, .region = region).main;
        assert_int_equal(hex_of(first), palette_hex(region));
        rgba last = first;
        double farthest = 0;
        for (size_t i = 1; i < 1000; i++) {
            rgba next = NEXT_COLORS(colors, .region = region, .index = i).main;
            assert_true(contrast(last, next) < 0.06);
            farthest = maths_max(farthest, contrast(first, next));
            last = next;
        }
        assert_true(farthest > 0.15);
    }
}

static void log_periodic_colour_comes_round_with_each_period(void **state) {
    g_autoptr(coloring) colors =
        open_plain("{'color':{'type':'log-periodic','period':8," RGB_PALETTE "}}");
    for (int halvings = 0; halvings < 10; halvings++) {
        assert_int_equal(NEXT_MAIN_HEX(colors, .size = ldexp(1, -halvings)), palette_hex(halvings));
    }
    assert_int_equal(NEXT_MAIN_HEX(colors, .size = 2), BLUE);
}

static void orientation_sets_the_colours_evenly_round_the_period(void **state) {
    g_autoptr(coloring) whole = open_plain("{'color':{'type':'orientation'," RGB_PALETTE "}}");
    g_autoptr(coloring) quarter =
        open_plain("{'color':{'type':'orientation','period':90,'blend':false," RGB_PALETTE "}}");
    for (int k = 0; k < 9; k++) {
        assert_int_equal(NEXT_MAIN_HEX(whole, .rotation = vec2_from_turns(k / 3.0)),
                         palette_hex(k));
        assert_int_equal(NEXT_MAIN_HEX(quarter, .rotation = vec2_from_turns(k / 12.0 + 0.02)),
                         palette_hex(k));
    }
}

static void sites_take_their_own_colours_or_else_the_palettes_first(void **state) {
    g_autoptr(coloring) own = open_plain(
        "{'symmetry':'p6','color':{'type':'site','sixfold':'#abc','site_accent':'#123'," RGB_PALETTE
        "}}");
    assert_int_equal(NEXT_MAIN_HEX(own, .site_order = 6), 0xaabbcc);
    assert_int_equal(hex_of(NEXT_COLORS(own, .site_order = 6).accent), 0x112233);
    assert_int_equal(NEXT_MAIN_HEX(own, .site_order = 3, .index = 3), RED);

    g_autoptr(coloring) shared =
        open_plain("{'symmetry':'p4','color':{'type':'site'," RGB_PALETTE "}}");
    assert_int_equal(NEXT_MAIN_HEX(shared, .site_order = 4), RED);
    assert_int_equal(NEXT_MAIN_HEX(shared, .site_order = 2), GREEN);
    assert_int_equal(NEXT_MAIN_HEX(shared, .site_order = 0, .index = 4), BLUE);
}

static void position_runs_from_the_first_colour_to_the_last(void **state) {
    g_autoptr(coloring) down = open_plain(
        "{'color':{'type':'position','angle':90,'jitter':0,'blend':false," RGB_PALETTE "}}");
    g_autoptr(coloring) rings =
        open_plain("{'color':{'type':'position','jitter':0," RGB_PALETTE "}}");
    assert_int_equal(NEXT_MAIN_HEX(down, .position = {0.9, 0.3}), RED);
    assert_int_equal(NEXT_MAIN_HEX(down, .position = {0.1, 0.5}), GREEN);
    assert_int_equal(NEXT_MAIN_HEX(down, .position = {0.5, 0.7}), BLUE);
    assert_int_equal(NEXT_MAIN_HEX(rings, .position = {0.5, 0.5}), RED);
    assert_int_equal(NEXT_MAIN_HEX(rings, .position = {1, 1}), BLUE);
}

static rgba color_at(coloring *colors, const tiling *tiles, vec2 point) {
    point = vec2_add(point, tiling_wrap(tiles, point));
    return NEXT_COLORS(colors, .position = {point.x / tiles->size.x, point.y / tiles->size.y}).main;
}

/* Asserts that symmetric copies of random points get one colour, and that the colour does vary. If
 * it should be `smooth`, also compares the two sides of the tile's edges. */
static void assert_symmetric(const char *pattern, const char *scheme, bool smooth) {
    g_autofree char *text = g_strdup_printf("{%s,'color':%s}", pattern, scheme);
    g_autoptr(gasket_spec) spec = specs_accept(text);
    g_autoptr(coloring) colors = open_plain(text);
    tiling tiles = make_tiling(spec);
    random_stream random = {3};
    double range = 0;
    for (int i = 0; i < 40; i++) {
        vec2 point = {random_uniform(&random) * tiles.size.x, 0};
        point.y = random_uniform(&random) * tiles.size.y;
        rgba color = color_at(colors, &tiles, point);
        range = maths_max(range, contrast(color, color_at(colors, &tiles, (vec2){1, 2})));
        for (size_t k = 0; k < tiles.operation_count; k++) {
            vec2 copy = transform_point(tiles.operations[k], point);
            assert_true(contrast(color, color_at(colors, &tiles, copy)) < 0.02);
        }
        vec2 edge = i % 2 ? (vec2){point.x, 0} : (vec2){0, point.y};
        rgba inside = color_at(colors, &tiles, vec2_add(edge, (vec2){0.01, 0.01}));
        rgba outside = color_at(colors, &tiles, vec2_sub(edge, (vec2){0.01, 0.01}));
        assert_true(!smooth || contrast(inside, outside) < 0.03);
    }
    assert_true(range > 0.2);
}

static void assert_schemes_are_symmetric(const char *pattern) {
    assert_symmetric(pattern, "{'type':'position','jitter':0,'center':[0.2,0.3]," RGB_PALETTE "}",
                     true);
    assert_symmetric(pattern, "{'type':'position','jitter':0,'angle':0," RGB_PALETTE "}", true);
    assert_symmetric(pattern, "{'type':'position','jitter':0,'angle':70," RGB_PALETTE "}", true);
    assert_symmetric(pattern, "{'type':'image','id':'stripes'}", false);
}

static void colour_by_position_has_the_groups_symmetry_and_no_seam(void **state) {
    for (size_t i = 1; i < GROUP_COUNT; i++) { /* group 0 is `none` */
        g_autofree char *pattern = g_strdup_printf("'symmetry':'%s'", GROUPS[i].name);
        assert_schemes_are_symmetric(pattern);
    }
    assert_schemes_are_symmetric("'symmetry':'p1','repeat':'half-drop'");
    assert_schemes_are_symmetric("'symmetry':'p1','repeat':'half-brick'");
}

static void an_image_gives_its_own_colours_or_the_palettes_nearest(void **state) {
    g_autoptr(coloring) own = open_plain("{'color':{'type':'image','id':'a'}}");
    g_autoptr(coloring) near =
        open_plain("{'color':{'type':'image','id':'a','palette':'#222,#d33,#33d,#fff'}}");
    assert_int_equal(NEXT_MAIN_HEX(own, .position = {0.8, 0.2}), RED);
    assert_int_equal(NEXT_MAIN_HEX(own, .position = {0.8, 0.8}), BLUE);
    assert_int_equal(NEXT_MAIN_HEX(near, .position = {0.8, 0.2}), 0xdd3333);
    assert_int_equal(NEXT_MAIN_HEX(near, .position = {0.2, 0.5}), 0x222222);
}

static shape make_art(rgba main, rgba accent) {
    return (shape){.art = {.has_own_colors = true, .own_main = main, .own_accent = accent}};
}

static void art_keeps_its_colours_unless_others_are_asked_for(void **state) {
    shape art_shape = make_art((rgba)RGBA_HEX(0xee7700), (rgba)RGBA_HEX(0x111111));
    g_autoptr(json_t) blue = json_pack("[s]", "#0000ff");
    g_autoptr(coloring) by_default = open_coloring("{}", &art_shape, NULL);
    g_autoptr(coloring) listed = open_coloring("{'color':'red'}", &art_shape, NULL);
    g_autoptr(coloring) recolored = open_coloring("{}", &art_shape, blue);
    assert_true(NEXT_COLORS(by_default, .shape = &art_shape).original);
    assert_int_equal(NEXT_MAIN_HEX(by_default, .shape = &art_shape), 0xee7700);
    assert_false(NEXT_COLORS(listed, .shape = &art_shape).original);
    assert_int_equal(NEXT_MAIN_HEX(listed, .shape = &art_shape), RED);
    assert_int_equal(NEXT_MAIN_HEX(recolored, .shape = &art_shape), BLUE);
}

static void another_palette_keeps_the_scheme_and_brings_its_background(void **state) {
    const palette *second = family_at(&PALETTES, 1);
    g_autoptr(json_t) name = json_string(second->choice.name);
    g_autoptr(coloring) colors =
        open_coloring("{'color':{'type':'motif'," RGB_PALETTE "}}", NULL, name);
    assert_int_equal(NEXT_MAIN_HEX(colors, .motif = 2), second->colors[2]);
    assert_int_equal(hex_of(coloring_background(colors)), second->background);
}

/* Black for index 0, white for index 1, and otherwise a random colour. */
static rgba sample_color(random_stream *random, int index) {
    uint32_t hex = 0x000000;
    if (index == 1) {
        hex = 0xffffff;
    } else if (index > 1) {
        hex = (uint32_t)random_bits(random);
    }
    return (rgba)RGBA_HEX(hex);
}

static void any_art_gets_a_background_on_which_it_shows(void **state) {
    random_stream random = {5};
    for (int i = 0; i < 100; i++) {
        rgba main = sample_color(&random, i % 10);
        rgba rim = sample_color(&random, i / 10);
        shape art_shape = make_art(main, rim);
        g_autoptr(coloring) colors = open_coloring("{}", &art_shape, NULL);
        assert_true(contrast(main, coloring_background(colors)) >= CONTRAST_CLEAR);
        assert_true(contrast(rim, coloring_background(colors)) >= CONTRAST_CLEAR);
    }
}

static void black_and_white_get_a_middle_tone(void **state) {
    g_autoptr(coloring) colors = open_plain("{'color':['black','white']}");
    assert_in_range(coloring_background(colors).g, 80, 200);
}

static void the_monarchs_black_wings_show_in_any_palette(void **state) {
    const char *const specs[] = {"{}", "{'color':'jewel'}", "{'color':'white'}"};
    g_autoptr(gasket_spec) spec = specs_accept("{'motif':'monarch'}");
    g_autoptr(shape) monarch =
        shape_build(json_array_get(spec->motifs, 0), false, 0, &(shape_context){0}, "", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(specs); i++) {
        g_autoptr(coloring) colors = open_coloring(specs[i], monarch, NULL);
        assert_true(oklab_from_rgba(coloring_background(colors)).lightness > 0.6);
    }
}

static void a_blend_of_opposite_hues_is_seldom_grey(void **state) {
    g_autoptr(coloring) colors =
        open_plain("{'color':{'type':'gamut','palette':'#2b8c93,#f2a69e'}}");
    int gray_count = 0;
    for (size_t i = 0; i < 1000; i++) {
        oklab color = oklab_from_rgba(NEXT_COLORS(colors, .index = i).main);
        if (hypot(color.a, color.b) < 0.03) {
            gray_count++;
        }
    }
    assert_in_range(gray_count, 1, 120); /* an even blend is grey for a third of its length */
}

static void any_colour_gets_a_background_and_an_accent_that_show(void **state) {
    random_stream random = {6};
    for (int i = 0; i < 200; i++) {
        g_autofree char *text =
            g_strdup_printf("{'color':'#%06x'}", hex_of(sample_color(&random, i)));
        g_autoptr(coloring) colors = open_plain(text);
        motif_colors pair = NEXT_COLORS(colors, .index = 0);
        assert_true(contrast(pair.main, coloring_background(colors)) >= CONTRAST_CLEAR);
        assert_true(contrast(pair.main, pair.accent) >= CONTRAST_CLEAR);
        assert_true(contrast(pair.accent, coloring_background(colors)) >= CONTRAST_FAINT);
    }
}

static void the_default_colours_show_on_any_background(void **state) {
    random_stream random = {7};
    for (int i = 0; i < 100; i++) {
        rgba background = sample_color(&random, i);
        g_autofree char *text = g_strdup_printf("{'background':'#%06x'}", hex_of(background));
        g_autoptr(coloring) colors = open_plain(text);
        assert_int_equal(hex_of(coloring_background(colors)), hex_of(background));
        for (size_t k = 0; k < PALETTE_MAX_COLORS; k++) {
            assert_true(contrast(NEXT_COLORS(colors, .index = k).main, background) >=
                        CONTRAST_FAINT);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_is_taken_in_turn_with_its_accents),
        cmocka_unit_test(the_motif_region_and_rank_schemes_each_use_their_own_index),
        cmocka_unit_test(successive_motifs_never_get_the_same_colour),
        cmocka_unit_test(random_colours_are_even_and_follow_the_seed_alone),
        cmocka_unit_test(a_walk_takes_small_steps_from_each_regions_own_colour),
        cmocka_unit_test(log_periodic_colour_comes_round_with_each_period),
        cmocka_unit_test(orientation_sets_the_colours_evenly_round_the_period),
        cmocka_unit_test(sites_take_their_own_colours_or_else_the_palettes_first),
        cmocka_unit_test(position_runs_from_the_first_colour_to_the_last),
        cmocka_unit_test(colour_by_position_has_the_groups_symmetry_and_no_seam),
        cmocka_unit_test(an_image_gives_its_own_colours_or_the_palettes_nearest),
        cmocka_unit_test(art_keeps_its_colours_unless_others_are_asked_for),
        cmocka_unit_test(another_palette_keeps_the_scheme_and_brings_its_background),
        cmocka_unit_test(any_art_gets_a_background_on_which_it_shows),
        cmocka_unit_test(black_and_white_get_a_middle_tone),
        cmocka_unit_test(the_monarchs_black_wings_show_in_any_palette),
        cmocka_unit_test(a_blend_of_opposite_hues_is_seldom_grey),
        cmocka_unit_test(any_colour_gets_a_background_and_an_accent_that_show),
        cmocka_unit_test(the_default_colours_show_on_any_background),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
