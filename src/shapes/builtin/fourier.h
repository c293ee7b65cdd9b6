/* The `fourier` shape: a closed curve whose radius, in polar coordinates, is a Fourier series. */
#ifndef SHAPES_BUILTIN_FOURIER_H
#define SHAPES_BUILTIN_FOURIER_H

#include "shapes/shape_builder.h"

enum { FOURIER_MAX_HARMONIC = 64 };

/* The radius at the angle t, clockwise from the top, is the sum over k of
 *
 *     cosines[k] cos kt + sines[k] sin kt
 *
 * so cosines[0] is the mean radius, and sines[0] has no effect. */
typedef struct fourier_series {
    double cosines[FOURIER_MAX_HARMONIC + 1];
    double sines[FOURIER_MAX_HARMONIC + 1];
} fourier_series;

/* The curve, approximated by cubics. The caller frees it. */
path *fourier_path(const fourier_series *series);

/* Refuses a series that has too many terms, or whose radius does not stay positive. `parameters` is
 * the canonical shape, and `pointer` its JSON pointer, for the error. */
bool check_fourier(const json_t *parameters, const char *pointer, gasket_error *error);

/* Gives the builder's empty shape its outline and art, from the spec's `cos` and `sin`. */
void build_fourier(shape_builder *builder);

#endif
