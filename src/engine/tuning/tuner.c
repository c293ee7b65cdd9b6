/* Version 1 of the engine chooses a c or N that the spec leaves as `auto` by root finding. Each
 * candidate c and N has a difficulty, which rises with its index and takes a short test search to
 * measure (difficulty.h). A search whose difficulty is at most 1 should finish quickly without
 * halting, and the tuner looks for the last such candidate.
 *
 * It keeps a bracket: the hardest candidate known to be easy enough, and the easiest known to be
 * too hard. If the spec gives c, the candidates are falling values of N. Otherwise (`constraints.c`
 * is 0) candidate k has c = 1 + (k + 1) / CANDIDATE_C_COUNT, and the first few guesses are
 * extrapolated from the last measurement, which usually ends the matter in two or three tests. All
 * other guesses bisect the bracket. */
#include "engine/tuning/tuner.h"

#include "engine/tuning/difficulty.h"

/* The first guess is c = 1 + GUESS_BASE + GUESS_SLOPE * roundness, where roundness is a shape's
 * inscribed radius over its bounding radius. This roughly follows the `auto` columns of the
 * table in docs/engine.md. */
#define GUESS_BASE 0.1
#define GUESS_SLOPE 0.42

/* Difficulty grows roughly as (c - 1) to this power. The figure is empirical. */
#define DIFFICULTY_EXPONENT 1.5

/* From a difficulty this near to 1, extrapolating is as accurate as another test search. */
#define DIFFICULTY_TOLERANCE 0.08

enum { MAX_EXTRAPOLATIONS = 3 };

static int guess_index(const candidate_list *candidates) {
    if (candidates->constraints.c > 0) {
        return candidates->count - 1; /* the N that looks best, which usually works */
    }
    const prepared_input *prepared = candidates->context->prepared;
    double roundness = prepared->min_inscribed_radius / prepared->max_bounding_radius;
    return (int)(CANDIDATE_C_COUNT * (GUESS_BASE + GUESS_SLOPE * roundness));
}

/* Returns false if the monitor cancels. A candidate with more motifs than the limit is not tested,
 * and gets a difficulty of 0: only harder candidates have fewer motifs, so the tuner must go up. */
static bool measure_difficulty(const candidate_list *candidates, int index, double *difficulty) {
    search_request request = candidate_request(candidates, index);
    if (request.count > candidates->context->max_motifs) {
        *difficulty = 0;
        return true;
    }
    /* The horizon is how many motifs the candidate must last for. An `auto` c has a minimum, or a
     * pattern that `fill` ends early would get a c so high that its motifs were few and alike. */
    size_t horizon = request.count;
    if (candidates->constraints.c == 0) {
        horizon = MAX(horizon, candidate_list_min_horizon(candidates));
    }
    return difficulty_predict(request, horizon, difficulty);
}

/* The step of c at which the difficulty should be 1, given its value at another step. It relies on
 * c - 1 being proportional to index + 1, so the nearest index is floor(steps - 1 + 0.5). */
static int extrapolate_index(int index, double difficulty) {
    double steps = (index + 1) * maths_pow(difficulty, -1 / DIFFICULTY_EXPONENT);
    return MIN((int)floor(steps - 0.5), CANDIDATE_C_COUNT - 1);
}

bool tuner_choose(const candidate_list *candidates, int *index) {
    int easy = -1; /* the bracket starts just outside the list */
    int hard = candidates->count;
    int tested = guess_index(candidates);
    for (int tests = 0; hard - easy > 1; tests++) {
        double difficulty = 0;
        if (!measure_difficulty(candidates, tested, &difficulty)) {
            return false;
        }
        if (difficulty <= 1) {
            easy = tested;
        } else {
            hard = tested;
        }

        int next = (easy + hard) / 2;
        if (candidates->constraints.c == 0 && difficulty > 0) {
            int estimate = extrapolate_index(tested, difficulty);
            if (fabs(difficulty - 1) < DIFFICULTY_TOLERANCE && hard > 0 && estimate <= hard) {
                *index = MIN(estimate, hard - 1);
                return true;
            }
            if (estimate > easy && estimate < hard && tests < MAX_EXTRAPOLATIONS) {
                next = estimate;
            }
        }
        tested = next;
    }
    /* The easiest candidate gets a full search, even if its test search failed. */
    *index = MAX(easy, 0);
    return true;
}
