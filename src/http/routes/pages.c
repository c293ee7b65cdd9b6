/* The pages, the catalog, the probes and the metrics. */
#include "http/routes/documents.h"
#include "http/routes/routes.h"
#include "http/transport/traffic.h"

#include <microhttpd.h>

reply *get_document(request *asked) {
    reply *found = documents_reply(asked->site->documents, asked->target.path,
                                   asked->headers[HEADER_ACCEPT_ENCODING]);
    return found ? found
                 : reply_problem(MHD_HTTP_NOT_FOUND, "unknown_route",
                                 "There is nothing at `%.200s`.", asked->target.path);
}

reply *get_health(request *asked G_GNUC_UNUSED) {
    return reply_json(MHD_HTTP_OK, json_pack("{ss ss}", "status", "ok", "version", GASKET_VERSION));
}

reply *get_readiness(request *asked) {
    gasket_error error;
    return service_is_ready(asked->site->jobs, &error) ? get_health(asked) : reply_error(&error);
}

reply *get_metrics(request *asked) {
    GString *text = g_string_new(NULL);
    traffic_write_metrics(asked->site->traffic, text);
    service_write_metrics(asked->site->jobs, text);
    return reply_text(MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8",
                      g_string_free(text, FALSE));
}
