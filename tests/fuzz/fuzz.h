/* What every libFuzzer target shares. Beyond not crashing, a reader must refuse with a proper
 * error, and what it accepts must survive being written and read again. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "base/error.h"
#include "gasket/gasket.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns 0, as a target must. */
static inline int check_refusal(const gasket_error *error) {
    g_assert_cmpint(error->failure, !=, GASKET_OK);
    g_assert_cmpint(error->failure, !=, GASKET_INTERNAL);
    g_assert_true(error->code[0] && error->detail[0]);
    g_assert_true(g_utf8_validate(error->detail, -1, NULL));
    g_assert_true(g_utf8_validate(error->pointer, -1, NULL));
    return 0;
}

/* The clean form of a spec reads as itself. Frees the spec. */
static inline int check_spec(gasket_spec *spec) {
    gasket_spec_options options = gasket_spec_options_default();
    gasket_error error = {0};
    const char *canonical = gasket_spec_json(spec);
    gasket_spec *again = gasket_spec_parse(canonical, strlen(canonical), &options, &error);
    if (!again) {
        g_error("%s is refused: %s", canonical, error.detail);
    }
    g_assert_cmpstr(gasket_spec_json(again), ==, canonical);
    gasket_spec_free(again);
    gasket_spec_free(spec);
    return 0;
}

#endif
