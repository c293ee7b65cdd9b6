/* Reads the spec's `color` and `background` fields, which are picture options too. */
#ifndef COLOR_COLOR_FIELD_H
#define COLOR_COLOR_FIELD_H

#include "color/css_color.h"
#include "color/oklab.h"

/* A scheme is a rule that gives each motif its colours: `cycle` uses a palette in turn. These are
 * the forms of `color`, and the canonical form of each:
 *
 *     one colour          "tomato"                        "#ff6347"
 *     several             ["red", "blue"], "red,blue"     ["#ff0000","#0000ff"]
 *     a palette's name    "madder"                        {"type":"cycle","palette":"madder"}
 *     a scheme            "walk", {"type": "walk"}        {"type":"walk","step":0.08}
 */
field_reader color_read;

/* The `color` of one entry of the spec's `motif` list: one colour, several, a palette's name or
 * "original". A name is canonical as itself, and colours as they are above. */
field_reader motif_color_read;

/* These take a motif's canonical `color`, or NULL if it has none. The second writes its colours,
 * and returns how many there are: none for NULL or "original". */
bool motif_color_is_original(const json_t *canonical);
size_t motif_color_values(const json_t *canonical, oklab colors[CSS_MAX_COLORS]);

/* `background` is one CSS colour. */
field_reader background_read;

#endif
