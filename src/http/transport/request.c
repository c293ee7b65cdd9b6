#include "http/transport/request.h"

#include "http/routes/routes.h"
#include "http/transport/helpers.h"
#include "http/transport/traffic.h"

#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum { EVENT_BACKLOG_BYTES = 64 << 10 };

static const char *const HEADER_NAMES[HEADER_COUNT] = {
    [HEADER_ACCEPT_ENCODING] = "Accept-Encoding",
    [HEADER_AUTHORIZATION] = "Authorization",
    [HEADER_CONTENT_LENGTH] = "Content-Length",
    [HEADER_CONTENT_TYPE] = "Content-Type",
    [HEADER_EXPECT] = "Expect",
    [HEADER_FETCH_SITE] = "Sec-Fetch-Site",
    [HEADER_HOST] = "Host",
    [HEADER_IDEMPOTENCY_KEY] = "Idempotency-Key",
    [HEADER_IF_MATCH] = "If-Match",
    [HEADER_IF_NONE_MATCH] = "If-None-Match",
    [HEADER_IF_RANGE] = "If-Range",
    [HEADER_LAST_EVENT_ID] = "Last-Event-ID",
    [HEADER_ORIGIN] = "Origin",
    [HEADER_PREFER] = "Prefer",
    [HEADER_RANGE] = "Range",
    [HEADER_REQUEST_ID] = "X-Request-Id",
    [HEADER_TRANSFER_ENCODING] = "Transfer-Encoding",
};

struct mailbox {
    pthread_mutex_t lock;
    GQueue news; /* of requests */
    int bell;
};

mailbox *mailbox_new(void) {
    mailbox *self = g_new0(mailbox, 1);
    pthread_mutex_init(&self->lock, NULL);
    self->bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    return self;
}

int mailbox_fd(const mailbox *self) {
    return self->bell;
}

void mailbox_ring(mailbox *self) {
    eventfd_write(self->bell, 1);
}

request *mailbox_next(mailbox *self) {
    pthread_mutex_lock(&self->lock);
    GList *link = g_queue_pop_head_link(&self->news);
    request *next = link ? link->data : NULL;
    if (next) {
        next->post.is_listed = false;
    } else {
        eventfd_t rings = 0;
        eventfd_read(self->bell, &rings);
    }
    pthread_mutex_unlock(&self->lock);
    return next;
}

void mailbox_free(mailbox *self) {
    close(self->bell);
    pthread_mutex_destroy(&self->lock);
    g_free(self);
}

static request_post *lock_post(request *self) {
    pthread_mutex_lock(&self->site->mailbox->lock);
    return &self->post;
}

static void unlock_post(request *self, bool has_news) {
    mailbox *box = self->site->mailbox;
    bool rings = false;
    if (has_news && !self->post.is_listed && !self->post.is_closed) {
        rings = box->news.length == 0;
        self->post.is_listed = true;
        g_queue_push_tail_link(&box->news, &self->post.link);
    }
    pthread_mutex_unlock(&box->lock);
    if (rings) {
        mailbox_ring(box);
    }
}

request *request_new(const site *shared) {
    request *self = g_new0(request, 1);
    self->site = shared;
    self->started_at = g_get_monotonic_time();
    self->owner = "";
    self->holders = 1;
    self->post.link.data = self;
    return self;
}

/* A repeated header means the same as one with a list. */
void request_set_header(request *self, const char *name, const char *value) {
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        if (g_ascii_strcasecmp(name, HEADER_NAMES[i]) == 0) {
            g_autofree char *earlier = self->headers[i];
            char *all = earlier ? g_strconcat(earlier, ", ", value, NULL) : g_strdup(value);
            self->headers[i] = g_strstrip(all);
            return;
        }
    }
}

bool request_is_read(const request *self) {
    return strcmp(self->method, "GET") == 0 || strcmp(self->method, "HEAD") == 0;
}

void request_answer(request *self, reply *answer) {
    g_autoptr(reply) given = answer;
    request_post *post = lock_post(self);
    bool is_first = !post->is_answered;
    if (is_first) {
        post->is_answered = true;
        post->answer = g_steal_pointer(&given);
    }
    unlock_post(self, is_first);
}

void request_answer_later(request *self, reply *interim, uint64_t seconds) {
    request_post *post = lock_post(self);
    reply_free(post->interim);
    post->interim = interim;
    post->deadline = self->started_at + (int64_t)seconds * G_USEC_PER_SEC;
    unlock_post(self, false);
}

void request_check_deadline(request *self, int64_t now) {
    request_post *post = lock_post(self);
    reply *due = now >= post->deadline ? g_steal_pointer(&post->interim) : NULL;
    unlock_post(self, false);
    if (due) {
        request_answer(self, due);
    }
}

void request_answer_now(request *self) {
    request_check_deadline(self, INT64_MAX);
}

static void end_wait(request *self) {
    self->site->traffic->waiting -= self->is_waiting;
    self->is_waiting = false;
}

reply *request_take_answer(request *self) {
    reply *answer = g_steal_pointer(&lock_post(self)->answer);
    unlock_post(self, false);
    if (answer && !answer->is_stream) {
        end_wait(self);
    }
    return answer;
}

void request_send_event(request *self, const char *text, bool is_last) {
    request_post *post = lock_post(self);
    if (!post->events) {
        post->events = g_string_new(NULL);
    }
    if (!post->events_have_ended) {
        /* The first event may be half sent, so it stays. */
        const char *first_end = strstr(post->events->str, "\n\n");
        if (first_end && post->events->len > EVENT_BACKLOG_BYTES) {
            g_string_truncate(post->events, (size_t)(first_end - post->events->str) + 2);
        }
        g_string_append(post->events, text);
        post->events_have_ended = is_last;
    }
    unlock_post(self, true);
}

size_t request_take_events(request *self, char *out, size_t size, bool *has_ended) {
    request_post *post = lock_post(self);
    size_t taken = post->events ? MIN(size, post->events->len) : 0;
    if (taken) {
        memcpy(out, post->events->str, taken);
        g_string_erase(post->events, 0, (gssize)taken);
    }
    *has_ended = post->events_have_ended && !taken;
    unlock_post(self, false);
    return taken;
}

bool request_reserve_wait(request *self, wait_kind kind, gasket_error *error) {
    uint64_t places = self->site->connection_limit * (kind == WAIT_NEEDED ? 3 : 2) / 4;
    if (atomic_fetch_add(&self->site->traffic->waiting, 1) >= places) {
        self->site->traffic->waiting--;
        return error_set(error, GASKET_BUSY, "too_many_waiting", NULL,
                         "%" G_GUINT64_FORMAT " requests are already waiting, which is the limit. "
                         "Try again shortly.",
                         places);
    }
    self->is_waiting = true;
    return true;
}

static void request_free(request *self) {
    end_wait(self);
    if (self->is_overdrawn) {
        self->site->traffic->is_overdrawn = false;
    }
    self->site->traffic->buffered_bytes -= self->received;
    if (self->body) {
        g_string_free(self->body, TRUE);
    }
    if (self->post.events) {
        g_string_free(self->post.events, TRUE);
    }
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        g_free(self->headers[i]);
    }
    for (size_t i = 0; i < REQUEST_MAX_CAPTURES; i++) {
        g_free(self->captures[i]);
    }
    reply_free(self->post.answer);
    reply_free(self->post.interim);
    target_clear(&self->target);
    g_free(self);
}

/* On a helper, since abandoning waits for a running callback. The watch goes first, because its
 * callback may be about to set the other ticket. */
static void release(void *context) {
    request *self = context;
    if (atomic_fetch_sub(&self->holders, 1) > 1) {
        return;
    }
    if (self->watch) {
        service_cancel_wait(self->site->jobs, self->watch);
    }
    if (self->work) {
        service_cancel_wait(self->site->jobs, self->work);
    }
    if (self->finish) {
        self->finish(self);
    }
    request_free(self);
}

static void run_route(void *context) {
    request *self = context;
    bool is_wanted = !lock_post(self)->is_closed;
    unlock_post(self, false);
    reply *answer = is_wanted ? self->route->handle(self) : NULL;
    if (answer) {
        request_answer(self, answer);
    }
    release(self);
}

void request_defer(request *self) {
    self->was_deferred = true;
    self->holders++;
    helpers_run(self->site->helpers, run_route, self);
}

void request_close(request *self) {
    if (!self->was_deferred) {
        request_free(self);
        return;
    }
    request_post *post = lock_post(self);
    post->is_closed = true;
    if (post->is_listed) {
        g_queue_unlink(&self->site->mailbox->news, &post->link);
    }
    unlock_post(self, false);
    helpers_run(self->site->helpers, release, self);
}
