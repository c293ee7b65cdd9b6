/* Decoding uploads: files in the many ways that tools save them, and files that must be refused. */
#include "drawing/codec.h"
#include "support/uploads.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <lcms2.h>
#include <string.h>

#define KITE_PATH "M50 10L80 40L50 90L30 40Z"
#define KITE "<path d='" KITE_PATH "' fill='#c03'/>"
#define XMLNS "xmlns='http://www.w3.org/2000/svg'"

/* Checks that a file gives exactly the outline and the colour of the plain SVG of the kite. */
static void assert_is_the_kite(const void *bytes, size_t size) {
    g_autoptr(gasket_asset) plain = upload_text(SVG(KITE));
    g_autoptr(gasket_asset) asset = upload_bytes(bytes, size);
    g_autoptr(outline) expected = upload_outline(plain, "");
    g_autoptr(outline) actual = upload_outline(asset, "");
    assert_int_equal(outline_point_count(actual), outline_point_count(expected));
    assert_memory_equal(actual->points, expected->points,
                        outline_point_count(actual) * sizeof(vec2));
    assert_true(upload_json_contains(asset, "\"colors\":[\"#cc0033\"]"));
}

static void every_spelling_of_an_svg_gives_the_same_art(void **state) {
    static const char *const SPELLINGS[] = {
        "<svg viewBox='0 0 100 100'>" KITE "</svg>",
        "<svg viewbox='0 0 100 100'>" KITE "</svg>",
        "<svg " XMLNS " width='100' height='100'>" KITE "</svg>",
        "<svg " XMLNS " width='100%' height='100%' viewBox='0 0 100 100'>" KITE "</svg>",
        "<s:svg xmlns:s='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>"
        "<s:path d='" KITE_PATH "' fill='#c03'/></s:svg>",
        "<svg viewBox='0 0 100 100' inkscape:label='a'><sodipodi:namedview/>"
        "<defs><g id='a'>" KITE "</g></defs><use xlink:href='#a'/></svg>",
        "\xef\xbb\xbf<?xml version='1.0'?>\r\n" SVG("\r\n" KITE "\r\n") "\r\n",
        "\n\n  <!-- saved by an editor -->\n<?xml version='1.0' encoding='UTF-16'?>" SVG(KITE),
        "<?xml version='1.0' encoding='ISO-8859-1'?>" SVG("<title>cerf-volant \xe9</title>" KITE),
        SVG("<title>\x93kite\x94</title>" KITE),
        "<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd' [<!ENTITY ns "
        "'http://www.w3.org/2000/svg'><!ENTITY st0 'fill:#c03'>]>"
        "<svg xmlns='&ns;' viewBox='0 0 100 100'><path style='&st0;' d='" KITE_PATH "'/></svg>",
        SVG("<style><![CDATA[g > .a{fill:#c03}]]></style><g><path class='a' d='" KITE_PATH
            "'/></g>"),
        SVG("<rect width='100' height='100' fill='none'/>" KITE),
        SVG("<rect width='100' height='100' fill='#fff' fill-opacity='0.01'/>" KITE),
        SVG("<g opacity='0'><rect width='100' height='100'/></g>" KITE),
        SVG("<circle r='9' display='none'/><circle r='9' visibility='hidden'/>" KITE),
        SVG("<g id='loop'><use xlink:href='#loop'/></g>" KITE),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SPELLINGS); i++) {
        assert_is_the_kite(SPELLINGS[i], strlen(SPELLINGS[i]));
    }
}

static void wide_encodings_read_with_or_without_a_byte_order_mark(void **state) {
    static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    const char *text = "<?xml version='1.0' encoding='UTF-8'?>" SVG("<title>凧</title>" KITE);
    for (size_t i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
        gsize size = 0;
        g_autofree char *wide = g_convert(text, -1, ENCODINGS[i], "UTF-8", NULL, &size, NULL);
        assert_is_the_kite(wide, size);
    }
}

static void a_long_preamble_is_passed_over(void **state) {
    g_autofree char *filler = g_strnfill(300000, 'x');
    g_autofree char *text =
        g_strconcat("<?xml version='1.0'?><!--", filler, "-->", SVG(KITE), NULL);
    assert_is_the_kite(text, strlen(text));
}

static GString *gzip(const char *text) {
    g_autoptr(GZlibCompressor) compressor = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, 6);
    GString *compressed = g_string_set_size(g_string_new(NULL), strlen(text) + 100);
    gsize read = 0;
    g_converter_convert(G_CONVERTER(compressor), text, strlen(text), compressed->str,
                        compressed->len, G_CONVERTER_INPUT_AT_END, &read, &compressed->len, NULL);
    return compressed;
}

static void svgz_reads_as_svg(void **state) {
    g_autoptr(GString) compressed = gzip(SVG(KITE));
    assert_is_the_kite(compressed->str, compressed->len);
    upload_assert_refused(compressed->str, compressed->len - 20, NULL, "unreadable_image",
                          "cut short");
}

static void artwork_is_found_with_no_page_beside_the_page_or_tiny_on_it(void **state) {
    static const char *const FILES[] = {
        "<svg><g transform='translate(-4000 7000)'>" KITE "</g></svg>",
        SVG("<g transform='translate(-400)'>" KITE "</g>"),
        SVG("<g transform='translate(60 20) scale(0.002)'>" KITE "</g>"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_autoptr(gasket_asset) asset = upload_text(FILES[i]);
        g_autoptr(outline) traced = upload_outline(asset, "");
        vec2 size = box_size(traced->bounds);
        assert_between(size.x / size.y, 0.62, 0.635); /* 50 by 80 */
        assert_between(traced->area / (size.x * size.y), 0.49, 0.52);
        assert_int_equal(upload_json_contains(asset, "beside the page"), i == 1);
    }
}

static void the_description_gives_format_size_and_colors_by_area(void **state) {
    g_autoptr(gasket_asset) asset =
        upload_text("<svg width='2in' height='1in' viewBox='0 0 20 10'><rect width='4' height='9' "
                    "fill='#00f'/><rect x='4' width='12' height='9' fill='#f80'/></svg>");
    assert_string_equal(
        gasket_asset_json(asset),
        "{\"format\":\"svg\",\"width\":192,\"height\":96,\"colors\":[\"#ff8800\","
        "\"#0000ff\"],\"one_color\":false,\"backdrop\":null,\"pieces\":1,\"warnings\":[]}");
}

/* An ICC profile, in base64, with the primaries of sRGB and no gamma. */
static char *linear_light_profile(void) {
    cmsToneCurve *line = cmsBuildGamma(NULL, 1);
    cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.3, 0.6, 1}, {0.15, 0.06, 1}};
    cmsHPROFILE profile = cmsCreateRGBProfile(&(cmsCIExyY){0.3127, 0.329, 1}, &primaries,
                                              (cmsToneCurve *[]){line, line, line});
    guchar bytes[4096];
    cmsUInt32Number size = sizeof bytes;
    assert_true(cmsSaveProfileToMem(profile, bytes, &size));
    cmsCloseProfile(profile);
    cmsFreeToneCurve(line);
    return g_base64_encode(bytes, size);
}

static void a_bitmap_is_converted_from_its_color_profile(void **state) {
    g_autoptr(GdkPixbuf) image = gdk_pixbuf_new(GDK_COLORSPACE_RGB, false, 8, 8, 8);
    gdk_pixbuf_fill(image, 0x808080ff);
    g_autofree char *profile = linear_light_profile();
    g_autofree char *file = NULL;
    gsize size = 0;
    assert_true(
        gdk_pixbuf_save_to_buffer(image, &file, &size, "jpeg", NULL, "icc-profile", profile, NULL));
    g_autoptr(gasket_asset) asset = upload_bytes(file, size);
    assert_true(upload_json_contains(asset, "#bcbcbc")); /* half of full light is 188 in sRGB */
}

static void a_refusal_names_its_cause(void **state) {
    static const struct {
        const char *file;
        const char *code;
        const char *words;
    } CASES[] = {
        {"", "empty_file", "empty"},
        {"Dear printer,", "unsupported_format", "not a picture"},
        {"%PDF-1.7", "unsupported_format", "PDF"},
        {"8BPS", "unsupported_format", "Photoshop"},
        {"<!doctype html><p>Not found", "unsupported_format", "web page"},
        {"<kml/>", "unsupported_format", "not <svg>"},
        {SVG_START "\n\n<path d='M0 0", "unreadable_image", "line 3"},
        {"\x89PNG\r\n\x1a\n", "unreadable_image", "cut short"},
        {"\xff\xd8\xff\xe0", "unreadable_image", "cut short"},
        {SVG(""), "no_ink", "nothing visible"},
        {SVG("<rect width='100' height='100' fill='none'/>"), "no_ink", "nothing visible"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        upload_assert_refused(CASES[i].file, strlen(CASES[i].file), NULL, CASES[i].code,
                              CASES[i].words);
    }
}

static void the_limit_on_bytes_also_holds_after_decompression(void **state) {
    gasket_limits limits = gasket_limits_default();
    limits.upload_bytes = 5000;
    g_autofree char *filler = g_strnfill(1000000, ' ');
    g_autofree char *text = g_strconcat(filler, SVG(KITE), NULL);
    g_autoptr(GString) compressed = gzip(text);
    upload_assert_refused(text, strlen(text), &limits, "upload_too_large", "5000 bytes");
    upload_assert_refused(compressed->str, compressed->len, &limits, "upload_too_large",
                          "decompressed");
}

static void the_limit_on_pixels_also_holds_inside_an_svg(void **state) {
    gasket_limits limits = gasket_limits_default();
    limits.upload_pixels = 1000;
    g_autofree pixels *image = librsvg_render(SVG(KITE), 40);
    g_autoptr(GBytes) png = codec_encode(image, "png");
    size_t size = 0;
    const void *bytes = g_bytes_get_data(png, &size);
    g_autofree char *encoded = g_base64_encode(bytes, size);
    g_autofree char *svg =
        g_strdup_printf(SVG("<image href='data:image/png;base64,%s'/>"), encoded);
    upload_assert_refused(bytes, size, &limits, "too_many_pixels", "40 x 40");
    upload_assert_refused(svg, strlen(svg), &limits, "too_many_pixels", "40 x 40");
}

static void files_that_expand_or_nest_without_bound_are_refused(void **state) {
    g_autoptr(GString) entities = g_string_new("<!DOCTYPE svg [<!ENTITY e0 'abcdefgh'>");
    g_autoptr(GString) uses = g_string_new("<svg><g id='e0'>" KITE "</g>");
    g_autoptr(GString) nested = g_string_new("<svg>");
    for (int k = 1; k <= 30; k++) {
        g_string_append_printf(entities, "<!ENTITY e%d '&e%d;&e%d;'>", k, k - 1, k - 1);
        g_string_append_printf(uses, "<g id='e%d'><use href='#e%d'/><use href='#e%d'/></g>", k,
                               k - 1, k - 1);
    }
    for (int k = 0; k < 100000; k++) {
        g_string_append(nested, k < 50000 ? "<g>" : "</g>");
    }
    g_string_append(entities, "]><svg><text>&e30;</text></svg>");
    g_string_append(uses, "</svg>");
    g_string_append(nested, "</svg>");
    upload_assert_refused(entities->str, entities->len, NULL, "too_complex", "entities");
    upload_assert_refused(uses->str, uses->len, NULL, "too_complex", "<use>");
    upload_assert_refused(nested->str, nested->len, NULL, "too_complex", "nests");
}

static char *temporary_file(const char *text) {
    char *name = NULL;
    g_close(g_file_open_tmp("gasket-XXXXXX.svg", &name, NULL), NULL);
    assert_true(g_file_set_contents(name, text, -1, NULL));
    return name;
}

static void nothing_is_read_from_a_file_that_an_svg_names(void **state) {
    g_autofree char *other = temporary_file(SVG("<circle id='a' cx='10' cy='90' r='9'/>"));
    g_autofree char *text = g_strdup_printf(
        "<!DOCTYPE svg [<!ENTITY other SYSTEM 'file://%s'>]>" SVG(
            KITE "&other;<image width='100' height='100' href='file://%s'/><use href='%s#a'/>"
                 "<include xmlns='http://www.w3.org/2001/XInclude' href='file://%s'/>"),
        other, other, other, other);
    assert_is_the_kite(text, strlen(text));
    g_autoptr(gasket_asset) asset = upload_text(text);
    assert_true(upload_json_contains(asset, "links to other files"));
    g_unlink(other);
}

static void only_the_command_line_opens_files(void **state) {
    g_autofree char *name = temporary_file(SVG(KITE));
    g_autofree char *base = g_path_get_basename(name);
    g_autoptr(json_t) canonical = json_pack("{s:s}", "path", base);
    gasket_error error = {0};
    assert_null(asset_open(canonical, &(shape_context){0}, "/motif", &error));
    assert_string_equal(error.pointer, "/motif/path");

    shape_context local = {.file_root = g_get_tmp_dir()};
    g_autoptr(gasket_asset) asset = asset_open(canonical, &local, "/motif", &error);
    assert_non_null(asset);
    g_unlink(name);
    assert_null(asset_open(canonical, &local, "/motif", &error));
    assert_non_null(strstr(error.detail, base));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_an_svg_gives_the_same_art),
        cmocka_unit_test(wide_encodings_read_with_or_without_a_byte_order_mark),
        cmocka_unit_test(a_long_preamble_is_passed_over),
        cmocka_unit_test(svgz_reads_as_svg),
        cmocka_unit_test(artwork_is_found_with_no_page_beside_the_page_or_tiny_on_it),
        cmocka_unit_test(the_description_gives_format_size_and_colors_by_area),
        cmocka_unit_test(a_bitmap_is_converted_from_its_color_profile),
        cmocka_unit_test(a_refusal_names_its_cause),
        cmocka_unit_test(the_limit_on_bytes_also_holds_after_decompression),
        cmocka_unit_test(the_limit_on_pixels_also_holds_inside_an_svg),
        cmocka_unit_test(files_that_expand_or_nest_without_bound_are_refused),
        cmocka_unit_test(nothing_is_read_from_a_file_that_an_svg_names),
        cmocka_unit_test(only_the_command_line_opens_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
