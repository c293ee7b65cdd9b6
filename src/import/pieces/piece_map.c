/* One drawing may be many blots of ink: a daisy's petals, or a face and its eyes. So each blot
 * starts as a group, and neighbouring groups are joined, the closest first, for as long as any
 * belong together. Specs count on the result, so a change to it moves their motifs.
 *
 * The thresholds are rules of thumb. tests/unit/upload_pieces_test.c holds the cases that they must
 * satisfy. */
#include "import/pieces/piece_map.h"

#include "drawing/mark_paint.h"
#include "import/cutout/components.h"

enum { MAP_SIDE = 768, MAP_MARGIN = 2, MIN_PIECE_GAP = 3 }; /* pixels */

/* Two groups belong together if their gap is within one of these shares of a length. */
#define GAP_OF_ANY 0.06        /* of the smaller's */
#define GAP_OF_DETAIL 0.12     /* of the larger's, if the smaller is a detail or overlaps it */
#define GAP_OF_INNER_PART 0.35 /* of the larger's, if the smaller lies within its bounds */

#define DETAIL_MAX_LENGTH 0.3    /* of the larger's */
#define OVERLAP_MIN_AREA 0.5     /* of the smaller's bounds, that lies within the larger's */
#define CRUMB_MAX_LENGTH 0.06    /* of the longest group's; a crumb always joins its nearest */
#define LIKE_SIZE_MIN_LENGTH 0.4 /* of the longest piece's */

/* Two blots whose areas of nearest pixels meet. */
typedef struct neighbor_pair {
    uint32_t first, second;
    double gap;
} neighbor_pair;

/* A union-find forest of blots. A root stands for its group, and has the bounds of it all. */
typedef struct blot_groups {
    uint32_t *parents;
    component *blots;
    double longest;
} blot_groups;

static int compare_gaps(const void *p, const void *q) {
    double first = ((const neighbor_pair *)p)->gap;
    double second = ((const neighbor_pair *)q)->gap;
    return (first > second) - (first < second);
}

/* A new list by rising gap. It has a pair many times over, and the first time with its true gap. */
static GArray *find_neighbors(component_set *blots, int width, int height) {
    g_autofree int *sources = component_set_spread(blots, width, height);
    const uint32_t *labels = blots->labels;
    GArray *pairs = g_array_new(false, false, sizeof(neighbor_pair));
    for (int i = width; i < width * height; i++) {
        const int before[] = {i % width > 0 ? i - 1 : i, i - width};
        for (size_t k = 0; k < G_N_ELEMENTS(before); k++) {
            if (labels[i] != labels[before[k]]) {
                div_t p = div(sources[i], width);
                div_t q = div(sources[before[k]], width);
                double gap = vec2_length((vec2){p.rem - q.rem, p.quot - q.quot}) - 1;
                g_array_append_vals(pairs, &(neighbor_pair){labels[i], labels[before[k]], gap}, 1);
            }
        }
    }
    g_array_sort(pairs, compare_gaps);
    return pairs;
}

static uint32_t find_root(const blot_groups *self, uint32_t label) {
    while (self->parents[label] != label) {
        self->parents[label] = self->parents[self->parents[label]];
        label = self->parents[label];
    }
    return label;
}

static double bounds_area(box bounds) {
    return box_is_empty(bounds) ? 0 : box_size(bounds).x * box_size(bounds).y;
}

static bool belong_together(box small, box large, double gap) {
    double length = box_longer_side(large);
    bool is_detail = box_longer_side(small) < DETAIL_MAX_LENGTH * length;
    bool overlaps =
        bounds_area(box_intersection(small, large)) > OVERLAP_MIN_AREA * bounds_area(small);
    return gap < MIN_PIECE_GAP || gap < GAP_OF_ANY * box_longer_side(small) ||
           ((is_detail || overlaps) && gap < GAP_OF_DETAIL * length) ||
           (box_contains(large, small) && gap < GAP_OF_INNER_PART * length);
}

/* Returns whether any were joined. */
static bool join_neighbors(blot_groups *self, const GArray *pairs, double crumb_length) {
    bool has_joined = false;
    for (guint k = 0; k < pairs->len; k++) {
        neighbor_pair pair = g_array_index(pairs, neighbor_pair, k);
        uint32_t first = find_root(self, pair.first);
        uint32_t second = find_root(self, pair.second);
        box p = self->blots[first].bounds;
        box q = self->blots[second].bounds;
        box small = box_longer_side(p) < box_longer_side(q) ? p : q;
        box large = box_longer_side(p) < box_longer_side(q) ? q : p;
        if (first != second &&
            (box_longer_side(small) < crumb_length || belong_together(small, large, pair.gap))) {
            self->parents[second] = first;
            self->blots[first].bounds = box_union(p, q);
            self->longest = maths_max(self->longest, box_longer_side(box_union(p, q)));
            has_joined = true;
        }
        self->longest = maths_max(self->longest, box_longer_side(large));
    }
    return has_joined;
}

static int compare_tops(const void *p, const void *q, void *blots) {
    const component *items = blots;
    return (int)(items[*(const uint32_t *)p].bounds.min.y -
                 items[*(const uint32_t *)q].bounds.min.y);
}

static int compare_lefts(const void *p, const void *q, void *blots) {
    const component *items = blots;
    return (int)(items[*(const uint32_t *)p].bounds.min.x -
                 items[*(const uint32_t *)q].bounds.min.x);
}

/* A row is the topmost piece that is left, and all that start above its middle. */
static void sort_in_reading_order(uint32_t *roots, int count, component *blots) {
    g_qsort_with_data(roots, count, sizeof *roots, compare_tops, blots);
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count &&
               blots[roots[end]].bounds.min.y < box_center(blots[roots[start]].bounds).y) {
            end++;
        }
        g_qsort_with_data(roots + start, end - start, sizeof *roots, compare_lefts, blots);
    }
}

/* Replaces the labels of blots in `nearest` with the numbers of their pieces. */
static void number_pieces(piece_map *self, const blot_groups *groups, uint32_t label_end) {
    g_autofree uint32_t *roots = g_new(uint32_t, label_end);
    uint32_t large_count = 0;
    for (uint32_t label = 1; label < label_end; label++) {
        if (groups->parents[label] == label) {
            roots[self->count++] = label;
            large_count += box_longer_side(groups->blots[label].bounds) >
                           LIKE_SIZE_MIN_LENGTH * groups->longest;
        }
    }
    self->looks_like_sheet = large_count > 1;
    sort_in_reading_order(roots, (int)self->count, groups->blots);
    g_autofree uint32_t *numbers = g_new0(uint32_t, label_end);
    for (uint32_t k = 0; k < self->count; k++) {
        numbers[roots[k]] = k + 1;
    }
    for (int i = 0; i < self->width * self->height; i++) {
        self->nearest[i] = numbers[find_root(groups, self->nearest[i])];
    }
}

static void group_blots(piece_map *self, component_set *blots) {
    g_autofree uint32_t *parents = g_new(uint32_t, blots->end);
    for (uint32_t label = 0; label < blots->end; label++) {
        parents[label] = label;
    }
    blot_groups groups = {.parents = parents, .blots = blots->items};
    g_autoptr(GArray) pairs = find_neighbors(blots, self->width, self->height);
    bool is_changing = true;
    while (is_changing) {
        is_changing = join_neighbors(&groups, pairs, 0) ||
                      join_neighbors(&groups, pairs, CRUMB_MAX_LENGTH * groups.longest);
    }
    self->nearest = g_steal_pointer(&blots->labels);
    number_pieces(self, &groups, blots->end);
}

piece_map *piece_map_new(const drawing *sheet) {
    piece_map *self = g_new0(piece_map, 1);
    self->to_map = transform_translate(transform_fitting_box(sheet->bounds, MAP_SIDE),
                                       (vec2){MAP_MARGIN, MAP_MARGIN});
    vec2 corner = transform_point(self->to_map, sheet->bounds.max);
    self->width = (int)maths_clamp(ceil(corner.x), 1, 2 * MAP_SIDE) + MAP_MARGIN;
    self->height = (int)maths_clamp(ceil(corner.y), 1, 2 * MAP_SIDE) + MAP_MARGIN;
    g_autofree pixels *image =
        mark_rasterize(sheet->marks, self->to_map, self->width, self->height);
    self->is_ink = g_malloc(pixels_count(image));
    for (size_t i = 0; i < pixels_count(image); i++) {
        self->is_ink[i] = pixel_alpha(image->data[i]) > INK_ALPHA_THRESHOLD;
    }
    g_auto(component_set) blots =
        component_set_find(self->is_ink, self->width, self->height, CONNECT_SIDES_AND_CORNERS);
    if (blots.end > 2) {
        group_blots(self, &blots);
    }
    self->count = MAX(self->count, 1);
    return self;
}

void piece_map_free(piece_map *self) {
    if (self) {
        g_free(self->is_ink);
        g_free(self->nearest);
        g_free(self);
    }
}
