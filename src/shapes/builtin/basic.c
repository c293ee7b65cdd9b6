/* The simple shapes of one colour: polygons, the heart and the ring. Each is written in whatever
 * coordinates are handiest, with y running down, and is centred and scaled afterwards. The
 * builder_fill functions set the outline and paint it in the main colour. `builder->parameters` has
 * the shape's fields from the spec, and an absent one reads as 0. */
#include "shapes/builtin/basic.h"

#define RECTANGLE_DEFAULT_ASPECT 1.5

/* A circle is painted as cubics, which stray from it by less than this fraction of its radius. */
#define PAINTED_CIRCLE_ERROR 1e-4

/* A ring's outline is two regular polygons. With a multiple of 12 sides, they have every rotation
 * that a wallpaper group can ask for. */
enum { RING_SIDES = 48 };

static void build_box(shape_builder *builder, double aspect) {
    const vec2 vertices[] = {{-aspect, -1}, {aspect, -1}, {aspect, 1}, {-aspect, 1}};
    builder_fill_polygon(builder, vertices, G_N_ELEMENTS(vertices));
}

void build_square(shape_builder *builder) {
    build_box(builder, 1);
}

void build_rectangle(shape_builder *builder) {
    double aspect = field_number(builder->parameters, "aspect");
    build_box(builder, aspect > 0 ? aspect : RECTANGLE_DEFAULT_ASPECT);
}

/* Writes the vertices of a regular polygon with the given circumradius, clockwise from the top. */
static void list_vertices(vec2 *vertices, size_t sides, double radius) {
    for (size_t k = 0; k < sides; k++) {
        vertices[k] = polar_point(radius, (double)k / (double)sides);
    }
}

void build_regular_polygon(shape_builder *builder, size_t sides) {
    g_assert(sides >= 3 && sides <= SHAPE_MAX_ORDER);
    vec2 vertices[SHAPE_MAX_ORDER];
    list_vertices(vertices, sides, 1);
    builder_fill_polygon(builder, vertices, sides);
}

void build_triangle(shape_builder *builder) {
    build_regular_polygon(builder, 3);
}

void build_rhombus(shape_builder *builder) {
    /* With sides of 1, the half diagonals are the cosine and sine of half the top angle. That is in
     * degrees, so dividing by 720 gives its half in turns. */
    vec2 half = vec2_from_turns(field_number(builder->parameters, "angle") / 720);
    const vec2 vertices[] = {{0, -half.x}, {half.y, 0}, {0, half.x}, {-half.y, 0}};
    builder_fill_polygon(builder, vertices, G_N_ELEMENTS(vertices));
}

/* The letter L, with arms 1 long and `thickness` wide. */
void build_ell(shape_builder *builder) {
    double arm = field_number(builder->parameters, "thickness");
    const vec2 vertices[] = {{0, -1}, {arm, -1}, {arm, -arm}, {1, -arm}, {1, 0}, {0, 0}};
    builder_fill_polygon(builder, vertices, G_N_ELEMENTS(vertices));
}

/* Its vertices alternate between the points, at a radius of 1, and the notches, at `inner`. */
void build_star(shape_builder *builder) {
    size_t count = 2 * (size_t)field_number(builder->parameters, "points");
    g_assert(count <= 2 * SHAPE_MAX_ORDER);
    double inner = field_number(builder->parameters, "inner");
    if (inner == 0) {
        /* The default keeps the points about as sharp however many there are: 0.5 for five. */
        inner = maths_max(0.3, (double)(count - 2) / (double)(count + 6));
    }
    vec2 vertices[2 * SHAPE_MAX_ORDER];
    for (size_t k = 0; k < count; k++) {
        vertices[k] = polar_point(k % 2 ? inner : 1, (double)k / (double)count);
    }
    builder_fill_polygon(builder, vertices, count);
}

void build_heart(shape_builder *builder) {
    builder_fill_path(
        builder, builtin_path("M0-54 C9-75 27-88 49-88 C79-88 100-65 100-34 C100 15 44 56 0 92 "
                              "C-44 56-100 15-100-34 C-100-65-79-88-49-88 C-27-88-9-75 0-54"));
}

void build_arrow(shape_builder *builder) {
    double shaft = field_number(builder->parameters, "shaft");
    const vec2 vertices[] = {{0, -1.15},     {1, 0},      {shaft, 0}, {shaft, 1.15},
                             {-shaft, 1.15}, {-shaft, 0}, {-1, 0}};
    builder_fill_polygon(builder, vertices, G_N_ELEMENTS(vertices));
}

void build_ring(shape_builder *builder) {
    double inner = field_number(builder->parameters, "inner");
    /* The outer polygon lies outside the painted band, and the inner one inside its hole. The sides
     * of an n-gon come within cos(pi / n) times its radius of the centre, hence the division. */
    vec2 vertices[2 * RING_SIDES];
    list_vertices(vertices, RING_SIDES,
                  (1 + PAINTED_CIRCLE_ERROR) / vec2_from_turns(0.5 / RING_SIDES).x);
    list_vertices(vertices + RING_SIDES, RING_SIDES, inner * (1 - PAINTED_CIRCLE_ERROR));
    builder->shape->outline = outline_new_rings(vertices, (size_t[]){RING_SIDES, RING_SIDES}, 2);

    path *band = path_new();
    band->even_odd = true;
    path_add_circle(band, (vec2){0, 0}, 1);
    path_add_circle(band, (vec2){0, 0}, inner);
    builder_paint(builder, band, LAYER_MAIN);
}
