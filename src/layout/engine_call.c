/* Lists a layout's shapes and regions in the plain structs that the engine takes. */
#include "layout/engine_call.h"

#include "import/asset.h"

/* The caller frees the array. */
static engine_shape *list_engine_shapes(const engine_call *self) {
    const gasket_layout *layout = self->layout;
    engine_shape *shapes = g_new(engine_shape, layout->motif_shape_count);
    for (size_t k = 0; k < layout->motif_shape_count; k++) {
        shapes[k] = (engine_shape){.outline = layout->shapes[k]->outline,
                                   .symmetry = layout->shapes[k]->symmetry,
                                   .gap_span = layout->shapes[k]->gap_span};
    }
    const json_t *motifs = layout->spec->motifs;
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        const char *type = field_text(json_array_get(motifs, k), "type");
        bool is_uploaded = g_str_equal(type, "asset") || g_str_equal(type, "file");
        shapes[self->sequence[k].early_shape].is_uploaded = is_uploaded;
        shapes[self->sequence[k].late_shape].is_uploaded = is_uploaded;
    }
    return shapes;
}

static rgba density_color_at(const void *asset, vec2 position) {
    return asset_color_at(asset, position);
}

engine_output engine_call_run(const engine_call *self, const gasket_spec *spec) {
    const gasket_layout *layout = self->layout;
    g_autofree engine_shape *shapes = list_engine_shapes(self);
    g_autofree engine_region *regions = g_new(engine_region, layout->region_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        regions[k] = (engine_region){.outline = layout->regions[k].outline,
                                     .rule = spec->rules[k],
                                     .is_thin = layout->regions[k].is_thin};
    }
    size_t entry_count = spec->compose.entry_count;
    g_autofree sequence_entry *sequence = g_memdup2(self->sequence, entry_count * sizeof *sequence);
    for (size_t k = 0; k < entry_count; k++) {
        sequence[k].parameters = spec->compose.entries[k];
    }
    engine_input input = {
        .version = spec->engine,
        .tiling = &layout->tiling,
        .regions = regions,
        .region_count = layout->region_count,
        .shapes = shapes,
        .shape_count = layout->motif_shape_count,
        .sequence = sequence,
        .sequence_length = entry_count,
        .keep_outs = (const outline *const *)self->keep_outs->pdata,
        .keep_out_count = self->keep_outs->len,
        .parameters = spec_engine_parameters(spec),
        .density_image = {.color_at = density_color_at, .context = self->image},
        .max_motifs = spec_max_motifs(spec, &self->options->limits),
        .is_status_only = spec != layout->spec,
        .monitor = self->options->monitor,
    };
    return engine_run(&input);
}
