/* Writes and signs the URLs of a job's pictures, layout and events. */
#include "http/links.h"

#include "http/transport/url.h"
#include "render/picture_format.h"

/* The first 128 bits of HMAC-SHA-256(secret, "scope:job id"). The secret is random, and is kept in
 * the store, so every node signs alike. People keep links for years, so this must never change. */
void link_signature(const service *jobs, link_scope scope, const char *job_id,
                    char signature[LINK_SIGNATURE_SIZE]) {
    const char *prefix = scope == LINK_SCOPE_EVENTS ? "events:" : "pictures:";
    g_autoptr(GHmac) hmac =
        g_hmac_new(G_CHECKSUM_SHA256, service_secret(jobs), SERVICE_SECRET_SIZE);
    g_hmac_update(hmac, (const guchar *)prefix, -1);
    g_hmac_update(hmac, (const guchar *)job_id, -1);
    g_strlcpy(signature, g_hmac_get_string(hmac), LINK_SIGNATURE_SIZE);
}

/* The URL of `subpath` under the job. A job with no owner is open to all, and needs no signature.
 * The caller frees the URL. */
static GString *link_new(const service *jobs, const job *item, link_scope scope,
                         const char *subpath) {
    GString *link = g_string_new(NULL);
    g_string_printf(link, "/v1/jobs/%s/%s", item->id, subpath);
    if (*item->owner) {
        char signature[LINK_SIGNATURE_SIZE];
        link_signature(jobs, scope, item->id, signature);
        url_append_parameter(link, URL_SIGNATURE_PARAMETER, signature);
    }
    return link;
}

GString *link_to_tile(const service *jobs, const job *item, const char *extension) {
    g_autofree char *subpath = g_strconcat("tile.", extension, NULL);
    return link_new(jobs, item, LINK_SCOPE_PICTURES, subpath);
}

/* Frees `link`. */
static void add_link(json_t *links, const char *name, GString *link) {
    json_object_set_new(links, name, json_string(link->str));
    g_string_free(link, TRUE);
}

json_t *job_links(const service *jobs, const job *item) {
    json_t *links = json_object();
    json_object_set_new(links, "self", json_sprintf("/v1/jobs/%s", item->id));
    for (const picture_format *format = PICTURE_FORMATS; format->extension; format++) {
        if (picture_format_is_tile(format)) { /* all but JSON, which is "layout" below */
            add_link(links, format->extension, link_to_tile(jobs, item, format->extension));
        }
    }
    add_link(links, "layout", link_new(jobs, item, LINK_SCOPE_PICTURES, "layout.json"));
    add_link(links, "preflight", link_new(jobs, item, LINK_SCOPE_PICTURES, "preflight"));
    add_link(links, "zoom", link_new(jobs, item, LINK_SCOPE_PICTURES, "zoom/{z}/{x}/{y}.png"));
    add_link(links, "events", link_new(jobs, item, LINK_SCOPE_EVENTS, "events"));
    return links;
}
