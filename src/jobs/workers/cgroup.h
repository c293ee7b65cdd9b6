/* The limits that Linux's control groups put on this process: those of its container, or of its
 * systemd unit. */
#ifndef JOBS_WORKERS_CGROUP_H
#define JOBS_WORKERS_CGROUP_H

#include <stdint.h>

/* Each is UINT64_MAX if there is no limit. */
typedef struct cgroup_limits {
    uint64_t memory_bytes;
    uint64_t cores; /* the quota of processor time, rounded up to whole cores */
} cgroup_limits;

/* The tightest limits of this process's groups and their ancestors, in cgroup v1 and v2. `root` is
 * the folder that holds proc/ and sys/, which is "/" except in tests. */
cgroup_limits cgroup_read_limits(const char *root);

#endif
