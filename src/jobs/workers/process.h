/* A worker process, seen from the service. */
#ifndef JOBS_WORKERS_PROCESS_H
#define JOBS_WORKERS_PROCESS_H

#include "base/error.h"

#include <sys/types.h>

/* Starts as zeros, with no process. */
typedef struct process {
    pid_t pid;
    int socket;
    bool has_worked;
} process;

/* The process dies with the thread that starts it. */
bool process_start(process *self, uint64_t memory_limit, gasket_error *error);

int64_t process_cpu_microseconds(const process *self);
uint64_t process_resident_bytes(const process *self);

/* Lets every other worker go first. It cannot be undone. */
void process_lower_priority(const process *self);

/* Closes the channel, gives the process `milliseconds` to exit, and then kills it. Returns its wait
 * status. Does nothing if there is no process. */
int process_end(process *self, int milliseconds);

#endif
