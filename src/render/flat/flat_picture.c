/* Keeps count of how large a flat picture will be, and brings each copy of a figure to the page. */
#include "render/flat/flat_picture.h"

#include "drawing/pixels.h"
#include "render/flat/weld.h"

/* The most points that a picture may have. A shape counts for a few besides its own, and so does a
 * circle. A point that must be welded takes far longer to write, and counts several times. */
enum { FLAT_MAX_POINTS = 4000000, POINTS_PER_SHAPE = 2, WELD_COST = 8 };

static void destroy_layer(void *data) {
    flat_layer *layer = data;
    g_array_unref(layer->items);
    g_free(layer);
}

flat_picture *flat_picture_new(const writer_input *input) {
    flat_picture *self = g_new(flat_picture, 1);
    *self = (flat_picture){.scene = input->scene,
                           .inks = input->picture->separation ? NULL : &input->scene->inks,
                           .window = {.max = viewport_page_size(input->viewport)},
                           .size = viewport_page_size(input->viewport),
                           .view = viewport_page_view(input->viewport),
                           .layers = g_ptr_array_new_with_free_func(destroy_layer),
                           .figures = g_ptr_array_new_with_free_func(figure_free)};
    return self;
}

void flat_picture_free(flat_picture *self) {
    g_ptr_array_unref(self->layers);
    g_ptr_array_unref(self->figures);
    g_free(self);
}

int flat_picture_find_ink(const flat_picture *self, rgba color) {
    for (int ink = 0; self->inks && ink < self->inks->count; ink++) {
        if (pixel_from_color(self->inks->colors[ink]) == pixel_from_color(color)) {
            return ink + 1;
        }
    }
    return 0;
}

flat_layer *flat_picture_add_layer(flat_picture *self, rgba color) {
    flat_layer *layer = g_new(flat_layer, 1);
    *layer = (flat_layer){.color = color,
                          .ink = flat_picture_find_ink(self, color),
                          .items = g_array_new(false, false, sizeof(flat_item))};
    g_ptr_array_add(self->layers, layer);
    return layer;
}

figure *flat_picture_add_figure(flat_picture *self, multipolygon *area, figure_options options) {
    figure *added = figure_new(area, options);
    g_ptr_array_add(self->figures, added);
    return added;
}

/* Where in the tile's coordinates the origin of a copy must lie for it to reach the page. */
static box origins_on_page(const flat_picture *self, const flat_item *item) {
    box page = box_transformed((box){.max = self->size}, transform_invert(self->view));
    return box_grow(page, item->figure->radius * item->motif->scale);
}

/* About how many copies of a motif the page has. It takes no longer for a million repeats. */
static double estimate_copies(const flat_picture *self, const flat_item *item) {
    const placement *motif = item->motif;
    const tiling *tiles = &self->scene->layout->tiling;
    if (!tiling_repeats(tiles)) {
        return box_distance_squared(origins_on_page(self, item), motif->position) == 0;
    }
    double tile_area = tiles->size.x * tiles->size.y * fabs(transform_determinant(self->view));
    return self->size.x * self->size.y / tile_area * (double)tiles->operation_count /
           motif->stabilizer_order;
}

/* A stretched picture has ellipses in their place. */
static const GArray *item_circles(const flat_picture *self, const flat_item *item) {
    double stretch = fabs(self->view.a - fabs(self->view.d)) * item->motif->scale;
    return stretch <= FIGURE_TOLERANCE && !item->is_welded ? item->figure->circles : NULL;
}

/* In all of the item's copies. */
static double estimate_points(const flat_picture *self, const flat_item *item) {
    const path *shown = item->figure->path;
    const GArray *circles = item_circles(self, item);
    size_t count = POINTS_PER_SHAPE + (circles ? POINTS_PER_SHAPE * circles->len : 0);
    for (size_t k = 0; k < shown->count && !circles; k++) {
        count += shown->steps[k].verb == PATH_CUBIC ? 3 : 1;
    }
    return estimate_copies(self, item) * (double)count;
}

static bool error_polygons_failed(gasket_error *error) {
    return error_set(error, GASKET_INTERNAL, "paint_failed", NULL,
                     "GEOS could not work out the outlines of this art.");
}

bool flat_picture_add(flat_picture *self, flat_layer *layer, const placement *motif, figure *shown,
                      bool is_welded, gasket_error *error) {
    double scale = motif->scale * maths_max(self->view.a, self->view.d);
    flat_item item = {motif, figure_at_scale(shown, scale), is_welded};
    if (!item.figure->area) {
        return error_polygons_failed(error);
    }
    double points = estimate_points(self, &item);
    if (item.figure->path->count == 0 || points == 0 || box_is_empty(self->window)) {
        return true;
    }
    g_array_append_val(layer->items, item);
    self->point_count += points;
    self->cost += is_welded ? WELD_COST * points : points;
    if (self->cost > FLAT_MAX_POINTS) {
        return error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
                         "This file writes out every motif, and would pass the limit of %d points, "
                         "where a point of a motif that is welded to another counts %d times. Ask "
                         "for fewer repeats, one `panel` at a time, or fewer motifs.",
                         FLAT_MAX_POINTS, WELD_COST);
    }
    return true;
}

/* A new array of the transforms from the item's shape to each of its copies that may show. */
static GArray *list_copies(const flat_picture *self, const flat_item *item) {
    GArray *found = g_array_new(false, false, sizeof(transform));
    transform copies[TILING_MAX_COPIES];
    size_t copy_count = scene_copies(self->scene, item->motif, copies);
    box origins = origins_on_page(self, item);
    for (size_t k = 0; k < copy_count; k++) {
        translation_iterator translations =
            tiling_translations(&self->scene->layout->tiling, transform_origin(copies[k]), origins);
        for (vec2 shift; translation_iterator_next(&translations, &shift);) {
            transform to_page = transform_then(transform_translate(copies[k], shift), self->view);
            g_array_append_val(found, to_page);
        }
    }
    return found;
}

static int compare_largest_piece_first(const void *first, const void *second) {
    double a = multipolygon_area(*(multipolygon *const *)first);
    double b = multipolygon_area(*(multipolygon *const *)second);
    return (a < b) - (a > b);
}

/* Removes those pieces of a cropped polygon that are too narrow, or too near to a larger one. */
static void drop_offcuts(const flat_picture *self, GPtrArray *pieces) {
    g_ptr_array_sort(pieces, compare_largest_piece_first);
    for (guint k = 0; k < pieces->len;) {
        bool is_kept = !multipolygon_is_narrower(pieces->pdata[k], self->least_width);
        for (guint larger = 0; larger < k && is_kept; larger++) {
            is_kept =
                multipolygon_distance(pieces->pdata[larger], pieces->pdata[k]) >= self->least_web;
        }
        if (is_kept) {
            k++;
        } else {
            g_ptr_array_remove_index(pieces, k);
        }
    }
}

/* Appends to `out` the rings of what the page has of one polygon. Returns false if GEOS fails. */
static bool crop_polygon(const flat_picture *self, const multipolygon *polygon, path *out) {
    box bounds = multipolygon_bounds(polygon);
    if (!box_overlaps(self->window, bounds)) {
        return true;
    }
    if (box_contains(self->window, bounds)) {
        g_autoptr(path) whole = multipolygon_to_path(polygon);
        path_add_path(out, whole, TRANSFORM_IDENTITY);
        return true;
    }
    g_autoptr(multipolygon) cropped = multipolygon_crop(polygon, self->window);
    g_autoptr(GPtrArray) pieces = multipolygon_split(cropped);
    if (self->least_width > 0) {
        drop_offcuts(self, pieces);
    }
    for (guint k = 0; k < pieces->len; k++) {
        g_autoptr(path) piece = multipolygon_to_path(pieces->pdata[k]);
        path_add_path(out, piece, TRANSFORM_IDENTITY);
    }
    return cropped != NULL;
}

/* Where the shapes of a layer go. */
typedef struct shape_output {
    flat_shape_writer *append;
    GString *text;
    rgba color;
} shape_output;

/* Writes what the page has of an area, as one shape. */
static bool write_cropped(const flat_picture *self, const multipolygon *area, shape_output out) {
    g_autoptr(GPtrArray) polygons = multipolygon_split(area);
    g_autoptr(path) rings = path_new();
    rings->even_odd = true;
    for (guint k = 0; k < polygons->len; k++) {
        if (!crop_polygon(self, polygons->pdata[k], rings)) {
            return false;
        }
    }
    if (rings->count > 0) {
        out.append(out.text, &(flat_shape){rings, NULL, TRANSFORM_IDENTITY, out.color});
    }
    return area != NULL;
}

static bool write_copy(const flat_picture *self, const flat_item *item, transform to_page,
                       shape_output out) {
    box bounds = box_transformed(item->figure->bounds, to_page);
    if (!box_overlaps(self->window, bounds)) {
        return true;
    }
    if (!box_contains(self->window, bounds)) {
        /* That box is loose, and a motif may touch the page's edge without crossing it. */
        g_autoptr(path) placed = path_new_transformed(item->figure->path, to_page);
        if (!box_contains(box_grow(self->window, FIGURE_TOLERANCE / 100), path_bounds(placed))) {
            g_autoptr(multipolygon) area = multipolygon_transform(item->figure->area, to_page);
            return write_cropped(self, area, out);
        }
    }
    out.append(out.text,
               &(flat_shape){item->figure->path, item_circles(self, item), to_page, out.color});
    return true;
}

/* Writes a shape for each polygon that the copies make together. */
static bool write_welded(const flat_picture *self, const flat_item *item, const GArray *copies,
                         shape_output out) {
    g_autoptr(GPtrArray) areas = multipolygon_array_new();
    for (guint k = 0; k < copies->len; k++) {
        transform to_page = g_array_index(copies, transform, k);
        g_ptr_array_add(areas, multipolygon_transform(item->figure->area, to_page));
    }
    g_autoptr(multipolygon) welded =
        weld_areas(areas, maths_max(self->least_web, self->least_width));
    g_autoptr(GPtrArray) polygons = multipolygon_split(welded);
    for (guint k = 0; k < polygons->len; k++) {
        if (!write_cropped(self, polygons->pdata[k], out)) {
            return false;
        }
    }
    return welded != NULL;
}

/* Counts points as written, and flushes the buffer if it is full. */
static bool advance(flat_picture *self, double points, text_buffer *out, gasket_error *error) {
    self->points_written += points;
    return text_buffer_flush_if_full(out, maths_min(self->points_written / self->point_count, 1),
                                     error);
}

static bool write_item(flat_picture *self, const flat_item *item, shape_output output,
                       text_buffer *out, gasket_error *error) {
    g_autoptr(GArray) copies = list_copies(self, item);
    double points = estimate_points(self, item);
    if (item->is_welded) {
        return write_welded(self, item, copies, output) ? advance(self, points, out, error)
                                                        : error_polygons_failed(error);
    }
    for (guint k = 0; k < copies->len; k++) {
        if (!write_copy(self, item, g_array_index(copies, transform, k), output)) {
            return error_polygons_failed(error);
        }
        if (!advance(self, points / copies->len, out, error)) {
            return false;
        }
    }
    return true;
}

bool flat_picture_write_layer(flat_picture *self, const flat_layer *layer,
                              flat_shape_writer *append, text_buffer *out, gasket_error *error) {
    shape_output output = {append, out->text, layer->color};
    for (guint k = 0; k < layer->items->len; k++) {
        if (!write_item(self, &g_array_index(layer->items, flat_item, k), output, out, error)) {
            return false;
        }
    }
    return true;
}
