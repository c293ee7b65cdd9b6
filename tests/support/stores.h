/* Empty stores for tests, in SQLite or in a real PostgreSQL. */
#ifndef SUPPORT_STORES_H
#define SUPPORT_STORES_H

#include "store/store.h"

#include <pthread.h>

typedef struct test_store {
    store *store;
    char *folder, *url; /* as store_open takes them */
    pthread_mutex_t lock;
    GString *events; /* the letters of the events received; `lock` guards it */
} test_store;

/* cmocka's fixtures. A test's state is a test_store; PostgreSQL runs for a whole group. */
int postgres_start(void **state);
int postgres_stop(void **state);
int test_store_open(void **state);
int test_store_close(void **state);

/* Kills PostgreSQL with no warning, and starts it again on the same data. */
void postgres_crash(void);
void postgres_resume(void);

/* Closes the store if it is open, and opens it again. */
bool test_store_reopen(test_store *self, gasket_error *error);

/* Runs SQL on a connection of its own, which the store knows nothing of. */
void test_store_execute(const test_store *self, const char *sql);

/* Waits until the store has received this event, and forgets all those up to it. */
void test_store_wait_for_event(test_store *self, store_event event);

/* These fail the test if the store fails. */
job *submit_job(store *jobs, const char *owner, job_priority priority);
void succeed_job(store *jobs, const job *claim, const char *layout);

#endif
