/* Text as a shape. Pango lays the text out, cairo gives the outlines of its glyphs as a path, and
 * that path is outlined and painted like any other. A character that the named font lacks comes
 * from another installed font; if none has an outline for it, the shape is refused. */
#include "shapes/builtin/text.h"

#include "base/names.h"

#include <hb-ot.h>
#include <pango/pangocairo.h>
#include <string.h>

/* cairo rounds a path to 1/256 of a pixel, so the text is laid out large. */
#define EM_PIXELS 2048

/* The height of a capital in the default font, DejaVu Sans. It becomes 1 in the shape. */
#define CAPITAL_PIXELS (0.73 * EM_PIXELS)

/* Pango's coordinates are ints, which overflow at 1024 of these ems. Only a long line of the very
 * widest characters, such as Arabic's ligatures of whole phrases, comes near that. */
#define MAX_LINE_EMS 1000

/* Text whose width over height is greater than this gets a warning that it will be sparse. */
#define TEXT_WARNING_ASPECT 12

/* Unicode's variation selectors, which choose the plain or the coloured form of an emoji. */
enum { TEXT_SELECTOR = 0xfe0e, EMOJI_SELECTOR = 0xfe0f };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_path_t, cairo_path_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_font_options_t, cairo_font_options_destroy)

/* The names of the installed font families, ending with NULL. The caller frees the list, but not
 * the names. */
static const char **installed_families(void) {
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
    const char **names = g_new0(const char *, (size_t)count + 2);
    names[0] = "sans-serif"; /* an alias that works, but that Pango may not list */
    for (int k = 0; k < count; k++) {
        names[k + 1] = pango_font_family_get_name(families[k]);
    }
    return names;
}

/* A new description of the font family `name` in a style such as "Bold Italic", or NULL if Pango
 * does not know every word of the style. Pango takes unknown words to be part of the family's name,
 * so the style is parsed after a placeholder family, which must come back unchanged. */
static PangoFontDescription *describe_font(const char *name, const char *style) {
    g_autofree char *words = g_strdup_printf("family, %s", style);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(words);
    if (g_strcmp0(pango_font_description_get_family(font), "family") != 0) {
        return NULL;
    }
    pango_font_description_set_family(font, name);
    pango_font_description_set_absolute_size(font, EM_PIXELS * PANGO_SCALE);
    return g_steal_pointer(&font);
}

/* Splits the `font` parameter into an installed family and a style, trying the longest family name
 * first. Pango's own parser would read "Times New Roman" as a style of "Times New", and would
 * silently substitute another font for a missing one. The caller frees the description. Returns
 * NULL with an error. */
static PangoFontDescription *find_font(const shape_builder *builder) {
    g_autofree char *words = name_trim(field_text(builder->parameters, "font"));
    g_autofree const char **names = installed_families();
    for (size_t length = strlen(words); length > 0; length--) {
        if (words[length] != '\0' && words[length] != ' ') {
            continue;
        }
        g_autofree char *family_name = g_strndup(words, length);
        ptrdiff_t index = name_find(family_name, names);
        if (index < 0) {
            continue;
        }
        PangoFontDescription *font = describe_font(names[index], words + length);
        if (font) {
            return font;
        }
    }
    g_autofree char *pointer = field_pointer(builder->pointer, "font");
    error_set(builder->error, GASKET_INVALID, "missing_font", pointer,
              "The font \"%s\" is not installed. The nearest family that is, is \"%s\"; `serif`, "
              "`sans-serif` and `monospace` always work. A style may follow, as in \"serif bold\".",
              words, name_nearest(words, names, NULL));
    return NULL;
}

/* Lays the text out in centred lines, which the caller frees. The language and the hinting are
 * fixed, so that the result does not depend on the process's locale or the desktop's settings. */
static PangoLayout *lay_out_text(const char *text, const PangoFontDescription *font) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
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

/* A font of colour bitmaps, as many emoji fonts are, has no outlines. */
static bool is_bitmap_font(PangoFont *font) {
    return font && hb_ot_color_has_png(hb_font_get_face(pango_font_get_hb_font(font)));
}

/* The first character that no font has an outline for, or 0. */
static gunichar find_missing_character(PangoLayout *lines) {
    g_autoptr(PangoLayoutIter) iterator = pango_layout_get_iter(lines);
    do {
        const PangoLayoutRun *run = pango_layout_iter_get_run_readonly(iterator);
        if (!run) {
            continue; /* the end of a line */
        }
        if (is_bitmap_font(run->item->analysis.font)) {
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
    return longest / (EM_PIXELS * PANGO_SCALE);
}

static vec2 scaled_point(const cairo_path_data_t *data) {
    return (vec2){data->point.x / CAPITAL_PIXELS, data->point.y / CAPITAL_PIXELS};
}

/* A new path of the glyphs' outlines, with the first baseline at y = 0. The surface is unbounded,
 * because cairo drops glyphs that are more than ten ems outside a surface, even from a path. */
static path *glyph_outlines(PangoLayout *lines) {
    g_autoptr(cairo_surface_t) surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_move_to(cr, 0, -pango_units_to_double(pango_layout_get_baseline(lines)));
    pango_cairo_layout_path(cr, lines);
    g_autoptr(cairo_path_t) glyphs = cairo_copy_path(cr);
    path *letters = path_new();
    for (int k = 0; k < glyphs->num_data; k += glyphs->data[k].header.length) {
        const cairo_path_data_t *step = &glyphs->data[k]; /* a header, which its points follow */
        if (step->header.type == CAIRO_PATH_MOVE_TO) {
            path_move_to(letters, scaled_point(step + 1));
        } else if (step->header.type == CAIRO_PATH_LINE_TO) {
            path_line_to(letters, scaled_point(step + 1));
        } else if (step->header.type == CAIRO_PATH_CURVE_TO) {
            path_cubic_to(letters, scaled_point(step + 1), scaled_point(step + 2),
                          scaled_point(step + 3));
        }
    }
    return letters;
}

static void warn_if_too_wide(const shape_builder *builder, vec2 size) {
    const shape_context *context = builder->context;
    if (size.x > TEXT_WARNING_ASPECT * size.y && context->warnings && !context->is_keep_out) {
        g_ptr_array_add(context->warnings,
                        g_strdup_printf("The text is %.0f times as wide as it is high, so it will "
                                        "be small and sparse. Break it into lines with \\n.",
                                        size.x / size.y));
    }
}

static void build_lines(shape_builder *builder, PangoLayout *lines) {
    g_autofree char *pointer = field_pointer(builder->pointer, "text");
    gunichar missing = find_missing_character(lines);
    if (missing) {
        error_set(builder->error, GASKET_INVALID, "missing_glyph", pointer,
                  "No installed font has an outline for U+%04X. Leave it out, install a font "
                  "that has one, or upload the text as an SVG.",
                  missing);
        return;
    }
    if (measure_longest_line(lines) > MAX_LINE_EMS) {
        error_invalid(builder->error, pointer,
                      "A line of the text is more than %d ems long. Break it with \\n.",
                      MAX_LINE_EMS);
        return;
    }
    g_autoptr(path) letters = glyph_outlines(lines);
    vec2 size = box_size(path_bounds(letters));
    if (size.x <= 0) {
        error_invalid(builder->error, pointer, "The text is blank, so it has nothing to outline.");
        return;
    }
    warn_if_too_wide(builder, size);
    builder->is_text = true; /* the outline then follows the curves more closely */
    builder_fill_path(builder, g_steal_pointer(&letters));
}

/* The text trimmed, in Unicode's composed form, and with every emoji marked to appear in its plain
 * form, since the coloured form is a bitmap. The caller frees it. */
static char *normalize_text(const char *text) {
    g_autofree char *trimmed = name_trim(text);
    g_autofree char *composed = g_utf8_normalize(trimmed, -1, G_NORMALIZE_NFC);
    GString *plain = g_string_new(NULL);
    for (const char *next = composed; *next; next = g_utf8_next_char(next)) {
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

void build_text(shape_builder *builder) {
    g_autoptr(PangoFontDescription) font = find_font(builder);
    if (font) {
        g_autofree char *text = normalize_text(field_text(builder->parameters, "text"));
        g_autoptr(PangoLayout) lines = lay_out_text(text, font);
        build_lines(builder, lines);
    }
}
