/* The figures that Dunham and Shier published, and their plain search as a yardstick. */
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
typedef struct experiment {
    const char *spec;
    bool is_square;
    bool has_mirrors; /* pmm, whose domain is a quarter of the tile */
} experiment;

typedef struct ball {
    vec2 at;
    double radius;
} ball;

/* To the nearest earlier ball or wall, as a share of the ball's own radius. */
static double gap_of(const experiment *test, const ball *balls, size_t index) {
    ball own = balls[index];
    double side = test->has_mirrors ? 500 : 1000;
    double gap = fmin(fmin(own.at.x, side - own.at.x), fmin(own.at.y, side - own.at.y));
    for (size_t k = 0; k < index && gap >= own.radius; k++) {
        vec2 apart = vec2_sub(own.at, balls[k].at);
        double distance = test->is_square ? fmax(fabs(apart.x), fabs(apart.y)) : vec2_length(apart);
        gap = fmin(gap, distance - balls[k].radius);
    }
    return gap / own.radius - 1;
}

/* The papers' search. It places the balls again, and returns how many trials that took. */
static double search_plainly(const experiment *test, ball *balls, size_t count,
                             random_stream *random) {
    double side = test->has_mirrors ? 500 : 1000;
    double trials = 0;
    for (size_t k = 0; k < count; k++) {
        do {
            balls[k].at.x = side * random_uniform(random);
            balls[k].at.y = side * random_uniform(random);
            trials++;
        } while (gap_of(test, balls, k) < 0);
    }
    return trials;
}

static double fold(const experiment *test, double place) {
    return test->has_mirrors && place > 500 ? 1000 - place : place;
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Kolmogorov and Smirnov's: the greatest difference between two samples' distributions. */
static double ks_distance(double *first, double *second, size_t count) {
    qsort(first, count, sizeof *first, compare_doubles);
    qsort(second, count, sizeof *second, compare_doubles);
    double greatest = 0;
    for (size_t a = 0, b = 0; a < count && b < count; first[a] < second[b] ? a++ : b++) {
        greatest = fmax(greatest, fabs((double)a - (double)b) / (double)count);
    }
    return greatest;
}

static void assert_same_gaps(experiment test) {
    enum { RUNS = 60, COUNT = 250, SAMPLES = RUNS * COUNT };
    static double gaps[2][SAMPLES];
    double trials[2] = {0, 0};
    random_stream random = {6};
    for (size_t run = 0; run < RUNS; run++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{%s,'N':4,'count':%d,'seed':%zu}", test.spec, COUNT, run);
        ball balls[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            placement placed = layout->placements[k];
            balls[k] = (ball){{fold(&test, placed.position.x), fold(&test, placed.position.y)},
                              placed.scale * layout->shapes[0]->outline->bounds.max.x};
            gaps[0][run * COUNT + k] = gap_of(&test, balls, k);
        }
        trials[0] += layout->result.trials;
        trials[1] += search_plainly(&test, balls, COUNT, &random);
        for (size_t k = 0; k < COUNT; k++) {
            gaps[1][run * COUNT + k] = gap_of(&test, balls, k);
        }
    }
    /* Samples of one distribution differ by more than this once in a thousand times. */
    assert_near(ks_distance(gaps[0], gaps[1], SAMPLES), 0, 1.95 * sqrt(2.0 / SAMPLES));
    assert_near(trials[0] / trials[1], 1, 0.06);
}

static void discs_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((experiment){"'c':1.33", false, false});
}

static void outlines_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((experiment){"'c':1.38,'motif':'square'", true, false});
}

static void orbits_leave_the_same_gaps_as_in_a_plain_search(void **state) {
    assert_same_gaps((experiment){"'c':1.33,'symmetry':'pmm','mirrors':'avoid'", false, true});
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
