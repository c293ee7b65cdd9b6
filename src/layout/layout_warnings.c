/* The warnings that come of placing. Those of building a shape are added as it is built. */
#include "layout/layout_warnings.h"

#include "base/number_text.h"
#include "color/recoloring.h"

/* Motifs look alike in size if the last is more than this share of the first's length. A few motifs
 * always do, so a short sequence is judged by the usual number. */
#define LIKE_SIZED_RATIO 0.5
enum { USUAL_COUNT = 2000 };

#define add_warning(layout, ...) g_ptr_array_add((layout)->warnings, g_strdup_printf(__VA_ARGS__))

/* Given a c that is too high for the motif, `auto` can only raise N until the first motifs are so
 * small that the stop rule comes before the search halts. */
static void warn_of_like_sizes(gasket_layout *self, const gasket_spec *asked) {
    for (size_t k = 0; k < self->region_count && !asked->compose.parameters.replaces_search; k++) {
        rule_spec given = asked->rules[k];
        area_rule rule = area_rule_make(self->regions[k].rule.c, self->regions[k].rule.n, NULL, 0);
        uint64_t last = MAX(self->regions[k].count, USUAL_COUNT) - 1;
        double ratio = sqrt(area_rule_share(&rule, last) / area_rule_share(&rule, 0));
        if (given.c > 0 && given.n == 0 && ratio > LIKE_SIZED_RATIO) {
            add_warning(self,
                        "c = %s is too high for this motif to keep shrinking. It works only with "
                        "N = %s, which makes the motifs nearly one size. For a range of sizes, "
                        "lower `c`, or leave it to \"auto\".",
                        number_write(rule.c).digits, number_write(rule.n).digits);
            return;
        }
    }
}

static void warn_of_unused_fillers(gasket_layout *self) {
    const compose_spec *compose = &self->spec->compose;
    if (!compose->parameters.replaces_search) {
        return;
    }
    g_autofree bool *is_used = g_new0(bool, compose->entry_count);
    for (size_t k = 0; k < self->result.count; k++) {
        is_used[self->placements[k].entry] = true;
    }
    for (size_t k = 0; k < compose->entry_count; k++) {
        if (!is_used[k] && compose->entries[k].role == ROLE_FILLER) {
            add_warning(self,
                        "The filler that is motif %zu of the list fits in no gap, so it does not "
                        "appear. Lower its `min_size`, or the `spacing`.",
                        k);
        }
    }
}

/* A picture may be asked for with another `recolor`, so one that would do nothing is no error. */
static void warn_of_idle_recolor(gasket_layout *self) {
    const gasket_spec *spec = self->spec;
    g_autofree size_t *entries = layout_shape_entries(self);
    recoloring_input input = {.shapes = (const shape *const *)self->shapes,
                              .shape_count = self->shape_count,
                              .shape_motifs = entries,
                              .motifs = spec->motifs,
                              .keep_out = json_object_get(spec->canonical, "keep_out")};
    gasket_error cause;
    if (!recoloring_check(&input, spec->recolor, &cause)) {
        add_warning(self, "%s", cause.detail);
    }
}

void layout_add_warnings(gasket_layout *self, const gasket_spec *asked,
                         const engine_output *output) {
    warn_of_like_sizes(self, asked);
    warn_of_unused_fillers(self);
    warn_of_idle_recolor(self);
    const char *which = output->pin_losses.are_heroes ? "heroes" : "motifs";
    if (output->pin_losses.shrunk > 0) {
        add_warning(self,
                    "Of the %s that the pins displaced, %zu found room only at a smaller size. "
                    "Pin those too, or move the pins to emptier places.",
                    which, output->pin_losses.shrunk);
    }
    if (output->pin_losses.left_out > 0) {
        add_warning(self,
                    "Of the %s that the pins displaced, %zu found no room. "
                    "Pin those too, or move the pins to emptier places.",
                    which, output->pin_losses.left_out);
    }
    if (output->is_cut_short) {
        add_warning(self,
                    "The `%s` is not reached, since no motif may be smaller than its `min_size`. "
                    "Lower that, or the `spacing`.",
                    asked->stop.count > 0 ? "count" : "fill");
    }
    if (asked->compose.parameters.is_even && asked->density.kind != DENSITY_UNIFORM) {
        add_warning(self, "An even arrangement spreads motifs evenly, so `density` does little.");
    }
    if (asked->compose.spares_text_a_flip) {
        add_warning(self, "Text is never flipped, so its `flip` has no effect.");
    }
}
