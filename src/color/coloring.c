/* Sets up the colour scheme of one picture, and chooses the colours that its spec leaves open.
 *
 * 1. Every form of `color` (absent, one colour, a list, an object) becomes a scheme object.
 * 2. The palette is loaded: the spec's, or else the default one.
 * 3. If the spec has no background, one is chosen on which the motifs show (background.c).
 * 4. If the palette is the default one, it loses any colour that would not show on the background.
 * 5. Each colour gets an accent, and the scheme prepares whatever else it needs.
 * 6. In a print, uploads that the palette tints are kept to its colours that show most clearly.
 *
 * A `recolor` that is a map comes before step 3, so that the background suits the new colours. One
 * by palette comes after step 4, so that the new colours suit the background. A motif that states a
 * `color` of its own takes that in place of the scheme's.
 *
 * A scheme is a rule that gives each motif its colours, and a scheme object is its canonical JSON,
 * such as {"type":"cycle","palette":"madder"}. `cycle` uses the palette in turn, `original` lets
 * art keep its own colours, and `image` takes them from an image stretched over the tile. The
 * swatches are the palette's colours, with their accents and a ramp of the blends between them. */
#include "color/coloring.h"

#include "color/art_colors.h"
#include "color/background.h"
#include "color/color_field.h"
#include "color/coloring_internal.h"
#include "color/contrast.h"
#include "shapes/asset_shape.h"

/* In a print, the colour of an upload is this much lighter or darker than the background, in tone
 * from 0 to 1. Uploads are often line art, and thin lines do not show by their hue. Where a palette
 * falls short, colours with this share of its greatest difference will do. */
#define TINT_MIN_TONE_DIFFERENCE 0.3
#define TINT_MIN_SHARE_OF_BEST 0.7

/* A new reference to the scheme object that a canonical `color` stands for. Colours with no scheme
 * are used in turn. With no colours at all, art keeps its own. */
static json_t *make_scheme_object(const json_t *color, const json_t *replacement_palette) {
    json_t *parameters = NULL;
    if (json_is_object(color)) {
        parameters = json_deep_copy(color);
    } else if (json_is_array(color)) {
        parameters = json_pack("{ss so}", "type", "cycle", "palette", json_deep_copy(color));
    } else if (color) {
        parameters = json_pack("{ss s[o]}", "type", "cycle", "palette", json_deep_copy(color));
    } else {
        parameters = json_pack("{ss}", "type", replacement_palette ? "cycle" : "original");
    }
    if (replacement_palette) {
        json_object_set_new(parameters, "palette", json_deep_copy(replacement_palette));
        json_object_del(parameters, "accent"); /* it was chosen to go with the replaced palette */
    }
    return parameters;
}

/* Removes the colours that would hardly show on the background. The first of them is replaced by
 * the palette's own background colour instead, if that shows clearly. */
static void remove_faint_colors(swatches *colors, const palette *named) {
    oklab substitute = oklab_from_rgba((rgba)RGBA_HEX(named->background));
    bool can_substitute = oklab_contrast(substitute, colors->background) >= CONTRAST_CLEAR;
    size_t kept_count = 0;
    for (size_t i = 0; i < colors->count; i++) {
        if (oklab_contrast(colors->colors[i], colors->background) >= CONTRAST_FAINT) {
            colors->colors[kept_count++] = colors->colors[i];
        } else if (can_substitute) {
            colors->colors[kept_count++] = substitute;
            can_substitute = false;
        }
    }
    colors->count = kept_count;
}

static void keep_recoloring(coloring *self, recoloring *recolored) {
    self->recolored = recolored;
    self->shapes = recoloring_shapes(recolored);
}

/* Sets the background, the swatches and the shapes. */
static void choose_colors(coloring *self, const coloring_request *request) {
    scheme_state *state = &self->state;
    swatches *colors = &state->swatches;
    const json_t *palette_json = json_object_get(state->parameters, "palette");
    const palette *named = palette_find(palette_json);
    state->is_palette_given = palette_json != NULL;
    colors->count = palette_values(palette_json, colors->colors);
    colors->accents = json_object_get(state->parameters, "accent");

    self->shapes = request->art.shapes;
    if (json_is_object(request->recolor)) {
        keep_recoloring(self, recoloring_new_by_map(&request->art, request->recolor));
    }
    if (request->background) {
        self->background = css_color_value(request->background);
    } else {
        self->background = background_choose(self, request, named);
    }
    colors->background = oklab_from_rgba(self->background);
    if (!state->is_palette_given && self->background.a > 0) {
        remove_faint_colors(colors, named);
    }
    if (recolor_is_palette(request->recolor)) {
        palette_matcher matcher = {
            .colors = colors->colors, .count = colors->count, .background = colors->background};
        keep_recoloring(self, recoloring_new_by_palette(&request->art, &matcher));
    }

    if (state->image && !state->is_palette_given) {
        /* Motifs take the image's own colours, and their accents must not come from a palette. */
        colors->count = 0;
    } else {
        swatches_build_ramp(colors);
    }
}

/* A motif's own colours are a palette to themselves, from which their accents come too. */
static motif_override make_override(const coloring *self, const json_t *motif_color) {
    swatches own = {.accents = self->state.swatches.accents,
                    .background = self->state.swatches.background};
    own.count = coloring_list_stated(self, motif_color, own.colors);
    motif_override override = {.keeps_original = coloring_insists_on_original(self, motif_color),
                               .colors = g_new(motif_colors, own.count),
                               .count = own.count};
    for (size_t i = 0; i < own.count; i++) {
        override.colors[i] = swatches_add_accent(&own, oklab_to_rgba(own.colors[i]), i);
    }
    return override;
}

static double tone_difference(oklab first, oklab second) {
    return fabs(oklab_tone(first) - oklab_tone(second));
}

/* Gives an override those colours of the palette in which line art shows on the background. */
static void keep_to_clear_colors(motif_override *override, const swatches *all) {
    double best = 0;
    for (size_t i = 0; i < all->count; i++) {
        best = maths_max(best, tone_difference(all->colors[i], all->background));
    }
    double least = maths_min(TINT_MIN_TONE_DIFFERENCE, TINT_MIN_SHARE_OF_BEST * best);
    override->colors = g_renew(motif_colors, override->colors, all->count);
    for (size_t i = 0; i < all->count; i++) {
        if (tone_difference(all->colors[i], all->background) >= least) {
            override->colors[override->count++] = swatches_at(all, i);
        }
    }
}

/* Whether this is a print on which a named palette's colours are taken in turn. A list of the
 * user's own colours, or a scheme that gives each colour a meaning, is followed as it is. */
static bool may_skip_faint_tints(const coloring *self, const coloring_request *request) {
    const json_t *parameters = self->state.parameters;
    return request->prominences && self->background.a > 0 &&
           palette_find(json_object_get(parameters, "palette")) &&
           (scheme_is(parameters, "cycle") || scheme_is(parameters, "original"));
}

static void make_overrides(coloring *self, const coloring_request *request) {
    const recoloring_input *input = &request->art;
    self->override_count = json_array_size(input->motifs) + json_array_size(input->keep_out);
    self->overrides = g_new(motif_override, self->override_count);
    for (size_t k = 0; k < self->override_count; k++) {
        self->overrides[k] = make_override(self, recoloring_entry_color(input, k));
    }
    /* Shape k is that of entry k. */
    for (size_t k = 0; k < json_array_size(input->motifs); k++) {
        if (may_skip_faint_tints(self, request) && self->overrides[k].count == 0 &&
            art_has_drawing(&self->shapes[k]->art) && !coloring_shows_own_colors(self, input, k)) {
            keep_to_clear_colors(&self->overrides[k], &self->state.swatches);
        }
    }
}

coloring *coloring_new(const coloring_request *request, gasket_error *error) {
    g_autoptr(coloring) self = g_new0(coloring, 1);
    scheme_state *state = &self->state;
    state->parameters = make_scheme_object(request->color, request->palette);
    state->tiles = *request->tiling;
    self->scheme = family_row(&SCHEMES, state->parameters);
    self->seed = request->seed;
    if (scheme_is(state->parameters, "image")) {
        state->image = asset_open(state->parameters, request->context, "/color", error);
        if (!state->image) {
            return NULL;
        }
    }
    choose_colors(self, request);
    make_overrides(self, request);
    scheme_prepare(self->scheme, state);
    return g_steal_pointer(&self);
}

void coloring_free(coloring *self) {
    if (!self) {
        return;
    }
    json_decref(self->state.parameters);
    gasket_asset_free(self->state.image);
    g_free(self->state.gradient);
    recoloring_free(self->recolored);
    for (size_t k = 0; k < self->override_count; k++) {
        g_free(self->overrides[k].colors);
    }
    g_free(self->overrides);
    g_free(self);
}

rgba coloring_background(const coloring *self) {
    return self->background;
}

const shape *coloring_shape(const coloring *self, size_t index) {
    return self->shapes[index];
}

bool coloring_needs_nesting(const coloring *self) {
    return scheme_is(self->state.parameters, "rank"); /* the scheme that colours by nesting depth */
}

/* Each region starts afresh, so that its colours do not depend on the other regions. */
static void start_region(coloring *self, size_t region) {
    self->state.sequence = (scheme_sequence){
        .random = random_stream_for(self->seed, RANDOM_COLOR, region),
    };
    for (size_t k = 0; k < self->override_count; k++) {
        self->overrides[k].turn = region;
    }
}

/* Makes a scheme's random choice depend on the motif's place, and not on those before it. */
static void start_from_place(coloring *self, uint32_t place_hash) {
    scheme_sequence *sequence = &self->state.sequence;
    sequence->random = random_stream_for(self->seed, RANDOM_COLOR, place_hash);
    sequence->last_index = place_hash;
    sequence->last_share = random_uniform(&sequence->random);
}

motif_colors coloring_next(coloring *self, const color_subject *subject) {
    if (subject->index == 0) {
        start_region(self, subject->region);
    }
    /* A walk is nothing without its sequence, and one motif more or less shifts it by a step. */
    if (subject->place_hash && !scheme_is(self->state.parameters, "walk")) {
        start_from_place(self, subject->place_hash);
    }
    /* The scheme takes its turn in any case, so that an override changes no other motif's colour.
     */
    motif_colors chosen = self->scheme->choose(&self->state, subject);
    if (subject->motif >= self->override_count) {
        return chosen;
    }
    motif_override *override = &self->overrides[subject->motif];
    if (override->count > 0) {
        size_t turn = color_subject_turn(subject, override->turn++);
        chosen = motif_colors_in_turn(override->colors, override->count, 1, turn, subject);
        const art *own = &subject->shape->art;
        if (art_keeps_own_accent(own) && !self->state.swatches.accents) {
            chosen.accent = own->own_accent;
        }
        return chosen;
    }
    return override->keeps_original ? scheme_keep_original(&self->state, subject, chosen) : chosen;
}
