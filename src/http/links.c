#include "http/links.h"

static const struct {
    const char *name;
    const char *file;
    route_access kind;
} LINKS[] = {
    {"png", "tile.png", OPEN_TO_PICTURE_LINKS},
    {"svg", "tile.svg", OPEN_TO_PICTURE_LINKS},
    {"pdf", "tile.pdf", OPEN_TO_PICTURE_LINKS},
    {"tif", "tile.tif", OPEN_TO_PICTURE_LINKS},
    {"layout", "layout.json", OPEN_TO_PICTURE_LINKS},
    {"zoom", "zoom/{z}/{x}/{y}.png", OPEN_TO_PICTURE_LINKS},
    {"events", "events", OPEN_TO_EVENT_LINKS},
};

/* The first 128 bits of an HMAC-SHA-256. Links are kept for years, so this must never change. */
void link_signature(const service *jobs, route_access kind, const char *job_id,
                    char signature[SIGNATURE_SIZE]) {
    const char *purpose = kind == OPEN_TO_EVENT_LINKS ? "events:" : "pictures:";
    g_autoptr(GHmac) code =
        g_hmac_new(G_CHECKSUM_SHA256, service_secret(jobs), SERVICE_SECRET_SIZE);
    g_hmac_update(code, (const guchar *)purpose, -1);
    g_hmac_update(code, (const guchar *)job_id, -1);
    g_strlcpy(signature, g_hmac_get_string(code), SIGNATURE_SIZE);
}

GString *link_new(const service *jobs, const job *item, route_access kind, const char *name) {
    GString *link = g_string_new(NULL);
    g_string_printf(link, "/v1/jobs/%s/%s", item->id, name);
    if (*item->owner) {
        char signature[SIGNATURE_SIZE];
        link_signature(jobs, kind, item->id, signature);
        url_append(link, "sig", signature);
    }
    return link;
}

json_t *job_links(const service *jobs, const job *item) {
    json_t *links = json_pack("{ss+}", "self", "/v1/jobs/", item->id);
    for (size_t i = 0; i < G_N_ELEMENTS(LINKS); i++) {
        g_autoptr(GString) link = link_new(jobs, item, LINKS[i].kind, LINKS[i].file);
        json_object_set_new(links, LINKS[i].name, json_string(link->str));
    }
    return links;
}
