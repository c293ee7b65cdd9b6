/* The round emblems: the yin-yang, the smiley, the peace sign and the eye. Each fits the circle of
 * radius 1 about the origin, with y running down. Layers are painted from the bottom up, and most
 * are written as SVG path data. Symmetric parts are given by their right half.
 *
 * builder_fill_disc makes that circle the outline, and paints it in the main colour. A shape's
 * "own" colours, as 0xRRGGBB, are its main and accent unless the spec has a `color`. A last
 * argument such as 0x60 is an opacity, and LAYER_TINT is translucent white. */
#include "shapes/builtin/emblems.h"

/* A dark disc, with the light half on top. That half stops short of the edge, so that a dark rim
 * separates it from a light background. By the even-odd rule, one small circle cuts the dark dot
 * out of the light half, and the other adds the light dot. */
void build_yin_yang(shape_builder *builder) {
    path *light =
        builtin_path("M0 .95 A.95 .95 0 0 1 0-.95 A.475 .475 0 0 1 0 0 A.475 .475 0 0 0 0 .95");
    light->even_odd = true;
    path_add_circle(light, (vec2){0, -0.475}, 0.145);
    path_add_circle(light, (vec2){0, 0.475}, 0.145);
    builder_fill_disc(builder);
    builder_paint(builder, light, LAYER_ACCENT);
    builder_set_own_colors(builder, 0x1c1b22, 0xfaf4e4);
}

/* A new path of one ellipse with horizontal and vertical axes. */
static path *level_ellipse(vec2 center, double rx, double ry) {
    path *ellipse = path_new();
    path_add_ellipse(ellipse, (transform){.a = rx, .d = ry, .e = center.x, .f = center.y});
    return ellipse;
}

void build_smiley(shape_builder *builder) {
    path *cheeks = with_mirror_image(level_ellipse((vec2){0.66, 0.02}, 0.16, 0.115));
    path *eyes_and_smile = with_mirror_image(level_ellipse((vec2){0.32, -0.27}, 0.1, 0.175));
    g_autoptr(path) smile = builtin_path("M-.55 .27 A.061 .061 0 0 1-.445 .208 "
                                         "A.52 .52 0 0 0 .445 .208 A.061 .061 0 0 1 .55 .27 "
                                         "A.632 .632 0 0 1-.55 .27");
    path_add_path(eyes_and_smile, smile, TRANSFORM_IDENTITY);
    builder_fill_disc(builder);
    builder_paint(builder, cheeks, layer_color_fixed(0xff5a4f, 0x60));
    builder_paint(builder, eyes_and_smile, LAYER_ACCENT);
    builder_set_own_colors(builder, 0xffc933, 0x3a2618);
}

/* The sign is a smaller disc, from which the four spaces between its bars are cut. */
void build_peace(shape_builder *builder) {
    path *sign =
        with_mirror_image(builtin_path("M.07-.7166 A.72 .72 0 0 1 .5562 .4572 L.07-.029 Z"
                                       "M.07 .169 L.4572 .5562 A.72 .72 0 0 1 .07 .7166 Z"));
    sign->even_odd = true;
    path_add_circle(sign, (vec2){0, 0}, 0.86);
    builder_fill_disc(builder);
    builder_paint(builder, sign, LAYER_ACCENT);
}

/* The eye is a disc with this hole between two arcs, in which smaller motifs may land. */
static const char EYE_OPENING[] = "M-.9 0 A1.06 1.06 0 0 1 .9 0 A1.06 1.06 0 0 1-.9 0";

/* The outer edge of the dark line around the opening. */
static const char EYE_LINER[] = "M-.97 0 A1.096 1.096 0 0 1 .97 0 A1.158 1.158 0 0 1-.97 0";

/* The right half of the lashes. */
static const char EYE_LASHES[] = "M.06-.57 Q.1-.72 .14-.88 Q.15-.72 .15-.56 Z"
                                 "M.27-.54 Q.34-.66 .43-.79 Q.39-.64 .355-.51 Z"
                                 "M.47-.46 Q.56-.55 .68-.63 Q.6-.52 .545-.41 Z"
                                 "M.64-.34 Q.74-.39 .85-.41 Q.77-.35 .7-.28 Z"
                                 "M.09 .52 L.14 .72 L.15 .51 Z M.33 .47 L.43 .64 L.385 .45 Z"
                                 "M.55 .37 L.68 .5 L.595 .335 Z";

/* Paints one disc of the iris, which shows only if no motif has landed in the opening. */
static void paint_iris(shape_builder *builder, vec2 center, double radius, layer_color color) {
    path *disc = path_new();
    path_add_circle(disc, center, radius);
    art_layer *layer = builder_paint(builder, disc, color);
    layer->pass = PASS_HOLES;
    layer->only_when_empty = true;
}

/* Cuts the opening out of `lid`, and returns `lid`. */
static path *without_opening(path *lid) {
    g_autoptr(path) opening = builtin_path(EYE_OPENING);
    lid->even_odd = true;
    path_add_path(lid, opening, TRANSFORM_IDENTITY);
    return lid;
}

void build_eye(shape_builder *builder) {
    /* The white is enlarged by 4% to run on under the liner, so that no background shows between
     * them. PASS_HOLES has a layer painted before the motifs that land on it. */
    path *white = builtin_path(EYE_OPENING);
    path_transform(white, transform_similarity((vec2){0, 0}, (vec2){1, 0}, 1.04));
    builder_paint(builder, white, LAYER_OPAQUE(0xffffff))->pass = PASS_HOLES;

    /* The rim of the iris, its colour, a paler ring, the pupil and a highlight. */
    paint_iris(builder, (vec2){0, 0}, 0.44, LAYER_OPAQUE(0x16233f));
    paint_iris(builder, (vec2){0, 0}, 0.405, LAYER_ACCENT);
    paint_iris(builder, (vec2){0, 0}, 0.29, LAYER_TINT(0x40));
    paint_iris(builder, (vec2){0, 0}, 0.19, LAYER_OPAQUE(0x10131c));
    paint_iris(builder, (vec2){0, -0.17}, 0.07, LAYER_OPAQUE(0xffffff));

    path *lids = path_new();
    path_add_circle(lids, (vec2){0, 0}, 1);
    builder_fill_path(builder, without_opening(lids));
    builder_paint(builder, with_mirror_image(builtin_path(EYE_LASHES)), LAYER_OPAQUE(0x1d1820));
    builder_paint(builder, without_opening(builtin_path(EYE_LINER)), LAYER_OPAQUE(0x1d1820));
}
