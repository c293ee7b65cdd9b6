/* Eight obstacles' discs side by side, tested at once.
 *
 * They are floats, measured from a nearby origin. Each answer allows for their rounding, so it only
 * narrows down what is then decided in doubles. Every kernel gives the same bits. */
#ifndef ENGINE_SEARCH_DISC_BLOCK_H
#define ENGINE_SEARCH_DISC_BLOCK_H

#include <stdint.h>

enum { LANE_COUNT = 8 };

/* Set in the id of an obstacle that only lies within its disc. */
#define LANE_HAS_BODY UINT32_C(0x80000000)

/* An empty lane has a radius of minus infinity. */
typedef struct lanes {
    float x[LANE_COUNT];
    float y[LANE_COUNT];
    float radius[LANE_COUNT];
    uint32_t id[LANE_COUNT];
} lanes;

typedef struct lane_reading {
    float room;      /* no more than this separates the plain discs from any point of the square */
    uint32_t bodies; /* a bit for each lane with a body that is nearer than `wanted` to all of it */
} lane_reading;

typedef struct lane_kernels {
    lane_reading (*read)(const lanes *self, float x, float y, float half_side, float wanted);
    /* Likewise for the four quarters of a square, in reading order. It lowers `rooms` to what it
     * finds, and returns the bodies that are near any quarter. */
    uint32_t (*read_quarters)(const lanes *self, float x, float y, float half_side, float wanted,
                              float rooms[4]);
    /* A bit for each lane whose disc may come within `reach` of the point. */
    uint32_t (*find)(const lanes *self, float x, float y, float reach);
} lane_kernels;

extern const lane_kernels LANE_KERNELS_PLAIN;

/* The fastest that this processor runs. */
lane_kernels lane_kernels_best(void);

#endif
