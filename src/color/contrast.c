#include "color/contrast.h"

#include "base/maths.h"

#include <glib.h>

/* With a free choice of ground, more than CONTRAST_CLEAR is worth looking for. */
#define CONTRAST_AMPLE 0.22

/* How much lighter or darker than its main colour an accent is. */
#define ACCENT_LIGHTNESS 0.21

/* Paper and ink, then the middle tones that art with both black and white needs: sky, petrol, sand
 * and slate. */
static const rgba GROUNDS[] = {RGBA_HEX(0xfaf6ec), RGBA_HEX(0x191d29), RGBA_HEX(0x8bb8cb),
                               RGBA_HEX(0x27697a), RGBA_HEX(0xcdb693), RGBA_HEX(0x7784a0)};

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
    /* A pastel's shade is drab unless it gains chroma. */
    double gain = oklab_chroma(main) < 0.08 ? 1.8 : 1;
    oklab shade = {maths_clamp(main.lightness - 0.27, 0.2, 0.66), main.a * gain, main.b * gain,
                   main.alpha};
    bool is_tint = score_accent(tint, main, background) >= score_accent(shade, main, background);
    return oklab_to_rgba(is_tint ? tint : shade);
}

rgba contrast_accent(oklab main, const oklab *colors, size_t count, size_t start,
                     oklab background) {
    for (size_t i = 0; i < count; i++) {
        oklab other = colors[(start + i) % count];
        if (other.alpha == main.alpha &&
            fabs(oklab_tone(other) - oklab_tone(main)) >= ACCENT_LIGHTNESS) {
            return oklab_to_rgba(other);
        }
    }
    return derive_accent(main, background);
}
