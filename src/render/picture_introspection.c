/* The public functions that describe picture formats and options. They read the library's own
 * tables, so a new format or option appears in them by itself. */
#include "render/options.h"
#include "render/parsed_picture.h"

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

const char *gasket_picture_media_type(const gasket_picture *picture) {
    return picture->is_preflight ? "application/json" : picture->format->media_type;
}

bool gasket_picture_is_text(const gasket_picture *picture) {
    return picture->is_preflight || picture->format->is_text;
}

const char *gasket_picture_profile_name(const gasket_picture *picture) {
    return picture->profile_name;
}
