/* SVG, through librsvg.
 *
 * librsvg knows CSS, units, text, markers and filters, but hands back no paths. So it draws on
 * cairo's SVG surface, whose small vocabulary we read into marks. The marks are then compared with
 * librsvg's own picture, and if they differ the art is kept as a bitmap instead: never wrong, at
 * worst not vector. */
#include "import/file_decoder.h"
#include "import/svg/cairo_svg_reader.h"
#include "import/svg/svg_parse.h"

#include <cairo-svg.h>
#include <librsvg/rsvg.h>

/* cairo 1.16's SVG surface loses 472 bytes for some nested groups. A suppression could name only
 * the library, and would then hide our own leaks of cairo's objects. */
#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT: as clang spells it */
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define EXCUSE_LEAKS(excused) ((excused) ? __lsan_disable() : __lsan_enable())
#else
#define EXCUSE_LEAKS(excused) ((void)0)
#endif

enum { PROOF_SIDE = 256, FULL_DETAIL_PASSES = 6, LEAST_DETAIL = 512 };

/* Shares of the art's size. A line thinner than the first would vanish from all but the largest
 * motifs. Art made only of lines under the second, such as a cutting file, is given the third. */
#define THINNEST_LINE (1 / 1500.0)
#define HAIRLINE (1 / 400.0)
#define HAIRLINE_ART_WIDTH (1 / 100.0)

typedef struct document {
    RsvgHandle *handle;
    RsvgRectangle viewport;
    double detail; /* how many pixels across librsvg works when it draws an effect */
    json_t *warnings;
} document;

static bool undrawable(const GError *fault, gasket_error *error) {
    return error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                     "The SVG cannot be drawn: %.300s. Save it as plain SVG, or as PNG.",
                     fault ? fault->message : "it is damaged");
}

/* With no base file, librsvg loads nothing but data: URLs. */
static RsvgHandle *open_handle(xmlDoc *source, gasket_error *error) {
    g_autoptr(GBytes) text = svg_source_text(source);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(text);
    g_autoptr(GError) fault = NULL;
    RsvgHandle *handle =
        rsvg_handle_new_from_stream_sync(stream, NULL, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &fault);
    if (!handle) {
        undrawable(fault, error);
        return NULL;
    }
    rsvg_handle_set_dpi(handle, 96);
    return handle;
}

static bool is_usable(box area) {
    return !bounds_are_empty(area) && bounds_extent(area) > 1e-9 && bounds_extent(area) < 1e12;
}

/* Returns whether the file gives its page a size. */
static bool read_page_size(RsvgHandle *handle, vec2 *size) {
    if (!rsvg_handle_get_intrinsic_size_in_pixels(handle, &size->x, &size->y)) {
        gboolean given = false;
        RsvgRectangle view = {0};
        rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &given, &view);
        *size = given ? (vec2){view.width, view.height} : (vec2){0, 0};
    }
    return is_usable((box){{0, 0}, *size});
}

/* All that the document draws, on the page or off it, with room for what librsvg does not count. */
static box drawn_area(const document *self) {
    RsvgRectangle ink = {0};
    rsvg_handle_get_geometry_for_layer(self->handle, NULL, &self->viewport, &ink, NULL, NULL);
    box area = {{ink.x, ink.y}, {ink.x + ink.width, ink.y + ink.height}};
    return box_grow(area, bounds_extent(area) / 10);
}

static bool render(const document *self, cairo_t *cr, gasket_error *error) {
    g_autoptr(GError) fault = NULL;
    return rsvg_handle_render_document(self->handle, cr, &self->viewport, &fault) ||
           undrawable(fault, error);
}

static vec2 whole_size(box area, double side) {
    vec2 size = transform_point(bounds_view(area, side), area.max);
    return (vec2){maths_max(ceil(size.x - 1e-6), 1), maths_max(ceil(size.y - 1e-6), 1)};
}

static pixels *render_pixels(const document *self, box area, double side, gasket_error *error) {
    vec2 size = whole_size(area, side);
    g_autofree pixels *picture = pixels_new((int)size.x, (int)size.y);
    g_autoptr(cairo_t) cr = pixels_context(picture, bounds_view(area, side));
    return render(self, cr, error) ? g_steal_pointer(&picture) : NULL;
}

static cairo_status_t append_text(void *text, const unsigned char *bytes, unsigned size) {
    g_string_append_len(text, (const char *)bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static transform enlargement(const document *self) {
    return transform_place((vec2){0, 0}, (vec2){1, 0}, PAGE_SIDE / self->detail);
}

/* Marks in which the longer side of `area` is PAGE_SIDE, or NULL if it has no vector form. */
static mark *render_marks(const document *self, box area) {
    vec2 size = whole_size(area, self->detail);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(cairo_surface_t) surface =
        cairo_svg_surface_create_for_stream(append_text, text, size.x, size.y);
    cairo_surface_set_fallback_resolution(surface, 72, 72);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    context_transform(cr, bounds_view(area, self->detail));
    EXCUSE_LEAKS(true);
    bool drawn = render(self, cr, NULL);
    cairo_surface_finish(surface);
    EXCUSE_LEAKS(false);
    box page = bounds_moved(area, bounds_view(area, PAGE_SIDE));
    return drawn ? flat_svg_read(text, enlargement(self), page) : NULL;
}

/* Compares at half size, which forgives how each smooths an edge. */
static bool shows_the_same(const mark *marks, const pixels *proof) {
    double scale = (double)PROOF_SIDE / PAGE_SIDE;
    g_autofree pixels *whole = mark_rasterize(marks, (transform){scale, 0, 0, scale, 0, 0},
                                              proof->width, proof->height, NULL);
    g_autofree pixels *ours = pixels_halve(whole);
    g_autofree pixels *theirs = pixels_halve(proof);
    size_t inked = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < pixels_count(ours); i++) {
        inked += (ours->data[i] | theirs->data[i]) != 0;
        wrong += pixel_difference(ours->data[i], theirs->data[i]) > 64;
    }
    return wrong <= 4 + inked / 100;
}

static void note_bitmap(const mark *leaf, void *found) {
    *(bool *)found |= leaf->kind == MARK_BITMAP;
}

static mark *capture_as_bitmap(const document *self, box area, gasket_error *error) {
    pixels *picture = render_pixels(self, area, self->detail, error);
    if (!picture) {
        return NULL;
    }
    mark *group = mark_new(MARK_GROUP);
    mark_add(group, mark_new_bitmap(picture, enlargement(self)));
    return group;
}

/* Gives the marks of `area`, which may have no ink, or NULL with an error. */
static mark *capture(const document *self, box area, gasket_error *error) {
    g_autofree pixels *proof = render_pixels(self, area, PROOF_SIDE, error);
    if (!proof) {
        return NULL;
    }
    g_autoptr(mark) marks = render_marks(self, area);
    return marks && shows_the_same(marks, proof) ? g_steal_pointer(&marks)
                                                 : capture_as_bitmap(self, area, error);
}

static void note_boldest(const mark *leaf, void *width) {
    double own = leaf->kind == MARK_STROKE ? leaf->pen.width : INFINITY;
    *(double *)width = maths_max(*(double *)width, own);
}

static mark *widen(mark *leaf, void *least) {
    if (leaf->kind != MARK_STROKE || leaf->pen.width >= *(double *)least) {
        return mark_ref(leaf);
    }
    mark *wider = mark_copy(leaf);
    wider->pen.width = *(double *)least;
    return wider;
}

static mark *widen_hairlines(const mark *marks, bool *only_hairlines) {
    box bounds = mark_bounds(marks);
    double size = bounds_are_empty(bounds) ? 0 : bounds_extent(bounds);
    double boldest = 0;
    mark_visit(marks, note_boldest, &boldest);
    *only_hairlines = boldest < size * HAIRLINE;
    double least = size * (*only_hairlines ? HAIRLINE_ART_WIDTH : THINNEST_LINE);
    return mark_map(marks, widen, &least);
}

/* One try at capturing the art. */
typedef struct shot {
    box area; /* in the viewport's coordinates */
    mark *marks;
    box ink; /* in the marks' coordinates */
    bool only_hairlines;
} shot;

static void shot_clear(shot *self) {
    g_clear_pointer(&self->marks, mark_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(shot, shot_clear)

static bool shoot(shot *self, const document *source, box area, gasket_error *error) {
    shot_clear(self);
    *self = (shot){.area = area, .ink = BOX_EMPTY};
    if (!is_usable(area)) {
        return true;
    }
    g_autoptr(mark) marks = capture(source, area, error);
    if (marks) {
        self->marks = widen_hairlines(marks, &self->only_hairlines);
        self->ink = import_ink_bounds(self->marks);
    }
    return marks != NULL;
}

/* Small art on a large page is captured again, close up, for the sake of precision. */
static bool close_in(shot *self, const document *source, gasket_error *error) {
    if (bounds_are_empty(self->ink) || bounds_extent(self->ink) > PAGE_SIDE / 2.0) {
        return true;
    }
    box around = box_grow(self->ink, 1 + bounds_extent(self->ink) / 20);
    box area = bounds_moved(around, transform_invert(bounds_view(self->area, PAGE_SIDE)));
    return shoot(self, source, bounds_common(area, self->area), error);
}

static bool find_art(shot *self, const document *source, box *page, gasket_error *error) {
    if (!shoot(self, source, *page, error)) {
        return false;
    }
    if (bounds_are_empty(self->ink)) {
        if (is_usable(*page)) {
            import_warn(source->warnings, "Nothing lies on the SVG's page, so the art beside the "
                                          "page was used.");
        }
        *page = drawn_area(source);
        if (!shoot(self, source, *page, error)) {
            return false;
        }
    }
    return close_in(self, source, error);
}

static void remark_on(const shot *taken, json_t *warnings) {
    bool has_bitmap = false;
    mark_visit(taken->marks, note_bitmap, &has_bitmap);
    if (has_bitmap) {
        import_warn(warnings,
                    "The SVG has embedded pictures, filters or blend modes. Those parts are kept "
                    "as bitmaps, and soften when they are printed very large.");
    }
    if (taken->only_hairlines) {
        import_warn(warnings, "The SVG has only hairlines, which were widened so that they show.");
    }
}

static bool import_document(imported *self, RsvgHandle *handle, double detail,
                            gasket_error *error) {
    bool sized = read_page_size(handle, &self->size);
    vec2 viewport = sized ? self->size : (vec2){1000, 1000};
    document source = {handle, {0, 0, viewport.x, viewport.y}, detail, self->warnings};
    box page = sized ? (box){{0, 0}, self->size} : BOX_EMPTY;
    g_auto(shot) taken = {0};
    if (!find_art(&taken, &source, &page, error)) {
        return false;
    }
    if (bounds_are_empty(taken.ink)) {
        return error_set(error, GASKET_INVALID, "no_ink", NULL,
                         "The SVG draws nothing visible. Check that its layers are not hidden, and "
                         "that its pictures are embedded, not linked.");
    }
    remark_on(&taken, self->warnings);
    transform view = bounds_view(taken.area, PAGE_SIDE);
    self->page = sized ? bounds_moved(page, view) : taken.ink;
    self->size = sized ? self->size : vec2_scale(box_size(taken.ink), 1 / view.a);
    self->marks = g_steal_pointer(&taken.marks);
    return true;
}

/* librsvg makes a pass over the whole page for each step of each effect, so the more of them there
 * are, the fewer pixels they get. That keeps a richly shaded drawing to a few seconds. */
static double detail_for(xmlDoc *source) {
    double passes = maths_max(svg_source_effect_passes(source), FULL_DETAIL_PASSES);
    return round(maths_max(PAGE_SIDE * sqrt(FULL_DETAIL_PASSES / passes), LEAST_DETAIL));
}

bool import_svg(imported *self, const void *bytes, size_t size, const gasket_limits *limits,
                gasket_error *error) {
    self->format = "svg";
    g_autoptr(xmlDoc) source = svg_source_parse(bytes, size, error);
    if (!source || !svg_source_vet(source, limits, self->warnings, error)) {
        return false;
    }
    g_autoptr(GObject) handle = (GObject *)open_handle(source, error);
    return handle && import_document(self, RSVG_HANDLE(handle), detail_for(source), error);
}
