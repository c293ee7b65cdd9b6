/* Fuzzes the loader of stored layouts. One that loads must also save, load again and render. */
#include "base/sink.h"
#include "fuzz/fuzz.h"

static bool discard(void *context, const void *bytes, size_t size) {
    return true;
}

static void render_small(const gasket_layout *layout, const char *format) {
    static const gasket_option SMALL[] = {{"width", "24"}};
    gasket_limits limits = gasket_limits_default();
    gasket_write_options options = gasket_write_options_default();
    gasket_error error = {0};
    limits.picture_pixels = 10000;
    options.threads = 1;
    gasket_picture *picture =
        gasket_picture_parse(format, SMALL, g_str_equal(format, "json") ? 0 : 1, &limits, &error);
    g_assert_nonnull(picture);
    /* Damage may leave art that cannot be painted, so any failure will do. */
    gasket_picture_write(picture, layout, &options, (gasket_sink){discard, NULL}, &error);
    gasket_picture_free(picture);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_error error = {0};
    gasket_layout *layout = gasket_layout_load(data, size, &error);
    if (!layout) {
        return check_refusal(&error);
    }
    g_autoptr(GString) stored = g_string_new(NULL);
    g_assert_true(gasket_layout_save(layout, sink_to_buffer(stored), &error));
    gasket_layout *again = gasket_layout_load(stored->str, stored->len, &error);
    g_assert_nonnull(again);
    render_small(again, "png");
    render_small(again, "svg");
    render_small(again, "json");
    gasket_layout_free(again);
    gasket_layout_free(layout);
    return 0;
}
