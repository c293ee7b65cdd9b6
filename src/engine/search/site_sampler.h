/* Samples positions on sites, which are the mirrors and rotation points of the fundamental domain.
 *
 * In the papers, a trial that meets a site is moved onto it. This search never samples most such
 * trials, since it rules out positions at which a motif would overlap its own image. So it samples
 * the sites directly instead, and gives each a weight: the area from which the papers' trials would
 * have been moved there. The cell sampler covers all other positions, and the search chooses
 * between the two by area. */
#ifndef ENGINE_SEARCH_SITE_SAMPLER_H
#define ENGINE_SEARCH_SITE_SAMPLER_H

#include "engine/search/cell_pool.h"
#include "engine/search/obstacle_set.h"
#include "engine/search/trial.h"

/* A side of the domain that is a mirror. */
typedef struct mirror_side {
    vec2 start;
    vec2 direction; /* a unit vector */
    double length;
} mirror_side;

typedef struct site_sampler {
    const obstacle_set *obstacles;
    mirror_side mirrors[DOMAIN_MAX_SIDES]; /* by the index of the side; zeros if it is no mirror */
    /* The segments of mirrors on which a motif may still fit. A segment is stored as a point: x is
     * the distance of its middle along the mirror, in multiples of `unit`, and y is the mirror's
     * index. */
    cell_pool segments;
    cell_distribution distribution; /* their total lengths, for sampling; always up to date */
    double unit;                    /* the longest mirror is 2^32 of these */

    /* The rest is for the current motif. */
    double band_width; /* trials this near to a mirror meet it; 0 if the shape has no mirror */
    double point_areas[TILING_MAX_POINTS];     /* the weight of each rotation point */
    unsigned point_samples[TILING_MAX_POINTS]; /* how often each has been sampled */
    double area;                               /* the weight of all the sites together; may be 0 */
} site_sampler;

/* The square roots of the first motif's area and of the smallest's give the range of clearances
 * that segments will be asked for. */
void site_sampler_init(site_sampler *self, const obstacle_set *obstacles, double first_sqrt_area,
                       double min_sqrt_area);
void site_sampler_clear(site_sampler *self);

/* Call it before sampling for each motif. It works out the sites' weights. */
void site_sampler_begin_motif(site_sampler *self, const current_motif *motif);

/* Samples a position on a site. If the motif's inscribed disc is clear there, it sets `out` and
 * returns true. The sampler's `area` must not be 0. */
bool site_sampler_take(site_sampler *self, const current_motif *motif, random_stream *random,
                       trial *out);

#endif
