/* There are two ways to remove a backdrop. The colour key (color_key.h) takes away one plain colour
 * and changes nothing else, so it is exact for art from a screen and for a clean scan. The matte
 * (paper/matte.h) copes with tables, shadows, grain and soft edges. Where there is doubt, both are
 * made, and the matte is used only where it shows that the key left something behind. That also
 * keeps the outlines, and so the layouts, of all that the key gets right. */
#include "import/cutout/bitmap_foreground.h"

#include "import/cutout/color_key.h"
#include "import/cutout/distance_transform.h"
#include "import/paper/matte.h"
#include "import/paper/specks.h"
#include "import/warnings.h"

/* What the key leaves is measured beyond these distances from the matte's solid ink, in pixels, and
 * in shares of that ink's area. */
#define LEFTOVER_PAPER_DISTANCE 4.0F
#define LEFTOVER_HALO_DISTANCE 2.0F
#define LEFTOVER_MAX_PAPER 0.0005
#define LEFTOVER_MAX_HALO 0.02

enum { PALE_EDGE_CONTRAST = 48 }; /* out of 255 */
#define PALE_EDGE_MAX_SHARE 0.1

typedef struct leftovers {
    bool has_paper; /* on the sheet, where the matte has nothing */
    bool has_halo;  /* where it has a soft edge */
} leftovers;

static leftovers find_leftovers(const pixels *key, const pixels *matte, const paper *sheet) {
    g_autofree uint8_t *is_solid = g_malloc(pixels_count(matte));
    for (size_t i = 0; i < pixels_count(matte); i++) {
        is_solid[i] = pixel_alpha(matte->data[i]) >= 0x80;
    }
    g_autofree float_image *distance = distance_transform(is_solid, true, key->width, key->height);
    double solid_area = 0;
    double paper_area = 0;
    double halo_area = 0;
    for (int y = 0; y < key->height; y++) {
        for (int x = 0; x < key->width; x++) {
            size_t i = pixels_index(key, x, y);
            solid_area += is_solid[i];
            paper_area += key->data[i] != 0 && matte->data[i] == 0 &&
                          paper_depth_at(sheet, x, y) > 0 &&
                          distance->values[i] > LEFTOVER_PAPER_DISTANCE;
            halo_area += pixel_alpha(key->data[i]) == 0xff && matte->data[i] != 0 &&
                         distance->values[i] > LEFTOVER_HALO_DISTANCE;
        }
    }
    return (leftovers){.has_paper = paper_area > LEFTOVER_MAX_PAPER * solid_area,
                       .has_halo = halo_area > LEFTOVER_MAX_HALO * solid_area};
}

/* Whether the key is so plainly right that the far slower matte need not be made: the border is
 * exactly one colour, and the edge of the ink is nowhere much like it, as a halo's would be. */
static bool is_key_exact(const pixels *source, const keyed_image *key) {
    double edge_count = 0;
    double pale_count = 0;
    for (int y = 0; key->filled && y < source->height; y++) {
        const uint32_t *row = &key->filled->data[pixels_index(source, 0, y)];
        for (int x = 0; x < source->width; x++) {
            bool is_border = x == 0 || y == 0 || x == source->width - 1 || y == source->height - 1;
            if (is_border && source->data[pixels_index(source, x, y)] != source->data[0]) {
                return false;
            }
            if (!is_border && row[x] != 0 && (row[x - 1] == 0 || row[x + 1] == 0)) {
                edge_count++;
                pale_count += color_difference(pixel_to_color(row[x]), key->backdrop_color) <
                              PALE_EDGE_CONTRAST;
            }
        }
    }
    return pale_count < PALE_EDGE_MAX_SHARE * edge_count;
}

static bool has_ink(const pixels *image) {
    return image && !box_is_empty(pixels_ink_bounds(image));
}

/* NULL marks if either version has no ink. */
static mark_pair make_marks(const keyed_image *keyed, const mark *image) {
    if (!has_ink(keyed->filled) || (keyed->open && !has_ink(keyed->open))) {
        return (mark_pair){0};
    }
    mark *filled = mark_new_bitmap(pixels_copy(keyed->filled), image->bitmap_to_drawing);
    mark *open = keyed->open ? mark_new_bitmap(pixels_copy(keyed->open), image->bitmap_to_drawing)
                             : mark_ref(filled);
    return (mark_pair){filled, open};
}

static void warn_of_sheet(const paper *sheet, GPtrArray *warnings) {
    if (sheet->is_on_table) {
        warnings_add_once(warnings,
                          CUT_OUT_WARNING "drops all that lies around its sheet of paper.");
    }
    if (sheet->is_unevenly_lit) {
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
        g_ptr_array_add(parts, g_strdup("the marks along the edge of the scan"));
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

/* Drops the specks from `keyed`. `with_specks` is the version that has them, and any that `dropped`
 * says are gone from `keyed` already. */
static foreground clean_up(keyed_image *keyed, const keyed_image *with_specks,
                           dropped_specks dropped, const paper *sheet, const mark *image,
                           GPtrArray *warnings) {
    foreground result = {.with_specks = make_marks(with_specks, image),
                         .has_backdrop = true,
                         .backdrop_color = keyed->backdrop_color};
    if (!result.with_specks.filled) {
        return (foreground){0};
    }
    dropped_specks more = specks_drop(keyed, sheet);
    dropped.count = more.count;
    dropped.has_edge |= more.has_edge;
    if (warn_of_specks(dropped, warnings)) {
        result.clean = make_marks(keyed, image);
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
    g_auto(keyed_image) key = color_key(source, is_lossy);
    g_autoptr(paper) sheet = is_key_exact(source, &key) ? NULL : paper_find(source);
    const dropped_specks none = {0};
    bool is_photographed = sheet && (sheet->has_grain || sheet->is_unevenly_lit);
    if (!sheet || (sheet->is_on_table && !is_photographed)) { /* a painted card is no sheet */
        return clean_up(&key, &key, none, NULL, image, warnings);
    }
    g_auto(keyed_image) matte = paper_matte(sheet);
    if (!has_ink(matte.filled)) {
        return clean_up(&key, &key, none, NULL, image, warnings);
    }
    leftovers left = {0};
    if (key.filled) {
        left = find_leftovers(key.filled, matte.filled, sheet);
        left.has_paper = left.has_paper && is_photographed;
        if (!sheet->is_on_table && !left.has_paper && !left.has_halo) {
            return clean_up(&key, &key, none, sheet, image, warnings);
        }
    }
    /* On a scan, what the key leaves is grain and the scanner's edge, which a spec may want. */
    bool is_scan = key.filled && backdrop_is_white(key.backdrop_color) && !sheet->is_unevenly_lit;
    if (is_scan && (left.has_paper || sheet->is_on_table)) {
        dropped_specks dropped = {.has_grain = left.has_paper, .has_edge = sheet->is_on_table};
        return clean_up(&matte, &key, dropped, sheet, image, warnings);
    }
    warn_of_sheet(sheet, warnings);
    return clean_up(&matte, &matte, none, sheet, image, warnings);
}
