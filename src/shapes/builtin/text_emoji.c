/* An emoji font holds a PNG file for each glyph, which HarfBuzz hands out. Each becomes a bitmap
 * mark with just the pixels that the font has, so that its true resolution in a print is known. */
#include "shapes/builtin/text_emoji.h"

#include "drawing/codec.h"
#include "shapes/builtin/text_crisp_edge.h"
#include "shapes/builtin/text_font.h"

#include <hb-ot.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(hb_blob_t, hb_blob_destroy)

/* A new mark of the glyph with its origin at `origin`, or NULL if it has no ink, as a space has
 * none. Pango's HarfBuzz fonts measure in Pango's units, with y up. */
static mark *read_glyph(hb_font_t *font, PangoGlyph glyph, vec2 origin) {
    g_autoptr(hb_blob_t) png = hb_ot_color_glyph_reference_png(font, glyph);
    unsigned size = 0;
    const char *bytes = hb_blob_get_data(png, &size);
    hb_glyph_extents_t extents;
    if (!codec_format(bytes, size) || !hb_font_get_glyph_extents(font, glyph, &extents)) {
        return NULL;
    }
    pixels *image = codec_decode(bytes, size, BITMAP_MAX_SIDE);
    if (!image) {
        return NULL;
    }
    transform to_lines = {.a = pango_units_to_double(extents.width) / image->width,
                          .d = -pango_units_to_double(extents.height) / image->height,
                          .e = origin.x + pango_units_to_double(extents.x_bearing),
                          .f = origin.y - pango_units_to_double(extents.y_bearing)};
    return crisp_edge_mark_new(image, to_lines);
}

/* `x` and `y` are where the run's baseline starts, in Pango's units. */
static void take_run(mark *group, PangoLayoutRun *run, int x, int y) {
    hb_font_t *font = pango_font_get_hb_font(run->item->analysis.font);
    for (int k = 0; k < run->glyphs->num_glyphs; k++) {
        PangoGlyphInfo *info = &run->glyphs->glyphs[k];
        vec2 origin = {pango_units_to_double(x + info->geometry.x_offset),
                       pango_units_to_double(y + info->geometry.y_offset)};
        mark_add(group, read_glyph(font, info->glyph, origin));
        info->glyph = PANGO_GLYPH_EMPTY;
        x += info->geometry.width;
    }
}

mark *text_take_emoji(PangoLayout *lines) {
    mark *group = mark_new(MARK_GROUP);
    int first_baseline = pango_layout_get_baseline(lines);
    g_autoptr(PangoLayoutIter) iterator = pango_layout_get_iter(lines);
    do {
        PangoLayoutRun *run = pango_layout_iter_get_run(iterator);
        if (run && text_font_has_bitmaps(run->item->analysis.font)) {
            PangoRectangle area;
            pango_layout_iter_get_run_extents(iterator, NULL, &area);
            take_run(group, run, area.x, pango_layout_iter_get_baseline(iterator) - first_baseline);
        }
    } while (pango_layout_iter_next_run(iterator));
    return group;
}
