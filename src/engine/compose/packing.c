/* Keeps a region's elements in a spatial index, and measures distances among their copies.
 *
 * The index holds one copy of each element. To find all the copies near a point, the point is taken
 * to the index instead, by each symmetry that brings it near. What is found there is mapped back by
 * the inverse of that symmetry. */
#include "engine/compose/packing.h"

/* In the tile's units. It outweighs the rounding of stored and printed coordinates. */
#define SPACING_MARGIN 1e-6

/* Copies of a motif on a site whose centres are this near are the same copy. */
#define SAME_COPY_DISTANCE 1e-7

/* The most that a repeating motif's radius may be, in sides of a square with the tile's area. */
#define MAX_TILES_ACROSS 3

enum { FIRST_NEIGHBOR_CAPACITY = 16 };

void packing_init(packing *self, const packing_input *input, size_t region) {
    const prepared_input *prepared = input->prepared;
    const engine_input *source = prepared->input;
    const collider *exterior = prepared->exteriors ? &prepared->exteriors[region] : NULL;
    *self = (packing){
        .input = input,
        .prepared = prepared,
        .parameters = &source->parameters.compose,
        .region = region,
        .exterior = exterior,
        .bounds = exterior ? exterior->outline->bounds : prepared->domain.bounds,
        .spacing = source->parameters.compose.spacing + SPACING_MARGIN,
        .max_clearance =
            sqrt(placement_total_area(source->regions[region].outline, source->tiling)),
        .random = random_stream_for(source->parameters.seed, RANDOM_COMPOSE, region),
        .elements = g_array_new(false, false, sizeof(element)),
        .uses = g_new0(size_t, source->sequence_length),
        .indexed_copies = g_array_new(false, false, sizeof(transform)),
        .found = g_new(neighbor, FIRST_NEIGHBOR_CAPACITY),
        .found_capacity = FIRST_NEIGHBOR_CAPACITY,
    };
    disc_grid_init(&self->grid, self->bounds);
    for (size_t k = 0; k < source->keep_out_count; k++) {
        packing_put(self, &(element){.id = ELEMENT_NO_ID,
                                     .shape = &input->keep_out_shapes[k],
                                     .pose = {.rotation = {1, 0}, .scale = 1},
                                     .is_fixed = true,
                                     .is_keep_out = true});
    }
}

void packing_clear(packing *self) {
    if (!self->elements) {
        return;
    }
    disc_grid_clear(&self->grid);
    g_clear_pointer(&self->elements, g_array_unref);
    g_array_unref(self->indexed_copies);
    g_free(self->found);
    g_free(self->uses);
}

transform packing_to_bounds(const packing *self, vec2 point) {
    transform symmetry = TRANSFORM_IDENTITY;
    if (!self->exterior) {
        /* The margin keeps a point on the domain's side from being missed by rounding. */
        box target = box_grow(self->bounds, SAME_COPY_DISTANCE);
        orbit_iterator orbit = tiling_orbit(self->prepared->tiling, point, target);
        orbit_iterator_next(&orbit, &symmetry);
    }
    return symmetry;
}

/* An upper bound on how far any point of an element moves from one pose to another. */
static double distance_moved(const element *from, const element *to) {
    vec2 before = vec2_scale(from->pose.rotation, element_radius(from));
    vec2 after = vec2_scale(to->pose.rotation, element_radius(to));
    return vec2_distance(element_center(from), element_center(to)) + vec2_distance(before, after);
}

void packing_put(packing *self, const element *added) {
    uint32_t id = added->id;
    if (id == ELEMENT_NO_ID) {
        id = packing_count(self);
        g_array_set_size(self->elements, id + 1);
        g_array_set_size(self->indexed_copies, id + 1);
        self->uses[added->pose.entry] += added->is_keep_out ? 0 : 1;
    }
    element *kept = packing_at(self, id);
    double travel = added->id == ELEMENT_NO_ID ? 0 : kept->travel + distance_moved(kept, added);
    *kept = *added;
    kept->travel = travel;
    kept->id = id;
    kept->is_removed = false;
    vec2 center = element_center(kept);
    transform to_bounds = packing_to_bounds(self, center);
    g_array_index(self->indexed_copies, transform, id) =
        transform_then(placement_transform(&kept->pose), to_bounds);
    disc_grid_set(&self->grid, id, transform_point(to_bounds, center), element_radius(kept));
    self->max_radius = maths_max(self->max_radius, element_radius(kept));
    self->changes++;
}

double packing_take_travel(packing *self) {
    double longest = 0;
    for (uint32_t id = 0; id < packing_count(self); id++) {
        longest = maths_max(longest, packing_at(self, id)->travel);
        packing_at(self, id)->travel = 0;
    }
    return longest;
}

void packing_remove(packing *self, uint32_t id) {
    packing_at(self, id)->is_removed = true;
    disc_grid_remove(&self->grid, id);
    self->changes++;
}

static void add_neighbor(packing *self, const element *source, transform to_tile) {
    if (self->found_count == self->found_capacity) {
        self->found_capacity *= 2;
        self->found = g_renew(neighbor, self->found, self->found_capacity);
    }
    self->found[self->found_count++] =
        (neighbor){.element = source,
                   .to_tile = to_tile,
                   .to_shape = transform_invert(to_tile),
                   .center = transform_point(to_tile, source->shape->collider->outline->center),
                   .radius = element_radius(source)};
}

static bool is_yielding(const packing *self, const element *other) {
    if (!self->do_fillers_yield || other->is_keep_out || other->pose.is_pinned) {
        return false;
    }
    motif_role role = packing_entry(self, other->pose.entry)->role;
    return role == ROLE_FILLER || (role != ROLE_HERO && element_span(other) < self->yielding_span);
}

/* Lists the copies whose bounding discs are within `distance` of `point`, but for those of the
 * element `skipped`. */
static void find_copies(packing *self, vec2 point, double distance, uint32_t skipped) {
    self->found_count = 0;
    /* Without symmetry there is only the identity, and it is wanted wherever the point is. */
    box target = self->exterior ? (box){point, point} : self->bounds;
    orbit_iterator orbit =
        tiling_orbit(self->prepared->tiling, point, box_grow(target, distance + self->max_radius));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        size_t count = disc_grid_find(&self->grid, transform_point(symmetry, point), distance);
        transform back = count > 0 ? transform_invert(symmetry) : symmetry;
        for (size_t k = 0; k < count; k++) {
            uint32_t id = self->grid.found[k];
            if (id != skipped && !is_yielding(self, packing_at(self, id))) {
                transform indexed = g_array_index(self->indexed_copies, transform, id);
                add_neighbor(self, packing_at(self, id), transform_then(indexed, back));
            }
        }
    }
}

static neighbor_list found_list(const packing *self) {
    return (neighbor_list){self->found, self->found_count};
}

neighbor_list packing_copies_near(packing *self, vec2 point, double distance) {
    find_copies(self, point, distance, ELEMENT_NO_ID);
    return found_list(self);
}

/* Whether a motif may overlap its image under a symmetry, because the spec fuses the two. */
static bool may_fuse_by(const packing *self, transform symmetry) {
    return self->prepared->input->parameters.mirrors == MIRRORS_CROSS &&
           tiling_fixes_a_point(self->prepared->tiling, symmetry);
}

static bool is_identity_transform(transform t) {
    return t.a == 1 && t.d == 1 && t.e == 0 && t.f == 0;
}

/* Whether a symmetry that leaves a motif's centre in place maps the motif onto itself. One that is
 * on a mirror has only that mirror's reflection, even where other mirrors cross it. */
static bool is_own_symmetry(const element *subject, transform symmetry) {
    if (subject->pose.site_order != SITE_MIRROR) {
        return subject->pose.stabilizer_order > 1;
    }
    vec2 axis = subject->mirror_axis;
    return transform_determinant(symmetry) < 0 &&
           vec2_is_within(transform_vector(symmetry, axis), axis, SAME_COPY_DISTANCE);
}

static void add_own_copies(packing *self, const element *subject, double distance) {
    vec2 center = element_center(subject);
    double reach = 2 * element_radius(subject) + distance;
    const collider *solid = subject->shape->collider;
    transform to_tile = placement_transform(&subject->pose);
    orbit_iterator orbit =
        tiling_orbit(self->prepared->tiling, center, box_grow((box){center, center}, reach));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        vec2 image = transform_point(symmetry, center);
        bool is_itself =
            is_identity_transform(symmetry) || (vec2_is_within(image, center, SAME_COPY_DISTANCE) &&
                                                is_own_symmetry(subject, symmetry));
        if (is_itself || !vec2_is_within(image, center, reach)) {
            continue;
        }
        /* A copy that is fused with the motif is no neighbour. One that only could be still is. */
        transform to_copy = transform_then(to_tile, symmetry);
        if (!may_fuse_by(self, symmetry) ||
            !collider_overlaps(solid, solid, transform_then(to_copy, transform_invert(to_tile)))) {
            add_neighbor(self, subject, to_copy);
        }
    }
}

neighbor_list packing_neighbors(packing *self, const element *subject, double distance) {
    find_copies(self, element_center(subject), element_radius(subject) + distance, subject->id);
    add_own_copies(self, subject, distance);
    return found_list(self);
}

bool packing_is_oversized(const packing *self, const element *subject) {
    vec2 tile = self->prepared->tiling->size;
    double max_radius =
        self->exterior ? vec2_length(tile) : MAX_TILES_ACROSS * sqrt(tile.x * tile.y);
    return element_radius(subject) > max_radius;
}

const element *packing_find_conflict(packing *self, const element *subject) {
    if (packing_is_oversized(self, subject)) {
        return subject;
    }
    transform to_tile = placement_transform(&subject->pose);
    neighbor_list near = packing_neighbors(self, subject, self->spacing);
    for (const neighbor *other = near.items; other < near.items + near.count; other++) {
        if (collider_is_within(other->element->shape->collider, subject->shape->collider,
                               transform_then(to_tile, other->to_shape),
                               self->spacing / other->element->pose.scale)) {
            return other->element;
        }
    }
    return NULL;
}

separation packing_overhang_left(const packing *self, const element *subject) {
    reference_point disc = packing_prepared_shape(self, subject->pose.entry)->incenter;
    vec2 center = transform_point(placement_transform(&subject->pose), disc.position);
    separation left = separation_from(self->exterior, center);
    left.distance += subject->overhang * disc.inscribed_radius * subject->pose.scale;
    return left;
}

bool packing_is_inside(const packing *self, const element *subject) {
    if (!self->exterior) {
        return true;
    }
    if (self->parameters->crosses_edge) {
        return packing_overhang_left(self, subject).distance >= 0;
    }
    return !collider_is_within(self->exterior, subject->shape->collider,
                               placement_transform(&subject->pose), self->spacing / 2);
}

bool packing_admits(packing *self, const element *subject) {
    self->tests++;
    return packing_is_inside(self, subject) && !packing_find_conflict(self, subject);
}

/* The signed distance from a point to a solid, or `limit` if that is less. */
static double distance_up_to(const collider *solid, vec2 point, double limit) {
    distance_range range = collider_distance(solid, point);
    if (range.min >= limit || range.min == range.max) {
        return maths_min(range.min, limit);
    }
    return maths_min(collider_nearest(solid, point).distance, limit);
}

double packing_clearance(packing *self, vec2 point, double limit) {
    double distance = maths_max(limit, 0) + self->spacing;
    neighbor_list near = packing_copies_near(self, point, distance);
    for (const neighbor *other = near.items; other < near.items + near.count; other++) {
        double scale = other->element->pose.scale;
        vec2 in_shape = transform_point(other->to_shape, point);
        distance =
            scale * distance_up_to(other->element->shape->collider, in_shape, distance / scale);
    }
    double clearance = maths_min(distance - self->spacing, limit);
    if (self->exterior && !self->parameters->crosses_edge) {
        double to_edge = distance_up_to(self->exterior, point, distance + self->edge_margin);
        clearance = maths_min(clearance, to_edge - self->edge_margin - self->spacing / 2);
    }
    return clearance;
}

double packing_own_clearance(const packing *self, vec2 point, double limit) {
    double distance = 2 * maths_max(limit, 0) + self->spacing;
    orbit_iterator orbit =
        tiling_orbit(self->prepared->tiling, point, box_grow((box){point, point}, distance));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        if (!is_identity_transform(symmetry) && !may_fuse_by(self, symmetry)) {
            distance = maths_min(distance, vec2_distance(transform_point(symmetry, point), point));
        }
    }
    return maths_min((distance - self->spacing) / 2, limit);
}

double element_likeness(const element *first, const element *second) {
    if (first->is_keep_out || second->is_keep_out) {
        return 0;
    }
    if (first->pose.entry == second->pose.entry) {
        return 1;
    }
    const outline *a = first->shape->collider->outline;
    const outline *b = second->shape->collider->outline;
    return a->area == b->area && a->perimeter == b->perimeter ? 0.5 : 0;
}

double packing_likeness_near(packing *self, const element *subject, vec2 point, double distance) {
    find_copies(self, point, distance, subject->id);
    neighbor_list near = found_list(self);
    double likeness = 0;
    for (const neighbor *other = near.items; other < near.items + near.count; other++) {
        double apart = vec2_distance(other->center, point) - other->radius;
        double nearness = maths_clamp(1 - apart / distance, 0, 1);
        likeness = maths_max(likeness, nearness * element_likeness(subject, other->element));
    }
    return likeness;
}

bool packing_report(packing *self, double done) {
    search_progress *progress = self->input->progress;
    if (!self->is_canceled) {
        self->is_canceled =
            !search_progress_report(progress, progress->start + progress->share * done);
    }
    return !self->is_canceled;
}
