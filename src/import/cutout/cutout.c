/* Copying and releasing cutouts. */
#include "import/cutout/cutout.h"

cutout cutout_copy(const cutout *from) {
    cutout copy = *from;
    copy.drawing = drawing_ref(from->drawing);
    copy.outline =
        from->outline ? outline_new_transformed(from->outline, TRANSFORM_IDENTITY) : NULL;
    return copy;
}

void cutout_clear(cutout *self) {
    g_clear_pointer(&self->drawing, drawing_unref);
    g_clear_pointer(&self->outline, outline_free);
}
