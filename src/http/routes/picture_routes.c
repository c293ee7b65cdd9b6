/* Serves the pictures of an existing job:
 *
 *     /v1/jobs/{id}/tile.{format}
 *     /v1/jobs/{id}/zoom/{z}/{x}/{y}.png
 *     /v1/jobs/{id}/layout.json
 *     /v1/jobs/{id}/preflight
 *
 * The query holds the picture's options, which the service checks. A picture that is in the cache
 * is sent straight from the event loop. For any other, the request waits for a worker: its handler
 * returns NULL, and a callback replies through deferred_answer. */
#include "http/routes/picture_routes.h"

#include "base/names.h"
#include "http/router.h"
#include "http/transport/content_coding.h"
#include "http/transport/deferred.h"
#include "render/picture_format.h"

#include <microhttpd.h>
#include <string.h>

/* A job's layout never changes, so a cache may keep its pictures for a year without asking. */
#define CACHE_FOR_A_YEAR "max-age=31536000, immutable"

/* A "tile" format is one that tile.{format} serves: any but JSON, which is layout.json. */
static void report_unknown_format(const char *extension, gasket_error *error) {
    g_autoptr(GPtrArray) extensions = g_ptr_array_new();
    for (const picture_format *format = PICTURE_FORMATS; format->extension; format++) {
        if (picture_format_is_tile(format)) {
            g_ptr_array_add(extensions, (char *)format->extension);
        }
    }
    g_ptr_array_add(extensions, NULL);
    g_autofree char *choices = names_join((const char *const *)extensions->pdata);
    error_set(error, GASKET_NOT_FOUND, "unknown_format", NULL,
              "There is no format `%.40s`. Use %s.", extension, choices);
}

const char *find_tile_extension(const char *extension, gasket_error *error) {
    for (const picture_format *format = PICTURE_FORMATS; format->extension; format++) {
        bool matches = strcmp(extension, format->extension) == 0 ||
                       g_strcmp0(extension, format->other_extension) == 0;
        if (matches && picture_format_is_tile(format)) {
            return format->extension;
        }
    }
    report_unknown_format(extension, error);
    return NULL;
}

static bool parse_zoom_index(const char *text, int64_t *index) {
    return g_ascii_string_to_signed(text, 10, INT64_MIN, INT64_MAX, index, NULL);
}

/* Only reads the numbers. The service checks that they are in range. */
static bool parse_zoom_path(const api_request *request, picture_request *picture,
                            gasket_error *error) {
    const char *z_text = router_path_parameter(request, "z");
    guint64 z = 0;
    if (!g_ascii_string_to_unsigned(z_text, 10, 0, UINT_MAX, &z, NULL) ||
        !parse_zoom_index(router_path_parameter(request, "x"), &picture->x) ||
        !parse_zoom_index(router_path_parameter(request, "y"), &picture->y)) {
        return error_set(error, GASKET_NOT_FOUND, "unknown_tile", NULL,
                         "A map tile's z, x and y are whole numbers, as in zoom/2/1/3.png.");
    }
    picture->z = (unsigned)z;
    picture->is_zoom = true;
    picture->format = "png";
    return true;
}

/* Fills in `picture`, whose strings last as long as the request. The routes are told apart by their
 * paths. */
static bool parse_picture_url(const api_request *request, picture_request *picture,
                              gasket_error *error) {
    *picture = (picture_request){
        .owner = request->owner,
        .job_id = router_path_parameter(request, "id"),
        .options = request->http->url.query,
        .option_count = request->http->url.query_count,
        .accepts_gzip = request_accepts_gzip(request->http),
    };
    const char *extension = router_path_parameter(request, "format");
    if (extension) {
        picture->format = find_tile_extension(extension, error);
        return picture->format != NULL;
    }
    if (router_path_parameter(request, "z")) {
        return parse_zoom_path(request, picture, error);
    }
    picture->is_preflight = g_str_has_suffix(request->route->path, "/preflight");
    picture->format = picture->is_preflight ? "png" : "json";
    return true;
}

/* A shared cache may keep a picture only if its URL alone is enough to get it, which is not so when
 * the request needed an API key. The owner is NULL for a URL that carries its own signature, and ""
 * on a server with no keys. */
static const char *picture_cache_control(const api_request *request) {
    if (!request_is_get_or_head(request->http)) {
        return "no-store";
    }
    bool has_api_key = request->owner && *request->owner;
    return has_api_key ? "private, " CACHE_FOR_A_YEAR : "public, " CACHE_FOR_A_YEAR;
}

http_reply *picture_file_reply(const api_request *request, const picture_file *file) {
    http_reply *reply = reply_empty(MHD_HTTP_OK);
    reply->media_type = file->media_type;
    reply->cache_control = picture_cache_control(request);
    reply->fd = file->fd;
    reply->size = file->size;
    g_strlcpy(reply->etag, file->etag, sizeof reply->etag);
    if (file->is_text) {
        reply_set_coding(reply, file->is_gzipped);
    }
    return reply;
}

http_reply *handle_get_cached_picture(api_request *request) {
    gasket_error error;
    picture_request picture;
    if (!parse_picture_url(request, &picture, &error)) {
        return reply_error(&error);
    }
    picture_file file;
    if (!service_find_cached_picture(request->api->jobs, &picture, &file)) {
        return NULL;
    }
    return picture_file_reply(request, &file);
}

static void on_picture_rendered(void *context, const picture_file *file,
                                const gasket_error *error) {
    api_request *request = context;
    deferred_answer(request->http, file ? picture_file_reply(request, file) : reply_error(error));
}

http_reply *handle_get_picture(api_request *request) {
    gasket_error error;
    picture_request picture;
    if (!parse_picture_url(request, &picture, &error)) {
        return reply_error(&error);
    }
    /* This fails if too many connections are waiting already. */
    if (!request_begin_wait(request->http, WAIT_REQUIRED, &error)) {
        return reply_error(&error);
    }
    request->result_waiter =
        service_render_picture(request->api->jobs, &picture, on_picture_rendered, request);
    return NULL;
}
