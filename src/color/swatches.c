#include "color/swatches.h"

#include "color/contrast.h"

/* Chromas: below the first a colour is grey already, and above the second it is not muddy. */
#define LEAST_HUE 0.04
#define CLEAR_HUE 0.09
#define HURRY 4

motif_colors swatches_pair(const swatches *self, rgba main, size_t index) {
    if (self->accents) {
        size_t count = json_array_size(self->accents);
        return (motif_colors){main, css_color_value(json_array_get(self->accents, index % count)),
                              false};
    }
    rgba accent =
        contrast_accent(oklab_from_rgba(main), self->colors, self->count, index, self->background);
    return (motif_colors){main, accent, false};
}

/* Between opposite hues a blend turns grey, so there it hurries through the middle. */
static oklab blend_pair(oklab from, oklab to, double share) {
    double chroma = maths_min(maths_min(oklab_chroma(from), oklab_chroma(to)), CLEAR_HUE);
    double loss = chroma > LEAST_HUE ? 1 - oklab_chroma(oklab_mix(from, to, 0.5)) / chroma : 0;
    if (loss > 0 && share > 0) {
        share = 1 / (1 + maths_pow((1 - share) / share, 1 + HURRY * loss));
    }
    return oklab_mix(from, to, share);
}

void swatches_blend(swatches *self) {
    self->steps = self->count == 1 ? 1 : MAX(SWATCH_STEPS / self->count, 1);
    for (size_t i = 0; i < self->count * self->steps; i++) {
        size_t from = i / self->steps;
        double share = (double)(i % self->steps) / (double)self->steps;
        oklab blend = blend_pair(self->colors[from], self->colors[(from + 1) % self->count], share);
        self->ramp[i] =
            swatches_pair(self, oklab_to_rgba(blend), (from + (share > 0.5)) % self->count);
    }
}

motif_colors swatches_pick(const swatches *self, size_t index) {
    return self->ramp[index % self->count * self->steps];
}

motif_colors swatches_along(const swatches *self, double share, bool blend) {
    share = maths_clamp(share, 0, 1);
    if (!blend) {
        return swatches_pick(self, MIN((size_t)(share * (double)self->count), self->count - 1));
    }
    return self->ramp[(size_t)(share * (double)((self->count - 1) * self->steps) + 0.5)];
}

motif_colors swatches_around(const swatches *self, double turns, bool blend) {
    size_t places = self->count * (blend ? self->steps : 1);
    size_t place = (size_t)((turns - floor(turns)) * (double)places + 0.5) % places;
    return blend ? self->ramp[place] : swatches_pick(self, place);
}
