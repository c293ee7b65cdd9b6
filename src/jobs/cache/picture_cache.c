/* The picture cache: numbered files in one folder, and an index of them in memory.
 *
 *     job id --> group (the job's owner) --> picture key --> entry --> file
 *
 * Entries are grouped by job so that deleting a job can find all of its pictures. They are also in
 * one list by last use, for eviction. Removing a file is too slow to do under the lock, so entries
 * are first moved to a local list, and their files are removed once the lock is released. A reader
 * that has a file open keeps its bytes, even after that. */
#include "jobs/cache/picture_cache.h"

#include "jobs/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <isa-l/crc64.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* What an entry is charged besides its file's size: the unused end of a disk block, and memory. */
enum { CACHE_ENTRY_OVERHEAD_BYTES = 4096 };

typedef struct cache_file {
    uint64_t number; /* its name in the folder, which is never used again */
    uint64_t size;
    uint64_t checksum; /* a CRC-64 of its bytes, for the ETag */
    const char *media_type;
} cache_file;

/* The pictures of one job. A group exists only while it has entries. */
typedef struct cached_job {
    char id[ID_SIZE];
    char *owner;
    GHashTable *entries; /* of cache_entry, by their `picture` */
} cached_job;

typedef struct cache_entry {
    GList link; /* its link in the cache's `lru`, or in a list of evicted entries */
    cached_job *group;
    char *picture; /* the picture's key */
    cache_file file;
} cache_entry;

struct picture_cache {
    char *root, *folder;
    int folder_lock; /* a descriptor whose lock shows other processes that this one lives; or -1 */
    uint64_t max_bytes;
    _Atomic uint64_t next_number;

    pthread_mutex_t lock; /* guards the rest */
    GHashTable *groups;   /* of cached_job, by job id */
    GQueue lru;           /* every entry, the most recently used first */
    uint64_t bytes;       /* the sum of the entries' costs */
};

struct cache_writer {
    picture_cache *cache;
    int fd;
    cache_file file;
    bool is_kept; /* the file belongs to an entry */
};

/* A path on the stack, so that a cache hit allocates nothing. */
typedef struct cache_path {
    char text[PATH_MAX];
} cache_path;

/* Files and folders */

static const char *format_path(const picture_cache *self, uint64_t number, cache_path *path) {
    g_snprintf(path->text, sizeof path->text, "%s/%" G_GUINT64_FORMAT, self->folder, number);
    return path->text;
}

static void remove_file(const picture_cache *self, uint64_t number) {
    cache_path path;
    unlink(format_path(self, number, &path));
}

/* The ETag depends only on the bytes, so it is the same on every node and after a restart. */
static bool open_cached_file(const picture_cache *self, cache_file found, picture_file *file) {
    cache_path path;
    file->fd = open(format_path(self, found.number, &path), O_RDONLY | O_CLOEXEC);
    file->size = found.size;
    file->media_type = found.media_type;
    g_snprintf(file->etag, sizeof file->etag,
               "\"%" G_GINT64_MODIFIER "x-%016" G_GINT64_MODIFIER "x\"", found.size,
               found.checksum);
    return file->fd >= 0;
}

/* Reports errno. Returns false. */
static bool error_cannot_save(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                     "The picture could not be saved on the server's disk: %s. Try again shortly.",
                     g_strerror(errno));
}

/* Returns a descriptor that holds the folder's lock, or -1 if a living process holds it. */
static int lock_folder(const char *folder) {
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

/* `fd` is the folder's own descriptor, which this closes. */
static void remove_folder(const char *folder, int fd) {
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    if (files) {
        for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
            unlinkat(fd, name, 0);
        }
    }
    rmdir(folder);
    close(fd);
}

picture_cache *cache_open(const char *root, uint64_t max_bytes, gasket_error *error) {
    char name[ID_SIZE];
    id_generate(name);
    g_autofree char *folder = g_build_filename(root, name, NULL);
    /* A full disk must not keep the server from starting, since deleting jobs is the cure. */
    if (g_mkdir_with_parents(folder, 0700) != 0 && errno != ENOSPC) {
        error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                  "Cannot make a folder in %s: %s.", root, g_strerror(errno));
        return NULL;
    }
    picture_cache *self = g_new(picture_cache, 1);
    *self = (picture_cache){
        .root = g_strdup(root),
        .folder = g_strdup(folder),
        .folder_lock = lock_folder(folder),
        .max_bytes = max_bytes,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .groups = g_hash_table_new(g_str_hash, g_str_equal),
    };
    return self;
}

void cache_remove_orphaned_folders(picture_cache *self) {
    g_autoptr(GDir) folders = g_dir_open(self->root, 0, NULL);
    if (!folders) {
        return;
    }
    for (const char *name = g_dir_read_name(folders); name; name = g_dir_read_name(folders)) {
        if (!id_is_valid(name)) {
            continue; /* no cache made this */
        }
        g_autofree char *folder = g_build_filename(self->root, name, NULL);
        int fd = lock_folder(folder);
        if (fd >= 0) {
            remove_folder(folder, fd);
        }
    }
}

void cache_close(picture_cache *self) {
    if (!self) {
        return;
    }
    cache_remove_pictures(self, NULL);
    rmdir(self->folder);
    if (self->folder_lock >= 0) {
        close(self->folder_lock);
    }
    g_hash_table_unref(self->groups);
    g_free(self->root);
    g_free(self->folder);
    g_free(self);
}

/* The index */

/* What a picture counts towards the cache's limit. */
static uint64_t picture_cost(const char *picture, cache_file file) {
    return file.size + strlen(picture) + CACHE_ENTRY_OVERHEAD_BYTES;
}

/* Moves the entry from the index to the list `evicted`. Called with the lock held. */
static void evict_entry(picture_cache *self, cache_entry *entry, GQueue *evicted) {
    cached_job *group = entry->group;
    uint64_t cost = picture_cost(entry->picture, entry->file);
    g_assert(self->bytes >= cost);
    self->bytes -= cost;
    g_queue_unlink(&self->lru, &entry->link);
    g_queue_push_tail_link(evicted, &entry->link);
    g_hash_table_remove(group->entries, entry->picture);
    if (g_hash_table_size(group->entries) == 0) {
        g_hash_table_remove(self->groups, group->id);
        g_hash_table_unref(group->entries);
        g_free(group->owner);
        g_free(group);
    }
}

/* Frees evicted entries, and removes their files. Called without the lock. */
static void delete_evicted(const picture_cache *self, GQueue *evicted) {
    while (!g_queue_is_empty(evicted)) {
        cache_entry *entry = g_queue_pop_head_link(evicted)->data;
        remove_file(self, entry->file.number);
        g_free(entry->picture);
        g_free(entry);
    }
}

/* Called with the lock held. */
static cache_entry *find_entry(picture_cache *self, cache_key key) {
    const cached_job *group = g_hash_table_lookup(self->groups, key.job_id);
    return group ? g_hash_table_lookup(group->entries, key.picture) : NULL;
}

/* Marks the picture as the most recently used, and copies out its file's details. */
static bool touch_entry(picture_cache *self, const char *owner, cache_key key, cache_file *found) {
    LOCK_GUARD(&self->lock);
    cache_entry *entry = find_entry(self, key);
    if (!entry || (owner && strcmp(owner, entry->group->owner) != 0)) {
        return false;
    }
    g_queue_unlink(&self->lru, &entry->link);
    g_queue_push_head_link(&self->lru, &entry->link);
    *found = entry->file;
    return true;
}

/* The file is opened outside the lock. If it has been removed by then, that is only a miss. */
bool cache_find(picture_cache *self, const char *owner, cache_key key, picture_file *file) {
    cache_file found;
    if (!touch_entry(self, owner, key, &found)) {
        return false;
    }
    return open_cached_file(self, found, file);
}

static void evict_job(picture_cache *self, const char *job_id, GQueue *evicted) {
    LOCK_GUARD(&self->lock);
    const cached_job *group = g_hash_table_lookup(self->groups, job_id);
    if (!group) {
        return;
    }
    g_autoptr(GList) entries = g_hash_table_get_values(group->entries);
    for (const GList *link = entries; link; link = link->next) {
        evict_entry(self, link->data, evicted);
    }
}

static void evict_all(picture_cache *self, GQueue *evicted) {
    LOCK_GUARD(&self->lock);
    while (self->lru.tail) {
        evict_entry(self, self->lru.tail->data, evicted);
    }
}

void cache_remove_pictures(picture_cache *self, const char *job_id) {
    GQueue evicted = G_QUEUE_INIT;
    if (job_id) {
        evict_job(self, job_id, &evicted);
    } else {
        evict_all(self, &evicted);
    }
    delete_evicted(self, &evicted);
}

GPtrArray *cache_list_jobs(picture_cache *self) {
    GPtrArray *ids = g_ptr_array_new_with_free_func(g_free);
    LOCK_GUARD(&self->lock);
    g_autoptr(GList) keys = g_hash_table_get_keys(self->groups);
    for (const GList *link = keys; link; link = link->next) {
        g_ptr_array_add(ids, g_strdup(link->data));
    }
    return ids;
}

uint64_t cache_size(picture_cache *self) {
    LOCK_GUARD(&self->lock);
    return self->bytes;
}

/* Called with the lock held. */
static cached_job *find_or_add_group(picture_cache *self, const char *id, const char *owner) {
    cached_job *group = g_hash_table_lookup(self->groups, id);
    if (!group) {
        group = g_new(cached_job, 1);
        g_strlcpy(group->id, id, sizeof group->id);
        group->owner = g_strdup(owner);
        group->entries = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(self->groups, group->id, group);
    }
    return group;
}

/* Adds an entry, in place of any with the same key, and evicts until the cache fits its limit. */
static void add_entry(picture_cache *self, const char *owner, cache_key key, cache_file file,
                      GQueue *evicted) {
    LOCK_GUARD(&self->lock);
    cache_entry *earlier = find_entry(self, key);
    if (earlier) {
        evict_entry(self, earlier, evicted);
    }
    cache_entry *entry = g_new(cache_entry, 1);
    *entry = (cache_entry){.link.data = entry,
                           .group = find_or_add_group(self, key.job_id, owner),
                           .picture = g_strdup(key.picture),
                           .file = file};
    g_hash_table_insert(entry->group->entries, entry->picture, entry);
    g_queue_push_head_link(&self->lru, &entry->link);
    self->bytes += picture_cost(key.picture, file);
    while (self->bytes > self->max_bytes) {
        evict_entry(self, self->lru.tail->data, evicted);
    }
}

/* Writing a file */

/* Returns a descriptor, or -1 with errno set. */
static int create_file(const picture_cache *self, uint64_t number) {
    cache_path path;
    format_path(self, number, &path);
    int fd = open(path.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    /* An operator may well delete a folder called "cache", so make it again if it has gone. */
    if (fd < 0 && errno == ENOENT && g_mkdir_with_parents(self->folder, 0700) == 0) {
        fd = open(path.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    }
    return fd;
}

cache_writer *cache_writer_new(picture_cache *cache, const char *media_type, gasket_error *error) {
    cache_file file = {.number = cache->next_number++, .media_type = media_type};
    int fd = create_file(cache, file.number);
    if (fd < 0) {
        error_cannot_save(error);
        return NULL;
    }
    cache_writer *writer = g_new(cache_writer, 1);
    *writer = (cache_writer){.cache = cache, .fd = fd, .file = file};
    return writer;
}

bool cache_writer_write(cache_writer *self, GBytes *bytes, gasket_error *error) {
    gsize size = 0;
    const unsigned char *next = g_bytes_get_data(bytes, &size);
    self->file.size += size;
    self->file.checksum = crc64_ecma_refl(self->file.checksum, next, size);
    while (size > 0) {
        ssize_t written = write(self->fd, next, size);
        if (written < 0) {
            return error_cannot_save(error);
        }
        next += written;
        size -= (size_t)written;
    }
    return true;
}

bool cache_writer_open_file(const cache_writer *self, picture_file *file, gasket_error *error) {
    if (!open_cached_file(self->cache, self->file, file)) {
        return error_cannot_save(error);
    }
    return true;
}

void cache_writer_commit(cache_writer *self, const char *owner, cache_key key) {
    self->is_kept = picture_cost(key.picture, self->file) <= self->cache->max_bytes;
    if (self->is_kept) {
        GQueue evicted = G_QUEUE_INIT;
        add_entry(self->cache, owner, key, self->file, &evicted);
        delete_evicted(self->cache, &evicted);
    }
}

void cache_writer_free(cache_writer *self) {
    if (!self) {
        return;
    }
    close(self->fd);
    if (!self->is_kept) {
        remove_file(self->cache, self->file.number);
    }
    g_free(self);
}
