/* CSS's basic shapes are measured in a reference box, which is by default that of the element's
 * strokes. Each becomes the one child of a new <clipPath>, moved to that box's corner. */
#include "import/svg/css/css_text.h"
#include "import/svg/css/css_transform.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

typedef struct clip_shape {
    xmlNode *element; /* which each reader names and fills in */
    vec2 size;        /* of the reference box */
    css_units units;
    bool failed;
} clip_shape;

static double read_length(clip_shape *self, const char *text, double whole) {
    double length = 0;
    self->units.whole = whole;
    self->failed |= !css_number_parse(text, &self->units, &length);
    return length;
}

/* Cuts `words` off before `keyword`, and returns the rest as new text, or else `fallback`. */
static char *take_after(char **words, const char *keyword, const char *fallback) {
    while (*words && !css_is_one_of(*words, keyword)) {
        words++;
    }
    char *rest = *words ? g_strjoinv(" ", words + 1) : g_strdup(fallback);
    for (; *words; words++) {
        g_clear_pointer(words, g_free);
    }
    return rest;
}

/* `text` may be NULL. `near` and `far` are the distances from the centre to the box's sides. */
static double read_radius(clip_shape *self, const char *text, double whole, double near,
                          double far) {
    if (!text || css_is_one_of(text, "closest-side")) {
        return near;
    }
    return css_is_one_of(text, "farthest-side") ? far : read_length(self, text, whole);
}

static void read_ellipse(clip_shape *self, const char *arguments, bool is_circle) {
    g_auto(GStrv) words = css_split(arguments, CSS_WHITESPACE);
    g_autofree char *position = take_after(words, "at", "center");
    vec2 c = {0};
    self->failed |= !css_position_parse(position, self->size, self->units, &c);
    vec2 rest = {fabs(self->size.x - c.x), fabs(self->size.y - c.y)};
    vec2 near = {maths_min(fabs(c.x), rest.x), maths_min(fabs(c.y), rest.y)};
    vec2 far = {maths_max(fabs(c.x), rest.x), maths_max(fabs(c.y), rest.y)};
    vec2 r;
    if (is_circle) {
        r.x = r.y = read_radius(self, words[0], vec2_length(self->size) / MATHS_SQRT2,
                                maths_min(near.x, near.y), maths_max(far.x, far.y));
    } else {
        r.x = read_radius(self, words[0], self->size.x, near.x, far.x);
        r.y = read_radius(self, words[0] ? words[1] : NULL, self->size.y, near.y, far.y);
    }
    element_rename(self->element, "ellipse");
    element_set_numbers(self->element, "cx cy rx ry", (double[]){c.x, c.y, r.x, r.y});
}

/* inset() has one to four margins, rect() four edges, and xywh() a corner and a size. */
static void read_rectangle(clip_shape *self, const char *name, const char *arguments) {
    g_auto(GStrv) words = css_split(arguments, CSS_WHITESPACE);
    g_autofree char *radius = take_after(words, "round", "0");
    guint count = g_strv_length(words);
    bool is_xywh = g_str_equal(name, "xywh");
    double v[4] = {0};
    for (guint k = 0; k < 4 && count > 0; k++) {
        guint given = k < count ? k : (count > 1 ? k - 2 : 0);
        v[k] =
            read_length(self, words[given], (k % 2 == 0) == is_xywh ? self->size.x : self->size.y);
    }
    box b = {{v[3], v[0]}, {v[1], v[2]}};
    if (is_xywh) {
        b = (box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
    } else if (g_str_equal(name, "inset")) {
        b.max = vec2_sub(self->size, b.max);
    }
    vec2 size = {maths_max(box_size(b).x, 0), maths_max(box_size(b).y, 0)};
    vec2 r = {read_length(self, radius, self->size.x), read_length(self, radius, self->size.y)};
    r = vec2_scale(r, maths_min(maths_min(size.x / (2 * r.x), size.y / (2 * r.y)), 1));
    element_rename(self->element, "rect");
    element_set_numbers(self->element, "x y width height rx ry",
                        (double[]){b.min.x, b.min.y, size.x, size.y, r.x, r.y});
}

/* polygon() and path() may start with a fill rule. */
static void read_outline(clip_shape *self, const char *arguments, bool is_path) {
    g_auto(GStrv) parts = css_split(arguments, ",");
    bool has_rule = css_is_one_of(parts[0], "nonzero evenodd");
    element_set(self->element, "clip-rule", has_rule ? parts[0] : "nonzero");
    g_autoptr(GString) data = g_string_new(is_path ? "" : "M");
    for (char **part = parts + has_rule; *part; part++) {
        g_autofree char *text = NULL;
        if (is_path) {
            text = css_unquoted(*part);
        } else {
            vec2 point = {0};
            self->failed |= !css_position_parse(*part, self->size, self->units, &point);
            text = numbers_joined((double[]){point.x, point.y}, 2);
        }
        g_string_append_printf(data, " %s", text);
    }
    element_set(self->element, "d", data->str);
}

static void read_shape(clip_shape *self, const char *call) {
    g_autofree char *name = g_ascii_strdown(call, (gssize)strcspn(call, "("));
    g_autofree char *arguments = css_arguments(call, name);
    if (arguments && css_is_one_of(name, "circle ellipse")) {
        read_ellipse(self, arguments, g_str_equal(name, "circle"));
    } else if (arguments && css_is_one_of(name, "inset rect xywh")) {
        read_rectangle(self, name, arguments);
    } else if (arguments && css_is_one_of(name, "polygon path")) {
        read_outline(self, arguments, g_str_equal(name, "path"));
    } else {
        self->failed = true;
    }
}

void rewrite_clip_shape(xmlNode *element) {
    const char *value = element_attribute_or(element, "clip-path", "none");
    if (css_is_one_of(value, "none") || g_ascii_strncasecmp(value, "url(", strlen("url(")) == 0) {
        return;
    }
    g_auto(GStrv) words = css_split(value, CSS_WHITESPACE);
    const char *box_name = "stroke-box";
    const char *call = "inset(0)";
    for (char **word = words; *word; word++) {
        if (g_str_has_suffix(*word, "-box")) {
            box_name = *word;
        } else {
            call = *word;
        }
    }
    box reference = svg_reference_box(element, box_name);
    if (!element_parent(element)) {
        reference = (box){.max = svg_page_size(element)};
    }
    xmlNode *clip = element_new_definition(element->doc, "clipPath");
    clip_shape shape = {.element = element_add_child(clip, "path"),
                        .size = box_size(reference),
                        .units = svg_units(element, AXIS_X),
                        .failed = reference.min.x > reference.max.x};
    read_shape(&shape, call);
    if (shape.failed) {
        g_autofree char *loss = g_strdup_printf("`clip-path: %s`", value);
        element_note_loss(element, "clip-path", loss);
        element_set(element, "clip-path", NULL);
        return;
    }
    svg_set_transform(shape.element, "transform",
                      transform_translate(TRANSFORM_IDENTITY, reference.min));
    element_link(element, "clip-path", clip);
}
