/* Reads one spec a line, and prints the SHA-256 of its stored layout and its layout.json, or
 * else the error. compilers.test.js compares what different builds of this program print. */
#include "gasket/gasket.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static bool add_to_hash(void *hash, const void *bytes, size_t size) {
    g_checksum_update(hash, bytes, (gssize)size);
    return true;
}

static gasket_layout *place_motifs(const char *json, gasket_error *error) {
    gasket_spec_options spec_options = gasket_spec_options_default();
    spec_options.file_root = ".";
    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &spec_options, error);
    if (!spec) {
        return NULL;
    }
    gasket_layout *layout = gasket_layout_create(spec, NULL, error);
    gasket_spec_free(spec);
    return layout;
}

static bool hash_layout(const gasket_layout *layout, GChecksum *hash, gasket_error *error) {
    gasket_sink sink = {.write = add_to_hash, .context = hash};
    if (!gasket_layout_save(layout, sink, error)) {
        return false;
    }
    gasket_picture *geometry = gasket_picture_parse("json", NULL, 0, NULL, error);
    if (!geometry) {
        return false;
    }
    bool is_written = gasket_picture_write(geometry, layout, NULL, sink, error);
    gasket_picture_free(geometry);
    return is_written;
}

int main(void) {
    char line[4096];
    while (fgets(line, sizeof line, stdin)) {
        g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
        gasket_error error = {0};
        gasket_layout *layout = place_motifs(line, &error);
        if (layout && hash_layout(layout, hash, &error)) {
            puts(g_checksum_get_string(hash));
        } else {
            puts(error.detail);
        }
        gasket_layout_free(layout);
    }
    return 0;
}
