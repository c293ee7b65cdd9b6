/* A worker's process, as the service sees it: starting it, measuring it and ending it. */
#ifndef JOBS_WORKERS_WORKER_PROCESS_H
#define JOBS_WORKERS_WORKER_PROCESS_H

#include "base/error.h"
#include "store/id.h"

#include <sys/types.h>

/* All zeros when there is no process. */
typedef struct worker_process {
    pid_t pid;
    int socket;              /* the service's end of the channel, a socket pair */
    char layout_id[ID_SIZE]; /* the job whose layout it probably has in memory, or "" */
    int64_t warm_at;         /* when its fonts should be loaded, in monotonic milliseconds */
    bool has_run_task;
    bool needs_restart; /* it must be ended before the next task */
} worker_process;

/* The process is killed if the thread that starts it ends. `memory_limit` is in bytes. */
bool process_start(worker_process *self, uint64_t memory_limit, gasket_error *error);

/* Only for a process that has no task. */
bool process_died_while_idle(const worker_process *self);

typedef struct memory_use {
    uint64_t resident_bytes;
    uint64_t private_bytes; /* those of them that are not in files, such as shared libraries */
} memory_use;

/* These give 0 if the process has gone. */
int64_t process_cpu_microseconds(const worker_process *self);
memory_use process_memory_use(const worker_process *self);

/* Makes the process yield the processor to other workers. Only root could undo that, so it sets
 * `needs_restart`. */
void process_lower_priority(worker_process *self);

/* Closes the channel, gives the process `grace_milliseconds` to exit, and then kills it. Returns
 * its status as waitpid gives it. Does nothing if there is no process. */
int process_end(worker_process *self, int grace_milliseconds);

#endif
