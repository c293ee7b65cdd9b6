/* What the import of an SVG says, and what it makes of files that Chromium will not open or of art
 * that it draws otherwise. The features that both draw are in tests/browser/svg-features.js. */
#include "drawing/mark_paint.h"
#include "import/file_decoder.h"
#include "support/uploads.h"

#include <string.h>

#define SPOT "<circle cx='50' cy='50' r='30' fill='#c03'/>"
#define WORDS(text) "<text x='9' y='50' font-family='DejaVu Sans'>" text "</text>"

/* Decodes a file that must be accepted, and returns its warnings as one new text. */
static char *decode(const char *text, decoded_file *file) {
    gasket_limits limits = gasket_limits_default();
    gasket_error error = {0};
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    if (!file_decode(file, text, strlen(text), &limits, warnings, &error)) {
        fail_msg("%.300s is refused: %s", text, error.detail);
    }
    g_ptr_array_add(warnings, NULL);
    return g_strjoinv("\n", (char **)warnings->pdata);
}

static pixels *paint_page(const char *text, int side) {
    g_auto(decoded_file) file = {0};
    g_free(decode(text, &file));
    return mark_rasterize(file.marks, transform_fitting_box(file.page, side), side, side);
}

static void assert_same_picture(const char *text, const char *plain) {
    g_autofree pixels *actual = paint_page(text, 200);
    g_autofree pixels *expected = paint_page(plain, 200);
    if (share_of_differing_pixels(actual, expected, 2) > 0) {
        fail_msg("%.300s is drawn wrongly", text);
    }
}

static void what_cannot_be_drawn_is_named(void **state) {
    static const char *const CASES[][2] = {
        {"<foreignObject><p xmlns='http://www.w3.org/1999/xhtml'/></foreignObject>",
         "foreignObject"},
        {"<meshgradient id='m'/><rect width='9' height='9' fill='url(#m)'/>", "mesh gradient"},
        {"<flowRoot><flowPara>Hello</flowPara></flowRoot>", "flowed text"},
        {"<layer>" SPOT "</layer>", "<layer>"},
        {"<circle r='9'><set attributeName='r' to='5'/></circle>", "animation"},
        {"<style>circle{animation:spin 1s}</style>", "animation"},
        {"<style>circle{offset-path:ray(9deg)}</style>", "offset-path: ray(9deg)"},
        {"<style>g:has(a){fill:red}</style>", "g:has(a)"},
        {"<style>@media (min-width:9px){g{fill:red}}</style>", "min-width"},
        {"<circle r='9' fill='rgb(from red b g r)'/>", "fill: rgb(from"},
        {"<circle r='9' style='transform:perspective(9px)'/>", "perspective"},
        {"<circle r='9' style='clip-path:shape(from 0 0)'/>", "clip-path: shape"},
        {"<circle r='9' fill='url(paints.svg#a)'/>", "links to other files"},
        {"<g style='text-shadow:1px 1px red'>" WORDS("a") "</g>", "text-shadow"},
        {"<circle r='9' stroke='red' transform='scale(3 1)' vector-effect='non-scaling-stroke'/>",
         "non-scaling-stroke"},
        {"<circle r='9' style='mix-blend-mode:screen' cx='50' cy='50'/>", "has blend modes."},
        {WORDS("🌻"), "has emoji."},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = g_strdup_printf(SVG(SPOT "%s"), CASES[i][0]);
        g_auto(decoded_file) file = {0};
        g_autofree char *warnings = decode(text, &file);
        if (!strstr(warnings, CASES[i][1])) {
            fail_msg("%s gives: %s", CASES[i][0], warnings);
        }
    }
}

static void what_does_not_show_earns_no_warning(void **state) {
    static const char *const CASES[] = {
        "<flowRoot><flowRegion><rect width='9' height='9'/></flowRegion><flowPara/></flowRoot>",
        "<defs><meshgradient id='m'/><filter id='f'/>" WORDS("a") "<image href='a.png'/></defs>",
        "<g style='display:none'><foreignObject>a</foreignObject>" WORDS("a") "</g>",
        "<g opacity='0'>" WORDS("a") "</g><g visibility='hidden'>" WORDS("a") "</g>" WORDS(" "),
        "<switch><foreignObject requiredExtensions='editor'><a/></foreignObject><g/></switch>",
        "<e:view xmlns:e='urn:editor' e:fill='x'><e:path d='M0 0'/></e:view><title>A</title>",
        "<g style='vector-effect:none;enable-background:new;-inkscape-stroke:none;isolation:auto;"
        "text-shadow:1px 1px red;solid-color:#000;cursor:pointer;perspective:none'>" SPOT "</g>",
        "<style>.unused{offset-path:ray(9deg)} a:hover{fill:red} @font-face{src:url(a)}</style>",
        "<circle r='9' style='fill:rgb(from red b g r);fill:red'/>",
        "<circle cx='50' cy='50' r='9' opacity='.6'/><rect x='-9' y='95' width='200' height='9'/>",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = g_strdup_printf(SVG(SPOT "%s"), CASES[i]);
        g_auto(decoded_file) file = {0};
        g_autofree char *warnings = decode(text, &file);
        assert_string_equal(warnings, "");
    }
}

static void wrong_namespaces_and_attributes_are_forgiven(void **state) {
    static const char *const FILES[] = {
        "<svg xmlns='https://www.w3.org/2000/svg' viewBox='0 0 100 100'>" SPOT "</svg>",
        "<svg xmlns='&ns_svg;' xmlns:xlink='a b&amp;' viewBox='0 0 100 100'><defs><g id='a'>" SPOT
        "</g></defs><use xlink:href='#a'/></svg>",
        "<svg:svg viewBox='0 0 100 100'><svg:g xmlns=''>" SPOT "</svg:g></svg:svg>",
        SVG("<g transform='spin(9)' xmlns:e='urn:editor' e:opacity='0'>" SPOT "</g>"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        assert_same_picture(FILES[i], SVG(SPOT));
    }
}

static void text_reads_alike_in_any_encoding(void **state) {
    static const char *const FILES[] = {
        SVG("<!-- \xff\x01 -->" WORDS("é €")),
        SVG(WORDS("\xe9 \x80")),
        "<?xml version='1.0' encoding='ISO-8859-15'?>" SVG(WORDS("\xe9 \xa4")),
        SVG(WORDS("&eacute;&nbsp;&euro;")),
        SVG(WORDS("e\u0301\n€")),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        assert_same_picture(FILES[i], SVG(WORDS("é €")));
    }
}

static void a_large_file_may_have_entities(void **state) {
    g_autofree char *filler = g_strnfill(10500000, 'x');
    g_autofree char *text = g_strdup_printf(
        "<!DOCTYPE svg [<!ENTITY spot \"" SPOT "\">]>" SVG("<g class='%s'/>&spot;"), filler);
    assert_same_picture(text, SVG(SPOT));
}

static void a_character_with_no_glyph_is_refused(void **state) {
    const char *text = SVG(WORDS("a\U0010fffd"));
    upload_assert_refused(text, strlen(text), NULL, "missing_glyph", "U+10FFFD");
}

static void styles_that_expand_without_bound_are_refused(void **state) {
    g_autoptr(GString) text = g_string_new("<svg><g style='--0:abcdefgh;fill:var(--12)");
    for (int k = 1; k <= 12; k++) {
        g_string_append_printf(text, ";--%d:", k);
        for (int copy = 0; copy < 9; copy++) {
            g_string_append_printf(text, "var(--%d)", k - 1);
        }
    }
    g_string_append(text, "'/></svg>");
    upload_assert_refused(text->str, text->len, NULL, "too_complex", "styles");
}

/* Upright hairlines, `spacing` apart, after `other` paint. */
static GString *hatching(const char *other, double spacing) {
    GString *text = g_string_new(SVG_START);
    g_string_append_printf(text, "%s<path fill='none' stroke='#000' stroke-width='.01' d='", other);
    for (int k = 0; k * spacing <= 80; k++) {
        g_string_append_printf(text, "M%g 10v80", 10 + k * spacing);
    }
    return g_string_append(text, "'/></svg>");
}

static void note_width(const mark *leaf, void *width) {
    *(double *)width = leaf->pen.width;
}

/* Lines that are 1.5 widths apart leave gaps, and so keep the width that release 1.0 gave them. */
static void hairlines_that_form_no_solid_band_get_the_full_width(void **state) {
    g_autoptr(GString) text = hatching("", 1.2);
    g_auto(decoded_file) file = {0};
    g_autofree char *warnings = decode(text->str, &file);
    assert_non_null(strstr(warnings, "1/100 "));
}

static void hairlines_are_widened_only_while_they_stay_apart(void **state) {
    static const double SPACINGS[] = {10, 0.85, 0.5};
    for (size_t i = 0; i < G_N_ELEMENTS(SPACINGS); i++) {
        g_autoptr(GString) text = hatching("", SPACINGS[i]);
        g_auto(decoded_file) file = {0};
        g_autofree char *warnings = decode(text->str, &file);
        double width = 0;
        mark_visit_leaves(file.marks, note_width, &width);
        width *= 100 / box_size(file.page).x;
        assert_between(width, maths_min(0.8, SPACINGS[i] / 2), maths_min(0.81, 0.7 * SPACINGS[i]));
        assert_non_null(strstr(warnings, "widened"));
    }
}

static void fine_shading_is_not_darkened(void **state) {
    g_autoptr(GString) text = hatching("<path d='M9 9H91V91H9Z' fill='#fff'/>", 0.2);
    g_autofree pixels *image = paint_page(text->str, 100);
    /* Lines cover a twentieth of the white. */
    assert_between(pixel_to_color(image->data[pixels_index(image, 50, 50)]).g, 235, 250);
}

static void a_thin_line_at_the_edge_of_paint_is_widened_as_in_release_1_0(void **state) {
    g_auto(decoded_file) file = {0};
    g_autofree char *warnings = decode(SVG_START "<path d='M9 9H91V91H9Z' fill='#fff'/><path "
                                                 "d='M50.1 5V70' stroke='#000' "
                                                 "stroke-width='.01'/></svg>",
                                       &file);
    assert_non_null(strstr(warnings, "thinnest lines were widened"));
}

static void a_large_clip_is_not_copied_for_each_turned_element(void **state) {
    g_autoptr(GString) text =
        g_string_new(SVG_START "<clipPath id='c' clipPathUnits='objectBoundingBox'>");
    for (int k = 0; k < 40; k++) {
        g_string_append(text, "<circle r='.9'/>");
    }
    g_string_append(text, "</clipPath><path d='M20 0H70V50H20Z' transform='rotate(20)' "
                          "clip-path='url(#c)'/></svg>");
    g_auto(decoded_file) file = {0};
    g_autofree char *warnings = decode(text->str, &file);
    assert_non_null(strstr(warnings, "exact size of a clip"));
}

static void a_non_scaling_stroke_is_said_to_scale(void **state) {
    g_auto(decoded_file) file = {0};
    g_autofree char *warnings = decode(
        SVG_START "<circle r='40' stroke='red' vector-effect='non-scaling-stroke'/></svg>", &file);
    assert_non_null(strstr(warnings, "scales with the art"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_cannot_be_drawn_is_named),
        cmocka_unit_test(what_does_not_show_earns_no_warning),
        cmocka_unit_test(wrong_namespaces_and_attributes_are_forgiven),
        cmocka_unit_test(text_reads_alike_in_any_encoding),
        cmocka_unit_test(a_large_file_may_have_entities),
        cmocka_unit_test(a_character_with_no_glyph_is_refused),
        cmocka_unit_test(styles_that_expand_without_bound_are_refused),
        cmocka_unit_test(hairlines_that_form_no_solid_band_get_the_full_width),
        cmocka_unit_test(hairlines_are_widened_only_while_they_stay_apart),
        cmocka_unit_test(fine_shading_is_not_darkened),
        cmocka_unit_test(a_thin_line_at_the_edge_of_paint_is_widened_as_in_release_1_0),
        cmocka_unit_test(a_large_clip_is_not_copied_for_each_turned_element),
        cmocka_unit_test(a_non_scaling_stroke_is_said_to_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
