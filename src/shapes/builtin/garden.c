/* Flowers and greenery. A flower's petals have the main colour. The accent is for its leaves, or
 * for its centre if it has no leaves. */
#include "shapes/builtin/garden.h"

// clang-format off
const illustration DAISY = {.main = 0xfffaf0, .accent = 0xf0b840, .parts = (const part[]){
    /* Eleven petals, no two alike, and the shaded side of each. */
    {INK_MAIN, .outer = true,
     .fill = "M-10-34 C-19-61-24-94-4-94 C16-95 15-63 9-35 C16-62 32-97 49-87 "
             "C67-78 45-46 27-24 C49-42 76-59 85-41 C93-22 63-11 36-6 C64-9 99-7 97 13 "
             "C94 32 59 25 33 14 C59 25 88 43 76 59 C64 75 39 51 20 30 C33 55 45 85 26 91 "
             "C7 96 1 64 0 36 C-3 64-10 98-29 92 C-48 86-35 54-20 30 C-36 53-58 76-71 61 "
             "C-84 45-58 27-33 14 C-60 23-94 29-96 9 C-98-11-63-11-36-5 C-64-10-93-20-85-38 "
             "C-77-56-50-41-27-23 C-47-43-67-69-50-79 C-33-90-19-62-10-34"},
    {INK_WARM_SHADE,
     .fill = "M-4-94 C16-95 15-63 9-35 L2-26 C6-55 11-87-4-94 "
             "M49-87 C67-78 45-46 27-24 L15-21 C34-44 58-74 49-87 "
             "M85-41 C93-22 63-11 36-6 L25-9 C53-17 83-24 85-41 "
             "M97 13 C94 32 59 25 33 14 L25 6 C54 15 87 25 97 13 "
             "M76 59 C64 75 39 51 20 30 L19 18 C39 40 61 65 76 59 "
             "M26 91 C7 96 1 64 0 36 L4 26 C8 55 11 87 26 91 "
             "M-29 92 C-48 86-35 54-20 30 L-11 24 C-24 50-40 80-29 92 "
             "M-71 61 C-84 45-58 27-33 14 L-22 15 C-47 30-74 45-71 61 "
             "M-96 9 C-98-11-63-11-36-5 L-26-1 C-56-3-89-6-96 9 "
             "M-85-38 C-77-56-50-41-27-23 L-23-13 C-47-30-72-48-85-38 "
             "M-50-79 C-33-90-19-62-10-34 L-11-24 C-22-51-34-80-50-79"},
    /* The centre, shaded below, with specks of pollen. */
    {INK_ACCENT, .dots = "M0 0", .radius = 29},
    {INK_WARM_SHADE, .fill = "M20.5-20.5 A29 29 0 0 1-20.5 20.5 C6 30 30 6 20.5-20.5"},
    {INK_PALE, .dots = "M-14-11 -3-18 -4-6 -17 1 8-11 -7 6", .radius = 2.6},
    {0},
}};

static const char TULIP_BACK_PETAL[] = "M-20-78 C-14-92-4-103 6-108 C15-101 23-90 27-78 L4-40";
static const char TULIP_FRONT_PETAL[] =
    "M-39-98 C-55-58-44-10 3-10 C24-12 30-34 19-56 C8-78-14-94-39-98";

const illustration TULIP = {.main = 0xe8604f, .accent = 0x5f9468, .parts = (const part[]){
    /* The stem, and two leaves with one half of each in shade. */
    {INK_ACCENT, .outer = true, .stroke = "M3-14 C6 24-3 60 1 106", .brush = {7, 7, 8}},
    {INK_ACCENT, .outer = true,
     .fill = "M0 92 C-44 82-62 44-64-4 C-28 10-2 46 0 92"
             "M1 96 C6 56 30 26 68 18 C62 58 44 88 1 96"},
    {INK_COOL_SHADE,
     .fill = "M0 92 C-44 82-62 44-64-4 C-46 26-26 62 0 92"
             "M1 96 C22 70 44 42 68 18 C62 58 44 88 1 96"},
    /* Three petals, from the darkest at the back to the lightest in front. */
    {INK_MAIN, .outer = true, .fill = TULIP_BACK_PETAL},
    {INK_WARM_SHADE, .fill = TULIP_BACK_PETAL},
    {INK_MAIN, .outer = true, .fill = "M48-96 C60-56 50-10 3-10 C-22-30-4-86 48-96"},
    {INK_MAIN, .outer = true, .fill = TULIP_FRONT_PETAL},
    {INK_TINT, .fill = TULIP_FRONT_PETAL},
    /* Streaks on the front petal. */
    {INK_PALE, .brush = {0, 3.6, 0},
     .stroke = "M-9-20 Q-30-34-32-68 M-3-22 Q-10-50-22-74 M4-23 Q7-42-3-60"},
    {0},
}};

static const char ROSE_OUTER_PETALS[] =
    "M-44-56 C-34-80 8-86 30-66 C58-72 82-42 73-12 C90 10 76 48 48 54 C36 80-6 84-26 66 "
    "C-56 72-82 42-72 12 C-88-12-74-50-44-56";
static const char ROSE_CUP[] =
    "M-50-22 C-50-46-24-62 0-57 C26-62 52-44 51-20 C66 14 42 54 0 54 C-42 54-64 14-50-22";

const illustration ROSE = {.main = 0xea7f8a, .accent = 0x5f9468, .parts = (const part[]){
    /* Three leaves, with one half of each in shade. */
    {INK_ACCENT, .outer = true,
     .fill = "M-50 30 C-82 28-104 50-108 78 C-78 86-50 72-42 44 "
             "M-28 54 C-48 74-44 100-28 116 C-4 102 4 78-10 56 "
             "M44-48 C40-78 62-100 94-100 C98-70 82-46 56-40"},
    {INK_COOL_SHADE,
     .fill = "M-108 78 C-78 86-50 72-42 44 Q-78 54-108 78 M-28 116 C-4 102 4 78-10 56 H-19 "
             "Q-26 86-28 116 M94-100 C98-70 82-46 56-40 L48-46 Q68-76 94-100"},
    /* The pale outer petals, and the lines between them. */
    {INK_MAIN, .outer = true, .fill = ROSE_OUTER_PETALS},
    {INK_TINT, .fill = ROSE_OUTER_PETALS},
    {INK_MAIN, .brush = {0, 3.4, 5},
     .stroke = "M-44-56 Q-46-46-44-36 M30-66 Q22-63 14-56 M73-12 Q66-20 52-22"
               "M48 54 Q50 44 46 32 M-26 66 Q-16 62-10 53 M-72 12 Q-64 20-52 22"},
    /* The cup, dark inside, and the furled bud in it. */
    {INK_MAIN, .fill = ROSE_CUP},
    {INK_WARM_SHADE, .fill = ROSE_CUP},
    {INK_MAIN, .fill = "M-35-22 C-36-40-16-47 2-46 C22-46 38-38 36-20 C36 0 22 20 0 20 "
                       "C-22 20-34 0-35-22"},
    {INK_PALE, .brush = {0, 5.5, 3},
     .stroke = "M-4-2 C32-2 38-38 2-38 C-32-38-30-13-1-13 C15-13 17-28 2-28 C-4-28-9-26-7-22"},
    /* Two petals that wrap round the bud, with pale edges. */
    {INK_MAIN, .fill = "M51-20 C66 14 42 54 0 54 L-20 22 C0-2 32 6 51-20"},
    {INK_WARM_SHADE, .fill = "M-16 18 Q-6 7 8 3 C26 14 34 30 33 44 Q28 48 22 50"},
    {INK_PALE, .stroke = "M51-20 C39-4 22-1 6 3", .brush = {0, 5, 3}},
    {INK_MAIN, .fill = "M-50-22 C-36 0 22-2 22 50 Q12 54 0 54 C-42 54-64 14-50-22"},
    {INK_PALE, .stroke = "M-50-22 C-36 0 22-2 22 50", .brush = {0, 6, 0}},
    {0},
}};

const illustration BLOSSOM = {.main = 0x8fb4dc, .accent = 0xf0b840, .parts = (const part[]){
    /* Five round petals, no two alike. */
    {INK_MAIN, .outer = true,
     .fill = "M-24-38 C-50-66-30-98 0-98 C32-98 50-68 27-37 C48-70 86-62 94-32 "
             "C102-4 78 18 44 13 C80 28 82 62 58 79 C34 96 4 82 0 46 C-4 84-36 96-60 78 "
             "C-84 58-76 26-43 15 C-78 20-102-4-93-33 C-84-62-48-68-24-38"},
    /* A crease between each two, three streaks on each, and the centre. */
    {INK_COOL_SHADE, .stroke = "M0 16 V44", .brush = {0, 2.4, 2}, .copies = 5},
    {INK_PALE, .brush = {1.6, 3.4, 6}, .copies = 5,
     .stroke = "M0-26 V-64 M-6-26 Q-10-40-16-52 M6-26 Q10-40 16-52"},
    {INK_ACCENT, .dots = "M0 0", .radius = 19},
    {INK_WARM_SHADE, .fill = "M13.4-13.4 A19 19 0 0 1-13.4 13.4 C4 19 19 4 13.4-13.4"},
    {0},
}};

const illustration SPRIG = {.main = 0x8bb387, .accent = 0x558a64, .parts = (const part[]){
    /* The leaves on the left, the one at the tip, and those on the right. */
    {INK_MAIN, .outer = true, .brush = {0, 30, 0},
     .stroke = "M-6 62 Q-30 54-66 20 M-5 18 Q-26 4-54-34 M3-24 Q-12-42-28-82"
               "M10-46 Q18-68 38-108 M4-20 Q26-28 66-52 M-5 24 Q20 20 62-2 M-6 66 Q18 66 58 48"},
    /* The stem, and a midrib into each leaf. */
    {INK_ACCENT, .outer = true, .stroke = "M0 102 C-12 56-6 0 14-56", .brush = {7, 5.5, 4}},
    {INK_ACCENT, .brush = {3.6, 2.8, 0},
     .stroke = "M-6 62 Q-25 55-52 32 M-5 18 Q-22 7-43-20 M3-24 Q-9-38-22-67"
               "M14-56 Q20-71 31-93 M4-20 Q22-26 51-43 M-5 24 Q15 21 46 6 M-6 66 Q13 66 43 54"},
    {0},
}};

const illustration BERRIES = {.main = 0xd9483f, .accent = 0x5f9468, .parts = (const part[]){
    /* The stem, its twigs, and two leaves with one half of each in shade. */
    {INK_ACCENT, .outer = true, .stroke = "M-6 100 C4 50-2-10 8-70", .brush = {7, 6, 4.5}},
    {INK_ACCENT, .outer = true, .brush = {4.5, 4.5, 4.5},
     .stroke = "M3-22 Q-8-44-34-56 M2-10 Q22-36 46-46 M1 24 Q-14 0-40-6 M1 34 Q14 12 36 2"},
    {INK_ACCENT, .outer = true,
     .fill = "M-1 70 C-30 74-52 56-60 30 C-32 28-8 42-1 70"
             "M-2 82 C6 54 32 42 60 46 C52 72 28 88-2 82"},
    {INK_COOL_SHADE,
     .fill = "M-1 70 C-30 74-52 56-60 30 Q-28 50-1 70 M-2 82 Q28 62 60 46 C52 72 28 88-2 82"},
    /* The berries, each with a glint. */
    {INK_MAIN, .outer = true, .dots = "M9-82 -39-59 51-48 -45-8 42 0", .radius = 20},
    {INK_PALE, .brush = {2, 4, 2},
     .stroke = "M-3-84 Q-2-92 6-94 M-51-61 Q-50-69-42-71 M39-50 Q40-58 48-60"
               "M-57-10 Q-56-18-48-20 M30-2 Q31-10 39-12"},
    {0},
}};
// clang-format on
