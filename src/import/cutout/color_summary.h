/* The colours of an upload's artwork, in summary. They decide whether it is tinted, which
 * background suits it, and what its description lists. */
#ifndef IMPORT_CUTOUT_COLOR_SUMMARY_H
#define IMPORT_CUTOUT_COLOR_SUMMARY_H

#include "drawing/mark.h"

enum { COLOR_SUMMARY_MAX_COLORS = 8 };

/* All these colours are opaque. */
typedef struct color_summary {
    bool is_one_color; /* apart from its alpha */
    rgba mean;
    rgba edge;                           /* the mean of the ink that borders on transparency */
    rgba main[COLOR_SUMMARY_MAX_COLORS]; /* distinct colours, from the one that covers most */
    size_t main_count;
} color_summary;

/* `ink` is the bounds of the marks' ink, and must not be empty. */
color_summary color_summary_measure(const mark *marks, box ink);

#endif
