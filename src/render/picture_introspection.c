/* The public functions that answer questions about pictures without rendering one: which formats
 * and options exist, and whether a request suits a spec. They read the library's own tables, so a
 * new format or option appears in them by itself. */
#include "gasket/picture.h"
#include "render/options.h"
#include "render/picture_check.h"

const char *gasket_format_extension(size_t index) {
    for (size_t i = 0; PICTURE_FORMATS[i].extension; i++) {
        if (i == index) {
            return PICTURE_FORMATS[i].extension;
        }
    }
    return NULL;
}

/* Past the last option this gives the row that ends the table, whose members are NULL and false. */
static const picture_option *option_at(size_t index) {
    return &PICTURE_OPTIONS[MIN(index, PICTURE_OPTION_COUNT)];
}

const char *gasket_option_name(size_t index) {
    return option_at(index)->name;
}

const char *gasket_option_argument(size_t index) {
    return option_at(index)->argument;
}

const char *gasket_option_summary(size_t index) {
    return option_at(index)->summary;
}

bool gasket_option_is_colorway(size_t index) {
    return option_at(index)->is_colorway;
}

bool gasket_picture_is_text(const gasket_picture *picture) {
    return picture->format->is_text;
}

bool gasket_picture_check(const gasket_picture *picture, const gasket_spec *spec,
                          gasket_error *error) {
    const vec2 unknown_tile_size = {0, 0};
    return picture_check(picture, spec, unknown_tile_size, error);
}
