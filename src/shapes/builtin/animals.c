/* Woodland animals, with rosy cheeks. Fur or feathers have the main colour. */
#include "shapes/builtin/animals.h"

// clang-format off
const illustration FOX = {.main = 0xe2793c, .accent = 0x5a3a32, .parts = (const part[]){
    /* The tail, its pale tip, and the body's shadow on it. */
    {INK_MAIN, .outer = true,
     .fill = "M20 99 C72 102 112 86 115 46 C117 22 106 8 112-16 C84-14 62 2 59 26 "
             "C57 44 54 58 30 66"},
    {INK_PALE,
     .fill = "M115 46 C117 22 106 8 112-16 C84-14 62 2 59 26 Q68 25 73 19 Q73 30 79 37 "
             "Q87 33 91 27 Q92 37 98 43 Q103 40 105 35 Q108 43 115 46"},
    {INK_WARM_SHADE, .fill = "M45 59 C60 70 58 94 32 99 L20 70"},
    /* The body, the bib, and the head's shadow on them. */
    {INK_MAIN, .outer = true, .mirrored = true,
     .fill = "M0-20 H24 C28 12 47 38 47 70 C47 90 36 99 20 99 H0"},
    {INK_PALE, .fill = "M0 0 H22 C25 24 14 42 0 54", .mirrored = true},
    {INK_WARM_SHADE, .fill = "M0 0 H28 L33 14 Q16 22 0 23", .mirrored = true},
    /* The forelegs, in their dark socks. */
    {INK_WARM_SHADE, .stroke = "M29 44 Q27 62 23 78", .brush = {0, 3.4, 3.4}, .mirrored = true},
    {INK_WARM_SHADE, .stroke = "M0 60 V97", .brush = {0, 3.6, 4}},
    {INK_ACCENT, .mirrored = true,
     .fill = "M2 76 Q8 74 12 69 Q16 75 23 75 L20 88 C28 90 27 99 19 99 H8 Q2 99 2 93"},
    /* The head, the insides of the ears, and the pale cheeks. */
    {INK_MAIN, .outer = true, .mirrored = true,
     .fill = "M0-68 C9-68 16-67 22-64 C30-79 42-91 55-96 C62-80 61-60 55-45 "
             "C58-34 63-26 72-19 C56 2 26 14 0 16"},
    {INK_ACCENT, .fill = "M31-61 Q38-76 50-84 Q54-68 49-52 Q41-59 31-61", .mirrored = true},
    {INK_PALE, .mirrored = true,
     .fill = "M72-19 C56 2 26 14 0 16 V5 C10-2 8-35 33-35 C48-35 56-23 72-19"},
    /* The face. */
    {INK_BLUSH, .dots = "M42-11", .radius = 6, .mirrored = true},
    {INK_DARK, .stroke = "M19-19 Q27-10 35-20", .brush = {3, 4, 3}, .mirrored = true},
    {INK_DARK, .fill = "M0-1 C12-1 9 10 0 12", .mirrored = true},
    {0},
}};

static const char RABBIT_FAR_EAR[] =
    "M-42-46 C-56-68-56-104-41-115 Q-37-118-33-114 C-16-98-14-70-24-46";
static const char RABBIT_TAIL[] =
    "M62 60 C62 48 76 46 80 54 C92 50 98 62 92 69 C100 78 92 89 83 86 C78 96 62 92 60 80";

const illustration RABBIT = {.main = 0xc9ab94, .accent = 0x5f9aa0, .parts = (const part[]){
    /* The far ear, in shade, and the pale tail. */
    {INK_MAIN, .outer = true, .fill = RABBIT_FAR_EAR},
    {INK_WARM_SHADE, .fill = RABBIT_FAR_EAR},
    {INK_MAIN, .outer = true, .fill = RABBIT_TAIL},
    {INK_TINT, .fill = RABBIT_TAIL},
    /* The body, head and near ear. */
    {INK_MAIN, .outer = true,
     .fill = "M-46 9 C-66 7-78-2-78-15 C-78-32-58-55-32-55 L-24-54 C-22-80-4-104 17-110 "
             "Q24-112 25-105 C29-82 18-56-4-42 C2-34 4-22 0-10 C2-2 10 2 20 4 "
             "C52 12 72 36 70 64 C69 86 54 98 32 98 H-44 C-57 98-56 84-42 83 "
             "C-42 60-62 40-46 9"},
    {INK_BLUSH, .stroke = "M-14-50 Q-4-78 17-101", .brush = {0, 15, 0}},
    /* The pale chest, and the lines of the legs. */
    {INK_PALE, .fill = "M-38 62 C-46 46-51 32-45 16 H-20 C-17 36-25 52-38 62"},
    {INK_WARM_SHADE, .brush = {0, 4, 3},
     .stroke = "M38 42 C10 36-2 64 13 81 M22 83 C4 81-8 84-8 96 M-20 60 Q-20 80-25 96"},
    /* The kerchief and its bow. */
    {INK_ACCENT, .outer = true, .stroke = "M-46 13 Q-20 22 0-3", .brush = {11, 14, 11}},
    {INK_ACCENT, .outer = true,
     .fill = "M0-3 C6-20 22-26 38-22 C32-6 16 2 0-3 M-2-2 C14-4 28 6 32 20 C16 22 2 14-2-2"},
    {INK_PALE, .dots = "M-42 14 -31 16 -20 14 -9 7 14-10 25-16 12 6 22 14", .radius = 1.9},
    /* The face. */
    {INK_BLUSH, .dots = "M-36-10", .radius = 8},
    {INK_DARK, .stroke = "M-55-27 Q-48-19-40-27", .brush = {3, 4, 3}},
    {INK_DARK, .fill = "M-76-23 C-68-24-67-19-74-14 Q-79-17-76-23"},
    {INK_DARK, .stroke = "M-73.5-15 C-73-7-66-5-61-9", .brush = {2, 2.2, 2}},
    {0},
}};

const illustration HEDGEHOG = {.main = 0x8a6248, .accent = 0xebc79c, .parts = (const part[]){
    /* The feet, and the belly and face. */
    {INK_MAIN, .outer = true,
     .fill = "M-46 50 H-31 V58 C-21 58-20 67-27 67 H-38 Q-45 67-46 50"
             "M22 50 H37 V58 C47 58 48 67 41 67 H30 Q23 67 22 50"},
    {INK_ACCENT, .outer = true,
     .fill = "M-72 30 L30-30 C56-28 66-8 78 2 C86 8 94 10 102 10 C98 38 64 55 20 55 H-30 "
             "C-52 55-66 46-72 30"},
    /* The coat of spines, which sweep backward, and pale ones among them. */
    {INK_MAIN, .outer = true,
     .fill = "M62-14 Q66-26 64-40 L55-37 Q54-52 46-62 L38-53 Q32-68 20-75 L15-63 "
             "Q4-75-10-78 L-10-65 Q-24-74-40-72 L-35-60 Q-52-64-66-57 L-57-47 Q-74-46-86-34 "
             "L-73-28 Q-90-22-98-7 L-83-5 Q-96 5-100 21 L-85 18 Q-92 30-90 44 L-77 37 "
             "Q-77 45-72 52 C-40 44-10 46 14 38 C28 33 26 18 28 6 C31-12 46-18 62-14"},
    {INK_PALE, .brush = {3.6, 3.2, 0},
     .stroke = "M36-28 L29-44 M14-38 L2-52 M-12-40 L-28-50 M-38-32 L-55-36 M14-12 L2-26"
               "M-12-16 L-28-24 M-38-8 L-56-11 M-60 8 L-76 11 M8 14 L-7 4 M-20 10 L-37 7"
               "M-10 31 L-27 28 M-44 25 L-61 30"},
    /* The ear and the face. */
    {INK_ACCENT, .dots = "M32-7", .radius = 11},
    {INK_BLUSH, .dots = "M32-7", .radius = 5.5},
    {INK_BLUSH, .dots = "M52 29", .radius = 8},
    {INK_DARK, .stroke = "M54 10 Q61 19 69 12", .brush = {3, 4, 3}},
    {INK_DARK, .outer = true, .dots = "M101 12", .radius = 7},
    {0},
}};

const illustration BIRD = {.main = 0x6b9cc0, .accent = 0xf2a07b, .parts = (const part[]){
    /* The legs and the beak. */
    {INK_GOLD, .outer = true, .brush = {4.6, 4.6, 4.6},
     .stroke = "M4 58 L2 82 M-3 83 H13 M26 55 L29 82 M24 83 H40"},
    {INK_GOLD, .outer = true, .fill = "M76-42 Q90-41 101-33 Q90-25 78-23"},
    /* The body, which sweeps up into three tail feathers, and the breast. */
    {INK_MAIN, .outer = true,
     .fill = "M44-66 C68-66 82-48 82-26 V-14 C80 32 52 62 8 62 C-34 62-62 36-76 10 "
             "C-88 2-100-10-102-22 Q-94-27-86-24 C-92-32-93-42-90-49 Q-80-49-73-42 "
             "C-74-50-71-58-66-62 C-56-50-52-30-38-21 C-22-11 0-16 7-36 C13-54 26-66 44-66"},
    {INK_COOL_SHADE, .stroke = "M-86-24 Q-76-12-62-3 M-73-42 Q-67-26-55-14", .brush = {2.4, 3, 0}},
    {INK_ACCENT, .fill = "M82-14 C80 32 52 62 8 62 C32 50 36 30 40 12 C45-10 62-19 82-14"},
    /* The wing and its feathers. */
    {INK_COOL_SHADE, .fill = "M29 14 C29 36 6 47-16 41 C-34 36-48 22-55 4 C-30 6 29-20 29 14"},
    {INK_PALE, .brush = {4, 3.4, 0},
     .stroke = "M15 9 Q-10 14-36 10 M15 19 Q-6 25-28 20 M9 29 Q-2 34-16 31"},
    /* The face. */
    {INK_BLUSH, .dots = "M46-24", .radius = 7},
    {INK_DARK, .dots = "M59-38", .radius = 5},
    {INK_CREAM, .dots = "M60.5-39.6", .radius = 1.6},
    {0},
}};
// clang-format on
