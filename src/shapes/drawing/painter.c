/* Painting many copies of a drawing.
 *
 * On pixels, most copies are a few pixels across and come from sprites, so their cost does not
 * depend on how intricate the art is. The choice goes by size alone: every strip and tile of a
 * picture makes it the same way. On a PDF, each copy refers to one recording. */
#include "shapes/drawing/curve.h"
#include "shapes/drawing/parts.h"

enum {
    SPRITE_SIDE = 256,
    LARGEST_FROM_SPRITE = 48, /* pixels; beyond this a sprite looks softer than its neighbours */
    MOST_RECORDED_TINTS = 32, /* further tints of one-colour art go through a mask */
};

static const rgba BLACK = RGBA_HEX(0x000000);
static const rgba WHITE = RGBA_HEX(0xffffff);

struct drawing_painter {
    drawing *source;
    cairo_surface_t *original;
    GHashTable *tinted; /* from a colour to its recording */
};

static void release_recording(void *recording) {
    cairo_surface_destroy(recording);
}

drawing_painter *drawing_painter_new(const drawing *source) {
    drawing_painter *self = g_new0(drawing_painter, 1);
    self->source = drawing_ref((drawing *)source);
    self->tinted = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, release_recording);
    return self;
}

void drawing_painter_free(drawing_painter *self) {
    if (self) {
        cairo_surface_destroy(self->original);
        g_hash_table_unref(self->tinted);
        drawing_unref(self->source);
        g_free(self);
    }
}

static pixels *draw_sprite(const drawing *source, const rgba *tint) {
    return mark_rasterize(drawing_marks(source, tint != NULL),
                          bounds_view(source->bounds, SPRITE_SIDE), SPRITE_SIDE, SPRITE_SIDE, tint);
}

/* Tinted black, the art shows only the white of its veils; tinted white, it shows in addition how
 * much of the tint comes through. */
static pixels *draw_veil(const drawing *source) {
    pixels *veil = draw_sprite(source, &BLACK);
    g_autofree pixels *light = draw_sprite(source, &WHITE);
    for (size_t i = 0; i < pixels_count(veil); i++) {
        int white = (int)(veil->data[i] & 0xff);
        int alpha = (int)(veil->data[i] >> 24) - ((int)(light->data[i] & 0xff) - white);
        veil->data[i] = (uint32_t)CLAMP(alpha, white, 0xff) << 24 | (uint32_t)white * 0x010101;
    }
    return veil;
}

static bitmap *sprite_of(drawing *source, bool veil) {
    bitmap **made = veil ? &source->small.veil : &source->small.cover;
    if (g_once_init_enter(made)) {
        pixels *drawn = veil ? draw_veil(source) : draw_sprite(source, NULL);
        g_once_init_leave(made, bitmap_new(drawn, &TRANSFORM_IDENTITY));
    }
    return *made;
}

static void paint_sprite(drawing *source, cairo_t *cr, const rgba *tint) {
    context_transform(cr, transform_invert(bounds_view(source->bounds, SPRITE_SIDE)));
    if (tint) {
        context_set_color(cr, *tint);
    }
    bitmap_paint(sprite_of(source, false), cr, tint != NULL);
    if (tint && source->tone != DRAWING_ONE_COLOR) {
        bitmap_paint(sprite_of(source, true), cr, false);
    }
}

static void paint_on_pixels(drawing *source, cairo_t *cr, const rgba *tint) {
    double side =
        sqrt(fabs(transform_determinant(context_view(cr)))) * bounds_extent(source->bounds);
    if (side <= LARGEST_FROM_SPRITE && cairo_get_antialias(cr) != CAIRO_ANTIALIAS_NONE) {
        paint_sprite(source, cr, tint);
    } else {
        mark_paint(drawing_marks(source, tint != NULL), cr, tint);
    }
}

/* Recordings start at the origin: cairo's PDF surface misplaces those that do not. */
static vec2 recording_corner(const drawing *source) {
    return (vec2){floor(source->bounds.min.x) - 1, floor(source->bounds.min.y) - 1};
}

static cairo_surface_t *record(const drawing *source, const rgba *tint) {
    vec2 corner = recording_corner(source);
    vec2 size = vec2_sub(source->bounds.max, corner);
    cairo_rectangle_t extents = {0, 0, ceil(size.x) + 1, ceil(size.y) + 1};
    cairo_surface_t *recording =
        cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &extents);
    g_autoptr(cairo_t) cr = cairo_create(recording);
    cairo_translate(cr, -corner.x, -corner.y);
    mark_paint(drawing_marks(source, tint != NULL), cr, tint);
    return recording;
}

static cairo_surface_t *original_recording(drawing_painter *self) {
    self->original = self->original ? self->original : record(self->source, NULL);
    return self->original;
}

/* NULL if this tint is to go through a mask. */
static cairo_surface_t *tinted_recording(drawing_painter *self, rgba tint) {
    uint32_t key = pixel_from_color(tint);
    cairo_surface_t *recording = g_hash_table_lookup(self->tinted, &key);
    if (!recording && (g_hash_table_size(self->tinted) < MOST_RECORDED_TINTS ||
                       self->source->tone != DRAWING_ONE_COLOR)) {
        recording = record(self->source, &tint);
        g_hash_table_insert(self->tinted, g_memdup2(&key, sizeof key), recording);
    }
    return recording;
}

static void paint_recorded(drawing_painter *self, cairo_t *cr, const rgba *tint) {
    vec2 corner = recording_corner(self->source);
    cairo_surface_t *recording = tint ? tinted_recording(self, *tint) : original_recording(self);
    if (recording || !tint) {
        cairo_set_source_surface(cr, recording, corner.x, corner.y);
        cairo_paint(cr);
    } else {
        context_set_color(cr, *tint);
        cairo_mask_surface(cr, original_recording(self), corner.x, corner.y);
    }
}

void drawing_paint(drawing_painter *self, cairo_t *cr, const rgba *tint) {
    /* A translucent tint fades the drawing as a whole, as `opacity` does in SVG. */
    bool faded = tint && tint->a < 0xff;
    rgba solid = tint ? (rgba){tint->r, tint->g, tint->b, 0xff} : BLACK;
    cairo_save(cr);
    if (faded) {
        context_clip_around(cr, self->source->bounds);
        cairo_push_group(cr);
    }
    if (context_has_pixels(cr)) {
        paint_on_pixels(self->source, cr, tint ? &solid : NULL);
    } else {
        paint_recorded(self, cr, tint ? &solid : NULL);
    }
    if (faded) {
        cairo_pop_group_to_source(cr);
        cairo_paint_with_alpha(cr, tint->a / 255.0);
    }
    cairo_restore(cr);
}
