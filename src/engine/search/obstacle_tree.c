/* Building the quadtree of obstacles, and testing a motif against one of its leaves.
 *
 * An obstacle is listed in every leaf that it comes within a margin of. A leaf that is full splits
 * when the next obstacle arrives, and hands its entries down to its quarters using the margin of
 * that moment, which is smaller than the one they were added with. Nothing is ever removed.
 *
 * A jump table, a flat grid of pointers into the tree, spares look-ups the upper levels. It is made
 * one level finer whenever the tree has more branches than the table has entries. */
#include "engine/search/obstacle_tree.h"

#include <string.h>

/* A leaf is full at two blocks. It does not split if its half-side is under this share of the
 * margin, since each quarter would list nearly as much. Both are rules of thumb, meant for speed.
 * They affect which positions the search samples from, so changing them moves motifs. */
enum { FULL_LEAF_COUNT = 2 * DISC_BLOCK_LANES };
#define MIN_SPLIT_RATIO 0.7

/* Nodes do not store where they are, so a walk carries the centre along. */
typedef struct located_node {
    obstacle_node *node;
    quad_point center;
} located_node;

void obstacle_tree_init(obstacle_tree *self, quad_grid grid) {
    *self = (obstacle_tree){.grid = grid, .kernels = disc_kernels_fastest()};
    self->root = arena_alloc(&self->node_arena, sizeof *self->root);
    *self->root = (obstacle_node){.count = 0};
    self->jump_table = g_new(obstacle_node *, 1);
    self->jump_table[0] = self->root;
}

void obstacle_tree_clear(obstacle_tree *self) {
    arena_clear(&self->node_arena);
    arena_clear(&self->data_arena);
    g_free((void *)self->jump_table);
    g_free(self->obstacles);
}

/* A leaf's array has 2^k blocks, the fewest that hold `count` obstacles. Returns k. */
static unsigned size_class_for(uint32_t count) {
    return count <= DISC_BLOCK_LANES ? 0 : g_bit_storage((count - 1) / DISC_BLOCK_LANES);
}

/* An arena cannot free, so unused arrays are kept on a list for each size class. The first bytes of
 * such an array point to the next. */
static disc_block *allocate_blocks(obstacle_tree *self, unsigned size_class) {
    disc_block *blocks = self->free_lists[size_class];
    if (!blocks) {
        return arena_alloc(&self->data_arena, sizeof *blocks << size_class);
    }
    memcpy((void *)&self->free_lists[size_class], blocks, sizeof(void *));
    return blocks;
}

static void release_blocks(obstacle_tree *self, disc_block *blocks, unsigned size_class) {
    memcpy(blocks, (const void *)&self->free_lists[size_class], sizeof(void *));
    self->free_lists[size_class] = blocks;
}

/* Gives an empty block to a leaf whose blocks are all full, doubling its array if need be. */
static void append_block(obstacle_tree *self, obstacle_node *leaf) {
    unsigned size_class = size_class_for(leaf->count + 1);
    if (leaf->count == 0) {
        leaf->blocks = allocate_blocks(self, 0);
    } else if (size_class > size_class_for(leaf->count)) {
        disc_block *blocks = allocate_blocks(self, size_class);
        memcpy(blocks, leaf->blocks, sizeof *blocks << (size_class - 1));
        release_blocks(self, leaf->blocks, size_class - 1);
        leaf->blocks = blocks;
    }
    disc_block *block = leaf->blocks + leaf->count / DISC_BLOCK_LANES;
    *block = (disc_block){0};
    for (int lane = 0; lane < DISC_BLOCK_LANES; lane++) {
        block->radius[lane] = -INFINITY;
    }
}

/* Here and below, `id` is an obstacle's index in the tree's array. */
static void append_to_leaf(obstacle_tree *self, located_node target, uint32_t id) {
    obstacle_node *leaf = target.node;
    if (leaf->count % DISC_BLOCK_LANES == 0) {
        append_block(self, leaf);
    }
    const obstacle *added = self->obstacles + id;
    vec2 offset = vec2_sub(added->center, quad_grid_position(self->grid, target.center));
    disc_block *block = leaf->blocks + leaf->count / DISC_BLOCK_LANES;
    uint32_t lane = leaf->count++ % DISC_BLOCK_LANES;
    block->x[lane] = (float)offset.x;
    block->y[lane] = (float)offset.y;
    block->radius[lane] = (float)added->radius;
    block->id[lane] = added->detail ? id | DISC_HAS_DETAIL : id;
}

static uint32_t leaf_entry_id(const obstacle_node *leaf, uint32_t index) {
    return leaf->blocks[index / DISC_BLOCK_LANES].id[index % DISC_BLOCK_LANES] & ~DISC_HAS_DETAIL;
}

static inline located_node child_of(located_node branch, unsigned quarter) {
    return (located_node){.node = branch.node->quarters + quarter,
                          .center = quad_quarter(branch.center, branch.node->level, quarter)};
}

static inline bool is_near_square(const obstacle_tree *self, quad_point center, unsigned level,
                                  uint32_t id, double margin) {
    return obstacle_is_near(self->obstacles + id, quad_grid_position(self->grid, center),
                            quad_half_side(level) * self->grid.unit, margin);
}

/* A bit for each quarter of the node that the obstacle comes within the margin of. For speed,
 * callers loop over the set bits, instead of branching on four tests that cannot be predicted. */
static unsigned near_quarters(const obstacle_tree *self, located_node parent, uint32_t id,
                              double margin) {
    unsigned level = parent.node->level;
    unsigned mask = 0;
#pragma GCC unroll 4
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        quad_point center = quad_quarter(parent.center, level, quarter);
        mask |= (unsigned)is_near_square(self, center, level + 1, id, margin) << quarter;
    }
    return mask;
}

/* Rewrites the part of the jump table that a node covers. */
static void fill_jump_table(obstacle_tree *self, located_node top) {
    unsigned level = top.node->level;
    if (level < self->jump_level && top.node->count == OBSTACLE_NODE_BRANCH) {
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            fill_jump_table(self, child_of(top, quarter));
        }
        return;
    }
    quad_point corner = {top.center.x - quad_half_side(level),
                         top.center.y - quad_half_side(level)};
    obstacle_node **first = self->jump_table + obstacle_tree_jump_index(self, corner);
    size_t side = (size_t)1 << (self->jump_level - level);
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            first[(row << self->jump_level) + column] = top.node;
        }
    }
}

static size_t jump_table_length(const obstacle_tree *self) {
    return (size_t)1 << 2 * self->jump_level;
}

static void refine_jump_table(obstacle_tree *self) {
    self->jump_level++;
    g_free((void *)self->jump_table);
    self->jump_table = g_new(obstacle_node *, jump_table_length(self));
    fill_jump_table(self, (located_node){.node = self->root, .center = {QUAD_MIDDLE, QUAD_MIDDLE}});
}

/* Turns a leaf into a branch, and shares its obstacles among four new leaves. */
static void split_leaf(obstacle_tree *self, located_node target, double margin) {
    obstacle_node leaf = *target.node;
    target.node->quarters = arena_alloc(&self->node_arena, 4 * sizeof leaf);
    target.node->count = OBSTACLE_NODE_BRANCH;
    self->branch_count++;
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        target.node->quarters[quarter] = (obstacle_node){.level = leaf.level + 1};
    }
    for (uint32_t k = 0; k < leaf.count; k++) {
        __builtin_prefetch(self->obstacles + leaf_entry_id(&leaf, k));
    }
    for (uint32_t k = 0; k < leaf.count; k++) {
        uint32_t id = leaf_entry_id(&leaf, k);
        for (unsigned mask = near_quarters(self, target, id, margin); mask; mask &= mask - 1) {
            append_to_leaf(self, child_of(target, (unsigned)__builtin_ctz(mask)), id);
        }
    }
    release_blocks(self, leaf.blocks, size_class_for(leaf.count));
    if (leaf.level < self->jump_level) {
        fill_jump_table(self, target);
    }
}

static bool should_split(const obstacle_tree *self, const obstacle_node *node, double margin) {
    return node->count != OBSTACLE_NODE_BRANCH && node->count >= FULL_LEAF_COUNT &&
           node->level < QUAD_MAX_LEVEL &&
           quad_half_side(node->level) * self->grid.unit > MIN_SPLIT_RATIO * margin;
}

/* Lists an obstacle in the leaves that it is near, below a node that it is known to be near. */
static void insert_below(obstacle_tree *self, located_node top, uint32_t id, double margin) {
    if (should_split(self, top.node, margin)) {
        split_leaf(self, top, margin);
    }
    if (top.node->count != OBSTACLE_NODE_BRANCH) {
        append_to_leaf(self, top, id);
        return;
    }
    for (unsigned mask = near_quarters(self, top, id, margin); mask; mask &= mask - 1) {
        insert_below(self, child_of(top, (unsigned)__builtin_ctz(mask)), id, margin);
    }
}

/* The deepest node that covers the obstacle's disc and its margin. */
static located_node enclosing_node(const obstacle_tree *self, const obstacle *added,
                                   double margin) {
    box bounds = box_grow((box){added->center, added->center}, added->radius + margin);
    quad_point min = quad_grid_point(self->grid, bounds.min);
    quad_point max = quad_grid_point(self->grid, bounds.max);
    /* Two corners share a square for as many levels as their leading bits agree. */
    unsigned level = (unsigned)__builtin_clz((min.x ^ max.x) | (min.y ^ max.y) | 1);
    obstacle_node *node = self->root;
    if (level >= self->jump_level) {
        node = self->jump_table[obstacle_tree_jump_index(self, min)];
    }
    while (node->count == OBSTACLE_NODE_BRANCH && node->level < level) {
        node = obstacle_node_child(node, min);
    }
    return (located_node){.node = node, .center = quad_center(min, node->level)};
}

uint32_t obstacle_tree_add(obstacle_tree *self, obstacle added, double margin) {
    if (self->count == self->capacity) {
        g_assert(self->capacity < DISC_HAS_DETAIL / 2); /* ids must leave that bit free */
        self->capacity = 2 * self->capacity + 64;
        self->obstacles = g_renew(obstacle, self->obstacles, self->capacity);
    }
    if (added.detail) {
        obstacle_detail *copy = arena_alloc(&self->data_arena, sizeof *copy);
        *copy = *added.detail;
        added.detail = copy;
    }
    uint32_t id = self->count++;
    self->obstacles[id] = added;
    located_node top = enclosing_node(self, &added, margin);
    if (is_near_square(self, top.center, top.node->level, id, margin)) {
        insert_below(self, top, id, margin);
    }
    if (self->branch_count > jump_table_length(self)) {
        refine_jump_table(self);
    }
    return id;
}

typedef bool obstacle_test(const obstacle *self, const posed_motif *motif);

/* Whether the test holds for any of the leaf's obstacles whose disc meets the motif's. */
static inline bool holds_for_any(const obstacle_tree *self, obstacle_leaf leaf,
                                 const posed_motif *motif, obstacle_test *test) {
    vec2 offset = vec2_sub(motif->position, leaf.center);
    for (uint32_t first = 0; first < leaf.node->count; first += DISC_BLOCK_LANES) {
        const disc_block *block = leaf.node->blocks + first / DISC_BLOCK_LANES;
        uint32_t mask = self->kernels.find_near(block, (float)offset.x, (float)offset.y,
                                                (float)motif->bounding_radius);
        for (; mask; mask &= mask - 1) {
            if (test(obstacle_tree_first_of(self, block, mask), motif)) {
                return true;
            }
        }
    }
    return false;
}

bool obstacle_tree_forbids(const obstacle_tree *self, obstacle_leaf leaf,
                           const posed_motif *motif) {
    /* Most trials fail, so every obstacle gets the cheap test before any gets the exact one. */
    if (motif->shape->probe_count > 0 &&
        holds_for_any(self, leaf, motif, obstacle_surely_forbids)) {
        return true;
    }
    return holds_for_any(self, leaf, motif, obstacle_forbids);
}
