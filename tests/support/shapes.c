/* Builds shapes and layouts for tests, and makes an example of each row of SHAPES. */
#include "support/shapes.h"

#include "shapes/motif_shape.h"
#include "shapes/regions.h"
#include "shapes/shape_table.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define EXAMPLE_UPLOAD "tests/bench/fixtures/ginkgo.svg"

/* Parameters for the shapes that cannot be built from their name alone. */
static const struct {
    const char *name;
    const char *parameters;
} EXAMPLES[] = {
    {"path", "'d':'M0 0h10a5 8 20 1 1 3 9q-5 5-8 0t-5 0z'"},
    {"text", "'text':'Bi%'"},
    {"asset", "'id':'example'"},
    {"file", "'path':'" EXAMPLE_UPLOAD "'"},
};

static char *example_of(const choice *row) {
    for (size_t k = 0; k < G_N_ELEMENTS(EXAMPLES); k++) {
        if (g_str_equal(EXAMPLES[k].name, row->name)) {
            return g_strdup_printf("{'type':'%s',%s}", row->name, EXAMPLES[k].parameters);
        }
    }
    for (const field *parameter = row->fields; parameter && parameter->name; parameter++) {
        if (parameter->required) {
            fail_msg("The shape `%s` requires `%s`. Add it to EXAMPLES in %s.", row->name,
                     parameter->name, __FILE__);
        }
    }
    return g_strdup_printf("{'type':'%s'}", row->name);
}

GStrv example_shapes(void) {
    GStrv examples = g_new0(char *, SHAPES.count + 1);
    for (size_t k = 0; k < SHAPES.count; k++) {
        examples[k] = example_of(family_at(&SHAPES, k));
    }
    return examples;
}

static gasket_asset *open_example_asset(void *context, const char *id, gasket_error *error) {
    g_autofree char *bytes = NULL;
    gsize size = 0;
    assert_true(g_file_get_contents(EXAMPLE_UPLOAD, &bytes, &size, NULL));
    gasket_limits limits = gasket_limits_default();
    return gasket_asset_import(bytes, size, &limits, error);
}

static const shape_context TEST_CONTEXT = {.assets = {.open = open_example_asset},
                                           .file_root = "."};

static json_t *load_json(const char *json) {
    g_autofree char *text = g_strdelimit(g_strdup(json), "'", '"');
    json_t *value = json_loads(text, JSON_DECODE_ANY, NULL);
    assert_non_null(value);
    return value;
}

shape *try_motif(const char *json, double gap, gasket_error *error) {
    g_autoptr(json_t) value = load_json(json);
    g_autoptr(json_t) canonical = shape_read_motif(value, NULL, "/motif", error);
    if (!canonical) {
        return NULL;
    }
    return shape_build(canonical, true, gap, &TEST_CONTEXT, "/motif", error);
}

shape *must_build_motif(const char *json, double gap) {
    gasket_error error = {0};
    shape *built = try_motif(json, gap, &error);
    if (!built) {
        fail_msg("%s: %s", json, error.detail);
    }
    return built;
}

static json_t *read_region(const json_t *value, const char *pointer, gasket_error *error) {
    return shape_read_region(value, NULL, pointer, error);
}

GPtrArray *try_regions(const char *json, double *tile_height, gasket_error *error) {
    g_autoptr(json_t) value = load_json(json);
    g_autoptr(json_t) canonical = field_read_list(value, read_region, 16, "/region", error);
    if (!canonical) {
        return NULL;
    }
    return regions_build(canonical, 1000, tile_height, NULL, &TEST_CONTEXT, error);
}

gasket_layout *must_make_layout(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *json = g_strdelimit(g_strdup_vprintf(format, arguments), "'", '"');
    va_end(arguments);

    gasket_error error = {0};
    gasket_spec_options spec_options = gasket_spec_options_default();
    spec_options.file_root = TEST_CONTEXT.file_root;
    g_autoptr(gasket_spec) spec = gasket_spec_parse(json, strlen(json), &spec_options, &error);
    if (!spec) {
        fail_msg("%s: %s", json, error.detail);
    }
    gasket_layout_options layout_options = gasket_layout_options_default();
    layout_options.assets = TEST_CONTEXT.assets;
    gasket_layout *layout = gasket_layout_create(spec, &layout_options, &error);
    if (!layout) {
        fail_msg("%s: %s", json, error.detail);
    }
    return layout;
}
