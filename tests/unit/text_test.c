/* Text in every script, and emoji in colour. */
#include "drawing/mark_paint.h"
#include "support/patterns.h"
#include "support/pictures.h"
#include "support/shapes.h"

#include <string.h>

/* `more` is further members of the shape, each after a comma. */
static shape *build(const char *text, const char *more) {
    g_autofree char *json = g_strdup_printf("{'type':'text','text':'%s'%s}", text, more);
    return must_build_motif(json, 0);
}

static guint count_emoji(const shape *text) {
    const drawing *top = text->art.layers[text->art.layer_count - 1].drawing;
    return top ? top->marks->children->len : 0;
}

static char *repeat(const char *piece, size_t count) {
    GString *text = g_string_new(NULL);
    for (size_t k = 0; k < count; k++) {
        g_string_append(text, piece);
    }
    return g_string_free(text, FALSE);
}

/* The share of the pixels that are within `tolerance` of an opaque colour. */
static double share_of(const pixels *picture, uint32_t hex, int tolerance) {
    size_t count = 0;
    for (size_t i = 0; i < pixels_count(picture); i++) {
        count += pixel_difference(picture->data[i], 0xff000000 | hex) <= tolerance;
    }
    return (double)count / (double)pixels_count(picture);
}

static void each_emoji_or_sequence_is_one_bitmap_in_the_form_that_was_asked_for(void **state) {
    static const struct {
        const char *text, *more;
        guint emoji;
        bool has_letters;
    } CASES[] = {
        {"🌸", "", 1, false},
        {"🌸 🌸\\n🌸", "", 3, false},
        {"👍🏽", "", 1, false},
        {"👨\u200d👩\u200d👧\u200d👦", "", 1, false},
        {"🏳\ufe0f\u200d🌈", "", 1, false},
        {"❤\u200d🔥", "", 1, false},
        {"🇫🇷🇯🇵", "", 2, false},
        {"🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f", "", 1, false},
        {"🌸1\ufe0f\u20e3", "", 2, false},
        {"1\ufe0f\u20e3", "", 1, false},
        {"🐈\u200d⬛", "", 1, false},
        {"🏄\u200d♀\ufe0f", "", 1, false},
        {"🌸😀❤\ufe0f", "", 3, false},
        {"🌸❤", "", 1, true},
        {"🌸😀\ufe0e", "", 1, true},
        {"🌸 12", "", 1, true},
        {"שלום 🌸 مرحبا", "", 1, true},
        {"नमस्ते 🙏", "", 1, true},
        {"사랑❤\ufe0f", "", 1, true},
        {"사랑😀", ",'emoji':'plain'", 0, true},
        {"😀❤\ufe0f⭐", "", 0, true},
        {"😀❤⭐#\ufe0f\u20e3", ",'emoji':'color'", 4, false},
        {"❤\ufe0e©1", ",'emoji':'color'", 0, true},
        {"1 ❤", ",'font':'Noto Color Emoji'", 1, true},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(shape) built = build(CASES[k].text, CASES[k].more);
        bool has_letters = built->art.layers[0].path != NULL;
        if (count_emoji(built) != CASES[k].emoji || has_letters != CASES[k].has_letters) {
            fail_msg("%s%s has %u emoji", CASES[k].text, CASES[k].more, count_emoji(built));
        }
    }
}

static void east_asian_text_has_a_ring_for_each_piece_and_hole(void **state) {
    static const struct {
        const char *text;
        size_t rings;
    } CASES[] = {{"三", 3}, {"田", 5}, {"こ", 2}, {"ニ", 2}, {"이", 3}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(shape) built = build(CASES[k].text, "");
        assert_int_equal(built->outline->ring_count, CASES[k].rings);
    }
}

static void pasted_text_is_the_same_as_typed(void **state) {
    static const char *const CASES[][2] = {
        {"\ufeffab", "ab"},     {"a\u200bb", "ab"},    {"a\u00adb", "ab"},
        {"a\u00a0b", "a b"},    {"a\\r\\nb", "a\\nb"}, {"a\\u000bb", "a\\nb"},
        {"\ufeff🌸\u200b", "🌸"}, {"🌸\ufe0f", "🌸"},      {"\u1109\u1161", "사"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(shape) pasted = build(CASES[k][0], "");
        g_autoptr(shape) typed = build(CASES[k][1], "");
        assert_near(pasted->outline->area, typed->outline->area, 1e-4);
        assert_near(pasted->art.bounds.max.x, typed->art.bounds.max.x, 1e-4);
    }
}

static void the_outline_holds_all_the_paint_and_little_else(void **state) {
    static const char *const TEXTS[] = {"🌸", "🐝", "⭕", "Hi 🦋\\n🇫🇷 you"};
    for (size_t k = 0; k < G_N_ELEMENTS(TEXTS); k++) {
        g_autoptr(gasket_layout) layout = pictures_layout(
            "{'motif':{'type':'text','text':'%s','emoji':'color'},'count':3,'seed':1}", TEXTS[k]);
        g_autofree pixels *paint =
            pictures_render(layout, "png", "width=600&background=transparent");
        g_autofree pixels *outlines = pictures_outlines(layout, 600, 600);
        double painted = 0;
        double outlined = 0;
        for (size_t i = 0; i < pixels_count(paint); i++) {
            assert_true(pixel_alpha(paint->data[i]) < 128 || outlines->data[i] != 0);
            painted += pixel_alpha(paint->data[i]);
            outlined += pixel_alpha(outlines->data[i]);
        }
        assert_true(painted > 0.75 * outlined);
    }
}

/* The pink of Noto's cherry blossom. */
enum { PETAL = 0xffbcd8, PETAL_TOLERANCE = 12 };

static pixels *render_text(const char *text, const char *more) {
    g_autoptr(gasket_layout) layout =
        pictures_layout("{'motif':{'type':'text','text':'%s'},'count':5,'seed':1%s}", text, more);
    return pictures_render(layout, "png", "width=300&background=black");
}

static void emoji_keep_their_colours_beside_letters_and_alone_unless_given_one(void **state) {
    g_autofree pixels *alone = render_text("🌸", "");
    assert_true(share_of(alone, PETAL, PETAL_TOLERANCE) > 0.05);
    g_autofree pixels *tinted = render_text("🌸", ",'color':'blue'");
    assert_true(share_of(tinted, PETAL, PETAL_TOLERANCE) == 0);
    g_autofree pixels *mixed = render_text("H🌸", ",'color':'blue'");
    assert_true(share_of(mixed, PETAL, PETAL_TOLERANCE) > 0.02);
    assert_true(share_of(mixed, 0x0000ff, 0) > 0.01);
}

static void a_large_emoji_has_a_sharp_edge_and_only_the_pixels_of_its_font(void **state) {
    g_autoptr(shape) built = build("🌸", "");
    const drawing *emoji = built->art.layers[0].drawing;
    assert_in_range(bitmap_size(mark_child(mark_child(emoji->marks, 0), 0)->bitmap).x, 100, 138);
    g_autofree pixels *large =
        mark_rasterize(emoji->marks, transform_fitting_box(emoji->bounds, 1000), 1000, 1000);
    size_t soft_count = 0;
    for (size_t i = 0; i < pixels_count(large); i++) {
        soft_count += pixel_alpha(large->data[i]) > 16 && pixel_alpha(large->data[i]) < 224;
    }
    /* The edge is some 5,000 pixels long. Merely enlarged, it would be 8 wide. */
    assert_in_range(soft_count, 1000, 8000);
}

static void an_emoji_has_only_the_symmetry_of_its_paint(void **state) {
    static const struct {
        const char *text;
        unsigned order;
        bool mirrored;
    } CASES[] = {{"🎹", 1, true}, {"😉", 1, false}, {"🎹🌸", 1, false}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(shape) built = build(CASES[k].text, ",'emoji':'color'");
        assert_int_equal(built->symmetry.order, CASES[k].order);
        assert_int_equal(built->symmetry.mirrored, CASES[k].mirrored);
    }
}

static void emoji_make_sound_patterns_in_every_part(void **state) {
    pattern_assert_sound(pattern_make("{'motif':{'type':'text','text':'A🍋'},'gap':0.1,"
                                      "'symmetry':'p4g','count':15,'seed':1}"));
    pattern_assert_sound(pattern_make("{'region':{'type':'text','text':'🦋'},'count':60,'seed':1,"
                                      "'motif':{'type':'circle','decoration':"
                                      "{'type':'text','text':'🍓'}}}"));
}

static void a_stored_layout_holds_its_emoji(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':{'type':'text','text':'사🌸🐝'},'count':5,'seed':1}");
    g_autoptr(GString) stored = pattern_save(layout);
    g_autoptr(gasket_layout) loaded = gasket_layout_load(stored->str, stored->len, NULL);
    static const char *const FORMATS[] = {"png", "svg", "pdf"};
    for (size_t k = 0; k < G_N_ELEMENTS(FORMATS); k++) {
        g_autoptr(GString) before = pictures_write(layout, FORMATS[k], "width=200", 1);
        g_autoptr(GString) after = pictures_write(loaded, FORMATS[k], "width=200", 1);
        assert_true(g_string_equal(before, after));
    }
}

static void an_emoji_that_is_plain_unasked_earns_a_warning(void **state) {
    static const char SPEC[] = "{'motif':{'type':'text','text':'%s'%s},'count':1,'seed':1}";
    g_autoptr(gasket_layout) unasked = pattern_make(SPEC, "Hi 😀", "");
    assert_int_equal(unasked->warnings->len, 1);
    assert_non_null(strstr(unasked->warnings->pdata[0], "😀"));
    g_autoptr(gasket_layout) asked = pattern_make(SPEC, "Hi 😀", ",'emoji':'plain'");
    g_autoptr(gasket_layout) symbol = pattern_make(SPEC, "© ♥", "");
    assert_int_equal(asked->warnings->len + symbol->warnings->len, 0);
}

static void a_very_intricate_text_is_a_box_and_no_region(void **state) {
    g_autofree char *text = repeat("\U0001242b", 200);
    g_autoptr(shape) built = build(text, "");
    assert_int_equal(outline_point_count(built->outline), 4);
    assert_near(built->outline->bounds.max.x, built->art.bounds.max.x, 1e-9);
    gasket_error error = pattern_refuse("{'region':{'type':'text','text':'%s'}}", text);
    assert_string_equal(error.pointer, "/region/text");
    assert_non_null(strstr(error.detail, "too intricate"));
}

static void text_as_a_region_is_well_filled_however_long_or_fine(void **state) {
    static const struct {
        const char *piece;
        size_t count;
        double min_fill;
    } CASES[] = {
        {"Happy Birthday, Ada ", 10, 0.08},
        {"Happy Birthday, Ada\\n", 10, 0.3},
        {"생일 축하해", 1, 0.5},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autofree char *text = repeat(CASES[k].piece, CASES[k].count);
        g_autoptr(gasket_layout) layout =
            pattern_make("{'region':{'type':'text','text':'%s'},'seed':1}", text);
        assert_true(layout->result.fill > CASES[k].min_fill);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_emoji_or_sequence_is_one_bitmap_in_the_form_that_was_asked_for),
        cmocka_unit_test(east_asian_text_has_a_ring_for_each_piece_and_hole),
        cmocka_unit_test(pasted_text_is_the_same_as_typed),
        cmocka_unit_test(the_outline_holds_all_the_paint_and_little_else),
        cmocka_unit_test(emoji_keep_their_colours_beside_letters_and_alone_unless_given_one),
        cmocka_unit_test(a_large_emoji_has_a_sharp_edge_and_only_the_pixels_of_its_font),
        cmocka_unit_test(an_emoji_has_only_the_symmetry_of_its_paint),
        cmocka_unit_test(emoji_make_sound_patterns_in_every_part),
        cmocka_unit_test(a_stored_layout_holds_its_emoji),
        cmocka_unit_test(an_emoji_that_is_plain_unasked_earns_a_warning),
        cmocka_unit_test(a_very_intricate_text_is_a_box_and_no_region),
        cmocka_unit_test(text_as_a_region_is_well_filled_however_long_or_fine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
