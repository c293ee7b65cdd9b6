/* The flower, the leaf and the pepper, each about 100 from its middle to its edge. */
#include "shapes/builtin.h"

/* One of six petals, pointing up. Every subpath runs clockwise, so that where neighbours overlap a
 * translucent layer is painted once. */
typedef struct whorl {
    stencil petal;
    bool between; /* turned by half a petal */
} whorl;

static const char BACK_PETAL[] = "M0 0 C-20-30-34-58-22-76 C-16-85-6-89 0-94 C6-89 16-85 22-76 "
                                 "C34-58 20-30 0 0";
static const char FRONT_PETAL[] = "M0 4 C-14-20-35-44-35-66 C-35-85-16-96 0-100 "
                                  "C16-96 35-85 35-66 C35-44 14-20 0 4";

static const whorl WHORLS[] = {
    {{PAINT_MAIN, BACK_PETAL}, true},
    {{PAINT_SHADE(0x38), BACK_PETAL}, true},
    {{PAINT_MAIN, FRONT_PETAL}, false},
    {{PAINT_TINT(0x48), "M0 0 C-9-22-24-44-24-62 C-24-76-11-84 0-88 C11-84 24-76 24-62 "
                        "C24-44 9-22 0 0"},
     false},
    {{PAINT_TINT(0xb0), "M0-20 C-1-40-4.5-58-4.5-68 C-4.5-76 4.5-76 4.5-68 C4.5-58 1-40 0-20 Z"
                        "M-3-22 C-7-36-15.5-50-16-57 C-16.5-63-10-64-9.5-58 C-9-50-6-36-3-22 Z"
                        "M3-22 C6-36 9-50 9.5-58 C10-64 16.5-63 16-57 C15.5-50 7-36 3-22 Z"},
     false},
};

static path *around(const whorl *ring, int petals) {
    g_autoptr(path) petal = sketch_path(ring->petal.data);
    double width = vec2_from_turns(0.5 / petals).y * 2;
    path *whole = path_new();
    for (int k = 0; k < petals; k++) {
        vec2 facing = vec2_from_turns((k + (ring->between ? 0.5 : 0)) / petals);
        transform turn = transform_place((vec2){0, 0}, facing, 1);
        path_add_path(whole, petal, transform_then((transform){width, 0, 0, 1, 0, 0}, turn));
    }
    return whole;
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
    g_autoptr(path) silhouette = beads(1, 0, 30);
    for (size_t k = 0; k < G_N_ELEMENTS(WHORLS); k++) {
        path *layer = around(&WHORLS[k], petals);
        if (WHORLS[k].petal.paint.ink == INK_MAIN) {
            path_add_path(silhouette, layer, TRANSFORM_IDENTITY);
        }
        sketch_paint(on, layer, WHORLS[k].petal.paint);
    }
    sketch_outline(on, silhouette);
    sketch_paint(on, beads(1, 0, 31), (paint)PAINT_MAIN);
    sketch_paint(on, beads(1, 0, 31), (paint)PAINT_SHADE(0x50));
    path *heart = beads(petals * (petals < 10 ? 2 : 1), 24.5, 3.6);
    path_add_circle(heart, (vec2){0, 0}, 17);
    sketch_paint(on, heart, (paint)PAINT_ACCENT);
}

void draw_leaf(sketch *on) {
    static const char BLADE[] = "M0-108 C14-82 66-54 66 12 C66 54 34 76 4 82 L5 102 Q0 106-5 102 "
                                "L-4 82 C-34 76-66 54-66 12 C-66-54-14-82 0-108";
    static const char HEART[] = "M0-88 C14-66 55-42 55 12 C55 46 28 66 0 72 C-28 66-55 46-55 12 "
                                "C-55-42-14-66 0-88";
    static const char VEINS[] = "M0 62 C18 52 40 38 53 10 C42 40 20 57 0 68 Z"
                                "M0 34 C18 22 36 6 46-22 C38 8 20 27 0 39.5 Z"
                                "M0 6 C14-5 27-22 33-47 C29-20 16-1 0 11 Z"
                                "M0-22 C9-31 16-46 18-65 C18-45 11-28 0-17.5 Z";
    sketch_solid(on, sketch_path(BLADE));
    sketch_paint(on, sketch_path(HEART), (paint)PAINT_SHADE(0x22));
    sketch_paint(on, sketch_mirrored(sketch_path(VEINS)), (paint)PAINT_TINT(0xa0));
    sketch_paint(on, sketch_path("M0-92 L2.4 70 L0 98 L-2.4 70 Z"), (paint)PAINT_TINT(0xc0));
}

void draw_pepper(sketch *on) {
    /* Its shoulder, its back and its belly. */
    static const char POD[] = "M-36-48 A36.4 36.4 0 0 1 36-58 A148 148 0 0 1-44 104 "
                              "A215 215 0 0 0-36-48";
    static const char STALK[] = "M-27-77 C-22-87-15-91-9-92 C-10-99-13-104-18-108 L-9-115 "
                                "C-2-109 2-101 3-93 C11-93 19-90 25-82 C22-76 16-75 12-77 "
                                "C9-69 0-68-5-75 C-11-70-21-71-27-77";
    static const stencil LIGHT[] = {
        {PAINT_MAIN, POD},
        {PAINT_SHADE(0x28), "M36-58 A148 148 0 0 1-44 104 C14 52 34-4 22-76 Q33-70 36-58"},
        {PAINT_TINT(0x88), "M-20-56 C-20-63-11-64-10-57 C-4-26-5 8-13 40 C-12 8-14-26-20-56"},
        {PAINT_FIXED(0x35682d), STALK},
    };
    g_autoptr(path) silhouette = sketch_path(POD);
    g_autoptr(path) stalk = sketch_path(STALK);
    path_add_path(silhouette, stalk, TRANSFORM_IDENTITY);
    sketch_outline(on, silhouette);
    sketch_stencils(on, LIGHT, G_N_ELEMENTS(LIGHT));
}
