/* Dunham and Shier's algorithm, which is fill_region below, and the steps that it is made of.
 *
 * The papers try positions all over the region, and test each against every earlier motif. Sampling
 * uniformly from any superset of the free positions, and rejecting what does not fit, puts a motif
 * in each free position with the same chance. So this search samples only from cells, the squares
 * of a quadtree, that may still hold a free position (cell_sampler.h), and tests only against
 * nearby obstacles (obstacle_tree.h).
 *
 *     sample a position --> is the motif's inscribed disc clear? --no--> refine the cell; again
 *                                   | yes: it is a trial
 *                           choose a rotation; does it overlap? --yes--> again
 *                                   | no
 *                           place it, and add it to the obstacles
 *
 * With symmetry, the search works in one fundamental domain, where a trial stands for all its
 * symmetric copies. A random operation of the group decides which copy is the one that is rotated
 * as the spec says. Positions on mirrors and rotation points have a sampler of their own
 * (site_sampler.h). */
#include "engine/search/search.h"

#include "engine/search/cell_sampler.h"
#include "engine/search/site_sampler.h"

/* After this many samples for one motif, the samplers set aside every cell that is too tight for
 * it, however slightly. If none is left, it provably fits nowhere. */
enum { SAMPLES_BEFORE_STALLED = 256 };

/* A search has a budget of samples: an initial number, and more for each motif placed. The extra is
 * capped at this many times what the earlier motifs took, since after one motif has taken so long,
 * starting again is the better bet. */
enum { MAX_SAMPLE_GROWTH = 4 };

enum { SAMPLES_BETWEEN_REPORTS = 16384 };

/* A repeating motif whose bounding radius is more than this many tiles would have too many images
 * to test. A tile's length is taken to be the square root of its area. */
enum { MAX_RADIUS_IN_TILES = 3 };

typedef struct search_state {
    const search_request *request;
    const prepared_input *prepared;
    random_stream random;
    obstacle_set obstacles;
    cell_sampler cells;
    site_sampler sites;

    current_motif motif;
    double motif_trials; /* how many the papers' search would have made for this motif so far */

    /* These are values of outcome.samples. */
    uint64_t motif_start; /* when the current motif began */
    uint64_t budget_end;  /* when the search gives up on it */
    uint64_t next_report;

    /* The latest trial, with its rotation: in the fundamental domain, and in the tile. */
    posed_motif posed;
    placement placement;

    search_outcome outcome;
} search_state;

bool search_progress_report(search_progress *self, double done) {
    self->reported = maths_max(self->reported, done);
    if (!self->monitor.report) {
        return true;
    }
    return self->monitor.report(self->monitor.context, self->reported);
}

static double motif_area(const search_request *request, size_t index) {
    return request->area * area_rule_share(&request->rule, index);
}

/* A bound on the bounding radius of motif `index`, whose area is given, and of every later one.
 * Lead areas come in any order, so up to the first motif after them, a later one may be larger. */
static double max_radius_from(const search_request *request, size_t index, double area) {
    for (size_t k = index + 1; k <= request->rule.lead_count; k++) {
        area = maths_max(area, motif_area(request, k));
    }
    return request->prepared->max_bounding_radius * sqrt(area) * (1 + 1e-9); /* for rounding */
}

/* The smallest motif is the last one, or else has a lead area. */
static double min_motif_area(const search_request *request) {
    double area = motif_area(request, request->count - 1);
    for (size_t k = 0; k < MIN(request->rule.lead_count, request->count); k++) {
        area = maths_min(area, motif_area(request, k));
    }
    return area;
}

/* Makes motif `index` the current one, with the area that the area rule gives it. */
static void begin_motif(search_state *self, size_t index) {
    const prepared_input *prepared = self->prepared;
    const prepared_shape *next = &prepared->shapes[engine_input_shape_at(prepared->input, index)];
    double area = motif_area(self->request, index);
    self->motif = (current_motif){.index = index,
                                  .entry = index % prepared->input->sequence_length,
                                  .shape = next,
                                  .area = area,
                                  .sqrt_area = sqrt(area),
                                  .scale = placement_scale(next->collider.outline, area, 1)};
    self->motif_trials = 0;
    self->motif_start = self->outcome.samples;
    const search_budget *budget = &self->request->budget;
    self->budget_end = budget->initial_samples + MIN(budget->samples_per_motif * index,
                                                     MAX_SAMPLE_GROWTH * self->motif_start);
    cell_sampler_begin_motif(&self->cells, &self->motif);
    site_sampler_begin_motif(&self->sites, &self->motif);
}

/* Returns false if the monitor cancels the search. */
static bool report_progress(search_state *self) {
    search_progress *progress = self->request->progress;
    double placed_share = (double)self->motif.index / (double)self->request->count;
    self->next_report = self->outcome.samples + SAMPLES_BETWEEN_REPORTS;
    return search_progress_report(progress, progress->start + progress->share * placed_share);
}

/* Counts one more sample. If the search must stop instead, sets its status and returns false. */
static bool count_sample(search_state *self) {
    uint64_t samples = ++self->outcome.samples;
    self->motif.is_stalled = samples > self->motif_start + SAMPLES_BEFORE_STALLED;
    if (samples > self->budget_end) {
        self->outcome.status = SEARCH_OVER_BUDGET;
        return false;
    }
    if (samples > self->request->sample_limit) {
        self->outcome.status = SEARCH_OVER_LIMIT;
        return false;
    }
    if (samples >= self->next_report && !report_progress(self)) {
        self->outcome.status = SEARCH_CANCELED;
        return false;
    }
    return true;
}

/* Samples positions until the motif's inscribed disc is clear at one, and sets `out` to that. If
 * the search must stop instead, sets its status and returns false. */
static bool sample_trial(search_state *self, trial *out) {
    while (count_sample(self)) {
        /* The sites have no real area. Theirs is that from which the papers would move a trial onto
         * them. */
        double cell_area = cell_sampler_prepare(&self->cells, &self->random);
        double area = cell_area + self->sites.area;
        if (area == 0) {
            self->outcome.status = SEARCH_NO_POSITION;
            return false;
        }
        /* The papers' search would expect to need this many trials to land in that area once. */
        self->motif_trials += self->request->area / area;

        bool is_clear = false;
        if (self->sites.area > 0 && random_uniform(&self->random) * area >= cell_area) {
            is_clear = site_sampler_take(&self->sites, &self->motif, &self->random, out);
        } else {
            is_clear = cell_sampler_take(&self->cells, &self->motif, out);
        }
        if (is_clear) {
            return true;
        }
    }
    return false;
}

/* Decides at random whether the density keeps a trial at this position in the tile. */
static bool density_keeps(search_state *self, vec2 position) {
    const density_function *density = &self->prepared->density;
    if (density->spec->kind == DENSITY_UNIFORM) {
        return true;
    }
    return random_uniform(&self->random) < density_function_at(density, position);
}

/* The rotation that the spec's orientation gives or, on a mirror, the nearest that lays one of the
 * shape's own mirrors along it. */
static vec2 choose_rotation(search_state *self, const trial *attempt, const transform *symmetry,
                            vec2 reference_offset) {
    const prepared_input *prepared = self->prepared;
    const orientation_rule *rule = prepared_input_orientation(prepared, self->motif.entry);
    size_t index = self->motif.index;
    if (rule != &prepared->orientation) {
        index /= prepared->input->sequence_length;
    }
    orientation_query query = {.index = index,
                               .position = attempt->position,
                               .operation = symmetry,
                               .reference_offset = reference_offset,
                               .region_center = self->obstacles.region_center};
    vec2 rotation = orientation_rule_rotation(rule, &query, &self->random);
    if (!attempt->mirror_axis) {
        return rotation;
    }
    return prepared_shape_align(self->motif.shape, rotation,
                                transform_vector(*symmetry, *attempt->mirror_axis));
}

/* Gives the trial its scale and rotation. Sets `placement` to the copy that the group's operation
 * of that index leads to, and `posed` to the same motif mapped back into the domain. What lies at
 * the trial's position is the shape's reference point, which need not be its origin. A motif on a
 * site is enlarged, since only 1 / stabilizer_order of it is in the domain. */
static void pose_trial(search_state *self, const trial *attempt, size_t operation) {
    const prepared_input *prepared = self->prepared;
    const current_motif *motif = &self->motif;
    const transform *symmetry = &prepared->tiling->operations[operation];
    bool is_on_site = attempt->site_order != SITE_NONE;
    double scale = motif->scale;
    if (is_on_site) {
        scale =
            placement_scale(motif->shape->collider.outline, motif->area, attempt->stabilizer_order);
    }
    vec2 reference_offset = vec2_scale(attempt->reference->position, scale);
    /* A motif on a mirror is its own mirror image. */
    bool may_flip = prepared->input->sequence[motif->entry].parameters.flips;
    bool is_flipped = may_flip && !attempt->mirror_axis && random_below(&self->random, 2) == 1;
    if (is_flipped) {
        reference_offset.x = -reference_offset.x;
    }
    vec2 rotation = choose_rotation(self, attempt, symmetry, reference_offset);
    self->placement = (placement){
        .position = vec2_sub(transform_point(*symmetry, attempt->position),
                             vec2_rotate(reference_offset, rotation)),
        .rotation = rotation,
        .scale = scale,
        .shape = (uint16_t)(motif->shape - prepared->shapes),
        .site_order = (uint8_t)attempt->site_order,
        .stabilizer_order = (uint8_t)attempt->stabilizer_order,
        .entry = (uint8_t)motif->entry,
        .is_flipped = is_flipped,
    };
    self->posed = (posed_motif){
        .shape = motif->shape,
        .to_domain =
            transform_then(placement_transform(&self->placement), prepared->inverses[operation]),
        .scale = scale,
        .position = attempt->position,
        .bounding_radius = attempt->reference->bounding_radius * scale,
        .is_on_site = is_on_site,
    };
}

/* Whether the density keeps the trial, and the motif then lies wholly in the gasket. */
static bool trial_succeeds(search_state *self, const trial *attempt) {
    const tiling *tiles = self->prepared->tiling;
    uint32_t operation_count = (uint32_t)tiles->operation_count;
    size_t operation = operation_count > 1 ? random_below(&self->random, operation_count) : 0;
    if (!density_keeps(self, transform_point(tiles->operations[operation], attempt->position))) {
        /* This says nothing of how full the region is, so it is not charged to the budget. */
        self->outcome.samples--;
        return false;
    }
    pose_trial(self, attempt, operation);
    const orientation_rule *rule = prepared_input_orientation(self->prepared, self->motif.entry);
    if (attempt->mirror_axis && !orientation_rule_is_in_range(rule, self->placement.rotation)) {
        return false;
    }
    /* A motif on a rotation point is enlarged the most, so each point has its own list of
     * obstacles. */
    if (attempt->site_order > SITE_MIRROR) {
        return !obstacle_set_forbids_at_point(&self->obstacles, attempt->point_index, &self->posed);
    }
    return !obstacle_tree_forbids(&self->obstacles.tree, attempt->leaf, &self->posed);
}

/* Keeps the latest trial as the current motif's placement. */
static void place_motif(search_state *self) {
    const search_request *request = self->request;
    size_t index = self->motif.index;
    obstacle_set_add_motif(&self->obstacles, &self->posed,
                           max_radius_from(request, index, self->motif.area));
    if (request->placements) {
        vec2 position = self->placement.position;
        request->placements[index] = self->placement;
        request->placements[index].position =
            vec2_add(position, tiling_wrap(self->prepared->tiling, position));
    }
    if (request->motif_trials) {
        request->motif_trials[index] = self->motif_trials;
    }
    self->outcome.trials += self->motif_trials;
    self->outcome.placed++;
}

/* Dunham and Shier's algorithm. Each motif takes the area that the area rule gives it, and is tried
 * at random positions until it lies wholly in the gasket. */
static void fill_region(search_state *self) {
    for (size_t index = 0; index < self->request->count; index++) {
        begin_motif(self, index);
        trial attempt;
        do {
            if (!sample_trial(self, &attempt)) {
                return;
            }
        } while (!trial_succeeds(self, &attempt));
        place_motif(self);
    }
    self->outcome.status = SEARCH_DONE;
}

static bool spans_too_many_tiles(const tiling *tiles, double radius) {
    double max_squared = MAX_RADIUS_IN_TILES * MAX_RADIUS_IN_TILES * tiles->size.x * tiles->size.y;
    return tiling_repeats(tiles) && radius * radius > max_squared;
}

search_outcome search_run(const search_request *request) {
    g_assert(request->count > 0);
    double first_area = motif_area(request, 0);
    double min_area = min_motif_area(request);
    double max_radius = max_radius_from(request, 0, first_area);
    if (spans_too_many_tiles(request->prepared->tiling, max_radius)) {
        return (search_outcome){.status = SEARCH_OVER_BUDGET};
    }
    search_state self = {
        .request = request, .prepared = request->prepared, .random = request->random};
    obstacle_set_init(&self.obstacles, self.prepared, request->region, max_radius);
    cell_sampler_init(&self.cells, &self.obstacles, sqrt(first_area), sqrt(min_area));
    site_sampler_init(&self.sites, &self.obstacles, sqrt(first_area), sqrt(min_area));
    fill_region(&self);
    site_sampler_clear(&self.sites);
    cell_sampler_clear(&self.cells);
    obstacle_set_clear(&self.obstacles);
    return self.outcome;
}
