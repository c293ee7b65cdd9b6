/* Vector art is painted without anti-aliasing. A bitmap's edges are blurred already, and are
 * sharpened by a toggle filter: a pixel whose colour lies between those on either side of it takes
 * the nearer of the two. A thin line lies between nothing, so it stays. */
#include "render/flat/art_image.h"

#include "color/color_tally.h"
#include "drawing/clipped_path.h"
#include "drawing/mark.h"

/* How far a bitmap's blur spreads from an edge, in its own pixels. */
#define BITMAP_BLUR_RADIUS 1.5

/* By pixels_distance_squared, the least difference across an edge: 24 levels in each channel. */
enum { EDGE_DISTANCE_SQUARED = 7 * 24 * 24 };

/* A colour is between two others if the way through it is at most this many times the direct. */
#define BETWEEN_MAX_DETOUR 1.1

transform art_image_view(const layer_set *set, int side) {
    return transform_translate(transform_fitting_box(set->art->bounds, side),
                               (vec2){ART_IMAGE_MARGIN, ART_IMAGE_MARGIN});
}

/* Raises `*size` to that of a bitmap's pixel, in its drawing's units. */
static void measure_bitmap_pixel(const mark *leaf, void *size) {
    if (leaf->kind == MARK_BITMAP) {
        double pixel_area = fabs(transform_determinant(leaf->bitmap_to_drawing));
        *(double *)size = maths_max(*(double *)size, sqrt(pixel_area));
    }
}

/* The pixel at `center`, sharpened across the steeper of the two axes. `offsets` lead to its
 * neighbours along each. */
static uint32_t toggle_pixel(const uint32_t *center, const ptrdiff_t offsets[2]) {
    int across = pixels_distance_squared(center[-offsets[0]], center[offsets[0]]);
    int down = pixels_distance_squared(center[-offsets[1]], center[offsets[1]]);
    if (MAX(across, down) < EDGE_DISTANCE_SQUARED) {
        return *center;
    }
    ptrdiff_t offset = offsets[down > across];
    double before = sqrt(pixels_distance_squared(*center, center[-offset]));
    double after = sqrt(pixels_distance_squared(*center, center[offset]));
    if (before + after > BETWEEN_MAX_DETOUR * sqrt(MAX(across, down))) {
        return *center;
    }
    return before < after ? center[-offset] : center[offset];
}

static void sharpen(pixels *image, int radius) {
    g_autofree pixels *blurred = pixels_copy(image);
    for (int y = 1; y < image->height - 1; y++) {
        int down = MIN(radius, MIN(y, image->height - 1 - y));
        for (int x = 1; x < image->width - 1; x++) {
            ptrdiff_t offsets[] = {MIN(radius, MIN(x, image->width - 1 - x)),
                                   (ptrdiff_t)down * image->width};
            size_t index = pixels_index(image, x, y);
            image->data[index] = toggle_pixel(&blurred->data[index], offsets);
        }
    }
}

/* Returns the size of the largest pixel of any bitmap, in the image's pixels, or 0. */
static double paint_layers_on(pixels *image, const layer_set *set, motif_colors colors,
                              transform view) {
    g_autoptr(cairo_t) cr = pixels_context(image, TRANSFORM_IDENTITY);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    cairo_rectangle(cr, ART_IMAGE_MARGIN, ART_IMAGE_MARGIN, image->width - 2 * ART_IMAGE_MARGIN,
                    image->height - 2 * ART_IMAGE_MARGIN);
    cairo_clip(cr);
    clip_window window = {.view = view, .visible = {.max = {image->width, image->height}}};
    double bitmap_pixel = 0;
    for (size_t k = 0; k < set->layer_count; k++) {
        const art_layer *layer = set->layers[k];
        rgba color = layer_color(layer, colors);
        if (layer->drawing) {
            transform to_image = transform_then(layer->drawing_transform, view);
            double size = 0;
            mark_visit_leaves(layer->drawing->marks, measure_bitmap_pixel, &size);
            bitmap_pixel = maths_max(bitmap_pixel, size * transform_scale(to_image));
            cairo_save(cr);
            if (size > 0) {
                /* Otherwise a bitmap is not interpolated, and its edges are traced as steps. */
                cairo_set_antialias(cr, CAIRO_ANTIALIAS_DEFAULT);
            }
            context_transform(cr, to_image);
            drawing_paint(layer->drawing, cr, layer_takes_color(set, layer) ? &color : NULL);
            cairo_restore(cr);
        } else {
            context_set_color(cr, color);
            clipped_path_add(layer->path, &window, cr);
            cairo_set_fill_rule(cr, layer->path->even_odd ? CAIRO_FILL_RULE_EVEN_ODD
                                                          : CAIRO_FILL_RULE_WINDING);
            cairo_fill(cr);
        }
    }
    return bitmap_pixel;
}

pixels *art_image_paint(const layer_set *set, motif_colors colors, int side) {
    transform view = art_image_view(set, side);
    vec2 corner = transform_point(view, set->art->bounds.max);
    pixels *image = pixels_new(2 * (int)ceil(corner.x / 2) + ART_IMAGE_MARGIN,
                               2 * (int)ceil(corner.y / 2) + ART_IMAGE_MARGIN);
    double bitmap_pixel = paint_layers_on(image, set, colors, view);
    if (bitmap_pixel > 0) {
        sharpen(image, (int)ceil(maths_min(BITMAP_BLUR_RADIUS * bitmap_pixel, side)));
    }
    return image;
}
