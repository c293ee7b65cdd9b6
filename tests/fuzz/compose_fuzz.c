/* Fuzzes the composer, by placing each spec that needs it. What it places must keep to the limit of
 * motifs, load again once saved, and come again from its echoed spec. */
#include "base/sink.h"
#include "fuzz/fuzz.h"
#include "layout/layout.h"

/* These keep each run short. Work that reports its progress more often is canceled. */
enum { MAX_FUZZED_MOTIFS = 40, MAX_FUZZED_REPORTS = 2000 };

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

/* Most changes of bytes spoil the JSON, and never reach the composer. So most of the time, this
 * replaces one of the spec's numbers instead. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    static const char *const NUMBERS[] = {"0",    "0.0001", "0.001", "0.01", "0.05", "0.1",
                                          "0.25", "0.5",    "0.9",   "1",    "1.01", "1.5",
                                          "2",    "3",      "7",     "20",   "90",   "1000"};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    size_t start = (size_t)g_rand_int_range(random, 0, (gint32)size + 1);
    start += strcspn(text->str + start, "0123456789");
    if (start == size || g_rand_int_range(random, 0, 4) == 0) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    while (start > 0 && (g_ascii_isdigit(text->str[start - 1]) || text->str[start - 1] == '.')) {
        start--;
    }
    g_string_erase(text, (gssize)start, (gssize)strspn(text->str + start, "0123456789."));
    g_string_insert(text, (gssize)start,
                    NUMBERS[g_rand_int_range(random, 0, (gint32)G_N_ELEMENTS(NUMBERS))]);
    size = MIN(text->len, max_size);
    memcpy(data, text->str, size);
    return size;
}

static bool count_report(void *context, double progress) {
    int *report_count = context;
    g_assert_true(progress >= 0 && progress <= 1);
    *report_count += 1;
    return *report_count <= MAX_FUZZED_REPORTS;
}

static gasket_layout *place(const gasket_spec *spec, gasket_error *error) {
    int report_count = 0;
    gasket_layout_options options = gasket_layout_options_default();
    options.limits.motifs = MAX_FUZZED_MOTIFS;
    options.monitor = (gasket_monitor){count_report, &report_count};
    return gasket_layout_create(spec, &options, error);
}

static void check_loads(const gasket_layout *layout) {
    gasket_error error = {0};
    g_autoptr(GString) stored = g_string_new(NULL);
    g_assert_true(gasket_layout_save(layout, sink_to_buffer(stored), &error));
    g_autoptr(gasket_layout) loaded = gasket_layout_load(stored->str, stored->len, &error);
    if (!loaded) {
        g_error("%s: %s", gasket_spec_json(layout->spec), error.detail);
    }
}

static void check_echo(const gasket_layout *layout) {
    gasket_error error = {0};
    g_autoptr(gasket_layout) again = place(layout->spec, &error);
    if (!again) {
        g_error("%s: %s", gasket_spec_json(layout->spec), error.detail);
    }
    g_assert_cmpuint(again->placement_count, ==, layout->placement_count);
    for (size_t k = 0; k < layout->placement_count; k++) {
        transform first = placement_transform(&layout->placements[k]);
        transform second = placement_transform(&again->placements[k]);
        g_assert_cmpmem(&first, sizeof first, &second, sizeof second);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_spec_options options = gasket_spec_options_default();
    options.limits.motifs = MAX_FUZZED_MOTIFS;
    gasket_error error = {0};
    g_autoptr(gasket_spec) spec = gasket_spec_parse(data, size, &options, &error);
    /* With a random seed, a failure could not be had again from its input. */
    if (!spec || gasket_spec_has_random_seed(spec) ||
        !(spec_departs_from_rule(spec) || spec->compose.parameters.is_even)) {
        return 0;
    }
    g_autoptr(gasket_layout) layout = place(spec, &error);
    if (!layout) {
        return check_refusal(&error);
    }
    g_assert_cmpuint(layout->result.count, <=, MAX_FUZZED_MOTIFS);
    g_assert_true(layout->cover >= 0 && isfinite(layout->cover));
    check_loads(layout);
    check_echo(layout);
    return 0;
}
