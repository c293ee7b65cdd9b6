/* Dunham and Shier's area rule: motif i takes 1 / (zeta(c, N) (N + i)^c) of the region. It knows
 * nothing of shapes, symmetry or even the number of dimensions. */
#ifndef RULE_AREA_RULE_H
#define RULE_AREA_RULE_H

#include <stddef.h>
#include <stdint.h>

typedef struct area_rule {
    double c;
    double n;
    const double *lead_areas; /* borrowed: the shares of the first `lead_count` motifs */
    size_t lead_count;
    double factor; /* what the power law's terms are multiplied by */
} area_rule;

/* Hurwitz's zeta function, for s > 1 and q > 0. */
double hurwitz_zeta(double s, double q);

area_rule area_rule_make(double c, double n, const double *lead_areas, size_t lead_count);

/* The share of the region that motif `index` takes. */
double area_rule_share(const area_rule *self, uint64_t index);

/* The share that the first `count` motifs take together. */
double area_rule_fill(const area_rule *self, uint64_t count);

/* How many motifs there are when the first of the stop rules is reached; 0 switches one off. The
 * answer is at least 1, and AREA_RULE_MAX_COUNT if it would be more than that. */
uint64_t area_rule_count(const area_rule *self, uint64_t count, double fill, double min_size);
#define AREA_RULE_MAX_COUNT (UINT64_C(1) << 52)

/* The c, or the N, at which the first motif takes `share` of the region. N is at least 1. */
double area_rule_c_for_first(double share, double n);
double area_rule_n_for_first(double share, double c);

#endif
