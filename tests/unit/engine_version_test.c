/* Which version of the engine a spec gets, and that the engine obeys its version's row. */
#include "engine/engine.h"
#include "engine/tuning/candidates.h"
#include "support/patterns.h"
#include "support/specs.h"

static bool runs_without_lead_areas(const engine_parameters *parameters) {
    return parameters->lead_count == 0;
}

static bool runs_unless_motifs_cross(const engine_parameters *parameters) {
    return parameters->mirrors != MIRRORS_CROSS;
}

static const engine_version TEST_ROWS[] = {
    {.number = 1, .can_run = runs_without_lead_areas},
    {.number = 2, .can_run = runs_unless_motifs_cross},
    {.number = 3, .can_run = runs_unless_motifs_cross},
};
static const engine_table TEST_TABLE = {.rows = TEST_ROWS, .count = G_N_ELEMENTS(TEST_ROWS)};

static void the_oldest_version_that_can_run_a_spec_is_chosen(void **state) {
    engine_parameters parameters = {0};
    assert_int_equal(engine_version_oldest_for(&TEST_TABLE, &parameters)->number, 1);
    parameters.lead_count = 1;
    assert_int_equal(engine_version_oldest_for(&TEST_TABLE, &parameters)->number, 2);
    parameters.mirrors = MIRRORS_CROSS;
    assert_null(engine_version_oldest_for(&TEST_TABLE, &parameters));
}

static void a_version_is_found_by_its_number_or_as_the_newest(void **state) {
    assert_ptr_equal(engine_version_find(&TEST_TABLE, 2), &TEST_ROWS[1]);
    assert_null(engine_version_find(&TEST_TABLE, 4));
    assert_int_equal(engine_version_newest(&TEST_TABLE)->number, 3);
}

/* A spec may give any number up to the newest, so each must have a row. */
static void released_versions_are_numbered_from_1_without_gaps(void **state) {
    for (size_t k = 0; k < ENGINE_VERSIONS.count; k++) {
        assert_int_equal(ENGINE_VERSIONS.rows[k].number, k + 1);
    }
}

static void a_spec_without_an_engine_gets_engine_1(void **state) {
    specs_assert_same("{'seed':1}", "{'seed':1,'engine':1}");
    specs_assert_same("{'seed':1,'engine':null}", "{'seed':1,'engine':1}");
}

static void latest_is_stored_as_the_newest_number(void **state) {
    g_autofree char *numbered =
        g_strdup_printf("{'seed':1,'engine':%u}", engine_version_newest(&ENGINE_VERSIONS)->number);
    specs_assert_same("{'seed':1,'engine':'latest'}", numbered);
    specs_assert_same("{'seed':1,'engine':' Latest'}", numbered);
    assert_string_equal(specs_refuse("{'engine':'newest'}").pointer, "/engine");
}

/* Places 300 discs in a square, with no spec, shape or JSON. The caller clears the output. */
static engine_output place_discs(const engine_version *version, rule_spec rule) {
    tiling tiles;
    tiling_init(&tiles, &GROUPS[0], REPEAT_BASIC, (vec2){1, 1});
    const vec2 corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    g_autoptr(outline) square = outline_new_rings(corners, (size_t[]){4}, 1);
    g_autoptr(outline) disc = outline_new_disc((vec2){0, 0}, 1);
    return engine_run(&(engine_input){.version = version,
                                      .tiling = &tiles,
                                      .regions = &(engine_region){.outline = square, .rule = rule},
                                      .region_count = 1,
                                      .shapes = &(engine_shape){.outline = disc},
                                      .shape_count = 1,
                                      .sequence = &(sequence_entry){0},
                                      .sequence_length = 1,
                                      .parameters = {.stop = {.count = 300}, .seed = 1},
                                      .max_motifs = 300});
}

static bool choose_candidate_49(const candidate_list *candidates, int *index) {
    *index = 49;
    return true;
}

static void the_engine_uses_the_tuner_of_its_version(void **state) {
    engine_version version = ENGINE_VERSIONS.rows[0];
    version.tune = choose_candidate_49;
    g_auto(engine_output) output = place_discs(&version, (rule_spec){.n = 3});
    assert_int_equal(output.status, ENGINE_DONE);
    assert_int_equal(output.placement_count, 300);
    assert_true(output.regions[0].rule.c == 1.25 && output.regions[0].rule.n == 3);
}

static void the_engine_keeps_to_the_budgets_of_its_version(void **state) {
    engine_version version = ENGINE_VERSIONS.rows[0];
    version.search = (search_budget){.initial_samples = 100};
    version.restarts.max_restarts = 6;
    g_auto(engine_output) output = place_discs(&version, (rule_spec){.c = 1.3, .n = 3});
    assert_int_equal(output.status, ENGINE_HALTED);
    assert_int_equal(output.halt.searches, 7);
    assert_in_range(output.halt.placed, 1, 100);
    assert_false(output.halt.is_proven);
}

static void a_tuner_whose_test_searches_all_fail_takes_the_lowest_c(void **state) {
    engine_version version = ENGINE_VERSIONS.rows[0];
    version.test_search = (search_budget){0};
    g_auto(engine_output) output = place_discs(&version, (rule_spec){.n = 3});
    assert_int_equal(output.status, ENGINE_DONE);
    assert_true(output.regions[0].rule.c == 1.005);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_oldest_version_that_can_run_a_spec_is_chosen),
        cmocka_unit_test(a_version_is_found_by_its_number_or_as_the_newest),
        cmocka_unit_test(released_versions_are_numbered_from_1_without_gaps),
        cmocka_unit_test(a_spec_without_an_engine_gets_engine_1),
        cmocka_unit_test(latest_is_stored_as_the_newest_number),
        cmocka_unit_test(the_engine_uses_the_tuner_of_its_version),
        cmocka_unit_test(the_engine_keeps_to_the_budgets_of_its_version),
        cmocka_unit_test(a_tuner_whose_test_searches_all_fail_takes_the_lowest_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
