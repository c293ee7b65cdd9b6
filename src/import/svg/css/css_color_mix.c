/* color-mix(), as CSS Color 5 defines it: premultiplied, in the space that it names, and the
 * shorter way round the hues. */
#include "import/svg/css/css_color_mix.h"

#include "base/written_color.h"
#include "import/svg/css/css_number.h"
#include "import/svg/css/css_text.h"

#include <string.h>

/* A colour whose sRGB channels are this close is a grey, and has no hue to mix. */
#define GREY_TOLERANCE 1e-3

typedef struct mix_part {
    double components[3];
    double alpha;
    double share; /* NaN if it is not given */
    bool is_grey;
} mix_part;

static bool read_any_color(const char *text, const char *current, int depth, written_color *color);

/* Reads "red 30%" or "30% red". */
static bool read_part(const char *text, const char *current, int depth, const color_space *space,
                      mix_part *part) {
    g_auto(GStrv) words = css_split(text, CSS_WHITESPACE);
    written_color color = {0};
    *part = (mix_part){.share = NAN};
    for (char **word = words; *word; word++) {
        if (!css_number_parse(*word, CSS_FRACTION_UNITS, &part->share) &&
            !read_any_color(*word, current, depth, &color)) {
            return false;
        }
    }
    if (!color.space) {
        return false;
    }
    color_triple srgb = color.space->to_srgb(color.components);
    color_triple c = space->from_srgb(srgb);
    memcpy(part->components, (double[]){c.x, c.y, c.z}, sizeof part->components);
    part->alpha = color.alpha;
    part->is_grey = fabs(srgb.x - srgb.y) + fabs(srgb.y - srgb.z) < GREY_TOLERANCE;
    return true;
}

static double mix_hues(const mix_part *p, const mix_part *q, int index, double share) {
    double from = (p->is_grey ? q : p)->components[index];
    double change = (q->is_grey ? p : q)->components[index] - from;
    double hue = from + (change - round(change)) * share;
    return hue - floor(hue);
}

static bool mix_parts(mix_part p, mix_part q, const color_space *space, written_color *color) {
    if (isnan(p.share)) {
        p.share = isnan(q.share) ? 0.5 : 1 - q.share;
    }
    double total = isnan(q.share) ? 1 : p.share + q.share;
    double share = 1 - p.share / total;
    double alpha = p.alpha + (q.alpha - p.alpha) * share;
    double weight = alpha > 0 ? q.alpha * share / alpha : share;
    double c[3];
    for (int k = 0; k < 3; k++) {
        c[k] = k == space->hue_index ? mix_hues(&p, &q, k, share)
                                     : p.components[k] * (1 - weight) + q.components[k] * weight;
    }
    *color = (written_color){space, {c[0], c[1], c[2]}, alpha * maths_min(total, 1), true};
    return share >= 0 && share <= 1;
}

static bool read_mix(const char *text, const char *current, int depth, written_color *color) {
    g_auto(GStrv) parts = css_split(text, ",");
    guint count = g_strv_length(parts);
    if (count != 2 && count != 3) {
        return false;
    }
    g_auto(GStrv) method = css_split(count == 3 ? parts[0] : "in oklab", CSS_WHITESPACE);
    if (!method[1] || (method[2] && !g_str_equal(method[2], "shorter"))) {
        return false;
    }
    /* XYZ is linear in linear sRGB, and so mixes alike. */
    const color_space *space =
        color_space_find(g_str_has_prefix(method[1], "xyz") ? "srgb-linear" : method[1]);
    mix_part p;
    mix_part q;
    return space && space->from_srgb && read_part(parts[count - 2], current, depth, space, &p) &&
           read_part(parts[count - 1], current, depth, space, &q) && mix_parts(p, q, space, color);
}

static bool read_any_color(const char *text, const char *current, int depth, written_color *color) {
    if (depth == CSS_MAX_NESTING || !text[strspn(text, "0123456789abcdef")]) {
        return false; /* CSS has no hex without a # */
    }
    g_autofree char *mix = css_arguments(text, "color-mix");
    g_autofree char *pair = css_arguments(text, "light-dark");
    if (mix) {
        return read_mix(mix, current, depth + 1, color);
    }
    if (pair) {
        g_autofree char *light = css_trimmed(pair, css_find(pair, ","));
        return read_any_color(light, current, depth + 1, color);
    }
    return written_color_parse(g_str_equal(text, "currentcolor") ? current : text, color);
}

bool css_color_compute(const char *text, const char *current, rgba *color) {
    g_autofree char *lower = g_ascii_strdown(text, -1);
    written_color written;
    if (!read_any_color(lower, current, 0, &written)) {
        return false;
    }
    *color = written_color_clip(&written);
    return true;
}
