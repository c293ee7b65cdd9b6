/* The flower, the leaf and the pepper. Each is about 100 from its middle to its edge, with y
 * running down. The art is SVG path data, painted from the bottom up. Most details are translucent
 * white (LAYER_TINT) or black (LAYER_SHADE), with an opacity out of 0xff, so that they suit
 * whatever main colour a motif gets. builder_fill_path sets the outline, and paints it in that
 * colour. */
#include "shapes/builtin/plants.h"

/* The flower's parts are given for one petal of six, which points up from the origin. */

/* An outer petal's edge, from the notch on its left to the notch on its right. */
static const char PETAL_EDGE[] = "M-32-55.42563 C-39-74-28-98-12-100 C-7-100.6-3-99.5 0-97 "
                                 "C3-99.5 7-100.6 12-100 C28-98 39-74 32-55.42563";

static const char PETAL_FACE[] =
    "M0-30 C-12-40-28.5-52-28.5-68 C-28.5-80-21-92.5-11-94 C-7-94.5-3-93 0-90 "
    "C3-93 7-94.5 11-94 C21-92.5 28.5-80 28.5-68 C28.5-52 12-40 0-30";

static const char PETAL_STREAKS[] =
    "M0-45 C-1-58-3.6-70-3.6-78 C-3.6-84 3.6-84 3.6-78 C3.6-70 1-58 0-45 Z"
    "M-3.5-50 C-7-60-16-68-17.5-74 C-18.5-79-12.5-81-11-76 C-10-70-7-61-3.5-50 Z"
    "M3.5-50 C7-61 10-70 11-76 C12.5-81 18.5-79 17.5-74 C16-68 7-60 3.5-50 Z";

static const char INNER_PETAL_SHADOW[] =
    "M0 0 L-20.5-35.507 C-22-50-8-57 0-63.9 C8-57 22-50 20.5-35.507 Z";

static const char INNER_PETAL[] = "M0-8 C-9-17-17.5-28-17.5-38 C-17.5-48-7-54 0-59 "
                                  "C7-54 17.5-48 17.5-38 C17.5-28 9-17 0-8";

static const char INNER_PETAL_MARK[] =
    "M0-20 C-3.5-26-6.3-30-6.3-35 C-6.3-41-2-45 0-50.5 C2-45 6.3-41 6.3-35 C6.3-30 3.5-26 0-20";

/* Shadows are plum, because black turns a pale petal grey. */
#define PETAL_SHADE layer_color_fixed(0x5a1038, 0x48)

/* The inner petals point at the notches between the outer ones. */
typedef enum petal_row { OUTER_PETALS, INNER_PETALS } petal_row;

/* A new path with a copy of one petal's part for each of `count` petals.
 *
 * The part is first stretched sideways, so that a petal spans 1/count of a turn and not 1/6. That
 * changes how far the notches are from the centre, and inner petals are scaled by as much. Half of
 * one of six petals spans 30 degrees. */
static path *repeat_petal(const char *data, int count, petal_row row) {
    g_autoptr(path) petal = builtin_path(data);
    vec2 half_angle = vec2_from_turns(0.5 / count);
    double stretch = MATHS_SQRT3 * half_angle.y / half_angle.x; /* tan(half angle) / tan 30 */
    path_transform(petal, (transform){.a = stretch, .d = 1});
    double scale = 1;
    double phase = 0; /* in petals */
    if (row == INNER_PETALS) {
        scale = MATHS_SQRT3 / 2 / half_angle.x; /* cos 30 / cos(half angle) */
        phase = 0.5;
    }
    path *petals = path_new();
    for (int k = 0; k < count; k++) {
        vec2 rotation = vec2_from_turns((k + phase) / count);
        path_add_path(petals, petal, transform_similarity((vec2){0, 0}, rotation, scale));
    }
    return petals;
}

/* Makes one closed subpath of several, each of which starts where the one before it ends. */
static void join_subpaths(path *self) {
    size_t kept = 1;
    for (size_t k = 1; k < self->count; k++) {
        if (self->steps[k].verb != PATH_MOVE) {
            self->steps[kept++] = self->steps[k];
        }
    }
    self->count = kept;
    self->steps[0].to = path_end(self); /* closes it exactly, without the rounding error */
}

/* A new path of `count` discs, evenly spaced at `distance` from the origin. Each is rotated with
 * its position, so that the cubics which stand for them have the symmetry exactly. */
static path *circle_of_discs(int count, double distance, double radius) {
    path *discs = path_new();
    for (int k = 0; k < count; k++) {
        double turns = (double)k / count;
        vec2 center = polar_point(distance, turns);
        path_add_ellipse(discs, transform_similarity(center, vec2_from_turns(turns), radius));
    }
    return discs;
}

void build_flower(shape_builder *builder) {
    int count = (int)field_number(builder->parameters, "petals");
    path *silhouette = repeat_petal(PETAL_EDGE, count, OUTER_PETALS);
    join_subpaths(silhouette);
    builder_fill_path(builder, silhouette);
    builder_paint(builder, repeat_petal(PETAL_FACE, count, OUTER_PETALS), LAYER_TINT(0x28));
    builder_paint(builder, repeat_petal(PETAL_STREAKS, count, OUTER_PETALS), LAYER_TINT(0xa8));

    builder_paint(builder, repeat_petal(INNER_PETAL_SHADOW, count, INNER_PETALS), PETAL_SHADE);
    builder_paint(builder, repeat_petal(INNER_PETAL, count, INNER_PETALS), LAYER_MAIN);
    builder_paint(builder, repeat_petal(INNER_PETAL, count, INNER_PETALS), LAYER_TINT(0x88));
    builder_paint(builder, repeat_petal(INNER_PETAL_MARK, count, INNER_PETALS), LAYER_MAIN);

    /* The middle is one shaded disc, and on it a ring of stamens around a smaller disc. */
    builder_paint(builder, circle_of_discs(1, 0, 25), LAYER_MAIN);
    builder_paint(builder, circle_of_discs(1, 0, 25), PETAL_SHADE);
    int stamen_count = count < 8 ? 2 * count : count;
    path *stamens = circle_of_discs(stamen_count, 20, 2.9);
    path_add_circle(stamens, (vec2){0, 0}, 14.5);
    builder_paint(builder, stamens, LAYER_ACCENT);
}

void build_leaf(shape_builder *builder) {
    static const char BLADE[] = "M0-108 C14-82 66-54 66 12 C66 54 34 76 4 82 L5 102 Q0 106-5 102 "
                                "L-4 82 C-34 76-66 54-66 12 C-66-54-14-82 0-108";
    static const char PALE_MIDDLE[] =
        "M0-88 C14-66 55-42 55 12 C55 46 28 66 0 72 C-28 66-55 46-55 12 "
        "C-55-42-14-66 0-88";
    /* The right half of the midrib, and the four veins on that side. */
    static const char VEINS[] = "M0-92 L2.4 70 L0 98 Z"
                                "M0 62 C18 52 40 38 53 10 C42 40 20 57 0 68 Z"
                                "M0 34 C18 22 36 6 46-22 C38 8 20 27 0 39.5 Z"
                                "M0 6 C14-5 27-22 33-47 C29-20 16-1 0 11 Z"
                                "M0-22 C9-31 16-46 18-65 C18-45 11-28 0-17.5 Z";
    builder_fill_path(builder, builtin_path(BLADE));
    builder_paint(builder, builtin_path(PALE_MIDDLE), LAYER_TINT(0x2c));
    builder_paint(builder, with_mirror_image(builtin_path(VEINS)), LAYER_TINT(0xc0));
}

void build_pepper(shape_builder *builder) {
    /* Three arcs: over the top, down the right side to the tip, and back up the left. */
    static const char POD[] = "M-38.2-43.2 A40 40 0 1 1 39.5-61.5 A150 150 0 0 1-48 100 "
                              "A200 200 0 0 0-38.2-43.2";
    static const char STALK[] = "M-29-78 C-25-90-16-96-8-97 C-9-103-13-108-19-111 L-12-119 "
                                "C-3-114 2-106 4-97 C13-96 23-91 28-80 C24-75 17-75 13-78 "
                                "C9-68-2-67-7-76 C-13-70-23-71-29-78";
    static const char SHADOW[] = "M39.5-61.5 A150 150 0 0 1-48 100 C-4 70 30 10 39.5-61.5";
    static const char GLINT[] = "M-23-55 C-24-63-14-64-13-56 C-8-26-9 8-18 40 C-15 8-17-26-23-55";
    g_autoptr(path) silhouette = builtin_path(POD);
    g_autoptr(path) stalk = builtin_path(STALK);
    path_add_path(silhouette, stalk, TRANSFORM_IDENTITY);
    builder_set_outline(builder, silhouette);
    builder_paint(builder, builtin_path(POD), LAYER_MAIN);
    builder_paint(builder, builtin_path(SHADOW), LAYER_SHADE(0x24));
    builder_paint(builder, builtin_path(GLINT), LAYER_TINT(0x88));
    builder_paint(builder, builtin_path(STALK), LAYER_OPAQUE(0x3f7a33));
}
