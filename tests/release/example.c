/* A whole program that uses libgasket. It writes the PNG of a spec to standard output.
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
    gasket_spec_options spec_options = gasket_spec_options_default();
    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &spec_options, error);
    if (!spec) {
        return NULL;
    }
    gasket_layout_options layout_options = gasket_layout_options_default();
    gasket_layout *layout = gasket_layout_create(spec, &layout_options, error);
    gasket_spec_free(spec);
    return layout;
}

static bool write_png(const gasket_layout *layout, gasket_error *error) {
    gasket_option width = {"width", "512"};
    gasket_limits limits = gasket_limits_default();
    gasket_picture *picture = gasket_picture_parse("png", &width, 1, &limits, error);
    if (!picture) {
        return false;
    }
    gasket_write_options options = gasket_write_options_default();
    gasket_sink sink = {write_to_file, stdout};
    bool is_written = gasket_picture_write(picture, layout, &options, sink, error);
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
