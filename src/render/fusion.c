#include "render/fusion.h"

#include <string.h>

/* Lengths below this, of a shape about 1 across, are rounding. */
#define HAIR 1e-9

/* Each border adds at most one corner. */
typedef struct convex {
    size_t count;
    vec2 corners[2 * FUSION_MOST_BORDERS + 4];
} convex;

static convex convex_from_box(box b) {
    return (convex){4, {b.min, {b.max.x, b.min.y}, b.max, {b.min.x, b.max.y}}};
}

static double border_excess(border line, vec2 point) {
    return vec2_dot(point, line.normal) - line.distance;
}

/* The same line seen from its far side, moved back by `overlap`. */
static border border_reversed(border line, double overlap) {
    return (border){vec2_scale(line.normal, -1), overlap - line.distance};
}

/* The part on this side of the line, or nothing if that is a sliver. */
static convex convex_cut(const convex *self, border line) {
    convex kept = {0};
    bool has_room = false;
    for (size_t k = 0; k < self->count && kept.count + 2 <= G_N_ELEMENTS(kept.corners); k++) {
        vec2 p = self->corners[k];
        vec2 q = self->corners[(k + 1) % self->count];
        double at_p = border_excess(line, p);
        double at_q = border_excess(line, q);
        has_room |= at_p < -HAIR;
        if (at_p <= 0) {
            kept.corners[kept.count++] = p;
        }
        if (at_p * at_q < 0) {
            kept.corners[kept.count++] = vec2_mix(p, q, at_p / (at_p - at_q));
        }
    }
    kept.count = has_room ? kept.count : 0;
    return kept;
}

static void find_cells(const fusion *self, const convex *part, size_t next, uint32_t beyond,
                       GArray *cells) {
    if (part->count < 3) {
        return;
    }
    if (next == self->border_count) {
        g_array_append_val(cells, beyond);
        return;
    }
    convex side = convex_cut(part, self->borders[next]);
    find_cells(self, &side, next + 1, beyond, cells);
    side = convex_cut(part, border_reversed(self->borders[next], 0));
    find_cells(self, &side, next + 1, beyond | UINT32_C(1) << next, cells);
}

static unsigned cell_depth(uint32_t beyond) {
    return (unsigned)__builtin_popcount(beyond);
}

/* Keeps the nearest borders, in order. Returns the new count. */
static size_t add_border(border borders[FUSION_MOST_BORDERS + 1], size_t count, border line) {
    size_t k = count;
    for (; k > 0 && borders[k - 1].distance > line.distance; k--) {
        borders[k] = borders[k - 1];
    }
    borders[k] = line;
    return MIN(count + 1, FUSION_MOST_BORDERS);
}

static size_t find_borders(const tiling *tiles, transform placing, double reach,
                           border borders[FUSION_MOST_BORDERS + 1]) {
    vec2 origin = transform_origin(placing);
    box nearby = box_grow((box){origin, origin}, 2 * reach * transform_scale(placing));
    transform into_shape = transform_invert(placing);
    size_t count = 0;
    for (size_t k = 0; k < tiles->operation_count; k++) {
        vec2 image = transform_point(tiles->operations[k], origin);
        translation_iterator walk = tiling_translations(tiles, image, nearby);
        for (vec2 shift; translation_iterator_next(&walk, &shift);) {
            vec2 other = transform_vector(into_shape, vec2_sub(vec2_add(image, shift), origin));
            double apart = vec2_length(other);
            if (apart > HAIR && apart < 2 * reach) {
                count =
                    add_border(borders, count, (border){vec2_scale(other, 1 / apart), apart / 2});
            }
        }
    }
    return count;
}

fusion *fusion_find(const tiling *tiles, transform placing, box bounds, double reach) {
    border borders[FUSION_MOST_BORDERS + 1];
    size_t count = find_borders(tiles, placing, reach, borders);
    if (count == 0) {
        return NULL;
    }
    fusion *self = g_malloc0(sizeof *self + count * sizeof *borders);
    self->bounds = bounds;
    self->border_count = count;
    memcpy(self->borders, borders, count * sizeof *borders);

    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    convex whole = convex_from_box(bounds);
    find_cells(self, &whole, 0, 0, cells);
    self->cells = g_array_steal(cells, &self->cell_count);
    for (size_t k = 0; k < self->cell_count; k++) {
        self->deepest = MAX(self->deepest, cell_depth(self->cells[k]));
    }
    if (self->deepest == 0) {
        g_clear_pointer(&self, fusion_free);
    }
    return self;
}

void fusion_free(fusion *self) {
    if (self) {
        g_free(self->cells);
        g_free(self);
    }
}

path *fusion_clip(const fusion *self, unsigned depth, double overlap) {
    path *clip = path_new();
    for (size_t k = 0; k < self->cell_count; k++) {
        if (cell_depth(self->cells[k]) != depth) {
            continue;
        }
        convex cell = convex_from_box(box_grow(self->bounds, overlap));
        for (size_t j = 0; j < self->border_count; j++) {
            bool is_beyond = self->cells[k] >> j & 1;
            border line = self->borders[j];
            cell = convex_cut(&cell, is_beyond ? border_reversed(line, overlap) : line);
        }
        if (cell.count >= 3) {
            path_add_polygon(clip, cell.corners, cell.count);
        }
    }
    return clip;
}

double fusion_share(const fusion *self, unsigned depth, vec2 point, double pixel) {
    double nearer = 0;
    for (size_t k = 0; k < self->border_count; k++) {
        nearer += maths_clamp(0.5 + border_excess(self->borders[k], point) / pixel, 0, 1);
    }
    if (nearer <= depth - 1.0) {
        return 0;
    }
    return depth == self->deepest ? 1 : maths_clamp(depth + 1 - nearer, 0, 1);
}
