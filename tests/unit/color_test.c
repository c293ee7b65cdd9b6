/* CSS colours, Oklab, and the palettes. */
#include "color/color_field.h"
#include "color/contrast.h"
#include "color/css_color.h"
#include "color/palette.h"
#include "support/specs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static void assert_color(rgba color, const char *expected) {
    g_autoptr(json_t) text = css_color_json(color);
    assert_string_equal(json_string_value(text), expected);
}

/* The right-hand sides are what browsers compute. */
static void every_css_form_gives_the_browsers_colour(void **state) {
    const char *const rows[][2] = {
        {" RebeccaPurple ", "#663399"},
        {"green", "#008000"},
        {"grey", "#808080"},
        {"TRANSPARENT", "transparent"},
        {"#F80", "#ff8800"},
        {"#f808", "#ff880088"},
        {"e4572e", "#e4572e"},
        {"#e4572eff", "#e4572e"},
        {"rgb(228,87,46)", "#e4572e"},
        {"RGBA( 228, 87, 46, .5 )", "#e4572e80"},
        {"rgb(100% 50% none / 25%)", "#ff800040"},
        {"hsl(120, 100%, 25%)", "#008000"},
        {"hsl(-90deg 50% 40%)", "#663399"},
        {"hsla(0.5turn 100 50 / 1)", "#00ffff"},
        {"hsl(3.14159265rad 100% 50%)", "#00ffff"},
        {"hwb(270 20% 40%)", "#663399"},
        {"hwb(0 60% 60%)", "#808080"},
        {"oklch(62.8% 0.2577 29.23)", "#ff0000"},
        {"oklch(0.452 0.313 264.05)", "#0000ff"},
        {"oklch(1 0 0)", "#ffffff"},
        {"oklab(0.51975 -0.1403 0.10768)", "#008000"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        rgba color;
        assert_true(css_color_parse(rows[i][0], &color));
        assert_color(color, rows[i][1]);
    }
}

static void a_malformed_or_out_of_range_colour_is_refused(void **state) {
    const char *const texts[] = {"",
                                 "#",
                                 "#12345",
                                 "#ggg",
                                 "rgb(1,2)",
                                 "rgb(1 2 3",
                                 "rgb(1 2 3 1 1)",
                                 "rgb(256 0 0)",
                                 "rgb(1 2 3)x",
                                 "rgb(0 0 0 2)",
                                 "hsl(0 101% 0%)",
                                 "oklch(65 0.1 30)",
                                 "cmyk(0 0 0)",
                                 "(1 2 3)",
                                 "rgb(nan 0 0)",
                                 "currentcolor"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        assert_false(css_color_parse(texts[i], &(rgba){0}));
    }
}

static void the_error_for_a_wrong_colour_suggests_the_nearest_name(void **state) {
    const refused_spec rows[] = {
        {"{'background':'tomatoe'}", "invalid_value", "/background", "`tomato`?"},
        {"{'background':'none'}", "invalid_value", "/background", "`transparent`"},
        {"{'color':'shibory'}", "invalid_value", "/color", "`shibori`?"},
        {"{'color':'log-periodical'}", "invalid_value", "/color", "`log-periodic`?"},
        {"{'color':['red',5]}", "invalid_value", "/color/1", "text"},
        {"{'color':[]}", "invalid_value", "/color", "from 1 to 256"},
        {"{'color':'rgb(300 0 0)'}", "invalid_value", "/color", "range"},
        {"{'color':{'type':'walk','palette':'zzzzzz'}}", "invalid_value", "/color/palette",
         "`madder`"},
        {"{'color':{'type':'position','angle':0,'center':[0,0]}}", "conflicting_fields",
         "/color/angle", "rings"},
        {"{'color':'image'}", "missing_field", "/color/id", "`id`"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void colour_has_one_canonical_form_however_it_is_written(void **state) {
    specs_assert_same("{'color':'red, rgb(0, 0, 255)'}", "{'color':['#ff0000','#0000ff']}");
    specs_assert_same("{'color':' Madder'}", "{'color':{'type':'cycle','palette':'madder'}}");
    specs_assert_same("{'color':{'palette':'madder'}}", "{'color':'madder'}");
    specs_assert_same("{'color':{'type':'position','blend':'FALSE'}}",
                      "{'color':{'type':'position','blend':false}}");
}

static void colours_survive_a_round_trip_through_oklab(void **state) {
    for (uint32_t hex = 0; hex <= 0xffffff; hex += 771) {
        rgba color = RGBA_HEX(hex);
        rgba back = oklab_to_rgba(oklab_from_rgba(color));
        assert_memory_equal(&back, &color, sizeof color);
    }
}

static void a_blend_is_even_to_the_eye(void **state) {
    oklab black = oklab_from_rgba((rgba)RGBA_HEX(0x000000));
    oklab white = oklab_from_rgba((rgba)RGBA_HEX(0xffffff));
    /* Lightness 1/2 is 1/8 of the light, which sRGB encodes as 99. */
    assert_color(oklab_to_rgba(oklab_mix(black, white, 0.5)), "#636363");
    assert_color(oklab_to_rgba(oklab_mix(white, oklab_from_rgba((rgba){0}), 0.75)), "#ffffff40");
}

static void a_colour_beyond_srgb_keeps_its_lightness_and_hue(void **state) {
    oklab shown = oklab_from_rgba(oklab_to_rgba((oklab){0.7, -0.3, 0.2, 1}));
    assert_float_equal(shown.lightness, 0.7, 0.02);
    assert_float_equal(shown.b / shown.a, 0.2 / -0.3, 0.1);
}

static oklab from_hex(uint32_t hex) {
    return oklab_from_rgba((rgba)RGBA_HEX(hex));
}

static void every_palette_stands_out_from_its_background_and_itself(void **state) {
    assert_true(PALETTES.count >= 16);
    int faults = 0;
    for (size_t i = 0; i < PALETTES.count; i++) {
        const palette *row = family_at(&PALETTES, i);
        size_t size = palette_size(row);
        for (size_t k = 0; k < size; k++) {
            oklab color = from_hex(row->colors[k]);
            double on_background = oklab_contrast(color, from_hex(row->background));
            double on_next = oklab_contrast(color, from_hex(row->colors[(k + 1) % size]));
            if (on_background < CONTRAST_CLEAR || on_next < 0.06) {
                print_error("%s %06x: %.3f, %.3f\n", row->choice.name, row->colors[k],
                            on_background, on_next);
                faults++;
            }
        }
    }
    assert_int_equal(faults, 0);
}

static void no_palette_is_named_like_a_colour_or_a_scheme(void **state) {
    for (size_t i = 0; i < PALETTES.count; i++) {
        const char *name = ((const choice *)family_at(&PALETTES, i))->name;
        assert_false(css_color_parse(name, &(rgba){0}));
        g_autoptr(json_t) value = json_string(name);
        g_autoptr(json_t) canonical = color_read(value, "", NULL);
        assert_string_equal(field_text(canonical, "palette"), name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_css_form_gives_the_browsers_colour),
        cmocka_unit_test(a_malformed_or_out_of_range_colour_is_refused),
        cmocka_unit_test(the_error_for_a_wrong_colour_suggests_the_nearest_name),
        cmocka_unit_test(colour_has_one_canonical_form_however_it_is_written),
        cmocka_unit_test(colours_survive_a_round_trip_through_oklab),
        cmocka_unit_test(a_blend_is_even_to_the_eye),
        cmocka_unit_test(a_colour_beyond_srgb_keeps_its_lightness_and_hue),
        cmocka_unit_test(every_palette_stands_out_from_its_background_and_itself),
        cmocka_unit_test(no_palette_is_named_like_a_colour_or_a_scheme),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
