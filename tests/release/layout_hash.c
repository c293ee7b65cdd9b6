/* Reads one spec a line, and prints the SHA-256 of its stored layout and its layout.json. */
#include "gasket/gasket.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static bool add_to_hash(void *hash, const void *bytes, size_t size) {
    g_checksum_update(hash, bytes, (gssize)size);
    return true;
}

static bool hash_layout(const char *json, GChecksum *hash, gasket_error *error) {
    gasket_spec_options reading = gasket_spec_options_default();
    gasket_layout_options placing = gasket_layout_options_default();
    gasket_write_options writing = gasket_write_options_default();
    gasket_sink sink = {add_to_hash, hash};
    reading.file_root = ".";

    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &reading, error);
    gasket_layout *layout = spec ? gasket_layout_create(spec, &placing, error) : NULL;
    gasket_picture *picture =
        layout ? gasket_picture_parse("json", NULL, 0, &placing.limits, error) : NULL;
    bool is_done = picture && gasket_layout_save(layout, sink, error) &&
                   gasket_picture_write(picture, layout, &writing, sink, error);
    gasket_picture_free(picture);
    gasket_layout_free(layout);
    gasket_spec_free(spec);
    return is_done;
}

int main(void) {
    char line[4096];
    while (fgets(line, sizeof line, stdin)) {
        g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
        gasket_error error = {0};
        puts(hash_layout(line, hash, &error) ? g_checksum_get_string(hash) : error.detail);
    }
    return 0;
}
