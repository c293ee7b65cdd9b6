/* Watching jobs. One thread reads each job that has changed, so watches hear changes in order. */
#include "jobs/node.h"

#include <string.h>

struct watcher {
    service *node;
    pthread_t thread;

    pthread_mutex_t lock;
    pthread_cond_t woken;
    GHashTable *changed; /* ids */
    bool has_missed, is_stopped;
};

typedef struct news {
    const job *item; /* or NULL */
    gasket_error error;
} news;

static bool tell_watch(ticket *waiter, void *context) {
    news *heard = context;
    const job *item = heard->item;
    /* A watch that has begun outlasts the store's absence: its return wakes them all. */
    if (!item && heard->error.failure == GASKET_UNAVAILABLE && waiter->has_heard) {
        return true;
    }
    if (!item || (waiter->owner && strcmp(waiter->owner, item->owner) != 0)) {
        ticket_refuse(*waiter, &heard->error);
        return false;
    }
    if (!waiter->has_heard || item->status != waiter->status ||
        item->progress != waiter->progress) {
        waiter->has_heard = true;
        waiter->status = item->status;
        waiter->progress = item->progress;
        waiter->on_job(waiter->context, item, NULL);
    }
    return !job_has_ended(item);
}

static void tell_watches(const watcher *self, const char *id) {
    service *node = self->node;
    if (tickets_await(node->tickets, id)) {
        news heard = {0};
        error_no_job(&heard.error); /* for another owner's watch */
        g_autoptr(job) item = store_get(node->store, NULL, id, &heard.error);
        heard.item = item;
        tickets_tell(node->tickets, id, tell_watch, &heard);
    }
}

static GHashTable *id_set_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

/* NULL once it has stopped and told everything. */
static GHashTable *await_changes(watcher *self, bool *has_missed) {
    HOLD(&self->lock);
    while (!self->has_missed && g_hash_table_size(self->changed) == 0) {
        if (self->is_stopped) {
            return NULL;
        }
        pthread_cond_wait(&self->woken, &self->lock);
    }
    GHashTable *changed = self->changed;
    self->changed = id_set_new();
    *has_missed = self->has_missed;
    self->has_missed = false;
    return changed;
}

static void *run_watcher(void *context) {
    watcher *self = context;
    bool has_missed = false;
    for (GHashTable *changed = NULL; (changed = await_changes(self, &has_missed));) {
        g_auto(GStrv) watched = has_missed ? tickets_watched(self->node->tickets) : NULL;
        for (char **id = watched; id && *id; id++) {
            g_hash_table_add(changed, g_strdup(*id));
        }
        g_autoptr(GList) ids = g_hash_table_get_keys(changed);
        for (const GList *link = ids; link; link = link->next) {
            tell_watches(self, link->data);
        }
        g_hash_table_unref(changed);
    }
    return NULL;
}

watcher *watcher_start(service *node) {
    watcher *self = g_new(watcher, 1);
    *self = (watcher){
        .node = node,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .woken = PTHREAD_COND_INITIALIZER,
        .changed = id_set_new(),
    };
    self->thread = thread_start("watcher", run_watcher, self);
    return self;
}

void watcher_wake(watcher *self, const char *id) {
    HOLD(&self->lock);
    if (self->is_stopped) {
        return;
    }
    if (id) {
        g_hash_table_add(self->changed, g_strdup(id));
    } else {
        self->has_missed = true;
    }
    pthread_cond_signal(&self->woken);
}

void watcher_stop(watcher *self) {
    pthread_mutex_lock(&self->lock);
    self->is_stopped = true;
    pthread_cond_signal(&self->woken);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
}

void watcher_free(watcher *self) {
    if (self) {
        g_hash_table_unref(self->changed);
        g_free(self);
    }
}

waiter_id service_watch(service *self, const char *owner, const char *id, job_callback callback,
                        void *context) {
    ticket waiter = {.on_job = callback, .context = context};
    if (!id_is_valid(id)) {
        gasket_error error;
        error_no_job(&error);
        return ticket_refuse(waiter, &error);
    }
    /* The callback may end the caller's request, and `id` with it, before this returns. */
    g_autofree char *topic = g_strdup(id);
    waiter.owner = g_strdup(owner);
    waiter_id number = tickets_add(self->tickets, topic, waiter);
    watcher_wake(self->watcher, topic);
    return number;
}
