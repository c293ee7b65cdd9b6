#include "drawing/bitmap.h"

#include "drawing/codec.h"

enum { LEVEL_COUNT = 13 }; /* enough to halve BITMAP_MOST_SIDE down to one pixel */

struct bitmap {
    int width, height;
    GBytes *file;
    pixels *levels[LEVEL_COUNT]; /* each half the size of the one before */
};

static bitmap *allocate(int width, int height) {
    bitmap *self = g_atomic_rc_box_new0(bitmap);
    self->width = width;
    self->height = height;
    return self;
}

bitmap *bitmap_new(pixels *source, transform *placing) {
    while (MAX(source->width, source->height) > BITMAP_MOST_SIDE) {
        g_autofree pixels *whole = source;
        source = pixels_halve(whole);
        double across = (double)whole->width / source->width;
        double down = (double)whole->height / source->height;
        *placing = transform_then((transform){across, 0, 0, down, 0, 0}, *placing);
    }
    bitmap *self = allocate(source->width, source->height);
    self->levels[0] = source;
    return self;
}

bitmap *bitmap_new_photograph(bitmap *source) {
    bitmap *self = allocate(source->width, source->height);
    self->file = codec_encode(bitmap_pixels(source), "jpeg");
    return self;
}

bitmap *bitmap_ref(bitmap *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear(void *data) {
    bitmap *self = data;
    g_clear_pointer(&self->file, g_bytes_unref);
    for (int level = 0; level < LEVEL_COUNT; level++) {
        g_free(self->levels[level]);
    }
}

void bitmap_unref(bitmap *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear);
    }
}

vec2 bitmap_size(const bitmap *self) {
    return (vec2){self->width, self->height};
}

/* A stored file that has been damaged shows as nothing. */
static pixels *decode(const bitmap *self) {
    size_t size = 0;
    const void *bytes = g_bytes_get_data(self->file, &size);
    g_autofree pixels *decoded = codec_decode(bytes, size, BITMAP_MOST_SIDE, NULL, NULL);
    bool sound = decoded && decoded->width == self->width && decoded->height == self->height;
    return sound ? g_steal_pointer(&decoded) : pixels_new(self->width, self->height);
}

static const pixels *level_of(bitmap *self, int level) {
    if (g_once_init_enter(&self->levels[level])) {
        pixels *made = level ? pixels_halve(level_of(self, level - 1)) : decode(self);
        g_once_init_leave(&self->levels[level], made);
    }
    return self->levels[level];
}

const pixels *bitmap_pixels(bitmap *self) {
    return level_of(self, 0);
}

static GBytes *file_of(bitmap *self) {
    if (g_once_init_enter(&self->file)) {
        g_once_init_leave(&self->file, codec_encode(self->levels[0], "png"));
    }
    return self->file;
}

static const char *format_of(GBytes *file) {
    return codec_format(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

/* The smallest level with a little more than one of its pixels to each of the surface's. */
static int level_for(transform view) {
    double scale = sqrt(fabs(transform_determinant(view)));
    int level = 0;
    while (level + 1 < LEVEL_COUNT && scale * (2 << level) <= 0.85) {
        level++;
    }
    return level;
}

static void release_file(void *file) {
    g_bytes_unref(file);
}

/* A PDF then holds a photograph as its JPEG. */
static void attach_photograph(bitmap *self, cairo_surface_t *surface) {
    GBytes *file = g_atomic_pointer_get(&self->file);
    if (file && g_str_equal(format_of(file), "jpeg")) {
        cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, g_bytes_get_data(file, NULL),
                                    g_bytes_get_size(file), release_file, g_bytes_ref(file));
    }
}

void bitmap_paint(bitmap *self, cairo_t *cr, bool as_mask) {
    bool on_pixels = context_has_pixels(cr);
    int level = on_pixels ? level_for(context_view(cr)) : 0;
    g_autoptr(cairo_surface_t) surface = pixels_surface(level_of(self, level));
    if (!on_pixels) {
        attach_photograph(self, surface);
    }
    g_autoptr(cairo_pattern_t) pattern = cairo_pattern_create_for_surface(surface);
    double shrink = 1.0 / (1 << level);
    cairo_pattern_set_matrix(pattern, &(cairo_matrix_t){shrink, 0, 0, shrink, 0, 0});
    cairo_pattern_set_extend(pattern, on_pixels ? CAIRO_EXTEND_PAD : CAIRO_EXTEND_NONE);
    bool smooth = cairo_get_antialias(cr) != CAIRO_ANTIALIAS_NONE;
    cairo_pattern_set_filter(pattern, smooth ? CAIRO_FILTER_BILINEAR : CAIRO_FILTER_NEAREST);
    if (as_mask) {
        cairo_mask(cr, pattern);
    } else {
        cairo_set_source(cr, pattern);
        cairo_paint(cr);
    }
}

void bitmap_append_data_uri(bitmap *self, GString *out) {
    GBytes *file = file_of(self);
    g_autofree char *text = g_base64_encode(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_string_append_printf(out, "data:image/%s;base64,", format_of(file));
    g_string_append(out, text);
}

void bitmap_pack(bitmap *self, GString *out) {
    GBytes *file = file_of(self);
    pack_bytes(out, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

bitmap *bitmap_unpack(unpacker *in) {
    size_t size = 0;
    const uint8_t *bytes = unpack_bytes(in, &size);
    vec2 claimed = {0};
    bool sound = codec_format(bytes, size) &&
                 codec_check_size(bytes, size, UINT64_MAX, &claimed, NULL) &&
                 maths_max(claimed.x, claimed.y) <= BITMAP_MOST_SIDE;
    if (!unpack_require(in, sound)) {
        return NULL;
    }
    bitmap *self = allocate((int)claimed.x, (int)claimed.y);
    self->file = g_bytes_new(bytes, size);
    return self;
}
