/* The flower, the leaf and the pepper, each about 100 from its middle to its edge. */
#include "shapes/builtin.h"

/* A layer of the flower, by what it paints on one of six petals, pointing up. */
typedef struct whorl {
    stencil petal;
    bool between; /* turned by half a petal */
} whorl;

/* From one notch to the next. */
static const char RIM[] = "M-32-55.42563 C-39-74-28-98-12-100 C-7-100.6-3-99.5 0-97 "
                          "C3-99.5 7-100.6 12-100 C28-98 39-74 32-55.42563";

static const char INNER_PETAL[] = "M0-8 C-9-17-17.5-28-17.5-38 C-17.5-48-7-54 0-59 "
                                  "C7-54 17.5-48 17.5-38 C17.5-28 9-17 0-8";

/* Plum, because black turns a pale petal grey. */
// clang-format off
#define PETAL_SHADE {COLOR_FIXED, {0x5a, 0x10, 0x38, 0x48}}
// clang-format on

static const whorl WHORLS[] = {
    {{PAINT_TINT(0x28), "M0-30 C-12-40-28.5-52-28.5-68 C-28.5-80-21-92.5-11-94 C-7-94.5-3-93 0-90 "
                        "C3-93 7-94.5 11-94 C21-92.5 28.5-80 28.5-68 C28.5-52 12-40 0-30"},
     false},
    {{PAINT_TINT(0xa8),
      "M0-45 C-1-58-3.6-70-3.6-78 C-3.6-84 3.6-84 3.6-78 C3.6-70 1-58 0-45 Z"
      "M-3.5-50 C-7-60-16-68-17.5-74 C-18.5-79-12.5-81-11-76 C-10-70-7-61-3.5-50 Z"
      "M3.5-50 C7-61 10-70 11-76 C12.5-81 18.5-79 17.5-74 C16-68 7-60 3.5-50 Z"},
     false},
    {{PETAL_SHADE, "M0 0 L-20.5-35.507 C-22-50-8-57 0-63.9 C8-57 22-50 20.5-35.507 Z"}, true},
    {{PAINT_MAIN, INNER_PETAL}, true},
    {{PAINT_TINT(0x88), INNER_PETAL}, true},
    {{PAINT_MAIN, "M0-20 C-3.5-26-6.3-30-6.3-35 C-6.3-41-2-45 0-50.5 C2-45 6.3-41 6.3-35 "
                  "C6.3-30 3.5-26 0-20"},
     true},
};

/* A petal is widened or narrowed to fill its share of the turn. That moves the notches, and
 * what lies between two petals moves with them. */
static path *around(const char *data, int petals, bool between) {
    g_autoptr(path) petal = sketch_path(data);
    vec2 edge = vec2_from_turns(0.5 / petals);
    path_transform(petal, (transform){MATHS_SQRT3 * edge.y / edge.x, 0, 0, 1, 0, 0});
    double scale = between ? MATHS_SQRT3 / 2 / edge.x : 1;
    path *whole = path_new();
    for (int k = 0; k < petals; k++) {
        vec2 rotation = vec2_from_turns((k + (between ? 0.5 : 0)) / petals);
        path_add_path(whole, petal, transform_place((vec2){0, 0}, rotation, scale));
    }
    return whole;
}

/* Takes subpaths that follow on from each other, and returns them as one. */
static path *joined(path *pieces) {
    size_t kept = 1;
    for (size_t k = 1; k < pieces->count; k++) {
        if (pieces->steps[k].verb != PATH_MOVE) {
            pieces->steps[kept++] = pieces->steps[k];
        }
    }
    pieces->count = kept;
    pieces->steps[0].to = path_end(pieces);
    return pieces;
}

static path *beads(int count, double distance, double radius) {
    path *whole = path_new();
    for (int k = 0; k < count; k++) {
        double turns = (double)k / count;
        path_add_ellipse(
            whole, transform_place(sketch_polar(distance, turns), vec2_from_turns(turns), radius));
    }
    return whole;
}

void draw_flower(sketch *on) {
    int petals = (int)field_number(on->given, "petals");
    sketch_solid(on, joined(around(RIM, petals, false)));
    for (const whorl *at = WHORLS; at < WHORLS + G_N_ELEMENTS(WHORLS); at++) {
        sketch_paint(on, around(at->petal.data, petals, at->between), at->petal.paint);
    }
    sketch_paint(on, beads(1, 0, 25), (paint)PAINT_MAIN);
    sketch_paint(on, beads(1, 0, 25), (paint)PETAL_SHADE);
    path *heart = beads(petals * (petals < 8 ? 2 : 1), 20, 2.9);
    path_add_circle(heart, (vec2){0, 0}, 14.5);
    sketch_paint(on, heart, (paint)PAINT_ACCENT);
}

void draw_leaf(sketch *on) {
    static const char BLADE[] = "M0-108 C14-82 66-54 66 12 C66 54 34 76 4 82 L5 102 Q0 106-5 102 "
                                "L-4 82 C-34 76-66 54-66 12 C-66-54-14-82 0-108";
    static const char HEART[] = "M0-88 C14-66 55-42 55 12 C55 46 28 66 0 72 C-28 66-55 46-55 12 "
                                "C-55-42-14-66 0-88";
    static const char VEINS[] = "M0-92 L2.4 70 L0 98 Z"
                                "M0 62 C18 52 40 38 53 10 C42 40 20 57 0 68 Z"
                                "M0 34 C18 22 36 6 46-22 C38 8 20 27 0 39.5 Z"
                                "M0 6 C14-5 27-22 33-47 C29-20 16-1 0 11 Z"
                                "M0-22 C9-31 16-46 18-65 C18-45 11-28 0-17.5 Z";
    sketch_solid(on, sketch_path(BLADE));
    sketch_paint(on, sketch_path(HEART), (paint)PAINT_TINT(0x2c));
    sketch_paint(on, sketch_mirrored(sketch_path(VEINS)), (paint)PAINT_TINT(0xc0));
}

void draw_pepper(sketch *on) {
    /* Its shoulder, its back and its belly. */
    static const char POD[] = "M-38.2-43.2 A40 40 0 1 1 39.5-61.5 A150 150 0 0 1-48 100 "
                              "A200 200 0 0 0-38.2-43.2";
    static const char STALK[] = "M-29-78 C-25-90-16-96-8-97 C-9-103-13-108-19-111 L-12-119 "
                                "C-3-114 2-106 4-97 C13-96 23-91 28-80 C24-75 17-75 13-78 "
                                "C9-68-2-67-7-76 C-13-70-23-71-29-78";
    static const stencil LAYERS[] = {
        {PAINT_MAIN, POD},
        {PAINT_SHADE(0x24), "M39.5-61.5 A150 150 0 0 1-48 100 C-4 70 30 10 39.5-61.5"},
        {PAINT_TINT(0x88), "M-23-55 C-24-63-14-64-13-56 C-8-26-9 8-18 40 C-15 8-17-26-23-55"},
        {PAINT_FIXED(0x3f7a33), STALK},
    };
    g_autoptr(path) silhouette = sketch_path(POD);
    g_autoptr(path) stalk = sketch_path(STALK);
    path_add_path(silhouette, stalk, TRANSFORM_IDENTITY);
    sketch_outline(on, silhouette);
    sketch_stencils(on, LAYERS, G_N_ELEMENTS(LAYERS));
}
