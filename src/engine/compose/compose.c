/* The steps of composing one region, which are compose_region below:
 *
 *     plan the sizes --> arrange them --.
 *                                        +--> add the fillers --> put in the pins
 *     or take the search's placements --'
 *
 * Every step works on a packing, which always keeps the spacing. */
#include "engine/compose/compose.h"

#include "engine/compose/arrange.h"
#include "engine/compose/filling.h"
#include "engine/compose/narrowing.h"
#include "engine/compose/pin_edits.h"
#include "engine/compose/pins.h"

typedef struct composer {
    const engine_input *input;
    search_progress progress;
    element_shape *entry_shapes;
    collider *keep_out_colliders;
    element_shape *keep_out_shapes;
    packing_input shared;
    GArray *placements;
    engine_output *output;
} composer;

bool compose_is_needed(const engine_input *input) {
    const compose_parameters *parameters = &input->parameters.compose;
    return parameters->replaces_search || parameters->is_even || parameters->pin_count > 0;
}

static void prepare_element_shapes(composer *self, const prepared_input *prepared) {
    const engine_input *input = self->input;
    self->entry_shapes = g_new(element_shape, input->sequence_length);
    for (size_t k = 0; k < input->sequence_length; k++) {
        const prepared_shape *shape = &prepared->shapes[input->sequence[k].early_shape];
        element_shape_init(&self->entry_shapes[k], &shape->collider,
                           engine_shape_span(shape->source));
    }
    self->keep_out_colliders = g_new(collider, input->keep_out_count);
    self->keep_out_shapes = g_new(element_shape, input->keep_out_count);
    for (size_t k = 0; k < input->keep_out_count; k++) {
        collider_init(&self->keep_out_colliders[k], input->keep_outs[k], false);
        element_shape_init(&self->keep_out_shapes[k], &self->keep_out_colliders[k],
                           outline_span(input->keep_outs[k]));
    }
    self->shared = (packing_input){.prepared = prepared,
                                   .entry_shapes = self->entry_shapes,
                                   .keep_out_shapes = self->keep_out_shapes,
                                   .progress = &self->progress};
}

static void composer_clear(composer *self) {
    for (size_t k = 0; k < self->input->sequence_length; k++) {
        element_shape_clear(&self->entry_shapes[k]);
    }
    for (size_t k = 0; k < self->input->keep_out_count; k++) {
        element_shape_clear(&self->keep_out_shapes[k]);
        collider_clear(&self->keep_out_colliders[k]);
    }
    g_free(self->entry_shapes);
    g_free(self->keep_out_shapes);
    g_free(self->keep_out_colliders);
    g_clear_pointer(&self->placements, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(composer, composer_clear)

/* Empties the packing, and gives it the random numbers that it began with. An attempt is then the
 * same whether or not others came before it, so a spec that names the c and N which `auto` chose
 * gets the same layout. */
static void start_packing(const composer *self, packing *packed, size_t region) {
    packing_clear(packed);
    packing_init(packed, &self->shared, region);
    packed->max_motifs = self->input->max_motifs - self->placements->len;
}

/* Refuses bad pins before any work is done. Those with no size must wait for the layout. */
static bool check_sized_pins(composer *self) {
    g_auto(packing) packed = {0};
    for (size_t region = 0; region < self->input->region_count; region++) {
        start_packing(self, &packed, region);
        size_limits limits = size_limits_measure(&packed);
        g_autoptr(GArray) pins = pins_list(&packed);
        for (guint k = pins->len; k-- > 0;) {
            if (g_array_index(pins, numbered_pin, k).pin.span == 0) {
                g_array_remove_index(pins, k);
            }
        }
        if (!pins_check(&limits, pins, &self->output->fault)) {
            return false;
        }
    }
    return true;
}

static compose_fault fault_of_plan(const size_plan *plan, size_t stuck) {
    static const compose_fault_kind KINDS[] = {[PLAN_READY] = FAULT_NO_ROOM,
                                               [PLAN_RUNS_OUT] = FAULT_RUNS_OUT,
                                               [PLAN_OVER_COUNT] = FAULT_OVER_COUNT,
                                               [PLAN_CROWDED] = FAULT_NO_ROOM,
                                               [PLAN_TOO_LONG] = FAULT_TOO_MANY_MOTIFS};
    if (plan->status != PLAN_READY) {
        stuck = plan->status == PLAN_CROWDED ? plan->largest : plan->motifs->len - 1;
    }
    return (compose_fault){.kind = KINDS[plan->status],
                           .entry = g_array_index(plan->motifs, planned_motif, stuck).sizes.entry,
                           .placed = plan->status == PLAN_RUNS_OUT ? plan->motifs->len : stuck};
}

/* Tries ever easier plans until one can be arranged, and leaves it in `plan`. The fault is that of
 * the first, which is the nearest to what the spec asks for. */
static bool plan_and_arrange(composer *self, packing *packed, const size_limits *limits,
                             size_plan *plan) {
    size_t region = packed->region;
    compose_fault first_fault = {0};
    for (unsigned attempt = 0; size_plan_make(plan, limits, attempt); attempt++) {
        size_t stuck = 0;
        if (plan->status == PLAN_READY && arrange_plan(packed, plan, &stuck)) {
            return true;
        }
        if (packed->is_canceled) {
            return false;
        }
        if (attempt == 0) {
            first_fault = fault_of_plan(plan, stuck);
        }
        size_plan_clear(plan);
        start_packing(self, packed, region);
        self->output->restarts++;
    }
    self->output->fault = first_fault;
    return false;
}

/* Appends the packing's motifs to the placements, each with its entry's early or late shape. */
static void keep_motifs(composer *self, const packing *packed, filled_region *region) {
    g_autofree size_t *uses = g_new0(size_t, self->input->sequence_length);
    region->first = self->placements->len;
    for (uint32_t id = 0; id < packing_count(packed); id++) {
        if (!packing_has_motif(packed, id)) {
            continue;
        }
        placement pose = packing_at(packed, id)->pose;
        const sequence_entry *entry = &self->input->sequence[pose.entry];
        bool is_early = uses[pose.entry]++ < entry->early_count;
        pose.shape = (uint16_t)(is_early ? entry->early_shape : entry->late_shape);
        pose.position = vec2_add(pose.position, tiling_wrap(self->input->tiling, pose.position));
        g_array_append_val(self->placements, pose);
    }
    region->count = self->placements->len - region->first;
}

static bool refuse(composer *self, compose_fault_kind kind) {
    self->output->fault = (compose_fault){.kind = kind};
    return false;
}

static bool compose_region(composer *self, packing *packed, filled_region *region) {
    engine_output *output = self->output;
    size_limits limits = size_limits_measure(packed);
    g_auto(size_plan) plan = {.is_firm = true};
    if (self->input->parameters.compose.replaces_search) {
        if (!plan_and_arrange(self, packed, &limits, &plan)) {
            return false;
        }
        if (arrange_may_stop_early(packed)) {
            return true;
        }
        output->is_cut_short |= plan.is_cut_short;
        region->rule = plan.rule;
        region->is_rule_chosen_freely = !plan.is_firm;
    } else if (region->count > packed->max_motifs) {
        return refuse(self, FAULT_TOO_MANY_MOTIFS);
    } else {
        arrange_searched(packed, output->placements + region->first, region->count);
    }

    if (packed->parameters->is_even && limits.role_counts[ROLE_FILLER] == 0) {
        narrow_largest_openings(packed);
    }
    g_autoptr(GArray) fillers = filler_sizes(packed, &limits);
    if (fillers_are_too_many(packed, &limits, fillers)) {
        return refuse(self, FAULT_TOO_MANY_FILLERS);
    }
    add_fillers(packed, fillers);
    if (!pin_edits_apply(packed, &limits, &plan, fillers, &output->pin_losses, &output->fault)) {
        return false;
    }
    if (packing_is_overfull(packed)) {
        return refuse(self, fillers->len > 0 ? FAULT_TOO_MANY_FILLERS : FAULT_TOO_MANY_MOTIFS);
    }
    keep_motifs(self, packed, region);
    return region->count > 0 || refuse(self, FAULT_NO_ROOM);
}

engine_status compose_regions(const prepared_input *prepared, engine_output *output) {
    const engine_input *input = prepared->input;
    g_auto(composer) self = {.input = input,
                             .progress = {.monitor = input->monitor},
                             .placements = g_array_new(false, false, sizeof(placement)),
                             .output = output};
    prepare_element_shapes(&self, prepared);
    if (input->parameters.compose.pin_count > 0 && !check_sized_pins(&self)) {
        return ENGINE_NOT_COMPOSED;
    }
    /* If the search has run, it has reported the first half of the work. */
    double start = input->parameters.compose.replaces_search ? 0 : 0.5;
    self.progress.share = (1 - start) / (double)input->region_count;
    for (size_t region = 0; region < input->region_count; region++) {
        self.progress.start = start + (double)region * self.progress.share;
        g_auto(packing) packed = {0};
        start_packing(&self, &packed, region);
        bool is_composed = compose_region(&self, &packed, &output->regions[region]);
        if (!packing_report(&packed, is_composed ? 1 : 0)) {
            return ENGINE_CANCELED;
        }
        if (!is_composed) {
            output->fault.region = region;
            return ENGINE_NOT_COMPOSED;
        }
        output->trials += (double)packed.tests;
    }
    g_free(output->placements);
    output->placement_count = self.placements->len;
    output->placements = (void *)g_array_free(g_steal_pointer(&self.placements), false);
    return ENGINE_DONE;
}
