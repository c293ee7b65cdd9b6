/* Decides which ink each part of a motif's art takes. */
#ifndef RENDER_FLAT_PART_INKS_H
#define RENDER_FLAT_PART_INKS_H

#include "color/inks.h"
#include "render/flat/art_part.h"

/* What one paint step paints. */
typedef struct inking_subject {
    const layer_set *set;
    motif_colors colors;
    double scale; /* from the shape's units to widths of the tile */
    /* The ink that it lies on and must differ from. INK_NONE for a motif's hole, which need not
     * show. */
    int ink_beneath;
} inking_subject;

/* The colours of a picture, as inks_choose takes them. */
typedef struct picture_colors {
    rgba background;
    color_tally printed, details;
} picture_colors;

/* Adds the colours of the subject's parts, which are painted `copy_count` times in the tile. */
void part_inks_count(const inking_subject *subject, const GArray *parts, double copy_count,
                     picture_colors *counted);

/* Writes the ink of each part, or PART_LEFT_OUT. Returns the ink that the subject has most of. */
int part_inks_assign(const inking_subject *subject, const GArray *parts, const ink_set *inks,
                     uint8_t *assigned);

#endif
