/* Relaxation. Two forces act on a motif:
 *
 * - The free space that is nearer to it than to anything else pulls on it, as in Lloyd's algorithm,
 *   and that closes holes. The space is measured along rays, one from each boundary sample to where
 *   a neighbour becomes the nearer. A ray pulls as the fifth power of its length, where Lloyd has
 *   the second, so that the largest holes count most.
 * - Each neighbour pushes it away at their contact, the place where the two are nearest. The push
 *   goes as the inverse fourth power of the slack, the distance beyond the spacing, and so makes
 *   the narrowest channels equal. A neighbour that looks alike pushes harder.
 *
 *            \  |  /   rays
 *           .-------.            .------.
 *       -- (  motif  ) <-------> (      )
 *           '-------'   contact  '------'
 *
 * A step is one of Newton's method, in three unknowns: x, y, and the distance that turning moves
 * the motif's rim. It is halved until the packing admits it. A motif that is below its size also
 * grows into its slack, which raises the push on its neighbours, and so makes more room.
 *
 * The constants were tuned by eye and by the spread of the distances between neighbours. */
#include "engine/compose/relax.h"

/* The push of a contact whose slack is the usual one, beside the pull of a ray of that length. */
#define CONTACT_STRENGTH 3

/* A slack counts for this much less between motifs that look alike. */
#define LIKENESS_DISCOUNT 0.35

/* Slacks are raised by these shares of the spacing and of the motif's radius, to keep pushes
 * finite. */
#define SOFTNESS_PER_SPACING 0.1
#define SOFTNESS_PER_RADIUS 0.01

/* A motif that has its least size grows no further once its slack is down to this share of the
 * spacing or, with no spacing, of its radius. That leaves room to even the channels out. */
#define KEPT_SLACK_PER_SPACING 0.3
#define KEPT_SLACK_PER_RADIUS 0.12

/* The usual ray is a running mean, in which each motif has this weight. A motif takes it to be at
 * least MIN_USUAL_RAY of its own mean. */
#define USUAL_RAY_WEIGHT 0.03
#define MIN_USUAL_RAY 0.6

#define NOTCH_RAY_WEIGHT 0.01
#define HORIZON_IN_MEAN_RAYS 5
#define STEP_FACTOR 1.4      /* steps overshoot, which spreads a change sooner */
#define TURNING_DRAG 0.5     /* the stiffness that resists turning; that against moving is 1 */
#define CONTACT_DRAG 0.03    /* the share of a contact's stiffness that resists sliding along it */
#define MAX_GROWTH_STEP 0.25 /* as a share of the motif's size */
#define REST_STEP 0.002      /* as a share of its radius */
enum { STEP_HALVINGS = 3 };

typedef struct contact {
    double distance;
    /* The sums below are over the samples, weighted steeply toward the nearest. */
    double weight;
    vec2 direction; /* away from the neighbour */
    double torque;
} contact;

typedef struct ray {
    vec2 start, direction;
    double length;
} ray;

/* What is known of one motif during one step. */
typedef struct relaxation {
    packing *packing;
    const element *subject;
    transform to_tile, to_shape;
    vec2 center;
    double radius;
    double softness;
    ray rays[MAX_BOUNDARY_SAMPLES];
    double mean_ray, usual_ray;
    double min_distance;
    /* Newton's equations: stiffness x step = force. */
    double stiffness[3][3];
    double force[3];
} relaxation;

vec2 element_rotation(packing *self, const element *subject) {
    transform to_bounds = packing_to_bounds(self, subject->pose.position);
    transform back = transform_invert(to_bounds);
    orientation_query query = {
        .index = subject->number,
        .position = transform_point(to_bounds, subject->pose.position),
        .operation = &back,
        .region_center = self->exterior ? self->exterior->outline->center : (vec2){0, 0},
    };
    const orientation_rule *rule = prepared_input_orientation(self->prepared, subject->pose.entry);
    return orientation_rule_rotation(rule, &query, &self->random);
}

/* The separation of a point of the tile from a copy of an element. */
static separation separation_from_copy(const neighbor *copy, vec2 point, double resolution) {
    double scale = copy->element->pose.scale;
    separation found = element_shape_separation(
        copy->element->shape, transform_point(copy->to_shape, point), resolution / scale);
    return (separation){found.distance * scale,
                        vec2_scale(transform_vector(copy->to_tile, found.direction), 1 / scale)};
}

/* The region's edge acts as a mirror would: it is as if a neighbour lay twice as far away. */
static separation separation_from_edge(const packing *self, vec2 point) {
    separation found = separation_from(self->exterior, point);
    return (separation){2 * maths_max(found.distance - self->edge_margin, 0), found.direction};
}

/* Ends a ray where it becomes nearer to `obstacle` than to its own start. */
static void shorten_ray(ray *self, vec2 obstacle) {
    vec2 offset = vec2_sub(obstacle, self->start);
    double height = 2 * vec2_dot(offset, self->direction);
    if (height * self->length > vec2_dot(offset, offset)) {
        self->length = vec2_dot(offset, offset) / height;
    }
}

static bool is_edge_in_view(const relaxation *self) {
    const collider *exterior = self->packing->exterior;
    return exterior && collider_distance(exterior, self->center).min <
                           self->radius + self->subject->horizon / 2 + self->packing->edge_margin;
}

static vec2 ray_end(const ray *self) {
    return vec2_add(self->start, vec2_scale(self->direction, self->length));
}

/* A ray ends at the centre of the largest empty disc that touches the motif at its start. This is
 * the shrinking ball method: a neighbour's nearest point to the disc's centre, if it is inside,
 * gives a smaller disc. The first pass looks from the ray's start instead, which is a better guess.
 */
static void cast_ray(const relaxation *self, neighbor_list near, ray *cast) {
    for (int pass = 0; pass < 2; pass++) {
        for (const neighbor *other = near.items; other < near.items + near.count; other++) {
            vec2 end = ray_end(cast);
            if (!vec2_is_within(end, other->center, cast->length + other->radius)) {
                continue;
            }
            vec2 from = pass == 0 ? cast->start : end;
            separation away = separation_from_copy(other, from, self->radius);
            shorten_ray(cast, vec2_sub(from, vec2_scale(away.direction, away.distance)));
        }
    }
}

static void cast_rays(relaxation *self, neighbor_list near) {
    const element *subject = self->subject;
    double scale = subject->pose.scale;
    bool sees_edge = is_edge_in_view(self);
    double total_weight = 0;
    for (size_t k = 0; k < subject->shape->sample_count; k++) {
        const boundary_sample *sample = &subject->shape->samples[k];
        ray *cast = &self->rays[k];
        *cast = (ray){transform_point(self->to_tile, sample->position),
                      vec2_scale(transform_vector(self->to_tile, sample->normal), 1 / scale),
                      maths_min(sample->max_ray * scale, subject->horizon / 2)};
        if (sees_edge) {
            separation away = separation_from_edge(self->packing, cast->start);
            shorten_ray(cast, vec2_sub(cast->start, vec2_scale(away.direction, away.distance)));
            cast->length = away.distance > 0 ? cast->length : 0; /* it has run off the picture */
        }
        cast_ray(self, near, cast);
        /* A ray that ends in one of the shape's own notches says nothing of its neighbours. */
        bool is_telling = cast->length > 0 && cast->length < sample->max_ray * scale;
        double weight = is_telling ? 1 : NOTCH_RAY_WEIGHT;
        self->mean_ray += weight * cast->length;
        total_weight += weight;
    }
    self->mean_ray /= total_weight;
    /* Measuring forces against the whole packing's rays draws motifs toward its emptier parts. */
    double *usual = &self->packing->usual_ray;
    *usual = *usual > 0 ? *usual + USUAL_RAY_WEIGHT * (self->mean_ray - *usual) : self->mean_ray;
    self->usual_ray = maths_max(*usual, MIN_USUAL_RAY * self->mean_ray) + self->softness / 10;
}

/* The turning effect of a unit force at `point`, in the units of the third unknown. */
static double lever(const relaxation *self, vec2 point, vec2 direction) {
    return vec2_cross(vec2_sub(point, self->center), direction) / self->radius;
}

/* Adds a force along `gradient` to Newton's equations, with the rate at which it falls as the motif
 * gives way to it. */
static void add_force(relaxation *self, const double gradient[3], double force, double stiffness) {
    for (int row = 0; row < 3; row++) {
        self->force[row] += force * gradient[row];
        for (int column = 0; column < 3; column++) {
            self->stiffness[row][column] += stiffness * gradient[row] * gradient[column];
        }
    }
}

/* The pull is r^5. A ray shortens by half of what the motif moves, hence the stiffness's 5/2. */
static void add_pulls(relaxation *self) {
    size_t count = self->subject->shape->sample_count;
    for (size_t k = 0; k < count; k++) {
        const ray *cast = &self->rays[k];
        double ratio = cast->length / self->usual_ray;
        double rate = ratio * ratio * ratio * ratio / (double)count;
        double gradient[3] = {cast->direction.x, cast->direction.y,
                              lever(self, cast->start, cast->direction)};
        add_force(self, gradient, rate * cast->length, 2.5 * rate);
    }
}

static double softened_slack(const relaxation *self, double distance) {
    return maths_max(distance - self->packing->spacing, 0) + self->softness;
}

/* Takes one point of the motif into a contact. `away` is its separation from the neighbour. */
static void add_to_contact(const relaxation *self, contact *sum, vec2 point, separation away) {
    double inverse = 1 / softened_slack(self, away.distance);
    double weight = inverse * inverse * inverse * inverse;
    sum->distance = maths_min(sum->distance, away.distance);
    sum->weight += weight;
    sum->direction = vec2_add(sum->direction, vec2_scale(away.direction, weight));
    sum->torque += weight * lever(self, point, away.direction);
}

/* Measures the samples of `from` against `to`. One of the two is the motif, and `sign` is -1 if it
 * is `to`. A disc needs only its centre. */
static void measure_contact(const relaxation *self, const neighbor *from, const neighbor *to,
                            double sign, contact *sum) {
    const element_shape *shape = from->element->shape;
    bool is_disc = outline_is_disc(shape->collider->outline);
    double inset = is_disc ? from->radius : 0;
    for (size_t k = 0; k < (is_disc ? 1 : shape->sample_count); k++) {
        vec2 point =
            is_disc ? from->center : transform_point(from->to_tile, shape->samples[k].position);
        /* Samples much farther away than the nearest so far would have no weight. */
        double reach = maths_min(1.5 * sum->distance, self->subject->horizon) + inset;
        if (vec2_is_within(point, to->center, to->radius + reach)) {
            separation away = separation_from_copy(to, point, from->radius);
            add_to_contact(self, sum, point,
                           (separation){away.distance - inset, vec2_scale(away.direction, sign)});
        }
    }
}

static void add_push(relaxation *self, contact sum, double likeness) {
    if (sum.weight == 0) {
        return;
    }
    double usual = maths_max(self->usual_ray - self->packing->spacing / 2, 0) + self->softness;
    double slack = softened_slack(self, sum.distance);
    double ratio = usual / (slack * (1 - LIKENESS_DISCOUNT * likeness));
    double push = CONTACT_STRENGTH * usual * ratio * ratio * ratio * ratio;
    double stiffness = 4 * push / slack;
    double gradient[3] = {sum.direction.x / sum.weight, sum.direction.y / sum.weight,
                          sum.torque / sum.weight};
    add_force(self, gradient, push, stiffness);
    /* A contact at several places is stiff in ways that its mean gradient does not show. */
    double spread = 1 - gradient[0] * gradient[0] - gradient[1] * gradient[1];
    for (int row = 0; row < 3; row++) {
        self->stiffness[row][row] += stiffness * (CONTACT_DRAG + spread / 2);
    }
    self->min_distance = maths_min(self->min_distance, sum.distance);
}

/* The sharpest corner may be either one's, so a contact is measured from both sides. */
static void add_neighbor_pushes(relaxation *self, neighbor_list near) {
    neighbor own = {self->subject, self->to_tile, self->to_shape, self->center, self->radius};
    bool is_disc = outline_is_disc(self->subject->shape->collider->outline);
    for (const neighbor *other = near.items; other < near.items + near.count; other++) {
        contact sum = {.distance = INFINITY};
        if (is_disc || !outline_is_disc(other->element->shape->collider->outline)) {
            measure_contact(self, &own, other, 1, &sum);
        }
        if (!is_disc) {
            measure_contact(self, other, &own, -1, &sum);
        }
        add_push(self, sum, element_likeness(self->subject, other->element));
    }
}

/* Each sample touches the edge by itself, since a region may hem a motif in from all sides. */
static void add_edge_pushes(relaxation *self) {
    contact sum = {.distance = INFINITY};
    if (self->packing->parameters->crosses_edge) {
        separation left = packing_overhang_left(self->packing, self->subject);
        left.distance =
            2 * (left.distance - self->packing->edge_margin / 2) + self->packing->spacing;
        add_to_contact(self, &sum, self->center, left);
    } else {
        for (size_t k = 0; k < self->subject->shape->sample_count; k++) {
            vec2 point = self->rays[k].start;
            add_to_contact(self, &sum, point, separation_from_edge(self->packing, point));
        }
    }
    add_push(self, sum, 0);
}

/* Solves Newton's equations for x, y and the turn. A motif on a mirror only slides along it, and
 * one on a rotation point stays there. */
static void solve_step(const relaxation *self, bool may_turn, vec2 *move, double *turn) {
    const double(*k)[3] = self->stiffness;
    const placement *pose = &self->subject->pose;
    /* Eliminating the turn leaves two equations, with the matrix (xx xy; xy yy). */
    double flexibility = may_turn ? 1 / k[2][2] : 0;
    double xx = k[0][0] - k[0][2] * k[0][2] * flexibility;
    double xy = k[0][1] - k[0][2] * k[1][2] * flexibility;
    double yy = k[1][1] - k[1][2] * k[1][2] * flexibility;
    vec2 force = {self->force[0] - k[0][2] * self->force[2] * flexibility,
                  self->force[1] - k[1][2] * self->force[2] * flexibility};
    *move = (vec2){0, 0};
    if (pose->site_order == SITE_NONE) {
        *move = vec2_scale((vec2){yy * force.x - xy * force.y, xx * force.y - xy * force.x},
                           1 / (xx * yy - xy * xy));
    } else if (pose->site_order == SITE_MIRROR) {
        vec2 axis = self->subject->mirror_axis;
        double along = xx * axis.x * axis.x + 2 * xy * axis.x * axis.y + yy * axis.y * axis.y;
        *move = vec2_scale(axis, vec2_dot(force, axis) / along);
    }
    *turn = (self->force[2] - k[0][2] * move->x - k[1][2] * move->y) * flexibility;
}

static double growth_step(const relaxation *self) {
    const element *subject = self->subject;
    double spacing = self->packing->spacing;
    double slack = maths_min(self->min_distance, subject->horizon) - spacing;
    if (subject->pose.scale >= subject->min_scale) {
        slack -= self->packing->parameters->spacing > 0 ? KEPT_SLACK_PER_SPACING * spacing
                                                        : KEPT_SLACK_PER_RADIUS * self->radius;
    }
    return maths_clamp(0.5 * slack / self->radius, 0, MAX_GROWTH_STEP);
}

static bool is_on_a_mirror(const placement *pose) {
    return pose->site_order != SITE_NONE && pose->stabilizer_order == 2 * pose->site_order;
}

void element_move(packing *self, element *subject, vec2 step) {
    placement *pose = &subject->pose;
    orientation_kind kind = prepared_input_orientation(self->prepared, pose->entry)->spec->kind;
    pose->position = vec2_add(pose->position, step);
    if (!is_on_a_mirror(pose) && (kind == ORIENTATION_RADIAL || kind == ORIENTATION_FLOW)) {
        pose->rotation = element_rotation(self, subject);
    }
}

static vec2 rotation_after(vec2 rotation, double radians) {
    return vec2_unit(vec2_rotate(rotation, (vec2){1, radians}), rotation);
}

bool relax_element(packing *self, element *subject) {
    transform to_tile = placement_transform(&subject->pose);
    relaxation state = {
        .packing = self,
        .subject = subject,
        .to_tile = to_tile,
        .to_shape = transform_invert(to_tile),
        .center = element_center(subject),
        .radius = element_radius(subject),
        .min_distance = INFINITY,
        .stiffness = {{1, 0, 0}, {0, 1, 0}, {0, 0, TURNING_DRAG}},
    };
    state.softness = SOFTNESS_PER_SPACING * self->spacing + SOFTNESS_PER_RADIUS * state.radius;
    double min_horizon = 2 * self->spacing + 0.2 * state.radius;
    subject->horizon = maths_max(subject->horizon, min_horizon);
    neighbor_list near = packing_neighbors(self, subject, subject->horizon);
    cast_rays(&state, near);
    add_pulls(&state);
    add_neighbor_pushes(&state, near);
    if (is_edge_in_view(&state)) {
        add_edge_pushes(&state);
    }

    const orientation_rule *rule = prepared_input_orientation(self->prepared, subject->pose.entry);
    bool may_turn = !is_on_a_mirror(&subject->pose) && rule->spec->kind == ORIENTATION_RANDOM &&
                    subject->shape->tangents;
    vec2 move;
    double turn = 0;
    solve_step(&state, may_turn, &move, &turn);
    vec2 turned = rotation_after(subject->pose.rotation, STEP_FACTOR * turn / state.radius);
    if (!orientation_rule_is_in_range(rule, turned)) {
        solve_step(&state, false, &move, &turn);
    }
    double growth = growth_step(&state);
    subject->horizon = maths_min(HORIZON_IN_MEAN_RAYS * state.mean_ray, self->max_clearance);

    for (int halvings = 0; halvings <= STEP_HALVINGS; halvings++) {
        double share = 1.0 / (1 << halvings);
        element moved = *subject;
        placement *pose = &moved.pose;
        element_move(self, &moved, vec2_scale(move, share * STEP_FACTOR));
        pose->scale = maths_min(pose->scale * (1 + share * growth), subject->max_scale);
        if (turn != 0) {
            pose->rotation =
                rotation_after(pose->rotation, share * STEP_FACTOR * turn / state.radius);
        }
        if (packing_admits(self, &moved)) {
            double change = share * (vec2_length(move) + fabs(turn)) / state.radius +
                            (pose->scale / subject->pose.scale - 1);
            *subject = moved;
            return change > REST_STEP;
        }
    }
    return false;
}

void relax_packing(packing *self, unsigned sweeps) {
    relax_packing_from(self, 0, sweeps);
}

void relax_packing_from(packing *self, uint32_t first, unsigned sweeps) {
    bool is_moving = true;
    for (unsigned sweep = 0; sweep < sweeps && is_moving && packing_report(self, 0); sweep++) {
        is_moving = false;
        for (uint32_t id = first; id < packing_count(self); id++) {
            element subject = *packing_at(self, id);
            if (!subject.is_removed && !subject.is_fixed) {
                is_moving |= relax_element(self, &subject);
                packing_put(self, &subject);
            }
        }
    }
}
