/* The candidates for a c or N that the spec leaves as `auto`, and above all the choice of N, which
 * decides how large the first motifs look. The constants here are matters of taste or rules of
 * thumb, with no derivation. Changing any of them moves motifs, and so needs a new engine
 * version. */
#include "engine/tuning/candidates.h"

#include "engine/search/obstacle_set.h"

/* When c is given, each easier candidate has an N that is higher by this factor. */
enum { CANDIDATE_N_COUNT = 64 };
#define N_STEP_FACTOR 1.2

/* The first motif may take BASE_FIRST_SHARE of a region without symmetry. The more symmetric copies
 * it has, the smaller each looks, so the share grows evenly by up to EXTRA_FIRST_SHARE. */
#define BASE_FIRST_SHARE 0.045
#define EXTRA_FIRST_SHARE 0.055
enum { COPIES_FOR_FULL_EXTRA = 8 };
#define MIN_FIRST_SHARE 1e-6

/* The first motif's bounding radius, at most, over the radius of the region's largest disc. */
#define MAX_FIRST_RADIUS_RATIO 0.85

/* A pattern without symmetry should take at least this many motifs to reach a fill of 0.8. */
enum { MIN_PLEASING_COUNT = 450 };

/* The c for a region of thin strokes. Motifs so few that they cannot crowd it should shrink as
 * little as they can, which for a given first one means the highest c. */
#define STROKES_C 1.3
#define UNCROWDED_STROKES_C 2.0

/* The `count` that a spec has by default. */
enum { DEFAULT_HORIZON = 2000 };

/* A search that needs more samples than this for each motif is slower than `auto` should be. */
enum { SLOW_SAMPLES_PER_MOTIF = 1200 };

/* After candidate k fails, `auto` tries candidate k - FALLBACK_STEPS - k / FALLBACK_DIVISOR. */
enum { FALLBACK_STEPS = 3, FALLBACK_DIVISOR = 25 };

/* Roughly the radius of the largest disc that fits in the empty region or, with symmetry, that is
 * clear of its own copies. */
static double estimate_inradius(const region_context *context, double area) {
    obstacle_set empty;
    obstacle_set_init(&empty, context->prepared, context->region, sqrt(area));
    double radius = obstacle_set_max_clearance(&empty);
    obstacle_set_clear(&empty);
    const engine_input *input = context->prepared->input;
    if (tiling_repeats(input->tiling)) {
        return radius;
    }
    /* That estimate tests scattered points, which can all miss a thin region. For a strip, area
     * over perimeter is about half the width. */
    const outline *region = input->regions[context->region].outline;
    return maths_max(radius, region->area / region->perimeter);
}

/* The share of the region that the first motif should take. It must not dominate the picture, and
 * it must be able to rotate freely in a disc of radius `inradius`. */
static double preferred_first_share(const region_context *context, double area, double inradius) {
    const engine_input *input = context->prepared->input;
    double copies = (double)MIN(input->tiling->operation_count, COPIES_FOR_FULL_EXTRA);
    double max_share =
        BASE_FIRST_SHARE + EXTRA_FIRST_SHARE * (copies - 1) / (COPIES_FOR_FULL_EXTRA - 1);
    /* max_bounding_radius is the largest of any shape, at an area of 1. */
    double max_sqrt_area =
        MAX_FIRST_RADIUS_RATIO * inradius / context->prepared->max_bounding_radius;
    return maths_clamp(max_sqrt_area * max_sqrt_area / area, MIN_FIRST_SHARE, max_share);
}

static int count_candidates(rule_spec constraints) {
    if (constraints.n > 0 && (constraints.c > 0 || constraints.first_area > 0)) {
        return 1;
    }
    return constraints.c > 0 ? CANDIDATE_N_COUNT : CANDIDATE_C_COUNT;
}

/* In thin strokes the widest place is a poor guide, and leads to a c so low that the region stays
 * almost empty. So the first motifs fit a stroke of the mean width, and only N is left to tune. */
static candidate_list list_for_strokes(const region_context *context, rule_spec constraints) {
    const engine_input *input = context->prepared->input;
    const outline *region = input->regions[context->region].outline;
    double share = preferred_first_share(context, region->area, region->area / region->perimeter);
    uint64_t count = input->parameters.stop.count;
    bool is_crowded = count == 0 || (double)count * share > 1;
    constraints.c = is_crowded ? STROKES_C : UNCROWDED_STROKES_C;
    return (candidate_list){.context = context,
                            .constraints = constraints,
                            .count = count_candidates(constraints),
                            .first_share = share};
}

candidate_list candidate_list_make(const region_context *context, rule_spec constraints) {
    candidate_list self = {.context = context,
                           .constraints = constraints,
                           .count = count_candidates(constraints),
                           .first_share = constraints.first_area};
    if (constraints.n == 0 && constraints.first_area == 0) {
        const engine_input *input = context->prepared->input;
        const engine_region *region = &input->regions[context->region];
        if (region->is_thin && constraints.c == 0) {
            return list_for_strokes(context, constraints);
        }
        double area = placement_total_area(region->outline, input->tiling);
        self.first_share = preferred_first_share(context, area, estimate_inradius(context, area));
    }
    return self;
}

bool candidate_list_tune(const candidate_list *self, int *index) {
    if (self->count == 1) {
        *index = 0;
        return true;
    }
    return self->context->prepared->input->version->tune(self, index);
}

size_t candidate_list_min_horizon(const candidate_list *self) {
    uint64_t count = self->context->prepared->input->parameters.stop.count;
    return (size_t)(count > 0 ? MIN(count, DEFAULT_HORIZON) : DEFAULT_HORIZON);
}

/* The N that gives the first motif its share. At a high c that N may be so low that a few dozen
 * motifs cover most of the region, and it is then raised. After k motifs the gasket is about
 * (1 + k / N)^(1 - c) of the region, so it is down to a fifth at k = N (5^(1 / (c - 1)) - 1).
 * Fewer motifs are asked for if each has symmetric copies, or if the spec's `count` is small. */
static double preferred_n(const candidate_list *self, double c) {
    double n = area_rule_n_for_first(self->first_share, c);
    if (self->constraints.first_area > 0) {
        return n;
    }
    double copies = (double)self->context->prepared->input->tiling->operation_count;
    double min_count =
        maths_min(MIN_PLEASING_COUNT / sqrt(copies), (double)candidate_list_min_horizon(self) / 4);
    return maths_max(n, min_count / (maths_pow(5, 1 / (c - 1)) - 1));
}

/* Rounds N to a number that is easy to read: to tenths below 10, and otherwise to a whole one. */
static double round_n(double n) {
    double steps_per_unit = n < 10 ? 10 : 1;
    return maths_clamp(floor(n * steps_per_unit + 0.5) / steps_per_unit, 1, ENGINE_MAX_N);
}

search_request candidate_request(const candidate_list *self, int index) {
    g_assert(index >= 0 && index < self->count);
    rule_spec constraints = self->constraints;
    double c = constraints.c > 0 ? constraints.c
                                 : (double)(CANDIDATE_C_COUNT + index + 1) / CANDIDATE_C_COUNT;
    double n = constraints.n;
    if (n == 0) {
        double factor = constraints.c > 0 ? maths_pow(N_STEP_FACTOR, self->count - 1 - index) : 1;
        n = round_n(preferred_n(self, c) * factor);
    }
    if (constraints.first_area > 0) {
        c = area_rule_c_for_first(constraints.first_area, n);
    }
    return region_context_request(self->context, c, n);
}

search_request candidate_limited_request(const candidate_list *self, int index) {
    search_request request = candidate_request(self, index);
    int easier = candidate_easier_than(index);
    if (easier != CANDIDATE_NONE &&
        candidate_request(self, easier).count <= self->context->max_motifs) {
        request.sample_limit =
            (uint64_t)SLOW_SAMPLES_PER_MOTIF * MAX(request.count, DEFAULT_HORIZON);
    }
    return request;
}

int candidate_easier_than(int index) {
    if (index == 0) {
        return CANDIDATE_NONE;
    }
    return MAX(index - FALLBACK_STEPS - index / FALLBACK_DIVISOR, 0);
}
