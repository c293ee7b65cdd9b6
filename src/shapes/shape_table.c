/* Every shape, and its parameters. */
#include "shapes/shape_table.h"
#include "shapes/asset.h"
#include "shapes/builtin.h"

// clang-format off
static const field RECTANGLE[] = {
    {.name = "aspect", .kind = FIELD_NUMBER, .min = 0.01, .max = 100, .misnomers = "ratio",
     .summary = "Width over height: 1.5 unless given, or a wallpaper group's own."},
    {0},
};

static const field RHOMBUS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, .default_json = "60", .min = 5, .max = 175,
     .summary = "The angle at the top corner, in degrees."},
    {0},
};

#define FILL_RULE \
    {.name = "fill_rule", .kind = FIELD_NAME, .names = FILL_RULES, \
     .summary = "As in SVG. It is needed only where the two rules differ."}

static const field POLYGON[] = {
    {.name = "sides", .kind = FIELD_INTEGER, .min = 3, .max = SHAPE_MAX_ORDER,
     .summary = "For a regular polygon: 6 unless given."},
    {.name = "points", .kind = FIELD_CUSTOM, .read = corners_read, .misnomers = "vertices corners",
     .summary = "Its corners instead, as [[x, y], ...], with y running down."},
    FILL_RULE,
    {0},
};

static const field ELL[] = {
    {.name = "thickness", .kind = FIELD_NUMBER, .default_json = "0.5", .min = 0.05, .max = 0.95,
     .summary = "An arm's width, as a share of its length."},
    {0},
};

static const field STAR[] = {
    {.name = "points", .kind = FIELD_INTEGER, .default_json = "5", .min = 3, .max = SHAPE_MAX_ORDER,
     .summary = "How many points it has.", .misnomers = "sides"},
    {.name = "inner", .kind = FIELD_NUMBER, .min = 0.05, .max = 1,
     .summary = "The notches' radius, as a share of the points'. Unless given, it suits `points`."},
    {0},
};

static const field ARROW[] = {
    {.name = "shaft", .kind = FIELD_NUMBER, .default_json = "0.46", .min = 0.05, .max = 0.95,
     .summary = "The shaft's width, as a share of the head's."},
    {0},
};

static const field RING[] = {
    {.name = "inner", .kind = FIELD_NUMBER, .default_json = "0.6", .min = 0.05, .max = 0.95,
     .summary = "The hole's radius, as a share of the ring's.", .misnomers = "hole"},
    {0},
};

static const field FLOWER[] = {
    {.name = "petals", .kind = FIELD_INTEGER, .default_json = "6", .min = 4, .max = 16,
     .summary = "How many petals it has.", .misnomers = "points sides"},
    {0},
};

static const field FOURIER[] = {
    {.name = "cos", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6,
     .summary = "The mean radius, then the weights of cos t, cos 2t and so on."},
    {.name = "sin", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6,
     .summary = "The weights of sin t, sin 2t and so on; t runs clockwise from the top."},
    {0},
};

static const field PATH[] = {
    {.name = "d", .kind = FIELD_TEXT, .required = true, .min = 1, .max = 200000,
     .summary = "SVG path data, at any scale.", .misnomers = "data path"},
    FILL_RULE,
    {0},
};

static const field TEXT[] = {
    {.name = "text", .kind = FIELD_TEXT, .required = true, .min = 1, .max = 200,
     .summary = "A letter, a word or a few lines, in any script.", .misnomers = "word string"},
    {.name = "font", .kind = FIELD_TEXT, .default_json = "\"DejaVu Sans Bold\"", .min = 1, .max = 100,
     .summary = "An installed family, then any style, such as \"DejaVu Serif Bold Italic\"."},
    {0},
};
// clang-format on

static void draw_asset(sketch *on) {
    shape *imported = asset_build_shape(on->given, on->context, on->pointer, on->error);
    if (imported) {
        shape_free(on->shape);
        on->shape = imported;
    }
}

static const shape_kind KINDS[] = {
    {{"circle", "An exact disc.", NULL}, sketch_disc, NULL},
    {{"square", "A square with level sides.", NULL}, draw_square, NULL},
    {{"rectangle", "A rectangle with level sides.", RECTANGLE}, draw_rectangle, NULL},
    {{"triangle", "An equilateral triangle, point up.", NULL}, draw_triangle, NULL},
    {{"rhombus", "A diamond, standing on a corner.", RHOMBUS}, draw_rhombus, NULL},
    {{"polygon", "A regular polygon, or any other by its corners.", POLYGON},
     draw_polygon,
     check_polygon},
    {{"ell", "An L with equal arms.", ELL}, draw_ell, NULL},
    {{"star", "A star, point up.", STAR}, draw_star, NULL},
    {{"heart", "A plump heart.", NULL}, draw_heart, NULL},
    {{"arrow", "A broad arrow that points up.", ARROW}, draw_arrow, NULL},
    {{"ring", "A ring. Smaller motifs land in its hole.", RING}, draw_ring, NULL},
    {{"eye", "A hollow eye, with an iris if nothing lands inside.", NULL}, draw_eye, NULL},
    {{"yin-yang", "The taijitu, in ink and ivory.", NULL}, draw_yin_yang, NULL},
    {{"pepper", "A hot pepper of three arcs, with a green stalk.", NULL}, draw_pepper, NULL},
    {{"flower", "A double flower with a ring of stamens.", FLOWER}, draw_flower, NULL},
    {{"leaf", "A broad leaf with pale veins.", NULL}, draw_leaf, NULL},
    {{"smiley", "A smiling face.", NULL}, draw_smiley, NULL},
    {{"peace", "The peace sign on a disc.", NULL}, draw_peace, NULL},
    {{"monarch", "A monarch butterfly. Its antennae may overhang.", NULL}, draw_monarch, NULL},
    {{"fourier", "A curve whose polar radius is a Fourier series.", FOURIER},
     draw_fourier,
     check_fourier},
    {{"path", "Whatever SVG path data fills.", PATH}, draw_path, check_path},
    {{"text", "Text, as one shape of several pieces.", TEXT}, draw_text, NULL},
    {{"asset", "An uploaded SVG, PNG or JPEG.", ASSET_FIELDS}, draw_asset, NULL},
    {{"file", "An SVG, PNG or JPEG on disk; command line only.", FILE_FIELDS}, draw_asset, NULL},
};

const family SHAPES = FAMILY("shape", KINDS);
