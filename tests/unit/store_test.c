/* The store. Most tests run twice: on SQLite, and on a real PostgreSQL. */
#include "store/error_codec.h"
#include "support/stores.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <string.h>

#define STORE (((test_store *)*state)->store)
#define UPLOAD_ID "0b5c8c1e-7a3f-8d21-9c44-5e6f7a8b9c0d"

enum { ONE_HOUR = 3600000, THREAD_COUNT = 4, JOBS_PER_THREAD = 25 };

static gasket_error error;

static void assert_refused(bool is_done, const char *code) {
    assert_false(is_done);
    assert_string_equal(error.code, code);
}

static job_status status_of(store *jobs, const job *submitted) {
    g_autoptr(job) now = store_get(jobs, NULL, submitted->id, &error);
    assert_non_null(now);
    return now->status;
}

static job *running_job(store *jobs) {
    job_free(submit_job(jobs, "ann", PRIORITY_SHORT));
    return store_claim(jobs, PRIORITY_LONG);
}

/* Frees the claim. Either may be NULL. */
static void assert_claimed(job *claim, const job *expected) {
    assert_string_equal(claim ? claim->id : "none", expected ? expected->id : "none");
    job_free(claim);
}

static void put_text_part(store *jobs, const job *claim, const char *text) {
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    assert_true(store_put_part(jobs, claim, (layout_part){0, bytes}, &error));
}

static void put_upload(store *jobs, const char *owner) {
    g_autoptr(GBytes) bytes = g_bytes_new("a\0\xff", 3);
    assert_true(store_put_upload(jobs, owner, UPLOAD_ID, "{\"width\":9}", bytes, &error));
}

static void a_job_and_the_secret_survive_reopening(void **state) {
    const char *spec = "{\"text\":\"'); DROP TABLE gasket_jobs; -- $1 {now} \\\\ 花\"}";
    new_job request = {.owner = "o'neil", .spec = spec};
    g_autoptr(job) submitted = store_submit(STORE, &request, 1, &error);
    g_autoptr(GBytes) secret = g_bytes_new(store_secret(STORE), STORE_SECRET_SIZE);

    assert_true(test_store_reopen(*state, &error));
    g_autoptr(job) again = store_get(STORE, "o'neil", submitted->id, &error);
    assert_string_equal(again->spec, spec);
    assert_int_equal(again->status, JOB_QUEUED);
    assert_in_range(g_get_real_time() / 1000 + 1 - again->created_at, 0, ONE_HOUR / 10);
    assert_memory_equal(store_secret(STORE), g_bytes_get_data(secret, NULL), STORE_SECRET_SIZE);
}

static void another_owners_job_is_not_found(void **state) {
    g_autoptr(job) submitted = submit_job(STORE, "ann", PRIORITY_SHORT);
    assert_refused(store_get(STORE, "bob", submitted->id, &error), "not_found");
    assert_refused(store_get(STORE, "", submitted->id, &error), "not_found");
    assert_refused(store_cancel(STORE, "bob", submitted->id, &error), "not_found");
    assert_refused(store_delete(STORE, "bob", submitted->id, &error), "not_found");
    g_autoptr(GPtrArray) listed = store_list(STORE, "bob", NULL, INT64_MAX, 9, &error);
    assert_int_equal(listed->len, 0);
    assert_int_equal(status_of(STORE, submitted), JOB_QUEUED);
}

static void an_id_of_any_bytes_is_only_not_found(void **state) {
    assert_refused(store_get(STORE, "", "\xff\xfe'", &error), "not_found");
    assert_refused(store_cancel(STORE, "", "\xff", &error), "not_found");
    assert_refused(store_delete(STORE, "", "\xff", &error), "not_found");
    assert_refused(store_read_upload(STORE, "", "\xff", &error), "unknown_asset");
    assert_false(store_has_failed(STORE, NULL));
}

static void jobs_list_newest_first_by_page_and_status(void **state) {
    g_autoptr(job) first = running_job(STORE);
    g_autoptr(job) second = submit_job(STORE, "ann", PRIORITY_SHORT);
    g_autoptr(job) third = submit_job(STORE, "ann", PRIORITY_SHORT);

    g_autoptr(GPtrArray) page = store_list(STORE, "ann", NULL, INT64_MAX, 2, &error);
    assert_int_equal(page->len, 2);
    assert_string_equal(((job *)page->pdata[0])->id, third->id);
    g_autoptr(GPtrArray) rest = store_list(STORE, NULL, NULL, second->sequence, 2, &error);
    g_autoptr(GPtrArray) running =
        store_list(STORE, "ann", &(job_status){JOB_RUNNING}, INT64_MAX, 9, &error);
    assert_int_equal(rest->len + running->len, 2);
    assert_string_equal(((job *)rest->pdata[0])->id, first->id);
    assert_string_equal(((job *)running->pdata[0])->id, first->id);
}

static void an_idempotency_key_gives_its_job_even_to_a_full_queue(void **state) {
    new_job request = {.owner = "ann", .spec = "{}", .dedup_key = "k", .fingerprint = "a"};
    g_autoptr(job) first = store_submit(STORE, &request, 1, &error);
    g_autoptr(job) duplicate = store_submit(STORE, &request, 1, &error);
    assert_string_equal(duplicate->id, first->id);

    request.fingerprint = "b";
    assert_refused(store_submit(STORE, &request, 9, &error), "idempotency_key_reused");
    request.owner = "bob";
    assert_refused(store_submit(STORE, &request, 1, &error), "queue_full");
    g_autoptr(job) other = store_submit(STORE, &request, 2, &error);
    assert_string_not_equal(other->id, first->id);
}

static void an_equal_spec_reuses_its_job_unless_that_was_canceled(void **state) {
    new_job request = {.owner = "ann", .spec = "{}", .dedup_key = "k"};
    g_autoptr(job) first = store_submit(STORE, &request, 9, &error);
    job_free(store_cancel(STORE, "ann", first->id, &error));
    g_autoptr(job) second = store_submit(STORE, &request, 9, &error);
    g_autoptr(job) third = store_submit(STORE, &request, 9, &error);
    assert_string_not_equal(second->id, first->id);
    assert_string_equal(third->id, second->id);
}

static void a_claim_takes_urgent_jobs_first_unless_it_may_take_long_ones(void **state) {
    g_autoptr(job) slow = submit_job(STORE, "", PRIORITY_LONG);
    g_autoptr(job) batch = submit_job(STORE, "", PRIORITY_SHORT);
    assert_claimed(store_claim(STORE, PRIORITY_AWAITED), NULL);
    g_autoptr(job) preview = submit_job(STORE, "", PRIORITY_AWAITED);
    assert_claimed(store_claim(STORE, PRIORITY_SHORT), preview);
    assert_claimed(store_claim(STORE, PRIORITY_SHORT), batch);
    assert_claimed(store_claim(STORE, PRIORITY_SHORT), NULL);
    job_free(submit_job(STORE, "", PRIORITY_AWAITED));
    assert_claimed(store_claim(STORE, PRIORITY_LONG), slow);
}

static void only_the_latest_attempt_can_write(void **state) {
    g_autoptr(job) stale = running_job(STORE);
    put_text_part(STORE, stale, "stale");
    stale->crash_count = 7;
    assert_true(store_release(STORE, stale, &error));
    g_autoptr(job) fresh = store_claim(STORE, PRIORITY_LONG);
    assert_int_equal(fresh->attempt, 2);
    assert_int_equal(fresh->crash_count, 7);

    g_autoptr(GBytes) bytes = g_bytes_new("x", 1);
    job_output output = {.spec = "{}", .result = "{}", .warnings = "[]", .last_part.bytes = bytes};
    assert_refused(store_renew(STORE, stale, 0.5, &error), "claim_lost");
    assert_refused(store_put_part(STORE, stale, output.last_part, &error), "claim_lost");
    assert_refused(store_succeed(STORE, stale, &output, &error), "claim_lost");
    assert_refused(store_fail(STORE, stale, &error, &error), "claim_lost");
    assert_refused(store_release(STORE, stale, &error), "claim_lost");

    succeed_job(STORE, fresh, "fresh");
    g_autoptr(GString) layout = g_string_new(NULL);
    assert_true(store_read_layout(STORE, fresh->id, sink_to_buffer(layout), &error));
    assert_string_equal(layout->str, "fresh");
}

static void a_layout_comes_back_whole_from_its_parts(void **state) {
    g_autoptr(job) claim = running_job(STORE);
    g_autoptr(GString) whole = g_string_new(NULL);
    for (guint32 i = 0; i < 3 * STORE_PART_SIZE / sizeof i; i++) {
        g_string_append_len(whole, (const char *)&i, sizeof i);
    }
    for (int64_t index = 0; index < 3; index++) {
        g_autoptr(GBytes) part = g_bytes_new(whole->str + index * STORE_PART_SIZE, STORE_PART_SIZE);
        job_output output = {
            .spec = "{}", .result = "{}", .warnings = "[]", .last_part = {index, part}};
        if (index < 2) {
            assert_true(store_put_part(STORE, claim, output.last_part, &error));
        } else {
            assert_true(store_succeed(STORE, claim, &output, &error));
        }
    }
    g_autoptr(GString) read = g_string_new(NULL);
    assert_true(store_read_layout(STORE, claim->id, sink_to_buffer(read), &error));
    assert_true(g_string_equal(read, whole));

    assert_true(store_delete(STORE, "ann", claim->id, &error));
    assert_refused(store_read_layout(STORE, claim->id, sink_to_buffer(read), &error), "not_found");
}

static void a_failure_keeps_its_reason_and_suggestion(void **state) {
    g_autoptr(job) claim = running_job(STORE);
    gasket_error reason;
    error_set(&reason, GASKET_INVALID, "halted", "/c", "No room for \"motif\" 7.");
    reason.suggested_c = 1.29;
    reason.suggested_n = 3;
    assert_true(store_fail(STORE, claim, &reason, &error));
    g_autoptr(job) failed = store_get(STORE, "ann", claim->id, &error);
    assert_int_equal(failed->status, JOB_FAILED);
    assert_int_equal(failed->error.failure, GASKET_INVALID);
    assert_string_equal(failed->error.detail, reason.detail);
    assert_string_equal(failed->error.pointer, "/c");
    assert_true(failed->error.suggested_c == 1.29 && failed->error.suggested_n == 3);
}

static void a_result_comes_back_as_numbers(void **state) {
    g_autoptr(job) claim = running_job(STORE);
    job_result result;
    job_free(store_get_with_result(STORE, "ann", claim->id, &result, &error));
    assert_int_equal(result.layout.count, 0);

    /* As release 1.0 wrote it. */
    const char *text = "{\"count\":12,\"fill\":0.34,\"dimension\":1.6,\"trials\":41,"
                       "\"gasket_ratio\":0.62,\"restarts\":1,\"seconds\":0.002,"
                       "\"tile\":{\"width\":1.5,\"height\":1}}";
    g_autoptr(GBytes) bytes = g_bytes_new("x", 1);
    job_output output = {.spec = "{}", .result = text, .warnings = "[]", .last_part.bytes = bytes};
    assert_true(store_succeed(STORE, claim, &output, &error));
    job_free(store_get_with_result(STORE, "ann", claim->id, &result, &error));
    assert_int_equal(result.layout.count, 12);
    assert_true(result.tile_size.x == 1.5 && result.tile_size.y == 1);

    /* A later release writes the same, with the cover as well. */
    result.cover = 0.25;
    g_autoptr(GString) expected = g_string_new(text);
    g_string_replace(expected, "\"dimension\"", "\"cover\":0.25,\"dimension\"", 1);
    g_autofree char *encoded = job_result_encode(&result);
    assert_string_equal(encoded, expected->str);
}

static void an_encoded_error_keeps_its_parameter(void **state) {
    gasket_error original;
    error_invalid(&original, NULL, "Too wide.");
    g_autofree char *plain = error_encode(&original);
    error_decode(plain, strlen(plain), &error);
    assert_null(gasket_error_parameter(&error));

    error_set_parameter(&original, "width");
    g_autofree char *named = error_encode(&original);
    error_decode(named, strlen(named), &error);
    assert_string_equal(gasket_error_parameter(&error), "width");
    assert_string_equal(error.pointer, "");
}

static void canceling_stops_a_running_job_but_not_an_ended_one(void **state) {
    g_autoptr(job) running = running_job(STORE);
    g_autoptr(job) canceled = store_cancel(STORE, "ann", running->id, &error);
    assert_int_equal(canceled->status, JOB_CANCELED);
    assert_true(canceled->finished_at >= canceled->created_at);
    assert_refused(store_release(STORE, running, &error), "claim_lost");

    g_autoptr(job) done = running_job(STORE);
    succeed_job(STORE, done, "layout");
    g_autoptr(job) unchanged = store_cancel(STORE, "ann", done->id, &error);
    assert_int_equal(unchanged->status, JOB_SUCCEEDED);
    assert_true(unchanged->progress == 1);
}

static size_t count_expired_claims(store *jobs) {
    g_autoptr(GPtrArray) expired = store_list_expired_claims(jobs);
    return expired->len;
}

static void a_lease_expires_unless_it_is_renewed(void **state) {
    g_autoptr(job) claim = running_job(STORE);
    test_store_execute(*state, "UPDATE gasket_jobs SET lease_until = lease_until - 60000");
    assert_int_equal(count_expired_claims(STORE), 1);
    assert_true(store_renew(STORE, claim, 0.25, &error));
    assert_int_equal(count_expired_claims(STORE), 0);
    g_autoptr(job) now = store_get(STORE, NULL, claim->id, &error);
    assert_true(now->progress == 0.25);
}

static void uploads_belong_to_their_owner(void **state) {
    put_upload(STORE, "ann");
    put_upload(STORE, "ann");
    g_autoptr(GBytes) read = store_read_upload(STORE, "ann", UPLOAD_ID, &error);
    assert_int_equal(g_bytes_get_size(read), 3);
    assert_memory_equal(g_bytes_get_data(read, NULL), "a\0\xff", 3);
    assert_refused(store_read_upload(STORE, "bob", UPLOAD_ID, &error), "unknown_asset");
    assert_refused(store_delete_upload(STORE, "bob", UPLOAD_ID, &error), "unknown_asset");

    upload_reference upload = {.id = UPLOAD_ID, .pointer = "/motif/id"};
    new_job request = {.owner = "bob", .spec = "{}", .uploads = &upload, .upload_count = 1};
    assert_refused(store_submit(STORE, &request, 9, &error), "unknown_asset");
    assert_string_equal(error.pointer, "/motif/id");
    assert_int_equal(store_count(STORE, JOB_QUEUED), 0);
}

static void retention_takes_only_what_has_ended_and_is_unused(void **state) {
    put_upload(STORE, "ann");
    put_upload(STORE, "bob");
    g_autoptr(job) ended = running_job(STORE);
    succeed_job(STORE, ended, "layout");
    upload_reference upload = {.id = UPLOAD_ID};
    new_job request = {.owner = "bob", .spec = "{}", .uploads = &upload, .upload_count = 1};
    g_autoptr(job) waiting = store_submit(STORE, &request, 9, &error);
    assert_int_equal(store_purge(STORE, ONE_HOUR), 0);

    test_store_execute(*state, "UPDATE gasket_jobs SET created_at = created_at - 7200000,"
                               " finished_at = finished_at - 7200000;"
                               "UPDATE gasket_uploads SET used_at = used_at - 7200000");
    assert_int_equal(store_purge(STORE, ONE_HOUR), 2);
    assert_refused(store_get(STORE, NULL, ended->id, &error), "not_found");
    assert_refused(store_read_upload(STORE, "ann", UPLOAD_ID, &error), "unknown_asset");
    assert_int_equal(status_of(STORE, waiting), JOB_QUEUED);
    assert_true(store_delete_upload(STORE, "bob", UPLOAD_ID, &error));
}

static void a_webhook_becomes_due_when_its_job_ends(void **state) {
    new_job request = {.owner = "", .spec = "{}", .webhook = "http://127.0.0.1/"};
    g_autoptr(job) submitted = store_submit(STORE, &request, 9, &error);
    assert_int_equal(store_time_to_next_webhook(STORE, NULL, ONE_HOUR), ONE_HOUR);
    job_free(store_cancel(STORE, "", submitted->id, &error));
    assert_int_equal(store_time_to_next_webhook(STORE, NULL, ONE_HOUR), 0);

    g_autoptr(job) first = store_claim_webhook(STORE, NULL, ONE_HOUR / 2);
    assert_string_equal(first->webhook, request.webhook);
    assert_null(store_claim_webhook(STORE, NULL, ONE_HOUR));
    assert_in_range(store_time_to_next_webhook(STORE, NULL, ONE_HOUR), ONE_HOUR / 3, ONE_HOUR / 2);
    assert_true(store_reschedule_webhook(STORE, first, 0, &error));
    g_autoptr(job) second = store_claim_webhook(STORE, NULL, 0);
    assert_int_equal(second->webhook_attempts, 2);
    assert_true(store_reschedule_webhook(STORE, second, -1, &error));
    assert_int_equal(store_time_to_next_webhook(STORE, NULL, ONE_HOUR), ONE_HOUR);
}

static void webhooks_to_skipped_receivers_stay_due(void **state) {
    const char *const urls[] = {"http://a.test/1", "http://a.test", "http://é.test?x",
                                "http://a.test:81/"};
    for (size_t i = 0; i < G_N_ELEMENTS(urls); i++) {
        new_job request = {.owner = "", .spec = "{}", .webhook = urls[i]};
        g_autoptr(job) submitted = store_submit(STORE, &request, 9, &error);
        job_free(store_cancel(STORE, "", submitted->id, &error));
    }
    const char *const skipped[] = {"http://a.test/", "http://é.test?", NULL};
    assert_int_equal(store_time_to_next_webhook(STORE, skipped, ONE_HOUR), 0);
    g_autoptr(job) other = store_claim_webhook(STORE, skipped, ONE_HOUR);
    assert_string_equal(other->webhook, urls[3]);
    assert_null(store_claim_webhook(STORE, skipped, ONE_HOUR));
    assert_int_equal(store_time_to_next_webhook(STORE, skipped, ONE_HOUR / 2), ONE_HOUR / 2);

    for (size_t i = 0; i < 3; i++) {
        g_autoptr(job) waited = store_claim_webhook(STORE, NULL, ONE_HOUR);
        assert_int_equal(waited->webhook_attempts, 1);
    }
}

static void *submit_many(void *jobs) {
    new_job request = {.owner = "", .spec = "{}"};
    for (int i = 0; i < JOBS_PER_THREAD; i++) {
        job_free(store_submit(jobs, &request, THREAD_COUNT * JOBS_PER_THREAD / 2, NULL));
    }
    return NULL;
}

static void *claim_all(void *jobs) {
    size_t claimed = 0;
    for (;;) {
        g_autoptr(job) claim = store_claim(jobs, PRIORITY_LONG);
        if (!claim) {
            return GSIZE_TO_POINTER(claimed);
        }
        claimed++;
    }
}

/* Returns the sum of the counts that the threads return. */
static size_t run_in_threads(void *(*run)(void *), store *jobs) {
    pthread_t threads[THREAD_COUNT];
    for (int i = 0; i < THREAD_COUNT; i++) {
        pthread_create(&threads[i], NULL, run, jobs);
    }
    size_t total = 0;
    for (int i = 0; i < THREAD_COUNT; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        total += GPOINTER_TO_SIZE(result);
    }
    return total;
}

static void concurrent_threads_keep_the_limit_and_claim_each_job_once(void **state) {
    run_in_threads(submit_many, STORE);
    assert_int_equal(store_count(STORE, JOB_QUEUED), THREAD_COUNT * JOBS_PER_THREAD / 2);
    assert_int_equal(run_in_threads(claim_all, STORE), THREAD_COUNT * JOBS_PER_THREAD / 2);
    assert_int_equal(store_count(STORE, JOB_QUEUED), 0);
    assert_false(store_has_failed(STORE, NULL));
}

static void data_that_the_database_refuses_is_no_outage(void **state) {
    test_store_execute(*state, "CREATE UNIQUE INDEX one_job_each ON gasket_jobs (owner)");
    job_free(submit_job(STORE, "ann", PRIORITY_SHORT));
    new_job second = {.owner = "ann", .spec = "{}"};
    assert_refused(store_submit(STORE, &second, UINT64_MAX, &error), "store_refused");
    assert_true(store_is_healthy(STORE, NULL));
    assert_true(store_has_failed(STORE, &error));
    assert_non_null(strstr(error.detail, "constraint"));
    assert_true(store_recover(STORE));
    assert_false(store_has_failed(STORE, NULL));
}

static void a_newer_store_is_refused(void **state) {
    test_store *self = *state;
    g_autoptr(job) submitted = submit_job(STORE, "", PRIORITY_SHORT);
    const char *set = self->url ? "UPDATE gasket_schema SET version" : "PRAGMA user_version";
    g_autofree char *newer = g_strconcat(set, " = 99", NULL);
    test_store_execute(self, newer);
    assert_refused(test_store_reopen(self, &error), "store_too_new");

    g_autofree char *older = g_strconcat(set, " = 1", NULL);
    test_store_execute(self, older);
    assert_true(test_store_reopen(self, &error));
    assert_int_equal(status_of(STORE, submitted), JOB_QUEUED);
}

static void a_dead_servers_leases_end_when_its_folder_is_opened(void **state) {
    job_free(running_job(STORE));
    assert_true(test_store_reopen(*state, &error));
    assert_int_equal(count_expired_claims(STORE), 1);
}

static void a_node_is_notified_of_anothers_changes(void **state) {
    test_store *self = *state;
    test_store_wait_for_event(self, STORE_EVENTS_MISSED); /* which says that it is listening */
    g_autoptr(store) other = store_open(NULL, self->url, (store_listener){0}, &error);
    g_autoptr(job) claim = running_job(other);
    succeed_job(other, claim, "layout");
    assert_true(store_delete(other, NULL, claim->id, &error));
    test_store_wait_for_event(self, STORE_JOB_QUEUED);
    test_store_wait_for_event(self, STORE_JOB_PROGRESSED);
    test_store_wait_for_event(self, STORE_JOB_ENDED);
    test_store_wait_for_event(self, STORE_JOB_DELETED);
    assert_memory_equal(store_secret(other), store_secret(STORE), STORE_SECRET_SIZE);
}

static void a_lost_database_is_unavailable_until_it_returns(void **state) {
    test_store_wait_for_event(*state, STORE_EVENTS_MISSED);
    g_autoptr(job) submitted = submit_job(STORE, "", PRIORITY_SHORT);
    postgres_crash();
    assert_refused(store_get(STORE, "", submitted->id, &error), "store_unavailable");
    assert_null(strstr(error.detail, "gasket-postgres"));
    assert_false(store_recover(STORE));
    assert_false(store_is_healthy(STORE, NULL));

    postgres_resume();
    assert_true(store_recover(STORE));
    assert_true(store_is_healthy(STORE, NULL));
    assert_int_equal(status_of(STORE, submitted), JOB_QUEUED);
    test_store_wait_for_event(*state, STORE_EVENTS_MISSED);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, test_store_open, test_store_close)

int main(void) {
    const struct CMUnitTest shared[] = {
        TEST(a_job_and_the_secret_survive_reopening),
        TEST(another_owners_job_is_not_found),
        TEST(an_id_of_any_bytes_is_only_not_found),
        TEST(jobs_list_newest_first_by_page_and_status),
        TEST(an_idempotency_key_gives_its_job_even_to_a_full_queue),
        TEST(an_equal_spec_reuses_its_job_unless_that_was_canceled),
        TEST(a_claim_takes_urgent_jobs_first_unless_it_may_take_long_ones),
        TEST(only_the_latest_attempt_can_write),
        TEST(a_layout_comes_back_whole_from_its_parts),
        TEST(a_failure_keeps_its_reason_and_suggestion),
        TEST(a_result_comes_back_as_numbers),
        TEST(canceling_stops_a_running_job_but_not_an_ended_one),
        TEST(a_lease_expires_unless_it_is_renewed),
        TEST(uploads_belong_to_their_owner),
        TEST(retention_takes_only_what_has_ended_and_is_unused),
        TEST(a_webhook_becomes_due_when_its_job_ends),
        TEST(webhooks_to_skipped_receivers_stay_due),
        TEST(concurrent_threads_keep_the_limit_and_claim_each_job_once),
        TEST(data_that_the_database_refuses_is_no_outage),
        TEST(a_newer_store_is_refused),
    };
    const struct CMUnitTest sqlite[] = {
        TEST(a_dead_servers_leases_end_when_its_folder_is_opened),
        cmocka_unit_test(an_encoded_error_keeps_its_parameter),
    };
    const struct CMUnitTest postgres[] = {
        TEST(a_node_is_notified_of_anothers_changes),
        TEST(a_lost_database_is_unavailable_until_it_returns),
    };
    int failures = cmocka_run_group_tests_name("SQLite", shared, NULL, NULL);
    failures += cmocka_run_group_tests_name("SQLite alone", sqlite, NULL, NULL);
    failures += cmocka_run_group_tests_name("PostgreSQL", shared, postgres_start, postgres_stop);
    return failures +
           cmocka_run_group_tests_name("PostgreSQL alone", postgres, postgres_start, postgres_stop);
}
