/* Sets up the colour scheme of one picture, and chooses the colours that its spec leaves open.
 *
 * 1. Every form of `color` (absent, one colour, a list, an object) becomes a scheme object.
 * 2. The palette is loaded: the spec's, or else the default one.
 * 3. If the spec has no background, one is chosen on which the motifs show.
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
#include "color/color_field.h"
#include "color/contrast.h"
#include "color/palette.h"
#include "color/print_background.h"
#include "color/scheme.h"
#include "color/tile_image.h"
#include "shapes/asset_shape.h"

/* An image's mean colour is measured on a square grid with this many points on a side. */
enum { MEAN_COLOR_GRID_SIDE = 16 };

/* How far the background of an `image` scheme is from the image's mean, in Oklab lightness. These
 * are matters of taste, not fitted to data. */
#define DARK_IMAGE_LIGHTNESS 0.35
#define DARK_IMAGE_BACKGROUND_SHIFT 0.2
#define LIGHT_IMAGE_BACKGROUND_SHIFT (-0.25)

/* In a print, the colour of an upload is this much lighter or darker than the background, in tone
 * from 0 to 1. Uploads are often line art, and thin lines do not show by their hue. Where a palette
 * falls short, colours with this share of its greatest difference will do. */
#define TINT_MIN_TONE_DIFFERENCE 0.3
#define TINT_MIN_SHARE_OF_BEST 0.7

/* What an entry of the spec's `motif` or `keep_out` says of its own colours. */
typedef struct motif_override {
    bool keeps_original;  /* its art shows its own colours, whatever the scheme */
    motif_colors *colors; /* or else these are taken in turn, if there are any */
    size_t count;
    size_t turn;
} motif_override;

struct coloring {
    const scheme *scheme;
    scheme_state state; /* owns its `parameters`, `image` and `gradient` */
    uint64_t seed;
    rgba background;
    recoloring *recolored;      /* NULL if nothing is recoloured */
    const shape *const *shapes; /* the request's, or those of `recolored` */
    motif_override *overrides;  /* one for each entry of `motif` */
    size_t override_count;
};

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

static oklab find_mean_color(const gasket_asset *image) {
    oklab mean = {0};
    int count = 0;
    for (int row = 0; row < MEAN_COLOR_GRID_SIDE; row++) {
        for (int column = 0; column < MEAN_COLOR_GRID_SIDE; column++) {
            vec2 position = {(column + 0.5) / MEAN_COLOR_GRID_SIDE,
                             (row + 0.5) / MEAN_COLOR_GRID_SIDE};
            count++;
            mean = oklab_mix(mean, oklab_from_rgba(tile_image_color(image, position)), 1.0 / count);
        }
    }
    return mean;
}

/* The background shows between the motifs, and an unrelated colour there would wash the image out.
 * So it is the image's mean colour, made duller, and darker or lighter. */
static rgba choose_image_background(const gasket_asset *image) {
    oklab mean = find_mean_color(image);
    double shift = mean.lightness > DARK_IMAGE_LIGHTNESS ? LIGHT_IMAGE_BACKGROUND_SHIFT
                                                         : DARK_IMAGE_BACKGROUND_SHIFT;
    return oklab_to_rgba(
        (oklab){.lightness = mean.lightness + shift, .a = mean.a / 2, .b = mean.b / 2, .alpha = 1});
}

static void append_color(GArray *colors, rgba color) {
    oklab converted = oklab_from_rgba(color);
    g_array_append_val(colors, converted);
}

/* Some art, such as the monarch butterfly's, is painted on a silhouette of one fixed colour, which
 * then borders the background whatever the palette is. Returns that layer: the bottom one, if its
 * colour is fixed, it paints the motif and not its holes (PASS_BODIES), and its bounding box is
 * more than half of the art's. Otherwise returns NULL. */
static const art_layer *find_silhouette(const art *self) {
    if (self->layer_count == 0) {
        return NULL;
    }
    const art_layer *bottom = &self->layers[0];
    if (!bottom->path || bottom->source != COLOR_FIXED || bottom->pass != PASS_BODIES) {
        return NULL;
    }
    vec2 layer_size = box_size(path_bounds(bottom->path));
    vec2 art_size = box_size(self->bounds);
    return layer_size.x * layer_size.y > art_size.x * art_size.y / 2 ? bottom : NULL;
}

/* Whether a motif with this canonical `color` of its own, or NULL, shows its art's own colours even
 * in a scheme that would tint them. */
static bool insists_on_original(const coloring *self, const json_t *motif_color) {
    return motif_color ? motif_color_is_original(motif_color) : self->recolored != NULL;
}

/* Whether the shape is painted in its art's own colours. */
static bool shows_own_colors(const coloring *self, const recoloring_input *input, size_t index) {
    const json_t *motif_color = recoloring_motif_color(input, index);
    bool follows_scheme = !motif_color && scheme_is(self->state.parameters, "original");
    return self->shapes[index]->art.has_own_colors &&
           (follows_scheme || insists_on_original(self, motif_color));
}

/* Writes the colours of a motif's canonical `color`, as `recolor` leaves them. Returns how many. */
static size_t list_stated_colors(const coloring *self, const json_t *motif_color,
                                 oklab colors[CSS_MAX_COLORS]) {
    size_t count = motif_color_values(motif_color, colors);
    for (size_t i = 0; i < count; i++) {
        colors[i] = oklab_from_rgba(coloring_stated(self, oklab_to_rgba(colors[i])));
    }
    return count;
}

/* Appends the colours that border the background and are not the palette's: the stated ones, and
 * the shapes' own. Returns whether any shape borders it with the palette's colours. */
static bool append_art_colors(GArray *colors, const coloring *self,
                              const coloring_request *request) {
    const recoloring_input *input = &request->art;
    recoloring_append_stated(input, colors);
    for (guint i = 0; i < colors->len; i++) {
        oklab *stated = &g_array_index(colors, oklab, i);
        *stated = oklab_from_rgba(coloring_stated(self, oklab_to_rgba(*stated)));
    }
    bool uses_palette = input->shape_count == 0;
    for (size_t i = 0; i < input->shape_count; i++) {
        const art *shape_art = &self->shapes[i]->art;
        const art_layer *silhouette = find_silhouette(shape_art);
        const json_t *motif_color = recoloring_motif_color(input, i);
        if (silhouette) {
            append_color(colors, silhouette->color);
        } else if (motif_color && !motif_color_is_original(motif_color)) {
            continue;
        } else if (shows_own_colors(self, input, i)) {
            append_color(colors, shape_art->own_main);
            append_color(colors, shape_art->own_accent);
        } else {
            uses_palette = true;
        }
    }
    return uses_palette;
}

/* Writes the colours with which a shape borders the background, and returns how many. The default
 * palette's are not among them, since that adapts to the background. */
static size_t list_rim_colors(const coloring *self, const recoloring_input *input, size_t index,
                              rim_color rim[CSS_MAX_COLORS]) {
    const art *shape_art = &self->shapes[index]->art;
    if (shows_own_colors(self, input, index) || find_silhouette(shape_art)) {
        art_colors measured = art_colors_measure(shape_art, true);
        for (size_t k = 0; k < measured.common_count; k++) {
            art_color part = measured.common[k];
            rim[k] = (rim_color){oklab_from_rgba(part.color), part.edge_share};
        }
        return measured.common_count;
    }
    oklab stated[CSS_MAX_COLORS];
    size_t count = list_stated_colors(self, recoloring_motif_color(input, index), stated);
    const oklab *colors = stated;
    if (count == 0 && self->state.is_palette_given) {
        colors = self->state.swatches.colors;
        count = self->state.swatches.count;
    }
    for (size_t k = 0; k < count; k++) {
        rim[k] = (rim_color){colors[k], 1 / (double)count};
    }
    return count;
}

/* The default palette's own background is preferred only if the print has no other colours. */
static rgba choose_print_background(const coloring *self, const coloring_request *request,
                                    const palette *named) {
    rgba own = named ? (rgba)RGBA_HEX(named->background) : (rgba){0};
    print_background scores =
        print_background_start(named && self->state.is_palette_given ? &own : NULL);
    size_t color_count = 0;
    for (size_t k = 0; k < request->art.shape_count; k++) {
        rim_color rim[CSS_MAX_COLORS];
        size_t count = list_rim_colors(self, &request->art, k, rim);
        print_background_add(&scores, rim, count, request->prominences[k]);
        color_count += count;
    }
    return named && color_count == 0 ? own : print_background_choose(&scores);
}

/* Chooses a background that contrasts with every colour that will border it. `named` is the palette
 * in use, whose own background is preferred, or NULL for a list of colours. */
static rgba choose_background(const coloring *self, const coloring_request *request,
                              const palette *named) {
    const scheme_state *state = &self->state;
    if (state->image && !state->is_palette_given) {
        return choose_image_background(state->image);
    }
    /* Colours that go to parts of the art, or to sites, belong to no one shape's rim. */
    if (request->prominences && !recolor_is_palette(request->recolor) &&
        !scheme_is(state->parameters, "site")) {
        return choose_print_background(self, request, named);
    }
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(oklab));
    bool uses_palette =
        recolor_is_palette(request->recolor) || append_art_colors(colors, self, request);
    if (uses_palette) {
        g_array_append_vals(colors, state->swatches.colors, (guint)state->swatches.count);
    }
    /* The `site` scheme may name a colour for mirrors (order 1) and for each order of rotation. */
    for (unsigned order = 1; order <= MAX_SITE_ORDER; order++) {
        const json_t *site_color = scheme_site_color(state->parameters, order);
        if (site_color) {
            append_color(colors, css_color_value(site_color));
        }
    }

    const oklab *foregrounds = &g_array_index(colors, oklab, 0);
    if (named && (uses_palette || state->is_palette_given)) {
        rgba preferred = RGBA_HEX(named->background);
        return contrast_background(foregrounds, colors->len, &preferred);
    }
    return contrast_background(foregrounds, colors->len, NULL);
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
        self->background = choose_background(self, request, named);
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
    own.count = list_stated_colors(self, motif_color, own.colors);
    motif_override override = {.keeps_original = insists_on_original(self, motif_color),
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
            art_has_drawing(&self->shapes[k]->art) && !shows_own_colors(self, input, k)) {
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

rgba coloring_stated(const coloring *self, rgba color) {
    return self->recolored ? recoloring_apply(self->recolored, color) : color;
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
