/* librsvg sets plain lines of text rightly, and is left to, so that their outlines stay as they
 * have always been. Any other <text> becomes a group, in which each span is a group with the same
 * style and each text node is a path, or images if it is of emoji. */
#include "import/svg/text/svg_text.h"

#include "drawing/pixels.h"
#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"
#include "import/svg/text/svg_letters.h"
#include "import/warnings.h"

#include <hb-ot.h>
#include <pango/pangocairo.h>
#include <string.h>

/* Text beyond this many bytes is left to librsvg, since each letter is some hundreds as a path. */
enum { SVG_TEXT_MAX_BYTES = 50000 };

enum { FREETYPE_MAX_SIZE = 64000 }; /* pixels, with a margin */

/* A decoration's thickness, and the top of an underline, in ems. */
#define DECORATION_THICKNESS 0.07
#define UNDERLINE_DEPTH 0.08

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PangoContext, g_object_unref)

static hb_font_t *font_of(const glyph_cluster *cluster) {
    return pango_font_get_hb_font(cluster->font);
}

static bool is_emoji(const glyph_cluster *cluster) {
    return hb_ot_color_has_png(hb_font_get_face(font_of(cluster)));
}

static bool is_shown(const glyph_cluster *cluster) {
    const char *visibility =
        element_inherited_or(cluster->letter->node->parent, "visibility", "visible");
    return !cluster->is_off_path && cluster->scale > 0 && g_str_equal(visibility, "visible");
}

/* Whether librsvg honours all of a span's style. */
static bool has_plain_style(const xmlNode *span) {
    static const char *const INHERITED[] = {
        "word-spacing", "dominant-baseline",     "font-variant",
        "direction",    PRIVATE("font-kerning"), PRIVATE("font-variant-ligatures")};
    static const char *const OWN[] = {"textLength", "rotate", "alignment-baseline",
                                      "baseline-shift", "text-decoration"};
    static const char DEFAULTS[] = "auto normal none baseline ltr 0 0px";
    bool is_plain = element_is_one_of(span, "text tspan");
    for (size_t i = 0; i < G_N_ELEMENTS(INHERITED); i++) {
        is_plain &= css_is_one_of(element_inherited_or(span, INHERITED[i], "auto"), DEFAULTS);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(OWN); i++) {
        is_plain &= css_is_one_of(element_attribute_or(span, OWN[i], "auto"), DEFAULTS);
    }
    for (const char *const *list = (const char *[]){"x", "y", "dx", "dy", NULL}; *list; list++) {
        is_plain &= !strpbrk(element_attribute_or(span, *list, ""), CSS_WHITESPACE ",(");
    }
    if (element_is(span, "tspan")) {
        is_plain &= css_is_one_of(element_attribute_or(span, "opacity", "1"), "1") &&
                    has_plain_style(span->parent);
    }
    return is_plain && !strstr(element_inherited_or(span, "fill", ""), "url(") &&
           !strstr(element_inherited_or(span, "stroke", ""), "url(");
}

/* librsvg leaves out the spacing after a span's last letter, misplaces accents, and sets spans
 * from left to right in any script. */
static bool is_plain_text(const GArray *letters, const GArray *clusters) {
    for (guint k = 0; k < letters->len; k++) {
        if (g_unichar_ismark(g_array_index(letters, svg_letter, k).character)) {
            return false;
        }
    }
    const glyph_cluster *all = (const glyph_cluster *)(void *)clusters->data;
    for (guint k = 0; k < clusters->len; k++) {
        const xmlNode *span = all[k].letter->node->parent;
        bool starts_span = k == 0 || all[k - 1].letter->node != all[k].letter->node;
        bool is_anchored =
            !g_str_equal(element_inherited_or(span, "text-anchor", "start"), "start");
        bool is_reversed = !all[k].starts_chunk && all[k].letter < all[k - 1].letter;
        if (is_emoji(&all[k]) || (starts_span && is_reversed) ||
            (starts_span && all[k].spacing != 0 && (is_anchored || !all[k].starts_chunk)) ||
            (starts_span && !has_plain_style(span))) {
            return false;
        }
    }
    return true;
}

/* From the size at which the cluster was shaped to the text's coordinates. */
static transform glyphs_to_text(const glyph_cluster *cluster) {
    transform scale = {.a = cluster->scale * cluster->stretch, .d = cluster->scale};
    return transform_then(scale, cluster->to_text);
}

/* Appends the context's path as SVG path data, and clears it. */
static void take_path(cairo_t *cr, transform by, GString *data) {
    cairo_path_t *traced = cairo_copy_path(cr);
    for (int at = 0; at < traced->num_data; at += traced->data[at].header.length) {
        const cairo_path_data_t *step = &traced->data[at];
        g_string_append_c(data, "MLCZ"[step->header.type]);
        for (int k = 1; k < step->header.length; k++) {
            vec2 point = transform_point(by, (vec2){step[k].point.x, step[k].point.y});
            g_autofree char *numbers = numbers_joined((double[]){point.x, point.y}, 2);
            g_string_append_printf(data, "%s ", numbers);
        }
    }
    cairo_path_destroy(traced);
    cairo_new_path(cr);
}

/* A span is decorated as any span around it is. */
static void add_decorations(cairo_t *cr, const glyph_cluster *cluster) {
    double width = (cluster->advance + cluster->spacing) / (cluster->scale * cluster->stretch);
    double ascent = cluster->ascent / cluster->scale;
    for (const xmlNode *span = cluster->letter->node->parent; span; span = element_parent(span)) {
        const char *line = element_attribute_or(span, "text-decoration", "none");
        double top = g_str_equal(line, "overline") ? -ascent : -ascent * 3 / 8;
        top = g_str_equal(line, "underline") ? UNDERLINE_DEPTH * SHAPING_EM : top;
        if (!g_str_equal(line, "none")) {
            cairo_rectangle(cr, 0, top, width, DECORATION_THICKNESS * SHAPING_EM);
        }
    }
}

/* An emoji font holds a PNG for each glyph. HarfBuzz measures in Pango's units, with y up. */
static void insert_emoji(const glyph_cluster *cluster) {
    PangoGlyph glyph = cluster->glyphs->glyphs[0].glyph;
    hb_blob_t *png = hb_ot_color_glyph_reference_png(font_of(cluster), glyph);
    unsigned size = 0;
    const char *bytes = hb_blob_get_data(png, &size);
    hb_glyph_extents_t e;
    if (size > 0 && hb_font_get_glyph_extents(font_of(cluster), glyph, &e)) {
        g_autofree char *encoded = g_base64_encode((const guchar *)bytes, size);
        g_autofree char *url = g_strconcat("data:image/png;base64,", encoded, NULL);
        xmlNode *image = element_insert_before(cluster->letter->node, "image");
        element_set(image, "href", url);
        element_set(image, "preserveAspectRatio", "none");
        element_set(image, PRIVATE("emoji"), "");
        element_set_numbers(
            image, "x y width height",
            (double[]){pango_units_to_double(e.x_bearing), -pango_units_to_double(e.y_bearing),
                       pango_units_to_double(e.width), -pango_units_to_double(e.height)});
        svg_set_transform(image, "transform", glyphs_to_text(cluster));
    }
    hb_blob_destroy(png);
}

/* Moves `data` into a path before the text node. */
static void insert_path(xmlNode *node, GString *data, box bounds) {
    static const char *const SETTINGS[][2] = {{"fill-rule", "nonzero"},
                                              {"clip-rule", "nonzero"},
                                              {"marker-start", "none"},
                                              {"marker-mid", "none"},
                                              {"marker-end", "none"}};
    if (data->len == 0) {
        return;
    }
    xmlNode *letters = element_insert_before(node, "path");
    element_set(letters, "d", data->str);
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++) {
        element_set(letters, SETTINGS[i][0], SETTINGS[i][1]);
    }
    element_set(letters, "vector-effect", element_inherited_or(letters, "vector-effect", NULL));
    svg_set_text_bounds(letters, bounds);
    g_string_truncate(data, 0);
}

static void insert_outlines(const GArray *clusters, box bounds) {
    g_autoptr(cairo_surface_t) surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    g_autoptr(GString) glyphs = g_string_new(NULL);
    g_autoptr(GString) decorations = g_string_new(NULL);
    for (guint k = 0; k < clusters->len; k++) {
        const glyph_cluster *cluster = &g_array_index(clusters, glyph_cluster, k);
        if (is_shown(cluster) && is_emoji(cluster)) {
            insert_emoji(cluster);
        } else if (is_shown(cluster)) {
            pango_cairo_glyph_string_path(cr, cluster->font, cluster->glyphs);
            take_path(cr, glyphs_to_text(cluster), glyphs);
            add_decorations(cr, cluster);
            take_path(cr, glyphs_to_text(cluster), decorations);
        }
        xmlNode *node = cluster->letter->node;
        if (k + 1 == clusters->len || cluster[1].letter->node != node) {
            insert_path(node, glyphs, bounds);
            insert_path(node, decorations, bounds);
        }
    }
}

/* `transform` means nothing on a span, but would on a group. */
static void turn_into_groups(xmlNode *element) {
    element_rename(element, "g");
    element_set(element, "href", NULL);
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child)) {
        if (element_is_one_of(child, "tspan textPath a")) {
            element_set(child, "transform", NULL);
            turn_into_groups(child);
        }
    }
}

/* The box of text is that of its clusters' cells, and not of their ink. */
static box measure_cells(const GArray *clusters) {
    box bounds = BOX_EMPTY;
    for (guint k = 0; k < clusters->len; k++) {
        const glyph_cluster *each = &g_array_index(clusters, glyph_cluster, k);
        box cell = {{0, -each->ascent}, {each->advance, each->descent}};
        bounds =
            each->is_off_path ? bounds : box_union(bounds, box_transformed(cell, each->to_text));
    }
    return bounds;
}

/* Marks each span that shows a letter, and returns whether there is one. */
static bool mark_lettered_spans(const GArray *clusters) {
    bool has_letters = false;
    for (guint k = 0; k < clusters->len; k++) {
        const glyph_cluster *cluster = &g_array_index(clusters, glyph_cluster, k);
        if (cluster->letter->character != ' ' && is_shown(cluster)) {
            element_set(cluster->letter->node->parent, PRIVATE("letters"), "");
            has_letters = true;
        }
    }
    return has_letters;
}

static double greatest_zoom(const xmlNode *text, const GArray *clusters) {
    double size = 0;
    for (guint k = 0; k < clusters->len; k++) {
        size = maths_max(size, g_array_index(clusters, glyph_cluster, k).scale * SHAPING_EM);
    }
    transform t = svg_to_page(text);
    double scale = maths_max(transform_scale(t), vec2_length((vec2){t.c, t.d}));
    return sqrt(FREETYPE_MAX_SIZE / size) / scale;
}

static bool set_text(xmlNode *text, PangoContext *context, GHashTable *by_id, text_zoom *zoom,
                     GPtrArray *warnings, gasket_error *error) {
    g_autoptr(GArray) letters = svg_letters_collect(text);
    xmlNodeSetSpacePreserve(text, 1); /* what white space is left counts */
    g_autoptr(GArray) clusters = svg_letters_shape(letters, context, error);
    if (!clusters || clusters->len == 0) {
        return clusters != NULL;
    }
    svg_letters_place(clusters, text, by_id);
    if (!mark_lettered_spans(clusters)) {
        return true;
    }
    warnings_add_once(warnings, "The SVG has live text, which was set in the fonts installed here. "
                                "Convert text to paths to keep your own font.");
    box bounds = measure_cells(clusters);
    svg_set_text_bounds(text, bounds);
    const char *mode = element_inherited_or(text, "writing-mode", "lr");
    bool is_vertical = css_is_one_of(mode, "tb tb-rl vertical-rl vertical-lr");
    bool is_plain = is_plain_text(letters, clusters);
    if (is_vertical && (!is_plain || zoom->must_be_free)) {
        element_note_loss(text, "writing-mode", "the exact layout of vertical text");
    }
    if (zoom->must_be_free || (!is_vertical && !is_plain)) {
        insert_outlines(clusters, bounds);
        turn_into_groups(text);
    } else {
        zoom->limit = maths_min(zoom->limit, greatest_zoom(text, clusters));
    }
    return true;
}

bool svg_text_set(const GPtrArray *drawn, GHashTable *by_id, text_zoom *zoom, GPtrArray *warnings,
                  gasket_error *error) {
    g_autoptr(PangoContext) context = NULL;
    size_t byte_count = 0;
    zoom->limit = INFINITY;
    for (guint k = 0; k < drawn->len; k++) {
        xmlNode *element = drawn->pdata[k];
        if (!element_is(element, "text")) {
            continue;
        }
        g_autofree char *content = element_text(element);
        byte_count += strlen(content);
        context = context ? context : svg_letters_new_context();
        if (byte_count > SVG_TEXT_MAX_BYTES) {
            element_note_loss(element, "text", "the exact placing of so much live text");
        } else if (!set_text(element, context, by_id, zoom, warnings, error)) {
            return false;
        }
    }
    return true;
}
