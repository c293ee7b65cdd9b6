/* Illustrations: built-in art in several colours, each written as a table of its parts.
 *
 * They share one style, that of cut paper: flat shapes with no line round them, and a few brush
 * marks on top. Each is about 200 across, and upright with y running down. For example:
 *
 *     const illustration PLUM = {.main = 0x7a3b69, .accent = 0x5c8f62, .parts = (const part[]){
 *         {INK_ACCENT, .outer = true, .stroke = "M0-70 Q0-90 12-100", .brush = {5, 5, 7}},
 *         {INK_MAIN, .outer = true, .dots = "M0 0", .radius = 75},
 *         {INK_PALE, .stroke = "M-55-5 Q-52-40-22-52", .brush = {0, 8, 0}},
 *         {0},
 *     }};
 */
#ifndef SHAPES_BUILTIN_ILLUSTRATION_H
#define SHAPES_BUILTIN_ILLUSTRATION_H

#include "shapes/builtin/brush.h"
#include "shapes/shape_builder.h"

/* What a part is painted with. All illustrations use these few, so any of them go together. */
typedef enum part_ink {
    INK_MAIN = 1, /* 0 ends a table of parts */
    INK_ACCENT,
    /* These are translucent, so they suit whatever colour they lie on. */
    INK_TINT,       /* a little lighter */
    INK_PALE,       /* nearly white */
    INK_WARM_SHADE, /* darker, for reds and yellows, which black would make muddy */
    INK_COOL_SHADE, /* darker, for greens and blues */
    /* These are opaque. */
    INK_BLUSH, /* pink, for cheeks */
    INK_CREAM,
    INK_GOLD,
    INK_DARK,
} part_ink;

/* One layer of paint. It has one of `fill`, `stroke` and `dots`, which are SVG path data. */
typedef struct part {
    part_ink ink;
    /* The outer parts make the outline, and every other part must lie within them. Changing an
     * outer part would move motifs. */
    bool outer;
    const char *fill;
    const char *stroke; /* the spines of strokes of `brush` */
    brush_widths brush;
    const char *dots; /* a disc of `radius` about each point */
    double radius;
    bool mirrored; /* it is painted with its mirror image in the line x = 0 */
    int copies;    /* it is painted this many times, evenly rotated about the origin; 0 is once */
} part;

typedef struct illustration {
    uint32_t main, accent; /* its own colours, as 0xRRGGBB */
    const part *parts;     /* from the bottom up, ending with {0} */
} illustration;

/* Gives the builder's empty shape the illustration's outline, art and own colours. */
void build_illustration(shape_builder *builder, const illustration *source);

#endif
