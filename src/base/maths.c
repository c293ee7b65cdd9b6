/* exp, log and trigonometry from + - * / and sqrt alone, so that every machine gives the same bits.
 *
 * Each function reduces its argument to a small interval by an identity, and sums a Taylor series
 * there. Each series is long enough that the first term left out is below a double's precision.
 * The order of the operations decides the last bit of a result, and so decides layouts: do not
 * rearrange them. */
#include "base/maths.h"

#include <stdbool.h>
#include <stddef.h>

/* ln 2 = LN2_HIGH + LN2_LOW. The first part has only 32 significant bits, so multiplying it by a
 * binary exponent is exact (Cody and Waite's range reduction). */
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33

/* Beyond plus or minus this, exp is infinity or 0 in a double anyway. */
#define MAX_EXP_ARGUMENT 800

/* The sum of coefficients[k] x^k, by Horner's rule. */
static inline double evaluate_polynomial(double x, const double *coefficients, size_t count) {
    double sum = coefficients[count - 1];
#pragma GCC unroll 16
    for (size_t k = count - 1; k > 0; k--) {
        sum = sum * x + coefficients[k - 1];
    }
    return sum;
}

#define SERIES(x, coefficients) \
    evaluate_polynomial(x, coefficients, sizeof(coefficients) / sizeof *(coefficients))

/* 1 / (2k)!. The series at x^2 is cosh x, and at -x^2 it is cos x. */
static const double EVEN_TERMS[] = {
    1.0,           1.0 / 2,         1.0 / 24,          1.0 / 720,           1.0 / 40320,
    1.0 / 3628800, 1.0 / 479001600, 1.0 / 87178291200, 1.0 / 20922789888000};

/* 1 / (2k + 1)!. x times the series at x^2 is sinh x, and at -x^2 it is sin x. */
static const double ODD_TERMS[] = {
    1.0,          1.0 / 6,        1.0 / 120,        1.0 / 5040,
    1.0 / 362880, 1.0 / 39916800, 1.0 / 6227020800, 1.0 / 1307674368000};

/* 1 / (2k + 1). x times the series at x^2 is atanh x, and at -x^2 it is atan x. */
static const double ARC_TERMS[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11,
                                   1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23};

/* With x = k ln 2 + r and |r| <= ln 2 / 2, exp x = 2^k (cosh r + sinh r). */
double maths_exp(double x) {
    x = maths_clamp(x, -MAX_EXP_ARGUMENT, MAX_EXP_ARGUMENT);
    double k = floor(x / (LN2_HIGH + LN2_LOW) + 0.5);
    double r = (x - k * LN2_HIGH) - k * LN2_LOW;
    double square = r * r;
    return ldexp(SERIES(square, EVEN_TERMS) + r * SERIES(square, ODD_TERMS), (int)k);
}

/* With x = 2^k m and m within a factor sqrt(2) of 1, log x = k ln 2 + 2 atanh((m-1) / (m+1)). */
double maths_log(double x) {
    if (x <= 0) {
        return -INFINITY;
    }
    int k = 0;
    double m = frexp(x, &k);
    if (m < MATHS_SQRT2 / 2) {
        m *= 2;
        k--;
    }
    double z = (m - 1) / (m + 1);
    return k * LN2_HIGH + (2 * z * SERIES(z * z, ARC_TERMS) + k * LN2_LOW);
}

double maths_pow(double base, double exponent) {
    return maths_exp(exponent * maths_log(base));
}

/* Splits the angle into whole quarter turns and a remainder x of at most an eighth of a turn. */
void maths_sincos_turns(double turns, double *sine, double *cosine) {
    double fraction = turns - floor(turns);
    int quarters = (int)(fraction * 4 + 0.5);
    double x = (fraction - quarters * 0.25) * MATHS_TAU;
    double sin_x = x * SERIES(-x * x, ODD_TERMS);
    double cos_x = SERIES(-x * x, EVEN_TERMS);
    /* The sine of x plus 0, 1, 2 and 3 quarter turns; the cosine is a quarter turn further on. A
     * table is faster than branches on a random angle. `0 - v` never gives -0, as `-v` would. */
    const double sines[] = {sin_x, cos_x, 0 - sin_x, 0 - cos_x};
    *sine = sines[quarters & 3];
    *cosine = sines[(quarters + 1) & 3];
}

/* atan t, for t from 0 to 1. The angle is halved twice, by tan(a / 2) = t / (1 + sqrt(1 + t^2)), to
 * bring t below 0.2, where the series converges quickly. */
static double arctangent(double t) {
    t /= 1 + sqrt(1 + t * t);
    t /= 1 + sqrt(1 + t * t);
    return 4 * t * SERIES(-t * t, ARC_TERMS);
}

/* Finds the angle of (|x|, |y|) in the first quadrant, and reflects it into the right one. */
double maths_atan2(double y, double x) {
    if (x == 0 && y == 0) {
        return 0;
    }
    bool is_steep = fabs(y) > fabs(x);
    double angle = is_steep ? MATHS_PI / 2 - arctangent(fabs(x / y)) : arctangent(fabs(y / x));
    if (x < 0) {
        angle = MATHS_PI - angle;
    }
    return y < 0 ? -angle : angle;
}
