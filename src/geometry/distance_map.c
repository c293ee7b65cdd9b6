/* Builds and reads the grid of signed distances to an outline. Building takes two passes.
 *
 * 1. Unsigned distances. The grid is halved recursively, down to single squares. Each block of
 *    squares keeps, of its parent's edges, only those that can be the nearest to some point in it,
 *    so the lists shrink quickly and a square is measured against few edges.
 * 2. Signs. A scan line runs through the centres of each row, and changes between outside and
 *    inside at every edge that it crosses.
 *
 * The engine picks, from a motif's witnesses, the discs by which it tests trials, so a change to
 * the grid's size or position can move motifs. */
#include "geometry/distance_map.h"

/* The size of the grid. A finer one gives tighter bounds, but takes longer to build and more cache
 * to read. These are a compromise, and were not derived. */
enum {
    MAP_SQUARES_PER_EDGE = 32,
    MAP_MIN_SQUARES = 2048,
    MAP_MAX_SQUARES = 65536,
    MAP_MAX_SQUARES_ALONG_SIDE = 1024,
};

/* The grid's left and top margins, in steps (a step is a square's side). The digits are arbitrary:
 * they keep the squares' centres off the edges of regular shapes, where the sign would be a matter
 * of rounding. */
#define MAP_LEFT_MARGIN 2.13817642
#define MAP_TOP_MARGIN 2.29471853

/* Columns or rows beyond those that the outline spans, which leave over 2 steps on every side. */
enum { MAP_MARGIN_SQUARES = 6 };

/* A complete list of this many edges is so cheap that a square keeps it wherever the square is. */
enum { MAP_SHORT_LIST = 3 };

/* Half of a square's diagonal in steps, rounded up to cover the error of a float. */
#define MAP_HALF_DIAGONAL 0.7072

/* Half of a square's side in steps, with a little to spare for rounding. */
#define MAP_HALF_SIDE 0.5000001

/* A block of squares. `right` and `bottom` are the first column and row beyond it. */
typedef struct map_block {
    int left, right, top, bottom;
} map_block;

typedef struct map_builder {
    distance_map *map;
    GArray *edge_lists;        /* becomes the map's */
    double *squared_distances; /* scratch space, with an entry for each edge */
} map_builder;

static vec2 square_center(const distance_map *self, int column, int row) {
    return (vec2){self->corner.x + (column + 0.5) * self->step,
                  self->corner.y + (row + 0.5) * self->step};
}

/* Whether the boundary may pass through a square whose centre is `distance` away from it. */
static bool is_on_boundary(const distance_map *self, double distance) {
    return distance <= MAP_HALF_DIAGONAL * self->step;
}

/* Rounds a disc to floats. It shrinks by four times a float's relative error, 2^-24, so that the
 * rounded disc still lies within the exact one. */
static map_witness round_witness(vec2 center, double radius) {
    double rounding = (fabs(center.x) + fabs(center.y) + radius) * 0x1p-22;
    return (map_witness){(float)center.x, (float)center.y, (float)(radius - rounding)};
}

/* Fills in a block of one square, as if it were outside the solid. `edges` are those that can be
 * nearest to a point in it. Edge number `nearest` is nearest to its centre, at `distance`. */
static void set_square(map_builder *builder, map_block block, const uint32_t *edges, size_t count,
                       uint32_t nearest, double distance) {
    distance_map *map = builder->map;
    bool is_exact = count <= MAP_SHORT_LIST || is_on_boundary(map, distance);
    if (!is_exact) {
        edges = &nearest;
        count = 1;
    }
    size_t index = (size_t)block.top * (size_t)map->columns + (size_t)block.left;
    vec2 center = square_center(map, block.left, block.top);
    map->witnesses[index] = round_witness(edge_nearest(map->edges + nearest, center), 0);
    map->squares[index] = (map_square){.distance = (float)distance,
                                       .first = builder->edge_lists->len,
                                       .count = count & 0x7fffffff, /* a 31-bit field */
                                       .is_exact = is_exact};
    g_array_append_vals(builder->edge_lists, edges, (guint)count);
}

/* Measures every square of a block. `edges` includes all that can be nearest to a point in it. The
 * block writes its own shorter list to `kept`, and its halves write theirs after that. */
static void measure_block(map_builder *builder, map_block block, const uint32_t *edges,
                          size_t count, uint32_t *kept) {
    const distance_map *map = builder->map;
    vec2 size = {(block.right - block.left) * map->step, (block.bottom - block.top) * map->step};
    vec2 center = {map->corner.x + (block.left + block.right) * 0.5 * map->step,
                   map->corner.y + (block.top + block.bottom) * 0.5 * map->step};
    double *squared = builder->squared_distances;
    size_t nearest = 0;
    for (size_t k = 0; k < count; k++) {
        squared[k] = edge_distance_squared(map->edges + edges[k], center);
        nearest = squared[k] < squared[nearest] ? k : nearest;
    }

    /* Any point of the block is within half a diagonal of the centre. So it has an edge within
     * `distance` and half a diagonal, and that edge is within `bound` of the centre. */
    double distance = sqrt(squared[nearest]);
    double bound = distance + vec2_length(size);
    size_t kept_count = 0;
    for (size_t k = 0; k < count; k++) {
        /* For speed, this has no branch: an edge that is too far is overwritten by the next. */
        kept[kept_count] = edges[k];
        kept_count += squared[k] <= bound * bound;
    }

    map_block first = block;
    map_block second = block;
    if (size.x > size.y) {
        first.right = second.left = (block.left + block.right) / 2;
    } else if (block.bottom - block.top > 1) {
        first.bottom = second.top = (block.top + block.bottom) / 2;
    } else {
        set_square(builder, block, kept, kept_count, edges[nearest], distance);
        return;
    }
    measure_block(builder, first, kept, kept_count, kept + kept_count);
    measure_block(builder, second, kept, kept_count, kept + kept_count);
}

static void measure_unsigned_distances(distance_map *self, size_t edge_count) {
    /* The recursion stacks up the list of all edges, the whole grid's, and one for each halving.
     * Each side of the grid can be halved 11 times at most, which makes 24, and 2 are spare. */
    enum { MAX_STACKED_LISTS = 26 };
    g_autofree uint32_t *lists = g_new(uint32_t, MAX_STACKED_LISTS * edge_count);
    g_autofree double *squared_distances = g_new0(double, edge_count);
    for (size_t k = 0; k < edge_count; k++) {
        lists[k] = (uint32_t)k;
    }
    map_builder builder = {.map = self,
                           .edge_lists = g_array_new(false, false, sizeof(uint32_t)),
                           .squared_distances = squared_distances};
    map_block grid = {.right = self->columns, .bottom = self->rows};
    measure_block(&builder, grid, lists, edge_count, lists + edge_count);
    self->edge_lists = (uint32_t *)(void *)g_array_free(builder.edge_lists, false);
}

/* Finds the squares of one row whose centres are inside the solid. Each gets a negative distance,
 * and the disc about its centre as its witness. */
static void sign_row(distance_map *self, edge_tree tree, int row, bool is_complement) {
    /* Whether an odd number of edges pass between a column's centre and the one before it. */
    g_autofree bool *is_crossed = g_new0(bool, (size_t)self->columns + 1);
    vec2 start = square_center(self, 0, row);
    for (const edge *e = tree.edges; e < tree.edges + tree.count; e++) {
        if ((e->from.y > start.y) != (e->to.y > start.y)) {
            double x = vec2_lerp(e->from, e->to, (start.y - e->from.y) / (e->to.y - e->from.y)).x;
            int column = (int)maths_clamp(ceil((x - start.x) / self->step), 0, self->columns);
            is_crossed[column] = !is_crossed[column];
        }
    }
    bool inside = is_complement;
    for (int column = 0; column < self->columns; column++) {
        if (is_crossed[column]) {
            inside = !inside;
        }
        if (inside) {
            size_t index = (size_t)row * (size_t)self->columns + (size_t)column;
            float depth = self->squares[index].distance;
            self->witnesses[index] = round_witness(square_center(self, column, row), depth);
            self->squares[index].distance = -depth;
        }
    }
}

void distance_map_init(distance_map *self, edge_tree edges, box bounds, bool is_complement) {
    g_assert(edges.count > 0);
    vec2 size = box_size(bounds);
    double square_count =
        maths_clamp((double)edges.count * MAP_SQUARES_PER_EDGE, MAP_MIN_SQUARES, MAP_MAX_SQUARES);
    double step = maths_max(sqrt(size.x * size.y / square_count),
                            maths_max(size.x, size.y) / MAP_MAX_SQUARES_ALONG_SIDE);
    *self = (distance_map){
        .corner = {bounds.min.x - MAP_LEFT_MARGIN * step, bounds.min.y - MAP_TOP_MARGIN * step},
        .step = step,
        .inverse_step = 1 / step,
        .columns = (int)(size.x / step) + MAP_MARGIN_SQUARES,
        .rows = (int)(size.y / step) + MAP_MARGIN_SQUARES,
        .edges = edges.edges};
    self->witnesses = g_new(map_witness, distance_map_square_count(self));
    self->squares = g_new0(map_square, distance_map_square_count(self));
    measure_unsigned_distances(self, edges.count);
    for (int row = 0; row < self->rows; row++) {
        sign_row(self, edges, row, is_complement);
    }
}

void distance_map_clear(distance_map *self) {
    g_free(self->witnesses);
    g_free(self->squares);
    g_free(self->edge_lists);
}

/* A lower bound on the distance to the edges from a point beyond the grid: its distance to a box
 * that is inset into the grid's margin, and so still holds every edge. */
static double min_distance_from_beyond(const distance_map *self, vec2 point) {
    box grid = {self->corner, square_center(self, self->columns - 1, self->rows - 1)};
    return sqrt(box_distance_squared(box_grow(grid, -self->step), point));
}

distance_range distance_map_range(const distance_map *self, vec2 point) {
    int index = (int)distance_map_locate(self, point);
    vec2 center = square_center(self, index % self->columns, index / self->columns);
    map_square square = self->squares[index];
    double signed_at_center = square.distance;
    double at_center = fabs(signed_at_center);

    /* The point is on the same side as the centre, unless edges pass between the two. */
    bool inside = signbit(signed_at_center);
    bool may_be_crossed = is_on_boundary(self, at_center);
    double nearest_squared = INFINITY;
    for (uint32_t k = 0; k < square.count; k++) {
        const edge *e = self->edges + self->edge_lists[square.first + k];
        nearest_squared = maths_min(nearest_squared, edge_distance_squared(e, point));
        if (may_be_crossed) {
            inside ^= edge_crosses(e, center, point);
        }
    }

    /* The nearest listed edge gives an upper bound. It is the lower bound too if the list is
     * complete and the point is in the square. If not, the triangle inequality gives one. */
    double max = sqrt(nearest_squared);
    double min = max;
    vec2 offset = vec2_sub(point, center);
    bool is_beyond_grid = maths_max(fabs(offset.x), fabs(offset.y)) > MAP_HALF_SIDE * self->step;
    if (is_beyond_grid) {
        min = maths_max(min_distance_from_beyond(self, point), at_center - vec2_length(offset));
    } else if (!square.is_exact) {
        /* The factor allows for the rounding of the stored float. */
        min = maths_max(0, at_center * (1 - 1e-6) - vec2_length(offset));
    }
    return inside ? (distance_range){-max, -min} : (distance_range){min, max};
}
