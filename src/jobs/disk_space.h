/* Keeps a reserve of free space on the data folder's disk. SQLite needs space even to delete, so on
 * a disk that was full to the last byte nobody could cancel or delete a job to make more. */
#ifndef JOBS_DISK_SPACE_H
#define JOBS_DISK_SPACE_H

#include "jobs/service.h"

/* Sets the service's `is_disk_full` if the reserve is not free, and logs a change. This and the
 * next function drop the cached pictures when space is short. */
void disk_space_update(service *node);

/* Fails unless the store can take `size` more bytes and still leave the reserve free. */
bool disk_space_check(service *node, size_t size, gasket_error *error);

/* Reports that the disk is full. Returns false. */
bool error_disk_full(gasket_error *error);

#endif
