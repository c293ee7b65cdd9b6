/* Art is divided into parts, and each part goes into the layer of its colour. That changes the
 * order of paint. A part is written whole, running on under the parts above it, if those are in
 * higher layers. Otherwise only what shows of it is written. Whole parts leave no hairlines and
 * keep their curves, so layers are sorted by how high in their art their parts mostly lie.
 *
 * Motifs may lie on a painted hole or keep-out, and one keep-out on another. Those are in tiers of
 * their own, and a colour has a layer in each tier that uses it. */
#include "render/flat/flatten.h"

#include "drawing/pixels.h"
#include "render/flat/art_trace.h"
#include "render/flat/own_copies.h"

/* In millimetres: how far a motif runs on under a copy of itself, to hide the join. */
#define COPY_UNDERLAP 0.1

/* The two ways to write a part. Each is made when it is first needed. */
typedef struct part_figures {
    figure *whole, *visible;
    box bounds;
} part_figures;

/* A layer set, flattened. */
typedef struct flat_art {
    GArray *parts;
    part_figures *figures;    /* for each part */
    multipolygon *silhouette; /* NULL until it is needed */
} flat_art;

typedef struct tier_color {
    uint64_t key; /* the tier, and below that the colour as a pixel */
    rgba color;
    double height_total; /* of its parts, from 0 for the bottom of their art to 1 for the top */
    double part_count;
    guint rank; /* the index of its layer */
} tier_color;

typedef struct flattener {
    flat_picture *picture;
    flat_art *arts;     /* for each of the scene's layer sets */
    GHashTable *colors; /* a set of tier_color, by their keys */
} flattener;

static bool trace_parts(GArray *parts, const layer_set *set, gasket_error *error) {
    uint8_t groups[ART_TRACE_MAX_PARTS];
    for (guint k = 0; k < parts->len; k++) {
        groups[k] = (uint8_t)k;
    }
    g_autoptr(GPtrArray) visible = art_trace_groups(set, parts, groups, ART_TRACE_MAX_SIDE, false);
    if (art_trace_is_too_intricate(visible)) {
        error_invalid(error, NULL,
                      "`flatten` cannot turn an upload with this much texture into paths of one "
                      "colour each. Add `inks`, such as 6, or use simpler art.");
        return error_set_parameter(error, "flatten");
    }
    g_autoptr(GPtrArray) whole = art_trace_groups(set, parts, groups, ART_TRACE_MAX_SIDE, true);
    for (guint k = 0; k < parts->len; k++) {
        art_part_at(parts, k)->path = g_steal_pointer(&whole->pdata[k]);
        art_part_at(parts, k)->visible =
            multipolygon_from_path(visible->pdata[k], ART_PART_FLATNESS);
    }
    return true;
}

static bool mixes_are_equal(const color_mix *p, const color_mix *q) {
    return p->main == q->main && p->accent == q->accent && p->alpha == q->alpha &&
           p->fixed[0] == q->fixed[0] && p->fixed[1] == q->fixed[1] && p->fixed[2] == q->fixed[2];
}

/* Joins parts of one colour that follow each other, which a cutter would otherwise cut apart. */
static void weld_parts(GArray *parts) {
    for (guint k = parts->len; k > 1; k--) {
        art_part *lower = art_part_at(parts, k - 2);
        const art_part *upper = art_part_at(parts, k - 1);
        if (!mixes_are_equal(&lower->mix, &upper->mix)) {
            continue;
        }
        g_autoptr(path) lower_path = lower->path;
        g_autoptr(multipolygon) lower_visible = lower->visible;
        g_autoptr(multipolygon) first = multipolygon_from_path(lower_path, ART_PART_FLATNESS);
        g_autoptr(multipolygon) second = multipolygon_from_path(upper->path, ART_PART_FLATNESS);
        g_autoptr(multipolygon) both = multipolygon_union(first, second);
        lower->path = multipolygon_to_path(both);
        lower->visible = multipolygon_union(lower_visible, upper->visible);
        g_array_remove_index(parts, k - 1);
    }
}

static bool prepare_art(flat_art *self, const layer_set *set, bool is_inked, gasket_error *error) {
    if (set->has_drawing) {
        self->parts = art_trace_parts(set);
    } else {
        self->parts = is_inked ? art_parts_from_opaque_paths(set) : art_parts_from_paths(set);
    }
    if (set->has_drawing && !trace_parts(self->parts, set, error)) {
        return false;
    }
    weld_parts(self->parts);
    self->figures = g_new0(part_figures, self->parts->len);
    for (guint k = 0; k < self->parts->len; k++) {
        self->figures[k].bounds = path_bounds(art_part_at(self->parts, k)->path);
    }
    return true;
}

/* From the bottom: holes that motifs lie in, other holes, each pass of each keep-out, and bodies.
 */
static uint64_t step_tier(const scene *source, const paint_step *step) {
    if (step->is_keep_out) {
        return 2 + 2 * (uint64_t)step->placement->entry + step->pass;
    }
    if (step->pass == PASS_HOLES) {
        return source->styles[step->placement - source->layout->placements].is_occupied ? 0 : 1;
    }
    return UINT32_MAX;
}

/* The entry for the colour of one part of a step. It is NULL if the part needs no paint, because
 * it is clear, or because it has the background's colour and can be left as a hole. */
static tier_color *find_color(flattener *self, const paint_step *step, const art_part *part) {
    const scene *source = self->picture->scene;
    rgba ground = source->background.a == 0xff ? source->background : (rgba){0};
    rgba color = color_mix_resolve(&part->mix, step->colors, ground);
    bool is_on_ground = !step->is_keep_out && !source->has_hole_pass;
    if (color.a == 0 || (is_on_ground && pixel_from_color(color) == pixel_from_color(ground))) {
        return NULL;
    }
    tier_color sought = {.key = step_tier(source, step) << 32 | pixel_from_color(color),
                         .color = color};
    if (!g_hash_table_contains(self->colors, &sought)) {
        g_hash_table_add(self->colors, g_memdup2(&sought, sizeof sought));
    }
    return g_hash_table_lookup(self->colors, &sought);
}

static bool count_colors(flattener *self, const paint_step *step, gasket_error *error) {
    flat_art *flat = &self->arts[step->layer_set->index];
    bool is_inked = self->picture->scene->inks.count > 0;
    if (!flat->parts && !prepare_art(flat, step->layer_set, is_inked, error)) {
        return false;
    }
    for (guint k = 0; k < flat->parts->len; k++) {
        tier_color *color = find_color(self, step, art_part_at(flat->parts, k));
        if (color) {
            color->height_total += (double)k / flat->parts->len;
            color->part_count++;
        }
    }
    return true;
}

static int compare_lowest_first(const void *first, const void *second) {
    const tier_color *a = first;
    const tier_color *b = second;
    double difference = a->height_total / a->part_count - b->height_total / b->part_count;
    if (a->key >> 32 == b->key >> 32 && difference != 0) {
        return difference < 0 ? -1 : 1;
    }
    return a->key < b->key ? -1 : 1;
}

static void add_layers(flattener *self) {
    g_autoptr(GList) sorted =
        g_list_sort(g_hash_table_get_keys(self->colors), compare_lowest_first);
    for (const GList *link = sorted; link; link = link->next) {
        tier_color *color = link->data;
        color->rank = self->picture->layers->len;
        flat_picture_add_layer(self->picture, color->color);
    }
}

/* Whether all the parts that may lie on part `index` will hide it. `colors` has each part's. */
static bool may_be_whole(const flat_art *flat, tier_color *const *colors, guint index) {
    for (guint k = index + 1; k < flat->parts->len; k++) {
        bool hides =
            colors[k] && colors[k]->rank >= colors[index]->rank && colors[k]->color.a == 0xff;
        if (!hides && box_overlaps(flat->figures[k].bounds, flat->figures[index].bounds)) {
            return false;
        }
    }
    return true;
}

static figure *find_figure(flattener *self, flat_art *flat, guint index, bool is_whole) {
    const art_part *part = art_part_at(flat->parts, index);
    part_figures *figures = &flat->figures[index];
    if (is_whole && !figures->whole) {
        multipolygon *area = multipolygon_from_path(part->path, ART_PART_FLATNESS);
        figures->whole = flat_picture_add_figure(self->picture, area, part->path, NULL);
    } else if (!is_whole && !figures->visible) {
        multipolygon *area = art_parts_visible(flat->parts, index);
        figures->visible = flat_picture_add_figure(self->picture, area, NULL, NULL);
    }
    return is_whole ? figures->whole : figures->visible;
}

/* What the motif's own copies hide of it. */
static multipolygon *find_hidden_area(const flattener *self, flat_art *flat,
                                      const placement *motif) {
    if (!flat->silhouette) {
        flat->silhouette = art_parts_unite(flat->parts);
    }
    double scale = motif->scale * self->picture->view.a;
    g_autoptr(multipolygon) simple =
        multipolygon_simplify(flat->silhouette, FIGURE_TOLERANCE / scale);
    return own_copies_hidden_area(self->picture->scene, motif, simple, COPY_UNDERLAP / scale);
}

static bool add_parts(flattener *self, const paint_step *step, gasket_error *error) {
    flat_picture *picture = self->picture;
    flat_art *flat = &self->arts[step->layer_set->index];
    const placement *motif = step->placement;
    g_assert(flat->parts);
    g_autofree tier_color **colors = g_new(tier_color *, flat->parts->len);
    for (guint k = 0; k < flat->parts->len; k++) {
        colors[k] = find_color(self, step, art_part_at(flat->parts, k));
    }
    g_autoptr(multipolygon) hidden = step->overlap ? find_hidden_area(self, flat, motif) : NULL;
    for (guint k = 0; k < flat->parts->len; k++) {
        if (!colors[k]) {
            continue;
        }
        figure *shown = find_figure(self, flat, k, may_be_whole(flat, colors, k));
        if (multipolygon_area(hidden) > 0) {
            const multipolygon *all = figure_at_scale(shown, motif->scale * picture->view.a)->area;
            shown =
                flat_picture_add_figure(picture, multipolygon_difference(all, hidden), NULL, NULL);
        }
        if (!flat_picture_add(picture, picture->layers->pdata[colors[k]->rank], motif, shown, false,
                              error)) {
            return false;
        }
    }
    return true;
}

typedef bool step_visitor(flattener *self, const paint_step *step, gasket_error *error);

static bool visit_steps(flattener *self, step_visitor *visit, gasket_monitor monitor,
                        gasket_error *error) {
    const scene *source = self->picture->scene;
    for (size_t k = 0; k < source->step_count; k++) {
        paint_step step;
        if (scene_get_step(source, k, &step) &&
            !(visit(self, &step, error) && monitor_report(monitor, 0, error))) {
            return false;
        }
    }
    return true;
}

flat_picture *flattened_picture_new(const writer_input *input, gasket_error *error) {
    g_autoptr(flat_picture) picture = flat_picture_new(input);
    g_autofree flat_art *arts = g_new0(flat_art, input->scene->layer_set_count);
    g_autoptr(GHashTable) colors = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    flattener self = {picture, arts, colors};
    bool has_succeeded = visit_steps(&self, count_colors, input->monitor, error);
    if (has_succeeded) {
        add_layers(&self);
        has_succeeded = visit_steps(&self, add_parts, input->monitor, error);
    }
    for (size_t k = 0; k < input->scene->layer_set_count; k++) {
        g_clear_pointer(&arts[k].parts, g_array_unref);
        g_free(arts[k].figures);
        multipolygon_free(arts[k].silhouette);
    }
    return has_succeeded ? g_steal_pointer(&picture) : NULL;
}
