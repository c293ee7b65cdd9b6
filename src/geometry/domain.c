/* Builds a fundamental domain as a Dirichlet (Voronoi) domain: the points that are nearer to a base
 * point than to any image of that point under the tiling's symmetries.
 *
 * It starts as a large square about the base point, and is clipped to the perpendicular bisector
 * between the base point and each nearby image. The bisector for a reflection is its mirror line,
 * so mirrors can only be sides of the domain. A rotation point is equally far from several images,
 * so it too can only lie on a side. */
#include "geometry/domain.h"

#include <glib.h>

/* The base point, in tile widths and heights. Any point would do that lies on no group's mirror or
 * rotation point, but layouts depend on this choice. */
#define DOMAIN_BASE_X 0.19
#define DOMAIN_BASE_Y 0.07

/* Half the side of the starting square, which must hold the domain, in the tile's longer sides. */
#define DOMAIN_START_EXTENT 1.01

/* Only images within this many tiles can give a side. Offset repeats need two; the extra 0.01 keeps
 * an image at exactly that distance from being lost to rounding. */
#define DOMAIN_IMAGE_EXTENT 2.01

static double domain_tolerance(const tiling *tiles) {
    return 1e-9 * (tiles->size.x + tiles->size.y);
}

/* Starts a side at `vertex`; its `to` is set later. It replaces the previous side if that started
 * within `merge_distance`, and so would have no length. */
static void start_side(domain *self, vec2 vertex, bool is_mirror, double merge_distance) {
    if (self->side_count > 0 &&
        vec2_is_within(self->sides[self->side_count - 1].from, vertex, merge_distance)) {
        self->side_count--;
    }
    g_assert(self->side_count < DOMAIN_MAX_SIDES);
    self->sides[self->side_count++] = (domain_side){.from = vertex, .is_mirror = is_mirror};
}

/* Removes the half-plane that is nearer to `image` than to `base`, by Sutherland and Hodgman's
 * method. `is_mirror` says whether the bisector is a mirror. */
static void clip_to_bisector(domain *self, vec2 base, vec2 image, bool is_mirror,
                             double tolerance) {
    /* For the identity, `image` is `base`. The normal is then zero, and nothing is removed. */
    vec2 normal = vec2_unit(vec2_sub(image, base), (vec2){0, 0});
    double offset = vec2_dot(normal, vec2_lerp(base, image, 0.5));
    double merge_distance = 10 * tolerance;
    domain clipped = {0};
    for (size_t k = 0; k < self->side_count; k++) {
        domain_side side = self->sides[k];
        /* How far each end is beyond the bisector. */
        double from = vec2_dot(normal, side.from) - offset;
        double to = vec2_dot(normal, side.to) - offset;
        bool keeps_from = from <= tolerance;
        bool keeps_to = to <= tolerance;
        if (keeps_from) {
            start_side(&clipped, side.from, side.is_mirror, merge_distance);
        }
        if (keeps_from != keeps_to) {
            /* The boundary goes on along the bisector if this side leaves the kept half-plane, and
             * along this side if it enters. */
            vec2 crossing = vec2_lerp(side.from, side.to, maths_clamp(from / (from - to), 0, 1));
            start_side(&clipped, crossing, keeps_from ? is_mirror : side.is_mirror, merge_distance);
        }
    }
    g_assert(clipped.side_count > 0); /* the base point is never removed */
    if (vec2_is_within(clipped.sides[clipped.side_count - 1].from, clipped.sides[0].from,
                       merge_distance)) {
        clipped.side_count--;
    }
    for (size_t k = 0; k < clipped.side_count; k++) {
        clipped.sides[k].to = clipped.sides[(k + 1) % clipped.side_count].from;
    }
    *self = clipped;
}

static void clip_to_all_bisectors(domain *self, const tiling *tiles, vec2 base) {
    vec2 extent = vec2_scale(tiles->size, DOMAIN_IMAGE_EXTENT);
    box nearby = {vec2_sub(base, extent), vec2_add(base, extent)};
    /* Iterates over every symmetry that takes `base` into `nearby`. */
    orbit_iterator orbit = tiling_orbit(tiles, base, nearby);
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        vec2 image = transform_point(symmetry, base);
        /* A negative determinant means a reflection or a glide, and a glide fixes no point. */
        bool is_mirror =
            transform_determinant(symmetry) < 0 && tiling_fixes_a_point(tiles, symmetry);
        clip_to_bisector(self, base, image, is_mirror, domain_tolerance(tiles));
    }
}

static bool domain_contains(const domain *self, vec2 point, double tolerance) {
    for (const domain_side *side = self->sides; side < self->sides + self->side_count; side++) {
        vec2 along = vec2_unit(vec2_sub(side->to, side->from), (vec2){0, 0});
        if (vec2_cross(along, vec2_sub(point, side->from)) < -tolerance) {
            return false;
        }
    }
    return true;
}

/* Lists the first image of a rotation point that lies in the domain, unless some image of it is
 * listed already. */
static void add_rotation_point(domain *self, const tiling *tiles, rotation_point point) {
    double tolerance = 100 * domain_tolerance(tiles); /* well above the error of clipping */
    rotation_point first = {0};                       /* its order is 0 until one is found */
    orbit_iterator orbit = tiling_orbit(tiles, point.position, box_grow(self->bounds, tolerance));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        vec2 image = transform_point(symmetry, point.position);
        for (size_t k = 0; k < self->point_count; k++) {
            if (vec2_is_within(self->points[k].position, image, tolerance)) {
                return;
            }
        }
        if (first.order == 0 && domain_contains(self, image, tolerance)) {
            first = point;
            first.position = image;
            first.mirror_axis = transform_vector(symmetry, point.mirror_axis);
        }
    }
    g_assert(first.order > 0); /* a fundamental domain holds a point of every orbit */
    self->points[self->point_count++] = first;
}

void domain_init(domain *self, const tiling *tiles) {
    g_assert(tiling_repeats(tiles));
    vec2 base = {DOMAIN_BASE_X * tiles->size.x, DOMAIN_BASE_Y * tiles->size.y};
    double extent = DOMAIN_START_EXTENT * maths_max(tiles->size.x, tiles->size.y);
    box start = box_grow((box){base, base}, extent);
    vec2 corners[] = {start.min, {start.max.x, start.min.y}, start.max, {start.min.x, start.max.y}};
    *self = (domain){.side_count = 4};
    for (size_t k = 0; k < 4; k++) {
        self->sides[k] = (domain_side){.from = corners[k], .to = corners[(k + 1) % 4]};
    }
    clip_to_all_bisectors(self, tiles, base);
    self->bounds = BOX_EMPTY;
    for (size_t k = 0; k < self->side_count; k++) {
        self->bounds = box_include(self->bounds, self->sides[k].from);
    }
    for (size_t k = 0; k < tiles->point_count; k++) {
        add_rotation_point(self, tiles, tiles->points[k]);
    }
}
