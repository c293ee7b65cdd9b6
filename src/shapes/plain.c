/* Shapes of one colour. */
#include "shapes/builtin.h"

#define DEFAULT_ASPECT 1.5

/* More than a painted circle strays from a true one. */
#define ARC_ERROR 1e-4

/* A ring's polygons keep every rotation that a wallpaper group has. */
enum { RING_SIDES = 48 };

static void draw_box(sketch *on, double aspect) {
    const vec2 corners[] = {{-aspect, -1}, {aspect, -1}, {aspect, 1}, {-aspect, 1}};
    sketch_polygon(on, corners, G_N_ELEMENTS(corners));
}

void draw_square(sketch *on) {
    draw_box(on, 1);
}

void draw_rectangle(sketch *on) {
    double aspect = field_number(on->given, "aspect");
    draw_box(on, aspect > 0 ? aspect : DEFAULT_ASPECT);
}

static void list_corners(vec2 *corners, size_t sides, double radius) {
    for (size_t k = 0; k < sides; k++) {
        corners[k] = sketch_polar(radius, (double)k / (double)sides);
    }
}

void draw_regular_polygon(sketch *on, size_t sides) {
    vec2 corners[SHAPE_MAX_ORDER];
    list_corners(corners, sides, 1);
    sketch_polygon(on, corners, sides);
}

void draw_triangle(sketch *on) {
    draw_regular_polygon(on, 3);
}

void draw_rhombus(sketch *on) {
    vec2 half = vec2_from_turns(field_number(on->given, "angle") / 720);
    const vec2 corners[] = {{0, -half.x}, {half.y, 0}, {0, half.x}, {-half.y, 0}};
    sketch_polygon(on, corners, G_N_ELEMENTS(corners));
}

void draw_ell(sketch *on) {
    double arm = field_number(on->given, "thickness");
    const vec2 corners[] = {{0, -1}, {arm, -1}, {arm, -arm}, {1, -arm}, {1, 0}, {0, 0}};
    sketch_polygon(on, corners, G_N_ELEMENTS(corners));
}

void draw_star(sketch *on) {
    size_t count = 2 * (size_t)field_number(on->given, "points");
    double inner = field_number(on->given, "inner");
    /* The default keeps the points about as sharp however many there are: 0.5 for five. */
    inner = inner > 0 ? inner : maths_max(0.3, (double)(count - 2) / (double)(count + 6));
    vec2 corners[2 * SHAPE_MAX_ORDER];
    for (size_t k = 0; k < count; k++) {
        corners[k] = sketch_polar(k % 2 ? inner : 1, (double)k / (double)count);
    }
    sketch_polygon(on, corners, count);
}

void draw_heart(sketch *on) {
    sketch_solid(on, sketch_path("M0-54 C9-75 27-88 49-88 C79-88 100-65 100-34 C100 15 44 56 0 92 "
                                 "C-44 56-100 15-100-34 C-100-65-79-88-49-88 C-27-88-9-75 0-54"));
}

void draw_arrow(sketch *on) {
    double shaft = field_number(on->given, "shaft");
    const vec2 corners[] = {{0, -1.15},     {1, 0},      {shaft, 0}, {shaft, 1.15},
                            {-shaft, 1.15}, {-shaft, 0}, {-1, 0}};
    sketch_polygon(on, corners, G_N_ELEMENTS(corners));
}

void draw_ring(sketch *on) {
    double inner = field_number(on->given, "inner");
    vec2 corners[2 * RING_SIDES];
    list_corners(corners, RING_SIDES, (1 + ARC_ERROR) / vec2_from_turns(0.5 / RING_SIDES).x);
    list_corners(corners + RING_SIDES, RING_SIDES, inner * (1 - ARC_ERROR));
    on->shape->outline = outline_new_rings(corners, (size_t[]){RING_SIDES, RING_SIDES}, 2);

    path *band = path_new();
    band->even_odd = true;
    path_add_circle(band, (vec2){0, 0}, 1);
    path_add_circle(band, (vec2){0, 0}, inner);
    sketch_paint(on, band, (paint)PAINT_MAIN);
}
