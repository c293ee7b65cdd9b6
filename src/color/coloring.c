/* Sets up the colour scheme of one picture, and chooses the colours that its spec leaves open.
 *
 * 1. Every form of `color` (absent, one colour, a list, an object) becomes a scheme object.
 * 2. The palette is loaded: the spec's, or else the default one.
 * 3. If the spec has no background, one is chosen on which the motifs show.
 * 4. If the palette is the default one, it loses any colour that would not show on the background.
 * 5. Each colour gets an accent, and the scheme prepares whatever else it needs.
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

/* A colour that has less of a drawing's rim than this may be lost on the background. */
#define MIN_RIM_SHARE 0.15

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

static void append_rim_colors(GArray *colors, const art *source) {
    art_colors measured = art_colors_measure(source, true);
    for (size_t k = 0; k < measured.main_count; k++) {
        if (measured.main[k].edge_share >= MIN_RIM_SHARE) {
            append_color(colors, measured.main[k].color);
        }
    }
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
        bool is_original =
            scheme_is(self->state.parameters, "original") || insists_on_original(self, motif_color);
        if (silhouette) {
            append_color(colors, silhouette->color);
        } else if (motif_color && !motif_color_is_original(motif_color)) {
            continue;
        } else if (is_original && shape_art->has_own_colors && request->is_print) {
            append_rim_colors(colors, shape_art);
        } else if (is_original && shape_art->has_own_colors) {
            append_color(colors, shape_art->own_main);
            append_color(colors, shape_art->own_accent);
        } else {
            uses_palette = true;
        }
    }
    return uses_palette;
}

/* Chooses a background that contrasts with every colour that will border it. `named` is the palette
 * in use, whose own background is preferred, or NULL for a list of colours. */
static rgba choose_background(const coloring *self, const coloring_request *request,
                              const palette *named) {
    const scheme_state *state = &self->state;
    if (state->image && !state->is_palette_given) {
        return choose_image_background(state->image);
    }
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(oklab));
    bool uses_palette =
        recolor_is_palette(request->recolor) || append_art_colors(colors, self, request);
    if (request->is_print && colors->len > 0 && !state->is_palette_given) {
        uses_palette = false;
    }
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
    own.count = motif_color_values(motif_color, own.colors);
    for (size_t i = 0; i < own.count; i++) {
        own.colors[i] = oklab_from_rgba(coloring_stated(self, oklab_to_rgba(own.colors[i])));
    }
    motif_override override = {.keeps_original = insists_on_original(self, motif_color),
                               .colors = g_new(motif_colors, own.count),
                               .count = own.count};
    for (size_t i = 0; i < own.count; i++) {
        override.colors[i] = swatches_add_accent(&own, oklab_to_rgba(own.colors[i]), i);
    }
    return override;
}

static void make_overrides(coloring *self, const recoloring_input *input) {
    self->override_count = json_array_size(input->motifs) + json_array_size(input->keep_out);
    self->overrides = g_new(motif_override, self->override_count);
    for (size_t k = 0; k < self->override_count; k++) {
        self->overrides[k] = make_override(self, recoloring_entry_color(input, k));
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
    make_overrides(self, &request->art);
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

motif_colors coloring_next(coloring *self, const color_subject *subject) {
    if (subject->index == 0) {
        start_region(self, subject->region);
    }
    /* The scheme takes its turn in any case, so that an override changes no other motif's colour.
     */
    motif_colors chosen = self->scheme->choose(&self->state, subject);
    if (subject->motif >= self->override_count) {
        return chosen;
    }
    motif_override *override = &self->overrides[subject->motif];
    if (override->count > 0) {
        chosen =
            motif_colors_in_turn(override->colors, override->count, 1, override->turn++, subject);
        /* A tulip in another colour keeps its green leaves. */
        const art *own = &subject->shape->art;
        if (own->has_own_colors && !art_has_drawing(own) && !self->state.swatches.accents) {
            chosen.accent = own->own_accent;
        }
        return chosen;
    }
    return override->keeps_original ? scheme_keep_original(&self->state, subject, chosen) : chosen;
}
