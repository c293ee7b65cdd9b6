/* The spatial index of obstacles, the things that a new motif must not overlap: a quadtree in which
 * one leaf answers any question about a trial.
 *
 * An obstacle is added with a margin, which is at least the bounding radius of every motif still to
 * come, and is listed in every leaf that it comes within that margin of. So whatever could overlap
 * a motif is listed in the leaf that holds the motif's position, and a query never visits a
 * neighbouring leaf. Motifs shrink, so the margin only falls, and older entries remain valid.
 *
 * A leaf stores its obstacles' bounding discs in blocks of eight lanes, which SIMD kernels measure
 * at once. That is enough for an obstacle that is a disc. Any other has a `detail`, with its true
 * shape, and is measured by that if its bounding disc is near.
 *
 * The root is level 0. A quad_point is a position in 32-bit fixed point across the root's square,
 * so the top k bits of its coordinates pick its square of level k. A square is given by its centre
 * and half its side. Most functions are inline, being the inner loop. */
#ifndef ENGINE_SEARCH_OBSTACLE_TREE_H
#define ENGINE_SEARCH_OBSTACLE_TREE_H

#include "base/arena.h"
#include "engine/search/disc_block.h"
#include "engine/search/obstacle.h"
#include "engine/search/quad_grid.h"

/* The `count` of a node that is not a leaf. */
#define OBSTACLE_NODE_BRANCH UINT32_MAX

typedef struct obstacle_node {
    union {
        struct obstacle_node *quarters; /* a branch's four children */
        disc_block *blocks;             /* a leaf's obstacles, measured from its centre */
    };
    uint32_t count; /* of a leaf's obstacles */
    uint32_t level;
} obstacle_node;

/* A leaf that has been looked up. It is valid until the next obstacle is added. */
typedef struct obstacle_leaf {
    const obstacle_node *node;
    vec2 center;
} obstacle_leaf;

typedef struct obstacle_tree {
    quad_grid grid; /* where the root's square lies, and the length of a fixed-point unit */
    disc_kernels kernels;
    arena node_arena; /* nodes are kept apart from the rest, so that they take few pages */
    arena data_arena; /* blocks, and obstacles' details */
    obstacle_node *root;
    size_t branch_count;
    /* A look-up starts here, and not at the root. For each square of `jump_level`, row by row, the
     * table holds that square's node, or the leaf above it if the tree is not so deep there. */
    obstacle_node **jump_table;
    unsigned jump_level;
    disc_block *free_lists[32]; /* item k is a linked list of unused arrays of 2^k blocks */
    obstacle *obstacles;
    uint32_t count;
    uint32_t capacity;
} obstacle_tree;

void obstacle_tree_init(obstacle_tree *self, quad_grid grid);
void obstacle_tree_clear(obstacle_tree *self);

/* Copies the obstacle and its detail into the tree. Returns its index in `obstacles`. */
uint32_t obstacle_tree_add(obstacle_tree *self, obstacle added, double margin);

/* Whether any obstacle is in the motif's way. The leaf must hold the motif's position. */
bool obstacle_tree_forbids(const obstacle_tree *self, obstacle_leaf leaf, const posed_motif *motif);

/* The next four functions are the steps of a look-up. They are separate so that a caller can take
 * many points through each step together, and wait for their memory only once. */

static inline size_t obstacle_tree_jump_index(const obstacle_tree *self, quad_point point) {
    unsigned shift = 32 - self->jump_level;
    uint64_t row = (uint64_t)point.y >> shift;
    uint64_t column = (uint64_t)point.x >> shift;
    return (size_t)((row << self->jump_level) + column);
}

/* The child of a branch that holds `point`. */
static inline obstacle_node *obstacle_node_child(const obstacle_node *branch, quad_point point) {
    unsigned shift = 31 - branch->level;
    return branch->quarters + (point.x >> shift & 1) + 2 * (size_t)(point.y >> shift & 1);
}

/* Prefetches a leaf's first block, and its second if it has one, without a conditional jump.
 * ARENA_ALIGNMENT is the size of a cache line. This is harmless for any node. Unless it is inlined
 * at once, gcc sees a function with no effect and drops the call. */
__attribute__((always_inline)) static inline void
obstacle_node_prefetch(const obstacle_node *node) {
    uintptr_t first = (uintptr_t)node->blocks;
    uintptr_t second = first + (node->count > DISC_BLOCK_LANES) * sizeof(disc_block);
    for (uintptr_t line = 0; line < sizeof(disc_block); line += ARENA_ALIGNMENT) {
        __builtin_prefetch((const void *)(first + line));  // NOLINT(performance-no-int-to-ptr)
        __builtin_prefetch((const void *)(second + line)); // NOLINT(performance-no-int-to-ptr)
    }
}

/* The leaf that holds `point`, starting from any node that does. */
static inline obstacle_leaf obstacle_tree_descend(const obstacle_tree *self,
                                                  const obstacle_node *node, quad_point point) {
    while (node->count == OBSTACLE_NODE_BRANCH) {
        node = obstacle_node_child(node, point);
    }
    vec2 center = quad_grid_position(self->grid, quad_center(point, node->level));
    return (obstacle_leaf){.node = node, .center = center};
}

/* A whole look-up: the leaf that holds `point`. */
static inline obstacle_leaf obstacle_tree_leaf(const obstacle_tree *self, quad_point point) {
    const obstacle_node *start = self->jump_table[obstacle_tree_jump_index(self, point)];
    return obstacle_tree_descend(self, start, point);
}

/* The obstacle in the lowest lane whose bit is set in `lane_mask`. A lane's id is the obstacle's
 * index, plus a flag if it has a detail. A loop visits every lane of a mask by clearing that bit,
 * with `mask &= mask - 1`. */
static inline const obstacle *obstacle_tree_first_of(const obstacle_tree *self,
                                                     const disc_block *block, uint32_t lane_mask) {
    return self->obstacles + (block->id[__builtin_ctz(lane_mask)] & ~DISC_HAS_DETAIL);
}

/* An upper bound on the radius of an empty disc centred anywhere in a square, from the obstacles of
 * one leaf. To save work, the bound may be loose if it is below `low` or above `high`. */
static inline double obstacle_tree_clearance(const obstacle_tree *self, obstacle_leaf leaf,
                                             vec2 center, double half_side, double low,
                                             double high) {
    vec2 offset = vec2_sub(center, leaf.center);
    double clearance = INFINITY;
    for (uint32_t first = 0; first < leaf.node->count; first += DISC_BLOCK_LANES) {
        const disc_block *block = leaf.node->blocks + first / DISC_BLOCK_LANES;
        disc_clearance discs = self->kernels.measure(block, (float)offset.x, (float)offset.y,
                                                     (float)half_side, (float)high);
        clearance = maths_min(clearance, discs.clearance);
        for (uint32_t mask = discs.near_details; mask != 0 && clearance >= low; mask &= mask - 1) {
            const obstacle *near = obstacle_tree_first_of(self, block, mask);
            clearance = maths_min(clearance, obstacle_clearance(near, center, half_side, high));
        }
    }
    return clearance;
}

/* Sets `clearances` to such bounds for the four quarters of a square of the grid, which must lie
 * within the leaf. They may be loose above `high`. */
static inline void obstacle_tree_quarter_clearances(const obstacle_tree *self, obstacle_leaf leaf,
                                                    quad_point square, unsigned level, double high,
                                                    float clearances[4]) {
    vec2 center = quad_grid_position(self->grid, square);
    vec2 offset = vec2_sub(center, leaf.center);
    double half_side = quad_half_side(level) * self->grid.unit;
    clearances[0] = clearances[1] = clearances[2] = clearances[3] = INFINITY;
    for (uint32_t first = 0; first < leaf.node->count; first += DISC_BLOCK_LANES) {
        const disc_block *block = leaf.node->blocks + first / DISC_BLOCK_LANES;
        uint32_t mask = self->kernels.measure_quarters(block, (float)offset.x, (float)offset.y,
                                                       (float)half_side, (float)high, clearances);
        for (; mask != 0; mask &= mask - 1) {
            obstacle_lower_clearances(obstacle_tree_first_of(self, block, mask), center, half_side,
                                      high, clearances);
        }
    }
}

#endif
