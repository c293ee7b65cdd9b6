#include "http/routes/documents.h"

#include "base/json_text.h"
#include "http/routes/embedded_files.h"
#include "spec/spec.h"

#include <isa-l/igzip_lib.h>
#include <microhttpd.h>
#include <string.h>

static const char *const MEDIA_TYPES[][2] = {
    {".html", "text/html; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".svg", "image/svg+xml"},
    {".png", "image/png"},
    {".woff2", "font/woff2"},
    {".json", "application/json"},
    {".yaml", "application/yaml"},
};

static const char *const ALIASES[][2] = {
    {"/", "/static/index.html"},
    {"/reference", "/static/reference.html"},
    {"/v1/catalog", "/catalog.json"},
};

typedef struct document {
    const char *media_type;
    GBytes *plain;
    GBytes *gzipped; /* NULL if that would be no smaller */
    char *digest;
} document;

struct documents {
    GHashTable *by_path;
};

static const char *media_type_of(const char *path) {
    for (size_t i = 0; i < G_N_ELEMENTS(MEDIA_TYPES); i++) {
        if (g_str_has_suffix(path, MEDIA_TYPES[i][0])) {
            return MEDIA_TYPES[i][1];
        }
    }
    return "application/octet-stream";
}

static GBytes *gzip(GBytes *plain) {
    size_t size = g_bytes_get_size(plain);
    g_autofree uint8_t *packed = g_malloc(size + 1);
    g_autofree uint8_t *scratch = g_malloc0(ISAL_DEF_LVL2_DEFAULT);
    g_autofree struct isal_zstream *stream = g_new0(struct isal_zstream, 1);
    isal_deflate_stateless_init(stream);
    stream->gzip_flag = IGZIP_GZIP;
    stream->level = 2;
    stream->level_buf = scratch;
    stream->level_buf_size = ISAL_DEF_LVL2_DEFAULT;
    stream->next_in = (uint8_t *)g_bytes_get_data(plain, NULL);
    stream->next_out = packed;
    stream->avail_in = stream->avail_out = (uint32_t)size;
    return size && isal_deflate_stateless(stream) == COMP_OK
               ? g_bytes_new(packed, stream->total_out)
               : NULL;
}

static void document_free(void *context) {
    document *self = context;
    g_bytes_unref(self->plain);
    g_bytes_unref(self->gzipped);
    g_free(self->digest);
    g_free(self);
}

/* Takes `bytes`. */
static void add(documents *self, const char *path, GBytes *bytes) {
    document *fresh = g_new(document, 1);
    *fresh = (document){
        .media_type = media_type_of(path),
        .plain = bytes,
        .gzipped = gzip(bytes),
        .digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes),
    };
    g_hash_table_insert(self->by_path, (char *)path, fresh);
}

static void add_json(documents *self, const char *path, const json_t *value) {
    char *text = json_text_write(value);
    add(self, path, g_bytes_new_take(text, strlen(text)));
}

documents *documents_new(json_t *limits) {
    documents *self = g_new(documents, 1);
    self->by_path = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, document_free);
    for (const embedded_file *file = EMBEDDED_FILES; file->path; file++) {
        add(self, file->path, g_bytes_new_static(file->bytes, file->size));
    }
    g_autoptr(json_t) catalog = spec_catalog();
    json_object_set(catalog, "limits", limits);
    add_json(self, "/catalog.json", catalog);
    return self;
}

void documents_free(documents *self) {
    g_hash_table_unref(self->by_path);
    g_free(self);
}

static const document *find(const documents *self, const char *path) {
    for (size_t i = 0; i < G_N_ELEMENTS(ALIASES); i++) {
        path = strcmp(path, ALIASES[i][0]) == 0 ? ALIASES[i][1] : path;
    }
    return g_hash_table_lookup(self->by_path, path);
}

static bool accepts_gzip(const char *encodings) {
    g_auto(GStrv) codings = g_strsplit(encodings ? encodings : "", ",", -1);
    for (char **at = codings; *at; at++) {
        if (g_str_has_prefix(g_strstrip(*at), "gzip")) {
            const char *weight = strchr(*at, '=');
            return !weight || g_ascii_strtod(weight + 1, NULL) > 0;
        }
    }
    return false;
}

reply *documents_reply(const documents *self, const char *path, const char *encodings) {
    const document *found = find(self, path);
    if (!found) {
        return NULL;
    }
    bool is_gzipped = found->gzipped && accepts_gzip(encodings);
    reply *answer = reply_empty(MHD_HTTP_OK);
    answer->media_type = found->media_type;
    answer->cache_control = "no-cache";
    answer->bytes = g_bytes_get_data(is_gzipped ? found->gzipped : found->plain, &answer->size);
    g_snprintf(answer->etag, sizeof answer->etag, "\"%.32s%s\"", found->digest,
               is_gzipped ? "-gzip" : "");
    if (is_gzipped) {
        reply_with(answer, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip");
    }
    return reply_with(answer, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT_ENCODING);
}
