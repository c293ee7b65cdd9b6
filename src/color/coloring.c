/* Settles what a spec leaves open: the palette, the background and the accents. */
#include "color/scheme.h"

#include "color/contrast.h"
#include "color/palette.h"
#include "color/source.h"
#include "shapes/asset.h"

/* An image's mean colour is taken from a grid this many samples wide. */
enum { IMAGE_SAMPLES = 16 };

/* Every form of `color` as a scheme. A palette on its own recolours art too. */
static json_t *make_settings(const json_t *color, const json_t *replacement) {
    json_t *settings = json_is_object(color)
                           ? json_deep_copy(color)
                           : json_pack("{ss}", "type", color || replacement ? "cycle" : "original");
    if (replacement) {
        json_object_set_new(settings, "palette", json_deep_copy(replacement));
        json_object_del(settings, "accent"); /* it was chosen to go with the old palette */
    } else if (color && !json_is_object(color)) {
        json_t *copy = json_deep_copy(color);
        json_object_set_new(settings, "palette",
                            json_is_array(copy) ? copy : json_pack("[o]", copy));
    }
    return settings;
}

/* Returns the named palette that it took, or NULL for a list of colours. */
static const palette *load_palette(swatches *into, const json_t *canonical) {
    if (json_is_array(canonical)) {
        into->count = json_array_size(canonical);
        for (size_t i = 0; i < into->count; i++) {
            into->colors[i] = oklab_from_rgba(css_color_value(json_array_get(canonical, i)));
        }
        return NULL;
    }
    const palette *named =
        canonical ? family_find(&PALETTES, json_string_value(canonical)) : family_at(&PALETTES, 0);
    into->count = palette_size(named);
    for (size_t i = 0; i < into->count; i++) {
        into->colors[i] = oklab_from_rgba((rgba)RGBA_HEX(named->colors[i]));
    }
    return named;
}

/* On a background of the user's own, the default palette's ground stands in for whichever of its
 * colours would be lost. */
static void suit_palette(swatches *self, const palette *named) {
    oklab spare = oklab_from_rgba((rgba)RGBA_HEX(named->background));
    bool has_spare = oklab_contrast(spare, self->background) >= CONTRAST_CLEAR;
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (oklab_contrast(self->colors[i], self->background) >= CONTRAST_FAINT) {
            self->colors[kept++] = self->colors[i];
        } else if (has_spare) {
            self->colors[kept++] = spare;
            has_spare = false;
        }
    }
    self->count = kept;
}

/* A darker or lighter form of the picture's mean colour, so that the gasket does not wash it out.
 */
static rgba find_image_background(const gasket_asset *image) {
    oklab mean = {0};
    for (int i = 0; i < IMAGE_SAMPLES * IMAGE_SAMPLES; i++) {
        div_t cell = div(i, IMAGE_SAMPLES);
        vec2 place = {(cell.rem + 0.5) / IMAGE_SAMPLES, (cell.quot + 0.5) / IMAGE_SAMPLES};
        mean = oklab_mix(mean, oklab_from_rgba(image_sample(image, place)), 1.0 / (i + 1));
    }
    mean.lightness += mean.lightness > 0.35 ? -0.25 : 0.2;
    return oklab_to_rgba((oklab){mean.lightness, mean.a / 2, mean.b / 2, 1});
}

static void add_color(GArray *colors, rgba color) {
    oklab converted = oklab_from_rgba(color);
    g_array_append_val(colors, converted);
}

/* Art such as the monarch is painted on a silhouette of one fixed colour. */
static const art_layer *find_silhouette(const art *self) {
    const art_layer *bottom = self->layer_count ? self->layers : NULL;
    if (!bottom || !bottom->path || bottom->source != COLOR_FIXED || bottom->pass != PASS_BODIES) {
        return NULL;
    }
    vec2 size = box_size(path_bounds(bottom->path));
    vec2 whole = box_size(self->bounds);
    return size.x * size.y > whole.x * whole.y / 2 ? bottom : NULL;
}

/* Adds what art sets against the background whatever the palette. Returns whether the palette's
 * colours touch the background too. */
static bool add_art_colors(GArray *colors, const coloring_request *request, bool keeps_own) {
    bool any_plain = request->shape_count == 0;
    for (size_t i = 0; i < request->shape_count; i++) {
        const art *own = &request->shapes[i]->art;
        const art_layer *silhouette = find_silhouette(own);
        if (silhouette) {
            add_color(colors, silhouette->color);
        } else if (keeps_own && own->has_own_colors) {
            add_color(colors, own->own_main);
            add_color(colors, own->own_accent);
        } else {
            any_plain = true;
        }
    }
    return any_plain;
}

static rgba choose_background(const coloring *self, const coloring_request *request,
                              const palette *named) {
    if (self->image && !self->has_palette) {
        return find_image_background(self->image);
    }
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(oklab));
    bool uses_palette = add_art_colors(colors, request, scheme_is(self->settings, "original"));
    if (uses_palette) {
        g_array_append_vals(colors, self->swatches.colors, (guint)self->swatches.count);
    }
    for (unsigned site = 1; site < SITE_KINDS; site++) {
        const json_t *own = json_object_get(self->settings, SITE_NAMES[site]);
        if (own) {
            add_color(colors, css_color_value(own));
        }
    }
    rgba preferred = RGBA_HEX(named ? named->background : 0);
    bool is_preferred = named && (uses_palette || self->has_palette);
    return contrast_background(&g_array_index(colors, oklab, 0), colors->len,
                               is_preferred ? &preferred : NULL);
}

static void settle_colors(coloring *self, const coloring_request *request) {
    const json_t *asked = json_object_get(self->settings, "palette");
    const palette *named = load_palette(&self->swatches, asked);
    self->has_palette = asked != NULL;
    self->background = request->background ? css_color_value(request->background)
                                           : choose_background(self, request, named);
    self->swatches.background = oklab_from_rgba(self->background);
    self->swatches.accents = json_object_get(self->settings, "accent");
    if (!asked && self->image) {
        self->swatches.count = 0; /* accents derive from the picture's colours alone */
        return;
    }
    if (!asked && self->background.a > 0) {
        suit_palette(&self->swatches, named);
    }
    swatches_blend(&self->swatches);
}

coloring *coloring_new(const coloring_request *request, gasket_error *error) {
    g_autoptr(coloring) self = g_new0(coloring, 1);
    self->settings = make_settings(request->color, request->palette);
    self->scheme = family_row(&SCHEMES, self->settings);
    self->tiles = *request->tiling;
    self->seed = request->seed;
    self->step = field_number(self->settings, "step");
    self->period = field_number(self->settings, "period");
    self->jitter = field_number(self->settings, "jitter");
    self->blend = json_is_true(json_object_get(self->settings, "blend"));
    if (scheme_is(self->settings, "image")) {
        self->image = asset_open(self->settings, request->context, "/color", error);
        if (!self->image) {
            return NULL;
        }
    }
    settle_colors(self, request);
    if (self->scheme->prepare) {
        self->scheme->prepare(self);
    }
    return g_steal_pointer(&self);
}

void coloring_free(coloring *self) {
    if (!self) {
        return;
    }
    json_decref(self->settings);
    gasket_asset_free(self->image);
    g_free(self->gradient);
    g_free(self);
}

rgba coloring_background(const coloring *self) {
    return self->background;
}

bool coloring_needs_nesting(const coloring *self) {
    return scheme_is(self->settings, "rank");
}

motif_colors coloring_next(coloring *self, const color_subject *subject) {
    if (subject->index == 0) {
        self->random = random_stream_for(self->seed, RANDOM_COLOR, subject->region);
        self->last = 0;
    }
    return self->scheme->paint(self, subject);
}
