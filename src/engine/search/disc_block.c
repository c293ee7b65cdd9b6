/* The kernels that test a square or a point against eight discs: first in portable C, then in AVX2.
 *
 * A square with its centre at (x, y) and half-side h has, from the disc at (X, Y) of radius r,
 *
 *     clearance = sqrt((|X - x| + h)^2 + (|Y - y| + h)^2) - r
 *
 * A lane marked DISC_HAS_DETAIL only bounds its obstacle, so it is left out of the minimum, and is
 * reported to the caller if it is near.
 *
 * Layouts must not depend on the processor, so both sets of kernels do the same operations in the
 * same order. Change them together; tests/unit/disc_block_test.c compares their bits. */
#include "engine/search/disc_block.h"

#include <math.h>

/* Sixteen times a float's relative rounding error, which covers every step below. Distances are
 * stretched or shrunk by this much, whichever is safe. */
#define FLOAT_TOLERANCE 0x1p-20F

/* A bound on the error from rounding the query's own coordinates to floats. */
static inline float position_error(float x, float y) {
    return (fabsf(x) + fabsf(y)) * FLOAT_TOLERANCE;
}

/* The caller adds position_error to the clearance. */
static disc_clearance measure_square(const disc_block *self, float x, float y, float half_side,
                                     float threshold) {
    disc_clearance result = {.clearance = INFINITY};
    for (int lane = 0; lane < DISC_BLOCK_LANES; lane++) {
        float dx = fabsf(self->x[lane] - x) + half_side;
        float dy = fabsf(self->y[lane] - y) + half_side;
        float clearance = sqrtf(dx * dx + dy * dy) * (1 + FLOAT_TOLERANCE) - self->radius[lane];
        if (self->id[lane] & DISC_HAS_DETAIL) {
            result.near_details |= (uint32_t)(clearance < threshold) << lane;
        } else if (clearance < result.clearance) {
            result.clearance = clearance;
        }
    }
    return result;
}

static disc_clearance measure_portable(const disc_block *self, float x, float y, float half_side,
                                       float threshold) {
    disc_clearance result = measure_square(self, x, y, half_side, threshold);
    result.clearance += position_error(x, y);
    return result;
}

static uint32_t measure_quarters_portable(const disc_block *self, float x, float y, float half_side,
                                          float threshold, float clearances[4]) {
    float step = half_side / 2;
    uint32_t near_details = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
        float quarter_x = quarter & 1 ? x + step : x - step;
        float quarter_y = quarter & 2 ? y + step : y - step;
        disc_clearance result = measure_square(self, quarter_x, quarter_y, step, threshold);
        float clearance = result.clearance + position_error(x, y);
        clearances[quarter] = clearance < clearances[quarter] ? clearance : clearances[quarter];
        near_details |= result.near_details;
    }
    return near_details;
}

static uint32_t find_near_portable(const disc_block *self, float x, float y, float distance) {
    float threshold = distance * (1 + FLOAT_TOLERANCE) + position_error(x, y);
    uint32_t near = 0;
    for (int lane = 0; lane < DISC_BLOCK_LANES; lane++) {
        float dx = self->x[lane] - x;
        float dy = self->y[lane] - y;
        float clearance = sqrtf(dx * dx + dy * dy) * (1 - FLOAT_TOLERANCE) - self->radius[lane];
        near |= (uint32_t)(clearance < threshold) << lane;
    }
    return near;
}

const disc_kernels DISC_KERNELS_PORTABLE = {.measure = measure_portable,
                                            .measure_quarters = measure_quarters_portable,
                                            .find_near = find_near_portable};

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET_AVX2 __attribute__((target("avx2")))

/* sqrt(dx^2 + dy^2) (1 + tolerance) - radius, in each lane. */
TARGET_AVX2 static inline __m256 lane_clearances(const disc_block *self, __m256 dx, __m256 dy,
                                                 float tolerance) {
    __m256 distance = _mm256_sqrt_ps(dx * dx + dy * dy);
    return distance * _mm256_set1_ps(1 + tolerance) - _mm256_loadu_ps(self->radius);
}

/* |coordinate - center| + half_side, in each lane. */
TARGET_AVX2 static inline __m256 far_offsets(const float *coordinates, float center,
                                             float half_side) {
    __m256 offset = _mm256_loadu_ps(coordinates) - _mm256_set1_ps(center);
    return _mm256_andnot_ps(_mm256_set1_ps(-0.0F), offset) + _mm256_set1_ps(half_side);
}

TARGET_AVX2 static inline __m256 below_mask(__m256 values, float threshold) {
    return _mm256_cmp_ps(values, _mm256_set1_ps(threshold), _CMP_LT_OQ);
}

/* DISC_HAS_DETAIL is the sign bit, and blends and movemask read no other, so the ids are a mask. */
TARGET_AVX2 static inline __m256 detail_mask(const disc_block *self) {
    return _mm256_castsi256_ps(_mm256_loadu_si256((const void *)self->id));
}

/* Puts infinity in the DISC_HAS_DETAIL lanes, so that a minimum ignores them. */
TARGET_AVX2 static inline __m256 without_details(const disc_block *self, __m256 clearances) {
    return _mm256_blendv_ps(clearances, _mm256_set1_ps(INFINITY), detail_mask(self));
}

/* A bit for each DISC_HAS_DETAIL lane whose clearance is below the threshold. */
TARGET_AVX2 static inline uint32_t details_below(const disc_block *self, __m256 clearances,
                                                 float threshold) {
    __m256 mask = _mm256_and_ps(below_mask(clearances, threshold), detail_mask(self));
    return (uint32_t)_mm256_movemask_ps(mask);
}

/* Lane k of the result is the minimum of lanes k and k + 4. */
TARGET_AVX2 static inline __m128 min_of_halves(__m256 values) {
    return _mm_min_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps(values, 1));
}

/* Each half of the result is min(a0, a1), min(a2, a3), min(b0, b1), min(b2, b3) of that half. */
TARGET_AVX2 static inline __m256 min_of_pairs(__m256 a, __m256 b) {
    return _mm256_min_ps(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)),
                         _mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
}

TARGET_AVX2 static disc_clearance measure_avx2(const disc_block *self, float x, float y,
                                               float half_side, float threshold) {
    __m256 clearances = lane_clearances(self, far_offsets(self->x, x, half_side),
                                        far_offsets(self->y, y, half_side), FLOAT_TOLERANCE);
    __m128 min = min_of_halves(without_details(self, clearances));
    min = _mm_min_ps(min, _mm_movehl_ps(min, min));
    min = _mm_min_ss(min, _mm_movehdup_ps(min));
    return (disc_clearance){.clearance = _mm_cvtss_f32(min) + position_error(x, y),
                            .near_details = details_below(self, clearances, threshold)};
}

TARGET_AVX2 static uint32_t measure_quarters_avx2(const disc_block *self, float x, float y,
                                                  float half_side, float threshold,
                                                  float clearances[4]) {
    float step = half_side / 2;
    __m256 left = far_offsets(self->x, x - step, step);
    __m256 right = far_offsets(self->x, x + step, step);
    __m256 top = far_offsets(self->y, y - step, step);
    __m256 bottom = far_offsets(self->y, y + step, step);
    __m256 top_left = lane_clearances(self, left, top, FLOAT_TOLERANCE);
    __m256 top_right = lane_clearances(self, right, top, FLOAT_TOLERANCE);
    __m256 bottom_left = lane_clearances(self, left, bottom, FLOAT_TOLERANCE);
    __m256 bottom_right = lane_clearances(self, right, bottom, FLOAT_TOLERANCE);

    /* Three rounds of minima take four vectors of eight lanes to one lane for each quarter. */
    __m256 upper = min_of_pairs(without_details(self, top_left), without_details(self, top_right));
    __m256 lower =
        min_of_pairs(without_details(self, bottom_left), without_details(self, bottom_right));
    __m128 by_quarter = min_of_halves(min_of_pairs(upper, lower));
    by_quarter = by_quarter + _mm_set1_ps(position_error(x, y));
    _mm_storeu_ps(clearances, _mm_min_ps(by_quarter, _mm_loadu_ps(clearances)));

    __m256 by_lane =
        _mm256_min_ps(_mm256_min_ps(top_left, top_right), _mm256_min_ps(bottom_left, bottom_right));
    return details_below(self, by_lane, threshold);
}

TARGET_AVX2 static uint32_t find_near_avx2(const disc_block *self, float x, float y,
                                           float distance) {
    float threshold = distance * (1 + FLOAT_TOLERANCE) + position_error(x, y);
    __m256 dx = _mm256_loadu_ps(self->x) - _mm256_set1_ps(x);
    __m256 dy = _mm256_loadu_ps(self->y) - _mm256_set1_ps(y);
    __m256 clearances = lane_clearances(self, dx, dy, -FLOAT_TOLERANCE);
    return (uint32_t)_mm256_movemask_ps(below_mask(clearances, threshold));
}
#endif

disc_kernels disc_kernels_fastest(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return (disc_kernels){.measure = measure_avx2,
                              .measure_quarters = measure_quarters_avx2,
                              .find_near = find_near_avx2};
    }
#endif
    return DISC_KERNELS_PORTABLE;
}
