/* The papers try positions all over the region, and test each against every earlier motif. Drawing
 * instead from any superset of the free positions, and rejecting, puts each motif in the same
 * place with the same chance. So this search draws from cells that may still hold a free position
 * (draws.h), and tests against one leaf's obstacles (obstacle_tree.h).
 *
 * With symmetry it works in one fundamental domain. A trial there stands for its whole orbit, and a
 * random symmetry decides which member of the orbit is the one that faces as the spec says. */
#include "engine/search/search.h"

#include "engine/search/cell_sampler.h"
#include "engine/search/site_sampler.h"

enum { DRAWS_BEFORE_STUCK = 256, DRAWS_BETWEEN_REPORTS = 16384 };

typedef struct search {
    const search_request *request;
    const prepared_input *plan;
    random_stream random;
    obstacle_set board;
    draws draws;
    sites sites;
    turn now;
    double trials;       /* of this turn */
    uint64_t turn_began; /* these three count draws */
    uint64_t give_up_at;
    uint64_t report_at;
    candidate candidate; /* the last trial, fully posed */
    placement placement;
    search_outcome outcome;
} search;

static double area_of(const search_request *request, size_t index) {
    return request->area * area_rule_share(&request->rule, index);
}

/* Lead areas come in any order, so a later motif may be larger than this one. */
static double reach_from(const search_request *request, size_t index, double area) {
    for (size_t k = index + 1; k <= request->rule.lead_count; k++) {
        area = maths_max(area, area_of(request, k));
    }
    return request->prepared->max_bounding_radius * sqrt(area) * (1 + 1e-9);
}

static double least_area(const search_request *request) {
    double area = area_of(request, request->count - 1);
    for (size_t k = 0; k < request->rule.lead_count && k < request->count; k++) {
        area = maths_min(area, area_of(request, k));
    }
    return area;
}

/* A motif may use what is left of the effort, but no more than a few times all that came before:
 * past that, starting again is the better bet. */
static void begin_turn(search *self, size_t index) {
    const search_budget *limits = &self->request->budget;
    turn *now = &self->now;
    *now = (turn){.index = index,
                  .motif = self->plan->motifs + engine_input_shape_at(self->plan->input, index),
                  .area = area_of(self->request, index)};
    now->size = sqrt(now->area);
    now->scale = placement_scale(now->motif->collider.outline, now->area, 1);
    self->trials = 0;
    self->turn_began = self->outcome.samples;
    self->give_up_at =
        limits->initial_samples + MIN(limits->samples_per_motif * index, 4 * self->turn_began);
    draws_begin(&self->draws, now);
    sites_begin(&self->sites, now);
}

bool search_progress_report(search_progress *self, double done) {
    self->reported = maths_max(self->reported, done);
    return !self->monitor.report || self->monitor.report(self->monitor.context, self->reported);
}

static bool report(search *self) {
    search_progress *task = self->request->progress;
    double placed = (double)self->now.index / (double)self->request->count;
    self->report_at = self->outcome.samples + DRAWS_BETWEEN_REPORTS;
    return search_progress_report(task, task->start + task->share * placed);
}

static bool end(search *self, search_status how) {
    self->outcome.status = how;
    return false;
}

static bool spend_draw(search *self) {
    uint64_t spent = ++self->outcome.samples;
    self->now.is_stuck = spent > self->turn_began + DRAWS_BEFORE_STUCK;
    if (spent > self->give_up_at) {
        return end(self, SEARCH_OVER_BUDGET);
    }
    if (spent > self->request->sample_limit) {
        return end(self, SEARCH_OVER_LIMIT);
    }
    return spent < self->report_at || report(self) || end(self, SEARCH_CANCELED);
}

/* Draws until the disc about the motif's handle is clear. Returns false if the search ends. */
static bool draw_trial(search *self, trial *out) {
    while (spend_draw(self)) {
        double general = draws_area(&self->draws, &self->random);
        double area = general + self->sites.area;
        if (area == 0) {
            return end(self, SEARCH_NO_POSITION);
        }
        self->trials += self->request->area / area;
        bool is_centered = self->sites.area > 0 && random_uniform(&self->random) * area >= general;
        if (is_centered ? sites_take(&self->sites, &self->now, &self->random, out)
                        : draws_take(&self->draws, &self->now, out)) {
            return true;
        }
    }
    return false;
}

/* A trial that the density turns down says nothing of how full the region is, so it is free. */
static bool is_preferred(search *self, vec2 point) {
    if (self->plan->density.spec->kind == DENSITY_UNIFORM ||
        random_uniform(&self->random) < density_at(&self->plan->density, point)) {
        return true;
    }
    self->outcome.samples--;
    return false;
}

static vec2 choose_facing(search *self, const trial *tried, const transform *symmetry,
                          double scale) {
    orientation_query query = {self->now.index, tried->point, symmetry,
                               vec2_scale(tried->handle->at, scale), self->board.center};
    vec2 rotation = orientation_rotation(&self->plan->orientation, &query, &self->random);
    if (tried->mirror) {
        return motif_align(self->now.motif, rotation, transform_vector(*symmetry, *tried->mirror));
    }
    return rotation;
}

/* Sets the placement, in the tile, and the candidate that stands for it in the domain. */
static void pose(search *self, const trial *tried, size_t operation) {
    const transform *symmetry = self->plan->tiles->operations + operation;
    const motif *multipolygon = self->now.motif;
    double scale = tried->site ? placement_scale(multipolygon->collider.outline, self->now.area,
                                                 tried->stabilizer_order)
                               : self->now.scale;
    vec2 rotation = choose_facing(self, tried, symmetry, scale);
    vec2 lever = vec2_rotate(vec2_scale(tried->handle->at, scale), rotation);
    self->placement =
        (placement){.position = vec2_sub(transform_point(*symmetry, tried->point), lever),
                    .rotation = rotation,
                    .scale = scale,
                    .shape = (uint16_t)(multipolygon - self->plan->motifs),
                    .site_order = (uint8_t)tried->site,
                    .stabilizer_order = (uint8_t)tried->stabilizer_order};
    self->candidate = (candidate){.motif = multipolygon,
                                  .placing = transform_then(placement_transform(&self->placement),
                                                            self->plan->inverses[operation]),
                                  .scale = scale,
                                  .at = tried->point,
                                  .outer = tried->handle->outer * scale,
                                  .is_centered = tried->site > 0};
}

static bool fits(search *self, const trial *tried) {
    const tiling *tiles = self->plan->tiles;
    uint32_t count = (uint32_t)tiles->operation_count;
    size_t operation = count > 1 ? random_below(&self->random, count) : 0;
    if (!is_preferred(self, transform_point(tiles->operations[operation], tried->point))) {
        return false;
    }
    pose(self, tried, operation);
    if (tried->site > 1) {
        return !board_blocks_point(&self->board, tried->point_index, &self->candidate);
    }
    return !obstacle_tree_blocks(&self->board.tree, tried->leaf, &self->candidate);
}

static void place(search *self) {
    board_place(&self->board, &self->candidate,
                reach_from(self->request, self->now.index, self->now.area));
    if (self->request->placements) {
        placement *placed = self->request->placements + self->now.index;
        *placed = self->placement;
        placed->position =
            vec2_add(placed->position, tiling_wrap(self->plan->tiles, placed->position));
    }
    if (self->request->motif_trials) {
        self->request->motif_trials[self->now.index] = self->trials;
    }
    self->outcome.trials += self->trials;
    self->outcome.placed++;
}

/* Dunham and Shier's algorithm. Each motif takes the area that the area rule gives it, and is tried
 * at random positions until it lies wholly in the gasket. */
static void fill_region(search *self) {
    for (size_t index = 0; index < self->request->count; index++) {
        begin_turn(self, index);
        trial tried;
        do {
            if (!draw_trial(self, &tried)) {
                return;
            }
        } while (!fits(self, &tried));
        place(self);
    }
}

/* A motif that winds this many tiles round the torus would have too many images to test. */
static bool is_far_too_long(const search_request *request, double reach) {
    vec2 size = request->prepared->tiles->size;
    return tiling_repeats(request->prepared->tiles) && reach * reach > 9 * size.x * size.y;
}

search_outcome search_run(const search_request *request) {
    search self = {.request = request, .plan = request->prepared, .random = request->random};
    double first = area_of(request, 0);
    double least = least_area(request);
    double reach = reach_from(request, 0, first);
    if (is_far_too_long(request, reach)) {
        return (search_outcome){.status = SEARCH_OVER_BUDGET};
    }
    obstacle_set_init(&self.board, self.plan, request->region, reach);
    draws_init(&self.draws, &self.board, sqrt(first), sqrt(least));
    sites_init(&self.sites, &self.board, sqrt(first), sqrt(least));
    fill_region(&self);
    sites_clear(&self.sites);
    draws_clear(&self.draws);
    obstacle_set_clear(&self.board);
    return self.outcome;
}
