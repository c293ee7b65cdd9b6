/* From a spec to a layout. This file builds the regions and shapes that the spec names, hands their
 * outlines to the engine, and keeps the placements that come back. */
#include "import/asset.h"
#include "layout/failure.h"
#include "layout/layout.h"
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
    g_autoptr(GPtrArray) outlines =
        regions_build(spec->regions, LAYOUT_TILE_WIDTH, &height, context, error);
    if (!outlines) {
        return false;
    }
    tiling_init(&layout->tiling, spec->group, spec->repeat, (vec2){LAYOUT_TILE_WIDTH, height});
    layout->regions = g_new0(layout_region, outlines->len);
    while (outlines->len > 0) {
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
    return true;
}

/* The layout's shapes as the engine takes them. The caller frees the array. */
static engine_shape *list_engine_shapes(const gasket_layout *layout,
                                        const sequence_entry *sequence) {
    engine_shape *shapes = g_new(engine_shape, layout->shape_count);
    for (size_t k = 0; k < layout->shape_count; k++) {
        shapes[k] = (engine_shape){.outline = layout->shapes[k]->outline,
                                   .symmetry = layout->shapes[k]->symmetry};
    }
    const json_t *motifs = layout->spec->motifs;
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        const char *type = field_text(json_array_get(motifs, k), "type");
        bool is_uploaded = g_str_equal(type, "asset") || g_str_equal(type, "file");
        shapes[sequence[k].early_shape].is_uploaded = is_uploaded;
        shapes[sequence[k].late_shape].is_uploaded = is_uploaded;
    }
    return shapes;
}

/* The layout's regions as the engine takes them. The caller frees the array. */
static engine_region *list_engine_regions(const gasket_layout *layout) {
    engine_region *regions = g_new(engine_region, layout->region_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        regions[k] =
            (engine_region){.outline = layout->regions[k].outline, .rule = layout->spec->rules[k]};
    }
    return regions;
}

static rgba density_color_at(const void *asset, vec2 position) {
    return asset_color_at(asset, position);
}

/* Moves the engine's placements into the layout. The layout's spec is replaced by one that names
 * the c and N that were used, and so gives the same layout again without `auto`. */
static void keep_output(gasket_layout *layout, engine_output *output) {
    g_autofree rule_spec *rules = g_new(rule_spec, layout->region_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        rules[k] = (rule_spec){.c = output->regions[k].rule.c, .n = output->regions[k].rule.n};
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
    layout->result.trials = output->trials;
    layout->result.restarts = output->restarts;
    layout_measure(layout);
}

/* Runs the engine on a layout that has its regions and shapes. `image` is the upload whose
 * brightness gives the spec's `density`, or NULL. */
static bool place_motifs(gasket_layout *layout, const sequence_entry *sequence,
                         const gasket_asset *image, const gasket_layout_options *options,
                         gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    g_autofree engine_region *regions = list_engine_regions(layout);
    g_autofree engine_shape *shapes = list_engine_shapes(layout, sequence);
    engine_input input = {
        .version = spec->engine,
        .tiling = &layout->tiling,
        .regions = regions,
        .region_count = layout->region_count,
        .shapes = shapes,
        .shape_count = layout->shape_count,
        .sequence = sequence,
        .sequence_length = json_array_size(spec->motifs),
        .parameters = spec_engine_parameters(spec),
        .density_image = {.color_at = density_color_at, .context = image},
        .max_motifs = options->limits.motifs,
        .monitor = options->monitor,
    };
    g_auto(engine_output) output = engine_run(&input);
    if (output.status != ENGINE_DONE) {
        engine_failure_to_error(spec, &input, &output, error);
        return false;
    }
    keep_output(layout, &output);
    return true;
}

gasket_layout *gasket_layout_create(const gasket_spec *spec, const gasket_layout_options *options,
                                    gasket_error *error) {
    gasket_layout_options defaults = gasket_layout_options_default();
    if (!options) {
        options = &defaults;
    }
    g_autoptr(gasket_layout) layout = layout_new(spec_copy(spec));
    shape_context context = {.assets = options->assets,
                             .limits = &options->limits,
                             .file_root = spec->file_root,
                             .warnings = layout->warnings};
    if (!build_regions(layout, &context, error)) {
        return NULL;
    }
    g_autofree sequence_entry *sequence = g_new(sequence_entry, json_array_size(spec->motifs));
    if (!build_shapes(layout, sequence, &context, error)) {
        return NULL;
    }
    g_autoptr(gasket_asset) image = NULL;
    if (spec->density.kind == DENSITY_IMAGE) {
        const json_t *density = json_object_get(spec->canonical, "density");
        image = asset_open(density, &context, "/density", error);
        if (!image) {
            return NULL;
        }
    }
    if (!place_motifs(layout, sequence, image, options, error)) {
        return NULL;
    }
    return g_steal_pointer(&layout);
}
