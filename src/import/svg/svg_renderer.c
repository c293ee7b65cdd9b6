/* librsvg understands CSS, units, text, markers and filters, but it can only paint: it has no way
 * to hand back paths. cairo has no way to list what was painted either. So librsvg paints on
 * cairo's SVG surface, which writes a far simpler SVG of paths and images, and that is read into
 * marks.
 *
 *                     +--> cairo's SVG surface --> text --> marks --> pixels --+
 *     SVG --> librsvg |                                                        +--> the same?
 *                     +--> pixels ---------------------------------------------+
 *
 * If the marks do not look like librsvg's own pixels, the artwork is kept as one bitmap instead. A
 * feature that is misread on the way to marks therefore costs sharpness, not correctness. */
#include "import/svg/svg_renderer.h"

#include "drawing/mark_paint.h"
#include "import/decoded_file.h"
#include "import/svg/cairo_svg_reader.h"
#include "import/svg/svg_geometry.h"

#include <cairo-svg.h>
#include <librsvg/rsvg.h>
#include <string.h>

/* cairo 1.16's SVG surface leaks 472 bytes for some nested groups, so LeakSanitizer is switched off
 * around it. A suppression could name only the library, and would then hide our own leaks of
 * cairo's objects. */
#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT: as clang spells it */
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define PAUSE_LEAK_CHECKS() __lsan_disable()
#define RESUME_LEAK_CHECKS() __lsan_enable()
#else
#define PAUSE_LEAK_CHECKS() ((void)0)
#define RESUME_LEAK_CHECKS() ((void)0)
#endif

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlBuffer, xmlBufferFree)

enum { CSS_PIXELS_PER_INCH = 96 };

/* The marks are compared with librsvg's pixels at this size. A pixel is wrong if it differs by more
 * than the tolerance, out of 255. A few may be wrong, and 1% of the inked ones besides. */
enum { COMPARISON_SIDE = 256, COMPARISON_TOLERANCE = 64, COMPARISON_FREE_PIXELS = 4 };

/* Filters and masks are rasterized, and their cost is counted in passes over the page. The numbers
 * are rough estimates of librsvg's work, which keep a richly shaded drawing to a few seconds. */
enum {
    EFFECT_PASSES_PER_USE = 2,      /* an element that has a filter or a mask */
    EFFECT_PASSES_PER_SHADOW = 6,   /* the primitives that an <feDropShadow> stands for */
    EFFECT_PASSES_PER_KERNEL = 100, /* a primitive that reads a whole neighbourhood of each pixel */
    EFFECT_PASSES_AT_FULL_SIZE = 6, /* with more passes than this, the resolution is lowered */
    EFFECT_MIN_RASTER_SIDE = 512,
};

struct svg_renderer {
    RsvgHandle *handle;
    box page;
    RsvgRectangle viewport;
    double raster_side; /* pixels along the longer side, for whatever becomes a bitmap */
    double max_zoom;
};

static bool uses_filter_or_mask(const xmlNode *element) {
    const char *style = element_attribute(element, "style");
    return element_attribute(element, "filter") || element_attribute(element, "mask") ||
           (style && (strstr(style, "filter:url") || strstr(style, "mask:url")));
}

static int effect_passes(const xmlNode *element) {
    if (element_is(element, "feMorphology") || element_is(element, "feConvolveMatrix")) {
        return EFFECT_PASSES_PER_KERNEL;
    }
    int passes = element_is(element, "feDropShadow") ? EFFECT_PASSES_PER_SHADOW - 1 : 0;
    bool is_filter_primitive = g_str_has_prefix((const char *)element->name, "fe");
    if (is_filter_primitive || element_is(element, "mask")) {
        passes++;
    }
    if (uses_filter_or_mask(element)) {
        passes += EFFECT_PASSES_PER_USE;
    }
    return passes;
}

/* Full size is DRAWING_PAGE_SIDE pixels, one to each of the drawing's units. This lowers it so that
 * passes times pixels stays constant, down to a minimum. */
double svg_renderer_raster_side(xmlDoc *document) {
    double passes = 0;
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        passes += effect_passes(element);
    }
    passes = maths_max(passes, EFFECT_PASSES_AT_FULL_SIZE);
    double side = DRAWING_PAGE_SIDE * sqrt(EFFECT_PASSES_AT_FULL_SIZE / passes);
    return round(maths_max(side, EFFECT_MIN_RASTER_SIDE));
}

static void set_librsvg_error(const GError *cause, gasket_error *error) {
    error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
              "The SVG cannot be drawn: %.300s. Save it as plain SVG, or as PNG.",
              cause ? cause->message : "it is damaged");
}

/* librsvg takes only text. This is the root element as UTF-8, without the DTD. */
static GBytes *serialize_root(xmlDoc *document) {
    g_autoptr(xmlBuffer) buffer = xmlBufferCreate();
    xmlBufferSetAllocationScheme(buffer, XML_BUFFER_ALLOC_DOUBLEIT);
    xmlNodeDump(buffer, document, xmlDocGetRootElement(document), 0, 0);
    return g_bytes_new(xmlBufferContent(buffer), (size_t)xmlBufferLength(buffer));
}

/* The handle has no base file, so librsvg loads nothing but data: URLs. */
static RsvgHandle *open_handle(xmlDoc *document, gasket_error *error) {
    g_autoptr(GBytes) text = serialize_root(document);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(text);
    g_autoptr(GError) cause = NULL;
    RsvgHandle *handle =
        rsvg_handle_new_from_stream_sync(stream, NULL, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &cause);
    if (!handle) {
        set_librsvg_error(cause, error);
        return NULL;
    }
    rsvg_handle_set_dpi(handle, CSS_PIXELS_PER_INCH);
    return handle;
}

/* Whether the area can be scaled to the size of a page without overflow. */
static bool is_renderable(box area) {
    double side = box_longer_side(area);
    return !box_is_empty(area) && side > 1e-9 && side < 1e12;
}

static box read_page(RsvgHandle *handle) {
    box page = {{0, 0}, {0, 0}};
    if (!rsvg_handle_get_intrinsic_size_in_pixels(handle, &page.max.x, &page.max.y)) {
        gboolean has_view_box = false;
        RsvgRectangle view_box = {0};
        rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view_box,
                                             &view_box);
        if (!has_view_box) {
            return BOX_EMPTY;
        }
        page.max = (vec2){view_box.width, view_box.height};
    }
    return is_renderable(page) ? page : BOX_EMPTY;
}

svg_renderer *svg_renderer_new(xmlDoc *document, double raster_side, double max_zoom,
                               gasket_error *error) {
    RsvgHandle *handle = open_handle(document, error);
    if (!handle) {
        return NULL;
    }
    box page = read_page(handle);
    vec2 size = page.max;
    if (box_is_empty(page)) {
        size = (vec2){SVG_DEFAULT_VIEWPORT_SIDE, SVG_DEFAULT_VIEWPORT_SIDE};
    }
    svg_renderer *self = g_new(svg_renderer, 1);
    *self = (svg_renderer){
        .handle = handle,
        .page = page,
        .viewport = {.width = size.x, .height = size.y},
        .raster_side = raster_side,
        .max_zoom = max_zoom,
    };
    return self;
}

void svg_renderer_free(svg_renderer *self) {
    if (self) {
        g_object_unref(self->handle);
        g_free(self);
    }
}

box svg_renderer_page(const svg_renderer *self) {
    return self->page;
}

box svg_renderer_content_bounds(const svg_renderer *self) {
    RsvgRectangle ink = {0};
    rsvg_handle_get_geometry_for_layer(self->handle, NULL, &self->viewport, &ink, NULL, NULL);
    box bounds = {{ink.x, ink.y}, {ink.x + ink.width, ink.y + ink.height}};
    /* The margin of a tenth allows for any paint that librsvg leaves out of its measure. */
    return box_grow(bounds, box_longer_side(bounds) / 10);
}

static bool paint_document(const svg_renderer *self, cairo_t *cr, gasket_error *error) {
    g_autoptr(GError) cause = NULL;
    if (!rsvg_handle_render_document(self->handle, cr, &self->viewport, &cause)) {
        set_librsvg_error(cause, error);
        return false;
    }
    return true;
}

/* The size, in whole pixels, of a surface for `area` whose longer side is `side`. The 1e-6 keeps a
 * rounding error from adding a pixel. */
static vec2 surface_size(box area, double side) {
    vec2 size = transform_point(transform_fitting_box(area, side), area.max);
    return (vec2){maths_max(ceil(size.x - 1e-6), 1), maths_max(ceil(size.y - 1e-6), 1)};
}

/* New pixels, or NULL with an error. */
static pixels *render_pixels(const svg_renderer *self, box area, double side, gasket_error *error) {
    vec2 size = surface_size(area, side);
    g_autofree pixels *image = pixels_new((int)size.x, (int)size.y);
    g_autoptr(cairo_t) cr = pixels_context(image, transform_fitting_box(area, side));
    if (!paint_document(self, cr, error)) {
        return NULL;
    }
    return g_steal_pointer(&image);
}

/* From a surface of `raster_side` to the drawing's coordinates. */
static transform raster_to_drawing(const svg_renderer *self) {
    return transform_similarity((vec2){0, 0}, (vec2){1, 0}, DRAWING_PAGE_SIDE / self->raster_side);
}

static cairo_status_t append_to_string(void *text, const unsigned char *bytes, unsigned size) {
    g_string_append_len(text, (const char *)bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

/* New marks, or NULL if the area has no vector form. */
static mark *render_vector_marks(const svg_renderer *self, box area) {
    vec2 size = surface_size(area, self->raster_side);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(cairo_surface_t) surface =
        cairo_svg_surface_create_for_stream(append_to_string, text, size.x, size.y);
    /* The surface's unit is the point, 1/72 inch, so what cairo must rasterize gets one pixel to
     * the unit. */
    cairo_surface_set_fallback_resolution(surface, 72, 72);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    context_transform(cr, transform_fitting_box(area, self->raster_side));
    PAUSE_LEAK_CHECKS();
    bool is_painted = paint_document(self, cr, NULL);
    cairo_surface_finish(surface);
    RESUME_LEAK_CHECKS();
    if (!is_painted) {
        return NULL;
    }
    box page = box_transformed(area, transform_fitting_box(area, DRAWING_PAGE_SIDE));
    return cairo_svg_read(text, raster_to_drawing(self), page);
}

/* Both images are halved before they are compared, which forgives small differences in
 * anti-aliasing. */
static bool marks_match_reference(const mark *marks, const pixels *reference) {
    double scale = (double)COMPARISON_SIDE / DRAWING_PAGE_SIDE;
    transform to_pixels = {.a = scale, .d = scale};
    g_autofree pixels *image =
        mark_rasterize_as_cairo(marks, to_pixels, reference->width, reference->height);
    g_autofree pixels *actual = pixels_halve(image);
    g_autofree pixels *expected = pixels_halve(reference);
    size_t ink_count = 0;
    size_t wrong_count = 0;
    for (size_t i = 0; i < pixels_count(actual); i++) {
        if (actual->data[i] != 0 || expected->data[i] != 0) {
            ink_count++;
        }
        if (pixel_difference(actual->data[i], expected->data[i]) > COMPARISON_TOLERANCE) {
            wrong_count++;
        }
    }
    return wrong_count <= COMPARISON_FREE_PIXELS + ink_count / 100;
}

/* A surface has whole pixels, so its last row or column may reach beyond the area, where marks are
 * cut off. */
static void clear_beyond(pixels *image, box area, double side) {
    vec2 size = transform_point(transform_fitting_box(area, side), area.max);
    g_autoptr(cairo_t) cr = pixels_context(image, TRANSFORM_IDENTITY);
    cairo_set_operator(cr, CAIRO_OPERATOR_DEST_IN);
    cairo_rectangle(cr, 0, 0, size.x, size.y);
    cairo_fill(cr);
}

static mark *render_as_bitmap(const svg_renderer *self, box area, gasket_error *error) {
    pixels *image = render_pixels(self, area, self->raster_side, error);
    if (!image) {
        return NULL;
    }
    mark *group = mark_new(MARK_GROUP);
    mark_add(group, mark_new_bitmap(image, raster_to_drawing(self)));
    return group;
}

mark *svg_renderer_render(const svg_renderer *self, box area, gasket_error *error) {
    if (!is_renderable(area)) {
        return mark_new(MARK_GROUP);
    }
    if (self->raster_side / box_longer_side(area) > self->max_zoom) {
        error_set(error, GASKET_INTERNAL, SVG_ZOOM_TOO_GREAT, NULL, "The text is too large.");
        return NULL;
    }
    g_autofree pixels *reference = render_pixels(self, area, COMPARISON_SIDE, error);
    if (!reference) {
        return NULL;
    }
    clear_beyond(reference, area, COMPARISON_SIDE);
    g_autoptr(mark) marks = render_vector_marks(self, area);
    if (marks && marks_match_reference(marks, reference)) {
        return g_steal_pointer(&marks);
    }
    return render_as_bitmap(self, area, error);
}
