/* The colour schemes: one function for each, which gives a motif its colours, and then the table of
 * their names and parameters.
 *
 * A scheme is called once for a motif and all its symmetric copies, and one that uses the position
 * does so through a function with the group's symmetry. So colour never breaks the symmetry, and
 * never shows a seam between tiles.
 *
 * The `subject` is the motif being coloured, and its `index` counts within its region. The
 * `swatches` are the palette's colours, each with an accent. swatches_at picks one by index, modulo
 * their count. swatches_along goes from the first at 0 to the last at 1, and swatches_around goes
 * round them as a loop once in each whole turn; the last argument of both allows blends. */
#include "color/scheme.h"

#include "color/palette.h"
#include "color/tile_image.h"
#include "color/tile_position.h"

/* In the `gamut` scheme, successive motifs are at least this share of the palette apart. */
#define RANDOM_BLEND_MIN_STEP 0.2

/* In turns. An angle this little below 0 is a rounding error, and does not wrap round to 1. */
#define ROTATION_WRAP_TOLERANCE 1e-9

bool scheme_is(const json_t *parameters, const char *name) {
    return g_str_equal(field_text(parameters, "type"), name);
}

const json_t *scheme_site_color(const json_t *parameters, unsigned order) {
    static const char *const PARAMETER_NAMES[MAX_SITE_ORDER + 1] = {
        [MIRROR_SITE_ORDER] = "mirror",
        [2] = "twofold",
        [3] = "threefold",
        [4] = "fourfold",
        [6] = "sixfold",
    };
    g_assert(order <= MAX_SITE_ORDER);
    return PARAMETER_NAMES[order] ? json_object_get(parameters, PARAMETER_NAMES[order]) : NULL;
}

/* A uniform random number from -1 to 1. */
static double sample_signed(scheme_state *state) {
    return 2 * random_uniform(&state->sequence.random) - 1;
}

/* Each region starts one colour further on, so that the regions' largest motifs differ. */
static motif_colors choose_in_turn(scheme_state *state, const color_subject *subject) {
    const swatches *colors = &state->swatches;
    size_t turn = color_subject_turn(subject, subject->index + subject->region);
    return motif_colors_in_turn(colors->ramp, colors->count, colors->steps, turn, subject);
}

/* Moves a random number of colours on from the previous one. The move is at least 1, so that no
 * colour comes twice running, except with only two colours, which would then simply alternate. */
static motif_colors choose_at_random(scheme_state *state, const color_subject *subject) {
    scheme_sequence *sequence = &state->sequence;
    size_t count = state->swatches.count;
    uint32_t min_step = subject->index > 0 && count > 2 ? 1 : 0;
    size_t step = min_step + random_below(&sequence->random, (uint32_t)count - min_step);
    sequence->last_index = (sequence->last_index + step) % count;
    return swatches_at(&state->swatches, sequence->last_index);
}

/* A random blend along the palette. The step wraps round, and is neither near 0 nor near 1. */
static motif_colors choose_random_blend(scheme_state *state, const color_subject *subject) {
    scheme_sequence *sequence = &state->sequence;
    double min_step = subject->index > 0 ? RANDOM_BLEND_MIN_STEP : 0;
    sequence->last_share += min_step + (1 - 2 * min_step) * random_uniform(&sequence->random);
    sequence->last_share -= floor(sequence->last_share);
    return swatches_along(&state->swatches, sequence->last_share, true);
}

/* A random walk round the palette, which each region starts at a colour of its own. */
static motif_colors choose_by_walk(scheme_state *state, const color_subject *subject) {
    scheme_sequence *sequence = &state->sequence;
    if (subject->index == 0) {
        sequence->last_share = (double)subject->region / (double)state->swatches.count;
    } else {
        sequence->last_share += state->step * sample_signed(state);
    }
    return swatches_around(&state->swatches, sequence->last_share, true);
}

/* Goes once round the palette each time the size shrinks by the factor `period`. */
static motif_colors choose_by_log_size(scheme_state *state, const color_subject *subject) {
    double turns = subject->size > 0 ? -maths_log(subject->size) / maths_log(state->period) : 0;
    return swatches_around(&state->swatches, turns, state->blend);
}

/* Goes once round the palette for each `period` degrees of rotation. */
static motif_colors choose_by_rotation(scheme_state *state, const color_subject *subject) {
    double turns = vec2_turns(subject->rotation);
    turns -= floor(turns + ROTATION_WRAP_TOLERANCE);
    return swatches_around(&state->swatches, turns * 360 / state->period, state->blend);
}

/* `motif` is the index of its entry in the spec's list of motifs. */
static motif_colors choose_by_motif(scheme_state *state, const color_subject *subject) {
    return swatches_at(&state->swatches, subject->motif);
}

static motif_colors choose_by_region(scheme_state *state, const color_subject *subject) {
    return swatches_at(&state->swatches, subject->region);
}

/* A motif's depth is how many levels of motifs lie in its holes. Depths beyond the end of the
 * palette all take its last colour. */
static motif_colors choose_by_nesting_depth(scheme_state *state, const color_subject *subject) {
    return swatches_at(&state->swatches, MIN(subject->nesting_depth, state->swatches.count - 1));
}

static bool has_site_of_order(const tiling *tiles, unsigned order) {
    if (order == MIRROR_SITE_ORDER) {
        return tiles->mirror_count > 0;
    }
    for (size_t i = 0; i < tiles->point_count; i++) {
        if (tiles->points[i].order == order) {
            return true;
        }
    }
    return false;
}

static bool has_any_site_color(const json_t *parameters) {
    for (unsigned order = 1; order <= MAX_SITE_ORDER; order++) {
        if (scheme_site_color(parameters, order)) {
            return true;
        }
    }
    return false;
}

/* Sites take the colours that the spec gives them. If it gives none, the group's sites take the
 * palette's first colours, highest order first, as long as one is left for the other motifs. */
static void prepare_sites(scheme_state *state) {
    const json_t *accent = json_object_get(state->parameters, "site_accent");
    bool sites_use_palette = !has_any_site_color(state->parameters);
    for (unsigned order = MAX_SITE_ORDER; order > 0; order--) {
        const json_t *color = scheme_site_color(state->parameters, order);
        bool has_spare_color = state->reserved_count + 1 < state->swatches.count;
        if (color) {
            state->site_colors[order] =
                swatches_add_accent(&state->swatches, css_color_value(color), 0);
        } else if (sites_use_palette && has_spare_color &&
                   has_site_of_order(&state->tiles, order)) {
            state->site_colors[order] = swatches_at(&state->swatches, state->reserved_count);
            state->reserved_count++;
        } else {
            continue;
        }
        state->has_site_colors[order] = true;
        if (accent) {
            state->site_colors[order].accent = css_color_value(accent);
        }
    }
}

/* A motif on a site takes that site's colours. The others take the rest of the palette in turn. */
static motif_colors choose_by_site(scheme_state *state, const color_subject *subject) {
    if (subject->site_order <= MAX_SITE_ORDER && state->has_site_colors[subject->site_order]) {
        return state->site_colors[subject->site_order];
    }
    size_t unreserved_count = state->swatches.count - state->reserved_count;
    size_t turn = color_subject_turn(subject, subject->index);
    return swatches_at(&state->swatches, state->reserved_count + turn % unreserved_count);
}

/* The gradient maps a position to a share from 0 to 1, in bands or in rings. */
static void prepare_gradient(scheme_state *state) {
    if (json_object_get(state->parameters, "angle")) {
        double degrees = field_number(state->parameters, "angle");
        state->gradient = position_gradient_new_linear(&state->tiles, degrees);
    } else {
        vec2 center = tile_position_value(json_object_get(state->parameters, "center"));
        state->gradient = position_gradient_new_radial(&state->tiles, center);
    }
}

static motif_colors choose_by_position(scheme_state *state, const color_subject *subject) {
    double share = position_gradient_at(state->gradient, subject->position) +
                   state->jitter * sample_signed(state);
    return swatches_along(&state->swatches, share, state->blend);
}

/* The image's colour under the motif or, with a palette, the nearest of the palette's. Of the
 * motif's symmetric copies, one representative position is looked up for all. */
static motif_colors choose_from_image(scheme_state *state, const color_subject *subject) {
    vec2 position = tile_position_representative(&state->tiles, subject->position);
    rgba color = tile_image_color(state->image, position);
    if (state->is_palette_given) {
        return swatches_nearest(&state->swatches, oklab_from_rgba(color));
    }
    return swatches_add_accent(&state->swatches, color,
                               color_subject_turn(subject, subject->index));
}

motif_colors scheme_keep_original(const scheme_state *state, const color_subject *subject,
                                  motif_colors from_palette) {
    if (!subject->shape || !subject->shape->art.has_own_colors) {
        return from_palette;
    }
    const art *shape_art = &subject->shape->art;
    return (motif_colors){
        .main = shape_art->own_main,
        .accent = state->swatches.accents ? from_palette.accent : shape_art->own_accent,
        .original = true,
    };
}

static motif_colors choose_original(scheme_state *state, const color_subject *subject) {
    return scheme_keep_original(state, subject, choose_in_turn(state, subject));
}

void scheme_prepare(const scheme *self, scheme_state *state) {
    state->step = field_number(state->parameters, "step");
    state->period = field_number(state->parameters, "period");
    state->jitter = field_number(state->parameters, "jitter");
    state->blend = json_is_true(json_object_get(state->parameters, "blend"));
    if (self->prepare) {
        self->prepare(state);
    }
}

/* clang-format off */

/* The two parameters that every scheme has. */
#define PALETTE_AND_ACCENT_FIELDS                                     \
    {.name = "palette", .kind = FIELD_CUSTOM, .read = palette_read,   \
     .summary = "A palette's name, or a list of colours"},            \
    {.name = "accent", .kind = FIELD_CUSTOM, .read = css_colors_read, \
     .summary = "The second colour, or one for each of the palette's"}

#define BLEND_FIELD                                                  \
    {.name = "blend", .kind = FIELD_BOOLEAN, .default_json = "true", \
     .summary = "Use the colours between the palette's too"}

static const field BASIC_SCHEME_FIELDS[] = {PALETTE_AND_ACCENT_FIELDS, {0}};

static const field WALK_SCHEME_FIELDS[] = {
    PALETTE_AND_ACCENT_FIELDS,
    {.name = "step", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0.08",
     .summary = "The longest step, as a share of the palette"},
    {0},
};

static const field LOG_PERIODIC_SCHEME_FIELDS[] = {
    PALETTE_AND_ACCENT_FIELDS,
    {.name = "period", .kind = FIELD_NUMBER, .min = 1.01, .max = 10000, .default_json = "4",
     .summary = "The ratio of sizes at which the colours come round again"},
    BLEND_FIELD,
    {0},
};

static const field ORIENTATION_SCHEME_FIELDS[] = {
    PALETTE_AND_ACCENT_FIELDS,
    {.name = "period", .kind = FIELD_NUMBER, .min = 1, .max = 360, .default_json = "360",
     .summary = "The degrees after which the colours come round again"},
    BLEND_FIELD,
    {0},
};

static const field SITE_SCHEME_FIELDS[] = {
    PALETTE_AND_ACCENT_FIELDS,
    {.name = "sixfold", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The colour on 6-fold rotation points"},
    {.name = "fourfold", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The colour on 4-fold rotation points"},
    {.name = "threefold", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The colour on 3-fold rotation points"},
    {.name = "twofold", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The colour on 2-fold rotation points"},
    {.name = "mirror", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The colour on mirrors"},
    {.name = "site_accent", .kind = FIELD_CUSTOM, .read = css_color_read,
     .summary = "The second colour on all of those"},
    {0},
};

static const field POSITION_SCHEME_FIELDS[] = {
    PALETTE_AND_ACCENT_FIELDS,
    {.name = "center", .kind = FIELD_CUSTOM, .read = tile_position_read,
     .summary = "Rings about [x, y], from 0 to 1 across and down"},
    {.name = "angle", .kind = FIELD_NUMBER, .min = -3600, .max = 3600,
     .summary = "Bands instead, in degrees clockwise from left to right"},
    {.name = "jitter", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0.1",
     .summary = "Random scatter, as a share of the palette"},
    BLEND_FIELD,
    {0},
};

static const field IMAGE_SCHEME_FIELDS[] = {TILE_IMAGE_FIELDS, PALETTE_AND_ACCENT_FIELDS, {0}};

static const scheme SCHEME_ROWS[] = {
    {.choice = {.name = "cycle", .fields = BASIC_SCHEME_FIELDS,
                .summary = "The palette's colours in turn"},
     .choose = choose_in_turn},
    {.choice = {.name = "random", .fields = BASIC_SCHEME_FIELDS,
                .summary = "The palette's colours at random"},
     .choose = choose_at_random},
    {.choice = {.name = "gamut", .fields = BASIC_SCHEME_FIELDS,
                .summary = "Random blends along the palette"},
     .choose = choose_random_blend},
    {.choice = {.name = "walk", .fields = WALK_SCHEME_FIELDS,
                .summary = "A random walk round the palette as motifs shrink"},
     .choose = choose_by_walk},
    {.choice = {.name = "log-periodic", .fields = LOG_PERIODIC_SCHEME_FIELDS,
                .summary = "By size, round and round the palette"},
     .choose = choose_by_log_size},
    {.choice = {.name = "orientation", .fields = ORIENTATION_SCHEME_FIELDS,
                .summary = "By the way each motif faces"},
     .choose = choose_by_rotation},
    {.choice = {.name = "motif", .fields = BASIC_SCHEME_FIELDS,
                .summary = "A colour for each motif of the list"},
     .choose = choose_by_motif},
    {.choice = {.name = "region", .fields = BASIC_SCHEME_FIELDS,
                .summary = "A colour for each region"},
     .choose = choose_by_region},
    {.choice = {.name = "rank", .fields = BASIC_SCHEME_FIELDS,
                .summary = "By how deep motifs nest in a hollow one"},
     .choose = choose_by_nesting_depth},
    {.choice = {.name = "site", .fields = SITE_SCHEME_FIELDS,
                .summary = "Picks out motifs on rotation points and mirrors"},
     .choose = choose_by_site, .prepare = prepare_sites},
    {.choice = {.name = "position", .fields = POSITION_SCHEME_FIELDS,
                .summary = "A gradient over the tile"},
     .choose = choose_by_position, .prepare = prepare_gradient},
    {.choice = {.name = "image", .fields = IMAGE_SCHEME_FIELDS,
                .summary = "From a picture laid over the tile"},
     .choose = choose_from_image},
    {.choice = {.name = "original", .fields = BASIC_SCHEME_FIELDS,
                .summary = "Art keeps its own colours; plain shapes take the palette"},
     .choose = choose_original},
};

/* clang-format on */

const family SCHEMES = FAMILY("colour scheme", SCHEME_ROWS);
