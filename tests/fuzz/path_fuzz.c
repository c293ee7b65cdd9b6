/* Fuzzes SVG path data: through the parser, into the shape of a motif, and through that shape's
 * stored form and back. */
#include "fuzz/fuzz.h"
#include "geometry/path_parse.h"
#include "shapes/motif_shape.h"

static void check_motif(const char *text) {
    gasket_error error = {0};
    gasket_limits limits = gasket_limits_default();
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    shape_context context = {.limits = &limits, .warnings = warnings};
    g_autoptr(json_t) value = json_pack("{ssss}", "type", "path", "d", text);
    g_autoptr(json_t) canonical = shape_read_motif(value, NULL, "/motif", &error);
    if (!canonical) {
        check_refusal(&error);
        return;
    }
    g_autoptr(shape) motif = shape_build(canonical, false, 0, &context, "/motif", &error);
    if (!motif) {
        check_refusal(&error);
        return;
    }
    g_assert_true(motif->outline->area > 0 && isfinite(motif->outline->area));
    g_autoptr(GString) stored = g_string_new(NULL);
    shape_pack(motif, stored);
    unpacker in = unpack_open(stored->str, stored->len);
    g_autoptr(shape) again = shape_unpack(&in);
    g_assert_nonnull(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    gasket_error error = {0};
    g_autoptr(path) parsed = path_parse(text, "/motif/d", &error);
    if (!parsed) {
        return check_refusal(&error);
    }
    check_motif(text);
    return 0;
}
