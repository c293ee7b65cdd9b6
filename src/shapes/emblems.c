/* Painted discs, of radius 1. */
#include "shapes/builtin.h"

/* The light half stops short of the edge, so a rim holds it apart from a light background. */
void draw_yin_yang(sketch *on) {
    static const stencil LIGHT = {
        PAINT_ACCENT, "M0 .95 A.95 .95 0 0 1 0-.95 A.475 .475 0 0 1 0 0 A.475 .475 0 0 0 0 .95"};
    path *light = sketch_path(LIGHT.data);
    light->even_odd = true;
    path_add_circle(light, (vec2){0, -0.475}, 0.145);
    path_add_circle(light, (vec2){0, 0.475}, 0.145);
    sketch_disc(on);
    sketch_paint(on, light, LIGHT.paint);
    sketch_own_colors(on, 0x1c1b22, 0xfaf4e4);
}

void draw_smiley(sketch *on) {
    path *cheeks = path_new();
    path_add_ellipse(cheeks, (transform){0.16, 0, 0, 0.115, 0.66, 0.02});
    path *features = path_new();
    path_add_ellipse(features, (transform){0.1, 0, 0, 0.175, 0.32, -0.27});
    g_autoptr(path) smile = sketch_path("M-.55 .27 A.061 .061 0 0 1-.445 .208 "
                                        "A.52 .52 0 0 0 .445 .208 A.061 .061 0 0 1 .55 .27 "
                                        "A.632 .632 0 0 1-.55 .27");
    path_add_path(sketch_mirrored(features), smile, TRANSFORM_IDENTITY);
    sketch_disc(on);
    sketch_paint(on, sketch_mirrored(cheeks), (paint){COLOR_FIXED, {0xff, 0x5a, 0x4f, 0x60}});
    sketch_paint(on, features, (paint)PAINT_ACCENT);
    sketch_own_colors(on, 0xffc933, 0x3a2618);
}

/* The sign is a disc with four windows. */
void draw_peace(sketch *on) {
    path *sign = sketch_mirrored(sketch_path("M.07-.7166 A.72 .72 0 0 1 .5562 .4572 L.07-.029 Z"
                                             "M.07 .169 L.4572 .5562 A.72 .72 0 0 1 .07 .7166 Z"));
    sign->even_odd = true;
    path_add_circle(sign, (vec2){0, 0}, 0.86);
    sketch_disc(on);
    sketch_paint(on, sign, (paint)PAINT_ACCENT);
}

/* The hollow, between two arcs. */
static const char EYE_OPENING[] = "M-.9 0 A1.06 1.06 0 0 1 .9 0 A1.06 1.06 0 0 1-.9 0";

static const char EYE_LINER[] = "M-.97 0 A1.096 1.096 0 0 1 .97 0 A1.158 1.158 0 0 1-.97 0";

/* The right half of the lashes. */
static const char EYE_LASHES[] = "M.06-.57 Q.1-.72 .14-.88 Q.15-.72 .15-.56 Z"
                                 "M.27-.54 Q.34-.66 .43-.79 Q.39-.64 .355-.51 Z"
                                 "M.47-.46 Q.56-.55 .68-.63 Q.6-.52 .545-.41 Z"
                                 "M.64-.34 Q.74-.39 .85-.41 Q.77-.35 .7-.28 Z"
                                 "M.09 .52 L.14 .72 L.15 .51 Z M.33 .47 L.43 .64 L.385 .45 Z"
                                 "M.55 .37 L.68 .5 L.595 .335 Z";

static void paint_iris(sketch *on, vec2 center, double radius, paint with) {
    path *disc = path_new();
    path_add_circle(disc, center, radius);
    art_layer *layer = sketch_paint(on, disc, with);
    layer->pass = PASS_HOLES;
    layer->only_when_empty = true;
}

/* Takes a path, and cuts the opening out of it. */
static path *opened(path *lid) {
    g_autoptr(path) opening = sketch_path(EYE_OPENING);
    lid->even_odd = true;
    path_add_path(lid, opening, TRANSFORM_IDENTITY);
    return lid;
}

void draw_eye(sketch *on) {
    /* The white runs on under the liner, so that no background shows between them. */
    path *white = sketch_path(EYE_OPENING);
    path_transform(white, transform_place((vec2){0, 0}, (vec2){1, 0}, 1.04));
    sketch_paint(on, white, (paint)PAINT_FIXED(0xffffff))->pass = PASS_HOLES;
    paint_iris(on, (vec2){0, 0}, 0.44, (paint)PAINT_FIXED(0x16233f));
    paint_iris(on, (vec2){0, 0}, 0.405, (paint)PAINT_ACCENT);
    paint_iris(on, (vec2){0, 0}, 0.29, (paint)PAINT_TINT(0x40));
    paint_iris(on, (vec2){0, 0}, 0.19, (paint)PAINT_FIXED(0x10131c));
    paint_iris(on, (vec2){0, -0.17}, 0.07, (paint)PAINT_FIXED(0xffffff));

    path *lids = path_new();
    path_add_circle(lids, (vec2){0, 0}, 1);
    sketch_solid(on, opened(lids));
    sketch_paint(on, sketch_mirrored(sketch_path(EYE_LASHES)), (paint)PAINT_FIXED(0x1d1820));
    sketch_paint(on, opened(sketch_path(EYE_LINER)), (paint)PAINT_FIXED(0x1d1820));
}
