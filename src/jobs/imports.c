/* Uploads: decoded in a worker, and stored under a name that follows from their bytes. */
#include "base/sink.h"
#include "jobs/workers/errand.h"

#include <uuid/uuid.h>

enum { MOST_KILLS = 3 };

typedef struct import_task {
    task base;
    service *node;
    char *owner;
    GBytes *file;
    unsigned kills;
} import_task;

/* A UUID of version 8, from the file's SHA-256. */
static void id_of_file(GBytes *file, char id[ID_SIZE]) {
    g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(hash, g_bytes_get_data(file, NULL), (gssize)g_bytes_get_size(file));
    guint8 digest[32];
    gsize size = sizeof digest;
    g_checksum_get_digest(hash, digest, &size);
    digest[6] = (digest[6] & 0x0f) | 0x80;
    digest[8] = (digest[8] & 0x3f) | 0x80;
    uuid_unparse_lower(digest, id);
}

static json_t *describe_upload(const char *id, const char *description) {
    json_t *upload = json_pack("{ss}", "id", id);
    json_object_update_new(upload, json_loads(description, 0, NULL));
    return upload;
}

static bool gather_part(void *saved, GBytes *part, gasket_error *error) {
    return sink_write(sink_to_buffer(saved), g_bytes_get_data(part, NULL), g_bytes_get_size(part),
                      error);
}

static errand_end decode(import_task *self, slot *place, const char *id, char **description,
                         gasket_error *error) {
    g_autoptr(GString) request = errand_request_new(self->node);
    pack_bytes(request, g_bytes_get_data(self->file, NULL), g_bytes_get_size(self->file));
    g_autoptr(GString) saved = g_string_new(NULL);
    errand plan = {MESSAGE_IMPORT, request, self->owner, saved, gather_part, NULL};
    g_auto(errand_reply) reply = {0};
    errand_end end = errand_run(self->node, &self->base, place, &plan, &reply, error);
    if (end != ERRAND_DONE) {
        return end;
    }
    gather_part(saved, reply.last_part, error);
    *description = unpack_text(&reply.results);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(g_steal_pointer(&saved));
    bool is_stored =
        disk_admit(self->node, bytes, error) &&
        store_put_upload(self->node->store, self->owner, id, *description, bytes, error);
    return is_stored ? ERRAND_DONE : ERRAND_FAILED;
}

static bool hand_over(ticket *waiter, void *upload) {
    waiter->on_upload(waiter->context, upload, NULL);
    return false;
}

static bool run_import(task *base, slot *place) {
    import_task *self = (import_task *)base;
    char id[ID_SIZE];
    id_of_file(self->file, id);
    gasket_error error = {0};
    g_autofree char *description = store_touch_upload(self->node->store, self->owner, id, &error);
    errand_end end = description ? ERRAND_DONE : ERRAND_FAILED;
    if (error.failure == GASKET_INVALID) {
        end = decode(self, place, id, &description, &error);
    }
    if (end == ERRAND_KILLED && ++self->kills < MOST_KILLS) {
        return true;
    }
    if (end == ERRAND_KILLED || end == ERRAND_CRASHED) {
        error_set(&error, GASKET_INVALID, "upload_undecodable", NULL,
                  "The file could not be decoded. %s Save it again as a plain SVG, PNG or JPEG.",
                  error.detail);
    }
    if (end == ERRAND_DONE) {
        g_autoptr(json_t) upload = describe_upload(id, description);
        tickets_tell(self->node->tickets, base->name, hand_over, upload);
    } else if (end != ERRAND_STOPPED) {
        tickets_fail(self->node->tickets, base->name, &error);
    }
    return false;
}

static void import_task_free(task *base) {
    import_task *self = (import_task *)base;
    g_free(self->owner);
    g_bytes_unref(self->file);
    g_free(self);
}

waiter_id service_upload(service *self, const char *owner, GBytes *file, upload_callback callback,
                         void *context) {
    char name[ID_SIZE];
    id_generate(name);
    import_task *work = g_new(import_task, 1);
    *work = (import_task){
        .base = {LANE_IMPORT, PRIORITY_LONG, g_strdup(name), .run = run_import,
                 .free = import_task_free},
        .node = self,
        .owner = g_strdup(owner),
        .file = g_bytes_ref(file),
    };
    HOLD(tickets_lock(self->tickets));
    pool_submit(self->pool, &work->base);
    return tickets_add(self->tickets, name, (ticket){.on_upload = callback, .context = context});
}

/* In a spec an unknown id is a wrong value; in a path it is a missing resource. */
static void report_as_missing(gasket_error *error) {
    if (error && error->failure == GASKET_INVALID) {
        error_set(error, GASKET_NOT_FOUND, "not_found", NULL, "%s", error->detail);
    }
}

json_t *service_get_upload(service *self, const char *owner, const char *id, gasket_error *error) {
    g_autofree char *description = store_touch_upload(self->store, owner, id, error);
    if (!description) {
        report_as_missing(error);
        return NULL;
    }
    return describe_upload(id, description);
}

bool service_delete_upload(service *self, const char *owner, const char *id, gasket_error *error) {
    bool is_deleted = store_delete_upload(self->store, owner, id, error);
    if (!is_deleted) {
        report_as_missing(error);
    }
    return is_deleted;
}
