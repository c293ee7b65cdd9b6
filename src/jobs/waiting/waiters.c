/* Keeps waiters by id and by topic.
 *
 * The difficulty is that a callback may use the registry: it may add waiters, and remove any, its
 * own included. So a notification walks a copy of its topic's ids, looks each one up again, and
 * holds a reference to the entry for the length of the call. */
#include "jobs/waiting/waiters.h"

#include "jobs/sync.h"

/* Reference-counted, as a GRcBox. */
typedef struct waiter_entry {
    waiter_id id;
    char *topic;
    waiter client;
} waiter_entry;

struct waiter_registry {
    pthread_mutex_t lock;
    GHashTable *by_id;    /* of waiter_entry, with one reference to each */
    GHashTable *by_topic; /* of GArray of ids, oldest first; none is empty */
    waiter_id last_id;
    gasket_error closing_error; /* GASKET_OK until the registry is closed */
};

static void clear_waiter_entry(void *data) {
    waiter_entry *entry = data;
    g_free(entry->topic);
    g_free(entry->client.owner);
}

static void release_waiter_entry(void *entry) {
    g_rc_box_release_full(entry, clear_waiter_entry);
}

waiter_id waiter_fail(const waiter *self, const gasket_error *error) {
    if (self->on_job) {
        self->on_job(self->context, NULL, error);
    } else if (self->on_picture) {
        self->on_picture(self->context, NULL, error);
    } else {
        self->on_upload(self->context, NULL, error);
    }
    return FINISHED_WAITER_ID;
}

waiter_registry *waiters_new(void) {
    waiter_registry *self = g_new(waiter_registry, 1);
    *self = (waiter_registry){
        .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP,
        .by_id = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, release_waiter_entry),
        .by_topic =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref),
    };
    return self;
}

void waiters_free(waiter_registry *self) {
    g_hash_table_unref(self->by_id);
    g_hash_table_unref(self->by_topic);
    g_free(self);
}

pthread_mutex_t *waiters_lock(waiter_registry *self) {
    return &self->lock;
}

waiter_id waiters_add(waiter_registry *self, const char *topic, waiter client) {
    LOCK_GUARD(&self->lock);
    if (self->closing_error.failure != GASKET_OK) {
        g_clear_pointer(&client.owner, g_free);
        return waiter_fail(&client, &self->closing_error);
    }
    waiter_entry *entry = g_rc_box_new(waiter_entry);
    *entry = (waiter_entry){.id = ++self->last_id, .topic = g_strdup(topic), .client = client};
    g_hash_table_insert(self->by_id, &entry->id, entry);
    GArray *ids = g_hash_table_lookup(self->by_topic, topic);
    if (!ids) {
        ids = g_array_new(FALSE, FALSE, sizeof(waiter_id));
        g_hash_table_insert(self->by_topic, g_strdup(topic), ids);
    }
    g_array_append_val(ids, entry->id);
    return entry->id;
}

char *waiters_remove(waiter_registry *self, waiter_id id) {
    LOCK_GUARD(&self->lock);
    const waiter_entry *entry = g_hash_table_lookup(self->by_id, &id);
    if (!entry) {
        return NULL;
    }
    GArray *ids = g_hash_table_lookup(self->by_topic, entry->topic);
    guint index = 0;
    while (g_array_index(ids, waiter_id, index) != id) {
        index++;
        g_assert(index < ids->len); /* every entry is listed under its topic */
    }
    g_array_remove_index(ids, index);
    char *unwanted_task = NULL;
    if (ids->len == 0) {
        g_hash_table_remove(self->by_topic, entry->topic);
        if (!entry->client.on_job) {
            unwanted_task = g_strdup(entry->topic);
        }
    }
    g_hash_table_remove(self->by_id, &id);
    return unwanted_task;
}

bool waiters_has_topic(waiter_registry *self, const char *topic) {
    LOCK_GUARD(&self->lock);
    return g_hash_table_contains(self->by_topic, topic);
}

/* The topic of each waiter, or of each that watches a job. The caller frees the list. */
static GStrv list_topics(waiter_registry *self, bool only_jobs) {
    LOCK_GUARD(&self->lock);
    g_autoptr(GStrvBuilder) topics = g_strv_builder_new();
    g_autoptr(GList) entries = g_hash_table_get_values(self->by_id);
    for (const GList *link = entries; link; link = link->next) {
        const waiter_entry *entry = link->data;
        if (entry->client.on_job || !only_jobs) {
            g_strv_builder_add(topics, entry->topic);
        }
    }
    return g_strv_builder_end(topics);
}

GStrv waiters_list_watched_jobs(waiter_registry *self) {
    return list_topics(self, true);
}

void waiters_notify(waiter_registry *self, const char *topic,
                    waiter_state (*deliver)(waiter *recipient, void *payload), void *payload) {
    LOCK_GUARD(&self->lock);
    GArray *current_ids = g_hash_table_lookup(self->by_topic, topic);
    if (!current_ids) {
        return;
    }
    g_autoptr(GArray) ids = g_array_copy(current_ids);
    for (guint i = 0; i < ids->len; i++) {
        waiter_id id = g_array_index(ids, waiter_id, i);
        waiter_entry *entry = g_hash_table_lookup(self->by_id, &id);
        if (!entry) {
            continue; /* an earlier callback has removed it */
        }
        g_rc_box_acquire(entry);
        if (deliver(&entry->client, payload) == WAITER_FINISHED) {
            g_free(waiters_remove(self, id));
        }
        release_waiter_entry(entry);
    }
}

static waiter_state deliver_error(waiter *recipient, void *error) {
    waiter_fail(recipient, error);
    return WAITER_FINISHED;
}

void waiters_fail(waiter_registry *self, const char *topic, const gasket_error *error) {
    gasket_error payload = *error;
    waiters_notify(self, topic, deliver_error, &payload);
}

void waiters_close(waiter_registry *self, const gasket_error *error) {
    LOCK_GUARD(&self->lock);
    self->closing_error = *error;
    g_auto(GStrv) topics = list_topics(self, false);
    for (char **topic = topics; *topic; topic++) {
        waiters_fail(self, *topic, error);
    }
}
