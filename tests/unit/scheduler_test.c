/* The scheduler's promises, and the crash count that decides when a job is given up. */
#include "jobs/workers/crash_count.h"
#include "jobs/workers/scheduler.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { TEST_WORKERS = 3, TEST_START_MILLISECONDS = 1000000, ONE_SECOND = 1000 };

/* Queues the task, and returns whether it can start at once. */
static bool starts(task_scheduler *scheduler, worker_task *task) {
    g_queue_push_tail(&scheduler->waiting, task);
    return scheduler_start_next(scheduler) == task;
}

/* Starts TEST_WORKERS long tasks, which fill the long slots of their kind. */
static void start_long_tasks(task_scheduler *scheduler, task_kind kind, worker_task *tasks) {
    for (int i = 0; i < TEST_WORKERS; i++) {
        tasks[i] = (worker_task){.kind = kind, .priority = PRIORITY_LONG};
        assert_true(starts(scheduler, &tasks[i]));
    }
}

static void no_more_long_tasks_run_than_there_are_workers(void **state) {
    for (task_kind kind = TASK_PLACE; kind <= TASK_RENDER; kind++) {
        task_scheduler scheduler = scheduler_make(TEST_WORKERS);
        worker_task running[TEST_WORKERS];
        start_long_tasks(&scheduler, kind, running);
        worker_task extra = {.kind = kind, .priority = PRIORITY_LONG};
        assert_false(starts(&scheduler, &extra));

        scheduler_release(&scheduler, &running[0]);
        assert_ptr_equal(scheduler_start_next(&scheduler), &extra);
    }
}

static void short_tasks_and_other_kinds_pass_long_ones(void **state) {
    task_scheduler scheduler = scheduler_make(TEST_WORKERS);
    worker_task running[TEST_WORKERS];
    start_long_tasks(&scheduler, TASK_PLACE, running);
    worker_task tasks[] = {{.kind = TASK_PLACE, .priority = PRIORITY_LONG},
                           {.kind = TASK_PLACE},
                           {.kind = TASK_RENDER, .priority = PRIORITY_LONG},
                           {.kind = TASK_IMPORT}};
    assert_false(starts(&scheduler, &tasks[0]));
    for (size_t i = 1; i < G_N_ELEMENTS(tasks); i++) {
        assert_true(starts(&scheduler, &tasks[i]));
    }
    g_queue_clear(&scheduler.waiting);
}

static void tasks_that_nobody_waits_for_leave_a_slot_for_an_awaited_one(void **state) {
    task_scheduler scheduler = scheduler_make(TEST_WORKERS);
    worker_task running[TEST_WORKERS];
    start_long_tasks(&scheduler, TASK_PLACE, running);
    worker_task tasks[] = {{.kind = TASK_PLACE, .priority = PRIORITY_SHORT},
                           {.kind = TASK_PLACE, .priority = PRIORITY_SHORT},
                           {.kind = TASK_PLACE, .priority = PRIORITY_AWAITED}};
    assert_true(starts(&scheduler, &tasks[0]));
    assert_false(starts(&scheduler, &tasks[1]));
    assert_true(starts(&scheduler, &tasks[2]));
    g_queue_clear(&scheduler.waiting);
}

static void a_stream_of_short_tasks_does_not_starve_a_long_one(void **state) {
    task_scheduler scheduler = scheduler_make(1);
    worker_task tasks[4];
    for (int i = 0; i < 4; i++) {
        tasks[i] = (worker_task){.kind = TASK_RENDER};
    }
    worker_task long_task = {.kind = TASK_RENDER, .priority = PRIORITY_LONG};
    for (int i = 0; i < 3; i++) {
        assert_true(starts(&scheduler, &tasks[i]));
    }
    assert_false(starts(&scheduler, &long_task));
    assert_false(starts(&scheduler, &tasks[3]));

    scheduler_release(&scheduler, &tasks[0]);
    assert_ptr_equal(scheduler_start_next(&scheduler), &long_task);
    assert_null(scheduler_start_next(&scheduler));
    scheduler_release(&scheduler, &tasks[1]);
    assert_ptr_equal(scheduler_start_next(&scheduler), &tasks[3]);
}

static void a_task_that_proves_long_goes_on_only_in_a_long_slot(void **state) {
    task_scheduler scheduler = scheduler_make(TEST_WORKERS);
    worker_task running[TEST_WORKERS];
    start_long_tasks(&scheduler, TASK_PLACE, running);
    worker_task tasks[] = {{.kind = TASK_PLACE}, {.kind = TASK_PLACE}, {.kind = TASK_PLACE}};
    assert_true(starts(&scheduler, &tasks[0]));
    assert_true(starts(&scheduler, &tasks[1]));
    assert_false(scheduler_promote(&scheduler, &tasks[0]));

    scheduler_release(&scheduler, &running[0]);
    assert_true(scheduler_promote(&scheduler, &tasks[0]));
    assert_false(scheduler_promote(&scheduler, &tasks[1]));
    assert_true(starts(&scheduler, &tasks[2])); /* in the short slot that was left */
    assert_int_equal(tasks[2].slot, PRIORITY_SHORT);
}

static void with_no_workers_a_node_only_renders_and_imports(void **state) {
    task_scheduler scheduler = scheduler_make(0);
    worker_task tasks[] = {{.kind = TASK_PLACE},
                           {.kind = TASK_RENDER, .priority = PRIORITY_LONG},
                           {.kind = TASK_IMPORT}};
    assert_false(starts(&scheduler, &tasks[0]));
    assert_true(starts(&scheduler, &tasks[1]));
    assert_true(starts(&scheduler, &tasks[2]));
    g_queue_clear(&scheduler.waiting);
}

/* How many deaths, a second apart, it takes to fail a job. Unless it is alone, two other jobs'
 * workers are killed before each. */
static int deaths_to_fail(death_cause cause, job_priority priority, bool is_alone) {
    death_series series = {0};
    job victim = {.sequence = 1, .priority = priority};
    int deaths = 0;
    while (victim.crash_count < CRASH_COUNT_LIMIT) {
        int64_t now = TEST_START_MILLISECONDS + deaths * ONE_SECOND;
        if (!is_alone) {
            crash_count_increase(&(job){.sequence = 2}, DEATH_BY_KILL, &series, now);
            crash_count_increase(&(job){.sequence = 3}, DEATH_BY_KILL, &series, now);
        }
        victim.crash_count += crash_count_increase(&victim, cause, &series, now);
        deaths++;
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

static void kills_in_a_row_still_count_for_less_just_after_other_jobs_died(void **state) {
    death_series series = {0};
    int64_t now = TEST_START_MILLISECONDS;
    crash_count_increase(&(job){.sequence = 2}, DEATH_BY_KILL, &series, now);
    crash_count_increase(&(job){.sequence = 3}, DEATH_OF_NODE, &series, now);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(crash_count_increase(&(job){.sequence = 1}, DEATH_BY_KILL, &series, now),
                         CRASH_COUNT_LIMIT / 20);
    }
}

static void a_kill_counts_in_full_if_other_jobs_died_long_ago(void **state) {
    death_series series = {0};
    int64_t now = TEST_START_MILLISECONDS;
    for (int64_t other = 1; other <= 9; other++) {
        crash_count_increase(&(job){.sequence = other}, DEATH_BY_KILL, &series, now);
    }
    now += 60 * ONE_SECOND;
    assert_int_equal(crash_count_increase(&(job){.sequence = 10}, DEATH_BY_KILL, &series, now),
                     CRASH_COUNT_LIMIT / 5);
}

static void a_job_outlives_many_of_its_nodes_but_not_all(void **state) {
    assert_int_equal(deaths_to_fail(DEATH_OF_NODE, PRIORITY_SHORT, true), 60);
    assert_int_equal(deaths_to_fail(DEATH_OF_NODE, PRIORITY_LONG, true), 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_more_long_tasks_run_than_there_are_workers),
        cmocka_unit_test(short_tasks_and_other_kinds_pass_long_ones),
        cmocka_unit_test(tasks_that_nobody_waits_for_leave_a_slot_for_an_awaited_one),
        cmocka_unit_test(a_stream_of_short_tasks_does_not_starve_a_long_one),
        cmocka_unit_test(a_task_that_proves_long_goes_on_only_in_a_long_slot),
        cmocka_unit_test(with_no_workers_a_node_only_renders_and_imports),
        cmocka_unit_test(three_crashes_fail_a_job_whatever_else_dies),
        cmocka_unit_test(kills_count_for_less_while_other_jobs_die_too),
        cmocka_unit_test(kills_in_a_row_still_count_for_less_just_after_other_jobs_died),
        cmocka_unit_test(a_kill_counts_in_full_if_other_jobs_died_long_ago),
        cmocka_unit_test(a_job_outlives_many_of_its_nodes_but_not_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
