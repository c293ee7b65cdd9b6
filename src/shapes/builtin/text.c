/* Text as a shape. Its art has up to two layers: the letters, as a path in the motif's colour, and
 * the emoji, as a drawing of bitmaps. The letters are outlined like any other path, and each emoji
 * is traced like an upload. Lines and marks are in pixels, and the shape in capitals' heights. */
#include "shapes/builtin/text.h"

#include "geometry/multipolygon.h"
#include "import/cutout/color_summary.h"
#include "import/cutout/silhouette.h"
#include "shapes/builtin/text_emoji.h"
#include "shapes/builtin/text_font.h"
#include "shapes/builtin/text_layout.h"

/* The height of a capital in the default font, DejaVu Sans. It becomes 1 in the shape. */
#define CAPITAL_PIXELS (0.73 * TEXT_EM_PIXELS)

/* Text whose width over height is greater than this gets a warning that it will be sparse. */
#define TEXT_WARNING_ASPECT 12

/* Outlining takes time that grows faster than the number of curves: several seconds for this many,
 * which is twice what 200 Chinese characters have. A text with more is outlined as a box. */
enum { TEXT_MAX_CURVES = 30000 };

static const transform PIXELS_TO_SHAPE = {.a = 1 / CAPITAL_PIXELS, .d = 1 / CAPITAL_PIXELS};
static const artwork_symmetry NO_SYMMETRY = {.group = {.order = 1, .axis = {0, 1}}};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_path_t, cairo_path_destroy)

static vec2 scaled_point(const cairo_path_data_t *data) {
    return (vec2){data->point.x / CAPITAL_PIXELS, data->point.y / CAPITAL_PIXELS};
}

/* A new path of the glyphs' outlines, with the first baseline at y = 0. The surface is unbounded,
 * because cairo drops glyphs that are more than ten ems outside a surface, even from a path. */
static path *glyph_outlines(PangoLayout *lines) {
    g_autoptr(cairo_surface_t) surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_move_to(cr, 0, -pango_units_to_double(pango_layout_get_baseline(lines)));
    pango_cairo_layout_path(cr, lines);
    g_autoptr(cairo_path_t) glyphs = cairo_copy_path(cr);
    path *letters = path_new();
    for (int k = 0; k < glyphs->num_data; k += glyphs->data[k].header.length) {
        const cairo_path_data_t *step = &glyphs->data[k]; /* a header, which its points follow */
        if (step->header.type == CAIRO_PATH_MOVE_TO) {
            path_move_to(letters, scaled_point(step + 1));
        } else if (step->header.type == CAIRO_PATH_LINE_TO) {
            path_line_to(letters, scaled_point(step + 1));
        } else if (step->header.type == CAIRO_PATH_CURVE_TO) {
            path_cubic_to(letters, scaled_point(step + 1), scaled_point(step + 2),
                          scaled_point(step + 3));
        }
    }
    return letters;
}

/* Appends the rings of an outline traced around an emoji, in the shape's coordinates. */
static void add_traced_rings(path *rings, const mark *emoji, artwork_symmetry symmetry) {
    silhouette *ink = silhouette_new(emoji, mark_bounds(emoji), symmetry);
    g_autoptr(outline) traced = silhouette_outline(ink, silhouette_has_holes(ink));
    silhouette_free(ink);
    if (traced) {
        g_autoptr(path) added = path_from_outline(traced);
        path_add_path(rings, added, PIXELS_TO_SHAPE);
    }
}

/* Adds what `rings` fill to the shape's outline, which may be NULL so far. They have no curves, so
 * the tolerance for flattening, 1, has no effect. */
static void add_to_outline(shape_builder *builder, const path *rings) {
    g_autoptr(outline) letters = g_steal_pointer(&builder->shape->outline);
    if (!letters) {
        builder_set_outline(builder, rings);
        return;
    }
    g_autoptr(multipolygon) before = multipolygon_from_outline(letters, 1);
    g_autoptr(multipolygon) added = multipolygon_from_path(rings, 1);
    g_autoptr(multipolygon) both = multipolygon_union(before, added);
    builder->shape->outline = multipolygon_to_outline(both);
    if (!builder->shape->outline) {
        error_invalid(builder->error, builder->pointer, "This text cannot be outlined.");
    }
}

/* `letters` is NULL if there are none. Only an emoji that stands alone is tested for symmetry. */
static void outline_each_glyph(shape_builder *builder, const path *letters, const mark *emoji) {
    if (letters) {
        builder->is_text = true; /* the outline then follows the curves more closely */
        builder_set_outline(builder, letters);
    }
    if (emoji->children->len == 0 || (letters && !builder->shape->outline)) {
        return;
    }
    bool is_alone = !letters && emoji->children->len == 1;
    artwork_symmetry symmetry =
        is_alone ? artwork_symmetry_detect(emoji, mark_bounds(emoji)) : NO_SYMMETRY;
    g_autoptr(path) rings = path_new();
    for (guint k = 0; k < emoji->children->len; k++) {
        add_traced_rings(rings, mark_child(emoji, k), symmetry);
    }
    add_to_outline(builder, rings);
    builder->shape->symmetry = symmetry.group;
}

/* A region is nothing but its outline, so for that a box will not do. */
static void outline_as_box(shape_builder *builder, box bounds) {
    if (builder->context->is_region) {
        g_autofree char *pointer = field_pointer(builder->pointer, "text");
        error_invalid(builder->error, pointer,
                      "The text is too intricate for a region: its letters have more than %d "
                      "curves. Make it shorter.",
                      TEXT_MAX_CURVES);
        return;
    }
    const vec2 corners[] = {
        bounds.min, {bounds.max.x, bounds.min.y}, bounds.max, {bounds.min.x, bounds.max.y}};
    builder->shape->outline = outline_new_rings(corners, &(size_t){G_N_ELEMENTS(corners)}, 1);
}

/* Beside letters, emoji keep their colours while the letters take the motif's. By themselves they
 * are like an upload, which keeps its colours unless the spec has a `color`. */
static void paint_emoji(art *text, mark *emoji) {
    box bounds = mark_bounds(emoji);
    color_summary colors = color_summary_measure(emoji, bounds);
    text->has_own_colors = text->layer_count == 0;
    text->own_main = colors.mean;
    text->own_accent = colors.edge;
    art_add(text, (art_layer){.drawing = drawing_new(emoji, bounds, color_lightness(colors.mean)),
                              .drawing_transform = PIXELS_TO_SHAPE,
                              .source = text->has_own_colors ? COLOR_MAIN : COLOR_FIXED,
                              .pass = PASS_BODIES});
}

static void warn_if_too_wide(const shape_context *context, vec2 size) {
    if (size.x > TEXT_WARNING_ASPECT * size.y && context->warnings && !context->is_keep_out) {
        g_ptr_array_add(context->warnings,
                        g_strdup_printf("The text is %.0f times as wide as it is high, so it will "
                                        "be small and sparse. Break it into lines with \\n.",
                                        size.x / size.y));
    }
}

void build_text(shape_builder *builder) {
    g_autoptr(PangoLayout) lines = text_lay_out(builder);
    if (!lines) {
        return;
    }
    bool is_new = text_is_beyond_release_1(lines);
    g_autoptr(mark) emoji = text_take_emoji(lines);
    g_autoptr(path) letters = glyph_outlines(lines);
    bool has_letters = box_size(path_bounds(letters)).x > 0;
    bool has_emoji = emoji->children->len > 0;
    if (!has_letters && !has_emoji) {
        g_autofree char *pointer = field_pointer(builder->pointer, "text");
        error_invalid(builder->error, pointer, "The text is blank, so it has nothing to outline.");
        return;
    }
    builder->shape->symmetry = NO_SYMMETRY.group;
    builder->shape->is_thin = is_new && (has_letters || emoji->children->len > 1);
    box bounds = path_bounds(letters);
    if (has_emoji) {
        box pixel_bounds = mark_bounds(emoji);
        bounds = box_include(bounds, transform_point(PIXELS_TO_SHAPE, pixel_bounds.min));
        bounds = box_include(bounds, transform_point(PIXELS_TO_SHAPE, pixel_bounds.max));
    }
    if (is_new && letters->count > TEXT_MAX_CURVES) {
        outline_as_box(builder, bounds);
    } else {
        outline_each_glyph(builder, has_letters ? letters : NULL, emoji);
    }
    if (!builder->shape->outline) {
        return;
    }
    warn_if_too_wide(builder->context, box_size(bounds));
    if (has_letters) {
        builder_paint(builder, g_steal_pointer(&letters), LAYER_MAIN);
    }
    if (has_emoji) {
        paint_emoji(&builder->shape->art, emoji);
    }
}
