/* A summary starts with the commonest colour. Each next one is the colour with the greatest error:
 * its weight, times its squared distance to the nearest colour chosen so far. */
#include "color/color_tally.h"

/* Colours this close, by pixels_distance_squared, look the same: 6 levels in each channel. */
enum { SAME_COLOR_DISTANCE_SQUARED = 7 * 6 * 6 };

color_tally color_tally_make(void) {
    return (color_tally){.bins = g_array_new(false, false, sizeof(weighted_pixel)),
                         .indices = g_hash_table_new(NULL, NULL)};
}

void color_tally_clear(color_tally *self) {
    g_array_unref(self->bins);
    g_hash_table_unref(self->indices);
}

void color_tally_add(color_tally *self, uint32_t pixel, double weight) {
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(self->indices, GUINT_TO_POINTER(pixel)));
    if (number == 0) {
        g_array_append_val(self->bins, ((weighted_pixel){.pixel = pixel}));
        number = self->bins->len;
        g_hash_table_insert(self->indices, GUINT_TO_POINTER(pixel), GUINT_TO_POINTER(number));
    }
    g_array_index(self->bins, weighted_pixel, number - 1).weight += weight;
}

/* The chosen colour that a bin is nearest to. */
typedef struct nearest_choice {
    guint index;
    int distance_squared;
} nearest_choice;

/* NULL if no bin has any error. */
static const weighted_pixel *find_worst_bin(const GArray *bins, const nearest_choice *nearest) {
    const weighted_pixel *worst = NULL;
    double worst_error = 0;
    for (guint k = 0; k < bins->len; k++) {
        const weighted_pixel *bin = &g_array_index(bins, weighted_pixel, k);
        double error = bin->weight * nearest[k].distance_squared;
        if (error > worst_error && nearest[k].distance_squared > SAME_COLOR_DISTANCE_SQUARED) {
            worst = bin;
            worst_error = error;
        }
    }
    return worst;
}

GArray *color_tally_summarize(const color_tally *self, size_t max_count) {
    const weighted_pixel *bins = (const void *)self->bins->data;
    guint bin_count = self->bins->len;
    g_autofree nearest_choice *nearest = g_new(nearest_choice, bin_count);
    for (guint k = 0; k < bin_count; k++) {
        nearest[k] = (nearest_choice){.distance_squared = G_MAXINT};
    }
    GArray *chosen = g_array_new(false, false, sizeof(weighted_pixel));
    const weighted_pixel *next = find_worst_bin(self->bins, nearest);
    while (next && chosen->len < max_count) {
        for (guint k = 0; k < bin_count; k++) {
            int distance_squared = pixels_distance_squared(bins[k].pixel, next->pixel);
            if (distance_squared < nearest[k].distance_squared) {
                nearest[k] = (nearest_choice){chosen->len, distance_squared};
            }
        }
        g_array_append_val(chosen, ((weighted_pixel){.pixel = next->pixel}));
        next = find_worst_bin(self->bins, nearest);
    }
    for (guint k = 0; k < bin_count && chosen->len > 0; k++) {
        g_array_index(chosen, weighted_pixel, nearest[k].index).weight += bins[k].weight;
    }
    return chosen;
}
