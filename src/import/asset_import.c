/* The import of an upload, from its bytes to an asset. "Artwork" is whatever the file shows.
 *
 *     bytes --decode--> marks --+-------------------------> cutouts with the backdrop kept
 *                               +--remove the backdrop--+-> cutouts with the specks dropped too
 *                                                       +-> cutouts with the specks kept
 *
 * Last come the warnings, and the JSON that describes the asset to its user. */
#include "base/json_text.h"
#include "import/asset.h"
#include "import/cutout/backdrop.h"
#include "import/file_decoder.h"
#include "import/warnings.h"

/* A ring of an outline is an outlier if its bounding box has at most this share of the outline's
 * area. Outliers earn a warning if they make the outline longer by more than this factor. */
#define OUTLIER_MAX_AREA 0.002
#define OUTLIER_MAX_LENGTHENING 1.25

static bool is_opaque_bitmap(const mark *marks) {
    return marks->kind == MARK_BITMAP && pixels_are_opaque(bitmap_pixels(marks->bitmap));
}

/* A copy of a bitmap mark that is stored as a JPEG. As a PNG, a photograph would be ten times the
 * size in every job that uses it. */
static mark *copy_as_jpeg(const mark *image) {
    mark *copy = mark_copy_without_children(image);
    bitmap_unref(copy->bitmap);
    copy->bitmap = bitmap_new_jpeg(image->bitmap);
    return copy;
}

static void copy_cutout_pair(cutout to[HOLES_CHOICE_COUNT], const cutout from[HOLES_CHOICE_COUNT]) {
    to[HOLES_FILLED] = cutout_copy(&from[HOLES_FILLED]);
    to[HOLES_OPEN] = cutout_copy(&from[HOLES_OPEN]);
}

/* Sets the asset's backdrop and its cutouts. Returns the colours of the default cutout. */
static color_summary make_all_cutouts(gasket_asset *self, const decoded_file *file) {
    g_auto(foreground) front = backdrop_remove(file->marks, file->is_lossy, self->warnings);
    bool is_opaque = is_opaque_bitmap(file->marks);
    if (front.has_backdrop) {
        self->backdrop =
            backdrop_is_white(front.backdrop_color) ? BACKDROP_WHITE : BACKDROP_COLORED;
        self->backdrop_color = front.backdrop_color;
    } else {
        self->backdrop = is_opaque ? BACKDROP_INSEPARABLE : BACKDROP_NONE;
    }
    g_autoptr(mark) whole =
        file->is_lossy && is_opaque ? copy_as_jpeg(file->marks) : mark_ref(file->marks);
    const mark_pair versions[BACKDROP_CHOICE_COUNT] = {
        {whole, whole}, front.clean, front.with_specks};
    color_summary colors[BACKDROP_CHOICE_COUNT];
    for (int k = 0; k < BACKDROP_CHOICE_COUNT; k++) {
        /* A version with no marks would be the same as the one before it. */
        if (k == 0 || versions[k].filled) {
            colors[k] = cutout_make_pair(self->cutouts[k], versions[k].filled, versions[k].open);
        } else {
            copy_cutout_pair(self->cutouts[k], self->cutouts[k - 1]);
            colors[k] = colors[k - 1];
        }
    }
    return colors[asset_default_backdrop(self)];
}

static bool has_all_outlines(const gasket_asset *self) {
    for (int backdrop = 0; backdrop < BACKDROP_CHOICE_COUNT; backdrop++) {
        for (int holes = 0; holes < HOLES_CHOICE_COUNT; holes++) {
            if (!self->cutouts[backdrop][holes].outline) {
                return false;
            }
        }
    }
    return true;
}

/* Whether tiny rings lie so far from the rest that they may be there by accident. */
static bool has_distant_outliers(const outline *rings) {
    box body = BOX_EMPTY; /* around the rings that are not outliers */
    for (size_t ring = 0; ring < rings->ring_count; ring++) {
        box bounds = BOX_EMPTY;
        for (size_t k = rings->ring_starts[ring]; k < rings->ring_starts[ring + 1]; k++) {
            bounds = box_include(bounds, rings->points[k]);
        }
        if (box_size(bounds).x * box_size(bounds).y > OUTLIER_MAX_AREA * rings->area) {
            body = box_union(body, bounds);
        }
    }
    return !box_is_empty(body) &&
           box_longer_side(rings->bounds) > OUTLIER_MAX_LENGTHENING * box_longer_side(body);
}

static void add_cutout_warnings(gasket_asset *self) {
    g_autofree char *backdrop_warning = asset_backdrop_warning(self);
    if (backdrop_warning) {
        warnings_add_once(self->warnings, backdrop_warning);
    }
    const piece_map *pieces = asset_piece_map(self);
    if (pieces->looks_like_sheet) {
        g_autofree char *hint = g_strdup_printf(
            "The art is in %u separate pieces. If they are different drawings, add "
            "\"split\":true to make a motif of each, or \"piece\":1 to take the first.",
            pieces->count);
        warnings_add_once(self->warnings, hint);
    }
    if (has_distant_outliers(self->cutouts[asset_default_backdrop(self)][HOLES_FILLED].outline)) {
        warnings_add_once(
            self->warnings,
            "Specks that look drawn lie far from the rest of the art. They stay, and make it "
            "harder to pack: erase them if they are strays.");
    }
}

static json_t *hex_color_json(rgba color) {
    return json_sprintf("#%02x%02x%02x", color.r, color.g, color.b);
}

static json_t *dimension_json(double pixel_count) {
    return json_integer((json_int_t)maths_max(round(pixel_count), 1));
}

/* The text that gasket_asset_json returns. */
static char *describe_asset(const gasket_asset *self, const decoded_file *file,
                            const color_summary *colors) {
    json_t *dominant_colors = json_array();
    for (size_t k = 0; k < colors->dominant_count; k++) {
        json_array_append_new(dominant_colors, hex_color_json(colors->dominant[k]));
    }
    json_t *warnings = json_array();
    for (guint k = 0; k < self->warnings->len; k++) {
        json_array_append_new(warnings, json_string(g_ptr_array_index(self->warnings, k)));
    }
    bool has_backdrop = self->backdrop == BACKDROP_COLORED || self->backdrop == BACKDROP_WHITE;
    json_t *backdrop = has_backdrop ? hex_color_json(self->backdrop_color) : json_null();

    g_autoptr(json_t) description = json_object();
    json_object_set_new(description, "format", json_string(file->format));
    json_object_set_new(description, "width", dimension_json(file->dimensions.x));
    json_object_set_new(description, "height", dimension_json(file->dimensions.y));
    json_object_set_new(description, "colors", dominant_colors);
    json_object_set_new(description, "one_color", json_boolean(colors->is_one_color));
    json_object_set_new(description, "backdrop", backdrop);
    json_object_set_new(description, "pieces", json_integer(asset_piece_map(self)->count));
    json_object_set_new(description, "warnings", warnings);
    return json_text_write(description);
}

gasket_asset *gasket_asset_import(const void *bytes, size_t size, const gasket_limits *limits,
                                  gasket_error *error) {
    gasket_limits defaults = gasket_limits_default();
    g_autoptr(gasket_asset) self = asset_new();
    g_auto(decoded_file) file = {0};
    if (!file_decode(&file, bytes, size, limits ? limits : &defaults, self->warnings, error)) {
        return NULL;
    }
    self->page = file.page;
    color_summary colors = make_all_cutouts(self, &file);
    if (!has_all_outlines(self)) {
        error_set(error, GASKET_INVALID, "no_ink", NULL,
                  "The art is too faint or too fine to have an outline. Make it bolder.");
        return NULL;
    }
    add_cutout_warnings(self);
    self->json = describe_asset(self, &file, &colors);
    return g_steal_pointer(&self);
}
