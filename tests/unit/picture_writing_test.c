/* Tests what writing a picture in any format promises: the same bytes on any number of threads,
 * progress that rises to 1, and a clean stop when it is refused or canceled. It also tests the
 * contents of layout.json. */
#include "support/pictures.h"

#include <string.h>

#define MIXED_MOTIFS_SPEC                                                                          \
    "{'motif':['circle','flower',{'type':'asset','id':'flag'}],'symmetry':'p4','mirrors':'cross'," \
    "'orientation':'random','c':1.15,'N':3,'count':40,'seed':1}"

static void any_number_of_threads_writes_the_same_bytes(void **state) {
    const char *requests[][2] = {
        {"png", "width=700"},
        {"png", "width=601&tiles=3x5&background=transparent"},
        {"png", "width=300&indexed"},
        {"tif", "width=500&color=red,blue"},
        {"jpg", "width=500&bleed=9"},
        {"webp", "width=300&background=transparent"},
        {"pdf", ""},
    };
    g_autoptr(gasket_layout) layout = pictures_layout(MIXED_MOTIFS_SPEC);
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        g_autoptr(GString) several = pictures_write(layout, requests[i][0], requests[i][1], 5);
        g_autoptr(GString) one = pictures_write(layout, requests[i][0], requests[i][1], 1);
        assert_true(g_string_equal(one, several));
    }
}

/* Serves as both the monitor and the sink of a write, and checks how they are called. */
typedef struct write_observer {
    double progress;
    int reports;
    int max_reports; /* it cancels at the report after this many */
    size_t bytes;
    size_t max_bytes; /* it refuses to take more than this */
    GThread *thread;  /* the only one that may call it */
} write_observer;

static bool observe_progress(void *context, double progress) {
    write_observer *self = context;
    assert_ptr_equal(g_thread_self(), self->thread);
    assert_between(progress, self->progress, 1);
    self->progress = progress;
    return ++self->reports <= self->max_reports;
}

static bool count_bytes(void *context, const void *bytes, size_t size) {
    write_observer *self = context;
    assert_ptr_equal(g_thread_self(), self->thread);
    self->bytes += size;
    return self->bytes <= self->max_bytes;
}

static gasket_error write_to(write_observer *self, const gasket_layout *layout, const char *format,
                             const char *query) {
    self->thread = g_thread_self();
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, NULL);
    gasket_write_options options = {.monitor = {observe_progress, self}, .threads = 3};
    gasket_error error = {0};
    bool is_written =
        gasket_picture_write(picture, layout, &options, (gasket_sink){count_bytes, self}, &error);
    assert_int_equal(is_written, error.failure == GASKET_OK);
    return error;
}

static void progress_rises_to_one_and_a_monitor_or_sink_can_stop_it(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout("{'c':1.2,'N':2,'count':15000,'seed':1}");
    for (const picture_format *row = PICTURE_FORMATS; row->extension; row++) {
        const char *format = row->extension;
        write_observer unlimited = {.max_reports = INT_MAX, .max_bytes = SIZE_MAX};
        assert_int_equal(write_to(&unlimited, layout, format, "width=600").failure, GASKET_OK);
        assert_true(unlimited.progress == 1 && unlimited.reports > 3);

        write_observer canceling = {.max_reports = 1, .max_bytes = SIZE_MAX};
        assert_int_equal(write_to(&canceling, layout, format, "width=600").failure,
                         GASKET_CANCELED);
        assert_true(canceling.reports == 2 && canceling.bytes < unlimited.bytes);

        write_observer full = {.max_reports = INT_MAX, .max_bytes = unlimited.bytes / 2};
        assert_string_equal(write_to(&full, layout, format, "width=600").code, "write_failed");
    }
}

static void a_request_that_does_not_suit_fails_before_its_first_byte(void **state) {
    const char *requests[][2] = {{"png", "tiles=2x2"},
                                 {"png", "width=40000"},
                                 {"jpg", "background=transparent"},
                                 {"tif", "profile=unopened"},
                                 {"tif", "indexed&background=transparent"},
                                 {"svg", "color={\"type\":\"image\",\"id\":\"lost\"}"},
                                 {"svg", "color={\"type\":\"image\",\"path\":\"README.md\"}"}};
    g_autoptr(gasket_layout) layout = pictures_layout("{'c':1.2,'N':2,'count':5,'seed':1}");
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        write_observer observer = {.max_reports = INT_MAX, .max_bytes = SIZE_MAX};
        assert_int_not_equal(write_to(&observer, layout, requests[i][0], requests[i][1]).failure,
                             GASKET_OK);
        assert_int_equal(observer.bytes, 0);
    }
}

static void odd_mixtures_of_options_give_a_picture_or_a_clear_refusal(void **state) {
    const char *choices[][4] = {
        {"width=1", "width=2", "width=37", "width=1mm"},
        {"height=1", "height=3", "height=64", "height=0.2in"},
        {"tiles=1x1", "tiles=2x3", "tiles=7x1", "tiles=1x9"},
        {"tile_width=1", "tile_width=2", "tile_width=5", "tile_width=90"},
        {"seamless", "seamless=0", "dpi=72.5", "dpi=1"},
        {"indexed", "color=0008", "background=f008", "background=transparent"},
        {"bleed=1", "bleed=2mm", "panel_width=1&panel=2", "panel_width=0.5mm&overlap=1&panel=1"},
    };
    const char *formats[] = {"png", "svg", "pdf", "tif", "jpg", "webp"};
    const char *repeats[] = {"basic", "half-drop", "half-brick"};
    g_autoptr(GRand) generator = g_rand_new_with_seed(1);
    int written = 0;
    for (int i = 0; i < 3; i++) {
        g_autoptr(gasket_layout) layout = pictures_layout(
            "{'motif':['heart','circle'],'symmetry':'p1','repeat':'%s','c':1.1,'N':2,"
            "'count':4,'seed':1,'region':{'type':'rectangle','aspect':%g}}",
            repeats[i], 0.6 + i);
        for (int j = 0; j < 150; j++) {
            g_autoptr(GString) query = g_string_new(choices[j % 2][j / 2 % 4]);
            for (size_t k = 1 + j % 2; k < G_N_ELEMENTS(choices); k++) {
                int pick = g_rand_int_range(generator, 0, 9);
                if (pick < 4) {
                    g_string_append_printf(query, "&%s", choices[k][pick]);
                }
            }
            const char *format = formats[g_rand_int_range(generator, 0, G_N_ELEMENTS(formats))];
            g_autoptr(gasket_picture) picture = pictures_parse(format, query->str, NULL);
            if (!picture) {
                continue;
            }
            write_observer observer = {.max_reports = INT_MAX, .max_bytes = SIZE_MAX};
            gasket_error error = write_to(&observer, layout, format, query->str);
            if (error.failure == GASKET_OK) {
                written++;
            } else {
                assert_non_null(gasket_error_parameter(&error));
                assert_int_equal(observer.bytes, 0);
            }
        }
    }
    assert_between(written, 150, 450);
}

static json_t *geometry_of(const gasket_layout *layout, const char *query) {
    g_autoptr(GString) text = pictures_write(layout, "json", query, 1);
    json_t *parsed = json_loadb(text->str, text->len, JSON_REJECT_DUPLICATES, NULL);
    assert_non_null(parsed);
    return parsed;
}

static void assert_member(const json_t *object, const char *name, const char *expected) {
    g_autoptr(json_t) expected_value = json_loads(expected, JSON_DECODE_ANY, NULL);
    assert_true(json_equal(json_object_get(object, name), expected_value));
}

static void the_geometry_lists_every_copy_to_twelve_digits(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout(
        "{'motif':['star','circle'],'symmetry':'p6m','c':1.2,'N':3,'count':50,'seed':2}");
    g_autoptr(json_t) geometry = geometry_of(layout, "");
    size_t listed = 0;
    for (size_t i = 0; i < layout->placement_count; i++) {
        transform copies[TILING_MAX_COPIES];
        size_t count = layout_copies(layout, &layout->placements[i], copies);
        for (const transform *t = copies; t < copies + count; t++) {
            json_t *each = json_array_get(json_object_get(geometry, "placements"), listed++);
            assert_true(field_number(each, "i") == i && field_number(each, "shape") == i % 2);
            double matrix[] = {t->a, t->b, t->c, t->d, t->e, t->f};
            for (size_t k = 0; k < 6; k++) {
                double read = json_number_value(json_array_get(json_object_get(each, "matrix"), k));
                assert_between(fabs(read - matrix[k]), 0, 1e-12 * fabs(matrix[k]) + 1e-18);
            }
        }
    }
    assert_int_equal(json_array_size(json_object_get(geometry, "placements")), listed);
    assert_member(geometry, "symmetry", "\"p6m\"");
    assert_member(geometry, "mirrors", "\"center\"");
}

static void the_geometry_gives_the_lattice_and_the_rule(void **state) {
    g_autoptr(gasket_layout) dropped =
        pictures_layout("{'symmetry':'p1','repeat':'half-drop','c':1.21,'N':3,'lead_areas':[0.1],"
                        "'count':3,'seed':1}");
    g_autoptr(json_t) geometry = geometry_of(dropped, "color=ff000080");
    assert_member(geometry, "lattice", "[[1000,500],[0,1000]]");
    assert_member(geometry, "tile", "{\"width\":1000,\"height\":1000}");
    assert_member(geometry, "shapes", "[{\"circle\":[0,0,1]}]");
    json_t *region = json_array_get(json_object_get(geometry, "regions"), 0);
    assert_member(region, "c", "1.21");
    assert_member(region, "lead_areas", "[0.1]");
    assert_member(json_array_get(json_object_get(geometry, "placements"), 2), "color",
                  "\"#ff000080\"");

    g_autoptr(gasket_layout) plain = pictures_layout("{'c':1.2,'N':3,'count':3,'seed':1}");
    g_autoptr(json_t) small = geometry_of(plain, "width=500");
    g_autoptr(json_t) large = geometry_of(plain, "width=50000");
    assert_member(small, "lattice", "null");
    assert_true(json_equal(small, large));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_number_of_threads_writes_the_same_bytes),
        cmocka_unit_test(progress_rises_to_one_and_a_monitor_or_sink_can_stop_it),
        cmocka_unit_test(a_request_that_does_not_suit_fails_before_its_first_byte),
        cmocka_unit_test(odd_mixtures_of_options_give_a_picture_or_a_clear_refusal),
        cmocka_unit_test(the_geometry_lists_every_copy_to_twelve_digits),
        cmocka_unit_test(the_geometry_gives_the_lattice_and_the_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
