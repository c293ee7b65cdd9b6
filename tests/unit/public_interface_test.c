/* The functions that read a layout, a spec and the library's tables, through the public headers
 * alone. layout.json is the reference for the geometry. */
#include "gasket/gasket.h"

#include <glib.h>
#include <jansson.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* `text` is JSON written with ' for ". */
static gasket_spec *parse_spec(const char *text) {
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    gasket_spec_options options = {.limits = gasket_limits_default(), .file_root = "."};
    gasket_error error = {0};
    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &options, &error);
    assert_string_equal(error.detail, "");
    return spec;
}

/* A small layout whose spec also has `fields`. */
static gasket_layout *make_layout(const char *fields) {
    g_autofree char *text = g_strdup_printf("{%s,'c':1.15,'N':6,'count':30,'seed':1}", fields);
    gasket_spec *spec = parse_spec(text);
    gasket_layout_options options = gasket_layout_options_default();
    gasket_error error = {0};
    gasket_layout *layout = gasket_layout_create(spec, &options, &error);
    assert_string_equal(error.detail, "");
    gasket_spec_free(spec);
    return layout;
}

static bool append_bytes(void *text, const void *bytes, size_t size) {
    g_string_append_len(text, bytes, (gssize)size);
    return true;
}

static json_t *read_layout_json(const gasket_layout *layout, const gasket_option *colorway,
                                size_t count) {
    g_autoptr(GString) text = g_string_new("");
    gasket_picture *picture = gasket_picture_parse("json", colorway, count, NULL, NULL);
    assert_true(
        gasket_picture_write(picture, layout, NULL, (gasket_sink){append_bytes, text}, NULL));
    gasket_picture_free(picture);
    return json_loads(text->str, 0, NULL);
}

/* layout.json rounds to 14 significant digits. */
static void assert_number(const json_t *expected, double value) {
    assert_true(json_is_number(expected));
    assert_true(fabs(json_number_value(expected) - value) <= 1e-12 * fmax(1, fabs(value)));
}

static void assert_numbers(const json_t *expected, const double *values, size_t count) {
    assert_int_equal(json_array_size(expected), count);
    for (size_t i = 0; i < count; i++) {
        assert_number(json_array_get(expected, i), values[i]);
    }
}

static void assert_vector(const json_t *expected, gasket_vector vector) {
    assert_numbers(expected, (double[]){vector.x, vector.y}, 2);
}

static void assert_outline(const json_t *expected, const gasket_outline *outline) {
    const json_t *circle = json_object_get(expected, "circle");
    gasket_vector center = {0};
    double radius = 0;
    assert_int_equal(gasket_outline_circle(outline, &center, &radius), circle != NULL);
    if (circle) {
        assert_numbers(circle, (double[]){center.x, center.y, radius}, 3);
    }
    const json_t *rings = json_object_get(expected, "rings");
    assert_int_equal(gasket_outline_ring_count(outline), json_array_size(rings));
    for (size_t ring = 0; ring < json_array_size(rings); ring++) {
        const json_t *points = json_array_get(rings, ring);
        assert_int_equal(gasket_outline_point_count(outline, ring), json_array_size(points));
        for (size_t i = 0; i < json_array_size(points); i++) {
            assert_vector(json_array_get(points, i), gasket_outline_point(outline, ring, i));
        }
    }
}

static void assert_tiling(const json_t *expected, const gasket_layout *layout) {
    const json_t *tile = json_object_get(expected, "tile");
    assert_number(json_object_get(tile, "width"), gasket_layout_tile_size(layout).x);
    assert_number(json_object_get(tile, "height"), gasket_layout_tile_size(layout).y);
    assert_string_equal(gasket_layout_symmetry(layout),
                        json_string_value(json_object_get(expected, "symmetry")));
    assert_string_equal(gasket_layout_mirrors(layout),
                        json_string_value(json_object_get(expected, "mirrors")));
    const json_t *lattice = json_object_get(expected, "lattice");
    assert_int_equal(gasket_layout_lattice_count(layout), json_array_size(lattice));
    for (size_t i = 0; i < json_array_size(lattice); i++) {
        assert_vector(json_array_get(lattice, i), gasket_layout_lattice_vector(layout, i));
    }
}

static void assert_regions_and_shapes(const json_t *expected, const gasket_layout *layout) {
    const json_t *regions = json_object_get(expected, "regions");
    assert_int_equal(gasket_layout_region_count(layout), json_array_size(regions));
    for (size_t i = 0; i < json_array_size(regions); i++) {
        const json_t *entry = json_array_get(regions, i);
        const gasket_region *region = gasket_layout_region(layout, i);
        assert_outline(entry, gasket_region_outline(region));
        assert_number(json_object_get(entry, "c"), gasket_region_c(region));
        assert_number(json_object_get(entry, "N"), gasket_region_n(region));
        size_t count = 0;
        const double *lead_areas = gasket_region_lead_areas(region, &count);
        assert_numbers(json_object_get(entry, "lead_areas"), lead_areas, count);
    }
    const json_t *shapes = json_object_get(expected, "shapes");
    assert_int_equal(gasket_layout_shape_count(layout), json_array_size(shapes));
    for (size_t i = 0; i < json_array_size(shapes); i++) {
        assert_outline(json_array_get(shapes, i), gasket_layout_shape_outline(layout, i));
    }
}

/* `expected` is #rrggbb for an opaque colour, and otherwise #rrggbbaa. */
static void assert_color(const char *expected, gasket_color color) {
    g_autofree char *hex =
        g_strdup_printf("#%02x%02x%02x%02x", color.red, color.green, color.blue, color.alpha);
    if (color.alpha == 0xff) {
        hex[strlen("#rrggbb")] = '\0';
    }
    assert_string_equal(hex, expected);
}

static void assert_placements(const json_t *expected, gasket_placements *placements) {
    const json_t *entries = json_object_get(expected, "placements");
    size_t copy = 0;
    for (size_t k = 0; k < json_array_size(entries); k++) {
        const json_t *entry = json_array_get(entries, k);
        const gasket_placement *placement = gasket_placements_next(placements);
        assert_non_null(placement);
        assert_number(json_object_get(entry, "i"), (double)gasket_placement_motif_index(placement));
        assert_number(json_object_get(entry, "region"),
                      (double)gasket_placement_region_index(placement));
        assert_number(json_object_get(entry, "shape"),
                      (double)gasket_placement_shape_index(placement));
        gasket_matrix m = gasket_placement_matrix(placement);
        assert_numbers(json_object_get(entry, "matrix"), (double[]){m.a, m.b, m.c, m.d, m.e, m.f},
                       6);
        assert_color(json_string_value(json_object_get(entry, "color")),
                     gasket_placement_color(placement));

        assert_int_equal(gasket_placement_copy_index(placement), copy);
        const json_t *next_index = json_object_get(json_array_get(entries, k + 1), "i");
        copy = json_equal(json_object_get(entry, "i"), next_index) ? copy + 1 : 0;
    }
    assert_null(gasket_placements_next(placements));
    assert_null(gasket_placements_next(placements));
}

static void assert_same_as_layout_json(const gasket_layout *layout, const gasket_option *colorway,
                                       size_t count) {
    json_t *expected = read_layout_json(layout, colorway, count);
    assert_tiling(expected, layout);
    assert_regions_and_shapes(expected, layout);
    gasket_placements *placements = gasket_placements_create(layout, colorway, count, NULL, NULL);
    assert_placements(expected, placements);
    gasket_placements_free(placements);
    json_decref(expected);
}

static void the_geometry_is_that_of_layout_json(void **state) {
    const char *const specs[] = {
        "'region':'circle','lead_areas':[0.1,0.05]",
        "'region':['ring',{'type':'heart','c':1.1}],'motif':['star','circle'],'gap':0.05",
        "'motif':'ring','color':'rank'",
        "'symmetry':'p1','repeat':'half-drop','motif':'ell','orientation':'random'",
        "'symmetry':'p6m','color':'site'",
        "'symmetry':'p4g','mirrors':'cross','motif':'heart','color':'random'",
        "'motif':{'type':'circle','decoration':'star','decorate_first':3}",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(specs); i++) {
        gasket_layout *layout = make_layout(specs[i]);
        assert_same_as_layout_json(layout, NULL, 0);
        assert_same_as_layout_json(layout, &(gasket_option){"color", "red,#0000ff80"}, 1);
        gasket_layout_free(layout);
    }
}

static void a_colorway_sets_the_main_accent_and_background_colors(void **state) {
    gasket_layout *layout = make_layout("'motif':'flower'");
    const gasket_option colorway[] = {
        {"color", "{\"type\":\"cycle\",\"palette\":[\"red\"],\"accent\":\"lime\"}"},
        {"background", "#00008040"},
    };
    gasket_placements *placements = gasket_placements_create(layout, colorway, 2, NULL, NULL);
    const gasket_placement *first = gasket_placements_next(placements);
    assert_color("#ff0000", gasket_placement_color(first));
    assert_color("#00ff00", gasket_placement_accent_color(first));
    assert_color("#00008040", gasket_placements_background(placements));
    gasket_placements_free(placements);
    gasket_layout_free(layout);
}

static gasket_asset *open_no_asset(void *context, const char *id, gasket_error *error) {
    gasket_error_set(error, GASKET_UNAVAILABLE, "offline", NULL, "Cannot fetch %s.", id);
    return NULL;
}

static void a_colorway_that_cannot_be_used_gives_an_error(void **state) {
    gasket_layout *layout = make_layout("'motif':'circle'");
    gasket_error error = {0};
    gasket_option misspelt = {"color", "blurple"};
    assert_null(gasket_placements_create(layout, &misspelt, 1, NULL, &error));
    assert_string_equal(gasket_error_parameter(&error), "color");

    gasket_option image = {"color", "{\"type\":\"image\",\"id\":\"sunset\"}"};
    gasket_layout_options options = gasket_layout_options_default();
    options.assets.open = open_no_asset;
    assert_null(gasket_placements_create(layout, &image, 1, &options, &error));
    assert_string_equal(error.code, "offline");
    assert_string_equal(error.detail, "Cannot fetch sunset.");
    gasket_placements_free(NULL);
    gasket_layout_free(layout);
}

static void an_index_out_of_range_gives_nothing(void **state) {
    gasket_layout *layout = make_layout("'motif':'square'");
    assert_null(gasket_layout_region(layout, 1));
    assert_null(gasket_layout_shape_outline(layout, 1));
    assert_true(gasket_layout_lattice_vector(layout, 2).x == 0);
    const gasket_outline *square = gasket_layout_shape_outline(layout, 0);
    assert_int_equal(gasket_outline_point_count(square, 1), 0);
    assert_true(gasket_outline_point(square, 0, 4).x == 0);
    assert_true(gasket_outline_point(square, SIZE_MAX, 0).x == 0);
    gasket_layout_free(layout);

    assert_null(gasket_spec_field_name(SIZE_MAX));
    assert_null(gasket_format_extension(SIZE_MAX));
    assert_null(gasket_option_name(SIZE_MAX));
    assert_null(gasket_option_argument(SIZE_MAX));
    assert_null(gasket_option_summary(SIZE_MAX));
    assert_false(gasket_option_is_colorway(SIZE_MAX));
}

static void a_field_is_written_as_snprintf_would(void **state) {
    gasket_spec *spec = parse_spec("{'c':1.29,'seed':'a long seed'}");
    char text[8];
    assert_int_equal(gasket_spec_field_json(spec, "c", text, sizeof text), 4);
    assert_string_equal(text, "1.29");
    assert_int_equal(gasket_spec_field_json(spec, "seed", text, sizeof text), 13);
    assert_string_equal(text, "\"a long");
    assert_int_equal(gasket_spec_field_json(spec, "seed", NULL, 0), 13);
    assert_int_equal(gasket_spec_field_json(spec, "webhook", text, sizeof text), 0);
    assert_string_equal(text, "");
    assert_false(gasket_spec_has_random_seed(spec));
    gasket_spec_free(spec);
}

/* Lists the files, and stops after stop.svg. */
static bool list_file(void *list, const char *path, const char *pointer) {
    g_string_append_printf(list, "%s at %s; ", path, pointer);
    return strcmp(path, "stop.svg") != 0;
}

static void files_are_visited_until_the_visitor_stops(void **state) {
    gasket_spec *spec = parse_spec("{'motif':[{'type':'file','path':'a.svg'},"
                                   "{'type':'file','path':'stop.svg'},"
                                   "{'type':'file','path':'b.svg'}]}");
    g_autoptr(GString) list = g_string_new("");
    assert_false(gasket_spec_visit_files(spec, list_file, list));
    assert_string_equal(list->str, "a.svg at /motif/0/path; stop.svg at /motif/1/path; ");
    assert_true(gasket_spec_has_random_seed(spec));
    gasket_spec_free(spec);
}

static void a_picture_is_checked_against_a_spec_with_no_layout(void **state) {
    gasket_picture *repeats =
        gasket_picture_parse("svg", &(gasket_option){"tiles", "2x2"}, 1, NULL, NULL);
    gasket_spec *periodic = parse_spec("{'symmetry':'p1'}");
    gasket_spec *single = parse_spec("{}");
    gasket_error error = {0};
    assert_true(gasket_picture_is_text(repeats));
    assert_true(gasket_picture_check(repeats, periodic, &error));
    assert_false(gasket_picture_check(repeats, single, &error));
    assert_non_null(strstr(error.detail, "`tiles`"));
    gasket_spec_free(single);
    gasket_spec_free(periodic);
    gasket_picture_free(repeats);
}

static void every_listed_format_parses(void **state) {
    assert_string_equal(gasket_format_extension(0), "png");
    for (size_t i = 0; gasket_format_extension(i); i++) {
        gasket_picture *picture =
            gasket_picture_parse(gasket_format_extension(i), NULL, 0, NULL, NULL);
        assert_non_null(picture);
        gasket_picture_free(picture);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_geometry_is_that_of_layout_json),
        cmocka_unit_test(a_colorway_sets_the_main_accent_and_background_colors),
        cmocka_unit_test(a_colorway_that_cannot_be_used_gives_an_error),
        cmocka_unit_test(an_index_out_of_range_gives_nothing),
        cmocka_unit_test(a_field_is_written_as_snprintf_would),
        cmocka_unit_test(files_are_visited_until_the_visitor_stops),
        cmocka_unit_test(a_picture_is_checked_against_a_spec_with_no_layout),
        cmocka_unit_test(every_listed_format_parses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
