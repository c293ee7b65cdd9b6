/* There are two ways to remove a backdrop. The colour key (color_key.h) takes away one plain colour
 * and changes nothing else, so it is exact for art from a screen and for a clean scan. The matte
 * (paper/matte.h) copes with tables, shadows, grain and soft edges. Where there is doubt, both are
 * made, and the matte is used only where it shows that the key left something behind. That also
 * keeps the outlines, and so the layouts, of all that the key gets right. */
#include "import/cutout/bitmap_foreground.h"

#include "import/cutout/color_key.h"
#include "import/cutout/key_faults.h"
#include "import/paper/matte.h"
#include "import/paper/specks.h"
#include "import/warnings.h"

/* A larger picture is shrunk before its matte is made, to keep that to a second or two. */
enum { MATTE_MAX_SIDE = 2048 };

static bool has_ink(const pixels *image) {
    return image && !box_is_empty(pixels_ink_bounds(image));
}

/* Marks that cover `image`, whatever their resolution. They are NULL if either has no ink. */
static mark_pair make_marks(const keyed_image *keyed, const mark *image) {
    if (!has_ink(keyed->filled) || (keyed->open && !has_ink(keyed->open))) {
        return (mark_pair){0};
    }
    vec2 size = bitmap_size(image->bitmap);
    transform enlarge = {.a = size.x / keyed->filled->width, .d = size.y / keyed->filled->height};
    transform to_drawing = transform_then(enlarge, image->bitmap_to_drawing);
    mark *filled = mark_new_bitmap(pixels_copy(keyed->filled), to_drawing);
    mark *open =
        keyed->open ? mark_new_bitmap(pixels_copy(keyed->open), to_drawing) : mark_ref(filled);
    return (mark_pair){filled, open};
}

static void warn_of_sheet(const paper *sheet, GPtrArray *warnings) {
    if (sheet->is_on_table) {
        warnings_add_once(warnings,
                          CUT_OUT_WARNING "drops all that lies around its sheet of paper.");
    }
    if (sheet->is_unevenly_lit || sheet->is_dim) {
        warnings_add_once(warnings, CUT_OUT_WARNING "evens out the light and shade on its paper.");
    }
}

/* Returns false if there is nothing to warn of. */
static bool warn_of_specks(dropped_specks dropped, GPtrArray *warnings) {
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    if (dropped.has_grain) {
        g_ptr_array_add(parts, g_strdup("the paper's grain"));
    }
    if (dropped.count > 0) {
        g_ptr_array_add(
            parts, g_strdup_printf("%u %s like dust or stray pixels", dropped.count,
                                   dropped.count == 1 ? "speck that looks" : "specks that look"));
    }
    if (dropped.has_edge) {
        g_ptr_array_add(parts, g_strdup("the marks along the edge of the paper"));
    }
    if (parts->len == 0) {
        return false;
    }
    g_ptr_array_add(parts, NULL);
    g_autofree char *list = g_strjoinv(", and ", (char **)parts->pdata);
    g_autofree char *sentence = g_strdup_printf(
        CUT_OUT_WARNING "drops %s. Add \"specks\":\"keep\" if that is part of the art.", list);
    warnings_add_once(warnings, sentence);
    return true;
}

/* The ways to cut a picture out, and which of them to take. */
typedef struct cutting {
    keyed_image key;
    keyed_image matte;
    paper *sheet; /* NULL if the art is not on paper */
    bool uses_matte;
    dropped_specks dropped; /* what the key has and the matte lacks, of what a spec may want kept */
} cutting;

static void cutting_clear(cutting *self) {
    keyed_image_clear(&self->key);
    keyed_image_clear(&self->matte);
    paper_free(self->sheet);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(cutting, cutting_clear)

/* New pixels, or NULL if the picture is small enough. */
static pixels *shrink_for_matte(const pixels *source) {
    double scale = (double)MATTE_MAX_SIDE / MAX(source->width, source->height);
    if (scale >= 1) {
        return NULL;
    }
    pixels *smaller =
        pixels_new((int)ceil(scale * source->width), (int)ceil(scale * source->height));
    transform shrink = {.a = (double)smaller->width / source->width,
                        .d = (double)smaller->height / source->height};
    g_autoptr(cairo_t) cr = pixels_context(smaller, shrink);
    g_autoptr(cairo_surface_t) surface = pixels_surface(source);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    return smaller;
}

/* A card that was painted on a screen looks like a sheet on a table, but has no grain. */
static bool is_painted_card(const cutting *self, bool is_on_white) {
    const paper *sheet = self->sheet;
    return sheet->is_on_table && !sheet->has_grain && (is_on_white || !sheet->is_unevenly_lit);
}

/* Looks for paper in the picture, and chooses key or matte. */
static void try_matte(cutting *self, const pixels *source, bool is_lossy) {
    g_autofree pixels *smaller = shrink_for_matte(source);
    bool is_on_white = self->key.filled && backdrop_is_white(self->key.backdrop_color);
    self->sheet = paper_find(smaller ? smaller : source);
    if (self->sheet && !is_painted_card(self, is_on_white)) {
        self->matte = paper_matte(self->sheet);
    }
    if (!has_ink(self->matte.filled)) {
        g_clear_pointer(&self->sheet, paper_free);
        return;
    }
    const paper *sheet = self->sheet;
    /* The key that is compared with the matte must be of its size. */
    g_auto(keyed_image) smaller_key = smaller ? color_key(smaller, is_lossy) : (keyed_image){0};
    const keyed_image *key = smaller ? &smaller_key : &self->key;
    key_faults faults =
        key->filled ? key_faults_find(key, self->matte.filled, sheet) : (key_faults){0};
    bool is_badly_lit =
        sheet->has_grain && !is_on_white && (sheet->is_dim || sheet->is_unevenly_lit);
    self->uses_matte = !self->key.filled || !key->filled || faults.leaves_paper ||
                       faults.leaves_halo || sheet->is_on_table || is_badly_lit;
    if (is_on_white && !sheet->is_unevenly_lit) { /* a scan, so the table is the scanner's edge */
        self->dropped =
            (dropped_specks){.has_grain = faults.leaves_paper, .has_edge = sheet->is_on_table};
    }
}

static foreground finish_cutting(cutting *self, const mark *image, GPtrArray *warnings) {
    keyed_image *chosen = self->uses_matte ? &self->matte : &self->key;
    bool key_has_more = self->dropped.has_grain || self->dropped.has_edge;
    foreground result = {.with_specks = make_marks(key_has_more ? &self->key : chosen, image),
                         .has_backdrop = true,
                         .backdrop_color = chosen->backdrop_color};
    if (!result.with_specks.filled) {
        return (foreground){0};
    }
    if (self->uses_matte && !key_has_more) {
        warn_of_sheet(self->sheet, warnings);
    }
    dropped_specks dropped = specks_drop(chosen, self->sheet);
    dropped.has_grain |= self->dropped.has_grain;
    dropped.has_edge |= self->dropped.has_edge;
    if (warn_of_specks(dropped, warnings)) {
        result.clean = make_marks(chosen, image);
    } else {
        result.clean = result.with_specks;
        result.with_specks = (mark_pair){0};
    }
    return result;
}

static foreground without_stray_pixels(const mark *image, GPtrArray *warnings) {
    g_auto(keyed_image) keyed = {.filled = pixels_copy(bitmap_pixels(image->bitmap))};
    if (!warn_of_specks(specks_drop(&keyed, NULL), warnings)) {
        return (foreground){0};
    }
    mark *whole = (mark *)image;
    return (foreground){.clean = make_marks(&keyed, image),
                        .with_specks = {mark_ref(whole), mark_ref(whole)}};
}

foreground bitmap_foreground(const mark *image, bool is_lossy, GPtrArray *warnings) {
    const pixels *source = bitmap_pixels(image->bitmap);
    if (!pixels_are_opaque(source)) {
        return without_stray_pixels(image, warnings);
    }
    g_auto(cutting) self = {.key = color_key(source, is_lossy)};
    if (!key_is_exact(&self.key, source)) {
        try_matte(&self, source, is_lossy);
    }
    return finish_cutting(&self, image, warnings);
}
