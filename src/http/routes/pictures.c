/* A job's pictures, and the routes that go from a spec to a picture in one request. */
#include "base/names.h"
#include "http/links.h"
#include "render/options.h"
#include "render/picture_check.h"
#include "spec/spec.h"

#include <microhttpd.h>
#include <string.h>

static const char *const FORMATS[] = {"png", "svg", "pdf", "tif", NULL};

static bool read_format(const char *given, const char **format, gasket_error *error) {
    *format = strcmp(given, "tiff") == 0 ? "tif" : given;
    if (g_strv_contains(FORMATS, *format)) {
        return true;
    }
    g_autofree char *formats = names_join(FORMATS);
    return error_set(error, GASKET_NOT_FOUND, "unknown_format", NULL,
                     "There is no format `%.40s`. Use %s.", given, formats);
}

static bool read_zoom(char *const *numbers, picture_request *wanted, gasket_error *error) {
    guint64 z = 0;
    wanted->is_zoom =
        g_ascii_string_to_unsigned(numbers[0], 10, 0, UINT_MAX, &z, NULL) &&
        g_ascii_string_to_signed(numbers[1], 10, INT64_MIN, INT64_MAX, &wanted->x, NULL) &&
        g_ascii_string_to_signed(numbers[2], 10, INT64_MIN, INT64_MAX, &wanted->y, NULL);
    wanted->z = (unsigned)z;
    return wanted->is_zoom ||
           error_set(error, GASKET_NOT_FOUND, "unknown_tile", NULL,
                     "A map tile's z, x and y are whole numbers, as in zoom/2/1/3.png.");
}

/* The three picture routes differ in what they capture after the id. */
static bool read_picture(const request *asked, picture_request *wanted, gasket_error *error) {
    *wanted = (picture_request){
        .owner = asked->owner,
        .job_id = asked->captures[0],
        .format = asked->captures[1] ? "png" : "json",
        .options = asked->target.pairs,
        .option_count = asked->target.pair_count,
    };
    if (asked->captures[3]) {
        return read_zoom(asked->captures + 1, wanted, error);
    }
    return !asked->captures[1] || read_format(asked->captures[1], &wanted->format, error);
}

/* A shared cache may keep a picture only if its URL alone is enough to get it. */
static const char *cache_control(const request *asked) {
    if (!request_is_read(asked)) {
        return "no-store";
    }
    return asked->owner && *asked->owner ? "private, max-age=31536000, immutable"
                                         : "public, max-age=31536000, immutable";
}

/* An error about an option quotes its name first. */
static reply *picture_error(const gasket_error *error) {
    g_auto(GStrv) parts = g_strsplit(error->detail, "`", 3);
    const picture_option *option =
        g_strv_length(parts) == 3 && !*error->pointer ? picture_option_find(parts[1]) : NULL;
    return reply_parameter_error(error, option ? option->name : NULL);
}

static reply *drawn_reply(const request *asked, const picture_file *file,
                          const gasket_error *error) {
    return file ? reply_picture(cache_control(asked), file) : picture_error(error);
}

reply *cached_picture(request *asked) {
    gasket_error error;
    picture_request wanted;
    if (!read_picture(asked, &wanted, &error)) {
        return reply_error(&error);
    }
    picture_file file;
    return service_cached_picture(asked->site->jobs, &wanted, &file)
               ? drawn_reply(asked, &file, NULL)
               : NULL;
}

static void hear_picture(void *asked, const picture_file *file, const gasket_error *error) {
    request_answer(asked, drawn_reply(asked, file, error));
}

reply *get_picture(request *asked) {
    gasket_error error;
    picture_request wanted;
    if (!read_picture(asked, &wanted, &error) ||
        !request_reserve_wait(asked, WAIT_NEEDED, &error)) {
        return reply_error(&error);
    }
    asked->work = service_picture(asked->site->jobs, &wanted, hear_picture, asked);
    return NULL;
}

/* The state of a request for a spec's picture. */
typedef struct rendering {
    picture_request wanted;
    GArray *options;
    char job_id[ID_SIZE];
    GString *location;
    bool is_for_this_request; /* no one else can learn of the job or ask for it again */
} rendering;

static void finish_rendering(request *asked) {
    rendering *self = asked->state;
    if (asked->client_left && self->is_for_this_request) {
        job_free(service_cancel(asked->site->jobs, asked->owner, self->job_id, NULL));
    }
    if (self->location) {
        g_string_free(self->location, TRUE);
    }
    g_array_unref(self->options);
    g_free(self);
}

static rendering *begin_rendering(request *asked) {
    rendering *self = g_new0(rendering, 1);
    self->options = g_array_new(FALSE, FALSE, sizeof(gasket_option));
    self->wanted = (picture_request){.owner = asked->owner, .job_id = self->job_id};
    asked->state = self;
    asked->finish = finish_rendering;
    return self;
}

static void hear_rendered(void *context, const picture_file *file, const gasket_error *error) {
    request *asked = context;
    const rendering *self = asked->state;
    reply *answer = drawn_reply(asked, file, error);
    if (file) {
        reply_with(answer, MHD_HTTP_HEADER_CONTENT_LOCATION, self->location->str);
    }
    request_answer(asked, answer);
}

static void hear_placed(void *context, const job *item, const gasket_error *error) {
    request *asked = context;
    const rendering *self = asked->state;
    if (!item) {
        request_answer(asked, reply_error(error));
    } else if (item->status == JOB_SUCCEEDED) {
        asked->work = service_picture(asked->site->jobs, &self->wanted, hear_rendered, asked);
    } else if (item->status == JOB_FAILED) {
        request_answer(asked, reply_error(&item->error));
    } else if (item->status == JOB_CANCELED) {
        request_answer(asked, reply_problem(MHD_HTTP_CONFLICT, "canceled",
                                            "Job %s was canceled. Send the spec again.", item->id));
    }
}

static GString *picture_location(const request *asked, const job *item,
                                 const picture_request *wanted) {
    g_autofree char *name = g_strconcat("tile.", wanted->format, NULL);
    GString *location = link_new(asked->site->jobs, item, OPEN_TO_PICTURE_LINKS, name);
    for (size_t i = 0; i < wanted->option_count; i++) {
        url_append(location, wanted->options[i].name, wanted->options[i].value);
    }
    return location;
}

/* Refuses a picture that cannot be drawn before any job is stored for it. */
static bool check_picture(const request *asked, const gasket_spec *spec, gasket_error *error) {
    rendering *self = asked->state;
    picture_request *wanted = &self->wanted;
    wanted->options = (const void *)self->options->data;
    wanted->option_count = self->options->len;
    if (!read_format(asked->captures[0], &wanted->format, error)) {
        return false;
    }
    g_autoptr(gasket_picture) picture = gasket_picture_parse(
        wanted->format, wanted->options, wanted->option_count, &asked->site->config->limits, error);
    return picture && picture_check(picture, spec, (vec2){0}, error);
}

static reply *render(request *asked, const gasket_spec *spec) {
    gasket_error error;
    if (!check_picture(asked, spec, &error)) {
        return picture_error(&error);
    }
    g_autoptr(job) item = request_reserve_wait(asked, WAIT_NEEDED, &error)
                              ? submit_spec(asked, spec, true, &error)
                              : NULL;
    if (!item) {
        return reply_error(&error);
    }
    rendering *self = asked->state;
    g_strlcpy(self->job_id, item->id, sizeof self->job_id);
    self->location = picture_location(asked, item, &self->wanted);
    self->is_for_this_request =
        !request_is_read(asked) && !asked->headers[HEADER_IDEMPOTENCY_KEY] && !spec->webhook;
    if (job_has_ended(item)) {
        hear_placed(asked, item, NULL);
    } else {
        asked->watch = service_watch(asked->site->jobs, asked->owner, item->id, hear_placed, asked);
    }
    return NULL;
}

reply *render_body(request *asked) {
    rendering *self = begin_rendering(asked);
    g_array_append_vals(self->options, asked->target.pairs, (unsigned)asked->target.pair_count);
    gasket_error error;
    g_autoptr(gasket_spec) spec = body_spec(asked, &error);
    return spec ? render(asked, spec) : reply_error(&error);
}

/* The spec's reader suggests only fields, but in a query `widht` was meant as an option. */
static reply *query_error(gasket_error *error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const picture_option *option = PICTURE_OPTIONS; option->name; option++) {
        g_ptr_array_add(names, (char *)option->name);
    }
    g_ptr_array_add(names, NULL);
    const char *given = error->pointer + (*error->pointer == '/');
    bool is_near = false;
    const char *meant = name_nearest(given, (const char *const *)names->pdata, &is_near);
    if (is_near && strcmp(error->code, "unknown_field") == 0) {
        error_set(error, GASKET_INVALID, "unknown_field", error->pointer,
                  "There is no field or option `%s`. Did you mean `%s`?", given, meant);
    }
    return reply_error(error);
}

/* `color` and `background` count as options, so that every colourway shares one job. */
reply *render_query(request *asked) {
    rendering *self = begin_rendering(asked);
    g_autofree const char **names = g_new(const char *, asked->target.pair_count);
    g_autofree const char **values = g_new(const char *, asked->target.pair_count);
    size_t count = 0;
    for (size_t i = 0; i < asked->target.pair_count; i++) {
        gasket_option pair = asked->target.pairs[i];
        if (picture_option_find(pair.name)) {
            g_array_append_val(self->options, pair);
        } else {
            names[count] = pair.name;
            values[count++] = pair.value;
        }
    }
    gasket_error error;
    gasket_spec_options options = {.limits = asked->site->config->limits};
    g_autoptr(gasket_spec) spec = spec_from_pairs(names, values, count, &options, &error);
    return spec ? render(asked, spec) : query_error(&error);
}
