/* Reads a file, a pipe or standard input into memory, up to a limit. */
#include "cli/render/input_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* Appends a stream to `text`, and returns 0 or an errno. */
static int read_stream(FILE *stream, uint64_t max_size, GString *text) {
    while (!feof(stream) && text->len <= max_size) {
        char block[BUFSIZ];
        size_t size = fread(block, 1, sizeof block, stream);
        if (ferror(stream)) {
            return errno;
        }
        g_string_append_len(text, block, (gssize)size);
    }
    return 0;
}

/* Likewise for a file by name, where "-" is standard input. */
static int read_file(const char *path, uint64_t max_size, GString *text) {
    if (strcmp(path, "-") == 0) {
        return read_stream(stdin, max_size, text);
    }
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return errno;
    }
    int error_number = read_stream(file, max_size, text);
    fclose(file);
    return error_number;
}

GString *input_file_read(const char *path, const char *noun, uint64_t max_size,
                         gasket_error *error) {
    g_autoptr(GString) bytes = g_string_new("");
    int error_number = read_file(path, max_size, bytes);
    if (error_number != 0) {
        gasket_error_set(error, GASKET_NOT_FOUND, "unreadable_file", NULL,
                         "Cannot read the %s %s: %s.", noun, path, g_strerror(error_number));
        return NULL;
    }
    return g_steal_pointer(&bytes);
}
