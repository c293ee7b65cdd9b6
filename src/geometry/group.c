#include "geometry/group.h"

/* clang-format off */
#define HALF_TURN    {-1, 0, 0, -1, 0, 0}
#define THIRD_TURN   {-0.5, MATHS_SQRT3 / 2, -MATHS_SQRT3 / 2, -0.5, 0, 0}
#define QUARTER_TURN {0, 1, -1, 0, 0, 0}
#define SIXTH_TURN   {0.5, MATHS_SQRT3 / 2, -MATHS_SQRT3 / 2, 0.5, 0, 0}
#define FLIP_X       {-1, 0, 0, 1, 0, 0}
#define FLIP_Y       {1, 0, 0, -1, 0, 0}
#define FLIP_QUARTER {-1, 0, 0, 1, 0.5, 0}
#define GLIDE_DOWN   {-1, 0, 0, 1, 0, 0.5}
#define GLIDE_ACROSS {-1, 0, 0, 1, 0.5, 0.5}
#define TO_CENTER    {1, 0, 0, 1, 0.5, 0.5}

const symmetry_group GROUPS[GROUP_COUNT] = {
    {"none", "none", "none", "No repeat: one region, with an edge",
     CELL_NONE, 0, {{0, 0, 0, 0, 0, 0}}},
    {"p1", "p1", "o", "A plain repeat",
     CELL_RECTANGULAR, 0, {{0, 0, 0, 0, 0, 0}}},
    {"p2", "p211", "2222", "Half turns",
     CELL_RECTANGULAR, 1, {HALF_TURN}},
    {"pm", "p1m1", "**", "Parallel mirrors",
     CELL_RECTANGULAR, 1, {FLIP_X}},
    {"pg", "p1g1", "xx", "Glides, like footprints",
     CELL_RECTANGULAR, 1, {GLIDE_DOWN}},
    {"cm", "c1m1", "*x", "Parallel mirrors, in staggered rows",
     CELL_RECTANGULAR, 2, {FLIP_X, TO_CENTER}},
    {"pmm", "p2mm", "*2222", "Mirrors both ways",
     CELL_RECTANGULAR, 2, {FLIP_X, FLIP_Y}},
    {"pmg", "p2mg", "22*", "Parallel mirrors, with half turns between them",
     CELL_RECTANGULAR, 2, {HALF_TURN, FLIP_QUARTER}},
    {"pgg", "p2gg", "22x", "Glides both ways, like herringbone",
     CELL_RECTANGULAR, 2, {HALF_TURN, GLIDE_ACROSS}},
    {"cmm", "c2mm", "2*22", "Mirrors both ways, staggered like bricks",
     CELL_RECTANGULAR, 3, {FLIP_X, FLIP_Y, TO_CENTER}},
    {"p4", "p4", "442", "Quarter turns, like pinwheels",
     CELL_SQUARE, 1, {QUARTER_TURN}},
    {"p4m", "p4mm", "*442", "A square kaleidoscope",
     CELL_SQUARE, 2, {QUARTER_TURN, FLIP_X}},
    {"p4g", "p4gm", "4*2", "Pinwheels that mirror each other, like basketwork",
     CELL_SQUARE, 2, {QUARTER_TURN, GLIDE_ACROSS}},
    {"p3", "p3", "333", "Third turns",
     CELL_HEXAGONAL, 2, {THIRD_TURN, TO_CENTER}},
    {"p3m1", "p3m1", "*333", "A triangular kaleidoscope",
     CELL_HEXAGONAL, 3, {THIRD_TURN, FLIP_X, TO_CENTER}},
    {"p31m", "p31m", "3*3", "Mirrored triangles, each with a third turn inside",
     CELL_HEXAGONAL, 3, {THIRD_TURN, FLIP_Y, TO_CENTER}},
    {"p6", "p6", "632", "Sixth turns, like rosettes",
     CELL_HEXAGONAL, 2, {SIXTH_TURN, TO_CENTER}},
    {"p6m", "p6mm", "*632", "A hexagonal kaleidoscope, like snowflakes",
     CELL_HEXAGONAL, 3, {SIXTH_TURN, FLIP_X, TO_CENTER}},
};
/* clang-format on */

double group_aspect(const symmetry_group *group) {
    return group->cell == CELL_HEXAGONAL ? 1 / MATHS_SQRT3 : 1;
}
