/* A bitmap whose backdrop has been made transparent. */
#ifndef IMPORT_CUTOUT_KEYED_IMAGE_H
#define IMPORT_CUTOUT_KEYED_IMAGE_H

#include "drawing/pixels.h"
#include "import/cutout/flood_fill.h"

/* Backdrop that the artwork encloses is ignored if it is at most one pixel in so many. */
enum { KEY_ENCLOSED_RARITY = 5000 };

/* An enclosed area of the backdrop's colour may be part of the artwork (the white of an eye) or a
 * hole in it (the middle of a ring). Only the user can tell, so both versions are kept. */
typedef struct keyed_image {
    pixels *filled; /* with such areas left as they are; NULL if keying failed */
    pixels *open;   /* with them transparent; NULL if that would be the same */
    rgba backdrop_color;
} keyed_image;

static inline void keyed_image_clear(keyed_image *self) {
    g_clear_pointer(&self->filled, g_free);
    g_clear_pointer(&self->open, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(keyed_image, keyed_image_clear)

/* Whether an `open` version is needed, going by each pixel's flood_state. */
static inline bool encloses_backdrop(const uint8_t *states, size_t count) {
    size_t enclosed_count = 0;
    for (size_t i = 0; i < count; i++) {
        enclosed_count += states[i] == FLOOD_ENCLOSED;
    }
    return enclosed_count > count / KEY_ENCLOSED_RARITY;
}

#endif
