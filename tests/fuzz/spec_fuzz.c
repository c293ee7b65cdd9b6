/* Fuzzes gasket_spec_parse, which reads the body of a request. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_spec_options options = gasket_spec_options_default();
    gasket_error error = {0};
    gasket_spec *spec = gasket_spec_parse(data, size, &options, &error);
    return spec ? check_spec(spec) : check_refusal(&error);
}
