/* A cutout comes from measuring the artwork's colours and symmetry, and tracing an outline. */
#include "import/cutout/cutout.h"

#include "drawing/mark_paint.h"
#include "import/cutout/silhouette.h"

/* What the two cutouts of one tree of marks have in common. */
typedef struct artwork_analysis {
    color_summary colors;
    artwork_symmetry symmetry;
    drawing *drawing;
    silhouette *silhouette; /* an image of the ink, from which outlines are traced */
} artwork_analysis;

static void artwork_analysis_clear(artwork_analysis *self) {
    drawing_unref(self->drawing);
    silhouette_free(self->silhouette);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(artwork_analysis, artwork_analysis_clear)

static artwork_analysis analyze_artwork(mark *marks, bool keeps_colors) {
    box ink = mark_ink_bounds(marks);
    color_summary colors = color_summary_measure(marks, ink);
    artwork_symmetry symmetry = artwork_symmetry_detect(marks, ink);
    /* The tone is the lightness that becomes the motif's pure colour when the drawing is tinted.
     * Artwork of one colour has no shades, and gets a special value instead. */
    int tone =
        colors.is_one_color && !keeps_colors ? DRAWING_ONE_COLOR : color_lightness(colors.mean);
    return (artwork_analysis){
        .colors = colors,
        .symmetry = symmetry,
        .drawing = drawing_new(marks, ink, tone),
        .silhouette = silhouette_new(marks, ink, symmetry),
    };
}

/* The cutout's outline is NULL if the artwork is too faint to have one. */
static cutout make_cutout(const artwork_analysis *analysis, holes_choice holes) {
    return (cutout){
        .drawing = drawing_ref(analysis->drawing),
        .outline = silhouette_outline(analysis->silhouette, holes == HOLES_OPEN),
        .symmetry = analysis->symmetry.group,
        .mean_color = analysis->colors.mean,
        .edge_color = analysis->colors.edge,
    };
}

color_summary cutout_make_pair(cutout pair[HOLES_CHOICE_COUNT], mark *filled_marks,
                               mark *open_marks) {
    g_auto(artwork_analysis) analysis = analyze_artwork(filled_marks, false);
    pair[HOLES_FILLED] = make_cutout(&analysis, HOLES_FILLED);
    if (open_marks != filled_marks) {
        g_auto(artwork_analysis) open_analysis = analyze_artwork(open_marks, false);
        pair[HOLES_OPEN] = make_cutout(&open_analysis, HOLES_OPEN);
    } else if (pair[HOLES_FILLED].outline && !silhouette_has_holes(analysis.silhouette)) {
        pair[HOLES_OPEN] = cutout_copy(&pair[HOLES_FILLED]);
    } else {
        pair[HOLES_OPEN] = make_cutout(&analysis, HOLES_OPEN);
    }
    return analysis.colors;
}

cutout cutout_make_piece(mark *marks, holes_choice holes, const cutout *sheet) {
    if (box_is_empty(mark_ink_bounds(marks))) {
        return (cutout){0};
    }
    g_auto(artwork_analysis) analysis =
        analyze_artwork(marks, sheet->drawing->tone != DRAWING_ONE_COLOR);
    return make_cutout(&analysis, holes);
}

cutout cutout_copy(const cutout *from) {
    cutout copy = *from;
    copy.drawing = drawing_ref(from->drawing);
    copy.outline =
        from->outline ? outline_new_transformed(from->outline, TRANSFORM_IDENTITY) : NULL;
    return copy;
}

void cutout_clear(cutout *self) {
    g_clear_pointer(&self->drawing, drawing_unref);
    g_clear_pointer(&self->outline, outline_free);
}
