/* The art of a scene's shapes in an SVG file: it is defined once, at the top, and each motif then
 * either refers to its definition or repeats it inline. */
#ifndef RENDER_VECTOR_SVG_ART_H
#define RENDER_VECTOR_SVG_ART_H

#include "render/scene.h"

/* Viewers limit how many references they follow and how many elements they load. This is the most
 * that one motif adds to each count, and to the file's size, over all the art that is defined. */
typedef struct svg_art_cost {
    uint64_t references; /* that a viewer follows within the motif's art */
    uint64_t elements;   /* in the art, if it is written inline */
    uint64_t bytes;      /* likewise */
} svg_art_cost;

/* Each table gives the number, from 1, in the id of a definition. A layer set is the layers of a
 * shape's art that are painted together. */
typedef struct svg_art {
    GHashTable *layer_set_ids;        /* by layer_set: m1, m2... */
    GHashTable *original_drawing_ids; /* by drawing, in its own colours: d1, d2... */
    GHashTable *tinted_drawing_ids;   /* by drawing, tinted: t1, t2... */
    double page_side;                 /* the picture's shorter side, in CSS pixels */
    svg_art_cost cost;
} svg_art;

/* Appends a <defs> with all the art that the scene paints, except plain discs, which are written as
 * <circle>s. Release `self` with svg_art_clear. */
void svg_art_define(svg_art *self, const scene *source, double page_side, GString *out);
void svg_art_clear(svg_art *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(svg_art, svg_art_clear)

/* Starts a <use> tag that paints a step's layers in its colours, which must be opaque. The caller
 * may add attributes, and ends the tag. */
void svg_art_start_use(const svg_art *self, const paint_step *step, GString *out);

/* Appends an element for each layer that a step paints, in the step's colours. */
void svg_art_append_inline(const svg_art *self, const paint_step *step, GString *out);

#endif
