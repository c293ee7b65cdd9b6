#include "engine/draws.h"

/* Only for a disc is the deepest disc the whole story. For other motifs, cells this small beside it
 * have told all they can. */
#define FINEST_CELL 0.12

void draws_init(draws *self, const board *on, double first_size, double least_size) {
    double inner = on->plan->least_pivot_inner;
    self->board = on;
    self->next = self->count = 0;
    cell_pool_init(&self->pool, 2, inner * first_size, inner * least_size);
    cell_pool_add(&self->pool, (spot){FRAME_MIDDLE, FRAME_MIDDLE}, INFINITY, false);
}

void draws_clear(draws *self) {
    cell_pool_clear(&self->pool);
}

void draws_begin(draws *self, const turn *now) {
    if (cell_pool_wake(&self->pool, self->board->plan->least_pivot_inner * now->size)) {
        self->next = self->count;
    }
}

static void choose_point(draw *out, frame square, random_stream *random) {
    uint64_t bits = random_bits(random);
    uint32_t half = frame_half_side(out->slot.level);
    spot corner = {out->cell.x - half, out->cell.y - half};
    spot within = {(uint32_t)bits, (uint32_t)(bits >> 32)};
    double step = half * 0x1p-31;
    out->at =
        (spot){corner.x + (within.x >> out->slot.level), corner.y + (within.y >> out->slot.level)};
    out->point = (vec2){square.corner.x + (corner.x + (within.x + 0.5) * step) * square.unit,
                        square.corner.y + (corner.y + (within.y + 0.5) * step) * square.unit};
}

static void prefetch_rows(const tree_node *leaf) {
    __builtin_prefetch(leaf->rows);
    __builtin_prefetch((const char *)leaf->rows + (leaf->count > 0 ? ARENA_ALIGNMENT : 0));
}

/* Each pass asks for the memory that the next one reads. */
static void locate_batch(draws *self, random_stream *random) {
    const obstacle_tree *tree = &self->board->tree;
    draw *end = self->batch + self->count;
    for (draw *d = self->batch; d < end; d++) {
        d->cell = *cell_pool_at(&self->pool, d->slot);
        choose_point(d, tree->frame, random);
        __builtin_prefetch(obstacle_tree_shortcut(tree, d->at));
    }
    for (draw *d = self->batch; d < end; d++) {
        d->node = *obstacle_tree_shortcut(tree, d->at);
        __builtin_prefetch(d->node);
    }
    for (bool deeper = true; deeper;) {
        deeper = false;
        for (draw *d = self->batch; d < end; d++) {
            bool is_branch = d->node->count == TREE_BRANCH;
            d->node = is_branch ? tree_node_quarter(d->node, d->at) : d->node;
            __builtin_prefetch(d->node);
            deeper |= is_branch;
        }
    }
    for (draw *d = self->batch; d < end; d++) {
        prefetch_rows(d->node);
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
static inline void review(draws *self, spot cell, unsigned level, tree_leaf near, bool is_stuck) {
    const obstacle_tree *tree = &self->board->tree;
    tree_leaf leaf = near.node->level < level ? near : obstacle_tree_leaf(tree, cell);
    double room = obstacle_tree_room(tree, leaf, frame_point(tree->frame, cell),
                                     frame_half_side(level) * tree->frame.unit, 0, self->pool.need);
    cell_pool_add(&self->pool, cell, room, is_stuck);
}

static void split(draws *self, const draw *failed, tree_leaf leaf, bool is_stuck) {
    unsigned level = failed->slot.level;
    double half_side = frame_half_side(level) * self->board->tree.frame.unit;
    if (level == FRAME_DEEPEST_LEVEL ||
        (!self->board->plan->has_only_discs && half_side < FINEST_CELL * self->pool.need)) {
        review(self, failed->cell, level, leaf, is_stuck);
        return;
    }
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        review(self, frame_quarter(failed->cell, level, quarter), level + 1, leaf, is_stuck);
    }
}

bool draws_take(draws *self, const turn *now, trial *out) {
    const obstacle_tree *tree = &self->board->tree;
    const draw *taken = self->batch + self->next++;
    tree_leaf leaf = obstacle_tree_descend(tree, taken->node, taken->at);
    double inner = now->motif->pivot.inner * now->scale;
    double room = obstacle_tree_room(tree, leaf, taken->point, 0, self->pool.need, inner);
    if (room >= inner) {
        *out = (trial){taken->point, &now->motif->pivot, leaf, .magnified = 1};
        return true;
    }
    if (room < self->pool.need && cell_pool_remove(&self->pool, taken->slot, taken->cell)) {
        split(self, taken, leaf, now->is_stuck);
    }
    return false;
}
