/* Seeded random numbers that are the same on every machine, by the SplitMix64 generator.
 *
 * One seed gives many independent streams, each identified by a purpose and an index. So taking
 * more numbers for one use (colours, say) never changes those of another (positions).
 *
 * The constants are SplitMix64's own. Changing anything here would change every layout. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct random_stream {
    uint64_t state;
} random_stream;

/* What a stream is for. The value is hashed into the stream's state, so add new ones at the end. */
typedef enum random_purpose {
    RANDOM_SEARCH = 1,  /* the trials that place motifs */
    RANDOM_FLOW,        /* the waves that make up the flow along which motifs may be rotated */
    RANDOM_COLOR,       /* colour schemes */
    RANDOM_TEST_SEARCH, /* the short test searches by which `auto` chooses c and N */
    RANDOM_COMPOSE,     /* the trials and choices by which a print is composed */
} random_purpose;

/* SplitMix64's output function: a one-to-one hash in which each bit affects all the others. */
static inline uint64_t random_mix(uint64_t z) {
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* The stream that `seed` has for a purpose and an index, such as the number of a region. */
static inline random_stream random_stream_for(uint64_t seed, random_purpose purpose,
                                              uint64_t index) {
    return (random_stream){random_mix(random_mix(random_mix(seed) + purpose) + index)};
}

/* The stream's next 64 bits. The state advances by 2^64 divided by the golden ratio. */
static inline uint64_t random_bits(random_stream *stream) {
    stream->state += UINT64_C(0x9e3779b97f4a7c15);
    return random_mix(stream->state);
}

/* A uniform number from 0 up to, but not including, 1. It takes the top 53 bits, which a double
 * holds exactly. The cast is for speed: x86 converts a signed integer in one instruction. */
static inline double random_uniform(random_stream *stream) {
    return (double)(int64_t)(random_bits(stream) >> 11) * 0x1p-53;
}

/* A uniform integer from 0 to count - 1. */
static inline uint32_t random_below(random_stream *stream, uint32_t count) {
    return (uint32_t)(random_uniform(stream) * count);
}

#endif
