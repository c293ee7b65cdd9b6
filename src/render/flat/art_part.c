/* Divides art that is made of paths into parts. An opaque layer is one part, and keeps its curves.
 * A translucent one makes a part of its overlap with each part below it. */
#include "render/flat/art_part.h"

#include "color/oklab.h"

/* In the shape's units: the width of the rim, and the area of a sliver that rounding has made. */
#define PART_RIM_WIDTH 0.01
#define SLIVER_AREA 1e-5

/* Even paint with this much alpha is a colour in its own right, and not a shadow. */
#define TINT_MIN_ALPHA 0.2

/* Adds a share of a colour to a sum of premultiplied red, green and blue, and alpha. */
static void add_color(double sum[4], rgba color, double share) {
    double alpha = share * color.a / 255;
    sum[0] += alpha * color.r;
    sum[1] += alpha * color.g;
    sum[2] += alpha * color.b;
    sum[3] += alpha;
}

rgba color_mix_resolve(const color_mix *self, motif_colors colors, rgba background) {
    double sum[4] = {self->fixed[0], self->fixed[1], self->fixed[2],
                     self->alpha - self->main - self->accent};
    add_color(sum, colors.main, self->main);
    add_color(sum, colors.accent, self->accent);
    add_color(sum, background, 1 - sum[3]);
    double scale = sum[3] > 0 ? 1 / (255 * sum[3]) : 0;
    return (rgba){channel_to_byte(sum[0] * scale), channel_to_byte(sum[1] * scale),
                  channel_to_byte(sum[2] * scale), channel_to_byte(sum[3])};
}

/* A layer laid over `below`. */
static color_mix mix_layer(const art_layer *layer, color_mix below) {
    if (layer->source != COLOR_FIXED) {
        bool is_main = layer->source == COLOR_MAIN;
        return (color_mix){.main = is_main, .accent = !is_main, .alpha = 1};
    }
    rgba color = layer->color;
    double alpha = color.a / 255.0;
    double rest = 1 - alpha;
    return (color_mix){.fixed = {alpha * color.r + rest * below.fixed[0],
                                 alpha * color.g + rest * below.fixed[1],
                                 alpha * color.b + rest * below.fixed[2]},
                       .main = rest * below.main,
                       .accent = rest * below.accent,
                       .alpha = alpha + rest * below.alpha};
}

static void clear_part(void *data) {
    art_part *self = data;
    path_free(self->path);
    multipolygon_free(self->visible);
}

GArray *art_parts_new(void) {
    GArray *parts = g_array_new(false, true, sizeof(art_part));
    g_array_set_clear_func(parts, clear_part);
    return parts;
}

/* The greatest alpha that half of the art's area reaches. */
static double median_alpha(const GArray *parts) {
    double median = 0;
    for (guint k = 0; k < parts->len; k++) {
        double alpha = art_part_at(parts, k)->mix.alpha;
        double balance = 0;
        for (guint j = 0; j < parts->len && alpha > median; j++) {
            const art_part *other = art_part_at(parts, j);
            balance += other->mix.alpha >= alpha ? other->area : -other->area;
        }
        median = balance >= 0 ? maths_max(median, alpha) : median;
    }
    return median;
}

void art_parts_mark_faint(GArray *parts) {
    double usual_alpha = median_alpha(parts);
    for (guint k = 0; k < parts->len; k++) {
        art_part *part = art_part_at(parts, k);
        bool is_tint = part->mix.alpha >= TINT_MIN_ALPHA && part->graded_area < part->area / 2;
        part->is_faint = part->mix.alpha < usual_alpha / 2 && !is_tint;
    }
}

/* Adds the part, which owns `area` from now on, unless that is a sliver. */
static void add_translucent_part(GArray *parts, multipolygon *area, color_mix mix, int shaded) {
    if (multipolygon_area(area) < SLIVER_AREA) {
        multipolygon_free(area);
        return;
    }
    art_part part = {
        .mix = mix, .shaded = shaded, .path = multipolygon_to_path(area), .visible = area};
    g_array_append_val(parts, part);
}

/* `painted` is all that the earlier layers cover. */
static void add_layer_parts(GArray *parts, const art_layer *layer, const multipolygon *area,
                            const multipolygon *painted) {
    color_mix alone = mix_layer(layer, (color_mix){0});
    guint below_count = parts->len;
    for (guint k = 0; k < below_count; k++) {
        g_autoptr(multipolygon) below = art_part_at(parts, k)->visible;
        art_part_at(parts, k)->visible = multipolygon_difference(below, area);
        if (alone.alpha < 1) {
            add_translucent_part(parts, multipolygon_intersection(below, area),
                                 mix_layer(layer, art_part_at(parts, k)->mix), (int)k);
        }
    }
    if (alone.alpha < 1) {
        add_translucent_part(parts, multipolygon_difference(area, painted), alone, -1);
        return;
    }
    art_part part = {.mix = alone,
                     .shaded = -1,
                     .path = path_new_transformed(layer->path, TRANSFORM_IDENTITY),
                     .visible = multipolygon_copy(area)};
    g_array_append_val(parts, part);
}

GArray *art_parts_from_paths(const layer_set *set) {
    GArray *parts = art_parts_new();
    g_autoptr(multipolygon) painted = multipolygon_new_empty();
    for (size_t k = 0; k < set->layer_count; k++) {
        const art_layer *layer = set->layers[k];
        g_autoptr(multipolygon) area = multipolygon_from_path(layer->path, ART_PART_FLATNESS);
        add_layer_parts(parts, layer, area, painted);
        g_autoptr(multipolygon) before = painted;
        painted = multipolygon_union(before, area);
    }
    g_autoptr(multipolygon) rough = multipolygon_simplify(painted, PART_RIM_WIDTH / 4);
    g_autoptr(multipolygon) inside = multipolygon_buffer(rough, -PART_RIM_WIDTH, 2);
    for (guint k = 0; k < parts->len; k++) {
        art_part *part = art_part_at(parts, k);
        g_autoptr(multipolygon) rim = multipolygon_difference(part->visible, inside);
        part->area = multipolygon_area(part->visible);
        part->rim_area = multipolygon_area(rim);
    }
    art_parts_mark_faint(parts);
    return parts;
}

GArray *art_parts_from_opaque_paths(const layer_set *set) {
    GArray *parts = art_parts_new();
    for (size_t k = 0; k < set->layer_count; k++) {
        art_part part = {.mix = mix_layer(set->layers[k], (color_mix){0}),
                         .shaded = -1,
                         .path = path_new_transformed(set->layers[k]->path, TRANSFORM_IDENTITY)};
        g_array_append_val(parts, part);
    }
    return parts;
}

multipolygon *art_parts_unite(const GArray *parts) {
    g_autoptr(GPtrArray) areas = multipolygon_array_new();
    for (guint k = 0; k < parts->len; k++) {
        const path *whole = art_part_at(parts, k)->path;
        g_ptr_array_add(areas, multipolygon_from_path(whole, ART_PART_FLATNESS));
    }
    return multipolygon_union_all(areas);
}

multipolygon *art_parts_visible(const GArray *parts, guint index) {
    const art_part *part = art_part_at(parts, index);
    if (part->visible) {
        return multipolygon_copy(part->visible);
    }
    multipolygon *visible = multipolygon_from_path(part->path, ART_PART_FLATNESS);
    for (guint k = index + 1; k < parts->len; k++) {
        g_autoptr(multipolygon) before = visible;
        g_autoptr(multipolygon) later =
            multipolygon_from_path(art_part_at(parts, k)->path, ART_PART_FLATNESS);
        visible = multipolygon_difference(before, later);
    }
    return visible;
}
