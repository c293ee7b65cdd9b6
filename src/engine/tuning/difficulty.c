/* Predicts whether a search will halt. How near it is to that shows in the odds against a motif's
 * fitting at a random point of the gasket. For motif i these are
 *
 *     odds(i) = (trials that it needed) * (share of the region that was still free)
 *
 * The odds climb while the first motifs crowd the region. Then they level off if c works, and soar
 * if it does not. So a short test search is run, a line is fitted to log(1 + odds) against
 * log(N + i), and the line is extended to the horizon: the last motif that must find a position.
 * The difficulty is the value there, divided by a threshold. The trials counted are those that
 * sampling the whole region, as the papers do, would expect to need.
 *
 * The constants are fitted so that an `auto` c comes a little under the largest c for each shape in
 * the table of docs/engine.md. No script fits them: to judge other values, print that table with
 * tests/bench/limits.js. They move motifs, so they need a new engine version. */
#include "engine/tuning/difficulty.h"

/* Clamping keeps one lucky or unlucky test from sending the tuner's next guess far away. */
#define MIN_DIFFICULTY 0.3
#define HALTING_DIFFICULTY 1.4

/* A test search places a tenth of the horizon, but at least TEST_MOTIFS_PER_N times N, because the
 * first few N motifs are all much of a size and say little about the rest. */
enum { HORIZON_DIVISOR = 10, TEST_MOTIFS_PER_N = 25, MIN_TEST_COUNT = 360, MAX_TEST_COUNT = 8000 };

/* A test search that halts is run again, until the penalties add up to MAX_HALT_PENALTY. A halt
 * within the first EARLY_HALT_COUNT motifs is mostly bad luck, and a later one seldom is. */
enum { EARLY_HALT_COUNT = 40, EARLY_HALT_PENALTY = 1, LATE_HALT_PENALTY = 3, MAX_HALT_PENALTY = 5 };

/* The fit leaves out the first fifth of the motifs, over which the odds are still climbing. */
enum { WARM_UP_DIVISOR = 5 };

/* The slope of the line is usually about its mean height over this number. */
#define HEIGHT_PER_USUAL_SLOPE 4.0

/* After this many motifs, the measured slope and the usual slope have equal weight. */
#define EQUAL_WEIGHT_COUNT 1000.0

/* The threshold for log(1 + odds) is THRESHOLD_BASE + THRESHOLD_SLOPE (c - 1), up to MAX_THRESHOLD.
 * It is lower at a low c, which only thin or spiky shapes need. The search skips only the positions
 * where a motif's inscribed disc does not fit. That disc is small in such shapes, so the same odds
 * cost more samples. */
#define THRESHOLD_BASE 3.0
#define THRESHOLD_SLOPE 17.5
#define MAX_THRESHOLD 8.5

/* A margin for uploaded outlines, on which the threshold has not been measured. */
#define UPLOAD_THRESHOLD_FACTOR 0.92

/* The sums from which a least-squares line follows. */
typedef struct line_fit {
    double count;
    double sum_x, sum_y, sum_xx, sum_xy;
} line_fit;

static void line_fit_add(line_fit *self, double x, double y) {
    self->count += 1;
    self->sum_x += x;
    self->sum_y += y;
    self->sum_xx += x * x;
    self->sum_xy += x * y;
}

/* 0 if the points all have the same x. */
static double line_fit_slope(const line_fit *self) {
    double spread = self->count * self->sum_xx - self->sum_x * self->sum_x;
    return spread > 1e-9 ? (self->count * self->sum_xy - self->sum_x * self->sum_y) / spread : 0;
}

/* Fits a line to log(1 + odds) against log(N + i), for a test search that has finished. Working in
 * logarithms keeps one unlucky motif from dominating the fit. */
static line_fit fit_log_odds(const search_request *test) {
    line_fit fit = {0};
    size_t first = test->count / WARM_UP_DIVISOR;
    double free_share = 1 - area_rule_fill(&test->rule, first);
    for (size_t i = first; i < test->count; i++) {
        double odds = test->motif_trials[i] * maths_max(free_share, 0);
        line_fit_add(&fit, maths_log(test->rule.n + (double)i), maths_log(1 + odds));
        free_share -= area_rule_share(&test->rule, i);
    }
    return fit;
}

/* Extends the line to the last motif of the horizon. A short test's mean height is steady from run
 * to run, but its slope is mostly luck, so the slope is blended with the usual one. */
static double predict_log_odds(const search_request *test, size_t horizon) {
    line_fit fit = fit_log_odds(test);
    double mean_x = fit.sum_x / fit.count;
    double mean_y = fit.sum_y / fit.count;
    double count_squared = (double)test->count * (double)test->count;
    double weight = count_squared / (count_squared + EQUAL_WEIGHT_COUNT * EQUAL_WEIGHT_COUNT);
    double slope = weight * maths_max(line_fit_slope(&fit), 0) +
                   (1 - weight) * mean_y / HEIGHT_PER_USUAL_SLOPE;
    return mean_y + slope * (maths_log(test->rule.n + (double)horizon - 1) - mean_x);
}

static double log_odds_threshold(const search_request *request) {
    double threshold =
        maths_min(THRESHOLD_BASE + THRESHOLD_SLOPE * (request->rule.c - 1), MAX_THRESHOLD);
    return request->prepared->has_uploaded_shape ? UPLOAD_THRESHOLD_FACTOR * threshold : threshold;
}

static size_t count_test_motifs(const area_rule *rule, size_t horizon) {
    size_t count = MAX(horizon / HORIZON_DIVISOR, (size_t)(TEST_MOTIFS_PER_N * rule->n));
    return MIN(horizon, CLAMP(count, MIN_TEST_COUNT, MAX_TEST_COUNT));
}

bool difficulty_predict(search_request request, size_t horizon, double *difficulty) {
    /* The monitor may cancel a test search, but hears of no progress from it. */
    search_progress progress = {.monitor = request.progress->monitor,
                                .reported = request.progress->reported};
    request.progress = &progress;
    request.budget = request.prepared->input->version->test_search;
    request.count = count_test_motifs(&request.rule, horizon);
    g_autofree double *motif_trials = g_new(double, request.count);
    request.motif_trials = motif_trials;

    uint64_t penalty = 0;
    while (penalty < MAX_HALT_PENALTY) {
        /* The seed is fixed, and the penalty so far gives each attempt a stream of its own. */
        request.random = random_stream_for(0, RANDOM_TEST_SEARCH, penalty);
        search_outcome outcome = search_run(&request);
        if (outcome.status == SEARCH_CANCELED) {
            return false;
        }
        if (outcome.status == SEARCH_DONE) {
            double ratio = predict_log_odds(&request, horizon) / log_odds_threshold(&request);
            *difficulty = maths_clamp(ratio, MIN_DIFFICULTY, HALTING_DIFFICULTY);
            return true;
        }
        penalty += outcome.placed > EARLY_HALT_COUNT ? LATE_HALT_PENALTY : EARLY_HALT_PENALTY;
    }
    *difficulty = HALTING_DIFFICULTY;
    return true;
}
