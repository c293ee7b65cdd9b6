/* Art is divided into parts, each part is given an ink, and the parts are painted again as opaque
 * paths. Motifs whose parts take the same inks share their new art.
 *
 * A part usually runs on under those above it, or an anti-aliased viewer would show a hairline of
 * background between them. But where two share an edge, the lower peeps out, and on a film that is
 * a ghost outline. So in a separation, and in a raster, each ink has only the area that shows. */
#include "render/flat/inking.h"

#include "render/flat/art_trace.h"

#include <string.h>

/* A drawing is traced finely enough for a tile that is this many pixels wide, within bounds. */
enum { TRACED_TILE_WIDTH = 6000, MIN_TRACED_SIDE = ART_TRACE_MAX_SIDE / 16 };

/* In a shape's units: what shows of a part is only an error of flattening if it is thinner. */
#define SLIVER_WIDTH (8 * ART_PART_FLATNESS)

/* In a separation, it stands for all the inks that are white. */
enum { OTHER_INKS = INKS_MAX_COUNT };

struct inking {
    GArray **parts; /* of each layer set; NULL until it is counted */
    size_t layer_set_count;
    picture_colors counted;
    ink_set inks;
    int separation;
    bool is_aliased;
    GArray *arts;            /* of art */
    GHashTable *art_numbers; /* from the key of an art, a GBytes, to its index plus 1 */
    GHashTable *tracings;    /* from the key of a grouping of parts to its GPtrArray of paths */
};

static void clear_art(void *data) {
    art_clear(data);
}

inking *inking_new(size_t layer_set_count, rgba background, bool is_aliased) {
    inking *self = g_new(inking, 1);
    *self = (inking){
        .parts = g_new0(GArray *, layer_set_count),
        .layer_set_count = layer_set_count,
        .is_aliased = is_aliased,
        .counted = {background, color_tally_make(), color_tally_make()},
        .arts = g_array_new(false, true, sizeof(art)),
        .art_numbers =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL),
        .tracings =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                  (GDestroyNotify)g_ptr_array_unref),
    };
    g_array_set_clear_func(self->arts, clear_art);
    return self;
}

void inking_free(inking *self) {
    for (size_t k = 0; k < self->layer_set_count; k++) {
        g_clear_pointer(&self->parts[k], g_array_unref);
    }
    g_free(self->parts);
    color_tally_clear(&self->counted.printed);
    color_tally_clear(&self->counted.details);
    g_array_unref(self->arts);
    g_hash_table_unref(self->art_numbers);
    g_hash_table_unref(self->tracings);
    g_free(self);
}

void inking_count(inking *self, const inking_subject *subject, double copy_count) {
    const layer_set *set = subject->set;
    if (!self->parts[set->index]) {
        self->parts[set->index] =
            set->has_drawing ? art_trace_parts(set) : art_parts_from_paths(set);
    }
    part_inks_count(subject, self->parts[set->index], copy_count, &self->counted);
}

ink_set inking_choose(inking *self, int max_count, int separation) {
    self->inks = inks_choose(&self->counted.printed, &self->counted.details,
                             self->counted.background, max_count);
    self->separation = separation;
    return self->inks;
}

rgba inking_color(const inking *self, int ink) {
    if (self->separation == INK_NONE) {
        return self->inks.colors[ink];
    }
    return ink == self->separation ? (rgba)RGBA_HEX(0) : (rgba)RGBA_HEX(0xffffff);
}

/* Whether the parts of this ink are not painted. Clear paint would leave what is below it. */
static bool is_unpainted(const inking *self, uint8_t ink) {
    return ink == PART_LEFT_OUT || (ink == INK_BACKGROUND && self->counted.background.a < 0xff);
}

static void add_ink_layer(const inking *self, art *target, const path *area, int ink) {
    if (area->count > 0) {
        art_add(target, (art_layer){.path = path_new_transformed(area, TRANSFORM_IDENTITY),
                                    .source = COLOR_FIXED,
                                    .color = inking_color(self, ink),
                                    .pass = PASS_BODIES});
    }
}

/* The same, with the same edges, but for its slivers. */
static multipolygon *drop_slivers(const multipolygon *area) {
    g_autoptr(multipolygon) core = multipolygon_buffer(area, -SLIVER_WIDTH / 2, 1);
    g_autoptr(multipolygon) near_core = multipolygon_buffer(core, 8 * SLIVER_WIDTH, 1);
    return multipolygon_intersection(area, near_core);
}

/* All that shows of the parts that take this ink; or NULL if none does. */
static multipolygon *unite_visible(const GArray *parts, const uint8_t *inks, int ink) {
    g_autoptr(GPtrArray) areas = multipolygon_array_new();
    for (guint k = 0; k < parts->len; k++) {
        if (inks[k] == ink) {
            g_ptr_array_add(areas, multipolygon_copy(art_part_at(parts, k)->visible));
        }
    }
    return areas->len > 0 ? multipolygon_union_all(areas) : NULL;
}

static void redraw_paths_side_by_side(const inking *self, const GArray *parts, const uint8_t *inks,
                                      art *target) {
    for (int ink = 0; ink <= OTHER_INKS; ink++) {
        g_autoptr(multipolygon) shown = unite_visible(parts, inks, ink);
        if (shown && !is_unpainted(self, (uint8_t)ink)) {
            g_autoptr(multipolygon) area = drop_slivers(shown);
            g_autoptr(path) rings = multipolygon_to_path(area);
            add_ink_layer(self, target, rings, ink);
        }
    }
}

static void redraw_paths_stacked(const inking *self, const GArray *parts, const uint8_t *inks,
                                 art *target) {
    g_autoptr(multipolygon) holes =
        is_unpainted(self, INK_BACKGROUND) ? unite_visible(parts, inks, INK_BACKGROUND) : NULL;
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        if (is_unpainted(self, inks[k]) || (part->shaded >= 0 && inks[part->shaded] == inks[k])) {
            continue;
        }
        g_autoptr(path) pierced = NULL;
        if (holes) {
            g_autoptr(multipolygon) whole = multipolygon_from_path(part->path, ART_PART_FLATNESS);
            g_autoptr(multipolygon) rest = multipolygon_difference(whole, holes);
            pierced = multipolygon_to_path(rest);
        }
        add_ink_layer(self, target, pierced ? pierced : part->path, inks[k]);
    }
}

/* A raster's separations have the very paths of its picture, so that they add up to it. */
static bool is_vector_separation(const inking *self) {
    return self->separation != INK_NONE && !self->is_aliased;
}

static bool has_several_inks(const uint8_t *inks, guint count) {
    return count > 1 && memcmp(inks, inks + 1, count - 1) != 0;
}

/* What tells one redrawing of art from another. */
static GBytes *make_key(const layer_set *set, int side, const uint8_t *labels, guint count) {
    GByteArray *key = g_byte_array_new();
    g_byte_array_append(key, (const uint8_t *)&set->index, sizeof set->index);
    g_byte_array_append(key, (const uint8_t *)&side, sizeof side);
    g_byte_array_append(key, labels, count);
    return g_byte_array_free_to_bytes(key);
}

/* Fine texture is given up until the paths are practical. */
static GPtrArray *trace_within_limit(const layer_set *set, const GArray *parts,
                                     const uint8_t *groups, int side, bool underlaps) {
    for (;; side /= 2) {
        g_autoptr(group_map) map = group_map_new(set, parts, groups, side);
        g_autoptr(GPtrArray) paths = group_map_trace(map, underlaps);
        if (!art_trace_is_too_intricate(paths) || side <= MIN_TRACED_SIDE) {
            return g_steal_pointer(&paths);
        }
    }
}

/* The parts of one ink are traced as one. Tracing is slow, so it is shared by all the motifs whose
 * parts fall into the same groups, whichever the inks. */
static void redraw_drawing(inking *self, const layer_set *set, const uint8_t *inks, int side,
                           art *target) {
    const GArray *parts = self->parts[set->index];
    uint8_t groups[ART_TRACE_MAX_PARTS];
    uint8_t group_inks[INKS_MAX_COUNT];
    uint8_t group_count = 0;
    for (guint k = 0; k < parts->len; k++) {
        uint8_t group = 0;
        while (group < group_count && group_inks[group] != inks[k]) {
            group++;
        }
        bool is_left_out = is_unpainted(self, inks[k]);
        groups[k] = is_left_out ? PART_LEFT_OUT : group;
        if (!is_left_out && group == group_count) {
            group_inks[group_count++] = inks[k];
        }
    }
    g_autoptr(GBytes) key = make_key(set, side, groups, parts->len);
    GPtrArray *paths = g_hash_table_lookup(self->tracings, key);
    if (!paths) {
        paths = trace_within_limit(set, parts, groups, side, !is_vector_separation(self));
        g_hash_table_insert(self->tracings, g_steal_pointer(&key), paths);
    }
    for (guint k = 0; k < group_count; k++) {
        add_ink_layer(self, target, paths->pdata[k], group_inks[k]);
    }
}

/* Small motifs are many, so they are traced with fewer points. It is 0 if nothing is traced. */
static int traced_side(const inking_subject *subject) {
    if (!subject->set->has_drawing) {
        return 0;
    }
    double needed = box_longer_side(subject->set->art->bounds) * subject->scale * TRACED_TILE_WIDTH;
    int side = MIN_TRACED_SIDE;
    while (side < needed && side < ART_TRACE_MAX_SIDE) {
        side *= 4;
    }
    return side;
}

size_t inking_redraw(inking *self, const inking_subject *subject, int *main_ink) {
    const layer_set *set = subject->set;
    const GArray *parts = self->parts[set->index];
    g_autofree uint8_t *inks = g_malloc0(parts->len + 1);
    *main_ink = part_inks_assign(subject, parts, &self->inks, inks);
    for (guint k = 0; k < parts->len && is_vector_separation(self); k++) {
        bool is_white = inks[k] != self->separation && !is_unpainted(self, inks[k]);
        inks[k] = is_white ? OTHER_INKS : inks[k];
    }
    int side = traced_side(subject);
    g_autoptr(GBytes) key = make_key(set, side, inks, parts->len);
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(self->art_numbers, key));
    if (number > 0) {
        return number - 1;
    }
    art redrawn = {.bounds = set->art->bounds};
    if (set->has_drawing) {
        redraw_drawing(self, set, inks, side, &redrawn);
    } else if (has_several_inks(inks, parts->len) &&
               (self->is_aliased || self->separation != INK_NONE)) {
        redraw_paths_side_by_side(self, parts, inks, &redrawn);
    } else {
        redraw_paths_stacked(self, parts, inks, &redrawn);
    }
    redrawn.disc_radius = redrawn.layer_count > 0 ? set->disc_radius : 0;
    g_array_append_val(self->arts, redrawn);
    g_hash_table_insert(self->art_numbers, g_steal_pointer(&key),
                        GSIZE_TO_POINTER(self->arts->len));
    return self->arts->len - 1;
}

GArray *inking_arts(const inking *self) {
    return g_array_ref(self->arts);
}
