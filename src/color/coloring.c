/* Sets up the colour scheme of one picture, and chooses the colours that its spec leaves open.
 *
 * 1. Every form of `color` (absent, one colour, a list, an object) becomes a scheme object.
 * 2. The palette is loaded: the spec's, or else the default one.
 * 3. If the spec has no background, one is chosen on which the motifs show.
 * 4. If the palette is the default one, it loses any colour that would not show on the background.
 * 5. Each colour gets an accent, and the scheme prepares whatever else it needs.
 *
 * A scheme is a rule that gives each motif its colours, and a scheme object is its canonical JSON,
 * such as {"type":"cycle","palette":"madder"}. `cycle` uses the palette in turn, `original` lets
 * art keep its own colours, and `image` takes them from an image stretched over the tile. The
 * swatches are the palette's colours, with their accents and a ramp of the blends between them. */
#include "color/coloring.h"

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

struct coloring {
    const scheme *scheme;
    scheme_state state; /* owns its `parameters`, `image` and `gradient` */
    uint64_t seed;
    rgba background;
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

/* Fills in the swatches' colours from a list of colours, a palette's name, or NULL for the default
 * palette. Returns the named palette that was used, or NULL for a list. */
static const palette *load_palette(swatches *colors, const json_t *canonical) {
    if (json_is_array(canonical)) {
        colors->count = json_array_size(canonical);
        g_assert(colors->count <= G_N_ELEMENTS(colors->colors));
        for (size_t i = 0; i < colors->count; i++) {
            colors->colors[i] = oklab_from_rgba(css_color_value(json_array_get(canonical, i)));
        }
        return NULL;
    }
    const palette *named =
        canonical ? family_find(&PALETTES, json_string_value(canonical)) : family_at(&PALETTES, 0);
    g_assert(named);
    colors->count = palette_size(named);
    for (size_t i = 0; i < colors->count; i++) {
        colors->colors[i] = oklab_from_rgba((rgba)RGBA_HEX(named->colors[i]));
    }
    return named;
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

/* Appends the colours of the shapes' own that border the background. Returns whether any shape
 * borders it with the palette's colours instead. */
static bool append_art_colors(GArray *colors, const coloring_request *request,
                              bool keeps_own_colors) {
    bool uses_palette = request->shape_count == 0;
    for (size_t i = 0; i < request->shape_count; i++) {
        const art *shape_art = &request->shapes[i]->art;
        const art_layer *silhouette = find_silhouette(shape_art);
        if (silhouette) {
            append_color(colors, silhouette->color);
        } else if (keeps_own_colors && shape_art->has_own_colors) {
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
static rgba choose_background(const scheme_state *state, const coloring_request *request,
                              const palette *named) {
    if (state->image && !state->is_palette_given) {
        return choose_image_background(state->image);
    }
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(oklab));
    bool uses_palette =
        append_art_colors(colors, request, scheme_is(state->parameters, "original"));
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

/* Sets the background and the swatches. */
static void choose_colors(coloring *self, const coloring_request *request) {
    scheme_state *state = &self->state;
    const json_t *palette_json = json_object_get(state->parameters, "palette");
    state->is_palette_given = palette_json != NULL;
    const palette *named = load_palette(&state->swatches, palette_json);

    if (request->background) {
        self->background = css_color_value(request->background);
    } else {
        self->background = choose_background(state, request, named);
    }
    state->swatches.background = oklab_from_rgba(self->background);
    state->swatches.accents = json_object_get(state->parameters, "accent");

    if (state->image && !state->is_palette_given) {
        /* Motifs take the image's own colours, and their accents must not come from a palette. */
        state->swatches.count = 0;
        return;
    }
    if (!state->is_palette_given && self->background.a > 0) {
        remove_faint_colors(&state->swatches, named);
    }
    swatches_build_ramp(&state->swatches);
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
    g_free(self);
}

rgba coloring_background(const coloring *self) {
    return self->background;
}

bool coloring_needs_nesting(const coloring *self) {
    return scheme_is(self->state.parameters, "rank"); /* the scheme that colours by nesting depth */
}

motif_colors coloring_next(coloring *self, const color_subject *subject) {
    if (subject->index == 0) {
        /* Each region starts afresh, so that its colours do not depend on the other regions. */
        self->state.sequence = (scheme_sequence){
            .random = random_stream_for(self->seed, RANDOM_COLOR, subject->region),
        };
    }
    return self->scheme->choose(&self->state, subject);
}
