/* Sampling from the cells that may hold a free position, and refining them.
 *
 * A motif needs a clearance of at least its inscribed radius. All shapes share one pool of cells,
 * so the pool's required clearance is that of the thinnest shape at the current area. Each sample
 * has one of three results:
 *
 *     clearance >= this motif's inscribed radius    it becomes a trial
 *     clearance <  the pool's required clearance    it fails, and its cell is split
 *     in between                                    it fails, but a thinner shape may fit there
 *
 * The quarters of a split cell go back to the pool with upper bounds on their clearances, and the
 * pool keeps active only those that may be of use. No free position is ever lost. Once a motif is
 * stalled, having taken many samples, `may_defer` has the pool set aside even cells that are only
 * just too tight, so that a motif which fits nowhere runs out of cells.
 *
 * Clearances come from a second quadtree over the same square, whose leaves list the obstacles near
 * them; "node" and "leaf" always refer to that tree. In both, level 0 is the whole square, and a
 * quad_point is a position in fixed point, with 2^32 units to its side. */
#include "engine/search/cell_sampler.h"

/* Unless every shape is a disc, a cell is not split once its half-side is under this share of the
 * required clearance. Most trials in so small a cell fail on parts of the motif that are outside
 * its inscribed disc, and splitting cannot prevent that. The figure is empirical. */
#define MIN_CELL_RATIO 0.17

/* A batch has at most one sample for every this many cells. With more, most of its samples would
 * fall in cells that earlier ones had already split. */
enum { CELLS_PER_SAMPLE = 4 };

/* A leaf's obstacles are prefetched this many samples before they are read. */
enum { PREFETCH_DISTANCE = 8 };

void cell_sampler_init(cell_sampler *self, const obstacle_set *obstacles, double first_sqrt_area,
                       double min_sqrt_area) {
    double radius = obstacles->prepared->min_inscribed_radius;
    self->obstacles = obstacles;
    self->next = 0;
    self->count = 0;
    unsigned dimensions = 2;
    cell_pool_init(&self->pool, dimensions, radius * first_sqrt_area, radius * min_sqrt_area);
    /* A cell is given by its centre. The first is the whole square. */
    cell_pool_add(&self->pool, (quad_point){QUAD_MIDDLE, QUAD_MIDDLE}, INFINITY, false);
}

void cell_sampler_clear(cell_sampler *self) {
    cell_pool_clear(&self->pool);
}

void cell_sampler_begin_motif(cell_sampler *self, const current_motif *motif) {
    double required = self->obstacles->prepared->min_inscribed_radius * motif->sqrt_area;
    if (cell_pool_activate(&self->pool, required)) {
        self->next = self->count; /* the rest of the batch would never land in the new cells */
    }
}

/* A uniform point of a cell, from 32 random bits for each coordinate. */
static quad_point point_in_cell(quad_point cell, unsigned level, uint64_t bits) {
    uint32_t half = quad_half_side(level);
    return (quad_point){cell.x - half + ((uint32_t)bits >> level),
                        cell.y - half + ((uint32_t)(bits >> 32) >> level)};
}

/* Takes every sample down to its leaf, all one level at a time, so that their loads overlap. For
 * speed the list of those still at a branch is kept without a test: each sample is written to its
 * end, and the count moves on only if the sample belongs there. */
static void descend_batch(cell_sampler *self) {
    cell_sample *pending[MAX_SAMPLE_BATCH];
    unsigned count = 0;
    for (cell_sample *sample = self->batch; sample < self->batch + self->count; sample++) {
        pending[count] = sample;
        count += sample->node->count == OBSTACLE_NODE_BRANCH;
    }
    while (count > 0) {
        for (unsigned k = 0; k < count; k++) {
            pending[k]->node = obstacle_node_child(pending[k]->node, pending[k]->point);
            __builtin_prefetch(pending[k]->node);
        }
        unsigned previous_count = count;
        count = 0;
        for (unsigned k = 0; k < previous_count; k++) {
            pending[count] = pending[k];
            count += pending[k]->node->count == OBSTACLE_NODE_BRANCH;
        }
    }
}

/* Makes a batch of samples, and finds the leaf of each. The jump table is a flat grid of pointers
 * that skips the tree's upper levels. Each loop prefetches the memory that the next one reads. */
static void sample_batch(cell_sampler *self, random_stream *random) {
    const obstacle_tree *tree = &self->obstacles->tree;
    cell_distribution distribution = cell_pool_distribution(&self->pool);
    double side = tree->grid.unit * 0x1p32;
    uint64_t count = (distribution.count + CELLS_PER_SAMPLE - 1) / CELLS_PER_SAMPLE;
    self->area = distribution.share * side * side;
    self->next = 0;
    self->count = (unsigned)MIN(count, MAX_SAMPLE_BATCH);

    cell_sample *end = self->batch + self->count;
    for (cell_sample *sample = self->batch; sample < end; sample++) {
        sample->location = cell_pool_sample(&self->pool, &distribution, random);
        __builtin_prefetch(cell_pool_at(&self->pool, sample->location));
    }
    for (cell_sample *sample = self->batch; sample < end; sample++) {
        sample->cell = *cell_pool_at(&self->pool, sample->location);
        sample->point = point_in_cell(sample->cell, sample->location.level, random_bits(random));
        __builtin_prefetch(&tree->jump_table[obstacle_tree_jump_index(tree, sample->point)]);
    }
    for (cell_sample *sample = self->batch; sample < end; sample++) {
        sample->node = tree->jump_table[obstacle_tree_jump_index(tree, sample->point)];
        __builtin_prefetch(sample->node);
    }
    descend_batch(self);
    for (unsigned k = 0; k < MIN(self->count, PREFETCH_DISTANCE); k++) {
        obstacle_node_prefetch(self->batch[k].node);
    }
}

double cell_sampler_prepare(cell_sampler *self, random_stream *random) {
    if (self->next == self->count) {
        sample_batch(self, random);
    }
    return self->area;
}

/* Adds a cell to the pool, with its clearance as measured by the leaf that holds its centre. */
static void measure_and_add(cell_sampler *self, quad_point cell, bool may_defer) {
    const obstacle_tree *tree = &self->obstacles->tree;
    double half_side = quad_half_side(cell_level(cell)) * tree->grid.unit;
    double clearance = obstacle_tree_clearance(tree, obstacle_tree_leaf(tree, cell),
                                               quad_grid_position(tree->grid, cell), half_side, 0,
                                               self->pool.required_clearance);
    cell_pool_add(&self->pool, cell, (float)clearance, may_defer);
}

static bool is_too_small_to_split(const cell_sampler *self, unsigned level) {
    if (level == QUAD_MAX_LEVEL) {
        return true;
    }
    if (self->obstacles->prepared->has_only_discs) {
        return false;
    }
    double half_side = quad_half_side(level) * self->obstacles->tree.grid.unit;
    return half_side < MIN_CELL_RATIO * self->pool.required_clearance;
}

/* Gives the pool the quarters of a cell that has been removed from it, or the cell itself, measured
 * again, if it is too small to split. `leaf` holds some point of the cell. */
static void refine_cell(cell_sampler *self, quad_point cell, unsigned level, obstacle_leaf leaf,
                        bool may_defer) {
    if (is_too_small_to_split(self, level)) {
        measure_and_add(self, cell, may_defer);
    } else if (leaf.node->level > level) {
        /* The cell spans several leaves, so each quarter needs its own look-up. */
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            measure_and_add(self, quad_quarter(cell, level, quarter), may_defer);
        }
    } else {
        float clearances[4];
        obstacle_tree_quarter_clearances(&self->obstacles->tree, leaf, cell, level,
                                         self->pool.required_clearance, clearances);
#pragma GCC unroll 4
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            cell_pool_add(&self->pool, quad_quarter(cell, level, quarter), clearances[quarter],
                          may_defer);
        }
    }
}

bool cell_sampler_take(cell_sampler *self, const current_motif *motif, trial *out) {
    const obstacle_tree *tree = &self->obstacles->tree;
    obstacle_node_prefetch(self->batch[MIN(self->next + PREFETCH_DISTANCE, self->count - 1)].node);
    const cell_sample *sample = self->batch + self->next++;
    obstacle_leaf leaf = obstacle_tree_descend(tree, sample->node, sample->point);
    vec2 position = quad_grid_position(tree->grid, sample->point);
    double inscribed_radius = motif->shape->incenter.inscribed_radius * motif->scale;
    double clearance = obstacle_tree_clearance(tree, leaf, position, 0,
                                               self->pool.required_clearance, inscribed_radius);
    if (clearance >= inscribed_radius) {
        *out = (trial){.position = position,
                       .reference = &motif->shape->incenter,
                       .leaf = leaf,
                       .site_order = SITE_NONE,
                       .stabilizer_order = 1};
        return true;
    }
    if (clearance < self->pool.required_clearance) {
        /* An earlier sample of the batch may have split this cell, or moved it in its list. */
        bool was_removed = cell_pool_remove(&self->pool, sample->location, sample->cell);
        if (was_removed) {
            refine_cell(self, sample->cell, sample->location.level, leaf, motif->is_stalled);
        }
    }
    return false;
}
