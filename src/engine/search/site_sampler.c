/* Sampling on mirrors and rotation points. A site's weight is the area of the domain from which a
 * trial would meet it. For a motif of area a and mean half-width w, that is taken to be:
 *
 *     a length l of mirror                  l w                     the band along it
 *     a point of order n, on mirrors        w^2 / sin(pi / n)       where two bands overlap
 *     a point of order n, on no mirror      a / (n sin^2(pi / n))   where a disc meets its image
 *
 * Mirrors are cut into segments, which are kept in a cell_pool: a set that is sampled by length. A
 * segment of level k is 2^-k of the longest mirror. A sample that fails for lack of clearance
 * halves its segment, and a half that is too tight is set aside until motifs shrink. */
#include "engine/search/site_sampler.h"

/* At a rotation point only the motif's rotation can vary, so a few trials tell whether it fits. */
enum { MAX_SAMPLES_PER_POINT = 4 };

/* The clearance that the thinnest shape requires on a mirror, where a motif has twice its area. It
 * is negative if the point by which some shape is put on a mirror lies outside it, as a hoop's
 * centre does. */
static double required_on_mirror(const site_sampler *self, double sqrt_area) {
    const prepared_input *prepared = self->obstacles->prepared;
    if (!prepared->uses_mirrors) {
        return 0;
    }
    return prepared->min_axis_inscribed_radius * MATHS_SQRT2 * sqrt_area;
}

/* Each mirror starts as one segment, as long as the longest mirror. The part that is beyond the end
 * of a shorter one is ruled out as samples fail there. */
static void add_mirrors(site_sampler *self) {
    const domain *fundamental = &self->obstacles->prepared->domain;
    for (uint32_t k = 0; k < fundamental->side_count; k++) {
        const domain_side *side = &fundamental->sides[k];
        if (!side->is_mirror) {
            continue;
        }
        self->mirrors[k] =
            (mirror_side){.start = side->from,
                          .direction = mirror_direction((mirror){side->from, side->to}),
                          .length = vec2_distance(side->from, side->to)};
        self->unit = maths_max(self->unit, self->mirrors[k].length * 0x1p-32);
        cell_pool_add(&self->segments, (quad_point){QUAD_MIDDLE, k}, INFINITY, false);
    }
}

void site_sampler_init(site_sampler *self, const obstacle_set *obstacles, double first_sqrt_area,
                       double min_sqrt_area) {
    *self = (site_sampler){.obstacles = obstacles};
    unsigned dimensions = 1;
    cell_pool_init(&self->segments, dimensions, required_on_mirror(self, first_sqrt_area),
                   required_on_mirror(self, min_sqrt_area));
    if (obstacles->prepared->uses_mirrors) {
        add_mirrors(self);
    }
    self->distribution = cell_pool_distribution(&self->segments);
}

void site_sampler_clear(site_sampler *self) {
    cell_pool_clear(&self->segments);
}

static void update_total_area(site_sampler *self) {
    double active_length = self->distribution.share * self->unit * 0x1p32;
    self->area = active_length * self->band_width;
    for (size_t k = 0; k < self->obstacles->point_count; k++) {
        self->area += self->point_areas[k];
    }
}

/* How many of the group's operations leave a rotation point in place. */
static unsigned point_stabilizer_order(const rotation_point *point) {
    return point->on_mirror ? 2 * point->order : point->order;
}

/* A rotation point's weight, which is 0 if the motif lacks its symmetry or clearly cannot fit. Only
 * a wedge of a motif there lies in the domain, so it is enlarged until that has the motif's
 * area. */
static double point_area(const site_sampler *self, size_t index, const current_motif *motif) {
    const rotation_point *point = &self->obstacles->prepared->domain.points[index];
    double enlarged_scale = motif->scale * sqrt(point_stabilizer_order(point));
    double inscribed_radius = motif->shape->origin.inscribed_radius * enlarged_scale;
    if (!prepared_shape_suits_point(motif->shape, point) ||
        self->obstacles->points[index].clearance < inscribed_radius) {
        return 0;
    }
    double sine = vec2_from_turns(0.5 / point->order).y;
    if (point->on_mirror) {
        double half_width = motif->shape->half_width * motif->scale;
        return half_width * half_width / sine;
    }
    return motif->area / (point->order * sine * sine);
}

void site_sampler_begin_motif(site_sampler *self, const current_motif *motif) {
    if (self->obstacles->prepared->uses_mirrors) {
        if (cell_pool_activate(&self->segments, required_on_mirror(self, motif->sqrt_area))) {
            self->distribution = cell_pool_distribution(&self->segments);
        }
        bool has_mirror = motif->shape->source->symmetry.mirrored;
        self->band_width = has_mirror ? motif->shape->half_width * motif->scale : 0;
    }
    for (size_t k = 0; k < self->obstacles->point_count; k++) {
        self->point_areas[k] = point_area(self, k, motif);
        self->point_samples[k] = 0;
    }
    update_total_area(self);
}

/* The trial at a rotation point. After a few, the point loses its weight for this motif. */
static trial take_point(site_sampler *self, size_t index, const current_motif *motif) {
    self->point_samples[index]++;
    if (self->point_samples[index] == MAX_SAMPLES_PER_POINT) {
        self->point_areas[index] = 0;
        update_total_area(self);
    }
    const rotation_point *point = &self->obstacles->prepared->domain.points[index];
    return (trial){.position = point->position,
                   .reference = &motif->shape->origin,
                   .site_order = point->order,
                   .stabilizer_order = point_stabilizer_order(point),
                   .point_index = index,
                   .mirror_axis = point->on_mirror ? &point->mirror_axis : NULL};
}

/* A point of a mirror's line, with the leaf of the obstacles' quadtree that lists those near it. */
typedef struct mirror_point {
    const mirror_side *side;
    double distance; /* from the side's start */
    vec2 position;
    obstacle_leaf leaf;
} mirror_point;

static mirror_point locate_on_mirror(const site_sampler *self, uint32_t mirror_index,
                                     double distance) {
    const obstacle_tree *tree = &self->obstacles->tree;
    const mirror_side *side = &self->mirrors[mirror_index];
    vec2 position = vec2_add(side->start, vec2_scale(side->direction, distance));
    return (mirror_point){.side = side,
                          .distance = distance,
                          .position = position,
                          .leaf = obstacle_tree_leaf(tree, quad_grid_point(tree->grid, position))};
}

/* An upper bound on the clearance along the mirror within `half_length` of a point. It may be loose
 * above the threshold. */
static double clearance_on_mirror(const site_sampler *self, const mirror_point *point,
                                  double half_length, double threshold) {
    if (point->distance - half_length > point->side->length) {
        return -INFINITY;
    }
    return obstacle_tree_clearance(&self->obstacles->tree, point->leaf, point->position,
                                   half_length, 0, threshold);
}

/* Replaces a segment by its halves. With `may_defer`, even a half that is only just too tight is
 * set aside, so that a motif which fits nowhere runs out of segments. */
static void split_segment(site_sampler *self, cell_location location, bool may_defer) {
    quad_point segment = *cell_pool_at(&self->segments, location);
    cell_pool_remove(&self->segments, location, segment);
    double half_length = quad_half_side(location.level + 1) * self->unit;
    for (unsigned half = 0; half < 2; half++) {
        quad_point part = {quad_quarter(segment, location.level, half).x, segment.y};
        mirror_point middle = locate_on_mirror(self, part.y, part.x * self->unit);
        double clearance =
            clearance_on_mirror(self, &middle, half_length, self->segments.required_clearance);
        cell_pool_add(&self->segments, part, (float)clearance, may_defer);
    }
    self->distribution = cell_pool_distribution(&self->segments);
    update_total_area(self);
}

static bool take_mirror(site_sampler *self, const current_motif *motif, random_stream *random,
                        trial *out) {
    cell_location location = cell_pool_sample(&self->segments, &self->distribution, random);
    quad_point segment = *cell_pool_at(&self->segments, location);
    double units = segment.x + (2 * random_uniform(random) - 1) * quad_half_side(location.level);
    mirror_point point = locate_on_mirror(self, segment.y, units * self->unit);
    /* What goes at that position is the deepest point of the shape that is on all its own
     * mirrors. */
    const reference_point *reference = &motif->shape->axis_incenter;
    double inscribed_radius = reference->inscribed_radius * motif->scale * MATHS_SQRT2;
    double clearance = clearance_on_mirror(self, &point, 0, inscribed_radius);

    /* If some shape requires no clearance, no segment can be ruled out, so none is split. */
    double required = self->segments.required_clearance;
    if (clearance < required && required > 0 && location.level < QUAD_MAX_LEVEL) {
        split_segment(self, location, motif->is_stalled);
    }
    if (clearance < inscribed_radius) {
        return false;
    }
    *out = (trial){.position = point.position,
                   .reference = reference,
                   .leaf = point.leaf,
                   .site_order = SITE_MIRROR,
                   .stabilizer_order = 2,
                   .mirror_axis = &point.side->direction};
    return true;
}

bool site_sampler_take(site_sampler *self, const current_motif *motif, random_stream *random,
                       trial *out) {
    double target = random_uniform(random) * self->area;
    for (size_t k = 0; k < self->obstacles->point_count; k++) {
        target -= self->point_areas[k];
        if (target < 0) {
            *out = take_point(self, k, motif);
            return true;
        }
    }
    /* Rounding can carry the target past the last point even if the mirrors have no weight. */
    if (self->distribution.count == 0 || self->band_width <= 0) {
        return false;
    }
    return take_mirror(self, motif, random, out);
}
