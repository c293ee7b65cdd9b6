#include "engine/search/obstacle_tree.h"

#include <string.h>

/* A full leaf splits unless it is this small beside the reach: its quarters would list as much. */
#define SMALLEST_SPLIT 0.7
enum { FULL_LEAF = 2 * LANE_COUNT };

typedef struct tree_square {
    tree_node *node;
    spot center;
} tree_square;

void obstacle_tree_init(obstacle_tree *self, frame square) {
    *self = (obstacle_tree){.frame = square, .kernels = lane_kernels_best()};
    self->root = arena_alloc(&self->nodes, sizeof *self->root);
    *self->root = (tree_node){.count = 0};
    self->shortcuts = g_new(tree_node *, 1);
    self->shortcuts[0] = self->root;
}

void obstacle_tree_clear(obstacle_tree *self) {
    arena_clear(&self->nodes);
    arena_clear(&self->memory);
    g_free(self->shortcuts);
    g_free(self->obstacles);
}

/* A leaf has 2^order rows, the fewest that hold its obstacles. */
static unsigned row_order(uint32_t count) {
    return count <= LANE_COUNT ? 0 : g_bit_storage((count - 1) / LANE_COUNT);
}

static lanes *take_rows(obstacle_tree *self, unsigned order) {
    lanes *rows = self->spare_rows[order];
    if (!rows) {
        return arena_alloc(&self->memory, sizeof *rows << order);
    }
    memcpy((void *)&self->spare_rows[order], rows, sizeof(void *));
    return rows;
}

static void return_rows(obstacle_tree *self, lanes *rows, unsigned order) {
    memcpy(rows, (const void *)&self->spare_rows[order], sizeof(void *));
    self->spare_rows[order] = rows;
}

static void add_row(obstacle_tree *self, tree_node *leaf) {
    unsigned order = row_order(leaf->count + 1);
    if (leaf->count == 0) {
        leaf->rows = take_rows(self, 0);
    } else if (order > row_order(leaf->count)) {
        lanes *rows = memcpy(take_rows(self, order), leaf->rows, sizeof *rows << (order - 1));
        return_rows(self, leaf->rows, order - 1);
        leaf->rows = rows;
    }
    lanes *row = leaf->rows + leaf->count / LANE_COUNT;
    *row = (lanes){0};
    for (int k = 0; k < LANE_COUNT; k++) {
        row->radius[k] = -INFINITY;
    }
}

static void list_in_leaf(obstacle_tree *self, tree_square square, uint32_t id) {
    tree_node *leaf = square.node;
    if (leaf->count % LANE_COUNT == 0) {
        add_row(self, leaf);
    }
    const obstacle *listed = self->obstacles + id;
    vec2 offset = vec2_sub(listed->center, frame_point(self->frame, square.center));
    lanes *row = leaf->rows + leaf->count / LANE_COUNT;
    uint32_t lane = leaf->count++ % LANE_COUNT;
    row->x[lane] = (float)offset.x;
    row->y[lane] = (float)offset.y;
    row->radius[lane] = (float)listed->radius;
    row->id[lane] = listed->body ? id | LANE_HAS_BODY : id;
}

static uint32_t tree_node_id(const tree_node *leaf, uint32_t index) {
    return leaf->rows[index / LANE_COUNT].id[index % LANE_COUNT] & ~LANE_HAS_BODY;
}

static inline tree_square quarter_of(tree_square square, unsigned quarter) {
    return (tree_square){square.node->quarters + quarter,
                         frame_quarter(square.center, square.node->level, quarter)};
}

static inline bool is_near(const obstacle_tree *self, spot center, unsigned level, uint32_t id,
                           double reach) {
    return obstacle_nears(self->obstacles + id, frame_point(self->frame, center),
                          frame_half_side(level) * self->frame.unit, reach);
}

/* A bit for each quarter of the square that the obstacle is within reach of. */
static unsigned near_quarters(const obstacle_tree *self, tree_square square, uint32_t id,
                              double reach) {
    unsigned level = square.node->level;
    unsigned near = 0;
#pragma GCC unroll 4
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        spot center = frame_quarter(square.center, level, quarter);
        near |= (unsigned)is_near(self, center, level + 1, id, reach) << quarter;
    }
    return near;
}

/* Points the shortcuts within a square at its deepest nodes that they can name. */
static void lay_shortcuts(obstacle_tree *self, tree_square square) {
    unsigned level = square.node->level;
    if (level < self->shortcut_level && square.node->count == TREE_BRANCH) {
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            lay_shortcuts(self, quarter_of(square, quarter));
        }
        return;
    }
    spot corner = {square.center.x - frame_half_side(level),
                   square.center.y - frame_half_side(level)};
    tree_node **first = (tree_node **)obstacle_tree_shortcut(self, corner);
    size_t side = (size_t)1 << (self->shortcut_level - level);
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            first[(row << self->shortcut_level) + column] = square.node;
        }
    }
}

static void split_leaf(obstacle_tree *self, tree_square square, double reach) {
    tree_node leaf = *square.node;
    square.node->quarters = arena_alloc(&self->nodes, 4 * sizeof leaf);
    square.node->count = TREE_BRANCH;
    self->branch_count++;
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        square.node->quarters[quarter] = (tree_node){.level = leaf.level + 1};
    }
    for (uint32_t k = 0; k < leaf.count; k++) {
        __builtin_prefetch(self->obstacles + tree_node_id(&leaf, k));
    }
    for (uint32_t k = 0; k < leaf.count; k++) {
        uint32_t id = tree_node_id(&leaf, k);
        for (unsigned near = near_quarters(self, square, id, reach); near; near &= near - 1) {
            list_in_leaf(self, quarter_of(square, (unsigned)__builtin_ctz(near)), id);
        }
    }
    return_rows(self, leaf.rows, row_order(leaf.count));
    if (leaf.level < self->shortcut_level) {
        lay_shortcuts(self, square);
    }
}

static bool should_split(const obstacle_tree *self, const tree_node *node, double reach) {
    return node->count != TREE_BRANCH && node->count >= FULL_LEAF &&
           node->level < FRAME_DEEPEST_LEVEL &&
           frame_half_side(node->level) * self->frame.unit > SMALLEST_SPLIT * reach;
}

static void insert(obstacle_tree *self, tree_square square, uint32_t id, double reach) {
    if (should_split(self, square.node, reach)) {
        split_leaf(self, square, reach);
    }
    if (square.node->count != TREE_BRANCH) {
        list_in_leaf(self, square, id);
        return;
    }
    for (unsigned near = near_quarters(self, square, id, reach); near; near &= near - 1) {
        insert(self, quarter_of(square, (unsigned)__builtin_ctz(near)), id, reach);
    }
}

/* The smallest square of the tree that holds all within reach of the obstacle. */
static tree_square enclosing_square(const obstacle_tree *self, const obstacle *held, double reach) {
    box bounds = box_grow((box){held->center, held->center}, held->radius + reach);
    spot least = frame_spot(self->frame, bounds.min);
    spot most = frame_spot(self->frame, bounds.max);
    unsigned level = (unsigned)__builtin_clz((least.x ^ most.x) | (least.y ^ most.y) | 1);
    tree_node *node =
        level >= self->shortcut_level ? *obstacle_tree_shortcut(self, least) : self->root;
    while (node->count == TREE_BRANCH && node->level < level) {
        node = tree_node_quarter(node, least);
    }
    return (tree_square){node, frame_center(least, node->level)};
}

static void deepen_shortcuts(obstacle_tree *self) {
    self->shortcut_level++;
    g_free((void *)self->shortcuts);
    self->shortcuts = g_new(tree_node *, (size_t)1 << 2 * self->shortcut_level);
    lay_shortcuts(self, (tree_square){self->root, {FRAME_MIDDLE, FRAME_MIDDLE}});
}

uint32_t obstacle_tree_add(obstacle_tree *self, obstacle added, double reach) {
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 64;
        self->obstacles = g_renew(obstacle, self->obstacles, self->capacity);
    }
    if (added.body) {
        added.body =
            memcpy(arena_alloc(&self->memory, sizeof *added.body), added.body, sizeof *added.body);
    }
    self->obstacles[self->count] = added;
    tree_square square = enclosing_square(self, &added, reach);
    if (is_near(self, square.center, square.node->level, self->count, reach)) {
        insert(self, square, self->count, reach);
    }
    if (self->branch_count > (size_t)1 << 2 * self->shortcut_level) {
        deepen_shortcuts(self);
    }
    return self->count++;
}

typedef bool obstacle_test(const obstacle *self, const candidate *trial);

static inline bool any_near(const obstacle_tree *self, tree_leaf leaf, const candidate *trial,
                            obstacle_test *test) {
    vec2 offset = vec2_sub(trial->at, leaf.origin);
    for (uint32_t first = 0; first < leaf.node->count; first += LANE_COUNT) {
        const lanes *row = leaf.node->rows + first / LANE_COUNT;
        uint32_t near =
            self->kernels.find(row, (float)offset.x, (float)offset.y, (float)trial->outer);
        for (; near; near &= near - 1) {
            if (test(self->obstacles + (row->id[__builtin_ctz(near)] & ~LANE_HAS_BODY), trial)) {
                return true;
            }
        }
    }
    return false;
}

bool obstacle_tree_blocks(const obstacle_tree *self, tree_leaf leaf, const candidate *trial) {
    return (trial->motif->probe_count > 0 && any_near(self, leaf, trial, obstacle_surely_blocks)) ||
           any_near(self, leaf, trial, obstacle_blocks);
}
