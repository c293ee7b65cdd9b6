#include "rule/area_rule.h"

#include "base/maths.h"

#include <stdbool.h>

/* The Euler-Maclaurin formula: the first terms outright, and the rest as an integral with
 * corrections. */
double hurwitz_zeta(double s, double q) {
    /* The Bernoulli numbers B(2k) / (2k)!. */
    static const double CORRECTIONS[] = {1.0 / 12,       -1.0 / 720,     1.0 / 30240,
                                         -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000};
    double sum = 0;
    while (q < 16 + s) {
        sum += maths_pow(q, -s);
        q += 1;
    }
    double tail = q / (s - 1) + 0.5;
    double rising = s / q;
    for (int k = 0; k < (int)(sizeof CORRECTIONS / sizeof *CORRECTIONS); k++) {
        tail += CORRECTIONS[k] * rising;
        rising *= (s + 2 * k + 1) * (s + 2 * k + 2) / (q * q);
    }
    return sum + tail * maths_pow(q, -s);
}

static double lead_fill(const area_rule *self, uint64_t count) {
    double sum = 0;
    for (size_t k = 0; k < self->lead_count && k < count; k++) {
        sum += self->lead_areas[k];
    }
    return sum;
}

area_rule area_rule_make(double c, double n, const double *lead_areas, size_t lead_count) {
    area_rule self = {.c = c, .n = n, .lead_areas = lead_areas, .lead_count = lead_count};
    self.factor = (1 - lead_fill(&self, lead_count)) / hurwitz_zeta(c, n + (double)lead_count);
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
        return lead_fill(self, count);
    }
    return 1 - self->factor * hurwitz_zeta(self->c, self->n + (double)count);
}

/* Whether `count` motifs reach the fill, or the next would be smaller than `min_size`. */
static bool has_stopped(const area_rule *self, uint64_t count, double fill, double min_size) {
    /* Lead areas that add up to the fill reach it, however their sum rounds. */
    if (fill > 0 && area_rule_fill(self, count) >= fill - 1e-14) {
        return true;
    }
    return area_rule_share(self, count) < min_size * min_size * area_rule_share(self, 0);
}

uint64_t area_rule_count(const area_rule *self, uint64_t count, double fill, double min_size) {
    uint64_t most = count > 0 && count < AREA_RULE_MAX_COUNT ? count : AREA_RULE_MAX_COUNT;
    uint64_t least = 1;
    /* Lead areas come in any order of size; only after them does bisection hold. */
    for (; least < most && least <= self->lead_count; least++) {
        if (has_stopped(self, least, fill, min_size)) {
            return least;
        }
    }
    while (least < most) {
        uint64_t middle = least + (most - least) / 2;
        if (has_stopped(self, middle, fill, min_size)) {
            most = middle;
        } else {
            least = middle + 1;
        }
    }
    return most;
}

/* Grows with c, and shrinks as N grows. */
static double first_share(double c, double n) {
    return maths_pow(n, -c) / hurwitz_zeta(c, n);
}

enum { BISECTIONS = 64 };

double area_rule_c_for_first(double share, double n) {
    double low = 1;
    double high = 16;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(middle > 1 && first_share(middle, n) > share ? &high : &low) = middle;
    }
    return high;
}

double area_rule_n_for_first(double share, double c) {
    double low = 1;
    double high = 1 + c / share;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(first_share(c, middle) > share ? &low : &high) = middle;
    }
    return low;
}
