/* An anti-aliased edge tells where the true edge runs to about a tenth of a pixel: where the alpha
 * is a half. That contour becomes a clip, and the colours are carried on, opaque, to just beyond
 * it. Art that is translucent in places, such as a bubble, is left as it is. */
#include "shapes/builtin/text_crisp_edge.h"

#include "import/cutout/contour.h"

enum {
    HALF_ALPHA = 128,
    FAINT_ALPHA = 32,            /* a pixel this close to clear or to opaque counts as such */
    MAX_TRANSLUCENT_PIXELS = 16, /* away from the edge; a few are the tips of sharp corners */
};

/* How far the clip may stray from the contour, in pixels. */
#define EDGE_CLIP_TOLERANCE 0.1

/* The new images are larger than the source by a clear pixel on each side. This is the source's
 * pixel at their (x, y). */
static uint32_t padded_pixel(const pixels *source, int x, int y) {
    bool is_inside = x >= 1 && y >= 1 && x <= source->width && y <= source->height;
    return is_inside ? source->data[pixels_index(source, x - 1, y - 1)] : 0;
}

/* What a pixel and its eight neighbours hold. */
typedef struct pixel_block {
    uint32_t most_opaque;
    bool is_edge; /* the contour passes through it */
} pixel_block;

static pixel_block look_around(const pixels *source, int x, int y) {
    uint32_t most = padded_pixel(source, x, y);
    uint32_t least_alpha = pixel_alpha(most);
    for (int k = 0; k < 9; k++) {
        uint32_t pixel = padded_pixel(source, x + k % 3 - 1, y + k / 3 - 1);
        most = pixel_alpha(pixel) > pixel_alpha(most) ? pixel : most;
        least_alpha = MIN(least_alpha, pixel_alpha(pixel));
    }
    return (pixel_block){most, least_alpha < HALF_ALPHA && pixel_alpha(most) >= HALF_ALPHA};
}

/* New pixels in which the edge is opaque, or NULL if the art is translucent elsewhere. */
static pixels *make_edge_opaque(const pixels *source) {
    g_autofree pixels *opaque = pixels_new(source->width + 2, source->height + 2);
    int translucent_count = 0;
    for (int y = 0; y < opaque->height; y++) {
        for (int x = 0; x < opaque->width; x++) {
            uint32_t pixel = padded_pixel(source, x, y);
            uint32_t alpha = pixel_alpha(pixel);
            pixel_block around = look_around(source, x, y);
            if (around.is_edge) {
                rgba color = pixel_to_color(alpha < HALF_ALPHA ? around.most_opaque : pixel);
                pixel = pixel_from_color((rgba){color.r, color.g, color.b, 0xff});
            } else if (alpha > FAINT_ALPHA && alpha < 0xff - FAINT_ALPHA) {
                translucent_count++;
            }
            opaque->data[pixels_index(opaque, x, y)] = pixel;
        }
    }
    return translucent_count > MAX_TRANSLUCENT_PIXELS ? NULL : g_steal_pointer(&opaque);
}

static GArray *trace_clip(const pixels *source, transform to_drawing) {
    g_autofree float_image *inside = float_image_new(source->width + 2, source->height + 2);
    for (int y = 0; y < inside->height; y++) {
        for (int x = 0; x < inside->width; x++) {
            float alpha = (float)pixel_alpha(padded_pixel(source, x, y));
            inside->values[float_image_index(inside, x, y)] = alpha - (HALF_ALPHA - 0.5F);
        }
    }
    return contour_trace_curve(inside, EDGE_CLIP_TOLERANCE, to_drawing);
}

mark *crisp_edge_mark_new(pixels *source, transform to_drawing) {
    transform unpad = transform_translate(TRANSFORM_IDENTITY, (vec2){-1, -1});
    transform padded_to_drawing = transform_then(unpad, to_drawing);
    g_autoptr(mark) group = mark_new(MARK_GROUP);
    group->curve = trace_clip(source, padded_to_drawing);
    pixels *opaque = group->curve->len > 0 ? make_edge_opaque(source) : NULL;
    if (!opaque) {
        return mark_new_bitmap(source, to_drawing);
    }
    g_free(source);
    mark_add(group, mark_new_bitmap(opaque, padded_to_drawing));
    return g_steal_pointer(&group);
}
