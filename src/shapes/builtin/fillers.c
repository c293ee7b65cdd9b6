/* A sparkle, two kinds of confetti, and the stone chips of terrazzo. Each is all of the motif's
 * main colour. */
#include "shapes/builtin/fillers.h"

#include "base/random.h"
#include "shapes/builtin/brush.h"

enum { CHIP_MIN_CORNERS = 4, CHIP_MAX_CORNERS = 7, CHIP_POINTS_PER_SIDE = 3 };

void build_sparkle(shape_builder *builder) {
    static const char STAR[] =
        "M-3-97 Q0-104 3-97 C10-42 24-14 73-3 Q80 0 73 3 C24 14 10 42 3 97 Q0 104-3 97 "
        "C-10 42-24 14-73 3 Q-80 0-73-3 C-24-14-10-42-3-97";
    builder_fill_path(builder, builtin_path(STAR));
}

void build_squiggle(shape_builder *builder) {
    g_autoptr(path) wave = builtin_path("M-88 0 C-84-11-77-20-66-20 S-48-11-44 0 S-33 20-22 20 "
                                        "S-4 11 0 0 S11-20 22-20 S40-11 44 0 S55 20 66 20 "
                                        "S84 11 88 0");
    builder_fill_path(builder, brush_stroke(wave, (brush_widths){18, 18, 18}));
}

void build_dash(shape_builder *builder) {
    builder_fill_path(builder, builtin_path("M-25-75 A25 25 0 0 1 25-75 V75 A25 25 0 0 1-25 75"));
}

static double sample_between(random_stream *random, double min, double max) {
    return min + (max - min) * random_uniform(random);
}

/* A chip starts as a polygon whose corners are unevenly spaced, near a circle. Each side then gives
 * three points: one near each end, which blunts the corners, and one between them that is moved a
 * little toward or away from the origin, as a broken edge is never straight. The points stay in
 * order round the origin, so the polygon cannot cross itself. Lastly it is squashed.
 *
 * The ranges are matters of taste, and layouts depend on them. */
void build_chip(shape_builder *builder) {
    random_stream random = {random_mix((uint64_t)field_number(builder->parameters, "variant"))};
    uint32_t count =
        CHIP_MIN_CORNERS + random_below(&random, CHIP_MAX_CORNERS - CHIP_MIN_CORNERS + 1);
    vec2 corners[CHIP_MAX_CORNERS];
    for (uint32_t k = 0; k < count; k++) {
        double turns = (k + sample_between(&random, -0.33, 0.33)) / count;
        corners[k] = polar_point(sample_between(&random, 0.72, 1), turns);
    }

    vec2 points[CHIP_MAX_CORNERS * CHIP_POINTS_PER_SIDE];
    size_t point_count = 0;
    for (uint32_t k = 0; k < count; k++) {
        vec2 from = corners[k];
        vec2 to = corners[(k + 1) % count];
        vec2 kink = vec2_lerp(from, to, sample_between(&random, 0.3, 0.7));
        points[point_count++] = vec2_lerp(from, to, sample_between(&random, 0.02, 0.09));
        points[point_count++] = vec2_scale(kink, sample_between(&random, 0.94, 1.1));
        points[point_count++] = vec2_lerp(to, from, sample_between(&random, 0.02, 0.09));
    }

    double squash = sample_between(&random, 0.6, 0.95);
    for (size_t k = 0; k < point_count; k++) {
        points[k].x *= squash;
    }
    builder_fill_polygon(builder, points, point_count);
}
