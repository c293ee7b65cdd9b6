/* Serves the fixed documents from memory: the files that are compiled into the binary, and the
 * catalog. Each is hashed for its ETag and compressed once, when the server starts, so a request
 * costs only a look-up and the event loop can answer it. */
#include "http/routes/documents.h"

#include "base/json_text.h"
#include "http/routes/embedded_files.h"
#include "http/transport/content_coding.h"
#include "render/deflate.h"
#include "render/printer.h"
#include "spec/catalog.h"
#include "spec/spec.h"

#include <microhttpd.h>
#include <string.h>

static const struct {
    const char *extension;
    const char *media_type;
} DOCUMENT_MEDIA_TYPES[] = {
    {".html", "text/html; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".svg", "image/svg+xml"},
    {".png", "image/png"},
    {".woff2", "font/woff2"},
    {".json", "application/json"},
    {".yaml", "application/yaml"},
};

/* The catalog lists the shapes, groups, palettes, printers and limits. It is served as /v1/catalog,
 * but kept under this path, because a document's extension decides its media type. */
#define CATALOG_PATH "/catalog.json"

/* The documents whose URL is not their path in the table. */
static const struct {
    const char *url_path;
    const char *document_path;
} DOCUMENT_ALIASES[] = {
    {"/", "/static/index.html"},
    {"/reference", "/static/reference.html"},
    {"/v1/catalog", CATALOG_PATH},
};

typedef struct fixed_document {
    const char *media_type;
    GBytes *plain;
    GBytes *gzipped; /* NULL if that would be larger */
    char *digest;    /* SHA-256 of `plain`, in hexadecimal */
} fixed_document;

struct document_table {
    GHashTable *by_path; /* of fixed_document; the keys are static */
};

static const char *media_type_for_path(const char *path) {
    for (size_t i = 0; i < G_N_ELEMENTS(DOCUMENT_MEDIA_TYPES); i++) {
        if (g_str_has_suffix(path, DOCUMENT_MEDIA_TYPES[i].extension)) {
            return DOCUMENT_MEDIA_TYPES[i].media_type;
        }
    }
    return "application/octet-stream";
}

static GBytes *gzip_if_smaller(GBytes *plain) {
    g_autoptr(GBytes) gzipped = gzip_whole(g_bytes_get_data(plain, NULL), g_bytes_get_size(plain));
    return g_bytes_get_size(gzipped) < g_bytes_get_size(plain) ? g_steal_pointer(&gzipped) : NULL;
}

static void fixed_document_free(void *document) {
    fixed_document *self = document;
    g_bytes_unref(self->plain);
    g_bytes_unref(self->gzipped);
    g_free(self->digest);
    g_free(self);
}

/* Takes the caller's reference to `bytes`. `path` must be static. */
static void add_document(document_table *self, const char *path, GBytes *bytes) {
    fixed_document *document = g_new(fixed_document, 1);
    *document = (fixed_document){
        .media_type = media_type_for_path(path),
        .plain = bytes,
        .gzipped = gzip_if_smaller(bytes),
        .digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes),
    };
    g_hash_table_insert(self->by_path, (char *)path, document);
}

document_table *document_table_new(json_t *limits) {
    document_table *self = g_new(document_table, 1);
    self->by_path = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, fixed_document_free);
    for (const embedded_file *file = EMBEDDED_FILES; file->path; file++) {
        add_document(self, file->path, g_bytes_new_static(file->bytes, file->size));
    }
    g_autoptr(json_t) catalog = spec_catalog();
    json_object_set_new(catalog, "printers", printers_describe());
    json_object_set(catalog, "limits", limits);
    char *text = json_text_write(catalog);
    add_document(self, CATALOG_PATH, g_bytes_new_take(text, strlen(text)));
    return self;
}

void document_table_free(document_table *self) {
    g_hash_table_unref(self->by_path);
    g_free(self);
}

static const fixed_document *find_document(const document_table *self, const char *url_path) {
    for (size_t i = 0; i < G_N_ELEMENTS(DOCUMENT_ALIASES); i++) {
        if (strcmp(url_path, DOCUMENT_ALIASES[i].url_path) == 0) {
            return g_hash_table_lookup(self->by_path, DOCUMENT_ALIASES[i].document_path);
        }
    }
    return g_hash_table_lookup(self->by_path, url_path);
}

http_reply *handle_get_document(api_request *request) {
    const char *path = request->http->url.path;
    const fixed_document *document = find_document(request->api->documents, path);
    if (!document) {
        return reply_problem(MHD_HTTP_NOT_FOUND, "unknown_route", "There is nothing at `%.200s`.",
                             path);
    }
    http_reply *reply = reply_empty(MHD_HTTP_OK);
    reply->media_type = document->media_type;
    /* A browser may keep a copy but must check its ETag, so that it sees an upgrade at once. */
    reply->cache_control = "no-cache";
    /* The ETag is the first half of the digest. The compressed form needs one of its own. */
    bool is_gzipped = document->gzipped && request_accepts_gzip(request->http);
    reply->bytes = g_bytes_get_data(is_gzipped ? document->gzipped : document->plain, &reply->size);
    g_snprintf(reply->etag, sizeof reply->etag, "\"%.32s%s\"", document->digest,
               is_gzipped ? "-gzip" : "");
    reply_set_coding(reply, is_gzipped);
    return reply;
}
