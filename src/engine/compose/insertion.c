/* Poses a new motif. In an opening, it starts small with the centre of its inscribed disc in the
 * middle, and is then relaxed by itself: it turns and slides as it grows, and so nestles into the
 * opening's shape. The best of a few starting rotations is kept. */
#include "engine/compose/insertion.h"

#include "engine/compose/imbalance.h"
#include "engine/compose/relax.h"

enum {
    RANDOM_TRIALS = 400,
    STARTING_ROTATIONS = 5,
    MAX_NESTLED_STARTS = 3, /* of those that fit, this many are relaxed */
    NESTLING_STEPS = 12,
    MAX_OPENINGS_SCORED = 160,
    MAX_OPENINGS_TRIED = 4,
};

/* A motif that would lie within this share of its radius of a site is centred on it. */
#define SITE_CAPTURE_RADIUS 0.5

/* The smallest that a motif may start, as a share of its full size. */
#define SPECK_SHARE 0.04

/* An opening beside a motif that looks the same counts for this much less. "Beside" reaches as far
 * as the radius of the area that each motif of the entry has to itself, times LIKENESS_REACH. */
#define LIKENESS_PENALTY 0.75
#define LIKENESS_REACH 1.3

/* An opening's score is also multiplied by this, less the penalty times the imbalance there. */
#define BALANCED_SCORE 0.8
#define MIN_BALANCE_SCORE 0.5
#define IMBALANCE_PENALTY 4

/* The range of an element's `overhang`. A hero's is lower, so that the edge only grazes it, but
 * keeps its inscribed disc's centre no more than MAX_INSET of the picture's shorter side within. */
#define MIN_OVERHANG (-0.7)
#define MAX_OVERHANG 0.8
#define HERO_OVERHANG (-0.8)
#define MAX_INSET 0.2

static double random_overhang(packing *self, size_t entry, double scale) {
    double overhang = MIN_OVERHANG + (MAX_OVERHANG - MIN_OVERHANG) * random_uniform(&self->random);
    overhang += packing_entry(self, entry)->role == ROLE_HERO ? HERO_OVERHANG : 0;
    vec2 size = box_size(self->bounds);
    double radius = packing_prepared_shape(self, entry)->incenter.inscribed_radius * scale;
    return maths_max(overhang, -MAX_INSET * maths_min(size.x, size.y) / radius);
}

element element_for_entry(packing *self, size_t entry, double min_scale, double max_scale) {
    /* Flipping every other motif of an entry gives even a few of them both ways. */
    uint64_t parity = self->uses[entry] + entry + self->prepared->input->parameters.seed;
    return (element){
        .id = ELEMENT_NO_ID,
        .shape = &self->input->entry_shapes[entry],
        .number = packing_next_number(self, entry),
        .pose = {.rotation = {1, 0},
                 .scale = max_scale,
                 .stabilizer_order = 1,
                 .entry = (uint8_t)entry,
                 .is_flipped = packing_entry(self, entry)->flips && parity % 2 == 1},
        .min_scale = min_scale,
        .max_scale = max_scale,
        .overhang = random_overhang(self, entry, max_scale),
    };
}

/* Lays one of the shape's own mirrors along `axis`, unless that leaves its range of angles. */
static bool align_with_mirror(const packing *self, element *subject, vec2 axis) {
    size_t entry = subject->pose.entry;
    vec2 rotation =
        prepared_shape_align(packing_prepared_shape(self, entry), subject->pose.rotation, axis);
    const orientation_rule *rule = prepared_input_orientation(self->prepared, entry);
    if (!subject->pose.is_pinned && !orientation_rule_is_in_range(rule, rotation)) {
        return false;
    }
    subject->pose.rotation = rotation;
    subject->pose.is_flipped = false;
    subject->mirror_axis = axis;
    return true;
}

static bool move_to_rotation_point(const packing *self, element *subject, double distance) {
    const tiling *tiles = self->prepared->tiling;
    const prepared_shape *shape = packing_prepared_shape(self, subject->pose.entry);
    vec2 position = subject->pose.position;
    box nearby = box_grow((box){position, position}, distance);
    for (size_t k = 0; k < tiles->point_count; k++) {
        const rotation_point *point = &tiles->points[k];
        translation_iterator shifts = tiling_translations(tiles, point->position, nearby);
        vec2 shift;
        if (!prepared_shape_suits_point(shape, point) ||
            !translation_iterator_next(&shifts, &shift) ||
            (point->on_mirror && !align_with_mirror(self, subject, point->mirror_axis))) {
            continue;
        }
        subject->pose.position = vec2_add(point->position, shift);
        subject->pose.site_order = (uint8_t)point->order;
        subject->pose.stabilizer_order = (uint8_t)(point->order * (point->on_mirror ? 2 : 1));
        return true;
    }
    return false;
}

/* The nearest mirror is that of the reflection which moves the motif least. */
static bool move_to_mirror(const packing *self, element *subject, double distance) {
    const tiling *tiles = self->prepared->tiling;
    if (!packing_prepared_shape(self, subject->pose.entry)->source->symmetry.mirrored) {
        return false;
    }
    vec2 position = subject->pose.position;
    double least_move = 2 * distance;
    transform reflection = TRANSFORM_IDENTITY;
    orbit_iterator orbit =
        tiling_orbit(tiles, position, box_grow((box){position, position}, least_move));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        double move = vec2_distance(transform_point(symmetry, position), position);
        if (transform_determinant(symmetry) < 0 && tiling_fixes_a_point(tiles, symmetry) &&
            move < least_move) {
            least_move = move;
            reflection = symmetry;
        }
    }
    /* A vector plus its reflection lies along the mirror. They cancel if that is vertical. */
    vec2 axis = vec2_unit((vec2){1 + reflection.a, reflection.b}, (vec2){0, 1});
    if (transform_determinant(reflection) > 0 || !align_with_mirror(self, subject, axis)) {
        return false;
    }
    subject->pose.position = vec2_lerp(position, transform_point(reflection, position), 0.5);
    subject->pose.site_order = SITE_MIRROR;
    subject->pose.stabilizer_order = 2;
    return true;
}

bool element_move_to_site(const packing *self, element *subject, double distance) {
    return self->prepared->input->parameters.mirrors == MIRRORS_CENTER &&
           (move_to_rotation_point(self, subject, distance) ||
            move_to_mirror(self, subject, distance));
}

/* Centres the motif on a site if the policy allows, and sets its range of sizes there. */
static bool try_site(const packing *self, element *subject, double distance, site_policy sites) {
    element centered = *subject;
    if (sites == SITES_UNUSED || !element_move_to_site(self, &centered, distance)) {
        return false;
    }
    if (sites == SITES_ENLARGE) {
        double factor = sqrt(centered.pose.stabilizer_order);
        centered.min_scale *= factor;
        centered.max_scale *= factor;
        double max_span = packing_entry(self, subject->pose.entry)->max_span;
        if (max_span > 0 && centered.max_scale * subject->shape->span > max_span) {
            return false;
        }
    }
    *subject = centered;
    return true;
}

/* The motif at `scale`, turned as its orientation says, with its inscribed disc about `point`. */
static element posed_at(packing *self, const element *subject, vec2 point, double scale) {
    size_t entry = subject->pose.entry;
    element posed = *subject;
    placement *pose = &posed.pose;
    pose->site_order = SITE_NONE;
    pose->stabilizer_order = 1;
    pose->scale = scale;
    pose->position = point;
    pose->rotation = element_rotation(self, &posed);
    vec2 incenter = packing_prepared_shape(self, entry)->incenter.position;
    pose->position = vec2_sub(point, transform_vector(placement_transform(pose), incenter));
    /* Radial and flow orientations depend on where the origin lies, which has just changed. */
    if (prepared_input_orientation(self->prepared, entry)->spec->kind != ORIENTATION_RANDOM) {
        pose->rotation = element_rotation(self, &posed);
    }
    return posed;
}

/* Any copy of a motif may be the one that its orientation holds for, so one is picked at random. */
static vec2 random_image(packing *self, vec2 point) {
    const tiling *tiles = self->prepared->tiling;
    uint32_t operation = random_below(&self->random, (uint32_t)tiles->operation_count);
    return transform_point(tiles->operations[operation], point);
}

static vec2 random_point_in(packing *self, box area) {
    double x = random_uniform(&self->random);
    double y = random_uniform(&self->random);
    return (vec2){area.min.x + x * box_size(area).x, area.min.y + y * box_size(area).y};
}

/* The spec's preference for a point, from 0 to 1. */
static double preference_at(const packing *self, vec2 point) {
    const density_function *density = &self->prepared->density;
    return density->spec->kind == DENSITY_UNIFORM ? 1 : density_function_at(density, point);
}

bool insert_at_random(packing *self, element *subject, site_policy sites) {
    box area = self->exterior ? self->bounds : (box){{0, 0}, self->prepared->tiling->size};
    for (int trial = 0; trial < RANDOM_TRIALS; trial++) {
        vec2 point = random_point_in(self, area);
        if (random_uniform(&self->random) >= preference_at(self, point) ||
            packing_clearance(self, point, 0) < 0) {
            continue;
        }
        element posed = posed_at(self, subject, point, subject->max_scale);
        try_site(self, &posed, SITE_CAPTURE_RADIUS * element_radius(&posed), sites);
        posed.pose.scale = posed.max_scale;
        if (packing_admits(self, &posed)) {
            *subject = posed;
            return true;
        }
    }
    return false;
}

static double size_reached(const element *subject) {
    return subject->pose.scale / subject->max_scale;
}

static double capture_distance(const element *subject, opening target) {
    double radius = subject->shape->radius * subject->max_scale;
    return SITE_CAPTURE_RADIUS * maths_min(radius, target.clearance) + target.half_side;
}

/* An opening may lie on an edge that motifs cross, or just beyond. This is the nearest point at
 * which the motif's overhang lets it reach its full size. */
static vec2 within_overhang(const packing *self, const element *subject, vec2 point) {
    if (!self->parameters->crosses_edge) {
        return point;
    }
    double radius = packing_prepared_shape(self, subject->pose.entry)->incenter.inscribed_radius;
    box allowed =
        box_grow(self->bounds, maths_min(subject->overhang, -0.01) * radius * subject->max_scale);
    return (vec2){maths_clamp(point.x, allowed.min.x, allowed.max.x),
                  maths_clamp(point.y, allowed.min.y, allowed.max.y)};
}

/* Gives the motif one starting pose in the opening. Returns false if the packing admits none. */
static bool start_in_opening(packing *self, element *subject, opening target, double start_scale,
                             site_policy sites) {
    double radius = packing_prepared_shape(self, subject->pose.entry)->incenter.bounding_radius;
    double scale = maths_clamp(target.clearance / radius, start_scale, subject->max_scale);
    /* With room to spare, a random offset hides the grid on which openings are found. */
    double spare = maths_clamp((target.clearance - radius * scale) / 2, 0, target.half_side);
    vec2 point = random_point_in(self, box_grow((box){target.center, target.center}, spare));
    point = random_image(self, within_overhang(self, subject, point));
    while (true) {
        element general = posed_at(self, subject, point, scale);
        element centered = general;
        if (try_site(self, &centered, capture_distance(subject, target), sites) &&
            packing_admits(self, &centered)) {
            *subject = centered;
            return true;
        }
        if (packing_admits(self, &general)) {
            *subject = general;
            return true;
        }
        if (scale <= start_scale) {
            return false;
        }
        scale = maths_max(scale / 2, start_scale);
    }
}

bool insert_at_opening(packing *self, element *subject, opening target, double start_scale,
                       site_policy sites) {
    bool is_disc = outline_is_disc(subject->shape->collider->outline);
    element best = *subject;
    int nestled = 0;
    for (int k = 0; k < (is_disc ? 1 : STARTING_ROTATIONS) && nestled < MAX_NESTLED_STARTS; k++) {
        element posed = *subject;
        if (!start_in_opening(self, &posed, target, start_scale, sites)) {
            continue;
        }
        posed.horizon = 3 * target.clearance + 2 * self->spacing;
        int steps = 0;
        while (size_reached(&posed) < 1 && steps < NESTLING_STEPS && relax_element(self, &posed)) {
            steps++;
        }
        if (nestled == 0 || size_reached(&posed) > size_reached(&best)) {
            best = posed;
        }
        nestled++;
        if (size_reached(&best) >= 1) {
            break;
        }
    }
    *subject = best;
    return nestled > 0;
}

typedef struct scored_opening {
    opening opening;
    double score; /* no more than its clearance, so that the search for the best can end early */
} scored_opening;

static double score_opening(packing *self, const element *subject, opening target,
                            site_policy sites, const imbalance *uneven) {
    element trial = *subject;
    trial.pose.position = target.center;
    double clearance = target.clearance;
    if (!try_site(self, &trial, capture_distance(subject, target), sites)) {
        clearance = packing_own_clearance(self, target.center, clearance);
    }
    double uses = (double)self->uses[subject->pose.entry];
    double reach = LIKENESS_REACH * self->max_clearance / sqrt(MATHS_PI * (uses + 1));
    double likeness = packing_likeness_near(self, subject, target.center, reach);
    double balance =
        maths_clamp(BALANCED_SCORE - IMBALANCE_PENALTY * imbalance_at(uneven, target.center),
                    MIN_BALANCE_SCORE, 1);
    return clearance * (1 - LIKENESS_PENALTY * likeness) * balance *
           preference_at(self, target.center);
}

static int compare_best_first(const void *first, const void *second) {
    double a = ((const scored_opening *)first)->score;
    double b = ((const scored_opening *)second)->score;
    return (a < b) - (a > b);
}

bool insert_at_best_opening(opening_queue *openings, element *subject, site_policy sites) {
    packing *self = openings->packing;
    double inscribed = packing_prepared_shape(self, subject->pose.entry)->incenter.inscribed_radius;
    double speck = SPECK_SHARE * subject->max_scale;
    g_autoptr(GArray) scored = g_array_new(false, false, sizeof(scored_opening));
    imbalance uneven = imbalance_measure(self, subject);
    double best_score = 0;
    opening next;
    while (scored->len < MAX_OPENINGS_SCORED &&
           opening_queue_take(openings, maths_max(best_score, speck * inscribed),
                              speck * subject->shape->radius, &next)) {
        scored_opening added = {next, score_opening(self, subject, next, sites, &uneven)};
        best_score = maths_max(best_score, added.score);
        g_array_append_val(scored, added);
    }
    g_array_sort(scored, compare_best_first); /* it is stable, and so reproducible */

    element best = *subject;
    bool is_found = false;
    for (guint k = 0; k < scored->len; k++) {
        opening target = g_array_index(scored, scored_opening, k).opening;
        opening_queue_put(openings, target);
        bool is_enough = is_found && best.pose.scale >= best.min_scale;
        element posed = *subject;
        if (k < MAX_OPENINGS_TRIED && !is_enough &&
            insert_at_opening(self, &posed, target, speck, sites) &&
            (!is_found || size_reached(&posed) > size_reached(&best))) {
            best = posed;
            is_found = true;
        }
    }
    *subject = best;
    return is_found;
}
