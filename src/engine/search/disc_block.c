#include "engine/search/disc_block.h"

#include <math.h>

/* Sixteen times a float's rounding, which covers every step below. */
#define ROUNDING 0x1p-20F

static inline float slack_at(float x, float y) {
    return (fabsf(x) + fabsf(y)) * ROUNDING;
}

static lane_reading read_without_slack(const lanes *self, float x, float y, float half_side,
                                       float wanted) {
    lane_reading reading = {INFINITY, 0};
    for (int k = 0; k < LANE_COUNT; k++) {
        float dx = fabsf(self->x[k] - x) + half_side;
        float dy = fabsf(self->y[k] - y) + half_side;
        float gap = sqrtf(dx * dx + dy * dy) * (1 + ROUNDING) - self->radius[k];
        if (self->id[k] & LANE_HAS_BODY) {
            reading.bodies |= (uint32_t)(gap < wanted) << k;
        } else if (gap < reading.room) {
            reading.room = gap;
        }
    }
    return reading;
}

static lane_reading read_plain(const lanes *self, float x, float y, float half_side, float wanted) {
    lane_reading reading = read_without_slack(self, x, y, half_side, wanted);
    reading.room += slack_at(x, y);
    return reading;
}

static uint32_t read_quarters_plain(const lanes *self, float x, float y, float half_side,
                                    float wanted, float rooms[4]) {
    float step = half_side / 2;
    uint32_t bodies = 0;
    for (int k = 0; k < 4; k++) {
        lane_reading reading = read_without_slack(self, k & 1 ? x + step : x - step,
                                                  k & 2 ? y + step : y - step, step, wanted);
        reading.room += slack_at(x, y);
        rooms[k] = reading.room < rooms[k] ? reading.room : rooms[k];
        bodies |= reading.bodies;
    }
    return bodies;
}

static uint32_t find_plain(const lanes *self, float x, float y, float reach) {
    float wanted = reach * (1 + ROUNDING) + slack_at(x, y);
    uint32_t found = 0;
    for (int k = 0; k < LANE_COUNT; k++) {
        float dx = self->x[k] - x;
        float dy = self->y[k] - y;
        found |= (uint32_t)(sqrtf(dx * dx + dy * dy) * (1 - ROUNDING) - self->radius[k] < wanted)
                 << k;
    }
    return found;
}

const lane_kernels LANE_KERNELS_PLAIN = {read_plain, read_quarters_plain, find_plain};

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

AVX2 static inline __m256 gaps(const lanes *self, __m256 dx, __m256 dy, float rounding) {
    __m256 distance = _mm256_sqrt_ps(dx * dx + dy * dy);
    return distance * _mm256_set1_ps(1 + rounding) - _mm256_loadu_ps(self->radius);
}

AVX2 static inline __m256 farthest(const float *places, float from, float half_side) {
    __m256 offset = _mm256_loadu_ps(places) - _mm256_set1_ps(from);
    return _mm256_andnot_ps(_mm256_set1_ps(-0.0F), offset) + _mm256_set1_ps(half_side);
}

AVX2 static inline __m256 below(__m256 values, float limit) {
    return _mm256_cmp_ps(values, _mm256_set1_ps(limit), _CMP_LT_OQ);
}

/* The sign bit of each lane is set if it has a body. */
AVX2 static inline __m256 has_body(const lanes *self) {
    return _mm256_castsi256_ps(_mm256_loadu_si256((const void *)self->id));
}

AVX2 static inline __m256 plain_only(const lanes *self, __m256 gap) {
    return _mm256_blendv_ps(gap, _mm256_set1_ps(INFINITY), has_body(self));
}

AVX2 static inline uint32_t bodies_below(const lanes *self, __m256 gap, float limit) {
    return (uint32_t)_mm256_movemask_ps(_mm256_and_ps(below(gap, limit), has_body(self)));
}

AVX2 static inline __m128 lesser_half(__m256 values) {
    return _mm_min_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps(values, 1));
}

AVX2 static lane_reading read_avx2(const lanes *self, float x, float y, float half_side,
                                   float wanted) {
    __m256 gap =
        gaps(self, farthest(self->x, x, half_side), farthest(self->y, y, half_side), ROUNDING);
    __m128 least = lesser_half(plain_only(self, gap));
    least = _mm_min_ps(least, _mm_movehl_ps(least, least));
    least = _mm_min_ss(least, _mm_movehdup_ps(least));
    return (lane_reading){_mm_cvtss_f32(least) + slack_at(x, y), bodies_below(self, gap, wanted)};
}

/* In each half, the lesser of neighbours: two from `first`, then two from `second`. */
AVX2 static inline __m256 lesser_pairs(__m256 first, __m256 second) {
    return _mm256_min_ps(_mm256_shuffle_ps(first, second, _MM_SHUFFLE(2, 0, 2, 0)),
                         _mm256_shuffle_ps(first, second, _MM_SHUFFLE(3, 1, 3, 1)));
}

AVX2 static uint32_t read_quarters_avx2(const lanes *self, float x, float y, float half_side,
                                        float wanted, float rooms[4]) {
    float step = half_side / 2;
    __m256 left = farthest(self->x, x - step, step);
    __m256 right = farthest(self->x, x + step, step);
    __m256 top = farthest(self->y, y - step, step);
    __m256 bottom = farthest(self->y, y + step, step);
    __m256 gap[] = {gaps(self, left, top, ROUNDING), gaps(self, right, top, ROUNDING),
                    gaps(self, left, bottom, ROUNDING), gaps(self, right, bottom, ROUNDING)};
    __m128 least =
        lesser_half(lesser_pairs(lesser_pairs(plain_only(self, gap[0]), plain_only(self, gap[1])),
                                 lesser_pairs(plain_only(self, gap[2]), plain_only(self, gap[3]))));
    _mm_storeu_ps(rooms, _mm_min_ps(least + _mm_set1_ps(slack_at(x, y)), _mm_loadu_ps(rooms)));
    return bodies_below(
        self, _mm256_min_ps(_mm256_min_ps(gap[0], gap[1]), _mm256_min_ps(gap[2], gap[3])), wanted);
}

AVX2 static uint32_t find_avx2(const lanes *self, float x, float y, float reach) {
    __m256 gap = gaps(self, _mm256_loadu_ps(self->x) - _mm256_set1_ps(x),
                      _mm256_loadu_ps(self->y) - _mm256_set1_ps(y), -ROUNDING);
    return (uint32_t)_mm256_movemask_ps(below(gap, reach * (1 + ROUNDING) + slack_at(x, y)));
}
#endif

lane_kernels lane_kernels_best(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return (lane_kernels){read_avx2, read_quarters_avx2, find_avx2};
    }
#endif
    return LANE_KERNELS_PLAIN;
}
