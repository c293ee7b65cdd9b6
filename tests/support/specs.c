/* Helpers for tests that read specs, which they write with ' for " so as to need no escapes. */
#include "support/specs.h"

#include "base/json_text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

char *specs_requote(const char *text) {
    return g_strdelimit(g_strdup(text), "'", '"');
}

static gasket_spec *parse(const char *text, gasket_error *error) {
    g_autofree char *json = specs_requote(text);
    gasket_spec_options options = gasket_spec_options_default();
    return gasket_spec_parse(json, strlen(json), &options, error);
}

gasket_spec *specs_accept(const char *text) {
    gasket_error error = {0};
    gasket_spec *spec = parse(text, &error);
    if (!spec) {
        fail_msg("%.200s was refused: %s", text, error.detail);
    }
    return spec;
}

gasket_error specs_refuse(const char *text) {
    gasket_error error = {0};
    if (parse(text, &error)) {
        fail_msg("%.200s was accepted", text);
    }
    return error;
}

void specs_assert_refusal(const refused_spec *expected, const gasket_error *error) {
    if (strcmp(error->code, expected->code) != 0 ||
        strcmp(error->pointer, expected->pointer) != 0 || !strstr(error->detail, expected->words)) {
        fail_msg("%s gave %s at \"%s\": %s", expected->spec, error->code, error->pointer,
                 error->detail);
    }
}

void specs_assert_refused(const refused_spec *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gasket_error error = specs_refuse(rows[i].spec);
        specs_assert_refusal(&rows[i], &error);
    }
}

/* The spec's canonical text, less any seed that was chosen at random. The caller frees it. */
static char *write_without_random_seed(const char *text) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    g_autoptr(json_t) canonical = json_deep_copy(spec->canonical);
    if (!spec->is_seed_given) {
        json_object_del(canonical, "seed");
    }
    return json_text_write(canonical);
}

void specs_assert_same(const char *text, const char *other) {
    g_autofree char *canonical = write_without_random_seed(text);
    g_autofree char *other_canonical = write_without_random_seed(other);
    assert_string_equal(canonical, other_canonical);
}
