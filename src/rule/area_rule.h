/* Dunham and Shier's area rule. Motif i = 0, 1, 2, ... takes this share of the region:
 *
 *     1 / (zeta(c, N) (N + i)^c)
 *
 * where zeta is Hurwitz's zeta function, so that the shares of all the motifs add up to 1. A higher
 * c makes motifs shrink faster, and a higher N makes the first ones smaller and more alike. The
 * first few motifs may be given shares outright, as lead areas. The power law then shares out what
 * they leave. The rule knows nothing of shapes, symmetry or even the number of dimensions. */
#ifndef RULE_AREA_RULE_H
#define RULE_AREA_RULE_H

#include <stddef.h>
#include <stdint.h>

typedef struct area_rule {
    double c;                 /* above 1 */
    double n;                 /* at least 1 */
    const double *lead_areas; /* borrowed: the shares of the first `lead_count` motifs */
    size_t lead_count;
    double factor; /* after those, motif i takes factor / (N + i)^c */
} area_rule;

/* Hurwitz's zeta function: the sum of (q + k)^-s over k = 0, 1, 2, ..., for s > 1 and q > 0. */
double hurwitz_zeta(double s, double q);

/* `lead_areas` must outlive the rule, and may be NULL if `lead_count` is 0. */
area_rule area_rule_make(double c, double n, const double *lead_areas, size_t lead_count);

/* The share of the region that motif `index` takes. */
double area_rule_share(const area_rule *self, uint64_t index);

/* The share that the first `count` motifs take together. */
double area_rule_fill(const area_rule *self, uint64_t count);

/* Far beyond any real count, and small enough that a double holds every index exactly. */
#define AREA_RULE_MAX_COUNT (UINT64_C(1) << 52)

/* How many motifs there are when the first of three stop rules is reached: there are `count` of
 * them, they cover `fill` of the region, or the next would be less than `min_size` times as long as
 * the first. 0 switches a rule off. The answer is from 1 to AREA_RULE_MAX_COUNT. */
uint64_t area_rule_count(const area_rule *self, uint64_t count, double fill, double min_size);

/* The c, up to 16, at which the first motif takes `share` of the region, with no lead areas. */
double area_rule_c_for_first(double share, double n);

/* Likewise the N, which is 1 if no N makes the first motif so large. */
double area_rule_n_for_first(double share, double c);

#endif
