#include "color/contrast.h"

#include "base/maths.h"

#include <glib.h>

/* With a free choice of ground, more than CONTRAST_CLEAR is worth looking for. */
#define CONTRAST_AMPLE 0.2

/* How much lighter or darker than its main colour an accent is. */
#define ACCENT_LIGHTNESS 0.19

/* Paper and ink, then the middle tones that black and white art needs. */
static const rgba GROUNDS[] = {RGBA_HEX(0xfaf6ec), RGBA_HEX(0x191d29), RGBA_HEX(0x9db4b8),
                               RGBA_HEX(0x47586e), RGBA_HEX(0xc9b9a0), RGBA_HEX(0x7d8794)};

static double find_least_contrast(const oklab *colors, size_t count, rgba ground) {
    oklab behind = oklab_from_rgba(ground);
    double least = 1;
    for (size_t i = 0; i < count; i++) {
        least = colors[i].alpha > 0 ? maths_min(least, oklab_contrast(colors[i], behind)) : least;
    }
    return least;
}

rgba contrast_background(const oklab *colors, size_t count, const rgba *preferred) {
    rgba best = preferred ? *preferred : GROUNDS[0];
    double most = find_least_contrast(colors, count, best);
    if (preferred && most >= CONTRAST_CLEAR) {
        return best;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(GROUNDS) && most < CONTRAST_AMPLE; i++) {
        double least = find_least_contrast(colors, count, GROUNDS[i]);
        if (least > most) {
            most = least;
            best = GROUNDS[i];
        }
    }
    return best;
}

static double score_accent(oklab accent, oklab main, oklab background) {
    double on_ground = background.alpha > 0 ? oklab_contrast(accent, background) : 1;
    return maths_min(oklab_contrast(accent, main), 2 * on_ground);
}

static rgba derive_accent(oklab main, oklab background) {
    oklab tint = {maths_clamp(main.lightness + 0.3, 0.7, 0.96), main.a * 0.5, main.b * 0.5,
                  main.alpha};
    oklab shade = {maths_clamp(main.lightness - 0.3, 0.2, 0.6), main.a, main.b, main.alpha};
    bool is_tint = score_accent(tint, main, background) >= score_accent(shade, main, background);
    return oklab_to_rgba(is_tint ? tint : shade);
}

rgba contrast_accent(oklab main, const oklab *colors, size_t count, size_t start,
                     oklab background) {
    for (size_t i = 0; i < count; i++) {
        oklab other = colors[(start + i) % count];
        if (other.alpha == main.alpha &&
            fabs(other.lightness - main.lightness) >= ACCENT_LIGHTNESS) {
            return oklab_to_rgba(other);
        }
    }
    return derive_accent(main, background);
}
