/* The inside of a worker process. */
#ifndef JOBS_WORKERS_WORKER_H
#define JOBS_WORKERS_WORKER_H

/* The pool runs its own program with this as the only argument. `main` must then return
 * worker_main() before it does anything else. */
#define WORKER_COMMAND "worker"

int worker_main(void);

#endif
