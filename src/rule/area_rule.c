/* The arithmetic of the area rule. The share that the motifs from number k on take together is a
 * value of Hurwitz's zeta function, so a fill never needs a long sum, and the count for a given
 * fill can be found by bisection. Layouts depend on every bit of these results, so they use
 * base/maths.h and not the C library. */
#include "rule/area_rule.h"

#include "base/maths.h"

#include <stdbool.h>

/* In hurwitz_zeta, from q = s + ZETA_DIRECT_TERMS on, six terms of the Euler-Maclaurin sum reach
 * the precision of a double. */
enum { ZETA_DIRECT_TERMS = 16 };

/* Lead areas that add up to the fill must reach it, however their sum is rounded. */
#define FILL_TOLERANCE 1e-14

/* Enough to narrow an interval to a double's last bit. */
enum { BISECTION_STEPS = 64 };

/* Above any c that a spec may have. */
#define MAX_SOLVED_C 16

/* The first terms are added directly. The rest follow from the Euler-Maclaurin formula:
 *
 *     zeta(s, q) = q^-s (q / (s - 1) + 1/2 + sum over k >= 1 of B(2k) / (2k)! R(k))
 *
 * where B are the Bernoulli numbers, and R(k) = s (s + 1) ... (s + 2k - 2) / q^(2k - 1). */
double hurwitz_zeta(double s, double q) {
    static const double BERNOULLI_OVER_FACTORIAL[] = {
        1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000};
    const int correction_count = sizeof BERNOULLI_OVER_FACTORIAL / sizeof(double);
    double sum = 0;
    while (q < ZETA_DIRECT_TERMS + s) {
        sum += maths_pow(q, -s);
        q += 1;
    }
    double tail = q / (s - 1) + 0.5;
    double r = s / q;
    for (int k = 0; k < correction_count; k++) {
        tail += BERNOULLI_OVER_FACTORIAL[k] * r;
        r *= (s + 2 * k + 1) * (s + 2 * k + 2) / (q * q);
    }
    return sum + tail * maths_pow(q, -s);
}

/* The sum of the first `count` lead areas, of which there must be that many. */
static double sum_lead_areas(const area_rule *self, uint64_t count) {
    double sum = 0;
    for (size_t k = 0; k < count; k++) {
        sum += self->lead_areas[k];
    }
    return sum;
}

area_rule area_rule_make(double c, double n, const double *lead_areas, size_t lead_count) {
    area_rule self = {.c = c, .n = n, .lead_areas = lead_areas, .lead_count = lead_count};
    self.factor = (1 - sum_lead_areas(&self, lead_count)) / hurwitz_zeta(c, n + (double)lead_count);
    return self;
}

double area_rule_share(const area_rule *self, uint64_t index) {
    if (index < self->lead_count) {
        return self->lead_areas[index];
    }
    return self->factor * maths_pow(self->n + (double)index, -self->c);
}

double area_rule_fill(const area_rule *self, uint64_t count) {
    if (count <= self->lead_count) {
        return sum_lead_areas(self, count);
    }
    return 1 - self->factor * hurwitz_zeta(self->c, self->n + (double)count);
}

/* Whether `count` motifs reach the fill, or the next would be smaller than `min_size`. That is a
 * ratio of lengths, so it is squared to compare areas. */
static bool stops_after(const area_rule *self, uint64_t count, double fill, double min_size) {
    if (fill > 0 && area_rule_fill(self, count) >= fill - FILL_TOLERANCE) {
        return true;
    }
    return area_rule_share(self, count) < min_size * min_size * area_rule_share(self, 0);
}

uint64_t area_rule_count(const area_rule *self, uint64_t count, double fill, double min_size) {
    uint64_t min = 1;
    uint64_t max = count > 0 && count < AREA_RULE_MAX_COUNT ? count : AREA_RULE_MAX_COUNT;
    /* Lead areas come in any order of size, so they are tried one by one. */
    while (min < max && min <= self->lead_count) {
        if (stops_after(self, min, fill, min_size)) {
            return min;
        }
        min++;
    }
    while (min < max) {
        uint64_t middle = min + (max - min) / 2;
        if (stops_after(self, middle, fill, min_size)) {
            max = middle;
        } else {
            min = middle + 1;
        }
    }
    return max;
}

/* The first motif's share, which rises with c and falls with N. */
static double first_share(double c, double n) {
    return maths_pow(n, -c) / hurwitz_zeta(c, n);
}

double area_rule_c_for_first(double share, double n) {
    double low = 1;
    double high = MAX_SOLVED_C;
    for (int step = 0; step < BISECTION_STEPS; step++) {
        double middle = (low + high) / 2;
        /* The middle can round to 1, where zeta has its pole. */
        if (middle > 1 && first_share(middle, n) > share) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}

double area_rule_n_for_first(double share, double c) {
    double low = 1;
    double high = 1 + c / share; /* the first motif's share is always below (c - 1) / N */
    for (int step = 0; step < BISECTION_STEPS; step++) {
        double middle = (low + high) / 2;
        if (first_share(c, middle) > share) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}
