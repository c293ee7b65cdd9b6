/* Each blot starts as a group. Neighbouring groups are joined, the closest first, in two stages:
 *
 * 1. Those that are close for their sizes, wherever they lie.
 * 2. On a sheet with wide gaps between its drawings, all those whose gaps are far narrower, if that
 *    makes the groups more alike in size. That gathers a sun's rays, but not a row of suns.
 *
 * Specs count on the result, so a change to it moves their motifs. The thresholds are rules of
 * thumb. tests/unit/upload_pieces_test.c holds the cases that they must satisfy. */
#include "import/pieces/blot_groups.h"

#include <string.h>

enum { MIN_PIECE_GAP = 3 }; /* pixels */

/* Two groups are close if their gap is within one of these shares of a length. */
#define GAP_OF_ANY 0.06        /* of the smaller's */
#define GAP_OF_DETAIL 0.12     /* of the larger's, if the smaller is a detail or overlaps it */
#define GAP_OF_INNER_PART 0.35 /* of the larger's, if the smaller lies within its bounds */

#define DETAIL_MAX_LENGTH 0.2 /* of the larger's */
#define OVERLAP_MIN_AREA 0.5  /* of the smaller's bounds, that lies within the larger's */
#define CRUMB_MAX_LENGTH 0.06 /* of the longest group's; a crumb always joins its nearest */

/* Stage 2. Likeness is the groups' mean length over their greatest. */
#define WIDE_GAP_MIN_RATIO 2.0
#define NARROW_GAP_MAX_LENGTH 0.2 /* of the longest group's, once they are joined */
#define MIN_LIKENESS_GAIN 1.2

uint32_t blot_root(blot_node *nodes, uint32_t label) {
    while (nodes[label].parent != label) {
        nodes[label].parent = nodes[nodes[label].parent].parent;
        label = nodes[label].parent;
    }
    return label;
}

/* The roots of a pair's groups. */
typedef struct root_pair {
    uint32_t small, large;
} root_pair;

static root_pair find_roots(blot_node *nodes, neighbor_pair pair) {
    uint32_t first = blot_root(nodes, pair.first);
    uint32_t second = blot_root(nodes, pair.second);
    if (box_longer_side(nodes[first].bounds) < box_longer_side(nodes[second].bounds)) {
        return (root_pair){first, second};
    }
    return (root_pair){second, first};
}

static bool is_detail(box small, box large) {
    return box_longer_side(small) < DETAIL_MAX_LENGTH * box_longer_side(large);
}

/* A detail leaves the bounds as they are, or a group would reach ever farther by its details. */
static void join(blot_node *nodes, root_pair roots) {
    nodes[roots.small].parent = roots.large;
    if (!is_detail(nodes[roots.small].bounds, nodes[roots.large].bounds)) {
        nodes[roots.large].bounds = box_union(nodes[roots.large].bounds, nodes[roots.small].bounds);
    }
}

static double bounds_area(box bounds) {
    return box_is_empty(bounds) ? 0 : box_size(bounds).x * box_size(bounds).y;
}

static bool are_close(box small, box large, double gap) {
    double length = box_longer_side(large);
    bool overlaps =
        bounds_area(box_intersection(small, large)) > OVERLAP_MIN_AREA * bounds_area(small);
    return gap < MIN_PIECE_GAP || gap < GAP_OF_ANY * box_longer_side(small) ||
           ((is_detail(small, large) || overlaps) && gap < GAP_OF_DETAIL * length) ||
           (box_contains(large, small) && gap < GAP_OF_INNER_PART * length);
}

/* Returns whether any were joined. */
static bool join_close_groups(blot_node *nodes, const GArray *pairs, double crumb_length) {
    bool has_joined = false;
    for (guint k = 0; k < pairs->len; k++) {
        neighbor_pair pair = g_array_index(pairs, neighbor_pair, k);
        root_pair roots = find_roots(nodes, pair);
        box small = nodes[roots.small].bounds;
        if (roots.small != roots.large && (box_longer_side(small) < crumb_length ||
                                           are_close(small, nodes[roots.large].bounds, pair.gap))) {
            join(nodes, roots);
            has_joined = true;
        }
    }
    return has_joined;
}

typedef struct group_lengths {
    double longest;
    double likeness;
} group_lengths;

static group_lengths measure_groups(const blot_node *nodes, uint32_t end) {
    double longest = 0;
    double sum = 0;
    double count = 0;
    for (uint32_t label = 1; label < end; label++) {
        if (nodes[label].parent == label) {
            longest = maths_max(longest, box_longer_side(nodes[label].bounds));
            sum += box_longer_side(nodes[label].bounds);
            count++;
        }
    }
    return (group_lengths){longest, sum / count / longest};
}

/* Joins a copy of the forest gap by gap, and takes it over wherever the gaps jump and it is the
 * better. */
static void join_across_narrow_gaps(blot_node *nodes, uint32_t end, const GArray *pairs) {
    g_autofree blot_node *joined = g_memdup2(nodes, end * sizeof *nodes);
    double likeness = measure_groups(nodes, end).likeness;
    double last_gap = INFINITY;
    for (guint k = 0; k < pairs->len; k++) {
        neighbor_pair pair = g_array_index(pairs, neighbor_pair, k);
        root_pair roots = find_roots(joined, pair);
        if (roots.small == roots.large) {
            continue;
        }
        if (pair.gap > WIDE_GAP_MIN_RATIO * last_gap) {
            group_lengths lengths = measure_groups(joined, end);
            if (lengths.likeness > MIN_LIKENESS_GAIN * likeness &&
                last_gap < NARROW_GAP_MAX_LENGTH * lengths.longest) {
                memcpy(nodes, joined, end * sizeof *nodes);
                likeness = lengths.likeness;
            }
        }
        join(joined, roots);
        last_gap = pair.gap;
    }
}

blot_node *blot_groups_find(const component_set *blots, const GArray *pairs) {
    blot_node *nodes = g_new(blot_node, blots->end);
    for (uint32_t label = 0; label < blots->end; label++) {
        nodes[label] = (blot_node){label, blots->items[label].bounds};
    }
    bool is_changing = true;
    while (is_changing) {
        is_changing =
            join_close_groups(nodes, pairs, 0) ||
            join_close_groups(nodes, pairs,
                              CRUMB_MAX_LENGTH * measure_groups(nodes, blots->end).longest);
    }
    join_across_narrow_gaps(nodes, blots->end, pairs);
    return nodes;
}
