/* What writing any picture promises: the same bytes, progress, and a clean stop. It is also the
 * test of the threads. */
#include "support/pictures.h"

#include <string.h>

static const char *const FORMATS[] = {"png", "svg", "pdf", "tif", "json"};

#define MIXED                                                                                      \
    "{'motif':['circle','flower',{'type':'asset','id':'flag'}],'symmetry':'p4','mirrors':'cross'," \
    "'orientation':'random','c':1.15,'N':3,'count':40,'seed':1}"

static void any_number_of_threads_writes_the_same_bytes(void **state) {
    const char *requests[][2] = {
        {"png", "width=700"},
        {"png", "width=601&tiles=3x5&background=transparent"},
        {"png", "width=300&indexed"},
        {"tif", "width=500&color=red,blue"},
        {"pdf", ""},
    };
    g_autoptr(gasket_layout) layout = pictures_layout(MIXED);
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        g_autoptr(GString) several = pictures_write(layout, requests[i][0], requests[i][1], 5);
        g_autoptr(GString) one = pictures_write(layout, requests[i][0], requests[i][1], 1);
        assert_true(g_string_equal(one, several));
    }
}

typedef struct listener {
    double progress;
    int reports;
    int patience; /* reports that it hears before it cancels */
    size_t bytes;
    size_t room;
    GThread *thread;
} listener;

static bool hear(void *context, double progress) {
    listener *self = context;
    assert_ptr_equal(g_thread_self(), self->thread);
    assert_between(progress, self->progress, 1);
    self->progress = progress;
    return ++self->reports <= self->patience;
}

static bool swallow(void *context, const void *bytes, size_t size) {
    listener *self = context;
    assert_ptr_equal(g_thread_self(), self->thread);
    self->bytes += size;
    return self->bytes <= self->room;
}

static gasket_error write_to(listener *self, const gasket_layout *layout, const char *format,
                             const char *query) {
    self->thread = g_thread_self();
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, NULL);
    gasket_write_options options = {.monitor = {hear, self}, .threads = 3};
    gasket_error error = {0};
    bool is_written =
        gasket_picture_write(picture, layout, &options, (gasket_sink){swallow, self}, &error);
    assert_int_equal(is_written, error.failure == GASKET_OK);
    return error;
}

static void progress_rises_to_one_and_a_monitor_or_sink_can_stop_it(void **state) {
    g_autoptr(gasket_layout) layout = pictures_layout("{'c':1.2,'N':2,'count':15000,'seed':1}");
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        listener patient = {.patience = INT_MAX, .room = SIZE_MAX};
        assert_int_equal(write_to(&patient, layout, FORMATS[i], "width=600").failure, GASKET_OK);
        assert_true(patient.progress == 1 && patient.reports > 3);

        listener hasty = {.patience = 1, .room = SIZE_MAX};
        assert_int_equal(write_to(&hasty, layout, FORMATS[i], "width=600").failure,
                         GASKET_CANCELED);
        assert_true(hasty.reports == 2 && hasty.bytes < patient.bytes);

        listener full = {.patience = INT_MAX, .room = patient.bytes / 2};
        assert_string_equal(write_to(&full, layout, FORMATS[i], "width=600").code, "write_failed");
    }
}

static void a_request_that_does_not_suit_fails_before_its_first_byte(void **state) {
    const char *requests[][2] = {{"png", "tiles=2x2"},
                                 {"png", "width=40000"},
                                 {"tif", "indexed&background=transparent"},
                                 {"svg", "color={\"type\":\"image\",\"id\":\"lost\"}"},
                                 {"svg", "color={\"type\":\"image\",\"path\":\"README.md\"}"}};
    g_autoptr(gasket_layout) layout = pictures_layout("{'c':1.2,'N':2,'count':5,'seed':1}");
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        listener any = {.patience = INT_MAX, .room = SIZE_MAX};
        assert_int_not_equal(write_to(&any, layout, requests[i][0], requests[i][1]).failure,
                             GASKET_OK);
        assert_int_equal(any.bytes, 0);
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
    };
    const char *repeats[] = {"basic", "half-drop", "half-brick"};
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    int written = 0;
    for (int i = 0; i < 3; i++) {
        g_autoptr(gasket_layout) layout = pictures_layout(
            "{'motif':['heart','circle'],'symmetry':'p1','repeat':'%s','c':1.1,'N':2,"
            "'count':4,'seed':1,'region':{'type':'rectangle','aspect':%g}}",
            repeats[i], 0.6 + i);
        for (int j = 0; j < 150; j++) {
            g_autoptr(GString) query = g_string_new(choices[j % 2][j / 2 % 4]);
            for (size_t k = 1 + j % 2; k < G_N_ELEMENTS(choices); k++) {
                int pick = g_rand_int_range(dice, 0, 9);
                g_string_append_printf(query, "%s%s", pick < 4 ? "&" : "",
                                       pick < 4 ? choices[k][pick] : "");
            }
            const char *format = FORMATS[g_rand_int_range(dice, 0, 4)];
            g_autoptr(gasket_picture) picture = pictures_parse(format, query->str, NULL);
            listener any = {.patience = INT_MAX, .room = SIZE_MAX};
            gasket_error error =
                picture ? write_to(&any, layout, format, query->str) : (gasket_error){0};
            assert_true(error.failure == GASKET_OK || (error.detail[0] == '`' && any.bytes == 0));
            written += any.bytes > 0;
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
    g_autoptr(json_t) wanted = json_loads(expected, JSON_DECODE_ANY, NULL);
    assert_true(json_equal(json_object_get(object, name), wanted));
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
        pictures_layout("{'symmetry':'p1','repeat':'half-drop','c':1.21,'N':3,'lead_areas':[0.1],'"
                        "count':3,'seed':1}");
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
