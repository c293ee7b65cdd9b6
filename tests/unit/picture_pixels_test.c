/* Tests what the pixels of a PNG show: that repeats meet without seams, that the quick ways of
 * painting agree with plain cairo, that the paint has the group's symmetry, and that zoom tiles,
 * indexed pictures and colourways are right. */
#include "layout/nesting.h"
#include "support/pictures.h"

#include <string.h>

#define BLACK_ON_TRANSPARENT "color=black&background=transparent"
#define FLAG_MOTIF "{'type':'asset','id':'flag'}"

/* The 17 groups, and then both offset repeats. */
enum { TESTED_TILING_COUNT = GROUP_COUNT + 1 };

/* A layout in tiling number `index`. `members` are the rest of its spec. */
static gasket_layout *layout_in_tiling(int index, const char *members) {
    bool is_offset = index >= GROUP_COUNT - 1;
    const char *repeat = "basic";
    if (is_offset) {
        repeat = index == GROUP_COUNT ? "half-brick" : "half-drop";
    }
    return pictures_layout("{'symmetry':'%s','repeat':'%s','orientation':'random','seed':%d,%s}",
                           is_offset ? "p1" : GROUPS[index + 1].name, repeat, index, members);
}

/* What lies at (x, y) when copies of a tile are laid as a printer lays them. */
static uint32_t laid_pixel(const pixels *tile, repeat_kind repeat, int x, int y) {
    int w = tile->width;
    int h = tile->height;
    int drop = repeat == REPEAT_HALF_DROP && x / w % 2 ? h / 2 : 0;
    int shift = repeat == REPEAT_HALF_BRICK && y / h % 2 ? w / 2 : 0;
    return pixel_at(tile, (x + w - shift) % w, (y + h - drop) % h);
}

static void assert_laid_from(const pixels *whole, const pixels *tile, repeat_kind repeat) {
    int wrong = 0;
    for (int y = 0; y < whole->height; y++) {
        for (int x = 0; x < whole->width; x++) {
            if (pixel_at(whole, x, y) != laid_pixel(tile, repeat, x, y)) {
                wrong++;
            }
        }
    }
    assert_int_equal(wrong, 0);
}

static void four_tiles_laid_together_equal_the_two_by_two_picture(void **state) {
    for (int i = 0; i < TESTED_TILING_COUNT; i++) {
        g_autoptr(gasket_layout) layout =
            layout_in_tiling(i, "'motif':['pepper','circle'],'c':1.15,'N':3,'count':12");
        for (int width = 130; width <= 131; width++) {
            g_autofree pixels *tile = pictures_render(layout, "png", "width=%d", width);
            g_autofree pixels *four =
                pictures_render(layout, "png", "width=%d&tiles=2x2", 2 * width);
            assert_int_equal(four->height, 2 * tile->height);
            assert_laid_from(four, tile, layout->tiling.repeat);
        }
    }
}

static void repeats_of_a_given_width_fill_the_picture(void **state) {
    for (int i = TESTED_TILING_COUNT - 3; i < TESTED_TILING_COUNT; i++) {
        g_autoptr(gasket_layout) layout = layout_in_tiling(i, "'c':1.2,'N':3,'count':20");
        g_autofree pixels *tile = pictures_render(layout, "png", "width=75");
        g_autofree pixels *many =
            pictures_render(layout, "png", "tile_width=75&width=700&height=333");
        g_autofree pixels *part =
            pictures_render(layout, "png", "tile_width=75&width=40&height=333");
        assert_true(many->width == 700 && many->height == 333);
        assert_laid_from(many, tile, layout->tiling.repeat);
        assert_laid_from(part, tile, layout->tiling.repeat);
    }
}

static void a_repeat_too_large_to_paint_ahead_is_laid_just_the_same(void **state) {
    g_autoptr(gasket_layout) layout = layout_in_tiling(GROUP_COUNT - 1, "'c':1.2,'N':3,'count':60");
    g_autofree pixels *tile = pictures_render(layout, "png", "width=4200");
    g_autofree pixels *band =
        pictures_render(layout, "png", "tile_width=4200&width=9000&height=200");
    assert_laid_from(band, tile, REPEAT_HALF_DROP);
}

static void repeats_that_do_not_divide_the_picture_each_span_whole_pixels(void **state) {
    g_autoptr(gasket_layout) layout = layout_in_tiling(0, "'c':1.2,'N':3,'count':20");
    g_autofree pixels *whole = pictures_render(layout, "png", "width=200&height=133&tiles=3x2");
    const int lefts[] = {0, 66, 133, 200};
    const int tops[] = {0, 66, 133};
    for (int k = 0; k < 6; k++) {
        int column = k % 3;
        int row = k / 3;
        box part = {{lefts[column], tops[row]}, {lefts[column + 1], tops[row + 1]}};
        g_autofree pixels *shown = pixels_crop(whole, part);
        g_autofree pixels *tile =
            pictures_render(layout, "png", "width=%d&height=%d", shown->width, shown->height);
        assert_true(pictures_difference(shown, tile) == 0);
    }
}

/* The share of the picture that is painted, from 0 to 1. */
static double mean_alpha(const pixels *picture) {
    double sum = 0;
    for (size_t i = 0; i < pixels_count(picture); i++) {
        sum += picture->data[i] >> 24;
    }
    return sum / 255 / (double)pixels_count(picture);
}

/* That holds for motifs that cross the tile's edges too, so there is no seam. */
static void every_tiling_is_painted_as_plain_cairo_paints_its_outlines(void **state) {
    for (int i = 0; i < TESTED_TILING_COUNT; i++) {
        g_autoptr(gasket_layout) layout =
            layout_in_tiling(i, "'motif':['star','circle'],'c':1.15,'N':2,'count':24");
        g_autofree pixels *ours = pictures_render(layout, "png", "width=201&" BLACK_ON_TRANSPARENT);
        g_autofree pixels *plain = pictures_outlines(layout, ours->width, ours->height);
        assert_between(pictures_difference(ours, plain), 0, 2);
        assert_between(share_of_differing_pixels(ours, plain, 64), 0, 0.001);
    }
}

static void motifs_smaller_than_a_pixel_still_add_up_to_the_fill(void **state) {
    const char *motifs[] = {"circle", "triangle"};
    for (size_t i = 0; i < G_N_ELEMENTS(motifs); i++) {
        g_autoptr(gasket_layout) layout = pictures_layout(
            "{'motif':'%s','orientation':'random','c':1.1,'N':200,'count':4000,'seed':1}",
            motifs[i]);
        g_autofree pixels *large =
            pictures_render(layout, "png", "width=600&" BLACK_ON_TRANSPARENT);
        g_autofree pixels *small = pictures_render(layout, "png", "width=70&" BLACK_ON_TRANSPARENT);
        assert_between(mean_alpha(large) / layout->result.fill, 0.99, 1.01);
        /* Neighbours that share a pixel are blended as if they overlapped a little. */
        assert_between(mean_alpha(small) / layout->result.fill, 0.92, 1.01);
    }
}

static pixels *shrunk_by_eight(const pixels *large) {
    g_autofree pixels *half = pixels_halve(large);
    g_autofree pixels *quarter = pixels_halve(half);
    return pixels_halve(quarter);
}

/* Small copies are painted from sprites. At the larger size, cairo paints every copy. */
static void small_painted_motifs_look_like_large_ones_shrunk(void **state) {
    const char *cases[][2] = {
        {"'flower'", "dpi=1"}, {FLAG_MOTIF, "dpi=1"}, {FLAG_MOTIF, "color=teal,gold"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(gasket_layout) layout =
            pictures_layout("{'motif':%s,'symmetry':'pmg','orientation':'random','c':1.1,'N':30,"
                            "'count':16,'seed':1}",
                            cases[i][0]);
        g_autofree pixels *small = pictures_render(layout, "png", "width=512&%s", cases[i][1]);
        g_autofree pixels *large = pictures_render(layout, "png", "width=4096&%s", cases[i][1]);
        g_autofree pixels *shrunk = shrunk_by_eight(large);
        assert_between(pictures_difference(small, shrunk), 0, 0.5);
        assert_between(share_of_differing_pixels(small, shrunk, 40), 0, 0.0005);
    }
}

/* Whether a colour close to `pixel` is within a pixel of `position`. The picture wraps around. */
static bool has_color_near(const pixels *picture, vec2 position, uint32_t pixel) {
    for (int k = 0; k < 9; k++) {
        int x = ((int)floor(position.x) + k % 3 - 1 + 4 * picture->width) % picture->width;
        int y = ((int)floor(position.y) + k / 3 - 1 + 4 * picture->height) % picture->height;
        if (pixel_difference(pixel_at(picture, x, y), pixel) <= 12) {
            return true;
        }
    }
    return false;
}

static bool is_flat_around(const pixels *picture, int x, int y) {
    for (int k = 0; k < 9; k++) {
        if (pixel_at(picture, x + k % 3 - 1, y + k / 3 - 1) != pixel_at(picture, x, y)) {
            return false;
        }
    }
    return true;
}

/* Counts the pixels in flat areas whose colour is not at their image under some generator. */
static int count_asymmetries(const pixels *picture, const symmetry_group *group) {
    int count = 0;
    for (size_t k = 0; k < group->generator_count; k++) {
        transform t = group->generators[k];
        t.e *= picture->width;
        t.f *= picture->height;
        for (int y = 1; y < picture->height - 1; y += 2) {
            for (int x = 1; x < picture->width - 1; x += 2) {
                vec2 image = transform_point(t, (vec2){x + 0.5, y + 0.5});
                if (is_flat_around(picture, x, y) &&
                    !has_color_near(picture, image, pixel_at(picture, x, y))) {
                    count++;
                }
            }
        }
    }
    return count;
}

/* Counts the pixels that lie well inside some outline but are not painted opaque. */
static int count_uncovered(const pixels *picture, const pixels *outlines) {
    int count = 0;
    for (int y = 1; y < picture->height - 1; y++) {
        for (int x = 1; x < picture->width - 1; x++) {
            if (pixel_at(outlines, x, y) >> 24 == 0xff && is_flat_around(outlines, x, y) &&
                pixel_at(picture, x, y) >> 24 < 0xf8) {
                count++;
            }
        }
    }
    return count;
}

static void the_paint_has_the_groups_symmetry_and_covers_every_outline(void **state) {
    const char *rules[] = {"'mirrors':'cross','N':1,'c':1.2", "'mirrors':'center','N':3,'c':1.15"};
    for (int i = 0; i < 2 * (GROUP_COUNT - 1); i++) {
        g_autofree char *members =
            g_strdup_printf("'motif':['yin-yang','smiley'],'count':14,%s", rules[i % 2]);
        g_autoptr(gasket_layout) layout = layout_in_tiling(i / 2, members);
        int width = layout->tiling.group->tile_shape == TILE_SHAPE_HEXAGONAL
                        ? 209
                        : 300; /* 362 / 209 is 3^0.5 */
        g_autofree pixels *picture =
            pictures_render(layout, "png", "width=%d&background=transparent", width);
        g_autofree pixels *outlines = pictures_outlines(layout, width, picture->height);
        assert_int_equal(count_asymmetries(picture, layout->tiling.group), 0);
        assert_int_equal(count_uncovered(picture, outlines), 0);
    }
}

static void motifs_in_a_hole_are_painted_on_top_of_it(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':['eye','circle'],'c':1.15,'N':1,'count':60,'seed':1}");
    g_autofree pixels *picture = pictures_render(layout, "png", "width=1000&color=black,lime");
    g_autofree uint8_t *nesting_depths = layout_nesting_depths(layout);
    assert_true(nesting_depths[0] > 0);
    for (size_t k = 1; k < layout->placement_count; k += 2) {
        vec2 position = layout->placements[k].position;
        assert_int_equal(pixel_at(picture, (int)position.x, (int)position.y), 0xff00ff00);
    }
}

static void zoom_tiles_are_windows_on_the_picture_and_wrap_with_it(void **state) {
    g_autoptr(gasket_layout) layout =
        layout_in_tiling(GROUP_COUNT - 1, "'motif':['leaf','circle'],'c':1.15,'N':2,'count':30");
    g_autofree pixels *whole = pictures_render(layout, "png", "width=512");
    g_autofree pixels *corner = pixels_crop(whole, (box){{256, 0}, {512, 256}});
    const char *same[] = {"1/1/0", "1/1/2", "1/3/1", "1/-1/-1", "1/400000000001/-6000000000"};
    for (size_t i = 0; i < G_N_ELEMENTS(same); i++) {
        g_autofree pixels *tile = pictures_render(layout, same[i], "%s", "");
        assert_between(pictures_difference(tile, corner), 0, 0.1);
    }
    g_autoptr(gasket_layout) plain = pictures_layout("{'c':1.2,'N':2,'count':30,'seed':1}");
    g_autofree pixels *outside = pictures_render(plain, "1/3/-2", BLACK_ON_TRANSPARENT);
    assert_true(mean_alpha(outside) == 0);
}

/* The zoom tile that holds a point of the first motif's rim is split by a straight, sharp edge. */
static void zoom_tiles_are_sharp_and_in_place_at_any_depth(void **state) {
    const char *motifs[] = {"circle", "triangle"};
    for (int i = 0; i < 8; i++) {
        g_autoptr(gasket_layout) layout = pictures_layout(
            "{'motif':'%s','orientation':'random','c':1.2,'N':2,'count':1,'seed':3}",
            motifs[i % 2]);
        const outline *edge = layout->shapes[0]->outline;
        transform to_tile = placement_transform(layout->placements);
        vec2 rim = i % 2 ? vec2_lerp(edge->points[0], edge->points[1], 0.4) : (vec2){0.6, 0.8};
        int z = (int[]){6, 10, 16, i % 2 ? 20 : 32}[i / 2];
        vec2 position = vec2_scale(transform_point(to_tile, rim), ldexp(1, z) / LAYOUT_TILE_WIDTH);
        g_autofree char *address =
            g_strdup_printf("%d/%.0f/%.0f", z, floor(position.x), floor(position.y));
        g_autofree pixels *tile = pictures_render(layout, address, BLACK_ON_TRANSPARENT);
        int antialiased = 0;
        for (int k = 0; k < 256 * 256; k++) {
            vec2 in_zoom_tiles = {floor(position.x) + (k % 256 + 0.5) / 256,
                                  floor(position.y) + (floor(k / 256.0) + 0.5) / 256};
            vec2 point = transform_point(transform_invert(to_tile),
                                         vec2_scale(in_zoom_tiles, ldexp(LAYOUT_TILE_WIDTH, -z)));
            if (tile->data[k] >> 24 != (outline_contains(edge, point) ? 0xff : 0)) {
                antialiased++;
            }
        }
        assert_between(antialiased, 1, 4 * 256);
    }
}

static size_t count_colors(const pixels *picture) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < pixels_count(picture); i++) {
        g_hash_table_add(seen, GUINT_TO_POINTER(picture->data[i]));
    }
    return g_hash_table_size(seen);
}

static void an_indexed_picture_has_only_its_flat_colours(void **state) {
    const struct {
        const char *motif, *query;
        size_t colors;
    } rows[] = {{"['circle','heart']", "color=red,blue,lime&background=white", 4},
                {"'circle'", BLACK_ON_TRANSPARENT, 2},
                {FLAG_MOTIF, "background=white", 4}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(gasket_layout) layout =
            pictures_layout("{'motif':%s,'symmetry':'p2','orientation':'random','c':1.15,'N':3,"
                            "'count':40,'seed':1}",
                            rows[i].motif);
        g_autofree pixels *flat =
            pictures_render(layout, "png", "width=301&indexed&%s", rows[i].query);
        g_autofree pixels *antialiased =
            pictures_render(layout, "png", "width=301&%s", rows[i].query);
        g_autofree pixels *four =
            pictures_render(layout, "png", "width=602&tiles=2&indexed&%s", rows[i].query);
        assert_int_equal(count_colors(flat), rows[i].colors);
        assert_between(pictures_difference(flat, antialiased), 0.1, 8);
        assert_laid_from(four, flat, REPEAT_BASIC);
    }
}

static void more_than_256_colours_are_indexed_closely_with_the_background_exact(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':{'type':'asset','id':'dawn'},'c':1.2,'N':2,'count':5,'seed':1,'"
                        "background':'#123457'}");
    g_autofree pixels *flat = pictures_render(layout, "png", "indexed");
    g_autofree pixels *antialiased = pictures_render(layout, "png", "indexed=false");
    assert_int_equal(count_colors(flat), 256);
    assert_between(pictures_difference(flat, antialiased), 0, 1);
    assert_int_equal(pixel_at(flat, 0, 0), 0xff123457);
}

static void a_colourway_changes_colours_and_moves_nothing(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'c':1.2,'N':2,'count':9,'seed':1,'color':['red','blue'],'background':'white'}");
    const struct {
        const char *query;
        uint32_t first, second, background;
    } rows[] = {{"", 0xffff0000, 0xff0000ff, 0xffffffff},
                {"&color=lime", 0xff00ff00, 0xff00ff00, 0xffffffff},
                {"&palette=black,00ffff&background=gray", 0xff000000, 0xff00ffff, 0xff808080},
                {"&color=ff000080&background=transparent", 0x80800000, 0x80800000, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree pixels *picture = pictures_render(layout, "png", "width=100%s", rows[i].query);
        const placement *motifs = layout->placements;
        assert_int_equal(
            pixel_at(picture, (int)motifs[0].position.x / 10, (int)motifs[0].position.y / 10),
            rows[i].first);
        assert_int_equal(
            pixel_at(picture, (int)motifs[1].position.x / 10, (int)motifs[1].position.y / 10),
            rows[i].second);
        assert_int_equal(pixel_at(picture, 0, 0), rows[i].background);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_tiles_laid_together_equal_the_two_by_two_picture),
        cmocka_unit_test(repeats_of_a_given_width_fill_the_picture),
        cmocka_unit_test(a_repeat_too_large_to_paint_ahead_is_laid_just_the_same),
        cmocka_unit_test(repeats_that_do_not_divide_the_picture_each_span_whole_pixels),
        cmocka_unit_test(every_tiling_is_painted_as_plain_cairo_paints_its_outlines),
        cmocka_unit_test(motifs_smaller_than_a_pixel_still_add_up_to_the_fill),
        cmocka_unit_test(small_painted_motifs_look_like_large_ones_shrunk),
        cmocka_unit_test(the_paint_has_the_groups_symmetry_and_covers_every_outline),
        cmocka_unit_test(motifs_in_a_hole_are_painted_on_top_of_it),
        cmocka_unit_test(zoom_tiles_are_windows_on_the_picture_and_wrap_with_it),
        cmocka_unit_test(zoom_tiles_are_sharp_and_in_place_at_any_depth),
        cmocka_unit_test(an_indexed_picture_has_only_its_flat_colours),
        cmocka_unit_test(more_than_256_colours_are_indexed_closely_with_the_background_exact),
        cmocka_unit_test(a_colourway_changes_colours_and_moves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
