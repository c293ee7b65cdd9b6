/* Delivers webhooks, each at least once.
 *
 * The store says which webhooks are due, so any node may send one, and a restart loses none. This
 * thread claims those that are due, posts the job's JSON, and tells the store either when to try
 * again or that it is over. A claim has a lease longer than a delivery can take, after which the
 * webhook is due again. Deliveries run side by side in libcurl's multi interface, so that a slow
 * receiver holds up no other.
 *
 * A receiver that hangs, or whose name is slow to resolve, could still fill every place in flight
 * with its backlog. So each receiver has only a share of them. While it uses them all, its other
 * webhooks are not claimed: they stay due, and lose none of their attempts. */
#include "jobs/webhooks/webhook_sender.h"

#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/telemetry/log.h"
#include "jobs/webhooks/webhook_policy.h"

enum {
    WEBHOOK_MAX_IN_FLIGHT = 64,
    WEBHOOK_MAX_IN_FLIGHT_TO_RECEIVER = 16,
    WEBHOOK_MAX_BUSY_RECEIVERS = WEBHOOK_MAX_IN_FLIGHT / WEBHOOK_MAX_IN_FLIGHT_TO_RECEIVER,
    WEBHOOK_CLAIM_BATCH_SIZE = 16,
    WEBHOOK_TIMEOUT_MILLISECONDS = 10000,
    WEBHOOK_LEASE_MILLISECONDS = WEBHOOK_TIMEOUT_MILLISECONDS + 2000,
    /* The bounds on the time between looks at the store. Polling finds webhooks that fall due with
     * no call of webhook_sender_wake, such as a retry that another node has scheduled. */
    WEBHOOK_MIN_POLL_MILLISECONDS = 20,
    WEBHOOK_MAX_POLL_MILLISECONDS = 1000,
    WEBHOOK_STOP_GRACE_MILLISECONDS = 1000,
    WEBHOOK_STATUS_GONE = 410, /* by which a receiver asks for no more attempts */
    WEBHOOK_NO_RETRY = -1,     /* as a delay */
};

G_STATIC_ASSERT((int)WEBHOOK_MAX_BUSY_RECEIVERS <= (int)STORE_MAX_SKIPPED_PREFIXES);

struct webhook_sender {
    service *node;
    GBytes *signing_key;
    CURLM *transfers;
    GPtrArray *in_flight; /* of webhook_delivery, which it owns */
    pthread_t thread;
    atomic_bool should_stop;
};

/* One attempt to deliver a job's webhook. */
typedef struct webhook_delivery {
    job *claim;
    CURLU *url;
    char *receiver; /* as webhook_url_receiver gives it */
    CURL *transfer;
    struct curl_slist *headers;
} webhook_delivery;

/* How an attempt ended. */
typedef struct delivery_result {
    long status;                 /* the reply's, or 0 if there was none */
    const char *detail;          /* why there was none */
    int64_t retry_after_seconds; /* 0 if the reply did not say */
} delivery_result;

static void free_delivery(void *data) {
    webhook_delivery *delivery = data;
    curl_easy_cleanup(delivery->transfer);
    curl_slist_free_all(delivery->headers);
    curl_url_cleanup(delivery->url);
    g_free(delivery->receiver);
    job_free(delivery->claim);
    g_free(delivery);
}

/* Tells the store, the counters and the log how an attempt went. */
static void record_delivery(webhook_sender *self, const job *claim, delivery_result result) {
    static const char *const log_events[DELIVERY_OUTCOME_COUNT] = {
        [DELIVERY_ACCEPTED] = "webhook_delivered",
        [DELIVERY_RETRIED] = "webhook_failed",
        [DELIVERY_ABANDONED] = "webhook_abandoned",
    };
    delivery_outcome outcome;
    int64_t delay = WEBHOOK_NO_RETRY;
    if (result.status >= 200 && result.status < 300) {
        outcome = DELIVERY_ACCEPTED;
    } else if (result.status == WEBHOOK_STATUS_GONE) {
        outcome = DELIVERY_ABANDONED;
    } else {
        delay = webhook_retry_delay(claim->webhook_attempts, result.retry_after_seconds);
        outcome = delay < 0 ? DELIVERY_ABANDONED : DELIVERY_RETRIED;
    }
    store_reschedule_webhook(self->node->store, claim, delay, NULL);
    self->node->counters.deliveries[outcome]++;
    log_attribute retry = LOG_TEXT("retry_seconds", NULL); /* which the log leaves out */
    if (outcome == DELIVERY_RETRIED) {
        retry = LOG_NUMBER("retry_seconds", (double)delay / 1000);
    }
    log_event(outcome == DELIVERY_ACCEPTED ? LOG_LEVEL_INFO : LOG_LEVEL_WARNING,
              log_events[outcome], LOG_TEXT("job", claim->id),
              LOG_NUMBER("attempt", claim->webhook_attempts), LOG_NUMBER("status", result.status),
              LOG_TEXT("detail", result.detail), retry);
}

static void add_delivery_header(webhook_delivery *delivery, const char *start, const char *value) {
    g_autofree char *line = g_strconcat(start, value, NULL);
    delivery->headers = curl_slist_append(delivery->headers, line);
}

/* The webhook- headers are those of the Standard Webhooks specification. The id is the same in
 * every attempt, so that a receiver can drop duplicates. */
static void add_delivery_headers(webhook_delivery *delivery, GBytes *signing_key,
                                 const char *body) {
    int64_t now = g_get_real_time() / G_USEC_PER_SEC;
    g_autofree char *timestamp = g_strdup_printf("%" G_GINT64_FORMAT, now);
    g_autofree char *id = g_strconcat("msg_", delivery->claim->id, NULL);
    g_autofree char *signature = webhook_sign(signing_key, id, now, body);
    add_delivery_header(delivery, "Content-Type: ", "application/json");
    add_delivery_header(delivery, "User-Agent: Gasket/", gasket_version());
    add_delivery_header(delivery, "Expect:", ""); /* keeps libcurl from waiting for 100 Continue */
    add_delivery_header(delivery, "webhook-id: ", id);
    add_delivery_header(delivery, "webhook-timestamp: ", timestamp);
    add_delivery_header(delivery, "webhook-signature: ", signature);
}

static size_t discard_reply_body(const char *bytes, size_t size, size_t count, void *context) {
    (void)bytes;
    (void)context;
    return size * count;
}

/* The request must go to the allowed host and no other. So it uses no proxy, whatever the
 * environment says, and it keeps libcurl's default of following no redirect. */
static void prepare_transfer(const webhook_sender *self, webhook_delivery *delivery) {
    g_autofree char *body = service_job_json(self->node, delivery->claim);
    add_delivery_headers(delivery, self->signing_key, body);
    CURL *transfer = curl_easy_init();
    curl_easy_setopt(transfer, CURLOPT_CURLU, delivery->url);
    curl_easy_setopt(transfer, CURLOPT_PROXY, "");
    curl_easy_setopt(transfer, CURLOPT_NOSIGNAL, 1L);
    /* Without this, ending a transfer waits for its look-up of the name, however long that takes.
     * With it, the look-up's thread is left to finish and free itself. */
    curl_easy_setopt(transfer, CURLOPT_QUICK_EXIT, 1L);
    curl_easy_setopt(transfer, CURLOPT_TIMEOUT_MS, (long)WEBHOOK_TIMEOUT_MILLISECONDS);
    curl_easy_setopt(transfer, CURLOPT_HTTPHEADER, delivery->headers);
    curl_easy_setopt(transfer, CURLOPT_COPYPOSTFIELDS, body);
    curl_easy_setopt(transfer, CURLOPT_WRITEFUNCTION, discard_reply_body);
    curl_easy_setopt(transfer, CURLOPT_PRIVATE, delivery);
    delivery->transfer = transfer;
}

/* Takes ownership of the claim. */
static void begin_delivery(webhook_sender *self, job *claim) {
    /* The host is checked again, since the list of allowed hosts may have changed after the job was
     * submitted. */
    gasket_error error;
    CURLU *url = webhook_url_parse(claim->webhook, self->node->config.webhook_hosts, &error);
    if (!url) {
        record_delivery(self, claim, (delivery_result){.detail = error.detail});
        job_free(claim);
        return;
    }
    webhook_delivery *delivery = g_new(webhook_delivery, 1);
    *delivery = (webhook_delivery){
        .claim = claim,
        .url = url,
        .receiver = webhook_url_receiver(claim->webhook),
    };
    prepare_transfer(self, delivery);
    curl_multi_add_handle(self->transfers, delivery->transfer);
    g_ptr_array_add(self->in_flight, delivery);
}

/* The receivers that use their whole share, and then NULL. The deliveries own the texts. */
typedef struct busy_receivers {
    const char *names[WEBHOOK_MAX_BUSY_RECEIVERS + 1];
} busy_receivers;

static busy_receivers find_busy_receivers(const webhook_sender *self) {
    busy_receivers busy = {0};
    size_t busy_count = 0;
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < self->in_flight->len; i++) {
        const webhook_delivery *delivery = self->in_flight->pdata[i];
        unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, delivery->receiver)) + 1;
        g_hash_table_insert(counts, delivery->receiver, GUINT_TO_POINTER(count));
        if (count == WEBHOOK_MAX_IN_FLIGHT_TO_RECEIVER) {
            busy.names[busy_count++] = delivery->receiver;
        }
    }
    return busy;
}

/* Returns the milliseconds to wait before looking at the store again. It claims only a batch, so
 * that the deliveries in flight do not wait long for their turn. */
static int64_t begin_due_deliveries(webhook_sender *self) {
    store *jobs = self->node->store;
    for (int claims = 0; self->in_flight->len < WEBHOOK_MAX_IN_FLIGHT; claims++) {
        if (claims == WEBHOOK_CLAIM_BATCH_SIZE) {
            return 0;
        }
        busy_receivers busy = find_busy_receivers(self);
        int64_t time_to_next =
            store_time_to_next_webhook(jobs, busy.names, WEBHOOK_MAX_POLL_MILLISECONDS);
        if (time_to_next > 0) {
            return MAX(time_to_next, WEBHOOK_MIN_POLL_MILLISECONDS);
        }
        job *claim = store_claim_webhook(jobs, busy.names, WEBHOOK_LEASE_MILLISECONDS);
        if (!claim) {
            return WEBHOOK_MIN_POLL_MILLISECONDS; /* another node was first, or the store failed */
        }
        begin_delivery(self, claim);
    }
    return WEBHOOK_MAX_POLL_MILLISECONDS;
}

/* Records the delivery, and frees it. */
static void end_delivery(webhook_sender *self, webhook_delivery *delivery, CURLcode code) {
    delivery_result result = {0};
    curl_easy_getinfo(delivery->transfer, CURLINFO_RESPONSE_CODE, &result.status);
    if (result.status == 0) {
        result.detail = curl_easy_strerror(code);
    }
    curl_off_t retry_after = 0; /* libcurl turns a date into seconds from now */
    curl_easy_getinfo(delivery->transfer, CURLINFO_RETRY_AFTER, &retry_after);
    result.retry_after_seconds = retry_after;
    record_delivery(self, delivery->claim, result);
    curl_multi_remove_handle(self->transfers, delivery->transfer);
    g_ptr_array_remove_fast(self->in_flight, delivery);
}

/* Waits until a transfer can go on, the sender is woken, or the time has passed. Then it does what
 * can be done without blocking, and ends the deliveries that are over. */
static void advance_deliveries(webhook_sender *self, int64_t timeout_milliseconds) {
    int ignored_count = 0;
    curl_multi_poll(self->transfers, NULL, 0, (int)timeout_milliseconds, NULL);
    curl_multi_perform(self->transfers, &ignored_count);
    for (;;) {
        CURLMsg *finished = curl_multi_info_read(self->transfers, &ignored_count);
        if (!finished) {
            return;
        }
        char *delivery = NULL; /* libcurl gives CURLOPT_PRIVATE back as this type */
        curl_easy_getinfo(finished->easy_handle, CURLINFO_PRIVATE, &delivery);
        end_delivery(self, (void *)delivery, finished->data.result);
    }
}

static void *run_webhook_sender(void *context) {
    webhook_sender *self = context;
    while (!self->should_stop) {
        int64_t timeout = begin_due_deliveries(self);
        advance_deliveries(self, timeout);
    }
    int64_t deadline = clock_milliseconds() + WEBHOOK_STOP_GRACE_MILLISECONDS;
    while (self->in_flight->len > 0 && clock_milliseconds() < deadline) {
        advance_deliveries(self, WEBHOOK_MIN_POLL_MILLISECONDS);
    }
    /* What is still in flight counts as a failed attempt, and is retried like one. */
    while (self->in_flight->len > 0) {
        end_delivery(self, self->in_flight->pdata[0], CURLE_ABORTED_BY_CALLBACK);
    }
    return NULL;
}

/* Receivers need the secret, and the log is no place for one, so it goes in a private file. */
static void save_derived_secret(const char *data_dir, const char *secret) {
    g_autofree char *path = g_build_filename(data_dir, "webhook-secret", NULL);
    g_autofree char *line = g_strconcat(secret, "\n", NULL);
    g_autoptr(GError) failure = NULL;
    if (!g_file_set_contents_full(path, line, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, &failure)) {
        log_event(LOG_LEVEL_WARNING, "webhook_secret_unsaved",
                  LOG_TEXT("detail", failure->message));
    }
}

/* The operator's key, or else one derived from the random secret that all nodes of a store share.
 * The caller frees it. */
static GBytes *load_signing_key(const service *node, gasket_error *error) {
    if (node->config.webhook_secret) {
        return webhook_secret_parse(node->config.webhook_secret, error);
    }
    g_autofree char *secret = webhook_secret_derive(store_secret(node->store), STORE_SECRET_SIZE);
    if (node->config.data_dir) {
        save_derived_secret(node->config.data_dir, secret);
    }
    return webhook_secret_parse(secret, error);
}

webhook_sender *webhook_sender_new(service *node, gasket_error *error) {
    GBytes *signing_key = load_signing_key(node, error);
    if (!signing_key) {
        return NULL;
    }
    curl_global_init(CURL_GLOBAL_DEFAULT);
    webhook_sender *self = g_new(webhook_sender, 1);
    *self = (webhook_sender){
        .node = node,
        .signing_key = signing_key,
        .transfers = curl_multi_init(),
        .in_flight = g_ptr_array_new_with_free_func(free_delivery),
    };
    return self;
}

void webhook_sender_start(webhook_sender *self) {
    self->thread = thread_start("webhooks", run_webhook_sender, self);
}

void webhook_sender_wake(webhook_sender *self) {
    curl_multi_wakeup(self->transfers);
}

void webhook_sender_stop(webhook_sender *self) {
    self->should_stop = true;
    webhook_sender_wake(self);
    pthread_join(self->thread, NULL);
}

void webhook_sender_free(webhook_sender *self) {
    if (!self) {
        return;
    }
    curl_multi_cleanup(self->transfers);
    curl_global_cleanup();
    g_ptr_array_unref(self->in_flight);
    g_bytes_unref(self->signing_key);
    g_free(self);
}
