#include "engine/search/cell_sampler.h"

/* Only for a disc is the deepest disc the whole story. For other motifs, cells this small beside it
 * have told all they can. */
#define FINEST_CELL 0.17

/* A leaf's obstacles are asked for this many draws before they are read. */
enum { ROWS_AHEAD = 8 };

void draws_init(draws *self, const obstacle_set *on, double first_size, double least_size) {
    double inner = on->plan->min_inscribed_radius;
    self->board = on;
    self->next = self->count = 0;
    cell_pool_init(&self->pool, 2, inner * first_size, inner * least_size);
    cell_pool_add(&self->pool, (spot){FRAME_MIDDLE, FRAME_MIDDLE}, INFINITY, false);
}

void draws_clear(draws *self) {
    cell_pool_clear(&self->pool);
}

void draws_begin(draws *self, const turn *now) {
    if (cell_pool_wake(&self->pool, self->board->plan->min_inscribed_radius * now->size)) {
        self->next = self->count;
    }
}

static spot spot_within(spot cell, unsigned level, uint64_t bits) {
    uint32_t half = frame_half_side(level);
    return (spot){cell.x - half + ((uint32_t)bits >> level),
                  cell.y - half + ((uint32_t)(bits >> 32) >> level)};
}

/* Takes every draw down to its leaf, a step at a time, and asks for the leaf's obstacles. */
static void descend_batch(draws *self) {
    draw *pending[DRAWS_AHEAD];
    unsigned count = 0;
    for (draw *d = self->batch; d < self->batch + self->count; d++) {
        pending[count] = d;
        count += d->node->count == TREE_BRANCH;
    }
    while (count > 0) {
        for (unsigned k = 0; k < count; k++) {
            pending[k]->node = tree_node_quarter(pending[k]->node, pending[k]->at);
            __builtin_prefetch(pending[k]->node);
        }
        unsigned before = count;
        count = 0;
        for (unsigned k = 0; k < before; k++) {
            pending[count] = pending[k];
            count += pending[k]->node->count == TREE_BRANCH;
        }
    }
}

/* Each pass asks for the memory that the next one reads. */
static void locate_batch(draws *self, random_stream *random) {
    const obstacle_tree *tree = &self->board->tree;
    draw *end = self->batch + self->count;
    for (draw *d = self->batch; d < end; d++) {
        d->cell = *cell_pool_at(&self->pool, d->slot);
        d->at = spot_within(d->cell, d->slot.level, random_bits(random));
        __builtin_prefetch(obstacle_tree_shortcut(tree, d->at));
    }
    for (draw *d = self->batch; d < end; d++) {
        d->node = *obstacle_tree_shortcut(tree, d->at);
        __builtin_prefetch(d->node);
    }
    descend_batch(self);
    for (unsigned k = 0; k < MIN(self->count, ROWS_AHEAD); k++) {
        tree_node_prefetch(self->batch[k].node);
    }
}

/* A batch is small beside the number of cells, or most of it would fall in cells already split. */
static void draw_batch(draws *self, random_stream *random) {
    cell_census census = cell_pool_census(&self->pool);
    double side = self->board->tree.frame.unit * 0x1p32;
    self->area = census.share * side * side;
    self->next = 0;
    self->count = (unsigned)MIN((census.count + 3) / 4, DRAWS_AHEAD);
    for (draw *d = self->batch; d < self->batch + self->count; d++) {
        d->slot = cell_pool_pick(&self->pool, &census, random);
        __builtin_prefetch(cell_pool_at(&self->pool, d->slot));
    }
    locate_batch(self, random);
}

double draws_area(draws *self, random_stream *random) {
    if (self->next == self->count) {
        draw_batch(self, random);
    }
    return self->area;
}

/* Gives a cell back to the pool, with its room measured afresh. */
static void review(draws *self, spot cell, bool is_stuck) {
    const obstacle_tree *tree = &self->board->tree;
    double half_side = frame_half_side(cell_level(cell)) * tree->frame.unit;
    double room = obstacle_tree_room(tree, obstacle_tree_leaf(tree, cell),
                                     frame_point(tree->frame, cell), half_side, 0, self->pool.need);
    cell_pool_add(&self->pool, cell, (float)room, is_stuck);
}

static bool is_finest(const draws *self, unsigned level) {
    return level == FRAME_DEEPEST_LEVEL ||
           (!self->board->plan->has_only_discs &&
            frame_half_side(level) * self->board->tree.frame.unit < FINEST_CELL * self->pool.need);
}

static void split(draws *self, spot cell, unsigned level, tree_leaf leaf, bool is_stuck) {
    if (is_finest(self, level)) {
        review(self, cell, is_stuck);
    } else if (leaf.node->level > level) {
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            review(self, frame_quarter(cell, level, quarter), is_stuck);
        }
    } else {
        float rooms[4];
        obstacle_tree_rooms(&self->board->tree, leaf, cell, level, self->pool.need, rooms);
#pragma GCC unroll 4
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            cell_pool_add(&self->pool, frame_quarter(cell, level, quarter), rooms[quarter],
                          is_stuck);
        }
    }
}

bool draws_take(draws *self, const turn *now, trial *out) {
    const obstacle_tree *tree = &self->board->tree;
    tree_node_prefetch(self->batch[MIN(self->next + ROWS_AHEAD, self->count - 1)].node);
    const draw *taken = self->batch + self->next++;
    tree_leaf leaf = obstacle_tree_descend(tree, taken->node, taken->at);
    vec2 point = frame_point(tree->frame, taken->at);
    double inner = now->motif->pivot.inner * now->scale;
    double room = obstacle_tree_room(tree, leaf, point, 0, self->pool.need, inner);
    if (room >= inner) {
        *out = (trial){point, &now->motif->pivot, leaf, .stabilizer_order = 1};
        return true;
    }
    if (room < self->pool.need && cell_pool_remove(&self->pool, taken->slot, taken->cell)) {
        split(self, taken->cell, taken->slot.level, leaf, now->is_stuck);
    }
    return false;
}
