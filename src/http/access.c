/* Decides whether to let a request in. There are two separate defences.
 *
 * Authentication applies when the server has API keys. A request needs `Authorization: Bearer KEY`
 * or a signed link: a URL whose `sig` parameter, an HMAC, opens one job without the key. Each key
 * is the owner of its own jobs and uploads.
 *
 * The checks of Host and Origin guard against web pages. A server with no keys relies on being out
 * of reach, but a browser on the same machine can reach it, and any page can tell that browser to.
 * So a write from another origin is refused (cross-site request forgery), and so is a Host that the
 * server was not told about (DNS rebinding). */
#include "http/access.h"

#include "http/links.h"
#include "http/router.h"

#include <microhttpd.h>
#include <string.h>

enum {
    KEY_DIGEST_SIZE = 65, /* SHA-256 in hexadecimal, and a NUL */
    MAX_KEY_NAME_LENGTH = 64,
    KEY_OWNER_SIZE = sizeof "name:" + MAX_KEY_NAME_LENGTH,
};

/* Keys are compared by their digests, so the time taken does not even show their lengths. */
typedef struct api_key {
    char digest[KEY_DIGEST_SIZE];
    /* "name:NAME", or "key:" and the first 24 digits of the digest. It is stored with each job, so
     * its form must never change. */
    char owner[KEY_OWNER_SIZE];
} api_key;

struct access_rules {
    GArray *keys;       /* of api_key */
    GPtrArray *origins; /* as browsers write them, or "*" */
    GPtrArray *hosts;   /* lower-case names without a port, or "*" */
};

static void compute_key_digest(const char *secret, char digest[KEY_DIGEST_SIZE]) {
    g_autofree char *text = g_compute_checksum_for_string(G_CHECKSUM_SHA256, secret, -1);
    g_strlcpy(digest, text, KEY_DIGEST_SIZE);
}

/* Takes the same time wherever the two differ, so that timing gives away nothing of a secret. */
static bool constant_time_equal(const char *a, const char *b, size_t size) {
    volatile unsigned difference = 0;
    for (size_t i = 0; i < size; i++) {
        difference |= (unsigned char)(a[i] ^ b[i]);
    }
    return difference == 0;
}

/* Compares every key, even after a match, so that timing does not show which one matched. */
static const api_key *find_key(const access_rules *self, const char *secret) {
    char digest[KEY_DIGEST_SIZE];
    compute_key_digest(secret, digest);
    const api_key *match = NULL;
    for (unsigned i = 0; i < self->keys->len; i++) {
        const api_key *key = &g_array_index(self->keys, api_key, i);
        if (constant_time_equal(key->digest, digest, KEY_DIGEST_SIZE)) {
            match = key;
        }
    }
    return match;
}

/* Whether `text` is printable ASCII with no spaces, and not empty. */
static bool is_one_word(const char *text) {
    for (const char *c = text; *c; c++) {
        if (!g_ascii_isgraph(*c)) {
            return false;
        }
    }
    return *text != '\0';
}

/* A Host in lower case, without its port, IPv6 brackets or final dot. The caller frees it. */
static char *normalize_host(const char *host) {
    const char *start = host;
    size_t length = strcspn(start, ":");
    if (host[0] == '[') {
        start = host + 1;
        length = strcspn(start, "]");
    }
    if (length > 0 && start[length - 1] == '.') {
        length--;
    }
    return g_ascii_strdown(start, (gssize)length);
}

/* An origin as browsers send it, or NULL if `text` is not one: people paste
 * "https://Shop.example:443/" for "https://shop.example". The caller frees it. */
static char *normalize_origin(const char *text) {
    g_autoptr(GUri) uri = g_uri_parse(text, G_URI_FLAGS_NONE, NULL);
    if (!uri || strchr(text, '*')) {
        return NULL;
    }
    const char *host = g_uri_get_host(uri);
    bool has_path = strlen(g_uri_get_path(uri)) > strlen("/");
    if (!host || !*host || has_path || g_uri_get_query(uri) || g_uri_get_userinfo(uri)) {
        return NULL;
    }
    const char *scheme = g_uri_get_scheme(uri);
    int default_port = strcmp(scheme, "https") == 0 ? 443 : 80;
    int port = g_uri_get_port(uri);
    if (port == default_port) {
        port = -1; /* for none */
    }
    g_autofree char *origin =
        g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, host, port, "", NULL, NULL);
    return g_ascii_strdown(origin, -1);
}

/* Reading the settings */

/* `name` may be NULL. The errors reach the log, so they never quote a key. */
static bool add_key(access_rules *self, const char *name, const char *secret, gasket_error *error) {
    if (!is_one_word(secret)) {
        return error_invalid(error, NULL,
                             "An API key must be printable ASCII with no spaces, and not empty. "
                             "`openssl rand -hex 24` makes a good one.");
    }
    api_key key = {0};
    compute_key_digest(secret, key.digest);
    if (name) {
        g_snprintf(key.owner, sizeof key.owner, "name:%s", name);
    } else {
        g_snprintf(key.owner, sizeof key.owner, "key:%.24s", key.digest);
    }
    const api_key *duplicate = find_key(self, secret);
    if (duplicate && strcmp(duplicate->owner, key.owner) != 0) {
        return error_invalid(error, NULL, "One API key is given twice, under different names.");
    }
    g_array_append_val(self->keys, key);
    return true;
}

static bool add_unnamed_key(access_rules *self, const char *text, gasket_error *error) {
    return add_key(self, NULL, text, error);
}

static bool add_named_key(access_rules *self, const char *text, gasket_error *error) {
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    if (g_strv_length(parts) != 2 || !is_one_word(parts[0]) ||
        strlen(parts[0]) > MAX_KEY_NAME_LENGTH) {
        return error_invalid(error, NULL,
                             "Write a named key as NAME=KEY, with a name of at most %d characters "
                             "and no spaces.",
                             MAX_KEY_NAME_LENGTH);
    }
    return add_key(self, parts[0], parts[1], error);
}

static bool add_origin(access_rules *self, const char *text, gasket_error *error) {
    char *origin = strcmp(text, "*") == 0 ? g_strdup(text) : normalize_origin(text);
    if (!origin) {
        return error_invalid(error, NULL,
                             "`%s` is not an origin. Give a scheme and a host with no path, such "
                             "as https://shop.example, or * for all.",
                             text);
    }
    g_ptr_array_add(self->origins, origin);
    return true;
}

static bool add_host(access_rules *self, const char *text, gasket_error *error) {
    if (!is_one_word(text) || strchr(text, '/')) {
        return error_invalid(error, NULL,
                             "`%s` is not a host. Give a name such as gasket.internal, or * for "
                             "all.",
                             text);
    }
    g_ptr_array_add(self->hosts, normalize_host(text));
    return true;
}

/* Calls `add` for each entry of `list`, which may be NULL, until one fails. */
static bool add_each(access_rules *self, const char *const *list,
                     bool (*add)(access_rules *, const char *, gasket_error *),
                     gasket_error *error) {
    if (!list) {
        return true;
    }
    for (const char *const *entry = list; *entry; entry++) {
        if (!add(self, *entry, error)) {
            return false;
        }
    }
    return true;
}

access_rules *access_rules_new(const access_config *config, gasket_error *error) {
    g_autoptr(access_rules) self = g_new0(access_rules, 1);
    self->keys = g_array_new(FALSE, FALSE, sizeof(api_key));
    self->origins = g_ptr_array_new_with_free_func(g_free);
    self->hosts = g_ptr_array_new_with_free_func(g_free);
    if (!add_each(self, config->api_keys, add_unnamed_key, error)) {
        return NULL;
    }
    if (!add_each(self, config->named_keys, add_named_key, error)) {
        return NULL;
    }
    if (!add_each(self, config->cors_origins, add_origin, error)) {
        return NULL;
    }
    if (!add_each(self, config->allowed_hosts, add_host, error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

void access_rules_free(access_rules *self) {
    if (self) {
        g_array_unref(self->keys);
        g_ptr_array_unref(self->origins);
        g_ptr_array_unref(self->hosts);
        g_free(self);
    }
}

bool access_has_keys(const access_rules *self) {
    return self->keys->len > 0;
}

bool access_has_origins(const access_rules *self) {
    return self->origins->len > 0;
}

/* Host and Origin */

/* Whether the list has `text`, or "*". */
static bool list_allows(GPtrArray *list, const char *text) {
    return g_ptr_array_find_with_equal_func(list, text, g_str_equal, NULL) ||
           g_ptr_array_find_with_equal_func(list, "*", g_str_equal, NULL);
}

bool access_allows_origin(const access_rules *self, const char *origin) {
    return origin && is_one_word(origin) && list_allows(self->origins, origin);
}

/* In DNS rebinding, a page points a name of its own at this server, and so counts as the same
 * origin. No page can do that with `localhost` or a bare address. */
static bool is_expected_host(const access_rules *self, const char *host) {
    g_autofree char *name = normalize_host(host);
    return g_hostname_is_ip_address(name) || strcmp(name, "localhost") == 0 ||
           g_str_has_suffix(name, ".localhost") || list_allows(self->hosts, name);
}

/* Whether a request that has an Origin came from one of this server's own pages. A proxy may have
 * rewritten Host, so the browser's own word is preferred: no page can set Sec-Fetch-Site. */
static bool is_same_origin(const http_request *request) {
    const char *sec_fetch_site = request->headers[HEADER_SEC_FETCH_SITE];
    if (sec_fetch_site) {
        return strcmp(sec_fetch_site, "same-origin") == 0;
    }
    const char *separator = strstr(request->headers[HEADER_ORIGIN], "://");
    const char *host = request->headers[HEADER_HOST];
    return separator && host && g_ascii_strcasecmp(separator + strlen("://"), host) == 0;
}

http_reply *access_check_host_and_origin(const access_rules *self, const http_request *request) {
    const char *host = request->headers[HEADER_HOST];
    if (host && !access_has_keys(self) && !is_expected_host(self, host)) {
        return reply_problem(MHD_HTTP_FORBIDDEN, "unexpected_host",
                             "This server has no API key, and does not answer to `%.200s`. Use "
                             "localhost or its address, or start it with --allowed-host.",
                             host);
    }
    /* A read from any origin is let in: without CORS headers, the browser hides the reply. */
    const char *origin = request->headers[HEADER_ORIGIN];
    if (origin && !request_is_get_or_head(request) && !is_same_origin(request) &&
        !access_allows_origin(self, origin)) {
        return reply_problem(MHD_HTTP_FORBIDDEN, "origin_not_allowed",
                             "Pages from `%.200s` may not use this server. Start it with "
                             "--cors-origin to let them.",
                             origin);
    }
    return NULL;
}

/* Authentication */

/* `scope` is what the link must be signed for: the job's pictures, or its events. */
static http_reply *authenticate_link(api_request *request, link_scope scope) {
    const char *signature = request->http->url.signature;
    char expected[LINK_SIGNATURE_SIZE];
    link_signature(request->api->jobs, scope, router_path_parameter(request, "id"), expected);
    if (strlen(signature) + 1 == LINK_SIGNATURE_SIZE &&
        constant_time_equal(signature, expected, LINK_SIGNATURE_SIZE)) {
        request->owner = NULL; /* the job may be anyone's: the signature is enough */
        return NULL;
    }
    const char *advice = strchr(signature, '?')
                             ? "The link already has a query, so add options with & and not ?."
                             : "Take the link from the job's `links`, and only add options to it.";
    return reply_problem(MHD_HTTP_FORBIDDEN, "bad_signature", "`sig` does not fit this link. %s",
                         advice);
}

/* The KEY of `Authorization: Bearer KEY`, or NULL. */
static const char *bearer_token(const http_request *request) {
    const char *header = request->headers[HEADER_AUTHORIZATION];
    if (!header || g_ascii_strncasecmp(header, "Bearer ", strlen("Bearer ")) != 0) {
        return NULL;
    }
    const char *token = header + strlen("Bearer ");
    return token + strspn(token, " ");
}

static http_reply *authenticate_key(const access_rules *self, api_request *request) {
    const char *token = bearer_token(request->http);
    if (!token) {
        http_reply *refusal = reply_problem(
            MHD_HTTP_UNAUTHORIZED, "missing_key",
            "This server needs an API key. Send the header `Authorization: Bearer KEY`.");
        reply_add_header(refusal, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer realm=\"gasket\"");
        return refusal;
    }
    const api_key *key = find_key(self, token);
    if (!key) {
        http_reply *refusal = reply_problem(MHD_HTTP_UNAUTHORIZED, "wrong_key",
                                            "The API key is not one of this server's.");
        reply_add_header(refusal, MHD_HTTP_HEADER_WWW_AUTHENTICATE,
                         "Bearer realm=\"gasket\", error=\"invalid_token\"");
        return refusal;
    }
    request->owner = key->owner;
    return NULL;
}

http_reply *access_authenticate(const access_rules *self, api_request *request) {
    route_access required = request->route->access;
    bool is_signed = request->http->url.signature != NULL;
    if (is_signed && required == ACCESS_KEY_OR_PICTURE_LINK) {
        return authenticate_link(request, LINK_SCOPE_PICTURES);
    }
    if (is_signed && required == ACCESS_KEY_OR_EVENT_LINK) {
        return authenticate_link(request, LINK_SCOPE_EVENTS);
    }
    if (required == ACCESS_PUBLIC || !access_has_keys(self)) {
        return NULL;
    }
    return authenticate_key(self, request);
}
