/* A piece keeps the marks that may paint some of its ink. A bitmap is cut down to the piece. A path
 * cannot be, so if one may paint other pieces too, the result is clipped. */
#include "import/pieces/piece_marks.h"

#include "import/cutout/contour.h"
#include "import/cutout/distance_transform.h"

/* In the map's pixels. */
#define CLIP_MARGIN 12
#define CLIP_TOLERANCE 0.75

typedef struct piece_cutter {
    const piece_map *map;
    uint32_t piece;
    bool needs_clip;
} piece_cutter;

static bool is_nearest(const piece_cutter *self, vec2 point) {
    int x = (int)maths_clamp(point.x, 0, self->map->width - 1);
    int y = (int)maths_clamp(point.y, 0, self->map->height - 1);
    return self->map->nearest[y * self->map->width + x] == self->piece;
}

static mark *cut_bitmap(const piece_cutter *self, const mark *leaf) {
    pixels *image = pixels_copy(bitmap_pixels(leaf->bitmap));
    transform to_map = transform_then(leaf->bitmap_to_drawing, self->map->to_map);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            if (!is_nearest(self, transform_point(to_map, (vec2){x + 0.5, y + 0.5}))) {
                image->data[pixels_index(image, x, y)] = 0;
            }
        }
    }
    return mark_new_bitmap(image, leaf->bitmap_to_drawing);
}

static mark *cut_leaf(mark *leaf, void *context) {
    piece_cutter *self = context;
    const piece_map *map = self->map;
    box whole = {{0, 0}, {map->width, map->height}};
    box bounds = box_intersection(box_transformed(mark_bounds(leaf), map->to_map), whole);
    if (box_is_empty(bounds)) {
        return NULL;
    }
    bool has_own = false;
    bool has_other = false;
    for (int y = (int)bounds.min.y; y < bounds.max.y; y++) {
        for (int x = (int)bounds.min.x; x < bounds.max.x; x++) {
            int i = y * map->width + x;
            has_own |= map->is_ink[i] && map->nearest[i] == self->piece;
            has_other |= map->is_ink[i] && map->nearest[i] != self->piece;
        }
    }
    if (!has_own) {
        return NULL;
    }
    if (leaf->kind == MARK_BITMAP) {
        return cut_bitmap(self, leaf);
    }
    self->needs_clip |= has_other;
    return mark_ref(leaf);
}

/* A new curve around the pixels that are nearest to the piece, and to its ink. */
static GArray *trace_clip(const piece_cutter *self) {
    const piece_map *map = self->map;
    size_t count = (size_t)map->width * (size_t)map->height;
    g_autofree uint8_t *is_own_ink = g_malloc(count);
    for (size_t i = 0; i < count; i++) {
        is_own_ink[i] = map->is_ink[i] && map->nearest[i] == self->piece;
    }
    g_autofree float_image *inside = distance_transform(is_own_ink, true, map->width, map->height);
    for (size_t i = 0; i < count; i++) {
        vec2 point = float_image_point(inside, i);
        bool is_border =
            point.x == 0 || point.y == 0 || point.x == map->width - 1 || point.y == map->height - 1;
        bool is_near = map->nearest[i] == self->piece && inside->values[i] < CLIP_MARGIN;
        inside->values[i] = is_near && !is_border ? 1 : -1;
    }
    return contour_trace_curve(inside, CLIP_TOLERANCE, transform_invert(map->to_map));
}

mark *piece_marks_new(const mark *sheet, const piece_map *map, uint32_t piece) {
    piece_cutter self = {.map = map, .piece = piece};
    mark *group = mark_new(MARK_GROUP);
    mark_add(group, mark_map_leaves(sheet, cut_leaf, &self));
    if (self.needs_clip) {
        group->curve = trace_clip(&self);
    }
    return group;
}
