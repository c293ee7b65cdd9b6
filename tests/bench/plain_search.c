/* The baseline for placing: the papers' search, which draws positions from the whole region.
 *
 *     plain_search scan|grid fixed|random LAYOUT.json COUNT SEED SECONDS
 *
 * `scan` tests a trial against every earlier motif, and `grid` only against those in the cells of a
 * uniform grid that it covers. Both try bounding circles, then a few vertices, and only then edges.
 * The tile, outline, first size, c, N and symmetry are read from a short layout of the same spec,
 * which must have `mirrors` set to `avoid`. It prints a JSON object. */
#include "base/random.h"
#include "bench/sample.h"

#include <stdio.h>

/* Of 1, 4, 8 and 16 motifs to a cell, 8 placed 50,000 discs fastest. */
enum { MOTIFS_PER_CELL = 8, PROBES = 8, MOST_IMAGES = 16 * 25 };

typedef struct motif {
    transform matrix;
    vec2 center;
    double reach;
    uint64_t last_trial; /* that tested it, since it may lie in many cells */
} motif;

typedef struct entry {
    vec2 center;
    double reach;
    size_t index; /* into the placed motifs */
} entry;

typedef struct cell {
    entry *entries;
    size_t count;
} cell;

typedef struct search {
    const outline *shape;
    double reach;
    vec2 tile;
    bool is_periodic;
    GArray *symmetries; /* of transform; the first is the identity */
    GArray *placed;     /* of motif, images included */
    cell *cells;        /* NULL to scan */
    int side;
    uint64_t trials;
} search;

static motif motif_at(const search *self, transform matrix) {
    return (motif){.matrix = matrix,
                   .center = transform_point(matrix, self->shape->center),
                   .reach = self->reach * transform_scale(matrix)};
}

static bool holds(const outline *shape, vec2 point) {
    return box_overlaps(shape->bounds, (box){point, point}) && outline_contains(shape, point);
}

static bool segments_cross(vec2 p, vec2 q, vec2 r, vec2 s) {
    vec2 pq = vec2_sub(q, p);
    vec2 rs = vec2_sub(s, r);
    return vec2_cross(pq, vec2_sub(r, p)) * vec2_cross(pq, vec2_sub(s, p)) < 0 &&
           vec2_cross(rs, vec2_sub(p, r)) * vec2_cross(rs, vec2_sub(q, r)) < 0;
}

/* Whether an edge of `shape` crosses one of `other`, which lies in `shape`'s frame. */
static bool edges_cross(const outline *shape, const outline *other) {
    for (size_t r = 0; r < shape->ring_count; r++) {
        vec2 p = shape->points[shape->starts[r + 1] - 1];
        for (size_t k = shape->starts[r]; k < shape->starts[r + 1]; p = shape->points[k++]) {
            vec2 q = shape->points[k];
            if (!box_overlaps(box_include((box){p, p}, q), other->bounds)) {
                continue;
            }
            for (size_t s = 0; s < other->ring_count; s++) {
                vec2 from = other->points[other->starts[s + 1] - 1];
                for (size_t j = other->starts[s]; j < other->starts[s + 1]; j++) {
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

static bool outlines_overlap(const outline *shape, const motif *trial, const motif *earlier) {
    transform into_earlier = transform_then(trial->matrix, transform_invert(earlier->matrix));
    for (size_t k = 0; k < PROBES; k++) {
        vec2 vertex = shape->points[k * outline_point_count(shape) / PROBES];
        if (holds(shape, transform_point(into_earlier, vertex))) {
            return true;
        }
    }
    g_autoptr(outline) moved = outline_new_moved(shape, into_earlier);
    for (size_t r = 0; r < shape->ring_count; r++) {
        if (holds(shape, moved->points[moved->starts[r]]) ||
            holds(moved, shape->points[shape->starts[r]])) {
            return true;
        }
    }
    return edges_cross(shape, moved);
}

static inline bool overlaps(const search *self, const motif *trial, const motif *earlier) {
    double apart = trial->reach + earlier->reach;
    return vec2_distance_squared(trial->center, earlier->center) < apart * apart &&
           (outline_is_disc(self->shape) || outlines_overlap(self->shape, trial, earlier));
}

typedef struct span {
    int first, last;
} span;

static span cells_covered(const search *self, double center, double reach, double length) {
    double per_unit = self->side / length;
    return (span){(int)maths_clamp((center - reach) * per_unit, 0, self->side - 1),
                  (int)maths_clamp((center + reach) * per_unit, 0, self->side - 1)};
}

static inline bool meets_in_cell(search *self, const motif *trial, int x, int y) {
    const cell *here = &self->cells[y * self->side + x];
    for (size_t k = 0; k < here->count; k++) {
        const entry *near = &here->entries[k];
        double apart = trial->reach + near->reach;
        if (vec2_distance_squared(trial->center, near->center) >= apart * apart) {
            continue;
        }
        motif *earlier = &g_array_index(self->placed, motif, near->index);
        if (outline_is_disc(self->shape) || (earlier->last_trial != self->trials &&
                                             outlines_overlap(self->shape, trial, earlier))) {
            return true;
        }
        earlier->last_trial = self->trials;
    }
    return false;
}

/* The cell under the centre goes first, since it rejects most trials. */
static bool meets_in_grid(search *self, const motif *trial) {
    if (meets_in_cell(self, trial, cells_covered(self, trial->center.x, 0, self->tile.x).first,
                      cells_covered(self, trial->center.y, 0, self->tile.y).first)) {
        return true;
    }
    span xs = cells_covered(self, trial->center.x, trial->reach, self->tile.x);
    span ys = cells_covered(self, trial->center.y, trial->reach, self->tile.y);
    for (int y = ys.first; y <= ys.last; y++) {
        for (int x = xs.first; x <= xs.last; x++) {
            if (meets_in_cell(self, trial, x, y)) {
                return true;
            }
        }
    }
    return false;
}

static bool meets_any(const search *self, const motif *trial, const motif *others, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (overlaps(self, trial, &others[k])) {
            return true;
        }
    }
    return false;
}

static void place(search *self, const motif *item) {
    entry added = {item->center, item->reach, self->placed->len};
    g_array_append_vals(self->placed, item, 1);
    span xs = cells_covered(self, item->center.x, item->reach, self->tile.x);
    span ys = cells_covered(self, item->center.y, item->reach, self->tile.y);
    for (int y = ys.first; self->cells && y <= ys.last; y++) {
        for (int x = xs.first; x <= xs.last; x++) {
            cell *here = &self->cells[y * self->side + x];
            here->entries = g_renew(entry, here->entries, here->count + 1);
            here->entries[here->count++] = added;
        }
    }
}

static bool lies_in_tile(const search *self, const motif *trial) {
    box inner = box_grow((box){{0, 0}, self->tile}, -trial->reach);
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
static size_t find_images(const search *self, const motif *trial, motif *images) {
    size_t count = 0;
    for (guint s = 0; self->is_periodic && s < self->symmetries->len; s++) {
        transform copy =
            transform_then(trial->matrix, g_array_index(self->symmetries, transform, s));
        vec2 center = motif_at(self, copy).center;
        vec2 home = {floor(center.x / self->tile.x), floor(center.y / self->tile.y)};
        for (int y = -2; y <= 2; y++) {
            for (int x = -2; x <= 2; x++) {
                vec2 shift = {(x - home.x) * self->tile.x, (y - home.y) * self->tile.y};
                motif image = motif_at(self, transform_shift(copy, shift));
                double away = box_distance_squared((box){{0, 0}, self->tile}, image.center);
                if ((s || x || y) && away < 4 * trial->reach * trial->reach) {
                    images[count++] = image;
                }
            }
        }
    }
    return count;
}

static bool try_to_place(search *self, const motif *trial) {
    self->trials++;
    if ((!self->is_periodic && !lies_in_tile(self, trial)) ||
        (self->cells ? meets_in_grid(self, trial)
                     : meets_any(self, trial, (motif *)self->placed->data, self->placed->len))) {
        return false;
    }
    motif images[MOST_IMAGES];
    size_t count = find_images(self, trial, images);
    if (meets_any(self, trial, images, count)) {
        return false;
    }
    place(self, trial);
    for (size_t k = 0; k < count; k++) {
        place(self, &images[k]);
    }
    return true;
}

static motif draw_trial(const search *self, random_stream *random, double scale, bool is_turned) {
    vec2 at;
    at.x = random_uniform(random) * self->tile.x;
    at.y = random_uniform(random) * self->tile.y;
    double angle = is_turned ? random_uniform(random) * MATHS_TAU : 0;
    vec2 rotation = is_turned ? (vec2){cos(angle), sin(angle)} : (vec2){1, 0};
    transform turn = transform_place((vec2){0, 0}, rotation, scale);
    vec2 shift = vec2_sub(at, transform_point(turn, self->shape->center));
    return (motif){transform_shift(turn, shift), at, self->reach * scale, 0};
}

/* The symmetries are what takes the first motif to each of its copies. */
static GArray *read_symmetries(const json_t *placements) {
    GArray *symmetries = g_array_new(false, false, sizeof(transform));
    transform back = transform_invert(sample_matrix(json_array_get(placements, 0)));
    for (size_t k = 0; k < json_array_size(placements); k++) {
        const json_t *placement = json_array_get(placements, k);
        if (sample_number(placement, "i") == 0) {
            transform symmetry = transform_then(back, sample_matrix(placement));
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
    const json_t *layout = sample_load(argv[3]);
    const json_t *placements = json_object_get(layout, "placements");
    const json_t *region = json_array_get(json_object_get(layout, "regions"), 0);
    const outline *shape = sample_outline(json_array_get(json_object_get(layout, "shapes"), 0));
    double c = sample_number(region, "c");
    double n = sample_number(region, "N");
    double first_scale = transform_scale(sample_matrix(json_array_get(placements, 0)));
    bool is_turned = g_str_equal(argv[2], "random");
    uint64_t count = g_ascii_strtoull(argv[4], NULL, 10);
    random_stream random = random_stream_for(g_ascii_strtoull(argv[5], NULL, 10), RANDOM_SEARCH, 0);
    double start = seconds_now();
    double deadline = start + g_ascii_strtod(argv[6], NULL);

    search self = {.shape = shape,
                   .reach = outline_bounding_radius(shape, shape->center),
                   .tile = sample_tile(layout),
                   .is_periodic = json_is_array(json_object_get(layout, "lattice")),
                   .symmetries = read_symmetries(placements),
                   .placed = g_array_new(false, false, sizeof(motif))};
    if (g_str_equal(argv[1], "grid")) {
        self.side = (int)ceil(sqrt((double)(count * self.symmetries->len) / MOTIFS_PER_CELL));
        self.cells = g_new0(cell, (size_t)(self.side * self.side));
    }
    uint64_t done = 0;
    double scale = first_scale;
    while (done < count && (self.trials % 1024 || seconds_now() < deadline)) {
        motif trial = draw_trial(&self, &random, scale, is_turned);
        if (try_to_place(&self, &trial)) {
            scale = first_scale * pow(n / (n + (double)++done), c / 2);
        }
    }
    printf("{\"seconds\":%f,\"placed\":%" G_GUINT64_FORMAT ",\"trials\":%" G_GUINT64_FORMAT "}\n",
           seconds_now() - start, done, self.trials);
    return 0;
}
