/* Keeps a reserve of free space on the data folder's disk, so that SQLite can always delete. When
 * space runs short, what can be made again is dropped first: cached pictures. SQLite's write-ahead
 * log is emptied too. */
#include "jobs/disk_space.h"

#include "jobs/service_internal.h"
#include "jobs/telemetry/log.h"

#include <sys/statvfs.h>

/* The reserve is this many bytes, or a quarter of a tiny disk. */
enum { DISK_RESERVE_BYTES = 16 << 20, DISK_RESERVE_DIVISOR = 4 };

/* Whether `size` bytes fit besides the reserve. A disk that cannot be measured is assumed to. */
static bool has_free_space(const char *folder, uint64_t size) {
    struct statvfs disk;
    if (!folder || statvfs(folder, &disk) != 0) {
        return true;
    }
    uint64_t total = (uint64_t)disk.f_blocks * disk.f_frsize;
    uint64_t available = (uint64_t)disk.f_bavail * disk.f_frsize;
    uint64_t reserve = MIN(DISK_RESERVE_BYTES, total / DISK_RESERVE_DIVISOR);
    return total == 0 || available >= reserve + size;
}

/* Likewise, but frees what it can before it says no. */
static bool make_free_space(service *node, uint64_t size) {
    if (has_free_space(node->config.data_dir, size)) {
        return true;
    }
    cache_remove_pictures(node->cache, NULL);
    store_checkpoint(node->store);
    return has_free_space(node->config.data_dir, size);
}

bool error_disk_full(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                     "The server's disk is full. Try again later, or delete some jobs.");
}

bool disk_space_check(service *node, size_t size, gasket_error *error) {
    if (node->config.database) {
        return true; /* PostgreSQL has a disk of its own */
    }
    /* The bytes are written twice: to SQLite's log, and from there to its file. */
    if (!make_free_space(node, 2 * (uint64_t)size)) {
        return error_disk_full(error);
    }
    return true;
}

void disk_space_update(service *node) {
    bool is_full = !make_free_space(node, 0);
    bool was_full = atomic_exchange(&node->is_disk_full, is_full);
    if (is_full && !was_full) {
        log_event(LOG_LEVEL_ERROR, "disk_full", LOG_TEXT("folder", node->config.data_dir));
    } else if (was_full && !is_full) {
        log_event(LOG_LEVEL_INFO, "disk_recovered", LOG_TEXT("folder", node->config.data_dir));
    }
}
