/* Serves the fixed documents from memory: the files that are compiled into the binary, and the
 * catalog. Each is hashed for its ETag and compressed once, when the server starts, so a request
 * costs only a look-up and the event loop can answer it. */
#include "http/routes/documents.h"

#include "base/json_text.h"
#include "http/routes/embedded_files.h"
#include "spec/catalog.h"
#include "spec/spec.h"

#include <isa-l/igzip_lib.h>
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

/* The catalog lists the shapes, groups, palettes and limits. It is served as /v1/catalog, but kept
 * under this path, because a document's extension decides its media type. */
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

/* Compresses with ISA-L, Intel's deflate library. Returns NULL if the compressed bytes would not
 * fit in the size of the plain ones. */
static GBytes *gzip_if_smaller(GBytes *plain) {
    size_t size = g_bytes_get_size(plain);
    if (size == 0) {
        return NULL;
    }
    g_autofree uint8_t *compressed = g_malloc(size);
    g_autofree uint8_t *scratch = g_malloc0(ISAL_DEF_LVL2_DEFAULT);
    g_autofree struct isal_zstream *stream = g_new0(struct isal_zstream, 1);
    isal_deflate_stateless_init(stream);
    stream->gzip_flag = IGZIP_GZIP;
    stream->level = 2;
    stream->level_buf = scratch;
    stream->level_buf_size = ISAL_DEF_LVL2_DEFAULT;
    stream->next_in = (uint8_t *)g_bytes_get_data(plain, NULL);
    stream->avail_in = (uint32_t)size;
    stream->next_out = compressed;
    stream->avail_out = (uint32_t)size;
    if (isal_deflate_stateless(stream) != COMP_OK) {
        return NULL;
    }
    return g_bytes_new(compressed, stream->total_out);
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

/* Accept-Encoding is a list such as "br, gzip;q=0.8", in which a weight of 0 means "not this". */
static bool accepts_gzip(const http_request *request) {
    const char *header = request->headers[HEADER_ACCEPT_ENCODING];
    if (!header) {
        return false;
    }
    g_auto(GStrv) codings = g_strsplit(header, ",", -1);
    for (char **coding = codings; *coding; coding++) {
        if (g_str_has_prefix(g_strstrip(*coding), "gzip")) {
            const char *equals = strchr(*coding, '=');
            return !equals || g_ascii_strtod(equals + 1, NULL) > 0;
        }
    }
    return false;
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
    if (document->gzipped && accepts_gzip(request->http)) {
        reply->bytes = g_bytes_get_data(document->gzipped, &reply->size);
        g_snprintf(reply->etag, sizeof reply->etag, "\"%.32s-gzip\"", document->digest);
        reply_add_header(reply, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip");
    } else {
        reply->bytes = g_bytes_get_data(document->plain, &reply->size);
        g_snprintf(reply->etag, sizeof reply->etag, "\"%.32s\"", document->digest);
    }
    reply_add_header(reply, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT_ENCODING);
    return reply;
}
