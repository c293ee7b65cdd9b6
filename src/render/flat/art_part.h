/* A part is an area of a layer set that shows one colour, once everything is painted. Dividing art
 * into parts does away with its translucency, gradients, strokes, clips and bitmaps, which neither
 * a screen nor a cutter can make. Motifs that differ only in colour have the same parts. */
#ifndef RENDER_FLAT_ART_PART_H
#define RENDER_FLAT_ART_PART_H

#include "geometry/multipolygon.h"
#include "render/layer_set.h"

/* How a part's colour follows from its motif's. With channels from 0 to 255, and premultiplied:
 *
 *     colour = fixed + main * (the main colour) + accent * (the accent)
 */
typedef struct color_mix {
    double fixed[3];
    double main, accent;
    double alpha; /* from 0 to 1 */
} color_mix;

/* The colour as it shows on `background`. */
rgba color_mix_resolve(const color_mix *self, motif_colors colors, rgba background);

/* The parts of a layer set are painted in order, each as its `path`. */
typedef struct art_part {
    color_mix mix;
    double area;        /* that shows, in the shape's units */
    double rim_area;    /* how much of that lies along the edge of the whole art */
    double graded_area; /* how much of it has only nearly this colour, as in a gradient */
    bool is_faint;      /* it can be neither printed flat nor cut, like a soft shadow */
    int shaded;         /* the earlier part that this one only lightens or darkens, or -1 */
    uint32_t pixel;     /* of a part that is traced: its colour in the image that is traced */
    /* These two are NULL until a drawing's part is traced. See also art_parts_visible. */
    path *path;            /* it may run on under later parts */
    multipolygon *visible; /* what they leave of it */
} art_part;

/* In place of the ink or the group of a part that is not painted. */
enum { PART_LEFT_OUT = 0xff };

/* An empty array of art_part, which frees what they hold. */
GArray *art_parts_new(void);

static inline art_part *art_part_at(const GArray *parts, size_t index) {
    return &g_array_index(parts, art_part, index);
}

/* Sets `is_faint`, from the mixes and the areas. */
void art_parts_mark_faint(GArray *parts);

/* The parts of a layer set that has no drawing, exactly. art_trace.h has those of any other. */
GArray *art_parts_from_paths(const layer_set *set);

/* The same for a layer set whose layers are all opaque, but far quicker for intricate ones. It
 * leaves out `visible` and the areas. */
GArray *art_parts_from_opaque_paths(const layer_set *set);

/* A new multipolygon of all that their paths cover. */
multipolygon *art_parts_unite(const GArray *parts);

/* A new multipolygon of what the later parts leave of part `index`. */
multipolygon *art_parts_visible(const GArray *parts, guint index);

/* How closely polygons follow the curves of a shape, whose radius is about 1. */
#define ART_PART_FLATNESS 5e-5

#endif
