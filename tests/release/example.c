/* A whole program that uses libgasket. It writes the PNG of a spec to standard output. Each NULL
 * below asks for the default options or limits.
 *
 *     cc example.c $(pkg-config --cflags --libs gasket) -o example
 *     ./example '{"motif":"heart"}' >hearts.png */
#include <gasket/gasket.h>

#include <stdio.h>
#include <string.h>

static bool write_to_file(void *file, const void *bytes, size_t size) {
    return fwrite(bytes, 1, size, (FILE *)file) == size;
}

static gasket_layout *place_motifs(const char *json, gasket_error *error) {
    gasket_spec *spec = gasket_spec_parse(json, strlen(json), NULL, error);
    if (!spec) {
        return NULL;
    }
    gasket_layout *layout = gasket_layout_create(spec, NULL, error);
    gasket_spec_free(spec);
    return layout;
}

static bool write_png(const gasket_layout *layout, gasket_error *error) {
    gasket_option width = {"width", "512"};
    gasket_picture *picture = gasket_picture_parse("png", &width, 1, NULL, error);
    if (!picture) {
        return false;
    }
    gasket_sink sink = {write_to_file, stdout};
    bool is_written = gasket_picture_write(picture, layout, NULL, sink, error);
    gasket_picture_free(picture);
    return is_written;
}

int main(int argc, char **argv) {
    gasket_error error;
    gasket_layout *layout = place_motifs(argc > 1 ? argv[1] : "{}", &error);
    int status = 0;
    if (!layout || !write_png(layout, &error)) {
        fprintf(stderr, "%s: %s\n", error.code, error.detail);
        status = 1;
    }
    gasket_layout_free(layout);
    return status;
}
