/* The table of every kind of shape. A row has the shape's name, its summary and the fields of its
 * parameters, from which specs are read and the catalog (the API's list of all that a spec may
 * name) is written, and the function that builds it or the illustration that it is. To add a shape,
 * write one of those in builtin/ and add a row here.
 *
 * A field's `misnomers` are wrong names that people try, for which the error suggests it. */
#include "shapes/shape_table.h"

#include "shapes/asset_shape.h"
#include "shapes/builtin/animals.h"
#include "shapes/builtin/autumn.h"
#include "shapes/builtin/basic.h"
#include "shapes/builtin/custom_path.h"
#include "shapes/builtin/emblems.h"
#include "shapes/builtin/fillers.h"
#include "shapes/builtin/fourier.h"
#include "shapes/builtin/fruit.h"
#include "shapes/builtin/garden.h"
#include "shapes/builtin/monarch.h"
#include "shapes/builtin/plants.h"
#include "shapes/builtin/seaside.h"
#include "shapes/builtin/sky.h"
#include "shapes/builtin/text.h"

typedef struct shape_kind {
    choice choice; /* the name, the summary, and the fields or NULL */
    shape_build_function *build;
    const illustration *illustration; /* in place of `build` */
    shape_check_function *check;      /* NULL if the fields' own limits are enough */
} shape_kind;

/* A builder holds a build function's inputs, and the shape that it fills in. An `asset` or a `file`
 * arrives as a whole shape, which replaces the builder's empty one. */
static void build_upload(shape_builder *builder) {
    shape *imported =
        asset_build_shape(builder->parameters, builder->context, builder->pointer, builder->error);
    if (imported) {
        shape_free(builder->shape);
        builder->shape = imported;
        builder->shape->outline_uses_geos = true; /* as every imported outline does */
    }
}

// clang-format off
static const field RECTANGLE_FIELDS[] = {
    {.name = "aspect", .kind = FIELD_NUMBER, .min = 0.01, .max = 100, .misnomers = "ratio",
     .summary = "Width over height: 1.5 unless given, or a wallpaper group's own."},
    {0},
};

static const field RHOMBUS_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, .default_json = "60", .min = 5, .max = 175,
     .summary = "The angle at the top corner, in degrees."},
    {0},
};

#define FILL_RULE_FIELD \
    {.name = "fill_rule", .kind = FIELD_NAME, .names = FILL_RULES, \
     .summary = "As in SVG. It is needed only where the two rules differ."}

static const field POLYGON_FIELDS[] = {
    {.name = "sides", .kind = FIELD_INTEGER, .min = 3, .max = SHAPE_MAX_ORDER,
     .summary = "For a regular polygon: 6 unless given."},
    {.name = "points", .kind = FIELD_CUSTOM, .read = read_polygon_points,
     .misnomers = "vertices corners",
     .summary = "Its corners instead, as [[x, y], ...], with y running down."},
    FILL_RULE_FIELD,
    {0},
};

static const field ELL_FIELDS[] = {
    {.name = "thickness", .kind = FIELD_NUMBER, .default_json = "0.5", .min = 0.05, .max = 0.95,
     .summary = "An arm's width, as a share of its length."},
    {0},
};

static const field STAR_FIELDS[] = {
    {.name = "points", .kind = FIELD_INTEGER, .default_json = "5", .min = 3, .max = SHAPE_MAX_ORDER,
     .summary = "How many points it has.", .misnomers = "sides"},
    {.name = "inner", .kind = FIELD_NUMBER, .min = 0.05, .max = 1,
     .summary = "The notches' radius, as a share of the points'. Unless given, it suits `points`."},
    {0},
};

static const field ARROW_FIELDS[] = {
    {.name = "shaft", .kind = FIELD_NUMBER, .default_json = "0.46", .min = 0.05, .max = 0.95,
     .summary = "The shaft's width, as a share of the head's."},
    {0},
};

static const field RING_FIELDS[] = {
    {.name = "inner", .kind = FIELD_NUMBER, .default_json = "0.6", .min = 0.05, .max = 0.95,
     .summary = "The hole's radius, as a share of the ring's.", .misnomers = "hole"},
    {0},
};

static const field FLOWER_FIELDS[] = {
    {.name = "petals", .kind = FIELD_INTEGER, .default_json = "6", .min = 4, .max = 16,
     .summary = "How many petals it has.", .misnomers = "points sides"},
    {0},
};

static const field CHIP_FIELDS[] = {
    {.name = "variant", .kind = FIELD_INTEGER, .default_json = "1", .min = 1, .max = 1000,
     .summary = "Which chip it is: each number gives another.", .misnomers = "seed"},
    {0},
};

static const field FOURIER_FIELDS[] = {
    {.name = "cos", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6,
     .summary = "The mean radius, then the weights of cos t, cos 2t and so on."},
    {.name = "sin", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6,
     .summary = "The weights of sin t, sin 2t and so on; t runs clockwise from the top."},
    {0},
};

static const field PATH_FIELDS[] = {
    {.name = "d", .kind = FIELD_TEXT, .required = true, .min = 1, .max = 200000,
     .summary = "SVG path data, at any scale.", .misnomers = "data path"},
    FILL_RULE_FIELD,
    {0},
};

static const char *const EMOJI_NAMES[] = {"color", "plain", NULL};

static const field TEXT_FIELDS[] = {
    {.name = "text", .kind = FIELD_TEXT, .required = true, .min = 1, .max = 200,
     .summary = "A letter, a word or a few lines, in any script.", .misnomers = "word string"},
    {.name = "font", .kind = FIELD_TEXT, .default_json = "\"DejaVu Sans Bold\"",
     .min = 1, .max = 100,
     .summary = "An installed family, then any style, such as \"DejaVu Serif Bold Italic\"."},
    {.name = "emoji", .kind = FIELD_NAME, .names = EMOJI_NAMES,
     .summary = "Emoji in their own colours, or plain like letters. By default they are plain "
                "only if the text's fonts have them all."},
    {0},
};

static const shape_kind SHAPE_KINDS[] = {
    {.choice = {"circle", "An exact disc.", NULL},
     .build = builder_fill_disc},
    {.choice = {"square", "A square with level sides.", NULL},
     .build = build_square},
    {.choice = {"rectangle", "A rectangle with level sides.", RECTANGLE_FIELDS},
     .build = build_rectangle},
    {.choice = {"triangle", "An equilateral triangle, point up.", NULL},
     .build = build_triangle},
    {.choice = {"rhombus", "A diamond, standing on a corner.", RHOMBUS_FIELDS},
     .build = build_rhombus},
    {.choice = {"polygon", "A regular polygon, or any other by its corners.", POLYGON_FIELDS},
     .build = build_polygon, .check = check_polygon},
    {.choice = {"ell", "An L with equal arms.", ELL_FIELDS},
     .build = build_ell},
    {.choice = {"star", "A star, point up.", STAR_FIELDS},
     .build = build_star},
    {.choice = {"heart", "A plump heart.", NULL},
     .build = build_heart},
    {.choice = {"arrow", "A broad arrow that points up.", ARROW_FIELDS},
     .build = build_arrow},
    {.choice = {"ring", "A ring. Smaller motifs land in its hole.", RING_FIELDS},
     .build = build_ring},
    {.choice = {"eye", "A hollow eye, with an iris if nothing lands inside.", NULL},
     .build = build_eye},
    {.choice = {"yin-yang", "The taijitu, in ink and ivory.", NULL},
     .build = build_yin_yang},
    {.choice = {"pepper", "A hot pepper of three arcs, with a green stalk.", NULL},
     .build = build_pepper},
    {.choice = {"flower", "A double flower with a ring of stamens.", FLOWER_FIELDS},
     .build = build_flower},
    {.choice = {"leaf", "A broad leaf with pale veins.", NULL},
     .build = build_leaf},
    {.choice = {"smiley", "A smiling face.", NULL},
     .build = build_smiley},
    {.choice = {"peace", "The peace sign on a disc.", NULL},
     .build = build_peace},
    {.choice = {"monarch", "A monarch butterfly. Its antennae may overhang.", NULL},
     .build = build_monarch},
    {.choice = {"daisy", "A white daisy.", NULL},
     .illustration = &DAISY},
    {.choice = {"tulip", "A tulip with two leaves.", NULL},
     .illustration = &TULIP},
    {.choice = {"rose", "An open rose with three leaves.", NULL},
     .illustration = &ROSE},
    {.choice = {"blossom", "A small flower of five round petals.", NULL},
     .illustration = &BLOSSOM},
    {.choice = {"sprig", "A stem of seven leaves.", NULL},
     .illustration = &SPRIG},
    {.choice = {"berries", "A twig of five berries.", NULL},
     .illustration = &BERRIES},
    {.choice = {"maple", "A maple leaf.", NULL},
     .illustration = &MAPLE},
    {.choice = {"oak", "An oak leaf.", NULL},
     .illustration = &OAK},
    {.choice = {"ginkgo", "A ginkgo leaf.", NULL},
     .illustration = &GINKGO},
    {.choice = {"acorn", "An acorn in its cup.", NULL},
     .illustration = &ACORN},
    {.choice = {"mushroom", "A spotted toadstool.", NULL},
     .illustration = &MUSHROOM},
    {.choice = {"fox", "A sitting fox.", NULL},
     .illustration = &FOX},
    {.choice = {"rabbit", "A rabbit in a kerchief, facing left.", NULL},
     .illustration = &RABBIT},
    {.choice = {"hedgehog", "A hedgehog, facing right.", NULL},
     .illustration = &HEDGEHOG},
    {.choice = {"bird", "A bluebird, facing right.", NULL},
     .illustration = &BIRD},
    {.choice = {"lemon", "A lemon with two leaves.", NULL},
     .illustration = &LEMON},
    {.choice = {"strawberry", "A strawberry.", NULL},
     .illustration = &STRAWBERRY},
    {.choice = {"cherries", "A pair of cherries.", NULL},
     .illustration = &CHERRIES},
    {.choice = {"moon", "A sleeping crescent moon.", NULL},
     .illustration = &MOON},
    {.choice = {"cloud", "A sleeping cloud.", NULL},
     .illustration = &CLOUD},
    {.choice = {"whale", "A spouting whale, facing left.", NULL},
     .illustration = &WHALE},
    {.choice = {"fish", "A fish, facing left.", NULL},
     .illustration = &FISH},
    {.choice = {"sailboat", "A boat with a striped sail, heading left.", NULL},
     .illustration = &SAILBOAT},
    {.choice = {"shell", "A scallop shell.", NULL},
     .illustration = &SHELL},
    {.choice = {"sparkle", "A twinkle of four points.", NULL},
     .build = build_sparkle},
    {.choice = {"squiggle", "A wavy line.", NULL},
     .build = build_squiggle},
    {.choice = {"dash", "A short upright line with round ends.", NULL},
     .build = build_dash},
    {.choice = {"chip", "A chip of stone, as in terrazzo.", CHIP_FIELDS},
     .build = build_chip},
    {.choice = {"fourier", "A curve whose polar radius is a Fourier series.", FOURIER_FIELDS},
     .build = build_fourier, .check = check_fourier},
    {.choice = {"path", "Whatever SVG path data fills.", PATH_FIELDS},
     .build = build_path, .check = check_path},
    {.choice = {"text", "Text, as one shape of several pieces.", TEXT_FIELDS},
     .build = build_text},
    {.choice = {"asset", "An uploaded SVG or bitmap.", ASSET_FIELDS},
     .build = build_upload},
    {.choice = {"file", "An SVG or a bitmap on disk; command line only.", FILE_FIELDS},
     .build = build_upload},
};
// clang-format on

const family SHAPES = FAMILY("shape", SHAPE_KINDS);

json_t *shape_read(const json_t *value, const field *extra, const char *pointer,
                   gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&SHAPES, value, extra, pointer, error);
    if (!canonical) {
        return NULL;
    }
    const shape_kind *kind = family_row(&SHAPES, canonical);
    if (kind->check && !kind->check(canonical, pointer, error)) {
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

shape *shape_build_raw(const json_t *canonical, const shape_context *context, const char *pointer,
                       gasket_error *error) {
    const shape_kind *kind = family_row(&SHAPES, canonical);
    shape_builder builder = {.shape = g_new0(shape, 1),
                             .parameters = canonical,
                             .context = context,
                             .pointer = pointer,
                             .error = error};
    if (kind->illustration) {
        build_illustration(&builder, kind->illustration);
    } else {
        kind->build(&builder);
    }
    if (!builder.shape->outline) { /* the function has failed, and has set the error */
        shape_free(builder.shape);
        return NULL;
    }
    g_assert(builder.shape->art.layer_count > 0);
    return builder.shape;
}
