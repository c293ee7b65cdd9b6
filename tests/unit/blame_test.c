#include "jobs/workers/blame.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { START = 1000000, SECOND = 1000 };

/* How many deaths a job takes to fail, a second apart, with other jobs dying between them or not.
 */
static int deaths_to_fail(death cause, job_priority priority, bool is_alone) {
    recent_deaths recent = {0};
    job victim = {.sequence = 1, .priority = priority};
    int deaths = 0;
    for (; victim.blame < BLAME_LIMIT; deaths++) {
        int64_t now = START + deaths * SECOND;
        for (int64_t other = 2; !is_alone && other <= 3; other++) {
            blame_for(&recent, &(job){.sequence = other}, DEATH_BY_KILL, now);
        }
        victim.blame += blame_for(&recent, &victim, cause, now);
    }
    return deaths;
}

static void three_crashes_fail_a_job_whatever_else_dies(void **state) {
    assert_int_equal(deaths_to_fail(DEATH_BY_CRASH, PRIORITY_SHORT, true), 3);
    assert_int_equal(deaths_to_fail(DEATH_BY_CRASH, PRIORITY_SHORT, false), 3);
}

static void kills_count_for_less_while_other_jobs_die_too(void **state) {
    assert_int_equal(deaths_to_fail(DEATH_BY_KILL, PRIORITY_SHORT, true), 5);
    assert_int_equal(deaths_to_fail(DEATH_BY_KILL, PRIORITY_SHORT, false), 20);
}

static void deaths_long_ago_excuse_nothing(void **state) {
    recent_deaths recent = {0};
    for (int64_t other = 1; other <= 9; other++) {
        blame_for(&recent, &(job){.sequence = other}, DEATH_BY_KILL, START);
    }
    assert_int_equal(blame_for(&recent, &(job){.sequence = 10}, DEATH_BY_KILL, START + 60 * SECOND),
                     BLAME_LIMIT / 5);
}

static void a_job_outlives_many_of_its_nodes_but_not_all(void **state) {
    assert_int_equal(deaths_to_fail(DEATH_OF_NODE, PRIORITY_SHORT, true), 60);
    assert_int_equal(deaths_to_fail(DEATH_OF_NODE, PRIORITY_LONG, true), 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_crashes_fail_a_job_whatever_else_dies),
        cmocka_unit_test(kills_count_for_less_while_other_jobs_die_too),
        cmocka_unit_test(deaths_long_ago_excuse_nothing),
        cmocka_unit_test(a_job_outlives_many_of_its_nodes_but_not_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
