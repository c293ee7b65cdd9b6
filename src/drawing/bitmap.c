/* Bitmaps, with their mipmaps. Most motifs are far smaller than the image that they show, and
 * cairo's bilinear filter aliases when it shrinks by much, so a bitmap is painted from a copy that
 * has been halved to about the right size.
 *
 * The file and each mipmap level are made on first use. g_once_init_enter lets one thread make
 * each while any others wait. */
#include "drawing/bitmap.h"

#include "drawing/codec.h"

enum { MIPMAP_LEVEL_COUNT = 13 }; /* enough to halve BITMAP_MAX_SIDE down to one pixel */

/* A smaller level is used only if each of its pixels covers at most this much of a surface pixel's
 * width. It is a rule of thumb, which trades blur against aliasing. */
#define MIPMAP_MAX_PIXEL_WIDTH 0.85

/* At least one of `file` and `levels[0]` is set from the start. */
struct bitmap {
    int width, height;
    GBytes *file;
    pixels *levels[MIPMAP_LEVEL_COUNT]; /* full size first, then each half the one before */
};

static bitmap *allocate_bitmap(int width, int height) {
    bitmap *self = g_atomic_rc_box_new0(bitmap);
    self->width = width;
    self->height = height;
    return self;
}

bitmap *bitmap_new(pixels *source, transform *to_drawing) {
    while (MAX(source->width, source->height) > BITMAP_MAX_SIDE) {
        pixels *half = pixels_halve(source);
        transform enlarge = {
            .a = (double)source->width / half->width,
            .d = (double)source->height / half->height,
        };
        *to_drawing = transform_then(enlarge, *to_drawing);
        g_free(source);
        source = half;
    }
    bitmap *self = allocate_bitmap(source->width, source->height);
    self->levels[0] = source;
    return self;
}

bitmap *bitmap_new_jpeg(bitmap *source) {
    bitmap *self = allocate_bitmap(source->width, source->height);
    self->file = codec_encode(bitmap_pixels(source), "jpeg");
    return self;
}

bitmap *bitmap_ref(bitmap *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear_bitmap(void *data) {
    bitmap *self = data;
    g_clear_pointer(&self->file, g_bytes_unref);
    for (int level = 0; level < MIPMAP_LEVEL_COUNT; level++) {
        g_free(self->levels[level]);
    }
}

void bitmap_unref(bitmap *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear_bitmap);
    }
}

vec2 bitmap_size(const bitmap *self) {
    return (vec2){self->width, self->height};
}

/* Painting cannot fail, so a stored file that has been damaged gives transparent pixels. */
static pixels *decode_file(const bitmap *self) {
    size_t size = 0;
    const void *bytes = g_bytes_get_data(self->file, &size);
    g_autofree pixels *decoded = codec_decode(bytes, size, BITMAP_MAX_SIDE);
    if (!decoded || decoded->width != self->width || decoded->height != self->height) {
        return pixels_new(self->width, self->height);
    }
    return g_steal_pointer(&decoded);
}

static const pixels *get_level(bitmap *self, int level) {
    if (g_once_init_enter(&self->levels[level])) {
        pixels *image = level == 0 ? decode_file(self) : pixels_halve(get_level(self, level - 1));
        g_once_init_leave(&self->levels[level], image);
    }
    return self->levels[level];
}

const pixels *bitmap_pixels(bitmap *self) {
    return get_level(self, 0);
}

static GBytes *get_file(bitmap *self) {
    if (g_once_init_enter(&self->file)) {
        g_once_init_leave(&self->file, codec_encode(self->levels[0], "png"));
    }
    return self->file;
}

static const char *file_format(GBytes *file) {
    return codec_format(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

/* The smallest level that still has a little more than one pixel to each of the surface's.
 * `to_surface` maps the full-size pixels to the surface. */
static int choose_level(transform to_surface) {
    double scale = sqrt(fabs(transform_determinant(to_surface)));
    int level = 0;
    while (level + 1 < MIPMAP_LEVEL_COUNT && scale * (1 << (level + 1)) <= MIPMAP_MAX_PIXEL_WIDTH) {
        level++;
    }
    return level;
}

static void release_file(void *file) {
    g_bytes_unref(file);
}

/* If the file is a JPEG, this lets cairo copy it into a PDF in place of the far larger pixels. */
static void attach_jpeg(bitmap *self, cairo_surface_t *surface) {
    GBytes *file = g_atomic_pointer_get(&self->file);
    if (file && g_str_equal(file_format(file), "jpeg")) {
        cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, g_bytes_get_data(file, NULL),
                                    g_bytes_get_size(file), release_file, g_bytes_ref(file));
    }
}

cairo_pattern_t *bitmap_new_pattern(bitmap *self, cairo_t *cr) {
    /* A vector surface has no resolution, so it gets the image at full size. */
    bool is_raster = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
    int level = is_raster ? choose_level(context_view(cr)) : 0;
    g_autoptr(cairo_surface_t) surface = pixels_surface(get_level(self, level));
    if (!is_raster) {
        attach_jpeg(self, surface);
    }
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(surface);
    double to_level = 1.0 / (1 << level);
    cairo_pattern_set_matrix(pattern, &(cairo_matrix_t){.xx = to_level, .yy = to_level});
    /* Padding keeps the filter from fading the edge pixels into transparency. */
    cairo_pattern_set_extend(pattern, is_raster ? CAIRO_EXTEND_PAD : CAIRO_EXTEND_NONE);
    bool is_smooth = cairo_get_antialias(cr) != CAIRO_ANTIALIAS_NONE;
    cairo_pattern_set_filter(pattern, is_smooth ? CAIRO_FILTER_BILINEAR : CAIRO_FILTER_NEAREST);
    return pattern;
}

void bitmap_append_data_url(bitmap *self, GString *out) {
    GBytes *file = get_file(self);
    g_autofree char *base64 = g_base64_encode(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_string_append_printf(out, "data:image/%s;base64,", file_format(file));
    g_string_append(out, base64);
}

void bitmap_pack(bitmap *self, GString *out) {
    GBytes *file = get_file(self);
    pack_bytes(out, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

/* Whether the bytes are a whole PNG or JPEG that is small enough for a bitmap. */
static bool check_stored_file(const void *bytes, size_t size, vec2 *dimensions) {
    if (!codec_format(bytes, size)) {
        return false;
    }
    if (!codec_check_size(bytes, size, UINT64_MAX, dimensions, NULL)) {
        return false;
    }
    return maths_max(dimensions->x, dimensions->y) <= BITMAP_MAX_SIDE;
}

bitmap *bitmap_unpack(unpacker *in) {
    size_t size = 0;
    const uint8_t *bytes = unpack_bytes(in, &size);
    vec2 dimensions = {0};
    if (!unpack_require(in, check_stored_file(bytes, size, &dimensions))) {
        return NULL;
    }
    bitmap *self = allocate_bitmap((int)dimensions.x, (int)dimensions.y);
    self->file = g_bytes_new(bytes, size);
    return self;
}
