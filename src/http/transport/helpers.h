/* Threads for the steps of a request that may block, such as reading the store. */
#ifndef HTTP_TRANSPORT_HELPERS_H
#define HTTP_TRANSPORT_HELPERS_H

typedef struct helpers helpers;

helpers *helpers_new(void);

/* Tasks start in the order given. */
void helpers_run(helpers *self, void (*task)(void *context), void *context);

/* Finishes every task first. */
void helpers_free(helpers *self);

#endif
