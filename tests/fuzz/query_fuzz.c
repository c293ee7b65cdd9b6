/* A query string, as a spec's fields and as picture options. libmicrohttpd splits and decodes the
 * real one, so here each byte but & and = stands for itself. */
#include "fuzz/fuzz.h"
#include "render/options.h"
#include "spec/spec.h"

enum { MOST_PAIRS = 32 };

typedef struct query {
    const char *names[MOST_PAIRS];
    const char *values[MOST_PAIRS];
    size_t field_count;
    gasket_option options[MOST_PAIRS];
    size_t option_count;
} query;

/* Cuts up `pairs`. */
static query sort_pairs(char **pairs) {
    query sorted = {0};
    for (; *pairs; pairs++) {
        char *value = strchrnul(*pairs, '=');
        if (*value) {
            *value++ = '\0';
        }
        if (picture_option_find(*pairs)) {
            sorted.options[sorted.option_count++] = (gasket_option){*pairs, value};
        } else {
            sorted.names[sorted.field_count] = *pairs;
            sorted.values[sorted.field_count++] = value;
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const FORMATS[] = {"png", "svg", "pdf", "tif", "json"};
    g_autofree char *text = g_strndup((const char *)data, size);
    g_auto(GStrv) pairs = g_strsplit(text, "&", MOST_PAIRS);
    query given = sort_pairs(pairs);
    gasket_spec_options options = gasket_spec_options_default();
    gasket_error error = {0};
    gasket_spec *spec =
        spec_from_pairs(given.names, given.values, given.field_count, &options, &error);

    gasket_error picture_error = {0};
    const char *format = FORMATS[size % G_N_ELEMENTS(FORMATS)];
    check_picture(gasket_picture_parse(format, given.options, given.option_count, &options.limits,
                                       &picture_error),
                  spec, &picture_error);
    check_picture(
        gasket_picture_parse_zoom(3, 1, 2, given.options, given.option_count, &picture_error), spec,
        &picture_error);
    return spec ? check_spec(spec) : check_refusal(&error);
}
