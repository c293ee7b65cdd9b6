/* The rules for webhooks, apart from sending them.
 *
 * A client chooses the URL, so the server could be made to call any host that it can reach. It
 * therefore calls only those that the operator lists. Secrets and signatures follow the Standard
 * Webhooks specification, so that receivers can check them with its libraries. */
#include "jobs/webhooks/webhook_policy.h"

#include <string.h>

#define WEBHOOK_SECRET_PREFIX "whsec_"

/* In bytes. The digest is SHA-256's, and the bounds on a key are the standard's. */
enum { WEBHOOK_DIGEST_SIZE = 32, WEBHOOK_MIN_KEY_SIZE = 24, WEBHOOK_MAX_KEY_SIZE = 64 };

enum { WEBHOOK_MAX_RETRY_AFTER_SECONDS = 86400 };

/* The caller frees it. NULL if the URL has no such part. */
static char *copy_url_part(CURLU *url, CURLUPart part, unsigned flags) {
    char *text = NULL;
    curl_url_get(url, part, &text, flags);
    char *copy = g_strdup(text);
    curl_free(text);
    return copy;
}

/* Parses an entry of the list as a URL's host and port, so that two spellings of one address
 * compare equal. NULL if it is anything else. The caller frees it. */
static CURLU *parse_allowed_host(const char *entry) {
    if (strpbrk(entry, "/@?#*")) {
        return NULL;
    }
    g_autofree char *text = g_strconcat("http://", entry, NULL);
    g_autoptr(CURLU) url = curl_url();
    if (curl_url_set(url, CURLUPART_URL, text, 0) != CURLUE_OK) {
        return NULL;
    }
    return g_steal_pointer(&url);
}

bool webhook_hosts_check(const char *const *hosts, gasket_error *error) {
    for (; hosts && *hosts; hosts++) {
        g_autoptr(CURLU) parsed = parse_allowed_host(*hosts);
        if (!parsed) {
            return error_invalid(error, NULL,
                                 "The webhook host \"%s\" must be a name or an address, with a "
                                 "port if need be, such as shop.example.com or 10.0.0.5:9000.",
                                 *hosts);
        }
    }
    return true;
}

/* An entry with no port allows every port. */
static bool is_host_allowed(const char *host, const char *port, const char *const *hosts) {
    for (; hosts && *hosts; hosts++) {
        g_autoptr(CURLU) entry = parse_allowed_host(*hosts);
        if (!entry) {
            continue;
        }
        g_autofree char *listed_host = copy_url_part(entry, CURLUPART_HOST, 0);
        g_autofree char *listed_port = copy_url_part(entry, CURLUPART_PORT, 0);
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
    g_autofree char *scheme = copy_url_part(parsed, CURLUPART_SCHEME, 0);
    g_autofree char *host = copy_url_part(parsed, CURLUPART_HOST, 0);
    g_autofree char *port = copy_url_part(parsed, CURLUPART_PORT, CURLU_DEFAULT_PORT);
    bool is_http = g_strcmp0(scheme, "http") == 0 || g_strcmp0(scheme, "https") == 0;
    if (!is_url || !is_http || !host) {
        error_invalid(error, "/webhook", "`webhook` must be an http or https URL.");
        return NULL;
    }
    if (!is_host_allowed(host, port, hosts)) {
        error_set(error, GASKET_INVALID, "webhook_not_allowed", "/webhook",
                  "This server sends no `webhook` to %.200s:%s. Its operator can allow that host "
                  "with --webhook-host.",
                  host, port);
        return NULL;
    }
    return g_steal_pointer(&parsed);
}

char *webhook_url_receiver(const char *url) {
    size_t length = strcspn(url, "/");      /* the scheme and its colon */
    length += strspn(url + length, "/");    /* the slashes before the host */
    length += strcspn(url + length, "/?#"); /* the host and the port */
    return url[length] ? g_strndup(url, length + 1) : g_strconcat(url, "/", NULL);
}

GBytes *webhook_secret_parse(const char *secret, gasket_error *error) {
    const char *base64 = g_str_has_prefix(secret, WEBHOOK_SECRET_PREFIX)
                             ? secret + strlen(WEBHOOK_SECRET_PREFIX)
                             : "";
    gsize size = 0;
    g_autofree guchar *key = g_base64_decode(base64, &size);
    /* GLib's decoder skips what is not base64, so check that the key encodes to the same text. */
    g_autofree char *encoded_again = g_base64_encode(key, size);
    if (strcmp(encoded_again, base64) != 0 || size < WEBHOOK_MIN_KEY_SIZE ||
        size > WEBHOOK_MAX_KEY_SIZE) {
        error_invalid(
            error, NULL,
            "The webhook secret must be " WEBHOOK_SECRET_PREFIX " and %d to %d bytes in base64. "
            "Make one with: echo " WEBHOOK_SECRET_PREFIX "$(head -c 32 /dev/urandom | base64)",
            WEBHOOK_MIN_KEY_SIZE, WEBHOOK_MAX_KEY_SIZE);
        return NULL;
    }
    return g_bytes_new(key, size);
}

/* The prefix, and then the text's HMAC-SHA256 in base64. The caller frees it. */
static char *prefixed_hmac(const char *prefix, const uint8_t *key, size_t size, const char *text) {
    g_autoptr(GHmac) hmac = g_hmac_new(G_CHECKSUM_SHA256, key, size);
    g_hmac_update(hmac, (const guchar *)text, -1);
    guint8 digest[WEBHOOK_DIGEST_SIZE];
    gsize digest_size = sizeof digest;
    g_hmac_get_digest(hmac, digest, &digest_size);
    g_autofree char *base64 = g_base64_encode(digest, digest_size);
    return g_strconcat(prefix, base64, NULL);
}

char *webhook_secret_derive(const uint8_t *store_secret, size_t size) {
    return prefixed_hmac(WEBHOOK_SECRET_PREFIX, store_secret, size, "webhook:");
}

char *webhook_sign(GBytes *key, const char *id, int64_t timestamp, const char *body) {
    g_autofree char *content = g_strdup_printf("%s.%" G_GINT64_FORMAT ".%s", id, timestamp, body);
    return prefixed_hmac("v1,", g_bytes_get_data(key, NULL), g_bytes_get_size(key), content);
}

int64_t webhook_retry_delay(int64_t attempts, int64_t requested_seconds) {
    /* About two days in all. */
    static const int seconds[] = {1, 2, 5, 15, 60, 300, 1800, 7200, 18000, 36000, 86400};
    if (attempts < 1 || attempts > (int64_t)G_N_ELEMENTS(seconds)) {
        return -1;
    }
    int64_t granted_seconds = MIN(requested_seconds, WEBHOOK_MAX_RETRY_AFTER_SECONDS);
    /* Up to a tenth more, so that deliveries that failed together do not all come back together. */
    int milliseconds_per_second = g_random_int_range(1000, 1100);
    return MAX(seconds[attempts - 1], granted_seconds) * milliseconds_per_second;
}
