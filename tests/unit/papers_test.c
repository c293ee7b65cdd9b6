/* The figures that Dunham and Shier published, and comparisons with their plain search. */
#include "base/random.h"
#include "support/patterns.h"

#include <stdlib.h>

static void the_four_circle_figures_have_their_captions_fill(void **state) {
    const struct {
        double c, percent;
        int count;
    } figures[] = {{1.48, 89.74, 231}, {1.40, 86.47, 299}, {1.32, 81.62, 401}, {1.24, 74.04, 556}};
    for (size_t f = 0; f < G_N_ELEMENTS(figures); f++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'region':'circle','c':%g,'N':2.5,'count':%d,'seed':1}", figures[f].c,
                         figures[f].count);
        double area = 0;
        for (size_t k = 0; k < layout->placement_count; k++) {
            area += M_PI * pow(layout->placements[k].scale * layout->shapes[0]->outline->radius, 2);
        }
        assert_near(100 * area / (M_PI * 500 * 500), figures[f].percent, 0.01);
        assert_near(100 * layout->result.fill, figures[f].percent, 0.01);
        assert_near(layout->result.dimension, 2 / figures[f].c, 1e-12);

        g_autoptr(gasket_layout) by_size = pattern_make(
            "{'region':'circle','c':%g,'N':2.5,'min_size':0.035,'seed':1}", figures[f].c);
        assert_int_equal(by_size->result.count, figures[f].count - 1);
    }
}

static void trials_follow_shiers_power_laws(void **state) {
    /* c, and the f and K of his fit: n motifs take K n^f trials. */
    const double laws[][3] = {{1.15, 1.1513, 2.70}, {1.24, 1.2429, 8.09}, {1.31, 1.3038, 34.3}};
    for (size_t k = 0; k < G_N_ELEMENTS(laws); k++) {
        for (int count = 1000; count <= 10000; count *= 10) {
            g_autoptr(gasket_layout) layout =
                pattern_make("{'c':%g,'N':1,'count':%d,'seed':1}", laws[k][0], count);
            assert_near(layout->result.trials / (laws[k][2] * pow(count, laws[k][1])), 1, 0.2);
        }
    }
}

static void the_gasket_ratio_is_shiers(void **state) {
    g_autoptr(gasket_layout) shorter = pattern_make("{'c':1.24,'N':1,'count':1000,'seed':1}");
    g_autoptr(gasket_layout) longer = pattern_make("{'c':1.24,'N':1,'count':5000,'seed':1}");
    assert_near(shorter->result.gasket_ratio, 0.4197, 0.0002);
    assert_near(longer->result.gasket_ratio, 0.4086, 0.0002);
}

/* Upright squares and discs are both balls, of two norms, which keeps the plain search short. */
typedef struct gap_experiment {
    const char *spec;
    bool is_square;
    bool has_mirrors; /* pmm, whose domain is a quarter of the tile */
} gap_experiment;

typedef struct norm_ball {
    vec2 center;
    double radius;
} norm_ball;

/* The gap from a ball to the nearest earlier ball or side of the region, as a share of its own
 * radius. It is negative if they overlap. */
static double gap_of(const gap_experiment *test, const norm_ball *balls, size_t index) {
    norm_ball own = balls[index];
    double side = test->has_mirrors ? 500 : 1000;
    double gap =
        fmin(fmin(own.center.x, side - own.center.x), fmin(own.center.y, side - own.center.y));
    for (size_t k = 0; k < index && gap >= own.radius; k++) {
        vec2 apart = vec2_sub(own.center, balls[k].center);
        double distance = test->is_square ? fmax(fabs(apart.x), fabs(apart.y)) : vec2_length(apart);
        gap = fmin(gap, distance - balls[k].radius);
    }
    return gap / own.radius - 1;
}

/* The papers' search. It places the balls again, and returns how many trials that took. */
static double search_plainly(const gap_experiment *test, norm_ball *balls, size_t count,
                             random_stream *random) {
    double side = test->has_mirrors ? 500 : 1000;
    double trials = 0;
    for (size_t k = 0; k < count; k++) {
        do {
            balls[k].center.x = side * random_uniform(random);
            balls[k].center.y = side * random_uniform(random);
            trials++;
        } while (gap_of(test, balls, k) < 0);
    }
    return trials;
}

/* Reflects a coordinate into the fundamental domain. */
static double fold(const gap_experiment *test, double coordinate) {
    return test->has_mirrors && coordinate > 500 ? 1000 - coordinate : coordinate;
}

static int compare_doubles(const void *first, const void *second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    if (a == b) {
        return 0;
    }
    return a < b ? -1 : 1;
}

/* The Kolmogorov-Smirnov statistic: the greatest difference between two samples' distributions. */
static double ks_distance(double *first, double *second, size_t count) {
    qsort(first, count, sizeof *first, compare_doubles);
    qsort(second, count, sizeof *second, compare_doubles);
    double max_difference = 0;
    size_t a = 0;
    size_t b = 0;
    while (a < count && b < count) {
        max_difference = fmax(max_difference, fabs((double)a - (double)b) / (double)count);
        if (first[a] < second[b]) {
            a++;
        } else {
            b++;
        }
    }
    return max_difference;
}

static void assert_same_gaps(gap_experiment test) {
    enum { RUNS = 60, COUNT = 250, SAMPLES = RUNS * COUNT };
    static double engine_gaps[SAMPLES];
    static double plain_gaps[SAMPLES];
    double engine_trials = 0;
    double plain_trials = 0;
    random_stream random = {6};
    for (size_t run = 0; run < RUNS; run++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'N':4,'count':%d,'seed':%zu}", test.spec, COUNT, run);
        norm_ball balls[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            placement placed = layout->placements[k];
            balls[k] = (norm_ball){{fold(&test, placed.position.x), fold(&test, placed.position.y)},
                                   placed.scale * layout->shapes[0]->outline->bounds.max.x};
            engine_gaps[run * COUNT + k] = gap_of(&test, balls, k);
        }
        engine_trials += layout->result.trials;
        plain_trials += search_plainly(&test, balls, COUNT, &random);
        for (size_t k = 0; k < COUNT; k++) {
            plain_gaps[run * COUNT + k] = gap_of(&test, balls, k);
        }
    }
    /* Samples of one distribution differ by more than this once in a thousand times. */
    assert_near(ks_distance(engine_gaps, plain_gaps, SAMPLES), 0, 1.95 * sqrt(2.0 / SAMPLES));
    assert_near(engine_trials / plain_trials, 1, 0.06);
}

static void discs_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((gap_experiment){.spec = "'c':1.33"});
}

static void outlines_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((gap_experiment){.spec = "'c':1.38,'motif':'square'", .is_square = true});
}

static void orbits_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((gap_experiment){.spec = "'c':1.33,'symmetry':'pmm','mirrors':'avoid'",
                                      .has_mirrors = true});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_four_circle_figures_have_their_captions_fill),
        cmocka_unit_test(trials_follow_shiers_power_laws),
        cmocka_unit_test(the_gasket_ratio_is_shiers),
        cmocka_unit_test(discs_leave_the_same_gaps_as_in_a_plain_search),
        cmocka_unit_test(outlines_leave_the_same_gaps_as_in_a_plain_search),
        cmocka_unit_test(orbits_leave_the_same_gaps_as_in_a_plain_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
