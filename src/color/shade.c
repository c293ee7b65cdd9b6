/* Compares colours by hue, tone and chroma, and carries a difference of tone and chroma over from
 * one colour to another. The numbers were chosen by eye, on emoji, clip art and watercolours. */
#include "color/shade.h"

#include "base/maths.h"

/* How far a shade may be from its colour, if it differs in only one way. Greys have nothing but
 * their tone to tell them apart, so for them less of it makes another colour, most of all near
 * white. */
#define SHADE_HUE_RANGE 0.36 /* in radians: about 20 degrees */
#define SHADE_CHROMA_RATIO 3.5
#define SHADE_TONE_RANGE 0.48
#define BLACK_SHADE_TONE_RANGE 0.36
#define WHITE_SHADE_TONE_RANGE 0.16

/* A colour with about this chroma, or less, passes for grey, and its hue means little. */
#define FAINT_CHROMA 0.02

/* Shades are pressed together if the new colour has less room for them before black or white, but
 * only so far, or they would no longer show. */
#define MIN_SHADE_COMPRESSION 0.6

/* A shade that is more colourful than its colour stays so, by this factor at most. */
#define MAX_SHADE_CHROMA_GAIN 1.25

/* Beyond these, a shade would show nothing of its hue. */
#define MIN_SHADE_TONE 0.14
#define MAX_SHADE_TONE 0.95

static double interpolate(double from, double to, double share) {
    return from + share * (to - from);
}

static double chroma_ratio(oklab first, oklab second) {
    return (oklab_chroma(first) + FAINT_CHROMA) / (oklab_chroma(second) + FAINT_CHROMA);
}

/* The chord between two hues on the unit circle, which for near hues is the angle between them. */
static double hue_difference(oklab first, oklab second) {
    double product = oklab_chroma(first) * oklab_chroma(second);
    double cosine = product > 0 ? (first.a * second.a + first.b * second.b) / product : 1;
    return sqrt(maths_max(2 - 2 * cosine, 0));
}

double shade_distance(oklab first, oklab second) {
    double lesser = maths_min(oklab_chroma(first), oklab_chroma(second)) / FAINT_CHROMA;
    double colorfulness =
        lesser * lesser / (lesser * lesser + 1); /* 0 if either is grey, up to 1 */
    double mean_tone = (oklab_tone(first) + oklab_tone(second)) / 2;
    double gray_range = interpolate(BLACK_SHADE_TONE_RANGE, WHITE_SHADE_TONE_RANGE, mean_tone);
    double tone_range = interpolate(gray_range, SHADE_TONE_RANGE, colorfulness);

    double hue = colorfulness * hue_difference(first, second) / SHADE_HUE_RANGE;
    double chroma = maths_log(chroma_ratio(first, second)) / maths_log(SHADE_CHROMA_RATIO);
    double tone = (oklab_tone(first) - oklab_tone(second)) / tone_range;
    return sqrt(hue * hue + chroma * chroma + tone * tone);
}

oklab shade_transfer(oklab shade, oklab from, oklab to) {
    double step = oklab_tone(shade) - oklab_tone(from);
    double old_room = step > 0 ? 1 - oklab_tone(from) : oklab_tone(from);
    double new_room = step > 0 ? 1 - oklab_tone(to) : oklab_tone(to);
    if (new_room < old_room) {
        step *= maths_max(new_room / old_room, MIN_SHADE_COMPRESSION);
    }
    double gain = maths_min(chroma_ratio(shade, from), MAX_SHADE_CHROMA_GAIN);
    oklab result = {.a = to.a * gain, .b = to.b * gain, .alpha = shade.alpha * to.alpha};
    result.lightness = oklab_lightness_of_tone(maths_clamp(oklab_tone(to) + step, 0, 1));
    return result;
}

oklab shade_at_tone(oklab color, double tone) {
    double lightness = oklab_lightness_of_tone(maths_clamp(tone, MIN_SHADE_TONE, MAX_SHADE_TONE));
    /* The chroma falls as it would in a mixture with white or black. */
    double gain = lightness > color.lightness ? (1 - lightness) / (1 - color.lightness)
                                              : lightness / color.lightness;
    return (oklab){lightness, color.a * gain, color.b * gain, color.alpha};
}
