/* Art is divided into parts, and each part takes the ink that is nearest to its colour. A part that
 * makes up the edge of a motif never takes the ink that the motif lies on, so no motif vanishes or
 * loses its shape. Motifs whose parts take the same inks share their art. */
#include "render/flat/inking.h"

#include "drawing/pixels.h"
#include "render/flat/art_trace.h"

/* A part is on the rim if it has at least this much of its fair share of that, going by area. */
#define RIM_MIN_FAIR_SHARE 0.3

/* A part within a motif that has this much contrast with the motif's rim, such as an eye, never
 * takes the same ink as that. The rim's part must have this share of the motif's area, or the motif
 * could be left as a mere hairline. */
#define DETAIL_CONTRAST 0.3
#define FRAME_MIN_SHARE 0.2

/* Light and shade count for this much of their area, so that true colours get their inks first. */
#define SHADING_WEIGHT 0.1

/* A drawing is traced finely enough for a tile that is this many pixels wide, within bounds. */
enum { TRACED_TILE_WIDTH = 6000, MIN_TRACED_SIDE = ART_TRACE_MAX_SIDE / 16 };

struct inking {
    rgba background;
    GArray **parts; /* of each layer set; NULL until it is counted */
    size_t layer_set_count;
    color_tally printed, details; /* see inks_choose */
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
        .background = background,
        .parts = g_new0(GArray *, layer_set_count),
        .layer_set_count = layer_set_count,
        .printed = color_tally_make(),
        .details = color_tally_make(),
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
    color_tally_clear(&self->printed);
    color_tally_clear(&self->details);
    g_array_unref(self->arts);
    g_hash_table_unref(self->art_numbers);
    g_hash_table_unref(self->tracings);
    g_free(self);
}

/* What all the parts of a layer set have together. */
typedef struct part_totals {
    double area, rim_area;
    double faint_alpha;
    size_t frame; /* the part that has most of the rim */
} part_totals;

static part_totals sum_parts(const GArray *parts) {
    part_totals totals = {.faint_alpha = art_parts_faint_alpha(parts)};
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        if (part->mix.alpha < totals.faint_alpha) {
            continue;
        }
        if (totals.area == 0 || part->rim_area > art_part_at(parts, totals.frame)->rim_area) {
            totals.frame = k;
        }
        totals.area += part->area;
        totals.rim_area += part->rim_area;
    }
    return totals;
}

static bool is_on_rim(const art_part *part, part_totals totals) {
    return part->rim_area * totals.area >= RIM_MIN_FAIR_SHARE * part->area * totals.rim_area;
}

/* Shading never cuts a hole in the colour that it shades. */
static bool may_be_bare(const art_part *part, part_totals totals, int ground) {
    return part->shaded < 0 && (ground != INK_BACKGROUND || !is_on_rim(part, totals));
}

/* Translucent paint is taken as it looks on the background, or on white paper if that is clear. */
static rgba part_color(const inking *self, const art_part *part, motif_colors colors) {
    rgba ground = self->background.a > 0 ? self->background : (rgba)RGBA_HEX(0xffffff);
    ground.a = 0xff;
    return color_mix_resolve(&part->mix, colors, ground);
}

void inking_count(inking *self, const inking_subject *subject, double copy_count) {
    const layer_set *set = subject->set;
    if (!self->parts[set->index]) {
        self->parts[set->index] =
            set->has_drawing ? art_trace_parts(set) : art_parts_from_paths(set);
    }
    const GArray *parts = self->parts[set->index];
    part_totals totals = sum_parts(parts);
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        if (part->mix.alpha < totals.faint_alpha) {
            continue;
        }
        double weight = part->area * subject->scale * subject->scale * copy_count;
        color_tally_add(may_be_bare(part, totals, subject->ground) ? &self->details
                                                                   : &self->printed,
                        pixel_from_color(part_color(self, part, subject->colors)),
                        part->shaded < 0 ? weight : SHADING_WEIGHT * weight);
    }
}

ink_set inking_choose(inking *self, int max_count, int separation) {
    self->inks = inks_choose(&self->printed, &self->details, self->background, max_count);
    self->separation = separation;
    return self->inks;
}

rgba inking_color(const inking *self, int ink) {
    if (self->separation == INK_NONE) {
        return self->inks.colors[ink];
    }
    return ink == self->separation ? (rgba)RGBA_HEX(0) : (rgba)RGBA_HEX(0xffffff);
}

static oklab part_look(const inking *self, const inking_subject *subject, size_t index) {
    const art_part *part = art_part_at(self->parts[subject->set->index], index);
    return oklab_from_rgba(part_color(self, part, subject->colors));
}

/* Shading changes the ink below it as much as it changed the colour there. */
static int match_shading(const inking *self, oklab look, oklab below, int ink_below) {
    oklab shaded = self->inks.looks[ink_below];
    shaded.lightness += look.lightness - below.lightness;
    shaded.a += look.a - below.a;
    shaded.b += look.b - below.b;
    return inks_match(&self->inks, shaded, INK_NONE, ink_below == INK_BACKGROUND);
}

/* Writes the ink of each part, or TRACE_NO_GROUP for one that is left out. Returns the main ink. */
static int assign_inks(const inking *self, const inking_subject *subject, uint8_t *inks) {
    const GArray *parts = self->parts[subject->set->index];
    if (parts->len == 0) {
        return INK_BACKGROUND;
    }
    part_totals totals = sum_parts(parts);
    oklab frame = part_look(self, subject, totals.frame);
    int frame_ink =
        inks_match(&self->inks, frame, subject->ground, subject->ground != INK_BACKGROUND);
    bool keeps_details = art_part_at(parts, totals.frame)->area >= FRAME_MIN_SHARE * totals.area;
    double areas[INKS_MAX_COUNT] = {0};
    int main_ink = frame_ink;
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        inks[k] = TRACE_NO_GROUP;
        if (part->mix.alpha < totals.faint_alpha) {
            continue;
        }
        oklab look = part_look(self, subject, k);
        int ink = 0;
        if (part->shaded >= 0 && inks[part->shaded] != TRACE_NO_GROUP) {
            oklab below = part_look(self, subject, (size_t)part->shaded);
            ink = match_shading(self, look, below, inks[part->shaded]);
        } else if (is_on_rim(part, totals)) {
            ink = inks_match(&self->inks, look, subject->ground, subject->ground != INK_BACKGROUND);
        } else {
            bool stands_out = keeps_details && oklab_contrast(look, frame) >= DETAIL_CONTRAST;
            ink = inks_match(&self->inks, look, stands_out ? frame_ink : INK_NONE, true);
        }
        inks[k] = (uint8_t)ink;
        areas[ink] += ink == subject->ground ? 0 : part->area;
        main_ink = areas[ink] > areas[main_ink] ? ink : main_ink;
    }
    return main_ink;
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
    for (guint k = 0; k < parts->len; k++) {
        const art_part *part = art_part_at(parts, k);
        bool changes_nothing = part->shaded >= 0 && inks[part->shaded] == inks[k];
        if (inks[k] != TRACE_NO_GROUP && !changes_nothing) {
            add_ink_layer(self, target, part->path, inks[k]);
        }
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
        bool is_left_out = inks[k] == TRACE_NO_GROUP;
        groups[k] = is_left_out ? TRACE_NO_GROUP : group;
        if (!is_left_out && group == group_count) {
            group_inks[group_count++] = inks[k];
        }
    }
    g_autoptr(GBytes) key = make_key(set, side, groups, parts->len);
    GPtrArray *paths = g_hash_table_lookup(self->tracings, key);
    if (!paths) {
        paths = art_trace_groups(set, parts, groups, side, true);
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
    *main_ink = assign_inks(self, subject, inks);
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
    redrawn.disc_radius = set->disc_radius;
    g_array_append_val(self->arts, redrawn);
    g_hash_table_insert(self->art_numbers, g_steal_pointer(&key),
                        GSIZE_TO_POINTER(self->arts->len));
    return self->arts->len - 1;
}

GArray *inking_arts(const inking *self) {
    return g_array_ref(self->arts);
}
