/* The colours of an upload's artwork, in summary. `is_one_color` decides whether a motif has
 * colours of its own, `mean` and `edge` then serve as its main colour and accent, and the upload's
 * description lists `dominant`. */
#ifndef IMPORT_CUTOUT_COLOR_SUMMARY_H
#define IMPORT_CUTOUT_COLOR_SUMMARY_H

#include "drawing/mark.h"

enum { COLOR_SUMMARY_MAX_COLORS = 8 };

/* All these colours are opaque. */
typedef struct color_summary {
    bool is_one_color; /* apart from its alpha */
    rgba mean;
    rgba edge;                               /* the mean of the ink that borders on transparency */
    rgba dominant[COLOR_SUMMARY_MAX_COLORS]; /* distinct, the commonest first */
    size_t dominant_count;
} color_summary;

/* `ink` is the bounds of the marks' ink, and must not be empty. */
color_summary color_summary_measure(const mark *marks, box ink);

/* Whether the image has flat areas in two colours, however alike they are short of the same. */
bool has_flat_tones(const pixels *image);

#endif
