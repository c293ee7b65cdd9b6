/* A whale, a fish, a sailing boat and a shell. All but the shell head left. */
#include "shapes/builtin/seaside.h"

// clang-format off
static const char WHALE_FLIPPER[] =
    "M-17 40 C-14 58 2 74 24 76 C26 60 20 42 8 32 C-2 24-19 27-17 40";

const illustration WHALE = {.main = 0x5183b0, .accent = 0x9ccdd6, .parts = (const part[]){
    /* The spout. */
    {INK_ACCENT, .outer = true, .brush = {3, 6, 11},
     .stroke = "M-46-34 C-47-54-56-64-68-60 M-45-34 Q-46-58-43-76 M-44-34 C-42-52-32-62-21-57"},
    /* The body, which curls up into the flukes. */
    {INK_MAIN, .outer = true,
     .fill = "M-102 22 C-104-14-82-36-46-36 C-4-36 14-6 40 2 C56 6 66-4 66-22 "
             "C46-25 34-42 36-62 C54-63 68-56 75-44 C83-56 99-61 116-56 C113-36 101-24 84-21 "
             "C86 24 60 54 18 63 C4 66-14 67-30 67 C-72 67-100 52-102 22"},
    /* The throat and its grooves. */
    {INK_ACCENT, .fill = "M-102 22 C-84 32-64 34-44 32 C-18 30 6 42 18 63 C4 66-14 67-30 67 "
                         "C-72 67-100 52-102 22"},
    {INK_PALE, .brush = {0, 3, 0},
     .stroke = "M-92 37 C-64 50-34 36-6 50 M-80 50 C-56 60-30 50-2 59"},
    /* The flipper, and freckles on the back. */
    {INK_MAIN, .outer = true, .fill = WHALE_FLIPPER},
    {INK_COOL_SHADE, .fill = WHALE_FLIPPER},
    {INK_TINT, .dots = "M-24-20 -8-12 -20-6 6 0 -6 3 20 10", .radius = 3.4},
    /* The face. */
    {INK_BLUSH, .dots = "M-46 19", .radius = 7.5},
    {INK_DARK, .stroke = "M-68 5 Q-60 14-52 5", .brush = {3, 4, 3}},
    {0},
}};

const illustration FISH = {.main = 0xee8262, .accent = 0xf3bd5c, .parts = (const part[]){
    /* The fins and the tail, and their rays. */
    {INK_ACCENT, .outer = true,
     .fill = "M-34-38 C-20-62 10-68 30-58 Q26-42 32-22 M-12 38 C-4 56 12 62 28 58 Q22 44 26 26"},
    {INK_ACCENT, .outer = true,
     .fill = "M48 0 C58-22 78-40 104-42 C104-24 98-10 88 0 C98 10 104 24 104 42 C78 40 58 22 48 0"},
    {INK_WARM_SHADE, .brush = {0, 3, 0},
     .stroke = "M70-9 Q80-23 95-33 M70 9 Q80 23 95 33 M-12-44 Q-6-54 4-58"
               "M6-40 Q11-50 19-55 M6 41 Q10 50 18 53"},
    /* The body and the pale head. */
    {INK_MAIN, .outer = true,
     .fill = "M-100-3 C-90-21-72-35-50-41 C-4-53 38-30 62-10 Q70 0 62 10 C38 30-4 53-50 41 "
             "C-72 35-90 23-100 7 Q-103 2-100-3"},
    {INK_TINT, .fill = "M-100-3 C-90-21-72-35-50-41 C-32-18-32 18-50 41 C-72 35-90 23-100 7 "
                       "Q-103 2-100-3"},
    /* Three rows of scales. */
    {INK_PALE, .brush = {1.6, 3.8, 1.6},
     .stroke = "M-26-32 Q-12-24-23-13 M-22-9 Q-9 0-22 9 M-23 13 Q-12 24-26 32"
               "M-2-22 Q11-13-1-3 M-1 3 Q11 13-2 22 M20-9 Q33 0 20 9"},
    /* The face. */
    {INK_CREAM, .dots = "M-68-8", .radius = 9.5},
    {INK_DARK, .dots = "M-69-8", .radius = 5.2},
    {INK_DARK, .stroke = "M-91 10 Q-83 16-76 12", .brush = {2.4, 3, 2.4}},
    {0},
}};

static const char SAILBOAT_JIB[] = "M-5-78 C-42-48-68-6-76 36 Q-46 28-14 36 Q-24-22-5-78";

const illustration SAILBOAT = {.main = 0xe8765a, .accent = 0x35707f, .parts = (const part[]){
    /* The pennant and the jib. */
    {INK_GOLD, .outer = true, .fill = "M-6-106 C6-110 14-100 30-101 C20-90 8-92-6-87"},
    {INK_ACCENT, .outer = true, .fill = SAILBOAT_JIB},
    {INK_TINT, .fill = SAILBOAT_JIB},
    {INK_PALE, .stroke = "M-62 24 Q-53-8-30-40", .brush = {4, 4, 0}},
    /* The mainsail, and its pale stripes. */
    {INK_MAIN, .outer = true,
     .fill = "M-5-82 Q15-70 30-55 Q39-46 46-35 Q54-23 59-12 Q64 0 67 11 Q71 24 72 36 "
             "Q34 29-5 36"},
    {INK_PALE, .fill = "M-5-53 Q12-57 30-55 Q39-46 46-35 Q20-38-5-32"
                       "M-5-9 Q27-16 59-12 Q64 0 67 11 Q31 6-5 13"},
    /* The mast, and the hull with its rail and portholes. */
    {INK_ACCENT, .outer = true, .stroke = "M-6 50 V-106", .brush = {6, 5.5, 5}},
    {INK_ACCENT, .outer = true,
     .fill = "M-86 43 Q0 53 82 45 Q88 45 86 51 L83 58 C76 74 66 86 52 90 Q0 96-46 90 "
             "C-62 85-76 72-85 57 L-89 49 Q-91 43-86 43"},
    {INK_TINT, .fill = "M-86 43 Q0 53 82 45 Q88 45 86 51 L83 58 Q0 66-85 57 L-89 49 Q-91 43-86 43"},
    {INK_CREAM, .dots = "M-30 75 0 76 30 75", .radius = 6},
    {0},
}};

const illustration SHELL = {.main = 0xf3b9a5, .accent = 0xdd7f6b, .parts = (const part[]){
    /* The hinge, and the fan with its scalloped edge. */
    {INK_ACCENT, .outer = true, .mirrored = true,
     .fill = "M0 46 H34 Q38 64 45 77 Q47 83 40 84 Q20 87 0 87"},
    {INK_MAIN, .outer = true, .mirrored = true,
     .fill = "M0-88 C10-88 18-84 22-76 C38-83 56-73 59-58 C76-58 90-42 86-24 C102-14 100 8 86 20 "
             "C64 40 36 54 12 75 Q6 80 0 80"},
    /* Every other rib is lighter, and a groove runs between each two. */
    {INK_TINT, .mirrored = true,
     .fill = "M0-88 C10-88 18-84 22-76 Q20 0 0 74"
             "M59-58 C76-58 90-42 86-24 Q64 24 6 70 Q48 8 59-58"},
    {INK_ACCENT, .brush = {3.6, 3.4, 0}, .mirrored = true,
     .stroke = "M21.8-71 Q19.5-3 2.5 64 M58-53 Q47.5 6 11 63 M83.5-19 Q62 23 15 63"},
    {0},
}};
// clang-format on
