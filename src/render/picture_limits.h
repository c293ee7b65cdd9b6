/* What a file cannot be: larger than the limits or its format allow, or transparent where its
 * format cannot be. Writing a picture refuses these, and a preflight reports them. */
#ifndef RENDER_PICTURE_LIMITS_H
#define RENDER_PICTURE_LIMITS_H

#include "base/rgba.h"
#include "render/viewport.h"

bool picture_check_size(const gasket_picture *self, const viewport *port, gasket_error *error);
bool picture_check_background(const gasket_picture *self, rgba background, gasket_error *error);

/* The most pixels that the file may have along one side. */
static inline uint64_t picture_max_file_side(const gasket_picture *self) {
    uint64_t own = self->format->max_side;
    return own ? MIN(own, picture_max_side(self)) : picture_max_side(self);
}

/* Reports that a cut file, which has no pixels to speak of, has too long a side. Returns false. */
bool picture_refuse_cut_side(double max_inches, gasket_error *error);

#endif
