/* Fuzzes a request's URL: the URL parser, and then its query as the fields of a spec and the
 * options of a picture, which is how GET /v1/render reads it. */
#include "fuzz/fuzz.h"
#include "http/transport/url.h"
#include "render/options.h"
#include "render/picture_check.h"
#include "render/picture_format.h"
#include "spec/spec.h"
#include "spec/spec_query.h"

/* Later parameters are ignored. */
enum { MAX_FUZZED_PARAMETERS = 64 };

typedef struct split_query {
    const char *field_names[MAX_FUZZED_PARAMETERS];
    const char *field_values[MAX_FUZZED_PARAMETERS];
    size_t field_count;
    gasket_option options[MAX_FUZZED_PARAMETERS];
    size_t option_count;
} split_query;

/* A parameter is a picture option if it has the name of one, and otherwise a field of the spec. */
static split_query split_fields_from_options(const parsed_url *url) {
    split_query query = {0};
    for (size_t i = 0; i < MIN(url->query_count, MAX_FUZZED_PARAMETERS); i++) {
        gasket_option parameter = url->query[i];
        g_assert_true(g_utf8_validate(parameter.name, -1, NULL));
        g_assert_true(g_utf8_validate(parameter.value, -1, NULL));
        if (picture_option_find(parameter.name)) {
            query.options[query.option_count++] = parameter;
        } else {
            query.field_names[query.field_count] = parameter.name;
            query.field_values[query.field_count] = parameter.value;
            query.field_count++;
        }
    }
    return query;
}

/* Frees `picture`. If it is NULL, `error` must say why. `spec` may be NULL. */
static void check_picture(gasket_picture *picture, const gasket_spec *spec, gasket_error *error) {
    if (!picture) {
        check_refusal(error);
        return;
    }
    const vec2 tile_size = {1000, 1732};
    if (spec && !picture_check(picture, spec, tile_size, error)) {
        check_refusal(error);
    }
    g_assert_nonnull(picture_key(picture));
    gasket_picture_free(picture);
}

static void check_query(const split_query *query, const char *extension) {
    gasket_spec_options options = gasket_spec_options_default();
    gasket_error error = {0};
    gasket_spec *spec = spec_from_query(query->field_names, query->field_values, query->field_count,
                                        &options, &error);
    if (!spec) {
        check_refusal(&error);
    }
    gasket_picture *tile = gasket_picture_parse(extension, query->options, query->option_count,
                                                &options.limits, &error);
    check_picture(tile, spec, &error);
    gasket_picture *zoom_tile =
        gasket_picture_parse_zoom(3, 1, 2, query->options, query->option_count, &error);
    check_picture(zoom_tile, spec, &error);
    if (spec) {
        check_spec(spec);
    }
}

/* The input's size picks the format, so that all of the input's bytes can be the URL. */
static const char *extension_for_size(size_t size) {
    size_t format_count = 1;
    while (PICTURE_FORMATS[format_count].extension) {
        format_count++;
    }
    return PICTURE_FORMATS[size % format_count].extension;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    gasket_error error = {0};
    parsed_url url = {0};
    if (url_parse(&url, text, &error)) {
        split_query query = split_fields_from_options(&url);
        check_query(&query, extension_for_size(size));
    } else {
        check_refusal(&error);
    }
    url_clear(&url);
    return 0;
}
