/* Pictures: from the cache, or drawn once for all who ask. */
#include "jobs/request.h"
#include "jobs/workers/errand.h"
#include "render/picture_check.h"

#include <string.h>

enum {
    MOST_DEATHS = 3,
    /* More of either takes over a moment. */
    LONG_PICTURE_PIXELS = 100000000,
    LONG_PICTURE_MOTIFS = 1000000,
};

typedef struct drawing_task {
    task base;
    service *node;
    job *source;
    gasket_picture *picture;
    GString *request;
    unsigned deaths;
} drawing_task;

static bool write_part(void *draft, GBytes *part, gasket_error *error) {
    return cache_draft_write(draft, part, error);
}

static bool hand_over(ticket *waiter, void *draft) {
    picture_file file;
    gasket_error error;
    if (cache_draft_open(draft, &file, &error)) {
        waiter->on_picture(waiter->context, &file, NULL);
    } else {
        ticket_refuse(*waiter, &error);
    }
    return false;
}

/* One step, so that a request finds either the drawing or the file. */
static void publish(const drawing_task *self, cache_draft *draft) {
    tickets *waiters = self->node->tickets;
    HOLD(tickets_lock(waiters));
    tickets_tell(waiters, self->base.name, hand_over, draft);
    cache_draft_keep(draft, self->source->owner,
                     (cache_key){self->source->id, picture_key(self->picture)});
}

/* The job may have been deleted, and its pictures forgotten, while this one was drawn. */
static void forget_if_deleted(const drawing_task *self) {
    g_autoptr(job) still = store_get(self->node->store, NULL, self->source->id, NULL);
    if (!still) {
        cache_forget(self->node->cache, self->source->id);
    }
}

static errand_end draw(drawing_task *self, slot *place, gasket_error *error) {
    g_autoptr(cache_draft) draft =
        cache_draft_new(self->node->cache, gasket_picture_media_type(self->picture), error);
    if (!draft) {
        return ERRAND_FAILED;
    }
    errand plan = {MESSAGE_DRAW, self->request, self->source->owner, draft, write_part, NULL};
    g_auto(errand_reply) reply = {0};
    errand_end end = errand_run(self->node, &self->base, place, &plan, &reply, error);
    g_strlcpy(place->layout_id, self->source->id, sizeof place->layout_id);
    if (end != ERRAND_DONE) {
        return end;
    }
    if (!cache_draft_write(draft, reply.last_part, error)) {
        return ERRAND_FAILED;
    }
    publish(self, draft);
    forget_if_deleted(self);
    return ERRAND_DONE;
}

static bool run_drawing(task *base, slot *place) {
    drawing_task *self = (drawing_task *)base;
    gasket_error error = {0};
    switch (draw(self, place, &error)) {
    case ERRAND_DONE:
    case ERRAND_STOPPED:
        return false;
    case ERRAND_OUTGREW:
        base->priority = PRIORITY_LONG;
        return true;
    case ERRAND_CRASHED:
    case ERRAND_KILLED:
        if (++self->deaths < MOST_DEATHS) {
            return true;
        }
        error_set(&error, GASKET_INTERNAL, "worker_died", NULL,
                  "The picture was given up after %d attempts. %s Ask for a smaller one.",
                  MOST_DEATHS, error.detail);
        break;
    case ERRAND_FAILED:
        if (strcmp(error.code, "disk_unavailable") == 0) {
            cache_forget(self->node->cache, NULL); /* which may leave room for the next try */
        }
        break;
    }
    tickets_fail(self->node->tickets, base->name, &error);
    return false;
}

static void drawing_task_free(task *base) {
    drawing_task *self = (drawing_task *)base;
    job_free(self->source);
    gasket_picture_free(self->picture);
    g_string_free(self->request, TRUE);
    g_free(self);
}

/* A guess that errs low. A long drawing that it misses is found out when it runs. */
static job_priority priority_of(const job *source, const gasket_picture *picture) {
    g_autoptr(json_t) result = json_loads(source->result, 0, NULL);
    double motifs = 0;
    vec2 tile = {1, 1};
    json_unpack(result, "{sF s{sF sF}}", "count", &motifs, "tile", "width", &tile.x, "height",
                &tile.y);
    bool is_large = picture_raster_pixels(picture, tile) > LONG_PICTURE_PIXELS;
    return is_large || motifs > LONG_PICTURE_MOTIFS ? PRIORITY_LONG : PRIORITY_AWAITED;
}

/* Takes `source` and `picture`. */
static void start_drawing(service *node, const char *name, const picture_request *request,
                          job *source, gasket_picture *picture) {
    drawing_task *self = g_new(drawing_task, 1);
    *self = (drawing_task){
        .base = {LANE_DRAW, priority_of(source, picture), g_strdup(name), source->id,
                 .run = run_drawing, .free = drawing_task_free},
        .node = node,
        .source = source,
        .picture = picture,
        .request = errand_request_new(node),
    };
    pack_text(self->request, source->id);
    request_pack(self->request, request);
    pool_submit(node->pool, &self->base);
}

static bool find_cached(service *self, const picture_request *request,
                        const gasket_picture *picture, picture_file *file) {
    cache_key key = {request->job_id, picture_key(picture)};
    bool is_found = self->cache && cache_find(self->cache, request->owner, key, file);
    self->tally.cache_hits += is_found;
    return is_found;
}

bool service_cached_picture(service *self, const picture_request *request, picture_file *file) {
    gasket_error unused;
    g_autoptr(gasket_picture) picture = request_parse(request, &self->config.limits, &unused);
    return picture && find_cached(self, request, picture, file);
}

static bool check_source(const service *self, const job *source, gasket_error *error) {
    if (source->status != JOB_SUCCEEDED) {
        return error_set(error, GASKET_CONFLICT, "not_ready", NULL,
                         "The job's status is \"%s\", and only one that has succeeded has "
                         "pictures.%s",
                         job_status_name(source->status),
                         job_has_ended(source) ? "" : " Wait for it with Prefer: wait=SECONDS.");
    }
    return self->cache || error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                                    "This node has no data folder, so it draws no pictures.");
}

waiter_id service_picture(service *self, const picture_request *request, picture_callback callback,
                          void *context) {
    ticket waiter = {.on_picture = callback, .context = context};
    gasket_error error;
    g_autoptr(job) source = store_get(self->store, request->owner, request->job_id, &error);
    g_autoptr(gasket_picture) picture =
        source ? request_parse(request, &self->config.limits, &error) : NULL;
    if (!picture || !check_source(self, source, &error)) {
        return ticket_refuse(waiter, &error);
    }
    HOLD(tickets_lock(self->tickets));
    picture_file file;
    if (find_cached(self, request, picture, &file)) {
        callback(context, &file, NULL);
        return SPENT_TICKET;
    }
    g_autofree char *name = g_strconcat(source->id, " ", picture_key(picture), NULL);
    if (!tickets_await(self->tickets, name)) {
        self->tally.cache_misses++;
        start_drawing(self, name, request, g_steal_pointer(&source), g_steal_pointer(&picture));
    }
    return tickets_add(self->tickets, name, waiter);
}
