/* Each reader returns a new mark, or NULL where there is nothing to see. */
#include "import/svg/cairo_svg_reader.h"

#include "drawing/codec.h"
#include "drawing/curve.h"
#include "import/svg/cairo_svg_values.h"

#include <libxml/parser.h>
#include <string.h>

/* Past these, a bitmap of the whole is the lighter thing to paint and to store. */
enum { MOST_MARKS = 100000, MOST_PATTERN_TILES = 1000, MOST_BITMAP_PIXELS = 24000000 };

typedef struct reader {
    GHashTable *by_id;
    size_t marks;
    double bitmap_pixels;
    bool failed;
} reader;

static mark *read_element(reader *self, const flat_scope *outer, xmlNode *element);

/* The element that "#id" or "url(#id)" names, or NULL. */
static xmlNode *follow(const reader *self, const char *link) {
    if (!link || !(*link == '#' || g_str_has_prefix(link, "url(#"))) {
        return NULL;
    }
    const char *start = strchr(link, '#') + 1;
    g_autofree char *id = g_strndup(start, strcspn(start, ")"));
    return g_hash_table_lookup(self->by_id, id);
}

/* Takes `child`. A group that does nothing gives up its children instead. */
static void add_flat(mark *group, mark *child) {
    g_autoptr(mark) taken = child;
    if (taken && mark_is_plain_group(taken)) {
        for (guint i = 0; i < taken->children->len; i++) {
            mark_add(group, mark_ref(mark_child(taken, i)));
        }
    } else {
        mark_add(group, g_steal_pointer(&taken));
    }
}

/* Takes a group, and returns the least that paints the same. */
static mark *simplest(mark *group) {
    g_autoptr(mark) taken = group;
    if (taken->children->len == 0 || taken->opacity <= FAINTEST_ALPHA) {
        return NULL;
    }
    bool needless = taken->children->len == 1 && mark_is_plain_group(taken);
    return mark_ref(needless ? mark_child(taken, 0) : taken);
}

/* Takes `content`, and keeps a reference to `curve` unless it cuts nothing off. */
static mark *clip(mark *content, GArray *curve, bool even_odd) {
    g_autoptr(mark) taken = content;
    box bounds = taken ? mark_bounds(taken) : BOX_EMPTY;
    if (bounds_are_empty(bounds_common(bounds, curve_bounds(curve)))) {
        return NULL;
    }
    if (curve_is_box(curve) && bounds_hold(box_grow(curve_bounds(curve), 0.01), bounds)) {
        return g_steal_pointer(&taken);
    }
    mark *group = mark_new(MARK_GROUP);
    group->curve = g_array_ref(curve);
    group->even_odd = even_odd;
    add_flat(group, g_steal_pointer(&taken));
    return group;
}

static mark *read_children(reader *self, const flat_scope *scope) {
    mark *group = mark_new(MARK_GROUP);
    for (xmlNode *child = xmlFirstElementChild(scope->element); child && !self->failed;
         child = xmlNextElementSibling(child)) {
        add_flat(group, read_element(self, scope, child));
    }
    return simplest(group);
}

static mark *read_tile(reader *self, const flat_scope *pattern, vec2 corner, vec2 size) {
    flat_scope tile = *pattern;
    tile.placing = transform_then(transform_shift(TRANSFORM_IDENTITY, corner), pattern->placing);
    g_autoptr(GArray) frame = curve_new_box((box){{0, 0}, size}, tile.placing);
    return clip(read_children(self, &tile), frame, false);
}

/* Lays out the tiles of a pattern, enough of them to cover `area`. */
static mark *read_pattern(reader *self, const flat_scope *user, xmlNode *element, box area) {
    transform placing = transform_then(flat_transform(element, "patternTransform"), user->placing);
    flat_scope pattern = {element, NULL, placing, user->depth + 1, user->in_mask};
    vec2 size = {flat_number(element, "width"), flat_number(element, "height")};
    box local = bounds_moved(area, transform_invert(placing));
    vec2 first = {floor(local.min.x / size.x), floor(local.min.y / size.y)};
    vec2 count = {ceil(local.max.x / size.x) - first.x, ceil(local.max.y / size.y) - first.y};
    self->failed |= !(count.x >= 1 && count.y >= 1 && count.x * count.y <= MOST_PATTERN_TILES);
    mark *tiles = mark_new(MARK_GROUP);
    for (int k = 0; !self->failed && k < count.x * count.y; k++) {
        div_t cell = div(k, (int)count.x);
        vec2 corner = {(first.x + cell.rem) * size.x, (first.y + cell.quot) * size.y};
        add_flat(tiles, read_tile(self, &pattern, corner, size));
    }
    return simplest(tiles);
}

static bool is_visible(const paint *with) {
    bool visible = !with->stops && with->color.a > FAINTEST_ALPHA;
    for (guint i = 0; with->stops && i < with->stops->len; i++) {
        visible = visible || g_array_index(with->stops, gradient_stop, i).color.a > FAINTEST_ALPHA;
    }
    return visible;
}

static mark *read_paint(reader *self, const flat_scope *scope, GArray *curve, mark_kind kind) {
    const char *property = kind == MARK_FILL ? "fill" : "stroke";
    const char *value = flat_property(scope, property);
    if (!value || g_str_has_prefix(value, "none")) {
        return NULL;
    }
    bool even_odd = flat_property_is(scope, "fill-rule", "evenodd");
    xmlNode *server = follow(self, value);
    if (server && element_is(server, "pattern")) {
        self->failed |= kind == MARK_STROKE;
        return clip(read_pattern(self, scope, server, curve_bounds(curve)), curve, even_odd);
    }
    g_autoptr(mark) leaf = mark_new(kind);
    leaf->curve = g_array_ref(curve);
    leaf->even_odd = even_odd;
    leaf->paint = server ? flat_gradient(server, scope->placing) : flat_solid(scope, property);
    leaf->pen = kind == MARK_STROKE ? flat_pen(scope) : leaf->pen;
    bool shows =
        mark_is_sound(leaf) && is_visible(&leaf->paint) && !bounds_are_empty(mark_bounds(leaf));
    return shows ? g_steal_pointer(&leaf) : NULL;
}

static mark *read_path(reader *self, const flat_scope *scope) {
    g_autoptr(GArray) curve = flat_curve(scope);
    mark *both = mark_new(MARK_GROUP);
    add_flat(both, read_paint(self, scope, curve, MARK_FILL));
    add_flat(both, read_paint(self, scope, curve, MARK_STROKE));
    return simplest(both);
}

static mark *read_image(reader *self, const flat_scope *scope) {
    g_autoptr(GBytes) file = data_url_bytes(element_attribute(scope->element, "href"));
    size_t size = 0;
    const void *bytes = file ? g_bytes_get_data(file, &size) : NULL;
    pixels *decoded =
        codec_format(bytes, size) ? codec_decode(bytes, size, G_MAXINT, NULL, NULL) : NULL;
    self->failed |= !decoded;
    g_autoptr(mark) image = decoded ? mark_new_bitmap(decoded, scope->placing) : NULL;
    if (!image || !mark_is_sound(image)) {
        return NULL;
    }
    self->bitmap_pixels += bitmap_size(image->bitmap).x * bitmap_size(image->bitmap).y;
    self->failed |= self->bitmap_pixels > MOST_BITMAP_PIXELS;
    return g_steal_pointer(&image);
}

static mark *read_use(reader *self, const flat_scope *scope) {
    xmlNode *used = follow(self, element_attribute(scope->element, "href"));
    vec2 shift = {flat_number(scope->element, "x"), flat_number(scope->element, "y")};
    flat_scope moved = *scope;
    moved.placing = transform_then(transform_shift(TRANSFORM_IDENTITY, shift), scope->placing);
    return used ? read_element(self, &moved, used) : NULL;
}

static mark *read_nothing(reader *self, const flat_scope *scope) {
    (void)self;
    (void)scope;
    return NULL;
}

static const struct element_kind {
    const char *name;
    mark *(*read)(reader *self, const flat_scope *scope);
} ELEMENT_KINDS[] = {
    {"path", read_path},   {"g", read_children},      {"use", read_use},      {"rect", read_path},
    {"image", read_image}, {"symbol", read_children}, {"defs", read_nothing},
};

static mark *read_content(reader *self, const flat_scope *scope) {
    for (size_t i = 0; i < G_N_ELEMENTS(ELEMENT_KINDS); i++) {
        if (element_is(scope->element, ELEMENT_KINDS[i].name)) {
            return ELEMENT_KINDS[i].read(self, scope);
        }
    }
    self->failed = true;
    return NULL;
}

/* This and the next take `content`. */
static mark *apply_clip(reader *self, const flat_scope *scope, mark *content) {
    xmlNode *element = follow(self, element_attribute(scope->element, "clip-path"));
    xmlNode *child = element ? xmlFirstElementChild(element) : NULL;
    if (!content || !child) {
        return content;
    }
    flat_scope inner = flat_enter(scope, child);
    g_autoptr(GArray) curve = flat_curve(&inner);
    return clip(content, curve, flat_property_is(&inner, "clip-rule", "evenodd"));
}

/* cairo's masks go by alpha, and it writes a group's opacity as a mask of one even rectangle. */
static mark *apply_mask(reader *self, const flat_scope *scope, mark *content) {
    xmlNode *element = follow(self, element_attribute(scope->element, "mask"));
    if (!content || !element) {
        return content;
    }
    g_autoptr(mark) group = mark_new(MARK_GROUP);
    add_flat(group, content);
    g_autoptr(mark) mask =
        read_children(self, &(flat_scope){element, NULL, scope->placing, scope->depth + 1, true});
    if (!mask) {
        return NULL;
    }
    if (mask->kind == MARK_FILL && !mask->paint.stops) {
        group->opacity = mask->paint.color.a;
        return clip(simplest(g_steal_pointer(&group)), mask->curve, mask->even_odd);
    }
    group->mask = mark_whiten(mask);
    return g_steal_pointer(&group);
}

/* Outside a mask, cairo uses a filter or `comp-op` for a way of compositing that marks lack. */
static bool composites(const flat_scope *scope) {
    flat_scope alone = {.element = scope->element};
    return (!scope->in_mask && flat_property(&alone, "filter")) || flat_property(&alone, "comp-op");
}

static mark *read_element(reader *self, const flat_scope *outer, xmlNode *element) {
    flat_scope scope = flat_enter(outer, element);
    /* An element adds up to four levels of marks: clip, mask, the mask's clip, and its own. */
    self->failed |=
        ++self->marks > MOST_MARKS || 4 * scope.depth + 8 > MARK_MOST_DEPTH || composites(&scope);
    if (self->failed) {
        return NULL;
    }
    return apply_mask(self, &scope, apply_clip(self, &scope, read_content(self, &scope)));
}

mark *flat_svg_read(const GString *text, transform placing, box page) {
    int options = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
    g_autoptr(xmlDoc) document =
        xmlReadMemory(text->str, (int)MIN(text->len, G_MAXINT), NULL, NULL, options);
    if (!document) {
        return NULL;
    }
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    g_autoptr(GArray) frame = curve_new_box(page, TRANSFORM_IDENTITY);
    g_autoptr(mark) whole = mark_new(MARK_GROUP);
    reader self = {.by_id = by_id};
    flat_scope root = {.element = xmlDocGetRootElement(document), .placing = placing};
    add_flat(whole, clip(read_children(&self, &root), frame, false));
    return self.failed ? NULL : g_steal_pointer(&whole);
}
