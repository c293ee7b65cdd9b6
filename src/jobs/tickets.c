#include "jobs/tickets.h"

#include "jobs/sync.h"

typedef struct entry {
    waiter_id number;
    char *topic;
    ticket waiter;
} entry;

struct tickets {
    pthread_mutex_t lock;
    GHashTable *by_number; /* owns the entries */
    GHashTable *by_topic;  /* of arrays of numbers, oldest first */
    waiter_id last_number;
    gasket_error closed; /* GASKET_OK until then */
};

static void entry_clear(void *data) {
    entry *self = data;
    g_free(self->topic);
    g_free(self->waiter.owner);
}

/* Entries are counted, since a callback may abandon the very ticket that it is called for. */
static void entry_unref(entry *self) {
    g_rc_box_release_full(self, entry_clear);
}

tickets *tickets_new(void) {
    tickets *self = g_new(tickets, 1);
    *self = (tickets){
        .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP,
        .by_number =
            g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, (GDestroyNotify)entry_unref),
        .by_topic =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref),
    };
    return self;
}

void tickets_free(tickets *self) {
    g_hash_table_unref(self->by_number);
    g_hash_table_unref(self->by_topic);
    g_free(self);
}

pthread_mutex_t *tickets_lock(tickets *self) {
    return &self->lock;
}

waiter_id ticket_refuse(ticket waiter, const gasket_error *error) {
    if (waiter.on_job) {
        waiter.on_job(waiter.context, NULL, error);
    } else if (waiter.on_picture) {
        waiter.on_picture(waiter.context, NULL, error);
    } else {
        waiter.on_upload(waiter.context, NULL, error);
    }
    return SPENT_TICKET;
}

waiter_id tickets_add(tickets *self, const char *topic, ticket waiter) {
    HOLD(&self->lock);
    if (self->closed.failure != GASKET_OK) {
        g_clear_pointer(&waiter.owner, g_free);
        return ticket_refuse(waiter, &self->closed);
    }
    entry *item = g_rc_box_new(entry);
    *item = (entry){++self->last_number, g_strdup(topic), waiter};
    g_hash_table_insert(self->by_number, &item->number, item);
    GArray *numbers = g_hash_table_lookup(self->by_topic, topic);
    if (!numbers) {
        numbers = g_array_new(FALSE, FALSE, sizeof(waiter_id));
        g_hash_table_insert(self->by_topic, g_strdup(topic), numbers);
    }
    g_array_append_val(numbers, item->number);
    return item->number;
}

bool tickets_await(tickets *self, const char *topic) {
    HOLD(&self->lock);
    return g_hash_table_contains(self->by_topic, topic);
}

static GStrv list_topics(tickets *self, bool only_watched) {
    HOLD(&self->lock);
    g_autoptr(GStrvBuilder) topics = g_strv_builder_new();
    g_autoptr(GList) entries = g_hash_table_get_values(self->by_number);
    for (const GList *link = entries; link; link = link->next) {
        const entry *item = link->data;
        if (item->waiter.on_job || !only_watched) {
            g_strv_builder_add(topics, item->topic);
        }
    }
    return g_strv_builder_end(topics);
}

GStrv tickets_watched(tickets *self) {
    return list_topics(self, true);
}

char *tickets_remove(tickets *self, waiter_id number) {
    HOLD(&self->lock);
    const entry *item = g_hash_table_lookup(self->by_number, &number);
    if (!item) {
        return NULL;
    }
    GArray *numbers = g_hash_table_lookup(self->by_topic, item->topic);
    guint index = 0;
    while (g_array_index(numbers, waiter_id, index) != number) {
        index++;
    }
    g_array_remove_index(numbers, index);
    char *deserted = NULL;
    if (numbers->len == 0) {
        g_hash_table_remove(self->by_topic, item->topic);
        deserted = item->waiter.on_job ? NULL : g_strdup(item->topic);
    }
    g_hash_table_remove(self->by_number, &number);
    return deserted;
}

void tickets_tell(tickets *self, const char *topic, bool (*tell)(ticket *waiter, void *news),
                  void *news) {
    HOLD(&self->lock);
    GArray *current = g_hash_table_lookup(self->by_topic, topic);
    /* A copy, since a callback may add tickets and abandon others. */
    g_autoptr(GArray) numbers = current ? g_array_copy(current) : NULL;
    for (guint i = 0; numbers && i < numbers->len; i++) {
        entry *item = g_hash_table_lookup(self->by_number, &g_array_index(numbers, guint64, i));
        if (!item) {
            continue;
        }
        g_rc_box_acquire(item);
        if (!tell(&item->waiter, news)) {
            g_free(tickets_remove(self, item->number));
        }
        entry_unref(item);
    }
}

static bool tell_failure(ticket *waiter, void *error) {
    ticket_refuse(*waiter, error);
    return false;
}

void tickets_fail(tickets *self, const char *topic, const gasket_error *error) {
    gasket_error copy = *error;
    tickets_tell(self, topic, tell_failure, &copy);
}

void tickets_close(tickets *self, const gasket_error *error) {
    HOLD(&self->lock);
    self->closed = *error;
    g_auto(GStrv) topics = list_topics(self, false);
    for (char **topic = topics; *topic; topic++) {
        tickets_fail(self, *topic, error);
    }
}
