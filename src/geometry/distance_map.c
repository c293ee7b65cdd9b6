#include "geometry/distance_map.h"

enum { SQUARES_PER_EDGE = 32, FEWEST_SQUARES = 2048, MOST_SQUARES = 65536, LONGEST_SIDE = 1024 };

/* A list this short is kept even where the boundary is far. */
enum { SHORT_LIST = 3 };

/* A square's half diagonal in steps, and a little more to cover the rounding of floats. */
#define HALF_DIAGONAL 0.7072

/* Columns and rows from the first up to, but not including, the second. */
typedef struct grid_part {
    int left, right, top, bottom;
} grid_part;

typedef struct map_builder {
    distance_map *map;
    GArray *lists;
    double *squares; /* scratch: a squared distance for each edge */
} map_builder;

static vec2 center_of(const distance_map *self, int column, int row) {
    return (vec2){self->corner.x + (column + 0.5) * self->step,
                  self->corner.y + (row + 0.5) * self->step};
}

static map_witness witness_at(vec2 center, double radius) {
    double rounding = (fabs(center.x) + fabs(center.y) + radius) * 0x1p-22;
    return (map_witness){(float)center.x, (float)center.y, (float)(radius - rounding)};
}

static void set_square(map_builder *builder, grid_part part, const uint32_t *edges, size_t count,
                       uint32_t nearest, double distance) {
    distance_map *map = builder->map;
    size_t index = (size_t)part.top * (size_t)map->columns + (size_t)part.left;
    bool is_exact = count <= SHORT_LIST || distance <= HALF_DIAGONAL * map->step;
    guint listed = is_exact ? (guint)count : 1;
    vec2 center = center_of(map, part.left, part.top);
    map->witnesses[index] = witness_at(edge_nearest(map->edges + nearest, center), 0);
    map->squares[index] =
        (map_square){(float)distance, builder->lists->len, listed & 0x7fffffff, is_exact};
    g_array_append_vals(builder->lists, is_exact ? edges : &nearest, listed);
}

/* Keeps those of `edges` that can be nearest to some point of the part, and hands them down to its
 * halves. `kept` has room for the lists of every level below. */
static void fill_part(map_builder *builder, grid_part part, const uint32_t *edges, size_t count,
                      uint32_t *kept) {
    const distance_map *map = builder->map;
    vec2 size = {(part.right - part.left) * map->step, (part.bottom - part.top) * map->step};
    vec2 center = {map->corner.x + (part.left + part.right) * 0.5 * map->step,
                   map->corner.y + (part.top + part.bottom) * 0.5 * map->step};
    size_t best = 0;
    for (size_t k = 0; k < count; k++) {
        builder->squares[k] = edge_distance_squared(map->edges + edges[k], center);
        best = builder->squares[k] < builder->squares[best] ? k : best;
    }
    double distance = sqrt(builder->squares[best]);
    double bound = distance + vec2_length(size);
    size_t kept_count = 0;
    for (size_t k = 0; k < count; k++) {
        kept[kept_count] = edges[k];
        kept_count += builder->squares[k] <= bound * bound;
    }
    grid_part first = part;
    grid_part second = part;
    if (size.x > size.y) {
        first.right = second.left = (part.left + part.right) / 2;
    } else if (part.bottom - part.top > 1) {
        first.bottom = second.top = (part.top + part.bottom) / 2;
    } else {
        set_square(builder, part, kept, kept_count, edges[best], distance);
        return;
    }
    fill_part(builder, first, kept, kept_count, kept + kept_count);
    fill_part(builder, second, kept, kept_count, kept + kept_count);
}

static void measure_distances(distance_map *self, size_t edge_count) {
    enum { LEVELS = 26 }; /* halvings of both sides, and the whole list */
    g_autofree uint32_t *edges = g_new(uint32_t, LEVELS * edge_count);
    g_autofree double *squares = g_new0(double, edge_count);
    for (size_t k = 0; k < edge_count; k++) {
        edges[k] = (uint32_t)k;
    }
    map_builder builder = {self, g_array_new(false, false, sizeof(uint32_t)), squares};
    fill_part(&builder, (grid_part){0, self->columns, 0, self->rows}, edges, edge_count,
              edges + edge_count);
    self->lists = (uint32_t *)(void *)g_array_free(builder.lists, false);
}

/* Negates the distances of one row's centres that lie inside. */
static void sign_row(distance_map *self, edge_tree all, int row, bool inside_out) {
    g_autofree bool *flips = g_new0(bool, (size_t)self->columns + 1);
    vec2 start = center_of(self, 0, row);
    for (const edge *e = all.edges; e < all.edges + all.count; e++) {
        if ((e->from.y > start.y) != (e->to.y > start.y)) {
            double x = vec2_mix(e->from, e->to, (start.y - e->from.y) / (e->to.y - e->from.y)).x;
            flips[(int)maths_clamp(ceil((x - start.x) / self->step), 0, self->columns)] ^= true;
        }
    }
    size_t index = (size_t)row * (size_t)self->columns;
    bool inside = inside_out;
    for (int column = 0; column < self->columns; column++, index++) {
        inside ^= flips[column];
        if (inside) {
            float depth = self->squares[index].distance;
            self->witnesses[index] = witness_at(center_of(self, column, row), depth);
            self->squares[index].distance = -depth;
        }
    }
}

void distance_map_init(distance_map *self, edge_tree edges, box bounds, bool inside_out) {
    vec2 size = box_size(bounds);
    double squares =
        maths_clamp((double)edges.count * SQUARES_PER_EDGE, FEWEST_SQUARES, MOST_SQUARES);
    double step =
        maths_max(sqrt(size.x * size.y / squares), maths_max(size.x, size.y) / LONGEST_SIDE);
    /* The odd margins keep the squares' centres off the edges of regular shapes. */
    *self = (distance_map){
        .corner = {bounds.min.x - 2.13817642 * step, bounds.min.y - 2.29471853 * step},
        .step = step,
        .inverse_step = 1 / step,
        .columns = (int)(size.x / step) + 6,
        .rows = (int)(size.y / step) + 6,
        .edges = edges.edges};
    self->witnesses = g_new(map_witness, distance_map_size(self));
    self->squares = g_new0(map_square, distance_map_size(self));
    measure_distances(self, edges.count);
    for (int row = 0; row < self->rows; row++) {
        sign_row(self, edges, row, inside_out);
    }
}

void distance_map_clear(distance_map *self) {
    g_free(self->witnesses);
    g_free(self->squares);
    g_free(self->lists);
}

/* No edge lies within the margin, so a point beyond the grid is at least this far from one. */
static double distance_beyond(const distance_map *self, vec2 point) {
    box grid = {self->corner, center_of(self, self->columns - 1, self->rows - 1)};
    return sqrt(box_distance_squared(box_grow(grid, -self->step), point));
}

distance_range distance_map_range(const distance_map *self, vec2 point) {
    int index = (int)distance_map_locate(self, point);
    vec2 center = center_of(self, index % self->columns, index / self->columns);
    map_square square = self->squares[index];
    double at_center = square.distance;
    bool inside = signbit(at_center);
    bool is_touched = fabs(at_center) <= HALF_DIAGONAL * self->step;
    double nearest = INFINITY;
    for (uint32_t k = 0; k < square.count; k++) {
        const edge *e = self->edges + self->lists[square.first + k];
        nearest = maths_min(nearest, edge_distance_squared(e, point));
        inside ^= is_touched && edge_crosses(e, center, point);
    }
    double most = sqrt(nearest);
    double least = most;
    vec2 offset = vec2_sub(point, center);
    if (maths_max(fabs(offset.x), fabs(offset.y)) > 0.5000001 * self->step) {
        least = maths_max(distance_beyond(self, point), fabs(at_center) - vec2_length(offset));
    } else if (!square.is_exact) {
        least = maths_max(0, fabs(at_center) * (1 - 1e-6) - vec2_length(offset));
    }
    return inside ? (distance_range){-most, -least} : (distance_range){least, most};
}
