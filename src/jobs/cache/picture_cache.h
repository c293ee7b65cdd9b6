/* The cache of rendered pictures, as files on this node's disk. When it is full, the least recently
 * used are removed.
 *
 * The index is only in memory, and each process has a folder of its own, which is removed when the
 * process ends. So no file needs an fsync, and a file that a crash cut short, or that an older
 * release rendered, is never served. Any thread may call any function. */
#ifndef JOBS_CACHE_PICTURE_CACHE_H
#define JOBS_CACHE_PICTURE_CACHE_H

#include "jobs/service.h"

typedef struct picture_cache picture_cache;

typedef struct cache_key {
    const char *job_id;
    const char *picture; /* its format and options, in one spelling */
} cache_key;

/* Makes this process's folder in `root`. */
picture_cache *cache_open(const char *root, uint64_t max_bytes, gasket_error *error);

/* Removes the folder with its files, and frees the cache, which may be NULL. */
void cache_close(picture_cache *self);

/* Removes the folders that dead processes have left in the root. */
void cache_remove_orphaned_folders(picture_cache *self);

/* Opens the picture, and gives its descriptor, size, ETag and media type, if it is cached and its
 * job is the owner's. A NULL owner matches any. */
bool cache_find(picture_cache *self, const char *owner, cache_key key, picture_file *file);

/* Removes the job's pictures, or with a NULL id every picture. */
void cache_remove_pictures(picture_cache *self, const char *job_id);

/* The ids of the jobs that have pictures in the cache, as a new list that owns them. */
GPtrArray *cache_list_jobs(picture_cache *self);

/* The bytes that count towards the limit. */
uint64_t cache_size(picture_cache *self);

/* Writes a new file, which cache_find does not see until it is committed. One thread uses it. */
typedef struct cache_writer cache_writer;

/* `media_type` must be static. */
cache_writer *cache_writer_new(picture_cache *cache, const char *media_type, gasket_error *error);
bool cache_writer_write(cache_writer *self, GBytes *bytes, gasket_error *error);

/* Opens the finished file for one reader. This works even if the cache will not keep it. */
bool cache_writer_open_file(const cache_writer *self, picture_file *file, gasket_error *error);

/* Adds the file to the cache, unless it alone is larger than the cache. */
void cache_writer_commit(cache_writer *self, const char *owner, cache_key key);

/* Removes the file, unless the cache has kept it. */
void cache_writer_free(cache_writer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cache_writer, cache_writer_free)

#endif
