/* Measures a layout at the scale of a picture, for these findings:
 *
 *     low_resolution   a bitmap is spread over too many inches, or too many pixels
 *     tiny_motifs      motifs are smaller than can be printed or cut
 *     thin_gaps        motifs may lie closer than a screen or a blade can keep apart
 *     misregistered    a cut file would not fit a print that is made of pixels
 *     seams            a file that the printer will repeat does not tile
 *     too_large        a half-drop is higher than the printer advises for wallpaper
 */
#include "render/findings.h"

#include "base/length.h"
#include "drawing/mark.h"
#include "layout/layout.h"
#include "render/flat/cut_area.h"
#include "render/picture_check.h"
#include "render/printer.h"

/* The finest detail that screen printers and vinyl cutters ask for. Other prints are held to the
 * first. */
#define MIN_PRINTED_MM 0.35
#define MIN_CUT_MM 1.0

/* In a picture with no physical size, a bitmap looks soft if it is enlarged by more than this. */
#define MAX_ENLARGEMENT 2.0

/* Sizes are true to a pixel, so a figure that misses its limit by less than this share passes. */
#define FINDING_TOLERANCE 0.02

/* A cut file's webs may fall short of `spacing` by this much, and it may stray this far from a
 * print. */
#define WEB_TOLERANCE_MM 0.005
#define MAX_MISREGISTER_MM 0.5

typedef struct inspection {
    const gasket_picture *picture;
    const gasket_layout *layout;
    const viewport *port;
    double mm_per_unit; /* of the tile */
    bool is_cut;        /* the file is for a blade or a laser */
    gasket_finding_visitor visit;
    void *context;
} inspection;

G_GNUC_PRINTF(3, 4)
static void report_finding(const inspection *self, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    self->visit(self->context, code, detail);
}

static bool falls_short(double value, double limit) {
    return value < limit * (1 - FINDING_TOLERANCE);
}

/* Raises `*largest` to the size of the leaf's pixels in its drawing, if it is a bitmap. */
static void measure_bitmap(const mark *leaf, void *largest) {
    if (leaf->kind == MARK_BITMAP) {
        *(double *)largest =
            maths_max(*(double *)largest, transform_scale(leaf->bitmap_to_drawing));
    }
}

/* The size of the coarsest pixels in the art, in the shape's units; 0 if it has no bitmap. */
static double coarsest_pixel(const art *source) {
    double coarsest = 0;
    for (size_t k = 0; k < source->layer_count; k++) {
        const art_layer *layer = &source->layers[k];
        if (layer->drawing) {
            double in_drawing = 0;
            mark_visit_leaves(layer->drawing->marks, measure_bitmap, &in_drawing);
            coarsest = maths_max(coarsest, in_drawing * transform_scale(layer->drawing_transform));
        }
    }
    return coarsest;
}

/* What a bitmap needs: the printer's DPI, or else no more than a file of pixels itself has. */
static double needed_dpi(const inspection *self) {
    const printer *shop = self->picture->printer;
    double dpi = shop && shop->min_dpi > 0 ? shop->min_dpi : PICTURE_DEFAULT_DPI;
    return !shop && self->picture->format->kind == FORMAT_RASTER ? maths_min(dpi, self->port->dpi)
                                                                 : dpi;
}

/* `pixel` is the size of one of the bitmap's pixels, in the tile's units. */
static void inspect_bitmap(const inspection *self, const char *pointer, double pixel) {
    if (self->port->dpi == 0) {
        double enlargement = pixel * self->port->view.a;
        if (enlargement > MAX_ENLARGEMENT) {
            report_finding(self, "low_resolution",
                           "The bitmap in %s is enlarged %.1f times at its largest, and will look "
                           "soft. Use a larger bitmap or an SVG, or a smaller picture.",
                           pointer, enlargement);
        }
        return;
    }
    double dpi = LENGTH_MM_PER_INCH / (pixel * self->mm_per_unit);
    if (falls_short(dpi, needed_dpi(self))) {
        report_finding(self, "low_resolution",
                       "The bitmap in %s has %.*f DPI at its largest, and needs %.0f. Use a bitmap "
                       "%.1f times as wide or an SVG, or make the motif smaller.",
                       pointer, dpi < 10 ? 1 : 0, dpi, needed_dpi(self), needed_dpi(self) / dpi);
    }
}

/* The JSON pointer of the motif or keep-out that a placement is of. The caller frees it. */
static char *entry_pointer(const gasket_layout *layout, const placement *motif) {
    const char *field_name = motif->shape < layout->motif_shape_count ? "motif" : "keep_out";
    return spec_entry_pointer(layout->spec, field_name, motif->entry);
}

static void inspect_bitmaps(const inspection *self) {
    const gasket_layout *layout = self->layout;
    g_autofree const placement **largest = g_new0(const placement *, layout->shape_count);
    for (size_t i = 0; i < layout->placement_count; i++) {
        const placement *motif = &layout->placements[i];
        if (!largest[motif->shape] || motif->scale > largest[motif->shape]->scale) {
            largest[motif->shape] = motif;
        }
    }
    for (size_t k = 0; k < layout->shape_count; k++) {
        double pixel = coarsest_pixel(&layout->shapes[k]->art);
        if (largest[k] && pixel > 0) {
            g_autofree char *pointer = entry_pointer(layout, largest[k]);
            inspect_bitmap(self, pointer, pixel * largest[k]->scale);
        }
    }
}

static void inspect_motif_sizes(const inspection *self, double limit_mm) {
    const gasket_layout *layout = self->layout;
    size_t count = 0;
    double smallest_mm = INFINITY;
    for (size_t i = 0; i < layout->result.count; i++) {
        const placement *motif = &layout->placements[i];
        double size = box_longer_side(layout->shapes[motif->shape]->art.bounds) * motif->scale;
        smallest_mm = maths_min(smallest_mm, size * self->mm_per_unit);
        count += falls_short(size * self->mm_per_unit, limit_mm);
    }
    if (count > 0) {
        report_finding(self, "tiny_motifs",
                       "%zu of the motifs will be under %s across, too small to %s; the smallest "
                       "is %s. Give the spec a larger `min_size`, or make the picture larger.",
                       count, length_write(limit_mm, LENGTH_MILLIMETERS).text,
                       self->is_cut ? "cut" : "print",
                       length_write(smallest_mm, LENGTH_MILLIMETERS).text);
    }
}

/* The least distance that the spec keeps between two motifs, in the tile's units: `spacing`, and
 * the `gap` around each of them. A gap is a share g of the diameter d of the disc that has the
 * motif's area. The outline includes it, so for a disc the outline's diameter is d (1 + 2g). */
static double least_clearance(const gasket_layout *layout) {
    double least_area = INFINITY;
    for (size_t i = 0; i < layout->result.count; i++) {
        least_area = maths_min(least_area, layout_motif_area(layout, &layout->placements[i]));
    }
    double gap = layout->spec->gap;
    double diameter = 2 * sqrt(least_area / MATHS_PI) / (1 + 2 * gap);
    return layout->spec->compose.parameters.spacing + 2 * gap * diameter;
}

static void inspect_gaps(const inspection *self, double limit_mm) {
    double gap_mm = least_clearance(self->layout) * self->mm_per_unit;
    if (self->layout->result.count > 1 && falls_short(gap_mm, limit_mm)) {
        report_finding(self, "thin_gaps",
                       "Motifs may be only %s apart, and %s needs %s. Give the spec a larger "
                       "`spacing`, or make the picture larger.",
                       length_write(gap_mm, LENGTH_MILLIMETERS).text,
                       self->is_cut ? "a cutter" : "a screen",
                       length_write(limit_mm, LENGTH_MILLIMETERS).text);
    }
}

/* The spec's `spacing`; 0 if it has no `size`, and so asks for no length. */
static double spacing_mm(const gasket_layout *layout) {
    const gasket_spec *spec = layout->spec;
    return spec->compose.parameters.spacing * spec->size_mm / layout->tiling.size.x;
}

static void inspect_cut_scale(const inspection *self) {
    transform view = viewport_page_view(self->port);
    double web_mm = self->layout->spec->compose.parameters.spacing * maths_min(view.a, view.d);
    if (web_mm < spacing_mm(self->layout) - WEB_TOLERANCE_MM) {
        report_finding(self, "thin_gaps",
                       "These options shrink the pattern, and its `spacing` of %.4g mm to %.4g mm. "
                       "Leave out what scales it: `seamless`, `tiles`, `tile_width` or a side.",
                       spacing_mm(self->layout), web_mm);
    }
}

/* A layout keeps motifs apart, but not the pieces of one motif, such as the letters of a word. */
static void inspect_inner_webs(const inspection *self) {
    const gasket_layout *layout = self->layout;
    g_autofree const placement **smallest = g_new0(const placement *, layout->shape_count);
    for (size_t i = 0; i < layout->placement_count; i++) {
        const placement *motif = &layout->placements[i];
        if (!smallest[motif->shape] || motif->scale < smallest[motif->shape]->scale) {
            smallest[motif->shape] = motif;
        }
    }
    double limit_mm = maths_max(spacing_mm(layout), MIN_CUT_MM);
    const placement *worst = NULL;
    double least_mm = limit_mm - WEB_TOLERANCE_MM;
    for (size_t k = 0; k < layout->shape_count; k++) {
        if (smallest[k]) {
            double scale = smallest[k]->scale * self->mm_per_unit;
            double web_mm = scale * cut_area_least_web(layout, smallest[k], least_mm / scale);
            worst = web_mm < least_mm ? smallest[k] : worst;
            least_mm = maths_min(least_mm, web_mm);
        }
    }
    if (worst) {
        g_autofree char *pointer = entry_pointer(layout, worst);
        report_finding(self, "thin_gaps",
                       "The pieces of %s are only %.2g mm apart at its smallest, and a web needs "
                       "%.4g mm. Make it larger, or use art that is in one piece.",
                       pointer, least_mm, limit_mm);
    }
}

/* Compares a cut file with a PNG of the same options, at the far corner. */
static void inspect_register(const inspection *self) {
    gasket_picture print = *self->picture;
    print.format = picture_format_find("png", NULL);
    viewport rounded;
    if (!viewport_resolve(&rounded, &print, layout_tile_geometry(self->layout), NULL)) {
        return;
    }
    vec2 corner = viewport_page_size(self->port);
    vec2 in_tile = transform_point(transform_invert(viewport_page_view(self->port)), corner);
    double drift_mm = vec2_distance(transform_point(viewport_page_view(&rounded), in_tile), corner);
    if (drift_mm > MAX_MISREGISTER_MM) {
        report_finding(self, "misregistered",
                       "A print in pixels would lie up to %.1f mm off this cut, since its repeats "
                       "span whole pixels. Print from PDF or SVG, or give both files a `dpi` at "
                       "which a repeat is whole, such as 254 for whole millimetres.",
                       drift_mm);
    }
}

/* How many repeats lie along a side of the file, or 0 if that is not a whole number. */
static int64_t whole_repeats(int64_t side, repeat_spacing spacing) {
    return side * spacing.count % spacing.span == 0 ? side * spacing.count / spacing.span : 0;
}

/* For a printer that repeats the file. With an even number of offset columns, the file tiles
 * plainly. With an odd number it tiles as a half-drop, if half its height is half a repeat's more
 * than a whole number of them. Likewise for offset rows. */
static void inspect_tiling(const inspection *self, const printer *shop) {
    const viewport *port = self->port;
    int64_t columns = whole_repeats(port->width, port->across);
    int64_t rows = whole_repeats(port->height, port->down);
    int64_t offset_count = port->repeat == REPEAT_HALF_DROP ? columns : rows;
    bool is_offset = port->repeat != REPEAT_BASIC && offset_count % 2 == 1;
    bool is_wallpaper = fabs(port->inches.x - shop->wallpaper_inches) < 1 / shop->dpi;
    if (columns == 0 || rows == 0 || (is_offset && columns * rows % 2 == 0)) {
        report_finding(self, "seams",
                       "The file does not hold whole repeats, so seams will show where %s repeats "
                       "it. Ask for `seamless=true` or for `tiles`, and for no `bleed`.",
                       shop->name);
    } else if (is_wallpaper && is_offset && port->repeat == REPEAT_HALF_DROP &&
               falls_short(shop->max_half_drop_inches, port->inches.y)) {
        report_finding(self, "too_large",
                       "For wallpaper, %s advises against a half-drop over %.0f in high. Ask for "
                       "`tiles=2x1` and `seamless=true`, and lay that as a basic repeat.",
                       shop->name, shop->max_half_drop_inches);
    }
}

void findings_visit(const gasket_picture *picture, const gasket_layout *layout,
                    const viewport *port, gasket_finding_visitor visit, void *context) {
    inspection self = {
        .picture = picture,
        .layout = layout,
        .port = port,
        .mm_per_unit = viewport_page_view(port).a,
        .is_cut = picture->cut || picture->flatten,
        .visit = visit,
        .context = context,
    };
    double limit_mm = self.is_cut ? MIN_CUT_MM : MIN_PRINTED_MM;
    if (picture->cut) {
        inspect_cut_scale(&self);
        inspect_inner_webs(&self);
    } else {
        inspect_bitmaps(&self);
    }
    if (picture->cut && !picture->format->is_cut) { /* a DXF is for sheet stock, not for prints */
        inspect_register(&self);
    }
    if (port->dpi > 0 || picture->cut) {
        inspect_motif_sizes(&self, limit_mm);
    }
    if (picture->cut || (port->dpi > 0 && (picture->flatten || picture->inks))) {
        inspect_gaps(&self, limit_mm);
    }
    if (picture->printer && picture->printer->repeats_file && port->is_tiled && !picture->panel) {
        inspect_tiling(&self, picture->printer);
    }
}

void gasket_picture_visit_findings(const gasket_picture *picture, const gasket_layout *layout,
                                   gasket_finding_visitor visit, void *context) {
    viewport port;
    if (picture_format_is_tile(picture->format) && !picture->is_zoom &&
        viewport_resolve(&port, picture, layout_tile_geometry(layout), NULL)) {
        findings_visit(picture, layout, &port, visit, context);
    }
}
