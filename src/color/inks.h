/* The few flat colours in which a picture is printed. */
#ifndef COLOR_INKS_H
#define COLOR_INKS_H

#include "color/color_tally.h"
#include "color/oklab.h"

enum { INKS_MAX_COUNT = 32, INK_BACKGROUND = 0, INK_NONE = -1 };

/* The background comes first, and the rest run from dark to light, as in an indexed picture. All
 * but the background are opaque. */
typedef struct ink_set {
    int count;
    rgba colors[INKS_MAX_COUNT];
    oklab labs[INKS_MAX_COUNT]; /* the same colours */
} ink_set;

/* The opaque colour that a background is taken for: white paper, if it is wholly clear. */
rgba inks_paper(rgba background);

/* Chooses at most `max_count` inks, 2 or more, for the colours of a picture. Those of `printed`
 * need an ink other than the background. Those of `details` may be left bare. */
ink_set inks_choose(const color_tally *printed, const color_tally *details, rgba background,
                    int max_count);

/* The index of the ink that stands best for a colour. Unless there is no choice, it is not
 * `avoided`, which may be INK_NONE, and is the background only if `may_be_bare`. */
int inks_match(const ink_set *self, oklab lab, int avoided, bool may_be_bare);

#endif
