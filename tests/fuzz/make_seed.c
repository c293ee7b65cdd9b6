/* Usage: make_seed TARGET SOURCE FOLDER
 *
 * Turns one file of tests/fuzz/corpus into a fuzzer's first inputs, its seeds, and writes them into
 * the folder. An image or a profile is one seed, and a text file has one on each line. Stored
 * layouts and assets are made afresh, so they have the current version. A seed of several lines has
 * C's escapes. */
#include "base/sink.h"
#include "fuzz/fuzz.h"

static gasket_error error;

static void store_layout(const char *json, GString *seed) {
    gasket_spec_options options = gasket_spec_options_default();
    options.file_root = ".";
    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &options, &error);
    if (!spec) {
        g_error("%s: %s", json, error.detail);
    }
    gasket_layout *layout = gasket_layout_create(spec, NULL, &error);
    if (!layout || !gasket_layout_save(layout, sink_to_buffer(seed), &error)) {
        g_error("%s: %s", json, error.detail);
    }
    gasket_layout_free(layout);
    gasket_spec_free(spec);
}

static void store_asset(const char *bytes, size_t size, GString *seed) {
    gasket_limits limits = gasket_limits_default();
    gasket_asset *asset = gasket_asset_import(bytes, size, &limits, &error);
    if (!asset || !gasket_asset_save(asset, sink_to_buffer(seed), &error)) {
        g_error("%s", error.detail);
    }
    gasket_asset_free(asset);
}

static void write_seed(const char *target, const char *source, size_t size, const char *folder) {
    g_autoptr(GString) seed = g_string_new(NULL);
    if (g_str_equal(target, "asset")) {
        store_asset(source, size, seed);
    } else if (g_str_equal(target, "layout")) {
        store_layout(source, seed);
    } else if (g_str_equal(target, "framing") || g_str_equal(target, "cgroup")) {
        g_autofree char *lines = g_strcompress(source);
        g_string_append(seed, lines);
    } else {
        g_string_append_len(seed, source, (gssize)size);
    }
    g_autofree char *hash =
        g_compute_checksum_for_string(G_CHECKSUM_SHA1, seed->str, (gssize)seed->len);
    g_autofree char *name = g_build_filename(folder, hash, NULL);
    if (!g_file_set_contents(name, seed->str, (gssize)seed->len, NULL)) {
        g_error("cannot write %s", name);
    }
}

int main(int argc, char **argv) {
    g_autofree char *contents = NULL;
    size_t size = 0;
    if (argc != 4 || !g_file_get_contents(argv[2], &contents, &size, NULL)) {
        g_error("Usage: make_seed TARGET SOURCE FOLDER");
    }
    if (g_strv_contains((const char *[]){"asset", "bitmap", "profile", NULL}, argv[1])) {
        write_seed(argv[1], contents, size, argv[3]);
        return 0;
    }
    g_auto(GStrv) lines = g_strsplit(g_strchomp(contents), "\n", -1);
    for (char **line = lines; *line; line++) {
        write_seed(argv[1], *line, strlen(*line), argv[3]);
    }
    return 0;
}
