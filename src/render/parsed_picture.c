/* What callers may ask of a parsed picture, and how it is freed. picture_parse.c makes one. */
#include "render/parsed_picture.h"

const char *picture_key(const gasket_picture *self) {
    return self->key;
}

const char *gasket_picture_media_type(const gasket_picture *picture) {
    return picture->format->media_type;
}

void gasket_picture_free(gasket_picture *picture) {
    if (!picture) {
        return;
    }
    json_decref(picture->color);
    json_decref(picture->palette);
    json_decref(picture->background);
    g_free(picture->key);
    g_free(picture);
}
