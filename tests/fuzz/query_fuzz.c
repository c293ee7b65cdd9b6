/* A request's target, and its query as a spec's fields and as picture options. */
#include "fuzz/fuzz.h"
#include "http/transport/url.h"
#include "render/options.h"
#include "render/picture_check.h"
#include "spec/spec.h"

enum { MOST_PAIRS = 64 };

typedef struct query {
    const char *names[MOST_PAIRS];
    const char *values[MOST_PAIRS];
    size_t field_count;
    gasket_option options[MOST_PAIRS];
    size_t option_count;
} query;

static query sort_pairs(const target *request) {
    query sorted = {0};
    for (size_t k = 0; k < MIN(request->pair_count, MOST_PAIRS); k++) {
        gasket_option pair = request->pairs[k];
        g_assert_true(g_utf8_validate(pair.name, -1, NULL));
        g_assert_true(g_utf8_validate(pair.value, -1, NULL));
        if (picture_option_find(pair.name)) {
            sorted.options[sorted.option_count++] = pair;
        } else {
            sorted.names[sorted.field_count] = pair.name;
            sorted.values[sorted.field_count++] = pair.value;
        }
    }
    return sorted;
}

static void check_picture(gasket_picture *picture, const gasket_spec *spec, gasket_error *error) {
    if (!picture || (spec && !picture_check(picture, spec, (vec2){1000, 1732}, error))) {
        check_refusal(error);
    }
    if (picture) {
        g_assert_nonnull(picture_key(picture));
    }
    gasket_picture_free(picture);
}

static void check_query(const query *given, const char *format) {
    gasket_spec_options options = gasket_spec_options_default();
    gasket_error error = {0};
    gasket_spec *spec =
        spec_from_pairs(given->names, given->values, given->field_count, &options, &error);
    if (!spec) {
        check_refusal(&error);
    }
    const gasket_option *pairs = given->options;
    size_t count = given->option_count;
    check_picture(gasket_picture_parse(format, pairs, count, &options.limits, &error), spec,
                  &error);
    check_picture(gasket_picture_parse_zoom(3, 1, 2, pairs, count, &error), spec, &error);
    if (spec) {
        check_spec(spec);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const FORMATS[] = {"png", "svg", "pdf", "tif", "json"};
    g_autofree char *text = g_strndup((const char *)data, size);
    gasket_error error = {0};
    target request = {0};
    if (target_parse(&request, text, &error)) {
        query given = sort_pairs(&request);
        check_query(&given, FORMATS[size % G_N_ELEMENTS(FORMATS)]);
    } else {
        check_refusal(&error);
    }
    target_clear(&request);
    return 0;
}
