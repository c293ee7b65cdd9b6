/* Divides the cores and the memory of a node's container, or else of its machine, among workers. */
#include "jobs/workers/capacity.h"

#include "jobs/workers/cgroup.h"

#include <glib.h>
#include <sched.h>

/* The server keeps an eighth of the memory, or at least this much, but never over half. That also
 * covers what workers can allocate between two looks at their memory. */
static const uint64_t MIN_SERVER_BYTES = UINT64_C(256) << 20;

/* A worker gets at least what the default limit of 5 million discs needs, if there is that much. */
static const uint64_t MIN_WORKER_BYTES = UINT64_C(2) << 30;
static const uint64_t MAX_WORKER_BYTES = UINT64_C(4) << 30;

static unsigned count_allowed_cores(void) {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) {
        return 1;
    }
    return (unsigned)CPU_COUNT(&cores);
}

node_capacity capacity_measure(void) {
    cgroup_limits limits = cgroup_read_limits("/");
    uint64_t allowed_cores = count_allowed_cores();
    uint64_t memory = limits.memory_bytes;
    if (memory != UINT64_MAX) {
        memory -= MIN(MAX(memory / 8, MIN_SERVER_BYTES), memory / 2);
    }
    return (node_capacity){.cores = (unsigned)MIN(allowed_cores, limits.cores),
                           .memory_bytes = memory};
}

unsigned capacity_workers(node_capacity self) {
    return (unsigned)CLAMP(self.memory_bytes / MIN_WORKER_BYTES, 1, self.cores);
}

uint64_t capacity_worker_bytes(node_capacity self, uint64_t workers) {
    uint64_t share = self.memory_bytes / MAX(workers, 1);
    return MIN(CLAMP(share, MIN_WORKER_BYTES, MAX_WORKER_BYTES), self.memory_bytes);
}
