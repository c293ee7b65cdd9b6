/* Trials that are centred on a mirror or a rotation point.
 *
 * In the papers, a trial that meets one is moved onto it. Here such trials are drawn directly, each
 * site with the weight of the area from which trials would have moved to it, so the culling of
 * general positions cannot starve them. */
#ifndef ENGINE_SEARCH_SITE_SAMPLER_H
#define ENGINE_SEARCH_SITE_SAMPLER_H

#include "engine/search/cell_pool.h"
#include "engine/search/obstacle_set.h"
#include "engine/search/trial.h"

typedef struct site_mirror {
    vec2 from, direction;
    double length;
} site_mirror;

typedef struct sites {
    const obstacle_set *board;
    site_mirror mirrors[DOMAIN_MAX_SIDES];
    double unit; /* every mirror is cut from a stretch of 2^32 of these */
    cell_pool stretches;
    cell_census census;
    double mirror_width; /* of the band along a mirror, for this turn's motif */
    double point_areas[TILING_MAX_POINTS];
    unsigned point_tries[TILING_MAX_POINTS];
    double area; /* the weight of all sites; 0 if this turn's motif can take none */
} sites;

/* Sizes are the square roots of areas. */
void sites_init(sites *self, const obstacle_set *on, double first_size, double least_size);
void sites_clear(sites *self);

void sites_begin(sites *self, const turn *now);

/* Draws a site, and returns whether the disc about the motif's handle is clear there. */
bool sites_take(sites *self, const turn *now, random_stream *random, trial *out);

#endif
