/* Text as a shape, set by Pango. A character that the named font lacks comes from another. */
#include "base/names.h"
#include "shapes/builtin.h"

#include <hb-ot.h>
#include <pango/pangocairo.h>
#include <string.h>

/* cairo keeps a path to 1/256 of a pixel, so text is set large. */
#define EM_PIXELS 2048
#define CAPITAL_PIXELS (0.73 * EM_PIXELS)

/* Width over height beyond which a line is hard to pack. */
#define LONG_LINE 12

/* Unicode's variation selectors. */
enum { TEXT_STYLE = 0xfe0e, EMOJI_STYLE = 0xfe0f };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_path_t, cairo_path_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_font_options_t, cairo_font_options_destroy)

/* The names of the installed families, ending with NULL. The caller frees the list alone. */
static const char **installed_families(void) {
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
    const char **names = g_new0(const char *, (size_t)count + 2);
    names[0] = "sans-serif";
    for (int k = 0; k < count; k++) {
        names[k + 1] = pango_font_family_get_name(families[k]);
    }
    return names;
}

/* NULL unless every word of `style` is one that Pango knows. */
static PangoFontDescription *describe(const char *name, const char *style) {
    g_autofree char *words = g_strdup_printf("family, %s", style);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(words);
    if (g_strcmp0(pango_font_description_get_family(font), "family") != 0) {
        return NULL;
    }
    pango_font_description_set_family(font, name);
    pango_font_description_set_absolute_size(font, EM_PIXELS * PANGO_SCALE);
    return g_steal_pointer(&font);
}

/* Takes the longest run of first words that names a family. Pango alone would read "Times New
 * Roman" as a style of "Times New", and would stand in for a missing family in silence. */
static PangoFontDescription *find_font(const sketch *on) {
    g_autofree char *given = name_trim(field_text(on->given, "font"));
    g_autofree const char **names = installed_families();
    for (size_t length = strlen(given); length > 0; length--) {
        if (given[length] == '\0' || given[length] == ' ') {
            g_autofree char *start = g_strndup(given, length);
            ptrdiff_t found = name_find(start, names);
            PangoFontDescription *font = found < 0 ? NULL : describe(names[found], given + length);
            if (font) {
                return font;
            }
        }
    }
    g_autofree char *pointer = field_pointer(on->pointer, "font");
    error_set(on->error, GASKET_INVALID, "missing_font", pointer,
              "The font \"%s\" is not installed. The nearest family that is, is \"%s\"; `serif`, "
              "`sans-serif` and `monospace` always work. A style may follow, as in \"serif bold\".",
              given, name_nearest(given, names, NULL));
    return NULL;
}

/* Nothing about the layout depends on the process's locale or the desktop's hinting. */
static PangoLayout *set_text(const char *text, const PangoFontDescription *font) {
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

static bool holds_bitmaps(PangoFont *font) {
    return font && hb_ot_color_has_png(hb_font_get_face(pango_font_get_hb_font(font)));
}

/* The first character that no font has an outline for, or 0. */
static gunichar missing_character(PangoLayout *lines) {
    g_autoptr(PangoLayoutIter) at = pango_layout_get_iter(lines);
    do {
        const PangoLayoutRun *run = pango_layout_iter_get_run_readonly(at);
        if (run && holds_bitmaps(run->item->analysis.font)) {
            return g_utf8_get_char(pango_layout_get_text(lines) + run->item->offset);
        }
        for (int k = 0; run && k < run->glyphs->num_glyphs; k++) {
            PangoGlyph glyph = run->glyphs->glyphs[k].glyph;
            if (glyph & PANGO_GLYPH_UNKNOWN_FLAG) {
                return glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
            }
        }
    } while (pango_layout_iter_next_run(at));
    return 0;
}

static vec2 point_of(const cairo_path_data_t *data) {
    return (vec2){data->point.x / CAPITAL_PIXELS, data->point.y / CAPITAL_PIXELS};
}

static path *trace(PangoLayout *lines) {
    g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_move_to(cr, 0, -pango_units_to_double(pango_layout_get_baseline(lines)));
    pango_cairo_layout_path(cr, lines);
    g_autoptr(cairo_path_t) traced = cairo_copy_path(cr);
    path *letters = path_new();
    for (int k = 0; k < traced->num_data; k += traced->data[k].header.length) {
        const cairo_path_data_t *step = &traced->data[k];
        if (step->header.type == CAIRO_PATH_MOVE_TO) {
            path_move_to(letters, point_of(step + 1));
        } else if (step->header.type == CAIRO_PATH_LINE_TO) {
            path_line_to(letters, point_of(step + 1));
        } else if (step->header.type == CAIRO_PATH_CURVE_TO) {
            path_cubic_to(letters, point_of(step + 1), point_of(step + 2), point_of(step + 3));
        }
    }
    return letters;
}

static void warn_if_long(const sketch *on, vec2 size) {
    if (size.x > LONG_LINE * size.y && on->context->warnings) {
        g_ptr_array_add(on->context->warnings,
                        g_strdup_printf("The text is %.0f times as wide as it is high, so it will "
                                        "be small and sparse. Break it into lines with \\n.",
                                        size.x / size.y));
    }
}

static void draw_lines(sketch *on, PangoLayout *lines) {
    g_autofree char *pointer = field_pointer(on->pointer, "text");
    gunichar missing = missing_character(lines);
    if (missing) {
        error_set(on->error, GASKET_INVALID, "missing_glyph", pointer,
                  "No installed font has an outline for U+%04X. Leave it out, install a font "
                  "that has one, or upload the text as an SVG.",
                  missing);
        return;
    }
    g_autoptr(path) letters = trace(lines);
    vec2 size = box_size(path_bounds(letters));
    if (size.x <= 0) {
        error_invalid(on->error, pointer, "The text is blank, so it has nothing to outline.");
        return;
    }
    warn_if_long(on, size);
    on->is_lettering = true;
    sketch_solid(on, g_steal_pointer(&letters));
}

/* Asks for each emoji in its plain form, since the coloured one is a bitmap. */
static char *plain_text(const char *given) {
    g_autofree char *trimmed = name_trim(given);
    g_autofree char *composed = g_utf8_normalize(trimmed, -1, G_NORMALIZE_NFC);
    GString *plain = g_string_new(NULL);
    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character != EMOJI_STYLE && character != TEXT_STYLE) {
            g_string_append_unichar(plain, character);
        }
        if (g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL) {
            g_string_append_unichar(plain, TEXT_STYLE);
        }
    }
    return g_string_free(plain, FALSE);
}

void draw_text(sketch *on) {
    g_autoptr(PangoFontDescription) font = find_font(on);
    if (font) {
        g_autofree char *text = plain_text(field_text(on->given, "text"));
        g_autoptr(PangoLayout) lines = set_text(text, font);
        draw_lines(on, lines);
    }
}
