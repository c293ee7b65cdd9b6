#include "color/swatches.h"

#include "color/contrast.h"

inks swatches_pair(const swatches *self, rgba main, size_t index) {
    if (self->accents) {
        size_t count = json_array_size(self->accents);
        return (inks){main, css_color_value(json_array_get(self->accents, index % count)), false};
    }
    rgba accent =
        contrast_accent(oklab_from_rgba(main), self->colors, self->count, index, self->background);
    return (inks){main, accent, false};
}

void swatches_blend(swatches *self) {
    self->steps = self->count == 1 ? 1 : MAX(SWATCH_STEPS / self->count, 1);
    for (size_t i = 0; i < self->count * self->steps; i++) {
        size_t from = i / self->steps;
        double share = (double)(i % self->steps) / (double)self->steps;
        oklab blend = oklab_mix(self->colors[from], self->colors[(from + 1) % self->count], share);
        self->ramp[i] =
            swatches_pair(self, oklab_to_rgba(blend), (from + (share > 0.5)) % self->count);
    }
}

inks swatches_pick(const swatches *self, size_t index) {
    return self->ramp[index % self->count * self->steps];
}

inks swatches_along(const swatches *self, double share, bool blend) {
    share = maths_clamp(share, 0, 1);
    if (!blend) {
        return swatches_pick(self, MIN((size_t)(share * (double)self->count), self->count - 1));
    }
    return self->ramp[(size_t)(share * (double)((self->count - 1) * self->steps) + 0.5)];
}

inks swatches_around(const swatches *self, double turns, bool blend) {
    size_t places = self->count * (blend ? self->steps : 1);
    size_t place = (size_t)((turns - floor(turns)) * (double)places + 0.5) % places;
    return blend ? self->ramp[place] : swatches_pick(self, place);
}
