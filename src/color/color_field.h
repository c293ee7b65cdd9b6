/* Reads the spec's `color` and `background` fields, which are picture options too. */
#ifndef COLOR_COLOR_FIELD_H
#define COLOR_COLOR_FIELD_H

#include "base/field.h"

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

/* `background` is one CSS colour. */
field_reader background_read;

#endif
