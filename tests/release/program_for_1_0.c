/* A program written for libgasket 1.0, which calls each of its functions and checks the results.
 * library.test.js builds it against 1.0's headers and runs it on today's library. It writes a PNG
 * to standard output, and aborts if a check fails. Add no call to a later function. */
#include <gasket/gasket.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition)

static void check(bool holds, const char *text) {
    if (!holds) {
        fprintf(stderr, "Failed: %s\n", text);
        abort();
    }
}

/* Where a sink collects its bytes. The caller frees `bytes`. */
typedef struct collected_bytes {
    char *bytes;
    size_t size;
} collected_bytes;

static bool collect(void *context, const void *bytes, size_t size) {
    collected_bytes *self = context;
    char *larger = realloc(self->bytes, self->size + size);
    if (!larger) {
        return false;
    }
    memcpy(larger + self->size, bytes, size);
    self->bytes = larger;
    self->size += size;
    return true;
}

static gasket_spec *parse_spec(const char *json, gasket_error *error) {
    gasket_spec_options options = gasket_spec_options_default();
    CHECK(options.limits.spec_bytes == 1 << 20 && !options.file_root);
    return gasket_spec_parse(json, strlen(json), &options, error);
}

static void check_errors(void) {
    gasket_error error;
    CHECK(!parse_spec("{\"motif\":\"hart\"}", &error));
    CHECK(error.failure == GASKET_INVALID && strcmp(error.code, "invalid_value") == 0);
    CHECK(strcmp(error.pointer, "/motif") == 0 && strstr(error.detail, "`heart`"));

    gasket_limits limits = gasket_limits_default();
    CHECK(!gasket_picture_parse("png", &(gasket_option){"width", "wide"}, 1, &limits, &error));
    CHECK(strcmp(error.pointer, "") == 0 && strstr(error.detail, "`width`"));

    gasket_spec *too_dense = parse_spec("{\"c\":1.8,\"N\":2,\"count\":500,\"seed\":1}", &error);
    gasket_layout_options options = gasket_layout_options_default();
    CHECK(!gasket_layout_create(too_dense, &options, &error));
    CHECK(strcmp(error.code, "halted") == 0);
    CHECK(error.suggested_c > 1 && error.suggested_c < 1.8 && error.suggested_n >= 1);
    gasket_spec_free(too_dense);
}

/* Imports a square, and returns its saved form. */
static collected_bytes import_square(void) {
    const char *svg = "<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'>"
                      "<rect x='1' y='1' width='6' height='6' fill='red'/></svg>";
    gasket_limits limits = gasket_limits_default();
    gasket_error error;
    gasket_asset *asset = gasket_asset_import(svg, strlen(svg), &limits, &error);
    CHECK(asset && strstr(gasket_asset_json(asset), "\"svg\""));
    collected_bytes saved = {0};
    CHECK(gasket_asset_save(asset, (gasket_sink){collect, &saved}, &error));
    gasket_asset_free(asset);
    return saved;
}

static gasket_asset *open_saved_asset(void *context, const char *id, gasket_error *error) {
    const collected_bytes *saved = context;
    CHECK(strcmp(id, "square") == 0);
    return gasket_asset_load(saved->bytes, saved->size, error);
}

static void check_assets(void) {
    collected_bytes saved = import_square();
    gasket_error error;
    gasket_spec *spec = parse_spec("{\"motif\":{\"type\":\"asset\",\"id\":\"square\"},"
                                   "\"c\":1.1,\"N\":5,\"count\":7,\"seed\":1}",
                                   &error);
    CHECK(spec);
    gasket_layout_options options = gasket_layout_options_default();
    options.assets = (gasket_asset_source){open_saved_asset, &saved};
    gasket_layout *layout = gasket_layout_create(spec, &options, &error);
    CHECK(layout && gasket_layout_result(layout).count == 7);
    gasket_layout_free(layout);
    gasket_spec_free(spec);
    free(saved.bytes);
}

/* Places 50 circles, and returns the layout after saving and loading it. */
static gasket_layout *place_circles(void) {
    gasket_error error;
    gasket_spec *spec = parse_spec("{\"c\":1.25,\"N\":2,\"count\":50,\"seed\":4}", &error);
    CHECK(spec && strstr(gasket_spec_json(spec), "\"seed\":4"));
    gasket_layout_options options = gasket_layout_options_default();
    gasket_layout *placed = gasket_layout_create(spec, &options, &error);
    CHECK(placed);
    gasket_spec_free(spec);

    collected_bytes saved = {0};
    CHECK(gasket_layout_save(placed, (gasket_sink){collect, &saved}, &error));
    gasket_layout_free(placed);
    gasket_layout *loaded = gasket_layout_load(saved.bytes, saved.size, &error);
    CHECK(loaded);
    free(saved.bytes);
    return loaded;
}

static void check_layout(const gasket_layout *layout) {
    gasket_result result = gasket_layout_result(layout);
    CHECK(result.count == 50 && result.dimension == 2 / 1.25 && result.trials >= 50);
    /* By the area rule, the fill is 1 - zeta(1.25, 52) / zeta(1.25, 2). */
    CHECK(result.fill > 0.5846 && result.fill < 0.5847);
    CHECK(strstr(gasket_spec_json(gasket_layout_spec(layout)), "\"engine\":1"));
    CHECK(!gasket_layout_warning(layout, 0));
}

static bool record_progress(void *context, double progress) {
    *(double *)context = progress;
    return true;
}

/* Frees `picture`. */
static collected_bytes write_png(gasket_picture *picture, const gasket_layout *layout) {
    CHECK(picture && strcmp(gasket_picture_media_type(picture), "image/png") == 0);
    double progress = 0;
    gasket_write_options options = gasket_write_options_default();
    options.monitor = (gasket_monitor){record_progress, &progress};
    options.threads = 2;
    collected_bytes png = {0};
    gasket_error error;
    CHECK(gasket_picture_write(picture, layout, &options, (gasket_sink){collect, &png}, &error));
    CHECK(progress == 1);
    gasket_picture_free(picture);
    return png;
}

int main(void) {
    CHECK(strncmp(gasket_version(), "1.", 2) == 0);
    gasket_limits limits = gasket_limits_default();
    CHECK(limits.motifs == 5000000 && limits.picture_side == 100000);
    check_errors();
    check_assets();

    gasket_layout *layout = place_circles();
    check_layout(layout);
    gasket_error error;
    collected_bytes zoom = write_png(gasket_picture_parse_zoom(1, 0, 0, NULL, 0, &error), layout);
    /* A PNG's width is at byte 16, with the most significant byte first. */
    CHECK(zoom.size > 20 && memcmp(zoom.bytes + 16, "\0\0\1\0", 4) == 0);
    gasket_option width = {"width", "200"};
    collected_bytes png =
        write_png(gasket_picture_parse("png", &width, 1, &limits, &error), layout);
    CHECK(fwrite(png.bytes, 1, png.size, stdout) == png.size);

    free(png.bytes);
    free(zoom.bytes);
    gasket_layout_free(layout);
    return 0;
}
