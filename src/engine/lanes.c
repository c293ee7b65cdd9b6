#include "engine/lanes.h"

#include <math.h>

/* Sixteen times a float's rounding, which covers every step below. */
#define ROUNDING 0x1p-20F

static float slack_at(float x, float y) {
    return (fabsf(x) + fabsf(y)) * ROUNDING;
}

static lane_reading read_plain(const lanes *self, float x, float y, float half_side, float wanted) {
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
    reading.room += slack_at(x, y);
    return reading;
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

const lane_kernels LANE_KERNELS_PLAIN = {read_plain, find_plain};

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

AVX2 static lane_reading read_avx2(const lanes *self, float x, float y, float half_side,
                                   float wanted) {
    __m256 gap =
        gaps(self, farthest(self->x, x, half_side), farthest(self->y, y, half_side), ROUNDING);
    __m256 has_body = _mm256_castsi256_ps(_mm256_loadu_si256((const void *)self->id));
    __m256 plain = _mm256_blendv_ps(gap, _mm256_set1_ps(INFINITY), has_body);
    __m128 least = _mm_min_ps(_mm256_castps256_ps128(plain), _mm256_extractf128_ps(plain, 1));
    least = _mm_min_ps(least, _mm_movehl_ps(least, least));
    least = _mm_min_ss(least, _mm_movehdup_ps(least));
    return (lane_reading){
        _mm_cvtss_f32(least) + slack_at(x, y),
        (uint32_t)_mm256_movemask_ps(_mm256_and_ps(below(gap, wanted), has_body))};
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
        return (lane_kernels){read_avx2, find_avx2};
    }
#endif
    return LANE_KERNELS_PLAIN;
}
