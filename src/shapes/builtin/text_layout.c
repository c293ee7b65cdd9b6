/* Chooses between two ways to set a text. Some emoji, such as a heart or a smiley, have outlines in
 * the fonts that came with release 1.0, which drew them in one colour. Layouts depend on those
 * outlines. So a text is first set as it was then, and only if that fails is it set with all the
 * installed fonts and with its emoji in colour. The `emoji` parameter decides the matter outright.
 *
 * Pango takes a character from the emoji font or from another as its variation selector says. */
#include "shapes/builtin/text_layout.h"

#include "base/names.h"
#include "import/warnings.h"
#include "shapes/builtin/text_font.h"

/* Pango's coordinates are ints, which overflow at 1024 ems. Only a long line of the very widest
 * characters, such as Arabic's ligatures of whole phrases, comes near that. */
#define MAX_LINE_EMS 1000

/* Where release 1.0 cut text off, and a little more to be sure. */
#define CUT_OFF_EMS 10.5

enum {
    TEXT_SELECTOR = 0xfe0e,  /* asks for the plain form of the character before it */
    EMOJI_SELECTOR = 0xfe0f, /* asks for its form in colour */
    ZERO_WIDTH_JOINER = 0x200d,
    KEYCAP = 0x20e3,
    TRADE_MARK = 0x2122,       /* the last of the emoji that are punctuation, such as (c) and (R) */
    FIRST_PICTOGRAPH = 0x1f000 /* from here on, emoji were made as such and not as type */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_font_options_t, cairo_font_options_destroy)

/* Lays the text out in centred lines, which the caller frees. The language and the hinting are
 * fixed, so that the result does not depend on the process's locale or the desktop's settings. */
static PangoLayout *lay_out(PangoFontMap *fonts, const char *text,
                            const PangoFontDescription *font) {
    PangoContext *context = pango_font_map_create_context(fonts);
    g_autoptr(cairo_font_options_t) options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_language(context, pango_language_from_string("en"));
    pango_context_set_round_glyph_positions(context, FALSE);
    PangoLayout *lines = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_font_description(lines, font);
    pango_layout_set_alignment(lines, PANGO_ALIGN_CENTER);
    pango_layout_set_text(lines, text, -1);
    return lines;
}

/* The first character that no font has, or 0. Bitmaps count only if `allows_bitmaps`. */
static gunichar find_missing_character(PangoLayout *lines, bool allows_bitmaps) {
    g_autoptr(PangoLayoutIter) iterator = pango_layout_get_iter(lines);
    do {
        const PangoLayoutRun *run = pango_layout_iter_get_run_readonly(iterator);
        if (!run) {
            continue; /* the end of a line */
        }
        if (!allows_bitmaps && text_font_has_bitmaps(run->item->analysis.font)) {
            return g_utf8_get_char(pango_layout_get_text(lines) + run->item->offset);
        }
        for (int k = 0; k < run->glyphs->num_glyphs; k++) {
            /* Pango gives a missing glyph as its character, with this flag set. */
            PangoGlyph glyph = run->glyphs->glyphs[k].glyph;
            if (glyph & PANGO_GLYPH_UNKNOWN_FLAG) {
                return glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
            }
        }
    } while (pango_layout_iter_next_run(iterator));
    return 0;
}

/* In ems. The glyphs are summed here, since Pango's own sum may overflow. */
static double measure_longest_line(PangoLayout *lines) {
    double longest = 0;
    for (const GSList *line = pango_layout_get_lines_readonly(lines); line; line = line->next) {
        double width = 0;
        for (const GSList *run = ((PangoLayoutLine *)line->data)->runs; run; run = run->next) {
            const PangoGlyphString *glyphs = ((PangoLayoutRun *)run->data)->glyphs;
            for (int k = 0; k < glyphs->num_glyphs; k++) {
                width += glyphs->glyphs[k].geometry.width;
            }
        }
        longest = maths_max(longest, width);
    }
    return longest / (TEXT_EM_PIXELS * PANGO_SCALE);
}

/* The text with every symbol marked to appear in its plain form. The caller frees it. */
static char *select_plain_forms(const char *text) {
    GString *plain = g_string_new(NULL);
    for (const char *next = text; *next; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        if (character != EMOJI_SELECTOR && character != TEXT_SELECTOR) {
            g_string_append_unichar(plain, character);
        }
        if (g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL) {
            g_string_append_unichar(plain, TEXT_SELECTOR);
        }
    }
    return g_string_free(plain, FALSE);
}

/* Whether the character at `at` is the first of an emoji that is in colour wherever people type
 * it. Of the older symbols, Unicode makes just those wide that are in colour by default. */
static bool starts_emoji(const char *at, PangoFont *emoji_font) {
    gunichar character = g_utf8_get_char(at);
    gunichar selector = g_utf8_get_char(g_utf8_next_char(at));
    bool is_wide_symbol =
        g_unichar_iswide(character) && g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL;
    return emoji_font && selector != TEXT_SELECTOR &&
           (selector == EMOJI_SELECTOR || character >= FIRST_PICTOGRAPH || is_wide_symbol) &&
           pango_font_has_char(emoji_font, character);
}

/* The text with every emoji marked to appear in colour, and with `all_symbols` every other symbol
 * that can. The parts of a sequence, such as a flag or a hand with a skin tone, are left as they
 * are, since a selector would break it. The caller frees the text. */
static char *select_color_forms(const char *text, PangoFont *emoji_font, bool all_symbols) {
    int count = (int)g_utf8_strlen(text, -1);
    g_autofree PangoLogAttr *breaks = g_new0(PangoLogAttr, (size_t)count + 1);
    pango_get_log_attrs(text, -1, -1, pango_language_from_string("en"), breaks, count + 1);
    GString *colored = g_string_new(NULL);
    const char *next = text;
    for (int k = 0; k < count; k++, next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        bool stands_alone = breaks[k].is_cursor_position && breaks[k + 1].is_cursor_position;
        bool is_symbol = all_symbols && emoji_font && character > TRADE_MARK &&
                         pango_font_has_char(emoji_font, character);
        g_string_append_unichar(colored, character);
        if (stands_alone && (is_symbol || starts_emoji(next, emoji_font))) {
            g_string_append_unichar(colored, EMOJI_SELECTOR);
        }
    }
    return g_string_free(colored, FALSE);
}

/* A new reference to the font that Pango takes emoji from, or NULL if that is not one in colour. */
static PangoFont *load_emoji_font(void) {
    PangoFontMap *fonts = pango_cairo_font_map_get_default();
    PangoContext *context = pango_font_map_create_context(fonts);
    g_autoptr(PangoFontDescription) name = pango_font_description_from_string("emoji 12");
    g_autoptr(PangoFont) font = pango_font_map_load_font(fonts, context, name);
    g_object_unref(context);
    return text_font_has_bitmaps(font) ? g_steal_pointer(&font) : NULL;
}

/* A region is not painted, so it needs no warning. */
static void warn_of_plain_emoji(const shape_context *context, const char *emoji) {
    if (context->warnings && !context->is_region) {
        g_autofree char *character = g_utf8_substring(emoji, 0, 1);
        g_autofree char *warning = g_strdup_printf(
            "The emoji %s is drawn in one colour, as the text's fonts have it. Give the text "
            "\"emoji\":\"color\" for its own colours, or \"emoji\":\"plain\" to keep it so.",
            character);
        warnings_add_once(context->warnings, warning);
    }
}

static bool is_sequence(const char *emoji) {
    const char *next = g_utf8_next_char(emoji);
    if (g_utf8_get_char(next) == EMOJI_SELECTOR) {
        next = g_utf8_next_char(next);
    }
    return g_utf8_get_char(next) == ZERO_WIDTH_JOINER || g_utf8_get_char(next) == KEYCAP;
}

/* Whether a text that needs no newer font keeps its emoji plain, though it does not ask to. It does
 * not if one of them comes from a font that merely happens to be installed, such as Symbola,
 * or is a joined sequence or a keycap, which the text fonts would draw as its separate parts. */
static bool keeps_emoji_plain(const char *text, const PangoFontDescription *font,
                              const shape_context *context) {
    if (g_str_is_ascii(text)) {
        return true; /* saves loading the emoji font */
    }
    g_autoptr(PangoFont) emoji_font = load_emoji_font();
    const char *emoji = NULL;
    for (const char *next = text; *next; next = g_utf8_next_char(next)) {
        if (starts_emoji(next, emoji_font)) {
            if (!text_font_has_outline(font, g_utf8_get_char(next)) || is_sequence(next)) {
                return false;
            }
            emoji = next;
        }
    }
    if (emoji) {
        warn_of_plain_emoji(context, emoji);
    }
    return true;
}

/* What a text shape asks for. */
typedef struct text_request {
    const char *text;
    const char *font;
    bool is_color; /* its `emoji` parameter, which may also be absent */
    bool is_plain;
} text_request;

/* New lines, or NULL if the text needs a newer font. */
static PangoLayout *lay_out_as_release_1(text_request request, const shape_context *context) {
    PangoFontMap *fonts = text_font_map_of_release_1();
    g_autoptr(PangoFontDescription) font = text_font_find(fonts, request.font, NULL, NULL);
    if (!font) {
        return NULL;
    }
    g_autofree char *plain = select_plain_forms(request.text);
    g_autoptr(PangoLayout) lines = lay_out(fonts, plain, font);
    if (find_missing_character(lines, false)) {
        return NULL;
    }
    bool is_kept = request.is_plain || keeps_emoji_plain(request.text, font, context);
    return is_kept ? g_steal_pointer(&lines) : NULL;
}

static bool is_same_family(PangoFont *loaded, const PangoFontDescription *font) {
    g_autoptr(PangoFontDescription) actual = pango_font_describe(loaded);
    return g_str_equal(pango_font_description_get_family(actual),
                       pango_font_description_get_family(font));
}

/* New lines, or NULL with an error. */
static PangoLayout *lay_out_with_all_fonts(text_request request, const shape_builder *builder) {
    PangoFontMap *fonts = pango_cairo_font_map_get_default();
    g_autofree char *pointer = field_pointer(builder->pointer, "font");
    g_autoptr(PangoFontDescription) font =
        text_font_find(fonts, request.font, pointer, builder->error);
    if (!font) {
        return NULL;
    }
    g_autoptr(PangoFont) emoji_font = load_emoji_font();
    if (emoji_font && is_same_family(emoji_font, font)) {
        /* It has no letters, and its digits and spaces are only for making up emoji. */
        request.is_color = true;
        g_autoptr(PangoFontDescription) letters =
            pango_font_description_from_string(TEXT_DEFAULT_FONT);
        pango_font_description_merge(font, letters, true);
    }
    g_autofree char *text = request.is_plain
                                ? select_plain_forms(request.text)
                                : select_color_forms(request.text, emoji_font, request.is_color);
    g_strdelimit(text, "\v\f", '\n'); /* word processors break lines and pages with these */
    return lay_out(fonts, text, font);
}

static bool check_lines(PangoLayout *lines, bool is_plain, const shape_builder *builder) {
    g_autofree char *pointer = field_pointer(builder->pointer, "text");
    gunichar missing = find_missing_character(lines, !is_plain);
    if (missing) {
        return error_set(builder->error, GASKET_INVALID, "missing_glyph", pointer,
                         "No installed font has %s for U+%04X. Leave it out, install a font that "
                         "has one, or upload the text as an SVG.",
                         is_plain ? "a plain form" : "a glyph", missing);
    }
    if (measure_longest_line(lines) > MAX_LINE_EMS) {
        return error_invalid(builder->error, pointer,
                             "A line of the text is more than %d ems long. Break it with \\n.",
                             MAX_LINE_EMS);
    }
    return true;
}

PangoLayout *text_lay_out(const shape_builder *builder) {
    g_autofree char *trimmed = name_trim(field_text(builder->parameters, "text"));
    g_autofree char *composed = g_utf8_normalize(trimmed, -1, G_NORMALIZE_NFC);
    g_autofree char *font = name_trim(field_text(builder->parameters, "font"));
    const char *emoji = field_text(builder->parameters, "emoji");
    text_request request = {.text = composed,
                            .font = font,
                            .is_color = g_strcmp0(emoji, "color") == 0,
                            .is_plain = g_strcmp0(emoji, "plain") == 0};
    g_autoptr(PangoLayout) lines =
        request.is_color ? NULL : lay_out_as_release_1(request, builder->context);
    if (!lines) {
        lines = lay_out_with_all_fonts(request, builder);
    }
    return lines && check_lines(lines, request.is_plain, builder) ? g_steal_pointer(&lines) : NULL;
}

bool text_is_beyond_release_1(PangoLayout *lines) {
    PangoFontMap *fonts = pango_context_get_font_map(pango_layout_get_context(lines));
    if (fonts != text_font_map_of_release_1()) {
        return true;
    }
    int first_baseline = pango_layout_get_baseline(lines);
    g_autoptr(PangoLayoutIter) iterator = pango_layout_get_iter(lines);
    do {
        PangoRectangle ink;
        PangoRectangle cell;
        pango_layout_iter_get_cluster_extents(iterator, &ink, &cell);
        int down = pango_layout_iter_get_baseline(iterator) - first_baseline;
        if (ink.width > 0 && MAX(cell.x, down) > CUT_OFF_EMS * TEXT_EM_PIXELS * PANGO_SCALE) {
            return true;
        }
    } while (pango_layout_iter_next_cluster(iterator));
    return false;
}
