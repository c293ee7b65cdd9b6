/* Decoding an SVG. The text is parsed, repaired and checked, and then rendered into marks.
 *
 * The page is the rectangle that the SVG's width and height give. The artwork may lie beside it, be
 * tiny on it or have no page at all, so up to three areas are rendered to find it: the page, all
 * that the SVG paints, and a close view of the ink. Each is scaled to be DRAWING_PAGE_SIDE units
 * long. Lines that are too thin to see are widened. */
#include "import/svg/svg_decoder.h"

#include "drawing/mark_paint.h"
#include "import/svg/svg_check.h"
#include "import/svg/svg_images.h"
#include "import/svg/svg_parse.h"
#include "import/svg/svg_renderer.h"
#include "import/svg/svg_repair.h"
#include "import/warnings.h"

/* Stroke widths, as shares of the artwork's longer side. A line thinner than the first would vanish
 * from all but the largest motifs. Artwork with nothing but lines thinner than the second, such as
 * a file for a cutting machine, has them all widened to the third. */
#define MIN_STROKE_WIDTH (1 / 1500.0)
#define HAIRLINE_MAX_WIDTH (1 / 400.0)
#define HAIRLINE_ARTWORK_WIDTH (1 / 100.0)

/* Raises `*context` to the width of the leaf, if it is a stroke. A fill or a bitmap counts as
 * infinitely wide. */
static void track_max_width(const mark *leaf, void *context) {
    double *max_width = context;
    *max_width = maths_max(*max_width, leaf->kind == MARK_STROKE ? leaf->pen.width : INFINITY);
}

static mark *widen_if_thin(mark *leaf, void *context) {
    double min_width = *(const double *)context;
    if (leaf->kind != MARK_STROKE || leaf->pen.width >= min_width) {
        return mark_ref(leaf);
    }
    mark *wider = mark_copy_without_children(leaf);
    wider->pen.width = min_width;
    return wider;
}

/* A new tree in which no stroke is too thin. Also tells whether there were only hairlines. */
static mark *widen_thin_strokes(const mark *marks, bool *has_only_hairlines) {
    box bounds = mark_bounds(marks);
    double size = box_is_empty(bounds) ? 0 : box_longer_side(bounds);
    double max_width = 0;
    mark_visit_leaves(marks, track_max_width, &max_width);
    *has_only_hairlines = max_width < size * HAIRLINE_MAX_WIDTH;
    double min_width = size * (*has_only_hairlines ? HAIRLINE_ARTWORK_WIDTH : MIN_STROKE_WIDTH);
    return mark_map_leaves(marks, widen_if_thin, &min_width);
}

/* The result of rendering one area of the SVG. */
typedef struct rendered_area {
    box area;             /* in the coordinates of the SVG's viewport */
    transform to_drawing; /* from those coordinates to the marks' */
    mark *marks;
    box ink; /* in the marks' coordinates; empty if the area is blank */
    bool has_only_hairlines;
} rendered_area;

static void rendered_area_clear(rendered_area *self) {
    g_clear_pointer(&self->marks, mark_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(rendered_area, rendered_area_clear)

/* Renders `area`, in place of whatever `result` held. */
static bool render_area(const svg_renderer *renderer, box area, rendered_area *result,
                        gasket_error *error) {
    rendered_area_clear(result);
    g_autoptr(mark) marks = svg_renderer_render(renderer, area, error);
    if (!marks) {
        return false;
    }
    result->area = area;
    result->to_drawing = transform_fitting_box(area, DRAWING_PAGE_SIDE);
    result->marks = widen_thin_strokes(marks, &result->has_only_hairlines);
    result->ink = mark_ink_bounds(result->marks);
    return true;
}

/* Rendering rounds coordinates to a fixed grid, and turns filters into pixels, so small artwork
 * loses detail. Artwork that takes up half of its area or less is rendered again, from a smaller
 * area with a margin of a twentieth, plus one unit, around the ink. */
static bool zoom_in_if_small(const svg_renderer *renderer, rendered_area *result,
                             gasket_error *error) {
    box ink = result->ink;
    if (box_is_empty(ink) || box_longer_side(ink) > DRAWING_PAGE_SIDE / 2.0) {
        return true;
    }
    box with_margin = box_grow(ink, 1 + box_longer_side(ink) / 20);
    box area = box_transformed(with_margin, transform_invert(result->to_drawing));
    return render_area(renderer, box_intersection(area, result->area), result, error);
}

/* Renders the part of the SVG that holds its artwork. `page` starts as the SVG's own, which may be
 * empty. If nothing is on it, it is replaced with the bounds of all that the SVG paints. */
static bool render_artwork(const svg_renderer *renderer, box *page, rendered_area *result,
                           GPtrArray *warnings, gasket_error *error) {
    if (!render_area(renderer, *page, result, error)) {
        return false;
    }
    if (box_is_empty(result->ink)) {
        if (!box_is_empty(*page)) {
            warnings_add_once(warnings, "Nothing lies on the SVG's page, so the art beside the "
                                        "page was used.");
        }
        *page = svg_renderer_content_bounds(renderer);
        if (!render_area(renderer, *page, result, error)) {
            return false;
        }
    }
    return zoom_in_if_small(renderer, result, error);
}

static void warn_if_bitmap(const mark *leaf, void *warnings) {
    if (leaf->kind == MARK_BITMAP) {
        warnings_add_once(warnings,
                          "The SVG has embedded pictures, filters or blend modes. Those parts are "
                          "kept as bitmaps, and soften when they are printed very large.");
    }
}

static bool decode_with_renderer(decoded_file *file, const svg_renderer *renderer,
                                 GPtrArray *warnings, gasket_error *error) {
    box own_page = svg_renderer_page(renderer);
    box page = own_page;
    g_auto(rendered_area) artwork = {0};
    if (!render_artwork(renderer, &page, &artwork, warnings, error)) {
        return false;
    }
    if (box_is_empty(artwork.ink)) {
        return error_set(error, GASKET_INVALID, "no_ink", NULL,
                         "The SVG draws nothing visible. Check that its layers are not hidden, and "
                         "that its pictures are embedded, not linked.");
    }
    mark_visit_leaves(artwork.marks, warn_if_bitmap, warnings);
    if (artwork.has_only_hairlines) {
        warnings_add_once(warnings,
                          "The SVG has only hairlines, which were widened so that they show.");
    }
    file->format = "svg";
    file->marks = g_steal_pointer(&artwork.marks);
    if (box_is_empty(own_page)) {
        /* An SVG that gives no size is as large as its ink. `to_drawing.a` is the scale. */
        file->page = artwork.ink;
        file->dimensions = vec2_scale(box_size(artwork.ink), 1 / artwork.to_drawing.a);
    } else {
        file->page = box_transformed(page, artwork.to_drawing);
        file->dimensions = box_size(own_page);
    }
    return true;
}

bool svg_decode(decoded_file *file, const void *bytes, size_t size, const gasket_limits *limits,
                GPtrArray *warnings, gasket_error *error) {
    g_autoptr(xmlDoc) document = svg_parse(bytes, size, error);
    if (!document) {
        return false;
    }
    svg_repair(document);
    if (!svg_check(document, warnings, error)) {
        return false;
    }
    if (!svg_images_prepare(document, limits, &file->is_lossy, warnings, error)) {
        return false;
    }
    g_autoptr(svg_renderer) renderer = svg_renderer_new(document, error);
    if (!renderer) {
        return false;
    }
    return decode_with_renderer(file, renderer, warnings, error);
}
