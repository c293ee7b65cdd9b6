/* Where a webhook may go, how it is signed, and when it is tried again. */
#ifndef JOBS_WEBHOOKS_RULES_H
#define JOBS_WEBHOOKS_RULES_H

#include "base/error.h"

#include <curl/curl.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CURLU, curl_url_cleanup)

/* Whether each of `hosts` is a host, with or without a port. */
bool webhook_hosts_check(const char *const *hosts, gasket_error *error);

/* The parsed URL if its host is listed, else NULL. Give libcurl this very object, so that no second
 * reading of the text can find another host in it. */
CURLU *webhook_url_parse(const char *url, const char *const *hosts, gasket_error *error);

/* The key in "whsec_" and base64. */
GBytes *webhook_secret_parse(const char *secret, gasket_error *error);

/* A secret in that form, which tells nothing of the store's own. The caller frees it. */
char *webhook_secret_derive(const uint8_t *store_secret, size_t size);

/* The value of the webhook-signature header, as Standard Webhooks has it. The caller frees it. */
char *webhook_sign(GBytes *key, const char *id, int64_t timestamp, const char *body);

/* Milliseconds to wait after that many failed attempts, or -1 to give up. */
int64_t webhook_delay(int64_t attempts);

#endif
