/* Art is divided into parts, and each part goes into the layer of its colour. That changes the
 * order of paint. A part is written whole, running on under the parts above it, if those are in
 * higher layers. Otherwise only what shows of it is written. Whole parts leave no hairlines and
 * keep their curves, so layers are sorted by how high in their art their parts mostly lie.
 *
 * Motifs may lie on a painted hole or keep-out, and one keep-out on another. What lies on such a
 * part is cut out of it likewise, unless it is in a higher layer. */
#include "render/flat/flatten.h"

#include "drawing/pixels.h"
#include "geometry/disc_grid.h"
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
    bool is_inked;
    part_figures *figures;    /* for each part */
    box bounds;               /* of them all */
    multipolygon *silhouette; /* NULL until it is needed */
} flat_art;

typedef struct paint_color {
    rgba color;
    double height_total; /* of its parts, from -1 for the bottom of a hole to 1 for the top of a
                            body */
    double part_count;
    guint rank; /* the index of its layer */
} paint_color;

typedef struct flattener {
    flat_picture *picture;
    flat_art *arts;     /* for each of the scene's layer sets */
    GHashTable *colors; /* from a colour, as a pixel, to its paint_color */
    disc_grid steps;    /* the bounding circles of the steps that paint, by their indices */
    box steps_bounds;
    GHashTable *cut_figures; /* from the key of a figure with cutouts, a GBytes, to the result */
} flattener;

static bool trace_parts(GArray *parts, const layer_set *set, gasket_error *error) {
    uint8_t groups[ART_TRACE_MAX_PARTS];
    for (guint k = 0; k < parts->len; k++) {
        groups[k] = (uint8_t)k;
    }
    g_autoptr(group_map) map = group_map_new(set, parts, groups, ART_TRACE_MAX_SIDE);
    g_autoptr(GPtrArray) visible = group_map_trace(map, false);
    if (art_trace_is_too_intricate(visible)) {
        error_invalid(error, NULL,
                      "`flatten` cannot turn an upload with this much texture into paths of one "
                      "colour each. Add `inks`, such as 6, or use simpler art.");
        return error_set_parameter(error, "flatten");
    }
    g_autoptr(GPtrArray) whole = group_map_trace(map, true);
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
static void merge_parts(GArray *parts) {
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
    self->is_inked = is_inked;
    if (set->has_drawing) {
        self->parts = art_trace_parts(set);
        if (!trace_parts(self->parts, set, error)) {
            return false;
        }
    } else {
        self->parts = is_inked ? art_parts_from_opaque_paths(set) : art_parts_from_paths(set);
    }
    merge_parts(self->parts);
    self->figures = g_new0(part_figures, self->parts->len);
    self->bounds = BOX_EMPTY;
    for (guint k = 0; k < self->parts->len; k++) {
        self->figures[k].bounds = path_bounds(art_part_at(self->parts, k)->path);
        self->bounds = box_union(self->bounds, self->figures[k].bounds);
    }
    return true;
}

static rgba part_color(const flattener *self, const paint_step *step, const art_part *part) {
    rgba background = self->picture->scene->background;
    return color_mix_resolve(&part->mix, step->colors,
                             background.a == 0xff ? background : (rgba){0});
}

/* The entry for the colour of one part of a step. It is NULL if the part needs no paint, because
 * it is clear, or because it has the background's colour and can be left as a hole. */
static paint_color *find_color(flattener *self, const paint_step *step, const art_part *part) {
    rgba background = self->picture->scene->background;
    rgba color = part_color(self, step, part);
    if (color.a == 0 ||
        (background.a == 0xff && pixel_from_color(color) == pixel_from_color(background))) {
        return NULL;
    }
    void *key = GUINT_TO_POINTER(pixel_from_color(color));
    if (!g_hash_table_contains(self->colors, key)) {
        paint_color added = {.color = color};
        g_hash_table_insert(self->colors, key, g_memdup2(&added, sizeof added));
    }
    return g_hash_table_lookup(self->colors, key);
}

/* Whether other steps may paint on what this one does. */
static bool is_underlay(const paint_step *step) {
    return step->pass == PASS_HOLES || step->is_keep_out;
}

static bool survey_step(flattener *self, const paint_step *step, size_t index,
                        gasket_error *error) {
    flat_art *flat = &self->arts[step->layer_set->index];
    bool is_inked = self->picture->scene->inks.count > 0;
    if (!flat->parts && !prepare_art(flat, step->layer_set, is_inked, error)) {
        return false;
    }
    vec2 center = step->placement->position;
    disc_grid_set(&self->steps, (uint32_t)index, center, step->bounding_radius);
    self->steps_bounds =
        box_union(self->steps_bounds, box_grow((box){center, center}, step->bounding_radius));
    for (guint k = 0; k < flat->parts->len; k++) {
        paint_color *color = find_color(self, step, art_part_at(flat->parts, k));
        if (color) {
            color->height_total +=
                (double)k / flat->parts->len - (step->pass == PASS_HOLES ? 1 : 0);
            color->part_count++;
        }
    }
    return true;
}

static int compare_lowest_first(const void *first, const void *second) {
    const paint_color *a = first;
    const paint_color *b = second;
    double difference = a->height_total / a->part_count - b->height_total / b->part_count;
    if (difference != 0) {
        return difference < 0 ? -1 : 1;
    }
    return pixel_from_color(a->color) < pixel_from_color(b->color) ? -1 : 1;
}

static void add_layers(flattener *self) {
    g_autoptr(GList) sorted =
        g_list_sort(g_hash_table_get_values(self->colors), compare_lowest_first);
    for (const GList *link = sorted; link; link = link->next) {
        paint_color *color = link->data;
        color->rank = self->picture->layers->len;
        flat_picture_add_layer(self->picture, color->color);
    }
}

/* Whether all the parts that may lie on part `index` will hide it. `colors` has each part's. */
static bool may_be_whole(const flat_art *flat, paint_color *const *colors, guint index) {
    for (guint k = index + 1; k < flat->parts->len; k++) {
        bool hides =
            colors[k] && colors[k]->rank >= colors[index]->rank && colors[k]->color.a == 0xff;
        if (!hides && box_overlaps(flat->figures[k].bounds, flat->figures[index].bounds)) {
            return false;
        }
    }
    return true;
}

/* In inks, many parts have one colour. So that no seam runs between them, a part that is not whole
 * takes in the later ones. */
static bool takes_in(const flat_art *flat, guint earlier, guint later) {
    return flat->is_inked && mixes_are_equal(&art_part_at(flat->parts, earlier)->mix,
                                             &art_part_at(flat->parts, later)->mix);
}

static bool is_taken_in(const flat_art *flat, paint_color *const *colors, guint index) {
    for (guint k = 0; k < index; k++) {
        if (takes_in(flat, k, index) && !may_be_whole(flat, colors, k)) {
            return true;
        }
    }
    return false;
}

static multipolygon *find_visible_area(const flat_art *flat, guint index) {
    multipolygon *area = art_parts_visible(flat->parts, index);
    for (guint k = index + 1; k < flat->parts->len; k++) {
        if (takes_in(flat, index, k)) {
            g_autoptr(multipolygon) before = area;
            g_autoptr(multipolygon) later = art_parts_visible(flat->parts, k);
            area = multipolygon_union(before, later);
        }
    }
    return area;
}

static figure *find_figure(flattener *self, flat_art *flat, guint index, bool is_whole) {
    const art_part *part = art_part_at(flat->parts, index);
    part_figures *figures = &flat->figures[index];
    if (is_whole && !figures->whole) {
        multipolygon *area = multipolygon_from_path(part->path, ART_PART_FLATNESS);
        figures->whole =
            flat_picture_add_figure(self->picture, area, (figure_options){.curves = part->path});
    } else if (!is_whole && !figures->visible) {
        multipolygon *area = find_visible_area(flat, index);
        figures->visible = flat_picture_add_figure(self->picture, area, (figure_options){0});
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

/* A copy of a part of a later step, which lies on an underlay. */
typedef struct overlay {
    const figure_level *figure;
    transform to_underlay;
    const paint_color *color; /* NULL for the background's */
} overlay;

static void add_overlays(flattener *self, const paint_step *upper, transform to_underlay,
                         GArray *overlays) {
    flat_art *flat = &self->arts[upper->layer_set->index];
    for (guint k = 0; k < flat->parts->len; k++) {
        const art_part *part = art_part_at(flat->parts, k);
        if (part_color(self, upper, part).a > 0) {
            overlay added = {figure_at_scale(find_figure(self, flat, k, false),
                                             upper->placement->scale * self->picture->view.a),
                             to_underlay, find_color(self, upper, part)};
            g_array_append_val(overlays, added);
        }
    }
}

/* A new array of what may lie on a step: its own body, keep-outs, and the motifs in its hole. */
static GArray *list_overlays(flattener *self, const paint_step *step, size_t index) {
    const scene *source = self->picture->scene;
    const placement *motif = step->placement;
    box bounds = self->arts[step->layer_set->index].bounds;
    GArray *overlays = g_array_new(false, false, sizeof(overlay));
    orbit_iterator orbit = tiling_orbit(&source->layout->tiling, motif->position,
                                        box_grow(self->steps_bounds, step->bounding_radius));
    for (transform symmetry; is_underlay(step) && orbit_iterator_next(&orbit, &symmetry);) {
        transform to_tile = transform_then(placement_transform(motif), symmetry);
        size_t count =
            disc_grid_find(&self->steps, transform_origin(to_tile), step->bounding_radius);
        for (size_t k = 0; k < count; k++) {
            paint_step upper;
            scene_get_step(source, self->steps.found[k], &upper);
            transform to_underlay =
                transform_then(placement_transform(upper.placement), transform_invert(to_tile));
            vec2 origin = transform_origin(to_underlay);
            bool may_be_nested = !step->is_keep_out && upper.placement->scale < motif->scale &&
                                 box_distance_squared(bounds, origin) == 0;
            if (self->steps.found[k] > index &&
                (upper.placement == motif || upper.is_keep_out || may_be_nested)) {
                add_overlays(self, &upper, to_underlay, overlays);
            }
        }
    }
    return overlays;
}

/* A new array of the overlays that touch a figure, and that its layer would be painted over. */
static GArray *list_cutouts(const GArray *overlays, const figure_level *lower, guint rank) {
    GArray *cutouts = g_array_new(false, false, sizeof(overlay));
    for (guint k = 0; k < overlays->len; k++) {
        overlay upper = g_array_index(overlays, overlay, k);
        if ((!upper.color || upper.color->rank < rank) &&
            box_overlaps(lower->bounds, box_transformed(upper.figure->bounds, upper.to_underlay))) {
            g_array_append_val(cutouts, upper);
        }
    }
    return cutouts;
}

/* Transforms are rounded, since that from a motif's body to its hole is only nearly the identity.
 */
static GBytes *make_cutouts_key(const figure_level *lower, const GArray *cutouts) {
    GByteArray *key = g_byte_array_new();
    intptr_t address = (intptr_t)lower;
    g_byte_array_append(key, (const uint8_t *)&address, sizeof address);
    for (guint k = 0; k < cutouts->len; k++) {
        overlay upper = g_array_index(cutouts, overlay, k);
        transform t = upper.to_underlay;
        const double numbers[] = {t.a, t.b, t.c, t.d, t.e, t.f};
        int64_t entry[1 + G_N_ELEMENTS(numbers)] = {(intptr_t)upper.figure};
        for (size_t j = 0; j < G_N_ELEMENTS(numbers); j++) {
            entry[1 + j] = llround(numbers[j] / ART_PART_FLATNESS);
        }
        g_byte_array_append(key, (const uint8_t *)entry, sizeof entry);
    }
    return g_byte_array_free_to_bytes(key);
}

/* Most holes have only their own motif's body on them, so they share the result. */
static figure *cut_out(flattener *self, const figure_level *lower, const GArray *cutouts) {
    g_autoptr(GBytes) key = make_cutouts_key(lower, cutouts);
    if (!g_hash_table_contains(self->cut_figures, key)) {
        g_autoptr(GPtrArray) areas = multipolygon_array_new();
        for (guint k = 0; k < cutouts->len; k++) {
            overlay upper = g_array_index(cutouts, overlay, k);
            g_ptr_array_add(areas, multipolygon_transform(upper.figure->area, upper.to_underlay));
        }
        g_autoptr(multipolygon) covered = multipolygon_quick_union(areas);
        multipolygon *rest = multipolygon_quick_difference(lower->area, covered);
        g_hash_table_insert(self->cut_figures, g_bytes_ref(key),
                            flat_picture_add_figure(self->picture, rest, (figure_options){0}));
    }
    return g_hash_table_lookup(self->cut_figures, key);
}

static bool add_parts(flattener *self, const paint_step *step, size_t index, gasket_error *error) {
    flat_picture *picture = self->picture;
    flat_art *flat = &self->arts[step->layer_set->index];
    const placement *motif = step->placement;
    double scale = motif->scale * picture->view.a;
    g_assert(flat->parts);
    g_autofree paint_color **colors = g_new(paint_color *, flat->parts->len);
    for (guint k = 0; k < flat->parts->len; k++) {
        colors[k] = find_color(self, step, art_part_at(flat->parts, k));
    }
    g_autoptr(multipolygon) hidden = step->overlap ? find_hidden_area(self, flat, motif) : NULL;
    g_autoptr(GArray) overlays = list_overlays(self, step, index);
    for (guint k = 0; k < flat->parts->len; k++) {
        if (!colors[k] || is_taken_in(flat, colors, k)) {
            continue;
        }
        figure *shown = find_figure(self, flat, k, may_be_whole(flat, colors, k));
        const figure_level *level = figure_at_scale(shown, scale);
        g_autoptr(GArray) cutouts = list_cutouts(overlays, level, colors[k]->rank);
        if (cutouts->len > 0) {
            shown = cut_out(self, level, cutouts);
        }
        if (multipolygon_area(hidden) > 0) {
            multipolygon *rest =
                multipolygon_difference(figure_at_scale(shown, scale)->area, hidden);
            shown = flat_picture_add_figure(picture, rest, (figure_options){0});
        }
        if (!flat_picture_add(picture, picture->layers->pdata[colors[k]->rank], motif, shown, false,
                              error)) {
            return false;
        }
    }
    return true;
}

typedef bool step_visitor(flattener *self, const paint_step *step, size_t index,
                          gasket_error *error);

static bool visit_steps(flattener *self, step_visitor *visit, gasket_monitor monitor,
                        gasket_error *error) {
    const scene *source = self->picture->scene;
    for (size_t k = 0; k < source->step_count; k++) {
        paint_step step;
        if (scene_get_step(source, k, &step) &&
            !(visit(self, &step, k, error) && monitor_report(monitor, 0, error))) {
            return false;
        }
    }
    return true;
}

flat_picture *flattened_picture_new(const writer_input *input, gasket_error *error) {
    g_autoptr(flat_picture) picture = flat_picture_new(input);
    g_autofree flat_art *arts = g_new0(flat_art, input->scene->layer_set_count);
    g_autoptr(GHashTable) colors = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) cut_figures =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    flattener self = {.cut_figures = cut_figures,
                      .picture = picture,
                      .arts = arts,
                      .colors = colors,
                      .steps_bounds = BOX_EMPTY};
    disc_grid_init(&self.steps, (box){.max = input->scene->layout->tiling.size});
    bool has_succeeded = visit_steps(&self, survey_step, input->monitor, error);
    if (has_succeeded) {
        add_layers(&self);
        has_succeeded = visit_steps(&self, add_parts, input->monitor, error);
    }
    for (size_t k = 0; k < input->scene->layer_set_count; k++) {
        g_clear_pointer(&arts[k].parts, g_array_unref);
        g_free(arts[k].figures);
        multipolygon_free(arts[k].silhouette);
    }
    disc_grid_clear(&self.steps);
    return has_succeeded ? g_steal_pointer(&picture) : NULL;
}
