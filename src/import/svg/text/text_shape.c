/* Choosing fonts for letters and shaping them into glyphs, with Pango. A run is as many letters as
 * have one style and direction, and lie in one chunk. */
#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"
#include "import/svg/text/svg_letters.h"

#include <hb-ot.h>
#include <pango/pangocairo.h>
#include <string.h>

/* Pango's coordinates are ints, which a longer run could overflow. */
enum { RUN_MAX_LETTERS = 500 };

#define SMALL_CAPITAL_SCALE 0.7 /* as in Chromium */

PangoContext *svg_letters_new_context(void) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, false);
    return context;
}

static bool names_symbols(const char *family) {
    return g_regex_match_simple("symbol|dingbat|dings", family, G_REGEX_CASELESS, 0);
}

/* Whether fontconfig answers this family with a font whose "a" is no letter. Such a font claims to
 * cover English, and only the name of its glyph gives it away, as "a60" or "alpha" does. */
static bool gives_symbols(PangoContext *context, const char *family) {
    g_autoptr(PangoFontDescription) wanted = pango_font_description_new();
    pango_font_description_set_family(wanted, family);
    pango_font_description_set_absolute_size(wanted, SHAPING_EM * PANGO_SCALE);
    g_autoptr(PangoFont) font = pango_context_load_font(context, wanted);
    hb_codepoint_t glyph = 0;
    if (!font || !hb_font_get_nominal_glyph(pango_font_get_hb_font(font), 'a', &glyph)) {
        return false;
    }
    char name[32] = "";
    hb_font_get_glyph_name(pango_font_get_hb_font(font), glyph, name, sizeof name);
    g_autoptr(PangoFontDescription) found = pango_font_describe(font);
    return names_symbols(pango_font_description_get_family(found)) || g_str_equal(name, "alpha") ||
           (name[0] == 'a' && g_ascii_isdigit(name[1]));
}

/* The element's families as a new list for Pango. If they would give symbols that were not asked
 * for, they are replaced in the element too. The default is that of browsers and of librsvg. */
static char *choose_families(PangoContext *context, xmlNode *element) {
    g_auto(GStrv) names =
        css_split(element_inherited_or(element, "font-family", "Times New Roman"), ",");
    for (char **name = names; *name; name++) {
        char *bare = css_unquoted(*name);
        g_free(*name);
        *name = bare;
    }
    g_autofree char *families = g_strjoinv(",", names);
    if (names_symbols(families) || !gives_symbols(context, families)) {
        return g_steal_pointer(&families);
    }
    g_autoptr(GString) kept = g_string_new(NULL);
    for (char **name = names; *name; name++) {
        if (!gives_symbols(context, *name)) {
            g_string_append_printf(kept, "%s,", *name);
        }
    }
    g_string_append(kept, "sans-serif");
    element_set(element, "font-family", kept->str);
    return g_strdup(kept->str);
}

static PangoFontDescription *describe_element_font(PangoContext *context, xmlNode *element) {
    const char *style = element_inherited_or(element, "font-style", "normal");
    const char *stretch = element_inherited_or(element, "font-stretch", "normal");
    g_autofree char *words = g_strjoin(" ", "family,", style, stretch, NULL);
    PangoFontDescription *font = pango_font_description_from_string(words);
    const char *weight = element_inherited_or(element, "font-weight", "normal");
    double named = css_is_one_of(weight, "bold bolder") ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL;
    double number = maths_clamp(css_number_or(weight, CSS_FRACTION_UNITS, named), 100, 1000);
    pango_font_description_set_weight(font, (PangoWeight)number);
    g_autofree char *families = choose_families(context, element);
    pango_font_description_set_family(font, families);
    pango_font_description_set_absolute_size(font, SHAPING_EM * PANGO_SCALE);
    return font;
}

static double inherited_length(const xmlNode *element, const char *name) {
    css_units units = svg_units(element, AXIS_X);
    units.whole = units.em;
    return css_number_or(element_inherited_or(element, name, NULL), &units, 0);
}

/* Letters that are spaced or moved one by one must not be joined in ligatures. */
static PangoAttrList *choose_features(const svg_letter *run, guint count) {
    const xmlNode *element = run->node->parent;
    const char *ligatures = element_inherited_or(element, PRIVATE("font-variant-ligatures"), "");
    bool is_spaced = inherited_length(element, "letter-spacing") != 0 ||
                     css_is_one_of(ligatures, "none no-common-ligatures");
    for (guint k = 1; k < count; k++) {
        is_spaced |= !isnan(run[k].given[LIST_DX]) || !isnan(run[k].given[LIST_DY]);
    }
    PangoAttrList *list = pango_attr_list_new();
    if (is_spaced) {
        pango_attr_list_insert(list, pango_attr_font_features_new("liga=0,clig=0"));
    }
    if (css_is_one_of(element_inherited_or(element, PRIVATE("font-kerning"), ""), "none")) {
        pango_attr_list_insert(list, pango_attr_font_features_new("kern=0"));
    }
    const char *language = element_inherited_or(element, "lang", "en");
    pango_attr_list_insert(list, pango_attr_language_new(pango_language_from_string(language)));
    return list;
}

static PangoLayout *lay_out_run(PangoContext *context, const svg_letter *run, guint count,
                                const PangoFontDescription *font) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint k = 0; k < count; k++) {
        g_string_append_unichar(text, run[k].character);
    }
    bool is_rtl = run->bidi_level % 2 == 1;
    pango_context_set_base_dir(context, is_rtl ? PANGO_DIRECTION_RTL : PANGO_DIRECTION_LTR);
    g_autoptr(PangoAttrList) features = choose_features(run, count);
    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_auto_dir(layout, false);
    pango_layout_set_single_paragraph_mode(layout, true);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_attributes(layout, features);
    pango_layout_set_text(layout, text->str, -1);
    return layout;
}

/* What all the clusters of an element's run have in common. */
static glyph_cluster measure_style(PangoContext *context, const xmlNode *element,
                                   const PangoFontDescription *wanted) {
    glyph_cluster style = {.scale = svg_font_size(element) / SHAPING_EM,
                           .spacing = inherited_length(element, "letter-spacing"),
                           .stretch = 1};
    g_autoptr(PangoFont) font = pango_context_load_font(context, wanted);
    if (font) {
        hb_font_extents_t extents = {0};
        hb_position_t x_height = 0;
        hb_font_get_h_extents(pango_font_get_hb_font(font), &extents);
        hb_ot_metrics_get_position_with_fallback(pango_font_get_hb_font(font),
                                                 HB_OT_METRICS_TAG_X_HEIGHT, &x_height);
        style.ascent = style.scale * pango_units_to_double(extents.ascender);
        style.descent = style.scale * pango_units_to_double(-extents.descender);
        style.x_height = style.scale * pango_units_to_double(x_height);
    }
    return style;
}

/* Adds the clusters of the glyphs that one font gives a run. `text` is the whole run's. */
static void add_clusters(GArray *clusters, glyph_cluster style, const svg_letter *run,
                         const char *text, const PangoGlyphItem *item) {
    const PangoGlyphString *all = item->glyphs;
    for (int start = 0, end = 0; start < all->num_glyphs; start = end) {
        while (end < all->num_glyphs && all->log_clusters[end] == all->log_clusters[start]) {
            end++;
        }
        glyph_cluster cluster = style;
        const char *first = text + item->item->offset + all->log_clusters[start];
        cluster.letter = run + g_utf8_pointer_to_offset(text, first);
        cluster.font = g_object_ref(item->item->analysis.font);
        cluster.glyphs = pango_glyph_string_new();
        pango_glyph_string_set_size(cluster.glyphs, end - start);
        memcpy(cluster.glyphs->glyphs, all->glyphs + start,
               (size_t)(end - start) * sizeof *all->glyphs);
        cluster.advance =
            style.scale * pango_units_to_double(pango_glyph_string_get_width(cluster.glyphs));
        if (cluster.letter->character == ' ') {
            cluster.spacing += inherited_length(run->node->parent, "word-spacing");
        }
        g_array_append_val(clusters, cluster);
    }
}

/* Pango gives a missing glyph as its character, with a flag set. Control characters have none. */
static bool check_glyphs(PangoGlyphString *glyphs, gasket_error *error) {
    for (int k = 0; k < glyphs->num_glyphs; k++) {
        PangoGlyphInfo *info = &glyphs->glyphs[k];
        gunichar character = info->glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
        if (info->glyph == PANGO_GLYPH_EMPTY || character == info->glyph) {
            continue;
        }
        if (!g_unichar_isspace(character) && !g_unichar_iscntrl(character)) {
            return error_set(error, GASKET_INVALID, "missing_glyph", NULL,
                             "No installed font has a glyph for U+%04X in the SVG's text. Convert "
                             "the text to paths, or install a font that has one.",
                             character);
        }
        info->glyph = PANGO_GLYPH_EMPTY;
    }
    return true;
}

static bool shape_run(GArray *clusters, PangoContext *context, const svg_letter *run, guint count,
                      gasket_error *error) {
    xmlNode *element = run->node->parent;
    g_autoptr(PangoFontDescription) font = describe_element_font(context, element);
    g_autoptr(PangoLayout) layout = lay_out_run(context, run, count, font);
    glyph_cluster style = measure_style(context, element, font);
    style.scale *= run->is_small_capital ? SMALL_CAPITAL_SCALE : 1;
    bool is_visible =
        g_str_equal(element_inherited_or(element, "visibility", "visible"), "visible");
    for (GSList *link = pango_layout_get_line(layout, 0)->runs; link; link = link->next) {
        const PangoGlyphItem *item = link->data;
        if (is_visible && !check_glyphs(item->glyphs, error)) {
            return false;
        }
        if (item->item->analysis.font) {
            add_clusters(clusters, style, run, pango_layout_get_text(layout), item);
        }
    }
    return true;
}

/* These two take any letter but the first. */
static bool starts_chunk(const svg_letter *letter) {
    return !isnan(letter->given[LIST_X]) || !isnan(letter->given[LIST_Y]) ||
           letter->text_path != letter[-1].text_path;
}

static bool starts_run(const svg_letter *letter) {
    bool is_attached = g_unichar_iszerowidth(letter->character) ||
                       g_unichar_type(letter[-1].character) == G_UNICODE_FORMAT; /* a joiner */
    return letter->node != letter[-1].node || letter->bidi_level != letter[-1].bidi_level ||
           letter->is_small_capital != letter[-1].is_small_capital ||
           (starts_chunk(letter) && !is_attached);
}

static void clear_cluster(void *data) {
    glyph_cluster *cluster = data;
    g_object_unref(cluster->font);
    pango_glyph_string_free(cluster->glyphs);
}

static int compare_by_letter(const void *p, const void *q, G_GNUC_UNUSED void *data) {
    const svg_letter *first = ((const glyph_cluster *)p)->letter;
    const svg_letter *second = ((const glyph_cluster *)q)->letter;
    return (first > second) - (first < second);
}

static void reverse_clusters(glyph_cluster *start, glyph_cluster *end) {
    for (; end - start > 1; start++, end--) {
        glyph_cluster first = *start;
        *start = end[-1];
        end[-1] = first;
    }
}

/* Puts the clusters from `first` on in order from left to right, by rule L2 of Unicode's
 * bidirectional algorithm: from the highest level down, reverse each stretch at it or above. */
static void finish_chunk(GArray *clusters, guint first) {
    if (first == clusters->len) {
        return;
    }
    glyph_cluster *all = &g_array_index(clusters, glyph_cluster, first);
    guint count = clusters->len - first;
    g_qsort_with_data(all, (gint)count, sizeof *all, compare_by_letter, NULL);
    int level = 0;
    for (guint k = 0; k < count; k++) {
        level = MAX(level, all[k].letter->bidi_level);
    }
    for (; level > 0; level--) {
        for (guint start = 0, end = 0; start < count; start = ++end) {
            while (end < count && all[end].letter->bidi_level >= level) {
                end++;
            }
            reverse_clusters(all + start, all + end);
        }
    }
    all->starts_chunk = true;
}

GArray *svg_letters_shape(const GArray *letters, PangoContext *context, gasket_error *error) {
    g_autoptr(GArray) clusters = g_array_new(false, false, sizeof(glyph_cluster));
    g_array_set_clear_func(clusters, clear_cluster);
    guint chunk_start = 0;
    for (guint start = 0, count = 0; start < letters->len; start += count) {
        const svg_letter *run = &g_array_index(letters, svg_letter, start);
        count = 1;
        while (start + count < letters->len && count < RUN_MAX_LETTERS &&
               !starts_run(run + count)) {
            count++;
        }
        if (start > 0 && starts_chunk(run)) {
            finish_chunk(clusters, chunk_start);
            chunk_start = clusters->len;
        }
        if (!shape_run(clusters, context, run, count, error)) {
            return NULL;
        }
    }
    finish_chunk(clusters, chunk_start);
    return g_steal_pointer(&clusters);
}
