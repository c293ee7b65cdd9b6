/* The entry point of a worker process. */
#ifndef JOBS_WORKERS_WORKER_H
#define JOBS_WORKERS_WORKER_H

/* The service starts a worker by running its own program with this as the only argument. `main`
 * must then return worker_main() before it does anything else. */
#define WORKER_COMMAND "worker"

/* Runs the tasks that the service sends, until it closes the socket between them. Returns the exit
 * status. */
int worker_main(void);

#endif
