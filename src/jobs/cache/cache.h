/* Pictures that were drawn, as files on this node. The least recently used go first.
 *
 * The index is in memory, and each process has a folder of its own that goes when it does. So no
 * file needs an fsync, and none that a crash cut short or an older release drew is ever served. */
#ifndef JOBS_CACHE_CACHE_H
#define JOBS_CACHE_CACHE_H

#include "jobs/service.h"

typedef struct cache cache;

typedef struct cache_key {
    const char *job_id;
    const char *picture;
} cache_key;

/* Makes a folder in `root`. */
cache *cache_open(const char *root, uint64_t most_bytes, gasket_error *error);
void cache_close(cache *self);

/* Removes the folders that dead processes left in the root. */
void cache_sweep(cache *self);

/* A NULL owner matches any. */
bool cache_find(cache *self, const char *owner, cache_key key, picture_file *file);

/* With a NULL id, forgets every job. */
void cache_forget(cache *self, const char *job_id);

uint64_t cache_size(cache *self);

/* A file that is being written. */
typedef struct cache_draft cache_draft;

/* `media_type` is static. */
cache_draft *cache_draft_new(cache *self, const char *media_type, gasket_error *error);
bool cache_draft_write(cache_draft *self, GBytes *bytes, gasket_error *error);

/* Opens what has been written, for one reader. */
bool cache_draft_open(const cache_draft *self, picture_file *file, gasket_error *error);

/* Adds the file to the cache, unless it is too large to be worth all the rest. */
void cache_draft_keep(cache_draft *self, const char *owner, cache_key key);

/* Removes the file, unless it was kept. */
void cache_draft_free(cache_draft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cache_draft, cache_draft_free)

#endif
