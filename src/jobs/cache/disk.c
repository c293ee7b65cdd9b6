/* Keeping a reserve on the data folder's disk. SQLite needs room even to delete, so on a disk that
 * it had filled to the last byte nobody could cancel or delete a job to make some. */
#include "jobs/node.h"
#include "jobs/telemetry/log.h"

#include <sys/statvfs.h>

enum { RESERVE_BYTES = 16 << 20, RESERVE_SHARE = 4 /* of a tiny disk, a quarter */ };

static bool has_room(const char *folder, uint64_t bytes) {
    struct statvfs disk;
    if (!folder || statvfs(folder, &disk) != 0) {
        return true;
    }
    uint64_t total = (uint64_t)disk.f_blocks * disk.f_frsize;
    uint64_t reserve = MIN(RESERVE_BYTES, total / RESERVE_SHARE);
    return total == 0 || (uint64_t)disk.f_bavail * disk.f_frsize >= reserve + bytes;
}

/* Pictures can be drawn again, so they give way to the store. */
static bool make_room(service *node, uint64_t bytes) {
    if (has_room(node->config.data_dir, bytes)) {
        return true;
    }
    cache_forget(node->cache, NULL);
    store_reclaim(node->store);
    return has_room(node->config.data_dir, bytes);
}

bool error_disk_full(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                     "The server's disk is full. Try again later, or delete some jobs.");
}

bool disk_admit(service *node, GBytes *bytes, gasket_error *error) {
    /* They are written twice: to SQLite's log, and from there to its file. */
    return node->config.database || make_room(node, 2 * (uint64_t)g_bytes_get_size(bytes)) ||
           error_disk_full(error);
}

void disk_check(service *node) {
    bool is_full = !make_room(node, 0);
    if (atomic_exchange(&node->is_disk_full, is_full) != is_full) {
        log_event(is_full ? LOG_LEVEL_ERROR : LOG_LEVEL_INFO,
                  is_full ? "disk_full" : "disk_recovered",
                  LOG_TEXT("folder", node->config.data_dir));
    }
}
