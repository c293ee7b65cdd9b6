#include "base/maths.h"

#include <stdbool.h>
#include <stddef.h>

/* ln 2 in two parts; the first has so few bits that its multiples are exact. */
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33

#define SERIES(x, terms) series(x, terms, sizeof(terms) / sizeof *(terms))

static inline double series(double x, const double *terms, size_t count) {
    double sum = terms[count - 1];
#pragma GCC unroll 16
    for (size_t k = count - 1; k > 0; k--) {
        sum = sum * x + terms[k - 1];
    }
    return sum;
}

/* 1 / (2k)! and 1 / (2k + 1)!: between them, the Taylor series of exp, cos and sin. */
static const double EVEN_TERMS[] = {
    1.0,           1.0 / 2,         1.0 / 24,          1.0 / 720,           1.0 / 40320,
    1.0 / 3628800, 1.0 / 479001600, 1.0 / 87178291200, 1.0 / 20922789888000};
static const double ODD_TERMS[] = {
    1.0,          1.0 / 6,        1.0 / 120,        1.0 / 5040,
    1.0 / 362880, 1.0 / 39916800, 1.0 / 6227020800, 1.0 / 1307674368000};

/* 1 / (2k + 1): the series of atanh and atan. */
static const double ARC_TERMS[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11,
                                   1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23};

double maths_exp(double x) {
    x = maths_clamp(x, -800, 800);
    double octaves = floor(x / (LN2_HIGH + LN2_LOW) + 0.5);
    double rest = (x - octaves * LN2_HIGH) - octaves * LN2_LOW;
    double square = rest * rest;
    return ldexp(SERIES(square, EVEN_TERMS) + rest * SERIES(square, ODD_TERMS), (int)octaves);
}

double maths_log(double x) {
    if (x <= 0) {
        return -INFINITY;
    }
    int octaves = 0;
    double mantissa = frexp(x, &octaves);
    if (mantissa < MATHS_SQRT2 / 2) {
        mantissa *= 2;
        octaves--;
    }
    double z = (mantissa - 1) / (mantissa + 1);
    return octaves * LN2_HIGH + (2 * z * SERIES(z * z, ARC_TERMS) + octaves * LN2_LOW);
}

double maths_pow(double base, double exponent) {
    return maths_exp(exponent * maths_log(base));
}

void maths_sincos_turns(double turns, double *sine, double *cosine) {
    double within = turns - floor(turns);
    int quarters = (int)(within * 4 + 0.5);
    double x = (within - quarters * 0.25) * MATHS_TAU;
    double s = x * SERIES(-x * x, ODD_TERMS);
    double c = SERIES(-x * x, EVEN_TERMS);
    /* Subtracting from 0 never gives a negative zero. */
    const double wave[] = {s, c, 0 - s, 0 - c};
    *sine = wave[quarters & 3];
    *cosine = wave[(quarters + 1) & 3];
}

double maths_sin(double radians) {
    double sine = 0;
    double cosine = 0;
    maths_sincos_turns(radians / MATHS_TAU, &sine, &cosine);
    return sine;
}

double maths_cos(double radians) {
    double sine = 0;
    double cosine = 0;
    maths_sincos_turns(radians / MATHS_TAU, &sine, &cosine);
    return cosine;
}

/* For t from 0 to 1. Halving the angle twice brings it within the series' reach. */
static double arctangent(double t) {
    t /= 1 + sqrt(1 + t * t);
    t /= 1 + sqrt(1 + t * t);
    return 4 * t * SERIES(-t * t, ARC_TERMS);
}

double maths_atan2(double y, double x) {
    if (x == 0 && y == 0) {
        return 0;
    }
    bool steep = fabs(y) > fabs(x);
    double angle = steep ? MATHS_PI / 2 - arctangent(fabs(x / y)) : arctangent(fabs(y / x));
    angle = x < 0 ? MATHS_PI - angle : angle;
    return y < 0 ? -angle : angle;
}
