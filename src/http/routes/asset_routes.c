/* The routes under /v1/assets. An upload is never decoded in this process: the service hands it to
 * a worker, and calls back with a description of the asset. Meanwhile the handler has returned
 * NULL, which leaves the connection suspended until deferred_answer gives the reply. */
#include "http/routes/asset_routes.h"

#include "http/router.h"
#include "http/transport/deferred.h"

#include <microhttpd.h>

static void on_upload_imported(void *context, const json_t *asset, const gasket_error *error) {
    api_request *request = context;
    if (!asset) {
        deferred_answer(request->http, reply_error(error));
        return;
    }
    const char *id = json_string_value(json_object_get(asset, "id"));
    g_autofree char *location = g_strconcat("/v1/assets/", id, NULL);
    http_reply *reply = reply_json(MHD_HTTP_CREATED, json_deep_copy(asset));
    reply_add_header(reply, MHD_HTTP_HEADER_LOCATION, location);
    deferred_answer(request->http, reply);
}

/* The body is the file itself. If it came in a multipart form, the transport has already taken it
 * out. */
http_reply *handle_create_asset(api_request *request) {
    gasket_error error;
    /* This fails if too many connections are waiting already. */
    if (!request_begin_wait(request->http, WAIT_REQUIRED, &error)) {
        return reply_error(&error);
    }
    g_autoptr(GBytes) file = g_string_free_to_bytes(g_steal_pointer(&request->http->body));
    /* The waiter is kept so that the callback can be canceled if the client leaves. */
    request->result_waiter = service_import_upload(request->api->jobs, request->owner, file,
                                                   on_upload_imported, request);
    return NULL;
}

http_reply *handle_get_asset(api_request *request) {
    const char *id = router_path_parameter(request, "id");
    gasket_error error;
    json_t *asset = service_get_upload(request->api->jobs, request->owner, id, &error);
    if (!asset) {
        return reply_error(&error);
    }
    return reply_json(MHD_HTTP_OK, asset);
}

http_reply *handle_delete_asset(api_request *request) {
    const char *id = router_path_parameter(request, "id");
    gasket_error error;
    if (!service_delete_upload(request->api->jobs, request->owner, id, &error)) {
        return reply_error(&error);
    }
    return reply_empty(MHD_HTTP_NO_CONTENT);
}
