/* This is Dirichlet's domain: the points nearer to a base point than to any of its images. No
 * mirror can pass through it, and no rotation point can lie inside it. */
#include "geometry/domain.h"

static double tolerance(const tiling *tiles) {
    return 1e-9 * (tiles->size.x + tiles->size.y);
}

static void add_corner(domain *self, vec2 corner, bool is_mirror, double slack) {
    size_t count = self->side_count;
    if (count > 0 && vec2_is_within(self->sides[count - 1].from, corner, slack)) {
        count--;
    }
    self->sides[count] = (domain_side){.from = corner, .is_mirror = is_mirror};
    self->side_count = count + 1;
}

/* Cuts away what is nearer to `image` than to `base`. */
static void cut(domain *self, vec2 base, vec2 image, bool is_mirror, double slack) {
    vec2 outward = vec2_unit(vec2_sub(image, base), (vec2){0, 0});
    double limit = vec2_dot(outward, vec2_mix(base, image, 0.5));
    domain kept = {0};
    for (size_t k = 0; k < self->side_count; k++) {
        domain_side side = self->sides[k];
        double from = vec2_dot(outward, side.from) - limit;
        double to = vec2_dot(outward, side.to) - limit;
        if (from <= slack) {
            add_corner(&kept, side.from, side.is_mirror, 10 * slack);
        }
        if ((from <= slack) != (to <= slack)) {
            vec2 crossing = vec2_mix(side.from, side.to, maths_clamp(from / (from - to), 0, 1));
            add_corner(&kept, crossing, from <= slack ? is_mirror : side.is_mirror, 10 * slack);
        }
    }
    if (vec2_is_within(kept.sides[kept.side_count - 1].from, kept.sides[0].from, 10 * slack)) {
        kept.side_count--;
    }
    for (size_t k = 0; k < kept.side_count; k++) {
        kept.sides[k].to = kept.sides[(k + 1) % kept.side_count].from;
    }
    *self = kept;
}

static void cut_by_images(domain *self, const tiling *tiles, vec2 base, box around) {
    orbit_iterator walk = tiling_orbit(tiles, base, around);
    for (transform g; orbit_iterator_next(&walk, &g);) {
        vec2 image = transform_point(g, base);
        bool is_mirror = transform_determinant(g) < 0 && tiling_fixes_a_point(tiles, g);
        cut(self, base, image, is_mirror, tolerance(tiles));
    }
}

static bool holds(const domain *self, vec2 point, double slack) {
    for (const domain_side *side = self->sides; side < self->sides + self->side_count; side++) {
        vec2 along = vec2_unit(vec2_sub(side->to, side->from), (vec2){0, 0});
        if (vec2_cross(along, vec2_sub(point, side->from)) < -slack) {
            return false;
        }
    }
    return true;
}

/* Lists the first of the point's images that lies in the domain, unless one is listed already. */
static void add_point(domain *self, const tiling *tiles, rotation_point point) {
    double slack = 100 * tolerance(tiles);
    rotation_point found = {0};
    orbit_iterator walk = tiling_orbit(tiles, point.position, box_grow(self->bounds, slack));
    for (transform g; orbit_iterator_next(&walk, &g);) {
        vec2 at = transform_point(g, point.position);
        for (size_t k = 0; k < self->point_count; k++) {
            if (vec2_is_within(self->points[k].position, at, slack)) {
                return;
            }
        }
        if (found.order == 0 && holds(self, at, slack)) {
            found = (rotation_point){at, point.order, point.on_mirror,
                                     transform_vector(g, point.mirror)};
        }
    }
    self->points[self->point_count++] = found;
}

void domain_init(domain *self, const tiling *tiles) {
    /* No operation of any group leaves this point in place. */
    vec2 base = {0.19 * tiles->size.x, 0.07 * tiles->size.y};
    double span = 1.01 * maths_max(tiles->size.x, tiles->size.y);
    box start = box_grow((box){base, base}, span);
    vec2 corners[] = {start.min, {start.max.x, start.min.y}, start.max, {start.min.x, start.max.y}};
    *self = (domain){.side_count = 4};
    for (size_t k = 0; k < 4; k++) {
        self->sides[k] = (domain_side){corners[k], corners[(k + 1) % 4], false};
    }
    /* Offset repeats have neighbours two tiles away, and none has any farther. */
    vec2 near = vec2_scale(tiles->size, 2.01);
    cut_by_images(self, tiles, base, (box){vec2_sub(base, near), vec2_add(base, near)});
    self->bounds = BOX_EMPTY;
    for (size_t k = 0; k < self->side_count; k++) {
        self->bounds = box_include(self->bounds, self->sides[k].from);
    }
    for (size_t k = 0; k < tiles->point_count; k++) {
        add_point(self, tiles, tiles->points[k]);
    }
}
