/* The engine as a whole: reproducible layouts, `auto`, restarts, halts and progress. */
#include "support/patterns.h"
#include "support/specs.h"

#include <string.h>

static gasket_layout *make_from_own_spec(const gasket_layout *layout) {
    return pattern_make("%s", gasket_spec_json(gasket_layout_spec(layout)));
}

static void a_larger_count_extends_the_pattern(void **state) {
    const char *const specs[] = {"'c':1.4", "'c':1.25,'motif':'heart','orientation':'random'",
                                 "'c':1.25,'motif':['square','circle'],'symmetry':'p4m'"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) longer =
            pattern_make("{%s,'N':5,'count':1500,'seed':2}", specs[k]);
        assert_int_equal(longer->result.restarts, 0);
        for (int count = 1; count < 1500; count *= 6) {
            g_autoptr(gasket_layout) shorter =
                pattern_make("{%s,'N':5,'count':%d,'seed':2}", specs[k], count);
            pattern_assert_same_start(shorter, longer);
        }
    }
}

static void colours_move_no_motif_and_seeds_move_all(void **state) {
    g_autoptr(gasket_layout) plain = pattern_make("{'count':100,'seed':1}");
    g_autoptr(gasket_layout) red = pattern_make("{'count':100,'seed':1,'color':'red'}");
    g_autoptr(gasket_layout) other = pattern_make("{'count':100,'seed':2}");
    pattern_assert_same_start(plain, red);
    assert_true(plain->regions->rule.c == other->regions->rule.c);
    for (size_t k = 0; k < 100; k++) {
        assert_true(plain->placements[k].position.x != other->placements[k].position.x);
    }
}

static void a_layouts_own_spec_gives_the_same_layout(void **state) {
    const char *const specs[] = {"{}",
                                 "{'c':1.45}",
                                 "{'N':3,'motif':'leaf','symmetry':'pmg'}",
                                 "{'first_area':0.1,'N':3}",
                                 "{'first_area':0.07}",
                                 "{'region':['circle','star',{'type':'ell','N':20}],'count':99}"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) first = pattern_make("%s", specs[k]);
        g_autoptr(gasket_layout) second = make_from_own_spec(first);
        assert_null(strstr(gasket_spec_json(first->spec), "auto"));
        assert_int_equal(first->placement_count, second->placement_count);
        pattern_assert_same_start(first, second);
    }
}

static void auto_keeps_what_is_given(void **state) {
    g_autoptr(gasket_layout) with_c = pattern_make("{'c':1.65,'count':900,'seed':1}");
    g_autoptr(gasket_layout) with_n = pattern_make("{'N':2.25,'seed':1}");
    g_autoptr(gasket_layout) with_area = pattern_make("{'first_area':0.2,'seed':1}");
    assert_true(with_c->regions->rule.c == 1.65 && with_c->result.count == 900);
    assert_true(with_n->regions->rule.n == 2.25);
    assert_near(area_rule_share(&with_area->regions->rule, 0), 0.2, 1e-12);
}

static void auto_comes_within_six_hundredths_of_halting(void **state) {
    for (size_t g = 0; g < 3; g++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'symmetry':'%s','seed':1}", GROUPS[g].name);
        area_rule rule = layout->regions->rule;
        gasket_error error =
            pattern_refuse("{'symmetry':'%s','c':%.3f,'N':%g,'count':2000,'seed':1}",
                           GROUPS[g].name, rule.c + 0.065, rule.n);
        assert_string_equal(error.code, "halted");
    }
}

static void auto_fills_every_group(void **state) {
    const char *const motifs[] = {"circle", "heart", "leaf"};
    for (size_t g = 0; g < GROUP_COUNT; g++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'motif':'%s','symmetry':'%s','orientation':'%s','seed':1}",
                         motifs[g % 3], GROUPS[g].name, g % 2 ? "fixed" : "random");
        assert_true(layout->result.fill >= 0.8 || layout->result.count == 2000);
        assert_true(layout->regions->rule.c > 1.25);
    }
}

/* `fields` and `rule` are parts of one spec, and the error's detail must hold `words`. */
static void assert_halts_with_a_suggestion_that_works(const char *fields, const char *rule,
                                                      const char *words) {
    gasket_error error = pattern_refuse("{%s,%s,'seed':1}", fields, rule);
    assert_string_equal(error.code, "halted");
    assert_non_null(strstr(error.detail, words));
    gasket_layout_free(pattern_make("{%s,'c':%.17g,'N':%.17g,'seed':1}", fields, error.suggested_c,
                                    error.suggested_n));
}

static void too_high_a_c_halts_with_no_free_position(void **state) {
    assert_halts_with_a_suggestion_that_works("'count':500", "'c':1.8,'N':2", "no room left");
    assert_halts_with_a_suggestion_that_works("'count':100,'region':['circle','ring']",
                                              "'c':1.7,'N':6", "in region");
}

static void triangles_all_one_way_up_halt(void **state) {
    assert_halts_with_a_suggestion_that_works("'motif':'triangle','count':150", "'c':1.4214,'N':17",
                                              "halted at motif");
}

static void a_word_too_long_for_its_tile_is_reported_as_such(void **state) {
    assert_halts_with_a_suggestion_that_works(
        "'motif':{'type':'text','text':'Pneumonoultramicroscopicsilicovolcanocon'},'count':20",
        "'c':1.2,'N':2", "times as long");
}

static void lead_areas_that_cannot_fit_are_named(void **state) {
    gasket_error error = pattern_refuse("{'lead_areas':[0.4,0.4],'count':50,'seed':1}");
    assert_string_equal(error.code, "halted");
    assert_string_equal(error.pointer, "/lead_areas");
}

static void a_halt_points_to_the_field_that_should_change(void **state) {
    const char *const cases[][2] = {
        {"'c':1.8,'N':2", "/c"},
        {"'first_area':0.45,'N':1", "/first_area"},
        {"'region':{'type':'circle','c':1.8,'N':2}", "/region"},
        {"'region':['square',{'type':'circle','c':1.8,'N':2}]", "/region/1"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        gasket_error error = pattern_refuse("{%s,'count':200,'seed':1}", cases[k][0]);
        assert_string_equal(error.code, "halted");
        assert_string_equal(error.pointer, cases[k][1]);
    }
}

static void a_fill_beyond_what_auto_can_reach_is_refused(void **state) {
    gasket_error error = pattern_refuse("{'motif':'star','fill':0.999,'seed':1}");
    assert_string_equal(error.code, "too_many_motifs");
    assert_string_equal(error.pointer, "/fill");
}

static void a_search_that_halts_early_is_restarted(void **state) {
    uint64_t restarts = 0;
    for (int seed = 0; seed < 10; seed++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'c':1.5,'N':1.5,'count':99,'seed':%d}", seed);
        assert_int_equal(layout->result.count, 99);
        restarts += layout->result.restarts;
    }
    assert_true(restarts > 0);
}

/* A spec that names engine 1 keeps its layout in every release, so this hash never changes. */
static void engine_1_gives_the_layouts_it_was_released_with(void **state) {
    const char *const specs[] = {
        "'c':1.3,'N':2,'count':5000",
        "'motif':'flower','symmetry':'p6','c':1.29,'N':3",
        "'motif':['heart','star'],'symmetry':'p4m','orientation':'random','c':1.25,'N':4,'count':"
        "300",
        "'motif':'arrow','symmetry':'p1','repeat':'half-drop','orientation':'flow','c':1.2,'N':5,"
        "'count':200",
        "'motif':'ring','region':'heart','orientation':'radial','density':'linear','c':1.15,'N':9,"
        "'lead_areas':[0.03],'count':200",
        "'c':1.5,'N':1.5,'symmetry':'p31m','mirrors':'cross','count':100",
        "'motif':'leaf','symmetry':'cmm'",
        "'motif':'circle'"};
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_layout) layout = pattern_make("{%s,'engine':1,'seed':1}", specs[k]);
        for (size_t i = 0; i < layout->placement_count; i++) {
            transform t = placement_transform(layout->placements + i);
            const double numbers[] = {t.a, t.b, t.e, t.f};
            for (size_t n = 0; n < G_N_ELEMENTS(numbers); n++) {
                pack_double(bytes, numbers[n]);
            }
        }
    }
    g_autofree char *hash =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, bytes->str, (gssize)bytes->len);
    assert_string_equal(hash, "2adc9c6d98c80df5e29e52c84051c2c32c92ce21117e8a560339e206686786ce");
}

static bool cancel_half_way(void *last, double progress) {
    assert_true(progress >= *(double *)last);
    *(double *)last = progress;
    return progress < 0.5;
}

static void progress_rises_and_the_monitor_can_cancel(void **state) {
    g_autoptr(gasket_spec) spec = specs_accept("{'count':20000,'seed':1}");
    double last = 0;
    gasket_layout_options options = gasket_layout_options_default();
    options.monitor = (gasket_monitor){cancel_half_way, &last};
    gasket_error error = {0};
    assert_null(gasket_layout_create(spec, &options, &error));
    assert_int_equal(error.failure, GASKET_CANCELED);
    assert_near(last, 0.55, 0.05);
}

/* Counts down, and cancels once, at 0. A caller need not repeat itself. */
static bool cancel_at_zero(void *reports_left, double progress) {
    return --*(int *)reports_left != 0;
}

static void a_cancel_is_heard_while_a_halt_is_being_explained(void **state) {
    const char *const specs[] = {"{'c':1.8,'N':2,'count':500,'seed':1}",
                                 "{'c':3,'N':2,'count':40,'spacing':0.001,'seed':1}"};
    for (size_t k = 0; k < G_N_ELEMENTS(specs); k++) {
        g_autoptr(gasket_spec) spec = specs_accept(specs[k]);
        int reports_left = 0;
        gasket_layout_options options = gasket_layout_options_default();
        options.monitor = (gasket_monitor){cancel_at_zero, &reports_left};
        gasket_error error = {0};
        assert_null(gasket_layout_create(spec, &options, &error));
        assert_string_equal(error.code, "halted");
        assert_true(error.suggested_c > 0);

        /* The last report comes from the search that tries the suggestion. */
        reports_left = -reports_left;
        assert_null(gasket_layout_create(spec, &options, &error));
        assert_int_equal(error.failure, GASKET_CANCELED);
    }
}

static void a_c_that_leaves_motifs_one_size_is_warned_of(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make("{'motif':'star','c':2.5,'seed':1}");
    assert_non_null(gasket_layout_warning(layout, 0));
    assert_non_null(strstr(gasket_layout_warning(layout, 0), "c = 2.5 is too high"));

    const char *const quiet[] = {"'c':1.3", "'c':1.3,'count':5", "'c':2.5,'N':8967"};
    for (size_t k = 0; k < G_N_ELEMENTS(quiet); k++) {
        g_autoptr(gasket_layout) other = pattern_make("{'motif':'star',%s,'seed':1}", quiet[k]);
        assert_null(gasket_layout_warning(other, 0));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_larger_count_extends_the_pattern),
        cmocka_unit_test(colours_move_no_motif_and_seeds_move_all),
        cmocka_unit_test(a_layouts_own_spec_gives_the_same_layout),
        cmocka_unit_test(auto_keeps_what_is_given),
        cmocka_unit_test(auto_comes_within_six_hundredths_of_halting),
        cmocka_unit_test(auto_fills_every_group),
        cmocka_unit_test(too_high_a_c_halts_with_no_free_position),
        cmocka_unit_test(triangles_all_one_way_up_halt),
        cmocka_unit_test(a_word_too_long_for_its_tile_is_reported_as_such),
        cmocka_unit_test(lead_areas_that_cannot_fit_are_named),
        cmocka_unit_test(a_halt_points_to_the_field_that_should_change),
        cmocka_unit_test(a_fill_beyond_what_auto_can_reach_is_refused),
        cmocka_unit_test(a_search_that_halts_early_is_restarted),
        cmocka_unit_test(engine_1_gives_the_layouts_it_was_released_with),
        cmocka_unit_test(progress_rises_and_the_monitor_can_cancel),
        cmocka_unit_test(a_cancel_is_heard_while_a_halt_is_being_explained),
        cmocka_unit_test(a_c_that_leaves_motifs_one_size_is_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
