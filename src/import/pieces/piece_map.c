/* Finds the blots of ink on an image of the sheet, has them grouped, and numbers the groups. */
#include "import/pieces/piece_map.h"

#include "drawing/mark_paint.h"
#include "import/pieces/blot_groups.h"

enum { MAP_SIDE = 768, MAP_MARGIN = 2 }; /* pixels */

/* A second piece is more likely a signature or a caption unless it has this share of the first's
 * length. */
#define SECOND_DRAWING_MIN_LENGTH 0.4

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

static int compare_tops(const void *p, const void *q, void *nodes) {
    const blot_node *items = nodes;
    return (int)(items[*(const uint32_t *)p].bounds.min.y -
                 items[*(const uint32_t *)q].bounds.min.y);
}

static int compare_lefts(const void *p, const void *q, void *nodes) {
    const blot_node *items = nodes;
    return (int)(items[*(const uint32_t *)p].bounds.min.x -
                 items[*(const uint32_t *)q].bounds.min.x);
}

/* A row is the topmost piece that is left, and all that start above its middle. */
static void sort_in_reading_order(uint32_t *roots, int count, blot_node *blots) {
    g_qsort_with_data(roots, count, sizeof *roots, compare_tops, blots);
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count &&
               blots[roots[end]].bounds.min.y < box_center(blots[roots[start]].bounds).y) {
            end++;
        }
        g_qsort_with_data(roots + start, end - start, sizeof *roots, compare_lefts, blots);
    }
}

static bool are_of_like_size(box p, box q) {
    double ratio = box_longer_side(p) / box_longer_side(q);
    return MIN(ratio, 1 / ratio) > SECOND_DRAWING_MIN_LENGTH;
}

static void number_pieces(piece_map *self, component_set *blots) {
    g_autoptr(GArray) pairs = find_neighbors(blots, self->width, self->height);
    g_autofree blot_node *nodes = blot_groups_find(blots, pairs);
    g_autofree uint32_t *roots = g_new0(uint32_t, blots->end);
    for (uint32_t label = 1; label < blots->end; label++) {
        if (nodes[label].parent == label) {
            roots[self->count++] = label;
        }
    }
    self->looks_like_sheet =
        self->count > 2 ||
        (self->count == 2 && are_of_like_size(nodes[roots[0]].bounds, nodes[roots[1]].bounds));
    sort_in_reading_order(roots, (int)self->count, nodes);
    g_autofree uint32_t *numbers = g_new0(uint32_t, blots->end);
    for (uint32_t k = 0; k < self->count; k++) {
        numbers[roots[k]] = k + 1;
    }
    self->nearest = g_steal_pointer(&blots->labels);
    for (int i = 0; i < self->width * self->height; i++) {
        self->nearest[i] = numbers[blot_root(nodes, self->nearest[i])];
    }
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
        number_pieces(self, &blots);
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
