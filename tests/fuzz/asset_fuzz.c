/* Fuzzes the loader of stored uploads. Any bytes must either be refused with a proper error, or
 * give an asset that can be saved and loaded again. */
#include "base/sink.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_error error = {0};
    gasket_asset *asset = gasket_asset_load(data, size, &error);
    if (!asset) {
        return check_refusal(&error);
    }
    g_autoptr(GString) stored = g_string_new(NULL);
    g_assert_true(gasket_asset_save(asset, sink_to_buffer(stored), &error));
    gasket_asset *again = gasket_asset_load(stored->str, stored->len, &error);
    g_assert_nonnull(again);
    g_assert_cmpstr(gasket_asset_json(again), ==, gasket_asset_json(asset));
    gasket_asset_free(again);
    gasket_asset_free(asset);
    return 0;
}
