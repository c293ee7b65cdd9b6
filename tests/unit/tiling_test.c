#include "base/random.h"
#include "geometry/domain.h"
#include "support/patterns.h"

static tiling tiling_of(const symmetry_group *group, repeat_kind repeat, double aspect) {
    tiling tiles;
    aspect = group->cell == CELL_RECTANGULAR ? aspect : group_aspect(group);
    tiling_init(&tiles, group, repeat, (vec2){1000, 1000 / aspect});
    return tiles;
}

static void each_group_has_the_copies_of_its_conventional_cell(void **state) {
    const size_t copies[GROUP_COUNT] = {1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 4, 8, 8, 6, 12, 12, 12, 24};
    for (size_t g = 0; g < GROUP_COUNT; g++) {
        assert_int_equal(tiling_of(GROUPS + g, REPEAT_BASIC, 1.7).operation_count, copies[g]);
    }
}

/* In an orbifold's name, the digits before a * are plain rotation points, and those after it lie
 * where mirrors meet. */
static void a_domain_has_the_points_and_mirrors_that_its_orbifold_names(void **state) {
    for (const symmetry_group *group = GROUPS + 1; group < GROUPS + GROUP_COUNT; group++) {
        tiling tiles = tiling_of(group, REPEAT_BASIC, 0.6);
        domain within;
        domain_init(&within, &tiles);
        int wanted[2][7] = {{0}};
        bool after_star = false;
        for (const char *sign = group->orbifold; *sign; sign++) {
            after_star |= *sign == '*';
            if (g_ascii_isdigit(*sign)) {
                wanted[after_star][*sign - '0']++;
            }
        }
        int found[2][7] = {{0}};
        for (size_t k = 0; k < within.point_count; k++) {
            found[within.points[k].on_mirror][within.points[k].order]++;
        }
        assert_memory_equal(found, wanted, sizeof found);
        assert_int_equal(tiles.mirror_count > 0, after_star);
    }
}

static void assert_domain(tiling tiles) {
    domain within;
    domain_init(&within, &tiles);
    double area = 0;
    double mirrors = 0;
    for (const domain_side *side = within.sides; side < within.sides + within.side_count; side++) {
        area += vec2_cross(side->from, side->to) / 2;
        mirrors += side->is_mirror * vec2_distance(side->from, side->to);
    }
    double in_tile = 0;
    for (size_t k = 0; k < tiles.mirror_count; k++) {
        in_tile += vec2_distance(tiles.mirrors[k].from, tiles.mirrors[k].to);
    }
    double copies = (double)tiles.operation_count;
    assert_true(within.side_count <= 6);
    assert_near(area * copies / tiles.size.x / tiles.size.y, 1, 1e-8);
    assert_near(mirrors * copies / 2, in_tile, 1e-3);
}

static void domains_share_out_the_tile_and_its_mirrors_at_any_aspect(void **state) {
    for (int step = -40; step <= 40; step++) {
        double aspect = pow(20, step / 40.0);
        for (const symmetry_group *group = GROUPS + 1; group < GROUPS + GROUP_COUNT; group++) {
            assert_domain(tiling_of(group, REPEAT_BASIC, aspect));
        }
        assert_domain(tiling_of(GROUPS + 1, REPEAT_HALF_DROP, aspect));
        assert_domain(tiling_of(GROUPS + 1, REPEAT_HALF_BRICK, aspect));
    }
}

static int count_translates(const tiling *tiles, vec2 point, box into) {
    int count = 0;
    for (int across = -20; across <= 20; across++) {
        for (int down = -20; down <= 20; down++) {
            vec2 moved = vec2_add(point, vec2_add(vec2_scale(tiles->lattice[0], across),
                                                  vec2_scale(tiles->lattice[1], down)));
            count += box_overlaps(into, (box){moved, moved});
        }
    }
    return count;
}

static void walks_find_every_translate_and_wrapping_lands_in_the_tile(void **state) {
    random_stream random = {2};
    for (int k = 0; k < 300; k++) {
        tiling tiles = tiling_of(GROUPS + 1, (repeat_kind)(k % 3), 1.5);
        vec2 point = vec2_scale(vec2_from_turns(random_uniform(&random)), 3000);
        box into = box_grow((box){{0, 0}, {0, 300}}, 2000 * random_uniform(&random));
        int count = 0;
        translation_iterator walk = tiling_translations(&tiles, point, into);
        for (vec2 shift; translation_iterator_next(&walk, &shift); count++) {
            assert_true(box_distance_squared(into, vec2_add(point, shift)) == 0);
        }
        assert_int_equal(count, count_translates(&tiles, point, into));
        vec2 wrapped = vec2_add(point, tiling_wrap(&tiles, point));
        assert_true(box_distance_squared((box){{0, 0}, tiles.size}, wrapped) == 0);
        assert_int_equal(count_translates(&tiles, point, box_grow((box){wrapped, wrapped}, 1e-6)),
                         1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_group_has_the_copies_of_its_conventional_cell),
        cmocka_unit_test(a_domain_has_the_points_and_mirrors_that_its_orbifold_names),
        cmocka_unit_test(domains_share_out_the_tile_and_its_mirrors_at_any_aspect),
        cmocka_unit_test(walks_find_every_translate_and_wrapping_lands_in_the_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
