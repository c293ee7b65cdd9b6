/* Builds a palette's ramp, and looks colours up in it. The ramp is a loop of `steps` entries for
 * each colour of the palette: the colour itself, and then its blends toward the next one. */
#include "color/swatches.h"

#include "color/contrast.h"

/* The ramp has at most this many entries (128), unless the palette has more colours. With their
 * accents that makes 256 colours: few enough for an SVG to give each a style, or an indexed PNG. */
enum { RAMP_TARGET_LENGTH = CSS_MAX_COLORS / 2 };

/* Chromas (distances from grey in Oklab), and the gain of the S-curve below. They are matters of
 * taste, not fitted to data. */
#define GRAY_CHROMA 0.04     /* a colour with less is grey already */
#define COLORFUL_CHROMA 0.09 /* a blend with more does not look muddy */
#define GRAY_AVOIDANCE_GAIN 4

motif_colors swatches_add_accent(const swatches *self, rgba main, size_t index) {
    motif_colors pair = {.main = main};
    if (self->accents) {
        size_t accent_count = json_array_size(self->accents);
        pair.accent = css_color_value(json_array_get(self->accents, index % accent_count));
    } else {
        /* A much lighter or darker colour of the palette, or else a tint or shade of `main`. */
        pair.accent = contrast_accent(oklab_from_rgba(main), self->colors, self->count, index,
                                      self->background);
    }
    return pair;
}

/* A straight blend between opposite hues passes through grey. To spend fewer steps there, `share`
 * goes through an S-curve, which is steeper the more chroma is lost at the midpoint:
 *
 *     share^p / (share^p + (1 - share)^p),  where p = 1 + GRAY_AVOIDANCE_GAIN * loss
 */
static oklab blend_avoiding_gray(oklab from, oklab to, double share) {
    double chroma = maths_min(maths_min(oklab_chroma(from), oklab_chroma(to)), COLORFUL_CHROMA);
    if (chroma > GRAY_CHROMA && share > 0) {
        double loss = 1 - oklab_chroma(oklab_mix(from, to, 0.5)) / chroma;
        if (loss > 0) {
            share = 1 / (1 + maths_pow((1 - share) / share, 1 + GRAY_AVOIDANCE_GAIN * loss));
        }
    }
    return oklab_mix(from, to, share);
}

void swatches_build_ramp(swatches *self) {
    g_assert(self->count > 0);
    self->steps = self->count == 1 ? 1 : MAX(RAMP_TARGET_LENGTH / self->count, 1);
    g_assert(self->count * self->steps <= G_N_ELEMENTS(self->ramp));
    for (size_t from = 0; from < self->count; from++) {
        size_t to = (from + 1) % self->count;
        for (size_t step = 0; step < self->steps; step++) {
            double share = (double)step / (double)self->steps;
            oklab blend = blend_avoiding_gray(self->colors[from], self->colors[to], share);
            size_t nearer_end = share > 0.5 ? to : from;
            self->ramp[from * self->steps + step] =
                swatches_add_accent(self, oklab_to_rgba(blend), nearer_end);
        }
    }
}

motif_colors swatches_at(const swatches *self, size_t index) {
    return self->ramp[(index % self->count) * self->steps];
}

motif_colors swatches_nearest(const swatches *self, oklab color) {
    size_t nearest = 0;
    for (size_t i = 1; i < self->count; i++) {
        if (oklab_contrast(self->colors[i], color) < oklab_contrast(self->colors[nearest], color)) {
            nearest = i;
        }
    }
    return swatches_at(self, nearest);
}

motif_colors swatches_along(const swatches *self, double share, bool blend) {
    share = maths_clamp(share, 0, 1);
    if (blend) {
        size_t last_color = (self->count - 1) * self->steps; /* its index in the ramp */
        return self->ramp[(size_t)(share * (double)last_color + 0.5)];
    }
    /* Each colour takes an equal part of the range. */
    return swatches_at(self, MIN((size_t)(share * (double)self->count), self->count - 1));
}

/* The index of the nearest of `count` points that are evenly spaced round a circle. */
static size_t index_on_circle(double turns, size_t count) {
    return (size_t)((turns - floor(turns)) * (double)count + 0.5) % count;
}

motif_colors swatches_around(const swatches *self, double turns, bool blend) {
    if (blend) {
        return self->ramp[index_on_circle(turns, self->count * self->steps)];
    }
    return swatches_at(self, index_on_circle(turns, self->count));
}
