/* The search's broad phase: the bounding discs of eight obstacles, laid out for SIMD and tested
 * together. An obstacle is anything that a new motif must not overlap, such as an earlier one.
 *
 * The numbers are floats, measured from a nearby origin. Each answer allows for their rounding and
 * errs on the safe side, so it only narrows down what is then decided in doubles. There is a
 * portable set of kernels and an AVX2 set, and they give the same bits. */
#ifndef ENGINE_SEARCH_DISC_BLOCK_H
#define ENGINE_SEARCH_DISC_BLOCK_H

#include <stdint.h>

enum { DISC_BLOCK_LANES = 8 };

/* Set in the id of a disc that only bounds its obstacle, whose true shape is its "detail". Without
 * this flag, the obstacle is the disc. */
#define DISC_HAS_DETAIL UINT32_C(0x80000000)

typedef struct disc_block {
    float x[DISC_BLOCK_LANES];
    float y[DISC_BLOCK_LANES];
    float radius[DISC_BLOCK_LANES]; /* minus infinity in an empty lane, which is then never near */
    uint32_t id[DISC_BLOCK_LANES];  /* the obstacle's index, and perhaps DISC_HAS_DETAIL */
} disc_block;

/* What a block says about one square of candidate positions for a motif. The square's clearance
 * from a disc is the distance from the disc's edge to the farthest point of the square. */
typedef struct disc_clearance {
    /* An upper bound on the smallest clearance from the obstacles that are discs. */
    float clearance;
    /* A bit for each DISC_HAS_DETAIL lane from which the clearance is below the query's
     * `threshold`. The caller must measure those obstacles itself. */
    uint32_t near_details;
} disc_clearance;

typedef struct disc_kernels {
    /* Measures the square whose centre is (x, y). `half_side` may be 0. */
    disc_clearance (*measure)(const disc_block *self, float x, float y, float half_side,
                              float threshold);
    /* Measures the square's quarters: top left, top right, bottom left, bottom right. It lowers
     * each of `clearances` to what it finds, and returns the `near_details` of all four. */
    uint32_t (*measure_quarters)(const disc_block *self, float x, float y, float half_side,
                                 float threshold, float clearances[4]);
    /* A bit for each lane whose disc may come within `distance` of the point. */
    uint32_t (*find_near)(const disc_block *self, float x, float y, float distance);
} disc_kernels;

extern const disc_kernels DISC_KERNELS_PORTABLE;

/* The fastest kernels that this processor can run. */
disc_kernels disc_kernels_fastest(void);

#endif
