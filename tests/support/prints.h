/* Measures a composed print by brute force, with none of the composer's code. Lengths are in the
 * layout's units, where the tile is 1000 wide. */
#ifndef SUPPORT_PRINTS_H
#define SUPPORT_PRINTS_H

#include "support/patterns.h"

/* A millimetre, in a tile whose `size` is 12 inches. */
#define MM_IN_12_INCHES (1000 / 304.8)

/* A nursery fabric, as members of a spec: three heroes, two secondaries and dots, within 30 degrees
 * of upright and some flipped, 3 mm apart with nothing under 4 mm, in a 12 inch half-drop. */
extern const char PRINT_COMMISSION[];

/* Of each motif and its nearest neighbour, with fillers left out. */
typedef struct print_neighbors {
    double gap_spread; /* the standard deviation of the distance between them, over its mean */
    double alike;      /* the share of motifs whose neighbour has their shape */
} print_neighbors;

print_neighbors print_measure_neighbors(const gasket_layout *layout);

/* The least distance between any two motifs or copies. Under `mirrors: cross`, copies of one motif
 * that have fused into one figure are not compared. */
double print_least_gap(const gasket_layout *layout);

/* The radius of the largest empty disc, to within 0.05 below it. The disc may reach `overhang`
 * beyond a region's edge. */
double print_largest_hole(const gasket_layout *layout, double overhang);

/* The share of the regions' area that is painted when every outline is. */
double print_cover(const gasket_layout *layout);

/* How many motifs come from an entry of the spec's list, and their least and greatest span. */
typedef struct print_entry {
    size_t count;
    size_t flipped_count;
    double min_span, max_span;
    double min_angle, max_angle; /* as print_angle gives them */
} print_entry;

print_entry print_measure_entry(const gasket_layout *layout, size_t entry);

/* Where the motif's top points, in degrees clockwise from up, between -180 and 180. */
double print_angle(const placement *motif);

/* Asserts that all copies are `spacing` apart and as far from each keep-out, and that each is half
 * as far within its region, unless the pattern repeats or its motifs may cross the edge. */
void print_assert_spacing(const gasket_layout *layout, double spacing);

/* These two allow for rounding. */
#define assert_at_least(value, least)                                                  \
    do {                                                                               \
        double least_actual = (value);                                                 \
        if (!(least_actual >= (least)-1e-6)) {                                         \
            fail_msg("%s is %.9g, under %.9g", #value, least_actual, (double)(least)); \
        }                                                                              \
    } while (0)

#define assert_at_most(value, most)                                                 \
    do {                                                                            \
        double most_actual = (value);                                               \
        if (!(most_actual <= (most) + 1e-6)) {                                      \
            fail_msg("%s is %.9g, over %.9g", #value, most_actual, (double)(most)); \
        }                                                                           \
    } while (0)

#endif
