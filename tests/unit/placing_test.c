/* Which motif lands where, and at which rotation: sequences, orientations, densities and sites. */
#include "base/random.h"
#include "engine/search/flow_grid.h"
#include "support/patterns.h"

static int quadrant_of(vec2 offset) {
    return (offset.x > 0 ? 1 : 0) + (offset.y > 0 ? 2 : 0);
}

static vec2 top_direction(const placement *motif) {
    return vec2_rotate((vec2){0, -1}, motif->rotation);
}

static void angles_and_motifs_are_taken_in_turn(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'motif':['arrow',{'type':'circle','decoration':'star','decorate_first':3}],'c':1.2,'N':4,"
        "'orientation':{'type':'cycle','angles':[0,90,200]},'symmetry':'pgg','mirrors':'avoid',"
        "'count':30,'seed':1}");
    const double angles[] = {0, 90, 200};
    for (size_t k = 0; k < 30; k++) {
        size_t circle = k / 2 < 3 ? 1 : 2; /* shape 2 is the circle without its decoration */
        assert_int_equal(layout->placements[k].shape, k % 2 == 0 ? 0 : circle);
        assert_near(layout->placements[k].rotation.x, cos(angles[k % 3] * M_PI / 180), 1e-12);
        assert_near(layout->placements[k].rotation.y, sin(angles[k % 3] * M_PI / 180), 1e-12);
    }
}

static void random_rotations_and_positions_are_uniform(void **state) {
    g_autoptr(gasket_layout) layout = pattern_make(
        "{'motif':'pepper','orientation':'random','symmetry':'p4','c':1.05,'N':50,'count':4000,"
        "'seed':1}");
    int rotations[4] = {0};
    int positions[4] = {0};
    for (const placement *p = layout->placements; p < layout->placements + 4000; p++) {
        rotations[quadrant_of(p->rotation)]++;
        positions[quadrant_of(vec2_sub(p->position, (vec2){500, 500}))]++;
    }
    for (int k = 0; k < 4; k++) {
        assert_in_range(rotations[k], 890, 1110);
        assert_in_range(positions[k], 890, 1110);
    }
}

static void radial_motifs_point_away_from_the_centre(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'motif':'ell','region':'circle','orientation':{'type':'radial','angle':90},"
                     "'c':1.2,'N':20,'count':200,'seed':1}");
    for (const placement *p = layout->placements; p < layout->placements + 200; p++) {
        vec2 outward = vec2_sub(p->position, (vec2){500, 500});
        if (vec2_length(outward) > 2 * p->scale) {
            assert_near(vec2_cross(vec2_unit(outward, outward), top_direction(p)), 1, 1e-9);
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
        /* Each operation of a rectangular group takes this point of the grid to another. */
        vec2 point = {tiles.size.x * 5 / 32, tiles.size.y * 3 / 32};
        vec2 here = flow_grid_at(&flow, point);
        assert_true(vec2_length(here) > 0.05);
        for (size_t k = 0; k < tiles.operation_count; k++) {
            vec2 image = transform_point(tiles.operations[k], point);
            vec2 there = flow_grid_at(&flow, vec2_add(image, tiling_wrap(&tiles, image)));
            assert_near(vec2_distance(there, transform_vector(tiles.operations[k], here)), 0,
                        group->tile_shape == TILE_SHAPE_HEXAGONAL ? 0.05 * vec2_length(here)
                                                                  : 1e-9);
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

static void a_density_gathers_motifs_on_its_dense_side(void **state) {
    assert_near(mean_x("'uniform'"), 500, 20);
    /* A chance that grows evenly from 0 has its mean two thirds of the way along. */
    assert_near(mean_x("{'type':'linear','from':0,'to':1,'angle':0}"), 667, 25);
    assert_near(mean_x("{'type':'linear','from':0,'to':1,'angle':180}"), 333, 25);
    assert_true(mean_x("{'type':'radial','from':1,'to':0,'center':[0,0.5]}") < 420);
}

/* Has bit k set if some motif has a site order of k. */
static unsigned site_orders_used(const char *motif, const char *group, const char *rule) {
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
    enum { NO_SITE = 1, ON_MIRROR = 2, ORDER_2 = 4, ORDER_3 = 8, ORDER_4 = 16, ORDER_6 = 64 };
    assert_int_equal(site_orders_used("'circle'", "p6", "center"),
                     NO_SITE | ORDER_2 | ORDER_3 | ORDER_6);
    assert_int_equal(site_orders_used("'square'", "p4m", "center"),
                     NO_SITE | ON_MIRROR | ORDER_2 | ORDER_4);
    assert_int_equal(site_orders_used("'square'", "p6", "center"), NO_SITE | ORDER_2);
    assert_int_equal(site_orders_used("'heart'", "p6m", "center"), NO_SITE | ON_MIRROR);
    assert_int_equal(site_orders_used("'yin-yang'", "p4m", "center"), NO_SITE);
    assert_int_equal(site_orders_used("{'type':'circle','decoration':'pepper'}", "p6m", "center"),
                     NO_SITE);
    assert_int_equal(site_orders_used("'circle'", "p6m", "avoid"), NO_SITE);
    assert_int_equal(site_orders_used("'circle'", "p6m", "cross"), NO_SITE);
}

/* Whether a disc overlaps any before it, in a pattern that repeats every 1000 downward. */
static bool overlaps_earlier(const vec2 *centers, const double *radii, size_t index) {
    for (size_t k = 0; k < index; k++) {
        vec2 offset = vec2_sub(centers[k], centers[index]);
        if (hypot(offset.x, remainder(offset.y, 1000)) < radii[k] + radii[index]) {
            return true;
        }
    }
    return false;
}

/* The papers' search in pm, whose mirrors are at x = 0 and x = 500. A disc that meets one is moved
 * onto it, with twice the area. Returns whether the disc ended on one. */
static bool place_between_mirrors(vec2 *centers, double *radii, size_t index,
                                  random_stream *random) {
    double radius = radii[index];
    while (true) {
        double x = 500 * random_uniform(random);
        double y = 1000 * random_uniform(random);
        bool meets_mirror = x < radius || x > 500 - radius;
        centers[index] = (vec2){meets_mirror ? 500 * round(x / 500) : x, y};
        radii[index] = meets_mirror ? radius * M_SQRT2 : radius;
        if (!overlaps_earlier(centers, radii, index)) {
            return meets_mirror;
        }
    }
}

static void as_many_motifs_reach_the_mirrors_as_in_a_plain_search(void **state) {
    enum { COUNT = 200 };
    double engine_count = 0;
    double plain_count = 0;
    random_stream random = {7};
    for (int seed = 0; seed < 60; seed++) {
        g_autoptr(gasket_layout) layout =
            pattern_make("{'symmetry':'pm','c':1.35,'N':5,'count':%d,'seed':%d}", COUNT, seed);
        vec2 centers[COUNT];
        double radii[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            radii[k] = sqrt(500e3 * area_rule_share(&layout->regions->rule, k) / M_PI);
            if (layout->placements[k].site_order == SITE_MIRROR) {
                engine_count++;
            }
            if (place_between_mirrors(centers, radii, k, &random)) {
                plain_count++;
            }
        }
    }
    assert_true(plain_count > 500);
    assert_near(engine_count / plain_count, 1, 0.1);
}

static void crossing_motifs_lie_across_mirrors(void **state) {
    g_autoptr(gasket_layout) layout =
        pattern_make("{'symmetry':'pm','mirrors':'cross','c':1.2,'N':5,'count':300,'seed':1}");
    int crossing = 0;
    for (const placement *p = layout->placements; p < layout->placements + 300; p++) {
        if (fabs(remainder(p->position.x, 500)) < p->scale * layout->shapes[0]->outline->radius) {
            crossing++;
        }
    }
    assert_true(crossing >= 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(angles_and_motifs_are_taken_in_turn),
        cmocka_unit_test(random_rotations_and_positions_are_uniform),
        cmocka_unit_test(radial_motifs_point_away_from_the_centre),
        cmocka_unit_test(a_flow_follows_its_waves),
        cmocka_unit_test(a_flow_has_the_symmetry_of_every_group),
        cmocka_unit_test(a_density_gathers_motifs_on_its_dense_side),
        cmocka_unit_test(motifs_are_centred_only_on_symmetries_that_they_have),
        cmocka_unit_test(as_many_motifs_reach_the_mirrors_as_in_a_plain_search),
        cmocka_unit_test(crossing_motifs_lie_across_mirrors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
