/* Watching jobs, for requests that wait for one: `Prefer: wait`, event streams and /v1/render.
 *
 * The store announces only which job has changed, to a handler that must not use the store. So the
 * handler calls watcher_notify, which adds the id to a set, and this file's thread reads the job
 * and calls its waiters, which are filed under its id as their topic. Because one thread does all
 * the reading, a waiter never sees an older state after a newer one. Changes that come faster than
 * it reads are merged. */
#include "jobs/waiting/watcher.h"

#include "jobs/service_internal.h"
#include "jobs/sync.h"

#include <string.h>

struct job_watcher {
    store *jobs;
    waiter_registry *waiters;
    pthread_t thread;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t woken;
    GHashTable *changed_ids; /* a set */
    bool all_changed;
    bool should_stop;
};

/* What reading a job gave. */
typedef struct job_update {
    const job *latest;  /* NULL if it could not be read */
    gasket_error error; /* why not */
} job_update;

static waiter_state deliver_job_update(waiter *recipient, void *payload) {
    const job_update *update = payload;
    const job *latest = update->latest;
    if (!latest) {
        /* A watch that has begun outlasts an outage of the store, after which every watched job is
         * read again. */
        if (update->error.failure == GASKET_UNAVAILABLE && recipient->has_been_called) {
            return WAITER_STILL_WAITING;
        }
        waiter_fail(recipient, &update->error);
        return WAITER_FINISHED;
    }
    if (recipient->owner && strcmp(recipient->owner, latest->owner) != 0) {
        gasket_error error;
        error_no_job(&error);
        waiter_fail(recipient, &error);
        return WAITER_FINISHED;
    }
    if (!recipient->has_been_called || latest->status != recipient->last_status ||
        latest->progress != recipient->last_progress) {
        recipient->has_been_called = true;
        recipient->last_status = latest->status;
        recipient->last_progress = latest->progress;
        recipient->on_job(recipient->context, latest, NULL);
    }
    return job_has_ended(latest) ? WAITER_FINISHED : WAITER_STILL_WAITING;
}

static void update_waiters_of_job(const job_watcher *self, const char *id) {
    if (!waiters_has_topic(self->waiters, id)) {
        return;
    }
    job_update update = {0};
    g_autoptr(job) latest = store_get(self->jobs, NULL, id, &update.error);
    update.latest = latest;
    waiters_notify(self->waiters, id, deliver_job_update, &update);
}

static GHashTable *id_set_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

/* Waits for changes, and takes them all. The caller frees the set of ids. NULL once the watcher
 * should stop and no change is pending. */
static GHashTable *take_changes(job_watcher *self, bool *all_changed) {
    LOCK_GUARD(&self->lock);
    while (!self->all_changed && g_hash_table_size(self->changed_ids) == 0) {
        if (self->should_stop) {
            return NULL;
        }
        pthread_cond_wait(&self->woken, &self->lock);
    }
    GHashTable *ids = self->changed_ids;
    self->changed_ids = id_set_new();
    *all_changed = self->all_changed;
    self->all_changed = false;
    return ids;
}

static void *run_watcher(void *context) {
    job_watcher *self = context;
    for (;;) {
        bool all_changed = false;
        g_autoptr(GHashTable) id_set = take_changes(self, &all_changed);
        if (!id_set) {
            return NULL;
        }
        if (all_changed) {
            g_auto(GStrv) watched = waiters_list_watched_jobs(self->waiters);
            for (char **id = watched; *id; id++) {
                g_hash_table_add(id_set, g_strdup(*id));
            }
        }
        g_autoptr(GList) ids = g_hash_table_get_keys(id_set);
        for (const GList *link = ids; link; link = link->next) {
            update_waiters_of_job(self, link->data);
        }
    }
}

job_watcher *watcher_start(store *jobs, waiter_registry *waiters) {
    job_watcher *self = g_new(job_watcher, 1);
    *self = (job_watcher){
        .jobs = jobs,
        .waiters = waiters,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .woken = PTHREAD_COND_INITIALIZER,
        .changed_ids = id_set_new(),
    };
    self->thread = thread_start("watcher", run_watcher, self);
    return self;
}

void watcher_notify(job_watcher *self, const char *job_id) {
    LOCK_GUARD(&self->lock);
    if (self->should_stop) {
        return;
    }
    if (job_id) {
        g_hash_table_add(self->changed_ids, g_strdup(job_id));
    } else {
        self->all_changed = true;
    }
    pthread_cond_signal(&self->woken);
}

void watcher_stop(job_watcher *self) {
    pthread_mutex_lock(&self->lock);
    self->should_stop = true;
    pthread_cond_signal(&self->woken);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
}

void watcher_free(job_watcher *self) {
    if (!self) {
        return;
    }
    g_hash_table_unref(self->changed_ids);
    g_free(self);
}

waiter_id service_watch(service *self, const char *owner, const char *id, job_callback callback,
                        void *context) {
    waiter client = {.on_job = callback, .context = context};
    if (!id_is_valid(id)) {
        gasket_error error;
        error_no_job(&error);
        return waiter_fail(&client, &error);
    }
    /* A copy, because the callback may end the caller's request, and free `id`, at once. */
    g_autofree char *topic = g_strdup(id);
    client.owner = g_strdup(owner);
    waiter_id registered = waiters_add(self->waiters, topic, client);
    watcher_notify(self->watcher, topic); /* for its first call, with the job as it is now */
    return registered;
}
