/* Assigns a palette's colours to art's main colours, by a beam search for the assignment of least
 * cost. The costs say what a colourist would:
 *
 * - Parts that stood out from each other still do, and the lighter one is still the lighter.
 * - The art's edge shows on the background.
 * - Each part has a palette colour of its own, and if possible one that is like its old colour.
 *
 * A palette may have too few colours for that, or none light or dark enough. So a part may also
 * take the background's colour, or at some cost a palette colour made as light or dark as the part
 * was.
 *
 * The weights were chosen by eye, on emoji and clip art in every named palette. */
#include "color/palette_match.h"

#include "color/shade.h"

enum { BEAM_WIDTH = 48, MAX_MATCH_OPTIONS = 2 * PALETTE_MATCH_MAX_COLORS + 1 };

/* Two parts need keep no more contrast than this, nor an edge have more with the background. */
#define KEPT_CONTRAST 0.4
#define EDGE_CONTRAST 0.22

/* Costs for one part. Most are multiplied by its importance, the square root of its share. */
#define TONE_CHANGE_COST 2.0
#define HUE_CHANGE_COST 1.5
#define FAINT_EDGE_COST 2.0
#define FAINT_AREA_COST 0.5
#define OFF_PALETTE_COST 0.45
#define BACKGROUND_COLOR_COST 0.1
#define USED_COLOR_COST 0.25

/* Costs for two parts, which are multiplied by the geometric mean of their importances. */
#define LOST_CONTRAST_COST 8.0
#define REVERSED_TONES_COST 4.0
#define SHARED_COLOR_COST 0.3

/* A colour that one part might take. */
typedef struct match_option {
    oklab color;
    size_t source; /* the palette's colour that it comes from; past the last for the background */
    double cost;   /* of this part alone */
} match_option;

typedef struct match_part {
    oklab color;
    double importance;
    match_option options[MAX_MATCH_OPTIONS];
    size_t option_count;
} match_part;

/* Options for the first few parts. */
typedef struct assignment {
    const match_option *choices[ART_MAX_MAIN_COLORS];
    double cost;
} assignment;

static double square(double x) {
    return x * x;
}

/* The cost of a part's showing too little on `ground`. */
static double cost_of_faintness(art_color part, oklab color, oklab ground) {
    if (ground.alpha == 0) {
        return 0;
    }
    double faintness = maths_max(1 - oklab_contrast(color, ground) / EDGE_CONTRAST, 0);
    return square(faintness) * (FAINT_EDGE_COST * part.edge_share + FAINT_AREA_COST * part.share);
}

static void add_option(match_part *part, oklab color, size_t source, double cost) {
    cost += TONE_CHANGE_COST * square(oklab_tone(color) - oklab_tone(part->color));
    cost += HUE_CHANGE_COST * (square(color.a - part->color.a) + square(color.b - part->color.b));
    part->options[part->option_count++] =
        (match_option){.color = color, .source = source, .cost = cost * part->importance};
}

static void list_options(match_part *part, const palette_matcher *matcher, art_color old,
                         const oklab *beside, size_t beside_count) {
    *part = (match_part){.color = oklab_from_rgba(old.color), .importance = sqrt(old.share)};
    size_t count = MIN(matcher->count, PALETTE_MATCH_MAX_COLORS);
    for (size_t k = 0; k < count; k++) {
        oklab pure = matcher->colors[k];
        double cost = USED_COLOR_COST * matcher->usage[k] * part->importance;
        add_option(part, pure, k, cost);
        add_option(part, shade_at_tone(pure, oklab_tone(part->color)), k, cost + OFF_PALETTE_COST);
    }
    if (matcher->background.alpha == 1) {
        add_option(part, matcher->background, count, BACKGROUND_COLOR_COST);
    }
    for (size_t k = 0; k < part->option_count; k++) {
        match_option *option = &part->options[k];
        double worst = 0;
        for (size_t i = 0; i < beside_count; i++) {
            worst = maths_max(worst, cost_of_faintness(old, option->color, beside[i]));
        }
        option->cost += cost_of_faintness(old, option->color, matcher->background) + worst;
    }
}

static double cost_of_pair(const match_part *first, const match_option *first_choice,
                           const match_part *second, const match_option *second_choice) {
    double needed = maths_min(oklab_contrast(first->color, second->color), KEPT_CONTRAST);
    double lost = needed - oklab_contrast(first_choice->color, second_choice->color);
    double old_step = oklab_tone(first->color) - oklab_tone(second->color);
    double new_step = oklab_tone(first_choice->color) - oklab_tone(second_choice->color);
    double cost = LOST_CONTRAST_COST * square(maths_max(lost, 0)) +
                  REVERSED_TONES_COST * maths_max(-old_step * new_step, 0);
    if (first_choice->source == second_choice->source) {
        cost += SHARED_COLOR_COST;
    }
    return cost * sqrt(first->importance * second->importance);
}

/* `from` with a choice for part number `index`. */
static assignment extend(assignment from, const match_part *parts, size_t index,
                         const match_option *choice) {
    from.choices[index] = choice;
    from.cost += choice->cost;
    for (size_t k = 0; k < index; k++) {
        from.cost += cost_of_pair(&parts[k], from.choices[k], &parts[index], choice);
    }
    return from;
}

static int compare_by_cost(const void *first, const void *second) {
    double a = ((const assignment *)first)->cost;
    double b = ((const assignment *)second)->cost;
    if (a == b) {
        return 0;
    }
    return a < b ? -1 : 1;
}

/* Takes the parts in turn, and after each keeps only the BEAM_WIDTH cheapest assignments. */
static assignment find_cheapest(const match_part *parts, size_t count) {
    g_autoptr(GArray) beam = g_array_new(FALSE, TRUE, sizeof(assignment));
    g_array_set_size(beam, 1);
    for (size_t index = 0; index < count; index++) {
        g_autoptr(GArray) previous = beam;
        beam = g_array_new(FALSE, FALSE, sizeof(assignment));
        for (guint i = 0; i < MIN(previous->len, BEAM_WIDTH); i++) {
            for (size_t k = 0; k < parts[index].option_count; k++) {
                assignment longer = extend(g_array_index(previous, assignment, i), parts, index,
                                           &parts[index].options[k]);
                g_array_append_val(beam, longer);
            }
        }
        g_array_sort(beam, compare_by_cost); /* stable */
    }
    return g_array_index(beam, assignment, 0);
}

void palette_match(palette_matcher *self, const art_color *colors, size_t count,
                   const oklab *beside, size_t beside_count, color_map *map) {
    g_assert(self->count > 0 && count <= ART_MAX_MAIN_COLORS);
    match_part parts[ART_MAX_MAIN_COLORS];
    for (size_t k = 0; k < count; k++) {
        list_options(&parts[k], self, colors[k], beside, beside_count);
    }
    assignment best = find_cheapest(parts, count);
    *map = (color_map){.count = count, .is_total = true};
    for (size_t k = 0; k < count; k++) {
        map->from[k] = parts[k].color;
        map->to[k] = best.choices[k]->color;
        if (best.choices[k]->source < PALETTE_MATCH_MAX_COLORS) {
            self->usage[best.choices[k]->source] += colors[k].share;
        }
    }
}
