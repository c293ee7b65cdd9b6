/* Recolouring marks, for masks and for tinted drawings.
 *
 * An SVG defines a drawing once and uses it for many motifs, and each use can pass in only one
 * colour. So a tinted drawing cannot compute lighter and darker versions of its tint. Instead each
 * leaf (fill, stroke or bitmap) is painted twice: first in the tint, and then in a translucent
 * white or black, called its shading, which does not depend on the tint. The tone is the lightness
 * that gets no shading. */
#include "drawing/mark_tint.h"

#include "drawing/curve.h"

/* The shading's alpha is the leaf's difference in lightness from the tone, times gain / 4. The cap
 * lets some tint show through the lightest and darkest parts. These are matters of appearance, and
 * no measurement is recorded for them. */
enum { SHADING_LIGHT_GAIN = 6, SHADING_DARK_GAIN = 5, SHADING_MAX_ALPHA = 235 };

typedef rgba recolor_function(rgba color, int tone);

static rgba to_white(rgba color, int tone) {
    (void)tone;
    return (rgba){0xff, 0xff, 0xff, color.a};
}

static rgba to_shading(rgba color, int tone) {
    int difference = color_lightness(color) - tone;
    bool is_lighter = difference > 0;
    int gain = is_lighter ? SHADING_LIGHT_GAIN : SHADING_DARK_GAIN;
    int alpha = MIN(ABS(difference) * gain / 4, SHADING_MAX_ALPHA);
    uint8_t level = is_lighter ? 0xff : 0;
    return (rgba){level, level, level, (uint8_t)(alpha * color.a / 255)};
}

/* Replaces the mark's bitmap, which other marks may share, with a recoloured copy. */
static void recolor_bitmap(mark *self, recolor_function *recolor, int tone) {
    pixels *image = pixels_copy(bitmap_pixels(self->bitmap));
    for (size_t i = 0; i < pixels_count(image); i++) {
        image->data[i] = pixel_from_color(recolor(pixel_to_color(image->data[i]), tone));
    }
    bitmap_unref(self->bitmap);
    self->bitmap = bitmap_new(image, &self->bitmap_to_drawing);
}

/* Does the same for a gradient's stops. */
static void recolor_stops(brush *self, recolor_function *recolor, int tone) {
    GArray *stops = g_array_copy(self->stops);
    for (guint i = 0; i < stops->len; i++) {
        brush_stop *stop = &g_array_index(stops, brush_stop, i);
        stop->color = recolor(stop->color, tone);
    }
    g_array_unref(self->stops);
    self->stops = stops;
}

/* A copy of the leaf with every colour passed through `recolor`. */
static mark *recolor_leaf(const mark *leaf, recolor_function *recolor, int tone) {
    mark *copy = mark_copy_without_children(leaf);
    if (copy->kind == MARK_BITMAP) {
        recolor_bitmap(copy, recolor, tone);
    } else if (copy->brush.stops) {
        recolor_stops(&copy->brush, recolor, tone);
    } else {
        copy->brush.color = recolor(copy->brush.color, tone);
    }
    return copy;
}

static mark *whiten_leaf(mark *leaf, void *context) {
    (void)context;
    return recolor_leaf(leaf, to_white, 0);
}

mark *mark_whiten(const mark *self) {
    return mark_map_leaves(self, whiten_leaf, NULL);
}

/* The alpha that the leaf has everywhere, or -1 if it may vary. */
static int uniform_alpha(const mark *leaf) {
    if (leaf->kind == MARK_BITMAP) {
        return -1;
    }
    const GArray *stops = leaf->brush.stops;
    if (!stops) {
        return leaf->brush.color.a;
    }
    int alpha = g_array_index(stops, brush_stop, 0).color.a;
    for (guint i = 1; i < stops->len; i++) {
        if (g_array_index(stops, brush_stop, i).color.a != alpha) {
            return -1;
        }
    }
    return alpha;
}

/* A rectangle of the tint, with the leaf as its mask. This is for a leaf whose alpha varies, since
 * a BRUSH_TINT has a single alpha. */
static mark *tint_through_mask(const mark *leaf) {
    mark *rectangle = mark_new(MARK_FILL);
    rectangle->curve = curve_new_box(mark_bounds(leaf), TRANSFORM_IDENTITY);
    rectangle->brush = (brush){.kind = BRUSH_TINT, .color.a = 0xff};
    mark *group = mark_new(MARK_GROUP);
    group->mask = mark_whiten(leaf);
    mark_add(group, rectangle);
    return group;
}

/* The leaf's geometry and alpha, in the pure tint. */
static mark *tint_without_shading(const mark *leaf) {
    int alpha = uniform_alpha(leaf);
    if (alpha < 0) {
        return tint_through_mask(leaf);
    }
    mark *copy = mark_copy_without_children(leaf);
    g_clear_pointer(&copy->brush.stops, g_array_unref);
    copy->brush = (brush){.kind = BRUSH_TINT, .color.a = (uint8_t)alpha};
    return copy;
}

static mark *tint_leaf(mark *leaf, void *context) {
    int tone = *(const int *)context;
    if (tone < 0) {
        return tint_without_shading(leaf);
    }
    mark *group = mark_new(MARK_GROUP);
    mark_add(group, tint_without_shading(leaf));
    mark_add(group, recolor_leaf(leaf, to_shading, tone));
    return group;
}

mark *mark_tint(const mark *self, int tone) {
    return mark_map_leaves(self, tint_leaf, &tone);
}
