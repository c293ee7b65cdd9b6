/* A colour map gives new colours for a few old ones, and carries the shades of each along. */
#ifndef COLOR_COLOR_MAP_H
#define COLOR_COLOR_MAP_H

#include "color/oklab.h"
#include "color/recolor_field.h"

typedef struct color_map {
    oklab from[RECOLOR_MAX_PAIRS];
    oklab to[RECOLOR_MAX_PAIRS];
    bool is_kept[RECOLOR_MAX_PAIRS]; /* the colour and its shades stay just as they are */
    size_t count;
    /* A colour that is a shade of none follows the nearest too. Otherwise it stays as it is. */
    bool is_total;
} color_map;

/* The colours that a map will meet, as arrays of oklab. */
typedef struct present_colors {
    GArray *main; /* the few that a person would name */
    GArray *all;  /* with their shades, and the colours of small details */
} present_colors;

/* Makes the map of a canonical `recolor` that is an object. A key stands for the present colour
 * that it is nearest to, so that "green" turns the art's own green into exactly the new colour. */
void color_map_init(color_map *self, const json_t *pairs, const present_colors *present);

rgba color_map_apply(const color_map *self, rgba color);

/* Whether the colour is itself one of the old colours, and not just a shade of one. */
bool color_map_names(const color_map *self, rgba color);

/* For a glaze: translucent paint over the colour `below`. If the map has nothing for the glaze
 * itself, it follows `below`, since a yellow highlight on orange would be mud on blue. */
rgba color_map_apply_to_glaze(const color_map *self, rgba glaze, rgba below);

/* Refuses a canonical `recolor` with a key that is a shade of no present colour. The error names
 * the nearest main one. */
bool color_map_check(const json_t *pairs, const present_colors *present, gasket_error *error);

#endif
