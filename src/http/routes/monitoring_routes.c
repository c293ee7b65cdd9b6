/* /healthz, /readyz and /metrics. None of them blocks, so the event loop answers them even while
 * every thread of the pool is waiting for the store. */
#include "http/routes/monitoring_routes.h"

#include "http/http_metrics.h"

#include <microhttpd.h>

http_reply *handle_get_health(api_request *request G_GNUC_UNUSED) {
    return reply_json(MHD_HTTP_OK, json_pack("{ss ss}", "status", "ok", "version", GASKET_VERSION));
}

/* Not ready means that the node is stopping, or its disk is full, or it cannot use its store. */
http_reply *handle_get_readiness(api_request *request) {
    gasket_error error;
    if (!service_is_ready(request->api->jobs, &error)) {
        return reply_error(&error);
    }
    return handle_get_health(request);
}

http_reply *handle_get_metrics(api_request *request) {
    GString *text = g_string_new(NULL);
    http_metrics_write(request->api->metrics, &request->http->transport->counters, text);
    service_write_metrics(request->api->jobs, text);
    /* 0.0.4 is the version of Prometheus's text format. */
    return reply_text(MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8",
                      g_string_free(text, FALSE));
}
