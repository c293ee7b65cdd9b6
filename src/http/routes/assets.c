/* /v1/assets. */
#include "http/routes/routes.h"
#include "http/transport/body.h"

#include <microhttpd.h>

static void hear_upload(void *asked, const json_t *upload, const gasket_error *error) {
    if (!upload) {
        request_answer(asked, reply_error(error));
        return;
    }
    g_autofree char *location =
        g_strconcat("/v1/assets/", json_string_value(json_object_get(upload, "id")), NULL);
    reply *answer = reply_json(MHD_HTTP_CREATED, json_deep_copy(upload));
    request_answer(asked, reply_with(answer, MHD_HTTP_HEADER_LOCATION, location));
}

reply *create_asset(request *asked) {
    reply *refusal = body_unwrap(asked);
    if (refusal) {
        return refusal;
    }
    gasket_error error;
    if (!request_reserve_wait(asked, WAIT_NEEDED, &error)) {
        return reply_error(&error);
    }
    g_autoptr(GBytes) file = g_string_free_to_bytes(g_steal_pointer(&asked->body));
    asked->work = service_upload(asked->site->jobs, asked->owner, file, hear_upload, asked);
    return NULL;
}

reply *get_asset(request *asked) {
    gasket_error error;
    json_t *upload =
        service_get_upload(asked->site->jobs, asked->owner, asked->captures[0], &error);
    return upload ? reply_json(MHD_HTTP_OK, upload) : reply_error(&error);
}

reply *delete_asset(request *asked) {
    gasket_error error;
    return service_delete_upload(asked->site->jobs, asked->owner, asked->captures[0], &error)
               ? reply_empty(MHD_HTTP_NO_CONTENT)
               : reply_error(&error);
}
