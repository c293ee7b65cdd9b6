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

int main(int argc, char **argv) {
    const char *json = argc > 1 ? argv[1] : "{}";
    gasket_spec_options reading = gasket_spec_options_default();
    gasket_layout_options placing = gasket_layout_options_default();
    gasket_write_options writing = gasket_write_options_default();
    gasket_option width = {"width", "512"};
    gasket_sink sink = {write_to_file, stdout};
    gasket_error error;

    gasket_spec *spec = gasket_spec_parse(json, strlen(json), &reading, &error);
    gasket_layout *layout = spec ? gasket_layout_create(spec, &placing, &error) : NULL;
    gasket_picture *picture =
        layout ? gasket_picture_parse("png", &width, 1, &placing.limits, &error) : NULL;
    bool is_written = picture && gasket_picture_write(picture, layout, &writing, sink, &error);
    if (!is_written) {
        fprintf(stderr, "%s: %s\n", error.code, error.detail);
    }
    gasket_picture_free(picture);
    gasket_layout_free(layout);
    gasket_spec_free(spec);
    return is_written ? 0 : 1;
}
