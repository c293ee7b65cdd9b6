/* Collecting the letters of a <text>. White space collapses as in CSS, and what is left is counted
 * off against each element's lists of positions. An inner element's list overrides an outer one's.
 */
#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"
#include "import/svg/text/svg_letters.h"

typedef struct letter_collector {
    GArray *letters;
    bool ends_with_soft_space; /* one that collapses */
} letter_collector;

static svg_letter *letter_at(const letter_collector *self, guint index) {
    return &g_array_index(self->letters, svg_letter, index);
}

static bool keeps_spaces(const xmlNode *element) {
    for (; element; element = element_parent(element)) {
        const char *css = element_attribute(element, PRIVATE("white-space"));
        const char *xml = element_attribute(element, "space");
        if (css || xml) {
            return css_is_one_of(css ? css : xml, "preserve pre pre-wrap break-spaces");
        }
    }
    return false;
}

static gunichar change_case(gunichar character, const char *how, bool starts_word) {
    if (g_str_equal(how, "uppercase") || (g_str_equal(how, "capitalize") && starts_word)) {
        return g_unichar_toupper(character);
    }
    return g_str_equal(how, "lowercase") ? g_unichar_tolower(character) : character;
}

static void collect_node(letter_collector *self, xmlNode *node, xmlNode *text_path) {
    bool has_small_capitals =
        css_is_one_of(element_inherited_or(node->parent, "font-variant", ""), "small-caps");
    bool is_kept = keeps_spaces(node->parent);
    const char *how = element_inherited_or(node->parent, PRIVATE("text-transform"), "none");
    for (const char *at = (const char *)node->content; *at; at = g_utf8_next_char(at)) {
        guint count = self->letters->len;
        bool is_space = g_ascii_isspace(*at);
        bool starts_word = count == 0 || letter_at(self, count - 1)->character == ' ';
        if (is_space && !is_kept && starts_word) {
            continue;
        }
        gunichar character = is_space ? ' ' : change_case(g_utf8_get_char(at), how, starts_word);
        svg_letter letter = {.character = character,
                             .node = node,
                             .text_path = text_path,
                             .given = {NAN, NAN, NAN, NAN, NAN},
                             .is_small_capital = false};
        if (has_small_capitals && g_unichar_islower(character)) {
            letter.character = g_unichar_toupper(character);
            letter.is_small_capital = true;
        }
        g_array_append_val(self->letters, letter);
        self->ends_with_soft_space = is_space && !is_kept;
    }
}

/* Gives the element's lists to the letters from `first` on. The last rotation holds for the rest.
 */
static void apply_lists(letter_collector *self, const xmlNode *element, guint first) {
    static const char *const NAMES[LIST_COUNT] = {"x", "y", "dx", "dy", "rotate"};
    for (int list = 0; list < LIST_COUNT; list++) {
        g_auto(GStrv) words =
            css_split(element_attribute_or(element, NAMES[list], ""), CSS_WHITESPACE ",");
        guint count = g_strv_length(words);
        css_units units = svg_units(element, list % 2 == 0 ? AXIS_X : AXIS_Y);
        for (guint k = 0; count > 0 && first + k < self->letters->len; k++) {
            double *value = &letter_at(self, first + k)->given[list];
            if (isnan(*value) && (k < count || list == LIST_ROTATE)) {
                css_number_parse(words[MIN(k, count - 1)], &units, value);
            }
        }
    }
}

static void collect_element(letter_collector *self, xmlNode *element, xmlNode *text_path) {
    guint first = self->letters->len;
    for (xmlNode *child = element->children; child; child = child->next) {
        if (child->type == XML_TEXT_NODE) {
            collect_node(self, child, text_path);
            xmlNodeSetContent(child, (const xmlChar *)"");
        } else if (child->type == XML_ELEMENT_NODE &&
                   element_is_one_of(child, "tspan textPath a") &&
                   !css_is_one_of(element_attribute(child, "display"), "none")) {
            collect_element(self, child, element_is(child, "textPath") ? child : text_path);
        }
    }
    if (element_is_one_of(element, "text tspan")) {
        apply_lists(self, element, first);
    }
}

/* Joins each accent to its letter where Unicode has the two as one, as more fonts do. */
static void compose_accents(letter_collector *self) {
    guint count = 0;
    for (guint k = 0; k < self->letters->len; k++) {
        svg_letter letter = *letter_at(self, k);
        svg_letter *last = count > 0 ? letter_at(self, count - 1) : NULL;
        gunichar joined = 0;
        if (last && last->node == letter.node &&
            g_unichar_compose(last->character, letter.character, &joined)) {
            last->character = joined;
        } else {
            *letter_at(self, count++) = letter;
        }
    }
    g_array_set_size(self->letters, count);
}

static void find_bidi_levels(letter_collector *self, const xmlNode *text) {
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint k = 0; k < self->letters->len; k++) {
        g_string_append_unichar(all, letter_at(self, k)->character);
    }
    bool is_rtl = g_str_equal(element_inherited_or(text, "direction", "ltr"), "rtl");
    PangoDirection direction = is_rtl ? PANGO_DIRECTION_RTL : PANGO_DIRECTION_LTR;
    g_autofree guint8 *levels = pango_log2vis_get_embedding_levels(all->str, -1, &direction);
    for (guint k = 0; k < self->letters->len; k++) {
        letter_at(self, k)->bidi_level = levels[k];
    }
}

GArray *svg_letters_collect(xmlNode *text) {
    letter_collector self = {.letters = g_array_new(false, false, sizeof(svg_letter))};
    collect_element(&self, text, NULL);
    g_array_set_size(self.letters, self.letters->len - self.ends_with_soft_space);
    compose_accents(&self);
    find_bidi_levels(&self, text);
    g_autoptr(GString) content = g_string_new(NULL);
    for (guint k = 0; k < self.letters->len; k++) {
        const svg_letter *letter = letter_at(&self, k);
        g_string_append_unichar(content, letter->character);
        if (k + 1 == self.letters->len || letter[1].node != letter->node) {
            xmlNodeSetContent(letter->node, (const xmlChar *)content->str);
            g_string_truncate(content, 0);
        }
    }
    return self.letters;
}
