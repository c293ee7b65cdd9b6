/* Parses a picture request with libgasket, and encodes one for the channel to a worker. */
#include "jobs/picture_request.h"

#include "base/names.h"

static gasket_picture *parse_preflight(const picture_request *self, const gasket_limits *limits,
                                       gasket_error *error) {
    const char *format = NULL;
    g_autofree gasket_option *options = g_new(gasket_option, self->option_count);
    size_t count = 0;
    for (size_t i = 0; i < self->option_count; i++) {
        gasket_option option = self->options[i];
        if (!name_matches(option.name, "format")) {
            options[count++] = option;
        } else if (!format) {
            format = option.value ? option.value : "";
        } else {
            error_set(error, GASKET_INVALID, "repeated_field", NULL,
                      "`format` is given twice. Give it once.");
            error_set_parameter(error, "format");
            return NULL;
        }
    }
    return gasket_picture_parse_preflight(format ? format : self->format, options, count, limits,
                                          error);
}

gasket_picture *picture_request_parse(const picture_request *self, const gasket_limits *limits,
                                      gasket_error *error) {
    if (self->is_preflight) {
        return parse_preflight(self, limits, error);
    }
    if (self->is_zoom) {
        return gasket_picture_parse_zoom(self->z, self->x, self->y, self->options,
                                         self->option_count, error);
    }
    return gasket_picture_parse(self->format, self->options, self->option_count, limits, error);
}

void picture_request_pack(GString *out, const picture_request *self) {
    pack_text(out, self->format);
    pack_uint(out, self->is_preflight);
    pack_uint(out, self->is_zoom);
    pack_uint(out, self->z);
    pack_uint(out, (uint64_t)self->x);
    pack_uint(out, (uint64_t)self->y);
    pack_uint(out, self->option_count);
    for (size_t i = 0; i < self->option_count; i++) {
        pack_text(out, self->options[i].name);
        pack_text(out, self->options[i].value ? self->options[i].value : "");
    }
}

/* Reads a text, and gives it to `texts` to free. */
static const char *unpack_kept_text(unpacker *in, GPtrArray *texts) {
    char *text = unpack_text(in);
    g_ptr_array_add(texts, text);
    return text;
}

gasket_picture *picture_request_unpack(unpacker *in, const gasket_limits *limits,
                                       gasket_error *error) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    picture_request request = {.format = unpack_kept_text(in, texts)};
    /* Each second argument is the largest value allowed. */
    request.is_preflight = unpack_uint(in, 1);
    request.is_zoom = unpack_uint(in, 1);
    request.z = (unsigned)unpack_uint(in, UINT_MAX);
    request.x = (int64_t)unpack_uint(in, UINT64_MAX);
    request.y = (int64_t)unpack_uint(in, UINT64_MAX);
    /* An option takes at least 2 bytes, for the lengths of its name and value. */
    request.option_count = unpack_count(in, 2);
    g_autofree gasket_option *options = g_new(gasket_option, request.option_count);
    for (size_t i = 0; i < request.option_count; i++) {
        options[i].name = unpack_kept_text(in, texts);
        options[i].value = unpack_kept_text(in, texts);
    }
    request.options = options;
    return picture_request_parse(&request, limits, error);
}
