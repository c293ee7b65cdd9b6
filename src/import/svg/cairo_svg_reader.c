/* A recursive walk that makes marks from the SVG that cairo writes when an upload is painted on its
 * SVG surface. It applies every transform, and expands every <use> and <pattern>, since marks have
 * none of these. On the way it drops what cannot be seen, and groups and clips that do nothing, of
 * which cairo writes a great many.
 *
 * An svg_scope is an element together with what it inherits on this visit: its transform to the
 * drawing, its depth and its ancestors' properties.
 *
 * Each read_ function returns a new mark, or NULL if there is nothing to see. A failure is
 * different: it sets the reader's `failed`, which ends the walk. */
#include "import/svg/cairo_svg_reader.h"

#include "drawing/codec.h"
#include "drawing/curve.h"
#include "drawing/mark_paint.h"
#include "drawing/mark_tint.h"
#include "import/svg/cairo_svg_values.h"

#include <libxml/parser.h>
#include <string.h>

/* Beyond these, one bitmap of the whole artwork is cheaper to paint and to store. */
enum {
    READER_MAX_ELEMENTS = 100000,
    READER_MAX_PATTERN_COPIES = 1000, /* in one fill */
    READER_MAX_PIXELS = 24000000,     /* in all the images together */
};

/* A tree of marks may be MARK_MAX_DEPTH deep. An element adds up to four levels to it: its own, its
 * clip, its mask and the mask's clip. Two more elements' worth are held back for the groups that
 * are put around the whole tree. */
enum { READER_MAX_DEPTH = MARK_MAX_DEPTH / 4 - 2 };

/* Paint too faint to be ink is dropped, unless it shows as more layers than this at this size. */
enum { FAINT_MAX_LAYERS = 3, FAINT_RASTER_SIDE = 128 };

/* A rectangular clip that cuts off no more than this, in the drawing's units, is dropped. */
#define NEEDLESS_CLIP_TOLERANCE 0.01

typedef struct cairo_svg_reader {
    GHashTable *elements_by_id;
    size_t element_count; /* read so far, counting each copy */
    double pixel_count;   /* in the images read so far */
    int faint_alpha;      /* paint with no more than this is dropped */
    bool has_dropped_paint;
    bool failed;
} cairo_svg_reader;

static mark *read_element(cairo_svg_reader *self, const svg_scope *parent, xmlNode *element);

/* The element that "#id" or "url(#id)" names. NULL for any other text, or for NULL. */
static xmlNode *resolve_reference(const cairo_svg_reader *self, const char *reference) {
    if (!reference || !(reference[0] == '#' || g_str_has_prefix(reference, "url(#"))) {
        return NULL;
    }
    const char *start = strchr(reference, '#') + 1;
    g_autofree char *id = g_strndup(start, strcspn(start, ")"));
    return g_hash_table_lookup(self->elements_by_id, id);
}

/* Adds `child`, which may be NULL, to the group, and takes ownership of it. A plain group (one with
 * no clip, mask or opacity) is replaced with its children. */
static void add_flattened(mark *group, mark *child) {
    if (!child || !mark_is_plain_group(child)) {
        mark_add(group, child);
        return;
    }
    for (guint i = 0; i < child->children->len; i++) {
        mark_add(group, mark_ref(mark_child(child, i)));
    }
    mark_unref(child);
}

static bool is_faint(cairo_svg_reader *self, int alpha) {
    self->has_dropped_paint |= alpha > 0 && alpha <= self->faint_alpha;
    return alpha <= self->faint_alpha;
}

/* Takes ownership of a group. Returns NULL if it is empty or too faint to count as ink, its only
 * child if it does nothing to that child, and otherwise the group itself. */
static mark *simplify_group(cairo_svg_reader *self, mark *group) {
    if (group->children->len == 0 || is_faint(self, group->opacity)) {
        mark_unref(group);
        return NULL;
    }
    if (group->children->len == 1 && mark_is_plain_group(group)) {
        mark *child = mark_ref(mark_child(group, 0));
        mark_unref(group);
        return child;
    }
    return group;
}

/* Takes ownership of `content`, which may be NULL, and returns it clipped to `curve`, or NULL if
 * none of it is left. */
static mark *clip_content(mark *content, GArray *curve, bool even_odd) {
    if (!content) {
        return NULL;
    }
    box content_bounds = mark_bounds(content);
    box clip_bounds = curve_bounds(curve);
    if (box_is_empty(box_intersection(content_bounds, clip_bounds))) {
        mark_unref(content);
        return NULL;
    }
    if (curve_is_box(curve) &&
        box_contains(box_grow(clip_bounds, NEEDLESS_CLIP_TOLERANCE), content_bounds)) {
        return content;
    }
    mark *group = mark_new(MARK_GROUP);
    group->curve = g_array_ref(curve);
    group->even_odd = even_odd;
    add_flattened(group, content);
    return group;
}

static mark *read_children(cairo_svg_reader *self, const svg_scope *scope) {
    mark *group = mark_new(MARK_GROUP);
    xmlNode *child = xmlFirstElementChild(scope->element);
    while (child && !self->failed) {
        add_flattened(group, read_element(self, scope, child));
        child = xmlNextElementSibling(child);
    }
    return simplify_group(self, group);
}

/* The same scope, with its content moved by `offset` in its own coordinates. */
static svg_scope translate_scope(const svg_scope *scope, vec2 offset) {
    svg_scope moved = *scope;
    moved.to_drawing =
        transform_then(transform_translate(TRANSFORM_IDENTITY, offset), scope->to_drawing);
    return moved;
}

/* One copy of a pattern's content, clipped to its rectangle. */
static mark *read_pattern_copy(cairo_svg_reader *self, const svg_scope *pattern, vec2 corner,
                               vec2 size) {
    svg_scope copy = translate_scope(pattern, corner);
    g_autoptr(GArray) rectangle = curve_new_box((box){.max = size}, copy.to_drawing);
    return clip_content(read_children(self, &copy), rectangle, false);
}

/* Repeats a <pattern> often enough to cover `area`, which is in the drawing's coordinates.
 * `path_scope` is the element that it fills, from which it inherits no properties. */
static mark *read_pattern(cairo_svg_reader *self, const svg_scope *path_scope, xmlNode *element,
                          box area) {
    transform to_path = cairo_svg_transform(element, "patternTransform");
    svg_scope pattern = {
        .element = element,
        .to_drawing = transform_then(to_path, path_scope->to_drawing),
        .depth = path_scope->depth + 1,
        .is_in_mask = path_scope->is_in_mask,
    };
    vec2 size = {cairo_svg_number(element, "width"), cairo_svg_number(element, "height")};
    box local = box_transformed(area, transform_invert(pattern.to_drawing));
    vec2 first = {floor(local.min.x / size.x), floor(local.min.y / size.y)};
    double columns = ceil(local.max.x / size.x) - first.x;
    double rows = ceil(local.max.y / size.y) - first.y;
    /* This is false for NaN, which a pattern of no size gives. */
    bool is_feasible = columns >= 1 && rows >= 1 && columns * rows <= READER_MAX_PATTERN_COPIES;
    if (!is_feasible) {
        self->failed = true;
        return NULL;
    }
    mark *copies = mark_new(MARK_GROUP);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            vec2 corner = {(first.x + column) * size.x, (first.y + row) * size.y};
            add_flattened(copies, read_pattern_copy(self, &pattern, corner, size));
        }
    }
    return simplify_group(self, copies);
}

/* A brush is a colour or, if it has stops, a gradient. */
static int greatest_alpha(const brush *self) {
    int alpha = self->stops ? 0 : self->color.a;
    for (guint i = 0; self->stops && i < self->stops->len; i++) {
        alpha = MAX(alpha, g_array_index(self->stops, brush_stop, i).color.a);
    }
    return alpha;
}

/* Reads the fill or the stroke of a path, as `kind` says. */
static mark *read_fill_or_stroke(cairo_svg_reader *self, const svg_scope *scope, GArray *curve,
                                 mark_kind kind) {
    const char *property = kind == MARK_FILL ? "fill" : "stroke";
    const char *value = cairo_svg_property(scope, property);
    if (!value || g_str_has_prefix(value, "none")) {
        return NULL;
    }
    bool even_odd = cairo_svg_property_is(scope, "fill-rule", "evenodd");
    xmlNode *paint_server = resolve_reference(self, value); /* a gradient or a pattern */
    if (paint_server && element_is(paint_server, "pattern")) {
        if (kind == MARK_STROKE) {
            self->failed = true; /* marks cannot clip to a stroke */
            return NULL;
        }
        mark *copies = read_pattern(self, scope, paint_server, curve_bounds(curve));
        return clip_content(copies, curve, even_odd);
    }
    g_autoptr(mark) leaf = mark_new(kind);
    leaf->curve = g_array_ref(curve);
    leaf->even_odd = even_odd;
    leaf->brush = paint_server ? cairo_svg_gradient(paint_server, scope->to_drawing)
                               : cairo_svg_solid_brush(scope, property);
    if (kind == MARK_STROKE) {
        leaf->pen = cairo_svg_pen(scope);
    }
    /* A mark is invalid if cairo would refuse its numbers, such as a singular transform. */
    if (!mark_is_valid(leaf) || is_faint(self, greatest_alpha(&leaf->brush)) ||
        box_is_empty(mark_bounds(leaf))) {
        return NULL;
    }
    return g_steal_pointer(&leaf);
}

static mark *read_path(cairo_svg_reader *self, const svg_scope *scope) {
    g_autoptr(GArray) curve = cairo_svg_curve(scope);
    mark *group = mark_new(MARK_GROUP);
    add_flattened(group, read_fill_or_stroke(self, scope, curve, MARK_FILL));
    add_flattened(group, read_fill_or_stroke(self, scope, curve, MARK_STROKE));
    return simplify_group(self, group);
}

/* New pixels of the PNG or JPEG that the element embeds, or NULL. */
static pixels *decode_embedded_image(const xmlNode *element) {
    g_autoptr(GBytes) file = element_embedded_image(element);
    if (!file) {
        return NULL;
    }
    size_t size = 0;
    const void *bytes = g_bytes_get_data(file, &size);
    return codec_decode(bytes, size, G_MAXINT);
}

/* cairo writes each image with one pixel to the unit, and positions it with a transform. */
static mark *read_image(cairo_svg_reader *self, const svg_scope *scope) {
    pixels *decoded = decode_embedded_image(scope->element);
    if (!decoded) {
        self->failed = true;
        return NULL;
    }
    g_autoptr(mark) image = mark_new_bitmap(decoded, scope->to_drawing);
    if (!image || !mark_is_valid(image)) {
        return NULL;
    }
    vec2 size = bitmap_size(image->bitmap);
    self->pixel_count += size.x * size.y;
    if (self->pixel_count > READER_MAX_PIXELS) {
        self->failed = true;
    }
    return g_steal_pointer(&image);
}

static mark *read_use(cairo_svg_reader *self, const svg_scope *scope) {
    xmlNode *target = resolve_reference(self, element_attribute(scope->element, "href"));
    if (!target) {
        return NULL;
    }
    vec2 offset = {cairo_svg_number(scope->element, "x"), cairo_svg_number(scope->element, "y")};
    svg_scope moved = translate_scope(scope, offset);
    return read_element(self, &moved, target);
}

/* Reads an element, apart from its clip and its mask. */
static mark *read_content(cairo_svg_reader *self, const svg_scope *scope) {
    const xmlNode *element = scope->element;
    if (element_is(element, "path") || element_is(element, "rect")) {
        return read_path(self, scope);
    }
    if (element_is(element, "g") || element_is(element, "symbol")) {
        return read_children(self, scope);
    }
    if (element_is(element, "use")) {
        return read_use(self, scope);
    }
    if (element_is(element, "image")) {
        return read_image(self, scope);
    }
    if (!element_is(element, "defs")) {
        self->failed = true;
    }
    return NULL;
}

/* Takes ownership of `content`, which may be NULL, and returns it under the element's clip-path, if
 * it has one. Each <clipPath> of cairo's holds a single path. */
static mark *apply_clip_path(cairo_svg_reader *self, const svg_scope *scope, mark *content) {
    xmlNode *clip_path = resolve_reference(self, element_attribute(scope->element, "clip-path"));
    if (!content || !clip_path) {
        return content;
    }
    xmlNode *child = xmlFirstElementChild(clip_path);
    if (!child) {
        return content;
    }
    svg_scope inner = svg_scope_enter(scope, child);
    g_autoptr(GArray) curve = cairo_svg_curve(&inner);
    return clip_content(content, curve, cairo_svg_property_is(&inner, "clip-rule", "evenodd"));
}

/* Does the same for the element's mask. cairo's masks work by alpha alone, as those of marks do. It
 * writes them in the parent's coordinates, although SVG would apply the element's transform. */
static mark *apply_mask(cairo_svg_reader *self, const svg_scope *scope, mark *content) {
    xmlNode *element = resolve_reference(self, element_attribute(scope->element, "mask"));
    if (!content || !element) {
        return content;
    }
    g_autoptr(mark) group = mark_new(MARK_GROUP);
    add_flattened(group, content);
    svg_scope mask_scope = {
        .element = element,
        .to_drawing = scope->parent->to_drawing,
        .depth = scope->depth + 1,
        .is_in_mask = true,
    };
    g_autoptr(mark) mask = read_children(self, &mask_scope);
    if (!mask) {
        return NULL;
    }
    /* cairo writes a group's opacity as a mask of one solid rectangle. Any mask of one solid fill
     * is the same as an opacity and a clip, which are cheaper. */
    if (mask->kind == MARK_FILL && !mask->brush.stops) {
        group->opacity = mask->brush.color.a;
        return clip_content(simplify_group(self, g_steal_pointer(&group)), mask->curve,
                            mask->even_odd);
    }
    /* White, since marks may be written as SVG, which masks by luminance times alpha. */
    group->mask = mark_whiten(mask);
    return g_steal_pointer(&group);
}

/* Marks are always painted over one another. cairo writes any other compositing operator as
 * `comp-op` or as a filter. Inside a mask, though, its filter only makes the mask work by alpha. */
static bool has_unsupported_compositing(const svg_scope *scope) {
    if (cairo_svg_own_property(scope->element, "comp-op")) {
        return true;
    }
    return !scope->is_in_mask && cairo_svg_own_property(scope->element, "filter");
}

static mark *read_element(cairo_svg_reader *self, const svg_scope *parent, xmlNode *element) {
    svg_scope scope = svg_scope_enter(parent, element);
    self->element_count++;
    if (self->element_count > READER_MAX_ELEMENTS || scope.depth > READER_MAX_DEPTH ||
        has_unsupported_compositing(&scope)) {
        self->failed = true;
    }
    if (self->failed) {
        return NULL;
    }
    mark *content = read_content(self, &scope);
    mark *clipped = apply_clip_path(self, &scope, content);
    return apply_mask(self, &scope, clipped);
}

static mark *read_page(cairo_svg_reader *self, const svg_scope *root, box page) {
    g_autoptr(GArray) page_curve = curve_new_box(page, TRANSFORM_IDENTITY);
    g_autoptr(mark) group = mark_new(MARK_GROUP);
    add_flattened(group, clip_content(read_children(self, root), page_curve, false));
    return self->failed ? NULL : g_steal_pointer(&group);
}

/* Whether faint paint lies several layers deep, as it does in a soft shadow. */
static bool faint_paint_adds_up(const mark *without, const mark *with, box page) {
    transform to_pixels = transform_fitting_box(page, FAINT_RASTER_SIDE);
    g_autofree pixels *p = mark_rasterize(without, to_pixels, FAINT_RASTER_SIDE, FAINT_RASTER_SIDE);
    g_autofree pixels *q = mark_rasterize(with, to_pixels, FAINT_RASTER_SIDE, FAINT_RASTER_SIDE);
    for (size_t i = 0; i < pixels_count(p); i++) {
        if (pixel_difference(p->data[i], q->data[i]) > FAINT_MAX_LAYERS * INK_ALPHA_THRESHOLD) {
            return true;
        }
    }
    return false;
}

mark *cairo_svg_read(const GString *text, transform to_drawing, box page) {
    int options = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
    g_autoptr(xmlDoc) document =
        xmlReadMemory(text->str, (int)MIN(text->len, G_MAXINT), NULL, NULL, options);
    if (!document) {
        return NULL;
    }
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    svg_scope root = {.element = xmlDocGetRootElement(document), .to_drawing = to_drawing};
    cairo_svg_reader of_ink = {.elements_by_id = by_id, .faint_alpha = INK_ALPHA_THRESHOLD};
    g_autoptr(mark) ink = read_page(&of_ink, &root, page);
    if (!ink || !of_ink.has_dropped_paint) {
        return g_steal_pointer(&ink);
    }
    g_autoptr(mark) all = read_page(&(cairo_svg_reader){.elements_by_id = by_id}, &root, page);
    return mark_ref(all && faint_paint_adds_up(ink, all, page) ? all : ink);
}
