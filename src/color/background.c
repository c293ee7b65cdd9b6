/* Finds the colours that will border the background. contrast.c picks one to suit them, or
 * print_background.c does for a print. */
#include "color/background.h"

#include "color/art_colors.h"
#include "color/color_field.h"
#include "color/coloring_internal.h"
#include "color/contrast.h"
#include "color/print_background.h"
#include "color/tile_image.h"

/* An image's mean colour is measured on a square grid with this many points on a side. */
enum { MEAN_COLOR_GRID_SIDE = 16 };

/* How far the background of an `image` scheme is from the image's mean, in Oklab lightness. These
 * are matters of taste, not fitted to data. */
#define DARK_IMAGE_LIGHTNESS 0.35
#define DARK_IMAGE_BACKGROUND_SHIFT 0.2
#define LIGHT_IMAGE_BACKGROUND_SHIFT (-0.25)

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
        } else if (coloring_shows_own_colors(self, input, i)) {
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
    if (coloring_shows_own_colors(self, input, index) || find_silhouette(shape_art)) {
        art_colors measured = art_colors_measure(shape_art, true);
        for (size_t k = 0; k < measured.common_count; k++) {
            art_color part = measured.common[k];
            rim[k] = (rim_color){oklab_from_rgba(part.color), part.edge_share};
        }
        return measured.common_count;
    }
    oklab stated[CSS_MAX_COLORS];
    size_t count = coloring_list_stated(self, recoloring_motif_color(input, index), stated);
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

rgba background_choose(const coloring *self, const coloring_request *request,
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
