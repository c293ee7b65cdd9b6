/* Chooses the background of a print whose spec has none. A designer would take cream or a deep ink,
 * so a middle tone is a last resort, for drawings of which some are lost on each.
 *
 *     print_background scores = print_background_start(NULL);
 *     for each shape: print_background_add(&scores, its rim, count, prominence);
 *     rgba background = print_background_choose(&scores);
 */
#ifndef COLOR_PRINT_BACKGROUND_H
#define COLOR_PRINT_BACKGROUND_H

#include "color/oklab.h"

#include <stddef.h>

enum { PRINT_BACKGROUND_MAX_CANDIDATES = 6 };

/* A colour that borders the background, and its share of its shape's rim. */
typedef struct rim_color {
    oklab color;
    double share;
} rim_color;

/* The cost is in heroes that would be lost on it. */
typedef struct background_candidate {
    rgba color;
    double cost;
} background_candidate;

typedef struct print_background {
    background_candidate candidates[PRINT_BACKGROUND_MAX_CANDIDATES];
    size_t count;
} print_background;

/* `preferred`, if it is not NULL, is a palette's own background. */
print_background print_background_start(const rgba *preferred);

/* Counts what one shape would lose on each candidate. A hero's `prominence` is 1. */
void print_background_add(print_background *self, const rim_color *rim, size_t count,
                          double prominence);

rgba print_background_choose(const print_background *self);

#endif
