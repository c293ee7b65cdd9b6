/* A print that cannot be composed is refused by name, with a value that works. Each test reads that
 * value from the error's sentence, as a person would, and tries it. */
#include "base/json_text.h"
#include "support/prints.h"
#include "support/specs.h"

#include <string.h>

static gasket_error assert_placing_refused(const refused_spec *row) {
    gasket_error error = pattern_refuse("%s", row->spec);
    specs_assert_refusal(row, &error);
    assert_int_equal(error.failure, GASKET_INVALID);
    return error;
}

/* What the pattern's one group matches in the error's sentence, as JSON: a length becomes a string.
 * The caller frees it. */
static json_t *read_suggestion(const gasket_error *error, const char *pattern) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, error->detail, 0, &match)) {
        fail_msg("Nothing is suggested in: %s", error->detail);
    }
    g_autofree char *text = g_match_info_fetch(match, 1);
    json_t *value = json_loads(text, JSON_DECODE_ANY, NULL);
    return value ? value : json_string(text);
}

/* The layout of the spec once `value`, which this frees, is put at a JSON pointer. */
static gasket_layout *make_with(const char *spec, const char *pointer, json_t *value) {
    g_autofree char *text = specs_requote(spec);
    g_autoptr(json_t) edited = json_loads(text, 0, NULL);
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    json_t *parent = edited;
    char **step = steps;
    for (; step[1]; step++) {
        parent = json_is_array(parent) ? json_array_get(parent, g_ascii_strtoull(*step, NULL, 10))
                                       : json_object_get(parent, *step);
    }
    assert_int_equal(json_object_set_new(parent, *step, value), 0);
    g_autofree char *mended = json_text_write(edited);
    return pattern_make("%s", mended);
}

static void a_lack_of_room_names_the_field_and_a_value_that_works(void **state) {
    static const refused_spec rows[] = {
        {"{'size':'12in','seed':1,'motif':[{'type':'star','role':'hero','min_size':'14in'},"
         "'circle'],'count':6}",
         "no_room", "/motif/0/min_size", "motif 0 of the list (hero, star)"},
        {"{'size':'12in','symmetry':'p1','seed':1,'count':6,"
         "'motif':['circle',{'type':'square','role':'hero','min_size':'20in'}]}",
         "no_room", "/motif/1/min_size", "motif 1 of the list (hero, square)"},
        {"{'size':'10cm','min_size':'15cm','seed':1}", "no_room", "/min_size", "first motif"},
        {"{'size':'10cm','spacing':'10cm','seed':1}", "no_room", "/spacing", "`spacing`"},
        {"{'spacing':0.4,'symmetry':'p6m','mirrors':'avoid','seed':1}", "no_room", "/spacing",
         "`spacing`"},
        {"{'spacing':0.2,'count':60,'seed':1}", "no_room", "/spacing", "`count`"},
        {"{'spacing':0.1,'fill':0.8,'seed':1}", "no_room", "/fill", "`fill`"},
        {"{'spacing':0.01,'first_area':0.85,'N':1,'count':2,'seed':1}", "no_room", "/first_area",
         "`first_area`"},
        {"{'spacing':0.001,'c':2.5,'N':2,'count':12,'seed':1}", "halted", "/c", "`c`"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        gasket_error error = assert_placing_refused(&rows[k]);
        json_t *value = read_suggestion(&error, "It works with a `\\w+` of ([\\d.]*\\w+)");
        gasket_layout_free(make_with(rows[k].spec, error.pointer, value));
    }
}

static void the_count_that_is_suggested_is_not_far_below_the_most_that_fit(void **state) {
    gasket_error error = pattern_refuse("{'spacing':0.05,'count':150,'seed':1}");
    g_autoptr(json_t) count = read_suggestion(&error, "`count` of (\\d+)");
    assert_at_least((double)json_integer_value(count), 100);
}

static void a_halt_suggests_c_and_n_to_programs_too(void **state) {
    const char *fields = "'spacing':0.001,'count':12,'seed':1";
    gasket_error error = pattern_refuse("{%s,'c':2.5,'N':2}", fields);
    gasket_layout_free(
        pattern_make("{%s,'c':%.17g,'N':%.17g}", fields, error.suggested_c, error.suggested_n));
}

static void a_keep_out_over_the_whole_tile_is_named(void **state) {
    assert_placing_refused(&(refused_spec){"{'keep_out':[{'box':[0,0,1,1]}],'seed':1}", "no_room",
                                           "/keep_out", "`keep_out`"});
}

static void pins_that_collide_are_refused_by_number_with_a_place_and_a_size(void **state) {
    static const refused_spec rows[] = {
        {"{'count':9,'seed':1,'pins':[{'at':[0.3,0.3],'size':0.2},{'at':[0.8,0.8],'size':0.1},"
         "{'at':[0.45,0.3],'size':0.2}]}",
         "pin_collides", "/pins/2", "Pins 0 and 2"},
        {"{'size':'1m','spacing':'5cm','count':9,'seed':1,"
         "'pins':[{'at':[0.3,0.5],'size':'20cm'},{'at':[0.52,0.5],'size':'20cm'}]}",
         "pin_collides", "/pins/1", "`spacing`"},
        {"{'symmetry':'p1','repeat':'half-drop','count':9,'seed':1,"
         "'pins':[{'at':[0.92,0.7],'size':0.2},{'at':[0.08,0.2],'size':0.2}]}",
         "pin_collides", "/pins/1", "Pins 0 and 1"},
        {"{'symmetry':'pm','motif':'pepper','count':9,'seed':1,"
         "'pins':[{'at':[0.46,0.3],'size':0.3,'angle':90}]}",
         "pin_collides", "/pins/0", "its own copy"},
        {"{'count':9,'seed':1,'pins':[{'at':[0.05,0.5],'size':0.2}]}", "pin_collides", "/pins/0",
         "region"},
        {"{'count':9,'seed':1,'keep_out':[{'box':[0,0,0.1,0.1]},{'box':[0.4,0.4,0.2,0.2]}],"
         "'pins':[{'at':[0.35,0.5],'size':0.2}]}",
         "pin_collides", "/pins/0", "keep-out 1"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        gasket_error error = assert_placing_refused(&rows[k]);
        g_autofree char *at = g_strconcat(error.pointer, "/at", NULL);
        g_autofree char *size = g_strconcat(error.pointer, "/size", NULL);
        gasket_layout_free(make_with(rows[k].spec, at, read_suggestion(&error, "\"at\":(.*?])")));
        gasket_layout_free(
            make_with(rows[k].spec, size, read_suggestion(&error, "`size` of ([\\d.]*\\w+)")));
    }
}

static void a_pin_that_needs_a_new_place_and_a_new_size_is_given_both(void **state) {
    const char *fields = "'count':3,'seed':1";
    gasket_error error = pattern_refuse("{%s,'pins':[{'at':[0,0],'size':1.2}]}", fields);
    g_autoptr(json_t) at = read_suggestion(&error, "\"at\":(.*?])");
    g_autoptr(json_t) size = read_suggestion(&error, "`size` of ([\\d.]*\\d) there too");
    g_autofree char *place = json_text_write(at);
    gasket_layout_free(
        pattern_make("{%s,'pins':[{'at':%s,'size':%g}]}", fields, place, json_number_value(size)));
}

static void a_pin_larger_than_the_tile_is_refused_with_a_size_that_works(void **state) {
    const char *const symmetries[] = {"none", "p1"};
    for (size_t k = 0; k < G_N_ELEMENTS(symmetries); k++) {
        g_autofree char *spec =
            g_strdup_printf("{'size':'12in','symmetry':'%s','spacing':'3mm','count':5,'seed':1,"
                            "'pins':[{'at':[0.5,0.5],'size':'5ft'}]}",
                            symmetries[k]);
        gasket_error error =
            assert_placing_refused(&(refused_spec){spec, "pin_collides", "/pins/0", "Pin 0"});
        gasket_layout_free(
            make_with(spec, "/pins/0/size", read_suggestion(&error, "`size` of ([\\d.]*\\w+)")));
    }
}

static gasket_error place_with(const char *text, const gasket_layout_options *options) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    gasket_error error = {0};
    g_autoptr(gasket_layout) layout = gasket_layout_create(spec, options, &error);
    assert_true((layout != NULL) == (error.failure == GASKET_OK));
    return error;
}

static void too_many_fillers_or_motifs_are_refused(void **state) {
    static const refused_spec rows[] = {
        {"{'size':'10m','seed':1,'count':3,"
         "'motif':['star',{'type':'circle','role':'filler','max_size':'2mm'}]}",
         "too_many_motifs", "/motif", "30000"},
        {"{'size':'10m','seed':1,'fill':0.5,'motif':{'type':'circle','max_size':'2mm'}}",
         "too_many_motifs", "/motif", "30000"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        gasket_error error = pattern_refuse("%s", rows[k].spec);
        specs_assert_refusal(&rows[k], &error);
    }
}

static void a_lower_limit_holds_and_the_size_that_it_suggests_works(void **state) {
    gasket_layout_options options = gasket_layout_options_default();
    options.limits.motifs = 100;
    gasket_error error = place_with(
        "{'seed':1,'motif':{'type':'circle','role':'filler','min_size':0.02}}", &options);
    assert_string_equal(error.code, "too_many_motifs");
    g_autoptr(json_t) size = read_suggestion(&error, "of about ([\\d.]*\\d)");
    g_autofree char *mended =
        g_strdup_printf("{'seed':1,'motif':{'type':'circle','role':'filler','min_size':%g}}",
                        json_number_value(size));
    assert_int_equal(place_with(mended, &options).failure, GASKET_OK);
}

/* A monitor that cancels at report number `cancel_at`, counted from 1, or never if that is 0. */
typedef struct progress_log {
    int cancel_at;
    int report_count;
    double last;
    bool has_gone_back;
} progress_log;

static bool log_progress(void *context, double progress) {
    progress_log *self = context;
    assert_true(progress >= 0 && progress <= 1);
    self->has_gone_back |= progress < self->last;
    self->last = progress;
    self->report_count++;
    return self->report_count != self->cancel_at;
}

static gasket_failure place_logged(const char *spec, progress_log *log) {
    gasket_layout_options options = gasket_layout_options_default();
    options.monitor = (gasket_monitor){log_progress, log};
    return place_with(spec, &options).failure;
}

/* The monitor says no just once, so a stage that does not pass the word on carries on working. */
static void composing_stops_at_whichever_report_cancels_it(void **state) {
    enum { STAGE_COUNT = 6 };
    const char *const specs[] = {
        "{'spacing':0.01,'arrange':'even','count':20,'seed':1,'pins':[{'at':[0.5,0.5]}],"
        "'motif':['star',{'type':'circle','role':'filler'}]}",
        "{'arrange':'even','region':['circle','square'],'c':1.2,'N':5,'count':15,'seed':1}",
        "{'spacing':0.001,'c':2.5,'N':2,'count':12,'seed':1}",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        progress_log whole = {0};
        assert_int_not_equal(place_logged(specs[k], &whole), GASKET_CANCELED);
        assert_true(whole.report_count > 1);
        for (int stage = 0; stage <= STAGE_COUNT; stage++) {
            progress_log cut = {.cancel_at = 1 + (whole.report_count - 1) * stage / STAGE_COUNT};
            assert_int_equal(place_logged(specs[k], &cut), GASKET_CANCELED);
            assert_int_equal(cut.report_count, cut.cancel_at);
        }
    }
}

static void progress_rises_to_one(void **state) {
    const char *const specs[] = {
        "{'spacing':0.01,'arrange':'even','region':['circle','square'],'count':15,'seed':1}",
        "{'arrange':'even','c':1.2,'N':5,'count':15,'seed':1}",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        progress_log log = {0};
        assert_int_equal(place_logged(specs[k], &log), GASKET_OK);
        assert_false(log.has_gone_back);
        assert_near(log.last, 1, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lack_of_room_names_the_field_and_a_value_that_works),
        cmocka_unit_test(the_count_that_is_suggested_is_not_far_below_the_most_that_fit),
        cmocka_unit_test(a_halt_suggests_c_and_n_to_programs_too),
        cmocka_unit_test(a_keep_out_over_the_whole_tile_is_named),
        cmocka_unit_test(pins_that_collide_are_refused_by_number_with_a_place_and_a_size),
        cmocka_unit_test(a_pin_that_needs_a_new_place_and_a_new_size_is_given_both),
        cmocka_unit_test(a_pin_larger_than_the_tile_is_refused_with_a_size_that_works),
        cmocka_unit_test(too_many_fillers_or_motifs_are_refused),
        cmocka_unit_test(a_lower_limit_holds_and_the_size_that_it_suggests_works),
        cmocka_unit_test(composing_stops_at_whichever_report_cancels_it),
        cmocka_unit_test(progress_rises_to_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
