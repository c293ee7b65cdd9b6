/* Uploads: importing a file by a task, and reading and deleting what was imported.
 *
 * Only a worker decodes a client's file. It sends back the asset in its stored form, and a
 * description for the API. The upload's id is a hash of the file, so a file that its owner has
 * sent before is not decoded again.
 *
 * The client's callback is registered as a waiter under the task's name, by which the task finds it
 * when it has finished. If the client leaves first, the task is stopped. */
#include "jobs/disk_space.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/workers/worker_call.h"

/* A worker that gets SIGKILL, as from a kernel short of memory, may only be unlucky, so the import
 * is tried this many times. A crash is taken to be the file's fault, and is not retried. */
enum { MAX_IMPORT_KILLS = 3 };

typedef struct import_task {
    worker_task base;
    service *node;
    char *owner;
    GBytes *file;
    unsigned kill_count;
} import_task;

/* The upload as the API gives it: its id, and then the members of its stored description. The
 * caller frees it. */
static json_t *make_upload_json(const char *id, const char *description) {
    json_t *upload = json_pack("{ss}", "id", id);
    json_object_update_new(upload, json_loads(description, 0, NULL));
    return upload;
}

static bool append_asset_part(void *buffer, GBytes *part, gasket_error *error) {
    (void)error;
    g_string_append_len(buffer, g_bytes_get_data(part, NULL), (gssize)g_bytes_get_size(part));
    return true;
}

/* The caller frees `*description`, whatever the outcome. */
static call_outcome decode_and_store(import_task *self, worker_process *process, const char *id,
                                     char **description, gasket_error *error) {
    g_autoptr(GString) request = worker_request_new(self->node);
    pack_bytes(request, g_bytes_get_data(self->file, NULL), g_bytes_get_size(self->file));
    g_autoptr(GString) buffer = g_string_new(NULL);
    worker_call call = {
        .task = &self->base,
        .process = process,
        .request = request,
        .owner = self->owner,
        .on_part = append_asset_part,
        .context = buffer,
    };
    g_auto(worker_reply) reply = {0};
    call_outcome outcome = worker_call_run(self->node, &call, &reply, error);
    if (outcome != CALL_SUCCEEDED) {
        return outcome;
    }
    append_asset_part(buffer, reply.last_part, error);
    g_autoptr(GBytes) asset = g_string_free_to_bytes(g_steal_pointer(&buffer));
    *description = unpack_text(&reply.results);
    if (!disk_space_check(self->node, g_bytes_get_size(asset), error) ||
        !store_put_upload(self->node->store, self->owner, id, *description, asset, error)) {
        return CALL_FAILED;
    }
    return CALL_SUCCEEDED;
}

/* Likewise, but does not decode a file that is in the store already. */
static call_outcome find_or_import(import_task *self, worker_process *process, const char *id,
                                   char **description, gasket_error *error) {
    *description = store_touch_upload(self->node->store, self->owner, id, error);
    if (*description) {
        return CALL_SUCCEEDED;
    }
    if (error->failure != GASKET_INVALID) {
        return CALL_FAILED; /* the store has failed; an unknown id is GASKET_INVALID */
    }
    return decode_and_store(self, process, id, description, error);
}

static waiter_state deliver_upload(waiter *recipient, void *upload) {
    recipient->on_upload(recipient->context, upload, NULL);
    return WAITER_FINISHED;
}

static task_disposition run_import_task(worker_task *base, worker_process *process) {
    import_task *self = (import_task *)base;
    char id[ID_SIZE];
    id_from_content(self->file, id);
    g_autofree char *description = NULL;
    gasket_error error = {0};
    call_outcome outcome = find_or_import(self, process, id, &description, &error);
    if (outcome == CALL_SUCCEEDED) {
        g_autoptr(json_t) upload = make_upload_json(id, description);
        waiters_notify(self->node->waiters, base->name, deliver_upload, upload);
        return TASK_FINISHED;
    }
    if (outcome == CALL_STOPPED) {
        return TASK_FINISHED; /* its waiter has left, or the service is about to fail it */
    }
    if (outcome == CALL_PREEMPTED) {
        return TASK_REQUEUE; /* older tasks needed its memory */
    }
    if (outcome == CALL_KILLED) {
        self->kill_count++;
        if (self->kill_count < MAX_IMPORT_KILLS) {
            return TASK_REQUEUE;
        }
    }
    if (outcome == CALL_KILLED || outcome == CALL_CRASHED) {
        error_set(&error, GASKET_INVALID, "upload_undecodable", NULL,
                  "The file could not be decoded. %s Save it again as a plain SVG, PNG or JPEG.",
                  error.detail);
    }
    waiters_fail(self->node->waiters, base->name, &error);
    return TASK_FINISHED;
}

static void free_import_task(worker_task *base) {
    import_task *self = (import_task *)base;
    g_free(self->owner);
    g_bytes_unref(self->file);
    g_free(self);
}

waiter_id service_import_upload(service *self, const char *owner, GBytes *file,
                                upload_callback callback, void *context) {
    /* The name is random, since hashing the file would be too slow for the calling thread. */
    char name[ID_SIZE];
    id_generate(name);
    import_task *task = g_new(import_task, 1);
    *task = (import_task){
        .base.kind = TASK_IMPORT,
        .base.priority = PRIORITY_LONG,
        .base.name = g_strdup(name),
        .base.run = run_import_task,
        .base.free = free_import_task,
        .node = self,
        .owner = g_strdup(owner),
        .file = g_bytes_ref(file),
    };
    /* Under this lock, the task cannot finish before its waiter has been added. */
    LOCK_GUARD(waiters_lock(self->waiters));
    pool_submit(self->pool, &task->base);
    return waiters_add(self->waiters, name, (waiter){.on_upload = callback, .context = context});
}

/* The store reports an unknown id as an invalid value, which it is in a spec. In the path of a
 * request it is a missing resource. */
static void reword_as_not_found(gasket_error *error) {
    if (error && error->failure == GASKET_INVALID) {
        error_set(error, GASKET_NOT_FOUND, "not_found", NULL, "%s", error->detail);
    }
}

json_t *service_get_upload(service *self, const char *owner, const char *id, gasket_error *error) {
    g_autofree char *description = store_touch_upload(self->store, owner, id, error);
    if (!description) {
        reword_as_not_found(error);
        return NULL;
    }
    return make_upload_json(id, description);
}

bool service_delete_upload(service *self, const char *owner, const char *id, gasket_error *error) {
    if (!store_delete_upload(self->store, owner, id, error)) {
        reword_as_not_found(error);
        return false;
    }
    return true;
}
