/* Divides a motif that overlaps its own symmetric copies into the parts that are painted at each
 * depth of the stack. The depth of a point is the number of other copies whose origins are nearer
 * to it than the motif's own.
 *
 * The perpendicular bisectors between the motif's origin and those of the nearby copies form an
 * arrangement of lines. Its faces are found by clipping the motif's bounding box to one side or the
 * other of each bisector in turn. All of it is in the shape's coordinates. */
#include "render/self_overlap.h"

#include <string.h>

/* A shape's radius is about 1, so lengths below this are rounding errors. */
#define OVERLAP_EPSILON 1e-9

/* A box that has been clipped by bisectors. Each adds at most one corner; the array has room for
 * twice that, in case rounding leaves the polygon not quite convex. */
typedef struct overlap_polygon {
    size_t count;
    vec2 corners[2 * OVERLAP_MAX_BISECTORS + 4];
} overlap_polygon;

/* The nearest bisectors found so far, the nearest first. The spare entry takes the one that drops
 * off the end of a full list. */
typedef struct bisector_list {
    size_t count;
    overlap_bisector items[OVERLAP_MAX_BISECTORS + 1];
} bisector_list;

static overlap_polygon polygon_from_box(box b) {
    return (overlap_polygon){.count = 4,
                             .corners = {b.min, {b.max.x, b.min.y}, b.max, {b.min.x, b.max.y}}};
}

/* How far `point` lies beyond the line. It is negative on the near side. */
static double distance_beyond(overlap_bisector line, vec2 point) {
    return vec2_dot(point, line.normal) - line.distance;
}

/* The line with its sides exchanged, and moved so that what was its far side grows by `growth`. */
static overlap_bisector bisector_reversed(overlap_bisector line, double growth) {
    return (overlap_bisector){.normal = vec2_scale(line.normal, -1),
                              .distance = growth - line.distance};
}

/* The part of a polygon on the near side of the line, by Sutherland and Hodgman's algorithm. It has
 * no corners if that part is only a sliver. */
static overlap_polygon polygon_clip(const overlap_polygon *self, overlap_bisector line) {
    overlap_polygon kept = {0};
    bool has_area = false;
    for (size_t k = 0; k < self->count; k++) {
        if (kept.count + 2 > G_N_ELEMENTS(kept.corners)) {
            break;
        }
        vec2 p = self->corners[k];
        vec2 q = self->corners[(k + 1) % self->count];
        double p_beyond = distance_beyond(line, p);
        double q_beyond = distance_beyond(line, q);
        if (p_beyond < -OVERLAP_EPSILON) {
            has_area = true;
        }
        if (p_beyond <= 0) {
            kept.corners[kept.count++] = p;
        }
        if (p_beyond * q_beyond < 0) {
            kept.corners[kept.count++] = vec2_lerp(p, q, p_beyond / (p_beyond - q_beyond));
        }
    }
    if (!has_area) {
        kept.count = 0;
    }
    return kept;
}

/* Appends the faces into which the bisectors from `index` on cut `part`. `face` has a bit for each
 * earlier bisector that `part` lies beyond. */
static void find_faces(const self_overlap *self, const overlap_polygon *part, size_t index,
                       uint32_t face, GArray *faces) {
    if (part->count < 3) {
        return;
    }
    if (index == self->bisector_count) {
        g_array_append_val(faces, face);
        return;
    }
    overlap_polygon side = polygon_clip(part, self->bisectors[index]);
    find_faces(self, &side, index + 1, face, faces);
    side = polygon_clip(part, bisector_reversed(self->bisectors[index], 0));
    find_faces(self, &side, index + 1, face | UINT32_C(1) << index, faces);
}

static unsigned face_depth(uint32_t face) {
    return (unsigned)__builtin_popcount(face);
}

static void bisector_list_insert(bisector_list *self, overlap_bisector line) {
    size_t k = self->count;
    while (k > 0 && self->items[k - 1].distance > line.distance) {
        self->items[k] = self->items[k - 1];
        k--;
    }
    self->items[k] = line;
    self->count = MIN(self->count + 1, OVERLAP_MAX_BISECTORS);
}

/* Lists a bisector for each other copy whose bounding circle meets the motif's. */
static void find_bisectors(const tiling *tiles, transform to_tile, double bounding_radius,
                           bisector_list *bisectors) {
    vec2 origin = transform_origin(to_tile);
    box nearby = box_grow((box){origin, origin}, 2 * bounding_radius * transform_scale(to_tile));
    transform to_shape = transform_invert(to_tile);
    bisectors->count = 0;
    for (size_t k = 0; k < tiles->operation_count; k++) {
        vec2 image = transform_point(tiles->operations[k], origin);
        translation_iterator translations = tiling_translations(tiles, image, nearby);
        for (vec2 shift; translation_iterator_next(&translations, &shift);) {
            vec2 other = transform_vector(to_shape, vec2_sub(vec2_add(image, shift), origin));
            double distance = vec2_length(other);
            if (distance > OVERLAP_EPSILON && distance < 2 * bounding_radius) {
                overlap_bisector line = {.normal = vec2_scale(other, 1 / distance),
                                         .distance = distance / 2};
                bisector_list_insert(bisectors, line);
            }
        }
    }
}

self_overlap *self_overlap_find(const tiling *tiles, transform to_tile, box bounds,
                                double bounding_radius) {
    bisector_list bisectors;
    find_bisectors(tiles, to_tile, bounding_radius, &bisectors);
    if (bisectors.count == 0) {
        return NULL;
    }
    size_t bisector_bytes = bisectors.count * sizeof *bisectors.items;
    self_overlap *self = g_malloc0(sizeof *self + bisector_bytes);
    self->bounds = bounds;
    self->bisector_count = bisectors.count;
    memcpy(self->bisectors, bisectors.items, bisector_bytes);

    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    overlap_polygon whole = polygon_from_box(bounds);
    find_faces(self, &whole, 0, 0, faces);
    self->faces = g_array_steal(faces, &self->face_count);
    for (size_t k = 0; k < self->face_count; k++) {
        self->max_depth = MAX(self->max_depth, face_depth(self->faces[k]));
    }
    if (self->max_depth == 0) {
        /* The bounding circles meet, but no bisector crosses the bounding box. */
        self_overlap_free(self);
        return NULL;
    }
    return self;
}

void self_overlap_free(self_overlap *self) {
    if (self) {
        g_free(self->faces);
        g_free(self);
    }
}

path *self_overlap_clip(const self_overlap *self, unsigned depth, double underlap) {
    path *clip = path_new();
    for (size_t k = 0; k < self->face_count; k++) {
        uint32_t face = self->faces[k];
        if (face_depth(face) != depth) {
            continue;
        }
        overlap_polygon polygon = polygon_from_box(box_grow(self->bounds, underlap));
        for (size_t j = 0; j < self->bisector_count; j++) {
            bool is_beyond = face >> j & 1;
            overlap_bisector line = self->bisectors[j];
            polygon = polygon_clip(&polygon, is_beyond ? bisector_reversed(line, underlap) : line);
        }
        if (polygon.count >= 3) {
            path_add_polygon(clip, polygon.corners, polygon.count);
        }
    }
    return clip;
}

double self_overlap_coverage(const self_overlap *self, unsigned depth, vec2 point,
                             double pixel_size) {
    /* The mean depth over the pixel: each bisector adds the share of it that lies beyond. */
    double mean_depth = 0;
    for (size_t k = 0; k < self->bisector_count; k++) {
        double beyond = distance_beyond(self->bisectors[k], point);
        mean_depth += maths_clamp(0.5 + beyond / pixel_size, 0, 1);
    }
    /* A pixel that is partly at a lesser depth is painted in full, to be partly painted over. One
     * that is partly at a greater depth lets that much of what is already there show. */
    if (mean_depth <= depth - 1.0) {
        return 0;
    }
    if (depth == self->max_depth) {
        return 1;
    }
    return maths_clamp(depth + 1 - mean_depth, 0, 1);
}
