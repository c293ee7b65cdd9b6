/* The thread that delivers webhooks: it posts each job that has ended to the job's URL. */
#ifndef JOBS_WEBHOOKS_WEBHOOK_SENDER_H
#define JOBS_WEBHOOKS_WEBHOOK_SENDER_H

#include "jobs/service.h"

typedef struct webhook_sender webhook_sender;

/* The service's store must be open. Fails if the operator's secret for signing webhooks is
 * malformed. */
webhook_sender *webhook_sender_new(service *node, gasket_error *error);
void webhook_sender_start(webhook_sender *self);

/* Says that a webhook may have become due. Any thread may call it, and it never waits. */
void webhook_sender_wake(webhook_sender *self);

/* Gives the deliveries in flight a second to finish, and waits for the thread to end. */
void webhook_sender_stop(webhook_sender *self);

void webhook_sender_free(webhook_sender *self);

#endif
