/* Delivering webhooks, at least once each. What is due lies in the store, so any node may send it,
 * and a restart loses none. Several go at a time, so one slow receiver holds up no other. */
#include "jobs/node.h"
#include "jobs/telemetry/log.h"
#include "jobs/webhooks/rules.h"

enum {
    MOST_AT_ONCE = 16,
    TIMEOUT_MILLISECONDS = 10000,
    LEASE_MILLISECONDS = TIMEOUT_MILLISECONDS + 2000,
    LOOK_MILLISECONDS = 1000, /* for what another node left, or the store could not say */
    LEAST_PAUSE_MILLISECONDS = 20,
    GRACE_MILLISECONDS = 1000, /* for those in flight when the service stops */
    HTTP_GONE = 410,
};

struct webhooks {
    service *node;
    GBytes *key;
    CURLM *transfers;
    GPtrArray *in_flight;
    pthread_t thread;
    atomic_bool is_stopped;
};

typedef struct delivery {
    job *claim;
    CURLU *url;
    CURL *transfer;
    struct curl_slist *headers;
} delivery;

static void delivery_free(void *data) {
    delivery *self = data;
    curl_easy_cleanup(self->transfer);
    curl_slist_free_all(self->headers);
    curl_url_cleanup(self->url);
    job_free(self->claim);
    g_free(self);
}

/* `status` is 0, with a `detail`, if there was no reply. */
static void settle(webhooks *self, const job *claim, long status, const char *detail) {
    static const char *const events[] = {"webhook_delivered", "webhook_failed",
                                         "webhook_abandoned"};
    bool is_accepted = status >= 200 && status < 300;
    int64_t delay =
        is_accepted || status == HTTP_GONE ? -1 : webhook_delay(claim->webhook_attempts);
    delivery_outcome outcome = delay < 0 ? DELIVERY_ABANDONED : DELIVERY_RETRIED;
    outcome = is_accepted ? DELIVERY_ACCEPTED : outcome;
    store_settle_webhook(self->node->store, claim, delay, NULL);
    self->node->tally.deliveries[outcome]++;
    log_event(is_accepted ? LOG_LEVEL_INFO : LOG_LEVEL_WARNING, events[outcome],
              LOG_TEXT("job", claim->id), LOG_NUMBER("attempt", claim->webhook_attempts),
              LOG_NUMBER("status", status), LOG_TEXT("detail", detail));
}

static struct curl_slist *make_headers(const webhooks *self, const job *claim, const char *body) {
    int64_t now = g_get_real_time() / G_USEC_PER_SEC;
    g_autofree char *id = g_strconcat("msg_", claim->id, NULL);
    g_autofree char *signature = webhook_sign(self->key, id, now, body);
    g_autofree char *text = g_strdup_printf("Content-Type: application/json\n"
                                            "User-Agent: Gasket/%s\n"
                                            "Expect:\n"
                                            "webhook-id: %s\n"
                                            "webhook-timestamp: %" G_GINT64_FORMAT "\n"
                                            "webhook-signature: %s",
                                            gasket_version(), id, now, signature);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    struct curl_slist *headers = NULL;
    for (char **line = lines; *line; line++) {
        headers = curl_slist_append(headers, *line);
    }
    return headers;
}

static size_t discard_reply(const char *bytes, size_t size, size_t count, void *context) {
    (void)bytes;
    (void)context;
    return size * count;
}

/* libcurl follows no redirect unless told to. A proxy would be a host that is not listed. */
static void prepare_transfer(const webhooks *self, delivery *item) {
    g_autofree char *body = service_job_json(self->node, item->claim);
    item->headers = make_headers(self, item->claim, body);
    CURL *transfer = item->transfer = curl_easy_init();
    curl_easy_setopt(transfer, CURLOPT_CURLU, item->url);
    curl_easy_setopt(transfer, CURLOPT_PROXY, "");
    curl_easy_setopt(transfer, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(transfer, CURLOPT_TIMEOUT_MS, (long)TIMEOUT_MILLISECONDS);
    curl_easy_setopt(transfer, CURLOPT_HTTPHEADER, item->headers);
    curl_easy_setopt(transfer, CURLOPT_COPYPOSTFIELDS, body);
    curl_easy_setopt(transfer, CURLOPT_WRITEFUNCTION, discard_reply);
    curl_easy_setopt(transfer, CURLOPT_PRIVATE, item);
}

/* The host is checked again, since the list may have changed since the job came. */
static void begin_delivery(webhooks *self, job *claim) {
    gasket_error error;
    delivery *item = g_new(delivery, 1);
    *item = (delivery){
        .claim = claim,
        .url = webhook_url_parse(claim->webhook, self->node->config.webhook_hosts, &error),
    };
    if (!item->url) {
        settle(self, claim, 0, error.detail);
        delivery_free(item);
        return;
    }
    prepare_transfer(self, item);
    curl_multi_add_handle(self->transfers, item->transfer);
    g_ptr_array_add(self->in_flight, item);
}

/* Returns how long to wait before looking again. */
static int64_t begin_due_deliveries(webhooks *self) {
    store *jobs = self->node->store;
    while (self->in_flight->len < MOST_AT_ONCE) {
        int64_t wait = store_next_webhook(jobs, LOOK_MILLISECONDS);
        job *claim = wait == 0 ? store_claim_webhook(jobs, LEASE_MILLISECONDS) : NULL;
        if (!claim) {
            return MAX(wait, LEAST_PAUSE_MILLISECONDS);
        }
        begin_delivery(self, claim);
    }
    return LOOK_MILLISECONDS;
}

static void end_delivery(webhooks *self, delivery *item, CURLcode result) {
    long status = 0;
    curl_easy_getinfo(item->transfer, CURLINFO_RESPONSE_CODE, &status);
    settle(self, item->claim, status, status ? NULL : curl_easy_strerror(result));
    curl_multi_remove_handle(self->transfers, item->transfer);
    g_ptr_array_remove_fast(self->in_flight, item);
}

static void advance_deliveries(webhooks *self, int64_t wait) {
    int count = 0;
    curl_multi_poll(self->transfers, NULL, 0, (int)wait, NULL);
    curl_multi_perform(self->transfers, &count);
    for (CURLMsg *done = NULL; (done = curl_multi_info_read(self->transfers, &count));) {
        char *item = NULL;
        curl_easy_getinfo(done->easy_handle, CURLINFO_PRIVATE, &item);
        end_delivery(self, (void *)item, done->data.result);
    }
}

static void *run_webhooks(void *context) {
    webhooks *self = context;
    while (!self->is_stopped) {
        advance_deliveries(self, begin_due_deliveries(self));
    }
    int64_t deadline = clock_milliseconds() + GRACE_MILLISECONDS;
    while (self->in_flight->len > 0 && clock_milliseconds() < deadline) {
        advance_deliveries(self, LEAST_PAUSE_MILLISECONDS);
    }
    while (self->in_flight->len > 0) {
        end_delivery(self, self->in_flight->pdata[0], CURLE_ABORTED_BY_CALLBACK);
    }
    return NULL;
}

/* The operator finds a derived secret in the data folder, rather than in a log. */
static GBytes *derive_key(const service *node, gasket_error *error) {
    g_autofree char *secret = webhook_secret_derive(store_secret(node->store), STORE_SECRET_SIZE);
    if (node->config.data_dir) {
        g_autofree char *path = g_build_filename(node->config.data_dir, "webhook-secret", NULL);
        g_autofree char *line = g_strconcat(secret, "\n", NULL);
        g_autoptr(GError) failure = NULL;
        if (!g_file_set_contents_full(path, line, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600,
                                      &failure)) {
            log_event(LOG_LEVEL_WARNING, "webhook_secret_unsaved",
                      LOG_TEXT("detail", failure->message));
        }
    }
    return webhook_secret_parse(secret, error);
}

webhooks *webhooks_new(service *node, gasket_error *error) {
    const char *secret = node->config.webhook_secret;
    GBytes *key = secret ? webhook_secret_parse(secret, error) : derive_key(node, error);
    if (!key) {
        return NULL;
    }
    curl_global_init(CURL_GLOBAL_DEFAULT);
    webhooks *self = g_new(webhooks, 1);
    *self = (webhooks){
        .node = node,
        .key = key,
        .transfers = curl_multi_init(),
        .in_flight = g_ptr_array_new_with_free_func(delivery_free),
    };
    return self;
}

void webhooks_start(webhooks *self) {
    self->thread = thread_start("webhooks", run_webhooks, self);
}

void webhooks_wake(webhooks *self) {
    curl_multi_wakeup(self->transfers);
}

void webhooks_stop(webhooks *self) {
    self->is_stopped = true;
    webhooks_wake(self);
    pthread_join(self->thread, NULL);
}

void webhooks_free(webhooks *self) {
    if (self) {
        curl_multi_cleanup(self->transfers);
        curl_global_cleanup();
        g_ptr_array_unref(self->in_flight);
        g_bytes_unref(self->key);
        g_free(self);
    }
}
