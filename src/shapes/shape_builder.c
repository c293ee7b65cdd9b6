/* The toolkit for building shapes: painting layers, and turning a silhouette (the path around the
 * whole shape) into an outline.
 *
 * An outline is a polygon, and must hold all of the silhouette, or motifs would overlap. So a
 * curved silhouette is flattened to chords that stray from it by some tolerance, and the result is
 * grown by that same tolerance. */
#include "shapes/shape_builder.h"

#include "geometry/multipolygon_offset.h"
#include "geometry/path_parse.h"

/* The tolerance is a fraction of the silhouette's longer side, or of its mean thickness (its stroke
 * width) if that gives less. A smaller tolerance makes a closer outline with more points, which
 * slows the search, hence the minimum. These are a compromise, not derived, and layouts depend on
 * them. */
#define CURVE_TOLERANCE_PER_SIDE 0.0018
#define CURVE_TOLERANCE_PER_STROKE 0.025
#define CURVE_MIN_TOLERANCE_PER_SIDE 0.00005

/* Text gets a smaller tolerance, because any space shows beside a letter's long straight sides. */
#define TEXT_TOLERANCE_FACTOR 0.15

layer_color layer_color_fixed(uint32_t hex, uint8_t alpha) {
    rgba color = {(uint8_t)(hex >> 16), (uint8_t)(hex >> 8), (uint8_t)hex, alpha};
    return (layer_color){.source = COLOR_FIXED, .fixed = color};
}

art_layer *builder_paint(shape_builder *builder, path *area, layer_color color) {
    /* PASS_BODIES is for ordinary layers, as against those that lie in a shape's holes. */
    art_layer layer = {
        .path = area, .source = color.source, .color = color.fixed, .pass = PASS_BODIES};
    return art_add(&builder->shape->art, layer);
}

/* The tolerance for a curved silhouette, of which `rough` is a first flattening. */
static double curve_tolerance(const outline *rough, double longer_side, bool is_text) {
    double stroke_width = 2 * rough->area / rough->perimeter; /* exact for a long thin strip */
    double tolerance = maths_min(CURVE_TOLERANCE_PER_STROKE * stroke_width,
                                 CURVE_TOLERANCE_PER_SIDE * longer_side);
    if (is_text) {
        tolerance = TEXT_TOLERANCE_FACTOR * tolerance;
    }
    return maths_max(tolerance, CURVE_MIN_TOLERANCE_PER_SIDE * longer_side);
}

/* A new outline that holds all that `silhouette` fills, or NULL if that is nothing. */
static outline *enclose(const path *silhouette, bool is_text) {
    vec2 size = box_size(path_bounds(silhouette));
    double longer_side = maths_max(size.x, size.y);
    g_autoptr(multipolygon) filled =
        multipolygon_from_path(silhouette, CURVE_TOLERANCE_PER_SIDE * longer_side);
    g_autoptr(outline) rough = multipolygon_to_outline(filled);
    if (!rough || !path_is_curved(silhouette)) {
        return g_steal_pointer(&rough);
    }
    double tolerance = curve_tolerance(rough, longer_side, is_text);
    g_autoptr(multipolygon) chords = multipolygon_from_path(silhouette, tolerance);
    g_autoptr(multipolygon) grown = multipolygon_offset(chords, tolerance, tolerance);
    return multipolygon_to_outline(grown);
}

void builder_set_outline(shape_builder *builder, const path *silhouette) {
    g_assert(!builder->shape->outline);
    builder->shape->outline = enclose(silhouette, builder->is_text);
    builder->shape->outline_uses_geos = true;
    if (!builder->shape->outline) {
        error_invalid(builder->error, builder->pointer, "This shape encloses no area.");
    }
}

void builder_fill_path(shape_builder *builder, path *silhouette) {
    builder_set_outline(builder, silhouette);
    builder_paint(builder, silhouette, LAYER_MAIN);
}

void builder_fill_polygon(shape_builder *builder, const vec2 *vertices, size_t count) {
    builder->shape->outline = outline_new_rings(vertices, &count, 1);
    builder_paint(builder, path_from_outline(builder->shape->outline), LAYER_MAIN);
}

void builder_fill_disc(shape_builder *builder) {
    builder->shape->outline = outline_new_disc((vec2){0, 0}, 1);
    builder_paint(builder, path_from_outline(builder->shape->outline), LAYER_MAIN);
    /* Marks the art as a plain disc, which is quicker to paint. Adding a layer resets this. */
    builder->shape->art.disc_radius = 1;
}

void builder_set_own_colors(shape_builder *builder, uint32_t main_hex, uint32_t accent_hex) {
    builder->shape->art.has_own_colors = true;
    builder->shape->art.own_main = LAYER_OPAQUE(main_hex).fixed;
    builder->shape->art.own_accent = LAYER_OPAQUE(accent_hex).fixed;
}

path *builtin_path(const char *data) {
    path *parsed = path_parse(data, NULL, NULL);
    g_assert(parsed);
    return parsed;
}

/* Reflection reverses a path's winding, so the image is appended backward. The two halves then wind
 * the same way, and no seam shows where they meet. */
path *with_mirror_image(path *half) {
    g_assert(half->count > 0);
    g_autoptr(path) image = path_new_transformed(half, (transform){.a = -1, .d = 1});
    path_move_to(half, path_end(image));
    for (size_t k = image->count - 1; k > 0; k--) {
        const path_step *step = &image->steps[k];
        vec2 from = image->steps[k - 1].to;
        if (step->verb == PATH_CUBIC) {
            path_cubic_to(half, step->control[1], step->control[0], from);
        } else if (step->verb == PATH_LINE) {
            path_line_to(half, from);
        } else {
            path_move_to(half, from);
        }
    }
    return half;
}

vec2 polar_point(double radius, double turns) {
    return vec2_rotate((vec2){0, -radius}, vec2_from_turns(turns));
}
