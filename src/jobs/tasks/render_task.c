/* Serving pictures: from the cache if they are there, and otherwise by a render task.
 *
 * The task has a worker render the picture into a new file of the cache. Its name is the job's id
 * and the picture's key (its options in one spelling). Each client registers a waiter, a callback
 * that is filed under that name as its topic. So a request for a picture that is being rendered
 * just joins the waiters, and all of them get the one file.
 *
 * Unlike a job, a render task is not stored. It lasts only while some client waits for it. */
#include "jobs/picture_request.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/workers/worker_call.h"
#include "render/picture_check.h"

#include <string.h>

enum {
    MAX_RENDER_DEATHS = 3, /* of workers, after which the picture fails */
    /* A picture with more of either is taken to be long: to need over a second of processor time.
     * Long tasks have slots of their own, so that they hold up no short ones. Both numbers are
     * round figures, and were not fitted. To set them again, take what `make bench` renders well
     * within a second. */
    LONG_PICTURE_PIXELS = 100000000,
    LONG_PICTURE_MOTIFS = 1000000,
};

typedef struct render_task {
    worker_task base;
    service *node;
    job *source; /* whose layout it renders */
    gasket_picture *picture;
    bool is_gzipped;
    char *key;        /* in the cache */
    GString *request; /* for the worker */
    unsigned death_count;
} render_task;

static bool write_picture_part(void *writer, GBytes *part, gasket_error *error) {
    return cache_writer_write(writer, part, error);
}

static bool should_gzip(const picture_request *request, const gasket_picture *picture) {
    return request->accepts_gzip && gasket_picture_is_text(picture);
}

/* The compressed form is a file of its own in the cache, with its own ETag. The caller frees the
 * key. */
static char *make_cache_key(const picture_request *request, const gasket_picture *picture) {
    return g_strconcat(should_gzip(request, picture) ? "gzip " : "", picture_key(picture), NULL);
}

typedef struct finished_picture {
    const render_task *task;
    cache_writer *writer;
} finished_picture;

/* Gives one waiter a descriptor of its own for the finished file. */
static waiter_state deliver_picture(waiter *recipient, void *context) {
    const finished_picture *finished = context;
    picture_file file = {.is_text = gasket_picture_is_text(finished->task->picture),
                         .is_gzipped = finished->task->is_gzipped};
    gasket_error error;
    if (cache_writer_open_file(finished->writer, &file, &error)) {
        recipient->on_picture(recipient->context, &file, NULL);
    } else {
        waiter_fail(recipient, &error);
    }
    return WAITER_FINISHED;
}

/* Both steps are under the waiters' lock, so that a new request finds either the task or the cached
 * file, and never renders the picture again. */
static void publish_picture(const render_task *self, cache_writer *writer) {
    LOCK_GUARD(waiters_lock(self->node->waiters));
    waiters_notify(self->node->waiters, self->base.name, deliver_picture,
                   &(finished_picture){self, writer});
    cache_key key = {.job_id = self->source->id, .picture = self->key};
    cache_writer_commit(writer, self->source->owner, key);
}

/* If the job was deleted while this picture was being rendered, its other pictures have left the
 * cache already, and this one must not stay. */
static void uncache_if_deleted(const render_task *self) {
    gasket_error error;
    g_autoptr(job) current = store_get(self->node->store, NULL, self->source->id, &error);
    if (current) {
        return;
    }
    if (error.failure == GASKET_NOT_FOUND) {
        cache_remove_pictures(self->node->cache, self->source->id);
    } else {
        self->node->may_cache_deleted_jobs = true;
    }
}

/* Marks the picture's ICC profile as used, so that it is kept. Fails if there is no such upload. */
static bool touch_profile(const render_task *self, gasket_error *error) {
    const char *id = gasket_picture_profile_name(self->picture);
    if (!id) {
        return true;
    }
    g_autofree char *found = store_touch_upload(self->node->store, self->source->owner, id, error);
    return found || error_set_parameter(error, "profile");
}

/* If it succeeds, the waiters have had the picture. */
static call_outcome render_and_publish(render_task *self, worker_process *process,
                                       gasket_error *error) {
    if (!touch_profile(self, error)) {
        return CALL_FAILED;
    }
    g_autoptr(cache_writer) writer =
        cache_writer_new(self->node->cache, gasket_picture_media_type(self->picture), error);
    if (!writer) {
        return CALL_FAILED;
    }
    worker_call call = {
        .task = &self->base,
        .process = process,
        .request = self->request,
        .owner = self->source->owner,
        .on_part = write_picture_part,
        .context = writer,
    };
    g_auto(worker_reply) reply = {0};
    call_outcome outcome = worker_call_run(self->node, &call, &reply, error);
    /* The worker keeps the layout in memory, so the pool prefers it for this job's pictures. */
    g_strlcpy(process->layout_id, self->source->id, sizeof process->layout_id);
    if (outcome != CALL_SUCCEEDED) {
        return outcome;
    }
    if (!cache_writer_write(writer, reply.last_part, error)) {
        return CALL_FAILED;
    }
    publish_picture(self, writer);
    uncache_if_deleted(self);
    return CALL_SUCCEEDED;
}

static task_disposition run_render_task(worker_task *base, worker_process *process) {
    render_task *self = (render_task *)base;
    gasket_error error = {0};
    switch (render_and_publish(self, process, &error)) {
    case CALL_SUCCEEDED:
    case CALL_STOPPED: /* its waiters have left, or the service is about to fail them all */
        return TASK_FINISHED;
    case CALL_PREEMPTED:
        base->priority = PRIORITY_LONG;
        return TASK_REQUEUE;
    case CALL_CRASHED:
    case CALL_KILLED:
        self->death_count++;
        if (self->death_count < MAX_RENDER_DEATHS) {
            return TASK_REQUEUE;
        }
        error_set(&error, GASKET_INTERNAL, "worker_died", NULL,
                  "The picture was given up after %d attempts. %s Ask for a smaller one.",
                  MAX_RENDER_DEATHS, error.detail);
        break;
    case CALL_FAILED:
        if (strcmp(error.code, "disk_unavailable") == 0) {
            cache_remove_pictures(self->node->cache, NULL); /* so that the next request may fit */
        }
        break;
    }
    waiters_fail(self->node->waiters, base->name, &error);
    return TASK_FINISHED;
}

static void free_render_task(worker_task *base) {
    render_task *self = (render_task *)base;
    job_free(self->source);
    gasket_picture_free(self->picture);
    g_free(self->key);
    g_string_free(self->request, TRUE);
    g_free(self);
}

/* Errs towards short, since a long picture that is taken for short loses at most a second: it then
 * moves to a long slot, or is stopped and queued for one (CALL_PREEMPTED). */
static job_priority predict_priority(const gasket_picture *picture, const job_result *result) {
    int64_t pixel_count = picture_raster_pixels(picture, result->tile_size, result->tile_width_mm);
    bool is_long = pixel_count > LONG_PICTURE_PIXELS || result->layout.count > LONG_PICTURE_MOTIFS;
    return is_long ? PRIORITY_LONG : PRIORITY_AWAITED;
}

/* Takes ownership of `source` and `picture`. The caller names the task and submits it. */
static render_task *render_task_new(service *node, const picture_request *request, job *source,
                                    gasket_picture *picture) {
    render_task *self = g_new(render_task, 1);
    *self = (render_task){
        .base.kind = TASK_RENDER,
        .base.layout_id = source->id,
        .base.run = run_render_task,
        .base.free = free_render_task,
        .node = node,
        .source = source,
        .picture = picture,
        .is_gzipped = should_gzip(request, picture),
        .key = make_cache_key(request, picture),
        .request = worker_request_new(node),
    };
    pack_text(self->request, source->id);
    pack_uint(self->request, self->is_gzipped);
    picture_request_pack(self->request, request);
    return self;
}

static bool find_in_cache(service *node, const picture_request *request,
                          const gasket_picture *picture, picture_file *file) {
    g_autofree char *name = make_cache_key(request, picture);
    cache_key key = {.job_id = request->job_id, .picture = name};
    if (!node->cache || !cache_find(node->cache, request->owner, key, file)) {
        return false;
    }
    file->is_text = gasket_picture_is_text(picture);
    file->is_gzipped = should_gzip(request, picture);
    node->counters.cache_hits++;
    return true;
}

bool service_find_cached_picture(service *self, const picture_request *request,
                                 picture_file *file) {
    gasket_error ignored;
    g_autoptr(gasket_picture) picture =
        picture_request_parse(request, &self->config.limits, &ignored);
    if (!picture) {
        return false;
    }
    return find_in_cache(self, request, picture, file);
}

static bool check_can_render(const service *node, const job *source, gasket_error *error) {
    if (source->status != JOB_SUCCEEDED) {
        return error_set(error, GASKET_CONFLICT, "not_ready", NULL,
                         "The job's status is \"%s\", and only one that has succeeded has "
                         "pictures.%s",
                         job_status_name(source->status),
                         job_has_ended(source) ? "" : " Wait for it with Prefer: wait=SECONDS.");
    }
    if (!node->cache) {
        return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                         "This node has no data folder, so it draws no pictures.");
    }
    return true;
}

waiter_id service_render_picture(service *self, const picture_request *request,
                                 picture_callback callback, void *context) {
    waiter client = {.on_picture = callback, .context = context};
    gasket_error error;
    job_result result;
    g_autoptr(job) source =
        store_get_with_result(self->store, request->owner, request->job_id, &result, &error);
    if (!source) {
        return waiter_fail(&client, &error);
    }
    g_autoptr(gasket_picture) picture =
        picture_request_parse(request, &self->config.limits, &error);
    if (!picture || !check_can_render(self, source, &error)) {
        return waiter_fail(&client, &error);
    }

    /* Under this lock, no task can finish between the look in the cache and the joining. */
    LOCK_GUARD(waiters_lock(self->waiters));
    picture_file file;
    if (find_in_cache(self, request, picture, &file)) {
        callback(context, &file, NULL);
        return FINISHED_WAITER_ID;
    }
    g_autofree char *key = make_cache_key(request, picture);
    g_autofree char *name = g_strconcat(source->id, " ", key, NULL);
    if (!waiters_has_topic(self->waiters, name)) {
        self->counters.cache_misses++;
        render_task *task =
            render_task_new(self, request, g_steal_pointer(&source), g_steal_pointer(&picture));
        task->base.name = g_strdup(name);
        task->base.priority = predict_priority(task->picture, &result);
        pool_submit(self->pool, &task->base);
    }
    return waiters_add(self->waiters, name, client);
}
