/* Art is divided into parts, each part is given an ink, and the parts are painted again as opaque
 * paths. Motifs whose parts take the same inks share their new art. */
#include "render/flat/inking.h"

#include "render/flat/art_trace.h"

/* A drawing is traced finely enough for a tile that is this many pixels wide, within bounds. */
enum { TRACED_TILE_WIDTH = 6000, MIN_TRACED_SIDE = ART_TRACE_MAX_SIDE / 16 };

struct inking {
    GArray **parts; /* of each layer set; NULL until it is counted */
    size_t layer_set_count;
    picture_colors counted;
    ink_set inks;
    int separation;
    GArray *arts;            /* of art */
    GHashTable *art_numbers; /* from the key of an art, a GBytes, to its index plus 1 */
    GHashTable *tracings;    /* from the key of a grouping of parts to its GPtrArray of paths */
};

static void clear_art(void *data) {
    art_clear(data);
}

inking *inking_new(size_t layer_set_count, rgba background) {
    inking *self = g_new(inking, 1);
    *self = (inking){
        .parts = g_new0(GArray *, layer_set_count),
        .layer_set_count = layer_set_count,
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

static void redraw_paths(const inking *self, const GArray *parts, const uint8_t *inks,
                         art *target) {
    g_autoptr(GPtrArray) bare_parts = multipolygon_array_new();
    for (guint k = 0; k < parts->len; k++) {
        if (inks[k] == INK_BACKGROUND && is_unpainted(self, inks[k])) {
            const multipolygon *visible = art_part_at(parts, k)->visible;
            g_ptr_array_add(bare_parts, multipolygon_copy(visible));
        }
    }
    g_autoptr(multipolygon) holes = multipolygon_union_all(bare_parts);
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        if (is_unpainted(self, inks[k]) || (part->shaded >= 0 && inks[part->shaded] == inks[k])) {
            continue;
        }
        g_autoptr(path) pierced = NULL;
        if (bare_parts->len > 0) {
            g_autoptr(multipolygon) whole = multipolygon_from_path(part->path, ART_PART_FLATNESS);
            g_autoptr(multipolygon) rest = multipolygon_difference(whole, holes);
            pierced = multipolygon_to_path(rest);
        }
        add_ink_layer(self, target, pierced ? pierced : part->path, inks[k]);
    }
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
                                     const uint8_t *groups, int side) {
    GPtrArray *paths = art_trace_groups(set, parts, groups, side, true);
    while (art_trace_is_too_intricate(paths) && side > MIN_TRACED_SIDE) {
        g_ptr_array_unref(paths);
        side /= 2;
        paths = art_trace_groups(set, parts, groups, side, true);
    }
    return paths;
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
        paths = trace_within_limit(set, parts, groups, side);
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
    int side = traced_side(subject);
    g_autoptr(GBytes) key = make_key(set, side, inks, parts->len);
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(self->art_numbers, key));
    if (number > 0) {
        return number - 1;
    }
    art redrawn = {.bounds = set->art->bounds};
    if (set->has_drawing) {
        redraw_drawing(self, set, inks, side, &redrawn);
    } else {
        redraw_paths(self, parts, inks, &redrawn);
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
