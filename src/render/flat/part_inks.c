/* A part takes the ink that is nearest to its colour, but for three rules.
 *
 * 1. A part that gives a motif its shape never takes the ink that the motif lies on, so no motif
 *    that showed vanishes. Those are the parts along its rim. In a photograph, whose rim is just a
 *    rectangle, they are the parts that show best.
 * 2. A detail that stands out from the rim, such as an eye, never takes the rim's ink.
 * 3. Shading changes the ink below it as much as it changed the colour there, and cuts no hole. */
#include "render/flat/part_inks.h"

#include "drawing/pixels.h"

#include <string.h>

/* A part is on the rim if it has at least this much of its fair share of that, going by area. */
#define RIM_MIN_FAIR_SHARE 0.3

/* A photograph has at least this many parts, and they fill this share of its bounds. */
enum { PHOTOGRAPH_MIN_PARTS = 16 };
#define PHOTOGRAPH_MIN_COVER 0.9

/* The contrast with which a detail stands out. The rule holds only if the rim's chief part has this
 * share of the area, or the motif could be left as a mere hairline. */
#define DETAIL_CONTRAST 0.3
#define RIM_PART_MIN_SHARE 0.2

/* Light and shade count for this much of their area, so that true colours get their inks first. */
#define SHADING_WEIGHT 0.1

/* A subject's parts, and what they have together, without those that are faint. */
typedef struct part_survey {
    const GArray *parts;
    motif_colors colors;
    rgba paper; /* on which translucent paint is judged */
    double area, rim_area;
    guint rim_part; /* the part that has most of the rim */
    bool is_photograph;
    double mean_contrast; /* with the paper, of a photograph */
} part_survey;

static rgba part_color(const part_survey *self, guint index) {
    return color_mix_resolve(&art_part_at(self->parts, index)->mix, self->colors, self->paper);
}

static oklab part_lab(const part_survey *self, guint index) {
    return oklab_from_rgba(part_color(self, index));
}

static double paper_contrast(const part_survey *self, guint index) {
    return oklab_contrast(part_lab(self, index), oklab_from_rgba(self->paper));
}

static bool is_faint(const part_survey *self, guint index) {
    return art_part_at(self->parts, index)->is_faint;
}

static part_survey survey_parts(const inking_subject *subject, const GArray *parts,
                                rgba background) {
    part_survey self = {.parts = parts, .colors = subject->colors, .paper = inks_paper(background)};
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        if (is_faint(&self, k)) {
            continue;
        }
        if (self.area == 0 || part->rim_area > art_part_at(parts, self.rim_part)->rim_area) {
            self.rim_part = k;
        }
        self.area += part->area;
        self.rim_area += part->rim_area;
    }
    vec2 size = box_size(subject->set->art->bounds);
    self.is_photograph = subject->set->has_drawing && parts->len >= PHOTOGRAPH_MIN_PARTS &&
                         self.area >= PHOTOGRAPH_MIN_COVER * size.x * size.y;
    for (guint k = 0; k < parts->len && self.is_photograph; k++) {
        double share = is_faint(&self, k) ? 0 : art_part_at(parts, k)->area / self.area;
        self.mean_contrast += share * paper_contrast(&self, k);
    }
    return self;
}

static bool gives_shape(const part_survey *self, guint index) {
    if (self->is_photograph) {
        return paper_contrast(self, index) >= self->mean_contrast;
    }
    const art_part *part = art_part_at(self->parts, index);
    return part->rim_area * self->area >= RIM_MIN_FAIR_SHARE * part->area * self->rim_area;
}

/* Whether all of the subject comes out as `background` when it is painted on that. */
static bool vanishes_on(const inking_subject *subject, const GArray *parts, rgba background) {
    for (guint k = 0; k < parts->len; k++) {
        rgba color = color_mix_resolve(&art_part_at(parts, k)->mix, subject->colors, background);
        if (pixel_from_color(color) != pixel_from_color(background)) {
            return false;
        }
    }
    return true;
}

/* Whether the subject is clear, or has the colour of the background and lies on that. */
static bool is_unseen(const inking_subject *subject, const GArray *parts, rgba background) {
    return vanishes_on(subject, parts,
                       subject->ink_beneath == INK_BACKGROUND ? background : (rgba){0});
}

void part_inks_count(const inking_subject *subject, const GArray *parts, double copy_count,
                     picture_colors *counted) {
    if (is_unseen(subject, parts, counted->background)) {
        return;
    }
    part_survey survey = survey_parts(subject, parts, counted->background);
    for (guint k = 0; k < parts->len; k++) {
        if (is_faint(&survey, k)) {
            continue;
        }
        const art_part *part = art_part_at(parts, k);
        bool is_shading = part->shaded >= 0;
        bool needs_ink =
            is_shading || (subject->ink_beneath == INK_BACKGROUND && gives_shape(&survey, k));
        double weight = part->area * subject->scale * subject->scale * copy_count;
        color_tally_add(needs_ink ? &counted->printed : &counted->details,
                        pixel_from_color(part_color(&survey, k)),
                        is_shading ? SHADING_WEIGHT * weight : weight);
    }
}

static int match_shading(const ink_set *inks, oklab lab, oklab below, int ink_below) {
    oklab shaded = inks->labs[ink_below];
    shaded.lightness += lab.lightness - below.lightness;
    shaded.a += lab.a - below.a;
    shaded.b += lab.b - below.b;
    return inks_match(inks, shaded, INK_NONE, ink_below == INK_BACKGROUND);
}

static rgba nearest_ink_color(const ink_set *inks, rgba color, rgba paper) {
    color_mix plain = {.main = 1, .alpha = 1};
    rgba seen = color_mix_resolve(&plain, (motif_colors){.main = color}, paper);
    return inks->colors[inks_match(inks, oklab_from_rgba(seen), INK_NONE, false)];
}

/* A drawing is tinted with an ink, or every tint might need a tracing of its own. */
static part_survey survey_for_inks(inking_subject subject, const GArray *parts,
                                   const ink_set *inks) {
    rgba background = inks->colors[INK_BACKGROUND];
    if (subject.set->has_drawing) {
        subject.colors.main = nearest_ink_color(inks, subject.colors.main, inks_paper(background));
        subject.colors.accent =
            nearest_ink_color(inks, subject.colors.accent, inks_paper(background));
    }
    return survey_parts(&subject, parts, background);
}

int part_inks_assign(const inking_subject *subject, const GArray *parts, const ink_set *inks,
                     uint8_t *assigned) {
    if (is_unseen(subject, parts, inks->colors[INK_BACKGROUND])) {
        /* It may still hide the painted hole of another motif. */
        bool is_clear = vanishes_on(subject, parts, (rgba){0});
        memset(assigned, is_clear ? PART_LEFT_OUT : INK_BACKGROUND, parts->len);
        return INK_BACKGROUND;
    }
    part_survey survey = survey_for_inks(*subject, parts, inks);
    int ink_beneath = subject->ink_beneath;
    /* Clear paint would not show on another ink. */
    bool may_be_bare = ink_beneath <= INK_BACKGROUND || inks->colors[INK_BACKGROUND].a == 0xff;
    oklab rim = part_lab(&survey, survey.rim_part);
    int rim_ink = inks_match(inks, rim, ink_beneath, may_be_bare);
    bool keeps_details = !survey.is_photograph && art_part_at(parts, survey.rim_part)->area >=
                                                      RIM_PART_MIN_SHARE * survey.area;
    double areas[INKS_MAX_COUNT] = {0};
    int main_ink = rim_ink;
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        assigned[k] = PART_LEFT_OUT;
        if (is_faint(&survey, k)) {
            continue;
        }
        oklab lab = part_lab(&survey, k);
        int ink = 0;
        if (part->shaded >= 0 && assigned[part->shaded] != PART_LEFT_OUT) {
            oklab below = part_lab(&survey, (guint)part->shaded);
            ink = match_shading(inks, lab, below, assigned[part->shaded]);
        } else if (gives_shape(&survey, k)) {
            ink = inks_match(inks, lab, ink_beneath, may_be_bare);
        } else {
            bool stands_out = keeps_details && oklab_contrast(lab, rim) >= DETAIL_CONTRAST;
            ink = inks_match(inks, lab, stands_out ? rim_ink : INK_NONE, may_be_bare);
        }
        assigned[k] = (uint8_t)ink;
        areas[ink] += ink == ink_beneath ? 0 : part->area;
        main_ink = areas[ink] > areas[main_ink] ? ink : main_ink;
    }
    return main_ink;
}
