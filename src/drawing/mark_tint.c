/* Recolouring. Tinted art is each shape in the tint, under a veil of white or black, because an SVG
 * that defines art once can hand it only the one colour. */
#include "drawing/curve.h"
#include "drawing/mark.h"

typedef rgba color_change(rgba color, int tone);

static rgba to_white(rgba color, int tone) {
    (void)tone;
    return (rgba){0xff, 0xff, 0xff, color.a};
}

static rgba to_veil(rgba color, int tone) {
    int difference = color_lightness(color) - tone;
    int strength = MIN(ABS(difference) * (difference > 0 ? 6 : 5) / 4, 235);
    uint8_t grey = difference > 0 ? 0xff : 0;
    return (rgba){grey, grey, grey, (uint8_t)(strength * color.a / 255)};
}

static void recolor_bitmap(mark *self, color_change *change, int tone) {
    pixels *changed = pixels_copy(bitmap_pixels(self->bitmap));
    for (size_t i = 0; i < pixels_count(changed); i++) {
        changed->data[i] = pixel_from_color(change(pixel_to_color(changed->data[i]), tone));
    }
    bitmap_unref(self->bitmap);
    self->bitmap = bitmap_new(changed, &self->placing);
}

static void recolor_stops(paint *self, color_change *change, int tone) {
    g_autoptr(GArray) before = self->stops;
    self->stops = g_array_copy(before);
    for (guint i = 0; i < self->stops->len; i++) {
        gradient_stop *stop = &g_array_index(self->stops, gradient_stop, i);
        stop->color = change(stop->color, tone);
    }
}

static mark *recolor(const mark *leaf, color_change *change, int tone) {
    mark *self = mark_copy(leaf);
    if (self->kind == MARK_BITMAP) {
        recolor_bitmap(self, change, tone);
    } else if (self->paint.stops) {
        recolor_stops(&self->paint, change, tone);
    } else {
        self->paint.color = change(self->paint.color, tone);
    }
    return self;
}

static mark *whiten_leaf(mark *leaf, void *context) {
    (void)context;
    return recolor(leaf, to_white, 0);
}

mark *mark_whiten(const mark *self) {
    return mark_map(self, whiten_leaf, NULL);
}

/* The alpha of a leaf's paint, or -1 if it varies. */
static int even_alpha(const mark *leaf) {
    if (leaf->kind == MARK_BITMAP) {
        return -1;
    }
    const GArray *stops = leaf->paint.stops;
    int alpha = stops ? g_array_index(stops, gradient_stop, 0).color.a : leaf->paint.color.a;
    for (guint i = 1; stops && i < stops->len; i++) {
        alpha = g_array_index(stops, gradient_stop, i).color.a == alpha ? alpha : -1;
    }
    return alpha;
}

static mark *tint_through_mask(const mark *leaf) {
    mark *sheet = mark_new(MARK_FILL);
    sheet->curve = curve_new_box(mark_bounds(leaf), TRANSFORM_IDENTITY);
    sheet->paint = (paint){.kind = PAINT_TINT, .color.a = 0xff};
    mark *group = mark_new(MARK_GROUP);
    group->mask = mark_whiten(leaf);
    mark_add(group, sheet);
    return group;
}

static mark *tint_flat(const mark *leaf) {
    int alpha = even_alpha(leaf);
    if (alpha < 0) {
        return tint_through_mask(leaf);
    }
    mark *self = mark_copy(leaf);
    g_clear_pointer(&self->paint.stops, g_array_unref);
    self->paint = (paint){.kind = PAINT_TINT, .color.a = (uint8_t)alpha};
    return self;
}

static mark *tint_leaf(mark *leaf, void *context) {
    int tone = *(const int *)context;
    if (tone < 0) {
        return tint_flat(leaf);
    }
    mark *both = mark_new(MARK_GROUP);
    mark_add(both, tint_flat(leaf));
    mark_add(both, recolor(leaf, to_veil, tone));
    return both;
}

mark *mark_tint(const mark *self, int tone) {
    return mark_map(self, tint_leaf, &tone);
}
