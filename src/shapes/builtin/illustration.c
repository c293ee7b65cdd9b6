/* Paints an illustration's parts, and finds its outline.
 *
 * A silhouette of many leaves or petals would have several hundred points if it were enclosed as
 * closely as builder_set_outline does, which would slow the search. So it is grown by a margin, and
 * then simplified by less than that margin. */
#include "shapes/builtin/illustration.h"

#include "geometry/multipolygon.h"

/* Fractions of the silhouette's longer side. Flattening and simplifying may each cut into the paint
 * by their tolerance, so the margin is more than the sum of the two: the rest allows for the chords
 * by which it goes round corners. Layouts depend on all of these. */
#define FLATTEN_TOLERANCE 0.0015
#define SIMPLIFY_TOLERANCE 0.004
#define OUTLINE_MARGIN 0.0062
enum { MARGIN_CHORDS_PER_QUARTER = 3 };

static layer_color color_of(part_ink ink) {
    const layer_color colors[] = {
        [INK_MAIN] = LAYER_MAIN,
        [INK_ACCENT] = LAYER_ACCENT,
        [INK_TINT] = LAYER_TINT(0x48),
        [INK_PALE] = LAYER_TINT(0xc8),
        [INK_WARM_SHADE] = layer_color_fixed(0x82240c, 0x3c),
        [INK_COOL_SHADE] = layer_color_fixed(0x06283c, 0x44),
        [INK_BLUSH] = LAYER_OPAQUE(0xf29c94),
        [INK_CREAM] = LAYER_OPAQUE(0xfff8ea),
        [INK_GOLD] = LAYER_OPAQUE(0xf0b840),
        [INK_DARK] = LAYER_OPAQUE(0x382a30),
    };
    return colors[ink];
}

/* A new path of the part as it is written, before it is mirrored or copied. */
static path *single_path(const part *source) {
    if (source->fill) {
        return builtin_path(source->fill);
    }
    if (source->stroke) {
        g_autoptr(path) spine = builtin_path(source->stroke);
        return brush_stroke(spine, source->brush);
    }
    g_autoptr(path) centers = builtin_path(source->dots);
    path *discs = path_new();
    for (size_t k = 0; k < centers->count; k++) {
        path_add_circle(discs, centers->steps[k].to, source->radius);
    }
    return discs;
}

/* A new path of all that the part paints. */
static path *part_path(const part *source) {
    g_autoptr(path) single = single_path(source);
    if (source->mirrored) {
        with_mirror_image(single);
    }
    int count = MAX(1, source->copies);
    path *whole = path_new();
    for (int k = 0; k < count; k++) {
        vec2 rotation = vec2_from_turns((double)k / count);
        path_add_path(whole, single, transform_similarity((vec2){0, 0}, rotation, 1));
    }
    return whole;
}

/* A new outline with no holes, or NULL if GEOS fails. Filling the holes also restores any place
 * where two parts overlap and wind opposite ways, which the non-zero rule leaves empty. */
static outline *enclose_loosely(const path *silhouette) {
    double side = box_longer_side(path_bounds(silhouette));
    g_autoptr(multipolygon) filled = multipolygon_from_path(silhouette, FLATTEN_TOLERANCE * side);
    g_autoptr(multipolygon) grown =
        multipolygon_buffer(filled, OUTLINE_MARGIN * side, MARGIN_CHORDS_PER_QUARTER);
    g_autoptr(multipolygon) solid = multipolygon_prune(grown, 0, INFINITY);
    g_autoptr(multipolygon) simple = multipolygon_simplify(solid, SIMPLIFY_TOLERANCE * side);
    return multipolygon_to_outline(simple);
}

void build_illustration(shape_builder *builder, const illustration *source) {
    g_autoptr(path) silhouette = path_new();
    for (const part *next = source->parts; next->ink; next++) {
        path *area = part_path(next);
        if (next->outer) {
            path_add_path(silhouette, area, TRANSFORM_IDENTITY);
        }
        builder_paint(builder, area, color_of(next->ink));
    }
    builder_set_own_colors(builder, source->main, source->accent);
    builder->shape->outline = enclose_loosely(silhouette);
    builder->shape->outline_uses_geos = true;
    if (!builder->shape->outline) {
        error_invalid(builder->error, builder->pointer, "GEOS could not outline this shape.");
    }
}
