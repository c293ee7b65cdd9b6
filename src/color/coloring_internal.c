/* The colours that a motif has apart from the scheme: its art's own, or those that it states. */
#include "color/coloring_internal.h"

#include "color/color_field.h"

rgba coloring_stated(const coloring *self, rgba color) {
    return self->recolored ? recoloring_apply(self->recolored, color) : color;
}

bool coloring_insists_on_original(const coloring *self, const json_t *motif_color) {
    return motif_color ? motif_color_is_original(motif_color) : self->recolored != NULL;
}

bool coloring_shows_own_colors(const coloring *self, const recoloring_input *input, size_t index) {
    const json_t *motif_color = recoloring_motif_color(input, index);
    bool follows_scheme = !motif_color && scheme_is(self->state.parameters, "original");
    return self->shapes[index]->art.has_own_colors &&
           (follows_scheme || coloring_insists_on_original(self, motif_color));
}

size_t coloring_list_stated(const coloring *self, const json_t *motif_color,
                            oklab colors[CSS_MAX_COLORS]) {
    size_t count = motif_color_values(motif_color, colors);
    for (size_t i = 0; i < count; i++) {
        colors[i] = oklab_from_rgba(coloring_stated(self, oklab_to_rgba(colors[i])));
    }
    return count;
}
