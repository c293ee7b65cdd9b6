/* Flat SVG, cut files and DXF. librsvg's rendering of the ordinary SVG is the reference. */
#include "base/sink.h"
#include "geometry/multipolygon.h"
#include "render/picture_check.h"
#include "support/pictures.h"

#include <string.h>

enum { SIDE = 300 };

#define SCREEN "'size':'200mm','spacing':'3mm','min_size':'20mm','orientation':'random','seed':1"

#define PLAQUE                                                                \
    "'keep_out':[{'type':'circle','box':[0.25,0.25,0.5,0.5],'color':'navy'}," \
    "{'type':'text','text':'Ada','box':[0.2,0.4,0.6,0.2],'color':'white'}]"

static gasket_asset *open_art(void *context, const char *id, gasket_error *error) {
    if (g_str_equal(id, "glass")) {
        return upload_text(SVG("<circle cx='50' cy='50' r='40' fill='teal' fill-opacity='.45'/>"
                               "<circle cx='50' cy='50' r='4'/>"));
    }
    if (g_str_equal(id, "mist")) {
        return upload_text(SVG("<circle cx='50' cy='50' r='40' fill-opacity='.05'/>"));
    }
    return upload_text(SVG("<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
                           "stop-color='gold'/></linearGradient><clipPath id='c'><circle cx='50' "
                           "cy='50' r='30'/></clipPath><path d='M0 0h100v60H0z' fill='url(#g)' "
                           "clip-path='url(#c)'/><circle cx='50' cy='50' r='40' fill='none' "
                           "stroke='teal' stroke-width='8'/>"));
}

static gasket_layout *make_layout(const char *members) {
    g_autofree char *text = g_strdup_printf("{%s}", members);
    return pictures_layout_with((gasket_asset_source){.open = open_art}, text);
}

static int count_text(const GString *file, const char *text) {
    int count = 0;
    for (const char *at = file->str; (at = strstr(at + 1, text));) {
        count++;
    }
    return count;
}

static void a_flat_svg_looks_like_the_picture(void **state) {
    const char *const specs[] = {
        "'motif':['fox','flower','circle'],'symmetry':'p4','count':6,'seed':1",
        "'motif':{'type':'asset','id':'badge'},'symmetry':'p1','count':8,'seed':1",
        "'motif':{'type':'asset','id':'badge'},'color':'madder','count':8,'seed':1",
        "'motif':'yin-yang','symmetry':'p4m','mirrors':'cross','count':4,'seed':1",
        "'motif':'eye','count':30,'seed':1",
        "'motif':'eye','symmetry':'p2','color':['red','white'],'background':'white','count':12,'"
        "seed':1",
        "'count':5,'color':'red','background':'white','seed':1," PLAQUE,
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) layout = make_layout(specs[k]);
        g_autoptr(GString) ordinary = pictures_write(layout, "svg", "width=600", 1);
        g_autoptr(GString) flat = pictures_write(layout, "svg", "width=600&flatten=true", 1);
        g_autofree pixels *expected = librsvg_render(ordinary->str, SIDE);
        g_autofree pixels *shown = librsvg_render(flat->str, SIDE);
        assert_between(share_of_differing_pixels(shown, expected, 64), 0, 0.005);
        assert_between(pictures_difference(shown, expected), 0, 1.5);
        assert_false(g_regex_match_simple("<use|<pattern|clip|url|stroke|opacity|transform",
                                          flat->str, 0, 0));
    }
}

static void a_flat_svg_has_one_group_for_each_ink(void **state) {
    g_autoptr(gasket_layout) layout = make_layout("'motif':['fox','eye'],'count':40,'seed':1");
    g_autoptr(GString) flat = pictures_write(layout, "svg", "flatten=true&inks=4", 1);
    assert_int_equal(count_text(flat, "<g "), 4);
    assert_int_equal(count_text(flat, "fill=\""), 4);
}

static void groups_are_numbered_as_separations_are(void **state) {
    g_autoptr(gasket_layout) layout =
        make_layout("'color':['gold','navy'],'background':'white','count':4,'seed':1");
    for (int k = 0; k < 2; k++) {
        g_autoptr(GString) svg =
            pictures_write(layout, "svg", k ? "inks=3&cut=true" : "inks=3&flatten=true", 1);
        assert_int_equal(count_text(svg, "id=\"ink2-000080"), 1);
        assert_int_equal(count_text(svg, "id=\"ink3-ffd700"), 1);
    }
}

/* The entities of a DXF file, each as the area that it encloses. None may be open. */
static GPtrArray *read_dxf(const gasket_layout *layout, const char *query) {
    g_autoptr(GString) file = pictures_write(layout, "dxf", query, 1);
    GPtrArray *areas = multipolygon_array_new();
    g_autoptr(path) ring = path_new();
    const char *type = "";
    vec2 point = {0, 0};
    char *rest = NULL;
    for (char *code = strtok_r(strstr(file->str, "ENTITIES") + strlen("ENTITIES"), "\n", &rest);
         code; code = strtok_r(NULL, "\n", &rest)) {
        const char *value = strtok_r(NULL, "\n", &rest);
        double number = g_ascii_strtod(value, NULL);
        type = g_str_equal(code, "0") ? value : type;
        point.x = g_str_equal(code, "10") ? number : point.x;
        point.y = g_str_equal(code, "20") ? number : point.y;
        if (g_str_equal(code, "70")) {
            assert_string_equal(value, "1");
        } else if (g_str_equal(code, "20") && g_str_equal(type, "VERTEX")) {
            path_line_to(ring, point);
        } else if (g_str_equal(code, "40")) {
            path_add_circle(ring, point, number);
        }
        if (g_str_equal(code, "40") || g_str_equal(value, "SEQEND")) {
            g_ptr_array_add(areas, multipolygon_from_path(ring, 0.005));
            ring->count = 0;
        }
    }
    return areas;
}

static void a_screen_has_no_web_narrower_than_its_spacing(void **state) {
    const char *const specs[] = {
        SCREEN ",'motif':['square','circle','ell'],'symmetry':'p1','repeat':'half-drop'",
        SCREEN ",'motif':['monarch',{'type':'asset','id':'badge'}],'symmetry':'pg'",
        SCREEN ",'motif':['heart','circle'],'symmetry':'p4g','mirrors':'cross','arrange':'even'",
        SCREEN ",'motif':['star','leaf'],'symmetry':'pmm','mirrors':'cross'",
        SCREEN ",'motif':'leaf','symmetry':'p1'," PLAQUE,
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) layout = make_layout(specs[k]);
        g_autoptr(GPtrArray) areas = read_dxf(layout, "width=231mm&height=170mm&dpi=20&bleed=5mm");
        assert_true(areas->len > 20);
        g_autofree box *bounds = g_new(box, areas->len);
        for (guint i = 0; i < areas->len; i++) {
            bounds[i] = multipolygon_bounds(areas->pdata[i]);
            assert_true(box_contains(box_grow((box){.max = {241, 180}}, -2.999), bounds[i]));
            for (guint j = 0; j < i; j++) {
                if (box_overlaps(box_grow(bounds[i], 3), bounds[j])) {
                    assert_between(multipolygon_distance(areas->pdata[i], areas->pdata[j]), 3, 999);
                }
            }
        }
    }
}

/* If every web is 3 mm wide, the sheet is still one piece with 1.45 mm taken off each edge. */
static void welded_copies_leave_no_neck_and_no_island(void **state) {
    for (int k = 0; k < 2; k++) {
        g_autofree char *members = g_strdup_printf(
            SCREEN ",'motif':['star','leaf'],'mirrors':'cross','symmetry':'%s'", k ? "pmm" : "p4m");
        g_autoptr(gasket_layout) layout = make_layout(members);
        g_autoptr(GPtrArray) areas = read_dxf(layout, "width=300mm");
        g_autoptr(multipolygon) holes = multipolygon_union_all(areas);
        g_autoptr(GPtrArray) apart = multipolygon_split(holes);
        assert_int_equal(apart->len, areas->len);
        g_autoptr(multipolygon) grown = multipolygon_buffer(holes, 1.45, 8);
        g_autoptr(multipolygon) solid = multipolygon_prune(grown, 0, INFINITY);
        assert_between(multipolygon_area(solid) - multipolygon_area(grown), -1e-3, 1e-3);
    }
}

static void a_hole_too_narrow_to_cut_is_left_out(void **state) {
    g_autoptr(gasket_layout) layout =
        make_layout("'motif':{'type':'path','d':'M0 0h100v100H0zM20 20v60h.1V20zM40 40v30h30V40z'},"
                    "'size':'100mm','count':1,'seed':1");
    g_autoptr(GPtrArray) areas = read_dxf(layout, "");
    assert_int_equal(areas->len, 2);
}

static void an_uploaded_disc_is_cut_as_a_circle_however_translucent(void **state) {
    for (int k = 0; k < 2; k++) {
        g_autofree char *members =
            g_strdup_printf("'motif':{'type':'asset','id':'%s'},'size':'100mm','count':1,'seed':1",
                            k ? "mist" : "glass");
        g_autoptr(gasket_layout) layout = make_layout(members);
        g_autoptr(GPtrArray) areas = read_dxf(layout, "");
        assert_int_equal(areas->len, 1);
        double radius = box_size(multipolygon_bounds(areas->pdata[0])).x / 2;
        assert_between(radius / (0.1 * layout->placements[0].scale), 0.97, 1);
        g_autoptr(GString) dxf = pictures_write(layout, "dxf", "", 1);
        assert_int_equal(count_text(dxf, "CIRCLE"), 1);
    }
}

/* The tile is 1000 units wide, so a unit is 0.1 mm. A DXF has y up. */
static void a_cut_is_the_art_at_true_size_without_its_gap(void **state) {
    g_autoptr(gasket_layout) layout = make_layout(
        "'motif':'triangle','region':'square','gap':0.1,'size':'100mm','count':1,'seed':1");
    const placement *motif = &layout->placements[0];
    g_autoptr(path) drawn =
        path_new_transformed(layout->shapes[0]->art.layers[0].path, placement_transform(motif));
    path_transform(drawn, (transform){.a = 0.1, .d = -0.1, .f = 100});
    g_autoptr(multipolygon) expected = multipolygon_from_path(drawn, 1);
    g_autoptr(GPtrArray) areas = read_dxf(layout, "");
    assert_int_equal(areas->len, 1);
    g_autoptr(multipolygon) shared = multipolygon_intersection(expected, areas->pdata[0]);
    assert_between(multipolygon_area(shared) / multipolygon_area(expected), 0.9999, 1.0001);
    assert_between(multipolygon_area(areas->pdata[0]) / multipolygon_area(expected), 0.9999,
                   1.0001);
}

static void a_motif_is_one_path_with_its_holes_and_circles_stay_circles(void **state) {
    g_autoptr(gasket_layout) layout =
        make_layout("'motif':'ring','color':['red','blue'],'size':'100mm','count':10,'seed':1");
    g_autoptr(GString) svg = pictures_write(layout, "svg", "cut=true", 1);
    assert_non_null(strstr(svg->str, "width=\"100mm\""));
    assert_int_equal(count_text(svg, "<path"), 10);
    assert_int_equal(count_text(svg, "Z"), 20);
    g_autoptr(GString) dxf = pictures_write(layout, "dxf", "", 1);
    assert_int_equal(count_text(dxf, "CIRCLE\n8\nFF0000"), 10);
    assert_int_equal(count_text(dxf, "CIRCLE\n8\n0000FF"), 10);
    assert_int_equal(count_text(dxf, "POLYLINE"), 0);
}

static void an_upload_has_holes_only_if_they_are_open(void **state) {
    g_autoptr(gasket_layout) filled =
        make_layout("'motif':{'type':'asset','id':'badge'},'count':1,'seed':1");
    g_autoptr(gasket_layout) open =
        make_layout("'motif':{'type':'asset','id':'badge','holes':'open'},'count':1,'seed':1");
    g_autoptr(GPtrArray) solid = read_dxf(filled, "");
    g_autoptr(GPtrArray) pierced = read_dxf(open, "");
    assert_int_equal(solid->len, 1);
    assert_int_equal(pierced->len, 3); /* both sides of the ring, and the shape within it */
}

#define DOTS \
    "'motif':'circle','symmetry':'p1','repeat':'half-drop','size':'50mm','spacing':'3mm','seed':1"

static viewport resolve(const gasket_layout *layout, const char *format, const char *query) {
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, NULL);
    viewport port;
    assert_true(viewport_resolve(&port, picture, layout_tile_geometry(layout), NULL));
    return port;
}

static void a_vector_page_and_its_repeats_are_exactly_as_the_options_say(void **state) {
    const struct {
        const char *spec, *query;
        vec2 page, repeat;
    } cases[] = {
        {DOTS, "", {50, 50}, {50, 50}},
        {DOTS, "tiles=12x12", {600, 600}, {50, 50}},
        {DOTS, "seamless=true", {100, 50}, {50, 50}},
        {DOTS, "height=70mm&bleed=3mm", {76, 76}, {50, 50}},
        {DOTS, "width=603mm&height=597mm&seamless=true", {603, 597}, {50.25, 49.75}},
        {DOTS, "width=600mm&height=600mm&tile_width=60mm", {600, 600}, {60, 60}},
        {"'symmetry':'p3','size':'200mm','seed':1", "", {200, 346.41016}, {200, 346.41016}},
        {"'size':'80mm','region':'square','seed':1", "width=99mm&height=7cm", {99, 70}, {70, 70}},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *members = g_strconcat(cases[k].spec, ",'count':2", NULL);
        g_autoptr(gasket_layout) layout = make_layout(members);
        for (const char *const *format = (const char *[]){"dxf", "pdf", NULL}; *format; format++) {
            viewport port = resolve(layout, *format, cases[k].query);
            transform view = viewport_page_view(&port);
            vec2 repeat = {view.a * layout->tiling.size.x, view.d * layout->tiling.size.y};
            assert_between(vec2_distance(viewport_page_size(&port), cases[k].page), 0, 1e-4);
            assert_between(vec2_distance(repeat, cases[k].repeat), 0, 1e-4);
        }
    }
}

/* 600 px at 150 DPI are 101.6 mm. */
static void a_page_in_pixels_with_a_physical_bleed_shows_one_tile(void **state) {
    g_autoptr(gasket_layout) layout = make_layout(DOTS ",'count':2");
    viewport port = resolve(layout, "pdf", "width=600&bleed=3mm");
    assert_between(viewport_page_view(&port).a * layout->tiling.size.x, 101.599, 101.601);
}

/* Just inside each cut there is paint, and just outside there is none. */
static void a_cut_registers_with_the_print(void **state) {
    g_autoptr(gasket_layout) layout = make_layout(DOTS ",'count':1,'background':'transparent'");
    const char *query = "width=494mm&height=494mm&bleed=3mm";
    g_autoptr(GString) svg = pictures_write(layout, "svg", query, 1);
    g_autofree pixels *print = librsvg_render(svg->str, 1000);
    g_autoptr(GPtrArray) areas = read_dxf(layout, query);
    assert_true(areas->len >= 81);
    for (guint k = 0; k < areas->len; k++) {
        box cut = multipolygon_bounds(areas->pdata[k]);
        if (box_contains((box){{4, 4}, {496, 496}}, cut)) {
            int x = (int)(2 * box_center(cut).x);
            int top = (int)(2 * (500 - cut.max.y));
            assert_int_equal(pixel_alpha(pixel_at(print, x, top + 1)), 0xff);
            assert_int_equal(pixel_alpha(pixel_at(print, x, top - 1)), 0);
        }
    }
}

static void append_finding(void *text, const char *code, const char *detail) {
    g_string_append_printf(text, "%s: %s\n", code, detail);
}

static void a_cut_that_would_not_be_as_the_spec_says_has_a_finding(void **state) {
    const char *const cases[][3] = {
        {DOTS, "width=600mm", NULL},
        {DOTS, "cut=true&width=600mm", "misregistered: A print in pixels would lie up to 1.6 mm"},
        {DOTS, "cut=true&width=600mm&dpi=254", NULL},
        {DOTS, "width=590mm&height=590mm&seamless=true", "`spacing` of 3 mm to 2.95 mm"},
        {"'motif':{'type':'text','text':'HH'},'size':'20mm','spacing':'3mm','seed':1", "",
         "thin_gaps: The pieces of /motif"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *members = g_strconcat(cases[k][0], ",'count':1", NULL);
        g_autoptr(gasket_layout) layout = make_layout(members);
        const char *format = g_str_has_prefix(cases[k][1], "cut=") ? "svg" : "dxf";
        g_autoptr(gasket_picture) picture = pictures_parse(format, cases[k][1], NULL);
        g_autoptr(GString) found = g_string_new(NULL);
        gasket_picture_visit_findings(picture, layout, append_finding, found);
        assert_true(cases[k][2] ? strstr(found->str, cases[k][2]) != NULL : found->len == 0);
    }
}

static void options_that_do_not_suit_a_cut_file_are_refused_by_name(void **state) {
    g_autoptr(gasket_layout) layout = make_layout(DOTS ",'count':1");
    const char *const cases[][2] = {{"width=300", "`width` is in pixels"},
                                    {"tile_width=300", "`tile_width` is in pixels"},
                                    {"cut=false", "`cut` cannot be false"},
                                    {"width=200m&height=10cm", "mm a side"},
                                    {"tiles=1000x1", "mm a side"}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        gasket_error error = {0};
        g_autoptr(gasket_picture) picture = pictures_parse("dxf", cases[k][0], &error);
        assert_false(picture && gasket_picture_check(picture, layout->spec, &error));
        assert_non_null(strstr(error.detail, cases[k][1]));
    }
}

static void too_many_points_are_refused_before_anything_is_written(void **state) {
    g_autoptr(gasket_layout) layout =
        make_layout("'motif':'leaf','symmetry':'p1','count':50,'seed':1");
    const char *const requests[][2] = {{"dxf", "tiles=900&width=90000"},
                                       {"svg", "tiles=900&width=90000&flatten=true"}};
    for (size_t k = 0; k < G_N_ELEMENTS(requests); k++) {
        g_autoptr(gasket_picture) picture = pictures_parse(requests[k][0], requests[k][1], NULL);
        g_autoptr(GString) file = g_string_new(NULL);
        gasket_error error = {0};
        assert_false(gasket_picture_write(picture, layout, NULL, sink_to_buffer(file), &error));
        assert_string_equal(error.code, "picture_too_large");
        assert_int_equal(file->len, 0);
    }
}

/* A sheet of random squares in random colours. */
static gasket_asset *open_noise(void *context, const char *id, gasket_error *error) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) file = g_string_new(SVG_START);
    for (int color = 0; color < 8; color++) {
        g_string_append_printf(file, "<path fill='#%06x' d='",
                               g_rand_int_range(random, 0, 1 << 24));
        for (int k = 0; k < 2500; k++) {
            g_string_append_printf(file, "M%de-1 %de-1h.5v.5h-.5z",
                                   g_rand_int_range(random, 0, 990),
                                   g_rand_int_range(random, 0, 990));
        }
        g_string_append(file, "'/>");
    }
    return upload_text(g_string_append(file, "</svg>")->str);
}

static void an_upload_that_is_all_texture_is_refused_with_advice(void **state) {
    g_autoptr(gasket_layout) layout =
        pictures_layout_with((gasket_asset_source){.open = open_noise},
                             "{'motif':{'type':'asset','id':'noise'},'count':1,'seed':1}");
    g_autoptr(gasket_picture) picture = pictures_parse("svg", "flatten=true", NULL);
    g_autoptr(GString) file = g_string_new(NULL);
    gasket_error error = {0};
    assert_false(gasket_picture_write(picture, layout, NULL, sink_to_buffer(file), &error));
    assert_non_null(strstr(error.detail, "Add `inks`"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flat_svg_looks_like_the_picture),
        cmocka_unit_test(a_flat_svg_has_one_group_for_each_ink),
        cmocka_unit_test(a_screen_has_no_web_narrower_than_its_spacing),
        cmocka_unit_test(groups_are_numbered_as_separations_are),
        cmocka_unit_test(welded_copies_leave_no_neck_and_no_island),
        cmocka_unit_test(a_hole_too_narrow_to_cut_is_left_out),
        cmocka_unit_test(an_uploaded_disc_is_cut_as_a_circle_however_translucent),
        cmocka_unit_test(a_cut_is_the_art_at_true_size_without_its_gap),
        cmocka_unit_test(a_motif_is_one_path_with_its_holes_and_circles_stay_circles),
        cmocka_unit_test(an_upload_has_holes_only_if_they_are_open),
        cmocka_unit_test(a_vector_page_and_its_repeats_are_exactly_as_the_options_say),
        cmocka_unit_test(a_page_in_pixels_with_a_physical_bleed_shows_one_tile),
        cmocka_unit_test(a_cut_registers_with_the_print),
        cmocka_unit_test(a_cut_that_would_not_be_as_the_spec_says_has_a_finding),
        cmocka_unit_test(options_that_do_not_suit_a_cut_file_are_refused_by_name),
        cmocka_unit_test(too_many_points_are_refused_before_anything_is_written),
        cmocka_unit_test(an_upload_that_is_all_texture_is_refused_with_advice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
