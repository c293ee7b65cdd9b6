/* Which motif lands where, and facing which way. */
#include "base/random.h"
#include "engine/search/flow_grid.h"
#include "support/patterns.h"

static vec2 top_of(const placement *motif) {
    return vec2_rotate((vec2){0, -1}, motif->rotation);
}

static void angles_and_motifs_are_taken_in_turn(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'motif':['arrow',{'type':'circle','decoration':'star','decorate_first':3}],'c':1.2,'N':4,"
        "'orientation':{'type':'cycle','angles':[0,90,200]},'symmetry':'pgg','mirrors':'avoid',"
        "'count':30,'seed':1}");
    const double angles[] = {0, 90, 200};
    for (size_t k = 0; k < 30; k++) {
        assert_int_equal(layout->placements[k].shape, k % 2 == 0 ? 0 : 1 + (k > 5));
        assert_near(layout->placements[k].rotation.x, cos(angles[k % 3] * M_PI / 180), 1e-12);
        assert_near(layout->placements[k].rotation.y, sin(angles[k % 3] * M_PI / 180), 1e-12);
    }
}

static void random_facings_and_positions_cover_the_tile_evenly(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'motif':'pepper','orientation':'random','symmetry':'p4','c':1.05,'N':50,'count':4000,"
        "'seed':1}");
    int counts[2][4] = {{0}};
    for (const placement *p = layout->placements; p < layout->placements + 4000; p++) {
        counts[0][(p->rotation.x > 0) + 2 * (p->rotation.y > 0)]++;
        counts[1][(p->position.x > 500) + 2 * (p->position.y > 500)]++;
    }
    for (int k = 0; k < 8; k++) {
        assert_in_range(counts[k / 4][k % 4], 890, 1110);
    }
}

static void radial_motifs_point_away_from_the_centre(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':'ell','region':'circle','orientation':{'type':'radial','angle':90},"
                     "'c':1.2,'N':20,'count':200,'seed':1}");
    for (const placement *p = layout->placements; p < layout->placements + 200; p++) {
        vec2 outward = vec2_sub(p->position, (vec2){500, 500});
        if (vec2_length(outward) > 2 * p->scale) {
            assert_near(vec2_cross(vec2_unit(outward, outward), top_of(p)), 1, 1e-9);
        }
    }
}

static void a_flow_follows_its_waves(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'motif':'square','orientation':{'type':'flow','angle':10,'waves':[{'x':2,'y':-1,"
        "'amplitude':40,'phase':30}]},'symmetry':'p1','c':1.3,'N':20,'count':300,'seed':1}");
    for (const placement *p = layout->placements; p < layout->placements + 300; p++) {
        double phase = 2 * M_PI * (2 * p->position.x - p->position.y) / 1000 + M_PI / 6;
        assert_near(360 * vec2_turns(p->rotation), 10 + 40 * sin(phase), 0.5);
    }
}

static void a_flow_has_the_symmetry_of_every_group(void **state) {
    for (const symmetry_group *group = GROUPS + 2; group < GROUPS + GROUP_COUNT; group++) {
        tiling tiles;
        tiling_init(&tiles, group, REPEAT_BASIC, (vec2){1000, 1000 / group_aspect(group)});
        flow_grid flow;
        flow_grid_init(&flow, &(orientation_spec){.seed = 1}, &tiles, (box){{0, 0}, tiles.size});
        /* Each operation of a rectangular group takes this sample to another. */
        vec2 point = {tiles.size.x * 5 / 32, tiles.size.y * 3 / 32};
        vec2 here = flow_grid_at(&flow, point);
        assert_true(vec2_length(here) > 0.05);
        for (size_t k = 0; k < tiles.operation_count; k++) {
            vec2 image = transform_point(tiles.operations[k], point);
            vec2 there = flow_grid_at(&flow, vec2_add(image, tiling_wrap(&tiles, image)));
            assert_near(vec2_distance(there, transform_vector(tiles.operations[k], here)), 0,
                        group->cell == CELL_HEXAGONAL ? 0.05 * vec2_length(here) : 1e-9);
        }
        flow_grid_clear(&flow);
    }
}

static double mean_x(const char *density) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'density':%s,'c':1.02,'N':100,'count':3000,'seed':1}", density);
    double sum = 0;
    for (size_t k = 0; k < 3000; k++) {
        sum += layout->placements[k].position.x;
    }
    return sum / 3000;
}

static void a_density_draws_motifs_to_its_dense_side(void **state) {
    assert_near(mean_x("'uniform'"), 500, 20);
    /* A chance that grows evenly from 0 has its mean two thirds of the way along. */
    assert_near(mean_x("{'type':'linear','from':0,'to':1,'angle':0}"), 667, 25);
    assert_near(mean_x("{'type':'linear','from':0,'to':1,'angle':180}"), 333, 25);
    assert_true(mean_x("{'type':'radial','from':1,'to':0,'center':[0,0.5]}") < 420);
}

/* A bit for each kind of site that some motif took. */
static unsigned sites_taken(const char *motif, const char *group, const char *rule) {
    unsigned sites = 0;
    for (int seed = 0; seed < 12; seed++) {
        g_autoptr(gasket_layout) layout = pattern_make(
            "{'motif':%s,'symmetry':'%s','mirrors':'%s','c':1.25,'N':3,'count':100,'seed':%d}",
            motif, group, rule, seed);
        for (size_t k = 0; k < layout->placement_count; k++) {
            sites |= 1U << layout->placements[k].site_order;
        }
    }
    return sites;
}

static void motifs_are_centred_only_on_symmetries_that_they_have(void **state) {
    enum { PLAIN = 1, MIRROR = 2, TWO = 4, THREE = 8, FOUR = 16, SIX = 64 };
    assert_int_equal(sites_taken("'circle'", "p6", "center"), PLAIN | TWO | THREE | SIX);
    assert_int_equal(sites_taken("'square'", "p4m", "center"), PLAIN | MIRROR | TWO | FOUR);
    assert_int_equal(sites_taken("'square'", "p6", "center"), PLAIN | TWO);
    assert_int_equal(sites_taken("'heart'", "p6m", "center"), PLAIN | MIRROR);
    assert_int_equal(sites_taken("'yin-yang'", "p4m", "center"), PLAIN);
    assert_int_equal(sites_taken("{'type':'circle','decoration':'pepper'}", "p6m", "center"),
                     PLAIN);
    assert_int_equal(sites_taken("'circle'", "p6m", "avoid"), PLAIN);
    assert_int_equal(sites_taken("'circle'", "p6m", "cross"), PLAIN);
}

/* The papers' search in pm, whose mirrors are at x = 0 and x = 500. Returns whether the disc ended
 * on one. */
static bool place_between_mirrors(vec2 *at, double *radii, size_t index, random_stream *random) {
    for (double radius = radii[index];;) {
        at[index].x = 500 * random_uniform(random);
        at[index].y = 1000 * random_uniform(random);
        bool meets = at[index].x < radius || at[index].x > 500 - radius;
        at[index].x = meets ? 500 * round(at[index].x / 500) : at[index].x;
        radii[index] = meets ? radius * M_SQRT2 : radius;
        size_t k = 0;
        while (k < index && hypot(at[k].x - at[index].x, remainder(at[k].y - at[index].y, 1000)) >=
                                radii[k] + radii[index]) {
            k++;
        }
        if (k == index) {
            return meets;
        }
    }
}

static void as_many_motifs_reach_the_mirrors_as_in_a_plain_search(void **state) {
    enum { COUNT = 200 };
    double centred[2] = {0, 0};
    random_stream random = {7};
    for (int seed = 0; seed < 60; seed++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'symmetry':'pm','c':1.35,'N':5,'count':%d,'seed':%d}", COUNT, seed);
        vec2 at[COUNT];
        double radii[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            radii[k] = sqrt(500e3 * area_rule_share(&layout->regions->rule, k) / M_PI);
            centred[0] += layout->placements[k].site_order;
            centred[1] += place_between_mirrors(at, radii, k, &random);
        }
    }
    assert_true(centred[1] > 500);
    assert_near(centred[0] / centred[1], 1, 0.1);
}

static void crossing_motifs_lie_across_mirrors(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'symmetry':'pm','mirrors':'cross','c':1.2,'N':5,'count':300,'seed':1}");
    int crossing = 0;
    for (const placement *p = layout->placements; p < layout->placements + 300; p++) {
        crossing +=
            fabs(remainder(p->position.x, 500)) < p->scale * layout->shapes[0]->outline->radius;
    }
    assert_true(crossing >= 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(angles_and_motifs_are_taken_in_turn),
        cmocka_unit_test(random_facings_and_positions_cover_the_tile_evenly),
        cmocka_unit_test(radial_motifs_point_away_from_the_centre),
        cmocka_unit_test(a_flow_follows_its_waves),
        cmocka_unit_test(a_flow_has_the_symmetry_of_every_group),
        cmocka_unit_test(a_density_draws_motifs_to_its_dense_side),
        cmocka_unit_test(motifs_are_centred_only_on_symmetries_that_they_have),
        cmocka_unit_test(as_many_motifs_reach_the_mirrors_as_in_a_plain_search),
        cmocka_unit_test(crossing_motifs_lie_across_mirrors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
