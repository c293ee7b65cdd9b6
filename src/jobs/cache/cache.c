#include "jobs/cache/cache.h"

#include "jobs/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <isa-l/crc64.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* What an entry costs besides its bytes: a block's slack, and its place in memory. */
enum { ENTRY_OVERHEAD = 4096 };

typedef struct cached_file {
    uint64_t number; /* its name, which is never used again */
    uint64_t size, checksum;
    const char *media_type;
} cached_file;

typedef struct cached_job {
    char id[ID_SIZE];
    char *owner;
    GHashTable *entries; /* by picture */
} cached_job;

typedef struct entry {
    GList link; /* in order of use, the latest first */
    cached_job *job;
    char *picture;
    cached_file file;
} entry;

struct cache {
    char *root, *folder;
    int folder_lock; /* tells other processes that the folder is in use */
    uint64_t most_bytes;
    _Atomic uint64_t next_number;

    pthread_mutex_t lock;
    GHashTable *jobs;
    GQueue by_use;
    uint64_t bytes;
};

struct cache_draft {
    cache *owner;
    int fd;
    cached_file file;
    bool is_kept;
};

typedef struct file_path {
    char text[PATH_MAX];
} file_path;

static const char *path_of(const cache *self, uint64_t number, file_path *path) {
    g_snprintf(path->text, sizeof path->text, "%s/%" G_GUINT64_FORMAT, self->folder, number);
    return path->text;
}

static void remove_file(const cache *self, uint64_t number) {
    file_path path;
    unlink(path_of(self, number, &path));
}

static bool open_file(const cache *self, cached_file found, picture_file *file) {
    file_path path;
    file->fd = open(path_of(self, found.number, &path), O_RDONLY | O_CLOEXEC);
    file->size = found.size;
    file->media_type = found.media_type;
    g_snprintf(file->etag, sizeof file->etag,
               "\"%" G_GINT64_MODIFIER "x-%016" G_GINT64_MODIFIER "x\"", found.size,
               found.checksum);
    return file->fd >= 0;
}

static bool fail_to_write(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                     "The picture could not be saved on the server's disk: %s. Try again shortly.",
                     g_strerror(errno));
}

/* Returns a descriptor that holds the lock, or -1. */
static int lock_folder(const char *folder) {
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

static void remove_folder(const char *folder, int fd) {
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
        unlinkat(fd, name, 0);
    }
    rmdir(folder);
    close(fd);
}

cache *cache_open(const char *root, uint64_t most_bytes, gasket_error *error) {
    char name[ID_SIZE];
    id_generate(name);
    g_autofree char *folder = g_build_filename(root, name, NULL);
    if (g_mkdir_with_parents(folder, 0700) != 0 && errno != ENOSPC) {
        error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                  "Cannot make a folder in %s: %s.", root, g_strerror(errno));
        return NULL;
    }
    cache *self = g_new(cache, 1);
    *self = (cache){
        .root = g_strdup(root),
        .folder = g_strdup(folder),
        .folder_lock = lock_folder(folder),
        .most_bytes = most_bytes,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .jobs = g_hash_table_new(g_str_hash, g_str_equal),
    };
    return self;
}

void cache_sweep(cache *self) {
    g_autoptr(GDir) folders = g_dir_open(self->root, 0, NULL);
    for (const char *name = NULL; folders && (name = g_dir_read_name(folders));) {
        g_autofree char *folder = g_build_filename(self->root, name, NULL);
        int fd = id_is_valid(name) ? lock_folder(folder) : -1;
        if (fd >= 0) {
            remove_folder(folder, fd);
        }
    }
}

void cache_close(cache *self) {
    if (!self) {
        return;
    }
    cache_forget(self, NULL);
    rmdir(self->folder);
    if (self->folder_lock >= 0) {
        close(self->folder_lock);
    }
    g_hash_table_unref(self->jobs);
    g_free(self->root);
    g_free(self->folder);
    g_free(self);
}

static uint64_t cost_of(const entry *item) {
    return item->file.size + strlen(item->picture) + ENTRY_OVERHEAD;
}

/* Moves the entry to `doomed`, since removing a file is too slow to do under the lock. */
static void evict(cache *self, entry *item, GQueue *doomed) {
    cached_job *group = item->job;
    self->bytes -= cost_of(item);
    g_queue_unlink(&self->by_use, &item->link);
    g_queue_push_tail_link(doomed, &item->link);
    g_hash_table_remove(group->entries, item->picture);
    if (g_hash_table_size(group->entries) == 0) {
        g_hash_table_remove(self->jobs, group->id);
        g_hash_table_unref(group->entries);
        g_free(group->owner);
        g_free(group);
    }
}

static void destroy_entries(const cache *self, GQueue *doomed) {
    for (GList *link = NULL; (link = g_queue_pop_head_link(doomed));) {
        entry *item = link->data;
        remove_file(self, item->file.number);
        g_free(item->picture);
        g_free(item);
    }
}

static entry *look_up(cache *self, cache_key key) {
    const cached_job *group = g_hash_table_lookup(self->jobs, key.job_id);
    return group ? g_hash_table_lookup(group->entries, key.picture) : NULL;
}

static bool use_entry(cache *self, const char *owner, cache_key key, cached_file *found) {
    HOLD(&self->lock);
    entry *item = look_up(self, key);
    if (!item || (owner && strcmp(owner, item->job->owner) != 0)) {
        return false;
    }
    g_queue_unlink(&self->by_use, &item->link);
    g_queue_push_head_link(&self->by_use, &item->link);
    *found = item->file;
    return true;
}

bool cache_find(cache *self, const char *owner, cache_key key, picture_file *file) {
    cached_file found;
    return use_entry(self, owner, key, &found) && open_file(self, found, file);
}

static void evict_job(cache *self, const char *job_id, GQueue *doomed) {
    HOLD(&self->lock);
    const cached_job *group = job_id ? g_hash_table_lookup(self->jobs, job_id) : NULL;
    g_autoptr(GList) entries = group ? g_hash_table_get_values(group->entries) : NULL;
    for (const GList *link = entries; link; link = link->next) {
        evict(self, link->data, doomed);
    }
    while (!job_id && self->by_use.tail) {
        evict(self, self->by_use.tail->data, doomed);
    }
}

void cache_forget(cache *self, const char *job_id) {
    GQueue doomed = G_QUEUE_INIT;
    evict_job(self, job_id, &doomed);
    destroy_entries(self, &doomed);
}

uint64_t cache_size(cache *self) {
    HOLD(&self->lock);
    return self->bytes;
}

static cached_job *find_or_add_job(cache *self, const char *id, const char *owner) {
    cached_job *group = g_hash_table_lookup(self->jobs, id);
    if (!group) {
        group = g_new(cached_job, 1);
        g_strlcpy(group->id, id, sizeof group->id);
        group->owner = g_strdup(owner);
        group->entries = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(self->jobs, group->id, group);
    }
    return group;
}

static void add_entry(cache *self, const char *owner, cache_key key, cached_file file,
                      GQueue *doomed) {
    HOLD(&self->lock);
    entry *earlier = look_up(self, key);
    if (earlier) {
        evict(self, earlier, doomed);
    }
    entry *item = g_new(entry, 1);
    *item = (entry){.link.data = item,
                    .job = find_or_add_job(self, key.job_id, owner),
                    .picture = g_strdup(key.picture),
                    .file = file};
    g_hash_table_insert(item->job->entries, item->picture, item);
    g_queue_push_head_link(&self->by_use, &item->link);
    self->bytes += cost_of(item);
    while (self->bytes > self->most_bytes) {
        evict(self, self->by_use.tail->data, doomed);
    }
}

static int create_file(const cache *self, uint64_t number) {
    file_path path;
    path_of(self, number, &path);
    int fd = open(path.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    /* People do empty a folder called "cache". */
    if (fd < 0 && errno == ENOENT && g_mkdir_with_parents(self->folder, 0700) == 0) {
        fd = open(path.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    }
    return fd;
}

cache_draft *cache_draft_new(cache *self, const char *media_type, gasket_error *error) {
    cached_file file = {.number = self->next_number++, .media_type = media_type};
    int fd = create_file(self, file.number);
    if (fd < 0) {
        fail_to_write(error);
        return NULL;
    }
    cache_draft *draft = g_new(cache_draft, 1);
    *draft = (cache_draft){.owner = self, .fd = fd, .file = file};
    return draft;
}

bool cache_draft_write(cache_draft *self, GBytes *bytes, gasket_error *error) {
    gsize size = 0;
    const unsigned char *at = g_bytes_get_data(bytes, &size);
    self->file.size += size;
    self->file.checksum = crc64_ecma_refl(self->file.checksum, at, size);
    while (size > 0) {
        ssize_t written = write(self->fd, at, size);
        if (written < 0) {
            return fail_to_write(error);
        }
        at += written;
        size -= (size_t)written;
    }
    return true;
}

bool cache_draft_open(const cache_draft *self, picture_file *file, gasket_error *error) {
    return open_file(self->owner, self->file, file) || fail_to_write(error);
}

void cache_draft_keep(cache_draft *self, const char *owner, cache_key key) {
    self->is_kept = self->file.size + ENTRY_OVERHEAD <= self->owner->most_bytes;
    if (self->is_kept) {
        GQueue doomed = G_QUEUE_INIT;
        add_entry(self->owner, owner, key, self->file, &doomed);
        destroy_entries(self->owner, &doomed);
    }
}

void cache_draft_free(cache_draft *self) {
    if (!self) {
        return;
    }
    close(self->fd);
    if (!self->is_kept) {
        remove_file(self->owner, self->file.number);
    }
    g_free(self);
}
