/* Decoding an SVG. The text is parsed, repaired, checked and prepared, and then rendered into
 * marks.
 *
 * The page is the rectangle that the SVG's width and height give. The artwork may lie beside it, be
 * tiny on it or have no page at all, so up to three areas are rendered to find it: the page, all
 * that the SVG paints, and a close view of the ink. Each is scaled to be DRAWING_PAGE_SIDE units
 * long. Lines that are too thin to see are widened. */
#include "import/svg/svg_decoder.h"

#include "drawing/mark_paint.h"
#include "import/svg/svg_check.h"
#include "import/svg/svg_hairlines.h"
#include "import/svg/svg_parse.h"
#include "import/svg/svg_prepare.h"
#include "import/svg/svg_renderer.h"
#include "import/svg/svg_repair.h"
#include "import/warnings.h"

#include <string.h>

/* The result of rendering one area of the SVG. */
typedef struct rendered_area {
    box area;             /* in the coordinates of the SVG's viewport */
    transform to_drawing; /* from those coordinates to the marks' */
    mark *marks;
    box ink;        /* in the marks' coordinates; empty if the area is blank */
    char *widening; /* the warning that lines were widened, or NULL */
} rendered_area;

static void rendered_area_clear(rendered_area *self) {
    g_clear_pointer(&self->marks, mark_unref);
    g_clear_pointer(&self->widening, g_free);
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
    result->marks = svg_hairlines_widen(marks, &result->widening);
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

static void note_if_bitmap(const mark *leaf, void *has_bitmap) {
    *(bool *)has_bitmap |= leaf->kind == MARK_BITMAP;
}

static void warn_of_bitmaps(const mark *marks, const char *causes, GPtrArray *warnings) {
    bool has_bitmap = false;
    mark_visit_leaves(marks, note_if_bitmap, &has_bitmap);
    if (has_bitmap && *causes) {
        g_ptr_array_add(warnings,
                        g_strdup_printf("The SVG has %s. Parts of it are therefore kept as "
                                        "bitmaps, and soften when they are printed very large.",
                                        causes));
    } else if (has_bitmap) {
        warnings_add_once(
            warnings, "Parts of the SVG have no vector form here. They are kept as bitmaps, and "
                      "soften when they are printed very large.");
    }
}

/* If something was left out, that is the likely cause, and a refusal has no warnings to tell it. */
static bool refuse_as_blank(const GPtrArray *warnings, gasket_error *error) {
    const char *advice =
        "Check that its layers are not hidden, and that its pictures are embedded, "
        "not linked.";
    for (guint k = 0; k < warnings->len; k++) {
        advice = strstr(warnings->pdata[k], "cannot draw") ? warnings->pdata[k] : advice;
    }
    return error_set(error, GASKET_INVALID, "no_ink", NULL, "The SVG draws nothing visible. %s",
                     advice);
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
        return refuse_as_blank(warnings, error);
    }
    if (artwork.widening) {
        warnings_add_once(warnings, artwork.widening);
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

static bool decode_once(decoded_file *file, const void *bytes, size_t size,
                        const gasket_limits *limits, bool text_as_paths, GPtrArray *warnings,
                        gasket_error *error) {
    g_autoptr(xmlDoc) document = svg_parse(bytes, size, error);
    if (!document) {
        return false;
    }
    svg_repair(document);
    if (!svg_check(document, warnings, error)) {
        return false;
    }
    double raster_side = svg_renderer_raster_side(document);
    g_auto(svg_findings) findings = {.text.must_be_free = text_as_paths};
    if (!svg_prepare(document, limits, &findings, warnings, error)) {
        return false;
    }
    g_autoptr(svg_renderer) renderer =
        svg_renderer_new(document, raster_side, findings.text.limit, error);
    if (!renderer || !decode_with_renderer(file, renderer, warnings, error)) {
        return false;
    }
    file->is_lossy = findings.has_lossy_image;
    warn_of_bitmaps(file->marks, findings.bitmap_causes, warnings);
    return true;
}

/* How far the artwork must be enlarged is known only once it has been rendered. */
bool svg_decode(decoded_file *file, const void *bytes, size_t size, const gasket_limits *limits,
                GPtrArray *warnings, gasket_error *error) {
    guint warning_count = warnings->len;
    gasket_error first = {0};
    if (decode_once(file, bytes, size, limits, false, warnings, &first)) {
        return true;
    }
    if (!g_str_equal(first.code, SVG_ZOOM_TOO_GREAT)) {
        return error_set(error, first.failure, first.code, NULL, "%s", first.detail);
    }
    g_ptr_array_set_size(warnings, (gint)warning_count);
    return decode_once(file, bytes, size, limits, true, warnings, error);
}
