/* The moon and a cloud, both asleep. Their eyes and mouths have the accent colour, and so show on
 * any main colour. */
#include "shapes/builtin/sky.h"

// clang-format off
const illustration MOON = {.main = 0xf5d27a, .accent = 0x6b4630, .parts = (const part[]){
    /* The crescent, with a nose in its hollow side, and a paler back. */
    {INK_MAIN, .outer = true,
     .fill = "M30-96 C-36-106-88-58-88 2 C-88 58-44 100 10 100 C42 100 70 84 86 58 "
             "Q89 51 82 54 C54 68 16 62 0 36 Q-4 30-5 22 C2 22 10 18 7 12 C2 4-8-2-10-14 "
             "C-14-46 4-76 31-90 Q36-94 30-96"},
    {INK_TINT, .fill = "M30-96 C-36-106-88-58-88 2 C-88 58-44 100 10 100 "
                       "C-40 90-74 50-74 0 C-74-50-34-96 30-96"},
    /* Craters. */
    {INK_WARM_SHADE, .dots = "M-30-58 12 80", .radius = 6},
    {INK_WARM_SHADE, .dots = "M-16-72 -46-46 32 78 -8 74", .radius = 3.2},
    /* The face. */
    {INK_BLUSH, .dots = "M-45 20", .radius = 11},
    {INK_ACCENT, .stroke = "M-48-12 Q-37 1-24-10", .brush = {3, 4.2, 3}},
    {INK_ACCENT, .stroke = "M-24 32 Q-15 44 0 40", .brush = {3.4, 3.4, 2}},
    {INK_ACCENT, .stroke = "M-44-7 L-48-2 M-37-5 L-38 1 M-30-6 L-28 0", .brush = {2.4, 2.2, 1.6}},
    {0},
}};

const illustration CLOUD = {.main = 0xc9dcec, .accent = 0x3f4d70, .parts = (const part[]){
    /* The billows, and the light on two of them. */
    {INK_MAIN, .outer = true,
     .fill = "M-68 48 C-88 48-102 36-102 18 C-102 0-88-12-70-11 C-72-42-48-60-22-60 "
             "C-2-60 14-50 22-34 C44-46 72-32 72-6 C90-6 102 6 102 22 C102 38 90 48 72 48 "
             "C62 58 42 60 28 51 C14 62-12 62-24 51 C-38 60-58 58-68 48"},
    {INK_PALE, .stroke = "M-57-16 C-56-36-40-47-24-48 M33-26 Q52-30 59-13", .brush = {0, 6, 0}},
    /* The face. */
    {INK_BLUSH, .dots = "M44 26", .radius = 9, .mirrored = true},
    {INK_ACCENT, .stroke = "M18 8 Q27 18 36 8", .brush = {3, 4.2, 3}, .mirrored = true},
    {INK_ACCENT, .stroke = "M-7 25 Q0 33 7 25", .brush = {3, 3.6, 3}},
    {0},
}};
// clang-format on
