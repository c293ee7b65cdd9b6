/* Samples positions for a motif that is on no site, uniformly from the active cells: the squares of
 * a quadtree that may still hold a free position. A sample that fails splits its cell, so the cells
 * close in on the free positions just where that saves work. A cell that is too tight for the
 * current motif is set aside, and is activated again when motifs have shrunk enough.
 *
 * Samples are made ahead, in batches, so that their cache misses overlap. A batch comes from cells
 * that held every free position when it was made. Placing a motif only takes free positions away,
 * so the batch stays valid until more cells are activated. */
#ifndef ENGINE_SEARCH_CELL_SAMPLER_H
#define ENGINE_SEARCH_CELL_SAMPLER_H

#include "engine/search/cell_pool.h"
#include "engine/search/obstacle_set.h"
#include "engine/search/trial.h"

enum { MAX_SAMPLE_BATCH = 64 };

typedef struct cell_sample {
    cell_location location;    /* where the cell was in the pool when it was sampled */
    quad_point cell;           /* its centre, in fixed point */
    quad_point point;          /* a random point of the cell */
    const obstacle_node *node; /* the point's leaf in the obstacles' tree; it may have split */
} cell_sample;

typedef struct cell_sampler {
    const obstacle_set *obstacles; /* all that a motif must not overlap, in a quadtree */
    cell_pool pool;                /* the cells, both active and set aside */
    cell_sample batch[MAX_SAMPLE_BATCH];
    unsigned next; /* the first sample of the batch that is unused */
    unsigned count;
    double area; /* of the cells that the batch came from */
} cell_sampler;

/* The square roots of the first motif's area and of the smallest's give the range of clearances
 * that cells will be asked for. */
void cell_sampler_init(cell_sampler *self, const obstacle_set *obstacles, double first_sqrt_area,
                       double min_sqrt_area);
void cell_sampler_clear(cell_sampler *self);

/* Call it before sampling for each motif. It activates the cells that the motif may fit in. */
void cell_sampler_begin_motif(cell_sampler *self, const current_motif *motif);

/* Makes sure that a sample is ready, and returns the area of the cells that it came from. If that
 * is 0 there is no sample, which proves that the motif fits nowhere, unless on a site. */
double cell_sampler_prepare(cell_sampler *self, random_stream *random);

/* Uses up the sample that is ready. If the motif's inscribed disc is clear there, it sets `out` and
 * returns true. */
bool cell_sampler_take(cell_sampler *self, const current_motif *motif, trial *out);

#endif
