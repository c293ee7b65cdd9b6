/* Fruit, hanging from its stalk. The fruit has the main colour, and its leaves the accent. */
#include "shapes/builtin/fruit.h"

// clang-format off
const illustration LEMON = {.main = 0xf6cf45, .accent = 0x4f8a5b, .parts = (const part[]){
    /* The stalk, and two leaves with their midribs. */
    {INK_ACCENT, .outer = true, .stroke = "M0-52 Q0-74 8-90", .brush = {6, 5.5, 7}},
    {INK_ACCENT, .outer = true,
     .fill = "M2-72 C22-100 66-94 92-56 C60-42 20-44 2-72 M2-74 C-20-62-52-72-66-102 "
             "C-36-110-8-100 2-74"},
    {INK_TINT, .stroke = "M6-72 Q44-76 80-59 M-2-76 Q-26-90-55-98", .brush = {4, 3.2, 0}},
    /* The fruit, shaded on the right. */
    {INK_MAIN, .outer = true,
     .fill = "M0-60 C9-60 12-53 19-49 C44-36 58-12 58 18 C58 52 40 76 18 88 C11 92 10 103 0 103 "
             "C-10 103-11 92-18 88 C-42 75-58 50-58 18 C-58-12-44-36-19-49 C-12-53-9-60 0-60"},
    {INK_WARM_SHADE, .fill = "M19-49 C44-36 58-12 58 18 C58 52 40 76 18 88 C11 92 10 103 0 103 "
                             "C4 96 2 88 9 82 C46 54 54-8 19-49"},
    /* A glint, and pores in the peel. */
    {INK_PALE, .stroke = "M-43 18 Q-43-14-21-31", .brush = {0, 7, 4}},
    {INK_WARM_SHADE, .dots = "M24 22 14 40 26 42 2 56 15 58 -12 66 0 72", .radius = 2.3},
    {0},
}};

const illustration STRAWBERRY = {.main = 0xe4483f, .accent = 0x4f8a5b, .parts = (const part[]){
    /* The berry, shaded on the right. */
    {INK_MAIN, .outer = true,
     .fill = "M0-56 C34-68 72-54 72-12 C72 30 36 84 10 96 Q0 100-10 95 C-38 80-72 30-72-12 "
             "C-72-54-34-68 0-56"},
    {INK_WARM_SHADE, .fill = "M0-56 C34-68 72-54 72-12 C72 30 36 84 10 96 Q0 100-10 95 "
                             "C26 80 58 20 56-16 C55-40 36-52 0-56"},
    /* The seeds. */
    {INK_CREAM, .brush = {1.6, 4.4, 5.4},
     .stroke = "M-50-14 l1 7 M-25-8 v7 M1-4 v7 M25-8 v7 M48-14 l-1 7"
               "M-42 16 l2 7 M-14 21 l1 7 M15 21 l-1 7 M41 16 l-2 7"
               "M-26 46 l2 6 M0 48 v7 M25 46 l-2 6 M-10 71 l1 5 M10 71 l-1 5"},
    /* The stalk, and five sepals with their midribs. */
    {INK_ACCENT, .outer = true, .stroke = "M0-58 Q-1-82 12-96", .brush = {9, 8, 10}},
    {INK_ACCENT, .outer = true, .mirrored = true,
     .fill = "M0-66 C16-82 42-82 60-70 Q48-58 32-57 Q44-46 47-28 Q26-30 13-43 Q11-28 0-17"},
    {INK_TINT, .brush = {0, 3, 0}, .mirrored = true,
     .stroke = "M8-64 Q26-72 47-69 M6-58 Q24-50 38-36"},
    {INK_TINT, .stroke = "M0-55 V-28", .brush = {0, 3, 0}},
    {0},
}};

const illustration CHERRIES = {.main = 0xc9304a, .accent = 0x4f8a5b, .parts = (const part[]){
    /* Two cherries, each with a shaded side and a glint. */
    {INK_MAIN, .outer = true,
     .fill = "M-44 12 C-24 2-4 18-4 42 C-4 68-24 82-46 82 C-70 82-88 64-87 40 C-86 16-64 2-44 12"
             "M44 28 C62 16 86 30 88 54 C90 78 72 97 48 98 C24 99 5 84 4 60 C3 36 22 20 44 28"},
    {INK_WARM_SHADE,
     .fill = "M-4 42 C-4 68-24 82-46 82 Q-58 82-68 76 C-40 78-12 64-12 21 Q-4 30-4 42"
             "M88 54 C90 78 72 97 48 98 Q36 98 26 93 C54 94 82 78 79 34 Q87 42 88 54"},
    {INK_PALE, .stroke = "M-74 48 Q-77 30-63 23 M17 66 Q13 48 27 40", .brush = {0, 6.5, 5}},
    /* The dimples, and the stalks that rise from them. */
    {INK_WARM_SHADE, .stroke = "M-55 19 Q-44 28-32 20 M34 37 Q46 44 57 35", .brush = {0, 5, 0}},
    {INK_ACCENT, .outer = true, .brush = {5.5, 5, 6},
     .stroke = "M-44 21 C-40-20-22-56 4-84 M45 37 C40-6 24-48 4-84"},
    {INK_ACCENT, .outer = true, .stroke = "M4-83 Q3-92-3-98", .brush = {8, 7, 9}},
    /* The leaf and its midrib. */
    {INK_ACCENT, .outer = true, .fill = "M6-83 C34-102 72-88 88-50 C56-40 22-50 6-83"},
    {INK_TINT, .stroke = "M14-81 Q48-76 77-56", .brush = {4, 3.2, 0}},
    {0},
}};
// clang-format on
