/* From a spec to a layout. This file builds the regions and shapes that the spec names, hands their
 * outlines to the engine, and keeps the placements that come back. */
#include "import/asset.h"
#include "layout/cover.h"
#include "layout/failure.h"
#include "layout/keep_out.h"
#include "layout/layout_warnings.h"
#include "layout/split.h"
#include "shapes/asset_shape.h"
#include "shapes/motif_shape.h"
#include "shapes/regions.h"

gasket_layout_options gasket_layout_options_default(void) {
    return (gasket_layout_options){.limits = gasket_limits_default()};
}

/* With a wallpaper group, the only region is the tile's rectangle. */
static void build_tile_region(gasket_layout *layout) {
    const gasket_spec *spec = layout->spec;
    vec2 size = {LAYOUT_TILE_WIDTH, LAYOUT_TILE_WIDTH / spec->aspect};
    tiling_init(&layout->tiling, spec->group, spec->repeat, size);
    const vec2 corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    size_t corner_count = G_N_ELEMENTS(corners);
    layout->regions = g_new0(layout_region, 1);
    layout->regions[0].outline = outline_new_rings(corners, &corner_count, 1);
    layout->region_count = 1;
}

/* Sets the layout's tiling (the tile's size and its symmetries), and the outlines of its
 * regions. */
static bool build_regions(gasket_layout *layout, const shape_context *context,
                          gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    if (spec->group->tile_shape != TILE_SHAPE_NONE) { /* it has a wallpaper group */
        build_tile_region(layout);
        return true;
    }
    double height = 0;
    g_autofree bool *are_thin = g_new(bool, json_array_size(spec->regions));
    g_autoptr(GPtrArray) outlines =
        regions_build(spec->regions, LAYOUT_TILE_WIDTH, &height, are_thin, context, error);
    if (!outlines) {
        return false;
    }
    tiling_init(&layout->tiling, spec->group, spec->repeat, (vec2){LAYOUT_TILE_WIDTH, height});
    layout->regions = g_new0(layout_region, outlines->len);
    while (outlines->len > 0) {
        layout->regions[layout->region_count].is_thin = are_thin[layout->region_count];
        layout->regions[layout->region_count++].outline = g_ptr_array_steal_index(outlines, 0);
    }
    return true;
}

/* Builds one entry of the spec's list of motifs, and appends it to the layout's shapes. */
static bool append_shape(gasket_layout *layout, size_t entry, bool is_decorated,
                         const shape_context *context, gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    g_autofree char *pointer = spec_entry_pointer(spec, "motif", entry);
    shape *built = shape_build(json_array_get(spec->motifs, entry), is_decorated, spec->gap,
                               context, pointer, error);
    if (!built) {
        return false;
    }
    layout->shapes[layout->shape_count++] = built;
    return true;
}

/* Sets the layout's shapes, and one item of `sequence` for each entry of the spec's list of motifs.
 * The engine cycles through those items. An entry with `decorate_first` is decorated only that many
 * times, so it needs a second, plain shape: the item's `late_shape`. */
static bool build_shapes(gasket_layout *layout, sequence_entry *sequence,
                         const shape_context *context, gasket_error *error) {
    const json_t *motifs = layout->spec->motifs;
    size_t entry_count = json_array_size(motifs);
    layout->shapes = g_new0(shape *, 2 * entry_count);
    for (size_t k = 0; k < entry_count; k++) {
        sequence[k] = (sequence_entry){.early_shape = k, .late_shape = k};
        if (!append_shape(layout, k, true, context, error)) {
            return false;
        }
    }
    for (size_t k = 0; k < entry_count; k++) {
        const json_t *count = json_object_get(json_array_get(motifs, k), "decorate_first");
        if (!json_is_number(count)) {
            continue;
        }
        sequence[k].early_count = (size_t)json_number_value(count);
        sequence[k].late_shape = layout->shape_count;
        if (!append_shape(layout, k, false, context, error)) {
            return false;
        }
    }
    layout->motif_shape_count = layout->shape_count;
    return true;
}

static void append_placements(gasket_layout *layout, const GArray *added) {
    layout->placements =
        g_renew(placement, layout->placements, layout->placement_count + added->len);
    for (guint k = 0; k < added->len; k++) {
        layout->placements[layout->placement_count++] = g_array_index(added, placement, k);
    }
}

/* Moves the engine's placements into the layout. The layout's spec is replaced by one that names
 * the c and N that were used, and so gives the same layout again without `auto`. Where the composer
 * chose the sizes freely, they stay `auto`, since naming them would bind it. */
static void keep_output(gasket_layout *layout, engine_output *output, const GArray *painted) {
    g_autofree rule_spec *rules = g_new0(rule_spec, layout->region_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        if (!output->regions[k].is_rule_chosen_freely) {
            rules[k] = (rule_spec){.c = output->regions[k].rule.c, .n = output->regions[k].rule.n};
        }
    }
    g_autoptr(gasket_spec) original = layout->spec;
    layout->spec = spec_with_rules(original, rules);

    for (size_t k = 0; k < layout->region_count; k++) {
        layout_region *region = &layout->regions[k];
        region->first = output->regions[k].first;
        region->count = output->regions[k].count;
        region->rule = output->regions[k].rule;
        region->rule.lead_areas = layout->spec->lead_areas; /* the original's are about to go */
    }
    layout->placements = g_steal_pointer(&output->placements);
    layout->placement_count = output->placement_count;
    append_placements(layout, painted);
    layout->result.trials = output->trials;
    layout->result.restarts = output->restarts;
    layout_measure(layout);
    layout_measure_cover(layout);
    layout_add_warnings(layout, original, output);
}

/* Runs the engine on a layout that has its regions and shapes. `painted` is the placements of its
 * painted keep-outs. */
static bool place_motifs(gasket_layout *layout, const engine_call *call, const GArray *painted,
                         gasket_error *error) {
    g_auto(engine_output) output = engine_call_run(call, layout->spec);
    if (output.status != ENGINE_DONE) {
        engine_failure_to_error(call, &output, error);
        return false;
    }
    keep_output(layout, &output, painted);
    return true;
}

/* Builds all that the layout's spec names, and places the motifs. */
static bool build_layout(gasket_layout *layout, const shape_context *context,
                         const gasket_layout_options *options, gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    g_autofree sequence_entry *sequence = g_new(sequence_entry, json_array_size(spec->motifs));
    if (!build_regions(layout, context, error) || !build_shapes(layout, sequence, context, error)) {
        return false;
    }
    g_autoptr(gasket_asset) image = NULL;
    if (spec->density.kind == DENSITY_IMAGE) {
        const json_t *density = json_object_get(spec->canonical, "density");
        image = asset_open(density, context, "/density", error);
        if (!image) {
            return false;
        }
    }
    g_auto(keep_out_set) keep_outs = {0};
    if (!keep_out_set_build(&keep_outs, layout, context, error)) {
        return false;
    }
    engine_call call = {layout, sequence, keep_outs.obstacles, image, options};
    return place_motifs(layout, &call, keep_outs.painted, error);
}

gasket_layout *gasket_layout_create(const gasket_spec *spec, const gasket_layout_options *options,
                                    gasket_error *error) {
    gasket_layout_options defaults = gasket_layout_options_default();
    if (!options) {
        options = &defaults;
    }
    g_autoptr(GHashTable) open_assets = asset_cache_new();
    shape_context context = {.assets = options->assets,
                             .limits = &options->limits,
                             .file_root = spec->file_root,
                             .open_assets = open_assets};
    split_entries entries;
    gasket_spec *expanded = spec_with_sheets_split(spec, &context, &entries, error);
    if (!expanded) {
        return NULL;
    }
    g_autoptr(gasket_layout) layout = layout_new(expanded);
    context.warnings = layout->warnings;
    if (!build_layout(layout, &context, options, error)) {
        split_restore_pointer(spec, &entries, error);
        return NULL;
    }
    return g_steal_pointer(&layout);
}
