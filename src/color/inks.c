/* Chooses inks among a picture's own colours, by k-medoids in Oklab: inks are added one at a time,
 * each the colour that most lowers the error, and then each in turn is swapped for a better. The
 * error is the sum of every colour's weight times the root of its distance to its ink. With the
 * root, it is better to get one colour right than two half right, which would make inks muddy. */
#include "color/inks.h"

#include "color/contrast.h"
#include "drawing/pixels.h"

#include <stdlib.h>

enum { MAX_SAMPLES_PER_TALLY = 128, SWAP_ROUNDS = 3 };

/* A detail is left bare only if the background is this many times nearer to it than any ink. So a
 * white eye is a hole, and a pale vein is not. */
#define BARE_DISTANCE_FACTOR 1.6

/* An area counts as this power of its size. Below 1, a small area in a colour of its own wins an
 * ink sooner than one more shade of a large area does. */
#define AREA_EXPONENT 0.8

/* A print is known by its vivid colours. One with this chroma counts twice as much as a grey, and
 * any difference in hue or chroma counts this many times one in lightness. Both are by eye. */
#define VIVID_CHROMA 0.08
#define CHROMA_DISTANCE_WEIGHT 1.5

/* A colour that is nearer than this to an ink is a shade of it. What it would gain as an ink of its
 * own counts only by the square of its share of this distance. It is by eye. */
#define DISTINCT_INK_DISTANCE 0.25

typedef struct ink_sample {
    rgba color;
    oklab lab;
    double weight;
    double bare_distance; /* what it costs to leave it bare, if that is allowed; or more than any */
} ink_sample;

static double ink_distance(oklab first, oklab second) {
    double lightness = first.lightness - second.lightness;
    double a = CHROMA_DISTANCE_WEIGHT * (first.a - second.a);
    double b = CHROMA_DISTANCE_WEIGHT * (first.b - second.b);
    return sqrt(lightness * lightness + a * a + b * b);
}

#define BEYOND_ANY_DISTANCE 10.0

/* What shows through a clear background is not known, so any ink that is near will do better. */
#define CLEAR_BACKGROUND_DISTANCE 0.15

static double bare_distance(const ink_set *self, oklab color, bool may_be_bare) {
    if (!may_be_bare) {
        return BEYOND_ANY_DISTANCE;
    }
    double distance = BARE_DISTANCE_FACTOR * ink_distance(color, self->labs[INK_BACKGROUND]);
    return self->colors[INK_BACKGROUND].a == 0xff ? distance : distance + CLEAR_BACKGROUND_DISTANCE;
}

rgba inks_paper(rgba background) {
    rgba paper = background.a > 0 ? background : (rgba)RGBA_HEX(0xffffff);
    paper.a = 0xff;
    return paper;
}

static void add_samples(GArray *samples, const ink_set *inks, const color_tally *colors,
                        bool may_be_bare) {
    g_autoptr(GArray) summary = color_tally_summarize(colors, MAX_SAMPLES_PER_TALLY);
    for (guint k = 0; k < summary->len; k++) {
        weighted_pixel bin = g_array_index(summary, weighted_pixel, k);
        ink_sample sample = {.color = pixel_to_color(bin.pixel),
                             .weight = maths_pow(bin.weight, AREA_EXPONENT)};
        sample.lab = oklab_from_rgba(sample.color);
        sample.weight *= 1 + oklab_chroma(sample.lab) / VIVID_CHROMA;
        sample.bare_distance = bare_distance(inks, sample.lab, may_be_bare);
        g_array_append_val(samples, sample);
    }
}

/* The error if `candidate` joins the inks, whose distance to each sample is in `distances`. */
static double error_with(const GArray *samples, const double *distances, oklab candidate) {
    double error = 0;
    for (guint k = 0; k < samples->len; k++) {
        const ink_sample *sample = &g_array_index(samples, ink_sample, k);
        error +=
            sample->weight * sqrt(maths_min(distances[k], ink_distance(sample->lab, candidate)));
    }
    return error;
}

/* The contrast with the background that the ink in `slot` must have. Only the first needs any, so
 * that one ink shows well; and no more is asked than some colour has. */
static double least_contrast(const ink_set *self, const GArray *samples, int slot) {
    if (slot != 1 || self->colors[INK_BACKGROUND].a == 0) {
        return 0;
    }
    double greatest = 0;
    for (guint k = 0; k < samples->len; k++) {
        oklab lab = g_array_index(samples, ink_sample, k).lab;
        greatest = maths_max(greatest, oklab_contrast(lab, self->labs[INK_BACKGROUND]));
    }
    return maths_min(2 * CONTRAST_CLEAR, greatest);
}

/* Puts in `slot` the best colour to go with the other inks. Returns false if none would help. */
static bool choose_ink(ink_set *self, const GArray *samples, int slot) {
    double distances[2 * MAX_SAMPLES_PER_TALLY];
    double to_inks[2 * MAX_SAMPLES_PER_TALLY];
    double error = 0;
    for (guint k = 0; k < samples->len; k++) {
        const ink_sample *sample = &g_array_index(samples, ink_sample, k);
        to_inks[k] = BEYOND_ANY_DISTANCE;
        for (int ink = 1; ink < self->count; ink++) {
            if (ink != slot) {
                to_inks[k] = maths_min(to_inks[k], ink_distance(sample->lab, self->labs[ink]));
            }
        }
        distances[k] = maths_min(to_inks[k], sample->bare_distance);
        error += sample->weight * sqrt(distances[k]);
    }
    double contrast = least_contrast(self, samples, slot);
    double best_gain = 0;
    for (guint k = 0; k < samples->len; k++) {
        const ink_sample *sample = &g_array_index(samples, ink_sample, k);
        double distinctness = maths_min(to_inks[k] / DISTINCT_INK_DISTANCE, 1);
        double gain =
            (error - error_with(samples, distances, sample->lab)) * distinctness * distinctness;
        bool is_background =
            pixel_from_color(sample->color) == pixel_from_color(self->colors[INK_BACKGROUND]);
        if (gain > best_gain && !is_background &&
            oklab_contrast(sample->lab, self->labs[INK_BACKGROUND]) >= contrast) {
            best_gain = gain;
            self->colors[slot] = sample->color;
            self->labs[slot] = sample->lab;
        }
    }
    return best_gain > 0;
}

static int compare_lightness(const void *first, const void *second) {
    double a = oklab_from_rgba(*(const rgba *)first).lightness;
    double b = oklab_from_rgba(*(const rgba *)second).lightness;
    return (a > b) - (a < b);
}

ink_set inks_choose(const color_tally *printed, const color_tally *details, rgba background,
                    int max_count) {
    g_assert(max_count >= 2 && max_count <= INKS_MAX_COUNT);
    ink_set self = {
        .count = 1, .colors = {background}, .labs = {oklab_from_rgba(inks_paper(background))}};
    g_autoptr(GArray) samples = g_array_new(false, false, sizeof(ink_sample));
    add_samples(samples, &self, printed, false);
    add_samples(samples, &self, details, true);
    while (self.count < max_count && choose_ink(&self, samples, self.count)) {
        self.count++;
    }
    for (int round = 0; round < SWAP_ROUNDS; round++) {
        for (int slot = 1; slot < self.count; slot++) {
            choose_ink(&self, samples, slot);
        }
    }
    qsort(self.colors + 1, (size_t)self.count - 1, sizeof *self.colors, compare_lightness);
    for (int ink = 1; ink < self.count; ink++) {
        self.labs[ink] = oklab_from_rgba(self.colors[ink]);
    }
    return self;
}

int inks_match(const ink_set *self, oklab lab, int avoided, bool may_be_bare) {
    int best = INK_NONE;
    double least = BEYOND_ANY_DISTANCE;
    for (int ink = 0; ink < self->count; ink++) {
        double distance = ink == INK_BACKGROUND ? bare_distance(self, lab, may_be_bare)
                                                : ink_distance(lab, self->labs[ink]);
        if (ink != avoided && distance < least) {
            best = ink;
            least = distance;
        }
    }
    return best == INK_NONE ? self->count - 1 : best;
}
