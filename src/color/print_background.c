/* The numbers here are matters of taste, set by looking at prints of mixed drawings.
 * tests/unit/print_color_test.c checks what they must achieve. */
#include "color/print_background.h"

#include "base/maths.h"

#include <glib.h>
#include <stdbool.h>

/* A colour is wholly lost at the first contrast, and not at all at the second. Dark on dark needs
 * far more than pale on pale: a black outline on navy is gone, where a yellow on cream is soft. */
#define LOST_ON_LIGHT 0.04
#define CLEAR_ON_LIGHT 0.2
#define LOST_ON_DARK 0.15
#define CLEAR_ON_DARK 0.38
#define DARK_MAX_TONE 0.35

/* What each costs before any shape is counted. A palette's own background costs less than all. */
#define PREFERRED_COST (-0.3)
static const background_candidate CANDIDATES[PRINT_BACKGROUND_MAX_CANDIDATES - 1] = {
    {RGBA_HEX(0xfaf6ec), 0},    /* cream */
    {RGBA_HEX(0x191d29), 0.1},  /* ink */
    {RGBA_HEX(0xd9c19a), 0.45}, /* sand */
    {RGBA_HEX(0x9fc3d4), 0.5},  /* sky blue */
    {RGBA_HEX(0x7784a0), 0.9},  /* slate */
};

print_background print_background_start(const rgba *preferred) {
    print_background self = {0};
    if (preferred) {
        self.candidates[self.count++] = (background_candidate){*preferred, PREFERRED_COST};
    }
    for (size_t k = 0; k < G_N_ELEMENTS(CANDIDATES); k++) {
        self.candidates[self.count++] = CANDIDATES[k];
    }
    return self;
}

/* From 0 for a colour that stands out, or is transparent, to 1 for one that is lost. */
static double measure_loss(oklab color, oklab background) {
    bool is_dark = oklab_tone(background) < DARK_MAX_TONE;
    double lost = is_dark ? LOST_ON_DARK : LOST_ON_LIGHT;
    double clear = is_dark ? CLEAR_ON_DARK : CLEAR_ON_LIGHT;
    double loss = (clear - oklab_contrast(color, background)) / (clear - lost);
    return color.alpha > 0 ? maths_clamp(loss, 0, 1) : 0;
}

void print_background_add(print_background *self, const rim_color *rim, size_t count,
                          double prominence) {
    for (size_t k = 0; k < self->count; k++) {
        oklab background = oklab_from_rgba(self->candidates[k].color);
        double loss = 0;
        for (size_t i = 0; i < count; i++) {
            loss += rim[i].share * measure_loss(rim[i].color, background);
        }
        /* Squared, because the eye completes a shape of which only a part is faint. */
        self->candidates[k].cost += prominence * loss * loss;
    }
}

rgba print_background_choose(const print_background *self) {
    const background_candidate *best = &self->candidates[0];
    for (size_t k = 1; k < self->count; k++) {
        if (self->candidates[k].cost < best->cost) {
            best = &self->candidates[k];
        }
    }
    return best->color;
}
