/* Tilings and fundamental domains have what the theory of wallpaper groups says that they must. */
#include "base/random.h"
#include "geometry/domain.h"
#include "support/patterns.h"

/* `aspect` applies only if the group allows any. */
static tiling tiling_of(const symmetry_group *group, repeat_kind repeat, double aspect) {
    tiling tiles;
    if (group->tile_shape != TILE_SHAPE_RECTANGULAR) {
        aspect = group_aspect(group);
    }
    tiling_init(&tiles, group, repeat, (vec2){1000, 1000 / aspect});
    return tiles;
}

/* The number of general positions in the International Tables for Crystallography. A hexagonal tile
 * holds two primitive cells, and so twice that number. */
static void each_group_has_an_operation_for_each_general_position(void **state) {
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
        domain polygon;
        domain_init(&polygon, &tiles);
        int expected[2][7] = {{0}}; /* counts, by whether on a mirror and by order */
        bool after_star = false;
        for (const char *symbol = group->orbifold; *symbol; symbol++) {
            if (*symbol == '*') {
                after_star = true;
            } else if (g_ascii_isdigit(*symbol)) {
                expected[after_star][*symbol - '0']++;
            }
        }
        int found[2][7] = {{0}};
        for (size_t k = 0; k < polygon.point_count; k++) {
            found[polygon.points[k].on_mirror][polygon.points[k].order]++;
        }
        assert_memory_equal(found, expected, sizeof found);
        assert_int_equal(tiles.mirror_count > 0, after_star);
    }
}

/* The copies of a domain have the area of the tile, and each mirror is a side of two of them. */
static void assert_domain(tiling tiles) {
    domain polygon;
    domain_init(&polygon, &tiles);
    double area = 0;
    double mirror_length = 0;
    for (const domain_side *side = polygon.sides; side < polygon.sides + polygon.side_count;
         side++) {
        area += vec2_cross(side->from, side->to) / 2;
        if (side->is_mirror) {
            mirror_length += vec2_distance(side->from, side->to);
        }
    }
    double tile_mirror_length = 0;
    for (size_t k = 0; k < tiles.mirror_count; k++) {
        tile_mirror_length += vec2_distance(tiles.mirrors[k].from, tiles.mirrors[k].to);
    }
    double copies = (double)tiles.operation_count;
    assert_true(polygon.side_count <= 6);
    assert_near(area * copies / tiles.size.x / tiles.size.y, 1, 1e-8);
    assert_near(mirror_length * copies / 2, tile_mirror_length, 1e-3);
}

static void domains_divide_the_tile_and_its_mirrors_at_any_aspect(void **state) {
    for (int step = -40; step <= 40; step++) {
        double aspect = pow(100, step / 40.0);
        for (const symmetry_group *group = GROUPS + 1; group < GROUPS + GROUP_COUNT; group++) {
            assert_domain(tiling_of(group, REPEAT_BASIC, aspect));
        }
        assert_domain(tiling_of(GROUPS + 1, REPEAT_HALF_DROP, aspect));
        assert_domain(tiling_of(GROUPS + 1, REPEAT_HALF_BRICK, aspect));
    }
}

/* By brute force. */
static int count_translates(const tiling *tiles, vec2 point, box target) {
    int count = 0;
    for (int across = -20; across <= 20; across++) {
        for (int down = -20; down <= 20; down++) {
            vec2 moved = vec2_add(point, vec2_add(vec2_scale(tiles->lattice[0], across),
                                                  vec2_scale(tiles->lattice[1], down)));
            if (box_overlaps(target, (box){moved, moved})) {
                count++;
            }
        }
    }
    return count;
}

static void iterators_find_every_translate_and_wrapping_lands_in_the_tile(void **state) {
    random_stream random = {2};
    for (int k = 0; k < 300; k++) {
        tiling tiles = tiling_of(GROUPS + 1, (repeat_kind)(k % 3), 1.5);
        vec2 point = vec2_scale(vec2_from_turns(random_uniform(&random)), 3000);
        box target = box_grow((box){{0, 0}, {0, 300}}, 2000 * random_uniform(&random));
        int count = 0;
        translation_iterator iterator = tiling_translations(&tiles, point, target);
        for (vec2 shift; translation_iterator_next(&iterator, &shift); count++) {
            assert_true(box_distance_squared(target, vec2_add(point, shift)) == 0);
        }
        assert_int_equal(count, count_translates(&tiles, point, target));
        vec2 wrapped = vec2_add(point, tiling_wrap(&tiles, point));
        assert_true(box_distance_squared((box){{0, 0}, tiles.size}, wrapped) == 0);
        assert_int_equal(count_translates(&tiles, point, box_grow((box){wrapped, wrapped}, 1e-6)),
                         1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_group_has_an_operation_for_each_general_position),
        cmocka_unit_test(a_domain_has_the_points_and_mirrors_that_its_orbifold_names),
        cmocka_unit_test(domains_divide_the_tile_and_its_mirrors_at_any_aspect),
        cmocka_unit_test(iterators_find_every_translate_and_wrapping_lands_in_the_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
