#include "jobs/webhooks/rules.h"

#include <string.h>

#define SECRET_PREFIX "whsec_"

enum { DIGEST_SIZE = 32, LEAST_KEY_SIZE = 24, MOST_KEY_SIZE = 64 };

/* The caller frees it. NULL if the URL has no such part. */
static char *url_part(CURLU *url, CURLUPart part, unsigned flags) {
    char *text = NULL;
    curl_url_get(url, part, &text, flags);
    char *copy = g_strdup(text);
    curl_free(text);
    return copy;
}

/* Read as a URL's host is, so that two spellings of one address are equal. */
static CURLU *host_parse(const char *entry) {
    g_autofree char *text = g_strconcat("http://", entry, NULL);
    g_autoptr(CURLU) url = curl_url();
    bool is_host =
        !strpbrk(entry, "/@?#*") && curl_url_set(url, CURLUPART_URL, text, 0) == CURLUE_OK;
    return is_host ? g_steal_pointer(&url) : NULL;
}

bool webhook_hosts_check(const char *const *hosts, gasket_error *error) {
    for (; hosts && *hosts; hosts++) {
        g_autoptr(CURLU) parsed = host_parse(*hosts);
        if (!parsed) {
            return error_invalid(error, NULL,
                                 "The webhook host \"%s\" must be a name or an address, with a "
                                 "port if need be, such as shop.example.com or 10.0.0.5:9000.",
                                 *hosts);
        }
    }
    return true;
}

static bool is_listed(const char *host, const char *port, const char *const *hosts) {
    for (; hosts && *hosts; hosts++) {
        g_autoptr(CURLU) entry = host_parse(*hosts);
        g_autofree char *listed_host = entry ? url_part(entry, CURLUPART_HOST, 0) : NULL;
        g_autofree char *listed_port = entry ? url_part(entry, CURLUPART_PORT, 0) : NULL;
        if (listed_host && g_ascii_strcasecmp(host, listed_host) == 0 &&
            (!listed_port || g_strcmp0(port, listed_port) == 0)) {
            return true;
        }
    }
    return false;
}

CURLU *webhook_url_parse(const char *url, const char *const *hosts, gasket_error *error) {
    g_autoptr(CURLU) parsed = curl_url();
    bool is_url = curl_url_set(parsed, CURLUPART_URL, url, 0) == CURLUE_OK;
    g_autofree char *scheme = is_url ? url_part(parsed, CURLUPART_SCHEME, 0) : NULL;
    g_autofree char *host = url_part(parsed, CURLUPART_HOST, 0);
    g_autofree char *port = url_part(parsed, CURLUPART_PORT, CURLU_DEFAULT_PORT);
    if (!host || (g_strcmp0(scheme, "http") != 0 && g_strcmp0(scheme, "https") != 0)) {
        error_invalid(error, "/webhook", "`webhook` must be an http or https URL.");
        return NULL;
    }
    if (!is_listed(host, port, hosts)) {
        error_set(error, GASKET_INVALID, "webhook_not_allowed", "/webhook",
                  "This server sends no `webhook` to %.200s:%s. Its operator can allow that host "
                  "with --webhook-host.",
                  host, port);
        return NULL;
    }
    return g_steal_pointer(&parsed);
}

GBytes *webhook_secret_parse(const char *secret, gasket_error *error) {
    const char *digits =
        g_str_has_prefix(secret, SECRET_PREFIX) ? secret + strlen(SECRET_PREFIX) : "";
    gsize size = 0;
    g_autofree guchar *key = g_base64_decode(digits, &size);
    g_autofree char *again = g_base64_encode(key, size); /* GLib skips what is not base64 */
    if (strcmp(again, digits) != 0 || size < LEAST_KEY_SIZE || size > MOST_KEY_SIZE) {
        error_invalid(error, NULL,
                      "The webhook secret must be " SECRET_PREFIX " and %d to %d bytes in base64. "
                      "Make one with: echo " SECRET_PREFIX "$(head -c 32 /dev/urandom | base64)",
                      LEAST_KEY_SIZE, MOST_KEY_SIZE);
        return NULL;
    }
    return g_bytes_new(key, size);
}

static char *prefixed_hmac(const char *prefix, const uint8_t *key, size_t size, const char *text) {
    g_autoptr(GHmac) hmac = g_hmac_new(G_CHECKSUM_SHA256, key, size);
    g_hmac_update(hmac, (const guchar *)text, -1);
    guint8 digest[DIGEST_SIZE];
    gsize digest_size = sizeof digest;
    g_hmac_get_digest(hmac, digest, &digest_size);
    g_autofree char *digits = g_base64_encode(digest, digest_size);
    return g_strconcat(prefix, digits, NULL);
}

char *webhook_secret_derive(const uint8_t *store_secret, size_t size) {
    return prefixed_hmac(SECRET_PREFIX, store_secret, size, "webhook:");
}

char *webhook_sign(GBytes *key, const char *id, int64_t timestamp, const char *body) {
    g_autofree char *content = g_strdup_printf("%s.%" G_GINT64_FORMAT ".%s", id, timestamp, body);
    return prefixed_hmac("v1,", g_bytes_get_data(key, NULL), g_bytes_get_size(key), content);
}

int64_t webhook_delay(int64_t attempts) {
    static const int seconds[] = {1, 2, 5, 15, 60, 300, 1800, 7200, 18000, 36000, 86400};
    if (attempts < 1 || attempts > (int64_t)G_N_ELEMENTS(seconds)) {
        return -1;
    }
    /* Up to a tenth more, so that deliveries that failed together do not all come back together. */
    return (int64_t)seconds[attempts - 1] * g_random_int_range(1000, 1100);
}
