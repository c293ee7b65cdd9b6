/* The baseline for placing: the papers' search, which samples positions from the whole region.
 *
 *     plain_search scan|grid fixed|random LAYOUT.json COUNT SEED SECONDS
 *
 * `scan` tests a trial against every earlier motif, and `grid` only against those in the bins of a
 * uniform grid that it covers. Both try bounding circles, then a few vertices, and only then edges.
 * The tile, outline, first size, c, N and symmetry are read from a short layout of the same spec,
 * which must have `mirrors` set to `avoid`. It prints a JSON object. */
#include "base/random.h"
#include "bench/layout_file.h"

#include <stdio.h>

/* Of 1, 4, 8 and 16 motifs to a bin, 8 placed 50,000 discs fastest. */
enum {
    MOTIFS_PER_BIN = 8,
    TESTED_VERTICES = 8,
    TRIALS_PER_CLOCK_READ = 1024,
    MAX_IMAGES = 16 * 25 /* symmetries times tiles */
};

typedef struct baseline_motif {
    transform matrix;
    vec2 center;
    double bounding_radius;
    uint64_t last_trial; /* that tested it, since it may lie in many bins */
} baseline_motif;

/* A motif as a bin lists it, with its bounding circle at hand. */
typedef struct baseline_entry {
    vec2 center;
    double bounding_radius;
    size_t index; /* into the placed motifs */
} baseline_entry;

/* One square of the uniform grid. */
typedef struct baseline_bin {
    baseline_entry *entries;
    size_t count;
} baseline_bin;

typedef struct baseline_search {
    const outline *shape;
    double bounding_radius; /* of the shape, at a scale of 1 */
    vec2 tile;
    bool is_periodic;
    GArray *symmetries; /* of transform; the first is the identity */
    GArray *placed;     /* of motif, images included */
    baseline_bin *bins; /* NULL to scan */
    int side;           /* bins across and down */
    uint64_t trials;
} baseline_search;

static baseline_motif motif_at(const baseline_search *self, transform matrix) {
    return (baseline_motif){.matrix = matrix,
                            .center = transform_point(matrix, self->shape->center),
                            .bounding_radius = self->bounding_radius * transform_scale(matrix)};
}

static bool contains_point(const outline *shape, vec2 point) {
    return box_overlaps(shape->bounds, (box){point, point}) && outline_contains(shape, point);
}

static bool segments_cross(vec2 p, vec2 q, vec2 r, vec2 s) {
    vec2 pq = vec2_sub(q, p);
    vec2 rs = vec2_sub(s, r);
    return vec2_cross(pq, vec2_sub(r, p)) * vec2_cross(pq, vec2_sub(s, p)) < 0 &&
           vec2_cross(rs, vec2_sub(p, r)) * vec2_cross(rs, vec2_sub(q, r)) < 0;
}

/* Whether an edge of `shape` crosses one of `other`, which is in `shape`'s coordinates. */
static bool edges_cross(const outline *shape, const outline *other) {
    for (size_t r = 0; r < shape->ring_count; r++) {
        vec2 p = shape->points[shape->ring_starts[r + 1] - 1];
        for (size_t k = shape->ring_starts[r]; k < shape->ring_starts[r + 1];
             p = shape->points[k++]) {
            vec2 q = shape->points[k];
            if (!box_overlaps(box_include((box){p, p}, q), other->bounds)) {
                continue;
            }
            for (size_t s = 0; s < other->ring_count; s++) {
                vec2 from = other->points[other->ring_starts[s + 1] - 1];
                for (size_t j = other->ring_starts[s]; j < other->ring_starts[s + 1]; j++) {
                    if (segments_cross(p, q, from, other->points[j])) {
                        return true;
                    }
                    from = other->points[j];
                }
            }
        }
    }
    return false;
}

static bool outlines_overlap(const outline *shape, const baseline_motif *trial,
                             const baseline_motif *earlier) {
    transform into_earlier = transform_then(trial->matrix, transform_invert(earlier->matrix));
    for (size_t k = 0; k < TESTED_VERTICES; k++) {
        vec2 vertex = shape->points[k * outline_point_count(shape) / TESTED_VERTICES];
        if (contains_point(shape, transform_point(into_earlier, vertex))) {
            return true;
        }
    }
    g_autoptr(outline) moved = outline_new_transformed(shape, into_earlier);
    for (size_t r = 0; r < shape->ring_count; r++) {
        if (contains_point(shape, moved->points[moved->ring_starts[r]]) ||
            contains_point(moved, shape->points[shape->ring_starts[r]])) {
            return true;
        }
    }
    return edges_cross(shape, moved);
}

static inline bool overlaps(const baseline_search *self, const baseline_motif *trial,
                            const baseline_motif *earlier) {
    double apart = trial->bounding_radius + earlier->bounding_radius;
    return vec2_distance_squared(trial->center, earlier->center) < apart * apart &&
           (outline_is_disc(self->shape) || outlines_overlap(self->shape, trial, earlier));
}

/* The columns or rows of the grid that a circle covers. */
typedef struct baseline_range {
    int first, last;
} baseline_range;

static baseline_range bins_covered(const baseline_search *self, double center,
                                   double bounding_radius, double length) {
    double per_unit = self->side / length;
    return (baseline_range){
        (int)maths_clamp((center - bounding_radius) * per_unit, 0, self->side - 1),
        (int)maths_clamp((center + bounding_radius) * per_unit, 0, self->side - 1)};
}

static inline bool meets_in_bin(baseline_search *self, const baseline_motif *trial, int x, int y) {
    const baseline_bin *here = &self->bins[y * self->side + x];
    for (size_t k = 0; k < here->count; k++) {
        const baseline_entry *near = &here->entries[k];
        double apart = trial->bounding_radius + near->bounding_radius;
        if (vec2_distance_squared(trial->center, near->center) >= apart * apart) {
            continue;
        }
        baseline_motif *earlier = &g_array_index(self->placed, baseline_motif, near->index);
        if (outline_is_disc(self->shape) || (earlier->last_trial != self->trials &&
                                             outlines_overlap(self->shape, trial, earlier))) {
            return true;
        }
        earlier->last_trial = self->trials;
    }
    return false;
}

/* The bin under the centre goes first, since it rejects most trials. */
static bool meets_in_grid(baseline_search *self, const baseline_motif *trial) {
    if (meets_in_bin(self, trial, bins_covered(self, trial->center.x, 0, self->tile.x).first,
                     bins_covered(self, trial->center.y, 0, self->tile.y).first)) {
        return true;
    }
    baseline_range xs = bins_covered(self, trial->center.x, trial->bounding_radius, self->tile.x);
    baseline_range ys = bins_covered(self, trial->center.y, trial->bounding_radius, self->tile.y);
    for (int y = ys.first; y <= ys.last; y++) {
        for (int x = xs.first; x <= xs.last; x++) {
            if (meets_in_bin(self, trial, x, y)) {
                return true;
            }
        }
    }
    return false;
}

static bool meets_any(const baseline_search *self, const baseline_motif *trial,
                      const baseline_motif *others, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (overlaps(self, trial, &others[k])) {
            return true;
        }
    }
    return false;
}

static void add_motif(baseline_search *self, const baseline_motif *item) {
    baseline_entry added = {.center = item->center,
                            .bounding_radius = item->bounding_radius,
                            .index = self->placed->len};
    g_array_append_vals(self->placed, item, 1);
    if (!self->bins) {
        return;
    }
    baseline_range xs = bins_covered(self, item->center.x, item->bounding_radius, self->tile.x);
    baseline_range ys = bins_covered(self, item->center.y, item->bounding_radius, self->tile.y);
    for (int y = ys.first; y <= ys.last; y++) {
        for (int x = xs.first; x <= xs.last; x++) {
            baseline_bin *here = &self->bins[y * self->side + x];
            here->entries = g_renew(baseline_entry, here->entries, here->count + 1);
            here->entries[here->count++] = added;
        }
    }
}

static bool lies_in_tile(const baseline_search *self, const baseline_motif *trial) {
    box inner = box_grow((box){{0, 0}, self->tile}, -trial->bounding_radius);
    bool is_well_inside = box_distance_squared(inner, trial->center) == 0;
    if (is_well_inside || outline_is_disc(self->shape)) {
        return is_well_inside;
    }
    for (size_t k = 0; k < outline_point_count(self->shape); k++) {
        vec2 vertex = transform_point(trial->matrix, self->shape->points[k]);
        if (box_distance_squared((box){{0, 0}, self->tile}, vertex) > 0) {
            return false;
        }
    }
    return true;
}

/* The trial's other images that a motif no larger, centred in the tile, could meet. */
static size_t find_images(const baseline_search *self, const baseline_motif *trial,
                          baseline_motif *images) {
    if (!self->is_periodic) {
        return 0;
    }
    size_t count = 0;
    for (guint s = 0; s < self->symmetries->len; s++) {
        transform copy =
            transform_then(trial->matrix, g_array_index(self->symmetries, transform, s));
        vec2 center = motif_at(self, copy).center;
        vec2 home = {floor(center.x / self->tile.x), floor(center.y / self->tile.y)};
        for (int y = -2; y <= 2; y++) {
            for (int x = -2; x <= 2; x++) {
                vec2 shift = {(x - home.x) * self->tile.x, (y - home.y) * self->tile.y};
                baseline_motif image = motif_at(self, transform_translate(copy, shift));
                double away = box_distance_squared((box){{0, 0}, self->tile}, image.center);
                if ((s != 0 || x != 0 || y != 0) &&
                    away < 4 * trial->bounding_radius * trial->bounding_radius) {
                    images[count++] = image;
                }
            }
        }
    }
    return count;
}

static bool meets_earlier(baseline_search *self, const baseline_motif *trial) {
    if (self->bins) {
        return meets_in_grid(self, trial);
    }
    return meets_any(self, trial, (baseline_motif *)self->placed->data, self->placed->len);
}

static bool try_to_place(baseline_search *self, const baseline_motif *trial) {
    self->trials++;
    if (!self->is_periodic && !lies_in_tile(self, trial)) {
        return false;
    }
    if (meets_earlier(self, trial)) {
        return false;
    }
    baseline_motif images[MAX_IMAGES];
    size_t count = find_images(self, trial, images);
    if (meets_any(self, trial, images, count)) {
        return false;
    }
    add_motif(self, trial);
    for (size_t k = 0; k < count; k++) {
        add_motif(self, &images[k]);
    }
    return true;
}

static baseline_motif sample_trial(const baseline_search *self, random_stream *random, double scale,
                                   bool is_rotated) {
    vec2 center;
    center.x = random_uniform(random) * self->tile.x;
    center.y = random_uniform(random) * self->tile.y;
    double angle = is_rotated ? random_uniform(random) * MATHS_TAU : 0;
    vec2 rotation = is_rotated ? (vec2){cos(angle), sin(angle)} : (vec2){1, 0};
    transform at_origin = transform_similarity((vec2){0, 0}, rotation, scale);
    vec2 shift = vec2_sub(center, transform_point(at_origin, self->shape->center));
    return (baseline_motif){.matrix = transform_translate(at_origin, shift),
                            .center = center,
                            .bounding_radius = self->bounding_radius * scale};
}

/* The symmetries are what takes the first motif to each of its copies. */
static GArray *read_symmetries(const json_t *placements) {
    GArray *symmetries = g_array_new(false, false, sizeof(transform));
    transform back = transform_invert(layout_file_matrix(json_array_get(placements, 0)));
    for (size_t k = 0; k < json_array_size(placements); k++) {
        const json_t *placement = json_array_get(placements, k);
        if (layout_file_number(placement, "i") == 0) {
            transform symmetry = transform_then(back, layout_file_matrix(placement));
            g_array_append_val(symmetries, symmetry);
        }
    }
    return symmetries;
}

int main(int argc, char **argv) {
    if (argc != 7) {
        fputs("Usage: plain_search scan|grid fixed|random LAYOUT.json COUNT SEED SECONDS\n",
              stderr);
        return 2;
    }
    const json_t *layout = layout_file_load(argv[3]);
    const json_t *placements = json_object_get(layout, "placements");
    const json_t *region = json_array_get(json_object_get(layout, "regions"), 0);
    const outline *shape =
        layout_file_outline(json_array_get(json_object_get(layout, "shapes"), 0));
    double c = layout_file_number(region, "c");
    double n = layout_file_number(region, "N");
    double first_scale = transform_scale(layout_file_matrix(json_array_get(placements, 0)));
    bool is_rotated = g_str_equal(argv[2], "random");
    uint64_t count = g_ascii_strtoull(argv[4], NULL, 10);
    random_stream random = random_stream_for(g_ascii_strtoull(argv[5], NULL, 10), RANDOM_SEARCH, 0);
    double start = seconds_now();
    double deadline = start + g_ascii_strtod(argv[6], NULL);

    baseline_search self = {.shape = shape,
                            .bounding_radius = outline_bounding_radius(shape, shape->center),
                            .tile = layout_file_tile(layout),
                            .is_periodic = json_is_array(json_object_get(layout, "lattice")),
                            .symmetries = read_symmetries(placements),
                            .placed = g_array_new(false, false, sizeof(baseline_motif))};
    if (g_str_equal(argv[1], "grid")) {
        self.side = (int)ceil(sqrt((double)(count * self.symmetries->len) / MOTIFS_PER_BIN));
        self.bins = g_new0(baseline_bin, (size_t)(self.side * self.side));
    }
    uint64_t done = 0;
    double scale = first_scale;
    while (done < count) {
        if (self.trials % TRIALS_PER_CLOCK_READ == 0 && seconds_now() >= deadline) {
            break;
        }
        baseline_motif trial = sample_trial(&self, &random, scale, is_rotated);
        if (try_to_place(&self, &trial)) {
            done++;
            scale = first_scale * pow(n / (n + (double)done), c / 2);
        }
    }
    printf("{\"seconds\":%f,\"placed\":%" G_GUINT64_FORMAT ",\"trials\":%" G_GUINT64_FORMAT "}\n",
           seconds_now() - start, done, self.trials);
    return 0;
}
