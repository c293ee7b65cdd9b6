/* The colours of a print: the background that is chosen for it, the colours in which its uploads
 * show, and how colours are dealt so that an edit leaves them alone. */
#include "render/scene.h"
#include "support/pictures.h"
#include "support/prints.h"

#include <string.h>

enum { CREAM = 0xfaf6ec, INK = 0x191d29 };

#define GOLD_DOTS "{'type':'circle','role':'filler','count':5,'color':'gold'}"
#define HERO(id) "{'type':'asset','role':'hero','id':'" id "'}"

static gasket_asset *open_drawing(void *context, const char *id, gasket_error *error) {
    static const char *const DRAWINGS[][2] = {
        {"lines", SVG("<circle cx='50' cy='50' r='40' fill='none' stroke='#000'/>")},
        {"fish", SVG("<circle cx='50' cy='50' r='40' fill='#28f' stroke='#000' "
                     "stroke-width='6'/>")},
        {"leaf", SVG("<circle cx='50' cy='50' r='40' fill='#1c5c0c'/>"
                     "<path d='M30 45h40v10H30z' fill='#fc0'/>")},
        {"snow", SVG("<circle cx='50' cy='50' r='40' fill='#fff'/>"
                     "<path d='M30 45h40v10H30z' fill='#e33'/>")},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(DRAWINGS); k++) {
        if (g_str_equal(id, DRAWINGS[k][0])) {
            return upload_text(DRAWINGS[k][1]);
        }
    }
    return NULL;
}

static gasket_layout *make_print(const char *members) {
    g_autofree char *text = g_strdup_printf("{'spacing':0.02,'count':30,'seed':1,%s}", members);
    return pictures_layout_with((gasket_asset_source){.open = open_drawing}, text);
}

static uint32_t main_hex(const scene *colored, size_t index) {
    return hex_of(colored->styles[index].colors.main);
}

static rgba chosen_background(const char *members) {
    g_autoptr(gasket_layout) layout = make_print(members);
    g_autoptr(scene) colored = pictures_scene(layout, "", NULL);
    return colored->background;
}

static void the_background_is_cream_or_ink_as_the_heroes_need(void **state) {
    static const struct {
        const char *members;
        uint32_t background;
    } CASES[] = {
        {"'motif':[" HERO("fish") "," GOLD_DOTS "]", CREAM},
        {"'motif':[" HERO("leaf") "," GOLD_DOTS "]", CREAM},
        {"'motif':[" HERO("fish") ",{'type':'circle','role':'filler','color':'ivory'}]", CREAM},
        {"'motif':[" HERO("snow") ",{'type':'circle','role':'filler','color':'black'}]", INK},
        {"'keep_out':[{'type':'text','text':'A','box':[0.4,0.4,0.2,0.2],'color':'black'}]", CREAM},
        /* Only the plaque borders the background. */
        {"'keep_out':[{'box':[0.3,0.3,0.4,0.4],'color':'white'},"
         "{'type':'text','text':'A','box':[0.4,0.4,0.2,0.2],'color':'black'}]",
         INK},
        {"'color':'madder','motif':[" HERO("lines") "," GOLD_DOTS "]", 0xf4e9d3}, /* its own */
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        assert_int_equal(hex_of(chosen_background(CASES[k].members)), CASES[k].background);
    }
}

static void white_heroes_beside_black_ones_get_a_middle_tone(void **state) {
    rgba background = chosen_background("'motif':[" HERO("snow") "," HERO("fish") "]");
    assert_between(oklab_tone(oklab_from_rgba(background)), 0.45, 0.85);
}

/* The contrast ratio of the Web Content Accessibility Guidelines, with a plain gamma of 2.2. */
static double contrast_ratio(rgba first, rgba second) {
    const rgba colors[] = {first, second};
    double luminances[2];
    for (size_t k = 0; k < 2; k++) {
        luminances[k] = 0.05 + 0.2126 * pow(colors[k].r / 255.0, 2.2) +
                        0.7152 * pow(colors[k].g / 255.0, 2.2) +
                        0.0722 * pow(colors[k].b / 255.0, 2.2);
    }
    return fmax(luminances[0] / luminances[1], luminances[1] / luminances[0]);
}

static void line_art_takes_only_colours_much_lighter_or_darker_than_the_background(void **state) {
    g_autoptr(gasket_layout) layout = make_print("'motif':[" HERO("lines") "," HERO("fish") "]");
    const char *const queries[] = {"", "background=8bb8cb", "background=27697a", "palette=meadow"};
    for (size_t k = 0; k < G_N_ELEMENTS(queries); k++) {
        g_autoptr(scene) colored = pictures_scene(layout, queries[k], NULL);
        for (size_t i = 0; i < layout->result.count; i++) {
            if (layout->placements[i].entry == 0) {
                rgba line = colored->styles[i].colors.main;
                assert_at_least(contrast_ratio(line, colored->background), 2.4);
            }
        }
    }
    g_autoptr(scene) listed = pictures_scene(layout, "color=eee,111&background=white", NULL);
    assert_int_equal(main_hex(listed, 0), 0xeeeeee); /* the user's own list is followed */
}

static const char CHIPS[] = "'symmetry':'p1','spacing':0.015,'arrange':'even','count':100,'seed':1";

static void dropping_a_motif_recolours_few_others(void **state) {
    const char *const colors[] = {"'color':'madder'", "'color':'random'", "'color':'gamut'",
                                  "'color':'site'", "'motif':{'type':'circle','color':'madder'}"};
    const size_t dropped = 20;
    for (size_t k = 0; k < G_N_ELEMENTS(colors); k++) {
        g_autoptr(gasket_layout) layout = pattern_make("{%s,%s}", CHIPS, colors[k]);
        g_autoptr(scene) before = pictures_scene(layout, "", NULL);
        size_t count = layout->placement_count - 1;
        memmove(&layout->placements[dropped], &layout->placements[dropped + 1],
                (count - dropped) * sizeof(placement));
        layout->placement_count = count;
        layout->result.count = count;
        layout->regions[0].count = count;
        g_autoptr(scene) after = pictures_scene(layout, "", NULL);
        int changed_count = 0;
        for (size_t i = 0; i < count; i++) {
            changed_count += main_hex(after, i) != main_hex(before, i < dropped ? i : i + 1);
        }
        assert_in_range(changed_count, 0, 8);
    }
}

static void a_moved_hero_keeps_its_colour_and_so_do_nearly_all_others(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s,'color':'madder'}", CHIPS);
    g_autoptr(scene) before = pictures_scene(layout, "", NULL);
    layout->placements[0].position.x += 30;
    g_autoptr(scene) after = pictures_scene(layout, "", NULL);
    assert_int_equal(main_hex(after, 0), main_hex(before, 0));
    int changed_count = 0;
    for (size_t i = 0; i < layout->placement_count; i++) {
        changed_count += main_hex(after, i) != main_hex(before, i);
    }
    assert_in_range(changed_count, 0, 8);
}

static size_t find_nearest(const gasket_layout *layout, size_t index) {
    const placement *motifs = layout->placements;
    size_t nearest = index;
    double least = INFINITY;
    for (size_t k = 0; k < layout->placement_count; k++) {
        double apart = vec2_distance(motifs[k].position, motifs[index].position) - motifs[k].scale;
        if (k != index && apart < least) {
            least = apart;
            nearest = k;
        }
    }
    return nearest;
}

/* By chance, 20 of the 100 would have their nearest neighbour's colour. */
static void each_colour_has_a_fair_share_and_neighbours_differ(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{%s}", CHIPS);
    g_autoptr(scene) colored =
        pictures_scene(layout, "color=000000,000001,000002,000003,000004", NULL);
    int uses[5] = {0};
    int alike_count = 0;
    for (size_t i = 0; i < layout->placement_count; i++) {
        uses[main_hex(colored, i)]++;
        alike_count += main_hex(colored, i) == main_hex(colored, find_nearest(layout, i));
    }
    for (size_t k = 0; k < G_N_ELEMENTS(uses); k++) {
        assert_in_range(uses[k], 12, 28);
    }
    assert_in_range(alike_count, 0, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_background_is_cream_or_ink_as_the_heroes_need),
        cmocka_unit_test(white_heroes_beside_black_ones_get_a_middle_tone),
        cmocka_unit_test(line_art_takes_only_colours_much_lighter_or_darker_than_the_background),
        cmocka_unit_test(dropping_a_motif_recolours_few_others),
        cmocka_unit_test(a_moved_hero_keeps_its_colour_and_so_do_nearly_all_others),
        cmocka_unit_test(each_colour_has_a_fair_share_and_neighbours_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
