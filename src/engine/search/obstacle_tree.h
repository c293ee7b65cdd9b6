/* Every obstacle, in a quadtree. A leaf lists all that lie within the search's reach of it. The
 * reach only ever shrinks, so one leaf answers any question about a motif whose handle is in it. */
#ifndef ENGINE_SEARCH_OBSTACLE_TREE_H
#define ENGINE_SEARCH_OBSTACLE_TREE_H

#include "base/arena.h"
#include "engine/search/disc_block.h"
#include "engine/search/obstacle.h"
#include "engine/search/quad_grid.h"

#define TREE_BRANCH UINT32_MAX

typedef struct tree_node {
    union {
        struct tree_node *quarters;
        lanes *rows;
    };
    uint32_t count; /* of a leaf's obstacles, or TREE_BRANCH */
    uint32_t level;
} tree_node;

/* A leaf, and the origin of its lanes. It is good until the next obstacle is added. */
typedef struct tree_leaf {
    const tree_node *node;
    vec2 origin;
} tree_leaf;

typedef struct obstacle_tree {
    frame frame;
    lane_kernels kernels;
    arena nodes; /* apart from the rest, so that they take few pages */
    arena memory;
    tree_node *root;
    size_t branch_count;
    /* A grid of the nodes of that level, or the leaves above it: no walk starts at the root. */
    tree_node **shortcuts;
    unsigned shortcut_level;
    lanes *spare_rows[32]; /* chains of freed runs, by the logarithm of their length */
    obstacle *obstacles;
    uint32_t count;
    uint32_t capacity;
} obstacle_tree;

void obstacle_tree_init(obstacle_tree *self, frame square);
void obstacle_tree_clear(obstacle_tree *self);

/* Copies the obstacle and its body. Returns its index in `obstacles`. */
uint32_t obstacle_tree_add(obstacle_tree *self, obstacle added, double reach);

/* A look-up in steps, so that many can wait for memory together. */
static inline tree_node *const *obstacle_tree_shortcut(const obstacle_tree *self, spot at) {
    unsigned shift = 32 - self->shortcut_level;
    return self->shortcuts + ((uint64_t)at.y >> shift << self->shortcut_level) +
           ((uint64_t)at.x >> shift);
}

static inline tree_node *tree_node_quarter(const tree_node *branch, spot at) {
    unsigned shift = 31 - branch->level;
    return branch->quarters + (at.x >> shift & 1) + 2 * (size_t)(at.y >> shift & 1);
}

/* Asks for a leaf's first two rows. It is harmless for any node. Unless it is inlined at once, gcc
 * sees a function with no effect, and drops the call. */
__attribute__((always_inline)) static inline void tree_node_prefetch(const tree_node *node) {
    uintptr_t first = (uintptr_t)node->rows;
    uintptr_t second = first + (node->count > LANE_COUNT) * sizeof(lanes);
    for (uintptr_t line = 0; line < sizeof(lanes); line += ARENA_ALIGNMENT) {
        __builtin_prefetch((const void *)(first + line));  // NOLINT(performance-no-int-to-ptr)
        __builtin_prefetch((const void *)(second + line)); // NOLINT(performance-no-int-to-ptr)
    }
}

/* The leaf that holds `at`, starting from any node that does. */
static inline tree_leaf obstacle_tree_descend(const obstacle_tree *self, const tree_node *node,
                                              spot at) {
    while (node->count == TREE_BRANCH) {
        node = tree_node_quarter(node, at);
    }
    return (tree_leaf){node, frame_point(self->frame, frame_center(at, node->level))};
}

static inline tree_leaf obstacle_tree_leaf(const obstacle_tree *self, spot at) {
    return obstacle_tree_descend(self, *obstacle_tree_shortcut(self, at), at);
}

/* An upper bound on the radius of a clear disc anywhere in a square. It is tight where it lies from
 * `hopeless` up to `wanted`. */
static inline double obstacle_tree_room(const obstacle_tree *self, tree_leaf leaf, vec2 center,
                                        double half_side, double hopeless, double wanted) {
    vec2 offset = vec2_sub(center, leaf.origin);
    double room = INFINITY;
    for (uint32_t first = 0; first < leaf.node->count; first += LANE_COUNT) {
        const lanes *row = leaf.node->rows + first / LANE_COUNT;
        lane_reading reading = self->kernels.read(row, (float)offset.x, (float)offset.y,
                                                  (float)half_side, (float)wanted);
        room = maths_min(room, reading.room);
        for (uint32_t left = reading.bodies; left && room >= hopeless; left &= left - 1) {
            uint32_t id = row->id[__builtin_ctz(left)] & ~LANE_HAS_BODY;
            room = maths_min(room, obstacle_room(self->obstacles + id, center, half_side, wanted));
        }
    }
    return room;
}

/* Likewise for the four quarters of a square of the frame, which must lie within the leaf. */
static inline void obstacle_tree_rooms(const obstacle_tree *self, tree_leaf leaf, spot center,
                                       unsigned level, double wanted, float rooms[4]) {
    vec2 middle = frame_point(self->frame, center);
    vec2 offset = vec2_sub(middle, leaf.origin);
    double half_side = frame_half_side(level) * self->frame.unit;
    rooms[0] = rooms[1] = rooms[2] = rooms[3] = INFINITY;
    for (uint32_t first = 0; first < leaf.node->count; first += LANE_COUNT) {
        const lanes *row = leaf.node->rows + first / LANE_COUNT;
        uint32_t bodies = self->kernels.read_quarters(row, (float)offset.x, (float)offset.y,
                                                      (float)half_side, (float)wanted, rooms);
        for (; bodies; bodies &= bodies - 1) {
            uint32_t id = row->id[__builtin_ctz(bodies)] & ~LANE_HAS_BODY;
            obstacle_lower_rooms(self->obstacles + id, middle, half_side, wanted, rooms);
        }
    }
}

/* Whether any obstacle of the leaf is in the trial's way. */
bool obstacle_tree_blocks(const obstacle_tree *self, tree_leaf leaf, const candidate *trial);

#endif
