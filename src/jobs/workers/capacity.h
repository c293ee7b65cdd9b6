/* How many workers a node has room for, and how much memory each may have. */
#ifndef JOBS_WORKERS_CAPACITY_H
#define JOBS_WORKERS_CAPACITY_H

#include <stdint.h>

typedef struct node_capacity {
    unsigned cores;        /* that this process may run on, within its quota of processor time */
    uint64_t memory_bytes; /* for all workers together; UINT64_MAX if there is no limit */
} node_capacity;

node_capacity capacity_measure(void);

/* The defaults of --workers and of --worker-bytes. */
unsigned capacity_workers(node_capacity self);
uint64_t capacity_worker_bytes(node_capacity self, uint64_t workers);

#endif
