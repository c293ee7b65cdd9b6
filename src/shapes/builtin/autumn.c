/* Fallen leaves, an acorn and a mushroom. A leaf stands on its stalk, and its veins have the
 * accent colour. */
#include "shapes/builtin/autumn.h"

// clang-format off
static const char MAPLE_HALF[] =
    "M0-108 C3-94 9-82 16-72 Q24-72 32-77 C33-60 29-44 21-28 Q19-18 29-23 "
    "C41-29 50-39 56-50 Q60-44 66-41 C78-42 89-47 99-54 C97-38 92-25 84-14 Q88-8 96-6 "
    "C86 10 68 19 50 22 Q43 26 51 29 C62 34 71 45 76 60 C52 68 22 64 0 48";

const illustration MAPLE = {.main = 0xdc6234, .accent = 0x8c3a26, .parts = (const part[]){
    /* The blade, with its right half in shade. */
    {INK_MAIN, .outer = true, .fill = MAPLE_HALF, .mirrored = true},
    {INK_WARM_SHADE, .fill = MAPLE_HALF},
    /* The stalk. */
    {INK_ACCENT, .outer = true, .stroke = "M0 44 C0 66 2 84 12 102", .brush = {5, 5.5, 8}},
    /* A vein into each lobe, and the finer ones that branch from them. */
    {INK_ACCENT, .stroke = "M0 44 V-88", .brush = {5, 3.6, 0}},
    {INK_ACCENT, .stroke = "M0 42 Q40 8 85-38 M0 43 Q30 40 60 54", .brush = {3.8, 3, 0},
     .mirrored = true},
    {INK_ACCENT, .brush = {2.4, 2, 0}, .mirrored = true,
     .stroke = "M0-32 Q14-44 22-62 M0 2 Q9-6 14-18 M41 5 Q58 4 76-3 M41 5 Q51-12 55-31"},
    {0},
}};

const illustration OAK = {.main = 0xa9a548, .accent = 0x62592a, .parts = (const part[]){
    /* The blade, whose lobes alternate, and its shaded right half. */
    {INK_MAIN, .outer = true,
     .fill = "M8-106 C24-104 26-86 22-70 C21-62 27-62 31-68 C42-84 60-72 52-54 "
             "C48-44 38-36 32-26 C28-18 34-17 40-22 C60-38 74-16 58-1 C50 7 36 12 28 20 "
             "C23 26 28 29 34 27 C54 20 58 42 40 52 C26 60 10 62-2 78 "
             "C-8 62-20 58-32 50 C-52 36-42 16-26 24 C-20 26-18 22-22 17 C-30 8-46 4-54-6 "
             "C-68-24-50-42-33-26 C-26-20-21-23-24-30 C-28-40-38-46-42-58 C-47-76-28-84-18-68 "
             "C-14-62-9-63-10-71 C-12-88-8-108 8-106"},
    {INK_WARM_SHADE,
     .fill = "M8-106 C24-104 26-86 22-70 C21-62 27-62 31-68 C42-84 60-72 52-54 "
             "C48-44 38-36 32-26 C28-18 34-17 40-22 C60-38 74-16 58-1 C50 7 36 12 28 20 "
             "C23 26 28 29 34 27 C54 20 58 42 40 52 C26 60 10 62-2 78 C4 20 2-40 8-106"},
    /* The stalk, the midrib, and a vein into each lobe. */
    {INK_ACCENT, .outer = true, .stroke = "M-2 74 Q-3 90-10 104", .brush = {5.5, 6, 8}},
    {INK_ACCENT, .stroke = "M-2 74 C3 20 2-36 7-92", .brush = {5.5, 4, 0}},
    {INK_ACCENT, .brush = {3, 2.4, 0},
     .stroke = "M3-28 Q24-42 41-63 M2 20 Q28 6 52-15 M0 56 Q20 48 40 37"
               "M4-36 Q-14-46-30-65 M2 12 Q-22 2-46-20 M0 52 Q-16 46-31 34"},
    {0},
}};

const illustration GINKGO = {.main = 0xedb53c, .accent = 0xb57a26, .parts = (const part[]){
    /* The stalk, and the fan with its notch and rippled edge. */
    {INK_MAIN, .outer = true, .stroke = "M0 36 C-1 62 4 84 18 102", .brush = {6, 5.5, 8}},
    {INK_MAIN, .outer = true,
     .fill = "M-3 48 C-8 20-50 18-94-8 C-103-14-99-26-92-32 C-92-46-82-56-71-59 "
             "C-66-72-52-79-40-78 C-30-87-14-87-9-79 C-4-70-2-54 2-40 C4-54 6-68 12-79 "
             "C18-88 34-84 42-77 C56-78 68-70 73-59 C86-55 94-44 94-32 C102-24 103-12 94-7 "
             "C52 16 8 20 3 48"},
    /* The veins fan out from the stalk, long and short in turn. */
    {INK_ACCENT, .brush = {0, 2.8, 0}, .mirrored = true,
     .stroke = "M1 26 Q6-24 24-72 M3 24 C14-6 38-30 60-58 M6 22 C24 2 58-4 86-22"},
    {INK_PALE, .brush = {0, 3, 0}, .mirrored = true,
     .stroke = "M16-18 Q28-44 42-66 M28-6 Q54-22 78-42"},
    {0},
}};

const illustration ACORN = {.main = 0xd9a05b, .accent = 0x80553a, .parts = (const part[]){
    /* The nut, shaded on the right and under the cup, with a glint on the left. */
    {INK_MAIN, .outer = true, .mirrored = true,
     .fill = "M0-20 H54 C62 30 48 74 10 88 Q5 91 4 97 Q2 101 0 101"},
    {INK_WARM_SHADE,
     .fill = "M-54-20 H54 C62 30 48 74 10 88 C32 66 40 40 37 10 Q-10 17-55 6"},
    {INK_PALE, .stroke = "M-39 24 Q-37 52-20 68", .brush = {6, 5.5, 0}},
    /* The stalk and the cup. */
    {INK_ACCENT, .outer = true, .stroke = "M0-62 Q0-84 15-97", .brush = {12, 10, 12}},
    {INK_ACCENT, .outer = true, .mirrored = true,
     .fill = "M0-68 C42-68 70-44 70-14 C70-4 62-1 52 0 Q26 4 0 4"},
    /* Three rows of scales. */
    {INK_TINT, .brush = {2, 4.4, 2}, .mirrored = true,
     .stroke = "M3-53 Q12-41 21-52 M26-51 Q35-41 42-48"
               "M14-35 Q24-22 33-34 M38-33 Q48-22 56-32"
               "M3-16 Q13-3 23-16 M28-16 Q38-4 46-17 M51-17 Q58-8 63-18"},
    {INK_TINT, .brush = {2, 4.4, 2}, .stroke = "M-9-35 Q0-22 9-35"},
    {0},
}};

static const char MUSHROOM_GILLS[] = "M-88 0 C-60-22 60-30 90-8 C70 26-58 32-88 0";

const illustration MUSHROOM = {.main = 0xd9483f, .accent = 0xe8c99c, .parts = (const part[]){
    /* The underside of the cap, and its gills. */
    {INK_ACCENT, .outer = true, .fill = MUSHROOM_GILLS},
    {INK_WARM_SHADE, .fill = MUSHROOM_GILLS},
    {INK_WARM_SHADE, .brush = {2.6, 2.4, 1},
     .stroke = "M-20-6 L-68 7 M-18-2 L-48 14 M-14 2 L-28 17 M20-8 L70 1 M18-4 L52 10 M14 0 L31 15"},
    /* The stem, shaded on one side and under its frill, and the frill. */
    {INK_ACCENT, .outer = true,
     .fill = "M-16-14 H16 Q16 16 20 40 Q23 58 28 74 C32 92 14 98-3 98 C-22 98-37 92-33 74 "
             "Q-26 56-22 40 Q-17 16-16-14"},
    {INK_WARM_SHADE,
     .fill = "M20 40 Q23 58 28 74 C32 92 14 98-3 98 C18 90 17 72 11 55 Q-8 57-25 51 L-22 40"},
    {INK_ACCENT, .outer = true,
     .fill = "M-17 20 H17 Q21 32 30 39 C26 48 16 48 11 43 C6 51-6 51-11 44 C-18 49-28 47-32 39 "
             "Q-22 32-17 20"},
    {INK_WARM_SHADE, .stroke = "M11 43 Q8 36 7 26 M-11 44 Q-8 36-7 26", .brush = {2.4, 2, 0}},
    /* The cap and its spots. */
    {INK_MAIN, .outer = true,
     .fill = "M-4-92 C44-94 84-60 94-20 C97-7 90-3 80-6 C34-18-32-14-78 2 C-90 6-96 0-94-12 "
             "C-88-54-52-90-4-92"},
    {INK_CREAM, .dots = "M-36-54 28-62 60-32", .radius = 12},
    {INK_CREAM, .dots = "M-66-24 4-34 -8-75", .radius = 8.5},
    {INK_CREAM, .dots = "M-28-25 32-30 56-57 -62-48", .radius = 4},
    {0},
}};
// clang-format on
