/* Seeded random numbers, by SplitMix64. A seed has many independent streams, so that one use of
 * chance (a colour, say) never disturbs another (a position). */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct random_stream {
    uint64_t state;
} random_stream;

typedef enum random_purpose {
    RANDOM_SEARCH = 1,
    RANDOM_FLOW,
    RANDOM_COLOR,
    RANDOM_PILOT,
} random_purpose;

static inline uint64_t random_mix(uint64_t z) {
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Stream number `index` of those that `seed` has for one purpose. */
static inline random_stream random_stream_for(uint64_t seed, random_purpose purpose,
                                              uint64_t index) {
    return (random_stream){random_mix(random_mix(random_mix(seed) + purpose) + index)};
}

static inline uint64_t random_bits(random_stream *stream) {
    stream->state += UINT64_C(0x9e3779b97f4a7c15);
    return random_mix(stream->state);
}

/* From 0 up to, but not including, 1. */
static inline double random_uniform(random_stream *stream) {
    return (double)(int64_t)(random_bits(stream) >> 11) * 0x1p-53;
}

/* From 0 to count - 1. */
static inline uint32_t random_below(random_stream *stream, uint32_t count) {
    return (uint32_t)(random_uniform(stream) * count);
}

#endif
