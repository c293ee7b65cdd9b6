/* Placing clusters, after the text layout algorithm of SVG 2: fit them to any textLength, set each
 * chunk along a line, move it by its anchor, and then bend it along its path, if it has one. */
#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"
#include "import/svg/svg_path_walk.h"
#include "import/svg/text/svg_letters.h"

/* Where Chromium puts the hanging baseline, as a share of the ascent. */
#define HANGING_BASELINE 0.8

typedef struct cluster_range {
    glyph_cluster *start, *end;
} cluster_range;

static double given_or(const svg_letter *letter, letter_list list, double fallback) {
    return isnan(letter->given[list]) ? fallback : letter->given[list];
}

static bool lies_in(const glyph_cluster *cluster, const xmlNode *element) {
    const xmlNode *node = cluster->letter->node;
    while (node && node != element) {
        node = node->parent;
    }
    return node != NULL;
}

static void fit_length(cluster_range range, const xmlNode *element) {
    double wanted = svg_length(element, "textLength", AXIS_X);
    double natural = 0;
    for (const glyph_cluster *each = range.start; each < range.end; each++) {
        natural += each->advance + each->spacing;
        natural += each > range.start ? given_or(each->letter, LIST_DX, 0) : 0;
    }
    bool stretches = css_is_one_of(element_attribute(element, "lengthAdjust"), "spacingAndGlyphs");
    for (glyph_cluster *each = range.start; each < range.end && wanted > 0 && natural > 0; each++) {
        if (stretches) {
            each->stretch *= wanted / natural;
            each->advance *= wanted / natural;
            each->spacing *= wanted / natural;
        } else if (each + 1 < range.end) {
            each->spacing += (wanted - natural) / (double)(range.end - range.start - 1);
        }
    }
}

/* Fits the elements inside this one first. Returns the end of the element's clusters, which are at
 * the start of `rest`. */
static glyph_cluster *fit_lengths(cluster_range rest, xmlNode *element) {
    glyph_cluster *end = rest.start;
    for (xmlNode *child = element->children; child; child = child->next) {
        if (child->type == XML_ELEMENT_NODE) {
            end = fit_lengths((cluster_range){end, rest.end}, child);
        }
        while (end < rest.end && lies_in(end, child)) {
            end++;
        }
    }
    fit_length((cluster_range){rest.start, end}, element);
    return end;
}

/* How far the alphabetic baseline lies below the one that the cluster is aligned by. */
static double baseline_drop(const glyph_cluster *cluster) {
    const xmlNode *element = cluster->letter->node->parent;
    const char *name = element_attribute_or(element, "alignment-baseline", "auto");
    if (css_is_one_of(name, "auto baseline")) {
        name = element_inherited_or(element, "dominant-baseline", "auto");
    }
    const struct {
        const char *names;
        double drop;
    } baselines[] = {
        {"middle", cluster->x_height / 2},
        {"central", (cluster->ascent - cluster->descent) / 2},
        {"mathematical", cluster->ascent / 2},
        {"hanging", cluster->ascent * HANGING_BASELINE},
        {"text-before-edge before-edge text-top", cluster->ascent},
        {"text-after-edge after-edge text-bottom ideographic", -cluster->descent},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(baselines); i++) {
        if (css_is_one_of(name, baselines[i].names)) {
            return baselines[i].drop;
        }
    }
    return 0;
}

/* How far `baseline-shift` raises the cluster. The shifts of nested spans add up. */
static double baseline_rise(const glyph_cluster *cluster) {
    const xmlNode *element = cluster->letter->node->parent;
    double ems_high = (cluster->ascent + cluster->descent) / svg_font_size(element);
    double rise = 0;
    for (; !element_is(element, "text"); element = element->parent) {
        const char *shift = element_attribute(element, "baseline-shift");
        css_units units = svg_units(element, AXIS_Y);
        units.whole = units.em;
        int side = css_is_one_of(shift, "super") - css_is_one_of(shift, "sub");
        rise += css_number_or(shift, &units, side * ems_high * units.em / 2);
    }
    return rise;
}

/* Sets a chunk along a level line from `pen`, and returns where it ends. */
static vec2 set_line(cluster_range chunk, vec2 pen) {
    for (glyph_cluster *each = chunk.start; each < chunk.end; each++) {
        pen.x += given_or(each->letter, LIST_DX, 0);
        pen.y += given_or(each->letter, LIST_DY, 0);
        vec2 turn = vec2_from_turns(given_or(each->letter, LIST_ROTATE, 0) / 360);
        vec2 origin = {pen.x, pen.y + baseline_drop(each) - baseline_rise(each)};
        each->to_text = transform_similarity(origin, turn, 1);
        pen.x += each->advance + each->spacing;
    }
    return pen;
}

static void anchor_chunk(cluster_range chunk, double end) {
    const xmlNode *element = chunk.start->letter->node->parent;
    const char *anchor = element_inherited_or(element, "text-anchor", "start");
    bool is_rtl = g_str_equal(element_inherited_or(element, "direction", "ltr"), "rtl");
    double share = g_str_equal(anchor, "middle") ? 0.5 : g_str_equal(anchor, "end") != is_rtl;
    double shift = share * (end - chunk.start->to_text.e);
    for (glyph_cluster *each = chunk.start; each < chunk.end; each++) {
        each->to_text.e -= shift;
    }
}

static double start_offset(const xmlNode *text_path, const xmlNode *shape, double length) {
    const char *offset = element_attribute_or(text_path, "startOffset", "0");
    css_units units = svg_units(text_path, AXIS_X);
    units.whole = length;
    double stated_length = svg_length(shape, "pathLength", AXIS_DIAGONAL);
    bool is_scaled = stated_length > 0 && !g_str_has_suffix(offset, "%");
    return css_number_or(offset, &units, 0) * (is_scaled ? length / stated_length : 1);
}

/* Puts the middle of each cluster on the path, and returns where the last one ends. */
static vec2 bend_along_path(cluster_range range, GHashTable *by_id) {
    xmlNode *text_path = range.start->letter->text_path;
    xmlNode *shape = element_target(text_path, "href", by_id);
    if (element_attribute(text_path, "path")) {
        shape = element_add_child(element_new_definition(text_path->doc, "defs"), "path");
        element_set(shape, "d", element_attribute(text_path, "path"));
    }
    if (!shape) {
        element_note_loss(text_path, "href", "text on a path that is missing");
    }
    g_autoptr(path_walk) walk = path_walk_new_transformed(shape ? shape : text_path);
    double offset = shape ? start_offset(text_path, shape, path_walk_length(walk)) : 0;
    vec2 end = {0, 0};
    for (glyph_cluster *each = range.start; each < range.end; each++) {
        transform frame = TRANSFORM_IDENTITY;
        double middle = each->to_text.e + each->advance / 2;
        each->is_off_path = !path_walk_frame(walk, offset + middle, &frame);
        each->to_text =
            transform_then(transform_translate(each->to_text, (vec2){-middle, 0}), frame);
        end = each->is_off_path ? end : transform_point(frame, (vec2){each->advance / 2, 0});
    }
    return end;
}

/* The clusters of the first chunk. They go from left to right, so in Arabic or Hebrew the first
 * letter is not in the first of them. */
static cluster_range take_chunk(cluster_range rest, const svg_letter **first_letter) {
    *first_letter = rest.start->letter;
    glyph_cluster *end = rest.start + 1;
    for (; end < rest.end && !end->starts_chunk; end++) {
        *first_letter = MIN(*first_letter, end->letter);
    }
    return (cluster_range){rest.start, end};
}

void svg_letters_place(GArray *clusters, xmlNode *text, GHashTable *by_id) {
    glyph_cluster *all = (glyph_cluster *)(void *)clusters->data;
    cluster_range rest = {all, all + clusters->len};
    fit_lengths(rest, text);
    vec2 pen = {0, 0};
    glyph_cluster *path_start = NULL; /* of the clusters that wait to be bent */
    while (rest.start < rest.end) {
        const svg_letter *first = NULL;
        cluster_range chunk = take_chunk(rest, &first);
        if (first->text_path && !path_start) {
            path_start = chunk.start;
            pen = (vec2){0, 0};
        }
        pen.x = given_or(first, LIST_X, pen.x);
        pen.y = first->text_path ? pen.y : given_or(first, LIST_Y, pen.y);
        pen = set_line(chunk, pen);
        anchor_chunk(chunk, pen.x);
        rest.start = chunk.end;
        if (path_start &&
            (rest.start == rest.end || rest.start->letter->text_path != first->text_path)) {
            pen = bend_along_path((cluster_range){path_start, chunk.end}, by_id);
            path_start = NULL;
        }
    }
}
