/* The colours of an upload's artwork, in summary. They decide whether motifs keep those
 * colours, which background suits them, and what the upload's description lists. */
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

#endif
