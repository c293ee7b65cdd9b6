/* The sizes that each entry of the list may have in one region: those that the spec sets, and
 * defaults that suit the region where it sets none.
 *
 * A motif's footprint is the area of its outline grown by half the spacing. Footprints are what
 * must fit side by side, so it is they that the area rule shares out. */
#ifndef ENGINE_COMPOSE_SIZE_LIMITS_H
#define ENGINE_COMPOSE_SIZE_LIMITS_H

#include "engine/compose/packing.h"

/* A range of sizes for the motifs of one entry. */
typedef struct size_range {
    size_t entry;
    double min_scale, max_scale;
} size_range;

typedef struct size_limits {
    const packing *packing;
    double area;     /* that the motifs share out: without the keep-outs, and of one domain */
    double inradius; /* roughly, of the largest disc that fits in the empty region */
    size_t role_counts[ROLE_FILLER + 1]; /* how many entries have each role */
} size_limits;

/* `empty` must hold only its keep-outs. The limits have nothing to free. */
size_limits size_limits_measure(packing *empty);

/* What the spec promises of an entry's sizes. The range may run from 0 to infinity. */
size_range size_limits_promised(const size_limits *self, size_t entry);

/* The largest scale that looks well in the region, within the promised range. */
double size_limits_largest(const size_limits *self, size_t entry);

/* The scale that the entry would have as the first motif of all. */
double size_limits_first(const size_limits *self, size_t entry);

/* A filler's sizes, when the smallest of the other motifs has `smallest_span`, which may be
 * infinite. */
size_range size_limits_filler(const size_limits *self, size_t entry, double smallest_span);

/* The least scale at which an entry still counts as appearing, within the promised range. */
double size_limits_least_visible(const size_limits *self, size_t entry);

/* The span and the area of an entry's outline at a scale, and its footprint as a share of the
 * region's area. */
double size_limits_span(const size_limits *self, size_t entry, double scale);
double size_limits_area(const size_limits *self, size_t entry, double scale);
double size_limits_share(const size_limits *self, size_t entry, double scale);

/* The scale that has this footprint. It is 0 if the spacing alone takes that much. */
double size_limits_scale(const size_limits *self, size_t entry, double footprint);

#endif
