/* From a file to an asset: marks, then the art without its backdrop, then each way to cut it out.
 */
#include "base/json_text.h"
#include "import/asset.h"
#include "import/cutout/backdrop.h"
#include "import/cutout/silhouette.h"
#include "import/file_decoder.h"

/* A piece this small a share of the outline, and this far out, is more likely dust than art. */
#define SPECK_AREA 0.002
#define SPECK_REACH 1.25

/* Makes the cutouts from `first` to `last` of a pair. */
static survey cut_out(cutout pair[HOLES_CHOICE_COUNT], mark *marks, int first, int last) {
    survey seen = survey_art(marks);
    int tone = seen.one_color ? DRAWING_ONE_COLOR : color_lightness(seen.mean);
    g_autoptr(drawing) picture = drawing_new(marks, seen.ink, tone);
    g_autoptr(silhouette) shadow = silhouette_new(marks, &seen);
    for (int holes = first; holes <= last; holes++) {
        bool same = holes > first && pair[first].outline && !silhouette_is_hollow(shadow);
        outline *edge = same ? outline_new_moved(pair[first].outline, TRANSFORM_IDENTITY)
                             : silhouette_outline(shadow, holes == HOLES_OPEN);
        pair[holes] = (cutout){drawing_ref(picture), edge, seen.symmetry, seen.mean, seen.rim};
    }
    return seen;
}

static survey cut_out_lifted(cutout pair[HOLES_CHOICE_COUNT], const lifted_art *lifted) {
    if (lifted->open == lifted->filled) {
        return cut_out(pair, lifted->filled, HOLES_FILLED, HOLES_OPEN);
    }
    cut_out(pair, lifted->open, HOLES_OPEN, HOLES_OPEN);
    return cut_out(pair, lifted->filled, HOLES_FILLED, HOLES_FILLED);
}

static bool is_opaque_bitmap(const mark *marks) {
    return marks->kind == MARK_BITMAP && pixels_are_opaque(bitmap_pixels(marks->bitmap));
}

/* As a PNG, a photograph would be ten times the size in every job that uses it. */
static mark *as_photograph(const mark *image) {
    mark *photograph = mark_copy(image);
    bitmap_unref(photograph->bitmap);
    photograph->bitmap = bitmap_new_photograph(image->bitmap);
    return photograph;
}

/* Returns the survey of the art as it is by default. */
static survey cut_out_all(gasket_asset *self, const imported *file) {
    bool lossy = g_str_equal(file->format, "jpeg");
    g_autoptr(mark) whole = lossy ? as_photograph(file->marks) : mark_ref(file->marks);
    cutout *kept = self->cutouts[BACKDROP_KEEP];
    cutout *dropped = self->cutouts[BACKDROP_DROP];
    survey seen = cut_out(kept, whole, HOLES_FILLED, HOLES_OPEN);
    g_auto(lifted_art) lifted = {0};
    if (backdrop_lift(file->marks, lossy, &lifted)) {
        self->backdrop = backdrop_is_paper(lifted.backdrop) ? BACKDROP_WHITE : BACKDROP_COLORED;
        self->backdrop_color = lifted.backdrop;
        survey seen_lifted = cut_out_lifted(dropped, &lifted);
        return self->backdrop == BACKDROP_WHITE ? seen_lifted : seen;
    }
    self->backdrop = is_opaque_bitmap(file->marks) ? BACKDROP_INSEPARABLE : BACKDROP_NONE;
    dropped[HOLES_FILLED] = cutout_copy(&kept[HOLES_FILLED]);
    dropped[HOLES_OPEN] = cutout_copy(&kept[HOLES_OPEN]);
    return seen;
}

static bool is_cut_out(const gasket_asset *self) {
    bool all = true;
    for (int k = 0; k < BACKDROP_CHOICE_COUNT * HOLES_CHOICE_COUNT; k++) {
        all = all && self->cutouts[k / HOLES_CHOICE_COUNT][k % HOLES_CHOICE_COUNT].outline;
    }
    return all;
}

static bool has_stray_specks(const outline *edge) {
    box body = BOX_EMPTY;
    for (size_t ring = 0; ring < edge->ring_count; ring++) {
        box piece = BOX_EMPTY;
        for (size_t k = edge->starts[ring]; k < edge->starts[ring + 1]; k++) {
            piece = box_include(piece, edge->points[k]);
        }
        if (box_size(piece).x * box_size(piece).y > SPECK_AREA * edge->area) {
            body = box_include(box_include(body, piece.min), piece.max);
        }
    }
    return !bounds_are_empty(body) &&
           bounds_extent(edge->bounds) > SPECK_REACH * bounds_extent(body);
}

static json_t *describe_color(rgba color) {
    return json_sprintf("#%02x%02x%02x", color.r, color.g, color.b);
}

static char *describe(const gasket_asset *self, const imported *file, const survey *seen) {
    g_autofree char *remark = asset_backdrop_warning(self);
    if (remark) {
        import_warn(file->warnings, "%s", remark);
    }
    if (has_stray_specks(self->cutouts[asset_default_backdrop(self)][HOLES_FILLED].outline)) {
        import_warn(file->warnings, "Specks lie far from the rest of the art. They are kept, and "
                                    "make it harder to pack: erase them if they are strays.");
    }
    json_t *colors = json_array();
    for (size_t k = 0; k < seen->color_count; k++) {
        json_array_append_new(colors, describe_color(seen->colors[k]));
    }
    bool backed = self->backdrop == BACKDROP_COLORED || self->backdrop == BACKDROP_WHITE;
    g_autoptr(json_t) facts =
        json_pack("{s:s, s:I, s:I, s:o, s:b, s:o?, s:O}", "format", file->format, "width",
                  (json_int_t)maths_max(round(file->size.x), 1), "height",
                  (json_int_t)maths_max(round(file->size.y), 1), "colors", colors, "one_color",
                  seen->one_color, "backdrop", backed ? describe_color(self->backdrop_color) : NULL,
                  "warnings", file->warnings);
    return json_text_write(facts);
}

gasket_asset *gasket_asset_import(const void *bytes, size_t size, const gasket_limits *limits,
                                  gasket_error *error) {
    gasket_limits defaults = gasket_limits_default();
    g_auto(imported) file = {0};
    if (!import_file(&file, bytes, size, limits ? limits : &defaults, error)) {
        return NULL;
    }
    g_autoptr(gasket_asset) self = asset_new();
    self->page = file.page;
    survey seen = cut_out_all(self, &file);
    if (!is_cut_out(self)) {
        error_set(error, GASKET_INVALID, "no_ink", NULL,
                  "The art is too faint or too fine to have an outline. Make it bolder.");
        return NULL;
    }
    self->json = describe(self, &file, &seen);
    for (size_t i = 0; i < json_array_size(file.warnings); i++) {
        const char *sentence = json_string_value(json_array_get(file.warnings, i));
        g_ptr_array_add(self->warnings, g_strdup(sentence));
    }
    return g_steal_pointer(&self);
}
