/* Where a webhook (the request that tells a client's URL that its job has ended) may go, how it is
 * signed, and when it is tried again. */
#ifndef JOBS_WEBHOOKS_WEBHOOK_POLICY_H
#define JOBS_WEBHOOKS_WEBHOOK_POLICY_H

#include "base/error.h"

#include <curl/curl.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CURLU, curl_url_cleanup)

/* Fails unless each of `hosts` is a host, with or without a port. Here and below, `hosts` is the
 * operator's list of allowed hosts. It ends with NULL, or is NULL. */
bool webhook_hosts_check(const char *const *hosts, gasket_error *error);

/* Parses the URL, and fails unless its host is allowed. Give libcurl this very object, so that no
 * second reading of the text can find another host in it. The caller frees it. */
CURLU *webhook_url_parse(const char *url, const char *const *hosts, gasket_error *error);

/* The start of a URL, which names its receiver: as far as the character after its host and port, or
 * with a slash added if it ends there. The caller frees it. */
char *webhook_url_receiver(const char *url);

/* Decodes a secret, which is "whsec_" and then the signing key in base64. The caller frees it. */
GBytes *webhook_secret_parse(const char *secret, gasket_error *error);

/* Makes a secret of that form from the store's own, the random bytes that all its nodes share,
 * which cannot be recovered from it. The caller frees it. */
char *webhook_secret_derive(const uint8_t *store_secret, size_t size);

/* The value of the webhook-signature header, as Standard Webhooks has it. The caller frees it. */
char *webhook_sign(GBytes *key, const char *id, int64_t timestamp, const char *body);

/* Milliseconds to wait after that many failed attempts, or -1 to give up. `requested_seconds` is
 * the receiver's Retry-After, or 0. It can lengthen the wait, up to a day, but not shorten it. */
int64_t webhook_retry_delay(int64_t attempts, int64_t requested_seconds);

#endif
