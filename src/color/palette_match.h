/* Chooses a palette's colour for each main colour of some art, for `"recolor": "palette"`. */
#ifndef COLOR_PALETTE_MATCH_H
#define COLOR_PALETTE_MATCH_H

#include "color/art_colors.h"
#include "color/color_map.h"

/* Any further colours of a palette are not used. */
enum { PALETTE_MATCH_MAX_COLORS = 24 };

/* Matches the motifs of one picture in turn. */
typedef struct palette_matcher {
    const oklab *colors; /* the palette; borrowed */
    size_t count;
    oklab background;
    /* How much of each colour the earlier motifs have, in whole motifs. Later ones favour the other
     * colours, so that the picture shows the whole palette. */
    double usage[PALETTE_MATCH_MAX_COLORS];
} palette_matcher;

/* Fills in `map` for up to ART_MAX_MAIN_COLORS colours, which start with the largest share.
 * `beside` lists any further colours that they border, besides the background. */
void palette_match(palette_matcher *self, const art_color *colors, size_t count,
                   const oklab *beside, size_t beside_count, color_map *map);

#endif
