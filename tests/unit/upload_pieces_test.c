/* Sheets of several drawings: `split` and `piece`. Areas are on a page 100 wide. */
#include "layout/layout.h"
#include "support/uploads.h"

#include <string.h>

#define WHITE_PAGE "<rect width='100' height='100' fill='#fff'/>"
#define DISC(x, y, radius, color) \
    "<circle cx='" #x "' cy='" #y "' r='" #radius "' fill='" color "'/>"
#define SHEET                \
    DISC(80, 18, 12, "#00f") \
    DISC(20, 22, 14, "#f00") DISC(50, 25, 8, "#080") DISC(30, 70, 20, "#fa0")

static void assert_piece_count(const char *svg, uint32_t count) {
    g_autoptr(gasket_asset) asset = upload_text(svg);
    g_autofree char *member = g_strdup_printf("\"pieces\":%u,", count);
    if (!upload_json_contains(asset, member)) {
        fail_msg("%s is not in %u pieces: %s", svg, count, gasket_asset_json(asset));
    }
}

static void the_parts_of_one_drawing_are_one_piece(void **state) {
    assert_piece_count(SVG("<circle cx='50' cy='50' r='40' fill='none' stroke='red'/>" /* a face */
                           DISC(40, 40, 3, "red") DISC(60, 40, 3, "red")),
                       1);
    assert_piece_count(SVG("<circle cx='50' cy='50' r='40' fill='none' stroke='red' "
                           "stroke-dasharray='30 1'/>"),
                       1);
    assert_piece_count(SVG("<path d='M45 30h8v60h-8z'/>" DISC(49, 21, 4, "red")), 1); /* an i */
    assert_piece_count(SVG(DISC(25, 25, 20, "red") DISC(90, 90, .5, "red")), 1);
    assert_piece_count(
        SVG("<path d='M5 95L95 5' stroke='red' stroke-width='6'/>" DISC(85, 85, 14, "red")), 2);
    assert_piece_count(SVG(DISC(25, 50, 20, "red") DISC(69, 50, 20, "red")), 2);
}

static gasket_asset *upload_sheet_as_png(void) {
    g_autofree pixels *image = librsvg_render(SVG(WHITE_PAGE SHEET), 400);
    return upload_pixels(image, "png");
}

static void pieces_come_in_reading_order_and_keep_their_colors(void **state) {
    static const struct {
        double radius;
        uint32_t color;
    } PIECES[] = {{14, 0xffff0000}, {8, 0xff008800}, {12, 0xff0000ff}, {20, 0xffffaa00}};
    g_autoptr(gasket_asset) vectors = upload_text(SVG(SHEET));
    g_autoptr(gasket_asset) scan = upload_sheet_as_png();
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(PIECES); k++) {
        g_autofree char *members = g_strdup_printf("\"piece\":%zu", k / 2 + 1);
        g_autoptr(outline) traced = upload_outline(k % 2 ? scan : vectors, members);
        g_autoptr(shape) built = upload_shape(k % 2 ? scan : vectors, members, NULL);
        assert_between(sqrt(traced->area / MATHS_PI) - PIECES[k / 2].radius, 0, 0.4);
        assert_between(pixel_difference(pixel_from_color(built->art.own_main), PIECES[k / 2].color),
                       0, 2);
        assert_true(built->art.has_own_colors);
    }
}

static void one_path_of_several_drawings_is_split_too(void **state) {
    g_autoptr(gasket_asset) asset = upload_text(SVG("<path d='M5 5h30v30H5zM60 10h20v20H60z'/>"));
    g_autoptr(outline) traced = upload_outline(asset, "\"piece\":2");
    g_autofree pixels *painted = upload_paint(asset, "\"piece\":2", 100, NULL);
    g_autofree pixels *expected = librsvg_render(SVG("<path d='M60 10h20v20H60z'/>"), 100);
    assert_between(traced->area, 400, 410);
    assert_between(share_of_differing_pixels(painted, expected, 8), 0, 0);
}

static gasket_asset *open_sheet(void *open_count, const char *id, gasket_error *error) {
    ++*(int *)open_count;
    return upload_text(SVG(SHEET));
}

#define SPEC(members) "{\"seed\":1,\"count\":10," members "}"
#define ART(members) "{\"type\":\"asset\",\"id\":\"a\"" members "}"

static gasket_layout *lay_out(const char *json, gasket_error *error) {
    g_autoptr(gasket_spec) spec = gasket_spec_parse(json, strlen(json), NULL, error);
    assert_non_null(spec);
    int open_count = 0;
    gasket_layout_options options = gasket_layout_options_default();
    options.assets = (gasket_asset_source){open_sheet, &open_count};
    gasket_layout *layout = gasket_layout_create(spec, &options, error);
    assert_between(open_count, 0, 1);
    return layout;
}

static void split_lists_each_piece_and_pins_keep_their_motifs(void **state) {
    g_autoptr(gasket_layout) layout = lay_out(
        SPEC("\"motif\":[" ART(",\"split\":true,\"flip\":true") ",\"star\"],"
                                                                "\"pins\":[{\"motif\":1,\"at\":[0."
                                                                "5,0.5],\"size\":0.2}]"),
        NULL);
    assert_non_null(layout);
    assert_int_equal(json_array_size(layout->spec->motifs), 5);
    for (size_t k = 0; k < 4; k++) {
        assert_int_equal(field_number(json_array_get(layout->spec->motifs, k), "piece"), k + 1);
        assert_true(layout->spec->compose.entries[k].flips);
    }
    assert_int_equal(layout->spec->compose.pins[0].entry, 4);
}

static void a_sheet_earns_a_hint_only_where_it_could_be_split(void **state) {
    g_autoptr(gasket_layout) hinted = lay_out(SPEC("\"motif\":" ART("")), NULL);
    g_autoptr(gasket_layout) declined = lay_out(SPEC("\"motif\":" ART(",\"split\":false")), NULL);
    g_autoptr(gasket_layout) region = lay_out(SPEC("\"region\":" ART("")), NULL);
    assert_int_equal(hinted->warnings->len, 1);
    assert_non_null(strstr(hinted->warnings->pdata[0], "4 separate pieces"));
    assert_int_equal(declined->warnings->len + region->warnings->len, 0);
}

static void a_misused_field_is_refused_by_name(void **state) {
    static const char *const CASES[][2] = {
        {SPEC("\"motif\":" ART(",\"piece\":5")), "/motif/piece"},
        {SPEC("\"motif\":" ART(",\"piece\":1,\"split\":true")), "/motif/split"},
        {SPEC("\"motif\":" ART(",\"piece\":1,\"backdrop\":\"keep\"")), "/motif/backdrop"},
        {SPEC("\"region\":" ART(",\"split\":true")), "/region/split"},
        {SPEC("\"motif\":[" ART(",\"split\":true") "," ART(",\"piece\":9") "]"), "/motif/1/piece"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        gasket_error error = {0};
        assert_null(lay_out(CASES[k][0], &error));
        assert_string_equal(error.pointer, CASES[k][1]);
    }
}

static void wide_gaps_between_drawings_gather_each_one_s_loose_parts(void **state) {
#define SUN(x, y)                                                                           \
    "<g transform='translate(" #x " " #y ")' stroke='red'><circle r='5' fill='red'/><path " \
    "d='M0 -8V-13M0 8V13M8 0H13M-8 0H-13'/></g>"
    assert_piece_count(SVG(SUN(20, 20) SUN(75, 20) SUN(20, 75) DISC(75, 75, 12, "red")), 4);
    assert_piece_count(SVG(DISC(15, 15, 10, "red") DISC(15, 39, 10, "red") DISC(75, 15, 10, "red")
                               DISC(75, 39, 10, "red")),
                       4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parts_of_one_drawing_are_one_piece),
        cmocka_unit_test(pieces_come_in_reading_order_and_keep_their_colors),
        cmocka_unit_test(one_path_of_several_drawings_is_split_too),
        cmocka_unit_test(split_lists_each_piece_and_pins_keep_their_motifs),
        cmocka_unit_test(a_sheet_earns_a_hint_only_where_it_could_be_split),
        cmocka_unit_test(a_misused_field_is_refused_by_name),
        cmocka_unit_test(wide_gaps_between_drawings_gather_each_one_s_loose_parts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
