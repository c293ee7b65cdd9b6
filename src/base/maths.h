/* Elementary functions that give the same bits on every machine.
 *
 * The C library's sin, exp and pow differ in the last place between versions and processors, and
 * one such bit changes a whole layout. These use only the operations that IEEE 754 defines exactly.
 * Whatever feeds a layout calls these, and from <math.h> only exact ones, such as sqrt and floor.
 */
#ifndef BASE_MATHS_H
#define BASE_MATHS_H

#include <math.h>

#define MATHS_PI 3.14159265358979323846
#define MATHS_TAU (2 * MATHS_PI)
#define MATHS_SQRT2 1.41421356237309504880
#define MATHS_SQRT3 1.73205080756887729353

double maths_exp(double x);
double maths_log(double x);                     /* -INFINITY unless x > 0 */
double maths_pow(double base, double exponent); /* base > 0 */

/* The sine and cosine of an angle in turns (1 is 360 degrees). Exact at every quarter turn. */
void maths_sincos_turns(double turns, double *sine, double *cosine);

double maths_atan2(double y, double x); /* radians, from -pi to pi */

/* Like fmin and fmax, but faster: their rules for NaN stop compilers from inlining them. */
static inline double maths_min(double a, double b) {
    return a < b ? a : b;
}

static inline double maths_max(double a, double b) {
    return a > b ? a : b;
}

static inline double maths_clamp(double value, double min, double max) {
    return maths_min(maths_max(value, min), max);
}

#endif
