/* The table of wallpaper groups. Each generator is an affine transform {a, b, c, d, e, f}, which
 * takes (x, y) to (a x + c y + e, b x + d y + f). The origin is the tile's top left corner, and e
 * and f are in tile widths and heights. The order of a group's generators decides the order of its
 * operations, and changing that would change layouts. */
#include "geometry/group.h"

/* clang-format off */
/* Rotations about the origin. */
#define HALF_TURN    {-1, 0, 0, -1, 0, 0}
#define THIRD_TURN   {-0.5, MATHS_SQRT3 / 2, -MATHS_SQRT3 / 2, -0.5, 0, 0}
#define QUARTER_TURN {0, 1, -1, 0, 0, 0}
#define SIXTH_TURN   {0.5, MATHS_SQRT3 / 2, -MATHS_SQRT3 / 2, 0.5, 0, 0}

/* Reflections. A glide reflection also moves half a tile down its line. */
#define MIRROR_X          {-1, 0, 0, 1, 0, 0}     /* in the line x = 0 */
#define MIRROR_Y          {1, 0, 0, -1, 0, 0}     /* in the line y = 0 */
#define MIRROR_AT_QUARTER {-1, 0, 0, 1, 0.5, 0}   /* in the line x = 1/4 */
#define GLIDE             {-1, 0, 0, 1, 0, 0.5}   /* in the line x = 0 */
#define GLIDE_AT_QUARTER  {-1, 0, 0, 1, 0.5, 0.5} /* in the line x = 1/4 */

/* The translation to the tile's centre, which centred and hexagonal lattices have. */
#define CENTERING {1, 0, 0, 1, 0.5, 0.5}

const symmetry_group GROUPS[GROUP_COUNT] = {
    {.name = "none", .full_name = "none", .orbifold = "none", .tile_shape = TILE_SHAPE_NONE,
     .summary = "No repeat: one region, with an edge"},
    {.name = "p1", .full_name = "p1", .orbifold = "o", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "A plain repeat"},
    {.name = "p2", .full_name = "p211", .orbifold = "2222", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Half turns",
     .generator_count = 1, .generators = {HALF_TURN}},
    {.name = "pm", .full_name = "p1m1", .orbifold = "**", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Parallel mirrors",
     .generator_count = 1, .generators = {MIRROR_X}},
    {.name = "pg", .full_name = "p1g1", .orbifold = "xx", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Glides, like footprints",
     .generator_count = 1, .generators = {GLIDE}},
    {.name = "cm", .full_name = "c1m1", .orbifold = "*x", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Parallel mirrors, in staggered rows",
     .generator_count = 2, .generators = {MIRROR_X, CENTERING}},
    {.name = "pmm", .full_name = "p2mm", .orbifold = "*2222", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Mirrors both ways",
     .generator_count = 2, .generators = {MIRROR_X, MIRROR_Y}},
    {.name = "pmg", .full_name = "p2mg", .orbifold = "22*", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Parallel mirrors, with half turns between them",
     .generator_count = 2, .generators = {HALF_TURN, MIRROR_AT_QUARTER}},
    {.name = "pgg", .full_name = "p2gg", .orbifold = "22x", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Glides both ways, like herringbone",
     .generator_count = 2, .generators = {HALF_TURN, GLIDE_AT_QUARTER}},
    {.name = "cmm", .full_name = "c2mm", .orbifold = "2*22", .tile_shape = TILE_SHAPE_RECTANGULAR,
     .summary = "Mirrors both ways, staggered like bricks",
     .generator_count = 3, .generators = {MIRROR_X, MIRROR_Y, CENTERING}},
    {.name = "p4", .full_name = "p4", .orbifold = "442", .tile_shape = TILE_SHAPE_SQUARE,
     .summary = "Quarter turns, like pinwheels",
     .generator_count = 1, .generators = {QUARTER_TURN}},
    {.name = "p4m", .full_name = "p4mm", .orbifold = "*442", .tile_shape = TILE_SHAPE_SQUARE,
     .summary = "A square kaleidoscope",
     .generator_count = 2, .generators = {QUARTER_TURN, MIRROR_X}},
    {.name = "p4g", .full_name = "p4gm", .orbifold = "4*2", .tile_shape = TILE_SHAPE_SQUARE,
     .summary = "Pinwheels that mirror each other, like basketwork",
     .generator_count = 2, .generators = {QUARTER_TURN, GLIDE_AT_QUARTER}},
    {.name = "p3", .full_name = "p3", .orbifold = "333", .tile_shape = TILE_SHAPE_HEXAGONAL,
     .summary = "Third turns",
     .generator_count = 2, .generators = {THIRD_TURN, CENTERING}},
    {.name = "p3m1", .full_name = "p3m1", .orbifold = "*333", .tile_shape = TILE_SHAPE_HEXAGONAL,
     .summary = "A triangular kaleidoscope",
     .generator_count = 3, .generators = {THIRD_TURN, MIRROR_X, CENTERING}},
    {.name = "p31m", .full_name = "p31m", .orbifold = "3*3", .tile_shape = TILE_SHAPE_HEXAGONAL,
     .summary = "Mirrored triangles, each with a third turn inside",
     .generator_count = 3, .generators = {THIRD_TURN, MIRROR_Y, CENTERING}},
    {.name = "p6", .full_name = "p6", .orbifold = "632", .tile_shape = TILE_SHAPE_HEXAGONAL,
     .summary = "Sixth turns, like rosettes",
     .generator_count = 2, .generators = {SIXTH_TURN, CENTERING}},
    {.name = "p6m", .full_name = "p6mm", .orbifold = "*632", .tile_shape = TILE_SHAPE_HEXAGONAL,
     .summary = "A hexagonal kaleidoscope, like snowflakes",
     .generator_count = 3, .generators = {SIXTH_TURN, MIRROR_X, CENTERING}},
};
/* clang-format on */

double group_aspect(const symmetry_group *group) {
    return group->tile_shape == TILE_SHAPE_HEXAGONAL ? 1 / MATHS_SQRT3 : 1;
}
