#include "engine/search/site_sampler.h"

/* A point offers a motif only its facings to try, so a few tries tell whether it fits. */
enum { TRIES_AT_A_POINT = 4 };

static double mirror_need(const sites *self, double size) {
    const prepared_input *shared = self->board->plan;
    return shared->centers_on_mirrors ? shared->least_anchor_inner * MATHS_SQRT2 * size : 0;
}

void sites_init(sites *self, const obstacle_set *on, double first_size, double least_size) {
    const domain *within = &on->plan->domain;
    *self = (sites){.board = on};
    cell_pool_init(&self->stretches, 1, mirror_need(self, first_size),
                   mirror_need(self, least_size));
    for (uint32_t k = 0; k < within->side_count && on->plan->centers_on_mirrors; k++) {
        mirror line = {within->sides[k].from, within->sides[k].to};
        if (within->sides[k].is_mirror) {
            self->mirrors[k] =
                (site_mirror){line.from, mirror_direction(line), vec2_distance(line.from, line.to)};
            self->unit = maths_max(self->unit, self->mirrors[k].length * 0x1p-32);
            cell_pool_add(&self->stretches, (spot){FRAME_MIDDLE, k}, INFINITY, false);
        }
    }
    self->census = cell_pool_census(&self->stretches);
}

void sites_clear(sites *self) {
    cell_pool_clear(&self->stretches);
}

static void weigh(sites *self) {
    self->area = self->census.share * self->unit * 0x1p32 * self->mirror_width;
    for (size_t k = 0; k < self->board->point_count; k++) {
        self->area += self->point_areas[k];
    }
}

/* The part of the domain from which the motif would meet its own image about the point, or both of
 * the point's mirrors. */
static double point_area(const sites *self, size_t index, const turn *now) {
    const rotation_point *point = &self->board->plan->domain.points[index];
    double scale = now->scale * sqrt(rotation_point_magnifies(point));
    if (!motif_suits_point(now->motif, point->order, point->on_mirror) ||
        self->board->points[index].room < now->motif->origin.inner * scale) {
        return 0;
    }
    double width = now->motif->half_width * now->scale;
    double sine = vec2_from_turns(0.5 / point->order).y;
    return point->on_mirror ? width * width / sine : now->area / (point->order * sine * sine);
}

void sites_begin(sites *self, const turn *now) {
    if (self->board->plan->centers_on_mirrors) {
        if (cell_pool_wake(&self->stretches, mirror_need(self, now->size))) {
            self->census = cell_pool_census(&self->stretches);
        }
        bool suits = now->motif->shape->symmetry.mirrored;
        self->mirror_width = suits ? now->motif->half_width * now->scale : 0;
    }
    for (size_t k = 0; k < self->board->point_count; k++) {
        self->point_areas[k] = point_area(self, k, now);
        self->point_tries[k] = 0;
    }
    weigh(self);
}

static void take_point(sites *self, size_t index, const turn *now, trial *out) {
    const rotation_point *point = &self->board->plan->domain.points[index];
    *out = (trial){.point = point->position,
                   .handle = &now->motif->origin,
                   .site = point->order,
                   .stabilizer_order = rotation_point_magnifies(point),
                   .point_index = index,
                   .mirror = point->on_mirror ? &point->mirror : NULL};
    if (++self->point_tries[index] == TRIES_AT_A_POINT) {
        self->point_areas[index] = 0;
        weigh(self);
    }
}

/* The room within `half_length` of the place `along` a mirror, which `out` is set to. */
static double room_on_mirror(const sites *self, const site_mirror *line, double along,
                             double half_length, double wanted, trial *out) {
    const obstacle_tree *tree = &self->board->tree;
    out->point = vec2_add(line->from, vec2_scale(line->direction, along));
    out->leaf = obstacle_tree_leaf(tree, frame_spot(tree->frame, out->point));
    if (along - half_length > line->length) {
        return -INFINITY;
    }
    return obstacle_tree_room(tree, out->leaf, out->point, half_length, 0, wanted);
}

static void split_stretch(sites *self, cell_slot slot, spot stretch, bool is_stuck) {
    cell_pool_remove(&self->stretches, slot, stretch);
    for (unsigned half = 0; half < 2; half++) {
        spot part = {frame_quarter(stretch, slot.level, half).x, stretch.y};
        trial unused;
        double room = room_on_mirror(self, &self->mirrors[part.y], part.x * self->unit,
                                     frame_half_side(slot.level + 1) * self->unit,
                                     self->stretches.need, &unused);
        cell_pool_add(&self->stretches, part, (float)room, is_stuck);
    }
    self->census = cell_pool_census(&self->stretches);
    weigh(self);
}

static bool take_mirror(sites *self, const turn *now, random_stream *random, trial *out) {
    cell_slot slot = cell_pool_pick(&self->stretches, &self->census, random);
    spot stretch = *cell_pool_at(&self->stretches, slot);
    const site_mirror *line = &self->mirrors[stretch.y];
    double along = stretch.x + (2 * random_uniform(random) - 1) * frame_half_side(slot.level);
    double inner = now->motif->anchor.inner * now->scale * MATHS_SQRT2;
    *out = (trial){.handle = &now->motif->anchor,
                   .site = 1,
                   .stabilizer_order = 2,
                   .mirror = &line->direction};
    double room = room_on_mirror(self, line, along * self->unit, 0, inner, out);
    /* A motif that is hollow along its axis needs no room there, so no stretch can be ruled out. */
    if (room < self->stretches.need && self->stretches.need > 0 &&
        slot.level < FRAME_DEEPEST_LEVEL) {
        split_stretch(self, slot, stretch, now->is_stuck);
    }
    return room >= inner;
}

bool sites_take(sites *self, const turn *now, random_stream *random, trial *out) {
    double place = random_uniform(random) * self->area;
    for (size_t k = 0; k < self->board->point_count; k++) {
        place -= self->point_areas[k];
        if (place < 0) {
            take_point(self, k, now, out);
            return true;
        }
    }
    return self->census.count > 0 && self->mirror_width > 0 && take_mirror(self, now, random, out);
}
