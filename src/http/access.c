#include "http/access.h"

#include "http/links.h"

#include <microhttpd.h>
#include <string.h>

enum { DIGEST_SIZE = 65, OWNER_SIZE = 72, MAX_NAME_LENGTH = 64 };

/* Keys are compared by their digests, so the time taken does not even show their lengths. */
typedef struct api_key {
    char digest[DIGEST_SIZE];
    char owner[OWNER_SIZE]; /* stored with each job, so its form must never change */
} api_key;

struct access_rules {
    GArray *keys;
    GPtrArray *origins; /* as browsers write them, or "*" */
    GPtrArray *hosts;   /* names without a port, or "*" */
};

static void digest_of(const char *key, char digest[DIGEST_SIZE]) {
    g_autofree char *text = g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
    g_strlcpy(digest, text, DIGEST_SIZE);
}

/* Takes the same time wherever the two differ. */
static bool secrets_equal(const char *a, const char *b, size_t size) {
    volatile unsigned difference = 0;
    for (size_t i = 0; i < size; i++) {
        difference |= (unsigned char)(a[i] ^ b[i]);
    }
    return difference == 0;
}

static const api_key *find_key(const access_rules *self, const char *given) {
    char digest[DIGEST_SIZE];
    digest_of(given, digest);
    const api_key *found = NULL;
    for (unsigned i = 0; i < self->keys->len; i++) {
        const api_key *key = &g_array_index(self->keys, api_key, i);
        found = secrets_equal(key->digest, digest, DIGEST_SIZE) ? key : found;
    }
    return found;
}

static bool is_one_word(const char *text) {
    for (const char *at = text; *at; at++) {
        if (!g_ascii_isgraph(*at)) {
            return false;
        }
    }
    return *text != '\0';
}

/* Messages never quote a key. */
static bool add_key(access_rules *self, const char *name, const char *text, gasket_error *error) {
    if (!is_one_word(text)) {
        return error_invalid(error, NULL,
                             "An API key must be printable ASCII with no spaces, and not empty. "
                             "`openssl rand -hex 24` makes a good one.");
    }
    api_key key = {0};
    digest_of(text, key.digest);
    g_snprintf(key.owner, sizeof key.owner, name ? "name:%s" : "key:%.24s",
               name ? name : key.digest);
    const api_key *twin = find_key(self, text);
    if (twin && strcmp(twin->owner, key.owner) != 0) {
        return error_invalid(error, NULL, "One API key is given twice, under different names.");
    }
    g_array_append_val(self->keys, key);
    return true;
}

static bool add_plain_key(access_rules *self, const char *text, gasket_error *error) {
    return add_key(self, NULL, text, error);
}

static bool add_named_key(access_rules *self, const char *text, gasket_error *error) {
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    if (g_strv_length(parts) != 2 || !is_one_word(parts[0]) || strlen(parts[0]) > MAX_NAME_LENGTH) {
        return error_invalid(error, NULL,
                             "Write a named key as NAME=KEY, with a name of at most %d characters "
                             "and no spaces.",
                             MAX_NAME_LENGTH);
    }
    return add_key(self, parts[0], parts[1], error);
}

/* People paste "https://Shop.example:443/" where browsers send "https://shop.example". */
static char *clean_origin(const char *text) {
    g_autoptr(GUri) uri = g_uri_parse(text, G_URI_FLAGS_NONE, NULL);
    if (!uri || !g_uri_get_host(uri) || !*g_uri_get_host(uri) || strlen(g_uri_get_path(uri)) > 1 ||
        g_uri_get_query(uri) || g_uri_get_userinfo(uri) || strchr(text, '*')) {
        return NULL;
    }
    const char *scheme = g_uri_get_scheme(uri);
    int port = g_uri_get_port(uri);
    bool is_usual = port == (strcmp(scheme, "https") == 0 ? 443 : 80);
    g_autofree char *origin = g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, g_uri_get_host(uri),
                                         is_usual ? -1 : port, "", NULL, NULL);
    return g_ascii_strdown(origin, -1);
}

static bool add_origin(access_rules *self, const char *text, gasket_error *error) {
    char *origin = strcmp(text, "*") == 0 ? g_strdup(text) : clean_origin(text);
    if (!origin) {
        return error_invalid(error, NULL,
                             "`%s` is not an origin. Give a scheme and a host with no path, such "
                             "as https://shop.example, or * for all.",
                             text);
    }
    g_ptr_array_add(self->origins, origin);
    return true;
}

/* A Host without its port, brackets or final dot. The caller frees it. */
static char *host_name(const char *host) {
    bool is_ipv6 = host[0] == '[';
    size_t length = strcspn(host + is_ipv6, is_ipv6 ? "]" : ":");
    length -= length > 0 && host[is_ipv6 + length - 1] == '.';
    return g_ascii_strdown(host + is_ipv6, (gssize)length);
}

static bool add_host(access_rules *self, const char *text, gasket_error *error) {
    if (!is_one_word(text) || strchr(text, '/')) {
        return error_invalid(error, NULL,
                             "`%s` is not a host. Give a name such as gasket.internal, or * for "
                             "all.",
                             text);
    }
    g_ptr_array_add(self->hosts, host_name(text));
    return true;
}

static bool add_each(access_rules *self, const char *const *list,
                     bool (*add)(access_rules *, const char *, gasket_error *),
                     gasket_error *error) {
    for (; list && *list; list++) {
        if (!add(self, *list, error)) {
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
    bool is_sound = add_each(self, config->api_keys, add_plain_key, error) &&
                    add_each(self, config->named_keys, add_named_key, error) &&
                    add_each(self, config->cors_origins, add_origin, error) &&
                    add_each(self, config->allowed_hosts, add_host, error);
    return is_sound ? g_steal_pointer(&self) : NULL;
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

static bool is_listed(GPtrArray *list, const char *text) {
    return g_ptr_array_find_with_equal_func(list, text, g_str_equal, NULL) ||
           g_ptr_array_find_with_equal_func(list, "*", g_str_equal, NULL);
}

bool access_lists_origin(const access_rules *self, const char *origin) {
    return origin && is_one_word(origin) && is_listed(self->origins, origin);
}

/* With no key, a web page could reach the server by pointing a name of its own at it (DNS
 * rebinding). No page can do that with `localhost` or a bare address. */
static bool is_expected_host(const access_rules *self, const char *host) {
    g_autofree char *name = host_name(host);
    return g_hostname_is_ip_address(name) || strcmp(name, "localhost") == 0 ||
           g_str_has_suffix(name, ".localhost") || is_listed(self->hosts, name);
}

/* Behind a proxy that rewrites Host, only the browser knows. No page can set Sec-Fetch-Site. */
static bool is_same_origin(const request *asked) {
    const char *fetch_site = asked->headers[HEADER_FETCH_SITE];
    if (fetch_site) {
        return strcmp(fetch_site, "same-origin") == 0;
    }
    const char *authority = strstr(asked->headers[HEADER_ORIGIN], "://");
    const char *host = asked->headers[HEADER_HOST];
    return authority && host && g_ascii_strcasecmp(authority + 3, host) == 0;
}

reply *access_check_source(const access_rules *self, const request *asked) {
    const char *host = asked->headers[HEADER_HOST];
    if (host && !access_has_keys(self) && !is_expected_host(self, host)) {
        return reply_problem(MHD_HTTP_FORBIDDEN, "unexpected_host",
                             "This server has no API key, and does not answer to `%.200s`. Use "
                             "localhost or its address, or start it with --allowed-host.",
                             host);
    }
    const char *origin = asked->headers[HEADER_ORIGIN];
    if (origin && !request_is_read(asked) && !is_same_origin(asked) &&
        !access_lists_origin(self, origin)) {
        return reply_problem(MHD_HTTP_FORBIDDEN, "origin_not_allowed",
                             "Pages from `%.200s` may not use this server. Start it with "
                             "--cors-origin to let them.",
                             origin);
    }
    return NULL;
}

static const char *bearer_token(const request *asked) {
    const char *header = asked->headers[HEADER_AUTHORIZATION];
    size_t length = strlen("Bearer ");
    return header && g_ascii_strncasecmp(header, "Bearer ", length) == 0
               ? header + length + strspn(header + length, " ")
               : NULL;
}

static bool is_link(const request *asked) {
    route_access kind = asked->route->access;
    return asked->target.signature &&
           (kind == OPEN_TO_PICTURE_LINKS || kind == OPEN_TO_EVENT_LINKS);
}

static bool is_well_signed(const request *asked) {
    char expected[SIGNATURE_SIZE];
    link_signature(asked->site->jobs, asked->route->access, asked->captures[0], expected);
    return strlen(asked->target.signature) + 1 == SIGNATURE_SIZE &&
           secrets_equal(asked->target.signature, expected, SIGNATURE_SIZE);
}

static reply *refuse_link(const request *asked) {
    const char *advice = strchr(asked->target.signature, '?')
                             ? "The link already has a query, so add options with & and not ?."
                             : "Take the link from the job's `links`, and only add options to it.";
    return reply_problem(MHD_HTTP_FORBIDDEN, "bad_signature", "`sig` does not fit this link. %s",
                         advice);
}

static reply *refuse_key(bool has_token) {
    reply *refusal = has_token ? reply_problem(MHD_HTTP_UNAUTHORIZED, "wrong_key",
                                               "The API key is not one of this server's.")
                               : reply_problem(MHD_HTTP_UNAUTHORIZED, "missing_key",
                                               "This server needs an API key. Send the header "
                                               "`Authorization: Bearer KEY`.");
    return reply_with(refusal, MHD_HTTP_HEADER_WWW_AUTHENTICATE,
                      has_token ? "Bearer realm=\"gasket\", error=\"invalid_token\""
                                : "Bearer realm=\"gasket\"");
}

reply *access_identify(const access_rules *self, request *asked) {
    if (is_link(asked)) {
        if (!is_well_signed(asked)) {
            return refuse_link(asked);
        }
        asked->owner = NULL;
        return NULL;
    }
    if (asked->route->access == OPEN_TO_ALL || !access_has_keys(self)) {
        return NULL;
    }
    const char *token = bearer_token(asked);
    const api_key *key = token ? find_key(self, token) : NULL;
    if (!key) {
        return refuse_key(token != NULL);
    }
    asked->owner = key->owner;
    return NULL;
}
