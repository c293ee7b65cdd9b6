/* A fixed set of threads for the steps of a request that may block, such as reading the store. */
#ifndef HTTP_TRANSPORT_THREAD_POOL_H
#define HTTP_TRANSPORT_THREAD_POOL_H

typedef struct thread_pool thread_pool;

thread_pool *thread_pool_new(void);

/* Queues the call `function(context)`. Calls start in the order in which they were queued. */
void thread_pool_run(thread_pool *self, void (*function)(void *context), void *context);

/* Waits for every queued call to finish. */
void thread_pool_free(thread_pool *self);

#endif
