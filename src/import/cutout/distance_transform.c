#include "import/cutout/distance_transform.h"

/* Distances follow Meijster, Roerdink and Hesselink: down each column, then along each row as the
 * lower envelope of parabolas. All but the last root is in whole numbers. */
static void measure_columns(height_map *self, const uint8_t *cells, uint8_t target) {
    size_t width = (size_t)self->width;
    size_t count = height_map_count(self);
    float *value = self->values;
    for (size_t i = 0; i < width; i++) {
        value[i] = cells[i] == target ? 0 : (float)(self->width + self->height);
    }
    for (size_t i = width; i < count; i++) {
        value[i] = cells[i] == target ? 0 : value[i - width] + 1;
    }
    for (size_t i = count - width; i-- > 0;) {
        value[i] = MIN(value[i], value[i + width] + 1);
    }
}

typedef struct parabola {
    int x;
    int lift;  /* the square of its column's distance */
    int start; /* the first x at which it is the lowest */
} parabola;

static int parabola_at(parabola p, int x) {
    return (x - p.x) * (x - p.x) + p.lift;
}

static void measure_run(float *row, int width, parabola *lowest) {
    int top = -1;
    for (int x = 0; x < width; x++) {
        parabola next = {x, (int)row[x] * (int)row[x], 0};
        while (top >= 0 &&
               parabola_at(lowest[top], lowest[top].start) > parabola_at(next, lowest[top].start)) {
            top--;
        }
        if (top >= 0) {
            parabola last = lowest[top];
            next.start = 1 + (x * x - last.x * last.x + next.lift - last.lift) / (2 * (x - last.x));
        }
        if (next.start < width) {
            lowest[++top] = next;
        }
    }
    for (int x = width - 1; x >= 0 && top >= 0; x--) {
        row[x] = sqrtf((float)parabola_at(lowest[top], x));
        top -= x == lowest[top].start;
    }
}

/* Nothing beyond a zero is nearer than it is, so each stretch between zeros is measured alone. */
static void measure_row(float *row, int width, parabola *lowest) {
    for (int x = 0; x < width; x++) {
        int start = MAX(x - 1, 0);
        while (x < width && row[x] > 0) {
            x++;
        }
        if (x > start + 1 || row[start] > 0) {
            measure_run(row + start, MIN(x + 1, width) - start, lowest);
        }
    }
}

static height_map *allocate(int width, int height) {
    height_map *self = g_malloc(sizeof *self + (size_t)width * (size_t)height * sizeof(float));
    self->width = width;
    self->height = height;
    return self;
}

height_map *height_map_of_distances(const uint8_t *cells, uint8_t target, int width, int height) {
    height_map *self = allocate(width, height);
    measure_columns(self, cells, target);
    g_autofree parabola *lowest = g_new(parabola, (size_t)width);
    for (int y = 0; y < height; y++) {
        measure_row(self->values + (size_t)y * (size_t)width, width, lowest);
    }
    return self;
}

/* A place on a contour: between a cell inside and its neighbour outside. */
typedef struct crossing {
    int x, y;
    int outward; /* an index of STEPS */
} crossing;

static const struct { int x, y; } STEPS[] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};

static size_t index_of(const height_map *self, int x, int y) {
    return (size_t)y * (size_t)self->width + (size_t)x;
}

static float value_at(const height_map *self, int x, int y) {
    return self->values[index_of(self, x, y)];
}

height_map *height_map_halve(const height_map *self) {
    height_map *half = allocate(self->width / 2, self->height / 2);
    for (int y = 0; y < half->height; y++) {
        for (int x = 0; x < half->width; x++) {
            half->values[index_of(half, x, y)] = value_at(self, 2 * x, 2 * y) / 2;
        }
    }
    return half;
}

/* Stays off the cells' centres, so that rings never touch. */
static vec2 crossing_point(const height_map *self, crossing at) {
    int dx = STEPS[at.outward].x;
    int dy = STEPS[at.outward].y;
    double inside = value_at(self, at.x, at.y);
    double share =
        maths_clamp(inside / (inside - value_at(self, at.x + dx, at.y + dy)), 0.02, 0.98);
    return (vec2){at.x + 0.5 + share * dx, at.y + 0.5 + share * dy};
}

/* Cells that meet at a corner count as joined. */
static crossing crossing_next(const height_map *self, crossing at) {
    int onward = (at.outward + 1) % 4;
    int x = at.x + STEPS[onward].x;
    int y = at.y + STEPS[onward].y;
    crossing around = {x + STEPS[at.outward].x, y + STEPS[at.outward].y, (at.outward + 3) % 4};
    if (value_at(self, around.x, around.y) > 0) {
        return around;
    }
    return value_at(self, x, y) > 0 ? (crossing){x, y, at.outward} : (crossing){at.x, at.y, onward};
}

/* The ring's points, with the first again at the end. */
static GArray *trace_ring(const height_map *self, crossing start, bool *traced) {
    GArray *points = g_array_new(false, false, sizeof(vec2));
    crossing at = start;
    do {
        traced[index_of(self, at.x, at.y)] |= at.outward == 0;
        g_array_append_vals(points, (vec2[]){crossing_point(self, at)}, 1);
        at = crossing_next(self, at);
    } while (at.x != start.x || at.y != start.y || at.outward != start.outward);
    return g_array_append_vals(points, (vec2[]){crossing_point(self, start)}, 1);
}

static double distance_squared_to_chord(vec2 point, vec2 from, vec2 to) {
    vec2 chord = vec2_sub(to, from);
    double along = vec2_dot(vec2_sub(point, from), chord) / (vec2_dot(chord, chord) + 1e-12);
    return vec2_distance_squared(point, vec2_mix(from, to, maths_clamp(along, 0, 1)));
}

/* Douglas and Peucker's method. GEOS has it too, but merely handing it a point for every cell took
 * a third of an import's time. */
static void add_chords(path *rings, const vec2 *first, const vec2 *last, double tolerance) {
    const vec2 *farthest = NULL;
    double most = tolerance * tolerance;
    for (const vec2 *point = first + 1; point < last; point++) {
        double distance = distance_squared_to_chord(*point, *first, *last);
        farthest = distance > most ? point : farthest;
        most = maths_max(most, distance);
    }
    if (farthest) {
        add_chords(rings, first, farthest, tolerance);
        add_chords(rings, farthest, last, tolerance);
    } else {
        path_line_to(rings, *last);
    }
}

path *height_map_contour(const height_map *self, double tolerance) {
    path *rings = path_new();
    g_autofree bool *traced = g_new0(bool, height_map_count(self)); /* on the cell's left */
    for (int y = 1; y < self->height - 1; y++) {
        for (int x = 1; x < self->width - 1; x++) {
            if (value_at(self, x, y) > 0 && value_at(self, x - 1, y) <= 0 &&
                !traced[index_of(self, x, y)]) {
                g_autoptr(GArray) ring = trace_ring(self, (crossing){x, y, 0}, traced);
                const vec2 *points = (void *)ring->data;
                path_move_to(rings, points[0]);
                add_chords(rings, points, points + ring->len - 1, tolerance);
            }
        }
    }
    return rings;
}
